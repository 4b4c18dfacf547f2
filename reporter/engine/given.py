"""Gives each input of one load case its value, and remembers where that came from."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from reporter.engine.entries import NO_VALUE, Sources, Surroundings, from_product, given_for, is_left_out, typed_value
from reporter.engine.state import State
from reporter.formula.doubts import CASE_NOT_TAKEN, MAKER
from reporter.messages import Message, Problems, _, coded, fault
from reporter.model.inputs import Entry, Input, Level, NumberInput, ProductInput, Reference
from reporter.model.load_cases import LoadCase
from reporter.model.method import Method, behind, missing_inputs, missing_message
from reporter.model.products import Auto, Product, has_column, same_maker
from reporter.model.spec import Calculation, Spec
from reporter.quantities.dimension import NONE
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit
from reporter.results.outcome import CalculationResult
from reporter.results.values import Given, Note, Rows, Value, in_case, instead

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
            text = _(
                "{name} was entered and replaces the catalogue's {value} for {product}.",
                name=given.input.label.symbol,
                value=given.typed or given.value,
                product=product.name,
            )
            is_shared = arguments[name].level in (Level.SHARED, Level.SHARED_CASE)  # so it may be meant for another
            yield Note("differs-from-product", text, "warning", instead=instead(name, given.value) if is_shared else ())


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


def passed_over(
    calculation: Calculation, case: LoadCase, arguments: Mapping[str, Given], earlier: Earlier
) -> Iterator[Note]:
    """The inputs that other load cases would have changed, had the calculation not set them itself."""
    for name in (name for name in calculation.passed_over if name not in calculation.method.inputs):
        symbol = calculation.method.labels[name].symbol
        text = _("{name} is computed in this calculation, so the report's load cases do not change it.", name=symbol)
        yield Note("load-cases-passed-over", text, "warning")
    for name in calculation.not_passed:
        subject = calculation.method.symbols[name] if name in calculation.method.units else name
        text = _("{name} is not passed to its method, so the value of that name does not count there.", name=subject)
        yield Note("not-passed", text, "warning")
    for name, given in arguments.items():
        yield from _left_behind(given, case, arguments, earlier)
        own = given.level in (Level.LOAD_CASE, Level.CALCULATION)
        replaced = () if given.references else case.replaced.get(name, ())
        sources = [(earlier[s.calculation][1], s.name) for s in replaced if s.calculation in earlier]
        varying = [(result, key) for result, key in sources if varies(result, key)]
        if varying or (own and name in calculation.passed_over and Reference("", name) not in given.lineage):
            text = _(
                "{name} is entered in this calculation, so the report's load cases do not change it.",
                name=given.input.label.symbol,
            )
            theirs = [other.values.get(key) for result, key in varying for other in result.cases]
            typed = case.overridden[name].value if name in case.overridden else None
            if isinstance(typed, Quantity) and isinstance(given.input, NumberInput):
                theirs.append(typed_value(given.input, typed))
            tried = tuple(found for value in theirs for found in instead(name, value))
            yield Note("load-cases-passed-over", text, "warning", instead=tried)


def _left_behind(given: Given, case: LoadCase, arguments: Mapping[str, Given], earlier: Earlier) -> Iterator[Note]:
    """A load case replaces an earlier calculation's value, but another input still follows from that."""
    for source in () if given.references else case.replaced.get(given.input.name, ()):
        number, result = earlier.get(source.calculation, (0, None))
        values = (own.values.get(source.name) for own in (result.cases if result else ()))
        resting = tuple(own.input.label.symbol for own in arguments.values() if source in own.lineage)
        if resting and any(value and value.exact != getattr(given.value, "exact", None) for value in values):
            text = _(
                "This load case sets {name}, but these values of calculation {number} keep to its own: {names}.",
                name=given.input.label.symbol,
                number=number,
                names=resting,
            )
            yield Note(CASE_NOT_TAKEN, text, "doubt", given.input.name)


def unused_cases(result: CalculationResult, spec: Spec) -> Iterator[Note]:
    """In steps of one's own, a load case may set F_max where the check has F."""
    method, cases = result.calculation.method, result.calculation.cases
    varied = {name for case in cases for name, entry in case.entries.items() if entry.level == Level.LOAD_CASE}
    if result.calculation.method_name or not varied:
        return
    used = {*method.used, *spec.handed_on[result.id]}
    used.update(name for declared in method.materials for name in declared.goes_by)
    for name, declared in method.inputs.items():
        if name in varied - used and isinstance(declared, NumberInput):
            text = _("A load case sets {name}, but no formula or check uses it.", name=declared.label.symbol)
            steady = [own for own in method.inputs if own in used and not varies(result, own)]
            alike = [own for own in steady if method.units.get(own) and _are_alike(method.units[own], declared.unit)]
            values = [case.values.get(name) for case in result.cases]
            tried = tuple(found for own in alike for value in values for found in instead(own, value))
            yield Note("unused-in-load-case", text, "warning", instead=tried)


def _are_alike(one: Unit, other: Unit) -> bool:
    """Plain numbers have nothing that shows them to be of one kind."""
    return one.dimension == other.dimension != NONE


def unchecked_cases(result: CalculationResult) -> Iterator[Note]:
    """A `when` may rule out every check, and no summary would then show the case."""
    if result.checks and (names := tuple(case.name for case in result.cases if not case.checks)):
        yield Note("case-not-checked", in_case(names, _("No check applies.")), "warning")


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
