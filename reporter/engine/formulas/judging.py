"""Holds one worked side of a comparison against the other."""

from fractions import Fraction

from reporter.formula.exact import compare, fraction, sign
from reporter.formula.tree import RELATIONS, Comparison
from reporter.messages import Place, Text
from reporter.model.steps import CheckStep
from reporter.quantities.units import Unit
from reporter.results.steps import CheckResult
from reporter.results.values import Line

_NOWHERE, _NO_TEXT = Place(""), Text.plain("")


def as_step(comparison: Comparison, unit: Unit) -> CheckStep:
    """A condition's comparison, so that it can be printed as a check is."""
    return CheckStep(
        place=_NOWHERE, name="", text=_NO_TEXT, comparison=comparison, unit=unit, met=None, not_met=None, general=False
    )


def judged(step: CheckStep, actual: Line, limit: Line) -> CheckResult:
    relation, order = step.comparison.relation, compare(actual.value.exact, limit.value.exact)
    room = fraction(limit.value.exact) - fraction(actual.value.exact) if order else Fraction(0)
    margin = {"=": -abs(room), "≠": abs(room)}.get(relation, room if relation in "<≤" else -room)
    return CheckResult(
        step, order in RELATIONS[relation], actual, limit, _utilisation(step, actual, limit), margin=margin
    )


def _utilisation(step: CheckStep, actual: Line, limit: Line) -> Fraction | None:
    """What is needed over what there is. It has no meaning for an equality, a temperature or a negative amount."""
    relation = step.comparison.relation
    needed, available = (actual, limit) if relation in "<≤" else (limit, actual)
    if (
        relation in "=≠"
        or step.unit.zero is not None
        or sign(needed.value.exact) < 0
        or sign(available.value.exact) <= 0
    ):
        return None
    return fraction(needed.value.exact / available.value.exact)
