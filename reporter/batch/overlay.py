"""A spec as it is typed: the values that it gives, and a cell laid over one of them."""

from collections.abc import Collection
from dataclasses import replace

from reporter.messages import Route
from reporter.model.spelling import name_among
from reporter.sources.nodes import ListNode, MapNode, Node, Scalar, child
from reporter.spec.inputs.cells import holds_rows
from reporter.spec.inputs.declaration import value_of


def entries_of(node: Node | None) -> dict[str, Node]:
    return node.entries if isinstance(node, MapNode) else {}


def typed_in(node: Node | None) -> dict[str, str]:
    values = {
        key: child(value, "value") if isinstance(value, MapNode) else value for key, value in entries_of(node).items()
    }
    return {key: value.text for key, value in values.items() if isinstance(value, Scalar) and value.text}


def set_in(node: Node | None) -> list[str]:
    given = typed_in(node)
    return [name for name, value in entries_of(node).items() if name in given or holds_rows(value_of(value))]


def values_of(root: Node, inputs: list[str]) -> dict[str, list[str]]:
    """What the spec gives each input, for the whole report or in a calculation."""
    listed = child(root, "calculations")
    owners = [root, *(listed.items if isinstance(listed, ListNode) else ())]
    found: dict[str, list[str]] = {name: [] for name in inputs}
    for name, text in (pair for owner in owners for pair in typed_in(child(owner, "inputs")).items()):
        found.setdefault(name_among(name, inputs) or name, []).append(text)
    return found


def _in_place_of(node: Node | None, cell: Node, unit: str | None) -> Node:
    """In the long form, an input keeps its text, its bounds and its unit."""
    stated = {"unit": Scalar(unit, cell.place)} if unit and not child(node, "unit") else {}
    if isinstance(node, MapNode):
        kept = {key: value for key, value in node.entries.items() if key.casefold() not in ("file", "rows")}
        key = next((key for key in kept if key.casefold() == "value"), "value")
        return replace(node, entries=kept | {key: _in_place_of(kept.get(key), cell, None)} | stated)
    value = replace(node, items=(cell,)) if isinstance(node, ListNode) and isinstance(cell, Scalar) else cell
    return MapNode({"value": value, **stated}, cell.place) if stated else value


def laid_over(node: Node | None, route: Route, cell: Node, unit: str | None = None, is_input: bool = False) -> Node:
    """`unit` is the one that the input is to keep."""
    if not route:
        return _in_place_of(node, cell, unit) if is_input else cell
    key, *rest = route
    if isinstance(key, int):
        assert isinstance(node, ListNode)
        return replace(
            node, items=(*node.items[:key], laid_over(node.items[key], tuple(rest), cell, unit), *node.items[key + 1 :])
        )
    entries = entries_of(node)
    key = next(
        (
            typed
            for typed in entries
            if (typed == key or name_among(typed, [key]) if is_input else typed.casefold() == key)
        ),
        key,
    )
    below = laid_over(entries.get(key), tuple(rest), cell, unit, is_input or key.casefold() == "inputs")
    return MapNode(entries | {key: below}, node.place if node else cell.place)


def replaced_at(root: Node, route: Route) -> list[str]:
    """The values in whose place a column stands. The one from which the input takes its unit comes first."""
    listed = child(root, "calculations")
    owners = [listed.items[int(route[1])], root] if isinstance(listed, ListNode) and len(route) > 2 else [root]
    maps = [child(owner, "inputs") for owner in owners]
    for cases in (child(owner, "load_cases") for owner in owners):
        maps += cases.items if isinstance(cases, ListNode) else ()
    name = [str(route[-1])]
    nodes = (value_of(node) for own in maps for key, node in entries_of(own).items() if name_among(key, name))
    samples = (node.items[0] if isinstance(node, ListNode) and node.items else node for node in nodes)
    return [node.text for node in samples if isinstance(node, Scalar) and node.text]


def without_shared(root: Node, names: Collection[str]) -> Node:
    key = next((key for key in entries_of(root) if key.casefold() == "inputs"), None)
    if not (names and key and isinstance(root, MapNode) and isinstance(shared := root.entries[key], MapNode)):
        return root
    kept = {name: node for name, node in shared.entries.items() if not name_among(name, names)}
    return replace(root, entries=root.entries | {key: replace(shared, entries=kept)})
