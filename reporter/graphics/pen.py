"""The means of a technical drawing: outlines, hatching, centre lines, and dimensions with their arrows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from reporter.graphics.sketch import INK, Point, Shape, Sketch, contours, spans_width
from reporter.language import Language, Span

_THICK, _THIN = 0.8, 0.35
LETTER = 8.0


@dataclass
class Pen:
    sketch: Sketch
    language: Language

    def outline(self, *lines: Sequence[Point], fill: str = "#ffffff") -> None:
        self.sketch.shapes.append(Shape(contours(*lines, closed=True), INK, _THICK, fill))

    def thin(self, *lines: Sequence[Point], dashes: str = "") -> None:
        self.sketch.shapes.append(Shape(contours(*lines), INK, _THIN, dashes=dashes))

    def centre_line(self, start: Point, end: Point) -> None:
        self.thin((start, end), dashes="9 2 1.2 2")

    def cut(self, *contours: Sequence[Point], slope: int = 1, pitch: float = 4.5) -> None:
        """A cut face: hatched at 45°, leaving out any contour that lies inside another."""
        edges = [edge for contour in contours for edge in pairwise([*contour, contour[0]])]
        levels = [x + slope * y for contour in contours for x, y in contour]
        lines: list[tuple[Point, Point]] = []
        for step in range(math.ceil(min(levels) / pitch), math.floor(max(levels) / pitch) + 1):
            level, hits = step * pitch + 0.01, []
            for (x1, y1), (x2, y2) in edges:
                a, b = x1 + slope * y1 - level, x2 + slope * y2 - level
                if (a < 0) != (b < 0):
                    hits.append((x1 + (x2 - x1) * a / (a - b), y1 + (y2 - y1) * a / (a - b)))
            hits.sort()
            lines += zip(hits[::2], hits[1::2], strict=True)
        self.thin(*lines)
        self.outline(*contours, fill="none")

    def head(self, tip: Point, tail: Point, length: float = 5.0) -> None:
        distance = math.dist(tip, tail) or 1
        dx, dy = ((b - a) / distance * length for a, b in zip(tip, tail, strict=True))
        corners = [
            tip,
            (tip[0] + dx - dy / 4.5, tip[1] + dy + dx / 4.5),
            (tip[0] + dx + dy / 4.5, tip[1] + dy - dx / 4.5),
        ]
        self.sketch.shapes.append(Shape(contours(corners, closed=True), "none", 0, INK))

    def arrow(self, *points: Point, weight: float = 0.9) -> None:
        self.sketch.shapes.append(Shape(contours(points), INK, weight))
        self.head(points[-1], points[-2], 4 + 2 * weight)

    def span(self, start: Point, end: Point) -> None:
        self.thin((start, end))
        self.head(start, end)
        self.head(end, start)

    def diameter(self, x: float, edge: float, axis: float, radius: float, label: Sequence[Span]) -> None:
        """An upright dimension at x, with extension lines from the part's `edge`."""
        beyond = x + math.copysign(2.5, x - edge)
        self.thin(*(((edge, y), (beyond, y)) for y in (axis - radius, axis + radius)))
        self.span((x, axis - radius), (x, axis + radius))
        length = spans_width(label, LETTER)
        if length > 2 * radius > 0:  # it stands beyond the upper arrow
            self.thin(((x, axis - radius), (x, axis - radius - length - 4)))
            axis -= radius + length / 2 + 3
        self.sketch.write((x - 3.2, axis), label, LETTER, "middle", upright=False)

    def length(self, y: float, edge: float, left: float, right: float, label: Sequence[Span]) -> None:
        beyond = y + math.copysign(2.5, y - edge)
        self.thin(*(((x, edge), (x, beyond)) for x in (left, right)))
        self.span((left, y), (right, y))
        self.sketch.write(((left + right) / 2, y - 3.4), label, LETTER, "middle")
