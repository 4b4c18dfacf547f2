"""The dimension check. It needs no values, so a method is checked whole when it is read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from reporter.formula.tree import (
    Call,
    Comparison,
    Group,
    Literal,
    Name,
    Negation,
    Pi,
    Power,
    Product,
    Sum,
    Tree,
    typed,
    walk,
)
from reporter.messages import Message, Refusal, _, suggestion
from reporter.quantities.dimension import (
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NONE,
    POWER,
    TEMPERATURE,
    VELOCITY,
    Dimension,
)
from reporter.quantities.units import Unit


@dataclass(frozen=True)
class Kind:
    """What sort of quantity a value is."""

    dimension: Dimension = NONE
    celsius: int = 0  # how many temperatures on a scale were added, less those subtracted
    fahrenheit: bool = False
    angle: Fraction | int = 0
    turns: Fraction | int = 0  # the power of speeds in turns that no π has met yet
    pi: bool = False
    zero: bool = False  # a bare 0 goes with any dimension

    @property
    def shown(self) -> str | Message:
        if self.celsius:
            return "°C"
        return _("no unit") if self.dimension == NONE else str(self.dimension)


def kind_of_unit(unit: Unit) -> Kind:
    return Kind(unit.dimension, int(unit.zero is not None), bool(unit.zero), unit.angle, int(unit.counts_turns))


def kind_of(tree: Tree, known: Mapping[str, Kind]) -> Kind:
    match tree:
        case Literal(quantity):
            return replace(kind_of_unit(quantity.unit), zero=not quantity.number and not quantity.unit.text)
        case Name(name):
            if name not in known:
                raise Refusal(_("“{name}” is not an input or an earlier step.", name=name), suggestion(name, known))
            return known[name]
        case Pi():
            return Kind(pi=True)
        case Group(inner):
            return kind_of(inner, known)
        case Negation(inner):
            kind = kind_of(inner, known)
            return kind if isinstance(inner, Literal) else replace(kind, celsius=-kind.celsius)
        case Sum(terms):
            kinds = [kind_of(term, known) for _sign, term in terms]
            common = _common([term for _sign, term in terms], kinds, lambda kind: kind.dimension)
            celsius = sum(sign * kind.celsius for (sign, _term), kind in zip(terms, kinds, strict=True))
            return replace(common, celsius=celsius, fahrenheit=any(kind.fahrenheit for kind in kinds))
        case Product(factors):
            return _product([(sign, _factor(factor, known)) for sign, factor in factors])
        case Power(base, exponent):
            _require_plain(exponent, known)
            kind, power = _factor(base, known), constant(exponent)
            if power is None and kind.dimension != NONE:
                raise Refusal(_("“{part}” has a unit, so its exponent must be a written number.", part=typed(base)))
            return _product([(power or 0, kind)])
        case Call(function, arguments):
            return _call(function, arguments, known)


def _call(function: str, arguments: tuple[Tree, ...], known: Mapping[str, Kind]) -> Kind:
    if function == "sqrt":
        root = _product([(Fraction(1, 2), _factor(arguments[0], known))])
        natural = root.dimension == FREQUENCY and not root.turns and Pi() not in walk(arguments[0])
        return replace(root, angle=1) if natural else root  # √(k/m) is an angular frequency
    if function in ("abs", "min", "max"):
        return alike(list(arguments), known)
    _require_plain(arguments[0], known)
    if function in ("floor", "ceil") and kind_of(arguments[0], known).angle:
        raise _needs_plain(arguments[0], "°")
    return Kind(angle=int(function in ("asin", "acos", "atan")))


def alike(trees: list[Tree], known: Mapping[str, Kind]) -> Kind:
    """The one kind of values that are compared or chosen between."""
    return _common(trees, [kind_of(tree, known) for tree in trees], lambda kind: (kind.dimension, _level(kind)))


def compared_kind(comparison: Comparison, known: Mapping[str, Kind]) -> Kind:
    return alike([comparison.left, comparison.right], known)


def _level(kind: Kind) -> int:
    """1 for a temperature on a scale. `20 °C + 30 °C` is 50 °C to everyone, but with °F in it, it is a guess."""
    if kind.celsius < 0 or (kind.celsius > 1 and kind.fahrenheit):
        raise Refusal(_("This sum of temperatures has no meaning. Give a temperature difference in K."))
    return min(kind.celsius, 1)


def _common(trees: list[Tree], kinds: list[Kind], key: Callable[[Kind], object]) -> Kind:
    counted = [(tree, kind) for tree, kind in zip(trees, kinds, strict=True) if not kind.zero]
    if not counted:
        return kinds[0]
    first_tree, first = counted[0]
    for tree, kind in counted:
        if key(kind) != key(first):
            raise Refusal(
                _(
                    "“{left}” ({left_unit}) and “{right}” ({right_unit}) have unlike dimensions.",
                    left=typed(first_tree),
                    left_unit=first.shown,
                    right=typed(tree),
                    right_unit=kind.shown,
                )
            )
    in_turns = [tree for tree, kind in counted if kind.turns]
    in_radians = [tree for tree, kind in counted if kind.angle and not kind.turns and not kind.pi]
    if first.dimension == FREQUENCY and in_turns and in_radians:
        cause = _(
            "“{turns}” counts turns, and “{radians}” radians. Multiply the first by 2*pi, or divide the second by it.",
            turns=typed(in_turns[0]),
            radians=typed(in_radians[0]),
        )
        raise Refusal(cause)
    return replace(
        first,
        angle=next((kind.angle for kind in kinds if kind.angle), 0),
        turns=next((kind.turns for kind in kinds if kind.turns), 0),
    )


def _factor(tree: Tree, known: Mapping[str, Kind]) -> Kind:
    kind = kind_of(tree, known)
    if kind.celsius:
        raise Refusal(
            _("“{part}” is a temperature in °C or °F, which cannot stand in a product.", part=typed(tree)),
            _("Use the difference of two temperatures, or give it in K."),
        )
    return kind


def _product(factors: list[tuple[Fraction | int, Kind]]) -> Kind:
    dimension = NONE
    for power, kind in factors:
        dimension *= kind.dimension**power
    angle = sum(power * kind.angle for power, kind in factors)
    turns = sum(power * kind.turns for power, kind in factors)
    pi = any(kind.pi for _power, kind in factors)
    return Kind(dimension, angle=angle, turns=0 if pi else turns, pi=pi and not turns)


def _require_plain(tree: Tree, known: Mapping[str, Kind]) -> None:
    kind = kind_of(tree, known)
    if kind.dimension != NONE:
        raise _needs_plain(tree, kind.shown)


def _needs_plain(tree: Tree, unit: str | Message) -> Refusal:
    return Refusal(
        _("“{part}” must be a plain number here, but it is in {unit}.", part=typed(tree), unit=unit),
        _("Divide it by one of that unit, as in d/1 [mm]."),
    )


def constant(tree: Tree) -> Fraction | None:
    """The value of an exponent that is written in numbers alone."""
    match tree:
        case Literal(quantity) if not quantity.unit.pi:
            return quantity.size
        case Group(inner):
            return constant(inner)
        case Negation(inner):
            return None if (value := constant(inner)) is None else -value
        case Sum(parts) | Product(parts):
            total = Fraction(isinstance(tree, Product))
            for sign, part in parts:
                value = constant(part)
                if value is None or (isinstance(tree, Product) and sign < 0 and not value):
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
    difference = kind.dimension == unit.dimension == TEMPERATURE
    raise Refusal(
        _(
            "The result ({found}) cannot be given in the unit {unit}.",
            found=kind.shown,
            unit=unit.text or "1",
        ),
        _("K is a temperature difference, and °C is a temperature.") if difference else None,
    )


def lacks_pi(kind: Kind, unit: Unit) -> bool:
    """Whether the result mixes turns and radians with no π between them."""
    if unit.counts_turns:
        return bool(kind.angle) and not kind.turns and not kind.pi
    return bool(kind.turns) and unit.dimension in (POWER, MOMENT, FORCE, VELOCITY, VELOCITY * FREQUENCY, FREQUENCY)


def kind_of_result(kind: Kind, unit: Unit) -> Kind:
    """What later steps see of a result. A circumference carries its π on to them; a torque does not."""
    stated = kind_of_unit(unit)
    if unit.dimension == FREQUENCY:
        return replace(
            stated, turns=min(Fraction(stated.turns), abs(Fraction(kind.turns))) or int(unit.text in ("rpm", "1/min"))
        )
    turns = 0 if lacks_pi(kind, unit) else kind.turns
    return replace(stated, turns=turns, pi=kind.pi and unit.dimension in (LENGTH, NONE))
