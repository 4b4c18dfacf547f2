from pathlib import Path

import pytest

from tests.specs import error, one, values

INPUTS = {"F": "5 kN", "d": "30 mm", "a": "2", "T": "20 °C"}


def with_formula(text, **step):
    return one(inputs=INPUTS, steps=[{"name": "x", "formula": text, **step}])


def test_a_syntax_error_points_at_its_column():
    first, text, mark = error(with_formula("F*(d + *2)")).splitlines()
    assert "Column 8" in first
    assert text[mark.index("^") :] == "*2)"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("F + d", ["“F” (N)", "“d” (mm)"]),
        ("sqr(a)", ["sqrt"]),
        ("1,5*a", ["decimal sign is the point"]),
        ("2 a", ["Write *"]),
        ("max(0,8*a, 2)", ["decimal sign is the point"]),
        ("T - 400 [K]", ["absolute zero", "temperature difference", "T = 20 °C"]),
        ("sin(d)", ["plain number"]),
        ("F/(a - 2)", ["x:", "zero", "F = 5 kN", "a = 2"]),
        ("sqrt(1 - a)", ["x:", "negative", "a = 2"]),
        ("ln(a - 2)", ["logarithm"]),
        ("asin(a)", ["−1 to 1"]),
        ("tan(90 [°])", ["right angle"]),
        ("a^999^999", ["too large"]),
        ("T*a", ["°C", "product"]),
        ("(" * 60 + "a" + ")" * 60, ["50 levels"]),
        ("a+" * 1001 + "a", ["2000 characters"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_faulty_formula_is_refused_with_its_cause(text, words):
    message = error(with_formula(text))
    assert message.startswith("spec.yaml:")
    assert [word for word in words if word not in message] == []


def test_a_formula_never_runs_code():
    error(with_formula("open('ran', 'w')"))
    error(with_formula("a.__class__"))
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("T + 5 [K]", "°C", 25),
        ("T", "°F", 68),
        ("212 [°F] - T", "K", 80),
        ("floor(sqrt(a)^2) + ceil(0.1 + 0.2 - 0.3)", "1", 2),
        ("sin(180 [°])", "1", 0),
        ("log10(1000)", "1", 3),
        ("(" * 49 + "a" + ")" * 49, "1", 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_exact_values_stay_exact(text, unit, expected):
    assert values(with_formula(text, unit=unit))["x"] == expected
