"""Units and numbers as machine designers type them."""

import math

import pytest

from tests.pages import Text
from tests.specs import codes, error, one, own, rendered, values, verdicts


def declared(typed, unit):
    return values(own({"x": {"value": typed, "unit": unit}}, "y = x"))["y"]


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("Ø40", "mm", 40),
        ("⌀ 40,5 mm", "cm", 4.05),
        ('1 7/16"', "mm", 36.5125),
        ("1-1/2 in", "mm", 38.1),
        ('¾"', "mm", 19.05),
        ("20°10'", "°", 20 + 1 / 6),
        ("-0° 30′ 18″", "°", -0.505),
        ("110 ft-lb", "Nm", 110 * 0.3048 * 4.4482216152605),
        ("3500 in-lbs", "Nm", 3500 * 0.0254 * 4.4482216152605),
        ("6 kg/cm²", "bar", 6 * 0.980665),
        ("2 kgm", "Nm", 2 * 9.80665),
        ("10 lbs", "kg", 4.5359237),
        ("1 MPa√m", "N/mm^1.5", math.sqrt(1000)),
        ("1 ksi√in", "MPa*m^(1/2)", 6.894757293168361 * math.sqrt(0.0254)),
        ("2 a", "h", 17532),
        ("3 kΩ mA", "V", 3),
        ("20 °C", "K", 293.15),
        ("32 °F", "K", 273.15),
    ],
)
def test_a_value_is_read_as_a_drawing_has_it(typed, unit, expected):
    assert declared(typed, unit) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "unit"),
    [("Ø1.5", "in"), ('17/16"', "mm"), ("1 1/3 in", "mm"), ("20°70'", "°"), ("5 lb", "Nm"), ("20 C", "°C")],
)
def test_what_could_mean_two_things_is_refused(typed, unit):
    assert "spec.yaml:" in error(own({"x": {"value": typed, "unit": unit}}, "y = x"))


def test_a_temperature_for_a_methods_input_in_kelvin_is_still_refused_since_a_difference_may_be_meant():
    cases = [{"name": "Hot", "x": "20 °C"}]
    assert "cannot be converted" in error(own({"x": {"unit": "K"}}, "y = x", load_cases=cases))


def test_the_page_prints_the_force_the_minutes_the_root_and_the_prime():
    inputs = {"T": {"value": "110 ft-lb", "unit": "Nm"}, "a": "20°10'", "K": "50 MPa√m", "sigma'_b": "3"}
    text = Text(rendered(own(inputs, "y = sigma'_b*sin(a)"))).whole.replace("\u00a0", " ")
    assert [part for part in ("110 ft·lbf", "sin(20°10′)", "MPa·√m", "σ′") if part not in text] == []


def test_equal_values_in_units_with_roots_are_equal():
    assert verdicts(own({"a": "5 N/mm^1.5", "b": "5 MPa√mm"}, {"name": "k", "check": "a = b"})) == {"k": True}


def test_the_new_units_take_no_name_away_from_a_value_or_a_size():
    chart = {"chart": "y", "over": "x", "limit": "100/A", "between": ["1/d", "2/d"]}
    assert values(own({"x": "1", "A": "4", "d": "2"}, "y = x", chart))["y"] == 1
    tables = {"t": {"rows": [["size", "form", "b"], ["Ø40", "1a", 5], ["Ø50", "1b", 6]]}}
    lookup = {"name": "b", "lookup": "t", "by": {"size": "exact"}}
    assert values(own({"size": "Ø50"}, lookup, tables=tables))["b"] == 6
    assert values(own({"d": "Ø50"}, "r = d/2"))["r"] == 25


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("round(2.5) + round(-2.5) + round(0.49)", 0),
        ("cbrt(-27)", -3),
        ("mod(-1, 3)", 2),
        ("sign(-2 [mm])", -1),
        ("atan2(-1, -1)/1 [°]", -135),
        ("atan2(0, -1)/pi", 1),
        ("cosh(2)^2 - sinh(2)^2", 1),
    ],
)
def test_the_further_functions_give_their_values(formula, expected):
    assert values(own({}, {"name": "y", "formula": formula, "unit": "1"}))["y"] == pytest.approx(expected, abs=1e-40)


@pytest.mark.parametrize(
    ("speed", "check", "expected"),
    [
        ("10 Hz", "n <= v/r", True),
        ("10 1/s", "n <= v/r", True),
        ("10 Hz", "f <= P/M", True),
        ("10 Hz", "f <= v/r", False),
        ("10 Hz", "2*pi*n <= v/r", False),
    ],
)
def test_a_shafts_speed_in_hertz_raises_the_doubt_that_one_in_rpm_does(speed, check, expected):
    inputs = {"n": speed, "f": speed, "v": "2 m/s", "r": "100 mm", "P": "1 kW", "M": "1 Nm"}
    assert (codes(own(inputs, {"check": check})) == ["turns-without-pi"]) == expected
    assert codes(own(inputs, {"name": "n_max", "formula": "v/r", "unit": "Hz"})) == ["turns-without-pi"]


def test_a_bare_zero_beside_load_cases_on_two_scales_raises_a_doubt():
    cases = [{"name": "A", "T": "40 °F"}, {"name": "B", "T": "-5 °C"}]
    assert codes(one(load_cases=cases, steps=[{"check": "T > 0"}])) == ["temperature-as-difference"]
    assert codes(one(load_cases=cases, steps=[{"check": "T > 0 [°C]"}])) == []


@pytest.mark.parametrize(
    ("check", "doubted"),
    [
        ("n^2 <= k/m", True),
        ("(2*pi*n)^2 <= k/m", False),
        ("n^2 <= k/(4*pi^2*m)", False),
        ("n^2 <= (4000 [rpm])^2", False),
    ],
)
def test_a_squared_speed_against_a_squared_angular_velocity_raises_a_doubt(check, doubted):
    assert (
        codes(own({"n": "3000 rpm", "k": "100 N/mm", "m": "2 kg"}, {"check": check})) == ["turns-without-pi"] * doubted
    )
