"""Finds the one root of an equation in a range, with a fixed amount of work.

The range is sampled. Each change of sign is narrowed down and judged a root or a pole, and each dip towards zero
is followed, so that two close roots, or one that only touches zero, are found too.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import mpmath

from reporter.formula.analysis.compiled import Compiler, Curve, Real, guarded
from reporter.formula.exact import WORKING_DIGITS, Exact, evaluate, fraction, inexact, rational
from reporter.formula.tree import Tree, children

_PRECISE = mpmath.MPContext()
_PRECISE.dps = WORKING_DIGITS


@dataclass(frozen=True)
class Crossings:
    roots: tuple[Exact, ...]
    poles: tuple[Exact, ...]  # and jumps


@dataclass(frozen=True)
class _Effort:
    samples: int
    followed: int
    halvings: int
    zero: float  # what is less than this share of the values around it is a root


_THOROUGH, _SPARING = _Effort(600, 30, 200, 1e-12), _Effort(60, 4, 110, 1e-7)


def crossings(difference: Tree, unknown: str, values: Mapping[str, Exact], low: Exact, high: Exact) -> Crossings:
    _require_values(difference, unknown, values)
    rough = guarded(Compiler(unknown, values).curve(difference))
    fine = guarded(Compiler(unknown, values, _PRECISE, _precise).curve(difference))
    return _search(rough, fine, low, high, _THOROUGH)


def crossings_of(difference: Callable[[Exact], Exact | None], low: Exact, high: Exact) -> Crossings:
    """For a function that is costly to compute, and may hold a numeric integral. It gets fewer samples."""

    def fine(x: Real) -> Real:
        found = difference(inexact(mpmath.nstr(_PRECISE.mpf(x), WORKING_DIGITS)))
        return None if found is None else _precise(found)

    return _search(fine, fine, low, high, _SPARING)


def _require_values(tree: Tree, unknown: str, values: Mapping[str, Exact]) -> None:
    """A division by zero in what the unknown has no part in is named as such."""
    if tree.is_plain and unknown not in tree.names:
        evaluate(tree, values)
    elif tree.is_plain:
        for child in children(tree):
            _require_values(child, unknown, values)


def _search(rough: Curve, fine: Curve, low: Exact, high: Exact, effort: _Effort) -> Crossings:
    ends = {float(low): _precise(low), float(high): _precise(high)}
    grid = _with_edges(_grid(float(low), float(high), effort.samples), rough, effort.followed)
    found = _Found(fine, effort, [], [])
    for index in _places_of_interest([rough(x) for x in grid], effort.followed):
        near = [ends.get(x, _PRECISE.mpf(x)) for x in grid[max(0, index - 1) : index + 2]]
        _examine([(x, fine(x)) for x in near], found)
    if len(_distinct(found.roots, effort)) == 1:
        _look_beside(found.roots[0], _precise(low), _precise(high), found)
    return Crossings(_distinct(found.roots, effort), _distinct(found.poles, effort))


@dataclass(frozen=True)
class _Found:
    curve: Curve
    effort: _Effort
    roots: list[Real]
    poles: list[Real]


def _look_beside(root: Real, low: Real, high: Real, found: _Found) -> None:
    """Another root may lie within the same step of the grid, so the samples close in on this one from both sides."""
    step = 2 * (high - low) / found.effort.samples
    for side in (-1, 1):
        near = [x for power in range(16) if low <= (x := root + side * step / 4**power) <= high]
        for (a, f), (b, g) in pairwise((x, found.curve(x)) for x in sorted(near)):
            if f is not None and g is not None and f * g < 0:
                _examine([(a, f), (b, g)], found)


def _precise(value: Exact) -> Real:
    return _PRECISE.mpf(value.evalf(WORKING_DIGITS)._to_mpmath(_PRECISE.prec))


def _grid(low: float, high: float, samples: int) -> list[float]:
    """Even steps, and steps of equal ratio on both sides of zero for ranges that span decades."""
    points = {low, high, 0.0} | {low + (high - low) * i / samples for i in range(1, samples)}
    largest = max(abs(low), abs(high))
    smallest = min(abs(low), abs(high)) if low * high > 0 else largest * 1e-12
    ratios = [smallest * (largest / smallest) ** (i / samples) for i in range(1, samples)]
    return sorted(x for x in points.union(ratios, (-x for x in ratios)) if low <= x <= high)


def _with_edges(grid: list[float], curve: Curve, followed: int) -> list[float]:
    """Add the last points at which the equation is defined, where it stops being so."""
    points = set(grid)
    edges = [(a, b) for (a, f), (b, g) in pairwise((x, curve(x)) for x in grid) if (f is None) != (g is None)]
    for a, b in edges[:followed]:
        inside, outside = (b, a) if curve(a) is None else (a, b)
        for _step in range(60):
            middle = (inside + outside) / 2
            inside, outside = (inside, middle) if curve(middle) is None else (middle, outside)
        points.add(inside)
    return sorted(points)


def _places_of_interest(values: list[Real], followed: int) -> list[int]:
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
    return changes[:followed] + dips[:followed] + peaks[:3]


def _examine(near: list[tuple[Real, Real]], found: _Found) -> None:
    curve, roots, poles = found.curve, found.roots, found.poles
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
        x = _bisected(curve, a, b, found.effort.halvings)
        value = curve(x)
        (roots if value is not None and abs(value) <= scale * found.effort.zero else poles).append(x)


def _bisected(curve: Curve, a: Real, b: Real, halvings: int) -> Real:
    rising = curve(a) < 0
    for _step in range(halvings):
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


def _distinct(found: list[Real], effort: _Effort) -> tuple[Exact, ...]:
    kept: list[Real] = []
    for x in sorted(found):
        if not kept or abs(x - kept[-1]) > effort.zero / 100 * max(abs(x), 1e-15):
            kept.append(x)
    return tuple(_as_exact(x if effort is _THOROUGH else _PRECISE.mpf(mpmath.nstr(x, 26))) for x in kept)


def _as_exact(x: Real) -> Exact:
    value = inexact(mpmath.nstr(x, WORKING_DIGITS))
    near = fraction(value)
    return rational(near) if near.denominator < 10**20 else value
