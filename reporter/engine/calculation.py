"""Computes one calculation in each of its load cases, and finds the governing one."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from reporter.engine.given import Earlier, gather
from reporter.engine.results import CalculationResult, CheckResult, Given, Outcome, Value
from reporter.engine.run import run_steps
from reporter.engine.state import State
from reporter.messages import Place, Problems
from reporter.spec.model import Calculation, Level, LoadCase, Material, Product


def calculate(
    calculation: Calculation, earlier: Earlier, materials: tuple[Material, ...], picked: Product | None = None
) -> CalculationResult:
    problems, cases = Problems(), []
    for case in calculation.cases:
        with problems.at(calculation.place):
            cases.append(_outcome(calculation, case, earlier, materials, picked))
    problems.raise_any()
    finals = calculation.method.finals

    def severity(case: Outcome) -> tuple[bool, Fraction, list[Fraction]]:
        """Without a utilisation to go by: the largest result, or the smallest of a maximum that is rounded down."""
        sizes = [
            -abs(value.number(step.unit)) if value.rounding.direction == "down" else abs(value.number(step.unit))
            for step in finals
            if (value := case.values.get(step.name))
        ]
        return case.verdict == "fail", case.utilisation or Fraction(0), sizes

    return CalculationResult(calculation, tuple(cases), max(cases, key=severity) if len(cases) > 1 else cases[0])


def start(given: Mapping[str, Given]) -> State:
    return State(
        {name: found.value for name, found in given.items() if isinstance(found.value, Value)},
        {name: found.value for name, found in given.items() if isinstance(found.value, str)},
        {name for name, found in given.items() if found.level == Level.DEFAULT},
    )


def _outcome(
    calculation: Calculation, case: LoadCase, earlier: Earlier, materials: tuple[Material, ...], picked: Product | None
) -> Outcome:
    def place_of(name: str | None) -> Place:
        if name and name in case.entries:
            return case.entries[name].place
        return calculation.place.at(name) if name else calculation.place

    inputs = gather(calculation, case, earlier, materials, picked)
    state = start(inputs.given)
    steps = [
        replace(result, load_case=case.name) if isinstance(result, CheckResult) else result
        for result in run_steps(calculation.method.steps, state, place_of)
    ]
    return Outcome(
        case.name,
        inputs.given,
        state.values,
        tuple(steps),
        tuple(step for step in steps if isinstance(step, CheckResult)),
        (*inputs.notes, *state.notes),
        inputs.product,
        tuple(inputs.strengths),
    )
