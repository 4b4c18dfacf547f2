"""Doubts about an empirical formula. Its constants are meant to convert, so most of the usual ones do not apply."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from reporter.formula.conversions import missing_factor
from reporter.formula.dimensions import Kind, constant, kind_of
from reporter.formula.doubts import (
    ANGLE,
    CONVERSION,
    PERCENT,
    Doubt,
    Doubter,
    bare_angle,
    not_absolute,
    shown,
    unclear_speed,
)
from reporter.formula.functions import Takes
from reporter.formula.scales import flat_factors
from reporter.formula.tree import (
    Call,
    Constant,
    Multiplication,
    Name,
    Negation,
    Pi,
    Power,
    Sum,
    Tree,
    children,
    names,
    ungrouped,
    walk,
)
from reporter.formula.turns import is_omega_in_turns, is_unclear
from reporter.formula.usual_factors import converts_degrees
from reporter.messages import _
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit

_HUNDREDS: dict[Fraction | int, int] = {100: 1, Fraction(1, 100): -1}


def empirical_doubts(
    known: Doubter, written: Tree, counted: Tree, numbers_in: Mapping[str, Unit], result: Unit
) -> Iterator[Doubt]:
    """`counted` is the formula as it is computed, with the degrees of its angles written in."""
    yield from map(not_absolute, dict.fromkeys(_temperatures(written, numbers_in)))
    yield from _angles(known, written, counted, numbers_in)
    yield from _Percentages(known, numbers_in).doubts(written, result)
    yield from _unlike_terms(written, numbers_in)
    for name, unit in numbers_in.items():
        if is_unclear(known.kinds[name].rotation, known.units[name], unit) or is_omega_in_turns(name, unit):
            yield unclear_speed(name)
    units = {name: numbers_in.get(name, Unit()) for name in names(written)}
    in_per_cent = any(known.kinds[name].share for name in names(written))
    if written == counted and not in_per_cent and (factor := missing_factor(written, known.kinds, units, result)):
        yield _lacks(factor)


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
            yield from (_in_degrees(name) for name in names(power) if name in in_degrees)
    for terms in ([ungrouped(term) for _sign, term in node.terms] for node in walk(written) if isinstance(node, Sum)):
        if any(isinstance(term, Call) and term.takes is Takes.ANGLE for term in terms):  # the involute, tan α − α
            yield from (_in_degrees(name) for name in in_degrees if Name(name) in terms)
    for terms in ([term for _sign, term in node.terms] for node in walk(counted) if isinstance(node, Sum)):
        if any(kind_of(term, kinds).is_angle and not converts_degrees(term) for term in terms):
            yield from (bare_angle(shown(term)) for term in terms if kind_of(term, kinds).bare)


def _in_degrees(name: str) -> Doubt:
    return Doubt(
        ANGLE, _("{name} is put in as a number of degrees, where the formula seems to need radians.", name=name)
    )


def _unlike_terms(tree: Tree, numbers_in: Mapping[str, Unit]) -> Iterator[Doubt]:
    """A number of °F plus one of K, or one of mm plus one of m."""
    for node in (node for node in walk(tree) if isinstance(node, Sum)):
        units = [
            numbers_in[term.name] for _sign, term in node.terms if isinstance(term, Name) and term.name in numbers_in
        ]
        for one, other in pairwise(units):
            if one.dimension == other.dimension and one.factor != other.factor:
                yield _lacks(float(other.factor / one.factor))


def _lacks(factor: float) -> Doubt:
    number = rounded(Fraction(f"{factor:.6g}"), Rounding())
    return Doubt(CONVERSION, _("In these units, the formula seems to lack the factor {number}.", number=number))


@dataclass
class _Percentages:
    """A percentage counts as 0.4 unless `numbers_in` lists it, and as 40 if it does.

    So each part of the formula has a power of 100: 0 for a fraction, 1 for a number of per cent. It is None where no
    percentage has a part in it, or where a coefficient may hold the 100.
    """

    known: Doubter
    numbers_in: Mapping[str, Unit]
    clashes: bool = False

    def doubts(self, tree: Tree, result: Unit) -> Iterator[Doubt]:
        for ratio in (n for n in walk(tree) if isinstance(n, Multiplication) and not self.numbers_in.keys() & names(n)):
            yield from self.known.ratio_of_shares(ratio)
        if self.power(tree) not in (None, int(result.text == "%")) or self.clashes:
            shares = [name for name in names(tree) if self.known.kinds[name].share]
            if listed := [name for name in shares if name in self.numbers_in]:
                text = _("{part} counts in per cent here, but the formula seems to need a fraction.", part=listed[0])
            else:
                text = _(
                    "{part} counts as a fraction here, so 40 % is 0.4. Give its unit under numbers_in.", part=shares[0]
                )
            yield Doubt(PERCENT, text)

    def power(self, tree: Tree) -> int | None:
        match inner := ungrouped(tree):
            case Name(name) if self.known.kinds[name].share:
                return {"%": 1, "": 0}.get(self.numbers_in.get(name, Unit()).text)
            case Sum(terms):
                return self.common([term for _sign, term in terms])
            case Call(arguments=arguments, takes=Takes.ANY):
                return self.common(arguments)
            case Negation(part):
                return self.power(part)
            case Multiplication():
                return self.of_product(inner)
        powers = [self.power(part) for part in children(inner)]  # a root or a power keeps only a fraction what it is
        self.clashes |= any(power is not None and power < 0 for power in powers)
        return 0 if powers[:1] == [0] else None

    def common(self, terms: Sequence[Tree]) -> int | None:
        """Of what is added. 1 − η needs a fraction, and 100 − η a number of per cent."""
        found = [(term, power) for term in terms if (power := self.power(term)) is not None]
        powers = {power for term, power in found if not _has_coefficient(term)}
        sizes = [abs(size) for term in terms if (size := constant(term))]
        self.clashes |= len(powers) > 1 or min(powers, default=0) < 0
        self.clashes |= (powers == {1} and 1 in sizes) or (powers == {0} and max(sizes, default=0) > 1)
        return max(powers, default=None)

    def of_product(self, product: Multiplication) -> int | None:
        factors = list(flat_factors(product))
        powers = [sign * power for sign, factor in factors if (power := self.power(factor)) is not None]
        sizes = [(sign, constant(factor)) for sign, factor in factors]
        if not powers:
            return None
        if len(factors) == 2 and any(sign == -powers[0] and size and 10 <= size <= 100 for sign, size in sizes):
            return 0  # 40/ED
        return sum(powers) + sum(sign * _HUNDREDS.get(size or 0, 0) for sign, size in sizes)


def _has_coefficient(term: Tree) -> bool:
    sizes = [constant(factor) for _sign, factor in flat_factors(term)]
    return any(size and size not in _HUNDREDS for size in sizes)
