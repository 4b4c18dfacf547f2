"""Gives each input its value, and remembers where that came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from reporter.engine.results import CalculationResult, Given, Note, Value
from reporter.formula.exact import Exact, exact, sign, with_turns
from reporter.messages import Message, Place, Problems, _, fault, located
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.spec.catalogue import cells_for
from reporter.spec.inputs import cell_entry, missing_inputs, missing_message, require_within
from reporter.spec.model import (
    Auto,
    Band,
    Calculation,
    Entry,
    Input,
    Label,
    Level,
    LoadCase,
    Material,
    MaterialInput,
    NamedMaterial,
    NumberInput,
    Product,
    Reference,
)

Earlier = Mapping[str, tuple[int, CalculationResult]]  # by id, each with its number in the report


@dataclass
class Inputs:
    entries: dict[str, Entry]
    product: Product | None
    given: dict[str, Given] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    strengths: list[tuple[Material, int]] = field(default_factory=list)


def gather(
    calculation: Calculation, case: LoadCase, earlier: Earlier, materials: tuple[Material, ...], picked: Product | None
) -> Inputs:
    """`picked` is the product that stands in for `auto`."""
    method = calculation.method
    entries = {**method.defaults, **case.entries}
    automatic = {n: replace(e, value=picked) for n, e in entries.items() if picked and isinstance(e.value, Auto)}
    entries |= automatic
    product = next((entry.value for entry in entries.values() if isinstance(entry.value, Product)), None)
    row = (
        {n: cell_entry(method.inputs[n], c, materials) for n, c in cells_for(product, method.inputs).items()}
        if product
        else {}
    )
    entries |= {name: entry for name, entry in row.items() if name not in case.entries}
    inputs, problems = Inputs(entries, product), Problems()
    for declared in missing_inputs(method, entries):
        problems.add(calculation.place.at(declared.name), *missing_message(method, declared, product))
    for name, entry in entries.items():
        with problems.at(entry.place):
            origin = _("Picked from the catalogue") if name in automatic else _origin(entry, case, product)
            inputs.given[name] = given_for(method.inputs[name], entry, earlier, origin)
    problems.raise_any()
    for name, entry in entries.items():
        if isinstance(entry.value, Reference):
            inputs.notes += _about_other_cases(method.labels[name], entry.value, earlier)
    for name, entry in row.items():
        if product and differs(
            inputs.given[name].value, given_for(method.inputs[name], entry, earlier, _("Entered")).value
        ):
            text = _(
                "{name} was entered and replaces the catalogue's {value} for {product}.",
                name=method.labels[name].symbol,
                value=getattr(entry.value, "name", entry.value),
                product=product.name,
            )
            inputs.notes.append(Note("differs-from-product", text, True))
    for declared in method.inputs.values():
        if isinstance(declared, MaterialInput) and declared.name in entries:
            strength = method.inputs[declared.gives]
            assert isinstance(strength, NumberInput)
            _take_strength(inputs, declared, strength)
    inputs.given = {name: inputs.given[name] for name in method.inputs if name in inputs.given}
    return inputs


def _about_other_cases(label: Label, reference: Reference, earlier: Earlier) -> list[Note]:
    """The case that governs there need not be the worst here."""
    number, source = earlier[reference.calculation]
    found = [case.values[reference.name] for case in source.cases if reference.name in case.values]
    low, high = (extreme(found, key=lambda value: abs(value.value)) for extreme in (min, max))
    if not differs(low, high):
        return []
    text = _(
        "{name} comes from the load case “{case}” of calculation {number}. Its load cases give {low} to {high}.",
        name=label.symbol,
        case=source.governing.name,
        number=number,
        low=low.printed,
        high=high.printed,
    )
    doubtful = source.governing.utilisation is None or differs(source.values[reference.name], high)
    return [Note("from-one-load-case", text, doubtful)]


def differs(one: Value | str, other: Value | str) -> bool:
    if isinstance(one, Value) and isinstance(other, Value):
        return one.number(one.unit) != other.number(one.unit)
    return one != other


def _origin(entry: Entry, case: LoadCase, product: Product | None) -> Message:
    if entry.level == Level.PRODUCT and product:
        return _("Product {name}", name=product.name)
    if entry.level == Level.LOAD_CASE:
        return _("Load case {name}", name=case.name)
    return {Level.DEFAULT: _("Default"), Level.SHARED: _("Entered for the whole report")}.get(entry.level, _("Entered"))


def given_for(declared: Input, entry: Entry, earlier: Earlier, origin: Message) -> Given:
    match entry.value:
        case Quantity() as typed:
            assert isinstance(declared, NumberInput)
            return Given(declared, _typed_value(declared, typed), entry.level, origin, typed)
        case Reference(calculation, name):
            assert isinstance(declared, NumberInput)
            number, source = earlier[calculation]
            if name not in source.values:
                cause = _(
                    "“{name}” has no value “{value}”: a check there failed, or an optional input is missing.",
                    name=calculation,
                    value=name,
                )
                raise fault(entry.place, cause)
            found = source.values[name]
            with located(entry.place):
                require_within(declared, found.print(found.unit, extra=40, rounding=Rounding()))
            value = _value(declared, with_turns(found.exact, turn_power(found.unit, declared.unit)), found.typed)
            if found.unit.factor == declared.unit.factor:
                value = replace(value, rounding=found.rounding)
            origin = _("Calculation {number}, {symbol}", number=number, symbol=found.label.symbol)
            return Given(declared, value, entry.level, origin)
        case NamedMaterial(name) | Product(name) | str(name):
            return Given(declared, name, entry.level, origin)
    raise AssertionError("`auto` is replaced before the inputs are gathered")


def _typed_value(declared: NumberInput, typed: Quantity) -> Value:
    return _value(declared, exact(typed, turn_power(typed.unit, declared.unit)), typed)


def _value(declared: NumberInput, value: Exact, typed: Quantity | None) -> Value:
    if declared.magnitude and sign(value) < 0:
        value, typed = -value, typed and replace(typed, digits=typed.digits.copy_abs())
    return Value(declared.label, value, declared.unit, typed=typed, work_unit=declared.work_unit)


def _take_strength(inputs: Inputs, declared: MaterialInput, strength: NumberInput) -> None:
    entry = inputs.entries[declared.name]
    material = entry.value
    assert isinstance(material, NamedMaterial)
    if strength.name in inputs.given and inputs.given[strength.name].level <= entry.level:
        text = _("The given strength counts, not the one listed for {material}.", material=material.name)
        inputs.notes.append(Note("strength-entered", text, False))
        return
    found = inputs.given.get(declared.by_diameter or "")
    diameter = found.value if found and isinstance(found.value, Value) else None
    index = _band(material, diameter, entry.place, declared)
    band = material.listed.bands[index]
    own = material.listed.sheet == declared.sheet
    origin = _("Material {name}", name=material.name) if own else _("Material {name}, other sheet", name=material.name)
    inputs.given[strength.name] = Given(
        strength, _typed_value(strength, band.strength), entry.level, origin, band.strength
    )
    inputs.strengths.append((material.listed, index))
    if diameter and band.above and not _exceeds(diameter, band.above):
        text = _(
            "The material table begins above a diameter of {diameter}. Its first value for {material} is used.",
            diameter=band.above,
            material=material.name,
        )
        inputs.notes.append(Note("below-diameter-range", text, True))
    if material.elsewhere:
        bands = material.elsewhere.bands
        fitting = [next((b for b in bands if _within(diameter, b)), bands[-1])] if diameter else bands
        lowest = min((other.strength for other in fitting), key=lambda quantity: quantity.size)
        if lowest.size < band.strength.size:
            text = _(
                "Another maker's sheet lists only {other} for {material}. This calculation uses {strength}.",
                other=lowest,
                material=material.name,
                strength=band.strength,
            )
            inputs.notes.append(Note("lower-strength-elsewhere", text, True))


def _exceeds(diameter: Value, limit: Quantity) -> bool:
    return diameter.number(limit.unit) > limit.number


def _within(diameter: Value, band: Band) -> bool:
    return band.up_to is None or not _exceeds(diameter, band.up_to)


def _band(material: NamedMaterial, diameter: Value | None, place: Place, declared: MaterialInput) -> int:
    bands = material.listed.bands
    if diameter is None:
        if len({band.strength for band in bands}) > 1:
            cause = _("The strength of {material} depends on the diameter.", material=material.name)
            names = tuple(filter(None, (declared.by_diameter, declared.gives)))
            raise fault(place, cause, _("Give one of these inputs: {names}.", names=names))
        return 0
    for index, band in enumerate(bands):
        if _within(diameter, band):
            return index
    cause = _("The table lists {material} only up to {diameter}.", material=material.name, diameter=bands[-1].up_to)
    raise fault(place, cause, _("Give its strength as {name}.", name=declared.gives))
