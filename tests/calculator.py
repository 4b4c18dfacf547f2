"""A checker's pocket calculator. It reads a printed line by the usual rules, and computes without the engine."""

import re

import mpmath

from reporter.document.maths.equations import worked
from reporter.document.maths.items import (
    Amount,
    Big,
    Cases,
    Fenced,
    Identifier,
    Lowered,
    Operator,
    Raised,
    Root,
    Stack,
    Word,
)
from reporter.language import language_for
from reporter.results.printed import printed_lines

M = mpmath.MPContext()
M.dps = 60
_PI = +M.pi
UNITS = {"m": 1, "mm": "0.001", "cm": "0.01", "µm": "1e-6", "km": 1000, "in": "0.0254", "ft": "0.3048", "l": "0.001"}
UNITS |= {"N": 1, "daN": 10, "kN": 1000, "lbf": "4.4482216152605", "Nm": 1, "Nmm": "0.001", "Ncm": "0.01", "kNm": 1000}
UNITS |= {"Pa": 1, "mPa": "0.001", "bar": 10**5, "MPa": 10**6, "GPa": 10**9, "kg": 1, "g": "0.001", "t": 1000}
UNITS |= {"W": 1, "kW": 1000, "PS": "735.49875", "J": 1, "kJ": 1000, "s": 1, "min": 60, "h": 3600, "Hz": 1, "K": 1}
UNITS |= {"%": "0.01", "‰": "0.001", "rad": 1, "mrad": "0.001", "rev": 1, "U": 1, "°C": 1}
UNITS = {name: M.mpf(size) for name, size in UNITS.items()} | {"°": _PI / 180, "rpm": M.mpf(1) / 60, "°F": M.mpf(5) / 9}
UNITS["psi"], UNITS["lb"] = UNITS["lbf"] / UNITS["in"] ** 2, M.mpf("0.45359237")
UNITS["ksi"] = 1000 * UNITS["psi"]
UNITS["hp"] = 550 * UNITS["ft"] * UNITS["lbf"]
UNITS["kgf"] = M.mpf("9.80665")
_WORD = r"[A-Za-zµ%‰°⁻¹²³⁴⁵⁶⁷⁸⁹]+"
_UNIT = rf"(?:\u00a0|(?=°))({_WORD}(?:[/·](?:{_WORD}|\({_WORD}(?:·{_WORD})*\)))*)"
_QUANTITY = rf"−?[\d\u202f.,]+(?:[·×]\u202f10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?(?:{_UNIT})?"
FUNCTIONS = {name: getattr(M, name) for name in ["sqrt", "sin", "cos", "tan", "exp", "ln", "log10", "floor", "ceil"]}
FUNCTIONS |= {
    "arctan": M.atan,
    "atan": M.atan,
    "arcsin": M.asin,
    "arccos": M.acos,
    **{name: getattr(M, name) for name in ("atan2", "sinh", "cosh", "tanh")},
    "sgn": M.sign,
    "sign": M.sign,
    "mod": lambda a, b: a - b * M.floor(a / b),
    "round": lambda x: M.sign(x) * M.floor(abs(x) + 0.5),
    "abs": abs,
    "min": min,
    "max": max,
    "pi": _PI,
    "number": M.mpf,
}
_IN_DEGREES = {name: lambda x, name=name: getattr(M, name)(M.radians(x)) for name in ("sin", "cos", "tan")}
_IN_DEGREES |= {
    f"arc{name}": lambda x, name=name: M.degrees(getattr(M, f"a{name}")(x)) for name in ("sin", "cos", "tan")
}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def linear(row):
    """The row as one line of text. Only a fraction bar, a root sign and a raised position group anything."""
    text = ""
    for item in row:
        match item:
            case Identifier(name, subscript):
                text += name + subscript
            case Amount():
                text += item.text
            case Operator(sign, _, spacing):
                text += f" {sign} " if spacing == "around" else sign
            case Stack(above, below):
                text += f"(({linear(above)})/({linear(below)}))"
            case Root(radicand, degree):
                text += f"(({linear(radicand)})^(1/{degree or 2}))"
            case Raised(base, exponent):
                assert not isinstance(base[-1], Stack | Root | Raised), "this power could be read in two ways"
                text += f"{linear(base)}^({linear(exponent)})"
            case Fenced(inner, left, _):
                text += f"{'abs' if left == '|' else ''}({linear(inner)})"
            case Big() | Cases() | Lowered() | Word():
                text += "symbols_alone"
    return text


def compute(text, comma=False, names=None):
    """In SI units."""
    text = re.sub(r"\u202f[·×]\u202f10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_LOWERED), text)
    text = text.replace("\u202f", "").replace("−", "-").replace("π", "pi").replace("√", "sqrt").replace("^", "**")
    text = text.replace(",", ".").replace(";", ",") if comma else text
    text = re.sub(r"(?<![\w.])\d+(\.\d+)?(e-?\d+)?", lambda m: f"number('{m[0]}')", text)
    text = re.sub(_UNIT, lambda m: "*" + _unit(m[1]), text)
    return eval(re.sub("[·×]", "*", text), {"__builtins__": {}, "UNITS": UNITS, **FUNCTIONS, **(names or {})})


def _unit(text):
    text = re.sub(r"[A-Za-zµ%‰°]+", lambda m: f"UNITS['{m[0]}']", text)
    return re.sub(r"[⁻¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"**({m[0].translate(_LOWERED)})", text)


def digits_alone(text, comma=False, degrees=False):
    """As it is keyed in: with no units, but for the per cent key."""
    keyed = re.sub(_UNIT, lambda m: m[0] if m[1] == "%" else "", text)
    return compute(keyed, comma, _IN_DEGREES if degrees else None)


def last_digit(result):
    """One unit in the last digit of a printed quantity, as a quantity."""
    digits = re.match(r"−?([\d\u202f]*\d(?:[.,]\d+)?)", result)
    unit = re.sub(r"\d", "0", digits[1])[:-1].replace("\u202f", "").lstrip("0") + "1"
    return ("0" if unit[0] in ".," else "") + unit + result[digits.end() :]


def _near(found, wanted, step):
    return abs(found - wanted) <= step * (1 + M.mpf("1e-30"))


def _converted(quantity, comma):
    return compute(quantity, comma) - 32 * UNITS["°F"] * quantity.endswith("\u00a0°F")


def _is_numbers(part, comma):
    try:
        compute(part, comma)
    except (NameError, SyntaxError, TypeError, KeyError):
        return False
    return True


def recomputes(row, comma=False, empirical=False):
    """The digits alone give what is printed next, and that converts to the result. With units, they give it too."""
    parts = linear(row).split(" = ")
    converts = len(parts) > 2 and re.fullmatch(_QUANTITY, parts[-2]) and _is_numbers(parts[-3], comma)
    if len(parts) < 2:
        return True
    numbers, following, result = parts[-3 if converts else -2], parts[-2 if converts else -1], parts[-1]
    if not _is_numbers(numbers, comma):
        return True  # as in x = a = 5 mm
    step = compute(last_digit(result), comma)
    if re.fullmatch(_QUANTITY, numbers):
        return _near(_converted(numbers, comma), _converted(result, comma), step)
    degrees = re.search("°(?![CF])", numbers + following)
    wanted, last = (re.sub("\u00a0%", "", text) if empirical else text for text in (following, last_digit(following)))
    keyed = _near(digits_alone(numbers, comma, degrees), digits_alone(wanted, comma), digits_alone(last, comma))
    with_units = empirical or "°F" in numbers + result or _near(compute(numbers, comma), compute(result, comma), step)
    return keyed and with_units and _near(_converted(following, comma), _converted(result, comma), step)


def faulty_lines(results, code="en"):
    """Every line of a report that a checker could not redo."""
    steps = [step for calculation in results.calculations for step in calculation.governing.steps]
    lines = [line for step in steps for line in printed_lines(step)]
    lines += [line for c in results.calculations for given in c.governing.given.values() for line in given.lines]
    rows = [(worked(line, language_for(code)), line) for line in lines]
    assert rows
    return [linear(row) for row, line in rows if not recomputes(row, code != "en", line.numbers_in is not None)]
