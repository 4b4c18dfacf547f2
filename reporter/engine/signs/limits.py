"""A comparison that a value's sign decides, while its size lies beyond the limit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from reporter.engine.signs.extremes import is_negative_load, is_size
from reporter.engine.signs.shortfalls import is_difference
from reporter.engine.steps.formula import numbers_of
from reporter.formula.dimensions import constant
from reporter.formula.exact import compare, evaluate, exact, sign
from reporter.formula.tree import (
    Apply,
    Call,
    Comparison,
    If,
    Name,
    Negation,
    Power,
    Sum,
    Total,
    Tree,
    as_text,
    children,
    comparisons_of,
    ungrouped,
    walk,
)
from reporter.messages import Refusal
from reporter.model.method import behind, conditions_of, trees_of
from reporter.model.tables import ends_of
from reporter.quantities.dimension import NONE
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import Outcome
from reporter.results.steps import CheckResult, FormulaResult, SelectResult, StepResult, Taken
from reporter.results.values import Line, Value

Side = tuple[Tree, Line]


def comparisons(result: StepResult) -> Iterator[tuple[CheckResult, int | None]]:
    """Those of a check or a `select`, each with its row if the check has several."""
    if isinstance(result, SelectResult):
        yield from ((own, None) for own in (result.chosen.comparisons if result.chosen else ()))
    elif isinstance(result, CheckResult):
        yield from ((own, row) for row, own in enumerate(result.rows) if own) if result.rows else [(result, None)]


def is_looked_up_by_sign(taken: Taken) -> bool:
    """A negative load gets the lowest band or row of a table that has no negative key there."""
    if not (isinstance(taken.asked, Value) and is_negative_load(taken.asked)):
        return False
    ends = [exact(end) for end in ends_of(taken.cells) if isinstance(end, Quantity)]
    return bool(ends) and all(sign(end) > 0 and compare(-taken.asked.exact, end) > 0 for end in ends)


@dataclass
class Limits:
    case: Outcome

    def is_met_by_sign(self, check: CheckResult, row: int | None) -> bool:
        """And no other check of this load case and row is about the other end."""
        if not (check.passed and (sides := _in_order(check))):
            return False
        (small, low), (large, high) = sides
        made = (own for own, rows in self._checked.items() if own != check.step.comparison and rows & {row, None})
        others = [(own.left, own.right) if own.relation in "<≤" else (own.right, own.left) for own in made]
        if _is_beyond(*sides):
            is_lower_limit = check.step.comparison.relation in ">≥"
            by_size = bool(check.step.name) and any(
                ungrouped(t) == Call("abs", (ungrouped(small),)) for t, _u in others
            )
            by_range = is_lower_limit and any(_holds(large, lower) for lower, _upper in others)
            return not (_is_bounded(small, others) or by_size or by_range)
        margin, limit, way = (high, low, 1) if large.names else (low, high, -1)
        loads = () if small.names and large.names else self._loads_of_margin(margin, limit, way)
        others = [(self._written_out(lower), self._written_out(upper)) for lower, upper in others]
        return any(not _is_bounded(Name(name), others) for name in loads)

    def is_decided_by_sign(self, test: CheckResult) -> bool:
        """Of a condition. Only a load counts there: a place along a beam may well be negative."""
        if not ((sides := _in_order(test)) and _is_beyond(*sides)):
            return False
        small, low = sides[0]
        further = behind(self.case.method, small.names) if low.value.unit.dimension == NONE else ()
        values = (*low.operands.values(), *(value for name in further for value in self.case.numbers(name)))
        return any(map(is_negative_load, values)) and not any(_holds(small, tree) for tree in self._asked_for_sign)

    def _loads_of_margin(self, margin: Line, limit: Line, way: int) -> Iterator[str]:
        """In R − σ ≥ 0 or 1 − σ/R ≥ 0.2, the negative values whose size would use up the margin."""
        named = ungrouped(margin.tree)
        line = self._lines.get(named.name, margin) if isinstance(named, Name) else margin
        pairs = [n for n in walk(line.tree) if isinstance(n, Sum) and len(n.terms) == 2 and is_difference(n)]
        negative = [name for name, value in line.operands.items() if sign(value.exact) < 0]
        if len(pairs) != 1 or len(negative) != 1 or negative[0] not in pairs[0].names or line.numbers_in is not None:
            return
        numbers = numbers_of(line.operands, None)
        if line.operands[negative[0]].unit.zero is None and list(walk(line.tree)).count(Name(negative[0])) == 1:
            try:
                by_size = evaluate(line.tree, numbers | {negative[0]: -numbers[negative[0]]})
            except Refusal:
                return
            behind_it = (v for name in behind(self.case.method, negative) for v in self.case.numbers(name))
            if way * compare(by_size, limit.value.exact) < 0 and any(map(is_negative_load, behind_it)):
                yield negative[0]

    def _written_out(self, tree: Tree) -> Tree:
        named = ungrouped(tree)
        return self._lines[named.name].tree if isinstance(named, Name) and named.name in self._lines else tree

    @cached_property
    def _lines(self) -> dict[str, Line]:
        return {result.step.name: result.line for result in self.case.steps if isinstance(result, FormulaResult)}

    @cached_property
    def _checked(self) -> dict[Comparison, set[int | None]]:
        """The limits that were checked, each with its rows. An equation is no limit."""
        found: dict[Comparison, set[int | None]] = {}
        for own, row in (pair for step in self.case.steps for pair in comparisons(step)):
            if own.passed is not None and own.step.comparison.relation not in "=≠":
                found.setdefault(own.step.comparison, set()).add(row)
        return found

    @cached_property
    def _asked_for_sign(self) -> list[Tree]:
        """What some condition holds against zero or a negative limit, or takes by its size."""
        steps = self.case.method.steps
        inner = (
            node for step in steps for tree in trees_of(step) for node in walk(tree) if isinstance(node, If | Total)
        )
        conditions = (*(own for step in steps for own in conditions_of(step)), *(node.condition for node in inner))
        tests = (test for condition in conditions for test in comparisons_of(condition))
        pairs = (pair for test in tests for pair in ((test.left, test.right), (test.right, test.left)))
        return [one for one, other in pairs if constant(other) == 0 or is_size(one) or isinstance(other, Negation)]


def _in_order(check: CheckResult) -> tuple[Side, Side] | None:
    """The smaller side first. None for an equality or a temperature."""
    comparison = check.step.comparison
    if not (check.actual and check.limit) or comparison.relation in "=≠" or check.step.unit.zero is not None:
        return None
    sides = (comparison.left, check.actual), (comparison.right, check.limit)
    return sides if (comparison.relation in "<≤") == bool(check.passed) else (sides[1], sides[0])


def _is_beyond(lower: Side, upper: Side) -> bool:
    """A constant, or a side with a minus before it, is a lower limit that is meant to be negative."""
    (small, low), high = lower, upper[1].value.exact
    is_meant = isinstance(ungrouped(small), Negation) or not small.names
    return not is_meant and sign(high) > 0 and compare(-low.value.exact, high) > 0


def _is_bounded(value: Tree, others: Iterable[tuple[Tree, Tree]]) -> bool:
    """Whether one of these limits gets closer as the value falls. Each has its lower side first."""
    return any(_holds(value, tree) and _keeps_sign(value, tree) for low, up in others for tree in (up, *_negated(low)))


def _keeps_sign(value: Tree, tree: Tree) -> bool:
    """A size does not, nor does a total in which other rows make up for it."""
    inner = ungrouped(tree)
    if inner == ungrouped(value) or (isinstance(inner, Apply) and as_text(inner) == as_text(ungrouped(value))):
        return True
    is_even = isinstance(inner, Power) and (constant(inner.exponent) or 1) % 2 == 0
    if is_size(inner) or is_even or (isinstance(inner, Total) and inner.function != "min"):
        return False
    return (
        inner.name in value.names
        if isinstance(inner, Name)
        else any(_keeps_sign(value, own) for own in children(inner))
    )


def _holds(value: Tree, tree: Tree) -> bool:
    return bool(value.names) and set(value.names) <= set(tree.names) and _calls(value) <= _calls(tree)


def _calls(tree: Tree) -> set[str]:
    """A function at another place is another value."""
    return {as_text(tree)} if isinstance(tree, Apply) else {call for own in children(tree) for call in _calls(own)}


def _negated(tree: Tree) -> Iterator[Tree]:
    return (node for node in walk(tree) if isinstance(node, Negation))
