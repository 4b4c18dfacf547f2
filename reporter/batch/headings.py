"""Takes a table under the firm's own headings to one whose headings are inputs and keys."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from reporter.messages import Place, Problem, Problems, coded, fault, suggestion
from reporter.model.spelling import name_among
from reporter.quantities.units import read_unit
from reporter.sources.nodes import Scalar
from reporter.sources.tables.grid import (
    BARE_NUMBER,
    Grid,
    Head,
    NumberCell,
    Row,
    head,
    other_unit,
    require_one_row_of_units,
    unit_of,
    with_its_unit,
)
from reporter.sources.tables.totals import footnotes, plain_totals
from reporter.sources.tables.unit_row import contradict, holds_units, is_unit
from reporter.spec.methods.tables import column_twice


def describes_report(column: str) -> bool:
    """Whether it gives the file's name, the language or a part of the title block, and so no input."""
    return column.partition(".")[0].casefold() in ("file", "language", "document")


def spelling(heading: str) -> str:
    """Case, spaces and line breaks do not tell headings apart."""
    return "".join(heading.casefold().split())


def columns_headed(heading: str, heads: Collection[Head]) -> list[int]:
    """With a unit, it means only a column of that unit. Where case tells columns apart, as D and d, it counts."""
    wanted = head(heading)
    found = [
        (index, own)
        for index, own in enumerate(heads)
        if spelling(own.name) == spelling(wanted.name) and spelling(wanted.unit) in ("", spelling(own.unit))
    ]
    return [index for index, own in found if own.name == wanted.name] or [index for index, _own in found]


def _last_word(own: Head) -> str:
    return "" if unit_of(own) else re.split(r"[\s_]", own.name)[-1] if re.search(r"\S[\s_]", own.name) else ""


def contradicting(own: Head, unit: str) -> str:
    """The heading's unit, if it is not this one. A last word is never taken as the unit, but it may speak against one.

    A single letter may be a symbol, as in “Modul m”, so it gets only a warning.
    """
    found = unit_of(own) or (word if len(word := _last_word(own)) > 1 else "")
    return found if contradict(unit, found) else ""


def matched(table: Grid, columns: Mapping[str, Scalar]) -> dict[int, Head]:
    """A heading that the table lacks is a fault, since every row would get the spec's value in its place."""
    problems, heads = Problems(), dict[int, Head]()
    for heading, target in columns.items():
        found, meant = columns_headed(heading, table.heads), head(target.text)
        if not found:
            cause = coded("unknown-name", "{table} has no column “{name}”.", table=table.file, name=heading)
            problems.add(target.place, cause, suggestion(heading, [" ".join(h.name.split()) for h in table.heads]))
        elif found[1:] or found[0] in heads:
            problems.add(table.place(found[-1]), column_twice())
        elif unit := contradicting(table.heads[found[0]], meant.unit):
            cause = coded("conflict", "The table gives the unit {unit}, not {other}.", unit=unit, other=meant.unit)
            problems.add(target.place, cause)
        else:
            heads[found[0]] = Head(meant.name, meant.unit or unit_of(table.heads[found[0]]))
    problems.raise_any()
    return dict(sorted(heads.items()))


def ignored_inputs(table: Grid, heads: Mapping[int, Head], known: Collection[str]) -> Iterator[Problem]:
    for index, own in enumerate(table.heads):
        name, word = with_its_unit(own).name, _last_word(own)
        name = name[: -len(word) - 1] if word and is_unit(word) and not name_among(name, known) else name
        if index not in heads and name_among(name, known):
            yield Problem(
                table.place(index), coded("unused", "This column is not listed under columns, so it is ignored.")
            )


def letters_like_units(table: Grid, heads: Mapping[int, Head]) -> Iterator[Problem]:
    for index, own in heads.items():
        if contradict(own.unit, word := _last_word(table.heads[index])):
            cause = coded(
                "conflict", "“{word}” may be a unit, but this column is read in {unit}.", word=word, unit=own.unit
            )
            yield Problem(table.place(index), cause)


def renamed(table: Grid, heads: Mapping[int, Head]) -> tuple[Grid, list[Problem]]:
    """With only these columns and only its positions, and a remark for each row that is left out."""
    inputs = [index for index, own in heads.items() if not describes_report(own.name)]
    skipped = {line for line, _cells in (*plain_totals(table, inputs, heads), *footnotes(table, ()))}
    skipped.update(
        line for line, cells in table.rows if sum(map(bool, cells)) == 1 and not any(cells[i] for i in heads)
    )
    cause = coded("stray-row", "This row is left out, as a total or a footnote.")
    kept = [
        Head(
            own.name, "" if describes_report(own.name) else own.unit, table.heads[index].hidden, table.heads[index].name
        )
        for index, own in heads.items()
    ]
    require_one_row_of_units(table.file, kept, ((line, [cells[i] for i in heads]) for line, cells in table.rows))
    positions = [row for row in table.rows if row[0] not in skipped]
    beside = [index for index in inputs if index + 1 not in heads and _has_units_beside(positions, index, heads[index])]
    for index in (index for index in inputs if index not in beside and not unit_of(table.heads[index])):
        _require_no_other_unit(table, positions, index, heads)
    rows = [
        (line, [_joined(cells[index], cells[index + 1]) if index in beside else cells[index] for index in heads])
        for line, cells in positions
    ]
    remarks = [Problem(Place(table.file, line), cause) for line in sorted(skipped)]
    return replace(table, heads=tuple(kept), rows=rows), remarks


def _has_units_beside(rows: Sequence[Row], index: int, own: Head) -> bool:
    """In the next column, as under “Einheit”. They must be of the kind of the column's own unit, if it has one."""
    units = {cells[index + 1] for _line, cells in rows if cells[index + 1 :] and cells[index + 1] and cells[index]}
    if not holds_units(units):
        return False
    return (
        not is_unit(own.unit)
        or not own.unit
        or any(read_unit(u).dimension == read_unit(own.unit).dimension for u in units)
    )


def _require_no_other_unit(table: Grid, rows: Sequence[Row], index: int, heads: Mapping[int, Head]) -> None:
    """The table names no unit for these numbers, but a column of units further off may be meant for them."""
    unread = (other for other in range(len(table.heads)) if other not in heads)
    for other in (other for other in unread if holds_units(cells[other] for _line, cells in rows)):
        if other - 1 in heads and heads[other - 1].unit and _has_units_beside(rows, other - 1, heads[other - 1]):
            continue
        for line, cells in rows:
            if BARE_NUMBER.fullmatch(cells[index]) and contradict(heads[index].unit, cells[other]):
                column = replace(heads[index], typed=table.heads[index].name)
                raise fault(Place(table.file, line), *other_unit(cells[other], column))


def _joined(cell: str, unit: str) -> str:
    if not (holds_units([unit]) and BARE_NUMBER.fullmatch(cell)):
        return cell
    if isinstance(cell, NumberCell):
        return NumberCell.of(f"{cell} {unit}", f"{cell} {unit}", cell.unknown, cell.refusal, cell.computed)
    return f"{cell} {unit}"
