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
from reporter.formula.doubts import OF_STEPS, OF_USE, TURNS, Doubt
from reporter.formula.empirical import empirical_doubts
from reporter.formula.explicit import DegreeMode, zero_in_fahrenheit
from reporter.formula.tree import Condition, Name, Sum, Tree, bound_name, names
from reporter.formula.turns import EITHER
from reporter.messages import PLACEHOLDER, Place, Refusal, Text, _, coded, fault, located, suggestion
from reporter.model.method import column_of
from reporter.model.steps import (
    Case,
    CheckStep,
    ChooseStep,
    FormulaStep,
    LookupStep,
    NamedStep,
    NoteStep,
    RequireStep,
    SolveStep,
    Step,
    ValueStep,
)
from reporter.quantities.dimension import NONE
from reporter.quantities.units import ONE
from reporter.sources.nodes import Node
from reporter.sources.values import Fields, entries, flag, items, one_of, required, string, unit
from reporter.spec.schema import OBJECTS, STEPS
from reporter.spec.steps import shown
from reporter.spec.steps.binding import Binder, any_column
from reporter.spec.steps.chart import read_chart
from reporter.spec.steps.figure import read_figure
from reporter.spec.steps.function import is_function, read_function
from reporter.spec.steps.intervals import read_intervals
from reporter.spec.steps.lookup import read_lookup
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.select import read_select
from reporter.spec.steps.units import sides_unit
from reporter.spec.steps.use import read_use
from reporter.spec.steps.value import (
    Result,
    as_meant,
    condition_doubts,
    converted_for,
    name_taken,
    new_name,
    read_result,
    stated_unit,
)

T = TypeVar("T")


def read_step(scope: Scope, node: Node) -> None:
    """Add the step to the scope. If it is faulty, the steps that use its result stay silent."""
    keys = {key.casefold(): value for key, value in entries(node).items()}
    kind = next((kind for kind in STEPS if kind in keys and (kind != "text" or "name" not in keys)), None)
    is_heading = kind is None and "title" in keys and "name" not in keys
    kind = "text" if is_heading else kind
    name = string(keys["name"]) if "name" in keys else ""
    try:
        if kind is None:
            scope.reading.fields(node, {key for known in STEPS.values() for key in known})
            raise fault(
                node.place, coded("missing-key", "A step needs one of these keys: {names}.", names=tuple(STEPS))
            )
        fields = scope.reading.fields(node, STEPS[kind])
        own = required(fields, "title" if is_heading else kind, node.place)
        place = replace(node.place, path=(*node.place.path, name or kind))
        when = Binder(scope).condition(fields["when"]) if "when" in fields else None
        with located(replace(place, line=own.place.line)):
            read = read_function if kind == "formula" and is_function(name) else _READERS[kind]
            step = _with_its_rows(scope, read(scope, fields, place, when))
        accepted = scope.reading.accepted(fields, OF_USE if kind == "use" else OF_STEPS)
        step = replace(step, when_doubts=condition_doubts(scope, when), accepted=accepted)
        step = replace(step, appendix=bool(scope.reading.get(fields, "appendix", flag)))
    except Exception:
        if kind != "check" or name not in scope.labels:
            scope.faulty.add(name.partition("(")[0].strip())
        raise
    scope.steps.append(step)
    if isinstance(step, ValueStep):
        scope.add_number(step.name, step.label, step.unit, scope.kinds[step.name])
    sentences = [
        "note",
        "met",
        "not_met",
        "limit_text",
        "shade_text",
        *([] if isinstance(step, NamedStep | CheckStep) else ["text"]),
    ]
    cases = [entries(case) for case in items(fields["choose"])] if kind == "choose" else []
    columns = step.rows if isinstance(step, NoteStep | RequireStep) else ()
    scope.places(*(fields.get(key) for key in sentences), *(case.get("text") for case in cases), columns=columns)


def _with_its_rows(scope: Scope, step: Step) -> Step:
    """A step that names a column runs for each row, and the value that it gives is a column too."""
    rows = tuple(dict.fromkeys(_columns(scope, step)))
    if not isinstance(step, CheckStep | NoteStep):
        scope.require_single(condition=step.when)
    if isinstance(step, ValueStep) and (rows or "." in step.name):
        if step.else_zero or step.name in scope.inputs:
            raise Refusal(coded("wrong-shape", "A single value belongs here, but the step has one for each row."))
        if owner := step.name.rpartition(".")[0]:
            rows = rows if any(name in scope.row_sets[owner] for name in rows) else (*rows, any_column(scope, owner))
            scope.row_sets[owner] += (step.name,)
        scope.labels.pop(step.name, None)
        scope.columns.add(step.name)
        return replace(
            step, rows=rows, label=scope.distinct(step.label.indexed(), owner, True) if owner else step.label.indexed()
        )
    return replace(step, rows=rows) if rows else step


def _columns(scope: Scope, step: Step) -> tuple[str, ...]:
    match step:
        case FormulaStep():
            return scope.columns_in(step.tree)
        case ChooseStep():
            return tuple(name for case in step.cases for name in scope.columns_in(case.tree, condition=case.when))
        case LookupStep():
            return scope.columns_in(*(Name(key.name) for key in step.keys))
        case SolveStep():
            return scope.columns_in(step.equation.left, step.equation.right, *step.between)
        case CheckStep():
            return scope.columns_in(step.comparison.left, step.comparison.right, condition=step.when)
        case RequireStep() | NoteStep():
            tested = scope.columns_in(condition=step.condition if isinstance(step, RequireStep) else step.when)
            printed = (name for _code, text in step.text.variants for name in PLACEHOLDER.findall(text))
            return (*tested, *(name for name in printed if tested and name in scope.columns))
    return ()


def _formula(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    tree = _named(Binder(scope).formula, fields["formula"], place)
    if "numbers_in" not in fields:
        tree = as_meant(scope, stated_unit(fields), tree)
        result = read_result(scope, fields, place, when, kind_of(tree, scope.kinds), tree)
        step = FormulaStep(**result, tree=tree, numbers_in=None, doubts=_doubts(scope, tree, result))
        return _running(scope, step) if scope.reading.get(fields, "running", flag) else step
    if not tree.is_plain or scope.reading.get(fields, "running", flag):
        cause = coded(
            "conflict", "An empirical formula cannot hold a condition, a function of your own, a total or an integral."
        )
        raise Refusal(cause, _("Compute that part in a step of its own."))
    numbers_in = {}
    for name, node in entries(fields["numbers_in"]).items():
        if name not in names(tree):
            raise fault(
                node.place, coded("unused", "The formula does not use this name."), suggestion(name, names(tree))
            )
        numbers_in[name] = unit(node)
        if numbers_in[name].is_per_second and scope.units[name].is_per_second:
            numbers_in[name] = scope.units[name]  # it counts what it counted, turns or radians
        with located(node.place):
            require_unit(scope.kinds[name], numbers_in[name])
    for name in names(tree):
        if name not in numbers_in and (scope.kinds[name].dimension != NONE or scope.units[name].angle):
            raise fault(
                fields["numbers_in"].place,
                coded("missing-unit", "The unit in which “{name}” counts is missing.", name=name),
            )
    require_unit(kind_of(tree, dict.fromkeys(names(tree), Kind())), ONE)
    stated = kind_of_unit(unit(fields["unit"]) if "unit" in fields else ONE)
    if "unit" in fields and unit(fields["unit"]).is_per_second:
        stated = replace(stated, rotation=EITHER)  # nothing shows what its number counts
    result, degrees = read_result(scope, fields, place, when, stated), DegreeMode(numbers_in)
    counted = degrees.formula(tree, result["unit"])
    doubts = (*degrees.doubts, *empirical_doubts(scope.doubter, tree, counted, numbers_in, result["unit"]))
    return FormulaStep(**result, tree=counted, numbers_in=numbers_in, doubts=doubts)


def _running(scope: Scope, step: FormulaStep) -> FormulaStep:
    if not (scope.columns_in(step.tree) or "." in step.name) or step.unit.zero is not None:
        raise Refusal(coded("wrong-shape", "A running total needs a column that holds no temperature."))
    previous = bound_name(column_of(step.name), next(scope.numbering))
    scope.kinds[previous], scope.units[previous] = scope.kinds[step.name], step.unit
    terms = step.tree.terms if isinstance(step.tree, Sum) else ((1, step.tree),)
    return replace(step, tree=Sum(((1, Name(previous)), *terms)), previous=previous)


def _doubts(scope: Scope, tree: Tree, result: Result) -> tuple[Doubt, ...]:
    more = scope.doubter.without_unit(tree, result["unit"]) if result["name"] in scope.without_unit else ()
    return tuple(dict.fromkeys((*scope.doubter.formula(tree, result["unit"], result["label"].symbol), *more)))


def _named(read: Callable[[Node], T], node: Node, step: Place) -> T:
    """So that an error begins with the step's name, and not with the word `formula`."""
    return read(replace(node, place=replace(node.place, path=step.path)))


def _solve(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    name = new_name(scope, fields, place)
    low, high = (
        as_meant(scope, stated_unit(fields), end) for end in Binder(scope).between(required(fields, "between", place))
    )
    between, vary = (low, high), scope.number(fields["vary"]) if "vary" in fields else None
    result = read_result(scope, fields, place, when, replace(alike([low, high], scope.kinds), bare=False), low, high)
    scope.labels[name], scope.units[name] = result["label"], result["unit"]
    equation = _named(Binder(scope).comparison, fields["solve"], place)
    used = names(equation.left, equation.right)
    if vary:
        scope.require_single(equation.left, equation.right, *between)
        alike([Name(vary), low, high], scope.kinds)
    if equation.relation != "=" or (
        name in used or scope.following(vary).isdisjoint(used) if vary else name not in used
    ):
        cause = coded("formula-syntax", "An equation with = and the unknown “{name}” belongs here.", name=vary or name)
        raise Refusal(cause, None if vary else _("To solve for an earlier value, name it under “{key}”.", key="vary"))
    printed = sides_unit(scope, equation)
    doubts = [doubt for end in between for doubt in scope.doubter.formula(end, result["unit"])]
    doubts += scope.doubter.comparison(equation, printed)
    return SolveStep(**result, equation=equation, between=between, sides_unit=printed, vary=vary, doubts=tuple(doubts))


def _choose(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading, cases = scope.reading, []
    for node in items(fields["choose"]):
        case = reading.fields(node, OBJECTS["case"])
        condition = Binder(scope).condition(case["when"]) if "when" in case else None
        cases.append(
            Case(
                condition,
                as_meant(scope, stated_unit(fields), Binder(scope).formula(required(case, "formula", node.place))),
                reading.get(case, "text", reading.text),
                reading.get(case, "code", string),
                bool(reading.get(case, "warning", flag)),
                condition_doubts(scope, condition),
            )
        )
    if not cases:
        raise Refusal(coded("missing-key", "The key “{key}” is missing.", key="formula"))
    trees = [case.tree for case in cases]
    compare = reading.each(fields, "compare", scope.number)
    result = read_result(scope, fields, place, when, alike(trees, scope.kinds), *trees)
    if result["unit"].zero:
        cases = [replace(case, tree=zero_in_fahrenheit(case.tree, scope.kinds)) for case in cases]
    mixed = [doubt for doubt in scope.doubter.alike(trees) if doubt.code == TURNS and result["unit"].is_per_second]
    cases = [replace(case, doubts=(*_doubts(scope, case.tree, result), *mixed)) for case in cases]
    return ChooseStep(**result, cases=tuple(cases), compare=compare)


def _check(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    reading = scope.reading
    name = reading.get(fields, "name", string) or f"check_{len(scope.checks) + 1}"
    if name in scope.checks:
        raise Refusal(name_taken(name))
    comparison = _named(Binder(scope).comparison, fields["check"], place)
    printed = sides_unit(scope, comparison)
    scope.checks[name] = check = CheckStep(
        place=place,
        when=when,
        name=name,
        text=reading.get(fields, "text", reading.text) or Text.plain(name),
        comparison=comparison,
        unit=printed,
        doubts=(*scope.doubter.comparison(comparison, printed), *converted_for(scope, comparison)),
        met=reading.get(fields, "met", reading.text),
        not_met=reading.get(fields, "not_met", reading.text),
        general=bool(reading.get(fields, "general", flag)),
    )
    return check


def _require(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    condition = Binder(scope).condition(fields["require"])
    return RequireStep(
        place=place,
        condition=condition,
        doubts=condition_doubts(scope, condition),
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
    "select": read_select,
    "intervals": read_intervals,
    "use": read_use,
    "chart": read_chart,
    "figure": read_figure,
    "picture": shown.picture,
    "text": shown.text,
    "page_break": shown.page_break,
}
