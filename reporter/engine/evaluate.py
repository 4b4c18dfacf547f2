"""Computes a spec's calculations in order."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from reporter.engine.calculation import Earlier, calculate
from reporter.engine.lines import broken_lines
from reporter.engine.results import CalculationResult, Results
from reporter.engine.selection import auto_entry, select, unlike_picks
from reporter.messages import Problems
from reporter.spec.model import Calculation, Level, Product, Spec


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
            done |= {result.id: (index + 1 + offset, result) for offset, result in enumerate(results)}
    problems.raise_any()
    computed = [
        replace(result, remarks=(*result.remarks, *unlike_picks(result, done, spec), *broken_lines(result.governing)))
        for _number, result in done.values()
    ]
    return Results(spec, tuple(computed))


def _run(
    spec: Spec, stretch: Sequence[Calculation], earlier: Earlier, group: Sequence[Calculation], picked: Product | None
) -> list[CalculationResult]:
    found: dict[str, tuple[int, CalculationResult]] = {}
    known = ChainMap(found, dict(earlier)) if len(stretch) > 1 else earlier
    for calculation in stretch:
        if calculation not in group and auto_entry(calculation):
            [result] = select(spec, [calculation], known, partial(_run, spec, [calculation], known, [calculation]))
        else:
            result = calculate(calculation, known, spec.materials, picked)
        found[calculation.id] = len(known) + 1, result
    return [result for _number, result in found.values()]


def _referred(calculation: Calculation) -> set[str]:
    return {name for case in calculation.cases for name in case.references}
