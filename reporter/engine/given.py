"""Gives each input of one load case its value, and remembers where that came from."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from reporter.formula.doubts import MAKER
from reporter.formula.exact import Exact, converted, exact, from_unit, in_unit, sign
from reporter.messages import Message, Problems, _, coded, fault, located
from reporter.model.inputs import Entry, Input, Level, NumberInput, Reference, require_within
from reporter.model.load_cases import LoadCase
from reporter.model.materials import NamedMaterial
from reporter.model.method import behind, missing_inputs, missing_message
from reporter.model.products import Auto, Product, has_column, same_maker
from reporter.model.spec import Calculation
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.values import Given, Note, Value

Earlier = Mapping[str, tuple[int, CalculationResult]]  # by id, each with its number in the report
# By id: an earlier calculation's number in the report, its result, and the one of its load cases that counts here.
Sources = Mapping[str, tuple[int, CalculationResult, Outcome]]


def arguments_of(
    calculation: Calculation, case: LoadCase, sources: Sources, picked: Product | None
) -> tuple[dict[str, Given], list[Note]]:
    """`picked` is the product that stands in for `auto`."""
    method = calculation.method
    entries = {**method.defaults, **case.entries}
    origins = {name: _origin(entry, case) for name, entry in entries.items()}
    for name, entry in entries.items():
        if picked and isinstance(entry.value, Auto):
            entries[name], origins[name] = replace(entry, value=picked), _("Picked from the catalogue")
    products = {name: entry.value for name, entry in entries.items() if isinstance(entry.value, Product)}
    rows = [
        (product, given)
        for product in products.values()
        for name, entry in calculation.row_of(product).items()
        if (given := from_product(method.inputs[name], entry, product))
    ]
    problems, arguments, notes = Problems(), dict[str, Given](), list[Note]()
    for declared in missing_inputs(method, entries | {given.input.name: given for _product, given in rows}):
        problems.add(calculation.place.at(declared.name), *missing_message(method, declared, list(products.values())))
    for name, entry in entries.items():
        with problems.at(entry.place):
            if given := given_for(method.inputs[name], entry, sources, origins[name]):
                arguments[name] = replace(given, shared=_shared(given, sources))
            else:
                notes.append(_no_value(method.inputs[name], entry, sources))
    problems.raise_any()
    notes += _fill(arguments, rows, case, calculation)
    notes += _defaulted(arguments, products.values())
    notes += _other_makers(products, method.maker)
    return arguments, notes


def _fill(
    arguments: dict[str, Given], rows: list[tuple[Product, Given]], case: LoadCase, calculation: Calculation
) -> Iterator[Note]:
    """The products' rows fill what was not entered."""
    filled: dict[str, Product] = {}
    for product, given in rows:
        name = given.input.name
        if name not in case.entries and name not in filled:
            arguments[name], filled[name] = given, product
        elif name in arguments and differs(arguments[name].value, given.value):
            if name in filled:
                cause = coded(
                    "products-disagree",
                    "The products {one} and {other} give different values for this input. Enter the one that counts.",
                    one=filled[name].name,
                    other=product.name,
                )
                raise fault(calculation.place.at(name), cause)
            text = _(
                "{name} was entered and replaces the catalogue's {value} for {product}.",
                name=given.input.label.symbol,
                value=given.typed or given.value,
                product=product.name,
            )
            yield Note("differs-from-product", text, "warning")


def _defaulted(arguments: Mapping[str, Given], products: Iterable[Product]) -> Iterator[Note]:
    """An empty cell in a column that other products fill is no proof that the default holds."""
    for product in (product for product in products if not product.catalogue.built_in):
        for name, given in arguments.items():
            if (
                given.level == Level.DEFAULT
                and not isinstance(given.entry.value, Product)
                and has_column(product.catalogue, name)
            ):
                text = _(
                    "The catalogue gives no {name} for {product}, so the default counts.",
                    name=given.input.label.symbol,
                    product=product.name,
                )
                yield Note("not-in-catalogue", text, "warning")


def _other_makers(products: Mapping[str, Product], maker: str | None) -> Iterator[Note]:
    for name, product in products.items():
        if same_maker(product, maker) is False:
            text = _(
                "{product} is made by {other}, but this method follows the sheet of {maker}.",
                product=product.name,
                other=product.maker,
                maker=maker,
            )
            yield Note(MAKER, text, "doubt", name)


def _shared(given: Given, sources: Sources) -> frozenset[str]:
    found = {given.input.name} if given.level in (Level.SHARED_CASE, Level.SHARED) else set()
    if isinstance(reference := given.entry.value, Reference):
        _number, result, case = sources[reference.calculation]
        used = behind(result.calculation.method, [reference.name]) & case.given.keys()
        found.update(*(case.given[name].shared for name in used))
    return frozenset(found)


def passed_over(
    calculation: Calculation, case: LoadCase, arguments: Mapping[str, Given], earlier: Earlier
) -> Iterator[Note]:
    """The inputs that other load cases would have changed, had the calculation not set them itself."""
    for name in (name for name in calculation.passed_over if name not in calculation.method.inputs):
        symbol = calculation.method.labels[name].symbol
        text = _("{name} is computed in this calculation, so the report's load cases do not change it.", name=symbol)
        yield Note("load-cases-passed-over", text, "warning")
    for name, given in arguments.items():
        own = given.level in (Level.LOAD_CASE, Level.CALCULATION)
        source = None if isinstance(given.entry.value, Reference) else case.replaced.get(name)
        if (own and name in calculation.passed_over and name not in given.shared) or (
            source and source.calculation in earlier and varies(earlier[source.calculation][1], source.name)
        ):
            text = _(
                "{name} is entered in this calculation, so the report's load cases do not change it.",
                name=given.input.label.symbol,
            )
            yield Note("load-cases-passed-over", text, "warning")


def _no_value(declared: Input, entry: Entry, sources: Sources) -> Note:
    assert isinstance(entry.value, Reference)
    text = _(
        "Calculation {number} gives no value for {name}, so what depends on it is left out.",
        number=sources[entry.value.calculation][0],
        name=declared.label.symbol,
    )
    return Note("no-value-in-load-case", text, "warning")


def varies(result: CalculationResult, name: str) -> bool:
    first, *others = (case.values.get(name) for case in result.cases)
    return any(differs(first, other) if first and other else first is not other for other in others)


def differs(one: Value | str, other: Value | str) -> bool:
    if isinstance(one, Value) and isinstance(other, Value):
        return one.number(one.unit) != other.number(one.unit)
    return one != other


def _origin(entry: Entry, case: LoadCase) -> Message:
    if entry.level in (Level.LOAD_CASE, Level.SHARED_CASE):  # the report's list comes before the calculation's
        return _("Load case {name}", name=case.picks[-1 if entry.level == Level.LOAD_CASE else 0].name)
    return {Level.DEFAULT: _("Default"), Level.SHARED: _("Entered for the whole report")}.get(entry.level, _("Entered"))


def from_product(declared: Input, entry: Entry, product: Product) -> Given | None:
    return given_for(declared, entry, {}, _("Product {name}", name=product.name))


def given_for(declared: Input, entry: Entry, sources: Sources, origin: Message) -> Given | None:
    """None for a value that an earlier calculation has in other load cases, but not in this one."""
    match entry.value:
        case Quantity() as typed:
            assert isinstance(declared, NumberInput)
            return Given(declared, typed_value(declared, typed), entry, origin)
        case Reference(calculation, name):
            assert isinstance(declared, NumberInput)
            number, result, source = sources[calculation]
            if name not in source.values:
                if any(name in case.values for case in result.cases):
                    return None
                cause = coded(
                    "no-value",
                    "“{name}” has no value “{value}”: a check there failed, or an optional input is missing.",
                    name=calculation,
                    value=name,
                )
                raise fault(entry.place, cause)
            found = source.values[name]
            with located(entry.place):
                require_within(declared, found.print(found.unit, extra=40, rounding=Rounding()))
            value = value_for(declared, converted(found.exact, found.unit, declared.unit), found.typed)
            if found.unit.factor == declared.unit.factor and not turn_power(found.unit, declared.unit):
                value = replace(value, rounding=found.rounding)
            return Given(
                declared, value, entry, _("Calculation {number}, {symbol}", number=number, symbol=found.label.symbol)
            )
        case NamedMaterial(name) | Product(name) | str(name):
            return Given(declared, name, entry, origin)
    raise AssertionError("`auto` is replaced before the inputs are gathered")


def typed_value(declared: NumberInput, typed: Quantity) -> Value:
    return value_for(declared, converted(exact(typed), typed.unit, declared.unit), typed)


def value_for(declared: NumberInput, value: Exact, typed: Quantity | None = None) -> Value:
    if declared.magnitude and sign(number := in_unit(value, declared.unit)) < 0:
        value, typed = from_unit(-number, declared.unit), typed and replace(typed, digits=typed.digits.copy_abs())
    return Value(declared.label, value, declared.unit, typed=typed, work_unit=declared.line_unit)
