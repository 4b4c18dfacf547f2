"""A check: the actual value on the left, its limit on the right."""

from fractions import Fraction

from reporter.engine.state import State
from reporter.formula.exact import compare, fraction, sign
from reporter.formula.tree import RELATIONS, Comparison, Constant, Name, Tree, ungrouped
from reporter.messages import Place, Text
from reporter.model.label import UNNAMED
from reporter.model.steps import CheckStep
from reporter.quantities.quantity import turn_power
from reporter.quantities.units import Unit
from reporter.results.steps import CheckResult
from reporter.results.values import Line, Value


def run_check(step: CheckStep, state: State, decided: bool) -> CheckResult:
    """`decided` is false if it is not known whether the check applies."""
    comparison = step.comparison
    actual, limit = _side(comparison.left, step, state), _side(comparison.right, step, state)
    if not (actual and limit and decided):
        return CheckResult(step, None, actual, limit, lacking=state.lacking(comparison.left, comparison.right))
    order = compare(actual.value.exact, limit.value.exact)
    room = fraction(limit.value.exact) - fraction(actual.value.exact) if order else Fraction(0)
    margin = {"=": -abs(room), "≠": abs(room)}.get(comparison.relation, room if comparison.relation in "<≤" else -room)
    passed = order in RELATIONS[comparison.relation]
    return CheckResult(step, passed, actual, limit, _utilisation(step, actual, limit), margin=margin)


def as_check(comparison: Comparison, unit: Unit, place: Place, state: State) -> CheckResult:
    """A condition's comparison, so that it can be printed as a check is."""
    step = CheckStep(
        place=place,
        name="",
        text=Text.plain(""),
        comparison=comparison,
        unit=unit,
        met=None,
        not_met=None,
        general=False,
    )
    return run_check(step, state, decided=True)


def _side(tree: Tree, step: CheckStep, state: State) -> Line | None:
    if state.lacking(tree):
        return None
    tree = ungrouped(tree)
    if isinstance(tree, Name):
        value = state.values[tree.name]
        if turn_power(value.unit, step.unit):  # it is compared as it stands, so it must not be printed with a 2π
            value = Value(value.label, value.exact, step.unit, value.rounding)
        return Line(value, tree, state.operands(tree))
    typed = tree.quantity if isinstance(tree, Constant) else None
    return Line(Value(UNNAMED, state.evaluate(tree), step.unit, typed=typed), tree, state.operands(tree))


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
