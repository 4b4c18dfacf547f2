"""A number with its unit, exactly as it was typed or as it is printed."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from reporter.messages import Refusal, coded
from reporter.quantities.dimension import FREQUENCY
from reporter.quantities.units import ONE, Unit

_PI = Fraction("3.14159265358979323846264338327950288419716939937510582097494459")


@dataclass(frozen=True)
class Quantity:
    """digits · 10^power, in `unit`. Trailing zeros in `digits` are significant."""

    digits: Decimal
    unit: Unit = ONE
    power: int = 0
    read_from: str = field(default="", compare=False)  # the digits as typed, if their decimal sign was assumed
    sixtieths: int = 0  # 1 for an angle in degrees and minutes, whose digits count the minutes; 2 with seconds

    @cached_property
    def number(self) -> Fraction:
        return Fraction(self.digits) * Fraction(10) ** self.power / int(60**self.sixtieths)

    @property
    def in_degrees_and_minutes(self) -> str:
        rest, parts = self.digits.copy_abs(), list[Decimal]()
        for _place in range(self.sixtieths):
            rest, part = divmod(rest, 60)
            parts.insert(0, part)
        marked = (f"{part:f}{mark}" for part, mark in zip((rest, *parts), "°′″", strict=False))
        return "-" * (self.digits < 0) + "".join(marked)

    @property
    def positional(self) -> str:
        """With a decimal point, and no groups or power of ten."""
        if self.sixtieths:
            return f"{round(self.digits / 60**self.sixtieths, 6).normalize():f}"
        return f"{Decimal(f'{self.digits:f}e{self.power}'):f}"

    @cached_property
    def size(self) -> Fraction:
        """In SI units, for comparing typed values with each other."""
        return (self.number - (self.unit.zero or 0)) * self.unit.factor * _PI**self.unit.pi

    def size_as(self, wanted: Unit) -> Fraction:
        power = turn_power(self.unit, wanted)
        return self.size * (2 * _PI) ** power if power else self.size

    def __str__(self) -> str:
        if self.sixtieths:
            return self.in_degrees_and_minutes
        power = f"e{self.power}" if self.power else ""
        return f"{self.digits:f}{power} {self.unit.text}".strip()


def turn_power(given: Unit, wanted: Unit) -> int:
    """The power of 2π between a speed in turns and one in radians: −1 for rad/s where rpm is wanted."""
    if wanted.dimension != FREQUENCY or (given.is_per_second and wanted.is_per_second):
        return 0
    return wanted.angle - given.angle


def require_convertible(given: Quantity, wanted: Unit) -> None:
    unit = given.unit
    if (
        unit.dimension == wanted.dimension
        and (unit.zero is None) == (wanted.zero is None)
        and (unit.angle == wanted.angle or unit.dimension == FREQUENCY)
        and (unit.text or given.number == 0 or not wanted.is_share)
    ):
        return
    if not unit.text:
        is_fraction = wanted.text == "%" and not given.power and 0 < given.digits < 1
        example = str(Quantity(given.digits.scaleb(2) if is_fraction else given.digits, wanted, given.power))
        raise Refusal(coded("missing-unit", "The number needs a unit, as in “{example}”.", example=example))
    if not wanted.text:
        raise Refusal(coded("unit-mismatch", "A plain number belongs here, without “{unit}”.", unit=unit.text))
    raise Refusal(
        coded("unit-mismatch", "“{unit}” cannot be converted to {wanted}.", unit=unit.text, wanted=wanted.text)
    )
