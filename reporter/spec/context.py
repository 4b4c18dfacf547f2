"""The state of reading one YAML file: its settings, its faults, and the files that it names."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import TypeVar

from reporter import formats, limits
from reporter.library import BUILT_IN
from reporter.messages import (
    Place,
    Problem,
    Problems,
    Refusal,
    Text,
    coded,
    fault,
    located,
    suggestion,
)
from reporter.model.files import Illustrated, Link, Picture, Plain, StoredFile
from reporter.model.products import Product
from reporter.quantities.parsing import DecimalSign, retyped
from reporter.quantities.quantity import Quantity
from reporter.sources.files import File, Source, decoded
from reporter.sources.nodes import MapNode, Node, Scalar, backslash_hint, compose, given_twice, plain
from reporter.sources.pictures import picture_of
from reporter.sources.values import (
    Fields,
    entries,
    is_empty,
    items,
    one_of,
    scalar,
    string,
)

T = TypeVar("T")

_LANGUAGE = re.compile(r"[a-z]{2,3}(_[A-Za-z]{2,4})?")


@dataclass
class Reading:
    source: Source
    file: File
    language: str | None = None  # decides how a file that is not UTF-8 is decoded
    copies: str | None = None  # the spec's `built_in` folder
    sign: DecimalSign = None
    format: int = 1
    translated: bool = False
    problems: Problems = field(default_factory=Problems)
    warnings: list[Problem] = field(default_factory=list)
    stored: list[StoredFile] = field(default_factory=list)  # what a report must carry to be computed again
    within: tuple[File, ...] = ()  # the files that led to this method
    links: dict[Scalar, str] = field(default_factory=dict)  # each path that was typed, and the file it leads to
    inner_links: dict[Scalar, dict[str, str]] = field(default_factory=dict)  # the same within Markdown
    retyped: dict[Scalar, str] = field(default_factory=dict)  # cells of a batch table, in this file's decimal sign
    products: list[Product] = field(default_factory=list)  # each that is named, also where another replaces it

    def decode(self, file: File) -> str:
        text, warning = decoded(file, self.language)
        if warning:
            self.warnings.append(Problem(Place(file.shown, 1), warning))
        return text

    def root(self) -> Node:
        return compose(self.decode(self.file), self.file.shown, self.problems, self.warnings)

    def tree(self, root: Node) -> Plain:
        """The file as a report stores it: its paths as links, and a batch's cells in its own decimal sign."""

        def stored(typed: Scalar) -> str:
            if typed in self.inner_links:
                return Illustrated.by(self.inner_links[typed], typed.text)
            return (
                Link.to(self.links[typed], typed.text) if typed in self.links else self.retyped.get(typed, typed.text)
            )

        return plain(root, stored)

    def open(self, node: Node, most_bytes: int) -> File:
        path = scalar(node)
        with located(path.place):
            if path.text.startswith(BUILT_IN):
                return self.source.built_in(path.text.removeprefix(BUILT_IN), self.copies)
            try:
                file = self.source.open(path.text, self.file.location, most_bytes)
            except Refusal as refusal:
                raise Refusal(refusal.message, backslash_hint() if path.escaped else refusal.hint) from None
        self.links[path] = file.location
        return file

    def fields(self, node: Node, known: Collection[str]) -> Fields:
        """The keys that have a value. Their letter case does not matter."""
        found: Fields = {}
        for typed, value in entries(node).items():
            key = typed.casefold()
            if key not in known:
                self.problems.add(
                    value.place, coded("unknown-key", "This key is not known here."), suggestion(typed, known)
                )
            elif key in found:
                self.problems.add(value.place, given_twice(found[key]))
            elif not is_empty(value):
                found[key] = value
        return found

    def get(self, fields: Fields, key: str, read: Callable[[Node], T]) -> T | None:
        """None if the key is missing, or if it is faulty: then the fault is noted."""
        if key in fields:
            with self.problems.at(fields[key].place):
                return read(fields[key])
        return None

    def each(self, fields: Fields, key: str, read: Callable[[Node], T]) -> tuple[T, ...]:
        found = []
        for item in self.get(fields, key, items) or ():
            with self.problems.at(item.place):
                found.append(read(item))
        return tuple(found)

    def accepted(self, fields: Fields, codes: Collection[str]) -> tuple[str, ...]:
        return self.each(fields, "accept", lambda node: one_of(node, codes))

    def header(self, fields: Fields) -> None:
        """The two keys that say how the rest of a file is read."""
        if "format" in fields:
            with located(fields["format"].place):
                self.format = formats.readable(string(fields["format"]), formats.SPEC_FORMAT)
        word = self.get(fields, "decimal_sign", lambda node: one_of(node, ("comma", "point")))
        self.sign = None if word is None else "," if word == "comma" else "."

    def settings(self, fields: Fields) -> None:
        """The two keys of a spec that say how its other files are found and decoded."""
        self.copies = self.get(fields, "built_in", string)
        self.language = (self.get(fields, "language", string) or "en").split("+")[0].strip().lower()

    def text(self, node: Node) -> Text:
        if not isinstance(node, MapNode):
            return Text((("", string(node)),), self.translated)
        for code, value in node.entries.items():
            if not _LANGUAGE.fullmatch(code.lower()):
                raise fault(
                    value.place,
                    coded("wrong-shape", "A text is a string, or a map from language codes such as de to strings."),
                )
        variants = [(code.lower(), string(value)) for code, value in node.entries.items() if not is_empty(value)]
        return Text(tuple(variants), place=node.place) if variants else Text.plain("")

    def quantity(self, node: Node) -> Quantity:
        typed = scalar(node)
        quantity = typed.quantity(self.sign)
        if typed.cell:
            self.retyped[typed] = retyped(quantity, self.sign)
        return quantity


def read_picture(reading: Reading, node: Node) -> Picture:
    file = reading.open(node, limits.PICTURE_BYTES)
    with located(node.place):
        found = picture_of(file.content)
    reading.warnings += (Problem(node.place, cause) for cause in found.warnings)
    reading.stored.append(StoredFile(file.location, file.name, found.stored))
    return found.picture
