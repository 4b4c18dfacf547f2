"""A method's own tables."""

from __future__ import annotations

from dataclasses import dataclass

from reporter.messages import Place, Text
from reporter.model.label import Label
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit

Cell = Quantity | str | None


@dataclass(frozen=True)
class Column:
    name: str
    label: Label
    unit: Unit


@dataclass(frozen=True, eq=False)
class LookupTable:
    """Named columns. In a two-way table, the cells under the `heads` of one more key follow them in each row."""

    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    places: tuple[Place, ...]
    across: Column | None = None
    heads: tuple[Quantity, ...] = ()
    cells: Column | None = None
    materials: str | None = None  # the sheet whose materials stand under the heads
