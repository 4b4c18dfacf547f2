"""The visible sheets of an XLSX file, with each cell as the text that its author sees."""

import datetime
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

import openpyxl
from openpyxl.utils import get_column_letter
from openpyxl.utils.escape import unescape

from reporter import limits
from reporter.messages import Cause, Message, Place, Problems, SpecError, _, coded, fault, located
from reporter.sources.files import File
from reporter.sources.nodes import tidy
from reporter.sources.tables.grid import Covered, NumberCell, Row, Unseen, unreadable_workbook
from reporter.sources.tables.number_formats import shown_number, shown_text
from reporter.sources.tables.worksheet_parts import WorksheetParts, is_strict, worksheet_parts

_MOST_NAMED = 20


@dataclass(frozen=True)
class Worksheet:
    rows: list[Row]
    problems: Problems  # they count if the table is on this sheet
    unseen: Unseen
    name: str


def worksheets(file: File) -> list[Worksheet]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.content))
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            limit = limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE
            raise fault(
                Place(file.shown, 1),
                coded("limit", "Unpacked, the workbook is larger than the limit of {n} MB.", n=limit),
            )
        if is_strict(archive):
            cause = coded("unreadable", "This is a “Strict Open XML” workbook. Save it as an ordinary .xlsx file.")
            raise fault(Place(file.shown, 1), cause)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
            visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            with located(Place(file.shown, limits.TABLE_ROWS + 2)):
                return [
                    _worksheet(file.shown, sheet, worksheet_parts(archive, sheet._worksheet_path)) for sheet in visible
                ]
    except SpecError:
        raise
    except Exception:  # a damaged file fails in zipfile, the XML parser or openpyxl, each in its own way
        raise fault(Place(file.shown, 1), unreadable_workbook()) from None


def _worksheet(file: str, sheet: Any, parts: WorksheetParts) -> Worksheet:
    problems = Problems()
    for cells in parts.conditional_units[:_MOST_NAMED]:
        cause = coded(
            "unclear-cell",
            "In {cells}, a conditional format shows a unit. Put the unit in the cells or the header.",
            cells=cells,
        )
        problems.add(Place(file, 1), cause)
    sheet.reset_dimensions()
    rows: dict[int, list[str]] = {}
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if any(texts := [_text(cell) for cell in cells]):
            rows[line] = texts
    for (line, column), text in parts.styled.items():
        rows[line][column - 1] = tidy(text)
    for line, column in parts.placeholders:
        rows[line][column - 1] = NumberCell.of("0", "0", refusal=_never_computed(column), computed=False)
    for line, column in parts.without_value:
        row = rows.setdefault(line, [])
        row += [""] * (column - len(row))
        row[column - 1] = NumberCell.of("=", "=", refusal=_never_computed(column), computed=False)
    for merged in parts.merged:
        _merge(rows, *merged)
    unseen = Unseen(parts.hidden_rows, parts.struck_rows, parts.hidden_columns)
    return Worksheet([row for row in sorted(rows.items()) if any(row[1])], problems, unseen, sheet.title)


def _never_computed(column: int) -> tuple[Cause, Message]:
    cause = coded(
        "unclear-cell", "The formula in column {column} has no stored value.", column=get_column_letter(column)
    )
    return cause, _("Open the workbook in a spreadsheet program, let it compute all formulas, and save it again.")


def _merge(rows: dict[int, list[str]], left: int, top: int, right: int, bottom: int) -> None:
    """A value merged down a column holds for each of those rows. What lies hidden under it does not count."""
    [value] = rows.get(top, [])[left - 1 : left] or [""]
    right = min(right, left + limits.TABLE_COLUMNS)
    for line in filter(rows.__contains__, range(top, bottom + 1)):
        rows[line] += [""] * (right - len(rows[line]))
        rows[line][left - 1 : right] = [value, *[Covered()] * (right - left)]


def _text(cell: Any) -> str:
    if cell.data_type == "e":
        cause, shown = coded("unclear-cell", "A cell holds the error {error}.", error=cell.value), str(cell.value)
        return NumberCell.of(shown, shown, refusal=(cause, _("Mend it in the spreadsheet.")), computed=False)
    match cell.value:
        case None:
            return ""
        case bool(value):
            return str(value).upper()
        case datetime.datetime() as moment:
            return moment.date().isoformat()
        case datetime.timedelta() as duration:  # [h]:mm
            return f"{duration.total_seconds() / 3600:.15g} h"
        case int() | float():
            return _number(f"{cell.value:.15g}", cell.number_format)
    text = re.sub(r"\r\n?", "\n", unescape(str(cell.value)))
    return tidy(shown_text(text, cell.number_format) if "@" in (cell.number_format or "") and text else text)


@lru_cache(maxsize=4096)
def _number(digits: str, pattern: str) -> NumberCell:
    shown, refusal = shown_number(Decimal(digits), pattern), None
    if shown.misleads:
        cause = coded(
            "unclear-cell", "The cell holds {stored}, but its format shows {shown}.", stored=digits, shown=shown.text
        )
        refusal = cause, _("Give it a format that shows what it holds.")
    return NumberCell.of(f"{shown.digits} {shown.unit}".strip(), tidy(shown.text), shown.unknown, refusal)
