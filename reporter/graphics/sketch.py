"""A vector picture as plain shapes and lettering, in points with y downwards."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from reporter.graphics import fonts
from reporter.language import Span

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Dashes = tuple[float, ...]  # in line widths; none for a solid line

DASHED = (4, 2.5)
INK = "#111111"
GREY = "#5a5f66"
PAGE_WIDTH = 504.0  # between the margins, in every format
HALF_WIDTH = 245.0
SUBSCRIPT = 0.72
SUBSCRIPT_DROP = 0.2


class Contours(NamedTuple):
    lines: tuple[tuple[Point, ...], ...]
    closed: bool


class Shape(NamedTuple):
    path: Contours
    stroke: str = INK
    weight: float = 0.5
    fill: str = "none"
    dashes: str = ""


class Lettering(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    style: str = ""
    colour: str = INK
    upright: bool = True  # else it runs upwards
    stretch: tuple[float, float] | None = None


class Stroke(NamedTuple):
    points: Sequence[Point]  # NaN leaves a gap
    colour: str
    weight: float
    dashes: Dashes


class Marks(NamedTuple):
    points: Sequence[Point]
    marker: str
    size: float
    edge: str
    face: str


class Area(NamedTuple):
    points: Sequence[Point]
    colour: str


Graph = Stroke | Marks | Area


@dataclass(frozen=True)
class Sketch:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    lettering: list[Lettering] = field(default_factory=list)
    graphs: list[Graph] = field(default_factory=list)  # matplotlib draws these, with y upwards

    def write(
        self,
        at: Point,
        spans: Sequence[Span],
        size: float,
        anchor: Anchor = "start",
        colour: str = INK,
        upright: bool = True,
    ) -> None:
        self.lettering.extend(lettered(at, spans, size, anchor, colour, upright))


def contours(*lines: Iterable[Point], closed: bool = False) -> Contours:
    return Contours(tuple(tuple(line) for line in lines), closed)


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def spans_width(spans: Iterable[Span], size: float) -> float:
    return sum(fonts.width(text, size * (SUBSCRIPT if style == "subscript" else 1), style) for text, style in spans)


def shortened(spans: Sequence[Span], room: float, size: float) -> list[Span]:
    kept = list(spans)
    if spans_width(kept, size) <= room:
        return kept
    while kept and spans_width(kept, size) > room - size:
        text, style = kept.pop()
        kept += [Span(text[: min(len(text) - 1, 100)], style)] if len(text) > 1 else []
    return [*kept, Span("…")]


def merged(spans: Iterable[Span]) -> list[Span]:
    """As few runs as possible: each one costs a text layout."""
    runs: list[Span] = []
    for span in spans:
        if runs and runs[-1].style == span.style:
            runs[-1] = Span(runs[-1].text + span.text, span.style)
        elif span.text or span.style in ("page", "pages"):
            runs.append(span)
    return runs


def lettered(
    at: Point, spans: Sequence[Span], size: float, anchor: Anchor = "start", colour: str = INK, upright: bool = True
) -> list[Lettering]:
    along = -spans_width(spans, size) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    found = []
    for text, style in merged(spans):
        low = style == "subscript"
        own_size, drop = (size * SUBSCRIPT, size * SUBSCRIPT_DROP) if low else (size, 0)
        start = along + fonts.width(text[: len(text) - len(text.lstrip(" "))], own_size, style)
        x, y = (at[0] + start, at[1] + drop) if upright else (at[0] + drop, at[1] - start)
        if text.strip(" "):
            found.append(
                Lettering(x, y, fonts.printable(text.strip(" ")), own_size, "" if low else style, colour, upright)
            )
        along += fonts.width(text, own_size, style)
    return found
