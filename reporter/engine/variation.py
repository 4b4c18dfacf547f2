"""A load case run again with some values changed, as a chart and `vary` need it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from reporter.engine.entries import value_for
from reporter.engine.state import State, Work, after
from reporter.formula.exact import Exact
from reporter.formula.tree import Tree
from reporter.messages import Place, Refusal, SpecError, _
from reporter.model.inputs import Entry, Input, Level, NumberInput, require_within
from reporter.model.materials import NamedMaterial
from reporter.model.method import Method, checks_given, checks_used, names_given, names_used, steps_behind
from reporter.model.steps import CheckStep, FormulaStep, RequireStep, SolveStep, Step, ValueStep
from reporter.quantities.rounding import Rounding
from reporter.results.outcome import Outcome
from reporter.results.values import Given, Value

NOWHERE = Place("")


def as_entered(declared: Input, value: Value | str) -> Given:
    """At the highest level, so that no material replaces it."""
    return Given(
        declared, value, Entry(value if isinstance(value, str) else "", NOWHERE, Level.LOAD_CASE), _("Entered")
    )


class Variation:
    """Only the steps between the changed and the wanted values are run again. The others keep what they gave."""

    def __init__(
        self,
        run: Callable[..., Outcome],
        case: Outcome,
        changed: Sequence[str],
        wanted: Sequence[str],
        refusing: bool = True,
    ) -> None:
        """Unless it is `refusing`, the inputs' ranges and the requirements do not count."""
        self.run, self.case, self.changed, self.refusing = run, case, changed, refusing
        method = case.method
        required = [step for step in method.steps if isinstance(step, RequireStep) and refusing]
        values = [*wanted, *(name for step in required for name in names_used(step))]
        needed = set(map(id, steps_behind(method, values, (name for step in required for name in checks_used(step)))))
        materials = [declared for declared in method.materials if set(declared.goes_by).intersection(changed)]
        affected, steps = {*changed, *(name for material in materials for name in material.gives)}, list[Step]()
        for step in method.steps:
            if isinstance(step, SolveStep) and step.vary and id(step) in needed:  # it runs the steps before it again
                steps = _merged(method, steps, steps_behind(method, names_used(step)), changed)
            if not affected.intersection(names_used(step)) or (isinstance(step, ValueStep) and step.name in changed):
                continue
            if id(step) in needed or (isinstance(step, RequireStep) and refusing):
                affected.update(names_given(step), checks_given(step))
                steps.append(step)
        self.method, self.affected = replace(method, steps=tuple(steps)), affected
        named = [case.given[material.name].entry.value for material in materials if material.name in case.given]
        self.materials = [material for material in named if isinstance(material, NamedMaterial)]
        stale = {name for step in steps for name in names_given(step)} | case.given.keys() | set(changed)
        again, before = {name for step in steps for name in checks_given(step)}, after(case)
        self.kept = State(
            {name: value for name, value in case.values.items() if name not in stale},
            {name: text for name, text in case.choices.items() if name not in stale},
            {name: series for name, series in case.columns.items() if name not in stale},
            {name: row for name, row in case.rows.items() if name not in stale},
            checks={name: passed for name, passed in before.checks.items() if name not in again},
        )

    @property
    def has_branches(self) -> bool:
        """Whether the changed values pick between formulas, rows or bands."""
        steps = [step for step in self.method.steps if not isinstance(step, RequireStep | CheckStep | SolveStep)]
        smooth = all(isinstance(step, FormulaStep) and step.tree.is_plain and not step.when for step in steps)
        return bool(self.materials) or not smooth

    @property
    def formulas(self) -> dict[str, Tree] | None:
        """The steps between, if they are nothing but formulas."""
        steps = [step for step in self.method.steps if not isinstance(step, RequireStep)]
        found = {s.name: s.tree for s in steps if isinstance(s, FormulaStep) and not (s.when or s.rows or s.numbers_in)}
        unsigned = any(getattr(self.method.inputs.get(name), "magnitude", False) for name in self.changed)
        return found if len(found) == len(steps) and not (self.materials or unsigned) else None

    def outcome(self, *numbers: Exact, hurried: bool = True) -> Outcome | None:
        """None where the method would refuse these values."""
        method, arguments = self.method, dict(self.case.arguments)
        known = replace(self.kept, values=dict(self.kept.values), work=Work(hurried))
        try:
            for name, number in zip(self.changed, numbers, strict=True):
                if isinstance(declared := method.inputs.get(name), NumberInput):
                    value = value_for(declared, number)
                    if self.refusing and declared.bounds:
                        require_within(declared, value.print(value.unit, rounding=Rounding(40)))
                    arguments[name] = as_entered(declared, value)
                else:
                    known.values[name] = Value(method.labels[name], number, method.units[name])
            return self.run(method, arguments, NOWHERE, known=known, excluded=self.case.excluded)
        except (Refusal, SpecError):
            return None

    def at(self, *numbers: Exact) -> State | None:
        if (outcome := self.outcome(*numbers)) is None:
            return None
        state = after(outcome)
        return replace(state, checks=self.kept.checks | state.checks, work=Work(hurried=True))


def _merged(method: Method, steps: list[Step], more: list[Step], changed: Sequence[str]) -> list[Step]:
    wanted = {id(step) for step in (*steps, *more) if not (isinstance(step, ValueStep) and step.name in changed)}
    return [step for step in method.steps if id(step) in wanted]
