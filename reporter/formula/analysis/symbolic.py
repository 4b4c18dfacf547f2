"""A tree as a SymPy expression in one symbol, and back. No text passes either way."""

import sympy

from reporter.formula.dimensions import constant
from reporter.formula.exact import Exact, rational
from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.tree import Call, Constant, Multiplication, Negation, Pi, Power, Sum, Tree, ungrouped, whole

Atoms = dict[Tree, Exact]

_SMOOTH = {
    name: getattr(sympy, "log" if name == "ln" else name)
    for name in ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "ln")
}
_NAMES = {function: name for name, function in _SMOOTH.items()}


def sum_of(terms: list[tuple[int, Tree]]) -> Tree:
    (sign, first), *rest = sorted([t for t in terms if t[1] != whole(0)] or [(1, whole(0))], key=lambda t: -t[0])
    first = first if sign > 0 else Negation(first)
    return Sum(((1, first), *rest)) if rest else first


def quotient(factors: list[tuple[int, Tree]]) -> Tree:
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


def _is_zero(tree: Tree) -> bool:
    return isinstance(inner := ungrouped(tree), Constant) and not inner.quantity.number


def to_sympy(tree: Tree, unknown: str, atoms: Atoms) -> Exact:
    """Every part without the unknown becomes one symbol, so it comes back as the author wrote it.

    So does a part that is not smooth, such as an `if`.
    """

    def part(inner: Tree) -> Exact:
        return to_sympy(inner, unknown, atoms)

    match tree := ungrouped(tree):
        case Constant(quantity) if not quantity.unit.text and quantity.number in range(100):
            return rational(quantity.number)
        case Constant(quantity) if not quantity.number and quantity.unit.zero is None:
            return sympy.S.Zero
        case Multiplication(factors) if any(sign > 0 and _is_zero(factor) for sign, factor in factors):
            return sympy.S.Zero
        case _ if unknown not in tree.names:
            pass
        case Negation(inner):
            return -part(inner)
        case Sum(terms):
            return sympy.Add(*(sign * part(term) for sign, term in terms))
        case Multiplication(factors):
            return sympy.Mul(*(part(factor) ** sign for sign, factor in factors))
        case Power(base, exponent):
            power = constant(exponent)
            return part(base) ** (part(exponent) if power is None or abs(power) > 64 else rational(power))
        case Call(function, (inner,), takes=Takes.ROOT):
            return part(inner) ** rational(FUNCTIONS[function].power)
        case Call("log10", (inner,)):
            return sympy.log(part(inner)) / part(Call("ln", (whole(10),)))
        case Call(function, arguments) if function in _SMOOTH:
            return _SMOOTH[function](*map(part, arguments))
    return atoms.setdefault(tree, sympy.Symbol(f"a{len(atoms):02}"))


def from_sympy(value: Exact, trees: dict[Exact, Tree]) -> Tree | None:
    if value in trees or value is sympy.pi:
        return trees.get(value, Pi())
    if value.could_extract_minus_sign() and not value.is_Add:
        inner = from_sympy(-value, trees)
        return inner and Negation(inner)
    if value.is_Integer:
        return whole(int(value))
    above, below = (value, 1) if value.func in _NAMES else sympy.fraction(value)
    if value.is_Add:
        signed = [(-1, -term) if term.could_extract_minus_sign() else (1, term) for term in value.as_ordered_terms()]
    elif below != 1:
        signed = [(1, above), (-1, below)]
    elif value.is_Mul or value.is_Pow or value.func in _NAMES:
        signed = [(1, part) for part in (value.as_ordered_factors() if value.is_Mul else value.args)]
    else:
        return None
    parts = [(sign, tree) for sign, part in signed if (tree := from_sympy(part, trees))]
    if len(parts) < len(signed):
        return None
    if value.func in _NAMES:
        return Call(_NAMES[value.func], tuple(tree for _sign, tree in parts))
    if value.is_Pow and below == 1:
        return Call("sqrt", (parts[0][1],)) if value.exp == sympy.S.Half else Power(parts[0][1], parts[1][1])
    return sum_of(parts) if value.is_Add else quotient(parts)
