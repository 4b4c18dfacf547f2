"""The first row, in the step's order, that meets its condition in every load case."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from reporter.engine.formulas.judging import as_step
from reporter.engine.formulas.lines import holds, value_of
from reporter.engine.state import State
from reporter.engine.steps.rows import for_each_row
from reporter.formula.exact import fraction
from reporter.formula.tree import Comparison, Name, comparisons_of, condition_names, whole
from reporter.messages import Place, Text, _
from reporter.model.label import Label
from reporter.model.method import column_of
from reporter.model.products import as_product
from reporter.model.steps import SelectStep
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import ONE
from reporter.results.steps import CheckResult, SelectResult, Shortfall, Trial, worst
from reporter.results.values import Value, names_of


def run_select(
    step: SelectStep, state: State, labels: Mapping[str, Label], excluded: Mapping[int, Shortfall], applies: bool
) -> SelectResult:
    """If it is not known whether it `applies`, or a value is missing, it counts as not checked."""
    columns = {name: state.columns[name] for name in step.gives.values() if name in state.columns}

    def tried(row: State) -> tuple[Fraction | None, Trial]:
        comparisons: list[CheckResult] = []
        fits, size, number = holds(row, step.where, comparisons), value_of(row, step.order), row.row or 0
        if size is None:  # without its place in the order, it cannot be the smallest
            return None, Trial(number, None if fits else fits, tuple(comparisons))
        return fraction(size), Trial(number, fits, tuple(comparisons), excluded.get(number))

    found = for_each_row(step, state, tried) if applies and columns else []
    trials = tuple(trial for _size, trial in sorted(found, key=lambda pair: (pair[0] is None, pair[0] or 0)))
    missing = [name for name in (*condition_names(step.where), *step.order.names) if not state.exists(name)]
    if not trials or (missing and any(trial.fits is None for trial in trials)):
        return SelectResult(step, replace(_check(step, None, None), lacking=tuple(dict.fromkeys(missing))))
    chosen = next((trial for trial in trials if trial.fits and trial.row not in excluded), None)
    if chosen is None:
        check = replace(_check(step, False, _closest(trials)), row=_("no row fits"))
        return SelectResult(step, check, trials, None, columns)
    cells = {new: columns[old].cells[chosen.row] for new, old in step.gives.items() if old in columns}
    cells = {name: replace(c, label=labels[name]) if isinstance(c, Value) else c for name, c in cells.items()}
    names = names_of(columns.values())
    take_row(state, step.name, cells, names[chosen.row] if names else None, step.place)
    met = [check for check in chosen.comparisons if check.passed]
    rated = [check for check in met if check.utilisation] or met
    first = next((cell.printed for cell in cells.values() if isinstance(cell, Value) and step.table), None)
    row = names[chosen.row] if names else first or _("row {n}", n=chosen.row + 1)
    check = replace(_check(step, True, worst(rated) if rated else None), row=row)
    return SelectResult(step, check, trials, chosen, columns)


def _closest(trials: Sequence[Trial]) -> CheckResult | None:
    """Of the rows that got furthest through the condition: those of the right bore, before their ratings count."""
    if any(trial.fits for trial in trials):  # another load case has the reason
        return None
    failed = [
        (-sum(bool(other.passed) for other in trial.comparisons), check)
        for trial in trials
        if trial.fits is False and trial.comparisons and (check := worst(trial.comparisons)).passed is False
    ]
    best = min(failed, key=lambda pair: (pair[0], pair[1].utilisation or 0, -(pair[1].margin or 0)), default=None)
    return best[1] if best else None


def _check(step: SelectStep, passed: bool | None, shown: CheckResult | None) -> CheckResult:
    first = next(iter(comparisons_of(step.where)), Comparison(Name(step.name), "≥", whole(1)))
    found = shown or CheckResult(as_step(first, ONE), None, None, None)
    named = replace(found.step, place=step.place, name=step.name, text=step.label.text or Text.plain(step.name))
    return replace(found, step=named, passed=passed)


def take_row(state: State, name: str, cells: Mapping[str, Value | str | None], title: str | None, place: Place) -> None:
    """Its cells become values, and the row itself can fill another method's inputs as a product does."""

    def typed(cell: Value | str | None) -> Quantity | str | None:
        return cell.print(cell.unit, rounding=Rounding(20)) if isinstance(cell, Value) else cell

    state.values.update({key: cell for key, cell in cells.items() if isinstance(cell, Value)})
    state.choices.update({key: cell for key, cell in cells.items() if isinstance(cell, str)})
    content = {column_of(key): typed(cell) for key, cell in cells.items()}
    state.choices[name] = title or next((str(cell) for cell in content.values() if cell is not None), "–")
    state.rows[name] = as_product(state.choices[name], content, place)
