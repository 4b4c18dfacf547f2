"""Product catalogues: the built-in one and the user's. A cell is read when an input takes it."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from itertools import accumulate
from pathlib import PurePosixPath
from typing import cast

from reporter.messages import Message, Place, Problem, Problems, _, coded, fault, suggestion
from reporter.model.inputs import ProductInput
from reporter.model.products import Catalogue, Product, cells_for, has_column
from reporter.model.spelling import loose, name_among
from reporter.quantities.parsing import DecimalSign
from reporter.quantities.quantity import Quantity
from reporter.sources.files import File
from reporter.sources.nodes import Scalar, given_twice
from reporter.sources.tables.grid import Grid, read_grids, stored_table
from reporter.sources.tables.totals import says_total
from reporter.spec.context import Reading
from reporter.spec.material_files import match_key
from reporter.spec.methods.tables import column_twice

PRODUCTS = "products.csv"
BORE = "bore_diameter"
_DESCRIPTIVE = ("product", "maker", "description")


def read_catalogue(reading: Reading, file: File) -> Catalogue:
    key = ("catalogue", file.location, file.built_in, reading.copies, reading.sign, reading.language)
    if key not in reading.source.cache:
        alone = replace(reading, problems=Problems(), warnings=[])
        reading.source.cache[key] = _read(alone, file), alone.problems.found, alone.warnings
    catalogue, problems, warnings = cast("tuple[Catalogue, list[Problem], list[Problem]]", reading.source.cache[key])
    reading.problems.found += problems
    reading.warnings += warnings
    return catalogue


def _read(reading: Reading, file: File) -> Catalogue:
    def score(names: list[str]) -> int:
        return sum(map(bool, names)) if "product" in map(str.casefold, names) else 0

    grids = read_grids(reading, file, score, _must_name_products())
    spelt: list[str] = []
    blocks = [(grid, _columns(grid, spelt)) for grid in grids]
    catalogue = Catalogue(file.location, f"{PurePosixPath(file.name).stem}.csv", file.built_in, tuple(spelt), [])
    seen: dict[str, Scalar] = {}
    for grid, columns in blocks:
        grid.require_values(index for index, column in enumerate(columns) if column in ("product", "maker"))
        reading.warnings += grid.remarks()
        for row in grid.rows:
            cells = {column: grid.cell(row, i) for i, column in enumerate(columns) if row[1][i] not in ("", "-", "–")}
            if "product" not in cells:
                reading.problems.add(Place(grid.file, row[0]), coded("table-layout", "This row names no product."))
            elif (first := seen.setdefault(_key(cells["product"].text), cells["product"])) is not cells["product"]:
                reading.problems.add(cells["product"].place, given_twice(first))
            else:
                catalogue.products.append(Product(first.text, catalogue, cells))
    return catalogue


def _must_name_products() -> Message:
    return _("It must name the columns {names}.", names=("product",))


def _columns(grid: Grid, spelt: list[str]) -> list[str]:
    """`spelt` collects them as the first header that has each one spells it."""
    columns = [name_among(head.name, [*_DESCRIPTIVE, *spelt]) or head.name for head in grid.heads]
    for index, column in enumerate(columns):
        is_word = name_among(column.upper(), [loose(column)])  # a symbol's case counts: C and c are two columns
        if any(column == earlier or (is_word and loose(column) == loose(earlier)) for earlier in columns[:index]):
            raise fault(grid.place(index), column_twice())
    if "product" not in columns:
        raise fault(
            Place(grid.file, grid.line),
            coded("table-layout", "This row looks like a second header."),
            _must_name_products(),
        )
    spelt += [column for column in columns if column not in spelt]
    return columns


def _key(name: str) -> str:
    """Between two digits a gap counts: K 12-5 is not K 1-25. A spreadsheet may have made 25050,0125 of 25050.0125."""
    name = re.sub(r"(?<=\d),(?=\d)", ".", name)
    return match_key(re.sub(r"(?<=\d)[\s\-‐‑–−]+(?=\d)", "\0", name))


def _gaps(key: str) -> set[int]:
    return set(accumulate(map(len, key.split("\0"))))


def all_products(catalogues: Iterable[Catalogue]) -> dict[str, Product]:
    """Of two with the same name, the one in the earlier catalogue counts; the built-in one is last."""
    found: dict[str, Product] = {}
    for catalogue in catalogues:
        for product in catalogue.products:
            found.setdefault(_key(product.name), product)
    return found


def by_size(products: Mapping[str, Product], declared: ProductInput) -> list[Product]:
    """Smallest first, by the bore unless the method says otherwise. Those without a size come last."""
    column = declared.order_by or BORE

    def size(product: Product) -> tuple[bool, Fraction]:
        cell = cells_for(product, [column]).get(column)
        return (False, cell.quantity().size) if cell else (True, Fraction(0))

    offered = declared.catalogue.products if declared.catalogue else products.values()
    return sorted((product for product in offered if not says_total(product.name)), key=size)


def product_called(name: str, products: Mapping[str, Product]) -> Product | None:
    return products.get(_key(name))


def find_product(typed: Scalar, products: dict[str, Product]) -> Product:
    if product := products.get(wanted := _key(typed.text)):
        return product
    plain, gaps = wanted.replace("\0", ""), _gaps(wanted)
    alike = [key for key in products if key.replace("\0", "") == plain]
    if len(alike) == 1 and (gaps <= _gaps(alike[0]) or gaps >= _gaps(alike[0])):
        return products[alike[0]]
    # A workbook stores the article number 25050.0120 as 25050.012, on either side.
    same = [
        product
        for product in products.values()
        if (typed.numeric or product.cells["product"].numeric) and _as_number(product.name) == _as_number(typed.text)
    ]
    if len(same) == 1:
        return replace(same[0], name=max(same[0].name, typed.text, key=len))
    hint = suggestion(typed.text, [product.name for product in products.values()][:5000])
    if not alike and any(_digits(product.name) == _digits(typed.text) for product in products.values()):
        hint = _("A spreadsheet may have made a number of it: format the column as text. {hint}", hint=hint or "")
    raise fault(typed.place, coded("unknown-product", "“{name}” is in no catalogue.", name=typed.text), hint)


def _as_number(name: str) -> str:
    found = re.fullmatch(r"0*(\d+)(?:\.(\d*?)0*)?", name)
    return f"{found[1]}.{found[2] or ''}" if found else name


def _digits(name: str) -> str:
    return re.sub(r"[.,\s]", "", name).strip("0")


def misspelt_columns(catalogue: Catalogue, inputs: Collection[str]) -> Iterator[Problem]:
    """A column that no input takes is ignored, and the input that it was meant for would get its default."""
    unfilled = [name for name in inputs if not has_column(catalogue, name)]
    words = [name for name in unfilled if len(name) > 1]
    for column in catalogue.columns if catalogue.products else ():
        meant = [name for name in unfilled if _looks_like(column, name)] or get_close_matches(
            loose(column), words, 1, 0.88
        )
        if meant and not name_among(column, inputs):
            cause = coded("unused", "No input takes the column “{name}”.", name=column)
            place = Place(catalogue.products[0].cells["product"].place.file)
            yield Problem(place, cause, suggestion(meant[0], meant))


def _looks_like(column: str, name: str) -> bool:
    """`fT` for f_T, or `torque in Nm`. A single letter's case tells symbols apart: D is not d."""
    spelt, case = re.sub(r"\s+", "_", column), re.IGNORECASE if len(name) > 1 else re.NOFLAG
    return bool(re.match(rf"{re.escape(name).replace('_', '_?')}($|_in_|_?[,/]|_\w+_\w$)", spelt, case))


def stored_rows(
    catalogue: Catalogue, shown: Collection[Product], inputs: Collection[str], numbers: set[str], sign: DecimalSign
) -> bytes:
    """Only the rows that a report shows, and of them only the columns that count: a price stays at home."""
    wanted = {*_DESCRIPTIVE, BORE, *inputs}
    columns = {column: name for column in catalogue.columns if (name := name_among(column, wanted))}
    own = (
        product
        for product in shown
        if product.catalogue.location == catalogue.location and product.catalogue.built_in == catalogue.built_in
    )
    by_line = {product.cells["product"].place.line: product for product in own}

    def text(product: Product, column: str) -> Quantity | str:
        if column == "product" or column not in product.cells:
            return product.name if column == "product" else ""
        cell = product.cells[column]
        return cell.stored() if columns[column] in {*numbers, BORE} else cell.text

    rows = [[text(by_line[line], column) for column in columns] for line in sorted(by_line)]
    return stored_table([list(columns), *rows], sign)
