"""Sets notation as boxes on a common axis, and breaks it into lines that fit.

WeasyPrint has no MathML, and nested inline boxes can neither stretch a parenthesis nor know their width. So the boxes
are measured here with the fonts' own widths, and each line becomes a vector picture whose text stays text.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from reporter.language import Span
from reporter.report import fonts
from reporter.report.notation import EQUALS, TIMES, Fenced, Item, Operator, Raised, Result, Root, Row, Stack
from reporter.report.sketch import Lettering, Point, Shape, Sketch, lettered, path, spans_width

SIZE = 9.5
# In ems, from the font: the middle of `=`, the height of digits and capitals, and the extent of a parenthesis.
_AXIS, _ASCENT, _DESCENT = 0.33, 0.74, 0.2
_FENCE_TOP, _FENCE_BOTTOM = 0.732, 0.176
_RULE = 0.055
_SMALLEST = 5.5
_INDENT = 14.0


@dataclass
class _Box:
    """Its origin is the left end of its baseline."""

    width: float = 0
    ascent: float = 0
    descent: float = 0
    lettering: list[Lettering] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)

    def put(self, other: _Box, x: float, y: float = 0) -> _Box:
        self.lettering += [run._replace(x=run.x + x, y=run.y + y) for run in other.lettering]
        self.lines += [[(a + x, b + y) for a, b in line] for line in other.lines]
        self.width = max(self.width, x + other.width)
        self.ascent, self.descent = max(self.ascent, other.ascent - y), max(self.descent, other.descent + y)
        return self

    def append(self, other: _Box) -> _Box:
        return self.put(other, self.width)


def _is_flat(row: Row) -> bool:
    return all(
        isinstance(item, Span | Operator)
        or (isinstance(item, Fenced) and _is_flat(item.inner))
        or (isinstance(item, Raised) and _is_flat(item.base) and all(isinstance(i, Span) for i in item.exponent))
        for item in row
    )


def _plain_items(row: Row) -> Iterator[Item]:
    """Operators, and parentheses that need no stretching, are just characters."""
    for item in row:
        if isinstance(item, Operator):
            yield Span(item.text)
        elif isinstance(item, Fenced) and _is_flat(item.inner):
            yield from (Span(item.left), *_plain_items(item.inner), Span(item.right))
        else:
            yield item


def _row(row: Row, size: float) -> _Box:
    box = _Box(0, _ASCENT * size, _DESCENT * size)
    for plain, items in groupby(_plain_items(row), key=lambda item: isinstance(item, Span)):
        if plain:
            spans = [item for item in items if isinstance(item, Span)]
            descent = size * (0.34 if any(span.style == "subscript" for span in spans) else _DESCENT)
            box.append(_Box(spans_width(spans, size), _ASCENT * size, descent, lettered((0, 0), spans, size)))
        else:
            for item in items:
                box.append(_item(item, size))
    return box


def _item(item: Item, size: float) -> _Box:
    match item:
        case Stack():
            return _stack(item, size)
        case Root():
            return _root(item, size)
        case Raised(base, exponent):
            low, high = _row(base, size), _row(exponent, max(_SMALLEST, 0.72 * size))
            rise = max(0.38 * size, low.ascent - 0.5 * size, high.descent + 0.2 * size)
            return low.put(high, low.width + 0.04 * size, -rise)
        case Fenced(inner, left, right):
            box = _row(inner, size)
            return _fence(left, box, size).append(box).append(_fence(right, box, size))
        case Result(text):
            box = _row((Span(text, "bold"),), size)
            box.lines += [[(0, drop * size), (box.width, drop * size)] for drop in (0.24, 0.38)]
            return replace(box, descent=0.45 * size)
    return _row((item,), size)


def _stack(stack: Stack, size: float) -> _Box:
    nested = any(isinstance(item, Stack) for item in stack.above + stack.below)
    above, below = _row(stack.above, size), _row(stack.below, size)
    width = max(above.width, below.width) + size * (0.7 if nested else 0.3)  # the main bar is plainly the longest
    axis, gap, edge = -_AXIS * size, 0.14 * size, 0.06 * size
    box = _Box(width + 2 * edge, lines=[[(edge, axis), (edge + width, axis)]])
    box.put(above, edge + (width - above.width) / 2, axis - gap - above.descent)
    return box.put(below, edge + (width - below.width) / 2, axis + gap + below.ascent)


def _root(root: Root, size: float) -> _Box:
    inner = _row(root.radicand, size)
    top, bottom = -inner.ascent - 0.14 * size, inner.descent - 0.05 * size
    hook = bottom - min(0.45 * (bottom - top), 0.9 * size)
    box, start = _Box(ascent=0.1 * size - top), 0.05 * size
    if root.degree:
        degree = _row((Span(root.degree),), max(_SMALLEST, 0.65 * size))
        box.put(degree, start, hook - 0.2 * size)
        start = max(start, box.width - 0.36 * size)
    corner = start + size * 0.58 + min(0.04 * (bottom - top), 0.3 * size)
    end = corner + inner.width + 0.22 * size
    tick = [(start, hook + 0.08 * size), (start + 0.13 * size, hook), (start + 0.34 * size, bottom)]
    box.lines.append([*tick, (corner, top), (end, top)])
    box.put(inner, corner + 0.12 * size)
    return replace(box, width=end + 0.05 * size)


def _fence(character: str, inner: _Box, size: float) -> _Box:
    """The font's own character, stretched, so that copied text keeps its parentheses."""
    top, bottom = (0.75, 0.25) if character == "|" else (_FENCE_TOP, _FENCE_BOTTOM)
    tall = max(1.0, (inner.ascent + inner.descent) / ((top + bottom) * size))
    wide = 1.0 if character == "|" else min(1.25, 1 + 0.1 * (tall - 1))
    run = Lettering(0, inner.descent - bottom * size * tall, character, size, stretch=(wide, tall))
    return _Box(fonts.width(character, size) * wide, inner.ascent, inner.descent, [run])


def _width(row: Row, size: float) -> float:
    return _row(row, size).width


def unfolded(row: Row, room: float, size: float, depth: int = 0) -> Row:
    """What is too wide for one line is written in a row, with parentheses, so that it can break."""

    def within(inner: Row, left: str = "(", right: str = ")") -> Row:
        return Span(left), *unfolded(inner, room, size, depth + 1), Span(right)

    items: list[Item] = []
    for item in row:
        if isinstance(item, Operator):
            items.append(replace(item, rank=item.rank + 3 * depth))
            continue
        if _width((item,), size) <= room:
            items.append(item)
            continue
        match item:
            case Stack(above, below):
                items += (*within(above), Operator(" / ", TIMES + 3 * depth), *within(below))
            case Root(radicand, ""):
                items += within(radicand, "√(")
            case Root(radicand, degree):
                items += (*within(radicand)[:-1], Raised((Span(")"),), (Span(f"1/{degree}"),)))
            case Fenced(inner, left, right):
                items += within(inner, left, right)
            case Raised(base, exponent):
                *most, last = unfolded(base, room - 40, size, depth)
                raised = Raised((last,), exponent)
                fits = _width((raised,), size) <= room
                items += (*most, raised) if fits else (*most, last, Span("^"), *within(exponent))
            case Span(text, style):
                step = max(1, int(room / size))
                items += [Span(text[at : at + step], style) for at in range(0, len(text), step)]
            case Result(text):
                items += unfolded((Span(text, "bold"),), room, size, depth)
    return tuple(items)


def _pieces(row: Row, room: float, size: float) -> Iterator[tuple[Row, bool]]:
    """Parts that fit, cut before the weakest operators. Each says whether it must begin a line."""
    if len(row) == 1 or _width(row, size) <= room:
        yield row, False
        return
    ranks = [item.rank for item in row[1:] if isinstance(item, Operator)]
    weakest = min(ranks, default=None)
    cuts = [
        i
        for i, item in enumerate(row)
        if i and (weakest is None or (isinstance(item, Operator) and item.rank == weakest))
    ]
    for start, end in zip([0, *cuts], [*cuts, len(row)], strict=True):
        parts = list(_pieces(row[start:end], room, size))
        yield parts[0][0], parts[0][1] or (weakest == EQUALS and len(parts) > 1 and start > cuts[0])
        yield from parts[1:]


def typeset(row: Row, room: float, size: float = SIZE) -> list[Sketch]:
    """One picture for each line. Further lines hang under the first `=`."""
    whole = _row(row, size)
    if whole.width <= room:
        return [_sketch(whole, 0)]
    first = next((i for i, item in enumerate(row) if isinstance(item, Operator) and item.rank == EQUALS), 0)
    indent = _width(row[:first], size)
    indent = indent if 0 < indent < room / 6 else _INDENT
    inner = room - indent - _INDENT
    lines: list[Row] = [()]
    used = 0.0
    for piece, begins in _pieces(unfolded(row, inner - 2 * size, size), inner, size):
        width = _width(piece, size)
        if lines[-1] and (begins or used + width > room):
            lines.append(())
            used = _hang(piece, indent)
        lines[-1] += piece
        used += width
    return [_sketch(_row(line, size), _hang(line, indent) if index else 0) for index, line in enumerate(lines)]


def _hang(line: Row, indent: float) -> float:
    return indent if isinstance(line[0], Operator) and line[0].rank == EQUALS else indent + _INDENT


def _sketch(box: _Box, indent: float) -> Sketch:
    placed = _Box().put(box, indent + 0.5, box.ascent + 1)
    shapes = [Shape(path(*placed.lines), weight=_RULE * SIZE)] if placed.lines else []
    return Sketch(placed.width + 1.5, box.ascent + box.descent + 2, shapes, placed.lettering)
