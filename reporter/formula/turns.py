"""Turns and radians: the part of a value's type that its dimension does not show.

Neither a turn nor a radian has a dimension, yet one is 2π times the other. So every value says which of them it counts.

- Its unit says so. `rpm`, `Hz` and `1/s` count turns, and `rad/s` counts radians. A result such as 2·π·n that is given
  in `1/s` gets a unit of that spelling which counts radians.
- Where a value is handed to another unit (an input, a reference, a table's key), `exact.converted` puts in the 2π.
- Inside a formula nothing is converted, and the author writes the 2π. A `Rotation` follows the turns, the radians and
  each π through the formula, so that `clash` can tell where they do not balance.

Mechanics holds for radians. So turns may meet times and plain numbers, as in n·t and z·n, but a length or a mass only
together with a π. The exception is an amount per turn, such as a pump's displacement.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, auto
from fractions import Fraction

from reporter.quantities.dimension import (
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    MOMENT,
    NONE,
    PRESSURE,
    TIME,
    VELOCITY,
    Dimension,
)
from reporter.quantities.units import Unit

Exponent = Fraction | int

_VOLUME = LENGTH**3
_VISCOSITIES = (PRESSURE * TIME, LENGTH**2 / TIME)
_OVER_AN_AREA = (PRESSURE, MASS / _VOLUME, *_VISCOSITIES)
_ENERGIES = ("J", "kJ", "MJ", "Wh", "kWh")


class Speed(IntEnum):
    """How surely a speed in a value is known to count turns, or radians."""

    NONE = 0
    ASSUMED = 1  # 1/s, in which some write angular velocities too, or a root such as √(k/m)
    CYCLES = 2  # Hz, which need not be a shaft's
    STATED = 3  # rpm, rad/s


class Clash(Enum):
    NO_PI = auto()  # turns stand where radians belong
    NO_TURNS = auto()  # radians stand where turns belong
    PI_TWICE = auto()
    PI_PER_TURN = auto()  # a π beside an amount per turn, which needs none
    PI_BELOW = auto()


@dataclass(frozen=True)
class Rotation:
    turns: Exponent = 0
    radians: Exponent = 0
    pi_above: Exponent = 0  # kept apart, since the π of an area under the bar does not undo that of 2·π·n
    pi_below: Exponent = 0
    mechanics: Dimension = NONE  # of the factors that hold a length or a mass
    lengths: Exponent = 0  # on either side of the bar; with two of them, a π may belong to a circle
    circles: Exponent = 0  # a written 360° or 180°, which may do the work of a π
    per_turn: bool = False
    viscous: bool = False
    speed: Speed = Speed.NONE
    inferred: bool = False  # no unit shows what it counts, so a clash is a doubt and never an error
    of_shaft: bool = False
    amount: bool = False  # a unit says `per_turn`, and not just a number of turns beside it
    per_rev: bool = False  # the unit has it written, as mm/rev has
    radii: bool = False  # there is another length, to which a π may belong

    @property
    def has_pi(self) -> bool:
        return bool(self.pi_above or self.pi_below)

    @property
    def _met(self) -> Exponent:
        """The turns that a π has made radians."""
        return min(self.turns, self.pi_above) if self.turns > 0 else -min(-self.turns, self.pi_below)

    @property
    def open_turns(self) -> Exponent:
        return self.turns - self._met

    @property
    def angle(self) -> Exponent:
        return self.radians + self._met

    @property
    def spare_pi(self) -> Exponent:
        """The π that no turn has used, counted on the side of the bar on which the angle stands."""
        spare = self.pi_above - self.pi_below - self._met
        return spare if self.angle > 0 else -spare

    @property
    def in_radians(self) -> bool:
        """False for φ/(2·π), which counts turns again."""
        return bool(self.angle) and self.spare_pi >= 0

    @property
    def is_angle(self) -> bool:
        """For a value without a dimension. ω·t is an angle. M·ω/P and ω/(2·π·n) are ratios."""
        ratio = self.speed > Speed.NONE and self.mechanics != NONE
        return self.radians == self.angle == 1 and self.in_radians and not ratio

    @property
    def is_angular_velocity(self) -> bool:
        """For a frequency: whether it plainly counts radians. π·d·n/L does not."""
        from_period = self.pi_above > 0 and not (self.turns or self.radians or self.pi_below)
        counted = self.angle > 0 and self.in_radians
        by_pi = not self.lengths and self.mechanics == NONE and (counted or from_period)
        return not self.open_turns and (by_pi or (counted and self.radians > 0))


PI = Rotation(pi_above=1)
CIRCLE = Rotation(radians=1, circles=1)
EITHER = Rotation(mechanics=FREQUENCY, inferred=True)  # in 1/s, v/r counts radians and v/λ counts cycles


def rotation_of(unit: Unit) -> Rotation:
    dimension = unit.dimension
    turns = 1 if unit.counts_turns else unit.turns
    speed = Speed.NONE
    if turns > 0 or (unit.angle > 0 and dimension.time < 0):
        assumed = unit.is_per_second and not unit.angle
        speed = Speed.ASSUMED if assumed else Speed.CYCLES if "Hz" in unit.text else Speed.STATED
    pure_length = dimension == LENGTH**dimension.length
    displacement = dimension == _VOLUME and not unit.text.startswith("mm")  # mm³ is a section modulus
    amount = unit.turns < 0 or displacement or unit.text in _ENERGIES
    return Rotation(
        turns,
        unit.angle,
        mechanics=dimension if dimension.length or dimension.mass else NONE,
        lengths=abs(Fraction(dimension.length)) if pure_length else 2 * (dimension in _OVER_AN_AREA),
        per_turn=amount,
        amount=amount,
        per_rev=unit.turns < 0 and dimension != NONE,
        radii=pure_length and dimension != NONE and not unit.turns,
        viscous=dimension in _VISCOSITIES,
        speed=speed,
        inferred=bool(turns or unit.angle) and not (unit.counts_turns or unit.names_angle),
    )


def multiplied(factors: Iterable[tuple[Exponent, Rotation]]) -> Rotation:
    total = Rotation()
    for power, other in factors:
        above, below = (other.pi_above, other.pi_below) if power > 0 else (other.pi_below, other.pi_above)
        size = max(power, -power)
        total = Rotation(
            total.turns + power * other.turns,
            total.radians + power * other.radians,
            total.pi_above + size * above,
            total.pi_below + size * below,
            total.mechanics * other.mechanics**power,
            total.lengths + size * other.lengths,
            total.circles + power * other.circles,
            total.per_turn or other.per_turn,
            total.viscous or other.viscous,
            max(total.speed, other.speed),
            total.inferred or other.inferred,
            total.of_shaft or other.of_shaft,
            total.amount or other.amount,
            total.per_rev or other.per_rev,
            total.radii or other.radii,
        )
    if total.circles * total.open_turns > 0:  # 360°·n·t
        used = (min if total.circles > 0 else max)(total.circles, total.open_turns)
        return replace(total, turns=total.turns - used, circles=total.circles - used)
    if total.circles >= 1 and total.pi_below >= 1:  # 360°·s/(π·d)
        return replace(total, pi_below=total.pi_below - 1, circles=total.circles - 1)
    return total


def raised(base: Rotation, power: Exponent, dimension: Dimension) -> Rotation:
    """`dimension` is that of the result."""
    found = multiplied([(power, base)])
    if dimension == NONE and found.mechanics == NONE and not found.angle and abs(power) != 1:
        return replace(found, turns=0) if found.open_turns else found  # (n·t)^(1/3) is a power of a count
    if dimension == FREQUENCY and power == Fraction(1, 2) and not found.turns and base.radians in (0, -1):  # or Nm/rad
        above, below = (pi if pi >= 1 else 0 for pi in (found.pi_above, found.pi_below))  # the π of a section is gone
        speed = max(found.speed, Speed.ASSUMED)  # √(k/m) is an angular frequency
        return Rotation(
            0,
            1,
            above,
            below,
            lengths=found.lengths,
            speed=speed,
            inferred=found.inferred or base.has_pi or bool(base.radians),
        )
    return found


def common(parts: list[Rotation]) -> Rotation:
    """Of values that are added, compared or chosen between: the one that says most."""
    found = max(parts, key=lambda part: (bool(part.open_turns), bool(part.radians), bool(part.turns)))
    return replace(found, inferred=any(part.inferred for part in parts))


def settled(formula: Rotation, unit: Unit) -> Rotation:
    """What later steps see of a result. A clash has been reported by then, and is not passed on."""
    stated, dimension = rotation_of(unit), unit.dimension
    if dimension == FREQUENCY:
        mechanical = formula.mechanics != NONE and not (formula.per_turn or formula.pi_below)
        either = not (formula.open_turns or formula.radians) and (mechanical or formula.in_radians)
        if stated.speed == Speed.ASSUMED and (either or formula == EITHER):
            return EITHER
        sure = stated.speed == Speed.STATED and (bool(unit.angle) or unit.text in ("rpm", "1/min"))
        speed = max(
            stated.speed, formula.speed if formula.open_turns else Speed.CYCLES if formula.pi_below else Speed.NONE
        )
        return replace(stated, speed=speed, inferred=stated.inferred or not sure)
    if formula.open_turns and not unit.angle and formula.mechanics == NONE and dimension != TIME:
        counted = dimension == NONE  # a number of turns goes with any amount per cycle
        return replace(stated, turns=formula.open_turns, per_turn=counted, speed=formula.speed, inferred=True)
    if formula.in_radians and not unit.angle and formula.mechanics == NONE and dimension.time < 0:
        return replace(stated, radians=formula.angle, speed=formula.speed, inferred=True)  # 2·π·n/t in 1/s²
    if dimension in (LENGTH, NONE) and not (formula.turns or unit.angle):  # a circumference keeps its π; a torque not
        return replace(stated, pi_above=formula.pi_above, pi_below=formula.pi_below)
    return stated


def is_unclear(value: Rotation, given: Unit, wanted: Unit) -> bool:
    """Whether it may be wrong to put in a 2π, or to leave it out, when a value is handed to the wanted unit."""
    if wanted.dimension != FREQUENCY:
        return False
    if value == EITHER:
        return rotation_of(wanted).speed == Speed.STATED
    unsaid = wanted.is_per_second or (given.is_per_second and value.speed == Speed.ASSUMED)
    return unsaid and given.angle != wanted.angle


def is_omega_in_turns(symbol: object, unit: Unit) -> bool:
    """What is called ω counts radians for its author, but a plain 1/s counts turns."""
    return unit.is_per_second and not unit.angle and str(symbol).casefold().startswith(("omega", "ω"))


def as_called(symbol: object, value: Rotation) -> Rotation:
    """What is called n is a shaft's speed, also in Hz or 1/s. Under another name, v/λ may well be meant."""
    is_speed = re.fullmatch(r"n(\d*|_.*)|(.*_)?speed", str(symbol)) and value.open_turns == 1 and not value.radians
    return replace(value, of_shaft=True) if is_speed else value


def _is_mechanical(value: Rotation) -> bool:
    return value.mechanics != NONE and not value.per_turn and _lacks_a_turn(value)


def _lacks_a_turn(value: Rotation) -> bool:
    """A beam's (π/L)²·√(E·I/μ) counts radians. Divided by 2π, it has one π left."""
    return not value.pi_below and value.pi_above in (0, 2)


def clash(one: Rotation, other: Rotation, dimension: Dimension) -> Clash | None:
    """Between two values that are added or compared, or between a formula and the unit of its result."""
    if any(_has_pi_twice(side) for side in (one, other)):
        return Clash.PI_TWICE
    if any(side.per_rev and side.spare_pi and not (side.radii or side.radians) for side in (one, other)):
        return Clash.PI_PER_TURN
    if any(_is_divided_by_pi(side) for side in (one, other)):
        return Clash.PI_BELOW
    if one.open_turns == other.open_turns:  # as in n1·d1 = n2·d2
        mixed = bool(one.open_turns) and one.in_radians != other.in_radians
        return Clash.NO_PI if mixed else _uncounted(one, other, dimension) or _uncounted(other, one, dimension)
    return _against(one, other, dimension) or _against(other, one, dimension)


def _has_pi_twice(value: Rotation) -> bool:
    return value.speed == Speed.STATED and bool(value.angle) and value.lengths < 2 * value.spare_pi


def _is_divided_by_pi(value: Rotation) -> bool:
    """n/(2·π), or M·ω/(2·π). With a length in it, the π may be a circle's."""
    if value.speed != Speed.STATED or value.lengths or value.per_turn or value.circles:
        return False
    if value.radians:
        return not value.turns and bool(value.mechanics.mass) and value.spare_pi < 0
    return value.turns * (value.pi_above - value.pi_below) < 0


def _against(counted: Rotation, other: Rotation, dimension: Dimension) -> Clash | None:
    turns = counted.open_turns
    if not turns:
        return None
    if counted.in_radians:
        return Clash.NO_TURNS if counted.per_rev and turns < 0 else Clash.NO_PI
    if counted.mechanics != NONE:
        per_turn = counted.per_turn or counted.mechanics in (_VOLUME, _VOLUME / TIME) or (other.per_turn and turns < 0)
        load = dimension in (FORCE, MOMENT, PRESSURE) and counted.speed == Speed.NONE and not other.per_turn
        torque = counted.mechanics == MOMENT and not (counted.lengths or counted.amount) and turns > 0
        per_turn = per_turn and not (load or torque)  # M/lead is no force, and M·N no work, until it has its 2π
        similarity = counted.viscous and dimension == NONE and turns > 0  # η·n/p is defined in turns
        if abs(turns) != 1 or not (per_turn or similarity):
            return Clash.NO_PI
    if dimension == FREQUENCY and other.is_angular_velocity and not other.angle and counted.speed > Speed.ASSUMED:
        return Clash.NO_TURNS  # 2·π/T as a speed
    if other.in_radians:
        if counted.speed == Speed.ASSUMED and other.has_pi:
            return None  # 2·π·n against a limit in 1/s
        of_a_beam = other.speed == Speed.ASSUMED and not _lacks_a_turn(other) and other.lengths
        of_a_belt = not other.radians and other.lengths
        return None if of_a_beam or of_a_belt else Clash.NO_PI
    no_wave = counted.speed == Speed.CYCLES and (not other.lengths or other.pi_above == 2)  # v/λ has no π²
    of_shaft = counted.speed == Speed.STATED or counted.of_shaft or no_wave
    rolls = other == Rotation(lengths=2, radii=True) and counted.speed == Speed.STATED
    if dimension == FREQUENCY and of_shaft and (rolls or _is_mechanical(other)):
        return Clash.NO_TURNS  # v/r, s/(t·r) or P/M as a shaft's speed
    if dimension == FREQUENCY**2 and turns == 2 and other.mechanics != NONE and not (other.per_turn or other.pi_below):
        return Clash.NO_PI if of_shaft else None  # n² against k/m
    return None


def _uncounted(value: Rotation, other: Rotation, dimension: Dimension) -> Clash | None:
    """Neither side counts turns, though one should: 1/ω as a period, 1/T in rad/s, or ω times an amount per turn."""
    rolling = (value.pi_above, value.pi_below, value.lengths) == (0, 1, 1) and not (value.turns or value.radians)
    if rolling and dimension == FREQUENCY and other.radians and other.speed == Speed.STATED and not other.has_pi:
        return Clash.NO_PI  # v/(π·d) counts turns
    if value.has_pi or value.turns:
        return None
    if dimension == FREQUENCY and other.in_radians and not value.radians and value.mechanics == NONE:
        return Clash.NO_PI
    period = dimension == TIME and value.radians == -1 and value.mechanics == NONE
    delivery = dimension in (VELOCITY, _VOLUME / TIME) and value.radians == 1 and value.per_turn
    return Clash.NO_TURNS if value.speed == Speed.STATED and (period or delivery) else None
