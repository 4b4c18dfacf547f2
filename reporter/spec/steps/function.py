"""Reads a function's definition. Its types are checked where it is called, since its arguments bring them."""

import re
from collections.abc import Iterator

from reporter.formula.doubts import UNUSED_PARAMETER, Doubt
from reporter.formula.parser import parse_formula
from reporter.formula.tree import Apply, Condition, Constant, Name, Tree, substituted, walk
from reporter.messages import Place, Refusal, _, coded, fault, located
from reporter.model.steps import Definition, FunctionStep, Step
from reporter.sources.values import Fields, flag, string
from reporter.spec.methods.tables import read_label
from reporter.spec.steps.binding import Binder, does_not_follow
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.value import name_taken, require_name, stated_unit

_HEAD = re.compile(r"([^()]*)\(([^()]*)\)")
_KEYS = ("name", "formula", "unit", "symbol", "text", "general", "accept")


def is_function(name: str) -> bool:
    return bool(_HEAD.fullmatch(name))


def read_function(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading, head = scope.reading, fields["name"]
    for key in fields.keys() - _KEYS:
        reading.problems.add(fields[key].place, coded("conflict", "A function does not take this key."))
    name, _open, listed = string(head).removesuffix(")").partition("(")
    name, parameters = name.strip(), tuple(part.strip() for part in re.split("[,;]", listed))
    for index, word in enumerate((name, *parameters)):
        require_name(word, head.place)
        if word in (name, *parameters)[:index] or (not index and (word in scope.labels or word in scope.constants)):
            raise fault(head.place, name_taken(word))
    text = string(fields["formula"])
    with located(fields["formula"].place):
        written = parse_formula(text, scope.vocabulary(text, name))
        if any(isinstance(node, Apply) and node.function == name for node in walk(written)):
            raise Refusal(coded("calls-itself", "The function “{name}” calls itself.", name=name))
        shown = Binder(scope, {own: Name(own) for own in parameters}, typed=False).tree(written)
        _require_following(scope, parameters, shown)
    numbers = {own: Constant(value) for own, value in scope.constants.items() if own not in parameters}
    written = substituted(written, lambda own: numbers.get(own, Name(own)))
    label, unit = read_label(reading, name, fields), stated_unit(fields)
    scope.labels[name], scope.functions[name] = label, Definition(parameters, written, unit, label)
    general = bool(reading.get(fields, "general", flag))
    doubts = tuple(_unused(parameters, shown))
    return FunctionStep(
        place=place,
        name=name,
        label=label,
        parameters=parameters,
        tree=shown,
        unit=unit,
        general=general,
        doubts=doubts,
    )


def _unused(parameters: tuple[str, ...], tree: Tree) -> Iterator[Doubt]:
    """In sigma(D) = M/d³, d was meant to be D. A plain constant, as in q(x) = q_0, is no such slip."""
    for name in parameters if len(tree.names) > 1 else ():
        if name not in tree.names:
            yield Doubt(UNUSED_PARAMETER, _("The formula does not use its parameter “{name}”.", name=name))


def _require_following(scope: Scope, parameters: tuple[str, ...], tree: Tree) -> None:
    """sigma(d) = M/W would keep the W of the input d, whatever d it is called with."""
    for parameter in parameters:
        if name := scope.stale(parameter, tree, parameters):
            raise does_not_follow(name, parameter)
