"""A formula that divides by a difference, such as 1 − σ/R, no longer holds once that is negative."""

from collections.abc import Iterator

from reporter.engine.steps.formula import numbers_of
from reporter.formula.dimensions import constant
from reporter.formula.exact import Exact, evaluate, sign
from reporter.formula.tree import Constant, Multiplication, Name, Power, Sum, Tree, ungrouped, walk
from reporter.quantities.dimension import LENGTH
from reporter.results.values import Line


def divides_by_shortfall(line: Line, differences: set[Exact]) -> bool:
    """A difference over another is a slope, which may have any sign. One over 1 − x is none.

    `differences` are the values that a subtraction has made negative. The line's own value joins them.
    """

    def is_negative(tree: Tree) -> bool:
        return sign(evaluate(tree, numbers_of(line.operands, line.numbers_in))) < 0

    def is_shortfall(tree: Tree) -> bool:
        if isinstance(tree, Name):
            return line.operands[tree.name].exact in differences
        return is_difference(tree) and not _is_resonance(tree, line) and is_negative(tree)

    def divides(tree: Tree) -> bool:
        factors = list(_factors(tree, 1))
        below = [part for side, part in factors if side < 0 and is_shortfall(part)]
        is_slope = any(side > 0 and (is_difference(part) or is_shortfall(part)) for side, part in factors)
        return any(_is_from_one(part) or not is_slope for part in below)

    if sign(line.value.exact) < 0 and any(map(is_shortfall, walk(line.tree))):
        differences.add(line.value.exact)
    products = [node for node in walk(line.tree) if isinstance(node, Multiplication)]
    within = {id(ungrouped(factor)) for node in products for _side, factor in node.factors}
    powers = (node for node in walk(line.tree) if isinstance(node, Power) and id(node) not in within)
    return any(map(divides, products)) or any(map(divides, powers))


def _factors(tree: Tree, side: int) -> Iterator[tuple[int, Tree]]:
    """Those that keep their sign, each with −1 if it stands under a stroke or has a negative exponent."""
    match inner := ungrouped(tree):
        case Multiplication(factors):
            yield from (part for own, factor in factors for part in _factors(factor, min(side, own)))
        case Power(base, exponent) if (power := constant(exponent)) and power % 2 == 1:
            yield from _factors(base, side if power > 0 else -1)
        case _:
            yield side, inner


def is_difference(tree: Tree) -> bool:
    return isinstance(tree, Sum) and any(side < 0 for side, _term in tree.terms)


def _is_from_one(tree: Tree) -> bool:
    return isinstance(tree, Sum) and constant(tree.terms[0][1]) == 1


def _is_resonance(tree: Tree, line: Line) -> bool:
    """1 − η² is negative above it, and the formula still holds. No length or load is squared there."""
    squares = (n for n in walk(tree) if isinstance(n, Power) and isinstance(n.exponent, Constant))
    squared = [line.operands[name].unit.dimension for n in squares for name in n.base.names]
    return bool(squared) and not any(dimension == LENGTH or dimension.mass for dimension in squared)
