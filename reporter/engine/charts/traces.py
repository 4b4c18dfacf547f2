"""The curves of a function or of columns, and what all charts of curves share: their names, scales and peak."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache

from reporter.engine.charts.sampling import sampled
from reporter.engine.formulas.flat import Flattener
from reporter.engine.formulas.lines import Working, known
from reporter.engine.state import Lacking, State, Work
from reporter.formula.exact import Exact, from_unit, in_unit, inexact, rational
from reporter.formula.tree import Apply, Constant, Name, Tree, as_text, loose_names, ungrouped
from reporter.language import Sayable, Symbol, joined
from reporter.messages import Refusal, Text, located
from reporter.model.steps import CurveStep
from reporter.quantities.units import Unit
from reporter.results.charts import Curve, Peak, Samples
from reporter.results.values import Value

_SAMPLES = 80


def exact_at(position: float, unit: Unit) -> Exact:
    return from_unit(rational(Fraction(repr(position))), unit)


def function(tree: Tree, unit: Unit, state_at: Callable[[float], State | None]) -> Callable[[float], float]:
    def value(position: float) -> float:
        found = known(tree, state_at(position))
        return math.nan if found is None else float(in_unit(found, unit))

    return value


def spread(low: float, high: float, count: int, logarithmic: bool) -> list[float]:
    if logarithmic and low > 0:
        return [float(f"{low * (high / low) ** (i / count):.14g}") for i in range(count + 1)]
    return [float(f"{low + (high - low) * i / count:.14g}") for i in range(count + 1)]


def trace_name(tree: Tree, state: State) -> Sayable:
    inner = ungrouped(tree)
    if isinstance(inner, Name) and inner.name in state.symbols:
        return state.symbols[inner.name]
    if isinstance(inner, Apply):
        return joined(state.symbols[inner.function], "(", tuple(trace_name(a, state) for a in inner.arguments), ")")
    if isinstance(inner, Name):
        return Symbol(Text.plain(as_text(inner)))
    return inner.quantity if isinstance(inner, Constant) else as_text(inner)


def of_function(step: CurveStep, state: State, x: Value, y: Value) -> Curve | None:
    ends = [float(in_unit(end, x.unit)) for tree in step.between or () if (end := known(tree, state)) is not None]
    if len(set(ends)) < 2:
        return None
    low, high = sorted(ends)

    @cache
    def state_at(position: float) -> State:
        return replace(state, work=Work(hurried=True)).having({step.over: replace(x, exact=exact_at(position, x.unit))})

    def along(tree: Tree) -> Samples:
        places = [*spread(low, high, _SAMPLES, step.axes[0].logarithmic), *_landmarks(tree, step.over, state, x, ends)]
        return sampled(function(tree, y.unit, state_at), (place for place in places if low <= place <= high))

    limit, moves = known(step.limit, state), step.limit and step.over in step.limit.names
    traces = tuple((trace_name(tree, state), along(tree)) for tree in step.of)
    limit_value = None if limit is None else replace(y, exact=limit)
    return Curve(x, y, traces, [], None, limit_value, along(step.limit) if step.limit and moves else None, False)


def _landmarks(tree: Tree, variable: str, state: State, x: Value, ends: list[float]) -> list[float]:
    """The places that the search for its extreme values closed in on. No narrow peak lies between two samples."""
    from reporter.formula.analysis.numeric import Budget, NoValue, Stretch  # most charts need none of it

    found: list[float] = []
    with suppress(Refusal, Lacking):
        flattener = Flattener(Working(replace(state, work=Work(hurried=True))))
        flat, (low, high) = flattener.of(tree, variable), sorted(float(exact_at(end, x.unit)) for end in ends)
        stretch = Stretch(flat, variable, flattener.outer.values, low, high, Budget())
        try:
            found += [stretch.extreme(side) for side in (1, -1)]
        except NoValue as pole:
            return [float(in_unit(inexact(pole.place + share * (high - low)), x.unit)) for share in (-0.003, 0.002)]
        found += [at + way * (high - low) / 4**power for at in found for way in (-1, 1) for power in range(3, 18)]
    return [float(in_unit(inexact(place), x.unit)) for place in found]


def of_rows(step: CurveStep, state: State, x: Value, y: Value) -> Curve | None:
    trees = [*step.of, *filter(None, [step.limit])]
    columns = [name for name in (step.over, *loose_names(*trees)) if name in state.columns]
    if step.over not in columns:
        return None
    with located(step.place):
        rows = [state.at_row(row, columns) for row in range(state.length(columns) or 0)]
    rows = sorted((row for row in rows if step.over in row.values), key=lambda row: row.values[step.over].value)

    def along(tree: Tree) -> Samples:
        at = function(tree, y.unit, lambda number: rows[int(number)])
        return Samples([(row.values[step.over].value, at(number)) for number, row in enumerate(rows)])

    limit = known(step.limit, state)
    limits = along(step.limit) if step.limit and limit is None else None
    traces = tuple((trace_name(tree, state), along(tree)) for tree in step.of)
    return Curve(x, y, traces, [], None, None if limit is None else replace(y, exact=limit), limits, False, True)


def finished(step: CurveStep, found: Curve) -> Curve | None:
    """None if there is nothing to draw. An axis with a value that is not above zero stays linear."""
    traces = tuple(t for t in found.traces if sum(not math.isnan(point[1]) for point in t[1].points) >= 2)
    points = [point for _name, samples in traces for point in samples.points if not math.isnan(point[1])]
    if len({x for x, _y in points}) < 2:
        return None
    limits = found.limits if found.limits and any(not math.isnan(y) for _x, y in found.limits.points) else None
    levels = [y for _x, y in (*points, *(limits.points if limits else ()), *found.cells) if not math.isnan(y)]
    levels += [float(value.number(found.y.unit)) for value in (found.mark, found.limit) if value]
    positive = min(samples.points[0][0] for _name, samples in traces) > 0, min(levels) > 0
    peak = None
    if step.extreme and not any(samples.poles for _name, samples in traces):
        _size, side, (x, y) = max(((side * p[1], side, p) for side in step.extreme for p in points), key=lambda t: t[0])
        at, value = (exact_at(float(f"{number:.9g}"), like.unit) for number, like in ((x, found.x), (y, found.y)))
        peak = Peak(Value(found.x.label, at, found.x.unit), replace(found.y, exact=value), side)
    logarithmic = step.axes[0].logarithmic and positive[0], step.axes[1].logarithmic and positive[1]
    return replace(found, traces=traces, limits=limits, logarithmic=logarithmic, peak=peak)
