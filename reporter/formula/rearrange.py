"""Closed forms for an equation's unknown, as trees that can be printed.

Where the unknown stands once, the operations around it are undone, which keeps the author's form. Otherwise SymPy
solves, but only a small polynomial of a kind that it always finishes.
"""

from collections.abc import Iterator
from fractions import Fraction

import sympy

from reporter.formula.dimensions import constant
from reporter.formula.exact import Exact, rational
from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.tree import (
    Call,
    Comparison,
    Constant,
    Group,
    Multiplication,
    Name,
    Negation,
    Pi,
    Power,
    Sum,
    Tree,
    names,
    ungrouped,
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
            steps = [(inner, _sum(moved) if isinstance(side, Sum) else _quotient(moved))]
        case Power(base, exponent) if unknown in names(base):
            root = _root(other, exponent)
            steps = [(base, root), (base, Negation(root)), (base, Negation(_root(Negation(other), exponent)))]
        case Power(base, exponent):
            steps = [(exponent, _quotient([(1, Call("ln", (other,))), (-1, Call("ln", (base,)))]))]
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
    return Power(radicand, _quotient([(1, whole(1)), (-1, exponent)]))


def _sum(terms: list[tuple[int, Tree]]) -> Tree:
    (sign, first), *rest = sorted([t for t in terms if t[1] != whole(0)] or [(1, whole(0))], key=lambda t: -t[0])
    first = first if sign > 0 else Negation(first)
    return Sum(((1, first), *rest)) if rest else first


def _quotient(factors: list[tuple[int, Tree]]) -> Tree:
    """One fraction, with no fraction inside it."""
    flat: list[tuple[int, Tree]] = []
    for sign, factor in factors:
        inner = ungrouped(factor)
        flat += (
            [(sign * power, part) for power, part in inner.factors]
            if isinstance(inner, Multiplication)
            else [(sign, inner)]
        )
    above = [(1, part) for sign, part in flat if sign > 0 and part != whole(1)] or [(1, whole(1))]
    parts = (*above, *((-1, part) for sign, part in flat if sign < 0 and part != whole(1)))
    return Multiplication(parts) if len(parts) > 1 else parts[0][1]


def _polynomial_roots(equation: Comparison, unknown: str) -> Iterator[Tree]:
    atoms: dict[Tree, Exact] = {Name(unknown): sympy.Symbol("x")}
    difference = Sum(((1, equation.left), (-1, equation.right)))
    if _degree(difference, unknown) > _MOST_DEGREE:
        return
    numerator, _denominator = sympy.together(_symbolic(difference, unknown, atoms)).as_numer_denom()
    polynomial = numerator.as_poly(atoms[Name(unknown)])
    if polynomial is None or polynomial.is_zero or polynomial.has(sympy.zoo, sympy.nan):
        return
    spacing, reduced = polynomial.terms_gcd()[1].deflate()
    if reduced.degree() not in (1, 2) or sympy.count_ops(reduced.as_expr()) > 2 * _MOST_NODES:
        return
    trees = {symbol: tree for tree, symbol in atoms.items()}
    for solution in sympy.roots(reduced):
        tree = _tree(sympy.together(solution), trees)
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


def _symbolic(tree: Tree, unknown: str, atoms: dict[Tree, Exact]) -> Exact:
    """Every part without the unknown becomes one symbol, so it comes back as the author wrote it."""
    tree = ungrouped(tree)
    if isinstance(tree, Constant) and not tree.quantity.unit.text and tree.quantity.number in range(100):
        return rational(tree.quantity.number)
    if unknown not in names(tree) or isinstance(tree, Name):
        return atoms.setdefault(tree, sympy.Symbol(f"a{len(atoms):02}"))
    match tree:
        case Negation(inner):
            return -_symbolic(inner, unknown, atoms)
        case Sum(terms):
            return sympy.Add(*(sign * _symbolic(term, unknown, atoms) for sign, term in terms))
        case Multiplication(factors):
            return sympy.Mul(*(_symbolic(factor, unknown, atoms) ** sign for sign, factor in factors))
    assert isinstance(tree, Power)
    return _symbolic(tree.base, unknown, atoms) ** rational(constant(tree.exponent) or 0)


def _tree(value: Exact, trees: dict[Exact, Tree]) -> Tree | None:
    if value in trees or value is sympy.pi:
        return trees.get(value, Pi())
    if value.could_extract_minus_sign() and not value.is_Add:
        inner = _tree(-value, trees)
        return inner and Negation(inner)
    if value.is_Integer:
        return whole(int(value))
    above, below = sympy.fraction(value)
    if value.is_Add:
        signed = [(-1, -term) if term.could_extract_minus_sign() else (1, term) for term in value.as_ordered_terms()]
    elif below != 1:
        signed = [(1, above), (-1, below)]
    elif value.is_Mul or value.is_Pow:
        signed = [(1, part) for part in (value.args if value.is_Pow else value.as_ordered_factors())]
    else:
        return None
    parts = [(sign, tree) for sign, part in signed if (tree := _tree(part, trees))]
    if len(parts) < len(signed):
        return None
    if value.is_Pow and below == 1:
        return Call("sqrt", (parts[0][1],)) if value.exp == sympy.S.Half else Power(parts[0][1], parts[1][1])
    return _sum(parts) if value.is_Add else _quotient(parts)
