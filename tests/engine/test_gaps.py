"""A value that falls between the conditions of the checks, and a product on another size."""

import pytest

from tests.specs import as_json, codes, error, one, own, run, write

OTHER = {"check": "d > 0 [mm]"}
STRUT = {"F": "30 kN", "F_J": "25 kN", "F_E": "28 kN", "F_y": "60 kN", "d": "20 mm"}


def checks(first, second):
    return {"name": "short", "check": "F <= F_J", "when": first}, {"name": "long", "check": "F <= F_E", "when": second}


def doubts(spec):
    return [note["code"] for note in as_json(spec)["notes"] if note["level"] == "doubt"]


GAPS = {
    "the border itself": ({}, checks("d < 20 [mm]", "d > 20 [mm]")),
    "a border in two spellings": ({"L": "2 m"}, ("lam = L/d", *checks("lam > 100", "L < 100*d"))),
    "a stretch": ({"L": "1900 mm"}, checks("L/d < 89", "105 <= L/d")),
    "beyond the last": ({}, checks("d <= 10 [mm]", "d > 10 [mm] and d <= 16 [mm]")),
    "a limit with a name": ({"d_0": "2 cm"}, checks("d < d_0", "d > d_0")),
    "a third word": ({"kind": "impact"}, checks('kind = "static"', 'kind = "fatigue"')),
    "a third number": ({"z": "3"}, checks("z = 1", "z = 2")),
    "another limit that holds": ({}, (*checks("d < 20 [mm]", "d > 20 [mm]"), {"check": "F <= F_y"})),
    "values that are left out too": (
        {},
        (
            {"name": "a", "formula": "F/F_J", "when": "d < 20 [mm]"},
            {"name": "b", "formula": "F/F_E", "when": "d > 20 [mm]"},
            {"check": "a <= 1", "when": "d < 20 [mm]"},
            {"check": "b <= 1", "when": "d > 20 [mm]"},
        ),
    ),
    "one row": (
        {"r": [{"s": "5 mm", "P": "1 kN"}, {"s": "10 mm", "P": "30 kN"}, {"s": "15 mm", "P": "1 kN"}]},
        ({"check": "r.P <= F_J", "when": "r.s < 10 [mm]"}, {"check": "r.P <= F_E", "when": "r.s > 10 [mm]"}),
    ),
}
NO_GAPS = {
    "one applies": ({"F": "20 kN"}, checks("d <= 20 [mm]", "d > 20 [mm]")),
    "one has the border": ({"L": "2 m", "F": "26 kN"}, ("lam = L/d", *checks("lam > 100", "L <= 100*d"))),
    "both would be met": ({"F": "20 kN"}, checks("d < 20 [mm]", "d > 20 [mm]")),
    "one within the other": ({}, checks("d > 30 [mm]", "d > 40 [mm]")),
    "neither tension nor compression": ({"N": "0 kN"}, checks("N > 0", "N < 0")),
    "both for another kind": ({"z": "2"}, checks("z = 1 and d < 20 [mm]", "z = 1 and d > 20 [mm]")),
    "about different things": (
        {"T": "20 °C", "KV": "10 J"},
        ({"check": "KV >= 27 [J]", "when": "T < -20 [°C]"}, {"check": "F <= F_E", "when": "T > 300 [°C]"}),
    ),
    "they only tighten a check": (
        {"T": "20 °C", "F_J": "32 kN"},
        (
            {"check": "F <= F_J"},
            {"check": "F <= 0.8*F_J", "when": "T < -20 [°C]"},
            {"check": "F <= 0.7*F_J", "when": "T > 200 [°C]"},
        ),
    ),
}


@pytest.mark.parametrize("name", GAPS)
def test_a_value_between_the_conditions_is_a_doubt(name):
    inputs, steps = GAPS[name]
    spec = own(STRUT | inputs, OTHER, *steps)
    assert doubts(spec) == ["condition-gap"]
    assert "All checks are met" not in run("check", write(spec)).stdout
    assert doubts(own(STRUT | inputs, OTHER, *steps, accept="condition-gap")) == []


@pytest.mark.parametrize("name", NO_GAPS)
def test_conditions_that_share_out_nothing_stay_quiet(name):
    inputs, steps = NO_GAPS[name]
    assert doubts(own(STRUT | inputs, OTHER, *steps)) == []


def test_it_names_the_value_of_the_load_case_and_either_step_may_accept_it():
    cases = [{"name": "Thin", "d": "10 mm", "F": "1 kN"}, {"name": "Middle"}]
    first, second = checks("d < 20 [mm]", "d > 20 [mm]")
    said = run("check", write(own(STRUT, first, second, load_cases=cases))).stdout
    assert "With d = 20 mm, none of these applies: short, long." in said.replace("\xa0", " ")
    assert doubts(own(STRUT, first, second | {"accept": "condition-gap"}, load_cases=cases)) == []


def test_it_is_found_between_used_methods_and_within_one():
    inputs = {name: {"unit": "mm" if name == "d" else "kN"} for name in ("F", "F_J", "F_E", "d")}
    write({"inputs": inputs, "steps": checks("d < 20 [mm]", "d > 20 [mm]")}, "strut.yaml")
    use = {"name": "u", "use": "./strut.yaml", "with": {name: name for name in inputs}}
    assert doubts(own(STRUT, OTHER, use)) == ["condition-gap"]
    either = use | {"when": "d < 20 [mm]"}, use | {"name": "v", "when": "d > 20 [mm]"}
    assert doubts(own(STRUT, OTHER, *either)) == ["condition-gap"]


def joint(**inputs):
    """The catalogue has this unit for a shaft of 25 mm."""
    return one("combined-load", inputs={"product": "25050.0125", "torque": "100 Nm", "safety_factor": 2, **inputs})


def test_a_product_on_another_shaft_is_a_doubt():
    spec = joint(shaft_diameter="30 mm")
    assert doubts(spec) == ["differs-from-product"]
    assert "met?" in run("check", write(spec)).stdout
    spec["calculations"][0]["accept"] = "differs-from-product"
    assert doubts(spec) == []
    assert doubts(joint() | {"inputs": {"shaft_diameter": "30 mm"}}) == ["differs-from-product"]


def test_its_own_size_in_another_unit_and_an_entered_rating_are_none():
    assert codes(joint(shaft_diameter="2.5 cm")) == codes(joint())
    assert "differs-from-product" in codes(joint(rated_torque="300 Nm"))
    assert doubts(joint(rated_torque="300 Nm")) == []


def test_parentheses_in_a_condition_get_a_hint():
    grouped = own(STRUT, {"check": "F <= F_J", "when": "F > 0 and (d = 8 [mm] or d = 10 [mm])"})
    assert "A condition has no parentheses" in error(grouped)
    assert "A condition has no parentheses" not in error(own(STRUT, "x = abs(F < F_J)"))


@pytest.mark.parametrize(
    ("first", "second", "x", "is_doubted"),
    [
        ("x > 60", "x > 105", 150, True),
        ("x > 60", "105 < x and x < 200", 150, True),
        ("x <= 105", "x <= 60", 50, True),
        ("x > 60", "x > 105", 80, False),  # the right case is taken
        ("x > 105", "x > 60", 150, False),
        ("x <= 60", "x <= 105", 50, False),
        ("x > 60", "x > 105 or x < 10", 150, False),
        ("x > 60 and x < 200", "x > 105", 150, False),
    ],
)
def test_a_case_that_an_earlier_one_hides_is_a_doubt(first, second, x, is_doubted):
    cases = [{"when": first, "formula": "1"}, {"when": second, "formula": "2"}, {"formula": "3"}]
    assert doubts(own({"x": x}, {"name": "k", "choose": cases})) == ["never-reached"] * is_doubted


def test_a_word_with_an_ending_is_tried_as_the_one_that_a_condition_asks_for():
    rows = [{"kind": "weld", "s": "100 MPa"}, {"kind": "welded", "s": "220 MPa"}]
    assert doubts(own({"r": rows}, {"check": "r.s <= 210 [MPa]", "when": 'r.kind = "weld"'})) == ["value-passed-over"]


@pytest.mark.parametrize(("hub", "level"), [("70 mm", "doubt"), ("90 mm", "warning")])
def test_two_picks_for_one_joint_are_a_doubt_if_neither_passes_both(hub, level):
    """K is √(350/150) = 1.53, so the hub needs 65 mm around A and 77 mm around B. Only B carries 600 Nm."""
    header = "product;maker;shaft_diameter [mm];bore_diameter [mm];hub_pressure [MPa];rated_torque [Nm]"
    write(f"{header}\nA;Halder;30;42;100;500\nB;Halder;30;50;100;700\n", "units.csv")
    top = {"catalogues": ["units.csv"]}
    size = {"product": "auto", "shaft_diameter": "30 mm"}
    spec = one("clamping-unit-hub", top, inputs=size | {"hub_yield": "250 MPa", "hub_diameter": hub})
    spec["calculations"].append({"method": "combined-load", "inputs": size | {"torque": "300 Nm", "safety_factor": 2}})
    assert [note["level"] for note in as_json(spec)["notes"] if note["code"] == "different-products"] == [level]


BOLTS = [["over [kN]", "up_to [kN]", "d [mm]", "A [mm^2]"], [0, 14, 8, 36.6], [14, 23, 10, 58], [23, "-", 12, 84.3]]
PICKS = [
    [{"name": "b", "lookup": "t", "by": {"Fz": {"match": "band", "value": "F"}}}, "A = b.A"],
    [{"name": "b", "select": "t", "where": "t.A*400 [MPa] >= min(F, 30 [kN])"}, "A = b.A"],
    ["A = min(ceil(F/22 [kN]), 2)*58 [mm^2]"],
]


@pytest.mark.parametrize("pick", PICKS)
@pytest.mark.parametrize(("stress", "low", "high", "is_doubted"), [(640, 24, 200, True), (360, 15, 22, False)])
def test_a_load_that_is_found_with_another_size_is_a_doubt(pick, stress, low, high, is_doubted):
    """20 kN takes 58 mm². That carries 20.9 kN at 360 MPa, and 37.1 kN at 640 MPa, where a larger one is picked."""
    solve = {"name": "F_y", "solve": f"s = {stress} [MPa]", "vary": "F", "between": [f"{low} kN", f"{high} kN"]}
    spec = own({"F": "20 kN"}, *pick, "s = F/A", solve, tables={"t": {"rows": BOLTS}})
    assert doubts(spec) == ["size-per-case"] * is_doubted


def test_what_goes_by_a_size_that_is_varied_follows_it():
    solve = {"name": "d_min", "solve": "F/A = 300 [MPa]", "vary": "d", "between": ["8.5 mm", "9.5 mm"]}
    area = "A = pi*d^2/4 - ceil(d/5 [mm])*1 [mm^2]"
    assert doubts(own({"F": "20 kN", "d": "12 mm"}, area, solve)) == []


@pytest.mark.parametrize(("first", "second", "is_doubted"), [(60, 105, True), (105, 60, False)])
def test_a_nested_if_hides_a_case_too(first, second, is_doubted):
    formula = f"2*if(x > {first}, 1, if(x > {second}, 2, 3))"
    for step in (f"k = {formula}", {"check": f"{formula} > 0"}):
        assert doubts(own({"x": 130}, step)) == ["never-reached"] * is_doubted


@pytest.mark.parametrize(("load", "is_doubted"), [("a + b", True), ("F + a + b", False)])
def test_a_gap_in_which_the_load_vanishes_is_a_doubt_but_no_surcharge_is_none(load, is_doubted):
    thin = {"name": "a", "formula": "1.2*F", "when": "d < 20 [mm]", "otherwise": 0}
    thick = {"name": "b", "formula": "1.5*F", "when": "d > 20 [mm]", "otherwise": 0}
    assert doubts(own(STRUT, thin, thick, {"check": f"{load} <= F_y"})) == ["condition-gap"] * is_doubted
