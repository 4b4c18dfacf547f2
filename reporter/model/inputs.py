"""The inputs that a method declares, and the values that are entered for them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum

from reporter.formula.dimensions import Kind
from reporter.formula.doubts import Doubt
from reporter.formula.tree import RELATIONS
from reporter.messages import Place, Refusal, Text, coded
from reporter.model.label import Label
from reporter.model.materials import NamedMaterial
from reporter.model.products import Auto, Product
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.units import Unit


@dataclass(frozen=True)
class Reference:
    calculation: str
    name: str


class Level(IntEnum):
    """Where a value was given. The lowest wins."""

    LOAD_CASE = 0
    CALCULATION = 1
    SHARED_CASE = 2  # a load case of the whole report
    SHARED = 3
    PRODUCT = 4
    DEFAULT = 5


@dataclass(frozen=True)
class Entry:
    value: Quantity | Reference | str | NamedMaterial | Product | Auto
    place: Place
    level: Level
    doubt: Doubt | None = None


@dataclass(frozen=True)
class NumberInput:
    name: str
    label: Label
    unit: Unit
    work_unit: Unit
    kind: Kind
    bounds: tuple[tuple[str, Quantity], ...]  # each with its relation: the value must be > 0 mm
    magnitude: bool
    optional: bool

    @property
    def line_unit(self) -> Unit:
        """The work unit, unless that would hide a 2π: where one is needed, the formula shows it."""
        return self.unit if turn_power(self.unit, self.work_unit) else self.work_unit


@dataclass(frozen=True)
class ChoiceInput:
    name: str
    label: Label
    choices: Mapping[str, Text]  # empty for free text
    optional: bool


@dataclass(frozen=True)
class MaterialInput:
    name: str
    label: Label
    sheet: str
    gives: str
    by_diameter: str | None
    optional: bool = True


@dataclass(frozen=True)
class ProductInput:
    name: str
    label: Label
    optional: bool = True


Input = NumberInput | ChoiceInput | MaterialInput | ProductInput


def require_within(declared: NumberInput, quantity: Quantity) -> None:
    size = (replace(quantity, digits=quantity.digits.copy_abs()) if declared.magnitude else quantity).size_as(
        declared.unit
    )
    for relation, bound in declared.bounds:
        limit = bound.size_as(declared.unit)
        if (size > limit) - (size < limit) not in RELATIONS[relation]:
            raise Refusal(
                coded(
                    "out-of-range",
                    "{value} is out of range: it must be {relation} {limit}.",
                    value=quantity,
                    relation=relation,
                    limit=bound,
                )
            )
