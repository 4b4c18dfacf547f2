"""A part is built once. A size that each load case picks anew is checked against no other case's loads."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from reporter.engine.doubts import unless_accepted
from reporter.engine.run import run
from reporter.engine.state import State, Work
from reporter.engine.variation import Variation
from reporter.formula.doubts import SIZE_PER_CASE
from reporter.formula.exact import fraction
from reporter.formula.tree import Apply, Call, Constant, If, Total, Tree, children, condition_names, names, walk
from reporter.messages import Message, SpecError, _
from reporter.model.inputs import Derived
from reporter.model.method import behind, names_given, names_used, steps_behind
from reporter.model.steps import (
    CheckStep,
    ChooseStep,
    FormulaStep,
    LookupStep,
    NamedStep,
    RowStep,
    Step,
    TableStep,
    UseStep,
)
from reporter.quantities.dimension import LENGTH, NONE, TEMPERATURE
from reporter.results.outcome import Outcome
from reporter.results.steps import SolveResult, UseResult
from reporter.results.values import Note

_ROUNDING = {"ceil", "floor", "round", "mod"}
T = TypeVar("T")
Cases = Sequence[Outcome]


def sizes_per_case(cases: Cases, handed_on: Collection[str], accepted: Sequence[str] = ()) -> Iterator[Note]:
    """`accepted` are the calculation's own codes, which are about its inputs."""
    method = cases[0].method
    for name in _picked_inputs(cases, handed_on) if len(cases) > 1 else ():
        yield unless_accepted(Note(SIZE_PER_CASE, _said(method.labels[name].symbol), "doubt", name), accepted)
    for step in (step for step in method.steps if len(cases) > 1 and isinstance(step, NamedStep | CheckStep)):
        picks = list(_picks(step, cases))
        if not picks or (isinstance(step, NamedStep) and not _varies(cases, names_given(step))):
            continue
        goes_on = set(names_given(step)) & behind(method, handed_on)
        if goes_on or any(_meets_other_loads(step, by, cases) for by in picks) or not _one_serves_all(step, cases):
            text = _said(step.label.symbol if isinstance(step, NamedStep) else step.text)
            yield unless_accepted(Note(SIZE_PER_CASE, text, "doubt", step.place), step.accepted)
    yield from dict.fromkeys(note for case in cases for note in _under_vary(case))
    runs = [used for case in cases for used in case.steps if isinstance(used, UseResult)]
    for use in {used.step.name: used.step for used in runs}.values():
        taken = {name.removeprefix(f"{use.name}.") for name in (*method.used, *handed_on) if name in use.gives}
        for note in sizes_per_case([used.outcome for used in runs if used.step is use], taken):
            yield unless_accepted(Note(note.code, note.text, note.level, use.place), use.accepted)


def _under_vary(case: Outcome) -> Iterator[Note]:
    """The load that is found acts as a second case. Where a size is varied, what goes by it is meant to follow."""
    for solved in (own for own in case.steps if isinstance(own, SolveResult) and own.step.vary):
        step, dimension = solved.step, solved.value.unit.dimension
        if dimension == LENGTH**dimension.length:
            continue
        variation = Variation(run, case, [str(step.vary)], names(step.equation.left, step.equation.right))
        if found := variation.outcome(solved.value.exact):
            both = (case, replace(found, method=case.method))
            for own in (own for own in variation.method.steps if isinstance(own, NamedStep)):
                selects = [name for name in case.selections if name.partition(".")[0] == own.name]
                if _varies(both, selects) or (any(_picks(own, both)) and _varies(both, names_given(own))):
                    text = _(
                        "{name} is found with another {size} than the one that was picked. Enter that size.",
                        name=step.label.symbol,
                        size=own.label.symbol,
                    )
                    yield unless_accepted(
                        Note(SIZE_PER_CASE, text, "doubt", step.place), (*step.accepted, *own.accepted)
                    )


def _said(name: object) -> Message:
    return _(
        "{name} is picked anew in each load case, but a part has one size. "
        "Enter that size, or select one for all cases.",
        name=name,
    )


def _picked_inputs(cases: Cases, handed_on: Collection[str]) -> Iterator[str]:
    """Those whose formula rounds an earlier calculation's value, or chooses by it."""
    method, given = cases[0].method, cases[0].given
    for name, own in given.items():
        formula = own.entry.value
        if not (isinstance(formula, Derived) and own.lineage and _varies(cases, [name])):
            continue
        parts = (node.body if isinstance(node, Apply) else node for node in walk(formula.tree))
        is_load = name in method.units and method.units[name].dimension.mass  # the largest of some rows is then no size
        if _rounds(formula.tree) or any(_is_stepped(part) for part in parts if isinstance(part, If) or not is_load):
            yield from [name] if name in behind(method, handed_on, method.check_names) else ()


def _picks(step: Step, cases: Cases) -> Iterator[Collection[str]]:
    """For each size or count that the step picks, the names by which it does. Any other plain number is a factor."""
    trees: Sequence[Tree] = ()
    match step:
        case LookupStep() | RowStep():
            is_size = isinstance(step, RowStep) or step.unit.dimension != NONE or _are_counts([step.name], cases)
            yield from [names_used(step)] if is_size and _goes_in_steps(step, cases) else ()
        case ChooseStep():
            trees = [case.tree for case in step.cases]
            asked = [name for case in step.cases for name in condition_names(case.when)]
            yield from [asked] if _is_choice(asked, trees, cases) else ()
        case FormulaStep():
            trees, asked = [step.tree], list(condition_names(step.when))
            yield from [asked] if step.else_zero and _is_choice(asked, trees, cases) else ()
        case UseStep():
            trees = [e.value.tree for e in step.calculation.cases[0].entries.values() if isinstance(e.value, Derived)]
        case CheckStep():
            trees = [step.comparison.left, step.comparison.right]
    yield from (part.names for tree in trees for part in _within(tree, cases) if _varies(cases, part.names))


def _goes_in_steps(step: TableStep, cases: Cases) -> bool:
    """What goes by the temperature is no size, nor is a band of speeds or of a diameter that was entered."""
    return any(
        key.column.unit.dimension != TEMPERATURE
        if key.match == "next-higher"
        else key.match in ("band", "next-lower") and _is_demand(key.name, cases)
        for key in step.keys
    )


def _within(tree: Tree, cases: Cases) -> Iterator[Tree]:
    """The parts that pick a size."""
    match tree:
        case Call(function) if function in _ROUNDING:
            yield tree
        case Apply() if _is_stepped(tree.body) and any(_is_demand(name, cases) for name in tree.names):
            yield tree
        case Apply() if _rounds(tree.body):
            yield tree
        case If() if _is_choice(condition_names(tree.condition), [tree.then, tree.otherwise], cases):
            yield tree
        case Total(function="count") if any(_is_demand(name, cases) for name in condition_names(tree.condition)):
            yield tree
        case Total() if _is_choice(condition_names(tree.condition), [tree.inner], cases):
            yield tree
        case _:
            yield from (part for child in children(tree) for part in _within(child, cases))


def _rounds(tree: Tree) -> bool:
    functions = {node.function for node in walk(tree) if isinstance(node, Call)}
    return bool(functions & _ROUNDING) or any(_rounds(n.body) for n in walk(tree) if isinstance(n, Apply))


def _is_stepped(body: Tree) -> bool:
    """Whether a function gives one of a few values, whatever its parameter is."""
    if isinstance(body, If):
        return all(isinstance(branch, Constant) or _is_stepped(branch) for branch in (body.then, body.otherwise))
    return isinstance(body, Total) and body.function in ("min", "max") and set(body.inner.names) <= set(body.columns)


def _is_choice(asked: Collection[str], values: Sequence[Tree], cases: Cases) -> bool:
    """Whether a load decides between sizes or counts that are the same in every case."""
    if not any(_is_demand(name, cases) for name in asked) or _varies(cases, used := names(*values)):
        return False
    typed = [node.quantity for value in values for node in walk(value) if isinstance(node, Constant)]
    units = [*(own.unit for own in typed), *filter(None, map(cases[0].method.units.get, used))]
    are_counts = all(own.number.denominator == 1 for own in typed) and _are_counts(used, cases)
    return are_counts or any(unit.dimension != NONE for unit in units)


def _are_counts(of: Collection[str], cases: Cases) -> bool:
    found = [case.values.get(name) for case in cases for name in of]
    return all(value and value.exact.is_Integer for value in found)


def _is_demand(name: str, cases: Cases) -> bool:
    """A force, a torque or the like, or a length that was computed, which differs between the cases."""
    value, given = cases[0].values.get(name), cases[0].given.get(name)
    is_computed = value and value.unit.dimension == LENGTH and (not given or given.references)
    return bool(value and (value.unit.dimension.mass or is_computed) and _varies(cases, [name]))


def _varies(cases: Cases, of: Collection[str]) -> bool:
    return any(len({case.content(name) for case in cases} - {None}) > 1 for name in of)


def _meets_other_loads(step: Step, picked_by: Collection[str], cases: Cases) -> bool:
    """Against the load that picked it, the largest size has been checked in its own case."""
    method = cases[0].method
    others = cases[0].given.keys() - behind(method, picked_by)
    return any(
        any(found is step for found in steps_behind(method, (), [check]))
        and _varies(cases, others & behind(method, (), [check]))
        for check in method.check_names
    )


def _one_serves_all(step: Step, cases: Cases) -> bool:
    """Whether the heaviest case's size passes in every case. A large bearing may lack its least load in a light one.

    A size inside a longer formula cannot be tried.
    """
    method = cases[0].method
    if not any(found is step for found in steps_behind(method, (), method.check_names)):
        return True
    if isinstance(step, CheckStep | UseStep) or (isinstance(step, FormulaStep) and _has_more(step.tree, cases)):
        return False
    given, rest = names_given(step), replace(method, steps=tuple(own for own in method.steps if own is not step))
    demands = [name for name in names_used(step) if _varies(cases, [name]) and all(name in c.values for c in cases)]

    def heaviest(name: str) -> Outcome:
        return max(cases, key=lambda case: abs(fraction(case.values[name].exact)))

    def serves(size: Outcome, case: Outcome) -> bool:
        def own(found: Mapping[str, T]) -> dict[str, T]:
            return {name: found[name] for name in given if name in found}

        known = State(own(size.values), own(size.choices), own(size.columns), own(size.rows), work=Work(hurried=True))
        try:
            return run(rest, case.arguments, step.place, known=known, excluded=case.excluded).verdict != "fail"
        except SpecError:
            return False

    fails_anyway = any(case.verdict == "fail" for case in cases)
    return fails_anyway or all(serves(size, case) for size in map(heaviest, demands) for case in cases)


def _has_more(tree: Tree, cases: Cases) -> bool:
    """Whether anything but the picked size differs between the cases."""
    if any(part is tree for part in _within(tree, cases)):
        return False
    if not children(tree):
        return _varies(cases, tree.names)
    return any(_has_more(child, cases) for child in children(tree))
