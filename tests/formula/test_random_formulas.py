"""Seeded properties: the value, the printed symbols and the printed numbers of random formulas."""

import random
from decimal import Decimal

import pytest

import reporter
from reporter.document.maths.equations import worked
from reporter.language import language_for
from reporter.writers.typeset.breaking import unfolded
from tests.calculator import M, compute, linear, recomputes
from tests.specs import one, results, values

NAMES = "abcd"


def formula(chance, depth):
    """With no more parentheses than it happens to get, so that precedence is tested too."""
    if depth == 0 or chance.random() < 0.12:
        return chance.choice([*NAMES, *NAMES, "2", "3", "0.7", "12.5", "pi"])
    x, y = formula(chance, depth - 1), formula(chance, depth - 1)
    forms = [
        f"{x} + {y}",
        f"{x} - {y}",
        f"{x}*{y}",
        f"{x}/{y}",
        f"({x})*({y})",
        f"({x})/({y})",
        f"{x} - ({y})",
        f"-{x}",
    ]
    forms += [f"-({x})", f"({x})^2", f"({x})^-1", f"a^2*{x}", f"2^(b/c)/{x}", f"abs({x})^(1/3)", f"sqrt(abs({x}))"]
    forms += [f"min({x}, {y})", f"max({x}, {y})", f"sin({x})", f"atan({x})*d", f"ln(1 + abs({x}))", f"exp(cos({x}))"]
    return chance.choice(forms)


@pytest.mark.parametrize("seed", range(30))
def test_value_symbols_and_numbers_all_mean_the_typed_formula(seed):
    chance, compared = random.Random(seed), 0
    for _round in range(12):
        inputs = {
            name: f"{chance.choice([1, 1, -1]) * chance.uniform(0.3, 9):.{chance.randint(1, 5)}f}" for name in NAMES
        }
        first, second = formula(chance, 2), formula(chance, 4)
        known = {name: M.mpf(text) for name, text in inputs.items() if name != "d"}
        try:  # d is a rounded intermediate result
            known["d"] = compute(f"({first})/7", names=known | {"d": M.mpf(inputs["d"])})
            expected = compute(second, names=known)
        except ZeroDivisionError:
            continue
        if not all(1e-20 < abs(number) < 1e20 for number in (expected, known["d"])):
            continue
        inputs["z"] = inputs.pop("d")
        steps = [
            {"name": "d", "formula": f"({first})/7".replace("d", "z"), "unit": "1"},
            {"name": "x", "formula": second, "unit": "1"},
        ]
        line = results(one(inputs=inputs, steps=steps)).calculations[0].governing.steps[-1].line
        assert line.value.value == pytest.approx(float(expected), rel=1e-12), second
        for code in ("en", "de"):
            row = worked(line, language_for(code))
            parts = linear(row).split(" = ")
            if len(parts) == 4:
                assert M.almosteq(compute(parts[1], code == "de", known), expected, 1e-30), (second, parts[1])
                assert recomputes(row, code == "de"), linear(row)
                narrow = linear(unfolded(row, 70, 9.5)).split(" = ")[1]
                assert "|" in narrow or M.almosteq(compute(narrow, code == "de", known), expected, 1e-30), narrow
                compared += 1
    assert compared > 6


@pytest.mark.parametrize("seed", range(10))
def test_a_change_of_input_units_changes_no_result(seed):
    chance = random.Random(seed)
    factors = {
        "F": {"N": "1", "kN": "0.001", "daN": "0.1"},
        "L": {"in": "1", "mm": "25.4", "m": "0.0254"},
        "d": {"mm": "1", "cm": "0.1", "µm": "1000"},
        "p": {"MPa": "1", "bar": "10", "N/cm²": "100"},
    }
    numbers = {name: Decimal(chance.randint(11, 9999)) / 10 for name in factors}
    stresses = ["p", "F/d^2", "F*L/d^3", "sqrt(p*F)/L", "max(p, F/(L*d))", "p*sin(d/L)", "p*(L/d)^0.3"]
    steps = [{"name": "x", "formula": " + ".join(chance.sample(stresses, 3)), "unit": "N/mm^2"}]

    def computed():
        units = {name: chance.choice(list(factors[name])) for name in factors}
        inputs = {name: f"{numbers[name] * Decimal(factors[name][unit]):f} {unit}" for name, unit in units.items()}
        return values(one(inputs=inputs, steps=steps))["x"]

    assert len({computed() for _round in range(5)}) == 1


def test_mangled_formulas_give_a_result_or_our_own_error():
    chance, outcomes = random.Random(1), set()
    pieces = [*"()[]^*/+-,.<=é_ 0", "**", "[mm]", "e9", "sqrt(", "__import__", "9^9", "²", "'", "{", "\\"]
    for _round in range(400):
        text = formula(chance, 2)
        at = chance.randrange(len(text) + 1)
        text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(2) :]
        try:
            outcomes.add(
                type(values(one(inputs=dict.fromkeys(NAMES, "2"), steps=[{"name": "x", "formula": text}]))["x"])
            )
        except reporter.SpecError as error:
            outcomes.add(type(error))
    assert outcomes == {float, reporter.SpecError}
