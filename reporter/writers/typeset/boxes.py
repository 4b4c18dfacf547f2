"""Sets notation as boxes on a common axis.

WeasyPrint has no MathML, and nested inline boxes can neither stretch a parenthesis nor know their width. So the boxes
are measured here with the fonts' own widths, and each line becomes a vector picture whose text stays text.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import assert_never

from reporter.document.maths.items import (
    Amount,
    Big,
    Cases,
    Fenced,
    Gap,
    Identifier,
    Leaf,
    Lowered,
    Operator,
    Raised,
    Root,
    Row,
    Stack,
    Word,
    is_flat,
)
from reporter.graphics import fonts
from reporter.graphics.sketch import Lettering, Point, Shape, Sketch, contours, lettered, spans_width
from reporter.language import Span

_Built = Stack | Root | Raised | Fenced | Lowered | Big | Cases | Amount  # each is a box of its own

# In ems, from the font: the middle of `=`, the height of digits and capitals, and the extent of a parenthesis.
_AXIS, _ASCENT, _DESCENT = 0.33, 0.74, 0.2
_FENCE_TOP, _FENCE_BOTTOM = 0.732, 0.176
_RULE = 0.5225  # points
_SMALLEST = 5.5
_SIGNS = {"∑": (1.6, 1.7, 0.64, 0.12), "∫": (1.5, 2.0, 0.8, 0.16)}  # how they are stretched, and their top and bottom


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


def _spans(leaf: Leaf) -> list[Span]:
    match leaf:
        case Identifier(text, subscript, kind):
            return [
                Span(text, "italic" if kind == "variable" else ""),
                *([Span(subscript, "subscript")] if subscript else []),
            ]
        case Amount() | Word():
            return [Span(leaf.text)]
        case Operator(sign, _rank, spacing):
            return [Span({"around": f" {sign} ", "after": f"{sign} ", "none": sign}[spacing])]
        case Gap():
            return [Span("    ")]
    assert_never(leaf)


def _plain_items(row: Row) -> Iterator[Span | _Built]:
    """All but the final result, and parentheses that need no stretching, are just characters."""
    for item in row:
        if isinstance(item, Fenced) and is_flat(item.inner):
            yield from (Span(item.left), *_plain_items(item.inner), Span(item.right))
        elif not isinstance(item, Leaf) or (isinstance(item, Amount) and item.final):
            yield item
        else:
            yield from _spans(item)


def _run(spans: list[Span], size: float) -> _Box:
    descent = size * (0.34 if any(span.style == "subscript" for span in spans) else _DESCENT)
    return _Box(spans_width(spans, size), _ASCENT * size, descent, lettered((0, 0), spans, size))


def _row(row: Row, size: float) -> _Box:
    box, spans = _Box(0, _ASCENT * size, _DESCENT * size), list[Span]()
    for item in _plain_items(row):
        if isinstance(item, Span):
            spans.append(item)
        else:
            box.append(_run(spans, size)).append(_item(item, size))
            spans = []
    return box.append(_run(spans, size))


def _item(item: _Built, size: float) -> _Box:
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
        case Lowered(base, index):
            high, low = _row(base, size), _row(index, max(_SMALLEST, 0.72 * size))
            return high.put(low, high.width + 0.04 * size, high.descent)
        case Big():
            return _big(item, size)
        case Cases():
            return _cases(item, size)
        case Amount():
            box = _run([Span(item.text, "bold")], size)
            box.lines += [[(0, drop * size), (box.width, drop * size)] for drop in (0.24, 0.38)]
            return replace(box, descent=0.45 * size)
    assert_never(item)


def _big(big: Big, size: float) -> _Box:
    """The limits stand over and under the sign."""
    wide, tall, top, bottom = _SIGNS.get(big.sign, (1.0, 1.0, 0.55, 0.0))
    shift = 0 if big.is_word else ((top - bottom) * tall / 2 - _AXIS) * size
    run = Lettering(0, shift, big.sign, size, stretch=None if big.is_word else (wide, tall))
    sign = _Box(fonts.width(big.sign, size) * wide, top * tall * size - shift, bottom * tall * size + shift, [run])
    below, above = (_row(row, max(_SMALLEST, 0.72 * size)) for row in (big.below, big.above))
    width = max(sign.width, below.width, above.width)
    box = _Box().put(sign, (width - sign.width) / 2)
    box.put(below, (width - below.width) / 2, sign.descent + below.ascent + 0.12 * size)
    if big.above:
        box.put(above, (width - above.width) / 2, -sign.ascent - above.descent - 0.05 * size)
    return box.put(_row(big.body, size), width + 0.17 * size)


def _cases(cases: Cases, size: float) -> _Box:
    rows = [(_row(value, size), _row(when, size)) for value, when in cases.rows]
    column, lines, y = max(value.width for value, _when in rows) + size, _Box(), 0.0
    for value, when in rows:
        y += max(value.ascent, when.ascent)
        lines.put(value, 0, y).put(when, column, y)
        y += max(value.descent, when.descent) + 0.3 * size
    half = lines.descent / 2
    inner = _Box().put(replace(lines, ascent=0), 0.2 * size, -half - _AXIS * size)
    return _fence("{", inner, size).append(inner)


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
        degree = _run([Span(root.degree)], max(_SMALLEST, 0.65 * size))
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


def width_of(row: Row, size: float) -> float:
    return _row(row, size).width


def sketch_of(row: Row, size: float, indent: float) -> Sketch:
    box = _row(row, size)
    placed = _Box().put(box, indent + 0.5, box.ascent + 1)
    shapes = [Shape(contours(*placed.lines), weight=_RULE)] if placed.lines else []
    return Sketch(placed.width + 1.5, box.ascent + box.descent + 2, shapes, placed.lettering)
