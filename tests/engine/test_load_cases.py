"""Load cases run through the whole report."""

import itertools
import json
import random

import pytest

from tests.pages import Text, layout_faults
from tests.specs import error, one, rendered, results, run, write


def source(name, cases, key="F"):
    listed = [{"name": case, key: f"{value} kN"} for case, value in cases.items()]
    return {"id": name, "load_cases": listed, "steps": [{"name": "R", "formula": key, "unit": "kN"}]}


def adding(*sources, limit=100):
    steps = [{"name": "S", "formula": " + ".join(sources)}, {"name": "load", "check": f"S <= {limit} [kN]"}]
    return {"id": "sum", "inputs": {name: f"{name}.R" for name in sources}, "steps": steps}


def sums(*calculations, **top):
    found = results({**top, "calculations": list(calculations)}).calculations[-1]
    return {str(case.name): case.values["S"].value for case in found.cases}


def test_cases_of_one_name_are_paired_however_the_name_is_spelt():
    first = source("a", {"Run": 1, "Jam": 10})
    second = source("b", {"jam": 20, "Run": 2})
    second["load_cases"][1]["name"] = {"de": "Betrieb", "en": "Run"}
    assert sums(first, second, adding("a", "b")) == {"Run": 3, "jam": 30}


def test_unrelated_cases_are_combined_each_with_each():
    found = sums(source("a", {"Run": 1, "Jam": 10}), source("b", {"Cold": 2, "Hot": 20}), adding("a", "b"))
    assert found == {"Run + Cold": 3, "Run + Hot": 21, "Jam + Cold": 12, "Jam + Hot": 30}


def test_a_case_that_only_one_list_has_meets_every_case_of_the_other():
    found = sums(source("a", {"Run": 1, "Jam": 10, "Start": 50}), source("b", {"Run": 2, "Jam": 20}), adding("a", "b"))
    assert found == {"Run": 3, "Jam": 30, "Start + Run": 52, "Start + Jam": 70}


def test_two_ways_from_one_source_meet_in_the_same_case():
    left, right = (
        {"id": n, "inputs": {"F": "a.R"}, "steps": [{"name": "R", "formula": f}]}
        for n, f in (("b", "F"), ("c", "12 [kN] - F"))
    )
    assert sums(source("a", {"Run": 1, "Jam": 10}), left, right, adding("b", "c")) == {"Run": 12, "Jam": 12}


def test_a_value_that_no_case_changes_brings_no_cases_along():
    assert sums(source("a", {"Run": 5, "Jam": 5}), adding("a")) == {"None": 5}


def test_too_many_combinations_are_refused_with_their_place():
    lists = [source(name, {f"{name}{i}": i for i in range(46)}) for name in "ab"]
    assert "inputs: The load cases that meet here give more than 2000 combinations." in error(
        {"calculations": [*lists, adding("a", "b")]}
    )


JOINT = {"id": "joint", "method": "combined-load", "inputs": {"product": "25050.0125", "safety_factor": "2"}}
PASSED_OVER = ["value-passed-over", "load-cases-passed-over"]
REPORT_CASES = [{"name": "Running"}, {"name": "Jam", "torque": "250 Nm"}]


def test_the_reports_own_load_cases_set_shared_inputs():
    motor = {"method": "drive-torque", "inputs": {"power": "11 kW", "speed": "1450 rpm"}}
    spec = {"inputs": {"torque": "100 Nm"}, "load_cases": REPORT_CASES, "calculations": [JOINT, motor]}
    joint, motor = results(spec).calculations
    assert [(str(c.name), c.values["resulting_torque"].value) for c in joint.cases] == [("Running", 200), ("Jam", 500)]
    assert (joint.verdict, len(motor.cases)) == ("fail", 1)
    assert run("extract", rendered(spec), "-o", "x").exit_code == 0
    assert run("check", "x/spec.yaml").exit_code == 1


def test_a_load_case_of_the_report_is_never_passed_over_in_silence():
    fixed = JOINT | {"id": "fixed", "inputs": JOINT["inputs"] | {"torque": "10 Nm"}}
    spec = {"inputs": {"torque": "100 Nm"}, "load_cases": REPORT_CASES, "calculations": [fixed]}
    assert "torque: Each calculation sets this input itself" in error(spec)
    assert "Did you mean torque?" in error(spec | {"load_cases": [{"name": "Jam", "torqe": "1 Nm"}]})
    said = run("check", write(spec | {"calculations": [fixed, JOINT]})).stdout
    assert "Warning on fixed: M_t is entered in this calculation, so the report's load cases do not change it." in said


@pytest.mark.parametrize("second", [{}, {"torque": "20 Nm"}])
def test_a_calculations_own_load_case_that_overrides_the_reports_gets_a_warning(second):
    own = JOINT | {"id": "own", "load_cases": [{"name": "Reversing", "torque": "10 Nm"}, {"name": "Idle", **second}]}
    spec = {"inputs": {"torque": "100 Nm"}, "load_cases": REPORT_CASES, "calculations": [own, JOINT]}
    assert "load-cases-passed-over" in [note.code for note in results(spec).calculations[0].notes]


@pytest.mark.parametrize(
    ("formula", "codes"),
    [("2*torque", []), ("90 [Nm]", PASSED_OVER), ("F*1 [m]", PASSED_OVER)],
)
def test_a_value_from_an_earlier_calculation_must_follow_the_reports_cases_that_it_replaces(formula, codes):
    gear = {"id": "gear", "steps": [{"name": "T", "formula": formula}, {"check": "torque > 0"}]}
    joint = JOINT | {"inputs": JOINT["inputs"] | {"torque": "gear.T"}}
    gear["steps"].append({"check": "F > 0"})
    cases = [*REPORT_CASES, {"name": "Start", "F": "20 N"}]
    spec = {"inputs": {"torque": "100 Nm", "F": "10 N"}, "load_cases": cases, "calculations": [gear, joint]}
    assert [note.code for note in results(spec).calculations[1].notes] == codes


@pytest.mark.parametrize(("start", "codes"), [(9, ["load-cases-passed-over"]), (1, [])])
def test_an_own_case_that_replaces_what_an_earlier_calculations_cases_change_gets_a_warning(start, codes):
    own = adding("a") | {"load_cases": [{"name": "Run"}, {"name": "Start", "a": "2 kN"}]}
    found = results({"calculations": [source("a", {"Run": 1, "Start": start}), own]})
    assert [note.code for note in found.calculations[1].notes] == codes
    own |= {"inputs": {}, "load_cases": [{"name": "Run", "a": "a.R"}, {"name": "Start", "a": "2 kN"}]}
    found = results({"calculations": [source("a", {"Run": 1, "Start": start}), own]})
    assert [note.code for note in found.calculations[1].notes] == codes


def test_a_checked_result_that_has_the_name_of_a_load_cases_input_gets_a_warning():
    motor = {"method": "drive-torque", "inputs": {"power": "11 kW", "speed": "1450 rpm"}}
    shaft = {"steps": [{"name": "torque", "formula": "70 [Nm]"}, {"check": "torque <= 200 [Nm]"}]}
    found = results({"inputs": {"torque": "100 Nm"}, "load_cases": REPORT_CASES, "calculations": [JOINT, motor, shaft]})
    assert [[note.code for note in c.notes] for c in found.calculations] == [[], [], PASSED_OVER]


def test_a_check_that_lacks_its_limit_shows_the_case_that_asks_most():
    inputs = {"C": {"unit": "kN", "optional": "true"}}
    for relation, worst in (("<=", "B"), (">=", "C")):
        cases = source("c", {"A": 2, "B": 9, "C": 1})["load_cases"]
        [found] = results(one(inputs=inputs, load_cases=cases, steps=[{"check": f"F {relation} C"}])).calculations
        assert (str(found.checks[0].load_case), str(found.governing.name)) == (worst, worst)


def test_a_case_to_which_no_check_applies_is_not_shown_as_unchecked():
    cases = source("c", {"Push": 2, "Pull": -9})["load_cases"]
    text = Text(rendered(one(load_cases=cases, steps=[{"check": "F <= 5 [kN]", "when": "F > 0"}])))
    assert ("no check applies" in text, "not checked" in text) == (True, False)


def test_a_batch_column_that_every_case_of_the_report_overrides_is_refused():
    spec = {"load_cases": [{"name": "Jam", "torque": "1 Nm"}], "calculations": [JOINT]}
    done = run("batch", write(spec), write("torque [Nm]\n900\n", "o.csv"), "-o", "out")
    assert (done.exit_code, "Every load case sets this input" in done.stderr) == (2, True)


def test_auto_picks_a_product_for_the_worst_case_of_an_earlier_calculation():
    write("product;shaft_diameter [mm];bore_diameter [mm];rated_torque [Nm]\nA;30;47;500\nB;30;55;900\n", "u.csv")
    cases = [{"name": "High", "M": "100 Nm", "k": "9"}, {"name": "Low", "M": "800 Nm", "k": "1"}]
    first = {"id": "a", "load_cases": cases, "steps": [{"check": "k <= 10"}, {"check": "M > 0"}]}
    inputs = {"product": "auto", "shaft_diameter": "30 mm", "torque": "a.M", "safety_factor": "1"}
    found = results({"catalogues": ["u.csv"], "calculations": [first, {"method": "combined-load", "inputs": inputs}]})
    assert found.calculations[1].governing.product.name == "B"


def test_a_value_that_one_case_lacks_leaves_its_check_open():
    first = source("a", {"Run": 1, "Jam": 10})
    first["steps"][0]["when"] = "F < 5 [kN]"
    found = results({"calculations": [first, adding("a")]})
    assert (found.verdict, str(found.checks[0].load_case)) == ("incomplete", "Jam")
    assert "Load case “Jam”: Calculation 1 gives no value for a" in run("check", "spec.yaml").stdout


def test_a_fault_in_one_case_names_it():
    second = {"inputs": {"F": "a.R"}, "steps": [{"name": "x", "formula": "1/(F - 1 [kN])"}]}
    assert "Load case “Run”: The formula divides by zero." in error(
        {"calculations": [source("a", {"Run": 1, "Jam": 9}), second]}
    )


@pytest.mark.parametrize(
    ("check", "numbers", "worst"),
    [
        ("T <= 80 [°C]", ["25 °C", "79 °C", "-30 °C"], 1),
        ("T >= -20 [°C]", ["25 °C", "79 °C", "-19 °C"], 2),
        ("T >= -100 [MPa]", ["-90 MPa", "500 MPa"], 0),
        ("T >= 0", ["5 mm", "0.1 mm", "9 mm"], 1),
        ("T <= 80 [°C]", ["90 °C", "200 °C", "0 °C"], 1),
        ("T = 5", ["5", "7", "-1"], 2),
    ],
)
def test_without_a_utilisation_the_least_margin_is_the_worst(check, numbers, worst):
    cases = [{"name": str(index), "T": number} for index, number in enumerate(numbers)]
    [found] = results(one(load_cases=cases, steps=[{"check": check}])).calculations
    assert (str(found.governing.name), str(found.checks[0].load_case)) == (str(worst), str(worst))


def test_every_cases_warning_is_kept_with_its_name():
    cases = [
        {"name": name, "F": f"{force} kN", "T": f"{heat} °C"}
        for name, force, heat in (("A", 9, 20), ("B", 1, 300), ("C", 2, 250))
    ]
    steps = [
        {"when": "T > 200 [°C]", "note": "The grease fails.", "warning": "true"},
        {"when": "T > 100 [°C]", "note": "It is {T}.", "warning": "true"},
        {"note": "Estimate.", "warning": "true"},
        {"check": "F <= 10 [kN]"},
    ]
    notes = json.loads(run("check", write(one(load_cases=cases, steps=steps)), "--json").stdout)["calculations"][0][
        "notes"
    ]
    assert [" ".join(note["text"].split()) for note in notes] == [
        "Estimate.",
        "Load cases B, C: The grease fails.",
        "Load case “B”: It is 300 °C.",
        "Load case “C”: It is 250 °C.",
    ]


def test_the_page_shows_each_calculations_cases_and_a_check_that_fails_in_another():
    cases = [{"name": "Left", "a": "5", "b": "0"}, {"name": "Right", "a": "0", "b": "2"}]
    steps = [
        {"name": "half", "formula": "b/16"},
        {"name": "x", "formula": "a"},
        {"check": "a <= 1"},
        {"check": "b <= 1"},
    ]
    later = {"inputs": {"h": "first.half"}, "steps": [{"check": "h <= 1"}]}
    text = Text(rendered({"calculations": [{"id": "first", "load_cases": cases, "steps": steps}, later]}))
    assert "The load case “Left” governs." in text
    assert "The load case “Right” governs." in text
    assert "The load case “Right” is the worst for this check: 2 > 1." in text
    assert "Right 2 0 0.125 0" in text  # what the later calculation takes stands in the first one's table
    assert list(layout_faults("report.pdf")) == []


def random_report(chance):
    """A chain of calculations, and for each list its cases. Lists have the same names, or none in common."""
    families = {family: [f"{family}{i}" for i in range(chance.randint(2, 3))] for family in "AB"}

    def cases(key):
        names = families[chance.choice("AB")]
        return [{"name": name, key: f"{chance.randint(-9, 9)} kN"} for name in chance.sample(names, len(names))]

    spec = {"load_cases": cases("G"), "calculations": []}
    for index in range(chance.randint(2, 4)):
        earlier = chance.sample(range(index), min(index, 2))
        inputs = {f"x{i}": f"c{i}.R" for i in earlier}
        terms = [*inputs, *(["G"] if not index or chance.random() < 0.3 else [])]
        calculation = {"id": f"c{index}", "inputs": inputs}
        if chance.random() < 0.5:
            calculation["load_cases"] = cases("F")
            terms.append("F")
        formula = " + ".join(chance.choice(["{}", "-{}", "abs({})", "{}^2/9 [kN]"]).format(term) for term in terms)
        check = chance.choice(["R <= {} [kN]", "-R <= {} [kN]", "R >= -{} [kN]"]).format(chance.randint(6, 30))
        spec["calculations"].append(calculation | {"steps": [{"name": "R", "formula": formula}, {"check": check}]})
    return spec, families


def alone(spec, names):
    """The same report with no load cases, but the values of the named ones."""

    def flat(part):
        chosen = [case for case in part.get("load_cases", ()) if case["name"] in names]
        inputs = part.get("inputs", {}) | {k: v for case in chosen for k, v in case.items() if k != "name"}
        return {key: value for key, value in part.items() if key != "load_cases"} | {"inputs": inputs}

    return flat(spec) | {"calculations": [flat(calculation) for calculation in spec["calculations"]]}


@pytest.mark.parametrize("seed", range(6))
def test_a_report_fails_exactly_if_one_of_its_cases_fails_alone(seed):
    chance, verdicts = random.Random(seed), set()
    for _round in range(12):
        spec, families = random_report(chance)
        whole = results(spec)
        single = [results(alone(spec, names)) for names in itertools.product(*families.values())]
        for index, calculation in enumerate(whole.calculations):
            each = [found.calculations[index] for found in single]
            assert {case.values["R"].value for case in calculation.cases} == {c.values["R"].value for c in each}
            assert (calculation.verdict == "fail") == any(c.verdict == "fail" for c in each)
        assert (whole.verdict == "fail") == any(found.verdict == "fail" for found in single)
        verdicts.add(whole.verdict)
    assert verdicts == {"pass", "fail"}
