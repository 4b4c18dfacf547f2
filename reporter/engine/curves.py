"""The points of a chart. They come from the method's own steps, run again with one input changed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reporter.engine.calculation import start
from reporter.engine.results import CalculationResult, LookupResult, Outcome, Value
from reporter.engine.run import names_used, run_step
from reporter.engine.state import State
from reporter.formula.exact import Exact, exact, in_unit, inexact
from reporter.formula.tree import Tree, names
from reporter.messages import Refusal
from reporter.quantities.quantity import Quantity
from reporter.spec.model import CheckStep, CurveStep, Method, RegionStep, ValueStep

Point = tuple[float, float]

_SAMPLES = 40
_RAYS = 20
_MOST_BOUNDARIES = 4


@dataclass(frozen=True)
class Curve:
    x: Value
    y: Value  # gives the axis its label and unit
    points: list[Point]  # y is NaN where it does not exist
    cells: list[Point]
    mark: Value | None
    limit: Value | None


@dataclass(frozen=True)
class Region:
    over: tuple[str, str]
    x: Value
    y: Value
    boundaries: list[list[Point]]  # the governing load case's, then those of cases with other limits
    cases: list[tuple[Outcome, Point]]


def _varied(method: Method, case: Outcome, changed: Sequence[str], wanted: Sequence[str]) -> Callable[..., State]:
    """A function from new values for `changed` to the state in which `wanted` are computed again."""
    steps = [
        s for s in method.steps if isinstance(s, CheckStep) or (isinstance(s, ValueStep) and s.name not in changed)
    ]
    needed, affected, rerun = set(wanted), set(changed), []
    for step in reversed(steps):
        if step.name in needed:
            needed.update(names_used(step))
    for step in steps:
        if step.name in needed and affected.intersection(names_used(step)):
            affected.add(step.name)
            rerun.append(step)
    stale = {step.name for step in rerun if isinstance(step, ValueStep)}
    base = replace(start(case.given), values={n: value for n, value in case.values.items() if n not in stale})

    def state_at(*numbers: float) -> State:
        values = {
            n: replace(case.values[n], exact=inexact(x), typed=None) for n, x in zip(changed, numbers, strict=True)
        }
        state = State(base.values | values, base.choices, base.defaulted, {c.name: c.passed for c in case.checks})
        for step in rerun:
            try:
                run_step(step, state)
            except Refusal:
                continue  # a gap in the curve
        return state

    return state_at


def _number(value: Exact, like: Value) -> float:
    return float(in_unit(value, like.unit))


def curve(step: CurveStep, result: CalculationResult) -> Curve | None:
    method, case = result.calculation.method, result.governing
    if step.over not in case.values:
        return None
    x, state = case.values[step.over], State(dict(case.values))
    y = Value(method.labels[step.mark], inexact(0), method.units[step.of])

    def known(tree: Tree | None) -> Exact | None:
        try:
            return None if tree is None or state.lacking(tree) else state.evaluate(tree)
        except Refusal:
            return None

    at = float(x.exact)
    ends = [float(end) for tree in step.between or () if (end := known(tree)) is not None]
    low, high = sorted(
        ends if len(ends) == 2 and ends[0] != ends[1] else (at / 2, at * 1.5) if at else (0.0, float(x.unit.factor))
    )
    margin = 0.05 * (high - low)
    low, high = (at - min(margin, abs(at) / 2) if at < low else low), (at + margin if at > high else high)
    state_at = _varied(method, case, [step.over], [step.of])
    points = []
    for position in sorted({at, *(low + (high - low) * i / _SAMPLES for i in range(_SAMPLES + 1))}):
        found = case.values.get(step.of) if position == at else state_at(position).values.get(step.of)
        points.append((_number(inexact(position), x), _number(found.exact, y) if found else math.nan))
    if sum(not math.isnan(point[1]) for point in points) < 2:
        return None
    limit = known(step.limit)
    limit_value = None if limit is None else Value(y.label, limit, y.unit)
    return Curve(x, y, points, _cells(step, case, x, y), case.values.get(step.mark), limit_value)


def _cells(step: CurveStep, case: Outcome, x: Value, y: Value) -> list[Point]:
    """The table's cells along the chart's axis, with every other key as the lookup took it."""
    lookup = next((r for r in case.steps if isinstance(r, LookupResult) and r.step is step.points and r.value), None)
    along = [index for index, key in enumerate(lookup.step.keys) if key.name == step.over] if lookup else []
    if not lookup or not along:
        return []
    points = []
    for keys, row, column in lookup.step.cells:
        cell, head = lookup.step.table.rows[row][column], keys[along[0]]
        others = all(i == along[0] or (key,) == lookup.taken[i].cells for i, key in enumerate(keys))
        if others and isinstance(cell, Quantity) and isinstance(head, Quantity):
            points.append((_number(exact(head), x), _number(exact(cell), y)))
    return points


def region(step: RegionStep, result: CalculationResult) -> Region | None:
    cases = [case for case in result.cases if all(name in case.values for name in step.over)]
    if not any(case is result.governing for case in cases):
        return None
    x, y = (result.values[name] for name in step.over)

    def others(case: Outcome) -> tuple[object, ...]:
        return tuple(getattr(g.value, "exact", g.value) for name, g in case.given.items() if name not in step.over)

    distinct = {others(result.governing): result.governing}
    for case in cases:
        distinct.setdefault(others(case), case)
    boundaries = [_boundary(step, result.calculation.method, c) for c in list(distinct.values())[:_MOST_BOUNDARIES]]
    if not boundaries[0]:
        return None
    return Region(
        step.over,
        x,
        y,
        [
            [(_number(inexact(a), x), _number(inexact(b), y)) for a, b in boundary]
            for boundary in boundaries
            if boundary
        ],
        [(case, (case.values[step.over[0]].value, case.values[step.over[1]].value)) for case in cases],
    )


def _boundary(step: RegionStep, method: Method, case: Outcome) -> list[Point]:
    """Where the check is just met, along rays from the origin. Empty if the region is not closed around it."""
    left, right = step.check.comparison.left, step.check.comparison.right
    state_at = _varied(method, case, step.over, names(left, right))
    side = 1 if step.check.comparison.relation in "<≤" else -1

    def reach(a: float, b: float) -> float:
        def excess(t: float) -> float:
            state = state_at(a * t, b * t)
            try:
                return (
                    math.nan
                    if state.lacking(left, right)
                    else side * float(state.evaluate(left) - state.evaluate(right))
                )
            except Refusal:
                return math.nan

        return _first_crossing(excess)

    a, b = (abs(float(case.values[name].exact)) or 1.0 for name in step.over)
    width, height = a * reach(a, 0), b * reach(0, b)
    if not (width > 0 and height > 0):
        return []
    directions = [
        (width * math.cos(t), height * math.sin(t)) for t in (math.pi / 2 * i / _RAYS for i in range(_RAYS + 1))
    ]
    points = [(a * t, b * t) for a, b in directions if (t := reach(a, b)) > 0]
    return points if len(points) == len(directions) else []


def _first_crossing(excess: Callable[[float], float]) -> float:
    """The t > 0 at which `excess` turns positive, by false position. NaN if there is none."""
    low, high = 1e-9, 1.0
    below, above = excess(low), excess(high)
    if not below < 0:
        return math.nan
    scale = -below
    while above < -1e-4 * scale and high < 1e12:
        low, below, high = high, above, high * 4
        above = excess(high)
    if abs(above) <= 1e-4 * scale or not above > 0:
        return high if abs(above) <= 1e-4 * scale else math.nan
    for count in range(40):
        middle = (low + high) / 2 if count % 2 else low - below * (high - low) / (above - below)
        value = excess(middle)
        if not abs(value) > 1e-4 * scale:
            break
        low, below, high, above = (middle, value, high, above) if value < 0 else (low, below, middle, value)
    return middle
