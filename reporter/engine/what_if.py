"""A value that does not count is tried all the same. If the design would then fail, a warning is not enough."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from reporter.engine.doubts import unless_accepted
from reporter.engine.entries import Surroundings, given_for, value_for
from reporter.engine.given import Earlier
from reporter.engine.run import run
from reporter.engine.state import State, Work
from reporter.engine.steps.use import lifted
from reporter.engine.variation import NOWHERE, as_entered
from reporter.formula.doubts import PASSED_OVER
from reporter.formula.exact import converted, fraction
from reporter.messages import Place, Refusal, SpecError, _
from reporter.model.inputs import ChoiceInput, Level, NumberInput, Reference
from reporter.model.method import names_given
from reporter.model.products import Auto
from reporter.model.spelling import loose, name_among
from reporter.model.steps import ValueStep
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.steps import UseResult
from reporter.results.values import Instead, Note, Rows, Series, Value, instead


def values_passed_over(result: CalculationResult, done: Earlier, handed_on: Collection[str]) -> Iterator[Note]:
    """One doubt for each name."""
    common = [own for note in result.remarks for own in note.instead]
    common += (*_of_report(result, done), *_kept_by_none(result, done))
    found: dict[str, Note] = {}
    for case in result.cases if result.verdict != "fail" else ():
        for name, note in _doubts(case, [*common, *_not_passed(result, case, done)], handed_on, found):
            found[name] = unless_accepted(note, result.calculation.accepted)
    return iter(found.values())


def _doubts(
    case: Outcome, more: Sequence[Instead], watched: Collection[str], known: Collection[str]
) -> Iterator[tuple[str, Note]]:
    method, uses = case.method, {own.step.name: own for own in case.steps if isinstance(own, UseResult)}
    tried: dict[str, dict[object, Instead]] = {}
    for own in (*more, *(own for note in case.notes for own in note.instead if not own.beside)):
        tried.setdefault(own.name, {}).setdefault(_content(own.value), own)
    for name, values in tried.items():
        if name.partition(".")[0] in uses or name in known:
            continue
        if found := next((own for own in _ends(values.values()) if matters(case, [own], watched)), None):
            label = method.labels.get(name)
            text = _(
                "{name}: {value} does not count here. With it, a check could fail.",
                name=label.symbol if label and isinstance(found.value, Value | None) else name,
                value=found.said,
            )
            yield name, Note(PASSED_OVER, text, "doubt", about(case, name))
    for use, prefix in ((use, f"{name}.") for name, use in uses.items()):
        inner = [replace(own, name=own.name.removeprefix(prefix)) for own in more if own.name.startswith(prefix)]
        taken = [name.removeprefix(prefix) for name in (*method.used, *watched) if name.startswith(prefix)]
        for name, note in _doubts(use.outcome, inner, taken, [n.removeprefix(prefix) for n in known if "." in n]):
            yield prefix + name, unless_accepted(lifted(use.step, note), use.step.accepted)


def about(case: Outcome, name: str) -> Place | str:
    """The step that gives it, or the input."""
    return next((step.place for step in case.method.steps if name in names_given(step)), name)


def _ends(values: Collection[Instead]) -> list[Instead]:
    """Of numbers only the greatest and the least, or each load case would be tried with every other's value."""
    numbers = {fraction(own.value.exact): own for own in values if isinstance(own.value, Value)}
    ends = dict.fromkeys((max(numbers), min(numbers)) if numbers else ())
    return [*(numbers[end] for end in ends), *(own for own in values if not isinstance(own.value, Value))]


def matters(case: Outcome, values: Sequence[Instead], watched: Collection[str]) -> bool:
    """Whether a check fails with these values, another row is selected, or a value changes that is used further on.

    Rows, a material and a product cannot be put in another's place. So it is enough that they differ.
    """
    method, arguments, known = case.method, dict(case.arguments), State(work=Work(hurried=True))
    try:
        for name, value in ((own.name, own.value) for own in values):
            declared, unit = method.inputs.get(name), method.units.get(name)
            if value is None:
                arguments.pop(name, None)
            elif isinstance(value, Series):
                known.columns[name] = value
            elif isinstance(value, str) and isinstance(declared, ChoiceInput):
                arguments[name] = as_entered(declared, value)
            elif not isinstance(value, Value):
                there = case.given[name].value if name in case.given else None
                return not isinstance(declared, NumberInput | None) and _content(value) != _content(there)
            elif not (unit and unit.dimension == value.unit.dimension):
                return False
            elif isinstance(declared, NumberInput):
                arguments[name] = as_entered(declared, value_for(declared, converted(value.exact, value.unit, unit)))
            else:
                known.values[name] = Value(method.labels[name], converted(value.exact, value.unit, unit), unit)
        steps = (step for step in method.steps if not (isinstance(step, ValueStep) and step.name in known.values))
        tried = run(replace(method, steps=tuple(steps)), arguments, NOWHERE, known=known, excluded=case.excluded)
    except (Refusal, SpecError):
        return True
    changed = (tried.content(name) != case.content(name) for name in (*watched, *case.selections))
    return tried.verdict == "fail" or any(changed)


def _content(value: Value | str | Series | Rows | None) -> object:
    """Equal for the same value. A column that holds its default alone was not given."""
    if isinstance(value, Rows):
        filled = (own for own in value.columns.values() if len(own.defaulted) < len(own.cells))
        return frozenset(own.content for own in filled)
    return value.exact if isinstance(value, Value) else loose(value) if isinstance(value, str) else value


def _of_report(result: CalculationResult, done: Earlier) -> Iterator[Instead]:
    """What the report's load cases give the other calculations, under a name that this one sets itself."""
    for name in result.calculation.passed_over:
        own = result.governing.given.get(name)
        if not (own and Reference("", name) in own.lineage):
            yield from (found for value in _shared(name, done, [Level.SHARED_CASE]) for found in instead(name, value))


def _kept_by_none(result: CalculationResult, done: Earlier) -> Iterator[Instead]:
    """A shared input that every calculation sets itself."""
    calculation, others = result.calculation, [case for _number, other in done.values() for case in other.cases]
    for name, entry in calculation.overridden.items():
        if entry.references or isinstance(entry.value, Auto):
            continue
        given = (own for case in others for key, own in case.arguments.items() if name_among(key, [name]))
        if not any(own.level in (Level.SHARED, Level.SHARED_CASE) for own in given):
            found = given_for(calculation.method.inputs[name], entry, Surroundings(calculation, {}), _("Entered"))
            yield from instead(name, found.value if found else None)


def _not_passed(result: CalculationResult, case: Outcome, done: Earlier) -> Iterator[Instead]:
    for name in result.calculation.not_passed:
        plain = name.rpartition(".")[2]
        known: dict[str, Value | str | Rows] = {key: given.value for key, given in case.given.items()}
        known |= {**case.values, **case.choices}
        own = [value for key, value in known.items() if name_among(key, [plain])]
        for value in own or _shared(plain, done, [Level.SHARED_CASE, Level.SHARED]):
            yield from () if _is_for_another(name, value, case) else instead(name, value)


def _is_for_another(name: str, value: Value | str | Rows, case: Outcome) -> bool:
    """One use of a method gets the value, and this one is given its own, as a fixed and a floating bearing are."""
    owner, _point, plain = name.partition(".")
    passed = {own.step.name: own.outcome.arguments.get(plain) for own in case.steps if isinstance(own, UseResult)}
    entered = {step: _content(own.value) for step, own in passed.items() if own and own.level < Level.PRODUCT}
    return owner in entered and _content(value) in entered.values()


def _shared(name: str, done: Earlier, levels: Collection[Level]) -> Iterator[Value | str | Rows]:
    for case in (case for _number, result in done.values() for case in result.cases):
        for key, given in case.arguments.items():
            if given.level in levels and name_among(key, [name]):
                yield given.value
