"""A formula step, and a choice between formulas."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from reporter.engine.formulas.lines import holds, lacking, line_of
from reporter.engine.state import State
from reporter.formula.exact import Exact, converted, evaluate, fraction, from_unit, in_unit
from reporter.formula.tree import Constant, Name, Tree, has_branches, ungrouped, without_zeros
from reporter.messages import Refusal, _, coded
from reporter.model.steps import ChooseStep, FormulaStep, ValueStep
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import Unit
from reporter.results.asides import Identity
from reporter.results.steps import CheckResult, ChooseResult, FormulaResult
from reporter.results.values import Line, Note, Value

_ABSOLUTE_ZERO = Fraction("-273.15")


def run_formula(step: FormulaStep, state: State) -> FormulaResult | None:
    if step.numbers_in is None or lacking(state, step.tree):
        line = _line(step, step.tree, state)
        return FormulaResult(step, line) if line else None
    operands = {name: state.values[name] for name in step.tree.names}
    numbers = numbers_of(operands, step.numbers_in)
    value = Value(
        step.label, from_unit(evaluate(step.tree, numbers), step.unit), step.unit, step.rounding or Rounding()
    )
    return FormulaResult(step, Line(value, step.tree, operands, step.numbers_in))


def numbers_of(operands: Mapping[str, Value], numbers_in: Mapping[str, Unit] | None) -> dict[str, Exact]:
    """What a formula computes with: an empirical one takes bare numbers."""
    if numbers_in is None:
        return {name: value.exact for name, value in operands.items()}
    return {name: _number(value, numbers_in.get(name, Unit())) for name, value in operands.items()}


def _line(step: ValueStep, tree: Tree, state: State) -> Line | None:
    if zeros := [name for name in tree.names if name in state.values and state.values[name].left_out]:
        tree = without_zeros(tree, zeros) or Constant(Quantity(Decimal(0), step.unit))
    if not (line := line_of(state, tree, step.unit, step.label)):
        return None
    inner = ungrouped(line.tree)
    same = line.operands[inner.name] if isinstance(inner, Name) and not step.rounding else None
    rounding = same.rounding if same and same.unit == step.unit else step.rounding or Rounding()
    value = Value(step.label, line.value.exact, step.unit, rounding, same.typed if same else None)
    if step.unit.zero is not None and fraction(value.exact) < _ABSOLUTE_ZERO:
        raise Refusal(
            coded("undefined", "The result lies below absolute zero."),
            _("K is a temperature difference, and °C is a temperature."),
        )
    whole = (Identity(Name(step.name), tree, state.symbols),) if has_branches(tree) else ()
    return replace(line, value=value, before=(*whole, *line.before))


def _number(value: Value, unit: Unit) -> Exact:
    return in_unit(converted(value.exact, value.unit, unit), unit)


def run_choose(step: ChooseStep, state: State) -> ChooseResult | None:
    """The first case that holds. If a condition cannot be decided, neither can the value."""
    reasons: list[CheckResult] = []
    for case in step.cases:
        applies = holds(state, case.when, reasons)
        if applies is None:
            return None
        if applies:
            line = _line(step, case.tree, state)
            if line and case.text and (case.code or case.warning):
                said = state.in_this_row(state.having({step.name: line.value}).filled(case.text))
                state.notes.append(Note(case.code or "note", said, "warning" if case.warning else "note"))
            return ChooseResult(step, case, line, tuple(reasons)) if line else None
    raise Refusal(coded("no-case-holds", "None of the conditions holds. Add a last case without “when”."))
