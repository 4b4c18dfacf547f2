"""The values that a material gives, by its size and its condition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from reporter.engine.entries import typed_value
from reporter.engine.given import differs
from reporter.formula.doubts import ABOVE_LISTED, CONDITION, OWN_TABLE
from reporter.language import Sayable, joined
from reporter.messages import Message, Place, Refusal, _, coded, fault, located
from reporter.model.inputs import ChoiceInput, Input, Level, MaterialInput, NumberInput, require_within
from reporter.model.materials import YIELD, YIELDS, Band, Material, NamedMaterial
from reporter.model.method import Method
from reporter.model.spelling import chosen, name_among
from reporter.quantities.dimension import PRESSURE
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.results.values import Given, Instead, Note, Value, instead


@dataclass
class MaterialValues:
    given: dict[str, Given] = field(default_factory=dict)
    bands: list[tuple[Material, int]] = field(default_factory=list)  # of the sheets
    notes: list[Note] = field(default_factory=list)


def material_values(method: Method, arguments: Mapping[str, Given]) -> MaterialValues:
    found = MaterialValues()
    for declared in (declared for declared in method.materials if declared.name in arguments):
        entry = arguments[declared.name].entry
        assert isinstance(entry.value, NamedMaterial)
        sizes = [value for name in declared.by_size if (value := _length(arguments, name))]
        reader = _Reader(
            entry.value, declared, entry.place, _length(arguments, declared.by_diameter), next(iter(sizes), None)
        )
        for index, (name, column) in enumerate(declared.gives.items()):
            target, entered = method.inputs[name], found.given.get(name) or arguments.get(name)
            is_listed = bool(entry.value.columns[column] or (column == YIELD and entry.value.on_sheet))
            if entered and entered.level <= entry.level:
                beside = None if _are_apart(entry.level, entered.level) else entry
                tried = (Instead(name, None, entry.value.name, beside),)
                reader.notes += [replace(_entered(target, column, entry.value), instead=tried)] if is_listed else []
            elif is_listed:
                band, origin = reader.band(column, name, found.bands)
                reader.notes += reader.of_own_table(band, column)
                found.given[name] = _given(target, band, replace(arguments[declared.name], origin=origin))
                if entered and entered.level < Level.DEFAULT and differs(entered.value, found.given[name].value):
                    reader.notes.append(_displaced(entered, entry.value))
            elif not index or not (entered or target.optional):  # it is named for the first, if for nothing else
                cause = coded(
                    "missing-input", "The tables give no {name} for {material}.", name=name, material=entry.value.name
                )
                raise fault(entry.place, cause, _("Give one of these inputs: {names}.", names=(name,)))
        found.notes += dict.fromkeys(reader.notes)
    return found


def _length(arguments: Mapping[str, Given], name: str | None) -> Value | None:
    given = arguments.get(name or "")
    return given.value if given and isinstance(given.value, Value) else None


def _are_apart(material: Level, entered: Level) -> bool:
    """A value beside its material is meant to replace the table's. One that stands elsewhere may be another's."""
    return material != entered and material < Level.PRODUCT


def _displaced(entered: Given, material: NamedMaterial) -> Note:
    target = entered.input
    text = _(
        "The {name} of {material} counts, not the given {value}. Give that beside the material if it is meant to.",
        name=_name(target),
        material=material.name,
        value=entered.value.printed if isinstance(entered.value, Value) else entered.value,
    )
    return Note("material-counts", text, "warning", instead=instead(target.name, entered.value))


def _name(target: Input) -> object:
    return target.label.symbol if isinstance(target, NumberInput) else target.label.text or target.name


def _entered(target: Input, column: str, material: NamedMaterial) -> Note:
    if column == YIELD:
        text = _("The given strength counts, not the one listed for {material}.", material=material.name)
        return Note("strength-entered", text, "warning")
    text = _("The given {name} counts, not the one listed for {material}.", name=_name(target), material=material.name)
    return Note("value-entered", text, "warning")


def _given(target: Input, band: Band, named: Given) -> Given:
    with located(band.place or named.entry.place):
        if isinstance(target, ChoiceInput):
            text = chosen(str(band.value), target.choices) if target.choices else str(band.value)
            return Given(target, text, replace(named.entry, value=text), named.origin)
        assert isinstance(target, NumberInput)
        if isinstance(band.value, str):
            raise Refusal(coded("not-a-number", "“{name}” is text, not a number.", name=band.value))
        require_convertible(band.value, target.unit)
        require_within(target, band.value)
    return Given(target, typed_value(target, band.value), replace(named.entry, value=band.value), named.origin)


def _may_be(unread: Band, band: Band, column: str) -> bool:
    """A value that is many times lower is a strength beside a modulus, and one of about 38 % is the shear modulus."""
    if not (isinstance(band.value, Quantity) and band.value.unit.dimension == PRESSURE and band.size):
        return False
    share = unread.size / band.size
    return share > 1 / 8 and not (column == "modulus" and 0.36 < share < 0.41)


def _exceeds(size: Value, limit: Quantity) -> bool:
    return size.number(limit.unit) > limit.number


def _within(size: Value, band: Band) -> bool:
    return band.up_to is None or not _exceeds(size, band.up_to)


def _holding(listing: Material, size: Value) -> list[Band]:
    return [band for band in listing.bands if _within(size, band) and (not band.above or _exceeds(size, band.above))]


@dataclass
class _Reader:
    material: NamedMaterial
    declared: MaterialInput
    place: Place
    diameter: Value | None
    size: Value | None  # of the blank
    notes: list[Note] = field(default_factory=list)

    def band(self, column: str, fills: str, used: list[tuple[Material, int]]) -> tuple[Band, Message]:
        """With its origin. A sheet's band is added to those that were `used`."""
        material, sheet = self.material, self.material.on_sheet if column == YIELD else None
        if material.near:
            text = _(
                "{name} takes the values of {other}, which is only a near equivalent.",
                name=material.name,
                other=material.near,
            )
            self.notes.append(Note("near-equivalent", text, "warning"))
        if sheet:
            index = self.on_sheet(sheet, fills)
            used.append((sheet, index))
            self.notes += [*self.of_condition((sheet,), column), *self.of_sheet(sheet.bands[index])]
            self.notes += () if material.columns[YIELD] else self.of_size(sheet.bands[index])
            own = material.name.removesuffix(material.condition) in sheet.names
            name = material.name if own else f"{material.name} ({sheet.names[0]})"
            is_first = sheet.sheet == self.declared.sheet
            return sheet.bands[index], _("Material {name}", name=name) if is_first else _(
                "Material {name}, other sheet", name=name
            )
        listings = material.columns[column]
        listing, band = self.in_table(listings, fills)
        self.notes += self.of_condition(listings, column, listing)
        self.notes += self.of_size(band) if listing.sheet else self.of_lengths(band)
        parts: list[Sayable] = [
            material.name.removesuffix(material.condition) + (listing.condition or material.condition)
        ]
        if band.up_to or band.above:
            low = [band.above, " < "] if band.above and band.above.number else []
            symbol = self.size.label.symbol if self.size else _("size")
            parts.append(joined(*low, symbol, *([" ≤ ", band.up_to] if band.up_to else [])))
        source = _("catalogue sheet") if listing.sheet else listing.source or _("own table")
        return band, _("{name} ({source})", name=tuple(parts), source=source)

    def on_sheet(self, sheet: Material, fills: str) -> int:
        if self.diameter is None and len({band.value for band in sheet.bands}) > 1:
            cause = coded(
                "missing-input", "The strength of {material} depends on the diameter.", material=self.material.name
            )
            names = tuple(filter(None, (self.declared.by_diameter, fills)))
            raise fault(self.place, cause, _("Give one of these inputs: {names}.", names=names))
        fitting = (i for i, band in enumerate(sheet.bands) if self.diameter is None or _within(self.diameter, band))
        if (index := next(fitting, None)) is None:
            cause = coded(
                "outside-table",
                "The table lists {material} only up to {diameter}.",
                material=self.material.name,
                diameter=sheet.bands[-1].up_to,
            )
            raise fault(self.place, cause, _("Give its strength as {name}.", name=fills))
        return index

    def in_table(self, listings: tuple[Material, ...], fills: str) -> tuple[Material, Band]:
        """The weakest listing must have the size, or a stronger one would stand in for it."""
        weakest, name = min(listings, key=lambda listing: listing.lowest.size), self.material.name
        ends = [band.up_to for band in weakest.bands]
        largest = None if None in ends else max(filter(None, ends), key=lambda end: end.size)
        if self.size is None and any(band.up_to or band.above for band in weakest.bands):
            if len(ends) == 1 or (self.diameter and largest and _exceeds(self.diameter, largest)):
                cause = coded("missing-input", "The table lists {material} only for some sizes.", material=name)
                names = (*self.declared.by_size, fills)
                raise fault(self.place, cause, _("Give one of these inputs: {names}.", names=names))
            if len({band.value for band in weakest.bands}) > 1:
                text = _(
                    "No size of the blank is given, so the lowest listed value of {material} counts. "
                    "It holds up to {size}.",
                    material=name,
                    size=largest or "∞",
                )
                self.notes.append(Note("lowest-strength", text, "warning"))
            return weakest, weakest.lowest
        found = [(listing, _holding(listing, self.size) if self.size else list(listing.bands)) for listing in listings]
        for _listing, (_first, second, *_more) in (pair for pair in found if len(pair[1]) > 1):
            cause = coded("duplicate", "Two rows of the table hold for {material} at this size.", material=name)
            raise fault(second.place or self.place, cause)
        if self.size and not _holding(weakest, self.size):
            cause = coded(
                "outside-table",
                "The table has no value for {material} at {size}.",
                material=name,
                size=self.size.printed,
            )
            raise fault(self.place, cause, _("Give one of these inputs: {names}.", names=(fills,)))
        return min(((listing, bands[0]) for listing, bands in found if bands), key=lambda pair: pair[1].size)

    def of_condition(
        self, listings: tuple[Material, ...], column: str, taken: Material | None = None
    ) -> Iterator[Note]:
        material, listed = self.material, {listing.condition for listing in listings}
        if material.condition and listed == {""} and "strength" in column:
            text = _(
                "The table names no condition. Make sure that its values hold for {material}.", material=material.name
            )
            yield Note("condition-not-listed", text, "warning")
        if material.condition or not taken or not taken.condition:
            return
        places = {"material": material.name, "condition": taken.condition}
        if len(listed) > 1:
            text = _("{material} names no condition, so the weaker one counts: {condition}.", **places)
            yield Note("weaker-condition", text, "note")
        else:
            text = _(
                "The values of {material} hold only for the condition {condition}. If it is in that condition, "
                "write {material}{condition}.",
                **places,
            )
            yield Note(CONDITION, text, "doubt" if set(material.conditions) - listed else "warning", self.declared.name)

    def of_own_table(self, band: Band, column: str) -> Iterator[Note]:
        others = [own for own in self.material.unread.get(column, ()) if _may_be(own, band, column)]
        others += filter(None, [self.material.own_strength]) if column in YIELDS else ()
        if (own := min(others, key=lambda other: other.size, default=None)) and own.size < band.size:
            text = _(
                "Your own table lists {other} for {material}, but under another name, column or condition"
                ". This calculation uses {strength}.",
                other=own.value,
                material=self.material.name,
                strength=band.value,
            )
            yield Note(OWN_TABLE, text, "doubt", self.declared.name)

    def of_lengths(self, band: Band) -> Iterator[Note]:
        for column in (own for own in band.lengths if not name_among(own, self.declared.gives.values())):
            text = _(
                "Your table has a length under “{column}”, but {material} counts for every size. "
                "Name that column up_to if it bounds the size.",
                column=column,
                material=self.material.name,
            )
            yield Note(OWN_TABLE, text, "doubt", self.declared.name)

    def of_size(self, band: Band) -> Iterator[Note]:
        if self.size and not band.up_to:
            text = _(
                "The sheet names no size for {material}. Make sure that {strength} holds for a blank of {size}.",
                material=self.material.name,
                strength=band.value,
                size=self.size.printed,
            )
            yield Note("size-not-listed", text, "warning")

    def of_sheet(self, band: Band) -> Iterator[Note]:
        material, diameter = self.material, self.diameter
        if diameter and band.above and not _exceeds(diameter, band.above):
            text = _(
                "The material table begins above a diameter of {diameter}. Its first value for {material} is used.",
                diameter=band.above,
                material=material.name,
            )
            yield Note("below-diameter-range", text, "warning")
        if other := material.other_sheet:
            fitting = (
                next((b for b in other.bands if _within(diameter, b)), other.bands[-1]) if diameter else other.lowest
            )
            if fitting.size < band.size:
                text = _(
                    "Another maker's sheet lists only {other} for {material}. This calculation uses {strength}.",
                    other=fitting.value,
                    material=material.name,
                    strength=band.value,
                )
                yield Note("lower-strength-elsewhere", text, "warning")
        yield from self.of_thickness(band)

    def of_thickness(self, band: Band) -> Iterator[Note]:
        """It is a doubt if the blank that was entered has the sheet's strength in no condition."""
        listings, lower = self.material.columns[YIELD], list[Message]()
        for listing in listings:
            size = self.size or (self.diameter if listing.condition else None)
            bands = (_holding(listing, size) or [listing.lowest]) if size else []
            if bands and bands[0].size < band.size:
                text = _(
                    "At {size}, {material} has only {other}. This calculation uses the sheet's {strength}.",
                    size=size and size.printed,
                    material=listing.names[0] + listing.condition,
                    other=bands[0].value,
                    strength=band.value,
                )
                lower.append(text)
        for text in lower:
            if self.size and len(lower) == len(listings):
                yield Note(ABOVE_LISTED, text, "doubt", self.declared.name)
            else:
                yield Note(ABOVE_LISTED, text, "warning")
