"""Reads a lookup: its keys, and the cells that it can give."""

from decimal import Decimal

from reporter.formula.dimensions import (
    kind_of_unit,
    require_unit,
)
from reporter.formula.tree import Condition, Literal
from reporter.messages import Place, Refusal, _, fault, located, suggestion
from reporter.quantities.quantity import Quantity
from reporter.spec.inputs import AlreadyReported
from reporter.spec.model import (
    Column,
    Key,
    LookupStep,
    Step,
    Table,
)
from reporter.spec.nodes import Mapping, Node
from reporter.spec.reading import (
    Fields,
    entries,
    flag,
    name_among,
    one_of,
    required,
    string,
)
from reporter.spec.schema import MATCHES, OBJECTS
from reporter.spec.scope import Scope
from reporter.spec.step_results import read_result


def read_lookup(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    table = scope.tables[one_of(fields["lookup"], scope.tables)]
    if table is None:
        raise AlreadyReported
    by = entries(required(fields, "by", place))
    keys = sorted((_key(scope, table, name, node) for name, node in by.items()), key=lambda key: key.match != "exact")
    if not keys or (table.across and all(key.index is not None for key in keys)):
        raise fault(fields["by"].place, _("The key “{key}” is missing.", key=(table.across or table.columns[0]).name))
    column, indexes = _result_column(table, keys, fields, place)
    cells, seen = [], dict[object, tuple[int, int]]()
    for number, row in enumerate(table.rows):
        for index in indexes:
            found = [table.heads[index - len(table.columns)] if k.index is None else row[k.index] for k in keys]
            at = tuple(cell for cell in found if cell is not None)
            if isinstance(row[index], str):
                raise Refusal(_("A lookup gives a number, but the column “{name}” holds text.", name=column.name))
            if len(at) < len(found):
                raise fault(table.places[number], _("This row needs a value for each key, and a number or a dash."))
            sizes = tuple(cell.size if isinstance(cell, Quantity) else cell.casefold() for cell in at)
            if seen.setdefault(sizes, (number, index)) != (number, index):
                line = table.places[seen[sizes][0]].line
                raise fault(table.places[number], _("This row has the same keys as line {line}.", line=line))
            cells.append((at, number, index))
    stated = kind_of_unit(column.unit)
    result = read_result(scope, fields, place, when, stated, Literal(Quantity(Decimal(1), column.unit)))
    if "unit" not in fields:
        result["unit"] = column.unit
    optional = bool(scope.reading.get(fields, "optional", flag))
    return LookupStep(**result, table=table, keys=tuple(keys), column=column, cells=tuple(cells), optional=optional)


def _key(scope: Scope, table: Table, typed_name: str, node: Node) -> Key:
    columns = {column.name: column for column in (*table.columns, table.across) if column}
    name = name_among(typed_name, columns)
    if name is None:
        raise fault(node.place, _("The table has no such column."), suggestion(typed_name, columns))
    fields: Fields = scope.reading.fields(node, OBJECTS["key"]) if isinstance(node, Mapping) else {"match": node}
    column, match = columns[name], one_of(required(fields, "match", node.place), MATCHES)
    index = None if column is table.across else table.columns.index(column)
    value = scope.reading.get(fields, "value", string) or name
    with located(node.place):
        if index is not None and any(isinstance(row[index], str) for row in table.rows):
            if match != "exact" or scope.known(value) in scope.kinds:
                raise Refusal(_("This column holds text. It needs an exact match with a choice."))
        else:
            scope.numbers([value])
            require_unit(scope.kinds[value], column.unit)
    return Key(column, index, match, value)


def _result_column(table: Table, keys: list[Key], fields: Fields, place: Place) -> tuple[Column, list[int]]:
    if table.cells:
        return table.cells, [len(table.columns) + index for index in range(len(table.heads))]
    others = {column.name: column for column in table.columns if all(column is not key.column for key in keys)}
    name = string(required(fields, "name", place))
    if "column" not in fields and (name in others or len(others) == 1):
        column = others.get(name) or next(iter(others.values()))
    else:
        column = others[one_of(required(fields, "column", place), others)]
    return column, [table.columns.index(column)]
