"""The files of materials: the catalogue sheets', the table of names, and tables of values, the firm's among them."""

import csv
import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import cache, lru_cache
from pathlib import PurePosixPath

from reporter.messages import Place, Refusal, SpecError, Text, _, coded, fault, located
from reporter.model.files import StoredFile
from reporter.model.materials import YIELDS, Band, Material
from reporter.model.spelling import loose, name_among
from reporter.quantities.dimension import PRESSURE
from reporter.quantities.parsing import DecimalSign, starts_with_number
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.quantities.units import read_unit
from reporter.sources.files import File, Source, decoded
from reporter.sources.nodes import Scalar
from reporter.sources.tables.grid import read_grid, stored_table, with_its_unit
from reporter.spec.context import Reading
from reporter.spec.methods.tables import GAPS, column_twice

_DESCRIPTIVE = ("material", "aliases", "condition", "source")
_STRESSES = (*YIELDS, "reference_tensile_strength", "modulus")
_ENDS = ("over", "up_to")
_LENGTH = re.compile(r"\d ?(mm|cm|in|inch|\")$")
Row = Mapping[str, Scalar]  # by column, without the gaps


@lru_cache(maxsize=4096)
def match_key(name: str) -> str:
    """Case, spaces and hyphens do not tell materials or products apart."""
    return re.sub(r"[\s\-‐‑–−]", "", name.casefold())


def listed_names(row: Row, *columns: str) -> list[str]:
    return [name.strip() for column in columns if column in row for name in row[column].text.split("|") if name.strip()]


def split_condition(text: str) -> tuple[str, str]:
    """C45E and +QT."""
    grade, plus, condition = text.partition("+")
    return (
        (grade.strip(), plus + condition.replace(" ", "").upper())
        if grade.strip() and condition.strip()
        else (text, "")
    )


@cache
def read_sheets(file: File) -> tuple[Material, ...]:
    def quantity(text: str, unit: str) -> Quantity | None:
        return Quantity(Decimal(text), read_unit(unit)) if text else None

    bands: dict[tuple[str, tuple[str, ...], str], list[Band]] = {}
    reader = csv.DictReader(decoded(file, "en")[0].splitlines())
    try:
        for row in reader:
            names = (row["name"], *filter(None, row["aliases"].split("|")))
            strength = Quantity(Decimal(row["strength"]), read_unit("N/mm^2"))
            band = Band(strength, quantity(row["above_diameter_mm"], "mm"), quantity(row["up_to_diameter_mm"], "mm"))
            bands.setdefault((row["sheet"], names, row["symbol"]), []).append(band)
    except (KeyError, TypeError, AttributeError, InvalidOperation, csv.Error):
        raise fault(
            Place(file.shown, reader.line_num), coded("damaged", "This copy of the material table is damaged.")
        ) from None
    return tuple(Material(*key, tuple(found)) for key, found in bands.items())


@dataclass(frozen=True, eq=False)
class MaterialTable:
    file: File
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    by_name: Mapping[str, list[Row]]

    def rows_of(self, names: Iterable[str]) -> list[Row]:
        """Under the first of these names that it lists."""
        return next((rows for name in names if (rows := self.by_name.get(match_key(name)))), [])

    def named_like(self, names: Iterable[str]) -> list[str]:
        """Those that begin alike too: `42CrMo4 QT` for 42CrMo4, and C45E for C45, but not C450."""
        pairs = ((own, *sorted((own, match_key(name)), key=len)) for name in names for own in self.by_name)
        return [own for own, short, long in pairs if long.startswith(short) and not long[len(short) :][:1].isdigit()]

    def listings(self, names: Iterable[str], wanted: str) -> tuple[Material, ...]:
        """One for each condition. A cell is read only now, so that a faulty one in another column does no harm."""
        column = next((own for own in self.columns if name_among(own, [wanted])), "")
        found: dict[str, list[Row]] = {}
        for row in (row for row in self.rows_of(names) if column in row):
            found.setdefault(condition_of(row), []).append(row)
        return tuple(
            Material(
                "",
                tuple(_grades(rows[0])),
                "",
                tuple(_band(row, column) for row in rows),
                condition,
                self.source(rows[0]),
            )
            for condition, rows in found.items()
        )

    def unread(self, names: Iterable[str], read: Collection[str]) -> list[Band]:
        """Its stresses and moduli under headings that are not known here."""
        found = (pair for row in self.rows_of(names) for pair in _stresses(row).items())
        return [Band(value, None, None) for column, value in found if not name_among(column, read)]

    def source(self, row: Row) -> Text | None:
        return Text((("", row["source"].text),), self.file.built_in) if "source" in row else None

    def has(self, wanted: Collection[str]) -> bool:
        return any(name_among(column, wanted) for column in self.columns)

    def stored(self, wanted: Collection[str], sign: DecimalSign) -> StoredFile:
        """Of the firm's, only the columns that count: a price stays at home."""
        content = self.file.content
        if not self.file.built_in:
            sizes = {column for row in self.rows for column in (*_lengths(row), *_stresses(row))}
            columns = [own for own in self.columns if own in sizes or name_among(own, {*_DESCRIPTIVE, *_ENDS, *wanted})]
            cells = (
                ["" if c not in row else row[c].text if c in _DESCRIPTIVE else row[c].stored() for c in columns]
                for row in self.rows
            )
            content = stored_table([columns, *cells], sign)
        return StoredFile(self.file.location, f"{PurePosixPath(self.file.name).stem}.csv", content, self.file.built_in)


def _grades(row: Row) -> list[str]:
    return [split_condition(name)[0] for name in listed_names(row, "material", "aliases")]


def condition_of(row: Row) -> str:
    own = "+" + row["condition"].text.removeprefix("+") if "condition" in row else ""
    return split_condition(row["material"].text + own)[1]


def _band(row: Row, column: str) -> Band:
    def end(name: str) -> Quantity | None:
        if name not in row:
            return None
        with located(row[name].place):
            require_convertible(found := row[name].quantity(), read_unit("mm"))
        return found

    cell = row[column]
    value = cell.quantity() if starts_with_number(cell.number) else cell.text
    return Band(value, end("over"), end("up_to"), cell.place, _lengths(row))


def _lengths(row: Row) -> tuple[str, ...]:
    """Such a column may be the size that the row holds for, under a heading of the firm's own."""
    others = () if "up_to" in row else (column for column in row if column not in (*_DESCRIPTIVE, *_ENDS))
    return tuple(column for column in others if _LENGTH.search(row[column].number))


def _stresses(row: Row) -> dict[str, Quantity]:
    """Such a column may be a strength or a modulus, under a heading of the firm's own."""
    found = {}
    for column in (column for column in row if not name_among(column, (*_DESCRIPTIVE, *_STRESSES))):
        with suppress(Refusal, SpecError):
            if (value := row[column].quantity()).unit.dimension == PRESSURE:
                found[column] = value
    return found


@cache
def read_built_in(file: File) -> MaterialTable:
    return read_table(Reading(Source(), file, sign="."), file)


def read_table(reading: Reading, file: File) -> MaterialTable:
    def score(names: list[str]) -> int:
        return sum(map(bool, names)) if "material" in map(str.casefold, names) else 0

    grid = read_grid(reading, file, score, _("It must name the columns {names}.", names=("material",)))
    grid = replace(grid, heads=tuple(map(with_its_unit, grid.heads)))
    columns = [
        name_among(head.name, _DESCRIPTIVE) or _end(head.name, grid.place(i)) for i, head in enumerate(grid.heads)
    ]
    for index in (index for index, column in enumerate(columns) if loose(column) in map(loose, columns[:index])):
        if len(columns[index]) > 3 or columns[index] in columns[:index]:  # a symbol's case counts
            raise fault(grid.place(index), column_twice())
    grid.require_values(index for index, column in enumerate(columns) if column in (*_DESCRIPTIVE, *_ENDS))
    reading.warnings += grid.remarks()
    rows, by_name, aliases = list[Row](), dict[str, list[Row]](), dict[str, str]()
    for line in grid.rows:
        row = {column: grid.cell(line, i) for i, column in enumerate(columns) if line[1][i] not in GAPS}
        if not listed_names(row, "material"):
            raise fault(Place(grid.file, line[0]), coded("table-layout", "This row names no material."))
        first, *others = map(match_key, _grades(row))
        rows.append(row)
        by_name.setdefault(first, []).append(row)
        for other in others:
            if aliases.setdefault(other, first) != first:
                raise fault(Place(grid.file, line[0]), coded("duplicate", "Another material has this alias too."))
    return MaterialTable(
        file, tuple(columns), tuple(rows), {name: by_name[of] for name, of in aliases.items()} | by_name
    )


def _end(heading: str, place: Place) -> str:
    """A column that bounds the size must never be ignored."""
    if re.fullmatch(r"(.*_)?(from|below|to)", loose(heading)) and not loose(heading).endswith("up_to"):
        raise fault(place, coded("unknown-name", "A band needs one of the columns {names}.", names=_ENDS))
    found = re.fullmatch(r"(?:.*_)?(over|up_to)", loose(heading))
    return found[1] if found else heading
