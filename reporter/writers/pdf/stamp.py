"""Small pages: a signature's appearance, the mark on a drawing, or one picture."""

from collections.abc import Sequence

from reporter.graphics import fonts
from reporter.graphics.palette import palette
from reporter.model.files import Picture
from reporter.writers.pdf.file import write_pdf
from reporter.writers.pdf.job import Job
from reporter.writers.templates import templates

_SIZE = 8.0
_PADDING = 15.0


def stamp_pdf(lines: Sequence[str], code: str, width: float, height: float, framed: bool = False) -> bytes:
    """The type shrinks until the longest line fits."""
    longest = max(fonts.width(line, 1, "" if index else "bold") for index, line in enumerate(lines))
    size = min(_SIZE, (width - _PADDING * framed) / longest)
    template = templates().get_template("pdf/stamp.html")
    html = template.render(lines=lines, code=code, width=width, height=height, size=size, framed=framed)
    return write_pdf(Job(fonts.printable(html), {}, palette(None), foreign_characters=fonts.missing(html)))


def picture_pdf(picture: Picture, width: float, height: float) -> bytes:
    html = templates().get_template("pdf/picture.html").render(width=max(width, 1), height=max(height, 1))
    return write_pdf(
        Job(html, {"picture:0": picture}, palette(None), foreign_characters=fonts.missing(picture.lettering))
    )
