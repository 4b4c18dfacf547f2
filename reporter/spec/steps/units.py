"""The unit of a value, where the author gave none or left something open."""

from contextlib import suppress
from dataclasses import replace

from reporter.formula.dimensions import Kind, compared_kind
from reporter.formula.own_units import coherent_unit, unit_of_digits
from reporter.formula.stand_in import stand_in
from reporter.formula.tree import Apply, Calculus, Comparison, Constant, Name, Pi, Total, Tree, ungrouped, walk
from reporter.messages import Refusal, coded
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.units import ONE, Unit, as_force, read_unit
from reporter.spec.steps.scope import Scope


def own_unit(scope: Scope, node: Tree) -> Unit | None:
    if isinstance(node, Constant):
        return node.quantity.unit
    return scope.units.get(node.name) if isinstance(node, Name) else None


def unit_for(scope: Scope, stated: Unit | None, kind: Kind, *trees: Tree) -> Unit:
    if stated is None:
        has_parts = any(not tree.is_plain for tree in trees) or scope.columns_in(*trees)
        stated = (part_unit if has_parts else usual_unit)(scope, kind, *trees)
    stated, rotation = as_force(stated, kind.dimension), kind.rotation
    if stated.counts_turns and not stated.turns and rotation.is_angular_velocity:
        may_count_radians = stated.is_per_second or (rotation.has_pi and bool(rotation.turns))
        return replace(stated, angle=1) if may_count_radians else stated
    return stated


def usual_unit(scope: Scope, kind: Kind, *trees: Tree) -> Unit:
    """That of a like value in its formula, else the usual one."""
    rotation, nodes = kind.rotation, [node for tree in trees for node in walk(tree)]
    units = [node.unit for node in nodes if isinstance(node, Apply | Total | Calculus)]
    units += [found for node in nodes if (found := own_unit(scope, node))]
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
    with suppress(Refusal):
        if kind.dimension.is_whole:
            return read_unit(str(kind.dimension))
    cause = coded(
        "unit-mismatch",
        "The result would be in {unit}. For an empirical formula, use numbers_in.",
        unit=str(kind.dimension),
    )
    raise Refusal(cause)


def part_unit(scope: Scope, kind: Kind, *trees: Tree) -> Unit:
    """For a term, a column or a call. A sum of percentages is one, and the cube of a force in kN is in kN³."""
    plain = stand_in(trees[0])
    if kind.share:
        shares = (found for node in walk(plain) if (found := own_unit(scope, node)) and found.is_share)
        return next(shares, ONE)
    try:
        found = usual_unit(scope, kind, *trees)
    except Refusal:
        found = coherent_unit(kind.dimension)
    is_declared = any(isinstance(node, Apply) and node.declared and node.unit == found for node in walk(trees[0]))
    if not (is_declared or (-1 <= kind.dimension.mass <= 1 and kind.dimension.is_whole)):
        return unit_of_digits(plain, {name: scope.units[name] for name in plain.names}, found)
    return found


def sides_unit(scope: Scope, comparison: Comparison) -> Unit:
    sides = [ungrouped(comparison.left), ungrouped(comparison.right)]
    single = [scope.units[side.name] for side in sides if isinstance(side, Name)]
    single += [side.quantity.unit for side in sides if isinstance(side, Constant) and side.quantity.unit.text]
    return single[0] if single else usual_unit(scope, compared_kind(comparison, scope.kinds), *sides)
