"""A design that is far off may turn a value negative, which keeps to any upper limit."""

import pytest

from tests.specs import codes, one, own, run, verdicts, write

STEEL = {"s_a": "120 MPa", "s_m": "700 MPa", "R_m": "600 MPa"}
PIPE = {"p": "16 bar", "D": "600 mm", "t": "4 mm", "c": "5 mm"}
BEAM = {"q": "5 kN/m", "L": "2 m"}
PRESSED = {"s": "-300 MPa", "R": "200 MPa"}
AXIAL = {"F_r": "2 kN", "F_a": "-10 kN"}
HOLDS, THIN = {"check": "P <= 10 [kN]"}, {"check": "d <= 15 [mm]"}
BARS = {"r": [{"k": "tie", "F": "-50 kN"}, {"k": "strut", "F": "-5 kN"}]}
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
        (BEAM, [MOMENT, {"name": "M_b", "choose": [{"formula": "maximum(M(x), x, 0, L)"}]}, check("M_b <= 1 [kNm]")]),
        (STEEL, ["s = s_a*(1 - s_m/R_m)^(-1)", check("abs(s) <= 800 [MPa]")]),
        (STEEL, ["k = (1 - s_m/R_m)^-1", check("abs(k*s_a) <= 800 [MPa]")]),
        (STEEL | {"s_a": "-120 MPa"}, ["s = s_a/(1 - s_m/R_m)", check("abs(s) <= 800 [MPa]")]),
        (STEEL, ["s = (s_m - s_a)/(1 - s_m/R_m)", check("abs(s) <= 8000 [MPa]")]),
        (PIPE | {"p": "-16 bar"}, [check("p*D/(2*(t - c)) <= 500 [MPa]")]),
        (PRESSED, [check("R - s >= 0")]),
        (PRESSED, ["u = s/R", "v = 100 [MPa]/R", check("max(u, v) <= 1")]),
        (PRESSED, [check("s <= R"), check("s + R = -100 [MPa]", "balance"), check("s != 0", "any")]),
        (PRESSED, [check("s <= R"), check("abs(s) >= 1 [MPa]", "least"), check("s^2 >= R^2", "square")]),
        ({"F": ["20 kN", "-50 kN", "31 kN"]}, [check("F <= 40 [kN]"), check("sum(F) > 0", "down")]),
        (BARS, [check("r.F <= 40 [kN]"), check("r.F >= -10 [kN]", "low", when='r.k = "strut"')]),
        (AXIAL, ["M(x) = -F_r*x", check("abs(M(1 [m])) <= 3 [kNm]"), check("M(9 [m]) <= 3 [kNm]", "far")]),
        (AXIAL, ["M(x) = -F_r*x", check("M(1 [m]) >= -3 [kNm]"), check("M(9 [m]) <= 3 [kNm]", "far")]),
        (AXIAL, [chosen("F_a/F_r <= 0.3"), HOLDS, check("sqrt(F_a^2 + F_r^2) <= 20 [kN]")]),
        (AXIAL, [check("F_a <= 5 [kN]"), check("abs(F_a)/500 [mm^2] <= 200 [MPa]", "stress")]),
        ({"T": ["150 Nm", "-250 Nm"]}, [check("abs(T) <= 200 [Nm]", when="T > 100 [Nm]")]),
        ({"T": ["150 Nm", "-250 Nm"]}, [check("sum(abs(T) where T > 100 [Nm]) <= 200 [Nm]")]),
        (PRESSED, [check("s - R <= 0")]),
        (PRESSED, [check("1 - s/R >= 0.2")]),
        (PRESSED, ["m = (R - s)/R", check("m >= 10 [%]")]),
        (PRESSED, ["u = s/R", check("1 - u > 0")]),
        (PRESSED, ["k = if(s > 100 [MPa], 2, 1)", check("k*abs(R) <= 300 [MPa]")]),
        (PRESSED, [check("R >= 100 [MPa]"), check("R >= 400 [MPa]", "heavy", when="s > 250 [MPa]")]),
        (PRESSED, [{"require": "s <= 250 [MPa]", "text": "Beyond the range"}, check("R >= 100 [MPa]")]),
        (AXIAL, ["e = F_a/F_r", chosen("e <= 0.3"), check("P <= 10 [kN]")]),
        (AXIAL, [{"name": "P", "choose": [{"when": "F_a/F_r > 0.3", "formula": "9*F_r"}, {"formula": "F_r"}]}, HOLDS]),
        (AXIAL, ["A = max(F_a/200 [MPa], 20 [mm^2])", check("A <= 30 [mm^2]")]),  # 50 mm² by its size
        (AXIAL, [{"name": "f(x)", "formula": "max(x, F_r)"}, check("f(F_a) <= 5 [kN]")]),
        (AXIAL, [{"name": "d", "solve": "max(F_a, F_r)/d^2 = 20 [MPa]", "between": ["1 mm", "1 m"]}, THIN]),
        (AXIAL | {"F_a": ["1 kN", "-10 kN"]}, ["P = max(F_a, F_r)", check("P <= 5 [kN]")]),
        ({"M": ["200 Nm"] * 20 + ["-900 Nm"]}, [check("max(M) <= 500 [Nm]")]),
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
        (PIPE, ["a = t - D", "b = t - c", check("a/b <= 600")]),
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
        ({"T": "-40 °C"}, [check("20 [°C] - T >= 0 [K]")]),
        (PRESSED | {"s": "-100 MPa"}, [check("R - s >= 0")]),
        (PRESSED, [check("R - s >= 0"), check("R + s >= -200 [MPa]", "low")]),
        (PRESSED, ["a = R - s", "b = 2*R + s", check("a >= 0"), check("b >= 0", "low")]),
        (PRESSED, ["m = min(R - s, 2*R + s)", check("m >= 10 [MPa]")]),
        (PRESSED, ["u = max(s/R, -s/(2*R))", check("u <= 1")]),
        ({"M": ["200 Nm", "-900 Nm"]}, [check("max(max(M), 0 [Nm]) <= 500 [Nm]")]),
        ({"T": ["150 Nm", "-250 Nm"]}, [check("sum(T where T > 0) <= 200 [Nm]")]),
        (PRESSED, ["k = if(s > 100 [MPa], 2, if(s < -100 [MPa], 3, 1))", check("k <= 3")]),
        (AXIAL, ["M(x) = -F_r*x", check("M(9 [m]) >= -30 [kNm]"), check("M(9 [m]) <= 3 [kNm]", "far")]),
        (BARS, [check("r.F <= 40 [kN]"), check("r.F >= -60 [kN]", "low")]),
        (BARS, [check("r.F <= 40 [kN]"), check("min(r.F) >= -60 [kN]", "low")]),
        (BARS, [check("sum(r.F) <= 40 [kN]"), check("sum(r.F) >= -60 [kN]", "low")]),
        (PRESSED, ["u = s/R", "v = -s/(2*R)", check("max(u, v) <= 1")]),
        (PRESSED, [check("R - s <= 600 [MPa]")]),  # a range
        ({"x": "-300 mm", "a": "200 mm"}, [check("a - x >= 0")]),
        (PRESSED, [check("R >= 100 [MPa]"), check("R >= 400 [MPa]", "pulled", when="s > 0")]),
        (PRESSED, [check("R > 0", "a", when="s > 250 [MPa]"), check("R > 0", "b", when="s < -250 [MPa]")]),
        (AXIAL, ["k = max(1 - 9*F_r/5 [kN], 0.5)", check("k <= 1")]),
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
        ("-80 kN", "max(F, 1 [kN])/bolt.A <= 400 [MPa]", True),
        ("10 kN", "10 [MPa]/(1 - F/bolt.A/640 [MPa]) <= 50 [MPa]", False),
    ],
)
def test_so_does_a_row_that_is_selected_by_a_sign(force, where, is_wrong):
    tables = {"bolt": {"rows": [["size", "A [mm^2]"], ["M8", 36.6], ["M16", 157]]}}
    step = {"name": "taken", "select": "bolt", "where": where}
    assert is_doubted(own({"F": force}, step, tables=tables)) == is_wrong


def followed_by(spec, inputs, *steps, **more):
    spec["calculations"].append({"id": "later", "inputs": inputs, "steps": list(steps), **more})
    return spec


@pytest.mark.parametrize(
    ("first", "formula"),
    [
        (({"M": ["200 Nm", "-900 Nm"]}, "x = 2*M"), "max(c.M)"),
        ((BEAM, MOMENT), "maximum(c.M(x), x, 0, c.L)"),
        ((STEEL, "k = 1 - s_m/R_m"), "abs(100 [Nm]/c.k)"),
    ],
)
def test_an_inputs_formula_raises_it_too(first, formula):
    inputs, limit = {"T": formula}, check("T <= 700 [Nm]")
    assert is_doubted(followed_by(own(*first), inputs, limit))
    assert not is_doubted(followed_by(own(*first), inputs, limit, accept="negative-value"))


def test_both_ends_of_a_range_may_be_two_inputs():
    inputs = {"high": "maximum(c.M(x), x, 0, c.L)", "low": "minimum(c.M(x), x, 0, c.L)"}
    assert not is_doubted(followed_by(own(BEAM, MOMENT), inputs, check("high - low <= 9 [kNm]")))


def test_a_negative_difference_is_still_one_in_a_later_calculation():
    spec = followed_by(own(PIPE, "e = t - c"), {"e": "c.e"}, check("abs(c.p*c.D/(2*e)) <= 500 [MPa]"))
    assert is_doubted(spec)


@pytest.mark.parametrize(
    ("inputs", "steps", "torque"),
    [({"M": ["200 Nm", "-900 Nm"]}, [], "max(M)"), (BEAM, [MOMENT], "maximum(M(x), x, 0, L)")],
)
def test_so_does_what_a_used_method_is_given(inputs, steps, torque):
    write({"inputs": {"T": {"unit": "Nm"}}, "steps": [check("T <= 500 [Nm]")]}, "m.yaml")
    assert is_doubted(own(inputs, *steps, {"name": "m", "use": "./m.yaml", "with": {"T": torque}}))


def test_a_shaft_may_have_its_loads_downwards_and_bearing_b_on_the_left():
    inputs = {"sections": [{"length": "500 mm", "diameter": "40 mm"}], "bearing_a": "500 mm", "bearing_b": "0 mm"}
    inputs |= {"allowed_deflection": "0.6 mm", "allowed_slope": "5 mrad"}
    for force in ("1 kN", "-1 kN"):
        loads = [{"x": "200 mm", "F_y": force, "F_z": force, "F_x": force}]
        assert not is_doubted(one("shaft-loads", inputs=inputs | {"loads": loads}))


@pytest.mark.parametrize(("force", "is_wrong"), [("-50 kN", True), ("-5 kN", False), ("5 kN", False)])
def test_a_negative_load_in_a_tables_lowest_band(force, is_wrong):
    tables = {"t": {"rows": [["over [kN]", "up_to [kN]", "d [mm]"], ["-", 10, 10], [10, 100, 30]]}}
    spec = own({"F": force}, {"name": "d", "lookup": "t", "by": {"F": "band"}}, THIN, tables=tables)
    assert is_doubted(spec) == is_wrong
