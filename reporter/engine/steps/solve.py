"""A solve step: the one root in the range, and its closed form if there is one."""

from dataclasses import replace
from itertools import islice

from reporter.engine.state import State
from reporter.formula.exact import Exact, compare, fraction
from reporter.formula.rearrange import closed_forms
from reporter.formula.roots import crossings
from reporter.formula.tree import Constant, Tree, ungrouped
from reporter.messages import Refusal, coded
from reporter.model.label import UNNAMED
from reporter.model.steps import SolveStep
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding
from reporter.results.steps import SolveResult
from reporter.results.values import Line, Value

_MOST_CANDIDATES = 30


def run_solve(step: SolveStep, state: State) -> SolveResult | None:
    equation = step.equation
    if set(state.lacking(equation.left, equation.right, *step.between)) - {step.name}:
        return None

    def value(exact: Exact) -> Value:
        return Value(step.label, exact, step.unit, step.rounding or Rounding())

    def end(tree: Tree) -> Value:
        return Value(step.label, state.evaluate(tree), step.unit, typed=getattr(tree, "quantity", None))

    low, high = sorted(map(end, step.between), key=lambda found: fraction(found.exact))
    if not compare(low.exact, high.exact):
        raise Refusal(coded("bad-range", "A range has two ends, as in [1 mm, 500 mm]."))
    known = {name: found.exact for name, found in state.operands(equation.left, equation.right).items()}
    found = crossings(equation, step.name, known, low.exact, high.exact)
    if found.poles:
        cause = coded(
            "no-single-root",
            "The equation has a pole or a jump at {value}. Choose a range without it.",
            value=_printed(found.poles[0], step),
        )
        raise Refusal(cause)
    if not found.roots:
        raise Refusal(
            coded(
                "no-single-root",
                "The equation has no root between {low} and {high}.",
                low=low.printed,
                high=high.printed,
            )
        )
    if len(found.roots) > 1:
        roots = tuple(_printed(root, step) for root in found.roots[:4])
        raise Refusal(
            coded(
                "no-single-root",
                "The equation has more than one root in the range: {values}. Narrow the range.",
                values=roots,
            )
        )
    tree, root = _closed_form(step, state, found.roots[0])
    closed = Line(value(root), tree, state.operands(tree)) if tree else None
    solved = replace(state, values=state.values | {step.name: value(root)})
    left, right = (_side(side, step, solved) for side in (equation.left, equation.right))
    return SolveResult(step, value(root), (low, high), (left, right), closed)


def _printed(exact: Exact, step: SolveStep) -> Quantity:
    return Value(step.label, exact, step.unit).printed


def _closed_form(step: SolveStep, state: State, root: Exact) -> tuple[Tree | None, Exact]:
    for tree in islice(closed_forms(step.equation, step.name), _MOST_CANDIDATES):
        try:
            candidate = state.evaluate(tree)
        except Refusal:
            continue
        if abs(fraction(candidate) - fraction(root)) <= 1e-12 * abs(fraction(root)):
            return tree, candidate
    return None, root


def _side(tree: Tree, step: SolveStep, solved: State) -> Line:
    inner = ungrouped(tree)
    typed = inner.quantity if isinstance(inner, Constant) else None
    return Line(Value(UNNAMED, solved.evaluate(tree), step.sides_unit, typed=typed), tree, solved.operands(tree))
