"""A list or rows as they were typed, column by column, before anything is known of their types."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise
from pathlib import PurePosixPath

from reporter import limits
from reporter.formula.parser import is_name
from reporter.messages import Cause, Place, _, coded, fault
from reporter.model.files import StoredFile
from reporter.model.spelling import name_among
from reporter.quantities.parsing import starts_with_number
from reporter.quantities.quantity import Quantity
from reporter.sources.files import File
from reporter.sources.nodes import ListNode, MapNode, Node, Scalar, child
from reporter.sources.tables.grid import Grid, NumberCell, Row, read_grid, stored_table
from reporter.sources.tables.totals import ends_in_sums, footnotes, says_total, totals
from reporter.sources.values import entries, scalar, too_many_to_run_over
from reporter.spec.context import Reading
from reporter.spec.methods.tables import GAPS, column_twice, inline_grid

LIST = ""  # the name of a list's one column


@dataclass
class Cells:
    places: list[Place]  # of the rows
    columns: dict[str, list[Scalar | None]] = field(default_factory=dict)
    heads: dict[str, Place] = field(default_factory=dict)
    with_unit: set[str] = field(default_factory=set)  # the columns whose header has one
    from_file: bool = False


def holds_rows(node: Node | None) -> bool:
    return isinstance(node, ListNode) or bool(child(node, "file") or child(node, "rows"))


def read_cells(reading: Reading, node: Node, expected: Collection[str]) -> Cells:
    """`expected` are the columns that tell a file's header from a title above it."""
    if file := child(node, "file"):
        cells = _of_file(reading, reading.open(file, limits.TABLE_BYTES), node, expected)
    elif (rows := child(node, "rows") or node) and isinstance(rows, ListNode) and rows.items:
        if isinstance(rows.items[0], ListNode):
            cells = _of_grid(inline_grid(reading, rows), node, expected)
        else:
            cells = _of_maps(rows, expected) if isinstance(rows.items[0], MapNode) else _of_list(reading, rows)
    else:
        cells = Cells([])
    if not cells.places:
        raise fault(node.place, coded("empty-table", "The table has no values."))
    if len(cells.places) > limits.ROWS:
        raise fault(node.place, too_many_to_run_over())
    return cells


def _of_list(reading: Reading, node: ListNode) -> Cells:
    cells = list(map(scalar, node.items))
    for one, other in pairwise(cells) if reading.sign != "." else ():
        a, b = one.place.span, other.place.span
        touching = a and b and (a.end_line, a.end_column + 1) == (b.line, b.column) and a.text_column == a.column
        if touching and one.text[-1:].isdigit() and other.text[:1].isdigit():
            cause = coded(
                "ambiguous-number", "“{one},{other}” may be one number or two.", one=one.text, other=other.text
            )
            raise fault(node.place, cause, _("Put a number with a decimal comma in quotes, and a space between two."))
    return Cells([cell.place for cell in cells], {LIST: [_filled(cell) for cell in cells]}, {LIST: node.place})


def _filled(cell: Scalar) -> Scalar | None:
    return None if cell.text in GAPS else cell


def _of_maps(node: ListNode, expected: Collection[str]) -> Cells:
    cells = Cells([row.place for row in node.items])
    for number, row in enumerate(node.items):
        for key, value in entries(row).items():
            name = name_among(key, {*expected, *cells.columns}) or key
            if name not in cells.columns:
                cells.columns[name], cells.heads[name] = [None] * len(node.items), value.place
            if cells.columns[name][number]:
                raise fault(value.place, column_twice())
            cells.columns[name][number] = _filled(scalar(value))
            if name == "name" and says_total(scalar(value).text):
                raise fault(row.place, _is_no_entry())
    return cells


def _is_no_entry() -> Cause:
    return coded("table-layout", "This row looks like a total or a footnote, which would be counted too. Remove it.")


def _of_file(reading: Reading, file: File, node: Node, expected: Collection[str]) -> Cells:
    def score(names: list[str]) -> int:
        if expected:
            return sum(bool(name_among(_as_name(name), expected)) for name in names)
        return sum(is_name(_as_name(name)) for name in names) if not any(map(starts_with_number, names)) else 0

    named = _("It must name the columns {names}.", names=tuple(expected))
    grid = read_grid(reading, file, score, named if expected else _("Its first row must give each column a name."))
    grid.require_values(
        i for i, own in enumerate(grid.heads) if not expected or name_among(own.name, [*expected, "name"])
    )
    reading.warnings += [*grid.remarks(), *grid.hidden_columns(), *grid.unread_sheets()]
    for line, above in grid.above[-1:] if grid.rows else ():
        if line == grid.line - 1 and _shape(above) == _shape(grid.rows[0][1]) and any(_shape(above)):
            cause = coded("table-layout", "This row stands above the header, but looks like one of the table's.")
            raise fault(Place(grid.file, line), cause, _("Move it below the header, or put an empty row between them."))
    cells = _of_grid(grid, node, expected)
    cells.from_file = True
    if file.content.startswith(b"PK"):
        header = [head.with_unit for head in grid.heads]
        stored = stored_table(
            [header, *([_stored(grid, row, i) for i in range(len(header))] for row in grid.rows)], reading.sign
        )
    else:
        stored = reading.decode(file).encode()
    reading.stored.append(StoredFile(file.location, f"{PurePosixPath(file.name).stem}.csv", stored, file.built_in))
    return cells


def _shape(cells: Sequence[str]) -> list[bool]:
    return [starts_with_number(cell) for cell in cells if cell]


def _stored(grid: Grid, row: Row, index: int) -> Quantity | str:
    """A column of names stays as it is shown, also where a name is a number such as 1.4301."""
    cell = grid.cell(row, index)
    texts = (other[index] for _line, other in grid.rows if not isinstance(other[index], NumberCell))
    is_name_column = grid.heads[index].name.casefold() == "name" or (
        not grid.heads[index].unit and any(text[:1].isalpha() for text in islice(texts, 50))
    )
    return cell.text if is_name_column or cell.text in GAPS else cell.stored()


def _as_name(heading: str) -> str:
    return re.sub(r"[^\w'′]+", "_", heading).strip("_")


def _of_grid(grid: Grid, node: Node, expected: Collection[str]) -> Cells:
    """A unit that stands under `columns`, beside the rows themselves, counts as one in their header does."""
    for line, _cells in (*totals(grid), *footnotes(grid, ()), *(grid.rows[-1:] if ends_in_sums(grid) else ())):
        raise fault(Place(grid.file, line), _is_no_entry())
    cells = Cells([Place(grid.file, line) for line, _cells in grid.rows])
    described = entries(child(node, "columns") or Scalar("", node.place))
    for index, head in enumerate(grid.heads):
        name = name_among(head.name, expected) or ("name" if head.name.casefold() == "name" else _as_name(head.name))
        if name in cells.columns:
            raise fault(grid.place(index), column_twice())
        own = child(described.get(name), "unit")
        unit = head.unit or (scalar(own).text if own else "")
        cells.columns[name] = [grid.cell(row, index, unit) if row[1][index] not in GAPS else None for row in grid.rows]
        cells.heads[name] = grid.place(index)
        cells.with_unit |= {name} if unit else set()
    return cells
