"""YAML as nodes that keep the typed text and its line. No scalar is ever given a type here."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import yaml

from reporter import limits
from reporter.messages import (
    Cause,
    Extent,
    Message,
    Place,
    Problem,
    Problems,
    Route,
    SpecError,
    _,
    coded,
    fault,
    located,
)
from reporter.model.files import Plain
from reporter.quantities.parsing import DecimalSign, read_quantity
from reporter.quantities.quantity import Quantity

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_ESCAPES = re.compile(r"(\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2})|\\\\")
_TYPE = re.compile(r"tag:yaml\.org,2002:(str|int|float|bool|null|timestamp)")
_TAG = re.compile(r"!\S*")
_NUMBER_SIGN = re.compile(r" +(#\d\S*)")
_INVISIBLE = re.compile("[\u200b\ufeff\u00ad\u200e\u200f\u2060\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


@dataclass(frozen=True, eq=False)
class Scalar:
    text: str
    place: Place
    cell: bool = False  # from a table, so `sign` counts, and not the spec's decimal sign
    sign: DecimalSign = None
    numeric: bool = False  # a workbook stored it as a number, so trailing zeros may be lost
    as_number: str = ""  # of such a cell, whose text may be BR-0012 or Ø40
    refusal: tuple[Cause, Message] | None = None  # why the cell is no number, and what to do
    assumed: bool = False  # only its file's separator speaks for `sign`
    first_line: int = 0  # of a text under `|`, whose lines are the file's
    void: bool = False  # an error, or a formula that was never computed: the refusal holds for its text too
    escaped: bool = False  # in double quotes, where YAML has read a backslash as the start of another character

    def place_of(self, line: int) -> Place:
        """Of one of its lines, counted from 0."""
        return replace(self.place, line=self.first_line + line, span=None) if self.first_line else self.place

    @property
    def number(self) -> str:
        return self.as_number or self.text

    @cached_property
    def reading(self) -> Hashable:
        return self.text, self.as_number, self.sign, self.assumed, self.refusal

    def quantity(self, of_file: DecimalSign = None) -> Quantity:
        if self.refusal:
            raise fault(self.place, *self.refusal)
        with located(self.place):
            return read_quantity(self.number, self.sign if self.cell else of_file, self.assumed)

    def stored(self) -> Quantity | str:
        """As a report keeps a cell that should hold a number."""
        try:
            return self.quantity()
        except SpecError:
            return self.number if self.refusal is None else "?"


@dataclass(frozen=True, eq=False)
class ListNode:
    items: tuple[Node, ...]
    place: Place


@dataclass(frozen=True, eq=False)
class MapNode:
    entries: dict[str, Node]
    place: Place


Node: TypeAlias = Scalar | ListNode | MapNode


def child(node: Node | None, key: str) -> Node | None:
    """The value of a key, whatever its letter case, if the node is a map and has it."""
    entries = node.entries if isinstance(node, MapNode) else {}
    return next((value for typed, value in entries.items() if typed.casefold() == key), None)


def tidy(text: str) -> str:
    """Without outer spaces and characters that cannot be seen."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).strip()


def compose(text: str, file: str, problems: Problems, warnings: list[Problem] | None = None) -> Node:
    text = _with_plain_spaces(text)
    if text.lstrip().startswith("{"):  # JSON writes a rare character as two escapes, which YAML refuses
        text = _ESCAPES.sub(lambda found: json.loads(f'"{found[1]}"') if found[1] else found[0], text)
    try:
        return _Composer(text, file, problems, [] if warnings is None else warnings).document()
    except yaml.MarkedYAMLError as error:
        opened = error.context_mark if "scanning" in (error.context or "") else None
        mark = opened or error.problem_mark
        line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
        raise fault(
            Place(file, line, span=Extent(line, column, line, column + 1)),
            coded("yaml-syntax", "This is not valid YAML ({cause}).", cause=error.problem),
            backslash_hint()
            if re.search("escape|hex", error.problem or "")
            else _("Indent with spaces, and put text that holds a colon, a bracket or a comma in quotes."),
        ) from None
    except (yaml.YAMLError, UnicodeError):
        found = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]", text)
        raise fault(Place(file, text.count("\n", 0, found.start() if found else 0) + 1), not_text()) from None


def backslash_hint() -> Message:
    return _("Between double quotes, a backslash is not a plain character. Put a path in single quotes, or in none.")


def not_text() -> Cause:
    return coded("unreadable", "This is not a text file. Save it as UTF-8.")


def _with_plain_spaces(text: str) -> str:
    """No-break spaces come along from web pages and mails. Where YAML needs a space, they count as one."""
    return re.sub(r"(?m)(^ *|[:-])([\u00a0\u202f][ \u00a0\u202f]*)", lambda m: m[1] + " " * len(m[2]), text)


class _Composer:
    def __init__(self, text: str, file: str, problems: Problems, warnings: list[Problem]) -> None:
        self.text, self.file, self.problems, self.warnings = text, file, problems, warnings
        self.unused: dict[str, Place] = {}  # anchors before a plain text
        self.events: Iterator[yaml.Event] = yaml.parse(text, _LOADER)
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def document(self) -> Node:
        root: Node | None = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, ())
                if root and not (isinstance(node, Scalar) and not node.text):
                    raise fault(
                        node.place, coded("yaml-syntax", "A file holds one document. Remove the line with “---”.")
                    )
                root = root or node
        self.warnings += (_dropped(f"&{anchor}", place) for anchor, place in self.unused.items())
        return root or Scalar("", Place(self.file, 1))

    def node(self, event: yaml.Event, path: Route, key: yaml.Event | None = None) -> Node:
        place = Place(self.file, _line(key or event), path, self.span(key or event, event))
        before = self.count
        self.count += 1
        node: Node
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise fault(place, coded("yaml-syntax", "Text that begins with * must stand in quotes."))
            node, size = self.anchors[event.anchor]
            self.count += size
            self.unused.pop(event.anchor, None)
        if len(path) > limits.YAML_LEVELS or self.count > limits.YAML_VALUES:
            raise fault(
                Place(self.file, place.line),
                coded(
                    "limit",
                    "A file may have at most {levels} levels and {values} values.",
                    levels=limits.YAML_LEVELS,
                    values=limits.YAML_VALUES,
                ),
            )
        if isinstance(event, yaml.AliasEvent):
            return node
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = ListNode(tuple(self.node(e, (*path, i)) for i, e in enumerate(self.until_end())), place)
        else:
            assert isinstance(event, yaml.MappingStartEvent)
            node = self.mapping(place, bool(event.flow_style))
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def scalar(self, event: yaml.ScalarEvent, place: Place) -> Scalar:
        """A word that begins with ! stays in the text. One that begins with & or # cannot, and gets a warning."""
        text, start, end = event.value, *(mark.index if mark else 0 for mark in (event.start_mark, event.end_mark))
        if event.style == "|":
            blank = text[: len(text) - len(text.lstrip())].count("\n")
            return Scalar(tidy(text), place, first_line=_line(event) + 1 + blank)
        if event.tag and not _TYPE.fullmatch(event.tag) and (typed := _TAG.search(self.text, start, end)):
            text = f"{typed[0]} {text}"
        if not event.style and event.anchor and not text[:1].isdigit():
            self.unused[event.anchor] = place
        if not event.style and (number := _NUMBER_SIGN.match(self.text, end)) and not text[:1].isdigit():
            self.warnings.append(_dropped(number[1], place))
        return Scalar(
            tidy(text), place, escaped=event.style == '"' and "\\" in self.text[start:end].replace("\\\\", "")
        )

    def span(self, first: yaml.Event, value: yaml.Event) -> Extent | None:
        """A key with its value. Of a list or a map, only the key: what is wrong with it is not all of its lines."""
        is_scalar = isinstance(value, yaml.ScalarEvent)
        begin, inner, end = first.start_mark, value.start_mark, (value if is_scalar else first).end_mark
        if not (begin and inner and end):
            return None
        text_column = 0
        if isinstance(value, yaml.ScalarEvent) and inner.line == end.line and value.value == tidy(value.value):
            quote = int(bool(value.style))
            text_column = inner.column + 1 + quote if end.column - inner.column == len(value.value) + 2 * quote else 0
        end_column = end.column + 1 + (end.index == begin.index)
        return Extent(begin.line + 1, begin.column + 1, end.line + 1, end_column, text_column)

    def until_end(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def mapping(self, place: Place, braces: bool) -> MapNode:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        for key_event in self.until_end():
            if not isinstance(key_event, yaml.ScalarEvent):
                raise fault(
                    replace(place, line=_line(key_event), span=self.span(key_event, key_event)),
                    coded("yaml-syntax", "Text with braces must stand in quotes."),
                )
            key, event = tidy(key_event.value), next(self.events)
            value = self.node(event, (*place.path, key), key_event)
            bare = braces and isinstance(event, yaml.ScalarEvent) and not event.style
            if bare and isinstance(value, Scalar) and value.text == "null" and key_event.style == '"':
                continue  # JSON's way to leave a key out
            if bare and isinstance(value, Scalar) and not value.text and not self.has_colon(key_event):
                self.problems.add(
                    replace(value.place, path=(*place.path, *list(entries)[-1:])),
                    coded("yaml-syntax", "Inside braces, a comma ends the value, so “{rest}” stands alone.", rest=key),
                    _("Put the whole value in quotes, or write one key on each line."),
                )
            elif key == "<<" and (maps := _maps_in(value)):
                for other in reversed(maps):  # YAML lets the first one win
                    merged |= other.entries
            elif key in entries:
                self.problems.add(value.place, given_twice(entries[key]))
            else:
                entries[key] = value
        return MapNode(merged | entries, place)

    def has_colon(self, key: yaml.Event) -> bool:
        end = key.end_mark.index if key.end_mark else 0
        return self.text[end : end + 20].lstrip().startswith(":")


def _dropped(word: str, place: Place) -> Problem:
    cause = coded(
        "yaml-syntax", "YAML leaves “{word}” out of this text. To keep it, put the text in quotes.", word=word
    )
    return Problem(place, cause)


def _maps_in(node: Node) -> list[MapNode]:
    listed = node.items if isinstance(node, ListNode) else (node,)
    maps = [item for item in listed if isinstance(item, MapNode)]
    return maps if len(maps) == len(listed) else []


def given_twice(first: Node) -> Cause:
    return coded("duplicate", "This is already given on line {line}. Keep one of the two.", line=first.place.line)


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def plain(node: Node, text_of: Callable[[Scalar], str] = lambda scalar: scalar.text) -> Plain:
    match node:
        case Scalar():
            return text_of(node)
        case ListNode(items):
            return [plain(item, text_of) for item in items]
        case MapNode(entries):
            return {key: plain(value, text_of) for key, value in entries.items()}


class _TextDumper(yaml.SafeDumper):
    """Every scalar is text, so `01` and `no` need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def in_one_line(content: Plain) -> str:
    """A list or a map, in brackets or braces."""
    return yaml.dump(
        content, Dumper=_TextDumper, allow_unicode=True, sort_keys=False, width=1_000_000, default_flow_style=True
    ).strip()


def dump(content: Plain) -> str:
    return yaml.dump(content, Dumper=_TextDumper, allow_unicode=True, sort_keys=False, width=1_000_000)
