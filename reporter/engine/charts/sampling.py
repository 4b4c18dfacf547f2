"""Samples a function for a chart, and looks closer where it ends, jumps, peaks or has a pole."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from reporter.results.charts import Point, Samples

_HALVINGS = 20
_MOST_PLACES = 40
_MOST_DIPS = 4
_UNBOUNDED = 3  # over the second half of the halvings, a value that grows by this factor is a pole's


def sampled(function: Callable[[float], float], places: Iterable[float]) -> Samples:
    found: dict[float, float] = {}

    def at(x: float) -> float:
        if x not in found:
            found[x] = function(x)
        return found[x]

    points = [(x, at(x)) for x in sorted(set(places))]
    samples, width = Samples([]), points[-1][0] - points[0][0]
    for a, b in [(a, b) for (a, f), (b, g) in pairwise(points) if math.isnan(f) != math.isnan(g)][:_MOST_PLACES]:
        _follow_edge(at, *((b, a) if math.isnan(at(a)) else (a, b)), samples)
    for a, b in _steep(points)[:_MOST_PLACES]:
        _follow_step(at, a, b, samples)
    for a, b, c in _peaks(points)[:_MOST_PLACES]:
        if not any(a <= x <= c for x in (*samples.poles, *samples.jumps)):
            _follow_peak(at, a, b, c, samples)
    poles = sorted(samples.poles)
    samples.poles = [x for x, before in zip(poles, [-math.inf, *poles], strict=False) if x - before > 1e-4 * width]
    samples.points = sorted(found.items())
    return samples


def _grows(sizes: list[float]) -> bool:
    return abs(sizes[-1]) > _UNBOUNDED * abs(sizes[len(sizes) // 2]) and abs(sizes[-1]) > _UNBOUNDED * abs(sizes[0])


def _follow_edge(at: Callable[[float], float], inside: float, outside: float, samples: Samples) -> None:
    sizes = [at(inside)]
    for _step in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (inside, middle) if math.isnan(at(middle)) else (middle, outside)
        sizes.append(at(inside))
    slowing = abs(sizes[-1] - sizes[-4]) < abs(sizes[_HALVINGS // 2] - sizes[0]) / 100  # a root that leaves zero
    if _grows(sizes) and not slowing:
        samples.poles.append(outside)


def _steep(points: list[Point]) -> list[Point]:
    """The intervals whose slope is far from both neighbours', or against both."""
    slopes = [(g - f) / (b - a) for (a, f), (b, g) in pairwise(points)]
    ys = sorted(y for _x, y in points if not math.isnan(y))
    least = 1e-3 * (ys[-1 - len(ys) // 4] - ys[len(ys) // 4]) if ys else 0
    found = []
    for index, slope in enumerate(slopes):
        near = [s for s in slopes[max(0, index - 1) : index] + slopes[index + 1 : index + 2] if not math.isnan(s)]
        (a, f), (b, g) = points[index : index + 2]
        if abs(g - f) > least and near and any(abs(slope - other) > 0.5 * abs(slope) for other in near):
            found.append((abs(g - f), a, b))
    return [(a, b) for _rise, a, b in sorted(found, reverse=True)]


def _follow_step(at: Callable[[float], float], a: float, b: float, samples: Samples) -> None:
    rises = [at(b) - at(a)]
    for _step in range(_HALVINGS):
        middle = (a + b) / 2
        if math.isnan(at(middle)):
            _follow_edge(at, a, middle, samples)
            _follow_edge(at, b, middle, samples)
            return
        a, b = (a, middle) if abs(at(middle) - at(a)) > abs(at(b) - at(middle)) else (middle, b)
        rises.append(at(b) - at(a))
        if len(rises) > 2 and abs(rises[-1]) < 0.4 * abs(rises[-3]):
            return  # it is continuous
    if _grows(rises):
        samples.poles.append((a + b) / 2)
    elif abs(rises[-1]) > 0.5 * abs(rises[_HALVINGS // 2]):
        samples.jumps.append((a + b) / 2)


def _peaks(points: list[Point]) -> list[tuple[float, float, float]]:
    triples = zip(points, points[1:], points[2:], strict=False)
    return [(a, b, c) for (a, f), (b, g), (c, h) in triples if (g > f and g >= h) or (g < f and g <= h)]


def _follow_peak(at: Callable[[float], float], a: float, b: float, c: float, samples: Samples) -> None:
    side, sizes = math.copysign(1, at(b) - at(a)), [at(b)]
    for _step in range(_HALVINGS):
        xs = [a, (a + b) / 2, b, (b + c) / 2, c]
        if gaps := [x for x in xs if math.isnan(at(x))]:
            _follow_edge(at, b, gaps[0], samples)
            return
        top = max((2, 1, 3), key=lambda index: side * at(xs[index]))
        a, b, c = xs[top - 1 : top + 2]
        sizes.append(at(b))
        if max(abs(at(b) - at(a)), abs(at(b) - at(c))) <= 1e-3 * abs(at(b)):
            return
    if _grows(sizes):
        samples.poles.append(b)


def near_zeros(function: Callable[[float], float], places: Iterable[float]) -> Iterator[float]:
    """Places that close in on each dip of the function's size that is deep enough to reach zero between two samples."""
    sizes = [(x, abs(function(x))) for x in sorted(set(places))]
    threes = zip(sizes, sizes[1:], sizes[2:], strict=False)
    dips = [(a, c) for (a, f), (_b, g), (c, h) in threes if g <= f and g < h and 2 * g < max(f, h)]
    for low, high in dips[:_MOST_DIPS]:
        for _count in range(_HALVINGS // 2):
            step = (high - low) / 4
            inner = [low + step, low + 2 * step, low + 3 * step]
            yield from inner
            best = min(inner, key=lambda x: abs(function(x)))
            low, high = best - step, best + step
