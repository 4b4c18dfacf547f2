"""Warnings about formulas whose dimensions agree, but which probably do not mean what their author meant."""

from collections.abc import Iterator

from reporter.formula.dimensions import kind_of
from reporter.formula.tree import Call, Literal, Name, Pi, Product, Tree, names, typed, ungrouped, walk
from reporter.messages import Message, _
from reporter.quantities.dimension import FREQUENCY, NONE, TIME
from reporter.spec.scope import Scope


def slips(scope: Scope, *trees: Tree) -> dict[Message, str]:
    """Each warning with its code."""
    nodes = [node for tree in trees for node in walk(tree)]
    found = {
        warning: "angle-without-unit"
        for node in nodes
        if isinstance(node, Call)
        for warning in _bare_angle(scope, node)
    }
    return found | {
        warning: "conversion-factor" for node in nodes if isinstance(node, Product) for warning in _factors(scope, node)
    }


def _bare_angle(scope: Scope, call: Call) -> Iterator[Message]:
    angle = ungrouped(call.arguments[0])
    entered = isinstance(angle, Literal) or (isinstance(angle, Name) and angle.name in scope.inputs)
    if call.function in ("sin", "cos", "tan") and entered:
        kind = kind_of(angle, scope.kinds)
        if not kind.angle and not kind.zero:
            yield _("The angle in {part} has no unit, so it counts in radians.", part=typed(call))


def _factors(scope: Scope, product: Product) -> Iterator[Message]:
    """Textbooks build 60 s/min, 1000 mm/m and 180°/π into their formulas. Here that would convert twice."""
    factors = list(_flat(product))
    dimensions = [dimension for name in names(product) if (dimension := scope.kinds[name].dimension) != NONE]
    timed, with_pi = FREQUENCY in dimensions or TIME in dimensions, Pi() in factors
    suspects = dict.fromkeys((60, 3600, 9549, 9550, 60_000), timed)
    suspects |= {30: timed and with_pi, 180: with_pi, 1000: len(dimensions) > 1, 2000: len(dimensions) > 1}
    for factor in factors:
        bare = factor.quantity if isinstance(factor, Literal) and not factor.quantity.unit.text else None
        if bare and any(likely and bare.number == number for number, likely in suspects.items()):
            yield _(
                "The factor {number} seems to convert units that are converted already. Check the formula.", number=bare
            )


def _flat(tree: Tree) -> Iterator[Tree]:
    inner = ungrouped(tree)
    if isinstance(inner, Product):
        yield from (part for _sign, factor in inner.factors for part in _flat(factor))
    else:
        yield inner
