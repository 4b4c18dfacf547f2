"""The closed table of units, with exact factors, and the reader of their products and powers.

Typed text never goes to a unit library: those read `Nm` as a yarn count and `PS` as petasiemens.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from reporter.messages import Refusal, coded, suggestion
from reporter.quantities.dimension import (
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    MOMENT,
    NONE,
    POWER,
    PRESSURE,
    TEMPERATURE,
    TIME,
    Dimension,
)

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
RAISED = str.maketrans("0123456789-", SUPERSCRIPTS)
LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789-")


@dataclass(frozen=True)
class Unit:
    """A number n in this unit is (n − zero) · factor · π^pi in SI units, or in °C on a temperature scale."""

    text: str = ""
    factor: Fraction = Fraction(1)
    dimension: Dimension = NONE
    pi: int = 0
    angle: int = 0  # the power of the angle in it; an angle has no dimension, but `30` is not `30°`
    zero: int | None = None  # set on a temperature scale
    turns: int = 0  # the power of the turns that it names: 1 in rpm, −1 in mm/rev
    parts: tuple[tuple[str, int], ...] = field(default=(), compare=False)  # the table's units in it, with their powers

    @property
    def counts_turns(self) -> bool:
        return self.dimension == FREQUENCY and not self.angle

    @property
    def names_angle(self) -> bool:
        """False for an angular velocity that is given in 1/s."""
        return any(UNITS[name].angle for name, _power in self.parts)

    @property
    def is_per_second(self) -> bool:
        """1/s or 1/h, which name neither turns nor radians. 1/min is rpm."""
        return self.dimension == FREQUENCY and not (self.turns or self.names_angle) and self.factor != Fraction(1, 60)

    @property
    def is_share(self) -> bool:
        """%, ‰ and ppm, and ratios such as mm/m."""
        return self.dimension == NONE and self.factor < 1 and not (self.angle or self.turns)

    @cached_property
    def display(self) -> str:
        text = re.sub(r"(?:\^|\*\*|(?<=[^\W\d]))(-?\d+)", lambda power: power[1].translate(RAISED), self.text)
        text = re.sub(r"\s*[*·⋅×]\s*|\s+", "·", re.sub(r"\s*/\s*", "/", text))
        if below := re.fullmatch(r"1?/\(?([^/()⁻]+)\)?", text):  # `1450 1/min` would read as one number
            powers = (re.split(f"(?=[{SUPERSCRIPTS}])", term, maxsplit=1) for term in below[1].split("·"))
            text = "·".join(f"{name}⁻{''.join(power) or '¹'}" for name, *power in powers)
        return {"deg": "°", "degC": "°C", "degF": "°F", "um": "µm"}.get(text, text)


ONE = Unit()

_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_GRAVITY = Fraction("9.80665")
_POUND_FORCE = _POUND * _GRAVITY
_FACTORS: dict[Dimension, dict[str, Fraction | str | int]] = {
    NONE: {"%": "0.01", "‰": "0.001", "ppm": "1e-6"},
    LENGTH: {"m": 1, "km": 1000, "dm": "0.1", "cm": "0.01", "mm": "0.001", "µm um": "1e-6", "nm": "1e-9"},
    LENGTH**3: {"l L": "0.001", "ml mL": "1e-6"},
    MASS: {"kg": 1, "g": "0.001", "t": 1000, "lb": _POUND, "oz": _POUND / 16},
    TIME: {"s": 1, "ms": "0.001", "min": 60, "h": 3600},
    FREQUENCY: {"Hz": 1, "kHz": 1000, "rpm RPM": Fraction(1, 60)},
    FORCE: {"N": 1, "mN": "0.001", "daN": 10, "kN": 1000, "MN": "1e6", "kp kgf": _GRAVITY},
    PRESSURE: {"Pa": 1, "mPa": "0.001", "hPa mbar": 100, "kPa": 1000, "MPa": "1e6", "GPa": "1e9", "bar": "1e5"},
    MOMENT: {"J": 1, "kJ": 1000, "MJ": "1e6", "Wh": 3600, "kWh": "3.6e6"},
    POWER: {"W": 1, "kW": 1000, "MW": "1e6", "PS hk hv": 75 * _GRAVITY, "hp": 550 * 12 * _INCH * _POUND_FORCE},
    TEMPERATURE: {"K °C degC": 1, "°F degF": Fraction(5, 9)},
}
_FACTORS[LENGTH] |= {'in inch " ″': _INCH, "ft": 12 * _INCH, "yd": 36 * _INCH, "thou": _INCH / 1000}
_FACTORS[FORCE] |= {"lbf": _POUND_FORCE, "kip": 1000 * _POUND_FORCE}
_FACTORS[PRESSURE] |= {"psi": _POUND_FORCE / _INCH**2, "ksi": 1000 * _POUND_FORCE / _INCH**2}
UNITS = {
    name: Unit(name, Fraction(factor), dimension)
    for dimension, factors in _FACTORS.items()
    for names, factor in factors.items()
    for name in names.split()
}
UNITS |= {name: Unit(name, Fraction(1, 180), pi=1, angle=1) for name in ("°", "deg")}
UNITS |= {"rad": Unit("rad", angle=1), "mrad": Unit("mrad", Fraction(1, 1000), angle=1)}
UNITS = {n: replace(unit, turns=int(unit.dimension == FREQUENCY), parts=((n, 1),)) for n, unit in UNITS.items()}

# Two units written as one word. A power belongs to the second: Nmm^2 is N·mm².
_FUSED = {a + b: (a, b) for a in ("N", "mN", "daN", "kN", "MN", "kp", "kg") for b in ("m", "cm", "mm")}
_ANY_CASE = {
    name.lower(): name
    for name in ("mm", "cm", "kg", "kN", "Nmm", "Ncm", "kNm", "kW", "kPa", "GPa", "bar", "psi", "lbf", "rpm", "min")
}
_TURNS = ("U", "ot", "r", "rev", "varv", "kierr")
_ZEROS = {"°C": 0, "degC": 0, "°F": 32, "degF": 32}
_LOOKALIKES = str.maketrans({"μ": "µ", "−": "-", "–": "-", "º": "°", "℃": "°C", "\u212a": "K", "⋅": "·", "×": "·"})
_TERM = re.compile(r'(°?[A-Za-zµ]+|[°%‰"″])(?:\^?(-?\d)|\^\((-?\d)\))?')


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> Unit:
    text = re.sub(r"[A-Za-z]+", lambda word: _recased(word[0]), " ".join(typed.split()))
    if text in ("", "-", "–", "1"):
        return ONE
    plain = text.translate(_LOOKALIKES).translate(LOWERED).replace("**", "^").replace("° ", "°")
    if plain in _ZEROS:
        return replace(UNITS[plain], text=text, zero=_ZEROS[plain])
    above, *below = (part.strip() for part in plain[:60].split("/"))
    terms = [] if above in ("", "1") else [(term, 1) for term in _split(above)]
    for part in below:
        if len(_split(part)) > 1 and not part.startswith("("):
            raise Refusal(
                coded("unknown-unit", "In “{unit}”, put what stands under the stroke in parentheses.", unit=text)
            )
        terms += [(term, -1) for term in _split(part)]
    if len(plain) > 60 or not terms:
        raise _unknown(text)
    unit = Unit(text)
    for term, side in terms:
        found = _TERM.fullmatch(term)
        if not found:
            raise _unknown(text)
        name, power = found[1], side * int(found[2] or found[3] or 1)
        if name in _FUSED:
            first, name = _FUSED[name]
            unit = _times(unit, UNITS[first], side if power * side > 0 else -side)
        if name in UNITS:
            unit = _times(unit, UNITS[name], power)
        elif name in _TURNS and len(terms) > 1:
            unit = replace(unit, turns=unit.turns + power)
        else:
            raise _unknown(text)
    return unit


def _recased(word: str) -> str:
    """As from a header in capitals. `mW` must never become `MW`, so only units without such a twin are mended."""
    if word in UNITS or word in _FUSED:
        return word
    return {"NM": "Nm", "MPA": "MPa", "Mpa": "MPa"}.get(word) or _ANY_CASE.get(word.lower(), word)


def _split(product: str) -> list[str]:
    inner = product[1:-1] if product.startswith("(") and product.endswith(")") else product
    return re.split(r"\s*[*·]\s*|\s+|-(?=[A-Za-z])", inner.strip())


def _times(unit: Unit, other: Unit, power: int) -> Unit:
    return Unit(
        unit.text,
        unit.factor * other.factor**power,
        unit.dimension * other.dimension**power,
        unit.pi + other.pi * power,
        unit.angle + other.angle * power,
        turns=unit.turns + other.turns * power,
        parts=(*unit.parts, (other.text, power)),
    )


def _unknown(text: str) -> Refusal:
    known = [*UNITS, *_FUSED, "N/mm^2", "N/cm^2", "mm^2", "1/min", "U/min", "m/s", "rad/s"]
    return Refusal(coded("unknown-unit", "“{unit}” is not a known unit.", unit=text), suggestion(text, known))
