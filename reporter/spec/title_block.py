"""Reads the `document` part: the title block, the logo and the revision table."""

import datetime
import re

from reporter import limits
from reporter.messages import Text, coded, fault
from reporter.model.spec import Revision, TitleBlock
from reporter.sources.nodes import Node
from reporter.sources.values import Fields, date, is_empty, one_of, required, string
from reporter.spec.context import Reading, read_picture
from reporter.spec.schema import DOCUMENT_CODES, DOCUMENT_TEXTS, OBJECTS


def read_title_block(reading: Reading, top: Fields) -> TitleBlock:
    def field(node: Node) -> Text:
        text = reading.text(node)
        if any(len(variant) > limits.TITLE_CHARACTERS for _code, variant in text.variants):
            cause = coded(
                "limit", "A field of the title block may have at most {n} characters.", n=limits.TITLE_CHARACTERS
            )
            raise fault(node.place, cause)
        return text

    def revision(node: Node) -> Revision:
        row = reading.fields(node, OBJECTS["revision"])
        return Revision(
            string(required(row, "revision", node.place)),
            reading.get(row, "date", date),
            reading.get(row, "description", reading.text),
            reading.get(row, "by", string) or "",
        )

    fields = reading.get(top, "document", lambda node: reading.fields(node, OBJECTS["document"])) or {}
    if "document" in top and "accent" not in fields:
        for key, node in getattr(top["document"], "entries", {}).items():
            if key.casefold() == "accent" and is_empty(node):  # YAML took the colour for a comment
                reading.get({key: node}, key, _colour)
    return TitleBlock(
        {key: text for key in DOCUMENT_TEXTS + DOCUMENT_CODES if (text := reading.get(fields, key, field))},
        reading.get(fields, "date", date) or datetime.date.today(),
        reading.get(fields, "description", reading.text),
        reading.get(fields, "logo", lambda node: read_picture(reading, node)),
        reading.get(fields, "accent", _colour),
        reading.get(fields, "status", lambda node: one_of(node, ("draft", "released"))) == "draft",
        reading.each(fields, "revisions", revision),
    )


def _colour(node: Node) -> str:
    found = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", string(node).lower())
    if not found:
        raise fault(
            node.place, coded("bad-colour", "Write the colour in quotes, as in {example}.", example='"#17456b"')
        )
    return "#" + (found[1] if len(found[1]) == 6 else "".join(2 * digit for digit in found[1]))
