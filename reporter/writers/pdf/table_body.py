"""The body of a whole table as one sketch. As HTML cells it would take several times as long to lay out."""

from functools import lru_cache

from reporter.document.blocks import Words
from reporter.graphics import fonts
from reporter.graphics.sketch import INK, Shape, Sketch, contours, rectangle
from reporter.language import Span
from reporter.writers.measures import MARK
from reporter.writers.tables import TablePart, placed

_TIGHT_ROW, _ROW = 8.15, 12.0


def table_body(part: TablePart, keys: int, tint: str) -> Sketch:
    """Each row is one run of text, spaced out so that every cell stands in the middle of its column."""
    rows, size = placed(part.table.rows), part.size
    pitch = _TIGHT_ROW if len(rows) > 30 else _ROW
    edges, height = [sum(part.widths[:index], 0.0) for index in range(len(part.widths) + 1)], pitch * len(rows)
    sketch = Sketch(edges[-1], height + 0.5)
    sketch.shapes.append(Shape(contours(rectangle(0, 0, edges[keys], height), closed=True), "none", 0, tint))
    ends = [number + row[0][1].rows for number, row in enumerate(rows) if row[0][0] == 0]
    rules = [((0.0, pitch * end), (edges[-1], pitch * end)) for end in ends]
    rules += [((x, 0), (x, height)) for x in (min(max(edge, 0.2), edges[-1] - 0.2) for edge in edges)]
    sketch.shapes.append(Shape(contours(*rules), "#9aa1a9", 0.4))
    lines: list[list[tuple[float, str]]] = [[] for _row in rows]
    for number, column, cell in ((number, *pair) for number, row in enumerate(rows) for pair in row):
        text = "".join(words.plain for words in cell.parts if isinstance(words, Words))
        left = (edges[column] + edges[column + 1] - fonts.width(text, size)) / 2
        lines[number + (cell.rows - 1) // 2].append((left, text))
        if cell.marked:
            corners = rectangle(edges[column], pitch * number, edges[column + 1], pitch * (number + cell.rows))
            sketch.shapes.append(Shape(contours(corners, closed=True), INK, 0.9, MARK))
    for number, cells in enumerate(lines):
        line, x = "", cells[0][0]
        for left, text in cells:
            gap = _gap(round(left - x, 1), size)
            line, x = line + gap + text, x + fonts.width(gap + text, size)
        sketch.write((cells[0][0], pitch * (number + 0.5) + 0.33 * size), [Span(line)], size)
    return sketch


@lru_cache(maxsize=1024)
def _gap(width: float, size: float) -> str:
    gap = ""
    for space in "\u2003\u00a0\u200a":  # em, no-break and hair space
        gap += space * int((width - fonts.width(gap, size)) / fonts.width(space, size) + 0.01)
    return gap
