"""The one record of a calculation. The JSON, the terminal, the PDF, `diff` and the web page all read it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

from reporter.formula.exact import Exact, converted, fraction, in_unit
from reporter.formula.tree import Tree
from reporter.messages import Message, Place, Text, _
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit
from reporter.spec.dependence import names_used
from reporter.spec.model import (
    Calculation,
    Case,
    CheckStep,
    ChooseStep,
    Entry,
    FormulaStep,
    Input,
    Key,
    Label,
    Level,
    LookupStep,
    Material,
    Picks,
    Product,
    Reference,
    RequireStep,
    Shown,
    SolveStep,
    Spec,
    ValueStep,
)

Verdict = Literal["pass", "incomplete", "fail"]
NoteLevel = Literal["note", "warning", "doubt"]

_WHOLE_CONVERSION = Rounding(digits=12)
_MOST_NAMED = 12


@dataclass(frozen=True)
class Value:
    label: Label
    exact: Exact
    unit: Unit
    rounding: Rounding = field(default_factory=Rounding)
    typed: Quantity | None = None  # an input or a table's cell, which prints with all its digits
    work_unit: Unit | None = None  # in which lines of numbers show it

    def number(self, unit: Unit) -> Fraction:
        return fraction(in_unit(converted(self.exact, self.unit, unit), unit))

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
            if (whole := rounded(number, _WHOLE_CONVERSION, unit)).number == number:
                return whole
        rounding = rounding or self.rounding
        if unit.factor != self.unit.factor:
            rounding = replace(rounding, decimals=None)
        return rounded(number, rounding, unit, extra)


@dataclass(frozen=True)
class Given:
    input: Input
    value: Value | str  # a number, a choice, or the name of a material or product
    entry: Entry
    origin: Message

    @property
    def level(self) -> Level:
        return self.entry.level

    @property
    def typed(self) -> Quantity | None:
        return self.entry.value if isinstance(self.entry.value, Quantity) else None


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
    level: NoteLevel
    about: Place | str | None = None  # the step or the input at which the page shows it

    @property
    def warning(self) -> bool:
        """Whether the summary repeats it."""
        return self.level != "note"


def in_case(names: tuple[Text | None, ...], text: Message) -> Message:
    if len(names) == 1:
        return _("Load case “{name}”: {text}", name=names[0], text=text)
    shown = names if len(names) <= _MOST_NAMED else (*names[:_MOST_NAMED], "…")
    return _("Load cases {names}: {text}", names=shown, text=text)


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


StepResult = FormulaResult | ChooseResult | LookupResult | SolveResult | CheckResult | Shown


def highest_utilisation(checks: Iterable[CheckResult]) -> Fraction | None:
    return max((check.utilisation for check in checks if check.utilisation is not None), default=None)


def verdict_of(checks: Iterable[CheckResult]) -> Verdict:
    passed = {check.passed for check in checks}
    return "fail" if False in passed else "pass" if passed == {True} else "incomplete"


@dataclass(frozen=True)
class Outcome:
    """One run of a method: one load case."""

    arguments: Mapping[str, Given]
    given: Mapping[str, Given]  # with the strengths that its materials give
    values: Mapping[str, Value]
    steps: tuple[StepResult, ...]
    notes: tuple[Note, ...]
    strengths: tuple[tuple[Material, int], ...]  # each material whose strength counts, with its band
    name: Text | None = None
    picks: Picks = ()

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        return tuple(step for step in self.steps if isinstance(step, CheckResult))

    @property
    def products(self) -> dict[str, Product]:
        return {name: given.entry.value for name, given in self.given.items() if isinstance(given.entry.value, Product)}

    @property
    def product(self) -> Product | None:
        return next(iter(self.products.values()), None)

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
    remarks: tuple[Note, ...] = ()  # about the choice of product, and the printed lines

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
        by_name: dict[str, list[CheckResult]] = {}
        for check in (check for case in (self.governing, *self.cases) for check in case.checks):
            by_name.setdefault(check.name, []).append(check)
        return tuple(map(worst, by_name.values()))

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The governing case's notes, and every case's warnings. One that only some cases have names them."""
        cases: dict[Note, list[Text | None]] = {note: [] for note in self.governing.notes}
        for case in self.cases:
            for note in dict.fromkeys(case.notes):
                if note.warning or note in cases or note.about:
                    cases.setdefault(note, []).append(case.name)

        def named() -> Iterator[Note]:
            for note, names in cases.items():
                everywhere = len(names) == len(self.cases) or not note.warning
                yield note if everywhere else replace(note, text=in_case(tuple(names), note.text))

        return *self.remarks, *named()

    @property
    def doubts(self) -> tuple[Note, ...]:
        return tuple(note for note in self.notes if note.level == "doubt")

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
    def doubts(self) -> tuple[tuple[CalculationResult, Note], ...]:
        return tuple((calculation, doubt) for calculation in self.calculations for doubt in calculation.doubts)

    @cached_property
    def in_doubt(self) -> dict[str, set[str]]:
        """For each calculation, the values and checks that rest on something in doubt, there or further up."""
        found: dict[str, set[str]] = {}
        for result in self.calculations:
            about = {doubt.about for doubt in result.doubts}
            names = found[result.id] = {name for name in about if isinstance(name, str)}
            for name, given in (pair for case in result.cases for pair in case.given.items()):
                source = given.entry.value
                if isinstance(source, Reference) and source.name in found.get(source.calculation, ()):
                    names.add(name)
            steps = result.calculation.method.steps
            named = [step for step in steps if isinstance(step, ValueStep | CheckStep)]
            of_all = any(isinstance(step, RequireStep) and step.place in about for step in steps)
            of_all = of_all or any(names & case.products.keys() for case in result.cases)
            for step in named:
                if of_all or step.place in about or names.intersection(names_used(step)):
                    names.add(step.name)
        return found

    @property
    def products(self) -> tuple[Product, ...]:
        """Those that the report shows."""
        used = [product for c in self.calculations for case in c.cases for product in case.products.values()]
        return (*used, *(candidate.product for c in self.calculations for candidate in c.candidates))
