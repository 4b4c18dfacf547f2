"""A method's own tables, inline or from a file."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Literal

from reporter import limits
from reporter.formula.parser import is_name
from reporter.language import Symbol
from reporter.messages import Cause, Place, Refusal, Text, _, coded, fault, located
from reporter.model.files import StoredFile
from reporter.model.label import Label
from reporter.model.spelling import loose, name_among
from reporter.model.tables import Cell, Column, LookupTable
from reporter.quantities.parsing import DecimalSign, is_diameter, read_quantity, starts_with_number
from reporter.quantities.quantity import Quantity, require_convertible, turn_power
from reporter.quantities.units import ALSO_NAMES, ONE, Unit, read_unit
from reporter.sources.nodes import Node, Scalar
from reporter.sources.tables.grid import Grid, NumberCell, head, read_grid, stored_table
from reporter.sources.values import Fields, entries, items, one_of, required, string, unit
from reporter.spec.context import Reading
from reporter.spec.schema import OBJECTS

KeyUse = Literal["text", "exact", "number"]

GAPS = ("", "-", "–", "—")
_RELATIONS = {"over": ">", "from": "≥", "up_to": "≤", "below": "<"}
_END = re.compile(rf"(?:.*_)?({'|'.join(_RELATIONS)})")


def read_label(reading: Reading, name: str, fields: Fields) -> Label:
    symbol = reading.get(fields, "symbol", reading.text) or Text.plain(name)
    return Label(Symbol(symbol), reading.get(fields, "text", reading.text))


def read_table(reading: Reading, name: str, node: Node, keys: Mapping[str, KeyUse], of_bands: bool) -> LookupTable:
    """`keys` are the columns that lookups go by. They tell the header from a title above it."""
    fields = reading.fields(node, OBJECTS["table"])
    described = {
        column: reading.fields(value, OBJECTS["column"])
        for column, value in (reading.get(fields, "columns", entries) or {}).items()
    }
    known = {*keys, *described}
    if "file" in fields:
        file = reading.open(fields["file"], limits.TABLE_BYTES)
        expected = _("It must name the columns {names}.", names=tuple(sorted(known)))

        def is_known(heading: str) -> bool:
            return bool(not known or name_among(heading, known) or (of_bands and _END.fullmatch(loose(heading))))

        grid = read_grid(reading, file, lambda names: sum(map(is_known, names)), expected)
        grid.require_values(range(len(grid.heads)))
        reading.warnings += grid.remarks()
    else:
        grid = inline_grid(reading, required(fields, "rows", node.place))
    across_fields = reading.get(fields, "across", lambda node: reading.fields(node, OBJECTS["across"]))
    named = [i for i, typed in enumerate(grid.heads) if across_fields is None or not starts_with_number(typed.name)]
    if first := (across_fields or {}).get("first"):
        headings = [typed.name for typed in grid.heads]
        named = list(range(headings.index(one_of(first, headings))))
    others = [i for i in range(len(grid.heads)) if i not in named]
    columns: list[Column] = []
    for index in named:
        column = name_among(grid.heads[index].name, known) or grid.heads[index].name
        if any(column == earlier.name for earlier in columns):
            raise fault(grid.place(index), column_twice())
        with located(grid.place(index)):
            stated = read_unit(grid.heads[index].unit)
        sampled = [] if keys.get(column) == "text" else [index]  # a size 10 mm, or a steel 16 t, may be a name
        columns.append(_column(reading, column, described.get(column, {}), stated, grid, sampled))
        if of_bands and "symbol" not in described.get(column, {}) and (end := _END.fullmatch(loose(column))):
            symbol = Symbol(Text.plain(_RELATIONS[end[1]]))
            columns[-1] = replace(columns[-1], label=replace(columns[-1].label, symbol=symbol))
    across = cells = None
    heads: list[Quantity | str] = []
    if across_fields is not None:
        key = string(required(across_fields, "name", fields["across"].place))
        across = _column(reading, key, across_fields, ONE, grid, [])
        cell_fields = reading.get(fields, "cells", lambda node: reading.fields(node, OBJECTS["column"])) or {}
        cells = _column(reading, name, cell_fields, ONE, grid, others)
        for index in others:
            typed = grid.heads[index]
            sign = "." if isinstance(typed.name, NumberCell) else grid.sign
            cell = Scalar(f"{typed.name} {typed.unit}", grid.place(index), True, sign, assumed=grid.assumed)
            heads.append(typed.name if first else _in_column(cell, across.unit))
    layout = [*zip(named, columns, strict=True), *((index, cells) for index in others if cells)]
    rows = _rows(reading, grid, layout, keys)
    if not rows or (across and not heads):
        raise fault(Place(grid.file, grid.line), coded("empty-table", "The table has no values."))
    table = LookupTable(
        reading.get(fields, "title", reading.text) or Text.plain(name),
        tuple(columns),
        rows,
        tuple(Place(grid.file, line) for line, _cells in grid.rows),
        across,
        tuple(heads),
        cells,
        reading.get(across_fields or {}, "materials", string),
    )
    if "file" in fields:
        stored = file.content if file.built_in else _as_csv(table, reading.sign)
        stem = PurePosixPath(file.name).stem
        reading.stored.append(StoredFile(file.location, f"{stem}.csv", stored, file.built_in))
    return table


def column_twice() -> Cause:
    return coded("duplicate", "Two columns have this name. Keep one of them.")


def inline_grid(reading: Reading, node: Node) -> Grid:
    header, *body = [(row.place, [string(cell) for cell in items(row)]) for row in items(node)] or [(node.place, [])]
    for place, cells in body:
        if len(cells) != len(header[1]):
            raise fault(
                place,
                coded(
                    "table-layout",
                    "This row has {found} cells, but the header has {n}.",
                    found=len(cells),
                    n=len(header[1]),
                ),
                _("In a list, a number with a decimal comma needs quotes."),
            )
    rows = [(place.line, cells) for place, cells in body]
    return Grid(node.place.file, header[0].line, tuple(map(head, header[1])), rows, reading.sign)


def _column(reading: Reading, name: str, fields: Fields, stated: Unit, grid: Grid, indexes: list[int]) -> Column:
    """Its unit is the header's, else the one declared, else that of its first cell."""
    declared = reading.get(fields, "unit", unit)
    if declared and stated.text:
        with located(fields["unit"].place):
            require_convertible(read_quantity(f"1 {stated.text}"), declared)
    found = stated if stated.text else declared
    if found is None:
        first = next((row[1][i] for row in grid.rows for i in indexes if row[1][i] not in GAPS), "")
        found = read_quantity(first, ".").unit if _is_number(first) else ONE
    label = read_label(reading, name if is_name(name) else name.replace("_", " "), fields)
    choices = (reading.get(fields, "choices", entries) or {}).items()
    return Column(name, label, found, tuple((word, reading.text(text)) for word, text in choices))


def _rows(
    reading: Reading, grid: Grid, layout: list[tuple[int, Column]], keys: Mapping[str, KeyUse]
) -> tuple[tuple[Cell, ...], ...]:
    before = len(reading.problems.found)
    textual = {
        index
        for index, column in layout
        if not column.unit.text and _holds_text([cells[index] for _line, cells in grid.rows], keys.get(column.name))
    }
    rows = []
    for row in grid.rows:
        cells: list[Cell] = []
        for index, column in layout:
            cell: Cell = None
            if row[1][index] not in GAPS:
                with reading.problems.at(Place(grid.file, row[0])):
                    typed = grid.cell(row, index, column.unit.text)
                    cell = typed.text if index in textual else _in_column(typed, column.unit)
            cells.append(cell)
        rows.append(tuple(cells))
    if len(reading.problems.found) > before:
        reading.problems.raise_any()
    return tuple(rows)


def _holds_text(cells: list[str], use: KeyUse | None) -> bool:
    if use == "exact":  # as 8.8, 10.9 and A2-70
        return any(cell[:1].isalpha() for cell in cells) or not any(map(_is_number, cells))
    return use == "text" or not any(map(_is_number, cells))


def _is_number(text: str) -> bool:
    """Without a unit in the header, Ø40, 2a and 3/8" are the names of sizes."""
    try:
        found = read_quantity(text, ".")
    except Refusal:
        return False
    return not (is_diameter(text) or found.unit.text in ALSO_NAMES or re.search(r"\d[/⁄]\d|[½¼¾⅛⅜⅝⅞]", text))


def _in_column(typed: Scalar, wanted: Unit) -> Quantity:
    quantity = typed.quantity()
    found = quantity.unit
    same = (found.factor, found.dimension, found.zero) == (wanted.factor, wanted.dimension, wanted.zero)
    if found.text and (not same or (turn_power(found, wanted) and not found.is_per_second)):
        raise fault(
            typed.place,
            coded("unit-mismatch", "The cells of a column have one unit, here {unit}.", unit=wanted.text or "1"),
        )
    return replace(quantity, unit=wanted)


def _as_csv(table: LookupTable, sign: DecimalSign) -> bytes:
    header = [column.name + (f" [{column.unit.text}]" if column.unit.text else "") for column in table.columns]
    return stored_table([[*header, *table.heads], *([cell or "-" for cell in row] for row in table.rows)], sign)
