"""A negative value keeps to any upper limit. So a design that is far off may meet a check by its sign."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from reporter.engine.doubts import unless_accepted
from reporter.engine.steps.formula import numbers_of
from reporter.formula.doubts import NEGATIVE
from reporter.formula.exact import Exact, compare, evaluate, sign
from reporter.formula.tree import (
    Call,
    Constant,
    Multiplication,
    Name,
    Negation,
    Power,
    Sum,
    Tree,
    children,
    ungrouped,
    walk,
)
from reporter.messages import Message, _
from reporter.model.method import Method, checks_given, names_given, names_used
from reporter.model.steps import CheckStep, FormulaStep, NamedStep, Step
from reporter.results.outcome import Outcome
from reporter.results.printed import printed_lines
from reporter.results.steps import CheckResult, ChooseResult, ColumnResult, FormulaResult, UseResult
from reporter.results.values import Line, Note


def negatives(cases: Sequence[Outcome], handed_on: Collection[str]) -> Iterable[Note]:
    return dict.fromkeys(note for case in cases for note in _of_case(case, handed_on))


def _of_case(case: Outcome, handed_on: Collection[str]) -> Iterator[Note]:
    counting = _counting_with_sign(case, handed_on)
    differences: set[Exact] = set()  # the values that a subtraction has made negative
    is_turned = False
    for result in case.steps:
        if isinstance(result, UseResult):
            use = result.step
            taken = {name.removeprefix(f"{use.name}.") for name in counting if name in use.gives}
            for note in _of_case(result.outcome, taken):
                yield unless_accepted(Note(note.code, note.text, note.level, use.place), use.accepted)
        elif isinstance(result, FormulaResult | ChooseResult | ColumnResult | CheckResult):
            turned = [_divides_by_shortfall(line, differences) for line in printed_lines(result)]
            counts = result.passed if isinstance(result, CheckResult) else result.step.name in counting
            if any(turned) and counts:
                is_turned = True
                yield _doubt(result.step, _("It divides by a difference that is negative. The formula may not hold."))
            elif isinstance(result, CheckResult) and not is_turned and _met_by_sign(result, case.method):
                yield _doubt(result.step, _("This is met only by its minus sign. Use abs if the size counts."))


def _doubt(step: NamedStep | CheckStep, text: Message) -> Note:
    subject = step.label.symbol if isinstance(step, NamedStep) else step.text
    said = _("{subject}: {text}", subject=subject, text=text)
    return unless_accepted(Note(NEGATIVE, said, "doubt", step.place), step.accepted)


def _counting_with_sign(case: Outcome, handed_on: Collection[str]) -> set[str]:
    """The names whose sign reaches a check that is met, or a later calculation."""
    found, met = set(handed_on), {check.name for check in case.checks if check.passed}
    for step in reversed(case.method.steps):
        if met.intersection(checks_given(step)) or found.intersection(names_given(step)):
            found.update(_signed_names(step))
    return found


def _signed_names(step: Step) -> Iterable[str]:
    match step:
        case FormulaStep():
            trees = [step.tree]
        case CheckStep():
            trees = [step.comparison.left, step.comparison.right]
        case _:
            return names_used(step)
    return (node.name for tree in trees for node in _signed(tree) if isinstance(node, Name))


def _signed(tree: Tree) -> Iterator[Tree]:
    """The parts whose sign is not taken away."""
    match tree:
        case Call("abs"):
            return
        case Power(_, Constant(exponent)) if exponent.number % 2 == 0:
            return
    yield tree
    yield from (node for child in children(tree) for node in _signed(child))


def _divides_by_shortfall(line: Line, differences: set[Exact]) -> bool:
    """A difference over another is a slope, which may have any sign. The line's own value joins the `differences`."""

    def is_negative(tree: Tree) -> bool:
        return sign(evaluate(tree, numbers_of(line.operands, line.numbers_in))) < 0

    def is_shortfall(tree: Tree) -> bool:
        if isinstance(tree, Name):
            return line.operands[tree.name].exact in differences
        return _is_difference(tree) and is_negative(tree)

    if sign(line.value.exact) < 0 and any(map(is_shortfall, _signed(line.tree))):
        differences.add(line.value.exact)
    return any(
        any(is_shortfall(part) for side, factor in node.factors if side < 0 for part in _factors(factor))
        and not any(_is_difference(part) for side, factor in node.factors if side > 0 for part in _factors(factor))
        and is_negative(node)
        for node in _signed(line.tree)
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


def _met_by_sign(check: CheckResult, method: Method) -> bool:
    """Its size is above the upper limit, and no other check is about that value."""
    step = check.step
    if step.comparison.relation not in "<≤" or step.unit.zero is not None or _is_limit(step.comparison.left):
        return False
    rows = (row for row in check.rows or (check,) if row and row.passed)
    sides = ((row.actual.value.exact, row.limit.value.exact) for row in rows if row.actual and row.limit)
    if not (check.passed and any(sign(limit) > 0 and compare(-actual, limit) > 0 for actual, limit in sides)):
        return False
    others = (other for other in method.steps if isinstance(other, CheckStep) and other is not step)
    return not any(_bounds_below(other, step.comparison.left) for other in others)


def _is_limit(tree: Tree) -> bool:
    inner = ungrouped(tree)
    return isinstance(inner, Negation) or not inner.names


def _bounds_below(check: CheckStep, value: Tree) -> bool:
    lower, upper = check.comparison.left, check.comparison.right
    lower, upper = (lower, upper) if check.comparison.relation in "<≤" else (upper, lower)
    turned = (node for node in walk(lower) if isinstance(node, Negation) or next(_signed(node), None) is None)
    return any(set(value.names) <= set(tree.names) for tree in (upper, *turned))
