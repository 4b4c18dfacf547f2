"""Doubts about an empirical formula. Its constants are meant to convert, so most of the usual ones do not apply."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from reporter.formula.conversions import converts_degrees, missing_factor
from reporter.formula.dimensions import Kind, constant, kind_of
from reporter.formula.doubts import CONVERSION, PERCENT, Doubt, Doubter, bare_angle, not_absolute, shown, unclear_speed
from reporter.formula.functions import Takes
from reporter.formula.tree import (
    Call,
    Constant,
    Multiplication,
    Name,
    Pi,
    Power,
    Sum,
    Tree,
    names,
    ungrouped,
    walk,
    whole,
)
from reporter.formula.turns import is_omega_in_turns, is_unclear
from reporter.messages import _
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit

_HUNDRED = (whole(100), Constant(Quantity(Decimal("0.01"))))


def empirical_doubts(
    known: Doubter, written: Tree, counted: Tree, numbers_in: Mapping[str, Unit], result: Unit
) -> Iterator[Doubt]:
    """`counted` is the formula as it is computed, with the degrees of its angles written in."""
    yield from map(not_absolute, dict.fromkeys(_temperatures(written, numbers_in)))
    yield from _angles(known, written, counted, numbers_in)
    yield from _shares(known, written, numbers_in)
    for name, unit in numbers_in.items():
        if is_unclear(known.kinds[name].rotation, known.units[name], unit) or is_omega_in_turns(name, unit):
            yield unclear_speed(name)
    units = {name: numbers_in.get(name, Unit()) for name in names(written)}
    in_per_cent = any(unit.is_share for unit in numbers_in.values())
    if written == counted and not in_per_cent and (factor := missing_factor(written, known.kinds, units, result)):
        text = _(
            "In these units, the formula seems to lack the factor {number}.",
            number=rounded(Fraction(f"{factor:.6g}"), Rounding()),
        )
        yield Doubt(CONVERSION, text)


def _temperatures(tree: Tree, numbers_in: Mapping[str, Unit]) -> Iterator[Tree]:
    """A number of °C is no divisor, and no factor of a whole formula."""

    def on_a_scale(part: Tree) -> list[Name]:
        match inner := ungrouped(part):
            case Name(name) if name in numbers_in and numbers_in[name].zero is not None:
                return [inner]
            case Multiplication(factors):
                return [name for _sign, factor in factors for name in on_a_scale(factor)]
        return []

    yield from on_a_scale(tree) if len([name for name in names(tree) if name in numbers_in]) > 1 else []
    for node in walk(tree):
        if isinstance(node, Multiplication):
            yield from (name for sign, factor in node.factors if sign < 0 for name in on_a_scale(factor))
        elif isinstance(node, Power) and (power := constant(node.exponent)) and (power < 0 or power == 4):
            yield from on_a_scale(node.base)


def _angles(known: Doubter, written: Tree, counted: Tree, numbers_in: Mapping[str, Unit]) -> Iterator[Doubt]:
    """A bare number is used as an angle, or added to one that is in radians, as that of atan is."""
    in_degrees = [name for name, unit in numbers_in.items() if unit.text in ("°", "deg")]
    kinds = {name: Kind(bare=known.kinds[name].bare) for name in names(written)}
    for angle in (node.arguments[0] for node in walk(written) if isinstance(node, Call) and node.takes is Takes.ANGLE):
        if (kind := kind_of(angle, kinds)).bare and not kind.zero and not converts_degrees(angle):
            yield bare_angle(shown(angle))
    for power in (node.arguments[0] for node in walk(written) if isinstance(node, Call) and node.function == "exp"):
        if not any(isinstance(node, Constant | Pi) for node in walk(power)):
            yield from (bare_angle(name) for name in names(power) if name in in_degrees)
    for terms in ([ungrouped(term) for _sign, term in node.terms] for node in walk(written) if isinstance(node, Sum)):
        if any(isinstance(term, Call) and term.takes is Takes.ANGLE for term in terms):  # the involute, tan α − α
            yield from (bare_angle(name) for name in in_degrees if Name(name) in terms)
    for terms in ([term for _sign, term in node.terms] for node in walk(counted) if isinstance(node, Sum)):
        if any(kind_of(term, kinds).is_angle and not converts_degrees(term) for term in terms):
            yield from (bare_angle(shown(term)) for term in terms if kind_of(term, kinds).bare)


def _shares(known: Doubter, tree: Tree, numbers_in: Mapping[str, Unit]) -> Iterator[Doubt]:
    """A percentage counts as 0.4 unless `numbers_in` lists it, and as 40 if it does."""
    nodes = list(walk(tree))
    has_hundred = any(node in _HUNDRED for node in nodes)
    for ratio in (node for node in nodes if isinstance(node, Multiplication) and not numbers_in.keys() & names(node)):
        yield from known.ratio_of_shares(ratio)
    for name in (name for name in names(tree) if known.kinds[name].share):
        sums = [[ungrouped(term) for _sign, term in node.terms] for node in nodes if isinstance(node, Sum)]
        beside = [size for terms in sums if Name(name) in terms for term in terms if (size := constant(term))]
        divides = any(isinstance(node, Multiplication) and _divides(name, node) for node in nodes)
        if name not in numbers_in and (has_hundred or any(abs(size) > 1 for size in beside)):
            text = _("{part} counts as a fraction here, so 40 % is 0.4. Give its unit under numbers_in.", part=name)
            yield Doubt(PERCENT, text)
        elif numbers_in.get(name, Unit()).factor < 1 and not has_hundred and (divides or 1 in beside):
            yield Doubt(
                PERCENT, _("{part} counts in per cent here, but the formula seems to need a fraction.", part=name)
            )


def _divides(name: str, product: Multiplication) -> bool:
    """Whether it stands as a plain factor under the bar, as an efficiency does."""
    below = [ungrouped(factor) for sign, factor in product.factors if sign < 0]
    return any(
        part == Name(name) or (isinstance(part, Multiplication) and (1, Name(name)) in part.factors) for part in below
    )
