"""What passes from the pages to WeasyPrint."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from xml.etree import ElementTree

from reporter.graphics.palette import Palette
from reporter.graphics.sketch import Sketch
from reporter.model.files import Picture

BOX = "□"
PAGE_COUNT = "\x01"  # filled in when the page is painted; as a CSS counter it would cost a second layout of the page


@dataclass(frozen=True)
class Job:
    html: str
    pictures: Mapping[str, Sketch | Picture]  # by URL
    palette: Palette
    files: Mapping[str, bytes] = field(default_factory=dict)  # to embed
    record: Mapping[str, object] | None = None  # None for a stamp, which is no report
    foreign_characters: Sequence[str] = ()  # those that the shipped fonts lack
    cover: bytes | None = None  # a firm's PDF, to lay under the first page
    has_bars: bool = False

    def without(self, characters: Iterable[str]) -> "Job":
        """With a box for each of them. PDF/A forbids a font's own sign for what it lacks."""
        if not (boxes := dict.fromkeys(map(ord, characters), BOX)):
            return self

        def boxed(picture: Sketch | Picture) -> Sketch | Picture:
            if isinstance(picture, Sketch):
                runs = [run._replace(text=run.text.translate(boxes)) for run in picture.lettering]
                return replace(picture, lettering=runs)
            if picture.lettering == picture.lettering.translate(boxes):
                return picture
            text = ElementTree.tostring(ElementTree.fromstring(picture.content), "unicode")
            return replace(picture, content=text.translate(boxes).encode())

        pictures = {url: boxed(picture) for url, picture in self.pictures.items()}
        return replace(self, html=self.html.translate(boxes), pictures=pictures)
