"""Values, the lines that give them, and notes about them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

from reporter.formula.exact import Exact, converted, fraction, in_unit
from reporter.formula.tree import Tree
from reporter.messages import PLACEHOLDER, Message, Place, Text, _
from reporter.model.inputs import Entry, Input, Level
from reporter.model.label import Label
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit

NoteLevel = Literal["note", "warning", "doubt"]

_WHOLE_CONVERSION = Rounding(digits=12)

_MOST_NAMED = 12


@dataclass(frozen=True)
class Value:
    label: Label
    exact: Exact
    unit: Unit
    rounding: Rounding = field(default_factory=Rounding)
    typed: Quantity | None = None  # an input or a table's cell, which prints with all its digits
    work_unit: Unit | None = None  # in which lines of numbers show it

    def number(self, unit: Unit) -> Fraction:
        return fraction(in_unit(converted(self.exact, self.unit, unit), unit))

    @property
    def value(self) -> float:
        return float(self.number(self.unit))

    @cached_property
    def printed(self) -> Quantity:
        return self.print(self.unit)

    def print(self, unit: Unit, extra: int = 0, rounding: Rounding | None = None) -> Quantity:
        number = self.number(unit)
        if self.typed:
            if self.typed.number == number:
                return replace(self.typed, unit=unit)
            if (whole := rounded(number, _WHOLE_CONVERSION, unit)).number == number:
                return whole
        rounding = rounding or self.rounding
        if unit.factor != self.unit.factor:
            rounding = replace(rounding, decimals=None)
        return rounded(number, rounding, unit, extra)


@dataclass(frozen=True)
class Given:
    input: Input
    value: Value | str  # a number, a choice, or the name of a material or product
    entry: Entry
    origin: Message
    shared: frozenset[str] = frozenset()  # the report's shared inputs that it is, or was computed from

    @property
    def level(self) -> Level:
        return self.entry.level

    @property
    def typed(self) -> Quantity | None:
        return self.entry.value if isinstance(self.entry.value, Quantity) else None


@dataclass(frozen=True, eq=False)
class Line:
    """value = tree, with the values of the tree's names."""

    value: Value
    tree: Tree
    operands: Mapping[str, Value]
    numbers_in: Mapping[str, Unit] | None = None


@dataclass(frozen=True)
class Note:
    code: str
    text: Message
    level: NoteLevel
    about: Place | str | None = None  # the step or the input at which the page shows it

    @property
    def warning(self) -> bool:
        """Whether the summary repeats it."""
        return self.level != "note"


def in_case(names: tuple[Text | None, ...], text: Message) -> Message:
    if len(names) == 1:
        return _("Load case “{name}”: {text}", name=names[0], text=text)
    shown = names if len(names) <= _MOST_NAMED else (*names[:_MOST_NAMED], "…")
    return _("Load cases {names}: {text}", names=shown, text=text)


def filled(text: Text, values: Mapping[str, Value], choices: Mapping[str, str]) -> Message:
    """An author's text, with the values that its {places} name."""
    places = dict.fromkeys(name for _code, variant in text.variants for name in PLACEHOLDER.findall(variant))
    found: dict[str, object] = {n: values[n].printed if n in values else "–" for n in places if n.isidentifier()}
    return Message(text, tuple((found | {n: choices[n] for n in places if n in choices}).items()))
