"""What a batch table holds besides positions: values above its header, totals, footnotes and headings."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from reporter.messages import Place, Problem, Refusal, coded, coded_terminal
from reporter.model.spelling import name_among
from reporter.quantities.parsing import read_quantity, starts_with_number
from reporter.sources.tables.grid import Grid, head
from reporter.sources.tables.totals import footnotes, totals
from reporter.sources.tables.unit_row import contradict


def faults(grid: Grid, names: Sequence[int], inputs: Mapping[str, Collection[str]]) -> Iterator[Problem]:
    """`names` are the columns that name a report, and `inputs` has the values that the spec gives each input."""
    own = {found.typed.casefold(): found.name.rpartition(".")[2] for found in grid.heads if found.typed}
    for line, cells in grid.above:
        parts = [part.strip() for cell in cells for part in re.split("[:=]", cell) if part.strip()]
        for label, value in pairwise(parts):
            name = name_among(own.get(head(label).name.casefold(), head(label).name), inputs)
            typed = f"{value} {head(label).unit}"
            if name and starts_with_number(value) and not any(_same(typed, given) for given in inputs[name]):
                cause = coded(
                    "stray-row", "A value above the header is not read. Put {name} in the spec or a column.", name=name
                )
                yield Problem(Place(grid.file, line), cause)
    for line, _cells in totals(grid):
        yield Problem(Place(grid.file, line), coded("stray-row", "This is a row of totals, not a position. Remove it."))
    for line, _cells in footnotes(grid, names):
        cause = coded(
            "stray-row", "This row looks like a footnote. Remove it, or fill in another cell if it is a position."
        )
        yield Problem(Place(grid.file, line), cause)


def warnings(grid: Grid, inputs: Sequence[int]) -> Iterator[Problem]:
    """`inputs` are the columns that set one."""
    for line, cells in grid.above:
        if sum(map(bool, cells)) > 1 and any(map(_is_quantity, cells)):
            yield Problem(
                Place(grid.file, line),
                coded("stray-row", "This row stands above the header, so it is not read."),
            )
        words = (word for cell in cells for word in re.findall(r"[^\s\d()\[\],:;]{2,}", cell))
        if word := next((w for w in words for i in inputs if w != "in" and contradict(w, grid.heads[i].unit)), None):
            cause = coded("stray-row", "“{unit}” stands above the header, so it is not read.", unit=word)
            yield Problem(Place(grid.file, line), cause)
    yield from grid.unread_sheets()
    for line in without_input(grid, inputs):
        cause = coded(
            "stray-row", "This row sets no input, so it gets the spec's values. Remove it if it is a heading."
        )
        yield Problem(Place(grid.file, line), cause)


def without_input(grid: Grid, inputs: Sequence[int]) -> list[int]:
    return [line for line, cells in grid.rows if inputs and not any(cells[index] for index in inputs)]


def of_numbers(grid: Grid, inputs: Sequence[int]) -> Iterator[int]:
    """A column that is empty in every row counts too."""
    for index in inputs:
        cells = [cells[index] for _line, cells in grid.rows if cells[index]]
        if grid.heads[index].unit or not cells or any(map(starts_with_number, cells)):
            yield index


def empty_cells(grid: Grid, columns: Sequence[int], said: Collection[int]) -> Iterator[Problem]:
    """`said` are the lines whose warning says so already."""
    for index in columns:
        if lines := [line for line, cells in grid.rows if not cells[index] and line not in said]:
            cause = coded_terminal(
                "missing-input",
                "The cell is empty, so the spec's value or the default counts.{more}",
                more=f" So it is in {len(lines) - 1} more of the rows." if lines[1:] else "",
            )
            yield Problem(replace(grid.place(index), line=lines[0]), cause)


def _is_quantity(text: str) -> bool:
    return _same(text, text)


def _same(one: str, other: str) -> bool:
    try:
        first, second = read_quantity(one, "."), read_quantity(other, ".")
    except Refusal:
        return False
    return first.size == second.size if first.unit.text else first.number == second.number
