"""A load case run again with some values changed, as a chart needs it."""

from collections.abc import Sequence
from dataclasses import replace

from reporter.engine.given import value_for
from reporter.engine.run import run
from reporter.engine.state import State, start
from reporter.formula.exact import Exact
from reporter.messages import Place, Refusal, SpecError, _
from reporter.model.inputs import Entry, Level, MaterialInput, NumberInput, require_within
from reporter.model.materials import NamedMaterial
from reporter.model.method import Method, checks_used, names_used, steps_behind
from reporter.model.steps import CheckStep, ChooseStep, LookupStep, RequireStep, Step, ValueStep
from reporter.quantities.rounding import Rounding
from reporter.results.outcome import Outcome
from reporter.results.values import Given

_NOWHERE = Place("")


class Variation:
    """Only the steps between the changed and the wanted values are run again. The others keep what they gave."""

    def __init__(
        self, method: Method, case: Outcome, changed: Sequence[str], wanted: Sequence[str], refusing: bool = True
    ) -> None:
        """Unless it is `refusing`, the inputs' ranges and the requirements do not count."""
        self.case, self.changed, self.refusing = case, changed, refusing
        required = [step for step in method.steps if isinstance(step, RequireStep) and refusing]
        values = [*wanted, *(name for step in required for name in names_used(step))]
        needed = set(map(id, steps_behind(method, values, (name for step in required for name in checks_used(step)))))
        materials = [i for i in method.inputs.values() if isinstance(i, MaterialInput) and i.by_diameter in changed]
        affected, steps = {*changed, *(material.gives for material in materials)}, list[Step]()
        for step in method.steps:
            if not affected.intersection(names_used(step)):
                continue
            if isinstance(step, ValueStep | CheckStep) and id(step) in needed:
                if isinstance(step, CheckStep) or step.name not in changed:
                    affected.add(step.name)
                    steps.append(step)
            elif isinstance(step, RequireStep) and refusing:
                steps.append(step)
        self.method, self.affected = replace(method, steps=tuple(steps)), affected
        named = [case.given[material.name].entry.value for material in materials if material.name in case.given]
        self.materials = [material for material in named if isinstance(material, NamedMaterial)]
        stale = {step.name for step in steps if isinstance(step, ValueStep)} | method.inputs.keys()
        self.kept = {name: value for name, value in case.values.items() if name not in stale}
        again = {step.name for step in steps if isinstance(step, CheckStep)}
        self.checks = {check.name: check.passed for check in case.checks if check.name not in again}

    @property
    def has_branches(self) -> bool:
        """Whether the changed values pick between formulas, rows or bands."""
        steps = self.method.steps
        return bool(self.materials) or any(step.when or isinstance(step, ChooseStep | LookupStep) for step in steps)

    def at(self, *numbers: Exact) -> State | None:
        """None where the method would refuse these values."""
        arguments, known = dict(self.case.arguments), State(dict(self.kept), checks=self.checks)
        try:
            for name, number in zip(self.changed, numbers, strict=True):
                if isinstance(declared := self.method.inputs.get(name), NumberInput):
                    value = value_for(declared, number)
                    if self.refusing and declared.bounds:
                        require_within(declared, value.print(value.unit, rounding=Rounding(40)))
                    arguments[name] = Given(declared, value, Entry("", _NOWHERE, Level.LOAD_CASE), _("Entered"))
                else:
                    known.values[name] = replace(self.case.values[name], exact=number, typed=None)
            outcome = run(self.method, arguments, _NOWHERE, known=known)
        except (Refusal, SpecError):
            return None
        checks = self.checks | {check.name: check.passed for check in outcome.checks}
        return replace(start(self.method, outcome.given), values=dict(outcome.values), checks=checks)
