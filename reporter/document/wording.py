"""Puts what is to be said into the report's one or two languages."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from reporter.document.blocks import Cell, CellRole, Items, Paragraph, Phrase, State, Verdict, Words
from reporter.graphics.sketch import merged
from reporter.language import Language, Sayable, Span, joined
from reporter.messages import Message, Text
from reporter.results.summary import check_word

_CZECH_SINGLE_LETTER = re.compile(r"(?<![^\s(„])([ksvzouaiKSVZOUAI]) ")
_BREAKABLE_QUANTITY = re.compile(r"((?<![^ (])\d[^ ]{0,12}[/–][^ ]{1,10})")  # 140 N/mm², or 3–5 mm
_LONGEST_LABEL = 30  # which needs no guard, since it does not wrap
_ITEM = re.compile(r"\s*(?:[-•]|(\d{1,9})[.)])\s+(.*)")


@dataclass(frozen=True)
class Wording:
    languages: Sequence[Language]

    @property
    def language(self) -> Language:
        return self.languages[0]

    def once(self, said: Sayable) -> Words:
        """In the first language only, as numbers and symbols are."""
        return Words((Phrase(_bound(said, self.language)),))

    def both(self, said: Sayable) -> Words:
        """In the first language, and under it in the second, if that is another text."""
        first, *others = [_bound(said, language) for language in self.languages]
        return Words((Phrase(first), *(Phrase(other, second=True, below=True) for other in others if other != first)))

    def in_one_line(self, said: Sayable) -> Words:
        """For a small label, where a second line would cost too much room."""
        first, *others = dict.fromkeys(language.plain(said) for language in self.languages)
        if not others:
            return Words.literal(first)
        one, other = (text.replace(" ", "\u00a0") for text in (first, others[0]))
        return Words((Phrase((Span(f"{one}\u00a0/ "),)), Phrase((Span(other),), second=True)))

    def sentences(self, several: Sequence[Sayable]) -> Words:
        return self.both(joined(*[part for sentence in several for part in (" ", sentence)][1:]))

    def cell(self, said: Sayable, role: CellRole = "", header: bool = False) -> Cell:
        return Cell((self.both(said),), role, header)

    def number_cell(self, said: Sayable, role: CellRole = "number") -> Cell:
        return Cell((self.once(said),), role)

    def verdict(self, passed: bool | None, doubted: bool) -> Verdict:
        sign = "○" if passed is None else "✗" if not passed else "?" if doubted else "✓"
        return Verdict(state_of(passed, doubted), sign, self.both(check_word(passed)))

    def prose(self, text: Text | None, filled: Callable[[Text], Message] = Message) -> tuple[Paragraph | Items, ...]:
        """Blank lines part paragraphs, and a line that begins with `- ` or `1. ` is an item of a list."""
        if text is None:
            return ()
        blocks: list[Paragraph | Items] = []
        for words, item in self._paragraphs(text, filled(text)):
            last, number = blocks[-1] if blocks else None, int(item[1]) if item and item[1] else None
            if not item:
                blocks.append(Paragraph(words))
            elif isinstance(last, Items) and _goes_on(last, number) and last.items[0].is_second == words.is_second:
                blocks[-1] = Items((*last.items, words), last.start)
            else:
                blocks.append(Items((words,), number))
        return tuple(blocks)

    def _paragraphs(self, text: Text, filled: Message) -> Iterator[tuple[Words, re.Match[str] | None]]:
        for index, whole in enumerate(dict.fromkeys(language.wording(text) for language in self.languages)):
            for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-•]|\d+[.)])\s)", whole):
                item = _ITEM.fullmatch(part := part.strip().replace("\n", " "))
                said = Message(Text.plain(item[2] if item else part), filled.arguments)
                yield Words((Phrase(_bound(said, self.languages[index]), second=bool(index)),)), item


def state_of(passed: bool | None, doubted: bool) -> State:
    """A check that is met but in doubt is never green."""
    return "open" if passed is None or (passed and doubted) else "met" if passed else "failed"


def _goes_on(items: Items, number: int | None) -> bool:
    return number is None if items.start is None else number == items.start + len(items.items)


def _bound(said: Sayable, language: Language) -> tuple[Span, ...]:
    """Marks where a line must not break."""
    spans = merged(language.spans(said))
    if language.code == "cs":
        spans = [Span(_CZECH_SINGLE_LETTER.sub("\\1\u00a0", text), style) for text, style in spans]
    if sum(len(span.text) for span in spans) > _LONGEST_LABEL:
        spans = merged(
            Span(part, "unbroken" if index % 2 else style)
            for text, style in spans
            for index, part in enumerate([text] if style else _BREAKABLE_QUANTITY.split(text))
        )
    return tuple(spans)
