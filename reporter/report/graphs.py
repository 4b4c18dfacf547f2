"""Draws a chart's lines, marks and areas with matplotlib, as SVG.

It runs with the PDF writer, so that its import need not wait for SymPy's. Everything is drawn in points on the figure
itself: an Axes with its ticks would cost several times as much.
"""

import io
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import IdentityTransform

from reporter.report.sketch import Area, Graph, Marks, Sketch, Stroke


def graphs_svg(sketch: Sketch) -> bytes:
    stream = io.BytesIO()
    with matplotlib.rc_context():  # the same bytes, whatever the user's matplotlibrc says
        defaults: dict[Any, Any] = dict(dict.items(matplotlib.rcParamsDefault))  # rcdefaults() checks each one, slowly
        dict.update(matplotlib.rcParams, {key: value for key, value in defaults.items() if key != "backend"})
        matplotlib.rcParams["svg.hashsalt"] = "reporter"
        figure = Figure((sketch.width / 72, sketch.height / 72), dpi=72, frameon=False)
        for graph in sketch.graphs:
            figure.add_artist(_artist(graph)).set_transform(IdentityTransform())
        canvas: Any = FigureCanvasSVG(figure)
        canvas.print_svg(stream, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return stream.getvalue()


def _artist(graph: Graph) -> Artist:
    xs, ys = zip(*graph.points, strict=True)
    match graph:
        case Stroke(_, colour, weight, dashed):
            return Line2D(xs, ys, color=colour, lw=weight, ls=(0, (4, 2.5)) if dashed else "-")
        case Marks(_, marker, size, edge, face):
            return Line2D(xs, ys, ls="", marker=marker, ms=size, mec=edge, mfc=face, mew=0.7)
        case Area(points, colour):
            return Polygon(points, fc=colour, ec="none", zorder=0)
