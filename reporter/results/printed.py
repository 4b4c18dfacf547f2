"""The lines of numbers that a report prints, and a warning for each that does not give its result."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import assert_never

from reporter.formula.tree import Constant, Name, ungrouped
from reporter.messages import _
from reporter.model.steps import FunctionStep, ShownStep
from reporter.results.asides import Reason, Terms
from reporter.results.lines import working
from reporter.results.outcome import Outcome
from reporter.results.steps import (
    CheckResult,
    ChooseResult,
    ColumnResult,
    FormulaResult,
    IntervalsResult,
    LookupResult,
    RowResult,
    SelectResult,
    SolveResult,
    StepResult,
    UseResult,
    Worked,
)
from reporter.results.values import Given, Line, Note

BROKEN = "line-does-not-recompute"


def needs_working(side: Line | None) -> bool:
    return side is not None and (side.written is not None or not isinstance(ungrouped(side.tree), Name | Constant))


def own_lines(step: StepResult) -> list[Line]:
    """Those that the page works out in numbers, or in the rows of a table."""
    match step:
        case FormulaResult():
            return [step.line]
        case ChooseResult():
            return [*(line for reason in step.reasons if not step.case.text for line in own_lines(reason)), step.line]
        case LookupResult():
            return list(step.lines)
        case SolveResult() if step.closed_form:
            return [step.closed_form]
        case SolveResult():
            return [*(line for again in step.rerun for line in own_lines(again)), *filter(needs_working, step.sides)]
        case CheckResult():
            checks = [row for row in step.rows if row] or [step]
            return [side for check in checks for side in (check.actual, check.limit) if side and needs_working(side)]
        case ColumnResult():
            return [line for row in step.rows if row for line in own_lines(row)]
        case SelectResult():
            return [line for check in (step.chosen.comparisons if step.chosen else ()) for line in own_lines(check)]
        case UseResult():
            given = [line for found in step.outcome.given.values() for line in found.lines]
            return [*given, *(line for inner in step.outcome.steps for line in own_lines(inner))]
        case RowResult() | IntervalsResult() | FunctionStep() | ShownStep():
            return []
    assert_never(step)


def printed_lines(step: StepResult) -> list[Line]:
    return list(_with_asides(own_lines(step), set()))


def lines_of_input(given: Given) -> list[Line]:
    return list(_with_asides(given.lines, set()))


def _with_asides(lines: Iterable[Line], seen: set[int]) -> Iterator[Line]:
    for line in lines:
        for aside in line.before:
            if id(aside) not in seen:  # all rows share a total
                seen.add(id(aside))
                if isinstance(aside, Line | Reason):
                    yield from _with_asides([aside] if isinstance(aside, Line) else own_lines(aside.check), seen)
                elif isinstance(aside, Terms):
                    yield from _with_asides([*filter(needs_working, aside.terms.values()), aside.total], seen)
        yield from () if line.stated else [line]


def broken_lines(case: Outcome) -> Iterator[Note]:
    def note(subject: object) -> Note:
        text = _(
            "{subject}: The printed numbers do not give the printed result, which was computed with more digits.",
            subject=subject,
        )
        return Note(BROKEN, text, "warning")

    for name, given in case.given.items():
        if not all(working(line).holds for line in lines_of_input(given)):
            yield replace(note(given.input.label.symbol), about=name)
    for step in case.steps:
        if isinstance(step, Worked) and not all(working(line).holds for line in printed_lines(step)):
            subject = step.step.text if isinstance(step, CheckResult) else step.step.label.symbol
            yield replace(note(subject), about=step.step.place)
