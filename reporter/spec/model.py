"""A spec and its methods, read and checked."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from pathlib import Path

from reporter.formula.dimensions import Kind
from reporter.formula.doubts import Doubt
from reporter.formula.tree import Comparison, Condition, Tree
from reporter.language import Symbol
from reporter.messages import Place, Problem, Text
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.quantities.typed import DecimalSign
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

    @property
    def maker(self) -> str:
        return self.cells["maker"].text if "maker" in self.cells else ""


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
    SHARED_CASE = 2  # a load case of the whole report
    SHARED = 3
    PRODUCT = 4
    DEFAULT = 5


@dataclass(frozen=True)
class Entry:
    value: Quantity | Reference | str | NamedMaterial | Product | Auto
    place: Place
    level: Level
    doubt: Doubt | None = None


@dataclass(frozen=True)
class NumberInput:
    name: str
    label: Label
    unit: Unit
    work_unit: Unit
    kind: Kind
    bounds: tuple[tuple[str, Quantity], ...]  # each with its relation: the value must be > 0 mm
    magnitude: bool
    optional: bool

    @property
    def line_unit(self) -> Unit:
        """The work unit, unless that would hide a 2π: where one is needed, the formula shows it."""
        return self.unit if turn_power(self.unit, self.work_unit) else self.work_unit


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


@dataclass(frozen=True, eq=False)
class Method:
    title: Text | None
    description: Text | None
    inputs: Mapping[str, Input]
    defaults: Mapping[str, Entry]
    steps: tuple[Step, ...]
    units: Mapping[str, Unit]  # of every numeric input and result
    kinds: Mapping[str, Kind]
    labels: Mapping[str, Label]
    words: Mapping[str, tuple[str, ...]]  # what conditions compare each text with
    limits: tuple[Text, ...]
    source: Text | None
    maker: str | None

    @property
    def finals(self) -> list[ValueStep]:
        return [step for step in self.steps if isinstance(step, ValueStep) and step.final]


@dataclass(frozen=True, eq=False)
class CaseList:
    """One `load_cases` list. Cases of one name have one number, in whichever list they stand."""

    numbers: frozenset[int]
    of_report: bool


@dataclass(frozen=True)
class Pick:
    among: CaseList
    number: int
    name: Text


Picks = tuple[Pick, ...]  # one case from each list that bears on a calculation


@dataclass(frozen=True)
class LoadCase:
    picks: Picks
    entries: Mapping[str, Entry]

    @property
    def references(self) -> dict[str, frozenset[str]]:
        """The values that it takes from each earlier calculation."""
        found = [entry.value for entry in self.entries.values() if isinstance(entry.value, Reference)]
        return {r.calculation: frozenset(o.name for o in found if o.calculation == r.calculation) for r in found}


@dataclass(frozen=True, eq=False)
class Calculation:
    id: str
    method_name: str | None  # as typed; None for steps of one's own
    method: Method
    title: Text
    description: Text | None
    cases: tuple[LoadCase, ...]  # one without a name, if the spec lists none
    place: Place  # of its inputs
    accepted: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()  # its own inputs that the report's load cases set too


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
    format: int
    language: str
    sign: DecimalSign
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

    @cached_property
    def handed_on(self) -> dict[str, set[str]]:
        """For each calculation, the values that later ones take from it."""
        found: dict[str, set[str]] = {calculation.id: set() for calculation in self.calculations}
        for case in (case for calculation in self.calculations for case in calculation.cases):
            for source, names in case.references.items():
                found[source] |= names
        return found
