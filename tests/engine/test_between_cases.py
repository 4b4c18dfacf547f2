"""What must not differ between load cases, and what must not stay the same."""

import pytest

from tests.specs import SAMPLES, codes, one, own, run, verdicts, write

FAST = [{"name": "Normal", "power": "5 kW"}, {"name": "Fast", "power": "16 kW", "speed": "900 rpm"}]
BEARING = {"dynamic_rating": "26 kN", "static_rating": "15 kN", "required_life": "20000 h"}
LINKED = {"radial_load": "motor.torque/50 [mm]"}


def after_a_motor(inputs, **more):
    spec = one("bearing-life", {"inputs": {"speed": "300 rpm"}}, inputs=BEARING | inputs, **more)
    spec["calculations"].insert(0, {"id": "motor", "method": "drive-torque", "load_cases": FAST})
    return spec


@pytest.mark.parametrize("load", [LINKED, {"radial_load": "3.4 kN"}])
def test_a_shared_input_that_another_calculations_case_replaces_is_a_doubt(load):
    """(26/3.4)³ · 10⁶/60 is 24 800 h at 300 rpm, and 8300 h at 900."""
    spec = after_a_motor(load)
    assert "case-not-taken" in codes(spec)
    assert "All checks are met" not in run("check", write(spec)).stdout
    assert "doubt-accepted" in codes(after_a_motor(load, accept="case-not-taken"))
    spec["load_cases"] = spec["calculations"][0].pop("load_cases")
    assert "case-not-taken" not in codes(spec)
    assert False in verdicts(spec).values()


def test_an_own_value_gets_a_warning_only_where_those_cases_arrive():
    assert "load-cases-passed-over" in codes(after_a_motor(LINKED | {"speed": "300 rpm"}))
    for quiet in (LINKED | {"speed": "motor.speed"}, {"radial_load": "3.4 kN", "speed": "300 rpm"}):
        assert not {"load-cases-passed-over", "case-not-taken"} & set(codes(after_a_motor(quiet)))


CASES = {
    "load_cases": [{"name": "Start", "T": "900 Nm", "n": "300 rpm"}, {"name": "Run", "T": "150 Nm", "n": "6000 rpm"}]
}
SIZES = {"sizes": {"rows": [["size", "T_N [Nm]", "n_max [rpm]", "f"], ["A", 20, 14000, 1.2], ["B", 190, 7100, 1.5]]}}
SIZES["sizes"]["rows"].append(["C", 1280, 3550, 2.5])
SIZES["bands"] = {
    "rows": [["over [Nm]", "up_to [Nm]", "size", "n_max [rpm]"], [0, 190, "B", 7100], [190, 1280, "C", 3550]]
}
BY_TORQUE = [{"when": "T <= 190 [Nm]", "formula": "7100 [rpm]"}, {"formula": "3550 [rpm]"}]
BY = {"lookup": "sizes", "by": {"T_N": {"match": "next-higher", "value": "T"}}}
ROUNDED = "d = ceil(cbrt(16*T/(pi*40 [MPa]))/5 [mm])*5 [mm]"


def check(text):
    return {"name": "ok", "check": text}


@pytest.mark.parametrize(
    ("steps", "is_doubted"),
    [
        ([{"name": "c", **BY}, check("n <= c.n_max")], True),
        ([{"name": "n_max", **BY}, check("n <= n_max")], True),
        ([ROUNDED, check("pi*d*n <= 12 [m/s]")], True),
        ([ROUNDED.replace("ceil", "round"), check("pi*d*n <= 12 [m/s]")], True),
        ([check(f"pi*{ROUNDED[4:]}*n <= 12 [m/s]")], True),
        ([f"v = pi*{ROUNDED[4:]}*n", check("v <= 12 [m/s]")], True),
        ([{"name": "c", "lookup": "bands", "by": {"T": "band"}}, check("n <= c.n_max")], True),
        (["n_max = max(sizes.n_max where sizes.T_N >= T)", check("n <= n_max")], True),
        (["top(M) = max(sizes.n_max where sizes.T_N >= M)", check("n <= top(T)")], True),
        ([{"name": "n_max", "choose": BY_TORQUE}, check("n <= n_max")], True),
        ([check("n <= if(T <= 190 [Nm], 7100 [rpm], 3550 [rpm])")], True),
        ([check("T <= if(n <= 3550 [rpm], 1280 [Nm], 190 [Nm])")], False),
        ([check("if(T <= 190 [Nm], 1, 1.5)*n <= 7100 [rpm]")], False),
        (["belts = if(T <= 190 [Nm], 1, 2)", check("belts*n <= 7100 [rpm]")], True),
        (["stages = count(sizes.T_N where sizes.T_N <= T)", check("stages*n <= 20000 [rpm]")], True),
        (
            [
                {"name": "more", "formula": "20 [mm]", "when": "T > 190 [Nm]", "otherwise": 0},
                check("(30 [mm] + more)*pi*n <= 12 [m/s]"),
            ],
            True,
        ),
        ([{"name": "c", **BY, "accept": "size-per-case"}, check("n <= c.n_max")], False),
        ([{"name": "c", **BY}, check("T <= c.T_N"), check("n <= 7000 [rpm]") | {"name": "speed"}], False),
        ([{"name": "f", **BY}, check("f*n <= 20000 [rpm]")], False),
        (["d = ceil(T/1000 [Nm])*50 [mm]", check("pi*d*n <= 20 [m/s]")], False),
    ],
)
def test_a_size_that_each_case_picks_anew_is_a_doubt_where_it_meets_another_load(steps, is_doubted):
    spec = own({}, *steps, top=CASES, tables=SIZES)
    assert all(verdicts(spec).values())
    assert ("size-per-case" in codes(spec)) == is_doubted


@pytest.mark.parametrize("is_used", [False, True])
def test_so_it_is_where_a_later_calculation_takes_it(is_used):
    """The shaft of 50 mm that Start needs would run at π · 50 mm · 100/s = 15.7 m/s."""
    size = own({}, ROUNDED, top=CASES)
    if is_used:
        steps = size["calculations"][0]["steps"]
        write({"title": "Size", "inputs": {"T": {"unit": "Nm"}}, "steps": steps}, "size.yaml")
        size = own({}, {"name": "u", "use": "./size.yaml", "with": {"T": "T"}}, "d = u.d", top=CASES)
    size["calculations"].append({"id": "seal", "steps": [check("pi*c.d*n <= 12 [m/s]")]})
    said = run("check", write(size)).stdout
    assert ("picked anew" in said, "met?" in said, "All checks" in said) == (True, True, False)


@pytest.mark.parametrize(("weak", "strong"), [("S235", "S355"), (8.8, 10.9)])
def test_a_lookup_that_takes_another_groups_row_is_a_doubt(weak, strong):
    rows = [["grade", "t [mm]", "R [MPa]"], [weak, 16, 235], [weak, 100, 215], [strong, 40, 345], [strong, 63, 335]]

    def spec(typed, **by):
        step = {"name": "R", "lookup": "steels", "by": {"t": "next-higher", **by}}
        return own({"t": "50 mm", "grade": typed}, step, check("300 [MPa] <= R"), tables={"steels": {"rows": rows}})

    assert "key-left-out" in codes(spec(weak))
    assert "key-left-out" not in codes(spec(strong))
    assert (verdicts(spec(weak, grade="exact")), codes(spec(weak, grade="exact"))) == ({"ok": False}, [])


@pytest.mark.parametrize(
    ("where", "is_doubted", "is_met"),
    [
        ("parts.T_N >= T", True, True),
        ("parts.T_N >= T and parts.d = d", False, False),
        ("parts.T_N >= T/2", False, True),
    ],
)
def test_so_is_a_select_that_takes_a_row_of_another_bore(where, is_doubted, is_met):
    rows = [["part", "d [mm]", "T_N [Nm]"], ["A", 25, 200], ["B", 30, 300], ["C", 40, 600]]
    step = {"name": "part", "select": "parts", "where": where}
    spec = own({"d": "30 mm", "T": "500 Nm"}, step, tables={"parts": {"rows": rows}})
    assert (("key-left-out" in codes(spec)), verdicts(spec)) == (is_doubted, {"part": is_met})


SWING = {"load_cases": [{"name": "Pull", "s": "200 MPa"}, {"name": "Push", "s": "-100 MPa"}]}


@pytest.mark.parametrize(
    "steps",
    [
        ["r = max(s) - min(s)", check("r <= 160 [MPa]")],
        [check("max(s) - min(s) <= 160 [MPa]")],
        ["span(v) = max(v) - min(v)", check("span(s) <= 160 [MPa]")],
        [check("if(max(s) - min(s) > 160 [MPa], 2, 0) <= 1")],
    ],
)
def test_an_extreme_of_one_value_is_a_doubt(steps):
    """The stress swings by 300 MPa between the cases, and by none within each."""
    spec = own({}, *steps, top=SWING)
    assert "one-value" in codes(spec)
    assert "All checks are met" not in run("check", write(spec)).stdout


def test_an_extreme_of_a_list_is_none_even_if_it_has_one_entry():
    for values, is_met in ((["200 MPa", "-100 MPa"], False), (["200 MPa"], True)):
        spec = own({"s": values}, check("max(s) - min(s) <= 160 [MPa]"))
        assert (verdicts(spec), codes(spec)) == ({"ok": is_met}, [])


@pytest.mark.parametrize(("other", "is_doubted"), [("a.x", True), ("a.L", False)])
def test_a_case_that_replaces_an_earlier_value_is_a_doubt_if_another_input_follows_from_that(other, is_doubted):
    """With F = 30 kN, x would be 60 kN."""
    cases = [{"name": "Run"}, {"name": "Jam", "F": "30 kN"}]
    spec = own({"F": "a.F", "x": other}, check("F + x <= 60 [kN]"), load_cases=cases)
    first = {"id": "a", "inputs": {"F": "10 kN", "L": "20 kN"}, "steps": [{"name": "x", "formula": "2*F"}]}
    spec["calculations"].insert(0, first)
    assert ("case-not-taken" in codes(spec)) == is_doubted


@pytest.mark.parametrize(
    ("size", "against", "is_doubted"),
    [
        ("ceil(a.d/5 [mm])*5 [mm]", "pi*d*n <= 12 [m/s]", True),
        ("if(a.T > 200 [Nm], 50 [mm], 30 [mm])", "pi*d*n <= 12 [m/s]", True),
        ("ceil(a.d/5 [mm])*5 [mm]", "16*T/pi <= 40 [MPa]*(1 [m])^3", False),
    ],
)
def test_so_is_a_size_that_an_inputs_formula_picks(size, against, is_doubted):
    spec = own({"d": size}, check(against), top=CASES)
    spec["calculations"].insert(0, {"id": "a", "steps": [{"name": "d", "formula": "cbrt(16*T/(pi*40 [MPa]))"}]})
    spec["calculations"].insert(0, {"id": "speed", "steps": [check("n <= 9000 [rpm]")]})
    assert ("size-per-case" in codes(spec)) == is_doubted
    spec["calculations"][-1]["accept"] = "size-per-case"
    assert "size-per-case" not in codes(spec)


def test_and_one_that_is_picked_on_its_way_into_a_used_method():
    passed = {"shaft_diameter": ROUNDED[4:], "torque": "T", "key_length": "50 mm", "yield_strength": "600 MPa"}
    steps = {"name": "key", "use": "shaft-key", "with": passed}, check("pi*key.shaft_diameter*n <= 12 [m/s]")
    assert "size-per-case" in codes(own({}, *steps, top=CASES))


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_no_sample_has_a_doubt(sample):
    assert run("check", sample, "--strict").exit_code == 0


@pytest.mark.parametrize(
    ("steps", "is_doubted"),
    [
        (["z = ceil(F/5 [kN])", check("F/(z*500 [N/mm]) >= 4 [mm]")], True),
        (["s = F/(ceil(F/5 [kN])*500 [N/mm])", check("s >= 4 [mm]")], True),
        (["z = ceil(F/5 [kN])", check("F/(z*500 [N/mm]) >= 1 [mm]")], False),
        (["z = ceil(F/5 [kN])", check("F/z <= 5 [kN]")], False),
    ],
)
def test_a_size_is_a_doubt_if_the_one_that_is_built_fails_under_the_light_load(steps, is_doubted):
    """Full needs 8 mounts. Empty presses those by 4 kN/(8 · 500 N/mm) = 1 mm."""
    spec = own({}, *steps, load_cases=[{"name": "Full", "F": "40 kN"}, {"name": "Empty", "F": "4 kN"}])
    assert (verdicts(spec), "size-per-case" in codes(spec)) == ({"ok": True}, is_doubted)


@pytest.mark.parametrize(
    ("jam", "taken", "is_doubted"),
    [("430 Nm", "t.T", True), ("430 Nm", "2*t.T/2", True), ("430 Nm", "c.T", False), ("390 Nm", "t.T", False)],
)
def test_a_case_that_replaces_a_value_in_one_of_two_calculations_is_a_doubt_in_the_other(jam, taken, is_doubted):
    spec = own({"T": "t.T"}, check("T <= 450 [Nm]"), load_cases=[{"name": "Run"}, {"name": "Jam", "T": jam}])
    spec["calculations"].insert(0, {"id": "t", "inputs": {"M": "300 Nm"}, "steps": [{"name": "T", "formula": "M"}]})
    spec["calculations"].append({"id": "hub", "inputs": {"T": taken}, "steps": [check("T <= 397 [Nm]")]})
    assert ("case-not-taken" in codes(spec)) == is_doubted


@pytest.mark.parametrize(("jam", "is_doubted"), [("350 Nm", True), ("240 Nm", False)])
def test_a_later_case_that_would_overload_the_calculation_whose_value_it_replaces_is_a_doubt(jam, is_doubted):
    """The key carries 0.9 · 300 N/mm² · 3 mm · 20 mm · 15 mm = 243 Nm."""
    inputs = {"shaft_diameter": "30 mm", "key_length": "28 mm", "yield_strength": "300 MPa", "torque": "200 Nm"}
    spec = one("shaft-key", inputs=inputs)
    cases = [{"name": "Run"}, {"name": "Jam", "T": jam}]
    later = {"inputs": {"T": "c.torque"}, "load_cases": cases, "steps": [{"check": "T <= 400 [Nm]"}]}
    spec["calculations"].append(later)
    assert ("Doubt on c: A load case of calculation 2" in run("check", write(spec)).stdout) == is_doubted


def test_a_calculation_in_which_no_check_applies_gets_a_warning():
    steps = [{"check": "F <= 10 [kN]", "when": "d < 20 [mm]"}, {"check": "F <= 20 [kN]", "when": "d > 20 [mm]"}]
    for size, found in (("20 mm", ["case-not-checked", "condition-gap"]), ("21 mm", [])):
        spec = own({"F": "30 kN", "d": size}, *steps)
        spec["calculations"].insert(0, {"inputs": {"x": "1"}, "steps": [{"check": "x > 0"}]})
        assert codes(spec) == found


@pytest.mark.parametrize(("grade", "is_doubted"), [("8.8", True), ("4.6", True), ("10.9", False)])
def test_an_input_that_no_step_uses_can_only_be_meant_as_a_key(grade, is_doubted):
    rows = [["size", "grade", "R [kN]"], ["M10", 10.9, 48], ["M12", 8.8, 49]]
    step = {"name": "R", "lookup": "t", "by": {"size": "exact"}}
    spec = own({"size": "M10", "grade": grade}, step, check("40 [kN] <= R"), tables={"t": {"rows": rows}})
    assert ("key-left-out" in codes(spec)) == is_doubted


@pytest.mark.parametrize("is_shared", [False, True])
def test_a_select_among_an_inputs_rows_asks_for_the_bore_too(is_shared):
    rows = [{"name": "A", "d": "30 mm", "C": "20 kN"}, {"name": "B", "d": "40 mm", "C": "32 kN"}]
    spec = own({"t": rows}, {"name": "b", "select": "t", "where": "t.C >= 25 [kN]"})
    (spec if is_shared else spec["calculations"][0]).setdefault("inputs", {})["d"] = "30 mm"
    spec["calculations"][:0] = [{"steps": [check("d > 0")]}] * is_shared
    assert "key-left-out" in codes(spec)
