"""A negative value keeps to any upper limit. So a design that is far off may meet a check by its sign."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeGuard

from reporter.engine.doubts import unless_accepted
from reporter.engine.formulas.lines import known
from reporter.engine.state import Work, after
from reporter.engine.steps.formula import numbers_of
from reporter.formula.doubts import NEGATIVE
from reporter.formula.exact import Exact, compare, evaluate, sign
from reporter.formula.tree import (
    Apply,
    Calculus,
    Call,
    Comparison,
    Constant,
    Multiplication,
    Name,
    Negation,
    Power,
    Sum,
    Total,
    Tree,
    ungrouped,
    walk,
)
from reporter.messages import Message, _
from reporter.model.method import names_used, steps_behind
from reporter.model.steps import CheckStep, FormulaStep, NamedStep, Step
from reporter.quantities.dimension import LENGTH
from reporter.results.outcome import Outcome
from reporter.results.printed import printed_lines
from reporter.results.steps import (
    CheckResult,
    ChooseResult,
    ColumnResult,
    FormulaResult,
    SelectResult,
    StepResult,
    UseResult,
)
from reporter.results.values import Line, Note

_OPPOSITE = {"max": "min", "maximum": "minimum"}
_DIVIDES = _("It divides by a difference that is negative. The formula may not hold.")
_BY_SIGN = _("This is met only by its minus sign. Use abs if the size counts.")
_PASSED_OVER = _("The largest value is taken, but a negative one is larger in size. Use abs if the size counts.")


def negatives(cases: Sequence[Outcome], handed_on: Collection[str]) -> Iterable[Note]:
    return dict.fromkeys(note for case in cases for note in _of_case(case, handed_on))


def _of_case(case: Outcome, handed_on: Collection[str]) -> Iterator[Note]:
    """Only steps count that lead to a check which is met, or to a later calculation."""
    steps = steps_behind(case.method, handed_on, [check.name for check in case.checks if check.passed])
    counting, is_explained = set(map(id, steps)), False
    differences: set[Exact] = set()  # the values that a subtraction has made negative
    for result in case.steps:
        if isinstance(result, UseResult):
            use, used = result.step, {*handed_on, *(name for step in steps for name in names_used(step))}
            for note in _of_case(result.outcome, {n.removeprefix(f"{use.name}.") for n in used if n in use.gives}):
                yield unless_accepted(replace(note, about=use.place), use.accepted)
        elif isinstance(result, FormulaResult | ChooseResult | ColumnResult | CheckResult | SelectResult):
            divides = [_divides_by_shortfall(line, differences) for line in printed_lines(result)]
            if id(result.step) not in counting:
                continue
            if any(divides):
                is_explained = True
                yield _doubt(result.step, _DIVIDES)
            elif not is_explained and any(_met_by_sign(check, case) for check in _deciding(result, case)):
                yield _doubt(result.step, _BY_SIGN)
            elif any(_passes_over(node, case) for node in _parts(result.step) if _is_extreme(node, _OPPOSITE)):
                yield _doubt(result.step, _PASSED_OVER)


def _doubt(step: NamedStep | CheckStep, text: Message) -> Note:
    subject = step.label.symbol if isinstance(step, NamedStep) else step.text
    said = _("{subject}: {text}", subject=subject, text=text)
    return unless_accepted(Note(NEGATIVE, said, "doubt", step.place), step.accepted)


def _divides_by_shortfall(line: Line, differences: set[Exact]) -> bool:
    """A difference over another is a slope, which may have any sign. The line's own value joins the `differences`."""

    def is_negative(tree: Tree) -> bool:
        return sign(evaluate(tree, numbers_of(line.operands, line.numbers_in))) < 0

    def is_shortfall(tree: Tree) -> bool:
        if isinstance(tree, Name):
            return line.operands[tree.name].exact in differences
        return _is_difference(tree) and not _is_resonance(tree, line) and is_negative(tree)

    if sign(line.value.exact) < 0 and any(map(is_shortfall, walk(line.tree))):
        differences.add(line.value.exact)
    return any(
        any(is_shortfall(part) for side, factor in node.factors if side < 0 for part in _factors(factor))
        and not any(_is_difference(part) for side, factor in node.factors if side > 0 for part in _factors(factor))
        and is_negative(node)
        for node in walk(line.tree)
        if isinstance(node, Multiplication)
    )


def _factors(tree: Tree) -> Iterator[Tree]:
    match inner := ungrouped(tree):
        case Multiplication(factors):
            yield from (part for _side, factor in factors for part in _factors(factor))
        case Power(base, Constant(exponent)) if exponent.number % 2 == 1:
            yield from _factors(base)
        case _:
            yield inner


def _is_difference(tree: Tree) -> bool:
    return isinstance(tree, Sum) and any(side < 0 for side, _term in tree.terms)


def _is_resonance(tree: Tree, line: Line) -> bool:
    """1 − η² is negative above it, and the formula still holds. No length or load is squared there."""
    squares = (n for n in walk(tree) if isinstance(n, Power) and isinstance(n.exponent, Constant))
    squared = [line.operands[name].unit.dimension for n in squares for name in n.base.names]
    return bool(squared) and not any(dimension == LENGTH or dimension.mass for dimension in squared)


def _comparisons(result: StepResult) -> Iterable[CheckResult]:
    if isinstance(result, SelectResult):
        return result.chosen.comparisons if result.chosen else ()
    return filter(None, result.rows or (result,)) if isinstance(result, CheckResult) else ()


def _deciding(result: StepResult, case: Outcome) -> Iterable[CheckResult]:
    """A choice counts where a load makes it. A place along a beam may well be negative."""
    if isinstance(result, ChooseResult):
        return (own for own in result.reasons if _has_load(_in_order(own.step.comparison)[0], case))
    return _comparisons(result)


def _has_load(tree: Tree, case: Outcome) -> bool:
    return any(unit.dimension.mass for unit in filter(None, map(case.method.units.get, tree.names)))


def _met_by_sign(check: CheckResult, case: Outcome) -> bool:
    """Its size is above its limit, and no other check of this load case is about the other end."""
    comparison = check.step.comparison
    if not (check.passed and check.actual and check.limit) or comparison.relation in "=≠":
        return False
    is_upper = comparison.relation in "<≤"
    low, high = (check.actual.value, check.limit.value) if is_upper else (check.limit.value, check.actual.value)
    small, large = _in_order(comparison)
    if check.step.unit.zero is not None or sign(high.exact) <= 0 or compare(-low.exact, high.exact) <= 0:
        return False
    if isinstance(ungrouped(small), Negation) or not small.names:  # a lower limit, and meant to be negative
        return False
    made = (own for result in case.steps for own in _comparisons(result) if own.passed is not None)
    others = [_in_order(other) for other in {own.step.comparison for own in made} - {comparison}]
    is_bounded = any(_holds(small, tree) for lower, upper in others for tree in (upper, *_without_sign(lower)))
    return not (is_bounded or (not is_upper and any(_holds(large, lower) for lower, _upper in others)))


def _in_order(comparison: Comparison) -> tuple[Tree, Tree]:
    sides = comparison.left, comparison.right
    return sides if comparison.relation in "<≤" else (sides[1], sides[0])


def _holds(value: Tree, tree: Tree) -> bool:
    return bool(value.names) and set(value.names) <= set(tree.names)


def _without_sign(tree: Tree) -> Iterator[Tree]:
    return (node for node in walk(tree) if isinstance(node, Negation) or _is_size(node))


def _is_size(tree: Tree) -> bool:
    match ungrouped(tree):
        case Call("abs" | "sqrt"):
            return True
        case Apply(body=body):
            return _is_size(body)
    return False


def _parts(step: Step | NamedStep) -> Iterator[Tree]:
    if isinstance(step, FormulaStep) and step.numbers_in is None:
        yield from walk(step.tree)
    elif isinstance(step, CheckStep):
        yield from (*walk(step.comparison.left), *walk(step.comparison.right))


def _is_extreme(node: Tree, functions: Collection[str]) -> TypeGuard[Call | Total | Calculus]:
    return isinstance(node, Call | Total | Calculus) and node.function in functions


def _passes_over(node: Call | Total | Calculus, case: Outcome) -> bool:
    """The largest of some loads, whose smallest no step asks for. A constant among them cuts off the negative ones."""
    among = node.arguments if isinstance(node, Call) else (node.inner,)
    if all(map(_is_size, among)) or not all(tree.names for tree in among) or not _has_load(node, case):
        return False
    parts = (part for step in case.method.steps for part in _parts(step))
    if any(_is_extreme(part, _OPPOSITE.values()) and _holds(node, part) for part in parts):
        return False
    state = replace(after(case), work=Work(hurried=True))
    least = known(replace(node, function=_OPPOSITE[node.function]), state)
    if least is None or sign(least) >= 0:
        return False
    most = known(node, state)
    return most is not None and compare(-least, most) > 0
