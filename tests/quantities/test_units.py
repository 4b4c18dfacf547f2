import math

import pint
import pytest

from reporter.messages import Refusal
from reporter.quantities.units import UNITS, read_unit

PINT = pint.UnitRegistry()
IN_PINT = {
    **dict.fromkeys(["PS", "hk", "hv"], "metric_horsepower"),
    **dict.fromkeys(['"', "″"], "inch"),
    **dict.fromkeys(["rpm", "RPM"], "1/minute"),  # a speed counts turns
    **dict.fromkeys(["°C", "degC"], "kelvin"),
    **dict.fromkeys(["°F", "degF"], "rankine"),
    **{"var": "VA", "kvar": "kVA", "Pas": "Pa*s", "mPas": "mPa*s", "Ohm": "ohm"},
    **{"kp": "kgf", "°": "degree", "‰": "permille", "%": "percent"},
}


def assert_same(unit, reference):
    base = PINT.Quantity(1, reference).to_base_units()
    assert float(unit.factor) * math.pi**unit.pi == pytest.approx(base.magnitude, rel=1e-12)
    for name in ("length", "mass", "time", "temperature", "current"):
        assert getattr(unit.dimension, name) == base.dimensionality[f"[{name}]"]


@pytest.mark.parametrize("name", UNITS)
def test_every_factor_agrees_with_pint(name):
    assert_same(UNITS[name], IN_PINT.get(name, name))


@pytest.mark.parametrize(
    ("spellings", "reference"),
    [
        ("Nm|NM|N·m|N m|N*m|N-m", "N*m"),
        ("Ncm", "N*cm"),
        ("kNm|KNM", "kN*m"),
        ("N/mm²|N/MM²|MPA|N/mm2|N/mm^2|N/mm**2|N / mm²|N·mm⁻²", "MPa"),
        ("1/min|min⁻¹|min-1|U/min|ot/min|r/min", "1/minute"),
        ("lbf ft|ft·lbf", "lbf*ft"),
        ("kg m^2|kgm²", "kg*m**2"),
        ("W/(m K)", "W/m/K"),
        ("μm|µm", "micrometer"),
    ],
)
def test_spellings_products_and_powers_are_read(spellings, reference):
    for spelling in spellings.split("|"):
        assert_same(read_unit(spelling), reference)


@pytest.mark.parametrize("typed", ["mW", "mpa", "W/m K", "furlong", "m^", "U"])
def test_an_unknown_or_unclear_unit_is_refused(typed):
    with pytest.raises(Refusal):
        read_unit(typed)
