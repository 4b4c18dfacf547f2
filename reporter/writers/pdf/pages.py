"""A document as HTML with its pictures: all that WeasyPrint needs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from reporter.document.blocks import Document, Figure, Logo, PageCount, WholeTable
from reporter.document.maths.items import Row
from reporter.graphics import fonts
from reporter.graphics.sketch import Sketch
from reporter.language import Span
from reporter.model.files import Picture
from reporter.writers.measures import MATHS_SIZE, MathsPlace, figure_size, logo_size, maths_room
from reporter.writers.pdf.job import PAGE_COUNT, Job
from reporter.writers.pdf.table_body import table_body
from reporter.writers.tables import TablePart, parts
from reporter.writers.templates import templates
from reporter.writers.typeset.boxes import sketch_of
from reporter.writers.typeset.breaking import lines_of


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

    def page_count(self, count: PageCount) -> _Image:
        sketch = Sketch(56, 11.8)
        sketch.write((0, 9), [Span(PAGE_COUNT) if span.style == "pages" else span for span in count.words.spans], 9.3)
        return self.sketch(sketch)

    def parts(self, whole: WholeTable) -> Iterator[tuple[TablePart, _Image]]:
        return ((part, self.sketch(table_body(part, whole.keys, self.tint))) for part in parts(whole))


def pdf_job(document: Document, files: Mapping[str, bytes], record: Mapping[str, object]) -> Job:
    """`files` and the `record` are embedded."""
    ink = _Ink(document.palette.tint)
    html = fonts.printable(templates().get_template("pdf/report.html").render(document=document, ink=ink))
    sketches = [picture for picture in ink.pictures.values() if isinstance(picture, Sketch)]
    drawn = "".join(run.text for sketch in sketches for run in sketch.lettering).replace(PAGE_COUNT, "")
    return Job(html, ink.pictures, document.palette, files, record, fonts.missing(html + drawn))
