"""What the parts of one report share: its languages, its colours and its pictures."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from reporter.language import Joined, Language, Span, joined
from reporter.report.notation import Row
from reporter.report.palette import Palette
from reporter.report.sketch import Sketch, merged
from reporter.report.typeset import SIZE, typeset
from reporter.spec.model import Picture

PICTURE = "picture:"

_CZECH_SINGLE_LETTER = re.compile(r"(?<![^\s(„])([ksvzouaiKSVZOUAI]) ")
_BREAKABLE_QUANTITY = re.compile(r"((?<![^ (])\d[^ ]{0,12}[/–][^ ]{1,10})")  # 140 N/mm², or 3–5 mm
_LONGEST_LABEL = 30  # which needs no guard, since it does not wrap


@dataclass(frozen=True)
class Image:
    url: str
    width: float
    height: float


@dataclass
class Canvas:
    languages: Sequence[Language]
    palette: Palette
    pictures: dict[str, Sketch | Picture] = field(default_factory=dict)  # by URL

    @property
    def language(self) -> Language:
        return self.languages[0]

    def versions(self, said: object) -> list[list[Span]]:
        """In the first language, and in the second if that is another text."""
        first, *others = [_bound(said, language) for language in self.languages]
        return [first, *(other for other in others if other != first)]

    def spans(self, said: object, second: bool) -> list[Span]:
        return _bound(said, self.languages[second])

    def in_one_line(self, said: object) -> str:
        """For a small label, where a second line would cost too much room."""
        texts = list(dict.fromkeys(language.plain(said) for language in self.languages))
        return texts[0] if len(texts) == 1 else "\u00a0/ ".join(text.replace(" ", "\u00a0") for text in texts)

    @staticmethod
    def in_a_row(sentences: Sequence[object]) -> Joined:
        return joined(*(part for sentence in sentences for part in (" ", sentence)))

    def picture(self, content: Sketch | Picture, width: float, height: float) -> Image:
        url = f"{PICTURE}{len(self.pictures)}"
        self.pictures[url] = content
        return Image(url, round(width, 2), round(height, 2))

    def image(self, sketch: Sketch, room: float | None = None) -> Image:
        scale = min(1.0, room / sketch.width) if room else 1.0
        return self.picture(sketch, sketch.width * scale, sketch.height * scale)

    def maths(self, row: Row, room: float, size: float = SIZE) -> list[Image]:
        return [self.image(sketch) for sketch in typeset(row, room, size)]


def _bound(said: object, language: Language) -> list[Span]:
    """Marks where a line must not break."""
    spans = merged(language.spans(said))
    if language.code == "cs":
        spans = [Span(_CZECH_SINGLE_LETTER.sub("\\1\u00a0", text), style) for text, style in spans]
    if sum(len(span.text) for span in spans) <= _LONGEST_LABEL:
        return spans
    return merged(
        Span(part, "unbroken" if index % 2 else style)
        for text, style in spans
        for index, part in enumerate([text] if style else _BREAKABLE_QUANTITY.split(text))
    )
