"""What must be known of the steps before the inputs and tables can be read. Their faults are found later."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress

from reporter.messages import Refusal
from reporter.model.spelling import meant
from reporter.quantities.parsing import is_diameter
from reporter.sources.nodes import MapNode, Node, Scalar, child, plain
from reporter.spec.inputs.declaration import value_of
from reporter.spec.known import AlreadyReported
from reporter.spec.methods.tables import KeyUse
from reporter.spec.steps.scope import Scope


def _text(node: Node, *keys: str) -> str:
    return next((found.text for key in keys if isinstance(found := child(node, key), Scalar)), "")


def _keys(steps: tuple[Node, ...], table: str | None = None) -> Iterator[tuple[str, str, str]]:
    """Of each lookup: a key's column, how it is matched, and the name that is looked up."""
    for step in steps:
        if isinstance(by := child(step, "by"), MapNode) and (table is None or meant(_text(step, "lookup"), [table])):
            for column, how in by.entries.items():
                match = how.text if isinstance(how, Scalar) else _text(how, "match")
                yield column, match.casefold(), _text(how, "value") or column


def reserve_symbols(scope: Scope, steps: tuple[Node, ...], offered: Mapping[str, Node]) -> None:
    """So that a value from elsewhere does not take a symbol that a later step has."""
    own = (_text(step, "symbol", "name").partition("(")[0] for step in steps if not child(step, "check"))
    sources = Counter(_text(step, "use", "select", *(() if child(step, "column") else ("lookup",))) for step in steps)
    scope.reserved, scope.twice = {*offered, *own}, {source for source, count in sources.items() if count > 1}


def is_compared_as_text(name: str, node: Node, steps: tuple[Node, ...]) -> bool:
    """Ø40 is a length, unless it is the name of a size."""
    if not (isinstance(value := value_of(node), Scalar) and is_diameter(value.text)):
        return False
    in_condition = re.search(rf"""\b{re.escape(name)} *[!=≠]=? *\\?["']""", str([plain(step) for step in steps]))
    return bool(in_condition) or any((match, asked) == ("exact", name) for _column, match, asked in _keys(steps))


def columns_named(name: str, node: Node, steps: tuple[Node, ...]) -> tuple[str, ...]:
    """Of an input that is a file of rows, without those that the steps compute."""
    written = str([plain(step) for step in steps]) if child(node, "file") else ""
    computed = {_text(step, "name") for step in steps}
    found = re.findall(rf"(?<![\w.]){re.escape(name)}\.(\w+)", written)
    return tuple(column for column in dict.fromkeys(found) if f"{name}.{column}" not in computed)


def has_bands(table: str, steps: tuple[Node, ...]) -> bool:
    return any(match == "band" for _column, match, _name in _keys(steps, table))


def keys_of(scope: Scope, table: str, steps: tuple[Node, ...]) -> dict[str, KeyUse]:
    """The columns that lookups go by. One that a text is looked up in holds text, even if that reads 10.9."""
    keys: dict[str, KeyUse] = {}
    for column, match, name in (key for key in _keys(steps, table) if key[1] != "band"):
        with suppress(AlreadyReported, Refusal):
            scope.resolve([] if name.partition(".")[0] in scope.tables else [name])
        if name in scope.choices:
            keys[column] = "text"
        elif keys.get(column) != "text":
            keys[column] = "exact" if match == "exact" and (name in scope.inputs or "." in name) else "number"
    return keys
