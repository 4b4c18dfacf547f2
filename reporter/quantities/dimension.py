"""Dimensions as powers of length, mass, time, temperature difference and electric current."""

from __future__ import annotations

from dataclasses import astuple, dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Dimension:
    length: Fraction | int = 0
    mass: Fraction | int = 0
    time: Fraction | int = 0
    temperature: Fraction | int = 0
    current: Fraction | int = 0

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(
            self.length + other.length,
            self.mass + other.mass,
            self.time + other.time,
            self.temperature + other.temperature,
            self.current + other.current,
        )

    def __pow__(self, power: Fraction | int) -> Dimension:
        return Dimension(
            self.length * power, self.mass * power, self.time * power, self.temperature * power, self.current * power
        )

    @property
    def is_whole(self) -> bool:
        """False for one with a root in it, as that of MPa·√m."""
        return all(power.denominator == 1 for power in astuple(self))

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __str__(self) -> str:
        """The unit that a machine designer would write."""
        if self in _USUAL:
            return _USUAL[self]
        rest = self / FORCE**self.mass
        powers = [("kg", self.mass), ("m", self.length), ("s", self.time), ("K", self.temperature)]
        if self.mass and not rest.time:
            powers = [("N", self.mass), ("mm", rest.length), ("K", self.temperature)]
        powers.append(("A", self.current))
        above = "*".join(_power(name, power) for name, power in powers if power > 0) or "1"
        below = [_power(name, -power) for name, power in powers if power < 0]
        if len(below) > 1:
            return f"{above}/({'*'.join(below)})"
        return "/".join([above, *below])


def _power(name: str, power: Fraction | int) -> str:
    if power == 1:
        return name
    return f"{name}^{power}" if power.denominator == 1 else f"{name}^({power})"


NONE = Dimension()
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
FREQUENCY = NONE / TIME
VELOCITY = LENGTH / TIME
FORCE = MASS * LENGTH / TIME**2
MOMENT = FORCE * LENGTH
PRESSURE = FORCE / LENGTH**2
POWER = MOMENT / TIME
CURRENT = Dimension(current=1)
VOLTAGE = POWER / CURRENT
RESISTANCE = VOLTAGE / CURRENT

_USUAL = {LENGTH: "mm", LENGTH**2: "mm^2", LENGTH**3: "mm^3", LENGTH**4: "mm^4", MOMENT: "Nm", POWER: "kW"}
_USUAL |= {VOLTAGE: "V", RESISTANCE: "Ω"}
