"""Closed forms for an equation's unknown, as trees that can be printed.

Where the unknown stands once, the operations around it are undone, which keeps the author's form. Otherwise SymPy
solves, but only a small polynomial of a kind that it always finishes.
"""

from collections.abc import Iterator
from fractions import Fraction

import sympy

from reporter.formula.analysis.symbolic import from_sympy, quotient, sum_of, to_sympy
from reporter.formula.dimensions import constant
from reporter.formula.exact import Exact
from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.tree import (
    Call,
    Comparison,
    Group,
    Multiplication,
    Name,
    Negation,
    Power,
    Sum,
    Tree,
    names,
    walk,
    whole,
)

_MOST_NODES = 40
_MOST_DEGREE = 8


def closed_forms(equation: Comparison, unknown: str) -> Iterator[Tree]:
    """Candidates. The caller keeps the one whose value is the root in the range."""
    nodes = [*walk(equation.left), *walk(equation.right)]
    if nodes.count(Name(unknown)) == 1:
        side, other = equation.left, equation.right
        yield from _undone(side, other, unknown) if unknown in names(side) else _undone(other, side, unknown)
    elif len(nodes) <= _MOST_NODES:
        yield from _polynomial_roots(equation, unknown)


def _undone(side: Tree, other: Tree, unknown: str) -> Iterator[Tree]:
    """Solutions of side = other, where only `side` holds the unknown."""
    steps: list[tuple[Tree, Tree]] = []
    match side:
        case Name():
            yield other
        case Group(inner):
            steps = [(inner, other)]
        case Negation(inner):
            steps = [(inner, Negation(other))]
        case Sum(parts) | Multiplication(parts):
            sign, inner = next((sign, part) for sign, part in parts if unknown in names(part))
            moved = [(1, other), *((-power, part) for power, part in parts if part is not inner)]
            moved = [(power * sign, part) for power, part in moved]
            steps = [(inner, sum_of(moved) if isinstance(side, Sum) else quotient(moved))]
        case Power(base, exponent) if unknown in names(base):
            root = _root(other, exponent)
            steps = [(base, root), (base, Negation(root)), (base, Negation(_root(Negation(other), exponent)))]
        case Power(base, exponent):
            steps = [(exponent, quotient([(1, Call("ln", (other,))), (-1, Call("ln", (base,)))]))]
        case Call(function, (inner,), takes=Takes.ROOT):
            steps = [(inner, Power(other, whole(FUNCTIONS[function].degree)))]
        case Call("abs", (inner,)):
            steps = [(inner, other), (inner, Negation(other))]
        case Call("log10", (inner,)):
            steps = [(inner, Power(whole(10), other))]
        case Call(function, (inner,)) if inverse := FUNCTIONS[function].inverse:
            steps = [(inner, Call(inverse, (other,)))]
    for inner, rest in steps:
        yield from _undone(inner, rest, unknown)


def _root(radicand: Tree, exponent: Tree) -> Tree:
    if constant(exponent) == 2:
        return Call("sqrt", (radicand,))
    return Power(radicand, quotient([(1, whole(1)), (-1, exponent)]))


def _polynomial_roots(equation: Comparison, unknown: str) -> Iterator[Tree]:
    atoms: dict[Tree, Exact] = {Name(unknown): sympy.Symbol("x")}
    difference = Sum(((1, equation.left), (-1, equation.right)))
    if _degree(difference, unknown) > _MOST_DEGREE:
        return
    numerator, _denominator = sympy.together(to_sympy(difference, unknown, atoms)).as_numer_denom()
    polynomial = numerator.as_poly(atoms[Name(unknown)])
    if polynomial is None or polynomial.is_zero or polynomial.has(sympy.zoo, sympy.nan):
        return
    spacing, reduced = polynomial.terms_gcd()[1].deflate()
    if reduced.degree() not in (1, 2) or sympy.count_ops(reduced.as_expr()) > 2 * _MOST_NODES:
        return
    trees = {symbol: tree for tree, symbol in atoms.items()}
    for solution in sympy.roots(reduced):
        tree = from_sympy(sympy.together(solution), trees)
        if tree is not None:
            root = tree if spacing == (1,) else _root(tree, whole(spacing[0]))
            yield from (root, Negation(root))


def _degree(tree: Tree, unknown: str) -> Fraction | int:
    """A bound on the degree over a common denominator. It is beyond the limit for what is no polynomial."""
    if unknown not in names(tree):
        return 0
    match tree:
        case Name():
            return 1
        case Group(inner) | Negation(inner):
            return _degree(inner, unknown)
        case Sum(parts) | Multiplication(parts):
            return sum(_degree(part, unknown) for _sign, part in parts)
        case Power(base, exponent) if (power := constant(exponent)) and power.denominator == 1:
            return _degree(base, unknown) * abs(power)
    return _MOST_DEGREE + 1
