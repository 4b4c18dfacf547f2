"""`product: auto`: the first product, smallest bore first, that fits the given inputs and passes every check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from reporter.engine.given import Earlier, differs, given_for
from reporter.engine.lines import percent
from reporter.engine.results import CalculationResult, Candidate, Note
from reporter.engine.run import names_used
from reporter.language import joined
from reporter.messages import Message, Place, SpecError, _, fault
from reporter.spec.catalogue import all_products, cells_for
from reporter.spec.inputs import cell_entry, missing_inputs
from reporter.spec.model import Auto, Calculation, CheckStep, Entry, Product, Reference, Spec, ValueStep
from reporter.spec.reading import name_among, quantity_of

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
    products = sorted(all_products(spec.catalogues).values(), key=_bore)
    trials: list[_Trial] = []
    errors: list[SpecError] = []
    for product in products:
        try:
            reason = next(filter(None, (_misfit(product, c, earlier, spec) for c in group)), None)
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
    candidates = tuple(Candidate(t.product, t.reason, t is best) for t in trials if id(t) in listed)
    text = _(
        "No product in the catalogues passes every check. The closest one, {name}, is shown.", name=best.product.name
    )
    remarks = () if best.passes else (Note("no-product-passes", text, True),)
    first, *others = best.results or []
    return [replace(first, candidates=candidates, remarks=remarks), *others]


def _bore(product: Product) -> tuple[bool, Fraction]:
    cell = cells_for(product, ["bore_diameter"]).get("bore_diameter")
    return (False, quantity_of(cell).size) if cell else (True, Fraction(0))


def _misfit(product: Product, calculation: Calculation, earlier: Earlier, spec: Spec) -> Message | None:
    method = calculation.method
    cells = cells_for(product, method.inputs)
    for case in calculation.cases:
        for name in (name for name in cells if name in case.entries):
            declared, entry = method.inputs[name], case.entries[name]
            if isinstance(entry.value, Reference) and entry.value.calculation not in earlier:
                continue
            own = given_for(declared, cell_entry(declared, cells[name], spec.materials), earlier, _("Entered"))
            if differs(given_for(declared, entry, earlier, _("Entered")).value, own.value):
                return _(
                    "Does not fit: its {name} is {value}.", name=declared.label.symbol, value=own.typed or own.value
                )
        needed = [declared.name for declared in missing_inputs(method, {**cells, **case.entries})]
        needed += [name for name in _rated(calculation, spec) if name not in {**cells, **case.entries}]
        if needed:
            return _("The catalogue gives no {name} for it.", name=method.labels[needed[0]].symbol)
    return None


def _rated(calculation: Calculation, spec: Spec) -> list[str]:
    """The optional inputs that a check needs and that catalogues have a column for. A row without one is no proof."""
    method, needed = calculation.method, set[str]()
    for step in reversed(method.steps):
        if isinstance(step, CheckStep) or (isinstance(step, ValueStep) and step.name in needed):
            needed.update(names_used(step))
    columns = {name_among(column, method.inputs) for catalogue in spec.catalogues for column in catalogue.columns}
    return [name for name in method.inputs if name in needed & columns and method.inputs[name].optional]


def _judged(product: Product, group: Sequence[Calculation], results: list[CalculationResult]) -> _Trial:
    checks = [check for result in results if result.calculation in group for check in result.checks]
    failed = [check for check in checks if check.passed is False]
    if not failed:
        return _Trial(product, _("Chosen: the first that fits and fails no check."), results, passes=True)
    worst = max(failed, key=lambda check: check.severity)
    if worst.utilisation is None:
        return _Trial(product, _("Fails the check “{check}”.", check=worst.step.text), results, Fraction(10**9))
    reason = _(
        "Fails the check “{check}” at {utilisation}.", check=worst.step.text, utilisation=percent(worst.utilisation)
    )
    unchecked = sum(check.passed is None for check in checks)  # one that fails so early that others cannot be checked
    return _Trial(product, reason, results, worst.utilisation + 10**6 * unchecked)


def _nothing_fits(calculation: Calculation, trials: list[_Trial]) -> SpecError:
    entry = auto_entry(calculation)
    place: Place = entry.place if entry else calculation.place
    reasons = joined(*(joined(" ", trial.product.name, ": ", trial.reason) for trial in trials[:5]))
    return fault(place, _("No product in the catalogues fits the given inputs.{reasons}", reasons=reasons))
