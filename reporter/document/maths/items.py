"""An equation as it is written: a row of identifiers, amounts and operators, and of things that hold further rows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

STATEMENT, EQUALS, PLUS, TIMES = -1, 0, 1, 2  # the lowest rank is where a line breaks first


@dataclass(frozen=True)
class Identifier:
    text: str
    subscript: str = ""
    kind: Literal["variable", "constant", "function"] = "variable"  # only a variable is italic


@dataclass(frozen=True)
class Word:
    """Of the report's language, as “if” is, or a choice. It brings its own spaces."""

    text: str
    rank: int | None = None


@dataclass(frozen=True)
class Amount:
    number: str
    unit: str = ""
    final: bool = False  # a final result is bold and underlined

    @property
    def gap(self) -> str:
        return "" if self.unit in ("", "°") else "\u00a0"

    @property
    def text(self) -> str:
        return self.number + self.gap + self.unit


@dataclass(frozen=True)
class Operator:
    sign: str
    rank: int | None = None  # None where a line must not break before it
    spacing: Literal["around", "after", "none"] = "around"


@dataclass(frozen=True)
class Gap:
    """Parts what is asked for from what was found."""

    rank: int = STATEMENT


@dataclass(frozen=True)
class Stack:
    above: Row
    below: Row


@dataclass(frozen=True)
class Root:
    radicand: Row
    degree: str = ""


@dataclass(frozen=True)
class Raised:
    base: Row
    exponent: Row


@dataclass(frozen=True)
class Fenced:
    inner: Row
    left: str = "("
    right: str = ")"


@dataclass(frozen=True)
class Lowered:
    base: Row
    index: Row


@dataclass(frozen=True)
class Big:
    """∑ or ∫ with its limits, or a word such as max with its range under it."""

    sign: str
    below: Row
    above: Row
    body: Row

    @property
    def is_word(self) -> bool:
        return self.sign.isalpha()


@dataclass(frozen=True)
class Cases:
    rows: tuple[tuple[Row, Row], ...]  # each value, with when it holds


Leaf = Identifier | Word | Amount | Operator | Gap
Item = Leaf | Stack | Root | Raised | Fenced | Lowered | Big | Cases
Row = tuple[Item, ...]


def rank_of(item: Item) -> int | None:
    return item.rank if isinstance(item, Operator | Gap | Word) else None


def cut(row: Row, before: Callable[[int | None], bool]) -> list[Row]:
    """Its parts, cut before each item of such a rank. The first item begins the first part, whatever its rank."""
    cuts = [index for index, item in enumerate(row) if index and before(rank_of(item))]
    return [row[start:end] for start, end in zip([0, *cuts], [*cuts, len(row)], strict=True)]


def is_flat(row: Row) -> bool:
    """Whether it is no taller than a line of text, so that parentheses around it need no stretching."""
    return all(
        (isinstance(item, Leaf) and not (isinstance(item, Amount) and item.final))
        or (isinstance(item, Fenced) and is_flat(item.inner))
        or (isinstance(item, Raised) and is_flat(item.base) and all(map(_is_simple, item.exponent)))
        for item in row
    )


def _is_simple(item: Item) -> bool:
    return isinstance(item, Leaf) and rank_of(item) is None
