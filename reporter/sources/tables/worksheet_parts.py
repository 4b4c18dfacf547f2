"""What openpyxl's quick reader leaves out: merged and hidden cells, styled text, and formulas never computed."""

import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from openpyxl.utils import coordinate_to_tuple, range_boundaries

from reporter import limits
from reporter.messages import Refusal
from reporter.quantities.units import RAISED
from reporter.sources.tables.grid import too_many_rows
from reporter.sources.tables.number_formats import names_a_unit

Position = tuple[int, int]  # line and column, from 1


@dataclass
class WorksheetParts:
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # left, top, right, bottom
    without_value: list[Position] = field(default_factory=list)
    placeholders: set[Position] = field(default_factory=set)  # formulas whose 0 was written by a script
    styled: dict[Position, str] = field(default_factory=dict)  # texts with a raised or a struck-out part
    conditional_units: list[str] = field(default_factory=list)  # the ranges
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)  # from 0
    struck_rows: set[int] = field(default_factory=set)  # with a cell that is struck out as a whole


def is_strict(archive: zipfile.ZipFile) -> bool:
    return any("purl.oclc.org" in element.tag for element in _elements(archive, "workbook.xml", "workbook"))


def worksheet_parts(archive: zipfile.ZipFile, name: str) -> WorksheetParts:
    """A script that writes formulas computes none. It stores 0, and asks for them to be computed on opening."""
    on_opening = any(e.get("fullCalcOnLoad") in ("1", "true") for e in _elements(archive, "workbook.xml", "calcPr"))
    formats = [_child(style, "numFmt") for style in _elements(archive, "styles.xml", "dxf")]
    with_unit = {
        str(i) for i, found in enumerate(formats) if found is not None and names_a_unit(found.get("formatCode", ""))
    }
    shared = enumerate(map(_styled, _elements(archive, "sharedStrings.xml", "si")))
    styled = {str(index): text for index, text in shared if text}
    parts, line, filled, struck = WorksheetParts(), 0, 0, _struck_styles(archive)
    with archive.open(name) as stream:
        for _event, element in iterparse(stream):
            match _name(element):
                case "row":
                    line = int(element.get("r") or line + 1)
                    filled += _read_row(element, line, on_opening, styled, parts)
                    if filled > limits.TABLE_ROWS + 1:
                        raise Refusal(too_many_rows())
                    if _is_hidden(element, "ht"):
                        parts.hidden_rows.add(line)
                    if struck and any(cell.get("s") in struck and len(cell) for cell in element):
                        parts.struck_rows.add(line)
                    element.clear()
                case "col" if _is_hidden(element, "width"):
                    last = min(int(element.get("max", "0")), limits.TABLE_COLUMNS)
                    parts.hidden_columns.update(range(int(element.get("min", "1")) - 1, last))
                case "mergeCell":
                    left, top, right, bottom = range_boundaries(element.get("ref", ""))
                    parts.merged.append((left or 1, top or 1, right or limits.TABLE_COLUMNS, bottom or line))
                case "conditionalFormatting" if any(rule.get("dxfId") in with_unit for rule in element):
                    parts.conditional_units.append(element.get("sqref", ""))
    return parts


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or float(element.get(size, "1")) == 0


def _struck_styles(archive: zipfile.ZipFile) -> set[str]:
    strikes = [_child(font, "strike") for fonts in _elements(archive, "styles.xml", "fonts") for font in fonts]
    fonts = {str(i) for i, found in enumerate(strikes) if found is not None and found.get("val", "1") in ("1", "true")}
    styles = (style for listed in _elements(archive, "styles.xml", "cellXfs") for style in listed) if fonts else ()
    return {str(index) for index, style in enumerate(styles) if style.get("fontId") in fonts}


def _read_row(row: Element, line: int, on_opening: bool, styled: dict[str, str], parts: WorksheetParts) -> bool:
    """Whether it holds anything."""
    column, filled = 0, False
    for cell in (cell for cell in row if _name(cell) == "c"):
        column = coordinate_to_tuple(address)[1] if (address := cell.get("r")) else column + 1
        stored = _child(cell, "v")
        value = (stored.text or "").strip() if stored is not None else ""
        inline = _child(cell, "is")
        filled = filled or bool(value) or inline is not None
        if text := _styled(inline) if inline is not None else cell.get("t") == "s" and styled.get(value):
            parts.styled[line, column] = text
        if _child(cell, "f") is None:
            continue
        if not value and (on_opening or cell.get("t") != "str"):
            parts.without_value.append((line, column))
        elif on_opening and not value.strip("0."):
            parts.placeholders.add((line, column))
    return filled


def _styled(text: Element) -> str:
    """500 with a raised 1 is 500¹, not 5001, and what is struck out is gone. Empty for a text with neither."""
    runs = []
    for run in (run for run in text if _name(run) == "r"):
        styles = {_name(style): style.get("val", "1") for part in run if _name(part) == "rPr" for style in part}
        typed = "".join(part.text or "" for part in run if _name(part) == "t")
        shown = typed.translate(RAISED) if styles.get("vertAlign") == "superscript" else typed
        runs.append((typed, "" if styles.get("strike") in ("1", "true") else shown))
    return "".join(shown for _typed, shown in runs) if any(typed != shown for typed, shown in runs) else ""


def _elements(archive: zipfile.ZipFile, ending: str, name: str) -> Iterator[Element]:
    for part in (part for part in archive.namelist() if part.endswith(f"/{ending}")):
        with archive.open(part) as stream:
            yield from (element for _event, element in iterparse(stream) if _name(element) == name)


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _child(element: Element, name: str) -> Element | None:
    return next((found for found in element if _name(found) == name), None)
