"""Where a doubt is raised, and everywhere that it must show."""

import json
from pathlib import Path

import pytest
from pypdf import PdfWriter

from tests.pages import Text, layout_faults
from tests.specs import LANGUAGES, error, one, own, rendered, results, run, write
from tests.specs import codes as codes_of

INPUTS = {
    "n": "1450 rpm",
    "M": "100 Nm",
    "P": "11 kW",
    "alpha": "40°",
    "q": "3 %",
    "k": "5",
    "T": "20 °C",
    "p": "2 bar",
}
POWER = {"name": "power", "check": "M*n <= P"}
SPEC = one(inputs=INPUTS, steps=[POWER])
TABLES = {"t": {"rows": [["key", "cell"], ["0", "10"], ["45", "20"]]}}
LOOKUP = {"name": "x", "lookup": "t"}


def codes(spec):
    return [doubt.code for _calculation, doubt in results(spec).doubts]


@pytest.mark.parametrize(
    ("step", "code"),
    [
        ({"when": "M*n > P", "check": "1 > 2"}, "turns-without-pi"),
        ({"when": "M*n > P", "note": "Too much.", "warning": "true"}, "turns-without-pi"),
        ({"require": "M*n <= P", "text": "Too much."}, "turns-without-pi"),
        ({"name": "x", "choose": [{"when": "alpha > 15", "formula": "2"}, {"formula": "1"}]}, "angle-without-unit"),
        ({"name": "x", "choose": [{"when": "k < 1", "formula": "P"}, {"formula": "M*n"}]}, "turns-without-pi"),
        ({"name": "x", "solve": "sin(x) = 0.5", "between": ["0", "1"], "unit": "°"}, "angle-without-unit"),
        ({"check": "q <= k"}, "percent-without-unit"),
        ({"name": "x", "formula": "k", "unit": "%"}, "percent-without-unit"),
        (LOOKUP | {"by": {"key": {"match": "interpolate", "value": "alpha"}}}, "angle-without-unit"),
        (LOOKUP | {"by": {"key": {"match": "interpolate", "value": "q"}}}, "percent-without-unit"),
        (LOOKUP | {"by": {"key": {"match": "interpolate", "value": "k"}}, "unit": "°"}, "angle-without-unit"),
        ({"chart": "alpha", "over": "k", "limit": "15"}, "angle-without-unit"),
        ({"name": "x", "formula": "p/T", "numbers_in": {"p": "bar", "T": "°C"}}, "temperature-as-difference"),
        ({"name": "x", "formula": "(T/100)^4", "numbers_in": {"T": "°C"}}, "temperature-as-difference"),
        ({"name": "x", "formula": "p*cos(15)", "numbers_in": {"p": "bar"}}, "angle-without-unit"),
        ({"name": "x", "formula": "p/sin(180/k)", "numbers_in": {"p": "bar"}}, "angle-without-unit"),
    ],
)
def test_a_doubt_is_raised_in_any_kind_of_step_and_can_be_accepted_there(step, code):
    spec = one(inputs=INPUTS, tables=TABLES, steps=[step])
    assert codes(spec) == [code]
    assert "Doubt on calculation 1" in Text(rendered(spec))
    assert codes(one(inputs=INPUTS, tables=TABLES, steps=[step | {"accept": code}])) == []


@pytest.mark.parametrize(
    "step",
    [
        {"name": "x", "choose": [{"when": "k > 1", "formula": "P"}, {"formula": "M*n"}]},
        {"when": "k < 1", "name": "x", "formula": "M*n"},
        {"check": "q <= k/100"},
        {"name": "x", "formula": "p*(1 + 0.004*(T - 20))", "numbers_in": {"p": "bar", "T": "°C"}},
    ],
)
def test_what_is_right_or_never_computed_is_quiet(step):
    assert codes(one(inputs=INPUTS, steps=[step])) == []


def test_only_a_doubts_own_code_is_accepted():
    assert codes(one(inputs=INPUTS, steps=[POWER | {"accept": "conversion-factor"}])) == ["turns-without-pi"]
    assert "Did you mean turns-without-pi?" in error(one(inputs=INPUTS, steps=[POWER | {"accept": "turns-with-pi"}]))


def test_an_accepted_doubt_is_noted_quietly():
    spec = one(inputs=INPUTS, steps=[POWER | {"accept": ["turns-without-pi"]}])
    text = Text(rendered(spec))
    assert ("Accepted by the author: power: Turns meet radians" in text, "All checks are met" in text) == (True, True)
    assert run("check", "spec.yaml", "--strict").exit_code == 0


HUB = {"product": "25050.0025", "hub_material": "GG25", "hub_diameter": "90 mm"}


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({}, []),
        ({"hub_length": "3 mm"}, ["requirement-not-checked"]),
        ({"fit_length": "30 mm"}, ["requirement-not-checked"]),
        ({"hub_length": "3 mm", "length_factor": "1.2"}, []),
        ({"hub_length": "40 mm", "fit_length": "30 mm"}, []),
    ],
)
def test_a_requirement_that_lacks_an_input_is_in_doubt(more, expected):
    assert codes(one("clamping-unit-hub", inputs=HUB | more)) == expected


def test_a_doubt_changes_neither_verdict_nor_exit_status_unless_that_is_asked_for():
    write(SPEC)
    write("k\n1\n", "o.csv")
    for command in (["check", "spec.yaml"], ["render", "spec.yaml"], ["batch", "spec.yaml", "o.csv", "-o", "out"]):
        done = run(*command)
        assert (done.exit_code, run(*command, "--strict").exit_code) == (0, 1)
        assert ("doubt" in done.stdout, "All checks are met" in done.stdout) == (True, False)
    found = json.loads(run("check", "spec.yaml", "--json").stdout)
    assert (found["verdict"], [note["level"] for note in found["calculations"][0]["notes"]]) == ("pass", ["doubt"])
    assert "Doubt: power: Turns meet radians" in Path("out/summary.csv").read_text("utf-8")


def test_a_method_files_examples_show_its_doubts():
    method = write({"inputs": INPUTS, "steps": [POWER], "examples": [{"checks": {"power": "true"}}]}, "m.yaml")
    assert ("Doubt: power" in run("check", method).stdout, run("check", method, "--strict").exit_code) == (True, 1)


def test_the_checks_that_rest_on_a_doubt_are_marked_down_the_chain():
    first = {
        "id": "a",
        "inputs": INPUTS,
        "steps": [{"name": "x", "formula": "M*n"}, {"name": "plain", "check": "k < 9"}],
    }
    second = {"id": "b", "inputs": {"x": "a.x"}, "steps": [{"name": "power", "check": "x <= 11 [kW]"}]}
    lines = run("check", write({"calculations": [first, second]})).stdout.splitlines()
    assert [line.split()[-1] for line in lines if "plain" in line or "power" in line] == ["met", "met?"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_page_never_says_that_all_is_met_and_marks_the_line(language):
    from reporter.language import language_for

    say = language_for(language).wording
    text = Text(rendered(SPEC, language))
    assert say("All checks are met.") not in text
    assert "✓" not in text
    assert " ".join(text.whole.split()).count("2·π·n") == 2  # in the summary, and at the line
    assert list(layout_faults("report.pdf")) == []


@pytest.mark.parametrize("flags", [[], ["--no-source"]])
def test_sign_verify_and_the_stamp_repeat_a_doubt(flags, monkeypatch):
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", "x")
    run("render", write(SPEC), *flags)
    run("keygen", "--name", "AB")
    signed = run("sign", "spec.pdf", "--role", "approved", "--key", "key.p12")
    assert (signed.exit_code, signed.stderr.count("Doubt on c: power: Turns meet radians")) == (0, 1)
    assert "There are doubts about its calculation." in run("verify", "spec.pdf").stdout
    drawing = PdfWriter()
    drawing.add_blank_page(1191, 842)
    drawing.write("drawing.pdf")
    run("attach", "spec.pdf", "--to", "drawing.pdf", "-o", "both.pdf")
    assert ("doubts to clear up" in Text("both.pdf"), "All checks are met" in Text("both.pdf")) == (True, False)


EMPIRICAL = {"P": "10 kW", "ED": "40 %", "F": "10 kN", "d": "18 mm", "h": "4 mm", "rho": "6", "n": "900 rpm"}
EMPIRICAL |= {"beta": "180 °", "T_1": "20 °F", "T_2": "100 °F"}


@pytest.mark.parametrize(
    ("right", "slip", "units", "unit", "value", "code"),
    [
        ("P*sqrt(ED)", "P*sqrt(ED/100)", "P: kW", "kW", 10 * 0.4**0.5, "percent-without-unit"),
        ("P*(1 + ED)", "P*(100 + ED)/100", "P: kW", "kW", 14, "percent-without-unit"),
        ("P*(1 - ED/100)", "P*(1 - ED)", "P: kW, ED: %", "kW", 6, "percent-without-unit"),
        ("100*P/(1.1*ED)", "P/(1.1*ED)", "P: kW, ED: %", "kW", 25 / 1.1, "percent-without-unit"),
        ("tan(atan(h/d) + rho*pi/180)", "tan(atan(h/d) + rho)", "h: mm, d: mm", "", 0.335155, "angle-without-unit"),
        ("180 - 2*asin(h/d)*180/pi", "180 - 2*asin(h/d)", "h: mm, d: mm", "", 154.3208, "angle-without-unit"),
        ("P*sqrt(0.6/ED)", "P*sqrt(60/ED)", "P: kW", "kW", 10 * 1.5**0.5, "percent-without-unit"),
        ("F*exp(0.3*beta*pi/180)", "F*exp(ED*beta)", "F: kN, beta: °", "kN", 25.66332, "angle-without-unit"),
        ("100*(1 - h/d)", "1 - h/d", "h: mm, d: mm", "%", 1400 / 18, "conversion-factor"),
        (
            "1000*F/(0.8*(d^2 - h^2))",
            "F/(0.8*(d^2 - h^2))",
            "F: kN, d: mm, h: mm",
            "MPa",
            12500 / 308,
            "conversion-factor",
        ),
        ("tan(beta) - beta*pi/180", "tan(beta) - beta", "beta: °", "", -3.1415927, "angle-without-unit"),
        ("100*ED*(1 + 0.01*d)", "ED*(1 + 0.01*d)", "d: mm", "%", 47.2, "percent-without-unit"),
        ("100*(1 - ED + 0.01*d)", "1 - ED + 0.01*d", "d: mm", "%", 78, "percent-without-unit"),
        ("95.5*P*(ED/100)", "95.5*P*ED", "P: kW, ED: %", "Nm", 382, "percent-without-unit"),
        ("P*(1 - ED)*(1 + 0.01*d)", "P*(100 - ED)*(1 + 0.01*d)", "P: kW, d: mm", "kW", 7.08, "percent-without-unit"),
        (
            "P*sqrt(60/ED)*(1 - 0.01*ED)",
            "P*(1 - ED)*(1 + 0.01*P)",
            "P: kW, ED: %",
            "kW",
            6 * 1.5**0.5,
            "percent-without-unit",
        ),
        ("0.3*(d + 10*h)", "0.3*(d + h)", "d: mm, h: cm", "mm", 6.6, "conversion-factor"),
        ("(T_2 - T_1)/1.8", "T_2 - T_1", "T_1: °F, T_2: °F", "K", 80 / 1.8, "conversion-factor"),
        ("F*d/2000", "F*d/2", "F: N, d: mm", "Nm", 90, "conversion-factor"),
        ("100*h/d", "h/d", "h: mm, d: mm", "%", 400 / 18, "conversion-factor"),
        ("57.3*h/d", "h/d", "h: mm, d: mm", "°", 57.3 * 4 / 18, "conversion-factor"),
        ("9.55*P/n", "P/(2*pi*n)", "P: kW, n: rpm", "kNm", 95.5 / 900, "conversion-factor"),
    ],
)
def test_an_empirical_formula_is_quiet_when_right_and_in_doubt_with_a_slip(right, slip, units, unit, value, code):
    def spec(formula):
        counted = dict(pair.split(": ") for pair in units.split(", "))
        return one(inputs=EMPIRICAL, steps=[{"name": "x", "formula": formula, "numbers_in": counted, "unit": unit}])

    found = results(spec(right))
    assert (found.calculations[0].values["x"].value, found.doubts) == (pytest.approx(value, 1e-5), ())
    assert {doubt.code for _calculation, doubt in results(spec(slip)).doubts} == {code}


@pytest.mark.parametrize(("head", "found"), [("eta in %", ["percent-without-unit"]), ("eta [%]", [])])
def test_a_per_cent_sign_outside_a_headers_brackets_is_in_doubt(head, found):
    tables, steps = (
        {"t": {"rows": [["d [mm]", head], ["20", "80"]]}},
        [{"name": "eta", "lookup": "t", "by": {"d": "exact"}}],
    )
    assert [doubt.code for _c, doubt in results(one(inputs={"d": "20 mm"}, tables=tables, steps=steps)).doubts] == found


@pytest.mark.parametrize("unit", ["mm/m", "µm/m", "g/kg"])
def test_a_ratio_of_two_units_is_in_doubt_beside_a_bare_number_as_a_percentage_is(unit):
    found = [results(one(inputs={"i": f"20 {unit}"}, steps=[{"check": f"i <= {n}"}])) for n in ("10", f"10 [{unit}]")]
    assert [[doubt.code for _c, doubt in each.doubts] for each in found] == [["percent-without-unit"], []]


@pytest.mark.parametrize(
    ("limit", "code"),
    [
        ("phi <= 1/4 [°]", "angle-without-unit"),
        ("phi <= 2*1/2 [mrad]", "angle-without-unit"),
        ("e <= 1/2 [%]", "percent-without-unit"),
        ("e <= 1/3 [mm/m]", "percent-without-unit"),
        ("e <= 10^-1 [%]", "percent-without-unit"),
        ("phi <= 1 [°]/4", None),
        ("phi/90 [°] <= 1", None),
        ("e/2 [%] <= 1", None),
    ],
)
def test_a_unit_that_lands_under_the_stroke_or_in_the_exponent_is_a_doubt(limit, code):
    assert codes_of(own({"phi": "4.5 °", "e": "0.8 %"}, {"check": limit})) == [code] * bool(code)


@pytest.mark.parametrize(
    ("typed", "sign", "is_doubted"), [("1.500", "comma", True), ("1.5", "comma", False), ("1.500", "point", False)]
)
def test_a_point_that_groups_thousands_elsewhere_in_the_file_is_a_doubt_in_a_formula(typed, sign, is_doubted):
    spec = own({"F": "1 kN"}, {"check": f"1.250*F + {typed} [N] <= 2 [kN]"}, top={"decimal_sign": sign})
    assert codes_of(spec) == ["decimal-sign-assumed"] * is_doubted


@pytest.mark.parametrize(("heading", "is_doubted"), [("pages", True), ("mass [kg]", False)])
def test_only_a_quantity_settles_a_tables_decimal_sign(heading, is_doubted):
    write(f"name;C [kN];{heading}\nA;12.750;12,13\n", "list.csv")
    spec = own({"r": {"file": "list.csv"}}, {"check": "r.C >= 20 [kN]"})
    del spec["decimal_sign"]
    assert codes_of(spec) == ["decimal-sign-assumed"] * is_doubted
