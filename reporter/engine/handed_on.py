"""A value from another calculation that does not mean here what it meant there."""

from collections.abc import Iterator

from reporter.engine.doubts import unless_accepted
from reporter.engine.given import Earlier
from reporter.formula.doubts import OTHER_MEANING, SIGN_DROPPED
from reporter.messages import Text, _
from reporter.model.inputs import Input, NumberInput, Reference
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.steps import UseResult
from reporter.results.values import Given, Note


def handed_on(result: CalculationResult, done: Earlier) -> Iterator[Note]:
    given = (own for case in result.cases for own in case.given.values() if own.lineage)
    notes = dict.fromkeys(note for own in given for note in (*_of_meaning(own, done), *_of_sign(own, done)))
    return (unless_accepted(note, result.calculation.accepted) for note in notes)


def _of_meaning(given: Given, done: Earlier) -> Iterator[Note]:
    for reference in sorted(given.taken, key=repr):
        for number, case, name in _sources(reference, done):
            there = case.given.get(name)
            if there and (reference.calculation or reference in there.taken):
                caution = _caution(there.input)
                if caution and caution != _caution(given.input):
                    text = _(
                        "{name} takes a value that calculation {number} has too. {caution}",
                        name=given.input.label.symbol,
                        number=number,
                        caution=caution,
                    )
                    yield Note(OTHER_MEANING, text, "doubt", given.input.name)


def _caution(declared: Input) -> Text | None:
    return declared.caution if isinstance(declared, NumberInput) else None


def _of_sign(given: Given, done: Earlier) -> Iterator[Note]:
    """A calculation without checks is there to give loads, so its results lack the sign too."""
    if isinstance(given.input, NumberInput) and given.input.magnitude and not given.lines:
        return
    for reference in sorted((own for own in given.lineage if own.calculation in done), key=repr):
        if reference in given.taken or not done[reference.calculation][1].checks:
            for number, case, name in _sources(reference, done):
                if any(value.was_negative for value in case.numbers(name)):
                    text = _(
                        "{name} rests on {other}, which calculation {number} takes without its minus sign.",
                        name=given.input.label.symbol,
                        other=case.method.labels[name].symbol,
                        number=number,
                    )
                    yield Note(SIGN_DROPPED, text, "doubt", given.input.name)


def _sources(reference: Reference, done: Earlier) -> Iterator[tuple[int, Outcome, str]]:
    """In each load case, with its name there. A shared input may be in every calculation."""
    for name, (number, result) in done.items():
        if reference.calculation in ("", name):
            yield from ((number, *_within(case, reference.name)) for case in result.cases)


def _within(case: Outcome, name: str) -> tuple[Outcome, str]:
    """The used method that a name with a point belongs to."""
    first, _point, rest = name.partition(".")
    used = next((step for step in case.steps if isinstance(step, UseResult) and step.step.name == first), None)
    return _within(used.outcome, rest) if used and rest else (case, name)
