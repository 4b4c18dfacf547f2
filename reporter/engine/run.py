"""A method is a function from its arguments to an outcome. Load cases, `auto`, charts and examples all call it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import assert_never

from reporter.engine import doubts
from reporter.engine.state import State, start
from reporter.engine.steps.check import run_check
from reporter.engine.steps.formula import run_choose, run_formula
from reporter.engine.steps.lookup import run_lookup
from reporter.engine.steps.solve import run_solve
from reporter.engine.strength import strengths
from reporter.messages import Cause, Place, Problem, Refusal, SpecError, _, fault, terminal
from reporter.model.inputs import Level
from reporter.model.method import Method, names_used
from reporter.model.steps import (
    CheckStep,
    ChooseStep,
    CurveStep,
    FigureStep,
    FormulaStep,
    LookupStep,
    NoteStep,
    PictureStep,
    RegionStep,
    RequireStep,
    SolveStep,
    Step,
    TextStep,
)
from reporter.results.outcome import Outcome
from reporter.results.steps import StepResult, ValueResult
from reporter.results.values import Given, Note


def run(
    method: Method,
    arguments: Mapping[str, Given],
    place: Place,
    accepted: Sequence[str] = (),
    notes: Iterable[Note] = (),
    known: State | None = None,
) -> Outcome:
    """`place` is that of the inputs, and `notes` are about them. `known` stands for steps left out of the method."""
    of_materials = strengths(method, arguments)
    found = {**arguments, **of_materials.given}
    given = {name: found[name] for name in method.inputs if name in found}
    state = start(method, given)
    if known:
        state.values, state.checks = state.values | known.values, dict(known.checks)
    state.notes += [*notes, *doubts.of_inputs(given), *of_materials.notes]
    results, problems = [], []
    for step in method.steps:
        try:
            if isinstance(step, RequireStep) and state.holds(step.condition) is False:
                entered = given.get(step.input or "")
                at = entered.entry.place if entered and entered.level < Level.PRODUCT else None
                cause = Cause(step.text, state.filled(step.text).arguments, code="requirement")
                raise fault(at or (place.at(step.input) if step.input else place), cause)
            if result := run_step(step, state):
                results.append(result)
            state.notes += doubts.of_step(step, result, state, method, given)
        except Refusal as refusal:
            values = state.listed(names_used(step))
            hint = _("The values are {values}.", values=values) if values else None
            hint = terminal("{advice} {values}", advice=refusal.hint, values=hint or "") if refusal.hint else hint
            problems.append(Problem(step.place, refusal.message, hint))
    if problems:
        raise SpecError(problems)
    kept = tuple(doubts.unless_accepted(note, accepted) for note in state.notes)
    return Outcome(arguments, given, state.values, tuple(results), kept, tuple(of_materials.bands))


def run_step(step: Step, state: State) -> StepResult | None:
    applies = state.holds(step.when)
    if isinstance(step, CheckStep) and applies is not False:
        check = run_check(step, state, decided=bool(applies))
        state.checks[step.name] = check.passed
        return check
    if not applies:
        return None
    result: ValueResult | None
    match step:
        case FormulaStep():
            result = run_formula(step, state)
        case ChooseStep():
            result = run_choose(step, state)
        case LookupStep():
            result = run_lookup(step, state)
        case SolveStep():
            result = run_solve(step, state)
        case NoteStep(code=code, text=text, warning=warning):
            state.notes.append(Note(code, state.filled(text), "warning" if warning else "note"))
            return None
        case RequireStep() | CheckStep():
            return None
        case TextStep() | FigureStep() | PictureStep() | CurveStep() | RegionStep():
            return step
        case _:
            assert_never(step)
    if result and result.value:
        state.values[step.name] = result.value
    return result
