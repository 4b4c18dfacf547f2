"""A check: the actual value on the left, its limit on the right."""

from reporter.engine.formulas.judging import judged
from reporter.engine.formulas.lines import holds, lacking, side_of
from reporter.engine.state import State
from reporter.model.steps import CheckStep
from reporter.results.steps import CheckResult


def run_check(step: CheckStep, state: State) -> CheckResult | None:
    """None if it does not apply. If that is not known, it counts as not checked."""
    applies, left, right = holds(state, step.when), step.comparison.left, step.comparison.right
    if applies is False:
        return None
    actual, limit = side_of(state, left, step.unit), side_of(state, right, step.unit)
    if actual and limit and applies:
        return judged(step, actual, limit)
    return CheckResult(step, None, actual, limit, lacking=lacking(state, left, right))
