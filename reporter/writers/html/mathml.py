"""Notation as MathML Core."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import assert_never
from xml.etree.ElementTree import Element, tostring

from markupsafe import Markup

from reporter.document.maths.items import (
    EQUALS,
    PLUS,
    Amount,
    Big,
    Cases,
    Fenced,
    Gap,
    Identifier,
    Item,
    Lowered,
    Operator,
    Raised,
    Root,
    Row,
    Stack,
    Word,
    cut,
    is_flat,
)
from reporter.writers.measures import MATHS_SIZE, MathsPlace, maths_room
from reporter.writers.typeset.boxes import width_of
from reporter.writers.typeset.breaking import unfolded

_PHONE = 140.0  # points that a narrow screen surely has
_SPACES = {"around": ("0.22em", "0.22em"), "after": ("0", "0.22em"), "none": ("0", "0")}


@dataclass(frozen=True)
class Maths:
    """A browser breaks no line inside a `math` element, so each piece between two operators is one of its own."""

    sides: list[list[list[Markup]]]  # a line breaks between sides first, then between terms, then between factors
    is_wide: bool


def mathml(row: Row, place: MathsPlace, narrow: bool) -> Maths:
    size = MATHS_SIZE[place]
    width, room = width_of(row, size), maths_room(place, narrow) - 2 * size
    row = unfolded(row, room, size) if width > room else row
    sides = [[list(map(_math, _cut(term, None))) for term in _cut(side, PLUS)] for side in _cut(row, EQUALS)]
    return Maths(sides, width > _PHONE)


def _cut(row: Row, most: int | None) -> list[Row]:
    """Before each operator up to that rank."""
    return cut(row, lambda rank: rank is not None and (most is None or rank <= most))


def _math(row: Row) -> Markup:
    return Markup(tostring(_element("math", *_items(row), displaystyle="true"), "unicode", method="html"))


def _element(tag: str, *content: Element | str, **attributes: str) -> Element:
    element = Element(tag, {name.rstrip("_"): value for name, value in attributes.items()})
    for part in content:
        if isinstance(part, str):
            element.text = part
        else:
            element.append(part)
    return element


def _items(row: Row) -> Iterator[Element]:
    for item in row:
        yield _item(item)
        if isinstance(item, Identifier) and item.kind == "function":
            yield _element("mo", "\u2061")  # tells a screen reader that a function is applied


def _row(row: Row) -> Element:
    return _element("mrow", *_items(row))


def _upright(text: str, **attributes: str) -> Element:
    return _element("mi", text, mathvariant="normal", **attributes)


def _item(item: Item) -> Element:
    match item:
        case Identifier(text, subscript, kind):
            name = _element("mi", text) if kind == "variable" else _upright(text)
            return _element("msub", name, _element("mtext", subscript)) if subscript else name
        case Amount(number, unit, final):
            gap = [_element("mspace", width="0.2em")] if item.gap else []
            parts = [_element("mn", number), *gap, *([_upright(unit, class_="unit")] if unit else [])]
            return _element("mrow", *parts, **({"class": "final"} if final else {}))
        case Operator(sign, _rank, spacing):
            return _element("mo", sign, lspace=_SPACES[spacing][0], rspace=_SPACES[spacing][1], stretchy="false")
        case Gap():
            return _element("mspace", width="0.8em")
        case Stack(above, below):
            return _element("mfrac", _row(above), _row(below))
        case Root(radicand, degree):
            return (
                _element("mroot", _row(radicand), _element("mn", degree))
                if degree
                else _element("msqrt", _row(radicand))
            )
        case Raised(base, exponent):
            return _element("msup", _row(base), _row(exponent))
        case Fenced(inner, left, right):
            tight = {"stretchy": str(not is_flat(inner)).lower(), "lspace": "0", "rspace": "0"}
            return _element("mrow", _element("mo", left, **tight), _row(inner), _element("mo", right, **tight))
        case Word(said):
            return _element("mtext", said.replace(" ", "\u00a0"))
        case Lowered(base, index):
            return _element("msub", _row(base), _row(index))
        case Big(sign, below, above, body):
            big = _element(
                "mo", sign, largeop=str(not item.is_word).lower(), movablelimits="false", lspace="0", rspace="0.17em"
            )
            limits = [_row(below), *([_row(above)] if above else [])]
            return _element("mrow", _element("munderover" if above else "munder", big, *limits), _row(body))
        case Cases(rows):
            lines = (_element("mtr", *(_element("mtd", _row(cell)) for cell in cells)) for cells in rows)
            brace = _element("mo", "{", stretchy="true", lspace="0", rspace="0")
            return _element("mrow", brace, _element("mtable", *lines, displaystyle="true"))
    assert_never(item)
