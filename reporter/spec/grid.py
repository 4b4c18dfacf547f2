"""A CSV or XLSX file as a header and rows of typed text, however it was saved."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from reporter import limits
from reporter.messages import Message, Place, Problems, Refusal, _, fault
from reporter.quantities.typed import DecimalSign, read_quantity, retyped
from reporter.spec.files import File
from reporter.spec.nodes import Scalar, tidy
from reporter.spec.reading import Reading

Row = tuple[int, list[str]]  # its line, and its cells
Score = Callable[[list[str]], int]  # how many of a row's names belong in the header

_HEADER_WITHIN = 50
_HEAD = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", re.DOTALL)
_BARE_NUMBER = re.compile(r"[-+−–]?\s?[.,]?\d[\d.,\s'’]*(?:[eE][-+]?\d+)?")


class Number(str):
    """The text of a cell that a workbook stored as a number. Its decimal sign is the point."""


@dataclass(frozen=True)
class Head:
    name: str
    unit: str


@dataclass(frozen=True)
class Grid:
    file: str
    line: int
    heads: tuple[Head, ...]
    rows: list[Row]
    sign: DecimalSign

    def cell(self, row: Row, index: int, unit: str = "") -> Scalar:
        """A bare number gets the header's unit."""
        head, text = self.heads[index], row[1][index]
        numeric = isinstance(text, Number)
        if (unit := head.unit or unit) and _BARE_NUMBER.fullmatch(text):
            text = f"{text} {unit}"
        return Scalar(str(text), Place(self.file, row[0], (head.name,)), True, "." if numeric else self.sign, numeric)

    def place(self, index: int) -> Place:
        return Place(self.file, self.line, (self.heads[index].name,))


def head(typed: str) -> Head:
    found = _HEAD.fullmatch(typed)
    if not found:
        return Head(typed, "")
    return Head(found[1], (found[2] or found[3] or "").strip())


def read_grid(reading: Reading, file: File, score: Score, expected: Message) -> Grid:
    """`expected` says what the header should hold, for when no row does."""
    if file.content.startswith(b"PK\x03\x04"):
        from reporter.spec.workbook import sheets

        found = [(rows, at) for rows in sheets(file) if (at := _header(rows, score)) is not None]
        if len(found) > 1:
            raise fault(Place(file.shown, 1), _("Several sheets hold such a table. Hide or remove all but one."))
        if found:
            return _grid(file.shown, *found[0], reading.sign, False)
    elif file.content.startswith(b"\xd0\xcf\x11\xe0"):
        raise fault(Place(file.shown, 1), unreadable_workbook())
    else:
        text = reading.decode(file)
        if sum(1 for _row in islice(re.finditer(r'(?m)^[\s;,"]*?[^\s;,"]', text), 2 * limits.TABLE_ROWS)) > (
            limits.TABLE_ROWS * (2 if '"' in text else 1) + _HEADER_WITHIN
        ):
            raise fault(Place(file.shown, limits.TABLE_ROWS + 2), too_many_rows())
        if separator := _separator(text, score):
            rows = _csv_rows(file.shown, text, separator)
            at = _header(rows, score)
            assert at is not None
            return _grid(file.shown, rows, at, _sign(separator, rows[at + 1 :], reading.sign), separator == ",")
    raise fault(Place(file.shown, 1), no_header(), expected)


def no_header() -> Message:
    return _("No header row was found.")


def too_many_rows() -> Message:
    return _(
        "A table may have at most {rows} rows and {columns} columns.",
        rows=limits.TABLE_ROWS,
        columns=limits.TABLE_COLUMNS,
    )


def unreadable_workbook() -> Message:
    return _("This workbook cannot be read. Save it as .xlsx without a password, or as CSV.")


def _separator(text: str, score: Score) -> str | None:
    """The one that gives the best header. A header of one column has none, and the tab stands in."""
    start = text[:200_000]
    best: tuple[tuple[int, int], str] | None = None
    for separator in "\t;,":
        for line in start.split("\n")[: 4 * _HEADER_WITHIN]:
            try:
                cells = [
                    tidy(cell) for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
                ]
            except csv.Error:
                continue
            rank = score([head(cell).name for cell in cells]), len(cells)
            if rank[0] and (best is None or rank > best[0]):
                best = rank, separator
    return best[1] if best else None


def _csv_rows(file: str, text: str, separator: str) -> list[Row]:
    # Spaces after a closing quote are stray; any other text there, or a quote left open, is a fault.
    text = re.sub(f'"[ \u00a0]+(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if any(tidied := [tidy(cell) for cell in cells]):
                rows.append((line, tidied))
            line = reader.line_num + 1
    except csv.Error:
        raise fault(Place(file, line), _("A quotation mark in this row has no partner.")) from None
    return rows


def _sign(separator: str, rows: list[Row], of_spec: DecimalSign) -> DecimalSign:
    """A semicolon means the decimal comma. If only the cells or the spec speak against it, 1.875 is left unsettled."""
    if separator == ",":
        return "." if of_spec == "." else None
    if separator == "\t":
        return of_spec
    cells = [cell for _line, row in rows for cell in row]
    points = of_spec == "." or any(re.fullmatch(r"-?(\d+\.\d\d?|0\.\d+)( .*)?", cell) for cell in cells)
    return None if points and not any(re.fullmatch(r"-?[\d.]+,\d+( .*)?", cell) for cell in cells) else ","


def _header(rows: list[Row], score: Score) -> int | None:
    scores = [score([head(cell).name for cell in cells]) for _line, cells in rows[: 4 * _HEADER_WITHIN]]
    return scores.index(max(scores)) if any(scores) else None


def _grid(file: str, rows: list[Row], at: int, sign: DecimalSign, commas: bool) -> Grid:
    line, header = rows[at]
    body = [row for row in rows[at + 1 :] if row[1] != header]
    used = [index for index, name in enumerate(header) if name]
    if len(body) > limits.TABLE_ROWS or len(used) > limits.TABLE_COLUMNS:
        raise fault(Place(file, line), too_many_rows())
    problems = Problems()
    even = len({len(cells) for _line, cells in body}) == 1
    kept = []
    for number, cells in body:
        row = [cells[index] if index < len(cells) else "" for index in used]
        if sum(map(bool, row)) < sum(map(bool, cells)) or (commas and len(cells) > len(header) and not even):
            hint = _("In a file with commas between the cells, a number with a decimal comma needs quotes.")
            problems.add(Place(file, number), _("This row has a cell under no heading."), hint if commas else None)
        kept.append((number, row))
    problems.raise_any()
    return Grid(file, line, tuple(head(header[index]) for index in used), kept, sign)


def csv_bytes(rows: Iterable[Iterable[str]]) -> bytes:
    """With semicolons, so its decimal sign is the comma."""
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def stored_cell(cell: Scalar) -> str:
    """The cell's text for `csv_bytes`: a quantity with the decimal comma, anything else as it is."""
    try:
        return retyped(read_quantity(cell.text, cell.sign), ",")
    except Refusal:
        return cell.text
