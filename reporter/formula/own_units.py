"""The unit in which a line's digits come out on a calculator, which knows no units.

A calculator does know per cent, and it can be set to degrees or to radians for a whole line.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from reporter.formula.dimensions import constant
from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.tree import Call, Constant, Group, Multiplication, Name, Negation, Power, Sum, Tree, walk
from reporter.messages import Refusal
from reporter.quantities.dimension import FORCE, NONE, TEMPERATURE, Dimension
from reporter.quantities.units import ONE, UNITS, Unit, read_unit

Parts = dict[str, Fraction]  # the table's units, with their powers

_SAME = {"°C": ("K", 1), "degC": ("K", 1), "degF": ("°F", 1), "deg": ("°", 1), "Hz": ("s", -1), "um": ("µm", 1)}
_SAME |= {"rpm": ("min", -1), "RPM": ("min", -1), "%": ("", 0), "rad": ("", 0)}
_DEGREE = {"°": Fraction(1)}


class _Unlike(Exception):
    """The digits cannot be added, or a function cannot take them, as they stand."""


@dataclass(frozen=True)
class Plan:
    units: Mapping[str, Unit]  # in which each name is printed
    own: Unit | None  # in which the digits come out, if that is not the result's


def plan(tree: Tree, units: Mapping[str, Unit], result: Unit) -> Plan | None:
    """The values keep their units if they can. Else like values get one unit, and at last all get coherent ones."""
    plans = _plans(tree, units, result)
    first = next(plans, None)
    unlike = len({(u.dimension, u.factor) for u in units.values()}) > len({u.dimension for u in units.values()})
    if first and first.own and unlike and (second := next(plans, None)) and not second.own:
        return second  # 5 kN × 900 mm/1000 mm reads better than 0.0045 kN·m/mm
    return first


def unit_of_digits(tree: Tree, units: Mapping[str, Unit], like: Unit) -> Unit:
    """For a value that nobody gave a unit: kN³ for the cube of a force in kN. `like` has its dimension."""
    found = next(_plans(tree, units, like), None) if like.dimension != NONE else None
    return found.own if found and found.own and found.own.dimension == like.dimension else like


def coherent_unit(dimension: Dimension) -> Unit:
    """In SI units, also where that could not be typed."""
    return replace(_named(_base(dimension, False), strict=False), dimension=dimension)


def _plans(tree: Tree, units: Mapping[str, Unit], result: Unit) -> Iterator[Plan]:
    """A line that shows degrees and takes a sine is keyed in with the calculator set to degrees."""
    has_angle = any(isinstance(node, Call) and node.takes is Takes.ANGLE for node in walk(tree))
    for change in _changes(list(units.values()), result):
        chosen = {name: change(unit) for name, unit in units.items()}
        in_degrees = any("°" in _parts(unit) for unit in (*chosen.values(), result))
        modes = (True,) if has_angle and any("°" in _parts(unit) for unit in chosen.values()) else (True, False)
        for degrees in modes if in_degrees else (False,):
            with suppress(_Unlike):
                yield Plan(chosen, _own(_of(tree, chosen, degrees), result, list(chosen.values())))
                break


def _changes(units: Sequence[Unit], result: Unit) -> Iterator[Callable[[Unit], Unit]]:
    def alike(unit: Unit, angle: str) -> Unit:
        if unit.dimension == TEMPERATURE:
            return read_unit("K" if unit.zero is None else "°C")
        if unit.dimension == NONE:
            return read_unit(angle) if unit.angle == 1 else unit if unit.text == "%" else _coherent(unit, False)
        if unit.pi and angle == "rad":
            return _coherent(unit, False)
        return next(
            u for u in (result, *units) if (u.dimension, u.angle) == (unit.dimension, unit.angle) and u.pi == unit.pi
        )

    yield lambda unit: unit
    yield lambda unit: alike(unit, "°")
    yield lambda unit: alike(unit, "rad")
    statics = all(not (unit.dimension / FORCE**unit.dimension.mass).time for unit in (*units, result))
    yield lambda unit: _coherent(unit, statics)


def _coherent(unit: Unit, millimetres: bool) -> Unit:
    if unit.zero is not None or unit.text == "%":
        return read_unit("%" if unit.zero is None else "°C")
    return replace(_named(_base(unit.dimension, millimetres, unit.angle), strict=False), angle=unit.angle)


def _base(dimension: Dimension, millimetres: bool, angle: int = 0) -> Parts:
    """In N and mm, or in SI units."""
    rest = dimension / FORCE**dimension.mass
    if rest.time**2 < dimension.time**2:
        parts = {"N": dimension.mass, "mm" if millimetres else "m": rest.length, "s": rest.time}
    else:
        parts = {"kg": dimension.mass, "mm" if millimetres else "m": dimension.length, "s": dimension.time}
    parts |= {"rad": angle, "K": dimension.temperature, "A": dimension.current}
    return {name: Fraction(power) for name, power in parts.items() if power}


def _parts(unit: Unit) -> Parts:
    return _alike(unit.parts)


@lru_cache(maxsize=256)
def _alike(parts: tuple[tuple[str, Fraction | int], ...]) -> Parts:
    return _product(
        [({same: Fraction(times)}, power) for name, power in parts for same, times in [_SAME.get(name, (name, 1))]]
    )


def _product(factors: Sequence[tuple[Parts, Fraction | int]]) -> Parts:
    total: Parts = {}
    for parts, power in factors:
        for name, own in parts.items():
            total[name] = total.get(name, Fraction(0)) + own * power
    return {name: power for name, power in total.items() if power}


def _size(parts: Parts) -> float:
    """As a logarithm."""
    return sum(float(p) * math.log(float(UNITS[n].factor) * math.pi ** UNITS[n].pi) for n, p in parts.items())


def _same(one: Parts, other: Parts) -> bool:
    return one == other or abs(_size(one) - _size(other)) < 1e-11


def _of(tree: Tree, units: Mapping[str, Unit], degrees: bool) -> Parts:
    def part(inner: Tree) -> Parts:
        return _of(inner, units, degrees)

    def require(inner: Tree, wanted: Parts) -> None:
        if not _is_zero(inner) and not _same(part(inner), wanted):
            raise _Unlike

    def common(trees: Sequence[Tree]) -> Parts:
        first, *others = [part(inner) for inner in trees if not _is_zero(inner)] or [{}]
        if not all(_same(first, other) for other in others):
            raise _Unlike
        return first

    angle = _DEGREE if degrees else {}
    match tree:
        case Name(name):
            return _parts(units[name])
        case Group(inner) | Negation(inner):
            return part(inner)
        case Sum(terms):
            return common([term for _sign, term in terms])
        case Multiplication(factors):
            return _product([(part(factor), sign) for sign, factor in factors])
        case Power(base, exponent):
            require(exponent, {})
            if (power := constant(exponent)) is not None:
                return _product([(part(base), power)])
            require(base, {})
        case Call(function, (inner,), takes=Takes.ROOT):
            return _product([(part(inner), FUNCTIONS[function].power)])
        case Call(arguments=arguments, takes=Takes.ANY):
            return common(arguments)
        case Call(arguments=arguments, takes=Takes.SIDES | Takes.SIGN as takes):
            common(arguments)
            return angle if takes is Takes.SIDES else {}
        case Call(arguments=(inner,), takes=takes):
            require(inner, angle if takes is Takes.ANGLE else {})
            return angle if takes is Takes.RATIO else {}
    return {}


def _is_zero(tree: Tree) -> bool:
    inner = tree.inner if isinstance(tree, Group | Negation) else None
    return _is_zero(inner) if inner else isinstance(tree, Constant) and not tree.quantity.number


def _own(parts: Parts, result: Unit, units: Sequence[Unit]) -> Unit | None:
    if result.zero is not None:
        scales = {unit.zero for unit in units} - {None}
        own = read_unit("°F" if "°F" in parts else "°C")
        if scales - {own.zero} or not _same(parts, _parts(own)):
            raise _Unlike
        return None if own.zero == result.zero else own
    if _same(parts, _parts(result)):
        return ONE if result.text == "%" and not any(unit.text == "%" for unit in units) else None
    if "°F" in parts or ("°" in parts and not result.angle):  # mm·° is no unit that a checker would convert
        raise _Unlike
    if result.dimension == NONE and not _same(parts, _DEGREE):
        if not _same(parts, {}):
            raise _Unlike
        return _named({"rad": Fraction(result.angle)} if result.angle else {})
    if result.angle and not any(UNITS[name].angle for name in parts):
        parts = {"rad": Fraction(result.angle)} | parts
    try:
        return _named(parts, roots=not result.dimension.is_whole)
    except _Unlike:  # as for √((N/m)/kg)
        coherent = _base(result.dimension, False, result.angle)
        if not _same(parts, coherent):
            raise
        return _named(coherent, strict=False)


def _named(parts: Parts, strict: bool = True, roots: bool = True) -> Unit:
    """Unless it is strict, a unit that could not be typed gets a name all the same."""

    def listed(side: int, sign: int) -> list[str]:
        powers = [(name, power * sign) for name, power in parts.items() if power * side > 0]
        powers.sort(key=lambda pair: not UNITS[pair[0]].dimension.mass)  # N·mm, not mm·N
        return [name if power == 1 else f"{name}^{float(power):g}" for name, power in powers]

    above, below = listed(1, 1), listed(-1, -1)
    text = "*".join(above or listed(-1, 1))
    if above and below:
        text += f"/({'*'.join(below)})" if len(below) > 1 else f"/{below[0]}"
    try:
        if all(power.denominator == 1 or (roots and power.denominator == 2) for power in parts.values()):
            return read_unit(text)
    except Refusal:
        pass
    if strict:
        raise _Unlike
    factor = math.prod((UNITS[name].factor ** int(power) for name, power in parts.items()), start=Fraction(1))
    return Unit(text, factor, parts=tuple(parts.items()))
