"""A method: its inputs and steps, and what depends on what."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import assert_never

from reporter.formula.dimensions import Kind
from reporter.formula.tree import StateTest, condition_names, names, tests_of
from reporter.messages import Cause, Message, Text, _, coded, suggestion
from reporter.model.inputs import ChoiceInput, Entry, Input, MaterialInput, NumberInput
from reporter.model.label import Label
from reporter.model.products import Product, has_column
from reporter.model.steps import (
    CheckStep,
    ChooseStep,
    FormulaStep,
    LookupStep,
    NoteStep,
    RequireStep,
    ShownStep,
    SolveStep,
    Step,
    ValueStep,
)
from reporter.quantities.units import Unit


@dataclass(frozen=True, eq=False)
class Method:
    title: Text | None
    description: Text | None
    inputs: Mapping[str, Input]
    defaults: Mapping[str, Entry]
    steps: tuple[Step, ...]
    units: Mapping[str, Unit]  # of every numeric input and result
    kinds: Mapping[str, Kind]
    labels: Mapping[str, Label]
    words: Mapping[str, tuple[str, ...]]  # what conditions compare each text with
    limits: tuple[Text, ...]
    source: Text | None
    maker: str | None

    @property
    def finals(self) -> list[ValueStep]:
        return [step for step in self.steps if isinstance(step, ValueStep) and step.final]


def names_used(step: Step) -> tuple[str, ...]:
    """The values and checks that the step's outcome depends on."""
    used = condition_names(step.when)
    match step:
        case FormulaStep():
            return used + names(step.tree)
        case ChooseStep():
            return used + tuple(n for case in step.cases for n in condition_names(case.when) + names(case.tree))
        case LookupStep():
            return used + tuple(key.name for key in step.keys)
        case SolveStep():
            return used + names(step.equation.left, step.equation.right, *step.between)
        case CheckStep():
            return used + names(step.comparison.left, step.comparison.right)
        case RequireStep():
            return condition_names(step.condition)
        case NoteStep() | ShownStep():
            return used
    assert_never(step)


def checks_used(step: Step) -> set[str]:
    """Those that its conditions ask about. A check may have the name of a value."""
    conditions = [step.condition if isinstance(step, RequireStep) else step.when]
    conditions += [case.when for case in step.cases] if isinstance(step, ChooseStep) else []
    tests = (test for condition in conditions for test in tests_of(condition))
    return {test.name for test in tests if isinstance(test, StateTest) and test.state in ("passed", "failed")}


def steps_behind(method: Method, values: Iterable[str], checks: Iterable[str] = ()) -> list[ValueStep | CheckStep]:
    """Those that give these values and checks, and all that lead to them."""
    values, checks, found = set(values), set(checks), list[ValueStep | CheckStep]()
    for step in reversed(method.steps):
        if isinstance(step, ValueStep | CheckStep) and step.name in (checks if isinstance(step, CheckStep) else values):
            found.append(step)
            values.update(names_used(step))
            checks.update(checks_used(step))
    return found[::-1]


def behind(method: Method, values: Collection[str], checks: Iterable[str] = ()) -> set[str]:
    """The values, and all the names that lead to them or to the checks."""
    steps = {id(step) for step in steps_behind(method, values, checks)}
    return {*values, *(name for step in method.steps if id(step) in steps for name in names_used(step))}


def missing_inputs(method: Method, given: Collection[str]) -> list[Input]:
    """Those that are required and have no value, no default and no material that gives them."""
    filled = {*given, *method.defaults}
    filled |= {i.gives for i in method.inputs.values() if isinstance(i, MaterialInput) and i.name in filled}
    return [declared for name, declared in method.inputs.items() if not declared.optional and name not in filled]


def missing_message(method: Method, declared: Input, products: Sequence[Product]) -> tuple[Cause, Message | None]:
    materials = [i.name for i in method.inputs.values() if isinstance(i, MaterialInput) and i.gives == declared.name]
    hint = None
    if materials:
        hint = _("Give it, or name a material as {name}.", name=materials[0])
    elif isinstance(declared, ChoiceInput):
        hint = suggestion("", declared.choices)
    elif isinstance(declared, NumberInput) and declared.unit.text:
        hint = _("Give it with a unit such as {unit}.", unit=declared.unit.text)
    for product in products:
        if has_column(product.catalogue, declared.name):
            return coded("missing-input", "The catalogue has no value for {product} here.", product=product.name), hint
    return coded("missing-input", "This input is missing."), hint
