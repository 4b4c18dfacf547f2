"""What each kind of step gives."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from reporter.formula.exact import fraction
from reporter.messages import Text
from reporter.model.steps import (
    Case,
    CheckStep,
    ChooseStep,
    FormulaStep,
    Key,
    LookupStep,
    Shown,
    SolveStep,
)
from reporter.quantities.quantity import Quantity
from reporter.results.values import Line, Value

Verdict = Literal["pass", "incomplete", "fail"]


@dataclass(frozen=True)
class FormulaResult:
    step: FormulaStep
    line: Line

    @property
    def value(self) -> Value:
        return self.line.value


@dataclass(frozen=True)
class ChooseResult:
    step: ChooseStep
    case: Case
    line: Line
    reasons: tuple[CheckResult, ...]  # the comparisons that led to this case

    @property
    def value(self) -> Value:
        return self.line.value


@dataclass(frozen=True)
class Taken:
    key: Key
    asked: Value | str
    cells: tuple[Quantity | str, ...]  # the one key that was taken, or the two between which the value lies


@dataclass(frozen=True)
class LookupResult:
    step: LookupStep
    value: Value | None
    taken: tuple[Taken, ...] = ()
    cells: tuple[tuple[int, int], ...] = ()  # row and column of each cell that counts
    lines: tuple[Line, ...] = ()  # the interpolation


@dataclass(frozen=True)
class SolveResult:
    step: SolveStep
    value: Value
    between: tuple[Value, Value]
    sides: tuple[Line, Line]
    closed_form: Line | None


@dataclass(frozen=True)
class CheckResult:
    step: CheckStep
    passed: bool | None
    actual: Line | None
    limit: Line | None
    utilisation: Fraction | None = None
    lacking: tuple[str, ...] = ()  # the values without which it could not be checked
    load_case: Text | None = None
    margin: Fraction | None = None  # how far it is from failing, in SI units; negative if it fails

    @property
    def name(self) -> str:
        return self.step.name

    @property
    def demand(self) -> Fraction:
        """Ranks the load cases of a check that lacks its limit."""
        actual = fraction(self.actual.value.exact) if self.actual else Fraction(0)
        return -actual if self.step.comparison.relation in ">≥" else actual


def worst(checks: Sequence[CheckResult]) -> CheckResult:
    """One that fails, then one that was not made. Of those the highest utilisation, else the least margin."""
    alike = next(found for passed in (False, None, True) if (found := [c for c in checks if c.passed is passed]))
    if all(check.utilisation for check in alike):
        return max(alike, key=lambda check: check.utilisation or 0)
    return max(alike, key=lambda check: check.demand if check.margin is None else -check.margin)


ValueResult = FormulaResult | ChooseResult | LookupResult | SolveResult
StepResult = ValueResult | CheckResult | Shown


def highest_utilisation(checks: Iterable[CheckResult]) -> Fraction | None:
    return max((check.utilisation for check in checks if check.utilisation is not None), default=None)


def verdict_of(checks: Iterable[CheckResult]) -> Verdict:
    passed = {check.passed for check in checks}
    return "fail" if False in passed else "pass" if passed == {True} else "incomplete"
