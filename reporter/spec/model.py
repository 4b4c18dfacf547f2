"""A spec and its methods, read and checked."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path

from reporter.formula.tree import Comparison, Condition, Tree
from reporter.language import Symbol
from reporter.messages import Message, Place, Problem, Text
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import Unit
from reporter.spec.nodes import Node, Scalar


@dataclass(frozen=True)
class Stored:
    """A file as a report carries it: without its folder, and as UTF-8 if it is text."""

    location: str
    name: str
    content: bytes = field(repr=False)
    built_in: bool = False
    root: Node | None = None  # a YAML file's nodes, in case its paths must be rewritten
    links: Mapping[Scalar, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Picture:
    content: bytes = field(repr=False)
    media_type: str
    aspect: float  # height over width


@dataclass(frozen=True)
class Label:
    symbol: Symbol
    text: Text | None = None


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


@dataclass(frozen=True, eq=False)
class Catalogue:
    location: str
    name: str
    built_in: bool
    columns: tuple[str, ...]
    products: list[Product]


@dataclass(frozen=True, eq=False)
class Product:
    name: str
    catalogue: Catalogue = field(repr=False)
    cells: Mapping[str, Scalar]  # by column, without the gaps; each has its unit


@dataclass(frozen=True)
class Reference:
    calculation: str
    name: str


@dataclass(frozen=True)
class Auto:
    """`product: auto`."""


class Level(IntEnum):
    """Where a value was given. The lowest wins."""

    LOAD_CASE = 0
    CALCULATION = 1
    SHARED = 2
    PRODUCT = 3
    DEFAULT = 4


@dataclass(frozen=True)
class Entry:
    value: Quantity | Reference | str | NamedMaterial | Product | Auto
    place: Place
    level: Level


@dataclass(frozen=True)
class NumberInput:
    name: str
    label: Label
    unit: Unit
    work_unit: Unit
    bounds: tuple[tuple[str, Quantity], ...]  # each with its relation: the value must be > 0 mm
    magnitude: bool
    optional: bool


@dataclass(frozen=True)
class ChoiceInput:
    name: str
    label: Label
    choices: Mapping[str, Text]  # empty for free text
    optional: bool


@dataclass(frozen=True)
class MaterialInput:
    name: str
    label: Label
    sheet: str
    gives: str
    by_diameter: str | None
    optional: bool = True


@dataclass(frozen=True)
class ProductInput:
    name: str
    label: Label
    optional: bool = True


Input = NumberInput | ChoiceInput | MaterialInput | ProductInput
Cell = Quantity | str | None


@dataclass(frozen=True)
class Column:
    name: str
    label: Label
    unit: Unit


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns. In a two-way table, the cells under the `heads` of one more key follow them in each row."""

    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    places: tuple[Place, ...]
    across: Column | None = None
    heads: tuple[Quantity, ...] = ()
    cells: Column | None = None
    materials: str | None = None  # the sheet whose materials stand under the heads


@dataclass(frozen=True, kw_only=True)
class BaseStep:
    place: Place
    when: Condition | None = None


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
    table: Table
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
    text: Text | Message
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


@dataclass(frozen=True, eq=False)
class Method:
    title: Text | None
    description: Text | None
    inputs: Mapping[str, Input]
    defaults: Mapping[str, Entry]
    steps: tuple[Step, ...]
    units: Mapping[str, Unit]  # of every numeric input and result
    labels: Mapping[str, Label]
    limits: tuple[Text, ...]
    source: Text | None

    @property
    def finals(self) -> list[ValueStep]:
        return [step for step in self.steps if isinstance(step, ValueStep) and step.final]


@dataclass(frozen=True)
class LoadCase:
    name: Text | None
    entries: Mapping[str, Entry]


@dataclass(frozen=True, eq=False)
class Calculation:
    id: str
    method_name: str | None  # as typed; None for steps of one's own
    method: Method
    title: Text
    description: Text | None
    cases: tuple[LoadCase, ...]  # one without a name, if the spec lists none
    place: Place  # of its inputs


@dataclass(frozen=True)
class Revision:
    revision: str
    date: datetime.date | None
    description: Text | None
    by: str


@dataclass(frozen=True)
class Document:
    fields: Mapping[str, Text]  # the title block
    date: datetime.date
    description: Text | None
    logo: Picture | None
    accent: str | None
    draft: bool
    revisions: tuple[Revision, ...]

    @property
    def status(self) -> str:
        return "draft" if self.draft else "released"

    def field(self, key: str) -> str:
        return str(self.fields.get(key, ""))


@dataclass(frozen=True, eq=False)
class Spec:
    place: Place
    language: str
    document: Document
    calculations: tuple[Calculation, ...]
    tables: bool
    catalogues: tuple[Catalogue, ...]
    materials: tuple[Material, ...]
    translations: Mapping[str, Mapping[str, str]]
    warnings: tuple[Problem, ...]  # about the files, not the design
    paths: frozenset[Path] = field(repr=False)  # every file that was read from the disk
    own: Stored = field(repr=False)
    retyped: Mapping[Scalar, str] = field(repr=False)
    files: tuple[Stored, ...] = field(repr=False)
