"""Where a formula changes from one branch to another, and the smooth formula that holds between two such places."""

import math
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import combinations, pairwise

import sympy

from reporter.formula.analysis.compiled import guarded
from reporter.formula.analysis.numeric import Stretch
from reporter.formula.analysis.symbolic import sum_of
from reporter.formula.exact import Exact, compare, evaluate, fraction, holds, rational, sign
from reporter.formula.functions import Takes
from reporter.formula.tree import (
    Call,
    Constant,
    Group,
    If,
    Multiplication,
    Negation,
    Power,
    Sum,
    Tree,
    comparisons_of,
    enclosed,
    rebuilt,
    ungrouped,
    walk,
    whole,
)

_MOST_SWITCHES = 40
_MOST_BREAKS = 12


def smooth_at(tree: Tree, variable: str, values: Mapping[str, Exact]) -> Tree:
    """The branches that these values take."""

    def part(inner: Tree) -> Tree:
        return smooth_at(inner, variable, values)

    def counted(count: Tree) -> Tree:
        number = int(fraction(evaluate(count, values)))
        return whole(number) if number >= 0 else Group(Negation(whole(-number)))

    match tree:
        case If(condition, then, otherwise):
            return enclosed(part(then if holds(condition, values) else otherwise))
        case _ if variable not in tree.names:
            pass
        case Call("abs", (inner,)):
            return enclosed(part(inner) if sign(evaluate(inner, values)) >= 0 else Negation(enclosed(part(inner))))
        case Call("min" | "max", arguments):
            value = evaluate(tree, values)
            return enclosed(part(next(a for a in arguments if not compare(evaluate(a, values), value))))
        case Call("mod", (number, step)):
            count = counted(Call("floor", (_ratio(number, step),)))
            return Group(Sum(((1, part(number)), (-1, Multiplication(((1, count), (1, enclosed(part(step)))))))))
        case Call(takes=Takes.WHOLE | Takes.SIGN):
            return counted(tree)
    return rebuilt(tree, part)


def _without_zeros(tree: Tree) -> Tree:
    """Where a load does not act yet, max(x − a, 0) leaves a 0 that has no unit. Its term goes."""

    def is_zero(part: Tree) -> bool:
        return isinstance(found := ungrouped(part), Constant) and found.quantity == whole(0).quantity

    match tree := rebuilt(tree, _without_zeros):
        case Negation(inner) if is_zero(inner):
            return whole(0)
        case Power(base, Constant(exponent)) if is_zero(base) and exponent.number > 0:
            return whole(0)
        case Multiplication(factors) if any(way > 0 and is_zero(factor) for way, factor in factors):
            return whole(0)
        case Sum(terms) if len(kept := [(way, term) for way, term in terms if not is_zero(term)]) < len(terms):
            return sum_of(kept) if kept else whole(0)
    return tree


def _ratio(one: Tree, other: Tree) -> Tree:
    return Multiplication(((1, one), (-1, other)))


def _switches(tree: Tree) -> Iterator[Tree]:
    """Each is a whole number that changes where the formula changes its branch."""

    def order(one: Tree, other: Tree) -> Tree:
        return Call("sign", (Sum(((1, one), (-1, other))),))

    for node in walk(tree):
        match node:
            case If(condition):
                yield from (order(test.left, test.right) for test in comparisons_of(condition))
            case Call("abs", arguments):
                yield Call("sign", arguments)
            case Call("min" | "max", arguments):
                yield from (order(*pair) for pair in combinations(arguments[:_MOST_SWITCHES], 2))
            case Call("mod", (number, step)):
                yield Call("floor", (_ratio(number, step),))
            case Call(takes=Takes.WHOLE | Takes.SIGN):
                yield node


def pieces(stretch: Stretch, tree: Tree, low: Exact, high: Exact) -> list[tuple[Exact, Exact, Tree]]:
    """From the samples that the stretch has taken. Empty if there are too many to print."""
    switches = [guarded(stretch.compiler.curve(switch)) for switch in dict.fromkeys(_switches(tree))]
    if len(switches) > _MOST_SWITCHES:
        return []

    def state(x: float) -> list[object]:
        return [switch(x) for switch in switches]

    breaks, near = [low], 1e-11 * (stretch.high - stretch.low)
    for (a, before), (b, after) in pairwise((x, state(x)) for x in sorted(stretch.samples) if switches):
        while before != after and b - a > stretch.narrowest / 100:
            a, b = ((a + b) / 2, b) if state((a + b) / 2) == before else (a, (a + b) / 2)
        if before != after and float(breaks[-1]) + near < b < stretch.high - near:
            breaks.append(next(likely_places(b, stretch, stretch.values.values())))
        if len(breaks) > _MOST_BREAKS:
            return []
    found: list[tuple[Exact, Exact, Tree]] = []
    for start, end in pairwise([*breaks, high]):
        inside = {**stretch.values, stretch.variable: (5 * start + 4 * end) / 9}
        smooth = ungrouped(_without_zeros(smooth_at(tree, stretch.variable, inside)))
        found.append((found.pop()[0] if found and found[-1][2] == smooth else start, end, smooth))
    return found


def likely_places(x: float, stretch: Stretch, known: Iterable[Exact]) -> Iterator[Exact]:
    """The exact numbers that a float may stand for, the simplest first."""
    near = 100 * stretch.narrowest
    yield from (value for value in known if abs(float(value) - x) <= near)
    for scale, most in ((sympy.S.One, 10**4), (sympy.pi, 3600)):
        simple = Fraction(x / float(scale)).limit_denominator(most)
        if abs(float(simple) * float(scale) - x) <= near:
            yield rational(simple) * scale
    if math.isclose(short := float(f"{x:.9g}"), x, rel_tol=0, abs_tol=near / 10):
        yield rational(Fraction(repr(short)))
    yield rational(Fraction(repr(x)))
