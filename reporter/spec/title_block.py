"""Reads the `document` part. A key that the spec lacks comes from its house style."""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from reporter import limits
from reporter.formats import LAYOUTS, PAPERS
from reporter.messages import Problem, Text, coded, fault
from reporter.model.files import OwnFile, Picture, StoredFile
from reporter.model.spec import Revision, TitleBlock
from reporter.sources.nodes import Node, Scalar
from reporter.sources.values import Fields, date, entries, is_empty, one_of, required, string, too_many
from reporter.spec.context import Reading, read_picture
from reporter.spec.schema import DOCUMENT_CODES, DOCUMENT_TEXTS, OBJECTS

T = TypeVar("T")
Word = TypeVar("Word", bound=str)


@dataclass(frozen=True)
class Layer:
    """One file's `document`."""

    reading: Reading
    fields: Fields


def document_layer(reading: Reading, top: Fields) -> Layer:
    fields = reading.get(top, "document", lambda node: reading.fields(node, OBJECTS["document"])) or {}
    if "document" in top and "accent" not in fields:
        for key, node in getattr(top["document"], "entries", {}).items():
            if key.casefold() == "accent" and is_empty(node):  # YAML took the colour for a comment
                reading.get({key: node}, key, _colour)
    return Layer(reading, fields)


def read_title_block(layers: Sequence[Layer]) -> TitleBlock:
    """The last layer that has a key counts."""

    def get(key: str, read: Callable[[Reading, Node], T]) -> T | None:
        layer = next((layer for layer in reversed(layers) if key in layer.fields), layers[-1])
        return layer.reading.get(layer.fields, key, lambda node: read(layer.reading, node))

    def word(key: str, known: Sequence[Word]) -> Word:
        found = get(key, lambda _reading, node: one_of(node, known))
        return next((word for word in known if word == found), known[0])

    further: dict[str, Text | None] = {}
    for layer in layers:
        further |= layer.reading.get(layer.fields, "fields", partial(_further, layer.reading)) or {}
    return TitleBlock(
        {key: text for key in DOCUMENT_TEXTS + DOCUMENT_CODES if (text := get(key, _field))},
        get("date", lambda _reading, node: date(node)) or datetime.date.today(),
        get("description", Reading.text),
        get("logo", _mark),
        get("accent", lambda _reading, node: _colour(node)),
        word("status", ("released", "draft")) == "draft",
        get("revisions", _revisions) or (),
        further,
        get("footer", _field),
        word("paper", PAPERS),
        word("layout", LAYOUTS),
        get("cover", _cover) or False,
    )


def _field(reading: Reading, node: Node) -> Text:
    text = reading.text(node)
    if any(len(variant) > limits.TITLE_CHARACTERS for _code, variant in text.variants):
        cause = coded("limit", "A field of the title block may have at most {n} characters.", n=limits.TITLE_CHARACTERS)
        raise fault(node.place, cause)
    return text


def _further(reading: Reading, node: Node) -> dict[str, Text | None]:
    if len(entries(node)) > limits.TITLE_FIELDS:
        raise fault(node.place, too_many(limits.TITLE_FIELDS))
    return {
        str(_field(reading, Scalar(label, value.place))): None if is_empty(value) else _field(reading, value)
        for label, value in entries(node).items()
    }


def _revisions(reading: Reading, listed: Node) -> tuple[Revision, ...]:
    def revision(node: Node) -> Revision:
        row = reading.fields(node, OBJECTS["revision"])
        return Revision(
            string(required(row, "revision", node.place)),
            reading.get(row, "date", date),
            reading.get(row, "description", reading.text),
            reading.get(row, "by", string) or "",
        )

    return reading.each({"revisions": listed}, "revisions", revision)


def _mark(reading: Reading, node: Node) -> Picture:
    """A logo or a cover, whose typeface belongs to the firm."""
    picture = read_picture(reading, node)
    if picture.lettering:
        cause = coded(
            "missing-glyph", "The SVG's text is set in the report's font. To keep its own, convert it to outlines."
        )
        reading.warnings.append(Problem(node.place, cause))
    return picture


def _cover(reading: Reading, node: Node) -> bool | OwnFile | Picture:
    """Whether a PDF will do as a cover shows when the report is rendered."""
    if (typed := string(node).casefold()) in ("true", "yes", "false", "no"):
        return typed in ("true", "yes")
    file = reading.open(node, limits.PICTURE_BYTES)
    if not typed.endswith(".pdf") and b"%PDF-" not in file.content[:1024]:
        return _mark(reading, node)
    reading.stored.append(StoredFile(file.location, file.name, file.content))
    return OwnFile(file.content, node.place)


def _colour(node: Node) -> str:
    found = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", string(node).lower())
    if not found:
        raise fault(
            node.place, coded("bad-colour", "Write the colour in quotes, as in {example}.", example='"#17456b"')
        )
    return "#" + (found[1] if len(found[1]) == 6 else "".join(2 * digit for digit in found[1]))
