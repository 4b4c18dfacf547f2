"""A material's strength, by the band of its diameter."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from reporter.engine.entries import typed_value
from reporter.messages import Place, _, coded, fault
from reporter.model.inputs import MaterialInput, NumberInput
from reporter.model.materials import Band, Material, NamedMaterial
from reporter.model.method import Method
from reporter.quantities.quantity import Quantity
from reporter.results.values import Given, Note, Value


@dataclass
class Strengths:
    given: dict[str, Given] = field(default_factory=dict)
    bands: list[tuple[Material, int]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def strengths(method: Method, arguments: Mapping[str, Given]) -> Strengths:
    found = Strengths()
    for declared in method.inputs.values():
        if not isinstance(declared, MaterialInput) or declared.name not in arguments:
            continue
        entry, strength = arguments[declared.name].entry, method.inputs[declared.gives]
        material = entry.value
        assert isinstance(material, NamedMaterial)
        assert isinstance(strength, NumberInput)
        if (entered := found.given.get(strength.name) or arguments.get(strength.name)) and entered.level <= entry.level:
            text = _("The given strength counts, not the one listed for {material}.", material=material.name)
            found.notes.append(Note("strength-entered", text, "warning"))
            continue
        size = arguments.get(declared.by_diameter or "")
        diameter = size.value if size and isinstance(size.value, Value) else None
        index = _band(material, diameter, entry.place, declared)
        band, name = material.listed.bands[index], material.name
        own = material.listed.sheet == declared.sheet
        origin = _("Material {name}", name=name) if own else _("Material {name}, other sheet", name=name)
        value = typed_value(strength, band.strength)
        found.given[strength.name] = Given(strength, value, replace(entry, value=band.strength), origin)
        found.bands.append((material.listed, index))
        found.notes += _warnings(material, band, diameter)
    return found


def _warnings(material: NamedMaterial, band: Band, diameter: Value | None) -> Iterator[Note]:
    if diameter and band.above and not _exceeds(diameter, band.above):
        text = _(
            "The material table begins above a diameter of {diameter}. Its first value for {material} is used.",
            diameter=band.above,
            material=material.name,
        )
        yield Note("below-diameter-range", text, "warning")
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
            yield Note("lower-strength-elsewhere", text, "warning")


def _exceeds(diameter: Value, limit: Quantity) -> bool:
    return diameter.number(limit.unit) > limit.number


def _within(diameter: Value, band: Band) -> bool:
    return band.up_to is None or not _exceeds(diameter, band.up_to)


def _band(material: NamedMaterial, diameter: Value | None, place: Place, declared: MaterialInput) -> int:
    bands = material.listed.bands
    if diameter is None:
        if len({band.strength for band in bands}) > 1:
            cause = coded(
                "missing-input", "The strength of {material} depends on the diameter.", material=material.name
            )
            names = tuple(filter(None, (declared.by_diameter, declared.gives)))
            raise fault(place, cause, _("Give one of these inputs: {names}.", names=names))
        return 0
    for index, band in enumerate(bands):
        if _within(diameter, band):
            return index
    cause = coded(
        "outside-table",
        "The table lists {material} only up to {diameter}.",
        material=material.name,
        diameter=bands[-1].up_to,
    )
    raise fault(place, cause, _("Give its strength as {name}.", name=declared.gives))
