"""Formulas that are right on a pocket calculator, because they convert their units by hand."""

import random
import re

import pytest

from tests.specs import codes, error, own

# Each unit with its size in N and mm.
UNITS = {
    "F": {"N": 1, "kN": 1e3},
    "L": {"mm": 1, "m": 1e3},
    "d": {"mm": 1, "m": 1e3, "µm": 1e-3},
    "A": {"mm^2": 1, "cm^2": 100, "m^2": 1e6},
    "W": {"mm^3": 1, "cm^3": 1e3},
    "M": {"Nmm": 1, "Nm": 1e3, "kNm": 1e6},
    "S": {"MPa": 1, "GPa": 1e3},
    "e": {"%": 0.01, "‰": 1e-3, "mm/m": 1e-3, "µm/m": 1e-6, "ppm": 1e-6},
}
EQUATIONS = ["S = F/A", "S = M/W", "M = F*L", "d = L*e", "L = L*(1 + e)", "L = L + d", "F = S*e*A", "d = F*L/(S*A)"]


def converted(factor):
    return "" if factor == 1 else f"*{factor:.0f}" if factor > 1 else f"/{1 / factor:.0f}"


def by_hand(formula, sizes):
    return re.sub(r"\w+", lambda x: f"({x[0]}{converted(sizes[x[0]])})" if x[0] in sizes else x[0], formula)


def forms(formula, unit):
    step, check = {"name": "x", "formula": formula}, {"check": "x <= limit"}
    direct = [[{"check": f"{formula} <= {limit}"}] for limit in ("limit", "limit/2")]
    return [*direct, [step, check], [step | {"unit": unit}, check]]


@pytest.mark.parametrize("seed", range(60))
def test_it_is_in_doubt_whatever_the_units_and_the_right_form_is_not(seed):
    pick = random.Random(seed).choice
    result, formula = pick(EQUATIONS).split(" = ")
    units = {name: pick(list(UNITS[name])) for name in re.findall(r"[A-Za-z]", formula)}
    unit, sizes = pick(list(UNITS[result])), {name: UNITS[name][own] for name, own in units.items()}
    slip = f"({by_hand(formula, sizes)}){converted(1 / UNITS[result][unit])}"
    inputs = {name: f"1.5 {own}" for name, own in units.items()} | {"limit": f"5 {unit}"}
    for right, wrong in zip(forms(formula, unit), forms(slip, unit), strict=True):
        assert codes(own(inputs, *right)) == []
        assert ("conversion-factor" in codes(own(inputs, *wrong))) == bool(re.search(r"\d0", slip)), slip


@pytest.mark.parametrize(
    ("inputs", "formula", "limit"),
    [
        ({"E": "210 GPa", "eps": "2000 µm/m"}, "E*eps*1e-6", "355 MPa"),
        ({"d": "100 mm", "x": "1.5 ‰"}, "d*(1 + x/1000)", "100.1 mm"),
        ({"F": "900 lbf", "L": "2 ft"}, "F*L*12/12000", "1 kip ft"),
        ({"F": "900 lbf", "v": "20 ft/s"}, "F*v/550", "20 hp"),
        ({"m": "3 t"}, "m*9.81 [m/s^2]/1000", "20 kN"),
        ({"F": "5 kN"}, "F*0.3 [m]/1000", "1 kNm"),
        ({"m": "900 kg", "g": "9.81 m/s^2"}, "m*g*0.001", "5 kN"),
        ({"rho": "1000 kg/m^3", "g": "9.81 m/s^2", "h": "80 m"}, "rho*g*h/1e5", "6 bar"),
    ],
)
def test_it_is_found_also_if_a_later_step_meets_the_limit(inputs, formula, limit):
    spec = own(inputs | {"limit": limit}, f"y = {formula}", "u = y/limit", {"check": "u <= 1"})
    assert codes(spec) == ["conversion-factor"]
    spec["calculations"][0]["steps"][0]["accept"] = "conversion-factor"
    assert codes(spec) == ["doubt-accepted"]


def test_a_single_value_is_doubted_only_against_a_limit_in_that_unit():
    assert codes(own({"F": "9000 N"}, "x = F/1000", {"check": "x <= 5 [kN]"})) == ["conversion-factor"]
    assert codes(own({"L": "2000 mm", "y": "1 mm"}, "x = L/1000", {"check": "y <= x"})) == []


@pytest.mark.parametrize(
    ("inputs", "formula", "hint"),
    [
        ({"x": "50 W/mK"}, "x", "W/(m K)"),
        ({"x": "460 J/kgK"}, "x", "J/(kg K)"),
        ({"x": "2.5 rev"}, "x", "A number of turns is a plain number."),
        ({"x": "1 in"}, "x + 1/2 [in]", "the unit belongs to the last number alone"),
        ({"x": "2"}, "x*10^5 [MPa]", "2.1e5 [MPa]"),
    ],
)
def test_a_usual_way_to_write_a_unit_gets_the_way_that_works(inputs, formula, hint):
    assert hint in error(own(inputs, f"y = {formula}"))


@pytest.mark.parametrize(
    ("slip", "right", "limit", "code"),
    [
        ("180 - 60*(D - d)/a", "pi - (D - d)/a", "160 [°]", "angle-without-unit"),  # 150°, and 151.4°
        ("100 - 25*d/D", "1 - d/D/4", "95 [%]", "percent-without-unit"),  # 93.75 %
    ],
)
def test_a_ratio_that_counts_degrees_or_per_cent_is_in_doubt_at_its_check(slip, right, limit, code):
    inputs = {"D": "400 mm", "d": "100 mm", "a": "600 mm"}
    for formula, expected in ((slip, [code]), (right, [])):
        assert codes(own(inputs, {"check": f"{formula} >= {limit}"})) == expected
        assert codes(own(inputs, f"x = {formula}", {"check": f"x >= {limit}"})) == expected


@pytest.mark.parametrize(
    ("inputs", "slip", "right"),
    [
        ({"F": "30000 N", "R": "50 kN", "S": "2"}, "F/1000 <= R/S", "F <= R/S"),
        ({"w": "5 mm", "L": "1.2 m"}, "w/1000 <= L/300", "w <= L/1000"),
        ({"w": "2 in", "L": "24 ft"}, "w/12 <= L/360", "w <= L/360"),
        ({"F": "1 kN", "k": "400 N/mm", "L": "900 mm"}, "F*1000/k <= L/1000", "F/k <= L/1000"),
    ],
)
def test_it_is_found_beside_a_limit_with_a_factor_of_its_own(inputs, slip, right):
    assert codes(own(inputs, {"check": slip})) == ["conversion-factor"]
    assert codes(own(inputs, {"check": right})) == []
