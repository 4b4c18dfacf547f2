"""Inputs: how a method declares them, and the values that are entered for them."""

from collections.abc import Mapping as ReadOnly
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from reporter.formula.dimensions import Kind, kind_of_input
from reporter.formula.doubts import unclear_speed
from reporter.formula.parser import is_name
from reporter.formula.tree import RELATIONS
from reporter.formula.turns import is_unclear, rotation_of
from reporter.messages import Message, Place, Refusal, Text, _, fault, located, suggestion
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.quantities.typed import starts_with_number
from reporter.quantities.units import Unit
from reporter.spec.catalogue import find_product, has_column
from reporter.spec.materials import find_material
from reporter.spec.model import (
    Auto,
    ChoiceInput,
    Entry,
    Input,
    Level,
    Material,
    MaterialInput,
    Method,
    NumberInput,
    Product,
    ProductInput,
    Reference,
)
from reporter.spec.nodes import Mapping, Node, Scalar
from reporter.spec.reading import (
    Fields,
    Reading,
    flag,
    items,
    one_of,
    quantity_of,
    required,
    scalar,
    string,
    unit,
)
from reporter.spec.schema import OBJECTS
from reporter.spec.tables import read_label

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
        raise fault(place, _("“{name}” cannot be a name. Use letters, digits and _, with a letter first.", name=name))


def declare(reading: Reading, name: str, node: Node, known: Known, offered: Node | None) -> tuple[Input, Node | None]:
    """The input and its value. Without a unit of its own it has that of its value, or of one `offered` to it."""
    require_name(name, node.place)
    fields: Fields = reading.fields(node, OBJECTS["input"]) if isinstance(node, Mapping) else {"value": node}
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
        if isinstance(listed, Mapping):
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
    return isinstance(node, Mapping) or bool(string(node))


def value_of(node: Node) -> Node:
    """A shared input may be written in the long form, for the calculations that declare it from there."""
    return node.entries.get("value", node) if isinstance(node, Mapping) else node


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
        return _number_entry(declared, quantity_of(typed, reading.sign), typed.place, level)
    if isinstance(declared, ProductInput):
        if typed.text.casefold() == "auto":
            if level in (Level.LOAD_CASE, Level.SHARED_CASE):
                raise fault(typed.place, _("One product serves all load cases, so auto belongs under inputs."))
            return Entry(Auto(), typed.place, level)
        if typed.text.endswith(f".{declared.name}") and typed.text.rpartition(".")[0] in known.ids:
            raise fault(typed.place, _("To use one product in several calculations, make it a shared input."))
        product = find_product(typed, known.products)
        reading.retyped[typed] = product.name
        return Entry(product, typed.place, level)
    return cell_entry(declared, typed, known.materials, level)


def cell_entry(declared: Input, typed: Scalar, materials: tuple[Material, ...], level: Level = Level.PRODUCT) -> Entry:
    match declared:
        case NumberInput():
            return _number_entry(declared, quantity_of(typed), typed.place, level)
        case MaterialInput():
            return Entry(find_material(typed, declared.sheet, materials), typed.place, level)
        case ChoiceInput() if declared.choices:
            return Entry(one_of(typed, declared.choices), typed.place, level)
    return Entry(typed.text, typed.place, level)


def _number_entry(declared: NumberInput, quantity: Quantity, place: Place, level: Level) -> Entry:
    with located(place):
        require_convertible(quantity, declared.unit)
        require_within(declared, quantity)
    called_angular = str(declared.label.symbol).casefold().startswith(("omega", "ω")) and quantity.unit.is_per_second
    unclear = called_angular or is_unclear(rotation_of(quantity.unit), quantity.unit, declared.unit)
    return Entry(quantity, place, level, unclear_speed(quantity) if unclear else None)


def require_within(declared: NumberInput, quantity: Quantity) -> None:
    size = (replace(quantity, digits=quantity.digits.copy_abs()) if declared.magnitude else quantity).size_as(
        declared.unit
    )
    for relation, bound in declared.bounds:
        limit = bound.size_as(declared.unit)
        if (size > limit) - (size < limit) not in RELATIONS[relation]:
            raise Refusal(
                _(
                    "{value} is out of range: it must be {relation} {limit}.",
                    value=quantity,
                    relation=relation,
                    limit=bound,
                )
            )


def _reference(typed: Scalar, known: Known) -> Reference | None:
    calculation, _point, name = typed.text.rpartition(".")
    if calculation and name.isidentifier() and (calculation in known.ids or not starts_with_number(typed.number)):
        return Reference(calculation, name)
    return None


def _type_of(reference: Reference, place: Place, known: Known) -> tuple[Unit, Kind]:
    name = reference.calculation
    if name not in known.earlier:
        if name in known.ids:
            raise fault(place, _("“{name}” is not an earlier calculation. Move it above this one.", name=name))
        raise fault(place, _("No calculation has the id “{name}”.", name=name), suggestion(name, known.earlier))
    method = known.earlier[name]
    if method is None:
        raise AlreadyReported
    if reference.name not in method.units:
        cause = _("The calculation “{name}” has no value “{value}”.", name=name, value=reference.name)
        raise fault(place, cause, suggestion(reference.name, method.units))
    return method.units[reference.name], method.kinds[reference.name]


def missing_inputs(method: Method, given: ReadOnly[str, object]) -> list[Input]:
    """Those that are required and have no value, no default and no material that gives them."""
    filled = {*given, *method.defaults}
    filled |= {i.gives for i in method.inputs.values() if isinstance(i, MaterialInput) and i.name in filled}
    return [declared for name, declared in method.inputs.items() if not declared.optional and name not in filled]


def missing_message(method: Method, declared: Input, products: Sequence[Product]) -> tuple[Message, Message | None]:
    materials = [i.name for i in method.inputs.values() if isinstance(i, MaterialInput) and i.gives == declared.name]
    hint = None
    if materials:
        hint = _("Give it, or name a material as {name}.", name=materials[0])
    elif isinstance(declared, ChoiceInput):
        hint = suggestion("", declared.choices)
    elif isinstance(declared, NumberInput) and declared.unit.text:
        hint = _("Give it with a unit such as {unit}.", unit=declared.unit.text)
    for product in products:
        if has_column(product.catalogue, declared.name):
            return _("The catalogue has no value for {product} here.", product=product.name), hint
    return _("This input is missing."), hint
