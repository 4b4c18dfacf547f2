"""The one record of a calculation. The JSON, the terminal, the PDF, `diff` and the web page all read it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

from reporter.formula.exact import Exact, fraction, in_unit, with_turns
from reporter.formula.tree import Tree
from reporter.messages import Message, Text
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit
from reporter.spec.model import (
    Calculation,
    Case,
    CheckStep,
    ChooseStep,
    FormulaStep,
    Input,
    Key,
    Label,
    Level,
    LookupStep,
    Material,
    Product,
    Shown,
    SolveStep,
    Spec,
)

Verdict = Literal["pass", "incomplete", "fail"]

_WHOLE_CONVERSION = Rounding(digits=12)


@dataclass(frozen=True)
class Value:
    label: Label
    exact: Exact
    unit: Unit
    rounding: Rounding = field(default_factory=Rounding)
    typed: Quantity | None = None  # an input or a table's cell, which prints with all its digits
    work_unit: Unit | None = None  # in which lines of numbers show it

    def number(self, unit: Unit) -> Fraction:
        return fraction(in_unit(with_turns(self.exact, turn_power(self.unit, unit)), unit))

    @property
    def value(self) -> float:
        return float(self.number(self.unit))

    @cached_property
    def printed(self) -> Quantity:
        return self.print(self.unit)

    def print(self, unit: Unit, extra: int = 0, rounding: Rounding | None = None) -> Quantity:
        number = self.number(unit)
        if self.typed:
            if self.typed.number == number:
                return replace(self.typed, unit=unit)
            if (converted := rounded(number, _WHOLE_CONVERSION, unit)).number == number:
                return converted
        rounding = rounding or self.rounding
        if unit.factor != self.unit.factor:
            rounding = replace(rounding, decimals=None)
        return rounded(number, rounding, unit, extra)


@dataclass(frozen=True)
class Given:
    input: Input
    value: Value | str  # a number, a choice, or the name of a material or product
    level: Level
    origin: Message
    typed: Quantity | None = None


@dataclass(frozen=True)
class Line:
    """value = tree, with the values of the tree's names."""

    value: Value
    tree: Tree
    operands: Mapping[str, Value]
    numbers_in: Mapping[str, Unit] | None = None


@dataclass(frozen=True)
class Note:
    code: str
    text: Message
    warning: bool


@dataclass(frozen=True)
class FormulaResult:
    step: FormulaStep
    line: Line


@dataclass(frozen=True)
class ChooseResult:
    step: ChooseStep
    case: Case
    line: Line
    reasons: tuple[CheckResult, ...]  # the comparisons that led to this case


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

    @property
    def name(self) -> str:
        return self.step.name

    @property
    def severity(self) -> tuple[bool, bool, Fraction]:
        return self.passed is False, self.passed is None, self.utilisation or Fraction(0)


StepResult = FormulaResult | ChooseResult | LookupResult | SolveResult | CheckResult | Shown


def highest_utilisation(checks: Iterable[CheckResult]) -> Fraction | None:
    return max((check.utilisation for check in checks if check.utilisation is not None), default=None)


def verdict_of(checks: Iterable[CheckResult]) -> Verdict:
    passed = {check.passed for check in checks}
    return "fail" if False in passed else "pass" if passed == {True} else "incomplete"


@dataclass(frozen=True)
class Outcome:
    """One load case."""

    name: Text | None
    given: Mapping[str, Given]
    values: Mapping[str, Value]
    steps: tuple[StepResult, ...]
    checks: tuple[CheckResult, ...]
    notes: tuple[Note, ...]
    product: Product | None
    strengths: tuple[tuple[Material, int], ...]  # each material whose strength counts, with its band

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)

    @property
    def utilisation(self) -> Fraction | None:
        return highest_utilisation(self.checks)


@dataclass(frozen=True)
class Candidate:
    product: Product
    reason: Message
    chosen: bool


@dataclass(frozen=True)
class CalculationResult:
    calculation: Calculation
    cases: tuple[Outcome, ...]
    governing: Outcome
    candidates: tuple[Candidate, ...] = ()
    remarks: tuple[Note, ...] = ()  # about the choice of product

    @property
    def id(self) -> str:
        return self.calculation.id

    @property
    def values(self) -> Mapping[str, Value]:
        return self.governing.values

    @property
    def finals(self) -> dict[str, Value]:
        """The final results that exist."""
        return {
            step.name: self.values[step.name] for step in self.calculation.method.finals if step.name in self.values
        }

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        """Each check in the load case that is worst for it, so that no failure hides behind the governing one."""
        worst = {check.name: check for check in self.governing.checks}
        for check in (check for case in self.cases for check in case.checks):
            if check.severity > worst.setdefault(check.name, check).severity:
                worst[check.name] = check
        return tuple(worst.values())

    @property
    def notes(self) -> tuple[Note, ...]:
        known = {note.code for note in self.governing.notes}
        others = {n.code: n for case in self.cases for n in case.notes if n.warning and n.code not in known}
        return (*self.remarks, *self.governing.notes, *others.values())

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)


@dataclass(frozen=True)
class Results:
    spec: Spec = field(repr=False)
    calculations: tuple[CalculationResult, ...]

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return tuple(check for calculation in self.calculations for check in calculation.checks)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)

    @property
    def products(self) -> tuple[Product, ...]:
        """Those that the report shows."""
        used = [case.product for c in self.calculations for case in c.cases if case.product]
        return (*used, *(candidate.product for c in self.calculations for candidate in c.candidates))
