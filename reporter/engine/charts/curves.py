"""The points of a curve. They come from the method itself, run again with one input changed."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache

from reporter.engine.charts.sampling import near_zeros, sampled
from reporter.engine.charts.variation import Variation
from reporter.engine.state import State
from reporter.formula.exact import Exact, converted, exact, from_unit, in_unit, rational
from reporter.formula.functions import Takes
from reporter.formula.tree import (
    Call,
    Comparison,
    Constant,
    Multiplication,
    Name,
    Sum,
    Tree,
    names,
    tests_of,
    ungrouped,
    walk,
)
from reporter.messages import Refusal
from reporter.model.method import behind
from reporter.model.steps import ChooseStep, CurveStep, FormulaStep, LookupStep, Step
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit
from reporter.results.charts import Curve, Point, Samples
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.steps import LookupResult
from reporter.results.values import Value

_SAMPLES = 40
_MOST_BREAKS = 60
_MOST_CRITICAL = 8


def curve(step: CurveStep, result: CalculationResult) -> Curve | None:
    method, case = result.calculation.method, result.governing
    if step.over not in case.values:
        return None
    x, state = case.values[step.over], State(dict(case.values))
    y = Value(method.labels[step.mark], rational(0), method.units[step.of])
    low, high = _range(step, x, state)
    variation = Variation(method, case, [step.over], [step.of, *names(step.limit or Name(step.of))])

    @cache
    def state_at(position: float) -> State | None:
        return state if position == x.value else variation.at(from_unit(rational(Fraction(repr(position))), x.unit))

    def function(tree: Tree, unit: Unit) -> Callable[[float], float]:
        def value(position: float) -> float:
            found = _known(tree, state_at(position))
            return math.nan if found is None else float(in_unit(found, unit))

        return value

    def along(tree: Tree) -> Samples:
        return sampled(function(tree, y.unit), places)

    nodes = [node for rerun in variation.method.steps for tree in _trees(rerun) for node in walk(tree)]
    stepped = any(isinstance(node, Call) and node.takes is Takes.WHOLE for node in nodes)
    count = _SAMPLES * (10 if stepped else 1)
    even = [float(f"{low + (high - low) * i / count:.14g}") for i in range(count + 1)]
    breaks = sorted({at for at in _breaks(variation, x, state) if low < at < high})[:_MOST_BREAKS]
    places = [x.value, *even, *(at + side * 1e-7 * (high - low) for at in breaks for side in (-1, 1))]
    critical = [tree for tree in dict.fromkeys(_critical(variation, nodes)) if _is_smooth(tree, variation)]
    places += [at for tree in critical[:_MOST_CRITICAL] for at in near_zeros(function(tree, ONE), places)]
    samples = along(Name(step.of))
    if sum(not math.isnan(point[1]) for point in samples.points) < 2:
        return None
    limit = _known(step.limit, state)
    limits = along(step.limit) if step.limit and variation.affected.intersection(names(step.limit)) else None
    if limits and len({level for _x, level in limits.points if not math.isnan(level)}) < 2:
        limits = None
    limit_value = None if limit is None else Value(y.label, limit, y.unit)
    return Curve(x, y, samples, _cells(step, case, x, y), case.values.get(step.mark), limit_value, limits)


def _known(tree: Tree | None, state: State | None) -> Exact | None:
    try:
        return None if tree is None or state is None or state.lacking(tree) else state.evaluate(tree)
    except Refusal:
        return None


def _range(step: CurveStep, x: Value, state: State) -> tuple[float, float]:
    """In the axis's unit. It holds the design point."""
    at = x.value
    ends = [float(in_unit(end, x.unit)) for tree in step.between or () if (end := _known(tree, state)) is not None]
    low, high = sorted(ends if len(ends) == 2 and ends[0] != ends[1] else (at / 2, at * 1.5) if at else (0.0, 1.0))
    margin = 0.05 * (high - low)
    return (at - min(margin, abs(at) / 2) if at < low else low), (at + margin if at > high else high)


def _trees(step: Step) -> list[Tree]:
    if isinstance(step, ChooseStep):
        return [case.tree for case in step.cases]
    return [step.tree] if isinstance(step, FormulaStep) and step.numbers_in is None else []


def _comparisons(step: Step) -> list[Comparison]:
    conditions = [step.when, *(case.when for case in (step.cases if isinstance(step, ChooseStep) else ()))]
    return [test for condition in conditions for test in tests_of(condition) if isinstance(test, Comparison)]


def _critical(variation: Variation, nodes: list[Tree]) -> Iterator[Tree]:
    """Divisors, and the differences that conditions test. Where one nears zero, the curve may hide a peak."""
    divisors = (
        factor for node in nodes if isinstance(node, Multiplication) for sign, factor in node.factors if sign < 0
    )
    yield from (divisor for divisor in divisors if not isinstance(divisor, Constant))
    for test in (test for step in variation.method.steps for test in _comparisons(step)):
        if Name(variation.changed[0]) not in (ungrouped(test.left), ungrouped(test.right)):
            yield Sum(((1, test.left), (-1, test.right)))


def _is_smooth(tree: Tree, variation: Variation) -> bool:
    """Whether it changes along the axis, and not with a table, whose rows are looked at anyway."""
    needed = behind(variation.method, names(tree))
    looked_up = any(isinstance(step, LookupStep) and step.name in needed for step in variation.method.steps)
    return not looked_up and not variation.affected.isdisjoint(needed)


def _breaks(variation: Variation, x: Value, state: State) -> Iterator[float]:
    """Where a condition, a table or a material's band changes along the axis. No stretch between two is too narrow."""
    [over] = variation.changed
    for step in variation.method.steps:
        for test in _comparisons(step):
            for side, other in ((test.left, test.right), (test.right, test.left)):
                if ungrouped(side) == Name(over) and (found := _known(other, state)) is not None:
                    yield float(in_unit(found, x.unit))
        if isinstance(step, LookupStep):
            for index in (index for index, key in enumerate(step.keys) if key.name == over):
                heads = {keys[index] for keys, _row, _column in step.cells}
                yield from (_number(head, x) for head in heads if isinstance(head, Quantity))
    for material in variation.materials:
        yield from (_number(band.up_to, x) for band in material.listed.bands if band.up_to)


def _number(quantity: Quantity, like: Value) -> float:
    return float(in_unit(converted(exact(quantity), quantity.unit, like.unit), like.unit))


def _cells(step: CurveStep, case: Outcome, x: Value, y: Value) -> list[Point]:
    """The table's cells along the chart's axis, with every other key as the lookup took it."""
    wanted = step.points and step.points.name
    lookup = next((r for r in case.steps if isinstance(r, LookupResult) and r.step.name == wanted and r.value), None)
    along = [index for index, key in enumerate(lookup.step.keys) if key.name == step.over] if lookup else []
    if not lookup or not along:
        return []
    points = []
    for keys, row, column in lookup.step.cells:
        cell, head = lookup.step.table.rows[row][column], keys[along[0]]
        others = all(i == along[0] or (key,) == lookup.taken[i].cells for i, key in enumerate(keys))
        if others and isinstance(cell, Quantity) and isinstance(head, Quantity):
            points.append((_number(head, x), _number(cell, y)))
    return points
