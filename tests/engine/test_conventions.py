"""Turns, radians, degrees, per cent and temperatures: where the right value is plain, it is given."""

import math
import random
from decimal import Decimal

import pytest

from tests.calculator import faulty_lines
from tests.pages import Text
from tests.specs import codes, error, one, own, rendered, results, write

OMEGA = 2 * math.pi * 1450 / 60


def quiet(spec):
    """The last calculation's values, which must come with no note and with lines that recompute."""
    found = results(spec)
    assert [str(note.text) for calculation in found.calculations for note in calculation.notes] == []
    assert faulty_lines(found) == []
    return {name: value.value for name, value in found.calculations[-1].values.items()}


def formula(inputs, text, **more):
    return one(inputs=inputs, steps=[{"name": "x", "formula": text, **more}])


def passed_on(text, unit, later):
    first = {
        "id": "a",
        "inputs": {"n": "1450 rpm", "v": "3 m/s", "r": "20 mm"},
        "steps": [{"name": "w", "formula": text, "unit": unit}],
    }
    return {"calculations": [first, later]}


@pytest.mark.parametrize("unit", ["1/s", "rad/s", "1/min"])
def test_an_angular_velocity_is_passed_on_as_one_in_any_spelling(unit):
    motor = {"method": "drive-torque", "inputs": {"power": "11 kW", "speed": "a.w"}}
    assert quiet(passed_on("2*pi*n", unit, motor))["torque"] == pytest.approx(11000 / OMEGA)
    for declared in ("a.w", {"value": "a.w", "unit": "rad/s"}):
        own = {"inputs": {"w": declared, "M": "100 Nm"}, "steps": [{"name": "P", "formula": "M*w", "unit": "W"}]}
        assert quiet(passed_on("2*pi*n", unit, own))["P"] == pytest.approx(100 * OMEGA)


@pytest.mark.parametrize(
    ("text", "later"),
    [
        ("v/r", {"method": "drive-torque", "inputs": {"power": "11 kW", "speed": "a.w"}}),
        ("v/r", {"inputs": {"w": "a.w"}, "steps": [{"check": "w <= 3000 [rpm]"}]}),
        ("2*pi*n", {"inputs": {"w": {"value": "a.w", "unit": "1/s"}}, "steps": [{"check": "w > 0"}]}),
        ("2*pi*n", {"inputs": {"w": "a.w"}, "steps": [{"check": "w >= 3000 [rpm]"}]}),
        ("2*pi*n", {"inputs": {"w": "a.w"}, "steps": [{"name": "P", "formula": "2*pi*w*1 [Nm]"}]}),
        ("n/2", {"inputs": {"w": "a.w"}, "steps": [{"name": "P", "formula": "w*1 [Nm]"}]}),
    ],
)
def test_a_doubt_about_turns_reaches_across_calculations(text, later):
    assert [(c.id != "a", doubt.code) for c, doubt in results(passed_on(text, "1/s", later)).doubts] == [
        (True, "turns-without-pi")
    ]


@pytest.mark.parametrize(
    ("value", "work_unit", "text"),
    [
        ("1450 rpm", "rad/s", "M*n"),
        ("1450 rpm", "rad/s", "2*pi*n*M"),
        (f"{OMEGA:.12f} rad/s", "rpm", "M*n"),
        (f"{OMEGA:.12f} rad/s", "rpm", "2*pi*n*M"),
    ],
)
def test_a_work_unit_never_hides_a_two_pi(value, work_unit, text):
    inputs = {"n": {"value": value, "work_unit": work_unit}, "M": "100 Nm"}
    spec = one(inputs=inputs, steps=[{"name": "x", "formula": text, "unit": "W"}, {"check": f"{text} <= 11 [kW]"}])
    assert (quiet(spec)["x"], results(spec).verdict) == (pytest.approx(100 * OMEGA), "fail")


SPEEDS = {"n": "1450 rpm", "w": f"{OMEGA:.12f} rad/s", "t": "2 s", "M": "10 Nm", "P": "2 kW", "phi": "720°"}


@pytest.mark.parametrize(
    ("text", "unit", "shown", "value"),
    [
        ("w/(2*pi*n)", None, "", 1),
        ("M*w/P", None, "", OMEGA / 200),
        ("phi/(2*pi)", None, "", 2),
        ("w*t/(2*pi)", None, "", 1450 / 30),
        ("w*t", None, "°", 1450 * 12),
        ("tan(phi/16) - phi/16", None, "", 1 - math.pi / 4),
        ("pi - phi", None, "°", -540),
        ("360 [°]*n*t", None, "°", 1450 * 12),
        ("180 [°]/pi*P/P", None, "°", 180 / math.pi),
        ("(phi^2)^0.5", None, "°", 720),
        ("n", "rad/s", "rad/s", OMEGA),
        ("w", "rpm", "rpm", 1450),
        ("n", "°/s", "°/s", 8700),
    ],
)
def test_a_result_gets_the_unit_and_the_value_that_it_has(text, unit, shown, value):
    spec = formula(SPEEDS, text, **({"unit": unit} if unit else {}))
    assert (quiet(spec)["x"], results(spec).calculations[0].values["x"].unit.text) == (pytest.approx(value), shown)


OMEGA_TABLE = {"t": {"rows": [["w [1/s]", "k"], ["0", "0"], ["300", "3"]]}}
OMEGA_TABLE["limits"] = {"rows": [["d [mm]", "omega_max [1/s]"], ["3", "104"]]}


@pytest.mark.parametrize(
    ("inputs", "steps"),
    [
        ({"w": {"value": "150 1/s", "unit": "rad/s"}}, [{"check": "w > 0"}]),
        ({"omega": "1500 rpm"}, [{"name": "x", "formula": "omega^2", "numbers_in": {"omega": "1/s"}}]),
        ({"d": "3 mm"}, [{"name": "x", "lookup": "limits", "by": {"d": "exact"}}]),
        ({"omega_k": "100 1/s", "n": "1450 rpm"}, [{"check": "n <= 0.8*omega_k"}]),
        ({"v": "2 m/s", "d": "400 mm"}, [{"name": "w", "formula": "v/(pi*d)", "unit": "rad/s"}]),
        ({"w": {"value": "150 rad/s", "unit": "1/s"}}, [{"check": "w > 0"}]),
        ({"w": "150 rad/s"}, [{"name": "k", "lookup": "t", "by": {"w": "interpolate"}}]),
        ({"w": "150 rad/s"}, [{"name": "x", "formula": "2*w", "numbers_in": {"w": "1/s"}}]),
        (
            {"n": "9 rpm"},
            [{"name": "w", "formula": "pi*n/30", "numbers_in": {"n": "rpm"}, "unit": "1/s"}, {"check": "n < w"}],
        ),
        ({"n": "9 rpm", "L": "1 m", "c": "4 m^2/s"}, [{"name": "w", "formula": "(pi/L)^2*c"}, {"check": "n <= 0.7*w"}]),
    ],
)
def test_one_per_second_is_in_doubt_where_it_may_count_either(inputs, steps):
    found = results(one(inputs=inputs, tables=OMEGA_TABLE, steps=steps))
    assert [doubt.code for _calculation, doubt in found.doubts] == ["turns-without-pi"]


def test_an_angular_velocity_in_one_per_second_keeps_its_number_in_an_empirical_formula():
    steps = [
        {"name": "omega", "formula": "2*pi*n", "unit": "1/s"},
        {"name": "x", "formula": "omega/7", "numbers_in": {"omega": "1/s"}},
    ]
    assert quiet(one(inputs={"n": "60 rpm"}, steps=steps))["x"] == pytest.approx(math.tau / 7)


def test_a_range_and_a_table_in_radians_give_a_speed_in_turns():
    tables = {"t": {"rows": [["d [mm]", "n_max [rad/s]"], ["10", "300"], ["30", "100"]]}}
    steps = [
        {"name": "n_max", "lookup": "t", "by": {"d": "interpolate"}, "unit": "rpm"},
        {"name": "n", "solve": "2*pi*n*M = P", "between": ["150 rad/s", "250 rad/s"], "unit": "rpm"},
    ]
    found = quiet(one(inputs={"d": "20 mm", "M": "10 Nm", "P": "2 kW"}, tables=tables, steps=steps))
    assert (found["n_max"], found["n"]) == (pytest.approx(6000 / math.pi),) * 2


def test_a_cell_in_turns_is_not_taken_for_its_columns_radians():
    tables = {"t": {"rows": [["n [rad/s]", "k"], ["0", "1"], ["50 Hz", "2"]]}}
    assert "one unit" in error(
        one(inputs={"n": "1 rpm"}, tables=tables, steps=[{"name": "k", "lookup": "t", "by": {"n": "interpolate"}}])
    )


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("G*sin(alpha)", "N", 500),
        ("G*cos(2*alpha)", "N", 500),
        ("G*cos(90 - alpha)", "N", 500),
        ("G*cos(pi/2 - alpha)", "N", 500),
        ("pi - 2*asin(G/2000) + alpha", "°", 150),
        ("G*sin(alpha*pi/180)", "N", 500),
        ("G*sin(alpha/57.29578)", "N", 500),
        ("G*tan(alpha/2 + atan(1/sqrt(3)))", "N", 1000),
        ("G*(1 + alpha/60)*sin(alpha)", "N", 750),
        ("alpha + atan(G/1000)", "°", 75),
        ("alpha + atan(G/1000)*180/pi", "°", 75),
    ],
)
@pytest.mark.parametrize("typed", ["30°", "0.5235987755983 rad"])
def test_an_empirical_formula_in_degrees_works_as_a_calculator_in_degrees(text, unit, value, typed):
    spec = formula({"G": "1 kN", "alpha": typed}, text, numbers_in={"G": "N", "alpha": "°"}, unit=unit)
    found = results(spec)
    assert (found.calculations[0].values["x"].value, found.doubts) == (pytest.approx(value), ())


def test_the_page_shows_the_degrees_of_an_empirical_formula():
    spec = formula({"G": "1 kN", "alpha": "30°"}, "G*sin(alpha)", numbers_in={"G": "N", "alpha": "°"}, unit="N")
    assert "1000 × sin(30°) = 500 N" in Text(rendered(spec))


@pytest.mark.parametrize(
    ("typed", "text", "value"),
    [
        ("20 °F", "abs(T)", 20),
        ("-20 °F", "abs(T)", 20),
        ("20 °F", "max(T, 0)", 20),
        ("-5 °F", "max(T, 0)", 0),
        ("-5 °C", "abs(T)", 5),
    ],
)
def test_a_temperature_keeps_its_own_scale(typed, text, value):
    found = results(formula({"T": typed}, text))
    assert (found.calculations[0].values["x"].value, faulty_lines(found)) == (value, [])


def test_a_bare_zero_and_a_magnitude_count_on_the_scale_of_fahrenheit():
    found = results(one(inputs={"T": {"value": "20 °F", "magnitude": "true"}}, steps=[{"check": "T <= 0"}]))
    assert (found.calculations[0].values["T"].value, found.verdict) == (20, "fail")


# How many of each unit one of the first is. The factors with π are exact to 30 digits.
PI = Decimal("3.14159265358979323846264338328")
UNITS = {
    "length": {"in": 1, "mm": Decimal("25.4"), "m": Decimal("0.0254")},
    "speed": {"Hz": 1, "rpm": 60, "1/min": 60, "1/s": 1, "rad/s": 2 * PI, "°/s": 360},
    "moment": {"Nm": 1, "kNm": Decimal("0.001"), "Ncm": 100},
    "angle": {"°": 1, "rad": PI / 180, "mrad": PI * 1000 / 180},
    "share": {"%": 1, "‰": 10},
    "heat": {"°C": 1, "°F": Decimal("1.8")},
}


def retyped_design(numbers, chance):
    """One design, with each input, each column of its table and each column of its catalogue in any unit."""

    def number(value, kind, unit):
        return f"{Decimal(value) * UNITS[kind][unit] + 32 * (unit == '°F'):f}"

    def typed(value, kind):
        unit = chance.choice(list(UNITS[kind]))
        return f"{number(value, kind, unit)} {unit}"

    def table(kinds, rows):
        units = {name: chance.choice(list(UNITS[kind])) for name, kind in kinds.items()}
        cells = [
            [number(v, kind, units[name]) for v, (name, kind) in zip(row, kinds.items(), strict=True)] for row in rows
        ]
        return [[f"{name} [{unit}]" for name, unit in units.items()], *cells]

    rows = table({"n_max": "speed", "M_max": "moment", "d": "length"}, [(40, 300, 2), (30, 900, 2)])
    write("\n".join(",".join([name, *row]) for name, row in zip(["product", "A", "B"], rows, strict=True)), "list.csv")
    declared = {"n": "rpm", "n_max": "rpm", "M": "Nm", "M_max": "Nm", "d": "mm", "alpha": "°", "eta": "%", "T": "°C"}
    method = {
        "decimal_sign": "point",
        "inputs": {"product": {"catalogue": "true"}} | {name: {"unit": unit} for name, unit in declared.items()},
        "tables": {
            "by_speed": {"rows": table({"n": "speed", "loss": "share"}, [(0, 1), (20, 5), (60, 20)])},
            "by_heat": {"rows": table({"T": "heat", "n_hot": "speed"}, [(-40, 50), (60, 40), (160, 10)])},
            "by_angle": {"rows": table({"alpha": "angle", "M_add": "moment"}, [(0, 0), (45, 20), (100, 90)])},
        },
        "steps": [
            {"name": "loss", "lookup": "by_speed", "by": {"n": "interpolate"}, "unit": "%"},
            {"name": "n_hot", "lookup": "by_heat", "by": {"T": "interpolate"}, "unit": "rpm"},
            {"name": "M_add", "lookup": "by_angle", "by": {"alpha": "next-higher"}, "unit": "Nm"},
            {"name": "M_all", "formula": "(M*cos(alpha) + M_add)/(eta - loss)", "unit": "Nm"},
            {"name": "v", "formula": "pi*d*n", "unit": "m/s"},
            {"name": "k", "formula": "(n/1000)^0.3*sin(alpha)", "numbers_in": {"n": "rpm", "alpha": "°"}},
            {"check": "M_all <= M_max"},
            {"check": "n <= min(n_max, n_hot)"},
        ],
    }
    write(method, "m.yaml")
    kinds = {"n": "speed", "M": "moment", "d": "length", "alpha": "angle", "eta": "share", "T": "heat"}
    inputs = {name: typed(numbers[name], kind) for name, kind in kinds.items()}
    return results(one("./m.yaml", {"catalogues": ["list.csv"]}, inputs=inputs | {"product": "auto"}))


@pytest.mark.parametrize("seed", range(12))
def test_retyping_an_input_a_table_or_a_catalogue_in_another_unit_changes_nothing(seed):
    chance = random.Random(seed)
    ranges = {"n": (1, 45), "M": (50, 700), "alpha": (1, 80), "eta": (70, 99), "T": (-30, 150)}
    numbers = {
        name: Decimal(chance.randint(10 * low, 10 * high)) / 10 + Decimal("0.03")
        for name, (low, high) in ranges.items()
    }
    first, *others = (retyped_design(numbers | {"d": 2}, chance) for _round in range(5))

    def summary(found):
        [calculation] = found.calculations
        return [check.passed for check in found.checks], calculation.governing.product.name

    for other in others:
        wanted = {name: value.value for name, value in first.calculations[0].values.items()}
        assert {name: value.value for name, value in other.calculations[0].values.items()} == pytest.approx(
            wanted, rel=1e-12
        )
        assert summary(other) == summary(first)
        assert faulty_lines(other, chance.choice(["en", "de"])) == []


@pytest.mark.parametrize(("limit", "is_doubted"), [("0.25 1/m", True), ("0.25 °/m", False), ("4 mrad/m", False)])
def test_an_input_for_a_twist_needs_its_angle(limit, is_doubted):
    inputs = {"T": "500 Nm", "G": "80 GPa", "d": "45 mm", "lim": limit}
    spec = own(inputs, {"name": "t", "formula": "32*T/(G*pi*d^4)", "unit": "°/m"}, {"check": "t <= lim"})
    assert ("angle-without-unit" in codes(spec)) == is_doubted


@pytest.mark.parametrize(
    ("step", "is_doubted"),
    [({"check": "ED <= 40"}, True), ({"check": "100 - ED >= 50"}, True), ({"check": "ED <= 0.9"}, False)],
)
def test_a_bare_input_that_gets_a_percentage_later_is_one(step, is_doubted):
    spec = own({"ED": "0.25"}, step, load_cases=[{"name": "A"}, {"name": "B", "ED": "60 %"}])
    assert ("percent-without-unit" in codes(spec)) == is_doubted


@pytest.mark.parametrize(
    ("formula", "is_doubted"),
    [
        ("min(k,0,8)", True),
        ("2*max(0,8*k,k)", True),
        ("min(k, 0, 8)", False),
        ("max(k,1)", False),
        ("min(k,k*0.5,2)", False),
    ],
)
def test_a_comma_between_digits_may_be_a_decimal_sign(formula, is_doubted):
    assert ("decimal-sign-assumed" in codes(own({"k": "0.9"}, f"x = {formula}"))) == is_doubted


@pytest.mark.parametrize(
    ("inputs", "check", "words"),
    [
        ({"T": "400 K"}, "T <= 100 [°C]", "K is a temperature difference"),
        ({"a": "68 °F", "b": "176 °F"}, "b - a <= 100 [°F]", "“100 [°F]” (°F)"),
        ({"M": "333 ft-lb", "d": "1 in"}, "32*M/(pi*d^3) <= 36 [ksi]", "For a force, write lbf"),
        ({"F": "2 kN"}, "F <= 4000 [lbs]", "For a force, write lbf"),
    ],
)
def test_unlike_sides_get_a_hint(inputs, check, words):
    assert words in error(own(inputs, {"check": check}))


@pytest.mark.parametrize(
    ("formula", "is_doubted"),
    [
        *((own, True) for own in ("a + b", "a", "abs(a)", "max(a, b)", "sqrt(a^2 + b^2)", "1 - a", "1 - a*b", "2*a")),
        *((own, False) for own in ("1 + a", "a/b", "1/a", "i*a")),
    ],
)
def test_a_step_without_a_unit_keeps_its_percentages(formula, is_doubted):
    spec = own({"a": "4 %", "b": "3 %", "i": "4"}, f"e = {formula}", {"check": "e <= 3"})
    assert ("percent-without-unit" in codes(spec)) == is_doubted


@pytest.mark.parametrize(
    ("formula", "is_doubted"), [("M*N", True), ("M*N/t", True), ("2*pi*M*N", False), ("E*N", False), ("F*s*N", False)]
)
def test_a_number_of_turns_needs_its_2_pi_beside_a_torque(formula, is_doubted):
    inputs = {"M": "100 Nm", "n": "1500 rpm", "t": "2 s", "E": "5 J", "F": "2 kN", "s": "30 mm"}
    assert ("turns-without-pi" in codes(own(inputs, "N = n*t", f"W = {formula}"))) == is_doubted


@pytest.mark.parametrize(
    ("formula", "is_doubted"),
    [
        ("(b - a)*5/9", True),
        ("9/5*e*L*(b - a)", True),
        ("e*L*(b - a)/1.8", True),
        ("e*L*(b - a)", False),
        ("L*5/9", False),
    ],
)
def test_the_factor_between_fahrenheit_and_kelvin_converts_twice(formula, is_doubted):
    spec = own({"a": "68 °F", "b": "158 °F", "e": "12e-6 1/K", "L": "1 m"}, f"x = {formula}")
    assert ("conversion-factor" in codes(spec)) == is_doubted


@pytest.mark.parametrize(
    ("angle", "rate", "is_doubted"), [("3", "100 Nm/°", True), ("3 °", "100 Nm/°", False), ("3", "100 Nm/rad", False)]
)
def test_a_rate_per_degree_needs_an_angle_with_a_unit(angle, rate, is_doubted):
    check, inputs = {"check": "T >= 400 [Nm]"}, {"phi": angle, "c": rate}
    for steps in (
        [{"check": "c*phi >= 400 [Nm]"}],
        ["T = c*phi", check],
        [{"name": "T", "formula": "c*phi", "unit": "Nm"}, check],
    ):
        assert ("angle-without-unit" in codes(own(inputs, *steps))) == is_doubted


@pytest.mark.parametrize(
    ("formula", "unit", "is_doubted"),
    [("n*t", "°", True), ("2*pi*n*t", "°", False), ("n/t", "rad/s^2", True), ("2*pi*n/t", "rad/s^2", False)],
)
def test_turns_that_are_looked_up_among_angles_are_in_doubt(formula, unit, is_doubted):
    tables = {"k": {"rows": [[f"x [{unit}]", "K"], [0, 0], [720, 1]]}}
    lookup = {"name": "K", "lookup": "k", "by": {"x": "interpolate"}}
    spec = own({"n": "60 rpm", "t": "1 s"}, f"x = {formula}", lookup, tables=tables)
    assert codes(spec) == ["turns-without-pi"] * is_doubted


@pytest.mark.parametrize(("formula", "is_doubted"), [("2*pi/t", True), ("1/t", False)])
def test_the_cases_of_a_choice_count_alike(formula, is_doubted):
    step = {"name": "x", "choose": [{"when": "t > 0", "formula": formula}, {"formula": "n"}]}
    assert codes(own({"n": "60 rpm", "t": "1 s"}, step)) == ["turns-without-pi"] * is_doubted


@pytest.mark.parametrize("formula", ["{} >= 22.5 [°]", "cos({}) <= 0.93"])
def test_a_gradient_is_no_angle(formula):
    """atan 0.4 is 21.8°, and 0.4 rad is 22.9°."""
    assert codes(own({"s": "40 %"}, {"check": formula.format("s")})) == ["angle-without-unit"]
    assert codes(own({"s": "40 %"}, {"check": formula.format("atan(s)")})) == []
    assert codes(own({"s": "2 %"}, {"check": formula.format("s")})) == []


@pytest.mark.parametrize(
    ("right", "slip", "unit"),
    [
        ("V*n", "V*2*pi*n", "l/min"),
        ("p*V*n", "2*pi*n*p*V", "kW"),
        ("P*n", "P*2*pi*n", "mm/s"),
        ("v/P", "v/(2*pi*P)", "rpm"),
        ("V*w/(2*pi)", "V*w", "l/min"),
        ("p*V/(2*pi)", "2*pi*p*V", "Nm"),
        ("2*pi*v/P", "v/P/pi", "rad/s"),
        ("pi*d^2/4*P*n", "d*w*P*d", "cm^3/min"),
        ("2*pi*n*p*V/(2*pi)", "2*pi*n*p*V*2*pi", "kW"),
    ],
)
def test_an_amount_per_turn_takes_no_pi_beside_a_speed(right, slip, unit):
    inputs = {"V": "20 cm^3/rev", "P": "5 mm/rev", "n": "600 rpm", "w": "60 rad/s", "v": "1 m/s"}
    inputs |= {"p": "100 bar", "d": "10 mm"}
    assert codes(own(inputs, {"name": "x", "formula": right, "unit": unit})) == []
    assert set(codes(own(inputs, {"name": "x", "formula": slip, "unit": unit}))) == {"turns-without-pi"}


@pytest.mark.parametrize(
    ("right", "slip", "unit"),
    [("M*w", "M*w/(2*pi)", "kW"), ("P/w", "P/(w/(2*pi))", "Nm"), ("n/4", "n/(2*pi)/4", "rpm")],
)
def test_a_speed_that_is_divided_by_pi_for_nothing_is_in_doubt(right, slip, unit):
    inputs = {"M": "20 Nm", "P": "5 kW", "n": "600 rpm", "w": "60 rad/s"}
    assert codes(own(inputs, {"name": "x", "formula": right, "unit": unit})) == []
    assert codes(own(inputs, {"name": "x", "formula": slip, "unit": unit})) == ["turns-without-pi"]


@pytest.mark.parametrize(
    ("formula", "is_doubted"),
    [
        ("p/(R*(T - 0 [°C]))", True),
        ("V*(T - 0 [°C])/(T_0 - 0 [°C])", True),
        ("p/(R*(T - 0 [°C] + 273.15 [K]))", False),
        ("p*a*(T - 0 [°C])", False),
        ("R*(T - 0 [°C])", False),
    ],
)
def test_a_gas_law_does_not_count_from_freezing(formula, is_doubted):
    inputs = {"T": "150 °C", "T_0": "20 °C", "p": "8 bar", "R": "287 J/(kg K)", "V": "1 l", "a": "11e-6 1/K"}
    assert set(codes(own(inputs, f"x = {formula}"))) == ({"temperature-as-difference"} if is_doubted else set())
    in_two_steps = own(inputs, "t = T - 0 [°C]", "x = " + formula.replace("T - 0 [°C]", "t"))
    assert bool(codes(in_two_steps)) == is_doubted
