"""Doubts that show only when the load cases are seen side by side."""

from collections.abc import Collection, Iterator, Sequence
from itertools import product

from reporter.engine.doubts import unless_accepted
from reporter.engine.given import Earlier, differs
from reporter.engine.what_if import about, matters
from reporter.formula.doubts import CASE_NOT_TAKEN
from reporter.messages import Message, _
from reporter.model.inputs import Level, Reference
from reporter.model.method import behind
from reporter.results.outcome import CalculationResult
from reporter.results.values import Given, Note, Value, instead

_SHARED = (Level.SHARED, Level.SHARED_CASE)


def cases_not_taken(result: CalculationResult, done: Earlier) -> Iterator[Note]:
    """Another calculation's own load case sets an input, and this one keeps its value of that name."""
    lists = {pick.among for case in result.cases for pick in case.picks}
    own = {name for case in result.cases for name, given in case.arguments.items() if given.level == Level.LOAD_CASE}
    levels = (*_SHARED, Level.CALCULATION) if lists else _SHARED
    arguments = result.governing.arguments.items()
    kept = {name: given for name, given in arguments if given.level in levels and not (name in own or given.references)}
    for number, other in done.values() if kept else ():
        picks = other.calculation.cases[0].picks
        set_there = [
            (name, theirs.value)
            for case in (other.cases if picks else ())
            for name, theirs in case.arguments.items()
            if theirs.level == Level.LOAD_CASE and name in kept and differs(kept[name].value, theirs.value)
        ]
        for name in dict(set_there):
            text = _not_here(number, kept[name])
            if kept[name].level in _SHARED:
                yield unless_accepted(Note(CASE_NOT_TAKEN, text, "doubt", name), result.calculation.accepted)
            elif picks[-1].among in lists:
                tried = tuple(found for key, value in set_there if key == name for found in instead(name, value))
                yield Note("load-cases-passed-over", text, "warning", instead=tried)


def replaced_elsewhere(result: CalculationResult, done: Earlier, handed_on: Collection[str]) -> Iterator[Note]:
    """Two calculations take one value of a third, and a load case of only one of them replaces it."""
    arguments = result.governing.arguments.values()
    own = {source for case in result.calculation.cases for sources in case.replaced.values() for source in sources}
    open_ones = {source for given in arguments for source in given.lineage - own if source.calculation in done}
    for number, other in done.values() if open_ones else ():
        for source, theirs in (pair for pair in _replaced(other, done) if pair[0] in open_ones):
            there = Reference(other.id, theirs.input.name)
            takers = [given for given in arguments if source in given.lineage and there not in given.lineage]
            if takers and not _holds_with(result, takers, source, theirs, handed_on):
                note = Note(CASE_NOT_TAKEN, _not_here(number, theirs), "doubt", takers[0].input.name)
                yield unless_accepted(note, result.calculation.accepted)


def replaced_later(result: CalculationResult, done: Earlier) -> Iterator[Note]:
    """A later calculation takes one of its values, and has a load case with another, which would fail here."""
    for number, other in done.values() if result.verdict == "pass" else ():
        for source, theirs in (pair for pair in _replaced(other, done) if pair[0].calculation == result.id):
            tried = instead(source.name, theirs.value) if isinstance(theirs.value, Value) else ()
            if tried and any(matters(case, tried, ()) for case in result.cases):
                note = Note(CASE_NOT_TAKEN, _not_here(number, theirs), "doubt", about(result.governing, source.name))
                yield unless_accepted(note, result.calculation.accepted)


def _replaced(result: CalculationResult, done: Earlier) -> Iterator[tuple[Reference, Given]]:
    """What its own load cases give in place of an earlier calculation's value, where that differs."""
    replaced = {name: sources for case in result.calculation.cases for name, sources in case.replaced.items()}
    for case, (name, sources) in product(result.cases, replaced.items()):
        given = case.arguments.get(name)
        for source in (source for source in sources if source.calculation in done):
            known = {earlier.content(source.name) for earlier in done[source.calculation][1].cases}
            if given and source not in given.lineage and case.content(name) not in known:
                yield source, given


def _holds_with(
    result: CalculationResult, takers: Sequence[Given], source: Reference, theirs: Given, handed_on: Collection[str]
) -> bool:
    """It can be tried only where the value is taken as it is, and goes no further."""
    value, goes_on = theirs.value, behind(result.calculation.method, handed_on)
    for given in takers:
        if not (isinstance(given.value, Value) and isinstance(value, Value) and given.entry.value == source):
            return False
        if given.value.unit.dimension != value.unit.dimension or given.input.name in goes_on:
            return False
    tried = [found for given in takers for found in instead(given.input.name, value)]
    return not any(matters(case, tried, ()) for case in result.cases)


def _not_here(number: int, given: Given) -> Message:
    return _(
        "A load case of calculation {number} sets {name}, but that value does not count here. "
        "Load cases for the whole report reach every calculation.",
        number=number,
        name=given.input.label.symbol,
    )
