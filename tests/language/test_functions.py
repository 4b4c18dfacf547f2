"""An author's functions, and what is found along a variable. The references are mpmath's, or worked by hand."""

import math
import random

import mpmath
import pytest

import reporter
from reporter.formula.analysis.compiled import Compiler, guarded
from reporter.formula.analysis.enclosures import enclosing
from reporter.formula.parser import parse_formula
from tests.calculator import faulty_lines
from tests.pages import Text
from tests.specs import codes, error, own, rendered, results, run, values, verdicts


def value(formula, *steps, **inputs):
    return values(own(inputs, *steps, f"y = {formula}"))["y"]


@pytest.mark.parametrize("seed", range(8))
def test_a_beams_moment_under_random_loads_has_the_maximum_and_the_area_of_statics(seed):
    chance = random.Random(seed)
    loads = [(chance.randint(-900, 2000), chance.randint(1, 999)) for _load in range(chance.randint(1, 6))]
    found = results(
        own(
            {"r": [{"F": f"{f} N", "a": f"{a} mm"} for f, a in loads], "L": "1000 mm"},
            "A = sum(r.F*(L - r.a))/L",
            {"name": "M(x)", "formula": "A*x - sum(r.F*max(x - r.a, 0))", "unit": "Nmm"},
            {"name": "top", "formula": "maximum(abs(M(x)), x, 0, L)", "unit": "Nmm"},
            {"name": "area", "formula": "integral(M(x), x, 0, L)", "unit": "N*mm^2"},
            {"name": "V", "formula": "derivative(M(x), x, 0.5 [mm])", "unit": "N"},
        )
    )
    left = sum(f * (1000 - a) for f, a in loads) / 1000
    top = max(abs(left * x - sum(f * max(x - a, 0) for f, a in loads)) for _f, x in loads)
    expected = {"top": top, "area": sum(f * a * (1000 - a) / 2 for f, a in loads), "V": left}
    assert {name: found.calculations[0].values[name].value for name in expected} == pytest.approx(expected, rel=1e-9)
    assert faulty_lines(found) == []


def smooth(chance, depth):
    if not depth:
        return chance.choice(["x", "x", "x", "k", "0.7", "2"])
    a, b = smooth(chance, depth - 1), smooth(chance, chance.randrange(depth))
    forms = ["({}) + ({})", "({}) - ({})", "({})*({})", "({})/(1 + ({})^2)", "sin({})", "cos(3*({}))", "atan({})"]
    forms += ["exp(-({})^2)", "sqrt(1 + ({})^2)", "tanh({})", "ln(2 + sin({}))", "({})^3", "atan2({}, 2 + cos({}))"]
    return chance.choice(forms).format(a, b)


def in_mpmath(text, k):
    known = {name: getattr(mpmath, name) for name in ("sin", "cos", "atan", "atan2", "exp", "sqrt", "tanh", "ln")}
    return lambda x: eval(text.replace("^", "**"), known | {"x": x, "k": k})


@pytest.mark.parametrize("seed", range(16))
def test_integrals_derivatives_and_extremes_of_random_formulas_agree_with_mpmath(seed):
    chance = random.Random(seed)
    text, k = f"{smooth(chance, 3)} + x/7", chance.randint(5, 30) / 10
    steps = [
        "integral(f(x), x, -1, 2)",
        "derivative(f(x), x, 0.4)",
        "maximum(f(x), x, -1, 2)",
        "minimum(f(x), x, 2, -1)",
    ]
    found = results(own({"k": str(k)}, f"f(x) = {text}", *(f"y{i} = {step}" for i, step in enumerate(steps))))
    area, slope, top, bottom = (float(found.calculations[0].values[f"y{i}"].exact) for i in range(4))
    curve = in_mpmath(text, k)
    samples = [float(curve(mpmath.mpf(i) / 200 - 1)) for i in range(601)]
    assert area == pytest.approx(float(mpmath.quad(curve, mpmath.linspace(-1, 2, 25))), rel=1e-7, abs=1e-9)
    assert slope == pytest.approx(float(mpmath.diff(curve, 0.4)), rel=1e-7, abs=1e-9)
    slack = 2e-3 * (max(samples) - min(samples))
    assert max(samples) - 1e-9 <= top <= max(samples) + slack
    assert min(samples) - slack <= bottom <= min(samples) + 1e-9


@pytest.mark.parametrize("seed", range(6))
def test_no_value_of_a_formula_lies_outside_its_enclosure(seed):
    chance, compared = random.Random(seed), 0
    rough = ["abs({})", "max({}, {})", "min({}, {})", "floor({})", "if(x < 0.3, {}, {})", "mod({}, 0.7)", "tan({})"]
    rough += ["1/({})", "sign({})*round({})", "cbrt({})", "asin(sin({}))", "acos(cos({}))", "cosh({})", "2^({})", "{}"]
    for _round in range(150):
        text = chance.choice(rough).format(smooth(chance, 2), smooth(chance, 1)).replace("k", "1.5")
        compiler, tree = Compiler("x", {}), parse_formula(text)
        low, width = chance.uniform(-2, 2), 10 ** chance.uniform(-4, 0)
        least, most = enclosing(tree, compiler)(low, low + width).value
        for found in filter(None, (guarded(compiler.curve(tree))(low + width * i / 9) for i in range(10))):
            assert least - 1e-9 * (1 + abs(found)) <= found <= most + 1e-9 * (1 + abs(found)), text
            compared += 1
    assert compared > 1000


@pytest.mark.parametrize(
    ("formula", "top", "area"),
    [
        ("x + 5*exp(-((x - 0.31415)/1e-6)^2)", 5.31415, 0.5 + 5e-6 * math.sqrt(math.pi)),
        ("if(x > 0.7 and x < 0.7000001, 1e7, 0)", 1e7, 1),
        ("max(0, 1 - abs(x - 0.123456)/1e-7)", 1, 1e-7),
        ("1/(1e-10 + (x - 0.6123)^2)", 1e10, 1e5 * (math.atan(0.3877e5) + math.atan(0.6123e5))),
        ("if(x < 0.3, x, 0)", 0.3, 0.045),
        ("if(x <= 0.3, 0, 1 - x)", 0.7, 0.245),
        ("if(x = 0.3, 2.5, 1)*x", 1, 0.5),
        ("if(x = 0.7, 2.5, 1)*x", 1.75, 0.5),
        ("mod(x, 0.25)", 0.25, 0.125),
        ("sqrt(1 - x^2)", 1, math.pi / 4),
        ("sin(50*pi*x)^2*x", 0.99 + 1 / (4 * 0.99 * (50 * math.pi) ** 2), 0.25),
        ("x - (x - 0.2)", 0.2, 0.2),
    ],
)
def test_a_narrow_peak_a_step_and_a_flat_stretch_are_found(formula, top, area):
    found = values(own({}, f"f(x) = {formula}", "top = maximum(f(x), x, 0, 1)", "area = integral(f(x), x, 0, 1)"))
    assert (found["top"], found["area"]) == (pytest.approx(top, rel=1e-7), pytest.approx(area, rel=1e-7))


def test_a_maximum_that_equals_its_limit_is_exact():
    inputs, moment = {"q": "3 kN/m", "L": "1.1 m"}, "M(x) = q*x*(L - x)/2"
    for relation, passed in (("<=", True), ("<", False)):
        check = {"name": "k", "check": f"maximum(M(x), x, 0, L) {relation} q*L^2/8"}
        assert verdicts(own(inputs, moment, check)) == {"k": passed}


@pytest.mark.parametrize(
    ("formula", "expected", "closed"),
    [
        ("integral(k*x^2, x, 0, 3)", 18, True),
        ("integral(k/x, x, 1, 3)", 2 * math.log(3), True),
        ("integral(x*exp(-k*x), x, 0, 1)", (1 - 3 * math.exp(-2)) / 4, True),
        ("integral(sin(k*x)^2, x, 0, pi)", math.pi / 2, True),
        ("integral(sqrt(k*x + 1), x, 4, 0)", -26 / 3, True),
        ("integral(abs(x - k), x, 0, 3)", 2.5, True),
        ("integral(exp(-x^2), x, 0, k)", math.sqrt(math.pi) / 2 * math.erf(2), False),
        ("integral(integral(x*t, t, 0, x), x, 0, k)", 2, False),
        ("derivative(x^k*ln(x), x, 3)", 6 * math.log(3) + 3, True),
        ("derivative(derivative(k*cos(t), t, x), x, 0)", -2, True),
        ("derivative(derivative(k*t^3, t, x), x, 2)", 24, True),
    ],
)
def test_the_page_gives_a_closed_form_or_says_that_the_value_is_numeric(formula, expected, closed):
    found = results(spec := own({"k": "2"}, f"y = {formula}"))
    assert found.calculations[0].values["y"].value == pytest.approx(expected, rel=1e-8)
    assert ("computed numerically" not in Text(rendered(spec))) == closed
    assert not closed or faulty_lines(found) == []


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (["y = maximum(1/(x - 0.37), x, 0, 1)"], "pole or no value at x = 0.37"),
        (["y = minimum(1/(x - 1/3)^2, x, 0, 1)"], "pole"),
        (["y = integral(tan(x), x, 0, 2)"], "pole"),
        (["y = integral(1/x, x, 0, 1)"], "pole or no value at x = 0"),
        (["y = integral(sqrt(x - 0.5), x, 0, 1)"], "no value"),
        (["y = derivative(abs(x - 1), x, 1)"], "step or a kink at x = 1"),
        (["y = derivative(floor(x), x, 1)"], "step or a kink"),
        (["y = maximum(1/if(x = 0.3, 0, 1), x, 0, 1)"], "no value at x = 0.3"),
        (["y = maximum(sin(x)/x, x, 0, 1)"], "no value at x = 0"),
        (["v(x) = derivative(min(t, 0.4), t, x)", "y = minimum(derivative(v(t), t, x), x, 0, 1)"], "kink at x = 0.4"),
        (["f(x) = x*f(x - 1)"], "calls itself"),
        (["f(x) = g(x)", "g(x) = f(x)"], "“g” is not a function"),
        (["f(x) = x", "y = f(1, 2)"], "arguments of f must be 1"),
        (["f(x) = x + d", "y = f(2 [N])"], "In f: “x” (N) and “d” (mm) have unlike dimensions"),
        (["f(x) = x", "y = 2*f"], "is a function"),
        (["W = d^3", "f(d) = 1/W"], "“W” does not follow the variable “d”"),
        (["W = d^3", "y = maximum(d/W, d, 1 [mm], 9 [mm])"], "“W” does not follow"),
        (["W = d^3", "y = maximum(W, x, 0, 1)"], "does not depend on its variable"),
        (["y = if(d > 0, d, 1 [N])"], "unlike dimensions"),
        (["y = if(d > 0, d)"], "arguments of if must be 3"),
        (["y = integral(x, 2, 0, 1)"], "names its variable"),
        (["f(x) = x*x*x*x", "y = f(f(f(f(f(f(f(1)))))))"], "at most 4000 parts"),
    ],
)
def test_a_pole_a_call_to_itself_and_other_faults_are_named(steps, words):
    message = error(own({"d": "30 mm"}, *steps))
    assert (message.startswith("spec.yaml:"), words in message) == (True, True), message


def test_a_formula_that_swings_too_often_is_refused_after_a_fixed_amount_of_work(monkeypatch):
    monkeypatch.setattr("reporter.formula.analysis.numeric.Budget.__init__", lambda self: setattr(self, "left", 50_000))
    assert "changes too often" in error(own({}, "y = integral(sin(1e6*x)^2, x, 0, 1)"))


def test_a_parameter_is_not_confused_with_a_value_or_a_variable_of_its_name():
    assert value("integral(f(a), a, 0, 2) + f(x)", "f(x) = x*b", a="100", b="3", x="10") == 36
    assert value("g(2, 3)", "f(x) = x^2", "g(y, x) = f(y) - x") == 1
    assert value("sum(2)", "sum(x) = 5*x") == 10


def test_a_derivative_is_taken_at_a_bare_zero_of_a_temperature_and_on_both_sides_of_a_kink():
    assert value("derivative(w(x), x, 0)", "w(x) = x*(L - x)/L", L="2 m") == 1
    assert value("derivative(T(t), t, 1 [s])", "T(t) = 20 [°C] + 3 [K/s]*t") == 3
    assert value("maximum(abs(derivative(max(t, 3*t - 1), t, x)), x, 0, 1)") == 3


def test_degrees_that_cancel_inside_a_cosine_are_printed_so_that_a_calculator_gets_the_result():
    assert faulty_lines(results(own({"a": "40 °", "b": "120 °"}, "y = 1 - cos(pi*a/b)"))) == []


def test_only_the_branch_that_counts_is_computed():
    assert value("if(a > 0, 1/a, 7)", a="0") == 7
    assert value("if(given(b), b, 7)", b={"optional": "true"}) == 7
    assert value('if(s = "round" or a > 1, 1, 2)', s="round", a="0") == 1


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (["P(n) = M*n", "y = P(60 [rpm])"], ["turns-without-pi"]),
        (["P(n) = 2*pi*M*n", "y = P(60 [rpm])"], []),
        (["f(a) = sin(a)", "y = f(30)"], ["angle-without-unit"]),
        (["y = maximum(M*sin(a), a, 0, 90)"], ["angle-without-unit"]),
        (["y = maximum(M*sin(a), a, 0, 90 [°])"], []),
        (["y = maximum(M*sin(50 [Hz]*t), t, 0, 1/50 [Hz])"], ["turns-without-pi"]),
        (["y = maximum(derivative(M*sin(2*pi*50 [Hz]*u), u, t), t, 0, 1/50 [Hz])"], []),
        (["y = round(e)"], ["percent-without-unit"]),
        (["y = if(e > 2, 1, 0)"], ["percent-without-unit"]),
        ([{"name": "f(x)", "formula": "x/M", "unit": "°"}, {"check": "f(M) <= 2"}], ["angle-without-unit"]),
    ],
)
def test_a_slip_raises_its_doubt_inside_a_call_a_branch_and_a_range(steps, expected):
    assert sorted(set(codes(own({"M": "5 Nm", "e": "3 %"}, *steps)))) == expected


def test_an_equation_may_call_functions_and_hold_an_integral():
    def solved(equation):
        step = {"name": "t", "solve": equation, "between": ["0.1", "5"]}
        return values(own({}, "f(x) = if(x < 1, x, x^2)", step))["t"]

    assert solved("f(t) = 9") == 3
    assert solved("integral(f(x), x, 0, t) = 17/6") == pytest.approx(2, rel=1e-8)


def test_vary_goes_through_a_lookup_and_leaves_the_value_as_it_is():
    tables = {"t": {"rows": [["over [mm]", "up_to [mm]", "R [MPa]"], [0, 40, 300], [40, 100, 250]]}}
    steps = [{"name": "R", "lookup": "t", "by": {"d": "band"}}, "S = R*pi*d^3/(32*M)"]
    steps += [{"name": "d_min", "solve": "S = 2", "vary": "d", "between": ["5 mm", "100 mm"]}, "twice = 2*d"]
    found = values(own({"d": "20 mm", "M": "2000 Nm"}, *steps, tables=tables))
    assert (found["d_min"], found["twice"]) == (pytest.approx((64 * 2e6 / (250 * math.pi)) ** (1 / 3), rel=1e-12), 40)
    assert "unknown “M”" in error(
        own({"d": "2", "M": "3"}, {"name": "x", "solve": "d = 1", "vary": "M", "between": [0, 9]})
    )


def test_mangled_formulas_of_the_whole_grammar_give_a_result_or_our_own_error():
    chance, outcomes = random.Random(2), set()
    sound = ["sum(r.a*f(r.b))/count(r)", 'if(k < 2 and s = "on", f(k), max(r.a))', "integral(f(x)*k', x, 0, k)"]
    sound += ["maximum(sum(abs(x - r.a)), x, 0, 3)", "derivative(f(x), x, k) + mod(k, 2)", "atan2(k, min(r.a, 1))"]
    pieces = [*"(),.'<=\"^/0 ", "r.", "sum(", "if(", "f(", ", x", "r.b", "s", "r", "[mm]", "count(r)", "given(k)", "′"]
    inputs = {"r": [{"a": "1", "b": "2"}, {"a": "2", "b": "-1"}], "k": "1.5", "k'": "2", "s": "on"}
    for _round in range(500):
        text = chance.choice(sound)
        at = chance.randrange(len(text) + 1)
        text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(3) :]
        try:
            outcomes.add(results(own(inputs, "f(x) = x^2 + k", {"name": "y", "formula": text})).verdict)
        except reporter.SpecError:
            outcomes.add("refused")
    assert outcomes == {"incomplete", "refused"}


def test_loads_that_begin_along_a_beam_leave_a_closed_form():
    """Two loads on a cantilever: the area under M is the sum of F·(L − a)²/2."""
    loads = [{"a": "100 mm", "F": "4 kN"}, {"a": "300 mm", "F": "2 kN"}]
    area = {"name": "A", "formula": "integral(M(x), x, 0, 500 [mm])", "unit": "kN*mm^2"}
    spec = own({"r": loads}, "M(x) = sum(r.F*max(x - r.a, 0))", area)
    assert values(spec)["A"] == 4 * 400**2 / 2 + 2 * 200**2 / 2
    assert "numerically" not in Text(rendered(spec))


def test_a_function_that_ignores_its_parameter_raises_a_doubt_unless_it_is_a_constant():
    inputs, check = {"d": "30 mm", "M": "500 Nm"}, {"check": "s(20 [mm]) <= 200 [MPa]"}
    assert codes(own(inputs, "s(D) = M/d^3", check)) == ["unused-parameter"]
    assert "met?" in run("check", "spec.yaml").stdout
    assert codes(own(inputs, {"name": "s(D)", "formula": "M/d^3", "accept": "unused-parameter"}, check)) == [
        "doubt-accepted"
    ]
    assert codes(own(inputs, "s(D) = M/D^3", "q(x) = M", check)) == []
