"""Computes one calculation in each load case that bears on it, and finds the governing one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reporter.engine.entries import Sources
from reporter.engine.given import Earlier, Picked, arguments_of, varies
from reporter.engine.governing import governing
from reporter.engine.not_counting import passed_over
from reporter.engine.one_row import ruled_out
from reporter.engine.run import run
from reporter.messages import Cause, Problem, SpecError, Text, located
from reporter.model.load_cases import LoadCase, Picks, case_names, require_few, together
from reporter.model.spec import Calculation
from reporter.results.outcome import CalculationResult, Excluded, Outcome
from reporter.results.values import in_case


def calculate(calculation: Calculation, earlier: Earlier, picked: Picked | None = None) -> CalculationResult:
    """`picked` is what stands in for `auto`."""
    found = combinations(calculation, earlier)
    names = case_names([picks for picks, _case, _sources in found])
    excluded: list[Excluded] | None = [{}] * len(found)
    while excluded:
        cases, faults = [], list[tuple[Text | None, Problem]]()
        for name, (picks, case, sources), rows in zip(names, found, excluded, strict=True):
            try:
                arguments, notes = arguments_of(calculation, case, sources, picked)
                notes += passed_over(calculation, case, arguments, earlier)
                outcome = run(calculation.method, arguments, calculation.place, calculation.accepted, notes, None, rows)
                cases.append(replace(outcome, name=name, picks=picks))
            except SpecError as error:
                faults += [(name, problem) for problem in error.problems]
        if faults:
            raise SpecError(_with_their_cases(faults, len(found)))
        with located(calculation.place):
            excluded = ruled_out(cases)
    return CalculationResult(calculation, tuple(cases), governing(cases, calculation.method))


def combinations(calculation: Calculation, earlier: Earlier) -> list[tuple[Picks, LoadCase, Sources]]:
    """Each of its own cases, with each case of the calculations that it takes values from."""
    found: list[tuple[Picks, LoadCase, Sources]] = []
    offered: dict[tuple[str, frozenset[str]], list[tuple[Picks, Outcome]]] = {}
    with located(calculation.place):
        for case in calculation.cases:
            own: list[tuple[Picks, Sources]] = [(case.picks, {})]
            for source, taken in case.references.items():
                if source in earlier:
                    number, result = earlier[source]
                    if (source, taken) not in offered:
                        offered[source, taken] = _distinct(result, taken)
                    joined = together(own, offered[source, taken])
                    own = [(picks, {**chosen, source: (number, result, outcome)}) for picks, chosen, outcome in joined]
            found += [(picks, case, sources) for picks, sources in own]
            require_few(len(found))
    return found


def _distinct(result: CalculationResult, taken: frozenset[str]) -> list[tuple[Picks, Outcome]]:
    """A value that is the same in every load case, such as a length, brings no cases along."""
    if any(varies(result, name) for name in taken):
        return [(case.picks, case) for case in result.cases]
    return [((), result.governing)]


def _with_their_cases(faults: Sequence[tuple[Text | None, Problem]], cases: int) -> Iterator[Problem]:
    """A fault names its load case, unless all have it or its place lies in that case."""
    counts = Counter(problem for _name, problem in faults)
    for name, problem in faults:
        placed = counts[problem] == cases or name is None or "load_cases" in problem.place.path
        named = in_case((name,), problem.message)
        yield problem if placed else replace(problem, message=Cause(named.id, named.arguments, code=problem.code))
