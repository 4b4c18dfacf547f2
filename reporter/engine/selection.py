"""`product: auto`: the first product, smallest first, that fits the given inputs and passes every check."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import takewhile

from reporter.engine.calculation import calculate, combinations
from reporter.engine.doubts import unless_accepted
from reporter.engine.entries import Surroundings, from_product, given_for
from reporter.engine.given import Earlier, differs
from reporter.formula.doubts import DIFFERS, TWO_PRODUCTS
from reporter.language import joined
from reporter.messages import Message, Place, SpecError, _, coded, fault
from reporter.model.inputs import ChoiceInput, Entry, NumberInput, ProductInput
from reporter.model.method import behind, missing_inputs
from reporter.model.products import Auto, Catalogue, Product, has_column, same_maker
from reporter.model.spec import Calculation, Spec
from reporter.model.spelling import name_among
from reporter.quantities.dimension import LENGTH
from reporter.results.lines import percent
from reporter.results.outcome import CalculationResult, Candidate
from reporter.results.steps import CheckResult
from reporter.results.values import Note

# A report lists at most so many of each kind, picked so that the list is the same when only they are in the catalogue.
_MOST_UNFIT = 15
_MOST_FAILED = 25


@dataclass(frozen=True)
class _Trial:
    product: Product
    reason: Message
    results: list[CalculationResult] | None = None  # None for a product that does not fit
    utilisation: Fraction = Fraction(0)
    passes: bool = False


def auto_entry(calculation: Calculation) -> Entry | None:
    entries = {**calculation.method.defaults, **calculation.cases[0].entries}
    return next((entry for entry in entries.values() if isinstance(entry.value, Auto)), None)


def select(
    spec: Spec, group: Sequence[Calculation], earlier: Earlier, run: Callable[[Product], list[CalculationResult]]
) -> list[CalculationResult]:
    """One product for the whole group. `run` computes the group, and whatever stands between its members."""
    entries = {**group[0].method.defaults, **group[0].cases[0].entries}
    declared = next(group[0].method.inputs[name] for name, entry in entries.items() if isinstance(entry.value, Auto))
    assert isinstance(declared, ProductInput)
    products = spec.candidates(declared)
    trials, unfit = list[_Trial](), 0
    errors: list[SpecError] = []

    entered = {name for calculation in group for case in calculation.cases for name in case.entries}
    compared: dict[Catalogue, list[str]] = {}
    known: dict[Hashable, Message | None] = {}

    def misfit(product: Product) -> Message | None:
        """Rows fit alike if they have the same gaps, and the same cells for what was entered."""
        cells, catalogue = product.cells, product.catalogue
        if catalogue not in compared:
            compared[catalogue] = [own for own in catalogue.columns if own != "product" and name_among(own, entered)]
        key = catalogue, product.columns, *[cells[own].reading for own in compared[catalogue] if own in cells]
        if key not in known:
            known[key] = next(filter(None, (_misfit(product, c, earlier, spec) for c in group)), None)
        return known[key]

    def fits(product: Product) -> bool:
        with suppress(SpecError):
            return not makers[product.maker] and not misfit(product)
        return False

    # Another maker's product is offered only from the user's catalogues, and only if nothing else in them fits.
    own = [product for product in products if not product.catalogue.built_in]
    makers = {maker: _other_maker(product, group) for maker, product in {p.maker: p for p in products}.items()}
    any_maker = any(makers[maker] for maker in {product.maker for product in own}) and not any(map(fits, own))
    for product in products:
        try:
            reason = None if any_maker and not product.catalogue.built_in else makers[product.maker]
            reason = reason or misfit(product)
            if reason and (unfit := unfit + 1) > _MOST_UNFIT:
                continue
            trials.append(_Trial(product, reason) if reason else _judged(product, group, run(product)))
        except SpecError as error:
            if any(problem.place in [cell.place for cell in product.cells.values()] for problem in error.problems):
                raise  # a faulty cell might hide the right product
            errors.append(error)
            trials.append(_Trial(product, error.problems[0].message))
        if trials[-1].passes:
            break
    computed = sorted((trial for trial in trials if trial.results), key=lambda t: (not t.passes, t.utilisation))
    if not computed:
        raise errors[0] if errors else _nothing_fits(group[0], trials)
    best = computed[0]
    listed = {id(trial) for trial in computed[:_MOST_FAILED] + [t for t in trials if not t.results][:_MOST_UNFIT]}
    candidates = tuple(Candidate(t.product.name, t.reason, t is best, t.product) for t in trials if id(t) in listed)
    text = _(
        "No product in the catalogues passes every check. The closest one, {name}, is shown.", name=best.product.name
    )
    remarks: tuple[Note, ...] = () if best.passes else (Note("no-product-passes", text, "warning"),)
    remarks += tuple(dict.fromkeys(note for c in group for note in _unproved(best.product, c, spec)))
    first, *others = best.results or []
    return [replace(first, candidates=candidates, remarks=remarks), *others]


def unlike_picks(result: CalculationResult, done: Earlier, spec: Spec) -> Iterator[Note]:
    """Two methods with an `auto` each may be about one joint, which then is never checked with one product."""
    if not (ours := _picked(result)):
        return
    for number, other in takewhile(lambda pair: pair[1] is not result, done.values()):
        theirs = None if other.calculation.method is result.calculation.method else _picked(other)
        if theirs and theirs is not ours and (_fits(theirs, result, done, spec) or _fits(ours, other, done, spec)):
            text = _(
                "Calculation {number} picked {other}, and this one {product}. "
                "If they are about one joint, make auto a shared input.",
                number=number,
                other=theirs.name,
                product=ours.name,
            )
            if _passes_with(theirs, result, done) or _passes_with(ours, other, done):
                yield Note(TWO_PRODUCTS, text, "warning")
            else:
                doubt = Note(TWO_PRODUCTS, text, "doubt", _input_of(ours, result))
                yield unless_accepted(doubt, result.calculation.accepted)
            return


def _passes_with(product: Product, result: CalculationResult, done: Earlier) -> bool:
    """A row that lacks what this method needs is another kind of part, and so no proof of a fault."""
    with suppress(SpecError):
        return calculate(result.calculation, done, product).verdict != "fail"
    return True


def _input_of(product: Product, result: CalculationResult) -> str | None:
    return next((name for name, own in result.governing.products.items() if own is product), None)


def _fits(product: Product, result: CalculationResult, done: Earlier, spec: Spec) -> bool:
    with suppress(SpecError):
        return not _misfit(product, result.calculation, done, spec)
    return False


def _picked(result: CalculationResult) -> Product | None:
    return next((candidate.product for candidate in result.candidates if candidate.chosen), None)


def _other_maker(product: Product, group: Sequence[Calculation]) -> Message | None:
    if any(same_maker(product, calculation.method.maker) is False for calculation in group):
        return _("Made by {maker}, whose sheet this is not.", maker=product.maker)
    return None


def _misfit(product: Product, calculation: Calculation, earlier: Earlier, spec: Spec) -> Message | None:
    method = calculation.method
    cells = calculation.row_of(product)
    listed = [product.catalogue, *(catalogue for catalogue in spec.catalogues if not catalogue.built_in)]
    for _picks, case, sources in combinations(calculation, earlier):
        for name in (name for name in cells if name in case.entries):
            declared, entry = method.inputs[name], case.entries[name]
            if any(reference.calculation not in sources for reference in entry.references):
                continue
            own = from_product(declared, cells[name], product)
            entered = given_for(declared, entry, Surroundings(calculation, sources), _("Entered"))
            if own and entered and differs(entered.value, own.value):
                return _(
                    "Does not fit: its {name} is {value}.", name=declared.label.symbol, value=own.typed or own.value
                )
        others = [e.value for e in {**method.defaults, **case.entries}.values() if isinstance(e.value, Product)]
        filled = {*cells, *case.entries, *(name for other in others for name in calculation.row_of(other))}
        needed = [declared.name for declared in missing_inputs(method, filled)]
        needed += [name for name in _rated(calculation, spec) if name not in filled]
        for theirs in map(calculation.row_of, others):
            if all(name in theirs for name in cells):  # a row of the same kind must not borrow the other's rating
                needed += [name for name in theirs if name not in cells and name not in case.entries]
        sizes = [name for name in _gaps(product, calculation) if _is_size(calculation, name)]
        needed += [name for name in sizes if any(has_column(catalogue, name) for catalogue in listed)]
        if needed:
            return _("The catalogue gives no {name} for it.", name=method.labels[needed[0]].symbol)
    return None


def _gaps(product: Product, calculation: Calculation) -> list[str]:
    """The inputs that were entered, and that the product's row says nothing about."""
    inputs = calculation.method.inputs
    entered = {
        n for case in calculation.cases for n, e in case.entries.items() if not isinstance(e.value, Auto | Product)
    }
    return [name for name in inputs if name in entered - set(calculation.row_of(product))]


def _is_size(calculation: Calculation, name: str) -> bool:
    declared = calculation.method.inputs[name]
    return isinstance(declared, ChoiceInput) or (
        isinstance(declared, NumberInput) and declared.unit.dimension == LENGTH
    )


def _unproved(product: Product, calculation: Calculation, spec: Spec) -> Iterator[Note]:
    for name in _gaps(product, calculation):
        if any(has_column(catalogue, name) for catalogue in spec.catalogues):
            text = _(
                "The catalogue gives no {name} for {product}. Make sure that the entered value is this product's.",
                name=calculation.method.labels[name].symbol,
                product=product.name,
            )
            yield Note("not-in-catalogue", text, "warning")


def _rated(calculation: Calculation, spec: Spec) -> list[str]:
    """The optional inputs that a check needs and that catalogues have a column for. A row without one is no proof."""
    method = calculation.method
    needed = behind(method, (), method.check_names)
    optional = [name for name, declared in method.inputs.items() if name in needed and declared.optional]
    return [name for name in optional if any(has_column(catalogue, name) for catalogue in spec.catalogues)]


def _judged(product: Product, group: Sequence[Calculation], results: list[CalculationResult]) -> _Trial:
    used = [
        case for result in results if result.calculation in group for own in result.cases for case in own.outcomes[1:]
    ]
    for case in (case for case in used if product in case.products.values()):  # a used method was told another size
        for note in (note for note in case.notes if note.code == DIFFERS):
            return _Trial(product, note.text)
    checks = [check for result in results if result.calculation in group for check in result.checks]
    reason, shortfall = judgement(checks)
    return _Trial(product, reason, results, shortfall or Fraction(0), passes=shortfall is None)


def judgement(checks: Sequence[CheckResult]) -> tuple[Message, Fraction | None]:
    """Why `auto` takes it or not, and how far it is from passing. None if it passes."""
    failed = [check for check in checks if check.passed is False]
    if not failed:
        return _("Chosen: the first that fits and fails no check."), None
    worst = max(failed, key=lambda check: check.utilisation or 0)
    if worst.utilisation is None:
        return _("Fails the check “{check}”.", check=worst.subject), Fraction(10**9)
    reason = _(
        "Fails the check “{check}” at {utilisation}.", check=worst.subject, utilisation=percent(worst.utilisation)
    )
    unchecked = sum(check.passed is None for check in checks)  # one that fails so early that others cannot be checked
    return reason, worst.utilisation + 10**6 * unchecked


def _nothing_fits(calculation: Calculation, trials: list[_Trial]) -> SpecError:
    entry = auto_entry(calculation)
    place: Place = entry.place if entry else calculation.place
    reasons = joined(*(joined(" ", trial.product.name, ": ", trial.reason) for trial in trials[:5]))
    return fault(
        place, coded("no-product-fits", "No product in the catalogues fits the given inputs.{reasons}", reasons=reasons)
    )
