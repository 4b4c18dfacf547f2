"""Finds the one root of an equation in a range, with a fixed amount of work.

The range is sampled. Each change of sign is narrowed down and judged a root or a pole, and each dip towards zero
is followed, so that two close roots, or one that only touches zero, are found too.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any, TypeAlias

import mpmath

from reporter.formula.exact import WORKING_DIGITS, Exact, evaluate, fraction, inexact, rational
from reporter.formula.tree import Call, Comparison, Group, Multiplication, Name, Negation, Power, Sum, Tree, names

Real: TypeAlias = Any  # a float, or an mpmath number
Curve: TypeAlias = Callable[[Real], Real]

_SAMPLES = 600
_MOST_FOLLOWED = 30
_PRECISE = mpmath.MPContext()
_PRECISE.dps = WORKING_DIGITS
_BUILT_IN: dict[str, Callable[..., Real]] = {"abs": abs, "min": lambda *x: min(x), "max": lambda *x: max(x)}


@dataclass(frozen=True)
class Crossings:
    roots: tuple[Exact, ...]
    poles: tuple[Exact, ...]  # and jumps


def crossings(equation: Comparison, unknown: str, values: Mapping[str, Exact], low: Exact, high: Exact) -> Crossings:
    difference = Sum(((1, equation.left), (-1, equation.right)))
    rough = _guarded(_compiled(difference, unknown, values, math, float))
    fine = _guarded(_compiled(difference, unknown, values, _PRECISE, _precise))
    ends = {float(low): _precise(low), float(high): _precise(high)}
    grid = _with_edges(_grid(float(low), float(high)), rough)
    rough_values = [rough(x) for x in grid]
    roots: list[Real] = []
    poles: list[Real] = []
    for index in _places_of_interest(rough_values):
        near = [ends.get(x, _PRECISE.mpf(x)) for x in grid[max(0, index - 1) : index + 2]]
        _examine([(x, fine(x)) for x in near], fine, roots, poles)
    if len(_distinct(roots)) == 1:
        _look_beside(roots[0], _precise(low), _precise(high), fine, roots, poles)
    return Crossings(_distinct(roots), _distinct(poles))


def _look_beside(root: Real, low: Real, high: Real, curve: Curve, roots: list[Real], poles: list[Real]) -> None:
    """Another root may lie within the same step of the grid, so the samples close in on this one from both sides."""
    for side in (-1, 1):
        near = [x for power in range(16) if low <= (x := root + side * 2 * (high - low) / _SAMPLES / 4**power) <= high]
        for (a, f), (b, g) in pairwise((x, curve(x)) for x in sorted(near)):
            if f is not None and g is not None and f * g < 0:
                _examine([(a, f), (b, g)], curve, roots, poles)


def _precise(value: Exact) -> Real:
    return _PRECISE.mpf(value.evalf(WORKING_DIGITS)._to_mpmath(_PRECISE.prec))


def _grid(low: float, high: float) -> list[float]:
    """Even steps, and steps of equal ratio on both sides of zero for ranges that span decades."""
    points = {low, high, 0.0} | {low + (high - low) * i / _SAMPLES for i in range(1, _SAMPLES)}
    largest = max(abs(low), abs(high))
    smallest = min(abs(low), abs(high)) if low * high > 0 else largest * 1e-12
    ratios = [smallest * (largest / smallest) ** (i / _SAMPLES) for i in range(1, _SAMPLES)]
    return sorted(x for x in points.union(ratios, (-x for x in ratios)) if low <= x <= high)


def _with_edges(grid: list[float], curve: Curve) -> list[float]:
    """Add the last points at which the equation is defined, where it stops being so."""
    points = set(grid)
    edges = [(a, b) for (a, f), (b, g) in pairwise((x, curve(x)) for x in grid) if (f is None) != (g is None)]
    for a, b in edges[:_MOST_FOLLOWED]:
        inside, outside = (b, a) if curve(a) is None else (a, b)
        for _step in range(60):
            middle = (inside + outside) / 2
            inside, outside = (inside, middle) if curve(middle) is None else (middle, outside)
        points.add(inside)
    return sorted(points)


def _places_of_interest(values: list[Real]) -> list[int]:
    """Samples at a change of sign first, then those nearer to zero, or further from it, than their neighbours."""
    changes, dips, peaks = [], [], []
    for index, value in enumerate(values):
        near = values[max(0, index - 1) : index] + values[index + 1 : index + 2]
        defined = [other for other in near if other is not None]
        if value is None:
            if len(defined) == 2:
                changes.append(index)
        elif value == 0 or (index and values[index - 1] is not None and values[index - 1] * value < 0):
            changes.append(index)
        elif all(abs(value) <= abs(other) for other in defined) and any(value != other for other in defined):
            dips.append(index)
        elif len(defined) == 2 and all(abs(value) >= abs(other) for other in defined) and value != defined[0]:
            peaks.append(index)
    dips.sort(key=lambda index: abs(values[index]))
    peaks.sort(key=lambda index: -abs(values[index]))
    return changes[:_MOST_FOLLOWED] + dips[:_MOST_FOLLOWED] + peaks[:3]


def _examine(near: list[tuple[Real, Real]], curve: Curve, roots: list[Real], poles: list[Real]) -> None:
    defined = [(x, value) for x, value in near if value is not None]
    if len(near) == 3 and near[1][1] is None and len(defined) == 2:
        poles.append(near[1][0])
        return
    if not defined:
        return
    scale = max(abs(value) for _x, value in defined)
    on_zero = [x for x, value in defined if abs(value) <= scale * 1e-45]
    roots += on_zero
    brackets = [(a, b) for (a, f), (b, g) in pairwise(defined) if f * g < 0 and a not in on_zero and b not in on_zero]
    if not brackets and not on_zero and len(defined) > 1:
        (a, first), (b, last) = defined[0], defined[-1]
        peak = len(defined) == 3 and abs(defined[1][1]) >= max(abs(first), abs(last))
        x = _lowest(curve, a, b, (1 if first > 0 else -1) * (-1 if peak else 1))
        value = curve(x)
        if peak:
            poles += [x] if value is None or (abs(value) > scale * 1e6 and a < x < b) else []
        elif value is not None and abs(value) <= scale * 1e-30:
            roots.append(_PRECISE.mpf(mpmath.nstr(x, 18)))
        elif value is not None and value * first < 0:
            brackets = [(a, x), (x, b)]
    for a, b in brackets:
        x = _bisected(curve, a, b)
        value = curve(x)
        (roots if value is not None and abs(value) <= scale * 1e-12 else poles).append(x)


def _bisected(curve: Curve, a: Real, b: Real) -> Real:
    rising = curve(a) < 0
    for _step in range(200):
        middle = (a + b) / 2
        value = curve(middle)
        if not value:
            return middle
        a, b = (middle, b) if (value < 0) == rising else (a, middle)
    return (a + b) / 2


def _lowest(curve: Curve, a: Real, b: Real, side: int) -> Real:
    for _step in range(90):
        left, right = a + (b - a) * 0.49, a + (b - a) * 0.51
        f, g = curve(left), curve(right)
        if f is None or g is None:
            return left if f is None else right
        a, b = (a, right) if side * f < side * g else (left, b)
    return (a + b) / 2


def _distinct(found: list[Real]) -> tuple[Exact, ...]:
    kept: list[Real] = []
    for x in sorted(found):
        if not kept or abs(x - kept[-1]) > 1e-14 * max(abs(x), 1e-15):
            kept.append(x)
    return tuple(_as_exact(x) for x in kept)


def _as_exact(x: Real) -> Exact:
    value = inexact(mpmath.nstr(x, WORKING_DIGITS))
    near = fraction(value)
    return rational(near) if near.denominator < 10**20 else value


def _guarded(curve: Curve) -> Curve:
    """None where the curve has no real value."""

    def value(x: Real) -> Real:
        try:
            result = curve(x)
        except (ArithmeticError, ValueError, TypeError):
            return None
        return result if isinstance(result, float | int | _PRECISE.mpf) and abs(result) < 1e300 else None

    return value


def _compiled(tree: Tree, unknown: str, values: Mapping[str, Exact], maths: Any, convert: Curve) -> Curve:
    def part(inner: Tree) -> Curve:
        return _compiled(inner, unknown, values, maths, convert)

    if unknown not in names(tree):
        fixed = convert(evaluate(tree, values))
        return lambda _x: fixed
    match tree:
        case Group(inner):
            return part(inner)
        case Negation(inner):
            negated = part(inner)
            return lambda x: -negated(x)
        case Sum(parts) | Multiplication(parts):
            forth, back = (operator.add, operator.sub) if isinstance(tree, Sum) else (operator.mul, operator.truediv)
            (_first, start), *rest = [(forth if sign > 0 else back, part(inner)) for sign, inner in parts]
            return lambda x: reduce(lambda total, step: _real(step[0](total, step[1](x))), rest, start(x))
        case Power(base, exponent):
            low, high = part(base), part(exponent)
            return lambda x: _power(low(x), high(x))
        case Call(function, arguments):
            name = "log" if function == "ln" else function
            apply, given = _BUILT_IN.get(name) or getattr(maths, name), [part(argument) for argument in arguments]
            return lambda x: _real(apply(*(argument(x) for argument in given)))
    assert isinstance(tree, Name)
    return lambda x: x


def _power(base: Real, exponent: Real) -> Real:
    math.pow(base, exponent)  # raises where the power is complex or would overflow
    return (base * 1.0) ** exponent


def _real(value: Real) -> Real:
    if value.imag or abs(value) > 1e300:
        raise ValueError
    return value
