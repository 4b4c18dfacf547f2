"""What a load case, a calculation and a whole spec give."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from reporter.messages import Message, Place, Text
from reporter.model.inputs import Reference
from reporter.model.load_cases import Picks
from reporter.model.materials import Material
from reporter.model.method import names_used
from reporter.model.products import Product
from reporter.model.spec import Calculation, Spec
from reporter.model.steps import (
    CheckStep,
    RequireStep,
    ValueStep,
)
from reporter.results.charts import Curve, Region
from reporter.results.steps import (
    CheckResult,
    StepResult,
    Verdict,
    highest_utilisation,
    verdict_of,
    worst,
)
from reporter.results.values import Given, Note, Value, filled, in_case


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

    @cached_property
    def choices(self) -> dict[str, str]:
        return {name: given.value for name, given in self.given.items() if isinstance(given.value, str)}

    def filled(self, text: Text) -> Message:
        return filled(text, self.values, self.choices)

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
    charts: Mapping[Place, Callable[[], Curve | Region | None]] = field(default_factory=dict, repr=False)  # by step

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
