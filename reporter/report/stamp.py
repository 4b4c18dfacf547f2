"""A few lines on a small page: a signature's appearance, or the mark on a drawing."""

from collections.abc import Sequence

from reporter.report import fonts
from reporter.report.job import Job
from reporter.report.palette import palette
from reporter.report.pdf import write_pdf
from reporter.report.templates import templates

_SIZE = 8.0
_PADDING = 15.0


def stamp_pdf(lines: Sequence[str], code: str, width: float, height: float, framed: bool = False) -> bytes:
    """The type shrinks until the longest line fits."""
    longest = max(fonts.width(line, 1, "" if index else "bold") for index, line in enumerate(lines))
    size = min(_SIZE, (width - _PADDING * framed) / longest)
    template = templates().get_template("stamp.html")
    html = template.render(lines=lines, code=code, width=width, height=height, size=size, framed=framed)
    return write_pdf(Job(fonts.printable(html), {}, palette(None)))
