"""Draws a chart's lines, marks and areas with matplotlib, as SVG.

It runs with a writer, so that its import need not wait for SymPy's. Everything is drawn in points, straight on
the renderer: importing Figure and Axes would take a quarter longer, and ticks cost several times as much to draw.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from reporter.graphics.sketch import Area, Graph, Marks, Sketch, Stroke

NO_METADATA = dict.fromkeys(("Date", "Creator", "Format", "Type"))


@contextmanager
def default_settings() -> Iterator[None]:
    """The same bytes, whatever the user's matplotlibrc says."""
    with matplotlib.rc_context():
        defaults: dict[Any, Any] = dict(dict.items(matplotlib.rcParamsDefault))  # rcdefaults() checks each one, slowly
        dict.update(matplotlib.rcParams, {key: value for key, value in defaults.items() if key != "backend"})
        matplotlib.rcParams["svg.hashsalt"] = "reporter"
        yield


def graphs_svg(sketch: Sketch) -> bytes:
    text = io.StringIO()
    with default_settings():
        renderer = cast(Any, RendererSVG)(sketch.width, sketch.height, text, metadata=NO_METADATA)
        for artist in sorted(map(artist_of, sketch.graphs), key=Artist.get_zorder):
            artist.draw(renderer)
        renderer.finalize()
    return text.getvalue().encode()


def artist_of(graph: Graph) -> Artist:
    xs, ys = zip(*graph.points, strict=True)
    match graph:
        case Stroke(_, colour, weight, dashes):
            return Line2D(xs, ys, color=colour, lw=weight, ls=(0, dashes) if dashes else "-")
        case Marks(_, marker, size, edge, face):
            return Line2D(xs, ys, ls="", marker=marker, ms=size, mec=edge, mfc=face, mew=0.7)
        case Area(points, colour):
            return Polygon(points, fc=colour, ec="none", zorder=0)
