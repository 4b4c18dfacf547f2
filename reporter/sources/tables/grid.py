"""A CSV or XLSX file as a header and rows of typed text, however it was saved."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise, product, zip_longest
from typing import Protocol

from reporter import limits
from reporter.messages import Cause, Message, Place, Problem, Problems, SpecError, _, coded, fault
from reporter.quantities.parsing import DecimalSign, retyped, starts_with_number
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import read_unit
from reporter.sources.files import File
from reporter.sources.nodes import Scalar
from reporter.sources.tables.csv_text import csv_rows, separator_of
from reporter.sources.tables.decimal_sign import Column, sign_of
from reporter.sources.tables.unit_row import contradict, holds_units, is_unit, units_in, unmarked

Row = tuple[int, list[str]]  # its line, and its cells
Score = Callable[[list[str]], int]  # how many of a row's names belong in the header

_HEADER_WITHIN = 50
_MOST_NAMED = 20
_HEAD = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", re.DOTALL)
BARE_NUMBER = re.compile(r"[-+−–Øø⌀∅]?\s?[.,]?\d[\d.,\s'’]*(?:[eE][-+]?\d+)?")


class Decoder(Protocol):
    """What the spec that names a table says about reading it."""

    sign: DecimalSign

    def decode(self, file: File) -> str: ...


class NumberCell(str):
    """The text of a cell that a workbook stored as a number. Its decimal sign is the point."""

    shown: str  # where it is read as a name
    unknown: str  # words in its format that may be a unit
    refusal: tuple[Cause, Message] | None  # why it cannot be read as a number, and what to do
    computed: bool

    @staticmethod
    def of(
        text: str, shown: str, unknown: str = "", refusal: tuple[Cause, Message] | None = None, computed: bool = True
    ) -> "NumberCell":
        number = NumberCell(text)
        number.shown, number.unknown, number.refusal, number.computed = shown, unknown, refusal, computed
        return number


class Covered(str):
    """An empty cell under the one to its left, which is merged across it."""


@dataclass(frozen=True)
class Unseen:
    """What a worksheet's owner may think is gone."""

    hidden_rows: Collection[int] = ()
    struck_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()  # from 0
    other_sheets: Sequence[str] = ()  # visible, and not empty


@dataclass(frozen=True)
class Head:
    name: str
    unit: str
    hidden: bool = field(default=False, compare=False)
    typed: str = field(default="", compare=False)  # the file's own heading, if the name is another

    @property
    def with_unit(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


@dataclass(frozen=True)
class Grid:
    file: str
    line: int
    heads: tuple[Head, ...]
    rows: list[Row]
    sign: DecimalSign
    assumed: bool = False  # the sign is a guess
    above: Sequence[Row] = ()  # what stands over the header
    unseen: Unseen = field(default_factory=Unseen)

    def cell(self, row: Row, index: int, unit: str = "") -> Scalar:
        """A bare number gets the header's unit."""
        head, text = self.heads[index], row[1][index]
        place, unit = Place(self.file, row[0], (head.name,)), head.unit or unit
        whole = f"{text} {getattr(text, 'unknown', '') or unit}" if unit and BARE_NUMBER.fullmatch(text) else str(text)
        if isinstance(text, NumberCell):
            shown = whole if text.shown == text else text.shown
            return Scalar(shown, place, True, ".", True, whole, text.refusal, void=not text.computed)
        return Scalar(whole, place, True, self.sign, assumed=self.assumed)

    def place(self, index: int) -> Place:
        return Place(self.file, self.line, (self.heads[index].name,))

    def require_values(self, columns: Iterable[int], rows: Iterable[Row] | None = None) -> None:
        """Refuses an error, or a formula that was never computed, in these columns."""
        cells = product(self.rows if rows is None else rows, columns)
        void = ((row, index) for row, index in cells if not getattr(row[1][index], "computed", True))
        if found := [self.cell(row, index) for row, index in islice(void, _MOST_NAMED)]:
            raise SpecError(Problem(cell.place, *cell.refusal) for cell in found if cell.refusal)

    def remarks_on(self, row: Row) -> Iterator[Problem]:
        place = Place(self.file, row[0])
        if row[0] in self.unseen.hidden_rows:
            yield Problem(place, coded("stray-row", "This row is hidden, but it counts."))
        if row[0] in self.unseen.struck_rows:
            yield Problem(place, coded("stray-row", "This row is struck out, in whole or in part, but it counts."))

    def remarks(self) -> Iterator[Problem]:
        yield from islice((remark for row in self.rows for remark in self.remarks_on(row)), _MOST_NAMED)

    def unread_sheets(self) -> Iterator[Problem]:
        if names := tuple(self.unseen.other_sheets):
            yield Problem(Place(self.file), coded("stray-row", "These sheets are not read: {names}.", names=names))

    def hidden_columns(self) -> Iterator[Problem]:
        cause = coded("stray-row", "This column is hidden, but it counts.")
        return (Problem(self.place(index), cause) for index, own in enumerate(self.heads) if own.hidden)


def head(typed: str) -> Head:
    found = _HEAD.fullmatch(typed)
    if not found or (found[3] or "").startswith("read from "):
        return Head(typed, "")
    return Head(found[1], (found[2] or found[3] or "").strip())


def with_its_unit(own: Head) -> Head:
    """Also one without brackets: in a line of its own, after “in”, a comma or a stroke, or one that no word can be."""
    found = re.search(r"(?:\n|\sin\s|,|\s/|\s(?=[%‰°]))\s*(\S+)$", own.name)
    if own.unit or not (found and is_unit(found[1])):
        return own
    return replace(own, name=own.name[: found.start()].strip(), unit=found[1])


def unit_of(own: Head) -> str:
    return with_its_unit(own).unit


def read_grid(reading: Decoder, file: File, score: Score, expected: Message, margins: bool = False) -> Grid:
    """`expected` says what the header should hold. With `margins`, a worksheet may have cells under no heading."""
    grid, *others = read_grids(reading, file, score, expected, margins)
    if others:
        cause = coded(
            "table-layout", "This header differs from the one in line {line}. Keep to one header.", line=grid.line
        )
        raise fault(Place(grid.file, others[0].line), cause)
    return grid


def read_grids(reading: Decoder, file: File, score: Score, expected: Message, margins: bool = False) -> list[Grid]:
    """One for each header that differs from the one before."""
    if file.content.startswith(b"PK\x03\x04"):
        from reporter.sources.tables.workbook import worksheets

        read = worksheets(file)
        found = [(sheet, at) for sheet in read if (at := _header(sheet.rows, score)) is not None]
        for sheet, headers in [(s, s.rows[at : at + 1]) for s, at in found] or [(s, s.rows[:1]) for s in read]:
            sheet.problems.raise_any()
            for line, cell in ((line, cell) for line, cells in headers for cell in cells):
                if isinstance(cell, NumberCell) and cell.refusal and not cell.computed:
                    raise fault(Place(file.shown, line), *cell.refusal)
        if len(found) > 1:
            raise fault(
                Place(file.shown, 1),
                coded("table-layout", "Several sheets hold such a table. Hide or remove all but one."),
            )
        if found:
            sheet, at = found[0]
            others = [other.name for other in read if other is not sheet and other.rows]
            rows = _within(sheet.rows, at) if margins else sheet.rows
            return _grids(file.shown, rows, at, None, reading.sign, replace(sheet.unseen, other_sheets=others))
    elif file.content.startswith(b"\xd0\xcf\x11\xe0"):
        raise fault(Place(file.shown, 1), unreadable_workbook())
    else:
        text = reading.decode(file)
        if sum(1 for _row in islice(re.finditer(r'(?m)^[\s;,"]*?[^\s;,"]', text), 2 * limits.TABLE_ROWS)) > (
            limits.TABLE_ROWS * (2 if '"' in text else 1) + _HEADER_WITHIN
        ):
            raise fault(Place(file.shown, limits.TABLE_ROWS + 2), too_many_rows())
        if separator := separator_of(text, lambda cells: score([head(c).name for c in cells]), 4 * _HEADER_WITHIN):
            rows = csv_rows(file.shown, text, separator)
            at = _header(rows, score)
            assert at is not None
            return _grids(file.shown, rows, at, separator, reading.sign, Unseen())
    raise fault(Place(file.shown, 1), no_header(), expected)


def no_header() -> Cause:
    return coded("no-header", "No header row was found.")


def too_many_rows() -> Cause:
    return coded(
        "limit",
        "A table may have at most {rows} rows and {columns} columns.",
        rows=limits.TABLE_ROWS,
        columns=limits.TABLE_COLUMNS,
    )


def unreadable_workbook() -> Cause:
    return coded("unreadable", "This workbook cannot be read. Save it as .xlsx without a password, or as CSV.")


def _header(rows: list[Row], score: Score) -> int | None:
    scores = [score([head(cell).name for cell in cells]) for _line, cells in rows[: 4 * _HEADER_WITHIN]]
    return scores.index(max(scores)) if any(scores) else None


def _within(rows: list[Row], at: int) -> list[Row]:
    """Without what stands beside the table. What lies under a merged heading stays, and so does a column of units."""
    line, header = rows[at]
    below = rows[at + 1 :]
    header = [
        name or ("·" if index and before and holds_units("".join(c[index : index + 1]) for _n, c in below) else name)
        for index, (before, name) in enumerate(pairwise(["", *header, ""]))
    ]
    kept = [bool(name) or isinstance(name, Covered) for name in header]
    body = (
        (
            number,
            header if cells == rows[at][1] else [cell if keep else "" for keep, cell in zip(kept, cells, strict=False)],
        )
        for number, cells in below
    )
    return [*rows[:at], (line, header), *(row for row in body if any(row[1]))]


def _grids(
    file: str, rows: list[Row], at: int, separator: str | None, of_spec: DecimalSign, unseen: Unseen
) -> list[Grid]:
    first = list(map(head, rows[at][1]))
    above, blocks = list[Row](), list[list[Row]]()
    for index, row in enumerate(rows):
        is_under = index == at + 1 and _units_under(rows[at], rows[index:]) is not None
        if index != at and row[1] != rows[at][1] and (is_under or not _is_header(row[1], first)):
            (blocks[-1] if blocks else above).append(row)
        elif not blocks or _spelt(row[1]) != _spelt(blocks[-1][0][1]):
            blocks.append([row])
    if sum(len(block) - 1 for block in blocks) > limits.TABLE_ROWS:
        raise fault(Place(file, rows[at][0]), too_many_rows())
    filled = [block for block in blocks if block[1:]] or [[rows[at]]]
    tables = [(header[0], *_under(file, header, body, separator == ",", unseen)) for header, *body in filled]
    columns = [
        Column(bool(own.unit), {cells[index] for _line, cells in body if not isinstance(cells[index], NumberCell)})
        for _line, heads, body in tables
        for index, own in enumerate(heads)
    ]
    sign, assumed = sign_of(separator, columns, of_spec)
    return [Grid(file, *table, sign, assumed, above, unseen) for table in tables]


def _is_header(cells: list[str], first: list[Head]) -> bool:
    """It has two of the first header's names, or a heading with a unit where that has one."""
    if any(cell[:1].isdigit() for cell in cells):
        return False
    heads, names = list(map(head, cells)), {known.name.casefold() for known in first if known.name}
    known = [found.name.casefold() in names for found in heads]
    with_unit = [index < len(first) and bool(first[index].unit) for index in range(len(heads))]
    return sum(known) > 1 or any(_names_a_unit(h) and (a or b) for h, a, b in zip(heads, known, with_unit, strict=True))


def _names_a_unit(found: Head) -> bool:
    return bool(found.name and is_unit(found.unit) and read_unit(found.unit).text)


def _spelt(header: list[str]) -> list[tuple[int, str, str]]:
    return [(index, head(cell).name.casefold(), head(cell).unit) for index, cell in enumerate(header) if cell]


def _units_under(header: Row, body: list[Row]) -> list[str] | None:
    below = [cells for _line, cells in body[1:_HEADER_WITHIN]]
    return units_in(body[0][1], header[1], below) if below else None


def _with_unit(found: Head, unit: str, place: Place) -> Head:
    if contradict(unit, found.unit):
        cause = coded("conflict", "The table gives the unit {unit}, not {other}.", unit=found.unit, other=unit)
        raise fault(place.at(found.name), cause)
    return replace(found, unit=unit or found.unit)


def _under(file: str, first: Row, body: list[Row], commas: bool, unseen: Unseen) -> tuple[tuple[Head, ...], list[Row]]:
    line, header = first
    heads = [replace(head(name), hidden=index in unseen.hidden_columns) for index, name in enumerate(header)]
    if (units := _units_under(first, body)) is not None:
        place, pairs = Place(file, body[0][0]), zip_longest(heads, units[: len(heads)])
        heads = [_with_unit(own, unit or "", place) for own, unit in pairs]
        body = [row for row in body[1:] if row[1] != body[0][1]]  # it may be repeated with the header
    used = [index for index, name in enumerate(header) if name]
    if len(used) > limits.TABLE_COLUMNS:
        raise fault(Place(file, line), too_many_rows())
    problems = Problems()
    even = len({len(cells) for _line, cells in body}) == 1
    kept = []
    for number, cells in body:
        row = [cells[index] if index < len(cells) else "" for index in used]
        if sum(map(bool, row)) < sum(map(bool, cells)) or (commas and len(cells) > len(header) and not even):
            hint = _("In a file with commas between the cells, a number with a decimal comma needs quotes.")
            problems.add(
                Place(file, number),
                coded("table-layout", "This row has a cell under no heading."),
                hint if commas else None,
            )
        if any(isinstance(b, Covered) and starts_with_number(a) for a, b in pairwise(row)):
            problems.add(
                Place(file, number),
                coded("table-layout", "In this row, one number is merged across two columns. Part them."),
            )
        kept.append((number, row))
    problems.raise_any()
    found = tuple(heads[index] for index in used)
    require_one_row_of_units(file, found, kept)
    return found, kept


def require_one_row_of_units(file: str, heads: Sequence[Head], rows: Iterable[Row]) -> None:
    """Another one, further down, is meant for the numbers below it."""
    columns = [index for index, own in enumerate(heads) if own.unit]
    for line, cells in (row for row in rows if not any(row[1][index][:1].isdigit() for index in columns)):
        for index in columns:
            unit = unmarked(cells[index])
            if unit.strip("-–") and contradict(unit, heads[index].unit) and not starts_with_number(unit):
                raise fault(Place(file, line), *other_unit(unit, heads[index]))


def other_unit(unit: str, column: Head) -> tuple[Cause, Message]:
    cause = coded(
        "conflict",
        "This row has the unit {other}, but “{name}” would be read in {unit}.",
        other=unit,
        name=column.typed or column.name,
        unit=column.unit,
    )
    return cause, _("Give the unit in that column's heading, or with each of its numbers.")


def csv_bytes(rows: Iterable[Iterable[str]]) -> bytes:
    """With semicolons, so its decimal sign is the comma."""
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def stored_table(rows: Sequence[Sequence[Quantity | str]], of_spec: DecimalSign) -> bytes:
    """A file that reads back as these very cells, with no number in doubt that was not."""

    def texts(sign_is_sure: bool) -> list[list[str]]:
        return [[retyped(c, ",", sign_is_sure) if isinstance(c, Quantity) else c for c in row] for row in rows]

    usual = texts(True)
    columns = [Column(bool(head(heading).unit), set(cells)) for heading, *cells in zip_longest(*usual, fillvalue="")]
    _sign, assumed = sign_of(";", columns, of_spec)
    return csv_bytes(texts(False) if assumed else usual)
