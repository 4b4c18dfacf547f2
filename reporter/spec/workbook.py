"""The visible sheets of an XLSX file, with each cell as the text that its author sees."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from reporter import limits
from reporter.messages import Place, Problems, Refusal, SpecError, _, fault
from reporter.quantities.units import read_unit
from reporter.spec.files import File
from reporter.spec.grid import Number, Row, too_many_rows, unreadable_workbook
from reporter.spec.nodes import tidy

_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c\b(?![^>]*\bt="str")[^>]*\br="([A-Z]+)(\d+)"[^>]*><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v\s*/>|<v></v>)?</c>'
)
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


def sheets(file: File) -> list[list[Row]]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.content))
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            limit = limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE
            raise fault(Place(file.shown, 1), _("Unpacked, the workbook is larger than the limit of {n} MB.", n=limit))
        parts = {name: archive.read(name) for name in archive.namelist() if re.search(r"worksheets/[^/]+$", name)}
        for xml in parts.values():
            if sum(b"</v>" in row or b"</is>" in row for row in xml.split(b"</row>")) > limits.TABLE_ROWS + 1:
                raise fault(Place(file.shown, limits.TABLE_ROWS + 2), too_many_rows())
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
            visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [_rows(file.shown, sheet, parts.get(sheet._worksheet_path, b"")) for sheet in visible]
    except SpecError:
        raise
    except Exception:  # a damaged file fails in zipfile, the XML parser or openpyxl, each in its own way
        raise fault(Place(file.shown, 1), unreadable_workbook()) from None


def _rows(file: str, sheet: Any, xml: bytes) -> list[Row]:
    problems = Problems()
    for column, line in _FORMULA_WITHOUT_VALUE.findall(xml)[:20]:
        cause = _("The formula in column {column} has no stored value.", column=column.decode())
        problems.add(Place(file, int(line)), cause, _("Open the workbook in a spreadsheet program and save it again."))
    sheet.reset_dimensions()
    rows: dict[int, list[str]] = {}
    for line, cells in enumerate(sheet.iter_rows(), 1):
        for cell in cells:
            if cell.data_type == "e":
                problems.add(Place(file, line), _("A cell holds the error {error}.", error=cell.value))
        if any(texts := [_text(cell) for cell in cells]):
            rows[line] = texts
    problems.raise_any()
    for merged in _MERGED.findall(xml):  # a value merged down a column holds for each of those rows
        left, top, _right, bottom = (bound or 0 for bound in range_boundaries(merged.decode()))
        for value in rows.get(top, [])[left - 1 : left]:
            for line in filter(rows.__contains__, range(top + 1, bottom + 1)):
                rows[line] += [""] * (left - len(rows[line]))
                rows[line][left - 1] = value
    return list(rows.items())


def _text(cell: Any) -> str:
    match cell.value:
        case None:
            return ""
        case bool(value):
            return str(value).lower()
        case datetime.datetime() as moment:
            return moment.date().isoformat()
        case int() | float():
            return Number(_number(Decimal(f"{cell.value:.15g}"), (cell.number_format or "").split(";")[0]))
    return tidy(str(cell.value))


def _number(value: Decimal, pattern: str) -> str:
    """Zeros and a unit that the cell's format shows are kept. Digits that it hides are kept too."""
    bare = re.sub(r'"[^"]*"|\\.', "", pattern)
    if "%" in bare:
        return f"{value.scaleb(2).normalize():f} %"
    text = f"{value:f}"
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", bare.strip()):
        whole, _point, decimals = text.partition(".")
        decimals = decimals.ljust(len(zeros[2] or ""), "0")
        text = whole.zfill(len(zeros[1])) + (f".{decimals}" if decimals else "")
    if shown := re.search(r'0\\? ?"([^"]+)"$', pattern):
        try:
            return f"{text} {read_unit(shown[1]).text}".strip()
        except Refusal:
            pass
    return text
