"""Parts the text of a CSV file into rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from reporter.messages import Place, coded, fault
from reporter.sources.nodes import tidy


def separator_of(text: str, score: Callable[[list[str]], int], lines: int) -> str | None:
    """The one that gives the best header in so many lines. For a header of one column, the tab stands in."""
    start = text[:200_000]
    best: tuple[tuple[int, int], str] | None = None
    for separator in "\t;,":
        for cells in _first_rows(start, separator, lines):
            rank = score(cells), len(cells)
            if rank[0] and (best is None or rank > best[0]):
                best = rank, separator
    return best[1] if best else None


def _first_rows(text: str, separator: str, count: int) -> Iterator[list[str]]:
    """Each line alone, since a title may leave a quote open. Then as rows, since a heading may have two lines."""
    lines = list(islice(io.StringIO(text), count))
    for part in (*([line] for line in lines), lines):
        with suppress(csv.Error):
            yield from (
                list(map(tidy, cells)) for cells in csv.reader(part, delimiter=separator, skipinitialspace=True)
            )


def csv_rows(file: str, text: str, separator: str) -> list[tuple[int, list[str]]]:
    # Spaces after a closing quote are stray; any other text there, or a quote left open, is a fault.
    text = re.sub(f'"[ \u00a0]+(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, line, lines = [], 1, text.split("\n")
    try:
        for cells in reader:
            if any(_is_between_dittos(cell.strip(" "), separator) for cell in cells if separator in cell):
                cause = coded("table-layout", "A ditto mark in this row would join cells. Write the value out.")
                raise fault(Place(file, line), cause)
            spanned = [own for own in lines[line - 1 : reader.line_num] if own.strip()]
            if len(spanned) > 1 and all(own.count(separator) == len(cells) - 1 > 0 for own in spanned):
                raise csv.Error  # each line is a whole row, so two stray marks have joined them
            if any(tidied := [tidy(cell) for cell in cells]):
                rows.append((line, tidied))
            line = reader.line_num + 1
    except csv.Error:
        raise fault(Place(file, line), coded("table-layout", "A quotation mark in this row has no partner.")) from None
    return rows


def _is_between_dittos(cell: str, separator: str) -> bool:
    """Two cells that hold only " read as one quoted cell, with all that stands between them."""
    return {cell[:1], cell[-1:]} <= {separator, "\r", "\n"}
