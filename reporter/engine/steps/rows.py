"""A step that names columns runs once for each row."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from reporter.engine.formulas.lines import side_of
from reporter.engine.state import State, gap_in
from reporter.engine.steps.check import run_check
from reporter.formula.exact import fraction, rational
from reporter.formula.tree import condition_names, loose_names
from reporter.language import Sayable
from reporter.messages import Refusal, _, coded
from reporter.model.label import Label
from reporter.model.steps import BaseStep, CheckStep, FormulaStep, IntervalsStep, ValueStep
from reporter.results.steps import CheckResult, ColumnResult, IntervalsResult, ValueResult, worst
from reporter.results.values import Note, Series, Value, names_of

T = TypeVar("T")


def for_each_row(step: BaseStep, state: State, run: Callable[[State], T]) -> list[T]:
    found = []
    for row in state.each_row(step.rows):
        try:
            found.append(run(row))
        except Refusal as refusal:
            raise (refusal if row is state else row.in_row(refusal, step.rows)) from None
    return found


def used_by(step: BaseStep, state: State) -> dict[str, Series]:
    return {name: series for name, series in state.columns.items() if name in step.rows}


def run_column(step: ValueStep, state: State, run: Callable[[State], ValueResult | None]) -> ColumnResult | None:
    """A row that lacks a value leaves a gap."""
    used = used_by(step, state)
    rows = for_each_row(step, state, _carrying(step, run) if isinstance(step, FormulaStep) else run) if used else []
    cells = tuple(row.value if row else None for row in rows)
    if not any(cells):
        return None
    return ColumnResult(
        step,
        Series(step.label, step.unit, cells, names_of(used.values()), next(iter(used.values())).table),
        tuple(rows),
        used,
    )


def _carrying(step: FormulaStep, run: Callable[[State], ValueResult | None]) -> Callable[[State], ValueResult | None]:
    """A running total starts at zero, and has no value after a gap."""
    if not (previous := step.previous):
        return run
    label = step.label.unindexed.indexed("i−1")
    carried = {previous: Value(label, rational(0), step.unit)}

    def one(row: State) -> ValueResult | None:
        found = run(row.having(carried))
        carried.clear()
        carried.update({previous: replace(found.value, label=label)} if found and found.value else {})
        return found

    return one


def run_intervals(step: IntervalsStep, state: State, labels: Mapping[str, Label]) -> IntervalsResult | None:
    found: dict[Fraction, Value] = {}
    for tree in step.between:
        columns = [name for name in loose_names(tree) if name in state.columns]
        for row in [state.at_row(row, columns) for row in range(state.length(columns) or 0)] or [state]:
            if not (line := side_of(row, tree, step.unit)):
                return None
            found.setdefault(fraction(line.value.exact), replace(line.value, unit=step.unit, work_unit=None))
    places = [found[size] for size in sorted(found)]
    if len(places) < 2:
        raise Refusal(coded("bad-range", "Two different places or more belong here."))
    for name, ends in zip(step.gives, (places[:-1], places[1:]), strict=True):
        state.columns[name] = Series(labels[name], step.unit, tuple(replace(end, label=labels[name]) for end in ends))
    return IntervalsResult(step, tuple(places))


def run_check_of_rows(step: CheckStep, state: State) -> CheckResult | None:
    rows, used = for_each_row(step, state, lambda row: run_check(step, row)), used_by(step, state)
    if used and not any(rows):
        text = _("{subject}: No row meets the condition under which this is checked.", subject=step.text)
        state.notes.append(Note("no-row-checked", text, "warning", step.place))
    if not used or not any(rows):
        return rows[0]
    for number, row in enumerate(rows):
        needed = (*row.lacking, *condition_names(step.when)) if row and row.passed is None else ()
        if gaps := [name for name in needed if name in used and used[name].cells[number] is None]:
            raise gap_in(gaps[0], number)
    found = worst([row for row in rows if row])
    number = next(number for number, row in enumerate(rows) if row is found)
    named: Sayable = names[number] if (names := names_of(used.values())) else _("row {n}", n=number + 1)
    return found if found.passed is None else replace(found, row=named, rows=tuple(rows), used=used)
