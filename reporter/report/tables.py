"""Tables on the page: an excerpt around the cells used, and the whole tables at the end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from reporter.engine.results import LookupResult, Results
from reporter.language import Span, Symbol, joined
from reporter.messages import Text
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit
from reporter.report import fonts
from reporter.report.canvas import Canvas, Image
from reporter.report.sketch import INK, PAGE_WIDTH, Shape, Sketch, path, rectangle
from reporter.spec.model import Cell, Column, Material, MaterialInput, Table

MARK = "#ffe9a8"
_SIZE = 7.5
_WIDEST_EXCERPT = 5
_ROW = 8.15
_ROWS_ON_A_PAGE = 66
_MOST_PAGES = 10  # of a longer table, only the pages with a used cell are printed


@dataclass(frozen=True)
class Shown:
    said: object
    marked: bool = False
    key: bool = False


@dataclass(frozen=True)
class Excerpt:
    heads: list[object]
    rows: list[list[Shown]]


def _bare(cell: Cell) -> object:
    return replace(cell, unit=ONE) if isinstance(cell, Quantity) else cell or "–"


def with_unit(said: object, unit: Unit) -> object:
    return joined(said, " (", unit, ")") if unit.text else said


def _head(column: Column) -> object:
    return with_unit(column.label.symbol, column.unit)


def _around(used: set[int], available: Sequence[int], least: int) -> list[int]:
    """The used ones and what lies between, with neighbours until there are `least`."""
    first, last = available.index(min(used)), available.index(max(used))
    while last - first + 1 < min(least, len(available)):
        if first and (last == len(available) - 1 or (last - first) % 2 == 0):
            first -= 1
        else:
            last += 1
    near = list(available[first : last + 1])
    return near if len(near) <= 6 else sorted(used)


def excerpt(found: LookupResult) -> Excerpt:
    step, table = found.step, found.step.table
    used_rows, used_columns = ({cell[side] for cell in found.cells} for side in (0, 1))
    keys = sorted(key.index for key in step.keys if key.index is not None)
    fixed = [key.index for key in step.keys if key.index is not None and key.match == "exact"][: len(keys) - 1]
    model = table.rows[min(used_rows)]
    alike = [number for number, row in enumerate(table.rows) if all(row[index] == model[index] for index in fixed)]
    rows = _around(used_rows, alike, 2 if found.lines else 3)
    heads = [table.columns[index].label.symbol if table.across else _head(table.columns[index]) for index in keys]
    if table.across:
        columns = _around(used_columns, range(len(table.columns), len(model)), 2 if found.lines else 3)
        heads[-1:] = [
            joined(*(table.columns[index].label.symbol for index in keys[-1:]), " \\ ", table.across.label.symbol)
        ]
        heads += [_bare(table.heads[index - len(table.columns)]) for index in columns]
    else:
        others = [index for index in range(len(model)) if index not in keys]  # a size's name may stand among them
        columns = others if len(model) <= _WIDEST_EXCERPT else sorted(used_columns)
        heads += [_head(table.columns[index]) for index in columns]
    return Excerpt(
        heads,
        [
            ([Shown(_bare(table.rows[row][index]), key=True) for index in keys] or [Shown("", key=True)])
            + [Shown(_bare(table.rows[row][index]), (row, index) in found.cells) for index in columns]
            for row in rows
        ],
    )


@dataclass(frozen=True)
class Part:
    """As much of a table as fits a page. Its body is one picture: as HTML cells it would take several times as long."""

    widths: list[float]
    named: list[Column]
    heads: list[object]
    materials: list[list[Shown]]
    body: Image


@dataclass(frozen=True)
class WholeTable:
    table: Table
    parts: list[Part]


@dataclass(frozen=True)
class MaterialTable:
    """Materials in columns. Each row is a band of diameters, or the only one."""

    heads: list[list[Shown]]
    symbols: list[object]
    rows: list[tuple[object, list[Shown]]]


def whole_tables(results: Results, canvas: Canvas) -> tuple[list[WholeTable], list[MaterialTable]]:
    cases = [case for result in results.calculations for case in result.cases]
    marks: dict[Table, set[tuple[int, int]]] = {}
    for found in (step for case in cases for step in case.steps if isinstance(step, LookupResult)):
        marks.setdefault(found.step.table, set()).update(found.cells)
    strengths = {strength for case in cases for strength in case.strengths}
    materials = results.spec.materials
    inputs = [declared for c in results.spec.calculations for declared in c.method.inputs.values()]
    sheets = {i.sheet for i in inputs if isinstance(i, MaterialInput)} | {
        material.sheet for material, _band in strengths
    }
    return (
        [WholeTable(table, list(_parts(table, cells, materials, strengths, canvas))) for table, cells in marks.items()],
        [
            _material_table([material for material in materials if material.sheet == sheet], strengths)
            for sheet in sorted(sheets - {table.materials for table in marks})
        ],
    )


def _parts(
    table: Table,
    marked: set[tuple[int, int]],
    materials: Sequence[Material],
    strengths: set[tuple[Material, int]],
    canvas: Canvas,
) -> Iterator[Part]:
    language, named = canvas.language, len(table.columns)
    starts = list(range(0, len(table.rows), _ROWS_ON_A_PAGE))
    if len(starts) > _MOST_PAGES:
        starts = sorted({row - row % _ROWS_ON_A_PAGE for row, _column in marked})
    for start in starts:
        texts = [[language.plain(_bare(cell)) for cell in row] for row in table.rows[start : start + _ROWS_ON_A_PAGE]]
        needed = [max(fonts.width(row[i], _SIZE) + 10 for row in texts) for i in range(len(texts[0]))]
        needed = [max(width, 48 if index < named else 34) for index, width in enumerate(needed)]
        repeated = list(range(named if table.across else 1))
        groups: list[list[int]] = [[*repeated]]
        for index in range(len(repeated), len(needed)):
            if len(groups[-1]) > len(repeated) and sum(needed[i] for i in [*groups[-1], index]) > PAGE_WIDTH:
                groups.append([*repeated])
            groups[-1].append(index)
        for group in groups:
            total = sum(needed[index] for index in group)
            scale = min(PAGE_WIDTH / total, 2.0)
            widths = [needed[index] * scale for index in group]
            heads = [table.heads[index - named] for index in group if index >= named]
            under = [
                [
                    Shown(material.names[0], (material, 0) in strengths)
                    for material in materials
                    if material.sheet == table.materials and material.bands[0].strength.size == head.size
                ]
                for head in heads
            ]
            cells = {(row - start, group.index(column)) for row, column in marked if column in group}
            rows = [[row[index] for index in group] for row in texts]
            body = _body(rows, widths, _SIZE * min(1.0, scale), cells, len(repeated), canvas.palette.tint)
            columns = [table.columns[index] for index in group if index < named]
            yield Part(widths, columns, list(map(_bare, heads)), under if table.materials else [], canvas.image(body))


def _body(
    rows: list[list[str]], widths: list[float], size: float, marked: set[tuple[int, int]], keys: int, tint: str
) -> Sketch:
    """Each row is one run of text, spaced out so that every cell stands in the middle of its column."""
    pitch = _ROW if len(rows) > 30 else 12.0
    edges = [sum(widths[:index], 0.0) for index in range(len(widths) + 1)]
    sketch = Sketch(edges[-1], pitch * len(rows) + 0.5)
    starts = [number for number, row in enumerate(rows) if not number or keys < 2 or row[0] != rows[number - 1][0]]
    sketch.shapes.append(Shape(path(rectangle(0, 0, edges[keys], pitch * len(rows)), closed=True), "none", 0, tint))
    rules = [((0.0, pitch * number), (edges[-1], pitch * number)) for number in [*starts[1:], len(rows)]]
    rules += [
        ((min(max(x, 0.2), edges[-1] - 0.2), 0), (min(max(x, 0.2), edges[-1] - 0.2), pitch * len(rows))) for x in edges
    ]
    sketch.shapes.append(Shape(path(*rules), "#9aa1a9", 0.4))
    for number, column in sorted(cell for cell in marked if 0 <= cell[0] < len(rows)):
        corners = rectangle(edges[column], pitch * number, edges[column + 1], pitch * (number + 1))
        sketch.shapes.append(Shape(path(corners, closed=True), INK, 0.9, MARK))
    middles = {(start + end - 1) // 2 for start, end in zip(starts, [*starts[1:], len(rows)], strict=True)}
    for number, row in enumerate(rows):
        cells = [
            (text, (edges[i] + edges[i + 1] - fonts.width(text, size)) / 2)
            for i, text in enumerate(row)
            if i or number in middles
        ]
        line, x = "", cells[0][1]
        for text, left in cells:
            gap = _gap(round(left - x, 1), size)
            line, x = line + gap + text, x + fonts.width(gap + text, size)
        sketch.write((cells[0][1], pitch * (number + 0.5) + 0.33 * size), [Span(line)], size)
    return sketch


@lru_cache(maxsize=1024)
def _gap(width: float, size: float) -> str:
    gap = ""
    for space in "\u2003\u00a0\u200a":  # em, no-break and hair space
        gap += space * int((width - fonts.width(gap, size)) / fonts.width(space, size) + 0.01)
    return gap


def _material_table(materials: list[Material], used: set[tuple[Material, int]]) -> MaterialTable:
    bands = sorted(
        {(b.above, b.up_to) for m in materials if len(m.bands) > 1 for b in m.bands},
        key=lambda b: b[1].size if b[1] else 0,
    )
    columns: dict[object, list[Material]] = {}
    for material in materials:  # those that the sheet lists together have the same values
        columns.setdefault((material.symbol, material.bands), []).append(material)

    def cell(alike: list[Material], row: int) -> Shown:
        band = min(row, len(alike[0].bands) - 1)
        return Shown(_bare(alike[0].bands[band].strength), any((material, band) in used for material in alike))

    diameter = Symbol(Text.plain("d_1"))
    labels: list[object] = [joined(_bare(above), " < ", diameter, " ≤ ", up_to) for above, up_to in bands] or [""]
    return MaterialTable(
        [
            [Shown(name, any(m is material for m, _band in used)) for material in alike for name in material.names]
            for alike in columns.values()
        ],
        [Symbol(Text.plain(alike[0].symbol)) for alike in columns.values()],
        [(label, [cell(alike, row) for alike in columns.values()]) for row, label in enumerate(labels)],
    )
