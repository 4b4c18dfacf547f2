"""Doubts about formulas whose dimensions agree, but which probably do not mean what their author meant."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise, permutations

from reporter.formula.conversions import doubled, doubled_to_any
from reporter.formula.dimensions import Kind, constant, is_from_freezing, kind_of, kind_of_unit
from reporter.formula.functions import Takes
from reporter.formula.scales import flat_factors, scale_of, terms_of
from reporter.formula.stand_in import hidden, stand_in
from reporter.formula.tree import (
    Call,
    Comparison,
    Constant,
    Multiplication,
    Negation,
    Power,
    Sum,
    Tree,
    as_text,
    ungrouped,
    walk,
    whole,
)
from reporter.formula.turns import Clash, Rotation, as_called, clash
from reporter.formula.usual_factors import converts_degrees
from reporter.messages import Message, _
from reporter.quantities.dimension import LENGTH, NONE, PRESSURE, TEMPERATURE
from reporter.quantities.parsing import is_ambiguous, retyped
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit, read_unit

TURNS = "turns-without-pi"
ANGLE = "angle-without-unit"
PERCENT = "percent-without-unit"
CONVERSION = "conversion-factor"
TEMPERATURE_SCALE = "temperature-as-difference"
REQUIREMENT = "requirement-not-checked"
MAKER = "other-makers-product"
DECIMAL_SIGN = "decimal-sign-assumed"
NOT_VARIED = "not-varied"
UNUSED_PARAMETER = "unused-parameter"
CONDITION = "condition-assumed"
LEFT_OUT = "input-left-out"
OWN_TABLE = "own-table-passed-over"
OTHER_MEANING = "other-meaning"
SIGN_DROPPED = "sign-dropped"
CASE_NOT_TAKEN = "case-not-taken"
SIZE_PER_CASE = "size-per-case"
KEY_LEFT_OUT = "key-left-out"
ONE_VALUE = "one-value"
NEGATIVE = "negative-value"
ABOVE_LISTED = "above-listed-strength"
PASSED_OVER = "value-passed-over"
GAP = "condition-gap"
NEVER_REACHED = "never-reached"
DIFFERS = "differs-from-product"
TWO_PRODUCTS = "different-products"
OF_INPUTS = (
    REQUIREMENT,
    MAKER,
    DECIMAL_SIGN,
    CONDITION,
    LEFT_OUT,
    OWN_TABLE,
    OTHER_MEANING,
    SIGN_DROPPED,
    CASE_NOT_TAKEN,
    SIZE_PER_CASE,
    ABOVE_LISTED,
    NEGATIVE,
    PASSED_OVER,
    GAP,
    DIFFERS,
    TWO_PRODUCTS,
)
OF_STEPS = (
    TURNS,
    ANGLE,
    PERCENT,
    CONVERSION,
    TEMPERATURE_SCALE,
    REQUIREMENT,
    DECIMAL_SIGN,
    NOT_VARIED,
    UNUSED_PARAMETER,
    SIZE_PER_CASE,
    KEY_LEFT_OUT,
    ONE_VALUE,
    NEGATIVE,
    GAP,
    NEVER_REACHED,
)
OF_USE = tuple(dict.fromkeys((*OF_STEPS, *OF_INPUTS)))

_CLASHES = {
    Clash.NO_PI: _("Turns meet radians with no π between them. A speed counts turns: the angular velocity is 2·π·n."),
    Clash.NO_TURNS: _("Radians stand where turns belong, with no π between them. The speed is ω/(2·π)."),
    Clash.PI_TWICE: _("An angular velocity is multiplied by π, although it counts radians already."),
    Clash.PI_PER_TURN: _("An amount per turn goes with the speed as it is. The π here seems to be one too many."),
    Clash.PI_BELOW: _("A speed or an angular velocity is divided by π, where it seems to belong as it is."),
}


def _literal(digits: str, unit: str) -> Constant:
    return Constant(Quantity(Decimal(digits), read_unit(unit)))


_ICE_POINT = _literal("273", "K"), _literal("273.2", "K")
_DEEPEST_COOLING = _literal("230", "K")  # more than liquid nitrogen takes off


@dataclass(frozen=True)
class Doubt:
    code: str
    text: Message
    only_if: tuple[Comparison, ...] = ()  # for one that depends on the numbers


def _gradient(tree: Tree) -> Doubt:
    """Up to 5 %, a gradient is its angle to within a thousandth."""
    text = _("{part} counts as an angle in radians here. The angle of a gradient is its atan.", part=shown(tree))
    return Doubt(ANGLE, text, (Comparison(Call("abs", (tree,)), ">", _literal("5", "%")),))


def _is_ratio(kind: Kind) -> bool:
    """Of a plain number: it was computed from values with units, and nothing makes it an angle."""
    return not (kind.bare or kind.rotation.radians or kind.rotation.turns or kind.rotation.has_pi)


def _converts_twice(number: Tree) -> Doubt:
    text = _(
        "The factor {number} seems to convert units that are converted already. Check the formula.",
        number=shown(number),
    )
    return Doubt(CONVERSION, text)


def _fractions(product: Multiplication) -> Iterator[Doubt]:
    for (_before, above), (side, below) in pairwise(product.factors):
        number = above.inner if isinstance(above, Negation) else above
        if side < 0 and isinstance(number, Constant) and not number.quantity.unit.text:
            yield from _unit_of_last(Multiplication(((1, above), (-1, below))), below)


def _unit_of_last(part: Tree, last: Tree) -> Iterator[Doubt]:
    """1/4 [°] is 1/(4°). With a unit that has no dimension, nothing else would show it."""
    if isinstance(last, Constant) and last.quantity.unit.text and last.quantity.unit.dimension == NONE:
        unit = last.quantity.unit
        text = _(
            "In {part}, the unit belongs to the last number alone. Write one number with its unit.", part=shown(part)
        )
        yield Doubt(ANGLE if unit.angle else PERCENT, text)


@dataclass(frozen=True)
class Doubter:
    kinds: Mapping[str, Kind]
    units: Mapping[str, Unit]
    decimal_comma: bool = False  # in the file around the formula

    def formula(self, tree: Tree, unit: Unit, symbol: object = "") -> tuple[Doubt, ...]:
        """`unit` and `symbol` are those of the result."""
        if not tree.is_plain:
            return tuple(dict.fromkeys([*self.formula(stand_in(tree), unit, symbol), *self.behind(tree)]))
        wanted = kind_of_unit(unit)
        result = (Constant(Quantity(Decimal(1), unit)), replace(wanted, rotation=as_called(symbol, wanted.rotation)))
        found = [*self.meeting([(tree, kind_of(tree, self.kinds)), result]), *self.within(tree, unit)]
        for term in terms_of(tree):  # the 180 in 180 − 60·x/y, if that is given in °
            if (kind := kind_of(term, self.kinds)).bare:
                found += self.meeting([(term, kind), result])
        return tuple(dict.fromkeys(found))

    def comparison(self, comparison: Comparison, unit: Unit) -> tuple[Doubt, ...]:
        """`unit` is the one in which its sides are printed."""
        sides = stand_in(comparison.left), stand_in(comparison.right)
        found = [*self.alike(sides), *(doubt for side in sides for doubt in self.within(side, unit))]
        for side, other in permutations(sides):
            found += self.counted_by_hand(side, other)
            if sum(self.kinds[name].dimension != NONE for name in other.names) <= 1:  # a limit, as F_R/S or L/300
                found += self.converting(side, unit, other)
        return tuple(dict.fromkeys([*found, *self.behind(comparison.left), *self.behind(comparison.right)]))

    def counted_by_hand(self, side: Tree, other: Tree) -> Iterator[Doubt]:
        """A ratio far beyond the angle or the percentage that it meets was meant in degrees, or in per cent."""
        kind, limit = kind_of(side, self.kinds), kind_of(other, self.kinds)
        if kind.dimension != NONE or kind.share or kind.of_shares or not (side.names and _is_ratio(kind)):
            return
        size, most = Call("abs", (side,)), Call("abs", (other,))
        if limit.is_angle:
            yield replace(
                bare_angle(shown(side)), only_if=(Comparison(size, ">", whole(7)), Comparison(most, "<", whole(7)))
            )
        if limit.share:
            is_percentage = Comparison(size, ">", whole(10)), Comparison(size, "≤", whole(100))
            yield bare_share(shown(side), *is_percentage, Comparison(most, "<", whole(1)))

    def behind(self, tree: Tree) -> Iterator[Doubt]:
        for part in hidden(tree):
            yield from self.comparison(part, part.unit) if isinstance(part, Comparison) else self.formula(*part)

    def alike(self, trees: Sequence[Tree]) -> Iterator[Doubt]:
        return self.meeting([(tree, kind_of(tree, self.kinds)) for tree in map(stand_in, trees)])

    def meeting(self, parts: list[tuple[Tree, Kind]]) -> Iterator[Doubt]:
        """Values that are added, compared or chosen between."""
        parts = [(tree, kind) for tree, kind in parts if not kind.zero]
        kinds = list(dict.fromkeys(kind for _tree, kind in parts))
        for one, other in combinations(kinds, 2):
            if found := clash(one.rotation, other.rotation, one.dimension):
                yield Doubt(TURNS, _CLASHES[found])
        if any(not (kind.rotation.radians or kind.bare) for kind in kinds):
            yield from (doubt for tree, kind in parts if kind.rotation.radians < 0 for doubt in self.per_degree(tree))
        twists = any(kind.dimension == LENGTH**-1 and kind.rotation.radians == 1 for kind in kinds)  # °/m against 1/m
        for tree in (tree for tree, kind in parts if kind.bare):
            if twists or any(kind.is_angle for kind in kinds):
                yield bare_angle(shown(tree))
            if any(kind.share or kind.of_shares for kind in kinds):
                yield bare_share(shown(tree), Comparison(Call("abs", (tree,)), ">", whole(1)))
        if any(kind.is_angle for kind in kinds):
            yield from (_gradient(tree) for tree, kind in parts if kind.share)

    def per_degree(self, tree: Tree) -> Iterator[Doubt]:
        """A rate per degree stands where a plain value belongs. A bare number beside it was meant as the angle."""
        for name in (name for name in tree.names if self.units[name].angle < 0 and self.units[name].pi):
            if self.kinds[name].rotation.radians < 0 and self.kinds[name].dimension != NONE:
                yield Doubt(ANGLE, _("{name} is a value per degree, but no angle with a unit meets it.", name=name))

    def without_unit(self, tree: Tree, unit: Unit) -> Iterator[Doubt]:
        """`unit` follows from the formula, and need not be the one that its author had in mind."""
        return map(_converts_twice, doubled_to_any(stand_in(tree), self.kinds, self.units, unit))

    def converting(self, tree: Tree, unit: Unit, limit: Tree) -> Iterator[Doubt]:
        """The formula is read as if it had the limit's unit in place of `unit`."""
        kind, size = kind_of(limit, self.kinds), scale_of(limit, self.units)
        if kind.dimension == unit.dimension and not (kind.bare or kind.celsius or unit.pi) and 0 < size < math.inf:
            numbers = doubled(tree, self.kinds, self.units, replace(unit, factor=Fraction(size)))
            yield from map(_converts_twice, numbers)

    def within(self, tree: Tree, unit: Unit) -> Iterator[Doubt]:
        yield from map(_converts_twice, doubled(tree, self.kinds, self.units, unit))
        for node in walk(tree):
            if isinstance(node, Call) and node.unclear:
                text = _("{part} counts as two values. In a formula the decimal sign is the point.", part=node.unclear)
                yield Doubt(DECIMAL_SIGN, text)
            match node:
                case Sum(terms):
                    yield from self.alike([term for _sign, term in terms])
                    yield from self.kelvin_beside_celsius(terms)
                    yield from self.degrees_without_unit([term for _sign, term in terms])
                case Multiplication():
                    yield from self.ratio_of_shares(node)
                    yield from self.from_freezing(node)
                    yield from _fractions(node)
                case Constant(typed) if self.decimal_comma and typed.unit.text and is_ambiguous(retyped(typed, ".")):
                    text = _(
                        "In a formula, a point is always the decimal sign, also in {part}. "
                        "Write more or fewer decimals if you mean that.",
                        part=typed,
                    )
                    yield Doubt(DECIMAL_SIGN, text)
                case Call("min" | "max" as function, (inner,)):
                    yield of_one_value(function, inner)
                case Call("min" | "max" | "mod" | "atan2", arguments):
                    yield from self.alike(arguments)
                case Call("abs", (inner,)):
                    yield from self.size_of_temperature(inner)
                case Call(arguments=(inner,), takes=Takes.WHOLE) if kind_of(inner, self.kinds).share:
                    yield Doubt(
                        PERCENT, _("{part} is rounded as a fraction, so that 23 % becomes 0.", part=shown(inner))
                    )
                case Call(arguments=(inner,), takes=takes) if takes not in (Takes.ROOT, Takes.SIGN):
                    yield from self.argument(inner, takes is Takes.ANGLE)
                case Power(base, exponent):
                    yield from self.argument(exponent, False)
                    power = exponent.inner if isinstance(exponent, Negation) else exponent
                    yield from _unit_of_last(node, power)
                    if constant(exponent) == 4 and kind_of(base, self.kinds).difference:
                        yield replace(not_absolute(base), only_if=tuple(self.above_absolute_zero(base)))

    def degrees_without_unit(self, terms: Sequence[Tree]) -> Iterator[Doubt]:
        """In 180° + 60·x/y the second term counts in radians. If it is more than a whole turn, degrees were meant."""
        kinds = [kind_of(term, self.kinds) for term in terms]
        for term, kind in zip(terms, kinds, strict=True) if any(kind.is_angle for kind in kinds) else ():
            if _is_ratio(kind):
                yield replace(bare_angle(shown(term)), only_if=(Comparison(Call("abs", (term,)), ">", whole(7)),))

    def ratio_of_shares(self, product: Multiplication) -> Iterator[Doubt]:
        """40/ED and ED/25 are ratios of two percentages. A small number is a factor, as in ε/2."""
        if [sign for sign, _factor in product.factors] == [1, -1]:
            for (_a, one), (_b, other) in permutations(product.factors):
                if kind_of(one, self.kinds).share and kind_of(other, self.kinds).bare and constant(other) != 100:
                    yield bare_share(
                        shown(other), Comparison(other, "≥", whole(10)), Comparison(other, "≤", whole(100))
                    )

    def from_freezing(self, product: Multiplication) -> Iterator[Doubt]:
        """T − 0 °C in a gas law, or over another such. Beside a coefficient of expansion it is meant."""
        factors = list(flat_factors(product))
        found = [(side, part) for side, part in factors if kind_of(part, self.kinds).from_freezing]
        if found:
            dimensions = [kind_of(part, self.kinds).dimension for part in (product, *(own for _side, own in factors))]
            is_gas = PRESSURE in dimensions and TEMPERATURE**-1 not in dimensions
            if is_gas or len({side for side, _part in found}) > 1:
                yield from (not_absolute(part) for _side, part in found)

    def above_absolute_zero(self, difference: Tree) -> Iterator[Comparison]:
        """T − T0 is an absolute temperature if T0 is −273.15 °C."""
        inner = ungrouped(difference)
        for sign, term in inner.terms if isinstance(inner, Sum) else ():
            if sign < 0 and kind_of(term, self.kinds).celsius:
                yield Comparison(term, ">", _literal("-272", "°C"))

    def argument(self, tree: Tree, is_angle: bool) -> Iterator[Doubt]:
        kind = kind_of(tree, self.kinds)
        if found := clash(kind.rotation, Rotation(radians=int(is_angle)), NONE):
            yield Doubt(TURNS, _CLASHES[found])
        if is_angle and kind.bare and not kind.zero and not converts_degrees(tree):
            yield bare_angle(shown(tree))
        if is_angle and kind.share:
            yield _gradient(tree)

    def kelvin_beside_celsius(self, terms: tuple[tuple[int, Tree], ...]) -> Iterator[Doubt]:
        """T + 273.15 K is a temperature in °C still, and T − 293 K one far below freezing."""
        signed = [(sign, term, kind_of(term, self.kinds)) for sign, term in terms]
        if not any(kind.celsius for _sign, _term, kind in signed) or is_from_freezing(terms[:2]):
            return
        for sign, term, kind in signed:
            if isinstance(term, Constant) and kind.celsius and 273 <= term.quantity.size <= 273.2:  # its sign is lost
                yield not_absolute(Sum(terms))
            if kind.dimension == TEMPERATURE and not (kind.celsius or kind.difference):
                text = _("{part} counts as a temperature difference here, not from absolute zero.", part=shown(term))
                near_ice = Comparison(term, "≥", _ICE_POINT[0]), Comparison(term, "≤", _ICE_POINT[1])
                yield Doubt(
                    TEMPERATURE_SCALE, text, near_ice if sign > 0 else (Comparison(term, "≥", _DEEPEST_COOLING),)
                )

    def size_of_temperature(self, tree: Tree) -> Iterator[Doubt]:
        inner = ungrouped(tree)
        on_scale = isinstance(inner, Sum) and inner.terms[-1] == (-1, FAHRENHEIT_ZERO)
        if on_scale or kind_of(tree, self.kinds).celsius:
            temperature = inner.terms[0][1] if on_scale and isinstance(inner, Sum) else tree
            text = _("Below freezing, the size of {part} is not the same in °C and in °F.", part=shown(temperature))
            yield Doubt(TEMPERATURE_SCALE, text, (Comparison(temperature, "<", _literal("0", "°C")),))


FAHRENHEIT_ZERO = _literal("0", "°F")


def unclear_speed(part: object) -> Doubt:
    text = _(
        "For {part}, it is not clear whether 1/s counts turns or radians. Write rpm, Hz or rad/s in its place.",
        part=part,
    )
    return Doubt(TURNS, text)


def unclear_zero(typed: Quantity, unit: Unit) -> Doubt:
    text = _("{value} is compared with a 0 that has no unit and counts in {unit}.", value=typed, unit=unit)
    return Doubt(TEMPERATURE_SCALE, text)


def bare_angle(part: object) -> Doubt:
    return Doubt(ANGLE, _("{part} has no unit, so as an angle it counts in radians.", part=part))


def bare_share(part: object, *only_if: Comparison) -> Doubt:
    return Doubt(PERCENT, _("{part} has no unit and meets a percentage, so 1 counts as 100 %.", part=part), only_if)


def of_one_value(function: str, tree: Tree) -> Doubt:
    text = _(
        "{function} has only {part} to choose from. It does not reach across load cases or along a range.",
        function=function,
        part=shown(tree),
    )
    return Doubt(ONE_VALUE, text)


def not_absolute(tree: Tree) -> Doubt:
    text = _("{part} does not count from absolute zero, though the formula seems to need that.", part=shown(tree))
    return Doubt(TEMPERATURE_SCALE, text)


def shown(tree: Tree) -> object:
    inner = ungrouped(tree)
    if isinstance(inner, Constant):
        return inner.quantity
    text = as_text(inner)
    return text if len(text) <= 60 else f"{text[:59]}…"
