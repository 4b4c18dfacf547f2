"""A method is a function from its arguments to an outcome. Load cases, `use`, `auto`, charts and examples call it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from reporter.engine import doubts, memory
from reporter.engine.designations import with_its_parts
from reporter.engine.formulas.lines import holds
from reporter.engine.materials import MaterialValues, material_values
from reporter.engine.state import State, start
from reporter.engine.steps.check import run_check
from reporter.engine.steps.figure import run_figure
from reporter.engine.steps.formula import run_choose, run_formula
from reporter.engine.steps.lookup import run_lookup, run_row
from reporter.engine.steps.rows import for_each_row, run_check_of_rows, run_column, run_intervals
from reporter.engine.steps.select import run_select
from reporter.engine.steps.use import run_use
from reporter.engine.variation import Variation
from reporter.formula.exact import rational
from reporter.formula.tree import names
from reporter.messages import Cause, Message, Place, Problem, Refusal, SpecError, _, fault, terminal
from reporter.model.inputs import Level
from reporter.model.method import Method, names_used
from reporter.model.steps import (
    CheckStep,
    ChooseStep,
    Computed,
    CurveStep,
    FigureStep,
    FormulaStep,
    FunctionStep,
    IntervalsStep,
    LookupStep,
    NoteStep,
    PictureStep,
    RegionStep,
    RequireStep,
    RowStep,
    SelectStep,
    SolveStep,
    Step,
    TextStep,
    UseStep,
    ValueStep,
)
from reporter.results.outcome import Excluded, Outcome
from reporter.results.steps import StepResult, ValueResult
from reporter.results.values import Given, Note, Value

_MOST_NOTED_ROWS = 5


def run(
    method: Method,
    arguments: Mapping[str, Given],
    place: Place,
    accepted: Sequence[str] = (),
    notes: Iterable[Note] = (),
    known: State | None = None,
    excluded: Excluded | None = None,
) -> Outcome:
    """`place` is that of the inputs, and `notes` are about them. `known` stands for steps left out of the method."""
    of_materials = material_values(method, arguments)
    found = {**arguments, **of_materials.given}
    given = {own.input.name: own for name in method.inputs if name in found for own in with_its_parts(found[name])}
    state = start(method, given)
    if known:
        state.values.update(known.values)
        state.choices.update(known.choices)
        state.columns, state.rows = state.columns | known.columns, state.rows | known.rows
        state.checks, state.work = dict(known.checks), known.work
    state.notes += [*notes, *doubts.of_inputs(given), *of_materials.notes]
    state.notes += () if state.work.hurried else doubts.of_texts(method, state)
    running = _Run(method, arguments, given, place, of_materials, excluded or {}, state, [])
    problems, known_before = [], memory.current()
    for step in method.steps:
        try:
            if result := known_before.step(step, state, running.step) if known_before else running.step(step):
                running.results.append(result)
            state.notes += () if state.work.hurried else doubts.of_step(step, result, state, method, given)
        except Refusal as refusal:
            values = state.listed(names_used(step))
            hint = _("The values are {values}.", values=values) if values else None
            hint = terminal("{advice} {values}", advice=refusal.hint, values=hint or "") if refusal.hint else hint
            problems.append(Problem(step.place, refusal.message, hint))
            if refusal.message.code == "limit":
                break
    if problems:
        raise SpecError(problems)
    return running.outcome(method, tuple(doubts.unless_accepted(note, accepted) for note in state.notes))


@dataclass(frozen=True)
class _Run:
    method: Method
    arguments: Mapping[str, Given]
    given: Mapping[str, Given]
    place: Place
    materials: MaterialValues
    excluded: Excluded
    state: State
    results: list[StepResult]

    def outcome(self, method: Method, notes: tuple[Note, ...]) -> Outcome:
        state, steps, bands = self.state, tuple(self.results), tuple(self.materials.bands)
        found = state.values, state.columns, state.choices, state.rows
        return Outcome(method, self.arguments, self.given, *found, steps, notes, bands, self.excluded)

    def step(self, step: Step) -> StepResult | None:
        state = self.state
        match step:
            case CheckStep():
                check = run_check_of_rows(step, state) if step.rows else run_check(step, state)
                state.checks |= {step.name: check.passed} if check else {}
                return check
            case RequireStep():
                self.require(step)
                return None
            case NoteStep():
                self.note(step)
                return None
        applies = holds(state, step.when)
        if applies is False and isinstance(step, ValueStep) and step.else_zero:
            state.values[step.name] = Value(step.label, rational(0), step.unit, left_out=True)
        if applies is False or (applies is None and not isinstance(step, SelectStep | UseStep)):
            return None
        match step:
            case FormulaStep() | ChooseStep() | LookupStep() | SolveStep():
                return self.computed(step)
            case RowStep():
                return run_row(step, state, self.method.labels)
            case SelectStep():
                found = run_select(step, state, self.method.labels, self.excluded.get(step.name, {}), bool(applies))
                state.checks[step.name] = found.check.passed
                return found
            case IntervalsStep():
                return run_intervals(step, state, self.method.labels)
            case UseStep():
                return run_use(step, state, self.method, self.given, self.excluded, bool(applies), run)
            case FigureStep():
                return run_figure(step, state)
            case FunctionStep() | TextStep() | PictureStep() | CurveStep() | RegionStep():
                return step
        assert_never(step)

    def computed(self, step: Computed) -> StepResult | None:
        if step.rows:
            column = run_column(step, self.state, lambda row: self.value(step, row))
            self.state.columns |= {step.name: column.series} if column else {}
            return column
        found = self.value(step, self.state)
        if found and found.value:
            self.state.values[step.name] = found.value
        return found

    def value(self, step: Computed, state: State) -> ValueResult | None:
        match step:
            case FormulaStep():
                return run_formula(step, state)
            case ChooseStep():
                return run_choose(step, state)
            case LookupStep():
                return run_lookup(step, state)
            case SolveStep():
                return self.solved(step, state)
        assert_never(step)

    def solved(self, step: SolveStep, state: State) -> ValueResult | None:
        from reporter.engine.steps.solve import run_solve  # most reports need none of its many modules

        if step.vary is None:
            return run_solve(step, state)
        index = next(index for index, other in enumerate(self.method.steps) if other is step)
        so_far = self.outcome(replace(self.method, steps=self.method.steps[:index]), ())
        return run_solve(
            step, state, Variation(run, so_far, [step.vary], names(step.equation.left, step.equation.right))
        )

    def require(self, step: RequireStep) -> None:
        def refused(state: State) -> Message | None:
            return state.in_this_row(state.filled(step.text)) if holds(state, step.condition) is False else None

        for said in filter(None, for_each_row(step, self.state, refused)):
            entered = self.given.get(step.input or "")
            at = entered.entry.place if entered and entered.level < Level.PRODUCT else None
            cause = Cause(said.id, said.arguments, code="requirement")
            raise fault(at or (self.place.at(step.input) if step.input else self.place), cause)

    def note(self, step: NoteStep) -> None:
        def noted(state: State) -> Message | None:
            return state.in_this_row(state.filled(step.text)) if holds(state, step.when) else None

        found = list(filter(None, for_each_row(step, self.state, noted)))
        if len(found) > _MOST_NOTED_ROWS:
            found = [_("{text} This holds for {n} rows.", text=found[0], n=len(found))]
        self.state.notes.extend(Note(step.code, said, "warning" if step.warning else "note") for said in found)
