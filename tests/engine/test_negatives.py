"""A design that is far off may turn a value negative, which keeps to any upper limit."""

import pytest

from tests.specs import codes, own, run, verdicts, write

STEEL = {"s_a": "120 MPa", "s_m": "700 MPa", "R_m": "600 MPa"}
PIPE = {"p": "16 bar", "D": "600 mm", "t": "4 mm", "c": "5 mm"}
BEAM = {"q": "5 kN/m", "L": "2 m"}
MOMENT = "M(x) = 1 [kN]*(L - x) - q*(L - x)^2/2"


def check(text, name="ok", **more):
    return {"name": name, "check": text, **more}


def chosen(when):
    return {"name": "P", "choose": [{"when": when, "formula": "F_r"}, {"formula": "0.56*F_r + 1.5*abs(F_a)"}]}


def is_doubted(spec):
    assert all(verdicts(spec).values())
    return "negative-value" in codes(spec)


@pytest.mark.parametrize(
    ("inputs", "steps"),
    [
        (STEEL, ["s = s_a/(1 - s_m/R_m)", check("s <= 800 [MPa]")]),  # −720 MPa
        (STEEL, ["s = s_m + s_a/(1 - s_m/R_m) + 100 [MPa]", check("s <= 250 [MPa]")]),  # 80 MPa
        (STEEL, [check("250 [MPa] >= s_a/(1 - s_m/R_m)")]),
        (STEEL | {"s_m": ["100 MPa", "700 MPa"]}, ["s = s_a/(1 - s_m/R_m)", check("max(s) <= 250 [MPa]")]),
        (STEEL, [{"name": "f(x)", "formula": "s_a/(1 - x/R_m)"}, check("f(s_m) <= 800 [MPa]")]),
        (PIPE, ["e = t - c", "A = 2*e", "s = p*D/A", check("s <= 500 [MPa]")]),  # −480 MPa
        (PIPE, ["D_min = D*p/(p - 20 [bar])", check("D >= D_min")]),
        (PIPE, [{"name": "k", "formula": "D/(t - 5)", "numbers_in": {"D": "mm", "t": "mm"}}, check("k <= 700")]),
        ({"s": "-300 MPa"}, [check("s <= 200 [MPa]")]),
        ({"s": ["100 MPa", "-300 MPa"]}, [check("s <= 200 [MPa]")]),
        ({"s": "-300 MPa"}, [check("200 [MPa] >= s")]),
        ({"F_r": "2 kN", "F_a": "-10 kN"}, [chosen("F_a/F_r <= 0.3"), check("P <= 10 [kN]")]),
        ({"s": "-300 MPa"}, [check("s <= 200 [MPa]"), check("s >= -400 [MPa]", "low", when="s > 0")]),
        (STEEL, ["s = s_a/(1 - s_m/R_m)", check("abs(s) <= 800 [MPa]")]),
        (STEEL, ["s = s_a/(1 - s_m/R_m)", check("sqrt(s^2 + 3*s_a^2) <= 800 [MPa]")]),
        (PIPE, ["W = t^4 - c^4", check("abs(p*D^4/W) <= 1e12 [MPa]")]),
        ({"s_1": "100 MPa", "s_2": "-180 MPa"}, ["s = max(s_1, s_2)", check("s <= 160 [MPa]")]),
        ({"M": ["200 Nm", "-900 Nm"]}, [check("max(M) <= 500 [Nm]")]),
        (BEAM, [MOMENT, check("maximum(M(x), x, 0, L) <= 500 [Nm]")]),  # 100 Nm, and −8 kNm at the wall
    ],
)
def test_a_check_that_is_met_by_a_sign_is_a_doubt(inputs, steps):
    spec = own(inputs, *steps)
    assert is_doubted(spec)
    assert "All checks are met" not in run("check", write(spec)).stdout


@pytest.mark.parametrize(
    ("inputs", "steps"),
    [
        (STEEL | {"s_m": "200 MPa"}, ["s = s_a/(1 - s_m/R_m)", check("s <= 250 [MPa]")]),
        ({"eta": 3}, ["V = 1/(1 - eta^2)", check("abs(V) <= 2")]),
        ({"eta": 3}, ["V = sqrt(1/(1 - eta^2)^2)", check("V <= 2")]),
        ({"i_0": 3}, ["i = 1/(1 - i_0)", check("i_0 <= 4")]),
        (PIPE, ["m = (D - t)/(t - c)", check("m >= -600")]),
        ({"s_1": "100 MPa", "s_2": "-80 MPa"}, [check("max(s_1, s_2) <= 160 [MPa]")]),
        ({"s": "-180 MPa"}, [check("max(s, 0 [MPa]) <= 160 [MPa]")]),
        ({"M": ["200 Nm", "-900 Nm"]}, [check("max(M) - min(M) <= 2 [kNm]")]),
        ({"x": ["200 mm", "-900 mm"]}, [check("max(x) <= 500 [mm]")]),
        (BEAM, [MOMENT, check("maximum(abs(M(x)), x, 0, L) <= 9 [kNm]")]),
        ({"s": "100 MPa", "f": "-300 MPa"}, [check("s >= f"), check("s <= 200 [MPa]", "high")]),
        ({"F_r": "2 kN", "F_a": "-10 kN"}, [chosen("F_a <= 0"), check("P <= 10 [kN]")]),
        ({"F_r": "2 kN", "F_a": "1 kN", "x": "-9 m"}, [chosen("x <= 1 [m]"), check("P <= 10 [kN]")]),
        ({"s": "-100 MPa"}, [check("s <= 200 [MPa]")]),
        ({"s": "-300 MPa"}, [check("s <= 200 [MPa]"), check("s >= -400 [MPa]", "low")]),
        ({"s": "-300 MPa"}, [check("s <= 200 [MPa]"), check("abs(s) <= 400 [MPa]", "size")]),
        ({"s": "100 MPa", "f": "300 MPa"}, [check("-f <= s")]),
        ({"T": "-40 °C"}, [check("T <= 20 [°C]")]),
        ({"s": "-300 MPa"}, [check("s <= 200 [MPa]", accept="negative-value")]),
    ],
)
def test_a_sign_that_is_meant_raises_none(inputs, steps):
    assert not is_doubted(own(inputs, *steps))


def test_the_doubt_comes_from_any_load_case_and_reaches_a_later_calculation():
    cases = [{"name": "Run", "s_m": "200 MPa"}, {"name": "Jam", "s_m": "700 MPa"}]
    spec = own({"s_a": "120 MPa", "R_m": "600 MPa"}, "s = s_a/(1 - s_m/R_m)", load_cases=cases)
    spec["calculations"].append({"id": "later", "inputs": {"s": "c.s"}, "steps": [check("s <= 800 [MPa]")]})
    said = run("check", write(spec)).stdout
    assert ("met?" in said, "Doubt on c: s: It divides" in said) == (True, True)


@pytest.mark.parametrize(
    ("force", "where", "is_wrong"),
    [
        ("30 kN", "10 [MPa]/(1 - F/bolt.A/640 [MPa]) <= 50 [MPa]", True),  # M8 has 820 MPa
        ("-80 kN", "F/bolt.A <= 400 [MPa]", True),
        ("-80 kN", "bolt.A >= F/400 [MPa]", True),
        ("10 kN", "10 [MPa]/(1 - F/bolt.A/640 [MPa]) <= 50 [MPa]", False),
    ],
)
def test_so_does_a_row_that_is_selected_by_a_sign(force, where, is_wrong):
    tables = {"bolt": {"rows": [["size", "A [mm^2]"], ["M8", 36.6], ["M16", 157]]}}
    step = {"name": "taken", "select": "bolt", "where": where}
    assert is_doubted(own({"F": force}, step, tables=tables)) == is_wrong
