"""The dimension check. It needs no values, so a method is checked whole when it is read."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from reporter.formula.functions import FUNCTIONS, Takes
from reporter.formula.stand_in import stand_in
from reporter.formula.tree import (
    Call,
    Comparison,
    Constant,
    Group,
    Multiplication,
    Name,
    Negation,
    Pi,
    Power,
    Sum,
    Tree,
    as_text,
    names,
    ungrouped,
    whole,
)
from reporter.formula.turns import CIRCLE, PI, Exponent, Rotation, common, multiplied, raised, rotation_of, settled
from reporter.messages import Message, Refusal, _, coded, suggestion
from reporter.quantities.dimension import FORCE, FREQUENCY, LENGTH, MASS, NONE, TEMPERATURE, Dimension
from reporter.quantities.units import Unit


@dataclass(frozen=True)
class Kind:
    """What sort of quantity a value is."""

    dimension: Dimension = NONE
    rotation: Rotation = field(default_factory=Rotation)
    celsius: int = 0  # how many temperatures on a scale were added, less those subtracted
    fahrenheit: bool = False
    difference: bool = False  # of two temperatures on a scale
    from_freezing: bool = False  # T − 0 °C
    share: bool = False  # given in %, ‰ or ppm
    bare: bool = False  # typed without a unit, or made of such numbers alone; a ratio of two lengths is not bare
    zero: bool = False  # a bare 0 goes with any dimension
    of_shares: bool = False  # made of percentages alone, as 1 − η₁·η₂ is, whichever unit it prints in

    @property
    def is_angle(self) -> bool:
        return self.dimension == NONE and self.rotation.is_angle

    @property
    def shown(self) -> str | Message:
        if self.celsius:
            return "°F" if self.fahrenheit else "°C"
        return _("no unit") if self.dimension == NONE else str(self.dimension)


def kind_of_unit(unit: Unit) -> Kind:
    kind = Kind(unit.dimension, rotation_of(unit), int(unit.zero is not None), bool(unit.zero))
    return replace(kind, share=unit.is_share, of_shares=unit.is_share)


def kind_of_input(unit: Unit) -> Kind:
    """A twist in 1/m is as bare as an angle without a unit."""
    kind = kind_of_unit(unit)
    return replace(
        kind, bare=not unit.text or (kind.dimension == LENGTH**-1 and not (unit.angle or kind.rotation.turns))
    )


def is_pi(tree: Tree) -> bool:
    """π, or π or 2π in digits."""
    if isinstance(tree, Constant) and not tree.quantity.unit.text and 3 < tree.quantity.number < 7:
        return any(math.isclose(tree.quantity.number, turn, rel_tol=6e-4) for turn in (math.pi, math.tau))
    return isinstance(tree, Pi)


def is_from_freezing(terms: Sequence[tuple[int, Tree]]) -> bool:
    match terms:
        case [(1, _), (-1, Constant(typed))]:
            return typed.unit.zero is not None and not typed.size
    return False


def kind_of(tree: Tree, known: Mapping[str, Kind]) -> Kind:
    match tree:
        case Constant(quantity) if (
            quantity.unit.pi and quantity.unit.dimension == NONE and quantity.number in (180, 360)
        ):
            return Kind(rotation=CIRCLE)
        case Constant(quantity) if not is_pi(tree):
            return replace(kind_of_input(quantity.unit), zero=not quantity.number and not quantity.unit.text)
        case Name(name):
            if name not in known:
                raise Refusal(
                    coded("unknown-name", "“{name}” is not an input or an earlier step.", name=name),
                    suggestion(name, known),
                )
            return known[name]
        case Pi() | Constant():
            return Kind(rotation=PI)
        case Group(inner):
            return kind_of(inner, known)
        case Negation(inner):
            kind = kind_of(inner, known)
            return kind if isinstance(inner, Constant) else replace(kind, celsius=-kind.celsius)
        case Sum(terms):
            kinds = [kind_of(term, known) for _sign, term in terms]
            found = _common([term for _sign, term in terms], kinds, lambda kind: kind.dimension)
            celsius = sum(sign * kind.celsius for (sign, _term), kind in zip(terms, kinds, strict=True))
            absolute = any(_is_absolute_zero(term) for _sign, term in terms)
            difference = not (celsius or absolute) and any(kind.celsius or kind.difference for kind in kinds)
            fahrenheit = any(kind.fahrenheit for kind in kinds)
            if any(isinstance(term, Call) and term.takes is Takes.ANGLE for _sign, term in terms):
                found = replace(found, rotation=Rotation())  # tan α − α is a plain number
            is_rest = terms[0][1] == whole(1) and all(sign < 0 for sign, _term in terms[1:])
            found = replace(found, of_shares=all(kind.of_shares for kind in kinds[1:])) if is_rest else found
            found = replace(found, from_freezing=is_from_freezing(terms))
            return replace(found, celsius=celsius, fahrenheit=fahrenheit, difference=difference)
        case Multiplication(factors):
            return _product(factors, [_factor(factor, known) for _sign, factor in factors])
        case Power(base, exponent):
            _require_plain_exponent(base, exponent, known)
            kind, power = _factor(base, known), constant(exponent)
            if power is None and kind.dimension != NONE:
                raise Refusal(
                    coded(
                        "unit-mismatch",
                        "“{part}” has a unit, so its exponent must be a written number.",
                        part=as_text(base),
                    )
                )
            found = _power(kind, power or 0)
            natural = found.rotation.radians and not kind.rotation.radians  # (k/m)^0.5
            return replace(found, rotation=replace(found.rotation, inferred=True)) if natural else found
        case Call(function, arguments):
            return _call(function, arguments, known)
    return kind_of(stand_in(tree), known)


def _is_absolute_zero(tree: Tree) -> bool:
    match ungrouped(tree):
        case Negation(Constant(quantity)) if quantity.unit.zero is not None:
            return -274 < replace(quantity, digits=-quantity.digits).size < -272
    return False


def _call(function: str, arguments: tuple[Tree, ...], known: Mapping[str, Kind]) -> Kind:
    takes = FUNCTIONS[function].takes
    if takes is Takes.ROOT:
        return _power(_factor(arguments[0], known), FUNCTIONS[function].power)
    if function in ("mod", "sign", "atan2"):
        for argument in arguments:
            _factor(argument, known)
    if takes is Takes.ANY:
        return alike(list(arguments), known)
    if takes in (Takes.SIGN, Takes.SIDES):
        alike(list(arguments), known)
        return Kind(rotation=Rotation(radians=int(takes is Takes.SIDES)))
    _require_plain(arguments[0], known)
    rotation = kind_of(arguments[0], known).rotation
    if takes is Takes.WHOLE and rotation.radians and rotation.in_radians and not rotation.inferred:
        raise _needs_plain(arguments[0], "°")
    return Kind(rotation=Rotation(radians=int(takes is Takes.RATIO)))


def alike(trees: list[Tree], known: Mapping[str, Kind]) -> Kind:
    """The one kind of values that are compared or chosen between."""
    return _common(trees, [kind_of(tree, known) for tree in trees], lambda kind: (kind.dimension, _level(kind)))


def compared_kind(comparison: Comparison, known: Mapping[str, Kind]) -> Kind:
    return alike([comparison.left, comparison.right], known)


def _level(kind: Kind) -> int:
    """1 for a temperature on a scale. `20 °C + 30 °C` is 50 °C to everyone, but with °F in it, it is a guess."""
    if kind.celsius < 0 or (kind.celsius > 1 and kind.fahrenheit):
        raise Refusal(
            coded("unit-mismatch", "This sum of temperatures has no meaning. Give a temperature difference in K.")
        )
    return min(kind.celsius, 1)


def _common(trees: list[Tree], kinds: list[Kind], key: Callable[[Kind], object]) -> Kind:
    counted = [(tree, kind) for tree, kind in zip(trees, kinds, strict=True) if not kind.zero]
    if not counted:
        return kinds[0]
    first_tree, first = counted[0]
    for tree, kind in counted:
        if key(kind) != key(first):
            raise Refusal(
                coded(
                    "unit-mismatch",
                    "“{left}” ({left_unit}) and “{right}” ({right_unit}) have unlike dimensions.",
                    left=as_text(first_tree),
                    left_unit=first.shown,
                    right=as_text(tree),
                    right_unit=kind.shown,
                ),
                _of_fraction(first_tree, tree)
                or _hint(first.dimension, kind.dimension)
                or _hint(kind.dimension, first.dimension),
            )
    sure = [(tree, k.rotation) for tree, k in counted if not k.rotation.inferred and not k.rotation.has_pi]
    in_turns = [tree for tree, rotation in sure if rotation.turns]
    in_radians = [tree for tree, rotation in sure if rotation.radians and not rotation.turns]
    if first.dimension == FREQUENCY and in_turns and in_radians:
        cause = coded(
            "unit-mismatch",
            "“{turns}” counts turns, and “{radians}” radians. Multiply the first by 2*pi, or divide the second by it.",
            turns=as_text(in_turns[0]),
            radians=as_text(in_radians[0]),
        )
        raise Refusal(cause)
    return replace(
        first,
        rotation=common([kind.rotation for _tree, kind in counted]),
        share=all(kind.share for _tree, kind in counted),
        of_shares=all(kind.of_shares for _tree, kind in counted),
        bare=all(kind.bare for _tree, kind in counted),
    )


def _of_fraction(*trees: Tree) -> Message | None:
    """1/2 [in] is 1/(2 in)."""
    for tree in trees:
        match ungrouped(tree):
            case Multiplication(((1, Constant(above)), (-1, Constant(below)))) if (
                below.unit.text and not above.unit.text
            ):
                return _(
                    "In {part}, the unit belongs to the last number alone. Write one number with its unit.",
                    part=as_text(tree),
                )
    return None


def _factor(tree: Tree, known: Mapping[str, Kind]) -> Kind:
    kind = kind_of(tree, known)
    if kind.celsius:
        raise Refusal(
            coded(
                "unit-mismatch",
                "“{part}” is a temperature in °C or °F, which cannot stand in a product.",
                part=as_text(tree),
            ),
            _("Use the difference of two temperatures, or give it in K."),
        )
    return kind


def _product(factors: tuple[tuple[int, Tree], ...], kinds: list[Kind]) -> Kind:
    dimension = NONE
    for (sign, _part), kind in zip(factors, kinds, strict=True):
        dimension *= kind.dimension**sign
    rotation = multiplied((sign, kind.rotation) for (sign, _part), kind in zip(factors, kinds, strict=True))
    # Twice a percentage is one. An efficiency times a gear ratio is not.
    others = [(s, kind) for (s, part), kind in zip(factors, kinds, strict=True) if not kind.bare or names(part)]
    only = others[0][1] if len(others) == 1 and others[0][0] > 0 else Kind()
    bare = all(kind.bare for kind in kinds) or (dimension == NONE and (1, whole(100)) in factors)  # a count of per cent
    of_shares = bool(others) and not bare and all(sign > 0 and kind.of_shares for sign, kind in others)
    return Kind(dimension, rotation, difference=only.difference, share=only.share, bare=bare, of_shares=of_shares)


def _power(base: Kind, power: Exponent) -> Kind:
    dimension = base.dimension**power
    rotation = raised(base.rotation, power, dimension)
    return Kind(dimension, rotation, bare=base.bare, of_shares=base.of_shares and power > 0)


def _require_plain(tree: Tree, known: Mapping[str, Kind]) -> None:
    kind = kind_of(tree, known)
    if kind.dimension != NONE:
        raise _needs_plain(tree, kind.shown)


def _require_plain_exponent(base: Tree, exponent: Tree, known: Mapping[str, Kind]) -> None:
    """In 10^5 [MPa] the unit is the 5's."""
    try:
        _require_plain(exponent, known)
    except Refusal as refusal:
        if base != whole(10) or exponent.names:
            raise
        raise Refusal(refusal.message, _("Write a power of ten with its unit as in 2.1e5 [MPa].")) from None


def _needs_plain(tree: Tree, unit: str | Message) -> Refusal:
    return Refusal(
        coded(
            "unit-mismatch", "“{part}” must be a plain number here, but it is in {unit}.", part=as_text(tree), unit=unit
        ),
        _("Divide it by one of that unit, as in d/1 [mm]."),
    )


def constant(tree: Tree) -> Fraction | None:
    """The value of an exponent that is written in numbers alone."""
    match tree:
        case Constant(quantity) if not quantity.unit.pi:
            return quantity.size
        case Group(inner):
            return constant(inner)
        case Negation(inner):
            return None if (value := constant(inner)) is None else -value
        case Sum(parts) | Multiplication(parts):
            total = Fraction(isinstance(tree, Multiplication))
            for sign, part in parts:
                value = constant(part)
                if value is None or (isinstance(tree, Multiplication) and sign < 0 and not value):
                    return None
                total = total + sign * value if isinstance(tree, Sum) else total * value**sign
            return total
        case Power(base, exponent):
            low, high = constant(base), constant(exponent)
            if low and high is not None and high in range(-9, 10) and low.numerator.bit_length() < 64:
                return low ** int(high) if low.denominator.bit_length() < 64 else None
    return None


def require_unit(kind: Kind, unit: Unit) -> None:
    if kind.zero or (kind.dimension == unit.dimension and _level(kind) == (unit.zero is not None)):
        return
    raise Refusal(
        coded(
            "unit-mismatch",
            "The result ({found}) cannot be given in the unit {unit}.",
            found=kind.shown,
            unit=unit.text or "1",
        ),
        _hint(kind.dimension, unit.dimension),
    )


def _hint(found: Dimension, wanted: Dimension) -> Message | None:
    if found == wanted == TEMPERATURE:
        return _("K is a temperature difference, and °C is a temperature.")
    if found.mass and found * FORCE / MASS == wanted:
        return _("{masses} are masses. For a force, write {forces}.", masses=("lb", "kg"), forces=("lbf", "kgf"))
    return None


def kind_of_result(kind: Kind, unit: Unit) -> Kind:
    """What later steps see of a result."""
    rotation = settled(kind.rotation, unit)
    found = replace(kind_of_unit(unit), rotation=rotation, difference=kind.difference, from_freezing=kind.from_freezing)
    return found if unit.text else replace(found, bare=kind.bare, of_shares=kind.of_shares)
