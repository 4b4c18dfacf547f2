"""A value that the report knows, and that a calculation, a lookup or the checks would silently do without."""

from collections.abc import Iterator, Sequence

from reporter.engine.doubts import unless_accepted
from reporter.engine.gaps import gaps, never_reached
from reporter.engine.given import Earlier, differs
from reporter.engine.keys import keys_left_out
from reporter.formula.doubts import GAP, KEY_LEFT_OUT, LEFT_OUT, NEVER_REACHED
from reporter.messages import Message, Place
from reporter.model.inputs import Level
from reporter.model.steps import Step
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.steps import (
    CheckResult,
    ChooseResult,
    ColumnResult,
    FormulaResult,
    LookupResult,
    RowResult,
    SelectResult,
    UseResult,
)
from reporter.results.values import Note, Value


def reminders(result: CalculationResult, done: Earlier) -> Iterator[Note]:
    """Those of a method that it uses stand at the step that uses it."""
    accepted, notes = result.calculation.accepted, list[Note]()
    for case in result.cases:
        notes += _of_case(case, None, accepted, done)
        for used in (step for step in case.steps if isinstance(step, UseResult)):
            for inner in used.outcome.outcomes:
                notes += _of_case(inner, used.step.place, (*accepted, *used.step.accepted), done)
    return iter(dict.fromkeys(notes))


def _of_case(case: Outcome, about: Place | None, accepted: Sequence[str], done: Earlier) -> Iterator[Note]:
    for reminder in case.method.reminders:
        if any(_is_entered(case, name) for name in reminder.inputs):
            continue
        default = case.values.get(reminder.inputs[0])
        if any(_is_known(name, default, case, done, name in reminder.inputs) for name in reminder.known_as) or any(
            _reverses(name, result) for name in reminder.reverses for _number, result in done.values()
        ):
            yield unless_accepted(
                Note(LEFT_OUT, Message(reminder.text), "doubt", about or reminder.inputs[0]), accepted
            )
    for code, steps, text in _of_steps(case, done):
        codes = (*accepted, *(own for step in steps for own in step.accepted))
        yield unless_accepted(Note(code, text, "doubt", about or steps[0].place), codes)


def _of_steps(case: Outcome, done: Earlier) -> Iterator[tuple[str, Sequence[Step], Message]]:
    for found in (row for own in case.steps for row in (own.rows if isinstance(own, ColumnResult) else [own])):
        if isinstance(found, LookupResult | RowResult | SelectResult):
            yield from ((KEY_LEFT_OUT, [found.step], text) for text in keys_left_out(found, case, done))
    for step in (own.step for own in case.steps if isinstance(own, FormulaResult | ChooseResult | CheckResult)):
        yield from ((NEVER_REACHED, [step], text) for text in never_reached(step, case))
    yield from ((GAP, steps, text) for steps, text in gaps(case))


def _is_entered(case: Outcome, name: str) -> bool:
    """A column must be entered in every row."""
    if series := case.columns.get(name):
        return not series.defaulted
    return name in case.arguments and case.arguments[name].level != Level.DEFAULT


def _is_known(name: str, default: Value | None, case: Outcome, done: Earlier, is_own: bool) -> bool:
    """A number counts wherever the report has it, since two calculations may be about one shaft with no link.

    Who enters the input in another load case of the same calculation has not overlooked it.
    """
    results = (result for _number, result in done.values() if not (is_own and any(own is case for own in result.cases)))
    everywhere = (other for result in results for other in result.outcomes)
    found = (value for other in everywhere for value in other.numbers(name) if value.exact != 0)
    return name in case.rows or any(not _is_default(value, default) for value in found)


def _is_default(value: Value, default: Value | None) -> bool:
    return default is not None and default.unit.dimension == value.unit.dimension and not differs(value, default)


def _reverses(name: str, result: CalculationResult) -> bool:
    """A column's rows are compared by their places."""
    signs = {
        (case.method, index, value.was_negative or bool(value.exact < 0))
        for case in result.outcomes
        for index, value in enumerate(case.numbers(name))
        if value.exact != 0
    }
    return len(result.cases) > 1 and len(signs) > len({(method, index) for method, index, _is_negative in signs})
