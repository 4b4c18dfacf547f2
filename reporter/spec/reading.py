"""The state of reading one YAML file, and the readers of its simple values."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from reporter import formats
from reporter.language import GREEK
from reporter.messages import Message, Place, Problem, Problems, Text, _, fault, located, suggestion
from reporter.quantities.quantity import Quantity
from reporter.quantities.typed import DecimalSign, read_quantity, retyped
from reporter.quantities.units import Unit, read_unit
from reporter.spec.files import BUILT_IN, File, Source, decoded
from reporter.spec.model import Stored
from reporter.spec.nodes import Mapping, Node, Scalar, Sequence, compose, given_twice
from reporter.spec.spelling import loose, meant

T = TypeVar("T")
Fields = dict[str, Node]

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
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
    stored: list[Stored] = field(default_factory=list)  # what a report must carry to be computed again
    links: dict[Scalar, str] = field(default_factory=dict)  # each path that was typed, and the file it leads to
    retyped: dict[Scalar, str] = field(default_factory=dict)  # cells of a batch table, in this file's decimal sign

    def decode(self, file: File) -> str:
        text, warning = decoded(file, self.language)
        if warning:
            self.warnings.append(Problem(Place(file.shown, 1), warning))
        return text

    def root(self) -> Node:
        return compose(self.decode(self.file), self.file.shown, self.problems)

    def open(self, node: Node, most_bytes: int) -> File:
        path = scalar(node)
        with located(path.place):
            if path.text.startswith(BUILT_IN):
                return self.source.built_in(path.text.removeprefix(BUILT_IN), self.copies)
            file = self.source.open(path.text, self.file.location, most_bytes)
        self.links[path] = file.location
        return file

    def fields(self, node: Node, known: Collection[str]) -> Fields:
        """The keys that have a value. Their letter case does not matter."""
        found: Fields = {}
        for typed, value in entries(node).items():
            key = typed.casefold()
            if key not in known:
                self.problems.add(value.place, _("This key is not known here."), suggestion(typed, known))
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
                self.format = formats.readable(string(fields["format"]), formats.SPEC)
        word = self.get(fields, "decimal_sign", lambda node: one_of(node, ("comma", "point")))
        self.sign = None if word is None else "," if word == "comma" else "."

    def settings(self, fields: Fields) -> None:
        """The two keys of a spec that say how its other files are found and decoded."""
        self.copies = self.get(fields, "built_in", string)
        self.language = (self.get(fields, "language", string) or "en").split("+")[0].strip().lower()

    def text(self, node: Node) -> Text:
        if not isinstance(node, Mapping):
            return Text((("", string(node)),), self.translated)
        for code, value in node.entries.items():
            if not _LANGUAGE.fullmatch(code.lower()):
                raise fault(value.place, _("A text is a string, or a map from language codes such as de to strings."))
        variants = [(code.lower(), string(value)) for code, value in node.entries.items() if not is_empty(value)]
        return Text(tuple(variants) or (("", ""),))

    def quantity(self, node: Node) -> Quantity:
        typed = scalar(node)
        quantity = quantity_of(typed, self.sign)
        if typed.cell:
            self.retyped[typed] = retyped(quantity, self.sign)
        return quantity


def quantity_of(typed: Scalar, sign: DecimalSign = None) -> Quantity:
    if typed.refusal:
        raise fault(typed.place, *typed.refusal)
    with located(typed.place):
        return read_quantity(typed.number, typed.sign if typed.cell else sign, typed.assumed)


def is_empty(node: Node) -> bool:
    return isinstance(node, Scalar) and not node.text


def scalar(node: Node) -> Scalar:
    if not isinstance(node, Scalar):
        raise fault(node.place, _("A single value belongs here, not a list or a map."))
    return node


def string(node: Node) -> str:
    return scalar(node).text


def entries(node: Node) -> dict[str, Node]:
    if is_empty(node):
        return {}
    if not isinstance(node, Mapping):
        raise fault(node.place, _("Lines of the form “key: value” belong here, with a space after the colon."))
    return node.entries


def items(node: Node) -> tuple[Node, ...]:
    """A single value counts as a list of one."""
    if isinstance(node, Mapping):
        raise fault(node.place, _("A list belongs here. Begin each of its items with “- ”."))
    return node.items if isinstance(node, Sequence) else (node,)


def required(fields: Fields, key: str, place: Place) -> Node:
    if key not in fields:
        raise fault(place, _("The key “{key}” is missing.", key=key))
    return fields[key]


def one_of(node: Node, known: Iterable[str]) -> str:
    typed, words = string(node), list(known)
    found = meant(typed, words)
    if len(found) != 1:
        raise fault(node.place, _("“{text}” is not possible here.", text=typed), suggestion(typed, words))
    return found[0]


def flag(node: Node) -> bool:
    return _FLAGS[one_of(node, _FLAGS)]


def unit(node: Node) -> Unit:
    with located(node.place):
        return read_unit(string(node))


def whole_number(node: Node, low: int, high: int) -> int:
    if not re.fullmatch(r"[0-9]{1,3}", string(node)) or not low <= int(string(node)) <= high:
        raise fault(node.place, _("A whole number from {low} to {high} belongs here.", low=low, high=high))
    return int(string(node))


def date(node: Node) -> datetime.date:
    typed = scalar(node)
    text = re.sub(r"[ T]\d\d?:\d\d(:\d\d)?$", "", typed.text)
    try:
        if typed.cell and re.fullmatch(r"[3-6]\d{4}", text):  # a spreadsheet's date that lost its format
            return datetime.date(1899, 12, 30) + datetime.timedelta(int(text))
        if found := re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", text):
            return _modern(datetime.date(*map(int, found.groups())))
        if found := re.fullmatch(r"(\d\d?)\.\s?(\d\d?)\.\s?(\d{4})", text):
            return _modern(datetime.date(*map(int, reversed(found.groups()))))
    except ValueError:
        pass
    raise fault(node.place, _("“{text}” is not a clear date. Write it like 2026-03-09 or 9.3.2026.", text=typed.text))


def _modern(day: datetime.date) -> datetime.date:
    if day.year < 1900:
        raise ValueError
    return day


def name_among(typed: str, known: Collection[str]) -> str | None:
    """The known name that is meant. Case is free in words (`Torque`), but `D` is not `d`, nor `Delta` `delta`."""
    if typed in known:
        return typed
    word = loose(typed)
    last = word.rpartition("_")[2]
    return word if word in known and len(last) >= 4 and last not in GREEK else None


def too_many(limit: int) -> Message:
    return _("This list may have at most {n} items.", n=limit)
