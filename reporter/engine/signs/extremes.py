"""The largest of some loads may pass over a negative one that is larger in size."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from reporter.engine.formulas.lines import known
from reporter.engine.state import State, Work
from reporter.engine.steps.formula import numbers_of
from reporter.formula.dimensions import constant
from reporter.formula.doubts import NEGATIVE, Doubt
from reporter.formula.exact import Exact, compare, evaluate, fraction, sign
from reporter.formula.tree import Apply, Calculus, Call, Tree, ungrouped, walk
from reporter.messages import _
from reporter.results.values import Line, Value

LARGER_IN_SIZE = Doubt(
    NEGATIVE, _("The largest value is taken, but a negative one is larger in size. Use abs if the size counts.")
)


def is_negative_load(value: Value) -> bool:
    return bool(value.unit.dimension.mass) and sign(value.exact) < 0


def is_size(tree: Tree) -> bool:
    match ungrouped(tree):
        case Call("abs" | "sqrt"):
            return True
        case Apply(body=body):
            return is_size(body)
    return False


def heeded(lines: Collection[Line]) -> set[Exact]:
    """What `min` gives in these lines, and what `max` holds against zero."""
    found = {min(values, key=fraction) for line in lines for _call, values in _calls("min", line)}
    cut_off = (
        values for line in lines for call, values in _calls("max", line) if 0 in [*map(constant, call.arguments)]
    )
    return found.union(*cut_off)


def passes_over(line: Line, asked_for: Collection[Exact], ratios: Collection[Exact]) -> bool:
    """Unless an end is `asked_for` elsewhere. A constant that is not positive is there to cut off negative values.

    `ratios` count as loads too.
    """
    for call, values in _calls("max", line):
        least, most = min(values, key=fraction), max(values, key=fraction)
        if sign(least) >= 0 or compare(-least, most) <= 0 or least in asked_for or most in asked_for:
            continue
        floors = [value for tree, value in zip(call.arguments, values, strict=True) if not tree.names]
        operands = [line.operands[name] for name in call.arguments[values.index(least)].names]
        beside = call.arguments[values.index(most)].names
        if any(is_negative_load(line.operands[name]) for name in beside if line.operands[name] in operands):
            continue  # max(σ/R_t, −σ/R_c)
        if floors and all(sign(floor) > 0 for floor in floors) and any(map(is_negative_load, operands)):
            return True
        if not floors and (least in ratios or any(line.operands[name].unit.dimension.mass for name in call.names)):
            return True
    return False


def _calls(function: str, line: Line) -> Iterator[tuple[Call, list[Exact]]]:
    for node in walk(line.tree):
        if isinstance(node, Call) and node.function == function:
            numbers = numbers_of(line.operands, line.numbers_in)
            yield node, [evaluate(tree, numbers) for tree in node.arguments]


def maxima(trees: Iterable[Tree], all_trees: Iterable[Tree]) -> list[Calculus]:
    """Those of a formula that has a sign, and whose minimum is not asked for."""
    found = [node for node in _along("maximum", trees) if not is_size(node.inner)]
    minima = [set(node.names) for node in _along("minimum", all_trees)] if found else []
    return [node for node in found if not any(set(node.names) <= names for names in minima)]


def _along(function: str, trees: Iterable[Tree]) -> Iterator[Calculus]:
    nodes = (node for tree in trees if not tree.is_plain for node in walk(tree))
    return (node for node in nodes if isinstance(node, Calculus) and node.function == function)


def passes_over_along(maximum: Calculus, state: State) -> bool:
    named = (state.values.get(name) or state.columns.get(name) for name in maximum.names)
    if not (maximum.unit.dimension.mass or any(own and own.unit.dimension.mass for own in named)):
        return False
    state = replace(state, work=Work(hurried=True))
    least = known(replace(maximum, function="minimum"), state)
    if least is None or sign(least) >= 0:
        return False
    most = known(maximum, state)
    return most is not None and compare(-least, most) > 0
