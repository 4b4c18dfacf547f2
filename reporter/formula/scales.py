"""A formula's terms and factors, and the size of the unit in which its digits come out."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

from reporter.formula.dimensions import constant
from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.tree import (
    Call,
    Constant,
    Multiplication,
    Name,
    Negation,
    Power,
    Sum,
    Tree,
    ungrouped,
    walk,
)
from reporter.messages import Refusal
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.units import Unit, read_unit

_TOLERANCE = 0.0025  # books give three digits


def terms_of(tree: Tree) -> Iterator[Tree]:
    """The parts that have the unit of the whole."""
    match inner := ungrouped(tree):
        case Sum(terms):
            yield from (found for _sign, term in terms for found in terms_of(term))
        case Negation(part):
            yield from terms_of(part)
        case Call(arguments=arguments, takes=Takes.ANY):
            yield from (found for argument in arguments for found in terms_of(argument))
        case _:
            yield inner


def flat_factors(tree: Tree, side: int = 1) -> Iterator[tuple[int, Tree]]:
    inner = ungrouped(tree)
    if isinstance(inner, Multiplication):
        yield from (part for sign, factor in inner.factors for part in flat_factors(factor, side * sign))
    elif isinstance(inner, Negation):
        yield from flat_factors(inner.inner, side)
    else:
        yield side, inner


def bare_number(tree: Tree) -> Fraction | None:
    """`1000` or `10^3`, but not `1000 [mm/m]`."""
    if any(isinstance(node, Constant) and node.quantity.unit.text for node in walk(tree)):
        return None
    size = constant(tree) if isinstance(tree, Constant | Power) else None
    return size if size and 1e-30 < size < 1e30 else None


def size_of(unit: Unit) -> float:
    return float(unit.factor) * math.pi**unit.pi


def usual_size(result: Unit) -> float:
    """The book may give its result in N where the author asks for kN."""
    try:
        return size_of(result if result.dimension in (NONE, FREQUENCY) else read_unit(str(result.dimension)))
    except Refusal:
        return size_of(result)


def scale_of(tree: Tree, units: Mapping[str, Unit]) -> float:
    """The size of the unit in which a formula's digits come out."""
    match next(terms_of(tree)):
        case Name(name):
            return size_of(units[name])
        case Constant(quantity):
            return size_of(quantity.unit)
        case Multiplication(factors):
            scales = [(sign, scale_of(factor, units)) for sign, factor in factors]
            return math.prod(scale**sign if 1e-99 < scale < 1e99 else math.nan for sign, scale in scales)
        case Power(base, exponent):
            scale, power = scale_of(base, units), constant(exponent) or 0
            return math.pow(scale, power) if 1e-30 < scale < 1e30 and -10 < power < 10 else math.nan
        case Call(function, (inner,), takes=Takes.ROOT):
            return math.pow(scale_of(inner, units), FUNCTIONS[function].power)
    return 1.0


def near(size: float, *others: float) -> bool:
    return any(math.isclose(size, other, rel_tol=_TOLERANCE) for other in others)
