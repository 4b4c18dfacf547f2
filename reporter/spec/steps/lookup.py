"""Reads a lookup: its keys, and the cells that it can give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from reporter.formula.dimensions import kind_of_input, require_unit
from reporter.formula.doubts import PERCENT, TURNS, Doubt, unclear_speed
from reporter.formula.tree import Condition, Constant, Name, Tree
from reporter.formula.turns import is_omega_in_turns, is_unclear
from reporter.messages import Place, Refusal, _, coded, fault, located, suggestion
from reporter.model.label import Label
from reporter.model.method import column_of
from reporter.model.spelling import loose, name_among
from reporter.model.steps import Key, LookupStep, RowStep, Step
from reporter.model.tables import Band, Cell, Column, Head, LookupTable
from reporter.quantities.dimension import FREQUENCY
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit
from reporter.sources.nodes import MapNode, Node
from reporter.sources.values import Fields, entries, flag, one_of, required, string
from reporter.spec.known import AlreadyReported
from reporter.spec.methods.tables import read_label
from reporter.spec.schema import MATCHES, OBJECTS
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.select import add_row
from reporter.spec.steps.value import new_name, read_result

Cells = list[tuple[tuple[Head, ...], int, int]]


def read_lookup(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    table = scope.tables[one_of(fields["lookup"], scope.tables)]
    if table is None:
        raise AlreadyReported
    by = entries(required(fields, "by", place))
    keys = sorted((_key(scope, table, name, node) for name, node in by.items()), key=lambda key: key.match != "exact")
    if not keys or (table.across and all(key.index is not None for key in keys)):
        raise fault(
            fields["by"].place,
            coded("missing-key", "The key “{key}” is missing.", key=(table.across or table.columns[0]).name),
        )
    column, indexes = _result_column(table, keys, fields, place)
    optional = bool(scope.reading.get(fields, "optional", flag))
    cells = _cells(table, keys, indexes)
    if column is None or any(isinstance(table.rows[row][index], str) for _at, row, index in cells):
        name, label = _name_of_row(scope, fields, place, keys)
        gives = _row(
            scope,
            table,
            name,
            label,
            column,
            scope.taken_for(string(fields["lookup"]), (c.label for c in table.columns)),
        )
        doubts = tuple(_key_doubts(scope, keys, cells))
        return RowStep(
            place=place,
            when=when,
            name=name,
            label=label,
            table=table,
            keys=tuple(keys),
            cells=tuple(cells),
            optional=optional,
            gives=gives,
            doubts=doubts,
        )
    return _number(scope, fields, place, when, table, keys, column, cells)


def _cells(table: LookupTable, keys: list[Key], indexes: list[int]) -> Cells:
    cells: Cells = []
    seen: dict[object, tuple[int, int]] = {}
    for number, row in enumerate(table.rows):
        for index in indexes:
            found = [
                table.heads[index - len(table.columns)] if k.index is None else _head(table, number, k) for k in keys
            ]
            at = tuple(cell for cell in found if cell is not None)
            if len(at) < len(found) or (table.cells and isinstance(row[index], str)):
                raise fault(
                    table.places[number],
                    coded("table-layout", "This row needs a value for each key, and a number or a dash."),
                )
            sizes = tuple(cell.size if isinstance(cell, Quantity) else cell for cell in at)
            if seen.setdefault(sizes, (number, index)) != (number, index):
                line = table.places[seen[sizes][0]].line
                raise fault(
                    table.places[number], coded("duplicate", "This row has the same keys as line {line}.", line=line)
                )
            cells.append((at, number, index))
    return cells


def _head(table: LookupTable, number: int, key: Key) -> Head | None:
    if not key.ends:
        return table.rows[number][key.indexes[0]]
    low, high = (cell if isinstance(cell := table.rows[number][index], Quantity) else None for index in key.ends)
    if low and high and low.number > high.number:
        raise fault(table.places[number], coded("table-layout", "This band ends before it begins."))
    lower, upper = (table.columns[index].name.casefold() for index in key.ends)
    return Band(low, high, lower.endswith("from"), not upper.endswith("below"))


def _name_of_row(scope: Scope, fields: Fields, place: Place, keys: list[Key]) -> tuple[str, Label]:
    if any(key.match == "interpolate" for key in keys):
        raise Refusal(
            coded("table-layout", "Only a number can be interpolated. Name its column under “{key}”.", key="column")
        )
    for key in fields.keys() & {"unit", "digits", "decimals", "round"}:
        raise fault(
            fields[key].place, coded("conflict", "This key is for a number, but the lookup gives a text or a row.")
        )
    if scope.columns_in(*(Name(key.name) for key in keys)):
        raise Refusal(coded("wrong-shape", "For each row, only a number can be looked up. Write a step for each."))
    name = new_name(scope, fields, place, may_be_column=False)
    return name, read_label(scope.reading, name, fields)


def _row(
    scope: Scope, table: LookupTable, name: str, label: Label, only: Column | None, taken: set[str]
) -> dict[str, int]:
    gives = {name if only else f"{name}.{c.name}": index for index, c in enumerate(table.columns) if only in (None, c)}
    if not only:
        add_row(scope, name, label)
    for full, index in gives.items():
        own = label if only else scope.distinct(table.columns[index].label, name, taken=taken)
        scope.add_from_table(full, own, table, index)
    return gives


def _number(
    scope: Scope,
    fields: Fields,
    place: Place,
    when: Condition | None,
    table: LookupTable,
    keys: list[Key],
    column: Column,
    cells: Cells,
) -> Step:
    stated = kind_of_input(column.unit)
    result = read_result(scope, fields, place, when, stated, Constant(Quantity(Decimal(1), column.unit)))
    if "unit" not in fields:
        result["unit"] = column.unit
    optional = bool(scope.reading.get(fields, "optional", flag))
    wanted = Constant(Quantity(Decimal(1), result["unit"]))
    doubts = list(_doubts(scope, wanted, column.unit, [table.rows[row][index] for _at, row, index in cells]))
    if is_unclear(stated.rotation, column.unit, result["unit"]):
        doubts.append(unclear_speed(column.name))
    for bare in (c for c in (column, *(key.column for key in keys)) if "%" in c.name and not c.unit.text):
        text = _(
            "The numbers under “{name}” have no unit, so 1 counts as 100 %. Write [%] in the header.", name=bare.name
        )
        doubts.append(Doubt(PERCENT, text))
    called = [
        (result["label"].symbol, result["unit"]),
        *((c.label.symbol, c.unit) for c in (column, *(k.column for k in keys))),
    ]
    doubts += [unclear_speed(symbol) for symbol, unit in called if is_omega_in_turns(symbol, unit)][:1]
    doubts += _key_doubts(scope, keys, cells)
    return LookupStep(
        **result,
        table=table,
        keys=tuple(keys),
        column=column,
        cells=tuple(cells),
        optional=optional,
        doubts=tuple(doubts),
    )


def _key_doubts(scope: Scope, keys: list[Key], cells: Cells) -> Iterator[Doubt]:
    for position, key in enumerate(keys):
        if key.name in scope.kinds:
            heads = [
                head.high or head.low if isinstance(head := at[position], Band) else head for at, _row, _index in cells
            ]
            yield from _doubts(scope, Name(key.name), key.column.unit, heads)
            if is_unclear(scope.kinds[key.name].rotation, scope.units[key.name], key.column.unit):
                yield unclear_speed(key.name)


def _band(scope: Scope, table: LookupTable, name: str, fields: Fields, place: Place) -> Key:
    """Its ends are the columns d_over and d_up_to, or just over and up_to. `from` and `below` may take their places."""
    known = [loose(column.name) for column in table.columns]
    ends = []
    for words in (("over", "from"), ("up_to", "below")):
        wanted = [f"{prefix}{word}" for prefix in (f"{loose(name)}_", "") for word in words]
        if not (found := [known.index(word) for word in wanted if word in known]):
            raise fault(place, coded("unknown-name", "A band needs one of the columns {names}.", names=tuple(wanted)))
        ends.append(found[0])
    low, high = (table.columns[index] for index in ends)
    texts = any(isinstance(row[index], str) for row in table.rows for index in ends)
    if texts or (low.unit.factor, low.unit.dimension, low.unit.zero) != (
        high.unit.factor,
        high.unit.dimension,
        high.unit.zero,
    ):
        raise fault(
            place, coded("table-layout", "Both ends of a band are numbers in one unit. A dash leaves an end open.")
        )
    value = scope.reading.get(fields, "value", string) or name
    with located(place):
        scope.numbers([value])
        require_unit(scope.kinds[value], high.unit)
    return Key(Column(name, scope.labels[value], high.unit), ends[1], "band", value, (ends[0], ends[1]))


def _doubts(scope: Scope, value: Tree, unit: Unit, cells: Sequence[Cell]) -> Iterator[Doubt]:
    """About a value that meets a column. Speeds are converted between the two, but turns and angles not."""
    numbers = [cell for cell in cells if isinstance(cell, Quantity)]
    largest = max(numbers, key=lambda cell: abs(cell.number), default=Quantity(Decimal(0), ONE))
    found = scope.doubter.alike([value, Constant(replace(largest, unit=unit))])
    return (doubt for doubt in found if doubt.code != TURNS or unit.dimension != FREQUENCY)


def _key(scope: Scope, table: LookupTable, typed_name: str, node: Node) -> Key:
    fields: Fields = scope.reading.fields(node, OBJECTS["key"]) if isinstance(node, MapNode) else {"match": node}
    if (match := one_of(required(fields, "match", node.place), MATCHES)) == "band":
        return _band(scope, table, typed_name, fields, node.place)
    columns = {column.name: column for column in (*table.columns, table.across) if column}
    name = name_among(typed_name, columns)
    if name is None:
        raise fault(node.place, coded("unknown-name", "The table has no such column."), suggestion(typed_name, columns))
    column = columns[name]
    index = None if column is table.across else table.columns.index(column)
    value = scope.reading.get(fields, "value", string) or name
    with located(node.place):
        if index is not None and any(isinstance(row[index], str) for row in table.rows):
            is_number = scope.known(value) in scope.kinds  # a plain number such as 10.9 may be a name too
            if match != "exact" or (is_number and scope.units[value].text):
                raise Refusal(coded("table-layout", "This column holds text. It needs an exact match with a choice."))
        elif index is not None or match != "exact" or column.unit.text or scope.known(value) in scope.kinds:
            scope.numbers([value])
            require_unit(scope.kinds[value], column.unit)
    return Key(column, index, match, value)


def _result_column(
    table: LookupTable, keys: list[Key], fields: Fields, place: Place
) -> tuple[Column | None, list[int]]:
    """No column, if the lookup gives the whole row."""
    if table.cells:
        return table.cells, [len(table.columns) + index for index in range(len(table.heads))]
    others = {c.name: c for index, c in enumerate(table.columns) if all(index not in key.indexes for key in keys)}
    name = string(required(fields, "name", place))
    if "column" not in fields and (column_of(name) in others or len(others) == 1):
        column = others.get(column_of(name)) or next(iter(others.values()))
    elif "column" not in fields and "." not in name and not fields.keys() & {"unit", "digits", "decimals", "round"}:
        return None, [0]
    else:
        column = others[one_of(required(fields, "column", place), others)]
    return column, [table.columns.index(column)]
