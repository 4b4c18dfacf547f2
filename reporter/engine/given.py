"""Gives each input of one load case its value, and remembers where that came from."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from reporter.engine.entries import NO_VALUE, Sources, Surroundings, from_product, given_for, is_left_out
from reporter.engine.state import State
from reporter.formula.doubts import DIFFERS, MAKER
from reporter.messages import Message, Problems, _, coded, fault
from reporter.model.inputs import Entry, Input, Level, ProductInput, Reference
from reporter.model.load_cases import LoadCase
from reporter.model.method import Method, behind, missing_inputs, missing_message
from reporter.model.products import Auto, Product, has_column, same_maker
from reporter.model.spec import Calculation
from reporter.quantities.dimension import LENGTH
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import CalculationResult
from reporter.results.values import Given, Note, Rows, Value, instead

Picked = Product | Quantity | str
Earlier = Mapping[str, tuple[int, CalculationResult]]  # by id, each with its number in the report


def arguments_of(
    calculation: Calculation, case: LoadCase, sources: Sources, picked: Picked | None, outer: State | None = None
) -> tuple[dict[str, Given], list[Note]]:
    """`picked` is what stands in for `auto`, and `outer` the state of a method that uses this one."""
    method, around = calculation.method, Surroundings(calculation, sources, outer)
    entries = {**method.defaults, **case.entries}
    origins = {name: _origin(entry, case) for name, entry in entries.items()}
    for name, entry in entries.items():
        if picked and isinstance(entry.value, Auto):
            entries[name], origins[name] = replace(entry, value=picked), _picked_from(picked)
    problems, arguments, notes = Problems(), dict[str, Given](), list[Note]()
    for name, entry in entries.items():
        with problems.at(entry.place):
            if given := given_for(method.inputs[name], entry, around, origins[name]):
                arguments[name] = _with_lineage(given, entry, sources)
            elif entry.references and not (method.inputs[name].optional and entry.references[0].optional):
                notes.append(_no_value(method.inputs[name], entry, sources))
    products = {name: given.entry.value for name, given in arguments.items() if isinstance(given.entry.value, Product)}
    rows = [
        (product, given)
        for product in products.values()
        for name, entry in calculation.row_of(product).items()
        if (given := from_product(method.inputs[name], entry, product))
    ]
    no_row = any(
        isinstance(method.inputs[name], ProductInput) and name not in products for name in entries
    )  # it was not found
    for declared in () if no_row else missing_inputs(method, entries | {given.input.name: given for _p, given in rows}):
        problems.add(calculation.place.at(declared.name), *missing_message(method, declared, list(products.values())))
    problems.raise_any()
    left_out = [n for n, entry in case.entries.items() if outer and n not in arguments and is_left_out(entry, outer)]
    notes += _fill(arguments, rows, case.entries.keys() - left_out, calculation)
    notes += _defaulted(arguments, products.values())
    notes += _other_makers(products, method.maker)
    return arguments, notes


def _picked_from(picked: Picked) -> Message:
    return _("Picked from the catalogue") if isinstance(picked, Product) else _("Picked above")


def _fill(
    arguments: dict[str, Given], rows: list[tuple[Product, Given]], entered: Collection[str], calculation: Calculation
) -> Iterator[Note]:
    """The products' rows fill what was not entered."""
    filled: dict[str, Product] = {}
    for product, given in rows:
        name = given.input.name
        if name not in entered and name not in filled:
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
            gives_more = any(other is product and own.input.name not in entered for other, own in rows)
            yield _differing(arguments, product, given, gives_more)


def _differing(arguments: Mapping[str, Given], product: Product, listed: Given, gives_more: bool) -> Note:
    """A product's ratings hold only at its own sizes."""
    name, level = listed.input.name, arguments[listed.input.name].level
    text = _(
        "{name} was entered and replaces the catalogue's {value} for {product}.",
        name=listed.input.label.symbol,
        value=listed.typed or listed.value,
        product=product.name,
    )
    named = [own for own in arguments.values() if own.entry.value is product]
    if named and gives_more and isinstance(listed.value, Value) and listed.value.unit.dimension == LENGTH:
        text = _("{text} Its other values hold only at its own size.", text=text)
        return Note(DIFFERS, text, "doubt", named[0].input.name)
    beside = next((own.entry for own in named if own.level == level < Level.SHARED_CASE), None)
    return Note(DIFFERS, text, "warning", instead=instead(name, listed.value, beside))


def _defaulted(arguments: Mapping[str, Given], products: Iterable[Product]) -> Iterator[Note]:
    """An empty cell in a column that other products fill is no proof that the default holds."""
    own = [i.catalogue for given in arguments.values() if isinstance(i := given.input, ProductInput) and i.catalogue]
    for product in (product for product in products if not product.catalogue.built_in):
        for name, given in arguments.items():
            if (
                given.level == Level.DEFAULT
                and not isinstance(given.entry.value, Product)
                and any(has_column(catalogue, name) for catalogue in (product.catalogue, *own))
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


@lru_cache(maxsize=256)
def _behind(method: Method, name: str) -> set[str]:
    return behind(method, [name])


def _with_lineage(given: Given, entry: Entry, sources: Sources) -> Given:
    taken = {Reference("", given.input.name)} if entry.level in (Level.SHARED_CASE, Level.SHARED) else set()
    lineage = set(taken)
    for source, name in ((reference.calculation, reference.name) for reference in entry.references):
        _number, result, case = sources[source]
        used = _behind(result.calculation.method, name)
        taken.update([Reference(source, name)], case.given[name].taken if name in case.given else ())
        lineage.update(
            (Reference(source, other) for other in used),
            *(case.given[other].lineage for other in used & case.given.keys()),
        )
    return replace(given, taken=frozenset(taken), lineage=frozenset(lineage))


def _no_value(declared: Input, entry: Entry, sources: Sources) -> Note:
    empty = (r for r in entry.references if sources[r.calculation][2].content(r.name) is None)
    text = _(
        "Calculation {number} gives no value for {name}, so what depends on it is left out.",
        number=sources[next(empty, entry.references[0]).calculation][0],
        name=declared.label.symbol,
    )
    return Note(NO_VALUE, text, "warning")


def varies(result: CalculationResult, name: str) -> bool:
    first, *others = (case.content(name) for case in result.cases)
    return any(other != first for other in others)


def differs(one: Value | str | Rows, other: Value | str | Rows) -> bool:
    if isinstance(one, Value) and isinstance(other, Value):
        return one.number(one.unit) != other.number(one.unit)
    return one != other


def _origin(entry: Entry, case: LoadCase) -> Message:
    if entry.level in (Level.LOAD_CASE, Level.SHARED_CASE):  # the report's list comes before the calculation's
        return _("Load case {name}", name=case.picks[-1 if entry.level == Level.LOAD_CASE else 0].name)
    return {Level.DEFAULT: _("Default"), Level.SHARED: _("Entered for the whole report")}.get(entry.level, _("Entered"))
