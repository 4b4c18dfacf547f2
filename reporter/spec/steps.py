"""Reads the steps that compute or judge, and checks their dimensions."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from reporter.formula.dimensions import (
    Kind,
    alike,
    kind_of,
    kind_of_unit,
    require_unit,
)
from reporter.formula.tree import Comparison, Condition, Tree, names
from reporter.messages import Place, Refusal, Text, _, fault, located, suggestion
from reporter.quantities.dimension import FREQUENCY, NONE
from reporter.quantities.units import ONE
from reporter.spec import shown_steps
from reporter.spec.lookup_step import read_lookup
from reporter.spec.model import (
    Case,
    CheckStep,
    ChooseStep,
    FormulaStep,
    NoteStep,
    RequireStep,
    SolveStep,
    Step,
    ValueStep,
)
from reporter.spec.nodes import Node
from reporter.spec.reading import (
    Fields,
    entries,
    flag,
    items,
    one_of,
    required,
    string,
    unit,
)
from reporter.spec.schema import OBJECTS, STEPS
from reporter.spec.scope import Scope
from reporter.spec.slips import slips
from reporter.spec.step_results import name_taken, new_name, read_result, sides_unit

T = TypeVar("T")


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


def _warn_of_slips(scope: Scope, place: Place, when: Condition | None, *trees: Tree) -> None:
    for warning, code in slips(scope, *trees).items():
        scope.steps.append(NoteStep(place=place, when=when, code=code, text=warning, warning=True))


def _formula(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    tree = _named(scope.formula, fields["formula"], place)
    if "numbers_in" not in fields:
        result = read_result(scope, fields, place, when, kind_of(tree, scope.kinds), tree)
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
    result = read_result(
        scope, fields, place, when, replace(stated, turns=int(stated.turns and stated.dimension == FREQUENCY))
    )
    return FormulaStep(**result, tree=tree, numbers_in=numbers_in)


def _named(read: Callable[[Node], T], node: Node, step: Place) -> T:
    """So that an error begins with the step's name, and not with the word `formula`."""
    return read(replace(node, place=replace(step, line=node.place.line)))


def _solve(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    name = new_name(scope, fields, place)
    between = scope.between(required(fields, "between", place))
    result = read_result(scope, fields, place, when, alike(list(between), scope.kinds), *between)
    scope.labels[name], scope.units[name] = result["label"], result["unit"]
    equation = _named(scope.comparison, fields["solve"], place)
    if equation.relation != "=" or name not in names(equation.left, equation.right):
        raise Refusal(_("An equation with = and the unknown “{name}” belongs here.", name=name))
    _warn_of_slips(scope, place, when, equation.left, equation.right)
    return SolveStep(**result, equation=equation, between=between, sides_unit=sides_unit(scope, equation))


def _choose(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading, cases = scope.reading, []
    for node in items(fields["choose"]):
        case = reading.fields(node, OBJECTS["case"])
        condition = scope.condition(case["when"]) if "when" in case else None
        comparisons = [test for tests in condition or () for test in tests if isinstance(test, Comparison)]
        cases.append(
            Case(
                condition,
                {test: sides_unit(scope, test) for test in comparisons},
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
    result = read_result(scope, fields, place, when, alike(trees, scope.kinds), *trees)
    _warn_of_slips(scope, place, when, *trees)
    return ChooseStep(**result, cases=tuple(cases), compare=compare)


def _check(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading = scope.reading
    name = reading.get(fields, "name", string) or f"check_{len(scope.checks) + 1}"
    if name in scope.checks:
        raise Refusal(name_taken(name))
    comparison = _named(scope.comparison, fields["check"], place)
    _warn_of_slips(scope, place, when, comparison.left, comparison.right)
    scope.checks[name] = CheckStep(
        place=place,
        when=when,
        name=name,
        text=reading.get(fields, "text", reading.text) or Text.plain(name),
        comparison=comparison,
        unit=sides_unit(scope, comparison),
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
    "lookup": read_lookup,
    "choose": _choose,
    "require": _require,
    "note": _note,
    "chart": shown_steps.chart,
    "figure": shown_steps.figure,
    "picture": shown_steps.picture,
    "text": shown_steps.text,
}
