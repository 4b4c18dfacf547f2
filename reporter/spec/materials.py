"""Finds a material by any of its names, and what the sheets and tables list for it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from reporter.messages import SpecError, _, coded, fault, nearest
from reporter.model.files import StoredFile
from reporter.model.inputs import MaterialInput
from reporter.model.materials import YIELD, YIELDS, Band, Material, NamedMaterial
from reporter.model.products import CatalogueCell
from reporter.quantities.parsing import DecimalSign
from reporter.sources.files import File
from reporter.spec.material_files import (
    MaterialTable,
    condition_of,
    listed_names,
    match_key,
    read_built_in,
    read_sheets,
    split_condition,
)

SHEETS, NAMES = "materials.csv", "material-names.csv"
TABLES = ("yield-strengths.csv", "elastic-constants.csv", "reference-strengths.csv")
_SAME = ("material", "numbers", "old_names")


def columns_of(declared: Sequence[MaterialInput]) -> set[str]:
    return {column for material in declared for column in material.gives.values()}


def columns_kept(wanted: set[str]) -> set[str]:
    """Of the firm's tables. One yield strength is held against the other."""
    return wanted | set(YIELDS) if wanted & set(YIELDS) else wanted


@dataclass(frozen=True, eq=False)
class MaterialTables:
    """The built-in tables are read when a material is first named."""

    files: tuple[File, ...] = ()  # the sheets, the names, and the tables of values
    own: tuple[MaterialTable, ...] = ()
    _known: dict[str | None, list[str]] = field(default_factory=dict, init=False, repr=False)

    @property
    def sheets(self) -> tuple[Material, ...]:
        return read_sheets(self.files[0]) if self.files else ()

    @property
    def sheet_names(self) -> list[str]:
        return list(dict.fromkeys(material.sheet for material in self.sheets))

    @property
    def names(self) -> MaterialTable:
        return read_built_in(self.files[1])

    @property
    def tables(self) -> tuple[MaterialTable, ...]:
        return *self.own, *map(read_built_in, self.files[2:])

    def known(self, sheet: str | None) -> list[str]:
        """Every name, in the spelling of that sheet if it has one."""
        if sheet not in self._known:
            self._known[sheet] = self._listed(sheet)
        return self._known[sheet]

    def _listed(self, sheet: str | None) -> list[str]:
        sheets = sorted(self.sheets, key=lambda material: material.sheet != sheet)
        rows = [row for table in (*self.own, self.names) for row in table.rows]
        listed = [
            split_condition(name)[0] for row in rows for name in listed_names(row, *_SAME, "aliases", "near_names")
        ]
        found = [*(name for material in sheets for name in material.names), *listed]
        return list({match_key(name): name for name in reversed(found)}.values())[::-1]

    def stored(self, declared: Sequence[MaterialInput], sign: DecimalSign) -> Iterator[StoredFile]:
        """What a report needs to find these inputs' values.

        Methods that go by the sheets alone need only those. So a report of release 1.0 keeps its fingerprint.
        """
        wanted = columns_of(declared)
        more = any(material.by_size or not material.sheet for material in declared) or wanted - {YIELD}
        yield from (StoredFile(file.name, file.name, file.content, True) for file in self.files[: 2 if more else 1])
        yield from (table.stored(wanted, sign) for table in self.tables[len(self.own) :] if more and table.has(wanted))

    def find(self, typed: CatalogueCell, declared: MaterialInput) -> NamedMaterial:
        grade, condition = split_condition(typed.text)
        key = match_key(grade)
        name = next((name for name in self.known(declared.sheet) if match_key(name) == key), None)
        if name is None:
            raise self._unknown(typed, grade, declared.sheet)
        rows = (r for r in self.names.rows if key in map(match_key, listed_names(r, *_SAME, "near_names")))
        row = next(rows, {})
        same = [name, *listed_names(row, *_SAME)]
        names = [*same, *listed_names(row, "listed_as")]
        conditions = {condition_of(found) for table in self.tables for found in table.rows_of(names)} - {""}
        columns = {column: self._listings(names, column, condition, typed) for column in declared.gives.values()}
        by_condition = any(listing.condition for listing in columns.get(YIELD, ()))
        sheets = self._on_sheets([name], declared.sheet) if not condition or not by_condition else []
        sheets = sheets or ([] if by_condition else self._on_sheets(same, declared.sheet))
        is_near = key in map(match_key, listed_names(row, "near_names"))
        found = NamedMaterial(
            name + condition, columns, None, None, condition, tuple(sorted(conditions)), same[1] if is_near else ""
        )
        unread = tuple(band for table in self.own for band in table.unread(names, columns))
        lacking = [column for column in columns if not any(table.listings(names, column) for table in self.own)]
        found = replace(found, own_strength=self._passed_over(names, columns), unread=dict.fromkeys(lacking, unread))
        if YIELD not in columns or not sheets or any(table.listings(names, YIELD) for table in self.own):
            return found
        if declared.sheet:
            return replace(found, on_sheet=sheets[0], other_sheet=next(iter(sheets[1:]), None))
        opened = tuple(replace(s, bands=(replace(s.bands[0], above=None), *s.bands[1:])) for s in sheets)
        return replace(found, columns={**columns, YIELD: columns[YIELD] or opened})

    def _passed_over(self, names: list[str], columns: Mapping[str, tuple[Material, ...]]) -> Band | None:
        rows = [(table, name) for table in self.own for name in table.named_like(names)]
        own = [found for table, name in rows for column in YIELDS for found in table.listings([name], column)]
        taken = [found for column in YIELDS for found in columns.get(column, ())]
        if not taken or any(found in own for found in taken):
            return None
        return min((found.lowest for found in own), key=lambda band: band.size, default=None)

    def _on_sheets(self, names: list[str], first: str | None) -> list[Material]:
        keys = set(map(match_key, names))
        found = [material for material in self.sheets if keys.intersection(map(match_key, material.names))]
        return sorted(found, key=lambda material: material.sheet != first)

    def _listings(self, names: list[str], column: str, condition: str, typed: CatalogueCell) -> tuple[Material, ...]:
        """Of the first table that has it. A named condition must be listed, unless the table knows none."""
        tables = [found for table in self.tables if (found := table.listings(names, column))]
        if not condition or not tables:
            return tables[0] if tables else ()
        for wanted in (condition, ""):
            if same := [listing for found in tables for listing in found if listing.condition == wanted]:
                return (same[0],)
        cause = coded(
            "unknown-material",
            "The tables give the values that are needed here only for {names}.",
            names=tuple(dict.fromkeys(names[0] + listing.condition for found in tables for listing in found)),
        )
        raise fault(typed.place, cause, _("Give its values instead, or list it in a table of your own."))

    def _unknown(self, typed: CatalogueCell, grade: str, sheet: str | None) -> SpecError:
        """S355 is no slip for the cast iron GTS35, so only a name that begins alike is suggested."""

        def kind(name: str) -> str:
            return re.split(r"\d", match_key(name))[0][:6]

        near = nearest(grade, (name for name in self.known(sheet) if kind(name) == kind(grade)))
        own = _("Give its values instead, or list it in a table of your own.")
        cause = coded("unknown-material", "“{name}” is not a known material.", name=typed.text)
        return fault(typed.place, cause, _("Did you mean {names}?", names=near) if near else own)
