"""Materials, and their strengths by diameter."""

from __future__ import annotations

from dataclasses import dataclass

from reporter.quantities.quantity import Quantity


@dataclass(frozen=True)
class Band:
    strength: Quantity
    above: Quantity | None
    up_to: Quantity | None


@dataclass(frozen=True)
class Material:
    sheet: str
    names: tuple[str, ...]
    symbol: str  # of the strength that the sheet lists
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class NamedMaterial:
    name: str
    listed: Material  # on the method's own sheet if that has it
    elsewhere: Material | None
