"""The real outline of the P4C profile."""

import math
from collections.abc import Mapping, Sequence

from reporter.graphics.pen import LETTER, Pen
from reporter.graphics.sketch import Point
from reporter.language import Span

USUAL_ECCENTRICITY = 0.15  # of the inner diameter


def outline(outer: float, inner: float, eccentricity: float | None = None, steps: int = 12) -> list[Point]:
    """Four flanks of the polygon curve, as far as they lie inside the outer circle, joined by its arcs."""
    e = eccentricity or USUAL_ECCENTRICITY * inner

    def flank(a: float) -> tuple[float, float]:
        h, t = inner / 2 + e - e * math.cos(4 * a), 4 * e * math.sin(4 * a)
        return math.hypot(h, t), a + math.atan2(t, h)

    def inside(a: float) -> bool:
        radius, angle = flank(a)
        return radius <= outer / 2 and angle <= math.pi / 4

    low, high = 0.0, next((a for i in range(1, 400) if not inside(a := math.pi / 4 * i / 400)), math.pi / 4)
    for _step in range(50):
        low, high = ((low + high) / 2, high) if inside((low + high) / 2) else (low, (low + high) / 2)
    quarter = [flank(low * i / steps) for i in range(-steps, steps + 1)]
    radius, end = quarter[-1]
    quarter += [(radius, end + (math.pi / 2 - 2 * end) * i / steps) for i in range(1, steps)]
    return [
        (radius * math.cos(angle + turn * math.pi / 2), radius * math.sin(angle + turn * math.pi / 2))
        for turn in range(4)
        for radius, angle in quarter
    ]


def draw_profile(pen: Pen, sizes: Mapping[str, float], labels: Mapping[str, Sequence[Span]], hub: bool) -> None:
    """To scale, in a frame of 245 by 146 points. A size that is missing gets a usual one."""
    outer = sizes.get("outer", 1.0)
    inner = min(sizes.get("inner", 0.84 * outer), outer)
    across = outer + 2 * min(sizes.get("wall", 0.2 * outer), 2 * outer) * hub
    (x, y), scale = (112.0, 64.0), 116 / across

    def circle(diameter: float) -> list[Point]:
        radius = scale * diameter / 2
        return [(x + radius * math.cos(math.tau * i / 90), y + radius * math.sin(math.tau * i / 90)) for i in range(91)]

    profile = [(x + scale * a, y + scale * b) for a, b in outline(outer, inner, sizes.get("eccentricity"))]
    pen.cut(profile, *([circle(across)] if hub else []))
    pen.thin(circle(outer), dashes="3 2")
    pen.centre_line((x - 64, y), (x + 64, y))
    pen.centre_line((x, y - 63), (x, y + 63))
    pen.diameter(34, x, y, scale * inner / 2, labels.get("inner", ()))
    pen.length(141, y, x - scale * outer / 2, x + scale * outer / 2, labels.get("outer", ()))
    if hub:
        near, far, out = ((x + r * math.sqrt(0.5), y - r * math.sqrt(0.5)) for r in (scale * outer / 2, 58, 72))
        inside = (near[0] - 8, near[1] + 8)
        pen.thin((inside, out, (out[0] + 8, out[1])))
        pen.head(near, inside)
        pen.head(far, out)
        pen.sketch.write((out[0] + 10, out[1] + 2.5), labels.get("wall", ()), LETTER)
