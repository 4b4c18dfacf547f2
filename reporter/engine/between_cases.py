"""Doubts that show only when the load cases are seen side by side."""

from collections.abc import Iterator

from reporter.engine.doubts import unless_accepted
from reporter.engine.given import Earlier, differs
from reporter.formula.doubts import CASE_NOT_TAKEN
from reporter.messages import _
from reporter.model.inputs import Level
from reporter.results.outcome import CalculationResult
from reporter.results.values import Note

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
        set_there = (
            name
            for case in (other.cases if picks else ())
            for name, theirs in case.arguments.items()
            if theirs.level == Level.LOAD_CASE and name in kept and differs(kept[name].value, theirs.value)
        )
        for name in dict.fromkeys(set_there):
            text = _(
                "A load case of calculation {number} sets {name}, but that value does not count here. "
                "Load cases for the whole report reach every calculation.",
                number=number,
                name=kept[name].input.label.symbol,
            )
            if kept[name].level in _SHARED:
                yield unless_accepted(Note(CASE_NOT_TAKEN, text, "doubt", name), result.calculation.accepted)
            elif picks[-1].among in lists:
                yield Note("load-cases-passed-over", text, "warning")
