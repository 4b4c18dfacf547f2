"""Reads what is entered for an input that holds one value."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from reporter.formula.dimensions import Kind, kind_of, kind_of_result, require_unit
from reporter.formula.doubts import unclear_speed
from reporter.formula.parser import Vocabulary, is_name, parse_formula
from reporter.formula.tree import Name, Tree, ungrouped
from reporter.formula.turns import is_omega_in_turns, is_unclear, rotation_of
from reporter.messages import Refusal, _, coded, fault, located
from reporter.model.inputs import (
    ChoiceInput,
    Derived,
    Entry,
    Input,
    Level,
    MaterialInput,
    NumberInput,
    ProductInput,
    RowsInput,
    require_within,
)
from reporter.model.products import Auto, CatalogueCell, Product, cells_for
from reporter.quantities.dimension import FREQUENCY, LENGTH
from reporter.quantities.parsing import is_diameter, starts_with_number
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.quantities.units import Unit, as_force, read_unit
from reporter.sources.nodes import Scalar
from reporter.sources.values import one_of
from reporter.spec.catalogue import all_products, find_product
from reporter.spec.context import Reading
from reporter.spec.known import Known, no_such_value
from reporter.spec.materials import MaterialTables
from reporter.spec.steps.binding import Binder
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.units import unit_for
from reporter.spec.steps.value import as_meant


@dataclass(frozen=True)
class Entering:
    """Where values are entered: in a spec, or under `with` in a method, whose `scope` they can then name."""

    reading: Reading
    known: Known
    level: Level
    scope: Scope | None = None
    columns: tuple[str, ...] = ()  # that the steps name. They tell a file's header from its title and its other sheets.

    def entry(self, declared: Input, typed: Scalar, of_rows: bool = False) -> Entry:
        """If it is `of_rows`, a formula may name columns."""
        if isinstance(declared, NumberInput | ChoiceInput) and declared.options and typed.text.casefold() == "auto":
            if self.level not in (Level.CALCULATION, Level.DEFAULT):
                cause = coded(
                    "conflict", "One value serves all load cases, so auto belongs under the calculation's inputs."
                )
                raise fault(typed.place, cause)
            return Entry(Auto(), typed.place, self.level)
        if isinstance(declared, NumberInput):
            return self.number(declared, typed, of_rows)
        if derived := self.named(typed, isinstance(declared, ProductInput), of_rows):
            return Entry(derived, typed.place, self.level)
        if not isinstance(declared, ProductInput):
            return _cell_entry(declared, typed, self.known.materials, self.level)
        if typed.text.casefold() == "auto":
            if self.level in (Level.LOAD_CASE, Level.SHARED_CASE):
                raise fault(
                    typed.place, coded("conflict", "One product serves all load cases, so auto belongs under inputs.")
                )
            return Entry(Auto(), typed.place, self.level)
        if (reference := self.known.reference(typed.text)) and reference.name == declared.name:
            with located(typed.place):
                raise no_such_value(reference, self.known.method_of(reference.calculation))
        product = find_product(typed, all_products([declared.catalogue]) if declared.catalogue else self.known.products)
        self.reading.retyped[typed] = product.name
        self.reading.products.append(product)
        return Entry(product, typed.place, self.level)

    def number(self, declared: NumberInput, typed: Scalar, of_rows: bool) -> Entry:
        if not self.is_formula(typed):
            self.reading.quantity(typed)
            return _number_entry(declared, typed, typed.quantity(self.reading.sign), self.level)
        scope, tree = self.formula(typed, str(declared.label.symbol))
        with located(typed.place):
            scope.require_single(*(() if of_rows else (tree,)))
            if isinstance(tree, Name) or declared.unit.dimension == FREQUENCY:
                tree, given, kind = _typed_formula(scope, tree)
                require_convertible(Quantity(Decimal(1), given), declared.unit)
            else:
                given, kind = declared.unit, kind_of(tree, scope.kinds)
                require_unit(kind, given)
                require_convertible(Quantity(Decimal(1), read_unit("°") if kind.is_angle else given), given)
                tree = as_meant(scope, given, tree)
        doubt = unclear_speed(typed.text) if is_unclear(kind.rotation, given, declared.unit) else None
        if isinstance(tree, Name) and not (self.scope or scope.columns_in(tree)):
            return Entry(scope.references[tree.name], typed.place, self.level, doubt)
        return Entry(self.derived(scope, tree, given), typed.place, self.level, doubt)

    def is_formula(self, typed: Scalar) -> bool:
        """In a spec, one that names an earlier calculation's value. A misspelt id counts too, to be named as such."""
        text = typed.text
        if self.known.named_in(text):
            return True
        with suppress(Refusal):
            names = parse_formula(text, self.scope.vocabulary(text) if self.scope else Vocabulary()).names
            if self.scope:
                return bool(names or "[" in text or "(" in text) and not (
                    is_diameter(text) or _is_speed(text, self.scope)
                )
            return any("." in name for name in names)
        return bool(self.scope) and not (starts_with_number(typed.number) or is_diameter(text))

    def formula(self, typed: Scalar, symbol: str = "") -> tuple[Scope, Tree]:
        """`symbol` is the input's own, which no value in the formula may have."""
        scope = self.scope or Scope(self.reading, self.known, typed.place, reserved={symbol})
        with located(typed.place):
            if self.known.reference(typed.text) and all(map(is_name, typed.text.split(".")[1:])):  # any id will do
                scope.numbers([typed.text])
                return scope, Name(typed.text)
            for name in () if self.scope else parse_formula(typed.text, scope.vocabulary(typed.text)).names:
                if "." not in name:
                    cause = coded("unknown-name", "“{name}” is not a value of an earlier calculation.", name=name)
                    raise Refusal(
                        cause,
                        _("In an input, each name has its calculation's id, as in {example}.", example="motor.torque"),
                    )
                if not self.known.reference(name):
                    self.known.method_of(name.rpartition(".")[0])
        return scope, ungrouped(Binder(scope).formula(typed))

    def type_of(self, typed: Scalar) -> tuple[Unit, Kind, bool]:
        """Of a formula, for an input that takes its unit from it, with whether it gives a column."""
        scope, tree = self.formula(typed)
        with located(typed.place):
            return *_typed_formula(scope, tree)[1:], bool(scope.columns_in(tree))

    def named(self, typed: Scalar, is_row: bool = False, of_rows: bool = False) -> Derived | None:
        """A text or a row from elsewhere, if that is what it names."""
        name, scope = typed.text, self.scope or Scope(self.reading, self.known, typed.place)
        with located(typed.place):
            if self.known.having(name) or (self.scope and not self.known.reference(name)):
                scope.resolve([name])
            if name not in (scope.rows if is_row else scope.choices) and (not is_row or name not in scope.choices):
                return None
            if is_row and name not in scope.rows:
                raise Refusal(
                    coded("wrong-shape", "“{name}” is a text, but a product or a row belongs here.", name=name)
                )
            scope.require_single(*(() if of_rows else (Name(name),)))
        return self.derived(scope, Name(name), Unit())

    def derived(self, scope: Scope, tree: Tree, unit: Unit) -> Derived:
        doubts = () if isinstance(tree, Name) else scope.doubter.formula(tree, unit)
        symbols = {name: label.symbol for name, label in scope.labels.items()}
        return Derived(tree, {} if self.scope else scope.references, symbols, unit, doubts, scope.words)


def typed_entry(entering: Entering, declared: NumberInput | ChoiceInput, typed: Scalar) -> Entry:
    """A number or a text as it stands, which names nothing."""
    if isinstance(declared, NumberInput):
        return _number_entry(declared, typed, entering.reading.quantity(typed), entering.level)
    return _cell_entry(declared, typed, entering.known.materials, entering.level)


def _is_speed(text: str, scope: Scope) -> bool:
    """1450/min, unless the method has a value of that name."""
    return bool((found := re.fullmatch(r"[\d.]+ ?/ ?(min|s|h)", text)) and found[1] not in scope.labels)


def _typed_formula(scope: Scope, tree: Tree) -> tuple[Tree, Unit, Kind]:
    if isinstance(tree, Name):
        return tree, scope.units[tree.name], scope.kinds[tree.name]
    kind = kind_of(tree := as_meant(scope, None, tree), scope.kinds)
    unit = unit_for(scope, None, kind, tree)
    return tree, unit, kind_of_result(kind, unit)


@dataclass(frozen=True)
class ProductRow(Mapping[str, Entry]):
    """What a product gives a method's inputs. A cell is read when it is asked for, so an unused one may be faulty."""

    inputs: Mapping[str, Input]
    materials: MaterialTables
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


def _cell_entry(declared: Input, typed: CatalogueCell, materials: MaterialTables, level: Level) -> Entry:
    match declared:
        case NumberInput():
            return _number_entry(declared, typed, typed.quantity(), level)
        case RowsInput():
            raise fault(typed.place, coded("wrong-shape", "Rows belong here, not a single value."))
        case MaterialInput():
            return Entry(materials.find(typed, declared), typed.place, level)
        case ChoiceInput() if declared.choices:
            return Entry(one_of(Scalar(typed.text, typed.place), declared.choices), typed.place, level)
    return Entry(typed.text, typed.place, level)


def as_declared(quantity: Quantity, text: str, wanted: Unit) -> Quantity:
    """With the force that lb and kg stand for, and with the mm that a drawing leaves out after Ø."""
    if is_diameter(text) and not quantity.unit.text and wanted.dimension == LENGTH and wanted.text.endswith("m"):
        return replace(quantity, unit=read_unit("mm"))
    unit = as_force(quantity.unit, wanted.dimension)
    return quantity if unit is quantity.unit else replace(quantity, unit=unit)


def _number_entry(declared: NumberInput, typed: CatalogueCell, quantity: Quantity, level: Level) -> Entry:
    with located(typed.place):
        quantity = as_declared(quantity, typed.text, declared.unit)
        require_convertible(quantity, declared.unit)
        require_within(declared, quantity)
    unclear = is_unclear(rotation_of(quantity.unit), quantity.unit, declared.unit)
    unclear = unclear or is_omega_in_turns(declared.label.symbol, quantity.unit)
    return Entry(quantity, typed.place, level, unclear_speed(quantity) if unclear else None)
