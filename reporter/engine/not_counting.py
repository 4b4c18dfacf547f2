"""Warnings about a load case's or a shared value that a calculation does not take."""

from collections.abc import Iterator, Mapping

from reporter.engine.entries import typed_value
from reporter.engine.given import Earlier, varies
from reporter.formula.doubts import CASE_NOT_TAKEN
from reporter.formula.tree import StateTest, tests_of
from reporter.messages import _
from reporter.model.inputs import Level, NumberInput, Reference
from reporter.model.load_cases import LoadCase
from reporter.model.spec import Calculation, Spec
from reporter.model.steps import CheckStep, SelectStep
from reporter.quantities.dimension import NONE
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit
from reporter.results.outcome import CalculationResult
from reporter.results.values import Given, Note, in_case, instead


def passed_over(
    calculation: Calculation, case: LoadCase, arguments: Mapping[str, Given], earlier: Earlier
) -> Iterator[Note]:
    """The inputs that other load cases would have changed, had the calculation not set them itself."""
    for name in (name for name in calculation.passed_over if name not in calculation.method.inputs):
        symbol = calculation.method.labels[name].symbol
        text = _("{name} is computed in this calculation, so the report's load cases do not change it.", name=symbol)
        yield Note("load-cases-passed-over", text, "warning")
    for name in calculation.not_passed:
        text = _("{name} is not passed to its method, so the value of that name does not count there.", name=name)
        yield Note("not-passed", text, "warning")
    for name, given in arguments.items():
        yield from _left_behind(given, case, arguments, earlier)
        own = given.level in (Level.LOAD_CASE, Level.CALCULATION)
        replaced = () if given.references else case.replaced.get(name, ())
        sources = [(earlier[s.calculation][1], s.name) for s in replaced if s.calculation in earlier]
        varying = [(result, key) for result, key in sources if varies(result, key)]
        if varying or (own and name in calculation.passed_over and Reference("", name) not in given.lineage):
            text = _(
                "{name} is entered in this calculation, so the report's load cases do not change it.",
                name=given.input.label.symbol,
            )
            theirs = [other.values.get(key) for result, key in varying for other in result.cases]
            typed = case.overridden[name].value if name in case.overridden else None
            if isinstance(typed, Quantity) and isinstance(given.input, NumberInput):
                theirs.append(typed_value(given.input, typed))
            tried = tuple(found for value in theirs for found in instead(name, value))
            yield Note("load-cases-passed-over", text, "warning", instead=tried)


def _left_behind(given: Given, case: LoadCase, arguments: Mapping[str, Given], earlier: Earlier) -> Iterator[Note]:
    """A load case replaces an earlier calculation's value, but another input still follows from that."""
    for source in () if given.references else case.replaced.get(given.input.name, ()):
        number, result = earlier.get(source.calculation, (0, None))
        values = (own.values.get(source.name) for own in (result.cases if result else ()))
        resting = tuple(own.input.label.symbol for own in arguments.values() if source in own.lineage)
        if resting and any(value and value.exact != getattr(given.value, "exact", None) for value in values):
            text = _(
                "This load case sets {name}, but these values of calculation {number} keep to its own: {names}.",
                name=given.input.label.symbol,
                number=number,
                names=resting,
            )
            yield Note(CASE_NOT_TAKEN, text, "doubt", given.input.name)


def names_in_use(calculation: Calculation, spec: Spec) -> set[str]:
    """What a step, a later calculation or a material goes by."""
    method = calculation.method
    of_materials = (name for declared in method.materials for name in declared.goes_by)
    return {*method.used, *spec.handed_on[calculation.id], *of_materials}


def unused_cases(result: CalculationResult, spec: Spec) -> Iterator[Note]:
    """In steps of one's own, a load case may set F_max where the check has F."""
    method, cases = result.calculation.method, result.calculation.cases
    varied = {name for case in cases for name, entry in case.entries.items() if entry.level == Level.LOAD_CASE}
    if result.calculation.method_name or not varied:
        return
    used = names_in_use(result.calculation, spec)
    for name, declared in method.inputs.items():
        if name in varied - used and isinstance(declared, NumberInput):
            text = _("A load case sets {name}, but no formula or check uses it.", name=declared.label.symbol)
            steady = [own for own in method.inputs if own in used and not varies(result, own)]
            alike = [own for own in steady if method.units.get(own) and _are_alike(method.units[own], declared.unit)]
            values = [case.values.get(name) for case in result.cases]
            tried = tuple(found for own in alike for value in values for found in instead(own, value))
            yield Note("unused-in-load-case", text, "warning", instead=tried)


def _are_alike(one: Unit, other: Unit) -> bool:
    """Plain numbers have nothing that shows them to be of one kind."""
    return one.dimension == other.dimension != NONE


def unchecked_cases(result: CalculationResult, done: Earlier) -> Iterator[Note]:
    """A `when` may rule out every check, and no summary would then show the case or the calculation."""
    if result.checks and (names := tuple(case.name for case in result.cases if not case.checks)):
        yield Note("case-not-checked", in_case(names, _("No check applies.")), "warning")
    checks = (step for step in result.calculation.method.steps if isinstance(step, CheckStep | SelectStep))
    if not result.checks and any(map(_asks_a_value, checks)) and any(own.checks for _number, own in done.values()):
        yield Note("case-not-checked", _("No check applies."), "warning")


def _asks_a_value(step: CheckStep | SelectStep) -> bool:
    """A check that only waits for an optional input is meant to be left out."""
    return any(not isinstance(test, StateTest) for test in tests_of(step.when))
