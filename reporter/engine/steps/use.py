"""A method inside a method. Its values get the step's name before their own, and its checks count for the whole."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from reporter.engine.given import arguments_of
from reporter.engine.state import State, Work
from reporter.formula.tree import Name
from reporter.messages import Cause, Place, Problem, SpecError, _
from reporter.model.inputs import Derived, Level
from reporter.model.method import Method
from reporter.model.steps import UseStep
from reporter.results.outcome import Excluded, Outcome
from reporter.results.steps import UseResult
from reporter.results.values import Given, Note, Value


def run_use(
    step: UseStep,
    state: State,
    method: Method,
    given: Mapping[str, Given],
    excluded: Excluded,
    applies: bool,
    run: Callable[..., Outcome],
) -> UseResult:
    """If it is not known whether it `applies`, it gets no values, so that its checks count as not checked."""
    used, prefix = step.calculation, f"{step.name}."
    try:
        arguments, notes = arguments_of(used, used.cases[0], {}, None, state) if applies else ({}, [])
        inner = {name.removeprefix(prefix): rows for name, rows in excluded.items() if name.startswith(prefix)}
        known = State(work=Work(state.work.hurried))
        outcome = run(used.method, arguments, used.place, step.accepted, notes, known, inner)
    except SpecError as error:
        raise SpecError(
            _placed(_at_its_source(problem, step, given), step, problem.place) for problem in error.problems
        ) from None
    state.work.visits += known.work.visits
    labels = {name.removeprefix(prefix): method.labels[name] for name in step.gives}
    state.values.update({prefix + n: replace(v, label=labels[n]) for n, v in outcome.values.items() if n in labels})
    state.choices.update({prefix + name: text for name, text in outcome.choices.items()})
    state.rows |= {prefix + name: row for name, row in outcome.rows.items()}
    for name, series in ((name, series) for name, series in outcome.columns.items() if name in labels):
        cells = tuple(replace(c, label=labels[name]) if isinstance(c, Value) else c for c in series.cells)
        state.columns[prefix + name] = replace(series, label=labels[name], cells=cells)
    state.checks |= {prefix + check.name: check.passed for check in outcome.checks}
    state.notes += (lifted(step, note) for note in outcome.notes)
    return UseResult(step, outcome)


def lifted(step: UseStep, note: Note) -> Note:
    """A used method's note, as one of the step that uses it."""
    text = _("{subject}: {text}", subject=step.title, text=note.text)
    return replace(note, text=text, about=step.place, instead=())


def _at_its_source(problem: Problem, step: UseStep, given: Mapping[str, Given]) -> Problem:
    """A fault in an input that is only passed on lies where that was entered."""
    for entry in step.calculation.cases[0].entries.values():
        tree = entry.value.tree if isinstance(entry.value, Derived) and entry.place == problem.place else None
        if isinstance(tree, Name) and tree.name in given and given[tree.name].level < Level.PRODUCT:
            return replace(problem, place=given[tree.name].entry.place)
    return problem


def _placed(problem: Problem, step: UseStep, found_at: Place) -> Problem:
    """A fault inside the method's file is shown at the step that uses it, since its values come from there."""
    if found_at.file == step.place.file:
        return problem
    where = f"{problem.place}: {problem.subject}"
    said = _("{subject}: {text}", subject=where, text=problem.message)
    return replace(problem, place=step.place, message=Cause(said.id, said.arguments, code=problem.code))
