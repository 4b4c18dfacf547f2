"""A sketch as SVG and as PNG, with its lettering as outlines, since Word has none of our fonts."""

import io
import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, cast

from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from reporter.graphics import fonts
from reporter.graphics.charts.artists import NO_METADATA, artist_of, default_settings
from reporter.graphics.sketch import Lettering, Shape, Sketch
from reporter.system.resources import FONTS

DOTS_PER_INCH = 220


def vector_and_bitmap(sketch: Sketch) -> tuple[bytes, bytes]:
    vector, bitmap = io.BytesIO(), io.BytesIO()
    with default_settings():
        figure = Figure((sketch.width / 72, sketch.height / 72), dpi=72, frameon=False)
        in_points = Affine2D().scale(1 / 72) + figure.dpi_scale_trans
        for graph in sketch.graphs:
            figure.add_artist(artist_of(graph)).set_transform(in_points)
        upside_down = Affine2D().scale(1, -1).translate(0, sketch.height)
        for artist in (*_shapes(sketch.shapes), *map(_letters, sketch.lettering)):
            figure.add_artist(artist).set_transform(upside_down + in_points)
        cast(Any, FigureCanvasSVG(figure)).print_svg(vector, metadata=NO_METADATA)
        figure.savefig(bitmap, format="png", dpi=DOTS_PER_INCH, metadata={"Software": None})
    return vector.getvalue(), bitmap.getvalue()


def _shapes(shapes: list[Shape]) -> Iterator[Artist]:
    for (lines, closed), stroke, weight, fill, dashes in (shape for shape in shapes if shape.path.lines):
        whole = Path.make_compound_path(*(Path([*line, line[0]] if closed else line, closed=closed) for line in lines))
        style: Any = (0, [float(length) / weight for length in dashes.split()]) if dashes else "-"
        yield PathPatch(whole, fc=fill, ec=stroke, lw=weight, ls=style, joinstyle="round", snap=False, zorder=3)


def _letters(run: Lettering) -> Artist:
    scale = run.size / text_to_path.FONT_SCALE
    place = Affine2D().scale(scale, -scale).rotate_deg(0 if run.upright else -90).translate(run.x, run.y)
    return PathPatch(
        place.transform_path(_outline(run.text, run.style)), fc=run.colour, ec="none", snap=False, zorder=4
    )


@lru_cache(maxsize=1024)
def _outline(text: str, style: str) -> Path:
    font = FontProperties(fname=FONTS / fonts.FILES.get(style, fonts.FILES[""]))
    with warnings.catch_warnings(action="ignore"):  # about a missing character, which we report ourselves
        points, codes = text_to_path.get_text_path(font, " ".join(text.splitlines()), ismath=False)
    return Path(points, codes) if len(points) else Path([(0, 0)])
