"""The region in which a check is met, over two inputs."""

import math
from collections.abc import Callable

from reporter.engine.formulas.lines import known
from reporter.engine.run import run
from reporter.engine.variation import Variation
from reporter.formula.exact import in_unit, inexact
from reporter.formula.tree import Sum, names
from reporter.model.steps import RegionStep
from reporter.results.charts import DesignPoint, Point, Region
from reporter.results.outcome import CalculationResult, Outcome

_RAYS = 20
_MOST_BOUNDARIES = 4
_STEPS_OUT = 12  # along a ray, so that a stretch that fails is not stepped over


def region(step: RegionStep, result: CalculationResult) -> Region | None:
    cases = [case for case in result.cases if all(name in case.values for name in step.over)]
    if not any(case is result.governing for case in cases):
        return None
    x, y = (result.values[name] for name in step.over)

    def others(case: Outcome) -> tuple[object, ...]:
        return tuple(case.content(name) for name in (*case.given, *case.columns) if name not in step.over)

    distinct = {others(result.governing): result.governing}
    for case in cases:
        distinct.setdefault(others(case), case)
    boundaries = [_boundary(step, c) for c in list(distinct.values())[:_MOST_BOUNDARIES]]
    if not boundaries[0]:
        return None
    return Region(
        x,
        y,
        [
            [(float(in_unit(inexact(a), x.unit)), float(in_unit(inexact(b), y.unit))) for a, b in boundary]
            for boundary in boundaries
            if boundary
        ],
        [
            DesignPoint(c.name, (c.values[step.over[0]], c.values[step.over[1]]), c.verdict == "fail", c.utilisation)
            for c in cases
        ],
    )


def _boundary(step: RegionStep, case: Outcome) -> list[Point]:
    """Where the check is just met, along rays from the origin. Empty if the region is not closed around it."""
    left, right = step.check.comparison.left, step.check.comparison.right
    variation = Variation(run, case, step.over, names(left, right), refusing=False)
    side = 1 if step.check.comparison.relation in "<≤" else -1

    def reach(a: float, b: float) -> float:
        def excess(t: float) -> float:
            found = known(Sum(((1, left), (-1, right))), variation.at(inexact(a * t), inexact(b * t)))
            return math.nan if found is None else side * float(found)

        found = _first_crossing(excess)
        if (variation.has_branches or not (left.is_plain and right.is_plain)) and found > 0:
            inner = (found * count / _STEPS_OUT for count in range(1, _STEPS_OUT))
            if failing := next((t for t in inner if not excess(t) < 0), None):
                return failing * _first_crossing(lambda share: excess(share * failing))
        return found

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
