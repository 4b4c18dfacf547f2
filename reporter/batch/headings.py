"""Takes a table under the firm's own headings to one whose headings are inputs and keys."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from reporter.messages import Place, Problem, Problems, coded, suggestion
from reporter.model.spelling import name_among
from reporter.sources.nodes import Scalar
from reporter.sources.tables.grid import Grid, Head, head
from reporter.sources.tables.totals import footnotes, plain_totals
from reporter.sources.tables.unit_row import contradict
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
        elif contradict(meant.unit, unit := table.heads[found[0]].unit):
            problems.add(target.place, coded("conflict", "The table gives the unit {unit}.", unit=unit))
        else:
            heads[found[0]] = Head(meant.name, meant.unit or unit)
    problems.raise_any()
    return dict(sorted(heads.items()))


def ignored_inputs(table: Grid, heads: Mapping[int, Head], known: Collection[str]) -> Iterator[Problem]:
    for index, own in enumerate(table.heads):
        if index not in heads and name_among(own.name, known):
            yield Problem(
                table.place(index), coded("unused", "This column is not listed under columns, so it is ignored.")
            )


def renamed(table: Grid, heads: Mapping[int, Head]) -> tuple[Grid, list[Problem]]:
    """With only these columns and only its positions, and a remark for each row that is left out."""
    inputs = [index for index, own in heads.items() if not describes_report(own.name)]
    skipped = {line for line, _cells in (*plain_totals(table, inputs), *footnotes(table, ()))}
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
    rows = [(line, [cells[index] for index in heads]) for line, cells in table.rows if line not in skipped]
    remarks = [Problem(Place(table.file, line), cause) for line in sorted(skipped)]
    return replace(table, heads=tuple(kept), rows=rows), remarks
