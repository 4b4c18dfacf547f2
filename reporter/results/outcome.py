"""What a load case, a calculation and a whole spec give."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from reporter.formula.exact import fraction
from reporter.language import Sayable
from reporter.messages import PLACEHOLDER, Message, Place, Text
from reporter.model.inputs import ChoiceInput, MaterialInput
from reporter.model.load_cases import Picks
from reporter.model.materials import Material
from reporter.model.method import Method, checks_given, names_given, names_used
from reporter.model.products import Product
from reporter.model.spec import Calculation, Spec
from reporter.model.steps import FunctionStep, RequireStep
from reporter.results.charts import Curve, Region
from reporter.results.steps import (
    CheckResult,
    SelectResult,
    Shortfall,
    StepResult,
    UseResult,
    Verdict,
    highest_utilisation,
    verdict_of,
    worst,
)
from reporter.results.values import Given, Note, Rows, Series, Value, filled, in_case, worded

Excluded = Mapping[str, Mapping[int, Shortfall]]  # for each `select`, the rows that another load case rules out


@dataclass(frozen=True)
class Outcome:
    """One run of a method: one load case."""

    method: Method = field(repr=False)
    arguments: Mapping[str, Given]
    given: Mapping[str, Given]  # with the strengths that its materials give
    values: Mapping[str, Value]
    columns: Mapping[str, Series]
    choices: Mapping[str, str]
    rows: Mapping[str, Product]  # products, and the rows that were selected or looked up
    steps: tuple[StepResult, ...]
    notes: tuple[Note, ...]
    strengths: tuple[tuple[Material, int], ...]  # each material whose strength counts, with its band
    excluded: Excluded
    name: Text | None = None
    picks: Picks = ()

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        """With those of the methods that it uses."""
        found: list[CheckResult] = []
        for step in self.steps:
            if isinstance(step, CheckResult | SelectResult):
                found.append(step if isinstance(step, CheckResult) else step.check)
            elif isinstance(step, UseResult):
                found += [replace(check, within=(step.step, *check.within)) for check in step.outcome.checks]
        return tuple(replace(check, load_case=self.name) if self.name else check for check in found)

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        """Itself, and those of the methods that it uses."""
        return self, *(found for step in self.steps if isinstance(step, UseResult) for found in step.outcome.outcomes)

    @cached_property
    def selections(self) -> dict[str, SelectResult]:
        found: dict[str, SelectResult] = {}
        for step in self.steps:
            if isinstance(step, SelectResult):
                found[step.step.name] = step
            elif isinstance(step, UseResult):
                found |= {f"{step.step.name}.{name}": inner for name, inner in step.outcome.selections.items()}
        return found

    def numbers(self, name: str) -> list[Value]:
        """Its value, or those in its column."""
        cells = self.columns[name].cells if name in self.columns else (self.values.get(name),)
        return [cell for cell in cells if isinstance(cell, Value)]

    def content(self, name: str) -> object:
        """What tells whether two load cases have the same under this name. None if there is nothing."""
        if name in self.values:
            return fraction(self.values[name].exact)
        if name in self.rows:
            return self.rows[name].name, tuple(cell.text for cell in self.rows[name].cells.values())
        return self.columns[name].content if name in self.columns else self.choices.get(name)

    def filled(self, text: Text) -> Message:
        return filled(text, self.values, {**self.method.constants, **self.worded}, self.method.labels)

    @cached_property
    def worded(self) -> dict[str, Text | str]:
        """Its choices, as they are printed."""
        return worded(self.choices, self.method.wordings)

    def said(self, name: str) -> Sayable:
        return self.values[name].printed if name in self.values else self.worded.get(name, "–")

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
    """What `auto` tried."""

    name: Sayable
    reason: Message
    chosen: bool
    product: Product | None = None


@dataclass(frozen=True)
class CalculationResult:
    calculation: Calculation
    cases: tuple[Outcome, ...]
    governing: Outcome
    candidates: tuple[Candidate, ...] = ()
    remarks: tuple[Note, ...] = ()  # about the choice of product, and the printed lines
    charts: Mapping[Place, Callable[[], Curve | Region | None]] = field(default_factory=dict, repr=False)  # by step
    used: Mapping[str, CalculationResult] = field(default_factory=dict, repr=False)  # in the governing case, by step

    @property
    def id(self) -> str:
        return self.calculation.id

    @property
    def values(self) -> Mapping[str, Value]:
        return self.governing.values

    @property
    def outcomes(self) -> list[Outcome]:
        """Of all load cases, with those of the methods that it uses."""
        return [found for case in self.cases for found in case.outcomes]

    @property
    def finals(self) -> dict[str, Value]:
        """The final results that exist."""
        return {
            step.name: self.values[step.name] for step in self.calculation.method.finals if step.name in self.values
        }

    def extremes(self, name: str) -> list[Outcome]:
        """The load cases in which a result is worst. Unless its rounding says which way that is, both ends count."""
        cases = [case for case in (self.governing, *self.cases) if name in case.values]

        def size(case: Outcome) -> Fraction:
            return fraction(case.values[name].exact)

        least, most = min(cases, key=size), max(cases, key=size)
        direction = cases[0].values[name].rounding.direction
        if least is most or (direction in ("up", "down") and size(least) >= 0):
            return [least if direction == "down" else most]
        return [most, least] if most is self.governing else [least, most]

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
                if any(source.name in found.get(source.calculation, ()) for source in given.references):
                    names.add(name)
                if name in names and isinstance(given.value, Rows):
                    names.update(given.value.columns)
                if name in names and isinstance(given.input, MaterialInput | ChoiceInput):
                    names.update(given.input.gives if isinstance(given.input, MaterialInput) else given.input.parts)
            steps = result.calculation.method.steps
            of_all = any(isinstance(step, RequireStep | FunctionStep) and step.place in about for step in steps)
            of_all = of_all or any(names & case.products.keys() for case in result.cases)
            for step in steps:
                if of_all or step.place in about or names.intersection(names_used(step)):
                    names.update(names_given(step), checks_given(step))
        return found

    @property
    def products(self) -> tuple[Product, ...]:
        """Those that the report shows, or that its spec names."""
        used = [product for c in self.calculations for case in c.outcomes for product in case.products.values()]
        return (
            *used,
            *self.spec.named_products,
            *(candidate.product for c in self.calculations for candidate in c.candidates if candidate.product),
        )

    def filled(self, text: Text, own: Outcome | None = None) -> Message:
        """For a text that may name any calculation's value, as in {motor.torque}."""
        found = dict(own.filled(text).arguments) if own else {}
        for place in (place for _code, variant in text.variants for place in PLACEHOLDER.findall(variant)):
            for case, name in ((c.governing, place.removeprefix(f"{c.id}.")) for c in self.calculations):
                if name != place and name in case.method.labels and name not in case.method.columns:
                    found.setdefault(place, case.said(name))
        return Message(text, tuple(found.items()))
