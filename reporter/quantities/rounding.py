"""Rounds exact numbers for print. Nothing computes with what comes out."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit

Direction = Literal["nearest", "up", "down"]

_SMALLEST_POSITIONAL = -4
_LARGEST_POSITIONAL = 17


@dataclass(frozen=True)
class Rounding:
    digits: int = 4
    decimals: int | None = None  # takes the place of `digits`
    direction: Direction = "nearest"


def magnitude(number: Fraction) -> int:
    """The power of ten of the leading digit."""
    if not number:
        return 0
    above, below = abs(number.numerator), number.denominator
    guess = math.floor(math.log10(above) - math.log10(below))
    return next(p for p in (guess + 1, guess, guess - 1) if below * 10 ** max(p, 0) <= above * 10 ** max(-p, 0))


def last_place(number: Fraction, rounding: Rounding) -> int:
    """The power of ten of the last digit that is printed."""
    leading = magnitude(number)
    if leading > _LARGEST_POSITIONAL:
        return leading - rounding.digits + 1
    return -rounding.decimals if rounding.decimals is not None else min(0, leading - rounding.digits + 1)


def rounded(number: Fraction, rounding: Rounding, unit: Unit = ONE, extra: int = 0) -> Quantity:
    """Half rounds away from zero. `extra` adds digits to what the rounding asks for."""
    place = last_place(number, rounding) - extra
    scaled = number / Fraction(10) ** place
    match rounding.direction:
        case "up":
            count = math.ceil(scaled)
        case "down":
            count = math.floor(scaled)
        case "nearest":
            count = math.floor(abs(scaled) + Fraction(1, 2)) * (-1 if scaled < 0 else 1)
    leading = len(str(abs(count))) - 1 + place
    if rounding.decimals is None and place < 0 and count and leading > magnitude(number):
        count, place = count // 10, place + 1  # 9.9996 became 10.000, which has a digit too many
    positional = not count or _SMALLEST_POSITIONAL <= leading <= _LARGEST_POSITIONAL
    power = 0 if positional else leading
    if number == count * Fraction(10) ** place:
        kept = power - (rounding.decimals or 0)
        while place < kept and count % 10 == 0:
            count, place = count // 10, place + 1
    return Quantity(Decimal(f"{count}e{place - power}"), unit, power)
