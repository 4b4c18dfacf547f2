"""Draws a chart's lines, marks and areas with matplotlib, as SVG.

It runs with a writer, so that its import need not wait for SymPy's. Everything is drawn in points on the figure
itself: an Axes with its ticks would cost several times as much.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D

from reporter.graphics.sketch import Area, Graph, Marks, Sketch, Stroke


@contextmanager
def figure_of(sketch: Sketch) -> Iterator[Figure]:
    with matplotlib.rc_context():  # the same bytes, whatever the user's matplotlibrc says
        defaults: dict[Any, Any] = dict(dict.items(matplotlib.rcParamsDefault))  # rcdefaults() checks each one, slowly
        dict.update(matplotlib.rcParams, {key: value for key, value in defaults.items() if key != "backend"})
        matplotlib.rcParams["svg.hashsalt"] = "reporter"
        figure = Figure((sketch.width / 72, sketch.height / 72), dpi=72, frameon=False)
        for graph in sketch.graphs:
            figure.add_artist(_artist(graph)).set_transform(Affine2D().scale(1 / 72) + figure.dpi_scale_trans)
        yield figure


def svg_of(figure: Figure) -> bytes:
    stream, canvas = io.BytesIO(), cast(Any, FigureCanvasSVG(figure))
    canvas.print_svg(stream, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return stream.getvalue()


def graphs_svg(sketch: Sketch) -> bytes:
    with figure_of(sketch) as figure:
        return svg_of(figure)


def _artist(graph: Graph) -> Artist:
    xs, ys = zip(*graph.points, strict=True)
    match graph:
        case Stroke(_, colour, weight, dashes):
            return Line2D(xs, ys, color=colour, lw=weight, ls=(0, dashes) if dashes else "-")
        case Marks(_, marker, size, edge, face):
            return Line2D(xs, ys, ls="", marker=marker, ms=size, mec=edge, mfc=face, mew=0.7)
        case Area(points, colour):
            return Polygon(points, fc=colour, ec="none", zorder=0)
