"""Drawings, pictures and charts, each with a text for those who cannot see it."""

from collections.abc import Iterator, Sequence

from reporter.document.blocks import Figure
from reporter.document.lines import LineBlocks
from reporter.document.numbering import figure_caption
from reporter.graphics.charts.kinds import curve_chart, region_chart
from reporter.graphics.drawings import draw
from reporter.graphics.palette import Palette
from reporter.graphics.sketch import Sketch
from reporter.language import Language, Sayable, joined
from reporter.messages import Message, _
from reporter.model.drawings import Diagram
from reporter.model.files import Picture
from reporter.model.label import UNNAMED
from reporter.model.steps import CurveStep, FigureStep, PictureStep, RegionStep
from reporter.results.charts import Curve, Region
from reporter.results.outcome import CalculationResult
from reporter.results.summary import named


def figure(
    step: FigureStep | PictureStep | CurveStep | RegionStep,
    result: CalculationResult,
    narrow: bool,
    lines: LineBlocks,
    colours: Palette,
) -> Iterator[Figure]:
    """Nothing for a chart that has no points."""
    case, wording = result.governing, lines.wording
    caption: Sayable | None = case.filled(step.text) if step.text else None
    is_diagram = isinstance(step, FigureStep) and any(isinstance(part, Diagram) for part in step.drawing.parts)
    if case.name and (is_diagram or (isinstance(step, CurveStep) and len(result.cases) > 1)):
        caption = _("Load case “{name}”: {text}", name=case.name, text=caption or _("Chart"))
    if found := _drawn(step, result, narrow, wording.languages, colours):
        said = wording.both(figure_caption(lines.numbers.next("figure"), caption))
        width = step.width if isinstance(step, PictureStep) else None
        yield Figure(found[0], wording.language.plain(found[1]), said, width)


def _drawn(
    step: FigureStep | PictureStep | CurveStep | RegionStep,
    result: CalculationResult,
    narrow: bool,
    languages: Sequence[Language],
    colours: Palette,
) -> tuple[Sketch | Picture, Sayable] | None:
    """With its description."""
    if isinstance(step, FigureStep):
        return draw(step.drawing, languages, colours), step.drawing.description or _("The author's picture")
    if isinstance(step, PictureStep):
        return step.picture, _("The author's picture")
    chart = result.charts[step.place]()
    if isinstance(chart, Region):
        y, x = named(chart.y.label), named(chart.x.label)
        said = _("Chart of the region in which the check is met: {y} over {x}.", y=y, x=x)
        return region_chart(chart, narrow, languages, colours), said
    if not (chart and isinstance(step, CurveStep)):
        return None
    limit, shade = (result.governing.filled(text) if text else None for text in (step.limit_text, step.shade_text))
    return curve_chart(chart, limit, shade, narrow, languages, colours), _of_curve(chart)


def _of_curve(curve: Curve) -> Message:
    values = (curve.x, curve.mark) if curve.has_design_point else (curve.peak.x, curve.peak.y) if curve.peak else ()
    marked = tuple(joined(value.label.symbol, " = ", value.printed) for value in values if value) or "–"
    y = tuple(name for name, _samples in curve.traces) if curve.y.label is UNNAMED else named(curve.y.label)
    return _("Chart: {y} over {x}. Marked: {values}.", y=y, x=named(curve.x.label), values=marked)
