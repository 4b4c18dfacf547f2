"""What the steps that give a value have in common: its name, its unit and how it prints."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import permutations
from typing import TypedDict

from reporter.formula.dimensions import Kind, kind_of, kind_of_result, require_unit
from reporter.formula.doubts import CONVERSION, Doubt
from reporter.formula.explicit import on_its_scale, times_two_pi, zero_in_fahrenheit
from reporter.formula.parser import is_name
from reporter.formula.tree import (
    Comparison,
    Condition,
    Constant,
    Group,
    Negation,
    StateTest,
    Sum,
    Tree,
    comparisons_of,
    ungrouped,
)
from reporter.formula.turns import Speed
from reporter.messages import Cause, Place, coded, fault, located, suggestion
from reporter.model.inputs import NumberInput
from reporter.model.label import Label
from reporter.model.method import column_of, names_given
from reporter.model.steps import FormulaStep
from reporter.quantities.dimension import TEMPERATURE
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Direction, Rounding
from reporter.quantities.units import Unit, read_unit
from reporter.sources.values import Fields, flag, one_of, required, string, unit, whole_number
from reporter.spec.methods.tables import read_label
from reporter.spec.steps.binding import in_work_units, mixes_turns
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.units import own_unit, unit_for

_DIRECTIONS: dict[str, Direction] = {"up": "up", "down": "down", "nearest": "nearest"}
_ABSOLUTE_ZERO = Group(Negation(Constant(Quantity(Decimal("273.15"), read_unit("°C")))))


class Result(TypedDict):
    place: Place
    when: Condition | None
    name: str
    label: Label
    unit: Unit
    rounding: Rounding | None
    final: bool
    general: bool
    else_zero: bool


def require_name(name: str, place: Place) -> None:
    if not is_name(name):
        raise fault(
            place,
            coded("bad-name", "“{name}” cannot be a name. Use letters, digits and _, with a letter first.", name=name),
        )


def new_name(scope: Scope, fields: Fields, place: Place, may_be_column: bool = True) -> str:
    node = required(fields, "name", place)
    name, owner = string(node), string(node).rpartition(".")[0]
    require_name(column_of(name) if owner and may_be_column else name, node.place)
    if owner:
        with located(node.place):
            scope.resolve([owner])
        if owner not in scope.row_sets or "." in owner:
            cause = coded("bad-name", "“{name}” is not rows or a table, so it can have no column.", name=owner)
            raise fault(node.place, cause, suggestion(owner, [*scope.row_sets, *scope.tables]))
    if name in scope.labels or name in scope.constants:
        raise fault(node.place, name_taken(name))
    return name


def name_taken(name: str) -> Cause:
    return coded("duplicate", "“{name}” is already in use. Choose another name.", name=name)


def stated_unit(fields: Fields) -> Unit | None:
    return unit(fields["unit"]) if "unit" in fields else None


def from_absolute_zero(tree: Tree) -> Tree:
    return Sum((*(tree.terms if isinstance(tree, Sum) else ((1, tree),)), (-1, _ABSOLUTE_ZERO)))


def as_meant(scope: Scope, wanted: Unit | None, tree: Tree) -> Tree:
    """The formula, with what its units plainly imply written out."""
    kind = kind_of(tree, scope.kinds)
    own, stated = own_unit(scope, ungrouped(tree)), unit_for(scope, wanted, kind, tree)
    if own and kind.rotation.speed > Speed.ASSUMED and not stated.is_per_second and turn_power(own, stated):
        return times_two_pi(tree, turn_power(own, stated))  # a speed alone, in another unit

    def clashes(candidate: Tree) -> bool:
        found = unit_for(scope, wanted, kind_of(candidate, scope.kinds), candidate)
        return mixes_turns(scope.doubter.formula(candidate, found))

    if (turned := in_work_units(scope, tree)) != tree and clashes(tree) and not clashes(turned):
        tree = turned
    tree = on_its_scale(zero_in_fahrenheit(tree, scope.kinds) if stated.zero else tree, scope.kinds)
    is_absolute = kind.celsius == 1 and stated.dimension == TEMPERATURE and stated.zero is None
    return from_absolute_zero(tree) if is_absolute else tree


def read_result(scope: Scope, fields: Fields, place: Place, when: Condition | None, kind: Kind, *trees: Tree) -> Result:
    reading = scope.reading
    if filled := _left_out_input(scope, fields, when):
        name, stated, label = filled.name, filled.unit, filled.label
        for key in fields.keys() & {"unit", "symbol", "text"}:
            raise fault(fields[key].place, coded("conflict", "The step takes this from the input that it fills."))
    else:
        name, stated = new_name(scope, fields, place), unit_for(scope, stated_unit(fields), kind, *trees)
        label = read_label(reading, column_of(name), fields)
        scope.without_unit |= set() if "unit" in fields else {name}
    require_unit(kind, stated)
    scope.kinds[name] = filled.kind if filled else kind_of_result(kind, stated)
    if reading.get(fields, "otherwise", lambda node: one_of(node, ["0"])) and (not when or stated.zero is not None):
        cause = coded("conflict", "This key needs a condition under “when”, and a value that is no temperature.")
        raise fault(fields["otherwise"].place, cause)
    rounding = None
    if fields.keys() & {"digits", "decimals", "round"}:
        if fields.keys() >= {"digits", "decimals"}:
            raise fault(fields["decimals"].place, coded("conflict", "Give digits or decimals, not both."))
        rounding = Rounding(
            reading.get(fields, "digits", lambda node: whole_number(node, 1, 20)) or 4,
            reading.get(fields, "decimals", lambda node: whole_number(node, 0, 20)),
            _DIRECTIONS[reading.get(fields, "round", lambda node: one_of(node, _DIRECTIONS)) or "nearest"],
        )
    return Result(
        place=place,
        when=when,
        name=name,
        label=label,
        unit=stated,
        rounding=rounding,
        final=bool(reading.get(fields, "result", flag)),
        general=bool(reading.get(fields, "general", flag)),
        else_zero="otherwise" in fields,
    )


def _left_out_input(scope: Scope, fields: Fields, when: Condition | None) -> NumberInput | None:
    """A step may have an optional input's name, if it applies only where that is missing."""
    declared = scope.inputs.get(string(fields["name"])) if "name" in fields else None
    if not isinstance(declared, NumberInput) or not declared.optional or "otherwise" in fields:
        return None
    is_first = all(declared.name not in names_given(step) for step in scope.steps)
    asks = bool(when) and all(StateTest("missing", declared.name) in tests for tests in when or ())
    return declared if is_first and asks else None


def condition_doubts(scope: Scope, condition: Condition | None) -> tuple[Doubt, ...]:
    found = (doubt for test in comparisons_of(condition) for doubt in scope.doubter.comparison(test, test.unit))
    return tuple(dict.fromkeys(found))


def converted_for(scope: Scope, comparison: Comparison) -> Iterator[Doubt]:
    """A step that states no unit may convert to the unit of what it is compared with."""
    steps = {s.name: s for s in scope.steps if isinstance(s, FormulaStep) and s.name in scope.without_unit}
    for side, other in permutations((comparison.left, comparison.right)):
        for step in (steps[name] for name in side.names if name in steps and side.is_plain and other.is_plain):
            is_known = CONVERSION in (*step.accepted, *(doubt.code for doubt in step.doubts))
            if not is_known and step.numbers_in is None and step.tree.is_plain:
                yield from scope.doubter.converting(step.tree, step.unit, other)
