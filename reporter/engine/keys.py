"""A lookup or a `select` that takes a row without asking for a column that is named like an input."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from operator import itemgetter

from reporter.engine.given import Earlier
from reporter.formula.tree import condition_names
from reporter.messages import Message, _
from reporter.model.inputs import Level
from reporter.model.method import behind, column_of
from reporter.model.spelling import meant, name_among
from reporter.model.tables import Cell
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import Outcome
from reporter.results.steps import LookupResult, RowResult, SelectResult
from reporter.results.values import Given, Value

Columns = Mapping[str, Iterable[Cell | Value]]


def keys_left_out(found: LookupResult | RowResult | SelectResult, case: Outcome, done: Earlier) -> Iterator[Message]:
    step = found.step.label.symbol
    if isinstance(found, SelectResult):
        for given in _passed_over(_not_asked(found, case), [found.chosen.row], 1, case, done) if found.chosen else ():
            yield _(
                "{step} is a row with another {name} than the one entered. Add that to its condition.",
                step=step,
                name=given.input.label.symbol,
            )
        return
    for given in _passed_over(_no_keys(found), {row for row, _column in found.cells}, 2, case, done):
        yield _(
            "{step} comes from a row with another {name} than the one entered. Make that a key of the lookup.",
            step=step,
            name=given.input.label.symbol,
        )


def _no_keys(found: LookupResult | RowResult) -> Columns:
    keys, read = {index for key in found.step.keys for index in key.indexes}, {column for _row, column in found.cells}
    table, asked = found.step.table, keys | read if len(read) == 1 else keys
    return {own.name: map(itemgetter(at), table.rows) for at, own in enumerate(table.columns) if at not in asked}


def _not_asked(found: SelectResult, case: Outcome) -> Columns:
    asked = behind(case.method, condition_names(found.step.where))
    return {column_of(name): series.cells for name, series in found.columns.items() if name not in asked}


def _passed_over(columns: Columns, rows: Collection[int], least: int, case: Outcome, done: Earlier) -> Iterator[Given]:
    """The inputs whose value the rows that were taken lack.

    One that no step uses can only be meant as a key. Another may just have the same name, so the column must list its
    value: a number at `least` this often. Steps in the spec itself also know its shared inputs.
    """
    results = [result for _number, result in done.values()]
    is_own = any(own.calculation.method is case.method and not own.calculation.method_name for own in results)
    others = (own for result in results if is_own for own in result.governing.arguments.values())
    known = {own.input.name: own for own in others if own.level == Level.SHARED} | dict(case.given)
    for column, cells in columns.items():
        if name := name_among(column, known):
            given = known[name]
            same = [_is_same(cell, given.value) for cell in cells]
            if any(same[row] is False for row in rows):
                is_unused = name in case.given and name not in case.method.used and given.level < Level.PRODUCT
                if is_unused or same.count(True) >= (1 if isinstance(given.value, str) else least):
                    yield given


def _is_same(cell: Cell | Value, value: object) -> bool | None:
    """None if the two cannot be compared."""
    cell = cell.printed if isinstance(cell, Value) else cell
    if isinstance(cell, Quantity) and isinstance(value, Value):
        return value.number(cell.unit) == cell.number if cell.unit.dimension == value.unit.dimension else None
    text = cell.positional if isinstance(cell, Quantity) else cell
    return bool(meant(value, [text])) if isinstance(text, str) and isinstance(value, str) else None
