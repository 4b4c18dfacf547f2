"""Reads the steps that compute or judge, and checks their dimensions."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import TypedDict, TypeVar

from reporter.formula.dimensions import (
    Kind,
    alike,
    compared_kind,
    kind_of,
    kind_of_result,
    kind_of_unit,
    lacks_pi,
    require_unit,
)
from reporter.formula.tree import Comparison, Condition, Literal, Name, Pi, Tree, names, ungrouped, walk
from reporter.messages import Message, Place, Refusal, Text, _, fault, located, suggestion
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Direction, Rounding
from reporter.quantities.units import ONE, Unit, read_unit
from reporter.spec import shown_steps
from reporter.spec.inputs import AlreadyReported, require_name
from reporter.spec.model import (
    Case,
    CheckStep,
    ChooseStep,
    Column,
    FormulaStep,
    Key,
    Label,
    LookupStep,
    NoteStep,
    RequireStep,
    SolveStep,
    Step,
    Table,
    ValueStep,
)
from reporter.spec.nodes import Mapping, Node
from reporter.spec.reading import (
    Fields,
    entries,
    flag,
    items,
    name_among,
    one_of,
    required,
    string,
    unit,
    whole_number,
)
from reporter.spec.schema import MATCHES, OBJECTS, STEPS
from reporter.spec.scope import Scope
from reporter.spec.slips import slips
from reporter.spec.tables import read_label

T = TypeVar("T")

_DIRECTIONS: dict[str, Direction] = {"up": "up", "down": "down", "nearest": "nearest"}


class _Result(TypedDict):
    place: Place
    when: Condition | None
    name: str
    label: Label
    unit: Unit
    rounding: Rounding | None
    final: bool
    general: bool


def read_step(scope: Scope, node: Node) -> None:
    """Add the step to the scope. If it is faulty, the steps that use its result stay silent."""
    keys = {key.casefold(): value for key, value in entries(node).items()}
    kind = next((kind for kind in STEPS if kind in keys and (kind != "text" or "name" not in keys)), None)
    name = string(keys["name"]) if "name" in keys else ""
    try:
        if kind is None:
            scope.reading.fields(node, {key for known in STEPS.values() for key in known})
            raise fault(node.place, _("A step needs one of these keys: {names}.", names=tuple(STEPS)))
        fields = scope.reading.fields(node, STEPS[kind])
        required(fields, kind, node.place)
        place = replace(node.place, path=(*node.place.path, name or kind))
        when = scope.condition(fields["when"]) if "when" in fields else None
        with located(replace(place, line=fields[kind].place.line)):
            step = _READERS[kind](scope, fields, place, when)
    except Exception:
        if kind != "check" or name not in scope.labels:
            scope.faulty.add(name)
        raise
    scope.steps.append(step)
    if isinstance(step, ValueStep):
        scope.units[step.name], scope.labels[step.name] = step.unit, step.label
    sentences = ["note", "met", "not_met", "limit_text", *([] if isinstance(step, ValueStep | CheckStep) else ["text"])]
    cases = [entries(case) for case in items(fields["choose"])] if kind == "choose" else []
    scope.places(*(fields.get(key) for key in sentences), *(case.get("text") for case in cases))


def _new_name(scope: Scope, fields: Fields, place: Place) -> str:
    node = required(fields, "name", place)
    require_name(string(node), node.place)
    if string(node) in scope.labels:
        raise fault(node.place, _name_taken(string(node)))
    return string(node)


def _name_taken(name: str) -> Message:
    return _("“{name}” is already in use. Choose another name.", name=name)


def _result(scope: Scope, fields: Fields, place: Place, when: Condition | None, kind: Kind, *trees: Tree) -> _Result:
    reading = scope.reading
    name = _new_name(scope, fields, place)
    stated = unit(fields["unit"]) if "unit" in fields else _usual_unit(scope, kind, *trees)
    require_unit(kind, stated)
    label = read_label(reading, name, fields)
    if lacks_pi(kind, stated):
        warning = _(
            "{name} mixes turns and radians without π. A speed counts turns, so the angular velocity is 2·π·n.",
            name=label.symbol,
        )
        scope.steps.append(NoteStep(place=place, when=when, code="turns-without-pi", text=warning, warning=True))
    scope.kinds[name] = kind_of_result(kind, stated)
    rounding = None
    if fields.keys() & {"digits", "decimals", "round"}:
        if fields.keys() >= {"digits", "decimals"}:
            raise fault(fields["decimals"].place, _("Give digits or decimals, not both."))
        rounding = Rounding(
            reading.get(fields, "digits", lambda node: whole_number(node, 1, 20)) or 4,
            reading.get(fields, "decimals", lambda node: whole_number(node, 0, 20)),
            _DIRECTIONS[reading.get(fields, "round", lambda node: one_of(node, _DIRECTIONS)) or "nearest"],
        )
    return _Result(
        place=place,
        when=when,
        name=name,
        label=label,
        unit=stated,
        rounding=rounding,
        final=bool(reading.get(fields, "result", flag)),
        general=bool(reading.get(fields, "general", flag)),
    )


def _usual_unit(scope: Scope, kind: Kind, *trees: Tree) -> Unit:
    """For a value with no stated unit: that of a like value in its formula, else the usual one."""
    if kind.dimension == NONE and not kind.angle:
        return ONE
    nodes = [node for tree in trees for node in walk(tree)]
    if kind.dimension == FREQUENCY and (Pi() in nodes or kind.angle):  # 2·π·n is in radians, and ω/(2·π) in turns
        return read_unit("1/s" if kind.pi else "rad/s")
    for node in nodes:
        found = node.quantity.unit if isinstance(node, Literal) else None
        found = scope.units.get(node.name) if isinstance(node, Name) else found
        if found and (found.dimension, found.angle, found.zero is not None) == (
            kind.dimension,
            kind.angle,
            kind.celsius > 0,
        ):
            return found
    if kind.celsius or kind.dimension == NONE:
        return read_unit("°C" if kind.celsius else "°" if kind.angle == 1 else "")
    try:
        return read_unit(str(kind.dimension))
    except Refusal:
        cause = _("The result would be in {unit}. For an empirical formula, use numbers_in.", unit=str(kind.dimension))
        raise Refusal(cause) from None


def _sides_unit(scope: Scope, comparison: Comparison) -> Unit:
    sides = [ungrouped(comparison.left), ungrouped(comparison.right)]
    single = [scope.units[side.name] for side in sides if isinstance(side, Name)]
    single += [side.quantity.unit for side in sides if isinstance(side, Literal) and side.quantity.unit.text]
    return single[0] if single else _usual_unit(scope, compared_kind(comparison, scope.kinds), *sides)


def _warn_of_slips(scope: Scope, place: Place, when: Condition | None, *trees: Tree) -> None:
    for warning, code in slips(scope, *trees).items():
        scope.steps.append(NoteStep(place=place, when=when, code=code, text=warning, warning=True))


def _formula(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    tree = _named(scope.formula, fields["formula"], place)
    if "numbers_in" not in fields:
        result = _result(scope, fields, place, when, kind_of(tree, scope.kinds), tree)
        _warn_of_slips(scope, place, when, tree)
        return FormulaStep(**result, tree=tree, numbers_in=None)
    numbers_in = {}
    for name, node in entries(fields["numbers_in"]).items():
        if name not in names(tree):
            raise fault(node.place, _("The formula does not use this name."), suggestion(name, names(tree)))
        numbers_in[name] = unit(node)
        with located(node.place):
            require_unit(scope.kinds[name], numbers_in[name])
    for name in names(tree):
        if name not in numbers_in and (scope.kinds[name].dimension != NONE or scope.units[name].angle):
            raise fault(fields["numbers_in"].place, _("The unit in which “{name}” counts is missing.", name=name))
    require_unit(kind_of(tree, dict.fromkeys(names(tree), Kind())), ONE)
    stated = kind_of_unit(unit(fields["unit"]) if "unit" in fields else ONE)
    result = _result(
        scope, fields, place, when, replace(stated, turns=int(stated.turns and stated.dimension == FREQUENCY))
    )
    return FormulaStep(**result, tree=tree, numbers_in=numbers_in)


def _named(read: Callable[[Node], T], node: Node, step: Place) -> T:
    """So that an error begins with the step's name, and not with the word `formula`."""
    return read(replace(node, place=replace(step, line=node.place.line)))


def _solve(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    name = _new_name(scope, fields, place)
    between = scope.between(required(fields, "between", place))
    result = _result(scope, fields, place, when, alike(list(between), scope.kinds), *between)
    scope.labels[name], scope.units[name] = result["label"], result["unit"]
    equation = _named(scope.comparison, fields["solve"], place)
    if equation.relation != "=" or name not in names(equation.left, equation.right):
        raise Refusal(_("An equation with = and the unknown “{name}” belongs here.", name=name))
    _warn_of_slips(scope, place, when, equation.left, equation.right)
    return SolveStep(**result, equation=equation, between=between, sides_unit=_sides_unit(scope, equation))


def _choose(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading, cases = scope.reading, []
    for node in items(fields["choose"]):
        case = reading.fields(node, OBJECTS["case"])
        condition = scope.condition(case["when"]) if "when" in case else None
        comparisons = [test for tests in condition or () for test in tests if isinstance(test, Comparison)]
        cases.append(
            Case(
                condition,
                {test: _sides_unit(scope, test) for test in comparisons},
                scope.formula(required(case, "formula", node.place)),
                reading.get(case, "text", reading.text),
                reading.get(case, "code", string),
                bool(reading.get(case, "warning", flag)),
            )
        )
    if not cases:
        raise Refusal(_("The key “{key}” is missing.", key="formula"))
    trees = [case.tree for case in cases]
    compare = reading.each(fields, "compare", scope.number)
    result = _result(scope, fields, place, when, alike(trees, scope.kinds), *trees)
    _warn_of_slips(scope, place, when, *trees)
    return ChooseStep(**result, cases=tuple(cases), compare=compare)


def _lookup(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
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
    result = _result(scope, fields, place, when, stated, Literal(Quantity(Decimal(1), column.unit)))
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


def _check(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading = scope.reading
    name = reading.get(fields, "name", string) or f"check_{len(scope.checks) + 1}"
    if name in scope.checks:
        raise Refusal(_name_taken(name))
    comparison = _named(scope.comparison, fields["check"], place)
    _warn_of_slips(scope, place, when, comparison.left, comparison.right)
    scope.checks[name] = CheckStep(
        place=place,
        when=when,
        name=name,
        text=reading.get(fields, "text", reading.text) or Text.plain(name),
        comparison=comparison,
        unit=_sides_unit(scope, comparison),
        met=reading.get(fields, "met", reading.text),
        not_met=reading.get(fields, "not_met", reading.text),
        general=bool(reading.get(fields, "general", flag)),
    )
    return scope.checks[name]


def _require(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    return RequireStep(
        place=place,
        condition=scope.condition(fields["require"]),
        input=scope.reading.get(fields, "input", lambda node: one_of(node, scope.inputs)),
        text=scope.reading.text(required(fields, "text", place)),
    )


def _note(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    return NoteStep(
        place=place,
        when=when,
        code=scope.reading.get(fields, "code", string) or "note",
        text=scope.reading.text(fields["note"]),
        warning=bool(scope.reading.get(fields, "warning", flag)),
    )


_READERS: dict[str, Callable[[Scope, Fields, Place, Condition | None], Step]] = {
    "formula": _formula,
    "check": _check,
    "solve": _solve,
    "lookup": _lookup,
    "choose": _choose,
    "require": _require,
    "note": _note,
    "chart": shown_steps.chart,
    "figure": shown_steps.figure,
    "picture": shown_steps.picture,
    "text": shown_steps.text,
}
