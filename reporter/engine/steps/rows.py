"""A step that names columns runs once for each row."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from reporter.engine.state import State, gap_in
from reporter.engine.steps.check import run_check
from reporter.formula.tree import condition_names
from reporter.language import Sayable
from reporter.messages import Refusal, _
from reporter.model.steps import BaseStep, CheckStep, ValueStep
from reporter.results.steps import CheckResult, ColumnResult, ValueResult, worst
from reporter.results.values import Note, Series, names_of

T = TypeVar("T")


def rows_of(step: BaseStep, state: State) -> Iterator[State]:
    """The state itself, if the step names no column that exists."""
    count = state.length(step.rows)
    yield from [state] if count is None else (state.at_row(row, step.rows) for row in range(count))


def for_each_row(step: BaseStep, state: State, run: Callable[[State], T]) -> list[T]:
    found = []
    for row in rows_of(step, state):
        try:
            found.append(run(row))
        except Refusal as refusal:
            raise (refusal if row is state else row.in_row(refusal, step.rows)) from None
    return found


def used_by(step: BaseStep, state: State) -> dict[str, Series]:
    return {name: state.columns[name] for name in step.rows if name in state.columns}


def run_column(step: ValueStep, state: State, run: Callable[[State], ValueResult | None]) -> ColumnResult | None:
    """A row that lacks a value leaves a gap."""
    used = used_by(step, state)
    rows = for_each_row(step, state, run) if used else []
    cells = tuple(row.value if row else None for row in rows)
    if not any(cells):
        return None
    return ColumnResult(
        step,
        Series(step.label, step.unit, cells, names_of(used.values()), next(iter(used.values())).table),
        tuple(rows),
        used,
    )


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
