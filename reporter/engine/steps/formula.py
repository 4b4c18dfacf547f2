"""A formula step, and a choice between formulas."""

from reporter.engine.state import State
from reporter.engine.steps.check import as_check
from reporter.formula.exact import Exact, converted, evaluate, from_unit, in_unit
from reporter.formula.tree import Comparison, Test
from reporter.messages import Refusal, coded
from reporter.model.steps import ChooseStep, FormulaStep
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import Unit
from reporter.results.steps import ChooseResult, FormulaResult
from reporter.results.values import Line, Note, Value


def run_formula(step: FormulaStep, state: State) -> FormulaResult | None:
    if step.numbers_in is None or state.lacking(step.tree):
        line = state.line(step, step.tree)
        return FormulaResult(step, line) if line else None
    operands = state.operands(step.tree)
    numbers = {name: _number(value, step.numbers_in.get(name, Unit())) for name, value in operands.items()}
    value = Value(
        step.label, from_unit(evaluate(step.tree, numbers), step.unit), step.unit, step.rounding or Rounding()
    )
    return FormulaResult(step, Line(value, step.tree, operands, step.numbers_in))


def _number(value: Value, unit: Unit) -> Exact:
    return in_unit(converted(value.exact, value.unit, unit), unit)


def run_choose(step: ChooseStep, state: State) -> ChooseResult | None:
    """The first case that holds. If a condition cannot be decided, neither can the value."""
    reasons = []
    for case in step.cases:
        asked: list[Test] = []
        holds = state.holds(case.when, asked)
        reasons += [as_check(t, case.units[t], step.place, state) for t in asked if isinstance(t, Comparison)]
        if holds is None:
            return None
        if holds:
            line = state.line(step, case.tree)
            if line and case.text and (case.code or case.warning):
                state.values[step.name] = line.value
                state.notes.append(
                    Note(case.code or "note", state.filled(case.text), "warning" if case.warning else "note")
                )
            return ChooseResult(step, case, line, tuple(r for r in reasons if r.passed is not None)) if line else None
    raise Refusal(coded("no-case-holds", "None of the conditions holds. Add a last case without “when”."))
