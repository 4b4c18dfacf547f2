"""The real outline of the P4C profile."""

import math

from reporter.graphics.sketch import Point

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
