"""A checker's pocket calculator. It reads a printed line by the usual rules, and shares no code with the engine."""

import re

import mpmath

from reporter.language import Span
from reporter.report.notation import Fenced, Operator, Raised, Result, Root, Stack

M = mpmath.MPContext()
M.dps = 60
_PI = +M.pi
UNITS = {"m": 1, "mm": M.mpf("0.001"), "cm": M.mpf("0.01"), "N": 1, "kN": 1000, "Nm": 1, "Nmm": M.mpf("0.001")}
UNITS |= {"W": 1, "kW": 1000, "s": 1, "MPa": 10**6, "%": M.mpf("0.01"), "°": _PI / 180, "rad": 1}
FUNCTIONS = {name: getattr(M, name) for name in ["sqrt", "sin", "cos", "tan", "exp", "ln", "log10", "floor", "ceil"]}
FUNCTIONS |= {"arctan": M.atan, "atan": M.atan, "abs": abs, "min": min, "max": max, "pi": _PI, "number": M.mpf}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def linear(row):
    """The row as one line of text. Only a fraction bar, a root sign and a raised position group anything."""
    text = ""
    for item in row:
        match item:
            case Span(part, _) | Operator(part, _) | Result(part):
                text += part
            case Stack(above, below):
                text += f"(({linear(above)})/({linear(below)}))"
            case Root(radicand, degree):
                text += f"(({linear(radicand)})^(1/{degree or 2}))"
            case Raised(base, exponent):
                assert not isinstance(base[-1], Stack | Root | Raised), "this power could be read in two ways"
                text += f"{linear(base)}^({linear(exponent)})"
            case Fenced(inner, left, _):
                text += f"{'abs' if left == '|' else ''}({linear(inner)})"
    return text


def compute(text, comma=False, names=None):
    """In SI units."""
    text = re.sub(r"\u202f[·×]\u202f10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_LOWERED), text)
    text = text.replace("\u202f", "").replace("−", "-").replace("π", "pi").replace("√", "sqrt").replace("^", "**")
    text = text.replace(",", ".").replace(";", ",") if comma else text
    text = re.sub(r"(?<![\w.])\d+(\.\d+)?(e-?\d+)?", lambda m: f"number('{m[0]}')", text)
    text = re.sub(r"(?:\u00a0|(?=°))([A-Za-z%°⁻¹²³⁴]+(?:[/·][A-Za-z⁻¹²³⁴]+)*)", lambda m: "*" + _unit(m[1]), text)
    return eval(re.sub("[·×]", "*", text), {"__builtins__": {}, "UNITS": UNITS, **FUNCTIONS, **(names or {})})


def _unit(text):
    text = re.sub(r"[A-Za-z%°]+", lambda m: f"UNITS['{m[0]}']", text)
    return re.sub(r"[⁻¹²³⁴]+", lambda m: f"**({m[0].translate(_LOWERED)})", text)


def last_digit(result, comma=False):
    """One unit in the last digit of a printed result, in SI units."""
    digits = re.match(r"−?([\d\u202f]*\d(?:[.,]\d+)?)", result)
    unit = re.sub(r"\d", "0", digits[1])[:-1].replace("\u202f", "").lstrip("0") + "1"
    return compute(("0" if unit[0] in ".," else "") + unit + result[digits.end() :], comma)


def recomputes(row, comma=False):
    *_symbols, numbers, result = linear(row).split(" = ")
    return abs(compute(numbers, comma) - compute(result, comma)) <= last_digit(result, comma) * (1 + M.mpf("1e-30"))
