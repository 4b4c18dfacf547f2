"""Derivatives and antiderivatives as trees that can be printed.

A clock would make a report depend on the machine. So SymPy's time is bounded by what it gets: a small formula of a kind
that it always finishes. The caller holds each result against the numeric value.
"""

import math
from collections.abc import Iterator
from functools import cache

import sympy

from reporter.formula.analysis.symbolic import Atoms, from_sympy, quotient, sum_of, to_sympy
from reporter.formula.exact import Exact
from reporter.formula.tree import Call, Comparison, If, Multiplication, Name, Tree, walk, whole

_MOST_NODES = 150
_MOST_TERMS = 200  # of a product, once it is multiplied out
_MOST_PRINTED = 60  # operations
_WAVES = (sympy.sin, sympy.cos, sympy.exp, sympy.sinh, sympy.cosh)
_X, _U = sympy.Symbol("x"), sympy.Symbol("u")


def is_small(tree: Tree, allowance: int = 1) -> bool:
    """What is not printed gets a larger `allowance`."""
    return sum(1 for _node in walk(tree)) <= _MOST_NODES * allowance


def _trees(atoms: Atoms) -> dict[Exact, Tree]:
    return {symbol: tree for tree, symbol in atoms.items()}


def derivative(tree: Tree, variable: str) -> Tree | None:
    """On each side of a step or a kink, it is that side's."""
    atoms: Atoms = {Name(variable): _X}
    expression = to_sympy(tree, variable, atoms)
    slope = sympy.diff(expression, _X)
    for part, symbol in list(atoms.items())[1:]:
        if variable in part.names:
            if (inner := _of_branches(part, variable)) is None:
                return None
            if inner != whole(0):
                slope += sympy.diff(expression, symbol) * atoms.setdefault(inner, sympy.Symbol(f"a{len(atoms):02}"))
    return from_sympy(slope, _trees(atoms))


def _of_branches(tree: Tree, variable: str) -> Tree | None:
    match tree:
        case If(condition, then, otherwise):
            yes, no = derivative(then, variable), derivative(otherwise, variable)
            return yes and no and If(condition, yes, no)
        case Call("abs", (inner,)):
            slope = derivative(inner, variable)
            return slope and Multiplication(((1, Call("sign", (inner,))), (1, slope)))
        case Call("min" | "max" as function, (first, *others)) if others:
            rest = Call(function, tuple(others))
            test = Comparison(first, "≤" if function == "min" else "≥", rest)
            return _of_branches(If(((test,),), first, rest), variable)
        case Call("min" | "max", (first,)):
            return derivative(first, variable)
        case Call("mod", (number, step)):
            count = Call("floor", (quotient([(1, number), (-1, step)]),))
            return derivative(sum_of([(1, number), (-1, Multiplication(((1, step), (1, count))))]), variable)
        case Call("floor" | "ceil" | "round" | "sign"):
            return whole(0)
    return None


def antiderivatives(tree: Tree, variable: str, start: Tree) -> Iterator[Tree]:
    """Candidates, the shortest first. A logarithm is that of a ratio to the value at `start`, which has no unit."""
    atoms: Atoms = {Name(variable): _X}
    expression = to_sympy(tree, variable, atoms) if is_small(tree) else None
    if expression is None or any(variable in part.names for part in list(atoms)[1:]):
        return
    origin = atoms.setdefault(start, sympy.Symbol("start"))
    for keeps_form in (True, False):
        found = _integrated(expression, origin, keeps_form)
        if found is not None and sympy.count_ops(found) <= _MOST_PRINTED and (back := from_sympy(found, _trees(atoms))):
            yield back


def _integrated(expression: Exact, start: Exact, keeps_form: bool) -> Exact | None:
    """If it `keeps_form`, (x − a)² gives (x − a)³/3. Else it is multiplied out."""
    factor, rest = expression.as_independent(_X, as_Add=False)
    if rest.is_Add:
        parts = [_integrated(term, start, keeps_form) for term in rest.args]
        return None if None in parts else factor * sympy.Add(*parts)
    nodes = [node for node in sympy.preorder_traversal(rest) if node.has(_X) and (node.is_Pow or node.is_Function)]
    inner = {node.args[0] for node in nodes if keeps_form or not (node.is_Pow and node.exp in range(9))} - {_X}
    if len(inner) > 1 or _terms(rest) > _MOST_TERMS:
        return None
    argument = inner.pop() if inner else _X
    slope = sympy.diff(argument, _X)
    if slope.has(_X) or slope == 0:
        return None
    rest = rest.xreplace({argument: _U}).xreplace({_X: (_U - argument.xreplace({_X: 0})) / slope})
    like: dict[Exact, Exact] = {}
    for term in sympy.Add.make_args(sympy.expand(rest, power_exp=False, power_base=False, log=False)):
        coefficient, basic = term.as_independent(_U, as_Add=False)
        like[basic] = like.get(basic, 0) + coefficient
    total = sympy.S.Zero
    for basic, coefficient in like.items():
        found = sympy.log(_U / argument.xreplace({_X: start})) if basic == 1 / _U else _basic(basic)
        if found is None:
            return None
        total += coefficient * found
    return (factor * total / slope).xreplace({_U: argument})


def _terms(expression: Exact) -> float:
    """A bound on their number, once it is multiplied out."""
    if expression.is_Add or expression.is_Mul:
        return (sum if expression.is_Add else math.prod)(map(_terms, expression.args))
    if expression.is_Pow and expression.exp.is_Rational:
        return float(min(_terms(expression.base) + (expression.base == _X) / 2, 1e3) ** abs(float(expression.exp)))
    return max(map(_terms, expression.args), default=1)


@cache
def _basic(term: Exact) -> Exact | None:
    """A power of u, or a low one times a sine, a cosine or the like, or the square of one of those."""
    powers = {base: power for base, power in term.as_powers_dict().items() if base != 1}
    if term.has(sympy.exp):
        powers[sympy.exp(_U)] = powers.pop(sympy.E, _U) / _U
    own = sympy.S(powers.pop(_U, 0))
    waves = all(base.func in _WAVES and base.args == (_U,) and power in (1, 2) for base, power in powers.items())
    if not (waves and own.is_Rational) or sum(powers.values()) > 2 or (powers and own not in range(3)):
        return None
    if len(powers) > 1 and (own or term.has(sympy.sinh, sympy.cosh)):
        return None
    found = sympy.integrate(term, _U)
    return None if found.has(sympy.Integral, sympy.Piecewise) else found
