"""Reads a node as a simple value: a text, a list, a flag, a unit or a date."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable

from reporter import limits
from reporter.messages import Cause, Place, coded, fault, located
from reporter.model.spelling import chosen
from reporter.quantities.units import Unit, read_unit
from reporter.sources.nodes import ListNode, MapNode, Node, Scalar

Fields = dict[str, Node]

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


def is_empty(node: Node) -> bool:
    return isinstance(node, Scalar) and not node.text


def scalar(node: Node) -> Scalar:
    if not isinstance(node, Scalar):
        raise fault(node.place, coded("wrong-shape", "A single value belongs here, not a list or a map."))
    if node.void and node.refusal:
        raise fault(node.place, *node.refusal)
    return node


def string(node: Node) -> str:
    return scalar(node).text


def entries(node: Node) -> dict[str, Node]:
    if is_empty(node):
        return {}
    if not isinstance(node, MapNode):
        raise fault(
            node.place,
            coded("wrong-shape", "Lines of the form “key: value” belong here, with a space after the colon."),
        )
    return node.entries


def items(node: Node) -> tuple[Node, ...]:
    """A single value counts as a list of one."""
    if isinstance(node, MapNode):
        raise fault(node.place, coded("wrong-shape", "A list belongs here. Begin each of its items with “- ”."))
    return node.items if isinstance(node, ListNode) else (node,)


def required(fields: Fields, key: str, place: Place) -> Node:
    if key not in fields:
        raise fault(place, coded("missing-key", "The key “{key}” is missing.", key=key))
    return fields[key]


def one_of(node: Node, known: Iterable[str]) -> str:
    with located(node.place):
        return chosen(string(node), known)


def flag(node: Node) -> bool:
    return _FLAGS[one_of(node, _FLAGS)]


def unit(node: Node) -> Unit:
    with located(node.place):
        return read_unit(string(node))


def whole_number(node: Node, low: int, high: int) -> int:
    if not re.fullmatch(r"[0-9]{1,3}", string(node)) or not low <= int(string(node)) <= high:
        raise fault(
            node.place, coded("out-of-range", "A whole number from {low} to {high} belongs here.", low=low, high=high)
        )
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
    raise fault(
        node.place,
        coded("bad-date", "“{text}” is not a clear date. Write it like 2026-03-09 or 9.3.2026.", text=typed.text),
    )


def _modern(day: datetime.date) -> datetime.date:
    if day.year < 1900:
        raise ValueError
    return day


def too_many(limit: int) -> Cause:
    return coded("limit", "This list may have at most {n} items.", n=limit)


def too_many_to_run_over() -> Cause:
    return coded("limit", "A formula may run over at most {n} rows.", n=limits.ROWS)
