"""What the steps that give a value have in common: its name, its unit and how it prints."""

from dataclasses import replace
from typing import TypedDict

from reporter.formula.dimensions import Kind, compared_kind, kind_of, kind_of_result, require_unit
from reporter.formula.doubts import Doubt
from reporter.formula.explicit import on_its_scale, times_two_pi, zero_in_fahrenheit
from reporter.formula.tree import Comparison, Condition, Constant, Name, Pi, Tree, tests_of, ungrouped, walk
from reporter.formula.turns import Speed
from reporter.messages import Cause, Place, Refusal, coded, fault
from reporter.model.label import Label
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.quantity import turn_power
from reporter.quantities.rounding import Direction, Rounding
from reporter.quantities.units import ONE, Unit, read_unit
from reporter.sources.values import Fields, flag, one_of, required, string, unit, whole_number
from reporter.spec.methods.inputs import require_name
from reporter.spec.methods.tables import read_label
from reporter.spec.steps.scope import Scope, mixes_turns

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


def name_taken(name: str) -> Cause:
    return coded("duplicate", "“{name}” is already in use. Choose another name.", name=name)


def as_meant(scope: Scope, fields: Fields, tree: Tree) -> Tree:
    """The formula, with what its units plainly imply written out."""
    kind = kind_of(tree, scope.kinds)
    own, stated = _own_unit(scope, ungrouped(tree)), _unit_for(scope, fields, kind, tree)
    if own and kind.rotation.speed > Speed.ASSUMED and not stated.is_per_second and turn_power(own, stated):
        return times_two_pi(tree, turn_power(own, stated))  # a speed alone, in another unit

    def clashes(candidate: Tree) -> bool:
        found = _unit_for(scope, fields, kind_of(candidate, scope.kinds), candidate)
        return mixes_turns(scope.doubter.formula(candidate, found))

    if (turned := scope.in_work_units(tree)) != tree and clashes(tree) and not clashes(turned):
        tree = turned
    return on_its_scale(zero_in_fahrenheit(tree, scope.kinds) if stated.zero else tree, scope.kinds)


def _own_unit(scope: Scope, node: Tree) -> Unit | None:
    if isinstance(node, Constant):
        return node.quantity.unit
    return scope.units.get(node.name) if isinstance(node, Name) else None


def _unit_for(scope: Scope, fields: Fields, kind: Kind, *trees: Tree) -> Unit:
    stated = unit(fields["unit"]) if "unit" in fields else _usual_unit(scope, kind, *trees)
    rotation = kind.rotation
    if stated.counts_turns and not stated.turns and rotation.is_angular_velocity:
        may_count_radians = stated.is_per_second or (rotation.has_pi and bool(rotation.turns))
        return replace(stated, angle=1) if may_count_radians else stated
    return stated


def read_result(
    scope: Scope, fields: Fields, place: Place, when: Condition | None, kind: Kind, *trees: Tree
) -> _Result:
    reading = scope.reading
    name = new_name(scope, fields, place)
    stated = _unit_for(scope, fields, kind, *trees)
    require_unit(kind, stated)
    label = read_label(reading, name, fields)
    scope.kinds[name] = kind_of_result(kind, stated)
    rounding = None
    if fields.keys() & {"digits", "decimals", "round"}:
        if fields.keys() >= {"digits", "decimals"}:
            raise fault(fields["decimals"].place, coded("conflict", "Give digits or decimals, not both."))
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
    rotation, nodes = kind.rotation, [node for tree in trees for node in walk(tree)]
    units = [found for node in nodes if (found := _own_unit(scope, node))]
    angle = rotation.radians if not rotation.inferred or any(found.names_angle for found in units) else 0
    if kind.dimension == NONE and (not angle or (angle == 1 and not kind.is_angle)):
        return ONE
    if kind.dimension == FREQUENCY and (Pi() in nodes or rotation.radians):  # 2·π·n is in radians, ω/(2·π) in turns
        return read_unit("rad/s" if (rotation.turns if rotation.has_pi else angle) else "1/s")
    for found in units:
        if (found.dimension, found.angle, found.zero is not None) == (kind.dimension, angle, kind.celsius > 0):
            return found
    if kind.celsius or kind.dimension == NONE:
        return read_unit("°C" if kind.celsius else "°" if angle == 1 else "")
    try:
        return read_unit(str(kind.dimension))
    except Refusal:
        cause = coded(
            "unit-mismatch",
            "The result would be in {unit}. For an empirical formula, use numbers_in.",
            unit=str(kind.dimension),
        )
        raise Refusal(cause) from None


def sides_unit(scope: Scope, comparison: Comparison) -> Unit:
    sides = [ungrouped(comparison.left), ungrouped(comparison.right)]
    single = [scope.units[side.name] for side in sides if isinstance(side, Name)]
    single += [side.quantity.unit for side in sides if isinstance(side, Constant) and side.quantity.unit.text]
    return single[0] if single else _usual_unit(scope, compared_kind(comparison, scope.kinds), *sides)


def condition_doubts(scope: Scope, condition: Condition | None) -> tuple[Doubt, ...]:
    found: list[Doubt] = []
    for test in tests_of(condition):
        if isinstance(test, Comparison):
            try:
                printed = sides_unit(scope, test)
            except Refusal:  # a condition needs no unit that can be written
                printed = ONE
            found += scope.doubter.comparison(test, printed)
    return tuple(dict.fromkeys(found))
