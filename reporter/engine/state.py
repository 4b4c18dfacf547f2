"""The values of a running calculation."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Collection, Iterable, Iterator, Mapping, MutableMapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from reporter import limits
from reporter.formula.exact import exact
from reporter.formula.tree import as_written
from reporter.language import Symbol, joined
from reporter.messages import Message, Refusal, Text, _, coded
from reporter.model.inputs import Level
from reporter.model.label import Label
from reporter.model.method import Method
from reporter.model.products import Product, same_maker
from reporter.model.tables import LookupTable
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import Outcome
from reporter.results.values import Given, Line, Note, Rows, Series, Value, filled, worded


class Lacking(Exception):
    """The formula needs values that do not exist."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(dict.fromkeys(names))


@dataclass
class Work:
    """What all rows of one run share."""

    hurried: bool = False  # nothing of it is printed, so no closed form is looked for
    visits: int = 0
    done: dict[object, Line] = field(default_factory=dict)  # calls and totals


@dataclass
class State:
    values: MutableMapping[str, Value] = field(default_factory=dict)
    choices: MutableMapping[str, str] = field(default_factory=dict)
    columns: dict[str, Series] = field(default_factory=dict)
    rows: dict[str, Product] = field(default_factory=dict)
    defaulted: set[str] = field(default_factory=set)
    left_out: set[str] = field(default_factory=set)  # optional inputs
    checks: dict[str, bool | None] = field(default_factory=dict)
    same_maker: dict[str, bool | None] = field(default_factory=dict)  # for each product
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    constants: Mapping[str, Quantity] = field(default_factory=dict)
    wordings: Mapping[str, Mapping[str, Text]] = field(default_factory=dict)  # of the choices
    notes: list[Note] = field(default_factory=list)
    work: Work = field(default_factory=Work)
    row: int | None = None  # the one whose cells stand among the values
    row_name: str = ""  # its number, with its name if it has one
    whole: State | None = None  # the same without any row's cells

    def having(self, values: Mapping[str, Value]) -> State:
        whole = self.whole and self.whole.having(values)
        return replace(self, values=ChainMap(dict(values), self.values), whole=whole)

    def at_row(self, row: int, columns: Iterable[str]) -> State:
        """Each of these columns stands for its cell. One with a gap there has no value."""
        self.work.visits += 1
        if self.work.visits > limits.ROW_VISITS:
            raise Refusal(coded("limit", "The steps may go through at most {n} rows in all.", n=limits.ROW_VISITS))
        whole, cells = self.whole or self, {n: self.columns[n].cells[row] for n in columns if n in self.columns}
        values = ChainMap({name: cell for name, cell in cells.items() if isinstance(cell, Value)}, whole.values)
        choices = ChainMap({name: cell for name, cell in cells.items() if isinstance(cell, str)}, whole.choices)
        names = (f" ({found[row]})" for name in cells if (found := self.columns[name].row_names))
        named = f"{row + 1}{next(names, '')}"
        return replace(whole, values=values, choices=choices, notes=self.notes, row=row, row_name=named, whole=whole)

    def each_row(self, columns: Collection[str]) -> Iterator[State]:
        """Itself, if none of these columns exists."""
        count = self.length(columns)
        yield from [self] if count is None else (self.at_row(row, columns) for row in range(count))

    def length(self, columns: Iterable[str]) -> int | None:
        """Of columns that go together row by row. None if none of them exists."""
        found = {name: self.columns[name] for name in columns if name in self.columns}
        for (one, a), (other, b) in pairwise(sorted(found.items(), key=lambda pair: not pair[1].row_names)):
            if len(a.cells) != len(b.cells):
                cause = coded(
                    "unlike-length",
                    "“{one}” and “{other}” go together row by row, but have {a} and {b} rows.",
                    one=one,
                    other=other,
                    a=len(a.cells),
                    b=len(b.cells),
                )
                raise Refusal(cause)
            if a.table is not b.table or (b.row_names and a.row_names != b.row_names):
                cause = coded("unlike-rows", "“{one}” and “{other}” are not about the same rows.", one=one, other=other)
                raise Refusal(cause, _("Put both into the same rows, or take one from its table with a lookup."))
        return next((len(series.cells) for series in found.values()), None)

    def exists(self, name: str) -> bool:
        if self.row is not None and name in self.columns:
            return self.columns[name].cells[self.row] is not None
        return name in self.values or name in self.choices or name in self.columns

    def is_default(self, name: str) -> bool:
        return name in self.defaulted or (name in self.columns and self.row in self.columns[name].defaulted)

    def in_this_row(self, text: Message) -> Message:
        return text if self.row is None else _("Row {n}: {cause}", n=self.row_name, cause=text)

    def filled(self, text: Text) -> Message:
        return filled(text, self.values, {**self.constants, **worded(self.choices, self.wordings)}, self.symbols)

    def listed(self, used: Iterable[str]) -> tuple[object, ...]:
        return tuple(
            joined(as_written(name), " = ", self.values[name].printed if name in self.values else self.choices[name])
            for name in dict.fromkeys(used)
            if name in self.values or name in self.choices
        )

    def in_row(self, refusal: Refusal, used: Iterable[str]) -> Refusal:
        """The refusal, with the row in which it arose."""
        cause = coded(refusal.message.code, "Row {n}: {cause}", n=self.row_name, cause=refusal.message)
        cells = self.listed(name for name in used if name in self.columns)
        return Refusal(cause, refusal.hint or (_("The row has {values}.", values=cells) if cells else None))


def gap_in(name: str, row: int) -> Refusal:
    return Refusal(coded("no-value", "Row {n} has no value for “{name}”.", n=row + 1, name=name))


def start(method: Method, given: Mapping[str, Given]) -> State:
    products = {name: found.entry.value for name, found in given.items() if isinstance(found.entry.value, Product)}
    columns = {name: _of_table(*where, method.labels[name]) for name, where in method.table_columns.items()}
    for name, found in given.items():
        if isinstance(found.value, Rows):  # the name of the whole tells only that it was given
            columns |= {name: next(iter(found.value.columns.values())), **found.value.columns}
    return State(
        {name: found.value for name, found in given.items() if isinstance(found.value, Value)},
        {name: found.value for name, found in given.items() if isinstance(found.value, str)},
        columns,
        products | {name: found.row for name, found in given.items() if found.row},
        {name for name, found in given.items() if found.level == Level.DEFAULT} | method.inputs.keys() - given.keys(),
        {name for name, declared in method.inputs.items() if declared.optional and name not in given},
        same_maker={name: same_maker(product, method.maker) for name, product in products.items()},
        words=method.words,
        symbols=method.symbols,
        constants=method.constants,
        wordings=method.wordings,
    )


def after(case: Outcome) -> State:
    """As it was when the run ended."""
    return replace(
        start(case.method, case.given),
        values=dict(case.values),
        choices=dict(case.choices),
        columns=dict(case.columns),
        rows=dict(case.rows),
        checks={check.name: check.passed for check in case.checks},
    )


def cell_value(cell: Quantity | str | None, label: Label) -> Value | str | None:
    return Value(label, exact(cell), cell.unit, typed=cell) if isinstance(cell, Quantity) else cell


@lru_cache(maxsize=64)
def _of_table(table: LookupTable, index: int, label: Label) -> Series:
    cells = tuple(cell_value(row[index], label) for row in table.rows)
    return Series(label, table.columns[index].unit, cells, table.row_names, table)
