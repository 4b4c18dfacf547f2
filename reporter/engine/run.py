"""Runs a method's steps in order."""

from collections.abc import Callable, Iterable

from reporter.engine.check import run_check
from reporter.engine.formula import run_choose, run_formula
from reporter.engine.lookup import run_lookup
from reporter.engine.results import ChooseResult, FormulaResult, LookupResult, Note, SolveResult, StepResult, Value
from reporter.engine.solve import run_solve
from reporter.engine.state import State
from reporter.formula.tree import condition_names, names
from reporter.messages import Place, Problem, Refusal, SpecError, Text, _, fault, terminal
from reporter.spec.model import CheckStep, ChooseStep, FormulaStep, LookupStep, NoteStep, RequireStep, SolveStep, Step


def run_steps(steps: Iterable[Step], state: State, place_of: Callable[[str | None], Place]) -> list[StepResult]:
    """`place_of` gives the place of an input in the spec, for a requirement that it breaks."""
    results, problems = [], []
    for step in steps:
        try:
            if isinstance(step, RequireStep) and state.holds(step.condition) is False:
                raise fault(place_of(step.input), state.filled(step.text))
            if result := run_step(step, state):
                results.append(result)
        except Refusal as refusal:
            values = state.listed(names_used(step))
            hint = _("The values are {values}.", values=values) if values else None
            hint = terminal("{advice} {values}", advice=refusal.hint, values=hint or "") if refusal.hint else hint
            problems.append(Problem(step.place, refusal.message, hint))
    if problems:
        raise SpecError(problems)
    return results


def run_step(step: Step, state: State) -> StepResult | None:
    applies = state.holds(step.when)
    if isinstance(step, CheckStep) and applies is not False:
        check = run_check(step, state, decided=bool(applies))
        state.checks[step.name] = check.passed
        return check
    if not applies:
        return None
    result: FormulaResult | ChooseResult | LookupResult | SolveResult | None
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
            state.notes.append(Note(code, state.filled(text) if isinstance(text, Text) else text, warning))
            return None
        case RequireStep() | CheckStep():
            return None
        case _:
            return step
    if result and (value := value_of(result)):
        state.values[step.name] = value
    return result


def value_of(result: FormulaResult | ChooseResult | LookupResult | SolveResult) -> Value | None:
    return result.line.value if isinstance(result, FormulaResult | ChooseResult) else result.value


def names_used(step: Step) -> tuple[str, ...]:
    """The values and checks that the step's outcome depends on."""
    used = condition_names(step.when or ())
    match step:
        case FormulaStep():
            return used + names(step.tree)
        case ChooseStep():
            return used + tuple(n for case in step.cases for n in condition_names(case.when or ()) + names(case.tree))
        case LookupStep():
            return used + tuple(key.name for key in step.keys)
        case SolveStep():
            return used + names(step.equation.left, step.equation.right, *step.between)
        case CheckStep():
            return used + names(step.comparison.left, step.comparison.right)
        case RequireStep():
            return condition_names(step.condition)
    return used
