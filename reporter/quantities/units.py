"""The closed table of units, with exact factors, and the reader of their products and powers.

Typed text never goes to a unit library: those read `Nm` as a yarn count and `PS` as petasiemens.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from reporter.messages import Refusal, _, coded, suggestion
from reporter.quantities.dimension import (
    CURRENT,
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    MOMENT,
    NONE,
    POWER,
    PRESSURE,
    RESISTANCE,
    TEMPERATURE,
    TIME,
    VOLTAGE,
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
    parts: tuple[tuple[str, Fraction | int], ...] = field(default=(), compare=False)  # the table's units, with powers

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
        if any(power.denominator == 2 for _name, power in self.parts):
            return _with_roots(self.parts)
        text = re.sub(r"(?:\^|\*\*|(?<=[^\W\d]))(-?\d+)", lambda power: power[1].translate(RAISED), self.text)
        text = re.sub(r"\s*[*·⋅×]\s*|\s+", "·", re.sub(r"\s*/\s*", "/", text))
        if below := re.fullmatch(r"1?/\(?([^/()⁻]+)\)?", text):  # `1450 1/min` would read as one number
            powers = (re.split(f"(?=[{SUPERSCRIPTS}])", term, maxsplit=1) for term in below[1].split("·"))
            text = "·".join(f"{name}⁻{''.join(power) or '¹'}" for name, *power in powers)
        return {"deg": "°", "degC": "°C", "degF": "°F", "um": "µm"}.get(text, text)


def _with_roots(parts: tuple[tuple[str, Fraction | int], ...]) -> str:
    def terms(side: int) -> list[str]:
        found = []
        for name, power in ((name, power * side) for name, power in parts if power * side > 0):
            found += [name + (str(int(power)).translate(RAISED) if power >= 2 else "")] if power >= 1 else []
            found += [f"√{name}"] if power.denominator == 2 else []
        return found

    above, below = "·".join(terms(1)) or "1", terms(-1)
    return f"{above}/({'·'.join(below)})" if len(below) > 1 else "/".join([above, *below])


ONE = Unit()

_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_GRAVITY = Fraction("9.80665")
_POUND_FORCE = _POUND * _GRAVITY
_FACTORS: dict[Dimension, dict[str, Fraction | str | int]] = {
    NONE: {"%": "0.01", "‰": "0.001", "ppm": "1e-6"},
    LENGTH: {"m": 1, "km": 1000, "dm": "0.1", "cm": "0.01", "mm": "0.001", "µm um": "1e-6", "nm": "1e-9"},
    LENGTH**3: {"l L": "0.001", "ml mL": "1e-6"},
    MASS: {"kg": 1, "g": "0.001", "t": 1000, "lb lbs": _POUND, "oz": _POUND / 16},
    TIME: {"s": 1, "ms": "0.001", "min": 60, "h": 3600, "d day days": 86_400, "a yr year years": 31_557_600},
    FREQUENCY: {"Hz": 1, "kHz": 1000, "rpm RPM": Fraction(1, 60)},
    FORCE: {"N": 1, "mN": "0.001", "daN": 10, "kN": 1000, "MN": "1e6", "kp kgf": _GRAVITY},
    PRESSURE: {"Pa": 1, "mPa": "0.001", "hPa mbar": 100, "kPa": 1000, "MPa": "1e6", "GPa": "1e9", "bar": "1e5"},
    MOMENT: {"J": 1, "kJ": 1000, "MJ": "1e6", "Wh": 3600, "kWh": "3.6e6"},
    POWER: {"W": 1, "kW": 1000, "MW": "1e6", "PS hk hv": 75 * _GRAVITY, "hp": 550 * 12 * _INCH * _POUND_FORCE},
    TEMPERATURE: {"K °C degC": 1, "°F degF": Fraction(5, 9)},
    PRESSURE * TIME: {"Pas": 1, "mPas cP": "0.001"},
    LENGTH**2 / TIME: {"St": "1e-4", "cSt": "1e-6"},
    CURRENT: {"A": 1, "mA": "0.001", "kA": 1000},
    CURRENT * TIME: {"Ah": 3600, "mAh": "3.6"},
    VOLTAGE: {"V": 1, "mV": "0.001", "kV": 1000},
    RESISTANCE: {"Ω ohm Ohm": 1, "mΩ": "0.001", "kΩ": 1000, "MΩ": "1e6"},
    RESISTANCE * TIME: {"mH": "0.001", "µH": "1e-6"},  # H, F and C alone are more often slips for h, °F and °C
    TIME / RESISTANCE: {"µF": "1e-6", "nF": "1e-9"},
}
_FACTORS[LENGTH] |= {'in inch " ″': _INCH, "ft": 12 * _INCH, "yd": 36 * _INCH, "thou": _INCH / 1000}
_FACTORS[POWER] |= {"VA var": 1, "kVA kvar": 1000, "MVA": "1e6"}
_FACTORS[FORCE] |= {"lbf": _POUND_FORCE, "kip": 1000 * _POUND_FORCE}
_FACTORS[PRESSURE] |= {"psi": _POUND_FORCE / _INCH**2, "ksi": 1000 * _POUND_FORCE / _INCH**2}
UNITS = {
    name: Unit(name, Fraction(factor), dimension)
    for dimension, factors in _FACTORS.items()
    for names, factor in factors.items()
    for name in names.split()
}
UNITS |= {name: Unit(name, Fraction(1, 180), pi=1, angle=1) for name in ("°", "deg")}
UNITS |= {"arcmin": Unit("arcmin", Fraction(1, 180 * 60), pi=1, angle=1)}
UNITS |= {"rad": Unit("rad", angle=1), "mrad": Unit("mrad", Fraction(1, 1000), angle=1)}
UNITS = {n: replace(unit, turns=int(unit.dimension == FREQUENCY), parts=((n, 1),)) for n, unit in UNITS.items()}

# Two units written as one word. A power belongs to the second: Nmm^2 is N·mm².
_FUSED = {a + b: (a, b) for a in ("N", "mN", "daN", "kN", "MN", "kp", "kg") for b in ("m", "cm", "mm")}
_ANY_CASE = {
    name.lower(): name
    for name in ("mm", "cm", "kg", "kN", "Nmm", "Ncm", "kNm", "kW", "kPa", "GPa", "bar", "psi", "lbf", "rpm", "min")
}
_ANY_CASE |= {"kva": "kVA", "kv": "kV", "cst": "cSt"}
_TURNS = ("U", "ot", "r", "rev", "varv", "kierr")
_ZEROS = {"°C": 0, "degC": 0, "°F": 32, "degF": 32}
_LOOKALIKES = str.maketrans({"μ": "µ", "−": "-", "–": "-", "º": "°", "℃": "°C", "\u212a": "K", "⋅": "·", "×": "·"})
_LOOKALIKES |= {0x2126: "Ω"}
_TERM = re.compile(r'(°?[A-Za-zµΩ]+|[°%‰"″])(?:\^(-?\d\.5)|\^?(-?\d)|\^\((-?\d(?:\.5)?)\))?')
_AS_FORCE = {"lb": "lbf", "lbs": "lbf", "kg": "kgf"}
# These are also everyday names of values and sizes: 1/d in a range, or 2a in a table.
ALSO_NAMES = ("a", "d", "A", "V", "St", "Ah", "VA", "var", "day", "days", "year", "years", "yr", "cP", "lbs", "Ω")
_ROOT_DIGITS = 62


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> Unit:
    text = re.sub(r"[A-Za-z]+", lambda word: _recased(word[0]), " ".join(typed.split()))
    if text in ("", "-", "–", "1"):
        return ONE
    plain = text.translate(_LOOKALIKES).translate(LOWERED).replace("**", "^").replace("° ", "°")
    if plain in _ZEROS:
        return replace(UNITS[plain], text=text, zero=_ZEROS[plain])
    above, *below = (part.strip() for part in _with_half_powers(plain[:60]).split("/"))
    terms = [] if above in ("", "1") else [(term, 1) for term in _split(above)]
    for part in below:
        if len(_split(part)) > 1 and not part.startswith("("):
            raise Refusal(
                coded("unknown-unit", "In “{unit}”, put what stands under the stroke in parentheses.", unit=text)
            )
        terms += [(term, -1) for term in _split(part)]
    if len(plain) > 60 or not terms:
        raise _unknown(text)
    unit, under_root = Unit(text), Fraction(1)
    for term, side in terms:
        found = _TERM.fullmatch(term)
        if not found:
            raise _unknown(text)
        name, exponent = found[1], side * Fraction(found[2] or found[3] or found[4] or 1)
        power = int(exponent)
        if name in _FUSED:
            first, name = _FUSED[name]
            unit = _times(unit, UNITS[first], side if exponent * side > 0 else -side)
        if exponent != power:
            other = UNITS.get(name)
            if not other or other.dimension in (NONE, FREQUENCY):
                raise _unknown(text)
            under_root *= other.factor ** int(2 * exponent)
            parts = (*unit.parts, (name, exponent))
            unit = replace(unit, dimension=unit.dimension * other.dimension**exponent, parts=parts)
        elif name in UNITS:
            unit = _times(unit, UNITS[name], power)
        elif name in _TURNS and len(terms) > 1:
            unit = replace(unit, turns=unit.turns + power)
        else:
            raise _unknown(text)
    return unit if under_root == 1 else replace(unit, factor=_root(unit.factor**2 * under_root))


def as_force(unit: Unit, wanted: Dimension) -> Unit:
    """ft-lb and kg/cm² hold a force, if only that gives the wanted dimension."""
    if unit.dimension == wanted:
        return unit
    forces = re.sub(r"\bkg(?=[cm]?m\b)|\b(lbs?|kg)\b", lambda found: _AS_FORCE.get(found[1], "kgf·"), unit.text)
    if forces == unit.text:
        return unit
    found = read_unit(re.sub(r"-(?=[A-Za-z])", "·", forces))
    return found if found.dimension == wanted else unit


def _with_half_powers(text: str) -> str:
    """√m, sqrt(m) and m^(1/2) are m^0.5."""
    text = re.sub(r"(?<=\w)(?=√)", "·", text)
    text = re.sub(r"√ ?([A-Za-zµ]+)|(?:√|sqrt)\(([A-Za-zµ]+)\)", lambda found: f"{found[1] or found[2]}^0.5", text)
    return re.sub(r"\^\((-?[1357])/2\)", lambda found: f"^{int(found[1]) / 2}", text).replace(",5", ".5")


def _root(square: Fraction) -> Fraction:
    """Exact if it is rational. Else it has more digits than any value keeps, and equal units get the same."""
    scale = 10**_ROOT_DIGITS
    return Fraction(math.isqrt(square.numerator * square.denominator * scale**2), square.denominator * scale)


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
    parted = re.sub(r"/\(?(m|m\^?[23²³]|kg|g)K\)?$", r"/(\1 K)", text)  # W/mK
    hint = suggestion(parted, [parted]) if parted != text else suggestion(text, known)
    if text in _TURNS:
        hint = _("A number of turns is a plain number.")
    return Refusal(coded("unknown-unit", "“{unit}” is not a known unit.", unit=text), hint)
