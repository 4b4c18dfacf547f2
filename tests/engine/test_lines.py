"""A printed line gives its result, also on a calculator that knows no units."""

import random

import pytest

from reporter.document.maths.equations import worked
from reporter.document.maths.items import Amount
from reporter.language import language_for
from tests.calculator import faulty_lines, linear, recomputes
from tests.pages import Text
from tests.specs import one, rendered, results, run

INPUTS = {"d": "500 mm", "n": "58.6 1/min", "L": "2 m", "F": "5 kN", "G": "800 N", "alpha": "30°", "q": "1.5 ‰"}
INPUTS |= {"T": "68 °F", "dT": "10 K", "k": "10 N/mm", "m": "4 kg"}


@pytest.mark.parametrize(
    ("formula", "unit", "printed"),
    [
        ("pi*d*n", "m/s", "π × 500 mm × 58.6 min⁻¹ = 92 049 mm/min = 1.534 m/s"),  # 92 048.7/60 000
        ("F*d", "Nm", "F · d = 5 kN × 500 mm = 2500 Nm"),
        ("G*d", "Nm", "800 N × 500 mm = 400 000 N·mm = 400 Nm"),
        ("L + d", "mm", "L + d = 2000 mm + 500 mm = 2500 mm"),
        ("d + 0.1 [m]", "mm", "d + 0.1 m = 500 mm + 100 mm = 600 mm"),
        ("G/F", "%", "((800 N)/(5000 N)) = 0.16 = 16 %"),
        ("d/L", "°", "((500 mm)/(2000 mm)) = 0.25 rad = 14.32°"),
        ("d*alpha", "mm", "500 mm × 0.5236 rad = 261.8 mm"),
        ("exp(0.3*alpha)", "1", "exp(0.3 × 0.5236 rad) = 1.170"),
        ("d*(1 + q)", "mm", "500 mm × (1 + 0.0015) = 500.8 mm"),
        ("T + dT", "°F", "20 °C + 10 K = 30 °C = 86 °F"),
        ("sqrt(k/m)", "rad/s", "((((10 000 N/m)/(4 kg)))^(1/2)) = 50 rad/s"),
    ],
)
def test_the_digits_alone_give_what_is_printed_next(formula, unit, printed):
    found = results(one(inputs=INPUTS, steps=[{"name": "x", "formula": formula, "unit": unit}]))
    line = " ".join(linear(worked(found.calculations[0].governing.steps[0].line, language_for("en"))).split())
    assert line.endswith(f" = {printed}")
    assert faulty_lines(found) == []


@pytest.mark.parametrize(
    "line",
    [
        "v = π × 500 mm × 58.6 min⁻¹ = 1.534 m/s",
        "v = π × 500 mm × 58.6 min⁻¹ = 92049 mm/min = 1.544 m/s",
        "v = π × 500 mm × 58.6 min⁻¹ = 92049 mm/s = 92.05 m/s",
        "x = 2 m + 500 mm = 2500 mm",
        "x = 2 × 3 = 8",
    ],
)
def test_the_calculator_finds_a_line_that_cannot_be_redone(line):
    for unit in ("mm", "min", "m"):
        line = line.replace(f" {unit}", f"\u00a0{unit}")
    assert not recomputes((Amount(line),))


UNITS = {
    "F": ["N", "kN", "daN", "lbf"],
    "L": ["mm", "m", "in"],
    "d": ["mm", "cm", "µm"],
    "p": ["MPa", "bar", "N/mm^2", "GPa"],
    "M": ["Nm", "Nmm", "kNm", "lbf ft"],
    "m": ["kg", "g", "t"],
    "n": ["rpm", "1/s", "Hz"],
    "t": ["s", "min", "h"],
    "a": ["°", "rad", "mrad"],
    "q": ["%", "‰"],
}
FORCES = ["F", "p*d^2", "M/L", "m*L*(2*pi*n)^2", "sqrt(F*M/d)", "m*d/t^2", "2.5 [kN]", "p*L*d", "k"]
FACTORS = ["1", "sin(a)^2", "(1 + q)", "(L/d)^0.3", "ln(2 + L/d)", "atan(d/L)", "(1 + a)", "2^(q/3)", "n*t", "q"]


@pytest.mark.parametrize("seed", range(20))
def test_every_line_recomputes_with_units_lookups_and_interpolation(seed):
    chance = random.Random(seed)

    def force():
        return f"{chance.choice(FORCES)}*{chance.choice(FACTORS)}"

    for _round in range(6):
        inputs = {n: f"{chance.uniform(1, 9):.{chance.randint(1, 4)}f} {chance.choice(u)}" for n, u in UNITS.items()}
        key, cell = chance.choice(["mm", "m", "in"]), chance.choice(UNITS["F"])
        rows = [
            [f"L [{key}]", "0", "7", "9000"],
            ["0", "1", "2.5", "4"],
            ["3", "2", "7", "9"],
            ["99999", "5", "8", "30"],
        ]
        table = {
            "rows": rows,
            "across": {"name": "n", "unit": chance.choice(["rpm", "rad/s"])},
            "cells": {"unit": cell},
        }
        mix = chance.choice(["{} + {}", "{} - {}", "max({}, {})", "sqrt(({})^2 + ({})^2)", "abs({} - {})"])
        steps = [
            {
                "name": "k",
                "lookup": "t",
                "by": {"L": "interpolate", "n": "interpolate"},
                "unit": chance.choice(UNITS["F"]),
            },
            {"name": "x", "formula": mix.format(force(), force()), "unit": chance.choice(UNITS["F"])},
            {"name": "y", "formula": "x*L/(d^3)", "unit": chance.choice(UNITS["p"]), "round": "up", "digits": "3"},
            {"name": "z", "formula": "atan(x/F) + a", "unit": chance.choice(UNITS["a"])},
            {"name": "r", "solve": "r*F = 2*M", "between": ["1e-9 mm", "1e9 m"], "unit": chance.choice(UNITS["L"])},
            {"check": f"{force()} <= {force()}"},
        ]
        found = results(one(inputs=inputs, tables={"t": table}, steps=steps))
        assert faulty_lines(found, chance.choice(["en", "de"])) == []


def test_a_line_that_does_not_recompute_gets_a_warning(lines_that_do_not_recompute):
    steps = [{"name": "b", "formula": "a/3"}, {"name": "x", "formula": "(3*b - a)*10^60 + 1"}]
    spec = one(inputs={"a": "1"}, steps=steps)
    assert Text(rendered(spec)).whole.count("The printed numbers do not give") == 2  # in the summary, and at the line
    assert "Warning on c: x: The printed numbers do not give the printed result" in run("check", "spec.yaml").stdout
    assert lines_that_do_not_recompute
    lines_that_do_not_recompute.clear()
