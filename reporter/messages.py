"""Sentences before they have a language, and input errors as data."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

PLACEHOLDER = re.compile(r"\{(\w+)\}")

Route = tuple[str | int, ...]  # the keys that lead to a value in a file


@dataclass(frozen=True)
class Text:
    """An author's text by language. The language of a plain string is ""."""

    variants: tuple[tuple[str, str], ...]
    translated: bool = False  # the built-in catalogues hold it

    @staticmethod
    def plain(text: str) -> Text:
        return Text((("", text),))

    def __str__(self) -> str:
        return dict(self.variants).get("en", self.variants[0][1])


@dataclass(frozen=True)
class Message:
    """An English sentence, which is its id in the catalogues, or an author's text, with what fills its places."""

    id: str | Text
    arguments: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        given = {name: ", ".join(map(str, v)) if isinstance(v, tuple) else str(v) for name, v in self.arguments}
        return PLACEHOLDER.sub(lambda place: given.get(place[1], place[0]), str(self.id))


def _(sentence: str, /, **arguments: object) -> Message:
    """A message that is extracted for translation."""
    return Message(sentence, tuple(arguments.items()))


def terminal(sentence: str, /, **arguments: object) -> Message:
    """A message that only the command line shows. It stays English."""
    return Message(sentence, tuple(arguments.items()))


@dataclass(frozen=True)
class Place:
    file: str
    line: int = 0
    path: Route = ()  # the web form finds its field by it

    def at(self, key: str | int) -> Place:
        return replace(self, path=(*self.path, key))

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    place: Place
    message: Message
    hint: Message | None = None
    excerpt: str = ""  # a formula, with a mark under the fault

    @property
    def subject(self) -> str:
        return next((key for key in reversed(self.place.path) if isinstance(key, str)), "")

    def __str__(self) -> str:
        subject = f"{self.subject}: " if self.subject else ""
        hint = f" {self.hint}" if self.hint else ""
        return f"{self.place}: {subject}{self.message}{hint}" + (f"\n{self.excerpt}" if self.excerpt else "")


class SpecError(Exception):
    """Bad input. `problems` holds every fault with its place; the text has one per line."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(dict.fromkeys(map(str, self.problems)))


class Refusal(Exception):
    """A cause whose place only the caller knows."""

    def __init__(self, message: Message, hint: Message | None = None, excerpt: str = "") -> None:
        super().__init__(message, hint, excerpt)
        self.message, self.hint, self.excerpt = message, hint, excerpt


def fault(place: Place, message: Message, hint: Message | None = None) -> SpecError:
    return SpecError([Problem(place, message, hint)])


@contextmanager
def located(place: Place) -> Iterator[None]:
    """Give a refusal from the block its place."""
    try:
        yield
    except Refusal as refusal:
        raise SpecError([Problem(place, refusal.message, refusal.hint, refusal.excerpt)]) from None


class Problems:
    """Collects faults, so that one run reports all of them."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Place, message: Message, hint: Message | None = None) -> None:
        self.found.append(Problem(place, message, hint))

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """Note what goes wrong in the block, and go on after it."""
        try:
            with located(place):
                yield
        except SpecError as error:
            self.found += error.problems

    def raise_any(self) -> None:
        if self.found:
            files = list(dict.fromkeys(problem.place.file for problem in self.found))
            raise SpecError(sorted(self.found, key=lambda p: (files.index(p.place.file), p.place.line)))


def suggestion(typed: str, known: Iterable[str]) -> Message | None:
    """The nearest of the known names, or all of them when they are few and none is near."""
    from difflib import get_close_matches

    names = list(dict.fromkeys(known))
    folded = {name.casefold() for name in names}
    wanted = typed.casefold()[:100]
    near = [wanted] if wanted in folded else get_close_matches(wanted, sorted(folded), n=3)
    if near:
        return _("Did you mean {names}?", names=tuple(n for close in near for n in names if n.casefold() == close))
    return _("Possible here: {names}.", names=tuple(names)) if 0 < len(names) <= 25 else None
