"""Materials, and their values by size and condition."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from reporter.messages import Place, Text
from reporter.quantities.quantity import Quantity

YIELD = "yield_strength"  # the one column that the catalogue sheets have
YIELDS = (YIELD, "reference_yield_strength")


@dataclass(frozen=True)
class Band:
    value: Quantity | str
    above: Quantity | None
    up_to: Quantity | None
    place: Place | None = field(default=None, compare=False)
    lengths: tuple[str, ...] = ()  # the other columns that hold a length, in a row that names no band

    @property
    def size(self) -> Fraction:
        return self.value.size if isinstance(self.value, Quantity) else Fraction(0)


@dataclass(frozen=True)
class Material:
    """What one sheet or table lists for it, in one column and one condition."""

    sheet: str  # empty for a table
    names: tuple[str, ...]
    symbol: str  # of the strength that a sheet lists
    bands: tuple[Band, ...]
    condition: str = ""
    source: Text | None = None

    @property
    def lowest(self) -> Band:
        return min(self.bands, key=lambda band: band.size)


@dataclass(frozen=True, eq=False)
class NamedMaterial:
    name: str  # with its condition
    columns: Mapping[str, tuple[Material, ...]]  # of several, the weakest counts
    on_sheet: Material | None = None  # then its yield strength is that sheet's
    other_sheet: Material | None = None
    condition: str = ""
    conditions: tuple[str, ...] = ()  # that any table knows for it
    near: str = ""  # the grade whose values it takes, if it is only a near equivalent
    own_strength: Band | None = None  # the lowest that the firm's tables list for it, if none of those counts
    unread: Mapping[str, tuple[Band, ...]] = field(default_factory=dict)  # what may be meant for a column they lack

    @property
    def listings(self) -> list[Material]:
        return [*filter(None, [self.on_sheet]), *(found for column in self.columns.values() for found in column)]
