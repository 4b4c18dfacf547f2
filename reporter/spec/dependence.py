"""What a method's steps depend on."""

from collections.abc import Iterable

from reporter.formula.tree import condition_names, names
from reporter.spec.model import (
    CheckStep,
    ChooseStep,
    FormulaStep,
    LookupStep,
    Method,
    RequireStep,
    SolveStep,
    Step,
    ValueStep,
)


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
    return used


def behind(method: Method, wanted: Iterable[str]) -> set[str]:
    """The wanted names, and all the values and checks that lead to them."""
    needed = set(wanted)
    for step in reversed(method.steps):
        if isinstance(step, ValueStep | CheckStep) and step.name in needed:
            needed.update(names_used(step))
    return needed
