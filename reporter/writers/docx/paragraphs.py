"""Words as runs, each with its proofing language, and paragraphs of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from babel.core import get_global
from docx.oxml.ns import qn

from reporter.document.blocks import Phrase, State, Words
from reporter.language import Span
from reporter.writers.docx.elements import Element, element, hexadecimal, setting, shading, text
from reporter.writers.measures import MARK

INKS: dict[State, str] = {"met": "#1c6b34", "failed": "#b3261e", "open": "#7a5600"}

_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}


@cache
def proofing_language(code: str) -> str:
    """Word wants a country too. Our English is British."""
    likely = get_global("likely_subtags").get(code, code).split("_")
    return "en-GB" if code == "en" else "-".join(dict.fromkeys([likely[0], likely[-1]]))


@dataclass(frozen=True)
class Runs:
    languages: tuple[str, ...]

    def of(self, words: Words, bold: bool = False, ink: str | None = None, lighter: bool = True) -> Iterator[Element]:
        """Unless `lighter` is false, the second language gets its own style."""
        for phrase in words.phrases:
            if phrase.below:
                yield element("w:r", element("w:br"))
            is_light = lighter and (phrase.below or words.is_second)
            for span in phrase.spans:
                yield from self._runs(span, phrase, is_light, bold and not is_light, None if is_light else ink)

    def sign(self, sign: str, ink: str | None = None) -> Iterator[Element]:
        return self.of(Words.literal(sign), True, ink)

    def _runs(self, span: Span, phrase: Phrase, is_light: bool, bold: bool, ink: str | None) -> Iterator[Element]:
        def run(content: Element) -> Element:
            style = element(
                "w:rPr",
                setting("w:rStyle", "SecondLanguage") if is_light else None,
                element("w:b") if bold or span.style in ("bold", "marked") else None,
                element("w:i") if span.style == "italic" else None,
                element("w:noProof") if span.style == "subscript" else None,
                setting("w:color", hexadecimal(ink)) if ink else None,
                shading(MARK) if span.style == "marked" else None,
                setting("w:vertAlign", "subscript") if span.style == "subscript" else None,
                setting("w:lang", proofing_language(self.languages[phrase.second])),
            )
            return element("w:r", style, content)

        if span.style not in _FIELDS:
            yield run(text("w:t", span.text))
            return
        begin, separate, end = (element("w:fldChar", fldCharType=kind) for kind in ("begin", "separate", "end"))
        yield from map(run, (begin, text("w:instrText", f" {_FIELDS[span.style]} "), separate, text("w:t", "1"), end))


def tab() -> Element:
    return element("w:r", element("w:tab"))


def paragraph(style: str, *content: Element | Iterable[Element], settings: Iterable[Element] = ()) -> Element:
    return element("w:p", element("w:pPr", setting("w:pStyle", style), settings), *content)


def keep_with_next(blocks: Iterable[Element]) -> None:
    """Word keeps a table's row with the next if its paragraphs say so."""
    for settings in (found for block in blocks for found in block.iter(qn("w:pPr"))):
        if settings.find(qn("w:keepNext")) is None:
            settings.insert(1, element("w:keepNext"))
