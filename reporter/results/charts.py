"""What a chart shows, as numbers."""

from dataclasses import dataclass, field
from fractions import Fraction

from reporter.messages import Text
from reporter.results.values import Value

Point = tuple[float, float]


@dataclass
class Samples:
    points: list[Point]  # y is NaN where it does not exist
    poles: list[float] = field(default_factory=list)
    jumps: list[float] = field(default_factory=list)


@dataclass(frozen=True)
class Curve:
    x: Value
    y: Value  # gives the axis its label and unit
    samples: Samples
    cells: list[Point]
    mark: Value | None
    limit: Value | None  # at the design point
    limits: Samples | None  # along the axis, if it is not the same everywhere


@dataclass(frozen=True)
class DesignPoint:
    """One load case in a region's chart."""

    name: Text | None
    loads: tuple[Value, Value]
    failed: bool
    utilisation: Fraction | None

    @property
    def point(self) -> Point:
        return self.loads[0].value, self.loads[1].value


@dataclass(frozen=True)
class Region:
    x: Value
    y: Value
    boundaries: list[list[Point]]  # the governing load case's, then those of cases with other limits
    cases: list[DesignPoint]
