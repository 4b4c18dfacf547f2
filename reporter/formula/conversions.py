"""Finds a textbook's unit conversion in a formula. Units are converted already, so it would convert twice.

A bare number is suspect if the kinds of the values beside it have such a conversion (60 beside a speed, 180 beside an
angle), if it is the very factor between the formula's units and its result's, or if it takes one value to another
usual unit. Books fold π and powers of ten into these, so 19.1 and 16666 are found by their digits.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from reporter.formula.dimensions import Kind, constant, kind_of
from reporter.formula.functions import Takes
from reporter.formula.scales import bare_number, flat_factors, near, scale_of, size_of, terms_of, usual_size
from reporter.formula.tree import (
    Call,
    Constant,
    Multiplication,
    Power,
    Sum,
    Tree,
    walk,
)
from reporter.formula.usual_factors import OF_GEOMETRY, everyday_units, is_the_factor, is_usual, other_sizes
from reporter.messages import Refusal
from reporter.quantities.dimension import LENGTH, NONE, TEMPERATURE
from reporter.quantities.units import Unit

_OF_BEAMS = (192, 384)


def doubled(tree: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], result: Unit) -> Iterator[Tree]:
    """The suspect numbers."""
    targets = {id(term): [size_of(result), usual_size(result)] for term in terms_of(tree)}
    outer = set(targets)
    for terms in (list(terms_of(node)) for node in walk(tree) if isinstance(node, Sum | Call)):
        scales = {scale_of(term, units) for term in terms if not kind_of(term, known).bare}
        for term in terms:
            targets.setdefault(id(term), []).extend(scales)
    products, alone = [node for node in walk(tree) if isinstance(node, Multiplication)], set(map(id, _operands(tree)))
    sections = (node for node in products if kind_of(node, known).dimension == LENGTH**4)
    twelfths = {id(part) for node in sections for sign, part in node.factors if sign < 0 and constant(part) == 12}
    for product in products:
        factors = list(flat_factors(product))
        numbers = [(sign, part, float(found)) for sign, part in factors if (found := bare_number(part))]
        if any(kind_of(part, known).dimension == TEMPERATURE for _sign, part in factors):
            yield from _of_fahrenheit(numbers, [units[name] for name in product.names])
        between = [scale_of(product, units) / target for target in targets.get(id(product), ()) if target]
        yield from _together(numbers, between)
        for sign, part, size in (own for own in numbers if id(own[1]) not in twelfths and own[2] not in _OF_BEAMS):
            written = isinstance(part, Constant) or size >= 1e6
            wanted = result if id(product) in outer else Unit()
            if (
                (written and is_usual(size, sign, product, known, wanted))
                or any(is_the_factor(size, sign, factor) for factor in between)
                or _converts_a_ratio(size**sign, product, known, units)
                or _converts_a_factor(size**sign, product, known, units, id(product) in alone)
                or (id(product) in outer and _gives_feet(size**sign, product, units, result))
            ):
                yield part


def doubled_to_any(tree: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], result: Unit) -> Iterator[Tree]:
    """For a result that states no unit. A factor such as 10, or the 1000 in L/1000, may well be meant."""
    large = {id(node) for node in walk(tree) if (size := bare_number(node)) and not 1 / 99 < size < 99}
    for unit in everyday_units(result.dimension, _unit_names(tree, units)) if large and len(tree.names) > 1 else ():
        yield from (number for number in doubled(tree, known, units, unit) if id(number) in large)


def _unit_names(tree: Tree, units: Mapping[str, Unit]) -> set[str]:
    return {name for own in tree.names for name, _power in units[own].parts}


def _together(numbers: Sequence[tuple[int, Tree, float]], between: Sequence[float]) -> Iterator[Tree]:
    """Two numbers may make the factor between them, as 12/12000 does. The larger one is named."""
    for pair in combinations((own for own in numbers if own[2] not in OF_GEOMETRY), 2):
        factor = math.prod(size**sign for sign, _part, size in pair)
        if not 1 / 9 < factor < 9 and near(factor, *between):
            yield max(pair, key=lambda own: abs(math.log(own[2])))[1]


def _converts_a_ratio(number: float, product: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit]) -> bool:
    """Whether it makes a plain number of a value in ‰ or ppm, as 10⁻⁶ does of one in µm/m."""
    ratios = ((side, part) for side, part in flat_factors(product) if kind_of(part, known).dimension == NONE)
    shares = [(side, part) for side, part in ratios if any(units[name].is_share for name in part.names)]
    return any(
        size < 0.005 and near(number, size**side) for side, part in shares if (size := scale_of(part, units)) > 0
    )


def _of_fahrenheit(numbers: Sequence[tuple[int, Tree, float]], units: Sequence[Unit]) -> Iterator[Tree]:
    """Beside a temperature difference: 5/9 or 9/5, and 1.8 if some value is in °F."""
    sides = {size: sign for sign, _part, size in numbers}
    if sides.get(5, 0) * sides.get(9, 0) < 0:
        yield from (part for _sign, part, size in numbers if size == 9)
    if any("°F" in unit.text or "degF" in unit.text for unit in units):
        yield from (part for _sign, part, size in numbers if near(size, 1.8, 1 / 1.8))


def _operands(tree: Tree) -> Iterator[Tree]:
    """The terms under a power or a root, and those of a factor that all have a number of their own."""
    for node in walk(tree):
        if isinstance(node, Power) or (isinstance(node, Call) and node.takes is Takes.ROOT):
            yield from terms_of(node.base if isinstance(node, Power) else node.arguments[0])
        elif isinstance(node, Multiplication):
            for terms in (list(terms_of(part)) for _sign, part in flat_factors(node)):
                yield from terms if all(isinstance(term, Multiplication) for term in terms) else ()


def _converts_a_factor(
    number: float, product: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], is_operand: bool
) -> bool:
    """Whether it takes one of the product's values to another usual unit, as 10⁻⁶ takes mm² to m².

    L/1000 may be an allowed deflection. So a single value counts only as the operand of something more.
    """
    parts = [(side, part, kind_of(part, known).dimension) for side, part in flat_factors(product)]
    parts = [part for part in parts if part[2] != NONE and part[2].is_whole]
    if len(parts) < (1 if is_operand else 2):
        return False
    names = _unit_names(product, units)
    is_exact = float(f"{number:.2g}") != number and float(f"{1 / number:.2g}") != round(1 / number, 9)
    has_cm = "cm" in names and (is_operand or "mm" in names)
    least = 1.2 if is_exact else 9.9 if has_cm else 11.9 if is_operand or {"ft", "in"} <= names else 50
    if 1 / least < number < least:
        return False
    halved = (1, 0.5) if is_operand else (1,)  # a diameter to a radius
    return any(
        near(number / (scale_of(part, units) / other) ** side, *halved)
        for side, part, dimension in parts
        for other in other_sizes(dimension, names)
        if not near(scale_of(part, units), other)
    )


def _gives_feet(factor: float, product: Tree, units: Mapping[str, Unit], result: Unit) -> bool:
    """The 12 in F·r/12 with r in inches, unless the result is wanted in inches."""

    def inches(unit: Unit) -> int:
        return sum(int(power) for name, power in unit.parts if name in ("in", "inch", '"', "″"))

    if inches(result) or result.text in ("psi", "ksi") or not any(inches(units[name]) for name in product.names):
        return False
    in_feet = {n: replace(units[n], factor=units[n].factor * Fraction(12) ** inches(units[n])) for n in product.names}
    between = scale_of(product, units) / scale_of(product, in_feet)
    return not near(between, 1) and near(factor, between)


def missing_factor(tree: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], result: Unit) -> float | None:
    """What an empirical formula lacks if it is a true equation whose numbers cannot hold that conversion."""
    try:
        if kind_of(tree, known).dimension != result.dimension:
            return None
    except Refusal:
        return None
    sums = ([scale_of(term, units) for _sign, term in node.terms] for node in walk(tree) if isinstance(node, Sum))
    if not all(near(scale, scales[0]) for scales in sums for scale in scales):
        return None
    numbers = [float(node.quantity.number) for node in walk(tree) if isinstance(node, Constant)]
    if all(number in OF_GEOMETRY for number in numbers):
        least = 1.5 if result.dimension == TEMPERATURE else 8.0  # from °F to K
    elif all(number in OF_GEOMETRY or 0.1 <= number < 9 for number in numbers):  # everyday factors
        least = 500.0
    else:
        return None
    factor = scale_of(tree, units) / size_of(result)
    return factor if factor > 0 and not 1 / least < factor < least else None
