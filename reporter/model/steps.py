"""The kinds of step."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from reporter.formula.doubts import Doubt
from reporter.formula.tree import Comparison, Condition, Tree
from reporter.messages import Place, Text
from reporter.model.files import Picture
from reporter.model.label import Label
from reporter.model.tables import Column, LookupTable
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import Unit


@dataclass(frozen=True, kw_only=True)
class BaseStep:
    place: Place
    when: Condition | None = None
    doubts: tuple[Doubt, ...] = ()
    when_doubts: tuple[Doubt, ...] = ()  # they count even if the step is left out
    accepted: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ValueStep(BaseStep):
    name: str
    label: Label
    unit: Unit
    rounding: Rounding | None
    final: bool
    general: bool = False


@dataclass(frozen=True, kw_only=True)
class FormulaStep(ValueStep):
    tree: Tree
    numbers_in: Mapping[str, Unit] | None  # an empirical formula: its numbers count in these units


@dataclass(frozen=True, kw_only=True)
class SolveStep(ValueStep):
    equation: Comparison
    between: tuple[Tree, Tree]
    sides_unit: Unit


@dataclass(frozen=True)
class Key:
    column: Column
    index: int | None  # of the column in a row; None for the key along the header
    match: str
    name: str  # of the value that is looked up


@dataclass(frozen=True, kw_only=True)
class LookupStep(ValueStep):
    table: LookupTable
    keys: tuple[Key, ...]
    column: Column
    cells: tuple[tuple[tuple[Quantity | str, ...], int, int], ...]  # each with its keys, row and column
    optional: bool


@dataclass(frozen=True)
class Case:
    when: Condition | None
    units: Mapping[Comparison, Unit]  # in which each comparison in `when` is printed
    tree: Tree
    text: Text | None
    code: str | None
    warning: bool
    when_doubts: tuple[Doubt, ...]
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ChooseStep(ValueStep):
    cases: tuple[Case, ...]
    compare: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class CheckStep(BaseStep):
    name: str
    text: Text
    comparison: Comparison
    unit: Unit  # in which both sides are printed
    met: Text | None
    not_met: Text | None
    general: bool


@dataclass(frozen=True, kw_only=True)
class RequireStep(BaseStep):
    condition: Condition
    input: str | None
    text: Text


@dataclass(frozen=True, kw_only=True)
class NoteStep(BaseStep):
    code: str
    text: Text
    warning: bool


@dataclass(frozen=True, kw_only=True)
class ShownStep(BaseStep):
    text: Text | None
    beside: bool


@dataclass(frozen=True, kw_only=True)
class TextStep(ShownStep):
    title: Text | None


@dataclass(frozen=True, kw_only=True)
class FigureStep(ShownStep):
    drawing: str
    values: Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class PictureStep(ShownStep):
    picture: Picture
    width: float | None  # in mm


@dataclass(frozen=True, kw_only=True)
class CurveStep(ShownStep):
    of: str
    over: str
    between: tuple[Tree, Tree] | None
    limit: Tree | None
    limit_text: Text | None
    points: LookupStep | None
    mark: str


@dataclass(frozen=True, kw_only=True)
class RegionStep(ShownStep):
    check: CheckStep
    over: tuple[str, str]


Computed = FormulaStep | SolveStep | LookupStep | ChooseStep

Shown = TextStep | FigureStep | PictureStep | CurveStep | RegionStep

Step = Computed | CheckStep | RequireStep | NoteStep | Shown
