"""A part is built once, so the row that a `select` takes must serve every load case."""

from collections.abc import Sequence

from reporter.messages import Refusal, Text, _, coded
from reporter.results.outcome import Excluded, Outcome
from reporter.results.steps import SelectResult, Shortfall


def ruled_out(cases: Sequence[Outcome]) -> list[Excluded] | None:
    """For the first `select` that is not settled: what each case must leave out for the others. None if all are."""
    for name in cases[0].method.check_names if len(cases) > 1 else ():
        made = [(case, found) for case in cases if (found := case.selections.get(name)) and found.trials]
        if len(made) < 2:
            continue
        if name in cases[0].excluded or len({len(found.trials) for _case, found in made}) > 1:
            _require_same_row(name, [found for _case, found in made])
            continue
        failing: dict[int, list[Shortfall]] = {}
        for case, found in made:
            for trial in (trial for trial in found.trials if not trial.fits):
                failing.setdefault(trial.row, []).append(Shortfall(case.name, trial.deciding))
        return [{**case.excluded, name: _by_others(failing, case.name)} for case in cases]
    return None


def _by_others(failing: dict[int, list[Shortfall]], own: Text | None) -> dict[int, Shortfall]:
    others = {row: [found for found in cases[:2] if found.load_case != own] for row, cases in failing.items()}
    return {row: cases[0] for row, cases in others.items() if cases}


def _require_same_row(name: str, made: Sequence[SelectResult]) -> None:
    def taken(found: SelectResult) -> object:
        row = found.chosen.row if found.chosen else None
        cells = [] if row is None else [series.cells[row] for series in found.columns.values()]
        return row, [cell for cell in cells if isinstance(cell, str)]

    if any(taken(found) != taken(made[0]) for found in made):
        cause = coded(
            "conflict", "“{name}” would take another row in each load case, but one must serve all.", name=name
        )
        raise Refusal(cause, _("Give all load cases the same rows, and order them by a column that does not change."))
