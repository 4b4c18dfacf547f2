"""Conditions that share out a value's range: it falls between them, or an earlier one takes it from a later one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from reporter.engine.doubts import subject_of
from reporter.engine.formulas.lines import holds, value_of
from reporter.engine.state import State, after
from reporter.engine.steps.check import run_check
from reporter.formula.tree import (
    RELATIONS,
    ChoiceIs,
    Comparison,
    Condition,
    If,
    Name,
    Test,
    Tree,
    as_text,
    children,
    comparisons_of,
    condition_names,
    names,
    tests_of,
    ungrouped,
)
from reporter.messages import Message, Refusal, _
from reporter.model.method import Method, behind, names_used, trees_of
from reporter.model.steps import CheckStep, ChooseStep, Computed, SelectStep, Step, UseStep, ValueStep
from reporter.results.outcome import Outcome

Checking = CheckStep | SelectStep | UseStep | Computed
Asked = dict[str, tuple[Tree, object]]  # by its text: what a condition is about, and the side or the word that it wants


def gaps(case: Outcome) -> Iterator[tuple[Sequence[Checking], Message]]:
    """Each with the steps that were left out."""
    steps = [step for step in case.method.steps if isinstance(step, Checking) and _counts(step, case)]
    groups: dict[tuple[str, tuple[str, ...]], tuple[Tree, list[Checking]]] = {}
    for step in steps:
        for test in tests_of(step.when):
            for key, (tree, _wanted) in _asked(test).items():
                rows = tuple(name for name in tree.names if name in case.columns)
                group = groups.setdefault((key, rows), (tree, []))[1]
                group += () if any(own is step for own in group) else (step,)
    reported: list[list[Checking]] = []
    for (key, rows), (tree, group) in groups.items():
        if len(group) < 2 or group in reported:
            continue
        for state in after(case).each_row(tuple(dict.fromkeys(name for step in group for name in step.rows))):
            with suppress(Refusal):  # in a part of a condition that was never reached
                if left_out := _in_gap(key, tree, group, steps, state, case.method):
                    reported.append(group)
                    text = _said(left_out, tree.names, state)
                    yield left_out, state.in_this_row(text) if rows else text
                    break
    yield from () if reported else _on_border(steps, case)


def _said(left_out: Sequence[Checking], values: Sequence[str], state: State) -> Message:
    return _(
        "With {values}, none of these applies: {names}. Their conditions leave a gap.",
        values=state.listed(values),
        names=tuple(step.text if isinstance(step, CheckStep) else step.name for step in left_out),
    )


def _on_border(steps: Sequence[Checking], case: Outcome) -> Iterator[tuple[Sequence[Checking], Message]]:
    """One border may be written in two ways, as a/b < e and a > e·b. Exactly on it, both sides of each are equal."""
    steps = [step for step in steps if comparisons_of(step.when) and not step.rows]
    if len(steps) < 2:
        return
    state = after(case)
    with suppress(Refusal):
        borders = [(step, test) for step in steps for test in comparisons_of(step.when) if _is_border(test, state)]
        if any(holds(state, step.when) is not False for step, _test in borders):
            return
        for (one, first), (other, second) in combinations(borders, 2):
            asked = [set(names(test.left, test.right)) for test in (first, second)]
            is_respelt = _asked(first).keys().isdisjoint(_asked(second))
            is_one = behind(case.method, asked[0]) & behind(case.method, asked[1])
            if one is not other and is_respelt and is_one and not (_is_met(one, state) and _is_met(other, state)):
                yield (one, other), _said((one, other), sorted(asked[0] | asked[1]), state)
                return


def _is_border(test: Comparison, state: State) -> bool:
    on_it = ((replace(test, relation="="),),)
    return test.relation not in "=≠" and bool(holds(state, on_it)) and value_of(state, test.left) != 0


def _counts(step: Checking, case: Outcome) -> bool:
    """A value that is 0 otherwise may be a surcharge. It counts only if a check is left with nothing to check."""
    if not isinstance(step, ValueStep):
        return True
    empty = (own.step for own in case.checks if own.actual and own.actual.value.exact == 0 and not own.within)
    return step.else_zero and any(step.name in behind(case.method, names_used(check)) for check in empty)


def never_reached(step: Step, case: Outcome) -> Iterator[Message]:
    """After λ > 60, a case for λ > 105 is never asked. It is a doubt only if the value lies in its range."""
    chains = [[own.when for own in step.cases]] if isinstance(step, ChooseStep) else []
    chains += [chain for tree in trees_of(step) if not tree.is_plain for chain in _chains(tree)]
    for chain in (chain for chain in chains if sum(map(bool, chain)) > 1 and not step.rows):
        state = after(case)
        with suppress(Refusal):
            taken = next((at for at, condition in enumerate(chain) if holds(state, condition)), len(chain))
            for at, later in list(enumerate(chain))[taken + 1 :]:
                wide = tests_of(chain[taken])
                is_within = len(wide) == 1 and all(
                    any(_implies(test, wide[0], state) for test in tests) for tests in later or [()]
                )
                if is_within and holds(state, later):
                    yield _(
                        "{name}: Its case {later} holds too, but is never reached. Put it before case {taken}.",
                        name=subject_of(step, case.method),
                        later=at + 1,
                        taken=taken + 1,
                    )


def _chains(tree: Tree) -> Iterator[list[Condition | None]]:
    """The conditions of each `if`, and of those that stand in its last place."""
    chain, rest = list[Condition | None](), []
    while isinstance(tree := ungrouped(tree), If):
        chain.append(tree.condition)
        rest.append(tree.then)
        tree = tree.otherwise
    yield chain
    yield from (found for part in (*rest, *children(tree)) if not part.is_plain for found in _chains(part))


def _implies(narrow: Test, wide: Test, state: State) -> bool:
    """Both compare one value with a written number, on the same side."""
    if not (isinstance(narrow, Comparison) and isinstance(wide, Comparison) and _asked(narrow) == _asked(wide)):
        return False
    limits = [side for test in (narrow, wide) for side in (test.left, test.right) if not side.names]
    sides = [wanted for _tree, wanted in _asked(wide).values()]
    if len(limits) != 2 or sides not in ([1], [-1]):
        return False
    return bool(holds(state, ((Comparison(limits[0], "≥" if sides == [1] else "≤", limits[1]),),)))


def _asked(test: Test) -> Asked:
    if isinstance(test, ChoiceIs) and test.expected:
        return {test.name: (Name(test.name), test.choice)}
    if not isinstance(test, Comparison) or test.relation == "≠":
        return {}
    left, right, side = ungrouped(test.left), ungrouped(test.right), sum(RELATIONS[test.relation])
    sides = (left, side or as_text(right)), (right, -side or as_text(left))
    return {as_text(tree): (tree, wanted) for tree, wanted in sides if tree.names}


def _in_gap(
    key: str, tree: Tree, group: list[Checking], steps: Sequence[Checking], state: State, method: Method
) -> list[Checking]:
    """Zero lies between tension and compression, and needs no check."""
    if any(holds(state, step.when) is not False for step in group):
        return []
    if key not in state.choices and value_of(state, tree) == 0:
        return []
    left_out = [step for step in group if _fails_only_on(key, step, state)]
    checked = {id(step): behind(method, names_used(replace(step, when=None))) for step in left_out}
    if not any(
        _wanted(key, one) != _wanted(key, other) and checked[id(one)] & checked[id(other)] - behind(method, tree.names)
        for one, other in combinations(left_out, 2)
    ):
        return []
    general = (step for step in steps if isinstance(step, CheckStep) and holds(state, step.when))
    if any(_tightened(step, list(checked.values())) for step in general):
        return []
    return [] if all(_is_met(step, state) for step in left_out) else left_out


def _fails_only_on(key: str, step: Checking, state: State) -> bool:
    return any(holds(state, (tuple(t for t in tests if key not in _asked(t)),)) for tests in step.when or ())


def _wanted(key: str, step: Checking) -> set[object]:
    return {asked[key][1] for asked in map(_asked, tests_of(step.when)) if key in asked}


def _tightened(general: CheckStep, checked: list[set[str]]) -> bool:
    """Whether the checks that were left out only add to one that applies, with its value and its limit."""
    used = set(names_used(general)) - set(condition_names(general.when))
    return len(used) > 1 and all(used <= own for own in checked)


def _is_met(step: Checking, state: State) -> bool:
    with suppress(Refusal):
        found = run_check(replace(step, when=None), state) if isinstance(step, CheckStep) else None
        return bool(found and found.passed)
    return False
