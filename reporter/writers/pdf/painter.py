"""Paints a sketch straight into the PDF page.

WeasyPrint lays out the text of an SVG letter by letter, which would take most of a report's time. Here a whole run is
laid out at once. This uses WeasyPrint's inner modules, which is why pyproject.toml pins its major version.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

from weasyprint.draw.text import draw_first_line
from weasyprint.formatting_structure.boxes import BlockBox, TableRowBox
from weasyprint.images import SVGImage
from weasyprint.matrix import Matrix
from weasyprint.svg.text import TextBox

from reporter.graphics.sketch import Lettering, Shape, Sketch
from reporter.writers.pdf.font_setup import Fonts
from reporter.writers.pdf.job import PAGE_COUNT


@dataclass
class Painter:
    font_config: Fonts
    url_fetcher: Any
    page_count: int = 0
    layouts: dict[tuple[float, str], Any] = field(default_factory=dict)

    def shape(self, stream: Any, shape: Shape) -> None:
        filled, stroked = shape.fill != "none", shape.stroke != "none"
        operators = [f"{_colour(shape.fill)} rg"] if filled else []
        if stroked:
            operators.append(f"{_colour(shape.stroke)} RG {shape.weight:.2f} w [{shape.dashes}] 0 d")
        for line in shape.path.lines:
            operators += [f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(line)]
            operators += "h" * shape.path.closed
        if shape.path.lines:
            stream.stream.append(" ".join([*operators, "B" if filled and stroked else "f" if filled else "S"]).encode())

    def letter(self, stream: Any, run: Lettering) -> None:
        if (run.size, run.style) not in self.layouts:
            self.layouts[run.size, run.style] = self.font_config.layout(run.size, run.style)
        layout = self.layouts[run.size, run.style]
        layout.set_text(run.text.replace("\n", " ").replace(PAGE_COUNT, str(self.page_count)))
        wide, tall = run.stretch or (1, 1)
        matrix = Matrix(wide, 0, 0, -tall, run.x, run.y) if run.upright else Matrix(0, -1, -1, 0, run.x, run.y)
        box = TextBox(layout, layout.style)
        box.baseline = run.size
        draw_first_line(stream, box, "none", "none", matrix)


@dataclass
class SketchImage:
    """Takes the place of a loaded picture in WeasyPrint's image cache."""

    sketch: Sketch
    painter: Painter

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, float]:
        return self.sketch.width, self.sketch.height, self.sketch.width / self.sketch.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        sketch, painter = self.sketch, self.painter
        if sketch.graphs:
            from reporter.graphics.charts.artists import graphs_svg  # matplotlib takes long to import

            with stream.stacked():
                SVGImage(ElementTree.fromstring(graphs_svg(sketch)), None, painter.url_fetcher, painter).draw(
                    stream, width, height, style
                )
        stream.transform(a=width / sketch.width, d=height / sketch.height)
        stream.set_line_join(1)
        for shape in sketch.shapes:
            painter.shape(stream, shape)
        stream.begin_text()
        for colour, runs in groupby(sketch.lettering, key=lambda run: run.colour):
            stream.stream.append(f"{_colour(colour)} rg".encode())
            for run in runs:
                painter.letter(stream, run)
        stream.end_text()


def changed_stretches(page: Any) -> Iterator[tuple[float, float]]:
    """The top and the height of each block or row of the class `changed`, in pixels."""
    for box in page._page_box.descendants():
        is_own = isinstance(box, BlockBox | TableRowBox) and box.element is not None
        if is_own and "changed" in box.element.get("class", "").split():
            yield box.border_box_y(), box.border_height()


def _colour(written: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(written[1:]))
