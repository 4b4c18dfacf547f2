"""Values, the lines that give them, and notes about them."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from reporter.formula.doubts import Doubt
from reporter.formula.exact import Exact, converted, fraction, in_unit
from reporter.formula.tree import Tree
from reporter.language import Symbol
from reporter.messages import PLACEHOLDER, Message, Place, Text, _
from reporter.model.inputs import Entry, Input, Level, Reference
from reporter.model.label import Label
from reporter.model.products import Product
from reporter.model.tables import LookupTable
from reporter.quantities import inches
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit

if TYPE_CHECKING:
    from reporter.results.asides import Aside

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
    left_out: bool = False  # a zero that no line gives, and that formulas therefore do not print
    was_negative: bool = False  # an input of which only the size counts

    def number(self, unit: Unit) -> Fraction:
        return fraction(in_unit(converted(self.exact, self.unit, unit), unit))

    @property
    def value(self) -> float:
        return float(self.number(self.unit))

    @cached_property
    def printed(self) -> Quantity:
        return self.print(self.unit)

    def in_inches(self) -> Value:
        unit, work_unit = inches.in_inches(self.unit), self.work_unit and inches.in_inches(self.work_unit)
        rounding = self.rounding if unit == self.unit else inches.rounding_in(unit, self.printed, self.rounding)
        return replace(self, unit=unit, work_unit=work_unit, rounding=rounding)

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


@dataclass(frozen=True, eq=False)
class Series:
    """A column's values, with None for a gap."""

    label: Label
    unit: Unit
    cells: tuple[Value | str | None, ...]
    row_names: tuple[str, ...] = ()
    table: LookupTable | None = None  # whose rows they are
    defaulted: frozenset[int] = frozenset()  # the rows in which a default stands

    @cached_property
    def is_typed(self) -> bool:
        """Whether it prints with all its digits anyway."""
        return all(cell.typed and cell.typed.unit == self.unit for cell in self.cells if isinstance(cell, Value))

    @cached_property
    def content(self) -> tuple[object, ...]:
        """Equal for columns of equal values."""
        return tuple(fraction(cell.exact) if isinstance(cell, Value) else cell for cell in self.cells)


def names_of(columns: Iterable[Series]) -> tuple[str, ...]:
    """Of the rows, if one of these columns has names for them."""
    return next((series.row_names for series in columns if series.row_names), ())


@dataclass(frozen=True)
class Rows:
    columns: Mapping[str, Series]


@dataclass(frozen=True)
class Given:
    input: Input
    value: Value | str | Rows  # a text is a choice, or the name of a material or product
    entry: Entry
    origin: Message
    taken: frozenset[Reference] = frozenset()  # what it is, or was computed from, in the inputs alone
    lineage: frozenset[Reference] = frozenset()  # and all that led to those. A shared input has no calculation's id.
    lines: tuple[Line, ...] = ()  # of the formulas that give it
    doubts: tuple[Doubt, ...] = ()
    source: Entry | None = None  # that names the text or the product in `entry`
    row: Product | None = None  # that the text names
    origins: Mapping[tuple[str, int], Message] = field(default_factory=dict)  # of cells that come from elsewhere
    column_origins: Mapping[str, Message] = field(default_factory=dict)  # of columns that do

    @property
    def references(self) -> tuple[Reference, ...]:
        return (self.source or self.entry).references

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
    written: tuple[Tree, ...] | None = None  # the forms that the page shows in symbols, if that is not the tree
    symbols: Mapping[str, Symbol] = field(default_factory=dict, repr=False)  # of their names
    before: tuple[Aside, ...] = ()  # how its parts were worked out
    stated: bool = False  # the page gives no numbers for it: they stand in a table, or it was found numerically
    in_inches: bool = False  # so are the numbers with a unit in its formula
    counts_in: Unit | None = None  # the unit of an empirical formula's result, if the value has another


@dataclass(frozen=True)
class Instead:
    """A value that the spec holds, and that does not count under this name."""

    name: str
    value: Value | str | Series | Rows | None  # None stands for what the material gives
    said: object  # how a message shows it
    beside: Entry | None = None  # its product or material, if the value that counts stands beside that, and so is meant


@dataclass(frozen=True)
class Note:
    code: str
    text: Message
    level: NoteLevel
    about: Place | str | None = None  # the step or the input at which the page shows it
    instead: tuple[Instead, ...] = field(default=(), compare=False)  # what a warning says was passed over

    @property
    def warning(self) -> bool:
        """Whether the summary repeats it."""
        return self.level != "note"


def in_case(names: tuple[Text | None, ...], text: Message) -> Message:
    if len(names) == 1:
        return _("Load case “{name}”: {text}", name=names[0], text=text)
    shown = names if len(names) <= _MOST_NAMED else (*names[:_MOST_NAMED], "…")
    return _("Load cases {names}: {text}", names=shown, text=text)


def worded(choices: Mapping[str, str], wordings: Mapping[str, Mapping[str, Text]]) -> dict[str, Text | str]:
    """A choice prints its text, not its key."""
    return {name: wordings.get(name, {}).get(key, key) for name, key in choices.items()}


def filled(
    text: Text, values: Mapping[str, Value], choices: Mapping[str, object], known: Container[str] = ()
) -> Message:
    """An author's text, with the values that its {places} name. A word or a `known` name without one gets a dash."""
    places = dict.fromkeys(name for _code, variant in text.variants for name in PLACEHOLDER.findall(variant))
    names = [name for name in places if name in values or name in known or name.isidentifier()]
    found: dict[str, object] = {name: values[name].printed if name in values else "–" for name in names}
    return Message(text, tuple((found | {n: choices[n] for n in places if n in choices}).items()))


def instead(name: str, value: Value | str | Rows | None, beside: Entry | None = None) -> tuple[Instead, ...]:
    if isinstance(value, Rows):
        return (Instead(name, value, _("The list of this name"), beside),)
    return (Instead(name, value, value.printed if isinstance(value, Value) else value, beside),) if value else ()
