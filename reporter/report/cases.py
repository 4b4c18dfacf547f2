"""A calculation's load cases as tables."""

from collections.abc import Collection
from dataclasses import dataclass

from reporter.engine.lines import percent
from reporter.engine.results import CalculationResult, Given, Outcome, Value
from reporter.formula.tree import Name, ungrouped
from reporter.messages import Text
from reporter.quantities.quantity import Quantity
from reporter.report.tables import with_unit
from reporter.spec.model import CheckStep, ChoiceInput, Level, Reference

_MOST_COLUMNS = 5


@dataclass(frozen=True)
class CaseRow:
    name: Text | None
    cells: list[object]
    utilisation: Quantity | None
    passed: bool | None
    has_checks: bool  # a `when` may rule them all out
    governs: bool


@dataclass(frozen=True)
class CaseTable:
    heads: list[object]
    rows: list[CaseRow]


def case_tables(result: CalculationResult, handed_on: Collection[str]) -> list[CaseTable]:
    """As many tables as the columns need. `handed_on` are the values that later calculations take."""
    method, columns = result.calculation.method, _columns(result, handed_on)

    def head(name: str) -> object:
        label = method.labels[name]
        return with_unit(label.symbol, method.units[name]) if name in method.units else label.text or name

    def cell(case: Outcome, name: str) -> object:
        if name in case.values:
            return Quantity(case.values[name].printed.digits, power=case.values[name].printed.power)
        return worded(case.given[name]) if name in case.given else "–"

    def row(case: Outcome, shown: list[str]) -> CaseRow:
        share = None if case.utilisation is None else percent(case.utilisation)
        passed = {"pass": True, "fail": False}.get(case.verdict)
        cells = [cell(case, name) for name in shown]
        return CaseRow(case.name, cells, share, passed, bool(case.checks), case is result.governing)

    groups = [columns[at : at + _MOST_COLUMNS] for at in range(0, len(columns) or 1, _MOST_COLUMNS)]
    return [CaseTable(list(map(head, group)), [row(case, group) for case in result.cases]) for group in groups]


def _columns(result: CalculationResult, handed_on: Collection[str]) -> list[str]:
    """The inputs that the cases set, the final results, and whatever else differs and is checked or handed on."""
    method = result.calculation.method
    given = [(name, found) for case in result.cases for name, found in case.given.items()]
    set_here = {name for name, found in given if found.level in (Level.LOAD_CASE, Level.SHARED_CASE)}
    taken = {name for name, found in given if isinstance(found.entry.value, Reference)}
    checks = [step.comparison for step in method.steps if isinstance(step, CheckStep)]
    sides = [ungrouped(side) for check in checks for side in (check.left, check.right)]
    used = {*taken, *handed_on, *(side.name for side in sides if isinstance(side, Name))}

    def differs(name: str) -> bool:
        return len({case.values[name].exact if name in case.values else None for case in result.cases}) > 1

    wanted = set_here | {step.name for step in method.finals} | set(filter(differs, used))
    return [name for name in dict.fromkeys([*method.inputs, *method.labels]) if name in wanted]


def worded(given: Given) -> object:
    choices = given.input.choices if isinstance(given.input, ChoiceInput) else {}
    return given.value.printed if isinstance(given.value, Value) else choices.get(given.value, given.value)
