"""Computes a spec's calculations in order."""

from collections import ChainMap
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

from reporter.engine import memory
from reporter.engine.between_cases import cases_not_taken, replaced_elsewhere, replaced_later
from reporter.engine.calculation import calculate
from reporter.engine.charts.curves import curve
from reporter.engine.charts.regions import region
from reporter.engine.given import Earlier
from reporter.engine.handed_on import handed_on
from reporter.engine.not_counting import unchecked_cases, unused_cases
from reporter.engine.options import first_that_passes, options_of
from reporter.engine.reminders import reminders
from reporter.engine.selection import auto_entry, select, unlike_picks
from reporter.engine.signs.negatives import negatives
from reporter.engine.sizes import sizes_per_case
from reporter.engine.what_if import values_passed_over
from reporter.formula.exact import Exact
from reporter.messages import Place, Problems
from reporter.model.inputs import Level
from reporter.model.products import Product
from reporter.model.spec import Calculation, Spec
from reporter.model.steps import CurveStep, RegionStep
from reporter.results.charts import Curve, Region
from reporter.results.outcome import CalculationResult, Results
from reporter.results.printed import broken_lines
from reporter.results.steps import UseResult


def evaluate_spec(spec: Spec) -> Results:
    problems = Problems()
    done: dict[str, tuple[int, CalculationResult]] = {}
    shared = [c for c in spec.calculations if (entry := auto_entry(c)) and entry.level == Level.SHARED]
    # A shared `product: auto` is one product for all who take it, so they are computed together.
    first, last = (spec.calculations.index(shared[0]), spec.calculations.index(shared[-1])) if shared else (0, -1)
    for index, calculation in enumerate(spec.calculations):
        stretch = spec.calculations[index : last + 1] if shared and index == first else (calculation,)
        known = {c.id for c in stretch}
        if first < index <= last or any(n not in done and n not in known for c in stretch for n in _referred(c)):
            continue
        with problems.at(calculation.place):
            if calculation in shared:
                results = select(spec, shared, done, partial(_run, spec, stretch, done, shared))
            else:
                results = _run(spec, stretch, done, (), None)
            done |= {result.id: (result.calculation.number, result) for result in results}
    problems.raise_any()
    differences: set[Exact] = set()
    return Results(spec, tuple(_completed(result, done, spec, differences) for _number, result in done.values()))


def _completed(result: CalculationResult, done: Earlier, spec: Spec, differences: set[Exact]) -> CalculationResult:
    """With what only the calculations that are printed need."""
    remarks = (
        *result.remarks,
        *unlike_picks(result, done, spec),
        *unused_cases(result, spec),
        *unchecked_cases(result, done),
        *reminders(result, done),
        *handed_on(result, done),
        *cases_not_taken(result, done),
        *dict.fromkeys(replaced_elsewhere(result, done, spec.handed_on[result.id])),
        *dict.fromkeys(replaced_later(result, done)),
        *sizes_per_case(result.cases, spec.handed_on[result.id], result.calculation.accepted),
        *negatives(result, spec.handed_on[result.id], differences),
        *(() if memory.current() else broken_lines(result.governing)),
    )
    passed_over = values_passed_over(replace(result, remarks=remarks), done, spec.handed_on[result.id])
    return _with_charts(replace(result, remarks=(*remarks, *passed_over)))


def _with_charts(result: CalculationResult) -> CalculationResult:
    """A chart's points are computed when first asked for."""
    charts: dict[Place, Callable[[], Curve | Region | None]] = {}
    used: dict[str, CalculationResult] = {}
    for step in result.governing.steps:
        if isinstance(step, CurveStep):
            charts[step.place] = cache(partial(curve, step, result.governing))
        elif isinstance(step, RegionStep):
            charts[step.place] = cache(partial(region, step, result))
        elif isinstance(step, UseResult):
            used[step.step.name] = _with_charts(CalculationResult(step.step.calculation, (step.outcome,), step.outcome))
    return replace(result, charts=charts, used=used)


def _run(
    spec: Spec, stretch: Sequence[Calculation], earlier: Earlier, group: Sequence[Calculation], picked: Product | None
) -> list[CalculationResult]:
    found: dict[str, tuple[int, CalculationResult]] = {}
    known = ChainMap(found, dict(earlier)) if len(stretch) > 1 else earlier
    for calculation in stretch:
        if options := options_of(calculation):
            result = first_that_passes(calculation, options, known)
        elif calculation not in group and auto_entry(calculation):
            [result] = select(spec, [calculation], known, partial(_run, spec, [calculation], known, [calculation]))
        else:
            result = calculate(calculation, known, picked)
        found[calculation.id] = calculation.number, result
    return [result for _number, result in found.values()]


def _referred(calculation: Calculation) -> set[str]:
    return {name for case in calculation.cases for name in case.references}
