"""The two kinds of chart: a result over an input, and the region in which a check is met."""

import math
from collections.abc import Sequence

from reporter.engine.curves import Curve, Region
from reporter.language import Language, Span, joined
from reporter.messages import Message, _
from reporter.report import fonts
from reporter.report.palette import FAILED, Palette
from reporter.report.plot import HEIGHT, SIZE, Plot
from reporter.report.sketch import INK, Point, Sketch

_MOST_NAMED_CASES = 12


def curve_chart(
    curve: Curve, limit_text: Message | None, width: float, languages: Sequence[Language], colours: Palette
) -> Sketch:
    mark = float(curve.mark.number(curve.y.unit)) if curve.mark else None
    fixed = [y for y in (mark, curve.limit.value if curve.limit else None) if y is not None]
    ys = sorted(y for _x, y in curve.points if not math.isnan(y))
    reach = 2.5 * max(abs(y) for y in [*fixed, ys[len(ys) // 2]]) or math.inf  # a pole must not flatten the rest
    low, high = min(max(ys[0], -reach), *fixed, ys[-1]), max(min(ys[-1], reach), *fixed, ys[0])
    margin = 0.06 * (high - low) if high - low > 1e-9 * abs(high) else 0.1 * abs(high) or 1
    plot = Plot(width, languages)
    xs = curve.points[0][0], curve.points[-1][0]
    plot.axes(
        curve.x, curve.y, xs, (max(low - margin, 0) if low >= 0 else low - margin, high + margin), bool(curve.cells)
    )
    left, bottom, right, top = plot.box
    drawn = _clipped([plot.at(*point) for point in curve.points], bottom, top)
    plot.line(drawn, colours.text, 1.3)
    plot.avoid(drawn)
    if cells := [at for cell in curve.cells if left <= (at := plot.at(*cell))[0] <= right and bottom <= at[1] <= top]:
        plot.marks(cells, "o", 3, colours.text, "white")
        _legend(plot, colours)
    if curve.limit:
        level = plot.at(0, curve.limit.value)[1]
        plot.line([(left, level), (right, level)], FAILED, 0.8, dashed=True)
        plot.avoid([(left, level), (right, level)])
    if curve.mark and mark is not None:
        point = plot.at(curve.x.value, mark)
        plot.marks([point], "s", 5, INK, INK)
        plot.label([point], joined(curve.mark.label.symbol, " = ", curve.mark.printed), once=True)
    else:  # the design has no result, so only its input can be marked
        upright = [(plot.at(curve.x.value, 0)[0], y) for y in (bottom, top)]
        plot.line(upright, INK, 0.8, dashed=True)
        plot.avoid(upright)
        plot.label(upright, joined(curve.x.label.symbol, " = ", curve.x.printed), once=True)
    if curve.limit:
        plot.label([(left, level), (right, level)], limit_text or _("Limit {value}", value=curve.limit.printed), FAILED)
    return plot.sketch()


def _legend(plot: Plot, colours: Palette) -> None:
    x, y = plot.box[2], HEIGHT - 9
    for said, is_line in ((_("Table"), False), (_("Formula"), True)):
        text = " / ".join(dict.fromkeys(language.plain(said) for language in plot.languages))
        plot.write((x, y), [Span(text)], "end")
        x -= fonts.width(text, SIZE) + 4
        if is_line:
            plot.line([(x - 14, y + 2.5), (x, y + 2.5)], colours.text, 1.3)
        else:
            plot.marks([(x - 2, y + 2.5)], "o", 3, colours.text, "white")
        x -= 16


def _clipped(points: list[Point], bottom: float, top: float) -> list[Point]:
    """The curve ends where it leaves the frame."""
    kept: list[Point] = []
    for (x1, y1), (x2, y2) in zip([points[0], *points], points, strict=False):
        if (bottom <= y1 <= top) != (bottom <= y2 <= top) and not math.isnan(y1 + y2):
            edge = top if max(y1, y2) > top else bottom
            kept.append((x1 + (x2 - x1) * (edge - y1) / (y2 - y1), edge))
        kept.append((x2, y2 if bottom <= y2 <= top else math.nan))
    return kept


def region_chart(region: Region, width: float, languages: Sequence[Language], colours: Palette) -> Sketch:
    points = [point for boundary in region.boundaries for point in boundary] + [point for _case, point in region.cases]
    xs, ys = zip(*points, strict=True)
    plot = Plot(width, languages)
    plot.axes(region.x, region.y, (min(0, *xs) * 1.12, max(xs) * 1.12), (min(0, *ys), max(ys) * 1.05))
    main, *others = ([plot.at(*point) for point in boundary] for boundary in region.boundaries)
    plot.area([plot.at(0, 0), *main], colours.tint)
    for boundary in (main, *others):
        plot.line(boundary, colours.text, 1.3 if boundary is main else 0.7, dashed=boundary is not main)
        plot.avoid(boundary)
    for case, point in region.cases:
        failed = case.verdict == "fail"
        plot.marks([plot.at(*point)], "X" if failed else "s", 6.5 if failed else 5, *[FAILED if failed else INK] * 2)
    for case, point in sorted(region.cases, key=lambda pair: -(pair[0].utilisation or 0))[:_MOST_NAMED_CASES]:
        loads = tuple(case.values[name].printed for name in region.over)
        plot.label([plot.at(*point)], case.name or loads, once=not case.name)
    plot.label([plot.at(0, 0)], _("Allowed"), colours.text)
    return plot.sketch()
