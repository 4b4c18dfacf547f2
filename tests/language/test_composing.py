"""`select`, rows and bands from a table, `use`, and what one calculation takes from another."""

import random
from pathlib import Path

import pytest

from tests.pages import Text
from tests.specs import as_json, codes, error, one, own, rendered, results, run, values, verdicts, write

AREAS = {"M10": 58, "M12": 84.3, "M6": 20.1, "M8": 36.6}
THREADS = {"threads": {"rows": [["size", "A_s [mm^2]"], *map(list, AREAS.items())]}}
SELECT = {"name": "bolt", "select": "threads", "where": "F/threads.A_s <= 400 [MPa]", "order_by": "A_s"}
JOINT = {"name": "j", "use": "combined-load", "with": {"product": "25050.0125", "torque": "T", "safety_factor": "2"}}
TENSION = """
inputs: {bolt: {catalogue: true}, A_s: {unit: mm^2}, F: {unit: kN}}
steps: [{name: s, check: 'F/A_s <= 400 [MPa]'}]
"""


def followed_by(spec, **calculation):
    return spec | {"calculations": [*spec["calculations"], {"id": "d", **calculation}]}


@pytest.mark.parametrize("seed", range(10))
def test_one_row_serves_all_load_cases_and_is_the_smallest_that_does(seed):
    chance = random.Random(seed)
    forces = [chance.randint(1, 38) for _case in range(chance.randint(1, 4))]
    cases = [{"name": f"n{i}", "F": f"{force} kN"} for i, force in enumerate(forces)]
    found = as_json(own({}, SELECT, "s = F/bolt.A_s", tables=THREADS, load_cases=cases))
    enough = min(
        (name for name, area in AREAS.items() if 400 * area >= 1000 * max(forces)), key=AREAS.get, default=None
    )
    assert {case.get("texts", {}).get("bolt") for case in found["load_cases"]} == {enough}
    assert found["verdict"] == ("pass" if enough else "fail")


def test_cases_that_each_have_a_row_but_none_in_common_fail():
    window = SELECT | {"where": "300 [MPa] <= F/threads.A_s <= 400 [MPa]"}
    cases = [{"name": "A", "F": "7 kN"}, {"name": "B", "F": "20 kN"}]
    assert verdicts(spec := own({}, window, tables=THREADS, load_cases=cases)) == {"bolt": False}
    assert "no row fits" in Text(rendered(spec))


def test_a_list_of_loads_is_never_paired_with_a_tables_rows():
    loads = {"F": ["10 kN", "50 kN", "5 kN", "5 kN"]}
    assert "a single value belongs here" in error(own(loads, SELECT, tables=THREADS))
    assert "not about the same rows" in error(own(loads, "threads.s = F/threads.A_s", tables=THREADS))


def test_a_row_with_a_gap_is_passed_over_and_a_missing_load_leaves_it_unchecked():
    tables = {"threads": {"rows": [["size", "A_s [mm^2]", "d"], ["M6", "-", 6], ["M8", 36.6, 8]]}}
    assert as_json(own({"F": "1 kN"}, SELECT | {"order_by": "d"}, tables=tables))["texts"]["bolt"] == "M8"
    assert verdicts(own({"F": {"unit": "kN", "optional": "true"}}, SELECT, tables=tables)) == {"bolt": None}


def test_rows_can_be_selected_by_a_text_and_from_the_largest_down():
    rows = [
        {"name": "a", "fit": "h7", "b": "5"},
        {"name": "b", "fit": "H7", "b": "3"},
        {"name": "c", "fit": "H7", "b": "4"},
    ]
    step = {"name": "x", "select": "r", "where": "r.fit = wanted", "order_by": "-b"}
    assert as_json(own({"r": rows, "wanted": "H7"}, step))["texts"]["x"] == "c"


def test_a_later_calculation_takes_the_row_and_survives_its_absence():
    write(TENSION, "m.yaml")
    for force, area, passed in (("21 kN", 58, True), ("99 kN", None, None)):
        first = own({"F": force}, SELECT, tables=THREADS)
        by_name = followed_by(first, inputs={"b": "c.bolt"}, steps=[{"name": "s", "check": "b.A_s > 0"}])
        as_product = followed_by(first, method="./m.yaml", inputs={"bolt": "c.bolt", "F": "c.F"})
        assert (values(by_name).get("b.A_s"), values(as_product).get("A_s")) == (area, area)
        assert (verdicts(by_name), verdicts(as_product)) == ({"s": passed}, {"s": passed})


def test_a_method_carries_its_catalogue_in_its_own_order_and_the_report_carries_both():
    write("product;A_s [mm^2];price\n" + "".join(f"{name};{area};4711\n" for name, area in AREAS.items()), "lib/b.csv")
    write(TENSION.replace("catalogue: true", "catalogue: b.csv, order_by: A_s, value: auto"), "lib/m.yaml")
    spec = one("./lib/m.yaml", inputs={"F": "9 kN"})
    spec = followed_by(spec, method="./lib/m.yaml", inputs={"bolt": "c.bolt", "F": "20 kN"})
    assert [(c.governing.product.name, c.verdict) for c in results(spec).calculations] == [
        ("M8", "pass"),
        ("M8", "fail"),
    ]
    first = rendered(spec).read_bytes()
    assert run("extract", "report.pdf", "-o", "out").exit_code == 0
    assert [word in Path("out/b.csv").read_text("utf-8") for word in ("4711", "M12")] == [False, True]
    assert rendered(Path("out/spec.yaml"), name="again.pdf").read_bytes() == first


@pytest.mark.parametrize(
    ("ends", "d", "expected"),
    [
        (("over", "up_to"), 30, "A"),
        (("from", "below"), 30, "B"),
        (("d_over", "d_up_to"), 30.001, "B"),
        (("over", "up_to"), 900, "C"),
    ],
)
def test_a_band_holds_the_ends_that_its_columns_name_and_gives_a_text_or_its_row(ends, d, expected):
    rows = [
        [*(f"{end} [mm]" for end in ends), "form", "b [mm]"],
        [22, 30, "A", 8],
        [30, 38, "B", 10],
        [38, "-", "C", 12],
    ]
    lookup = {"lookup": "t", "by": {"d": "band"}}
    steps = [lookup | {"name": "form"}, lookup | {"name": "key"}, f'x = if(form = "{expected}", key.b, 0)']
    assert (
        values(own({"d": f"{d} mm"}, *steps, tables={"t": {"rows": rows}}))["x"] == {"A": 8, "B": 10, "C": 12}[expected]
    )


@pytest.mark.parametrize(("d", "words"), [(22, "has no value here"), (29, "Two bands"), (99, "has no value here")])
def test_a_value_in_no_band_or_in_two_is_refused(d, words):
    tables = {"t": {"rows": [["over [mm]", "up_to [mm]", "b"], [22, 30, 8], [28, 38, 10]]}}
    assert words in error(own({"d": f"{d} mm"}, {"name": "b", "lookup": "t", "by": {"d": "band"}}, tables=tables))


@pytest.mark.parametrize("torque", [100, 198, 199, 300])
def test_a_used_method_gives_what_it_gives_alone_in_its_worst_load_case(torque):
    alone = results(one("combined-load", inputs=JOINT["with"] | {"torque": f"{torque} Nm"})).calculations[0]
    cases = [{"name": "Run", "T": "50 Nm"}, {"name": "Jam", "T": f"{torque} Nm"}]
    used = results(own({}, JOINT, load_cases=cases)).calculations[0]
    assert (used.verdict, used.values["j.resulting_torque"].value) == (alone.verdict, 2 * torque)
    assert used.verdict == ("pass" if torque < 199 else "fail")


def test_a_missing_value_does_not_give_way_to_the_used_methods_default():
    step = JOINT | {"with": JOINT["with"] | {"axial_force": "F"}}
    assert verdicts(own({"T": "1 Nm", "F": {"unit": "N", "optional": "true"}}, step)) == {"j.torque": None}
    unknown = JOINT | {"when": "F > 0"}
    assert verdicts(own({"T": "1 Nm", "F": {"unit": "N", "optional": "true"}}, unknown)) == {"j.torque": None}


def test_a_doubt_inside_a_used_method_or_in_its_arguments_reaches_the_summary():
    write("inputs: {M: 1 Nm, n: 60 rpm}\nsteps: [{name: p, check: 'M*n <= 1 [kW]'}]", "m.yaml")
    assert codes(own({}, {"name": "j", "use": "./m.yaml"})) == ["turns-without-pi"]
    spec = own({"P": "1 kW", "n": "900 rpm"}, JOINT | {"with": JOINT["with"] | {"torque": "P/n"}})
    assert "met?" in run("check", write(spec)).stdout


def test_auto_is_picked_by_the_checks_of_a_used_method_and_fits_what_that_is_given():
    write("product;shaft_diameter [mm];rated_torque [Nm]\nA;25;900\nB;30;500\nC;30;700\n", "p.csv")
    step = JOINT | {"with": JOINT["with"] | {"product": "unit", "shaft_diameter": "30 mm"}}
    spec = own({"T": "300 Nm", "unit": {"catalogue": "true", "value": "auto"}}, step, top={"catalogues": ["p.csv"]})
    assert as_json(spec)["product"] == "C"
    assert "cannot pick a value" in error(own({"T": "1 Nm"}, JOINT | {"with": JOINT["with"] | {"product": "auto"}}))


def test_methods_that_use_each_other_or_too_deeply_are_refused():
    write("steps: [{name: x, use: ./b.yaml}]", "a.yaml")
    write("steps:\n  - {name: x, use: ./a.yaml}", "b.yaml")
    assert "b.yaml:2: use: These methods use each other: a.yaml → b.yaml → a.yaml" in error(one("./a.yaml"))
    for level in range(9):
        write(f"steps: [{', '.join(f'{{name: x{i}, use: ./m{level + 1}.yaml}}' for i in range(9))}]", f"m{level}.yaml")
    write("steps: [{name: x, formula: 1}]", "m9.yaml")
    assert "20000 steps in all" in error(one("./m0.yaml"))


def test_a_used_method_is_a_numbered_section_or_an_appendix_and_comes_back_from_the_report():
    write(f"title: Inner\nsteps: [{JOINT | {'with': JOINT['with'] | {'torque': '90 Nm'}}}]", "lib/inner.yaml")
    spec = own({"T": "100 Nm"}, {"name": "i", "use": "./lib/inner.yaml"}, JOINT | {"appendix": "true"})
    text = Text(rendered(spec))
    parts = ["1.1 Inner", "1.1.1 Torque and axial force", "in appendix A", "Appendix A: Torque", "180 Nm ≤ 397 Nm"]
    assert [part for part in parts if part not in text] == []
    assert run("extract", "report.pdf", "-o", "out").exit_code == 0
    assert rendered(Path("out/spec.yaml"), name="again.pdf").read_bytes() == Path("report.pdf").read_bytes()
    assert run("verify", "report.pdf").exit_code == run("verify", rendered(own({}, "x = 1"), name="x.pdf")).exit_code


def test_formulas_functions_and_texts_name_earlier_values_and_bring_their_load_cases():
    first = own({"L": "2 m"}, "M(x) = F*(L - x)", load_cases=[{"name": "A", "F": "1 kN"}, {"name": "B", "F": "3 kN"}])
    first["calculations"][0]["id"] = "the-beam"
    steps = [{"name": "k", "check": "T + the-beam.M(0.5 [m]) <= 5 [kNm]"}, {"text": "It is {the-beam.L} long."}]
    spec = followed_by(first, inputs={"T": "the-beam.F*the-beam.L/10"}, steps=steps)
    assert [case["verdict"] for case in as_json(spec)["load_cases"]] == ["pass", "fail"]
    assert "It is 2 m long." in Text(rendered(spec))


@pytest.mark.parametrize(
    ("torque", "words"),
    [
        ("c.F/2", "cannot be given in"),
        ("cc.T/2", "No calculation has the id"),
        ("c.t/2", "has no value “t”"),
        ("c.T*k", "not a value of an earlier"),
    ],
)
def test_a_faulty_formula_for_an_input_is_refused(torque, words):
    first = own({"F": "1 kN"}, "T = F*1 [m]")
    assert words in error(followed_by(first, method="combined-load", inputs=JOINT["with"] | {"torque": torque}))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("'3 kN'", "'4 kN'", "r.F, row 2: 3 kN → 4 kN"),
        ("20.1", "20.2", "20.1"),
        ("<= 400", "<= 401", "401"),
        ("x*2", "x*3", "x*3"),
        ("'safety_factor': '2'", "'safety_factor': '3'", "j with safety_factor"),
        ("[9, 5]", "[9, 6]", "turned 0, 0, 9, 6"),
    ],
)
def test_diff_misses_no_change_in_rows_tables_functions_used_methods_or_drawings(old, new, words):
    figure = {"figure": {"parts": [{"turned": [[0, 0], [9, 5]]}]}}
    inputs = {"r": [{"F": "2 kN"}, {"F": "3 kN"}], "T": "1 Nm"}
    spec = str(own(inputs, "F = max(r.F)", "f(x) = x*2", SELECT, JOINT, figure, tables=THREADS))
    assert old in spec
    assert words in run("diff", write(spec, "a.yaml"), write(spec.replace(old, new), "b.yaml")).stdout


BEARINGS = {"b": {"rows": [["type", "d [mm]", "C [kN]"], [6008, 40, 17], [6009, 45, 22], [6209, 45, 35]]}}
BEARING = {"name": "brg", "select": "b", "where": "b.d = 45 [mm] and b.C >= P", "order_by": "C"}


def test_a_failed_select_gives_the_reason_of_the_row_that_came_closest():
    [check] = as_json(own({"P": "70 kN"}, BEARING, tables=BEARINGS))["checks"]
    assert (check["passed"], check["utilisation"]) == (False, 2)


def test_a_row_that_another_case_rules_out_shows_that_cases_numbers_and_its_own_name():
    cases = [{"name": "A", "P": "10 kN", "s": "9"}, {"name": "B", "P": "30 kN", "s": "1"}]
    page = Text(rendered(own({}, BEARING, {"check": "s <= 10"}, tables=BEARINGS, load_cases=cases)))
    assert "6009 45 22 22 kN < 30 kN not met in the load case “B”" in page


def test_a_falling_order_is_said_in_words():
    assert "largest first" in Text(rendered(own({"P": "1 kN"}, BEARING | {"order_by": "-C"}, tables=BEARINGS)))


@pytest.mark.parametrize(
    ("rounding", "shown"), [({"round": "down"}, ["5"]), ({"round": "up"}, ["50"]), ({}, ["50", "5"])]
)
def test_the_summary_has_a_results_own_worst_case(rounding, shown):
    cases = [{"name": "Run", "P": "1", "n": "20"}, {"name": "Jam", "P": "9", "n": "2"}]
    spec = own(
        {}, {"name": "L", "formula": "100/n", "result": True, **rounding}, {"check": "P <= 10"}, load_cases=cases
    )
    lines = run("check", write(spec)).stdout.splitlines()
    assert [line.split()[3] for line in lines if line.split()[1] == "L"] == shown


MEAN = "title: Mean\ninputs:\n  K: {value: 1}\n  r: {columns: {q: {}, P: {unit: kN}, f: {}}}\n"
MEAN += "steps: [{name: m, formula: K*sum(r.q*r.P*r.f)}, {name: c, check: 'm <= 9 [kN]'}]\n"
CYCLE = {"duty": [{"q": "0.25", "F": "4 kN"}, {"q": "0.75", "F": "8 kN"}]}


def mean(name, **columns):
    write(MEAN, "mean.yaml")
    return {"name": name, "use": "./mean.yaml", "with": {"r": {"q": "duty.q", "P": "duty.F", "f": "2"} | columns}}


def test_a_used_methods_rows_are_built_column_by_column():
    spec = own(CYCLE, mean("A", P="0.5*duty.F"), mean("B"))
    assert (values(spec)["A.m"], values(spec)["B.m"], verdicts(spec)) == (7, 14, {"A.c": True, "B.c": False})
    page = Text(rendered(spec))
    assert [part for part in ("Mean (A): c", "Mean (B): c", "Taken from F", "Taken from q") if part not in page] == []


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"P": "duty.q"}, "needs a unit"),
        ({"g": "1"}, "no such column"),
        ({"q": "1", "P": "2 kN"}, "Rows belong here"),
        ({"f": "three"}, "3"),
    ],
)
def test_faulty_columns_for_a_used_method_are_refused(columns, words):
    assert words in error(own(CYCLE | {"three": ["1", "2", "3"]}, mean("A", **columns))).partition(": ")[2]


def test_a_load_case_that_does_not_reach_a_used_method_is_named():
    top = {"load_cases": [{"name": "Run", "K": "1"}, {"name": "Jam", "K": "2"}]}
    assert codes(own(CYCLE, "x = 2*K", mean("A"), top=top)) == ["not-passed"]
    assert codes(own(CYCLE, "x = 2*K", mean("A"), load_cases=top["load_cases"])) == ["not-passed"]
    assert codes(own(CYCLE | {"K": "2"}, mean("A"))) == codes(own(CYCLE, "K = 2", mean("A"))) == ["not-passed"]
    first = own({}, "x = K", top={"inputs": {"K": "2"}})
    assert codes(followed_by(first, inputs=CYCLE, steps=[mean("A")])) == ["not-passed"]
    passed = mean("A")
    passed["with"]["K"] = "K"
    assert codes(own(CYCLE, passed, top=top)) == []


@pytest.mark.parametrize(
    ("shared", "first", "second", "doubted"),
    [
        ({"d": "60 mm"}, {}, {}, True),
        ({}, {"d": "60 mm"}, {"d": "c.d"}, True),
        ({"d": "60 mm"}, {}, {"d": "c.d"}, True),
        ({}, {"d": "60 mm"}, {"d": "60 mm"}, False),
    ],
)
def test_vary_says_when_an_earlier_calculation_would_have_to_follow(shared, first, second, doubted):
    solve = {"name": "d_min", "solve": "d*c.W = 1 [m^4]", "vary": "d", "between": ["1 mm", "9000 m"]}
    spec = followed_by(own(first, "W = d^3", top={"inputs": shared}), inputs=second, steps=[solve])
    assert codes(spec) == ["not-varied"] * doubted
    solve["accept"] = "not-varied"
    assert codes(spec) == ["doubt-accepted"] * doubted


def test_a_function_of_another_calculations_function_keeps_that_ones_load_cases():
    spec = own({}, "M(x) = F*x", "G = F", load_cases=[{"name": "Run", "F": "1 kN"}, {"name": "Jam", "F": "10 kN"}])
    spec = followed_by(spec, steps=[{"name": "N(x)", "formula": "2*c.M(x)"}])
    spec["calculations"].append({"id": "e", "steps": [{"check": "d.N(1 [m]) <= 5 [kNm]"}]})
    assert as_json(spec)["checks"][0]["utilisation"] == 4


def test_diff_follows_named_rows():
    rows = [{"name": name, "F": f"{force} kN"} for force, name in enumerate("ABCDEF", 1)]
    one_more = [{"name": "New", "F": "1 kN"}, *rows]
    old, new = (write(own({"r": found}, "x = max(r.F)"), f"{len(found)}.yaml") for found in (rows, one_more))
    changed = [line for line in run("diff", old, new).stdout.splitlines() if "r.F" in line]
    assert [" ".join(line.split()) for line in changed] == ["input r.F, row New: (none) → 1 kN"]


FORWARD = [{"name": "Run", "q": "0.9", "P": "30 kN"}, {"name": "Idle", "q": "0.1", "P": "1 kN"}]


def test_a_column_keeps_its_rows_names_when_it_is_passed_on():
    later = {"inputs": {"r": FORWARD[::-1]}, "steps": [{"check": "c.d.P <= r.P"}]}
    assert "not about the same rows" in error(followed_by(own({"d": FORWARD}, "m = max(d.P)"), **later))
    assert "not about the same rows" in error(own({"duty": FORWARD, "e": FORWARD[::-1]}, mean("A", P="e.P")))
    assert values(own({"duty": FORWARD, "e": FORWARD}, mean("A", P="e.P")))["A.m"] == pytest.approx(54.2)


def test_a_default_never_stands_in_for_a_column_that_was_not_passed_on():
    step = mean("A")
    del step["with"]["r"]["f"]
    write(MEAN.replace("f: {}", "f: {value: 1}"), "mean.yaml")
    assert values(own(CYCLE, step))["A.m"] == 7
    assert "duty.f" in error(own({"duty": [row | {"f": "2"} for row in CYCLE["duty"]]}, step))


@pytest.mark.parametrize(
    "steps",
    [
        ["W = d^3", "s(m) = m/W", "sigma(d) = s(M)"],
        ["s(m) = m/d^3", "t(m) = 2*s(m)", "sigma(d) = t(M)"],
        ["s(x) = x/d", "top = maximum(s(d), d, 1 [mm], 9 [mm])"],
        ["sigma(d) = M/c.W"],
    ],
)
def test_what_a_call_or_an_earlier_calculation_hides_must_follow_a_parameter_too(steps):
    later = own({"M": "500 Nm", "d": "c.d"}, *steps, "y = M")["calculations"][0] | {"id": "d"}
    assert "does not follow" in error(followed_by(own({"d": "30 mm"}, "W = d^3"), **later))


@pytest.mark.parametrize(
    ("typed", "asked", "warned"),
    [
        ("dynamic", "dynamik", True),
        ("shok", "shock", True),
        ("shcok", "shock", True),
        ("light", "tight", False),
        ("My", "M_y", True),
        ("+y", "y", True),
        ("-y", "+y", False),
        ("Round bar", "round", True),
        ("lve", "live", True),
        ("life", "live", True),
        ("Dynamic", "dynamic", False),
        ("static", "dynamic", False),
        ("unlubricated", "lubricated", False),
        ("S235JR", "S275JR", False),
    ],
)
def test_a_free_text_that_just_misses_a_conditions_word_gets_a_warning(typed, asked, warned):
    assert (
        codes(own({"kind": typed, "F": "1"}, {"check": "F < 2", "when": f'kind = "{asked}"'}))
        == ["similar-word"] * warned
    )


def test_a_load_case_that_sets_what_nothing_uses_gets_a_warning():
    cases = [{"name": "Run"}, {"name": "Jam", "F_max": "100 kN"}]
    spec = own({"F": "30 kN", "F_max": "30 kN"}, {"check": "F <= 40 [kN]"}, load_cases=cases)
    assert codes(spec) == ["unused-in-load-case", "value-passed-over"]
    assert results(followed_by(spec, steps=[{"check": "c.F_max <= 40 [kN]"}])).calculations[0].notes == ()
