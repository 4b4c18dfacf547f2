"""Inputs: how a method declares them, and the values that are entered for them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from reporter.formula.dimensions import Kind, kind_of_input
from reporter.formula.doubts import unclear_speed
from reporter.formula.parser import is_name
from reporter.formula.turns import is_omega_in_turns, is_unclear, rotation_of
from reporter.messages import Place, Text, coded, fault, located, suggestion
from reporter.model.inputs import (
    ChoiceInput,
    Entry,
    Input,
    Level,
    MaterialInput,
    NumberInput,
    ProductInput,
    Reference,
    require_within,
)
from reporter.model.materials import Material
from reporter.model.method import Method
from reporter.model.products import Auto, CatalogueCell, Product, cells_for
from reporter.quantities.parsing import starts_with_number
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.quantities.units import Unit
from reporter.sources.nodes import MapNode, Node, Scalar
from reporter.sources.values import Fields, flag, items, one_of, required, scalar, string, unit
from reporter.spec.catalogue import find_product
from reporter.spec.context import Reading
from reporter.spec.materials import find_material
from reporter.spec.methods.tables import read_label
from reporter.spec.schema import OBJECTS

_BOUNDS = {"min": "≥", "max": "≤", "above": ">", "below": "<"}


class AlreadyReported(Exception):
    """Something depends on what was faulty. A second message would only add noise."""


@dataclass
class Known:
    """What an entered value may name."""

    materials: tuple[Material, ...] = ()
    products: dict[str, Product] = field(default_factory=dict)
    earlier: dict[str, Method | None] = field(default_factory=dict)  # None for one that is faulty
    ids: set[str] = field(default_factory=set)


def require_name(name: str, place: Place) -> None:
    if not is_name(name):
        raise fault(
            place,
            coded("bad-name", "“{name}” cannot be a name. Use letters, digits and _, with a letter first.", name=name),
        )


def declare(reading: Reading, name: str, node: Node, known: Known, offered: Node | None) -> tuple[Input, Node | None]:
    """The input and its value. Without a unit of its own it has that of its value, or of one `offered` to it."""
    require_name(name, node.place)
    fields: Fields = reading.fields(node, OBJECTS["input"]) if isinstance(node, MapNode) else {"value": node}
    value = fields.get("value")
    value = value if value and string(value) else None
    label = read_label(reading, name, fields)
    optional = bool(reading.get(fields, "optional", flag))
    if reading.get(fields, "catalogue", flag):
        return ProductInput(name, label), value
    if "material" in fields:
        sheet = one_of(fields["material"], dict.fromkeys(material.sheet for material in known.materials))
        gives = string(required(fields, "gives", node.place))
        return MaterialInput(name, label, sheet, gives, reading.get(fields, "by_diameter", string)), value
    if listed := fields.get("choices"):
        if isinstance(listed, MapNode):
            choices = {
                key: reading.text(text) if string_or_map(text) else Text.plain(key)
                for key, text in listed.entries.items()
            }
        else:
            choices = {string(item): Text.plain(string(item)) for item in items(listed)}
        return ChoiceInput(name, label, choices, optional), value
    sample = value or (offered and value_of(offered))
    kind = None
    if "unit" in fields:
        stated = unit(fields["unit"])
    elif sample is None:
        stated = Unit()
    elif reference := _reference(scalar(sample), known):
        stated, kind = _type_of(reference, sample.place, known)
    elif starts_with_number(scalar(sample).number):
        stated = reading.quantity(sample).unit
    else:
        return ChoiceInput(name, label, {}, optional), value
    bounds = [(relation, _bound(reading, fields[key], stated)) for key, relation in _BOUNDS.items() if key in fields]
    work_unit = reading.get(fields, "work_unit", unit) or stated
    with located(node.place):
        require_convertible(Quantity(Decimal(1), work_unit), stated)
    kind, magnitude = kind or kind_of_input(stated), bool(reading.get(fields, "magnitude", flag))
    return NumberInput(name, label, stated, work_unit, kind, tuple(bounds), magnitude, optional), value


def string_or_map(node: Node) -> bool:
    return isinstance(node, MapNode) or bool(string(node))


def value_of(node: Node) -> Node:
    """A shared input may be written in the long form, for the calculations that declare it from there."""
    return node.entries.get("value", node) if isinstance(node, MapNode) else node


def _bound(reading: Reading, node: Node, wanted: Unit) -> Quantity:
    bound = reading.quantity(node)
    if not bound.number and not bound.unit.text:
        return Quantity(bound.digits, wanted)
    with located(node.place):
        require_convertible(bound, wanted)
    return bound


def read_entry(reading: Reading, declared: Input, node: Node, level: Level, known: Known) -> Entry:
    typed = scalar(value_of(node))
    if isinstance(declared, NumberInput):
        if reference := _reference(typed, known):
            given, kind = _type_of(reference, typed.place, known)
            with located(typed.place):
                require_convertible(Quantity(Decimal(1), given), declared.unit)
            unclear = is_unclear(kind.rotation, given, declared.unit)
            return Entry(reference, typed.place, level, unclear_speed(typed.text) if unclear else None)
        reading.quantity(typed)
        return _number_entry(declared, typed.quantity(reading.sign), typed.place, level)
    if isinstance(declared, ProductInput):
        if typed.text.casefold() == "auto":
            if level in (Level.LOAD_CASE, Level.SHARED_CASE):
                raise fault(
                    typed.place, coded("conflict", "One product serves all load cases, so auto belongs under inputs.")
                )
            return Entry(Auto(), typed.place, level)
        if typed.text.endswith(f".{declared.name}") and typed.text.rpartition(".")[0] in known.ids:
            raise fault(
                typed.place, coded("conflict", "To use one product in several calculations, make it a shared input.")
            )
        product = find_product(typed, known.products)
        reading.retyped[typed] = product.name
        return Entry(product, typed.place, level)
    return _cell_entry(declared, typed, known.materials, level)


@dataclass(frozen=True)
class ProductRow(Mapping[str, Entry]):
    """What a product gives a method's inputs. A cell is read when it is asked for, so an unused one may be faulty."""

    inputs: Mapping[str, Input]
    materials: tuple[Material, ...]
    product: Product

    @cached_property
    def cells(self) -> dict[str, CatalogueCell]:
        return cells_for(self.product, self.inputs)

    def __getitem__(self, name: str) -> Entry:
        return _cell_entry(self.inputs[name], self.cells[name], self.materials, Level.PRODUCT)

    def __contains__(self, name: object) -> bool:
        return name in self.cells

    def __iter__(self) -> Iterator[str]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)


def _cell_entry(declared: Input, typed: CatalogueCell, materials: tuple[Material, ...], level: Level) -> Entry:
    match declared:
        case NumberInput():
            return _number_entry(declared, typed.quantity(), typed.place, level)
        case MaterialInput():
            return Entry(find_material(typed, declared.sheet, materials), typed.place, level)
        case ChoiceInput() if declared.choices:
            return Entry(one_of(Scalar(typed.text, typed.place), declared.choices), typed.place, level)
    return Entry(typed.text, typed.place, level)


def _number_entry(declared: NumberInput, quantity: Quantity, place: Place, level: Level) -> Entry:
    with located(place):
        require_convertible(quantity, declared.unit)
        require_within(declared, quantity)
    unclear = is_unclear(rotation_of(quantity.unit), quantity.unit, declared.unit)
    unclear = unclear or is_omega_in_turns(declared.label.symbol, quantity.unit)
    return Entry(quantity, place, level, unclear_speed(quantity) if unclear else None)


def _reference(typed: Scalar, known: Known) -> Reference | None:
    calculation, _point, name = typed.text.rpartition(".")
    if calculation and name.isidentifier() and (calculation in known.ids or not starts_with_number(typed.number)):
        return Reference(calculation, name)
    return None


def _type_of(reference: Reference, place: Place, known: Known) -> tuple[Unit, Kind]:
    name = reference.calculation
    if name not in known.earlier:
        if name in known.ids:
            raise fault(
                place,
                coded("unknown-name", "“{name}” is not an earlier calculation. Move it above this one.", name=name),
            )
        raise fault(
            place,
            coded("unknown-name", "No calculation has the id “{name}”.", name=name),
            suggestion(name, known.earlier),
        )
    method = known.earlier[name]
    if method is None:
        raise AlreadyReported
    if reference.name not in method.units:
        cause = coded(
            "unknown-name", "The calculation “{name}” has no value “{value}”.", name=name, value=reference.name
        )
        raise fault(place, cause, suggestion(reference.name, method.units))
    return method.units[reference.name], method.kinds[reference.name]
