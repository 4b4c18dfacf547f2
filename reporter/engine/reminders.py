"""A value that the report knows, and that a calculation or a lookup would silently do without."""

from collections.abc import Collection, Iterator, Sequence

from reporter.engine.doubts import unless_accepted
from reporter.engine.given import Earlier, differs
from reporter.formula.doubts import KEY_LEFT_OUT, LEFT_OUT
from reporter.formula.tree import condition_names
from reporter.messages import Message, Place, _
from reporter.model.inputs import Level
from reporter.model.method import behind
from reporter.model.spelling import meant, name_among
from reporter.model.tables import Cell, LookupTable
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.steps import ColumnResult, LookupResult, RowResult, SelectResult, UseResult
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
        if any(_is_known(name, default, case, done) for name in reminder.known_as) or any(
            _reverses(name, result) for name in reminder.reverses for _number, result in done.values()
        ):
            yield unless_accepted(
                Note(LEFT_OUT, Message(reminder.text), "doubt", about or reminder.inputs[0]), accepted
            )
    for found in (row for own in case.steps for row in (own.rows if isinstance(own, ColumnResult) else [own])):
        if isinstance(found, LookupResult | RowResult | SelectResult):
            for text in _not_asked(found, case) if isinstance(found, SelectResult) else _keys_left_out(found, case):
                note = Note(KEY_LEFT_OUT, text, "doubt", about or found.step.place)
                yield unless_accepted(note, (*found.step.accepted, *accepted))


def _keys_left_out(found: LookupResult | RowResult, case: Outcome) -> Iterator[Message]:
    keys, read = {index for key in found.step.keys for index in key.indexes}, {column for _row, column in found.cells}
    rows = {row for row, _column in found.cells}
    for name, listed in _passed_over(found.step.table, rows, keys | read if len(read) == 1 else keys, case).items():
        if listed > 1 or name in case.choices:  # a group of rows, and no number that happens to be the same
            yield _(
                "{step} comes from a row with another {name} than the one entered. Make that a key of the lookup.",
                step=found.step.label.symbol,
                name=case.given[name].input.label.symbol,
            )


def _not_asked(found: SelectResult, case: Outcome) -> Iterator[Message]:
    step, columns = found.step, case.method.table_columns
    if step.table and found.chosen:
        used = behind(case.method, condition_names(step.where)) & columns.keys()
        asked = {columns[name][1] for name in used if columns[name][0] is step.table}
        for name in _passed_over(step.table, {found.chosen.row}, asked, case):
            yield _(
                "{step} is a row with another {name} than the one entered. Add that to its condition.",
                step=step.label.symbol,
                name=case.given[name].input.label.symbol,
            )


def _passed_over(table: LookupTable, rows: set[int], asked: Collection[int], case: Outcome) -> dict[str, int]:
    """How often a column that is named like an input lists its value, if not in the rows that were taken."""
    found = {}
    for index, column in enumerate(table.columns):
        if index not in asked and (name := name_among(column.name, case.given)):
            listed = {at for at, row in enumerate(table.rows) if _is_same(row[index], case.given[name].value)}
            if listed and not listed.issuperset(rows):
                found[name] = len(listed)
    return found


def _is_same(cell: Cell, value: object) -> bool:
    if isinstance(cell, Quantity) and isinstance(value, Value):
        return cell.unit.dimension == value.unit.dimension and value.number(cell.unit) == cell.number
    text = cell.positional if isinstance(cell, Quantity) else cell
    return isinstance(text, str) and isinstance(value, str) and bool(meant(value, [text]))


def _is_entered(case: Outcome, name: str) -> bool:
    """A column must be entered in every row."""
    if series := case.columns.get(name):
        return not series.defaulted
    return name in case.arguments and case.arguments[name].level != Level.DEFAULT


def _is_known(name: str, default: Value | None, case: Outcome, done: Earlier) -> bool:
    """A number counts wherever the report has it, since two calculations may be about one shaft with no link."""
    everywhere = (other for _number, result in done.values() for other in result.outcomes)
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
