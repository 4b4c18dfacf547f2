"""The numbers with which textbooks convert units, also with π and powers of ten folded in."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace

from reporter.formula.dimensions import Kind, is_pi, kind_of
from reporter.formula.scales import bare_number, flat_factors, near, size_of, usual_size
from reporter.formula.tree import (
    Constant,
    Multiplication,
    Tree,
    names,
)
from reporter.quantities.dimension import LENGTH, NONE, POWER, Dimension
from reporter.quantities.units import Unit, read_unit

_PER_MINUTE = (60, 120, 600, 3600, 6000, 7200, 30_000, 60_000, 3.6, 3.6e6)
_FOLDED_MINUTE = (60 / math.tau, 60 / math.pi, 1 / 60, 1 / 3600, 1 / math.pi, (math.tau / 60) ** 2)
OF_GEOMETRY = (1, 2, 3, 4, 8, 16, 32, 48, 64)
_OTHER_UNITS = ("kN", "lbf", "lbf/in", "bar", "psi", "kW", "hp", "PS")
_EVERYDAY = (
    *("µm", "mm", "cm", "m", "mm^2", "cm^2", "m^2", "mm^3", "cm^3", "l", "m^3", "mm^4", "cm^4", "g", "kg", "t"),
    *("N", "kN", "Nmm", "Nm", "kNm", "kWh", "kPa", "bar", "MPa", "GPa", "W", "kW", "ms", "s", "min", "h"),
    *("mm/s", "m/min", "km/h", "m/s", "l/min", "m^3/h", "N/mm", "kN/mm"),
)
_EVERYDAY_INCH = (
    *("thou", "in", "ft", "in^2", "ft^2", "in^3", "ft^3", "in^4", "lb", "lbf", "kip", "psi", "ksi", "hp"),
    *("lbf in", "lbf ft", "kip in", "kip ft", "s", "min", "h", "in/s", "ft/s", "ft/min", "lbf/in", "kip/in"),
)
_OF_INCHES = {"thou", "in", "inch", '"', "″", "ft", "lb", "lbs", "lbf", "kip", "psi", "ksi"}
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


def is_usual(size: float, sign: int, product: Multiplication, known: Mapping[str, Kind], result: Unit) -> bool:
    factors = list(flat_factors(product))
    kinds = [kind_of(part, known) for _sign, part in factors]
    dimensions = [known[name].dimension for name in names(*(part for _sign, part in factors))]
    dimensions = [dimension for dimension in dimensions if dimension != NONE]
    pi = {side for side, part in factors if is_pi(part)}
    angle = any(kind.rotation.radians and kind.dimension == NONE for kind in kinds)
    timed = any(dimension.time and not dimension.mass for dimension in dimensions)
    whole = kind_of(product, known).dimension
    with_geometry = (_DEGREE * count * math.pi**power for count in OF_GEOMETRY for power in (0, -1))
    if (angle or result.angle) and size > 400 and _is_odd(size) and near(size, *with_geometry):  # 3667 is 64·180/π
        return True
    if timed:
        powers = _OF_POWER if POWER in (whole, *dimensions) else ()
        if size in (*_PER_MINUTE, 360) or (size == 30 and pi) or _has_digits(size, *_FOLDED_MINUTE, *powers):
            return True
    if size in (90, 180, 360) and (angle or (sign > 0 and -1 in pi)):  # π/180 is right for a bare number of degrees
        return True
    if near(size, _DEGREE, 1 / _DEGREE, 2 * _DEGREE, 0.5 / _DEGREE):
        return angle or size**sign > 1
    if result.pi and result.dimension == NONE and _has_digits(size, _DEGREE * 32 / math.pi):  # a round shaft's twist
        return True
    between_systems = (own for dimension in (whole, *dimensions) for own in _OF_SYSTEMS.get(dimension, ()))
    if float(f"{size:.2g}") != size and near(size, *(own**side for own in between_systems for side in (1, -1))):
        return True
    if size in (1e6, 1e9):
        return len(dimensions) > 1 and bool(whole.mass) and not timed  # 10⁶ turns are a bearing's life
    if size**sign in (100, 0.01):
        return any(kind.share for kind in kinds) or (result.is_share and size**sign > 1)
    typed = [own.quantity for _side, own in factors if isinstance(own, Constant) and own.quantity.number != 1]
    values = len(dimensions) + sum(own.unit.dimension != NONE for own in typed)  # 1 [mm] only takes a unit away
    return (size in (1000, 2000) and values > 1) or (size == 25.4 and LENGTH in dimensions)


def is_the_factor(size: float, sign: int, between: float) -> bool:
    """`between` is what a calculator's user would multiply by, to get from the formula's units to the result's."""
    if not 0 < between < math.inf or 0.8 < between < 1.25:
        return False
    if size >= 100 and not near(10 ** round(math.log10(between)), between) and 1 <= size**sign / between <= 1.25:
        return True  # with an efficiency folded in, as 540 for 600
    folded = [1.0]
    if size >= 20 and (size.is_integer() or _is_odd(size)):
        folded += [0.5, 0.25] if sign < 0 else [2.0]
    if sign > 0 and near(between, 1000, 1e6):  # the 16 of a round shaft, in 16000
        folded += OF_GEOMETRY
    if _is_odd(size) or (size > 1000 and float(f"{size:.1g}") != size):
        folded += [(math.pi / parts) ** side for parts in (0.5, 1, 4, 16, 32) for side in (1, -1)]
    return near(size**sign / between, *folded)


def everyday_units(dimension: Dimension, names: Collection[str]) -> list[Unit]:
    """Those in which a book may give such a value. `names` are the units in the formula."""
    listed = _EVERYDAY if _OF_INCHES.isdisjoint(names) else _EVERYDAY_INCH
    return [unit for unit in map(read_unit, listed) if unit.dimension == dimension]


def other_sizes(dimension: Dimension, names: Collection[str]) -> list[float]:
    """Of the units to which a book takes such a value. `names` are those in the formula."""
    found = [1.0, usual_size(replace(Unit(), dimension=dimension))]
    if dimension.length and dimension == LENGTH**dimension.length:
        lengths = [*({"cm"} & {*names}), *(("in", "ft") if {"in", "ft", "psi", "ksi"} & {*names} else ())]
        found += [size_of(read_unit(name)) ** dimension.length for name in lengths]
    found += () if _OF_INCHES.isdisjoint(names) else map(size_of, everyday_units(dimension, names))
    return found + [size_of(unit) for unit in map(read_unit, _OTHER_UNITS) if unit.dimension == dimension]


def converts_degrees(tree: Tree) -> bool:
    """Whether a product holds a π, or 180/π as a number."""
    return any(
        is_pi(part) or near(float(bare_number(part) or 0), _DEGREE, 1 / _DEGREE, 2 * _DEGREE, 0.5 / _DEGREE)
        for _sign, part in flat_factors(tree)
    )


def _is_odd(size: float) -> bool:
    """Three digits or more, and outside the range of everyday factors."""
    return float(f"{size:.2g}") != size and not 0.2 < size < 5


def _has_digits(size: float, *factors: float) -> bool:
    def digits(number: float) -> float:
        return float(10 ** (math.log10(number) % 1))

    return _is_odd(size) and near(digits(size), *(digits(factor**power) for factor in factors for power in (1, -1)))
