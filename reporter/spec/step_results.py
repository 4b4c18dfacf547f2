"""What the steps that give a value have in common: its name, its unit and how it prints."""

from typing import TypedDict

from reporter.formula.dimensions import (
    Kind,
    compared_kind,
    kind_of_result,
    lacks_pi,
    require_unit,
)
from reporter.formula.tree import Comparison, Condition, Literal, Name, Pi, Tree, ungrouped, walk
from reporter.messages import Message, Place, Refusal, _, fault
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.rounding import Direction, Rounding
from reporter.quantities.units import ONE, Unit, read_unit
from reporter.spec.inputs import require_name
from reporter.spec.model import (
    Label,
    NoteStep,
)
from reporter.spec.reading import (
    Fields,
    flag,
    one_of,
    required,
    string,
    unit,
    whole_number,
)
from reporter.spec.scope import Scope
from reporter.spec.tables import read_label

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


def new_name(scope: Scope, fields: Fields, place: Place) -> str:
    node = required(fields, "name", place)
    require_name(string(node), node.place)
    if string(node) in scope.labels:
        raise fault(node.place, name_taken(string(node)))
    return string(node)


def name_taken(name: str) -> Message:
    return _("“{name}” is already in use. Choose another name.", name=name)


def read_result(
    scope: Scope, fields: Fields, place: Place, when: Condition | None, kind: Kind, *trees: Tree
) -> _Result:
    reading = scope.reading
    name = new_name(scope, fields, place)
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


def sides_unit(scope: Scope, comparison: Comparison) -> Unit:
    sides = [ungrouped(comparison.left), ungrouped(comparison.right)]
    single = [scope.units[side.name] for side in sides if isinstance(side, Name)]
    single += [side.quantity.unit for side in sides if isinstance(side, Literal) and side.quantity.unit.text]
    return single[0] if single else _usual_unit(scope, compared_kind(comparison, scope.kinds), *sides)
