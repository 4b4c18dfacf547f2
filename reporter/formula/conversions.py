"""Finds a textbook's unit conversion in a formula. Units are converted already, so it would convert twice.

A bare number is suspect if the kinds of the values beside it have such a conversion (60 beside a speed, 180 beside an
angle), if it is the very factor between the formula's units and its result's, or if it takes one value to another
usual unit. Books fold π and powers of ten into these, so 19.1 and 16666 are found by their digits.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from reporter.formula.dimensions import Kind, constant, is_pi, kind_of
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
    names,
    ungrouped,
    walk,
)
from reporter.messages import Refusal
from reporter.quantities.dimension import FREQUENCY, LENGTH, NONE, POWER, TEMPERATURE, Dimension
from reporter.quantities.units import Unit, read_unit

_TOLERANCE = 0.0025  # books give three digits
_PER_MINUTE = (60, 120, 600, 3600, 6000, 7200, 30_000, 60_000, 3.6, 3.6e6)
_FOLDED_MINUTE = (60 / math.tau, 60 / math.pi, 1 / 60, 1 / 3600, 1 / math.pi, (math.tau / 60) ** 2)
_OF_GEOMETRY = (1, 2, 3, 4, 8, 16, 32, 48, 64)
_OTHER_UNITS = ("kN", "lbf", "lbf/in", "bar", "psi", "kW", "hp", "PS")
_OF_BEAMS = (192, 384)
_DEGREE = 180 / math.pi
_OF_POWER = (
    tuple(  # to a torque, and from a force, a pressure or a mass with its speed or flow
        float(read_unit(power).factor / read_unit(torque).factor) * 60 / math.tau
        for power in ("W", "PS", "hp")
        for torque in ("Nm", "kgf m", "lbf ft", "lbf in")
    )
    + tuple(factor / 9.80665 for factor in (1, 60, 3600))
    + (12 * 33_000 / 231,)
)
_OF_SYSTEMS = {
    read_unit(ours[0]).dimension: [
        float(read_unit(one).factor / read_unit(two).factor) for one in theirs for two in ours
    ]
    for ours, theirs in (
        (("N", "kN"), ("lbf", "kgf")),
        (("Nm",), ("lbf ft", "lbf in", "kgf m")),
        (("MPa", "kPa", "bar"), ("psi",)),
        (("W", "kW"), ("hp", "PS")),
        (("kg",), ("lb",)),
        (("m", "mm"), ("ft", "in")),
    )
}


def doubled(tree: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], result: Unit) -> Iterator[Tree]:
    """The suspect numbers."""
    targets = {id(term): [_size(result), _usual_size(result)] for term in terms_of(tree)}
    outer = set(targets)
    for terms in (list(terms_of(node)) for node in walk(tree) if isinstance(node, Sum | Call)):
        scales = {_scale(term, units) for term in terms if not kind_of(term, known).bare}
        for term in terms:
            targets.setdefault(id(term), []).extend(scales)
    products, alone = [node for node in walk(tree) if isinstance(node, Multiplication)], set(map(id, _operands(tree)))
    sections = (node for node in products if kind_of(node, known).dimension == LENGTH**4)
    twelfths = {id(part) for node in sections for sign, part in node.factors if sign < 0 and constant(part) == 12}
    for product in products:
        factors = list(flat_factors(product))
        numbers = [(sign, part, float(found)) for sign, part in factors if (found := _bare_number(part))]
        if any(kind_of(part, known).dimension == TEMPERATURE for _sign, part in factors):
            yield from _of_fahrenheit(numbers, [units[name] for name in product.names])
        for sign, part, size in (own for own in numbers if id(own[1]) not in twelfths and own[2] not in _OF_BEAMS):
            written = isinstance(part, Constant) or size >= 1e6
            wanted = result if id(product) in outer else Unit()
            between = (_scale(product, units) / target for target in targets.get(id(product), ()) if target)
            if (
                (written and _is_usual(size, sign, product, known, wanted))
                or any(_is_the_factor(size, sign, factor) for factor in between)
                or _converts_a_factor(size**sign, product, known, units, id(product) in alone)
                or (id(product) in outer and _gives_feet(size**sign, product, units, result))
            ):
                yield part


def _of_fahrenheit(numbers: Sequence[tuple[int, Tree, float]], units: Sequence[Unit]) -> Iterator[Tree]:
    """Beside a temperature difference: 5/9 or 9/5, and 1.8 if some value is in °F."""
    sides = {size: sign for sign, _part, size in numbers}
    if sides.get(5, 0) * sides.get(9, 0) < 0:
        yield from (part for _sign, part, size in numbers if size == 9)
    if any("°F" in unit.text or "degF" in unit.text for unit in units):
        yield from (part for _sign, part, size in numbers if _near(size, 1.8, 1 / 1.8))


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
    names = {name for own in product.names for name, _power in units[own].parts}
    is_exact = float(f"{number:.2g}") != number and float(f"{1 / number:.2g}") != round(1 / number, 9)
    least = 1.2 if is_exact else 9.9 if {"cm", "mm"} <= names else 11.9 if is_operand or {"ft", "in"} <= names else 50
    if 1 / least < number < least:
        return False
    halved = (1, 0.5) if is_operand else (1,)  # a diameter to a radius
    return any(
        _near(number / (_scale(part, units) / other) ** side, *halved)
        for side, part, dimension in parts
        for other in _other_sizes(dimension, names)
        if not _near(_scale(part, units), other)
    )


def _other_sizes(dimension: Dimension, names: Collection[str]) -> list[float]:
    """Of the units to which a book takes such a value. `names` are those in the formula."""
    found = [1.0, _usual_size(replace(Unit(), dimension=dimension))]
    if dimension.length and dimension == LENGTH**dimension.length:
        lengths = [*({"cm"} & {*names}), *(("in", "ft") if {"in", "ft", "psi", "ksi"} & {*names} else ())]
        found += [_size(read_unit(name)) ** dimension.length for name in lengths]
    return found + [_size(unit) for unit in map(read_unit, _OTHER_UNITS) if unit.dimension == dimension]


def _gives_feet(factor: float, product: Tree, units: Mapping[str, Unit], result: Unit) -> bool:
    """The 12 in F·r/12 with r in inches, unless the result is wanted in inches."""

    def inches(unit: Unit) -> int:
        return sum(int(power) for name, power in unit.parts if name in ("in", "inch", '"', "″"))

    if inches(result) or result.text in ("psi", "ksi") or not any(inches(units[name]) for name in product.names):
        return False
    in_feet = {n: replace(units[n], factor=units[n].factor * Fraction(12) ** inches(units[n])) for n in product.names}
    between = _scale(product, units) / _scale(product, in_feet)
    return not _near(between, 1) and _near(factor, between)


def missing_factor(tree: Tree, known: Mapping[str, Kind], units: Mapping[str, Unit], result: Unit) -> float | None:
    """What an empirical formula lacks if it is a true equation whose numbers cannot hold that conversion."""
    try:
        if kind_of(tree, known).dimension != result.dimension:
            return None
    except Refusal:
        return None
    sums = ([_scale(term, units) for _sign, term in node.terms] for node in walk(tree) if isinstance(node, Sum))
    if not all(_near(scale, scales[0]) for scales in sums for scale in scales):
        return None
    numbers = [float(node.quantity.number) for node in walk(tree) if isinstance(node, Constant)]
    if all(number in _OF_GEOMETRY for number in numbers):
        least = 1.5 if result.dimension == TEMPERATURE else 8.0  # from °F to K
    elif all(number in _OF_GEOMETRY or 0.1 <= number < 9 for number in numbers):  # everyday factors
        least = 500.0
    else:
        return None
    factor = _scale(tree, units) / _size(result)
    return factor if factor > 0 and not 1 / least < factor < least else None


def _usual_size(result: Unit) -> float:
    """The book may give its result in N where the author asks for kN."""
    try:
        return _size(result if result.dimension in (NONE, FREQUENCY) else read_unit(str(result.dimension)))
    except Refusal:
        return _size(result)


def converts_degrees(tree: Tree) -> bool:
    """Whether a product holds a π, or 180/π as a number."""
    return any(
        is_pi(part) or _near(float(_bare_number(part) or 0), _DEGREE, 1 / _DEGREE, 2 * _DEGREE, 0.5 / _DEGREE)
        for _sign, part in flat_factors(tree)
    )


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


def _bare_number(tree: Tree) -> Fraction | None:
    """`1000` or `10^3`, but not `1000 [mm/m]`."""
    if any(isinstance(node, Constant) and node.quantity.unit.text for node in walk(tree)):
        return None
    size = constant(tree) if isinstance(tree, Constant | Power) else None
    return size if size and 1e-30 < size < 1e30 else None


def _is_usual(size: float, sign: int, product: Multiplication, known: Mapping[str, Kind], result: Unit) -> bool:
    factors = list(flat_factors(product))
    kinds = [kind_of(part, known) for _sign, part in factors]
    dimensions = [known[name].dimension for name in names(*(part for _sign, part in factors))]
    dimensions = [dimension for dimension in dimensions if dimension != NONE]
    pi = {side for side, part in factors if is_pi(part)}
    angle = any(kind.rotation.radians and kind.dimension == NONE for kind in kinds)
    timed = any(dimension.time and not dimension.mass for dimension in dimensions)
    whole = kind_of(product, known).dimension
    with_geometry = (_DEGREE * count * math.pi**power for count in _OF_GEOMETRY for power in (0, -1))
    if (angle or result.angle) and size > 400 and _is_odd(size) and _near(size, *with_geometry):  # 3667 is 64·180/π
        return True
    if timed:
        powers = _OF_POWER if POWER in (whole, *dimensions) else ()
        if size in (*_PER_MINUTE, 360) or (size == 30 and pi) or _has_digits(size, *_FOLDED_MINUTE, *powers):
            return True
    if size in (90, 180, 360) and (angle or (sign > 0 and -1 in pi)):  # π/180 is right for a bare number of degrees
        return True
    if _near(size, _DEGREE, 1 / _DEGREE, 2 * _DEGREE, 0.5 / _DEGREE):
        return angle or size**sign > 1
    if result.pi and result.dimension == NONE and _has_digits(size, _DEGREE * 32 / math.pi):  # a round shaft's twist
        return True
    between_systems = (own for dimension in (whole, *dimensions) for own in _OF_SYSTEMS.get(dimension, ()))
    if float(f"{size:.2g}") != size and _near(size, *(own**side for own in between_systems for side in (1, -1))):
        return True
    if size in (1e6, 1e9):
        return len(dimensions) > 1 and bool(whole.mass) and not timed  # 10⁶ turns are a bearing's life
    if size**sign in (100, 0.01):
        return any(kind.share for kind in kinds) or (result.is_share and size**sign > 1)
    return (size in (1000, 2000) and len(dimensions) > 1) or (size == 25.4 and LENGTH in dimensions)


def _is_the_factor(size: float, sign: int, between: float) -> bool:
    """`between` is what a calculator's user would multiply by, to get from the formula's units to the result's."""
    if not 0 < between < math.inf or 0.8 < between < 1.25:
        return False
    if size >= 100 and not _near(10 ** round(math.log10(between)), between) and 1 <= size**sign / between <= 1.25:
        return True  # with an efficiency folded in, as 540 for 600
    folded = [1.0]
    if size >= 20 and (size.is_integer() or _is_odd(size)):
        folded += [0.5, 0.25] if sign < 0 else [2.0]
    if sign > 0 and _near(between, 1000, 1e6):  # the 16 of a round shaft, in 16000
        folded += _OF_GEOMETRY
    if _is_odd(size) or (size > 1000 and float(f"{size:.1g}") != size):
        folded += [(math.pi / parts) ** side for parts in (0.5, 1, 4, 16, 32) for side in (1, -1)]
    return _near(size**sign / between, *folded)


def _is_odd(size: float) -> bool:
    """Three digits or more, and outside the range of everyday factors."""
    return float(f"{size:.2g}") != size and not 0.2 < size < 5


def _has_digits(size: float, *factors: float) -> bool:
    def digits(number: float) -> float:
        return float(10 ** (math.log10(number) % 1))

    return _is_odd(size) and _near(digits(size), *(digits(factor**power) for factor in factors for power in (1, -1)))


def _near(size: float, *others: float) -> bool:
    return any(math.isclose(size, other, rel_tol=_TOLERANCE) for other in others)


def _size(unit: Unit) -> float:
    return float(unit.factor) * math.pi**unit.pi


def _scale(tree: Tree, units: Mapping[str, Unit]) -> float:
    """The size of the unit in which a formula's digits come out."""
    match next(terms_of(tree)):
        case Name(name):
            return _size(units[name])
        case Constant(quantity):
            return _size(quantity.unit)
        case Multiplication(factors):
            scales = [(sign, _scale(factor, units)) for sign, factor in factors]
            return math.prod(scale**sign if 1e-99 < scale < 1e99 else math.nan for sign, scale in scales)
        case Power(base, exponent):
            scale, power = _scale(base, units), constant(exponent) or 0
            return math.pow(scale, power) if 1e-30 < scale < 1e30 and -10 < power < 10 else math.nan
        case Call(function, (inner,), takes=Takes.ROOT):
            return math.pow(_scale(inner, units), FUNCTIONS[function].power)
    return 1.0
