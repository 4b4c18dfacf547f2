"""A document as HTML with its pictures: all that WeasyPrint needs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from reporter.document.blocks import Document, Figure, Logo, OwnCover, PageCount, WholeTable, Words
from reporter.document.maths.items import Row
from reporter.graphics import fonts
from reporter.graphics.sketch import PAGE_WIDTH, Sketch, spans_width
from reporter.language import Span
from reporter.messages import coded, fault
from reporter.model.files import OwnFile, Picture
from reporter.writers.measures import (
    LEFT_MARGIN,
    MATHS_SIZE,
    PAPER_SIZES,
    MathsPlace,
    cover_logo_size,
    figure_size,
    logo_size,
    maths_room,
)
from reporter.writers.pdf.job import PAGE_COUNT, Job
from reporter.writers.pdf.table_body import table_body
from reporter.writers.tables import TablePart, parts
from reporter.writers.templates import templates
from reporter.writers.typeset.boxes import sketch_of
from reporter.writers.typeset.breaking import lines_of

_SMALLEST = 5.0  # points, of the type in a cover's field


@dataclass(frozen=True)
class _Image:
    url: str
    width: float
    height: float


@dataclass
class _Ink:
    """Gives the template a place holder for each picture, and keeps the picture for the painter."""

    tint: str
    pictures: dict[str, Sketch | Picture] = field(default_factory=dict)  # by URL

    def image(self, content: Sketch | Picture, width: float, height: float) -> _Image:
        url = f"picture:{len(self.pictures)}"
        self.pictures[url] = content
        return _Image(url, round(width, 2), round(height, 2))

    def sketch(self, sketch: Sketch) -> _Image:
        return self.image(sketch, sketch.width, sketch.height)

    def maths(self, row: Row, place: MathsPlace, narrow: bool) -> list[_Image]:
        size = MATHS_SIZE[place]
        return [
            self.sketch(sketch_of(line, size, hang)) for line, hang in lines_of(row, maths_room(place, narrow), size)
        ]

    def figure(self, figure: Figure, narrow: bool) -> _Image:
        return self.image(figure.picture, *figure_size(figure, narrow))

    def logo(self, logo: Logo) -> _Image:
        return self.image(logo.picture, *logo_size(logo))

    def cover_logo(self, logo: Logo) -> _Image:
        return self.image(logo.picture, *cover_logo_size(logo))

    def page_count(self, count: PageCount) -> _Image:
        sketch = Sketch(56, 11.8)
        sketch.write((0, 9), [Span(PAGE_COUNT) if span.style == "pages" else span for span in count.words.spans], 9.3)
        return self.sketch(sketch)

    def parts(self, whole: WholeTable) -> Iterator[tuple[TablePart, _Image]]:
        return ((part, self.sketch(table_body(part, whole.keys, self.tint))) for part in parts(whole))


def pdf_job(
    document: Document,
    files: Mapping[str, bytes] | None = None,
    record: Mapping[str, object] | None = None,
    spare: float = 0,
) -> Job:
    """`files` and the `record` are embedded. `spare` points of each page stay empty."""
    ink, paper = _Ink(document.palette.tint), PAPER_SIZES[document.paper]
    cover = document.cover if isinstance(document.cover, OwnCover) else None
    own = cover.page if cover and isinstance(cover.page, OwnFile) else None
    fields = list(_filled(cover, own, paper)) if cover and own else []
    foot = 44 + spare + 9.5 * math.ceil(spans_width(document.own_footer.spans, 7.5) / (0.97 * PAGE_WIDTH))
    page = {"paper": paper, "right": paper[0] - LEFT_MARGIN - PAGE_WIDTH, "foot": foot, "fields": fields}
    html = fonts.printable(templates().get_template("pdf/report.html").render(document=document, ink=ink, **page))
    sketches = [picture for picture in ink.pictures.values() if isinstance(picture, Sketch)]
    drawn = "".join(run.text for sketch in sketches for run in sketch.lettering).replace(PAGE_COUNT, "")
    drawn += "".join(picture.lettering for picture in ink.pictures.values() if isinstance(picture, Picture))
    missing, has_bars = fonts.missing(html + drawn), 'changed"' in html
    return Job(
        html, ink.pictures, document.palette, files or {}, record, missing, own.content if own else None, has_bars
    )


def _filled(cover: OwnCover, own: OwnFile, paper: tuple[float, float]) -> Iterator[tuple[object, Words, float]]:
    """Each of its form fields with its text, in a type that is small enough for all of that."""
    from reporter.writers.pdf.cover import cover_fields

    for found in cover_fields(own, tuple(cover.fields), paper):
        words, size = cover.fields[found.name], min(found.size, found.height / 1.2)
        widths = [spans_width(phrase.spans, 1) / found.width for phrase in words.phrases]
        while words and 1.19 * size * sum(_lines(width * size) for width in widths) > found.height:
            size -= 0.25
            if size < _SMALLEST:
                cause = coded(
                    "bad-cover", "The cover's form field “{name}” is too small for its text.", name=found.name
                )
                raise fault(own.place, cause)
        yield found, words, size


def _lines(share: float) -> int:
    """Lines that wrap are never quite full."""
    return 1 if share < 0.98 else math.ceil(1.25 * share)
