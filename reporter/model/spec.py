"""A whole spec, with its calculations and its title block."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from reporter.formats import Layout, Paper, Units
from reporter.language import Language, language_for
from reporter.messages import Place, Problem, Text
from reporter.model.chapters import TextChapter
from reporter.model.files import OwnFile, Picture, Plain, StoredFile
from reporter.model.inputs import Entry, ProductInput
from reporter.model.load_cases import LoadCase
from reporter.model.materials import Material
from reporter.model.method import Method
from reporter.model.products import Catalogue, Product
from reporter.quantities.parsing import DecimalSign
from reporter.quantities.quantity import Quantity

UNTITLED = Text((("", "Calculation"),), translated=True)


@dataclass(frozen=True, eq=False)
class Calculation:
    id: str
    method_name: str | None  # as typed; None for steps of one's own
    method: Method
    title: Text
    description: Text | None
    cases: tuple[LoadCase, ...]  # one without a name, if the spec lists none
    place: Place  # of its inputs
    row_of: Callable[[Product], Mapping[str, Entry]] = field(repr=False)  # what a product gives the method's inputs
    accepted: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()  # its own inputs and results that the report's load cases set too
    not_passed: tuple[str, ...] = ()  # inputs of used methods that get nothing, though a value has their name
    number: int = 1  # of its chapter
    page_break: bool = False
    appendix: bool = False  # its working stands there
    overridden: Mapping[str, Entry] = field(default_factory=dict)  # the shared inputs that it sets itself

    @property
    def is_titled(self) -> bool:
        return self.title is not UNTITLED


@dataclass(frozen=True)
class Revision:
    revision: str
    date: datetime.date | None
    description: Text | None
    by: str


@dataclass(frozen=True)
class TitleBlock:
    fields: Mapping[str, Text]  # the title block
    date: datetime.date
    description: Text | None
    logo: Picture | None
    accent: str | None
    draft: bool
    revisions: tuple[Revision, ...]
    further: Mapping[str, Text | None]  # the firm's own fields, by their labels
    footer: Text | None
    paper: Paper
    layout: Layout
    cover: bool | OwnFile | Picture  # true for ours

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
    document: TitleBlock
    calculations: tuple[Calculation, ...]
    tables: bool
    catalogues: tuple[Catalogue, ...]
    candidates: Callable[[ProductInput], Sequence[Product]] = field(repr=False)  # in the order that `auto` tries
    materials: tuple[Material, ...]
    translations: Mapping[str, Mapping[str, str]]
    warnings: tuple[Problem, ...]  # about the files, not the design
    paths: frozenset[Path] = field(repr=False)  # every file that was read from the disk
    own: StoredFile = field(repr=False)
    files: tuple[StoredFile, ...] = field(repr=False)
    texts: tuple[TextChapter, ...]
    units: Units
    word_template: OwnFile | None
    named_products: tuple[Product, ...] = field(default=(), repr=False)

    @property
    def chapters(self) -> list[Calculation | TextChapter]:
        listed: list[Calculation | TextChapter] = [*self.calculations, *self.texts]
        return sorted(listed, key=lambda chapter: chapter.number)

    @cached_property
    def has_references(self) -> bool:
        """Whether a text may refer to a number."""
        wordings = (text for messages in self.translations.values() for text in messages.values())
        in_files = any(b"{@" in file.content for file in self.files if not file.built_in)
        return in_files or any("{@" in text for text in (str(self.own.tree), *wordings))

    def languages(self, codes: str | None = None) -> list[Language]:
        """Its own, or those of `sv+en`, each with the wording that the spec brings."""
        return [language_for(code, self.translations.get(code)) for code in (codes or self.language).split("+")]

    @cached_property
    def methods(self) -> tuple[Method, ...]:
        return tuple(dict.fromkeys(method for c in self.calculations for method in c.method.methods))

    @cached_property
    def handed_on(self) -> dict[str, set[str]]:
        """For each calculation, the values that later ones take from it."""
        found: dict[str, set[str]] = {calculation.id: set() for calculation in self.calculations}
        for case in (case for calculation in self.calculations for case in calculation.cases):
            for source, names in case.references.items():
                found[source] |= names
        return found


@dataclass(frozen=True)
class Example:
    calculation: Calculation
    typed: Mapping[str, Plain]  # its inputs, for a starter spec
    values: Mapping[str, tuple[Quantity, Place]]
    texts: Mapping[str, tuple[str, Place]]
    checks: Mapping[str, tuple[bool, Place]]
    tolerance: Fraction = Fraction(0)
