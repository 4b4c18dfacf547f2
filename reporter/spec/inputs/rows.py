"""Reads the rows or the list that is entered for an input, against the columns that it declares."""

from collections.abc import Sequence
from contextlib import suppress

from reporter.messages import Message, SpecError, _, coded, fault, located, suggestion
from reporter.model.inputs import ChoiceInput, EnteredRows, Entry, NumberInput, RowsInput
from reporter.model.method import column_of, names_passed
from reporter.quantities.parsing import is_diameter, starts_with_number
from reporter.sources.nodes import MapNode, Node, Scalar
from reporter.sources.values import scalar
from reporter.spec.inputs.cells import LIST, Cells, holds_rows, read_cells
from reporter.spec.inputs.entries import Entering
from reporter.spec.known import AlreadyReported
from reporter.spec.steps.scope import Scope

NAME = "name"  # the column that all rows may have

_MOST_FAULTS = 20


def holds_numbers(entering: Entering, cells: Sequence[Scalar | None]) -> Scalar | None:
    """The cell that shows the column's unit, unless it is a column of texts."""
    filled = list(filter(None, cells))
    for cell in filled:
        if entering.known.named_in(cell.text):
            return None if entering.named(cell) else cell
        with suppress(SpecError):
            if cell.quantity(".").unit.text or is_diameter(cell.text):
                return cell
    if not filled or not starts_with_number(filled[0].number) or all(_has_letters(cell) for cell in filled):
        return None
    return None if any(cell.text[:1].isalpha() for cell in filled[1:]) and _has_letters(filled[0]) else filled[0]


def _has_letters(cell: Scalar) -> bool:
    """42CrMo4 or 1st, but not 12 kNN."""
    return any(character.isalpha() and character not in "eE" for character in cell.text.partition(" ")[0])


def rows_entry(entering: Entering, declared: RowsInput, node: Node) -> Entry:
    if isinstance(node, Scalar) and (taken := _from_elsewhere(entering, declared, node)):
        return Entry(taken, node.place, entering.level)
    if isinstance(node, MapNode) and not (holds_rows(node) or declared.is_list):
        return Entry(_column_by_column(entering, declared, node), node.place, entering.level)
    if holds_rows(node):
        cells = read_cells(
            entering.reading, node, [column_of(name) for name in declared.columns if name != f"{declared.name}.{NAME}"]
        )
    else:
        cells = Cells([node.place], {LIST: [node]}, {LIST: node.place}) if isinstance(node, Scalar) else Cells([])
    typed, problems = _matched(entering, declared, cells, node), entering.reading.problems
    faults, found = len(problems.found), dict[str, tuple[Entry | None, ...] | Entry]()
    for name, column in declared.columns.items():
        entries: list[Entry | None] = []
        for place, cell in zip(cells.places, typed.get(name, ()), strict=False):
            if len(problems.found) > faults + _MOST_FAULTS:
                raise AlreadyReported
            with problems.at(place):
                if not (cell or column.optional or name in declared.defaults):
                    raise fault(
                        place, coded("missing-input", "This row has no value for “{name}”.", name=column_of(name))
                    )
                entries.append(entering.entry(column, cell) if cell else None)
        found |= {name: tuple(entries)} if any(entries) else {}
    if len(problems.found) > faults:
        raise AlreadyReported
    if not found:
        raise fault(node.place, coded("empty-table", "The table has no values."))
    return Entry(EnteredRows(found), node.place, entering.level)


def _matched(entering: Entering, declared: RowsInput, cells: Cells, node: Node) -> dict[str, list[Scalar | None]]:
    """The typed columns by the names that the input has for them."""
    wanted = {column_of(name): name for name in declared.columns}
    if declared.is_list and len(cells.columns) == 1:
        return {declared.name: next(iter(cells.columns.values()))}
    if LIST in cells.columns or not cells.columns:
        raise fault(
            node.place,
            coded("wrong-shape", "Rows belong here, not a single value."),
            None if declared.is_list else _as_rows(declared),
        )
    found = {wanted[name]: column for name, column in cells.columns.items() if name in wanted}
    absent = [name for name, full in wanted.items() if full not in found and name != NAME]
    for name, column in ((name, column) for name, column in cells.columns.items() if name not in wanted):
        is_text = name not in cells.with_unit and not holds_numbers(entering, column)
        could_be_meant = any(isinstance(declared.columns[wanted[other]], ChoiceInput) == is_text for other in absent)
        if not cells.from_file or could_be_meant:  # a default must not take the place of a misspelt column
            raise fault(
                cells.heads[name],
                coded("unknown-name", "The table has no such column."),
                suggestion(name, absent or wanted),
            )
        if is_text and NAME in wanted:
            found.setdefault(wanted[NAME], column)
    for name in absent:
        if not (declared.columns[wanted[name]].optional or wanted[name] in declared.defaults):
            raise fault(node.place, coded("missing-input", "The column “{name}” is missing.", name=name))
    return found


def _column_by_column(entering: Entering, declared: RowsInput, node: MapNode) -> EnteredRows:
    """Each is a formula of columns from elsewhere, or one value for all rows."""
    cells = Cells([node.place], {key: [scalar(cell)] for key, cell in node.entries.items()})
    cells.heads = {key: cell.place for key, cell in node.entries.items()}
    found, alike = dict[str, tuple[Entry | None, ...] | Entry](), set[str]()
    for name, [typed] in _matched(entering, declared, cells, node).items():
        assert typed
        found[name] = entering.entry(declared.columns[name], typed, True)
        alike |= set() if _is_column(entering, declared.columns[name], typed) else {name}
    if len(alike) == len(found):
        cause = coded("wrong-shape", "Rows belong here, not a single value.")
        raise fault(node.place, cause, _as_rows(declared))
    owners = {name.rpartition(".")[0] for e in found.values() if isinstance(e, Entry) for name in names_passed(e)}
    for own in (column_of(name) for name in declared.columns if name not in found and column_of(name) != NAME):
        for other in sorted(f"{owner}.{own}" for owner in owners):  # a default must not take its place
            if (entering.scope and other in entering.scope.columns) or _is_foreign_column(entering, other):
                cause = coded("missing-input", "The column “{name}” is missing.", name=own)
                raise fault(node.place, cause, suggestion(other, [other]))
    return EnteredRows(found, frozenset(alike))


def _is_foreign_column(entering: Entering, name: str) -> bool:
    found = entering.known.having(name)
    return bool(found and found[1] in found[0].columns)


def _is_column(entering: Entering, column: NumberInput | ChoiceInput, typed: Scalar) -> bool:
    if isinstance(column, NumberInput):
        return entering.is_formula(typed) and entering.type_of(typed)[2]
    scope = entering.scope or Scope(entering.reading, entering.known, typed.place)
    if not entering.named(typed, of_rows=True):
        return False
    scope.resolve([typed.text])
    return typed.text in scope.columns


def _as_rows(declared: RowsInput) -> Message:
    names = tuple(name for name in map(column_of, declared.columns) if name != NAME)
    return _("Give it as rows with the columns {names}.", names=names)


def _from_elsewhere(entering: Entering, declared: RowsInput, typed: Scalar) -> EnteredRows | None:
    """Rows that it names, or a list that its formula gives."""
    if declared.is_list:
        [column] = declared.columns.values()
        is_column = _is_column(entering, column, typed)
        return EnteredRows({declared.name: entering.entry(column, typed, True)}) if is_column else None
    scope = entering.scope or Scope(entering.reading, entering.known, typed.place)
    with located(typed.place):
        scope.resolve([typed.text])
    if typed.text not in scope.row_sets:
        return None
    theirs = {column_of(name): name for name in scope.row_sets[typed.text]}
    absent = [name for name in declared.columns if column_of(name) not in theirs]
    for name in (n for n in absent if not (declared.columns[n].optional or n in declared.defaults)):
        raise fault(typed.place, coded("missing-input", "The column “{name}” is missing.", name=column_of(name)))
    unknown = [full for own, full in theirs.items() if f"{declared.name}.{own}" not in declared.columns]
    for name in (name for name in absent if column_of(name) != NAME):
        for other in (o for o in unknown if (o in scope.kinds) == isinstance(declared.columns[name], NumberInput)):
            if column_of(other) != NAME:  # a default must not take the place of a misspelt column
                cause = coded("missing-input", "The column “{name}” is missing.", name=column_of(name))
                raise fault(
                    typed.place, cause, _("“{other}” may be meant. If not, give the rows that column too.", other=other)
                )
    shared = {name: Scalar(theirs[column_of(name)], typed.place) for name in declared.columns if name not in absent}
    return EnteredRows({name: entering.entry(declared.columns[name], cell, True) for name, cell in shared.items()})
