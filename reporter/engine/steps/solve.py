"""A solve step: the one root in the range, and its closed form if there is one."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice

from reporter.engine.formulas.flat import Flattener
from reporter.engine.formulas.lines import Working, side_of, value_of
from reporter.engine.state import Lacking, State, Work, after
from reporter.engine.variation import Variation
from reporter.formula.analysis.compiled import has_calculus
from reporter.formula.analysis.rearrange import closed_forms
from reporter.formula.analysis.roots import Crossings, crossings, crossings_of
from reporter.formula.exact import Exact, compare, evaluate, fraction
from reporter.formula.stand_in import written_out_size
from reporter.formula.tree import Comparison, Name, Sum, Tree, enclosed, put_in
from reporter.messages import Refusal, coded
from reporter.model.steps import SolveStep
from reporter.quantities.rounding import Rounding
from reporter.results.steps import SolveResult, StepResult, Worked
from reporter.results.values import Line, Value

_MOST_CANDIDATES = 30
_LONGEST = 200  # parts of a formula with the steps before it put in


def run_solve(step: SolveStep, state: State, variation: Variation | None = None) -> SolveResult | None:
    """`variation` runs the steps between the value that is varied and the equation."""
    ends = [(tree, value_of(state, tree)) for tree in step.between]
    known = [
        Value(step.label, end, step.unit, typed=getattr(t, "quantity", None)) for t, end in ends if end is not None
    ]
    if len(known) < 2:
        return None
    low, high = sorted(known, key=lambda found: fraction(found.exact))
    if not compare(low.exact, high.exact):
        raise Refusal(coded("bad-range", "A range has two ends, as in [1 mm, 500 mm]."))
    search = _Search(step, state, variation)
    try:
        flat = search.flat()
    except Lacking:
        return None
    if flat:
        found = crossings(
            Sum(((1, flat.left), (-1, flat.right))), step.name, search.working.values, low.exact, high.exact
        )
    else:
        found = crossings_of(search.difference, low.exact, high.exact)
        if not (found.roots or found.poles or search.computed):
            return None
    root = _only_root(found, step, low, high)
    closed = flat and search.closed_form(flat, root)
    value = closed.value if closed else search.value(root)
    solved, rerun = search.solved(value)
    left, right = (_side(side, step, solved) for side in (step.equation.left, step.equation.right))
    return SolveResult(step, value, (low, high), (left, right), closed or None, rerun)


def _only_root(found: Crossings, step: SolveStep, low: Value, high: Value) -> Exact:
    places = tuple(Value(step.label, x, step.unit).printed for x in (found.poles or found.roots)[:4])
    if found.poles:
        cause = coded(
            "no-single-root",
            "The equation has a pole or a jump at {value}. Choose a range without it.",
            value=places[0],
        )
    elif not found.roots:
        cause = coded(
            "no-single-root", "The equation has no root between {low} and {high}.", low=low.printed, high=high.printed
        )
    elif len(found.roots) > 1:
        cause = coded(
            "no-single-root",
            "The equation has more than one root in the range: {values}. Narrow the range.",
            values=places,
        )
    else:
        return found.roots[0]
    raise Refusal(cause)


class _Search:
    def __init__(self, step: SolveStep, state: State, variation: Variation | None) -> None:
        self.step, self.state, self.variation = step, state, variation
        self.working = Working(state)
        self.computed = False  # whether the equation had all its values anywhere

    def value(self, exact: Exact) -> Value:
        return Value(self.step.label, exact, self.step.unit, self.step.rounding or Rounding())

    def flat(self) -> Comparison | None:
        """The equation in the unknown alone. None if it holds an integral, or other steps than formulas lead to it."""
        step, flattener = self.step, Flattener(self.working)
        moving: dict[str, Tree] = {step.vary or step.name: Name(step.name)}
        if self.variation:
            if (formulas := self.variation.formulas) is None:
                return None
            sizes: dict[str, int] = {}  # of the formulas between, written out
            for name, tree in formulas.items():
                sizes[name] = written_out_size(tree, sizes)
                if sizes[name] > _LONGEST:
                    return None
                moving[name] = enclosed(flattener.flat(tree, self.working, moving))
        left, right = (flattener.flat(side, self.working, moving) for side in (step.equation.left, step.equation.right))
        return None if has_calculus(left) or has_calculus(right) else Comparison(left, "=", right)

    def difference(self, x: Exact) -> Exact | None:
        if self.variation:
            state = self.variation.at(x)
        else:
            state = replace(self.state, work=Work(hurried=True)).having({self.step.name: self.value(x)})
        left, right = self.step.equation.left, self.step.equation.right
        try:
            found = state and value_of(state, Sum(((1, left), (-1, right))))
        except Refusal as refusal:
            if refusal.message.code != "undefined":
                raise
            found = None
        self.computed = self.computed or found is not None
        return found

    def closed_form(self, flat: Comparison, root: Exact) -> Line | None:
        for tree in islice(closed_forms(flat, self.step.name), _MOST_CANDIDATES):
            with suppress(Refusal):
                candidate = evaluate(tree, self.working.values)
                if tree.is_plain and abs(fraction(candidate) - fraction(root)) <= 1e-12 * abs(fraction(root)):
                    line = self.working.finished(self.value(candidate), tree, put_in(tree, self.working.parts))
                    own = {name: operand.label.symbol for name, operand in line.operands.items()}
                    return replace(line, symbols={**line.symbols, **own})
        return None

    def solved(self, value: Value) -> tuple[State, tuple[StepResult, ...]]:
        if not self.variation:
            return self.state.having({self.step.name: value}), ()
        if (outcome := self.variation.outcome(value.exact, hurried=False)) is None:
            cause = coded("no-single-root", "The method refuses the root, {value}.", value=value.printed)
            raise Refusal(cause)
        return after(outcome), tuple(step for step in outcome.steps if isinstance(step, Worked))


def _side(tree: Tree, step: SolveStep, solved: State) -> Line:
    line = side_of(solved, tree, step.sides_unit)
    assert line
    return line
