"""Reads the steps that only show something: text, figures, pictures and charts."""

from typing import TypedDict

from reporter.formula.dimensions import alike
from reporter.formula.explicit import times_two_pi, zero_in_fahrenheit
from reporter.formula.tree import Comparison, Condition, Constant, Name, Tree
from reporter.messages import Place, Text, coded, fault, located, suggestion
from reporter.model.steps import CurveStep, FigureStep, LookupStep, PictureStep, RegionStep, Step, TextStep
from reporter.quantities.quantity import require_convertible, turn_power
from reporter.quantities.units import read_unit
from reporter.sources.nodes import Node
from reporter.sources.values import Fields, entries, flag, items, one_of, required, string
from reporter.spec.context import read_picture
from reporter.spec.schema import DRAWINGS
from reporter.spec.steps.scope import Scope


class _Shown(TypedDict):
    place: Place
    when: Condition | None
    text: Text | None
    beside: bool


def _shown(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> _Shown:
    reading = scope.reading
    caption = reading.get(fields, "text", reading.text)
    return _Shown(place=place, when=when, text=caption, beside=bool(reading.get(fields, "beside", flag)))


def text(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    return TextStep(**_shown(scope, fields, place, when), title=scope.reading.get(fields, "title", scope.reading.text))


def figure(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    drawing, values = one_of(fields["figure"], DRAWINGS), {}
    for part, node in (scope.reading.get(fields, "with", entries) or {}).items():
        if part not in DRAWINGS[drawing]:
            raise fault(
                node.place, coded("unknown-key", "This key is not known here."), suggestion(part, DRAWINGS[drawing])
            )
        values[part] = scope.known(string(node))
    return FigureStep(**_shown(scope, fields, place, when), drawing=drawing, values=values)


def picture(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    def millimetres(node: Node) -> float:
        width = scope.reading.quantity(node)
        require_convertible(width, read_unit("mm"))
        return max(5.0, float(width.size * 1000))

    return PictureStep(
        **_shown(scope, fields, place, when),
        picture=read_picture(scope.reading, fields["picture"]),
        width=scope.reading.get(fields, "width", millimetres),
    )


def _on_axis(scope: Scope, tree: Tree, name: str) -> Tree:
    """A typed speed is converted to what the axis counts, and a bare 0 is the zero of its scale."""
    axis = scope.units[name]
    typed = tree.quantity.unit if isinstance(tree, Constant) else axis
    if (
        typed.dimension == axis.dimension
        and not (typed.is_per_second or axis.is_per_second)
        and turn_power(typed, axis)
    ):
        return times_two_pi(tree, turn_power(typed, axis))
    return zero_in_fahrenheit(tree, scope.kinds) if axis.zero else tree


def chart(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading, shown = scope.reading, _shown(scope, fields, place, when)
    over = [scope.number(node) for node in items(required(fields, "over", place))]
    if len(set(over)) != len(over) or len(over) not in (1, 2):
        raise fault(
            fields["over"].place,
            coded("wrong-shape", "A chart runs over one input, or over two for the region of a check."),
        )
    if len(over) == 2:
        scope.resolve(scope.faulty & {string(fields["chart"])})
        check = scope.checks[one_of(fields["chart"], scope.checks)]
        return RegionStep(**shown, check=check, over=(over[0], over[1]))
    of = scope.number(fields["chart"])
    between = scope.between(fields["between"]) if "between" in fields else None
    between = between and (_on_axis(scope, between[0], over[0]), _on_axis(scope, between[1], over[0]))
    limit = _on_axis(scope, scope.end(fields["limit"]), of) if "limit" in fields else None
    mark = scope.number(fields["mark"]) if "mark" in fields else of
    lookups = {step.name: step for step in scope.steps if isinstance(step, LookupStep)}
    points = reading.get(fields, "points", lambda node: lookups[one_of(node, lookups)])
    with located(place):
        alike([Name(over[0]), *(between or ())], scope.kinds)
        alike([Name(of), Name(mark), limit or Name(of), Name(points.name if points else of)], scope.kinds)
    limit_text = reading.get(fields, "limit_text", reading.text)
    doubts = [*scope.doubter.alike([Name(over[0]), *(between or ())]), *scope.doubter.alike([Name(of), Name(mark)])]
    if limit:
        limit = scope.compared(Comparison(Name(of), "=", limit)).right
        doubts += scope.doubter.comparison(Comparison(Name(of), "=", limit), scope.units[of])
    return CurveStep(
        **shown,
        of=of,
        over=over[0],
        between=between,
        limit=limit,
        limit_text=limit_text,
        points=points,
        mark=mark,
        doubts=tuple(doubts),
    )
