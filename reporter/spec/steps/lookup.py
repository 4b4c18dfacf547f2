"""Reads a lookup: its keys, and the cells that it can give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from reporter.formula.dimensions import kind_of_input, require_unit
from reporter.formula.doubts import PERCENT, TURNS, Doubt, unclear_speed
from reporter.formula.tree import Condition, Constant, Name, Tree
from reporter.formula.turns import is_omega_in_turns, is_unclear
from reporter.messages import Place, Refusal, _, coded, fault, located, suggestion
from reporter.model.spelling import name_among
from reporter.model.steps import Key, LookupStep, Step
from reporter.model.tables import Cell, Column, LookupTable
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit
from reporter.sources.nodes import MapNode, Node
from reporter.sources.values import Fields, entries, flag, one_of, required, string
from reporter.spec.methods.inputs import AlreadyReported
from reporter.spec.schema import MATCHES, OBJECTS
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.value import read_result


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
    cells, seen = [], dict[object, tuple[int, int]]()
    for number, row in enumerate(table.rows):
        for index in indexes:
            found = [table.heads[index - len(table.columns)] if k.index is None else row[k.index] for k in keys]
            at = tuple(cell for cell in found if cell is not None)
            if isinstance(row[index], str):
                raise Refusal(
                    coded(
                        "table-layout", "A lookup gives a number, but the column “{name}” holds text.", name=column.name
                    )
                )
            if len(at) < len(found):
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
    for position, key in enumerate(keys):
        if key.name in scope.kinds:
            doubts += _doubts(scope, Name(key.name), key.column.unit, [at[position] for at, _row, _index in cells])
            if is_unclear(scope.kinds[key.name].rotation, scope.units[key.name], key.column.unit):
                doubts.append(unclear_speed(key.name))
    return LookupStep(
        **result,
        table=table,
        keys=tuple(keys),
        column=column,
        cells=tuple(cells),
        optional=optional,
        doubts=tuple(doubts),
    )


def _doubts(scope: Scope, value: Tree, unit: Unit, cells: Sequence[Cell]) -> Iterator[Doubt]:
    """About a value that meets a column. Speeds are converted between the two."""
    numbers = [cell for cell in cells if isinstance(cell, Quantity)]
    largest = max(numbers, key=lambda cell: abs(cell.number), default=Quantity(Decimal(0), ONE))
    found = scope.doubter.alike([value, Constant(replace(largest, unit=unit))])
    return (doubt for doubt in found if doubt.code != TURNS)


def _key(scope: Scope, table: LookupTable, typed_name: str, node: Node) -> Key:
    columns = {column.name: column for column in (*table.columns, table.across) if column}
    name = name_among(typed_name, columns)
    if name is None:
        raise fault(node.place, coded("unknown-name", "The table has no such column."), suggestion(typed_name, columns))
    fields: Fields = scope.reading.fields(node, OBJECTS["key"]) if isinstance(node, MapNode) else {"match": node}
    column, match = columns[name], one_of(required(fields, "match", node.place), MATCHES)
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


def _result_column(table: LookupTable, keys: list[Key], fields: Fields, place: Place) -> tuple[Column, list[int]]:
    if table.cells:
        return table.cells, [len(table.columns) + index for index in range(len(table.heads))]
    others = {column.name: column for column in table.columns if all(column is not key.column for key in keys)}
    name = string(required(fields, "name", place))
    if "column" not in fields and (name in others or len(others) == 1):
        column = others.get(name) or next(iter(others.values()))
    else:
        column = others[one_of(required(fields, "column", place), others)]
    return column, [table.columns.index(column)]
