"""Writes into a formula what its author left to the units, so that the page shows it and the line recomputes."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from reporter.formula.dimensions import Kind, kind_of
from reporter.formula.doubts import FAHRENHEIT_ZERO, Doubt, bare_angle
from reporter.formula.functions import Takes
from reporter.formula.tree import (
    Call,
    Comparison,
    Constant,
    Group,
    If,
    Multiplication,
    Name,
    Negation,
    Pi,
    Sum,
    Tree,
    as_text,
    rebuilt,
    substituted,
    ungrouped,
    walk,
    whole,
)
from reporter.formula.usual_factors import converts_degrees
from reporter.quantities.dimension import NONE
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit

_TURN = ((1, whole(2)), (1, Pi()))


def times_two_pi(tree: Tree, power: int) -> Tree:
    return Multiplication((*_TURN, (1, tree)) if power > 0 else ((1, tree), (-1, Group(Multiplication(_TURN)))))


def with_two_pi(tree: Tree, powers: Mapping[str, int]) -> Tree:
    """Each name times 2π to its power."""
    return substituted(tree, lambda n: Group(times_two_pi(Name(n), powers[n])) if powers.get(n) else Name(n))


def on_its_scale(tree: Tree, known: Mapping[str, Kind]) -> Tree:
    """Temperatures are computed in °C. Beside one in °F, `abs` and a bare 0 mean the zero of that scale."""
    match tree := rebuilt(tree, lambda part: on_its_scale(part, known)):
        case If(condition, then, otherwise) if _in_fahrenheit(then, known) or _in_fahrenheit(otherwise, known):
            return If(condition, zero_in_fahrenheit(then, known), zero_in_fahrenheit(otherwise, known))
        case Call("abs", (inner,)) if _in_fahrenheit(inner, known):
            size = Call("abs", (Sum(((1, inner), (-1, FAHRENHEIT_ZERO))),))
            return Sum(((1, FAHRENHEIT_ZERO), (1, size)))
        case Call("min" | "max" as function, arguments) if any(_in_fahrenheit(part, known) for part in arguments):
            return Call(function, tuple(zero_in_fahrenheit(part, known) for part in arguments))
    return tree


def on_one_scale(comparison: Comparison, known: Mapping[str, Kind]) -> Comparison:
    sides = [on_its_scale(side, known) for side in (comparison.left, comparison.right)]
    if any(_in_fahrenheit(side, known) for side in sides):
        sides = [zero_in_fahrenheit(side, known) for side in sides]
    return replace(comparison, left=sides[0], right=sides[1])


def zero_in_fahrenheit(tree: Tree, known: Mapping[str, Kind]) -> Tree:
    return FAHRENHEIT_ZERO if kind_of(tree, known).zero else tree


def _in_fahrenheit(tree: Tree, known: Mapping[str, Kind]) -> bool:
    kind = kind_of(tree, known)
    return kind.celsius == 1 and kind.fahrenheit


class DegreeMode:
    """An empirical formula whose angles count in degrees works as a calculator that is set to degrees.

    A formula that converts them itself, with π/180 or 57.3, is left as it is.
    """

    def __init__(self, numbers_in: Mapping[str, Unit]) -> None:
        self.angles = {name: unit for name, unit in numbers_in.items() if _is_scaled_angle(unit)}
        self.doubts: list[Doubt] = []

    def formula(self, tree: Tree, result: Unit) -> Tree:
        return self.counted(tree, result if _is_scaled_angle(result) else None)

    def counted(self, tree: Tree, unit: Unit | None) -> Tree:
        """`unit` is set where the tree is a number of degrees."""
        match tree:
            case Call(function, (inner,), takes=Takes.ANGLE):
                found = self.unit_of(inner)
                inner = self.counted(inner, found)
                return Call(function, (Multiplication(((1, inner), (1, _one(found)))) if found else inner,))
            case Call(function, arguments, takes=Takes.RATIO | Takes.SIDES):
                angle = Call(function, tuple(self.counted(inner, None) for inner in arguments))
                return Multiplication(((1, angle), (-1, _one(unit)))) if unit else angle
            case Pi() | Multiplication() if unit and self.is_in_radians(tree):
                return Multiplication(((1, self.counted(tree, None)), (-1, _one(unit))))
            case Multiplication() if converts_degrees(tree):
                unit = None
            case Sum(terms) if found := self.unit_of(tree):
                unit = found
                if len({self.unit_of(term) for _sign, term in terms} - {None}) > 1:
                    self.doubts.append(bare_angle(as_text(tree)))
            case Multiplication(factors):  # of its factors, only one is the angle
                return Multiplication(tuple((sign, self.counted(f, unit if sign > 0 else None)) for sign, f in factors))
        return rebuilt(tree, lambda part: self.counted(part, unit))

    def is_in_radians(self, tree: Tree) -> bool:
        """π/2 or π/z, but not 180/π·x or π·α/180."""
        factors = tree.factors if isinstance(tree, Multiplication) else ((1, tree),)
        others = any(
            node in (whole(180), whole(360)) or (isinstance(node, Name) and node.name in self.angles)
            for node in walk(tree)
        )
        return (1, Pi()) in factors and not others

    def unit_of(self, tree: Tree) -> Unit | None:
        match inner := ungrouped(tree):
            case Name(name):
                return self.angles.get(name)
            case Negation(part):
                return self.unit_of(part)
            case Sum(terms):
                return next(filter(None, (self.unit_of(term) for _sign, term in terms)), None)
            case Call(arguments=arguments, takes=Takes.ANY):
                return next(filter(None, map(self.unit_of, arguments)), None)
            case Multiplication(factors) if not converts_degrees(inner):
                found = [(sign, unit) for sign, factor in factors if (unit := self.unit_of(factor))]
                return found[0][1] if sum(sign for sign, _unit in found) == 1 else None
        return None


def _is_scaled_angle(unit: Unit) -> bool:
    return unit.dimension == NONE and unit.angle == 1 and unit.factor != 1


def _one(unit: Unit) -> Constant:
    return Constant(Quantity(Decimal(1), unit))
