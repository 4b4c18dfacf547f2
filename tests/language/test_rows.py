"""Lists and rows: totals, computed columns, and checks of every row."""

import math
import random
import re
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from tests.calculator import faulty_lines
from tests.pages import Text, layout_faults, page_texts
from tests.specs import as_json, codes, error, one, own, rendered, results, run, values, verdicts, write

DUTY = [{"name": "Start", "q": "10 %", "P": "30 kN"}, {"name": "Run", "q": "90 %", "P": "12000 N"}]
METHOD = """
inputs:
  duty:
    columns:
      q: {unit: "%", min: 0, max: 100 %}
      P: {unit: kN, magnitude: true}
      f: {value: 1, min: 1}
      T: {unit: °C, optional: true}
steps:
  - {name: P_m, formula: sum(duty.q*duty.f*duty.P)}
  - {name: heat, check: "duty.T <= 80 [°C]"}
"""


def with_method(duty):
    write(METHOD, "m.yaml")
    return one("./m.yaml", inputs={"duty": duty})


@pytest.mark.parametrize("seed", range(12))
def test_totals_and_columns_equal_a_plain_loop_in_any_order_and_unit(seed):
    chance = random.Random(seed)
    rows = [(chance.randint(-900, 900), chance.randint(1, 999)) for _row in range(chance.choice([1, 2, 5, 9, 30]))]
    chance.shuffle(rows)
    typed = [{"F": chance.choice([f"{f} N", f"{f / 1000:.4f} kN"]), "x": f"{x} mm"} for f, x in rows]
    spec = own(
        {"r": typed, "a": "400 mm"},
        {"name": "M", "formula": "sum(r.F*(r.x - a))", "unit": "Nmm"},
        {"name": "r.share", "formula": "r.x^2/sum(r.x^2)"},
        {"name": "top", "formula": "max(abs(r.F)*r.share)", "unit": "N"},
        {"name": "left", "formula": "sum(if(r.x < a, r.F, 0))/count(r)", "unit": "N"},
        {"name": "load", "check": "r.F <= 800 [N]"},
    )
    found, squares = results(spec), sum(x * x for _f, x in rows)
    expected = {
        "M": sum(f * (x - 400) for f, x in rows),
        "top": max(Fraction(abs(f) * x * x, squares) for f, x in rows),
        "left": Fraction(sum(f for f, x in rows if x < 400), len(rows)),
    }
    assert {name: found.calculations[0].values[name].value for name in expected} == pytest.approx(expected, rel=1e-12)
    assert (found.verdict == "fail") == any(f > 800 for f, _x in rows)
    assert faulty_lines(found) + faulty_lines(found, "de") == []


def test_the_printed_terms_of_a_sum_that_cancels_add_up_to_its_printed_total():
    forces = [f"{(-1) ** n * (1000 + n)} N" for n in range(14)]
    text = "".join(page_texts(rendered(own({"F": forces}, "S = sum(F/7)")))).replace("−", "-")
    terms = [line.split() for line in text[text.index("Term") :].splitlines()[1:15]]
    assert [row[0] for row in terms] == [str(n) for n in range(1, 15)]
    assert math.fsum(float(row[-1]) for row in terms) == pytest.approx(-1, abs=1e-3)


def test_rows_read_the_same_inline_from_csv_and_from_a_workbook_and_come_back_from_the_report():
    write("Duty cycle\n\nStep;q [%];P [kN];Remark\nStart;10;30;cold\nRun;90;-12,0;\n", "d.csv")
    book = openpyxl.Workbook()
    for row in (["name", "q [%]", "P [kN]"], ["Start", 10, 30], ["Run", 90, 12]):
        book.active.append(row)
    book.save("d.xlsx")
    for duty in (DUTY, {"file": "d.csv"}, {"file": "d.xlsx"}, {"rows": [["q [%]", "P [kN]"], [10, 30], [90, 12]]}):
        found = as_json(with_method(duty))
        assert (found["values"]["P_m"]["value"], found["columns"]["duty.P"]["values"]) == (13.8, [30, 12])
        first = rendered(with_method(duty)).read_bytes()
        assert run("extract", "report.pdf", "-o", folder := f"out{len(str(duty))}").exit_code == 0
        assert rendered(Path(folder, "spec.yaml"), name="again.pdf").read_bytes() == first


def test_a_default_fills_a_gap_and_an_optional_column_may_be_missing_but_not_in_part():
    assert values(with_method([DUTY[0] | {"f": "2"}, DUTY[1]]))["P_m"] == 16.8
    assert verdicts(with_method(DUTY)) == {"heat": None}
    assert "Row 2 has no value for “duty.T”" in error(with_method([DUTY[0] | {"T": "20 °C"}, DUTY[1]]))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("q [%];P [kN];ff\n100;30;2\n", ["d.csv:1", "no such column", "f"]),
        ("q [%];P\n100;30\n", ["d.csv:2", "needs a unit"]),
        ("q [%];P [kN]\n10;30\n90;\n", ["d.csv:3", "no value for “P”"]),
        ("q [%];P [kN]\n110;30\n", ["d.csv:2", "out of range"]),
        ("q [%];P [kN]\n10;30 mm\n", ["d.csv:2", "cannot be converted"]),
        ("name;q [%];P [kN]\nA;10;30\nB;90;12\nSumme;100;42\n", ["d.csv:4", "total"]),
        ("name;q [%];P [kN]\nA;10;30\nB;90;12\nGesamtlast;100;14\n", ["d.csv:4", "total"]),
        ("q [%];P [kN]\n10;30\n50;12\n40;1\n100;43\n", ["d.csv:5", "total"]),
        ("q [%];P [kN]\n", ["no values"]),
        ("q [%];f\n100;1\n", ["“P” is missing"]),
        ("q [%];P [kN]\n" + "1;1\n" * 10_001, ["at most 10000 rows"]),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_faulty_file_of_rows_is_refused_with_its_place(table, words):
    write(table, "d.csv")
    message = error(with_method({"file": "d.csv"}))
    assert [word for word in words if word not in message] == []


@pytest.mark.parametrize(
    ("inputs", "step", "words"),
    [
        ({"F": ["2 kN", "3 mm"]}, "x = sum(F)", "cannot be converted"),
        ({"F": []}, "x = sum(F)", "no values"),
        ({"F": "2 kN"}, "x = sum(F)", "needs a list or a column"),
        ({"F": ["2 kN"], "k": ["1", "2"]}, "x = F*k", "have 1 and 2 rows"),
        ({"k": ["1", "0"]}, "x = sum(1/k)", "Row 2: The formula divides by zero"),
        ({"T": ["20 °C", "30 °C"]}, "x = sum(T)", "°C"),
        ({"r": DUTY, "s": DUTY[::-1]}, {"check": "r.P <= s.P"}, "not about the same rows"),
        ({"r": DUTY}, "x = sum(r.p)", "r.P"),
        ({"r": DUTY}, "x = 2*r", "several values"),
        ({"r": DUTY}, {"name": "x", "formula": "1", "when": "r.P > 0"}, "a single value belongs here"),
        ({"r": DUTY}, {"text": "It is {r.P}."}, "a single value belongs here"),
        ({"r": DUTY}, "s.x = 1", "is not rows"),
    ],
)
def test_a_faulty_use_of_rows_is_refused_with_its_cause(inputs, step, words):
    assert words in error(own(inputs, step))


def test_a_sum_inside_every_row_is_bounded(monkeypatch):
    monkeypatch.setattr("reporter.limits.ROW_VISITS", 1000)
    assert "at most 1000 rows in all" in error(own({"k": list(map(str, range(40)))}, "f(x) = sum(k*x)", "y = f(k)"))


def test_a_decimal_comma_in_a_list_is_not_taken_for_two_numbers():
    spec = "calculations: [{inputs: {k: [0,5, 0,3]}, steps: [{name: x, formula: sum(k)}]}]"
    assert "“0,5” may be one number or two" in error(spec)
    assert values(spec.replace("0,5, 0,3", '"0,5", "0,3"'))["x"] == 0.8


def test_a_check_fails_if_one_row_does_and_names_it():
    check = {"name": "load", "check": "r.P <= 20 [kN]"}
    assert "load, Start  30 kN" in run("check", write(own({"r": DUTY}, check))).stdout
    assert verdicts(own({"r": DUTY}, check)) == {"load": False}
    assert verdicts(own({"r": DUTY}, check | {"when": "r.q > 50 [%]"})) == {"load": True}


def test_a_check_that_no_row_falls_under_leaves_a_warning():
    assert codes(own({"r": DUTY}, {"check": "r.P <= 0", "when": 'r.name = "Strat"'})) == [
        "value-passed-over",
        "similar-word",
        "no-row-checked",
    ]


def test_a_cell_that_took_its_default_is_not_given_and_a_note_may_print_any_cell_of_its_row():
    inputs = {"r": {"value": [DUTY[0] | {"f": "2"}, DUTY[1]], "columns": {"f": {"value": "1"}}}}
    found = as_json(own(inputs, "x = sum(if(given(r.f), r.f, 30))", {"note": "{r.q}", "when": "r.f > 1"}))
    assert (found["values"]["x"]["value"], found["notes"][0]["text"]) == (32, "Row 1 (Start): 10\u00a0%")


def test_rows_that_are_passed_on_do_not_let_a_default_stand_in_for_a_misspelt_column():
    write(METHOD, "m.yaml")
    use = {"name": "j", "use": "./m.yaml", "with": {"duty": "r"}}
    assert "“r.F” may be meant" in error(own({"r": [row | {"F": "2"} for row in DUTY]}, use))
    assert values(own({"r": [row | {"f": "2"} for row in DUTY]}, use))["j.P_m"] == 27.6


def test_requirements_notes_lookups_and_choices_run_for_each_row():
    tables = {"t": {"rows": [["P [kN]", "k"], [10, 1], [30, 2]]}}
    lookup = {"name": "r.k", "lookup": "t", "by": {"P": {"match": "interpolate", "value": "r.P"}}}
    choice = {"name": "r.c", "choose": [{"when": 'r.name = "Run"', "formula": "5"}, {"formula": "r.k"}]}
    note = {"note": "{r.P} is high.", "when": "r.P > 20 [kN]"}
    found = as_json(own({"r": DUTY}, lookup, choice, note, tables=tables))
    assert [found["columns"][name]["values"] for name in ("r.k", "r.c")] == [[2, 1.1], [2, 5]]
    assert [note["text"] for note in found["notes"]] == ["Row 1 (Start): 30\u00a0kN is high."]
    assert "Row 2 (Run): Too light." in error(own({"r": DUTY}, {"require": "r.P > 20 [kN]", "text": "Too light."}))


def test_a_slip_raises_its_doubt_inside_a_total_and_in_one_row_alone():
    speeds = {"r": [{"M": "1 Nm", "n": "60 rpm"}], "e": ["1 %", "2 %"], "most": ["0.5", "3"]}
    assert codes(own(speeds, "P = sum(r.M*r.n)")) == ["turns-without-pi"]
    assert codes(own(speeds, "P = sum(2*pi*r.M*r.n)")) == []
    assert codes(own(speeds, {"check": "e <= most"})) == ["percent-without-unit"]


def test_rows_and_their_cells_follow_the_load_cases_of_the_calculations_that_they_come_from():
    spec = own({"loads": [{"F": "1 kN"}, {"F": "a.F/2"}]}, "loads.G = 2*loads.F")
    cases = [{"name": "Run", "F": "2 kN"}, {"name": "Jam", "F": "30 kN"}]
    spec["calculations"].insert(0, {"id": "a", "load_cases": cases, "steps": [{"name": "x", "formula": "F"}]})
    last = {"id": "d", "inputs": {"r": "c.loads"}, "steps": [{"name": "load", "check": "sum(r.G) <= 20 [kN]"}]}
    spec["calculations"].append(last)
    assert [(case["name"], case["verdict"]) for case in as_json(spec)["load_cases"]] == [
        ("Run", "pass"),
        ("Jam", "fail"),
    ]


def test_a_thousand_rows_break_across_pages_each_once_and_under_their_header():
    pdf = rendered(own({"F": [f"{7000 + n} N" for n in range(1000)]}, "S = sum(F)"))
    pages = page_texts(pdf)
    rows = [re.findall(r"\b(\d+) (7\d\d\d)\b", page) for page in pages]
    assert [pair for page in rows for pair in page] == [(str(n + 1), str(7000 + n)) for n in range(1000)]
    assert all("(N)" in page for page, found in zip(pages, rows, strict=True) if found)
    assert len(pages) <= 7  # several rows stand on a line
    assert list(layout_faults(pdf)) == []
    assert "7 499 500 N" in Text(pdf)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ('name;q [%];P [kN]\nA;10;1\nB;";100\nC;";1\n', "d.csv:3: A ditto mark"),
        ('q [%];P [kN];name\n10;1;A\n10;100;"\n10;1;"\n', "d.csv:3: A ditto mark"),
        ("10;100\nq [%];P [kN]\n10;1\n", "d.csv:1: This row stands above the header"),
    ],
)
def test_no_row_of_a_file_is_lost(table, words):
    write(table, "d.csv")
    assert words in error(with_method({"file": "d.csv"}))


def test_any_dash_is_a_hyphen_in_a_condition_and_two_spellings_in_one_column_get_a_warning():
    def summed(first, second):
        rows = [{"kind": first, "F": "3 kN"}, {"kind": second, "F": "6 kN"}]
        return own({"r": rows}, f's = sum(r.F where r.kind = "{first}")', {"check": "s <= 10 [kN]"})

    assert values(summed("A2-70", "A2–70"))["s"] == values(summed("-y", "−y"))["s"] == values(summed("G", "G"))["s"]
    assert (codes(summed("G", "g")), codes(summed("G", "Q"))) == (["similar-word"], [])
