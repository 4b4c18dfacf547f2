"""Looks for the effects of a sign in every input and step on which a check that did not fail rests."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from reporter.engine.doubts import noted, subject_of, unless_accepted
from reporter.engine.formulas.lines import holds
from reporter.engine.signs.extremes import (
    LARGER_IN_SIZE,
    heeded,
    is_negative_load,
    maxima,
    passes_over,
    passes_over_along,
)
from reporter.engine.signs.limits import Limits, comparisons, is_looked_up_by_sign
from reporter.engine.signs.shortfalls import divides_by_shortfall
from reporter.engine.state import State, Work, after
from reporter.formula.doubts import NEGATIVE, Doubt
from reporter.formula.exact import Exact, sign
from reporter.formula.tree import Condition, Total, condition_names, walk
from reporter.messages import Refusal, _
from reporter.model.method import behind, names_used, steps_behind, trees_of
from reporter.model.steps import RequireStep, Step
from reporter.quantities.dimension import NONE
from reporter.results.asides import Reason
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.printed import lines_of_input, printed_lines
from reporter.results.steps import CheckResult, ChooseResult, ColumnResult, LookupResult, RowResult, UseResult, Worked
from reporter.results.values import Line, Note

_DIVIDES = Doubt(NEGATIVE, _("It divides by a difference that is negative. The formula may not hold."))
_BY_SIGN = Doubt(NEGATIVE, _("This is met only by its minus sign. Use abs if the size counts."))
_DECIDED = Doubt(NEGATIVE, _("A load's minus sign decides this condition. Use abs if the size counts."))
_LOOKED_UP = Doubt(NEGATIVE, _("A load's minus sign decides the table's row. Use abs if the size counts."))


def negatives(result: CalculationResult, handed_on: Collection[str], differences: set[Exact]) -> Iterator[Note]:
    """`differences` are the values that a subtraction has made negative so far. This calculation's join them."""
    earlier, notes = set(differences), list[Note]()
    for case in result.cases:
        own = set(earlier) if any(given.references for given in case.given.values()) else set()
        notes += _Search(case, handed_on, own).notes()
        differences |= own
    return (unless_accepted(note, result.calculation.accepted) for note in dict.fromkeys(notes))


@dataclass
class _Search:
    case: Outcome
    handed_on: Collection[str]
    differences: set[Exact]
    is_explained: bool = False  # a division has made a value negative, so the checks of it need no doubt of their own

    def notes(self) -> Iterator[Note]:
        case, method = self.case, self.case.method
        checks = set(method.check_names) - {check.name for check in case.checks if not check.passed}
        steps, used = steps_behind(method, self.handed_on, checks), behind(method, self.handed_on, checks)
        counting, results = set(map(id, steps)), {id(own.step): own for own in case.steps if isinstance(own, Worked)}
        for name, given in case.given.items():
            if doubt := self.of_lines(self.lines[name], name in used):
                yield noted(doubt, given.input.label.symbol, name)
        for step in method.steps:
            result, counts = results.get(id(step)), id(step) in counting
            if isinstance(result, UseResult):
                yield from self.of_use(result, {*self.handed_on, *(n for own in steps for n in names_used(own))})
            elif result and (doubt := self.of_result(step, result, counts)):
                yield unless_accepted(noted(doubt, subject_of(step, method), step.place), step.accepted)
            asked = step.condition if isinstance(step, RequireStep) and checks else step.when if counts else None
            nodes = (node for tree in trees_of(step) if counts and not tree.is_plain for node in walk(tree))
            asking = [(asked, step.rows), *((own.condition, own.columns) for own in nodes if isinstance(own, Total))]
            if any(self.limits.is_decided_by_sign(test) for pair in asking for test in self.tests(*pair)):
                yield unless_accepted(noted(_DECIDED, subject_of(step, method), step.place), step.accepted)

    def of_use(self, result: UseResult, used: Collection[str]) -> Iterator[Note]:
        use = result.step
        taken = {name.removeprefix(f"{use.name}.") for name in used if name in use.gives}
        for note in _Search(result.outcome, taken, self.differences).notes():
            yield unless_accepted(replace(note, about=use.place), use.accepted)

    def of_lines(self, lines: list[Line], counts: bool) -> Doubt | None:
        divides = [divides_by_shortfall(line, self.differences) for line in lines]
        if not (counts and lines):
            return None
        if any(divides):
            self.is_explained = True
            return _DIVIDES
        if any(passes_over(line, (), self.ratios) and passes_over(line, self.heeded, self.ratios) for line in lines):
            return LARGER_IN_SIZE
        tests = (aside.check for line in lines for aside in line.before if isinstance(aside, Reason))
        return _DECIDED if not self.is_explained and any(map(self.limits.is_decided_by_sign, tests)) else None

    def of_result(self, step: Step, result: Worked, counts: bool) -> Doubt | None:
        if (doubt := self.of_lines(self.lines[id(result)], counts)) or not counts:
            return doubt
        if not self.is_explained and any(self.limits.is_met_by_sign(*pair) for pair in comparisons(result)):
            return _BY_SIGN
        for row in () if self.is_explained else result.rows if isinstance(result, ColumnResult) else (result,):
            if isinstance(row, ChooseResult) and any(map(self.limits.is_decided_by_sign, row.reasons)):
                return _DECIDED
            if isinstance(row, LookupResult | RowResult) and any(map(is_looked_up_by_sign, row.taken)):
                return _LOOKED_UP
        found = maxima(trees_of(step), (tree for other in self.case.method.steps for tree in trees_of(other)))
        return LARGER_IN_SIZE if any(passes_over_along(n, row) for n in found for row in self.rows(step.rows)) else None

    def tests(self, condition: Condition | None, columns: Sequence[str]) -> list[CheckResult]:
        """No result keeps how a `when`, a `require` or a total's `where` was decided."""
        found: list[CheckResult] = []
        if any(sign(value.exact) < 0 for name in condition_names(condition) for value in self.case.numbers(name)):
            for row in self.rows(columns):
                with suppress(Refusal):
                    holds(row, condition, found)
        return found

    def rows(self, columns: Sequence[str]) -> Iterator[State]:
        return replace(after(self.case), work=Work(hurried=True)).each_row(columns)

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.case)

    @cached_property
    def lines(self) -> dict[str | int, list[Line]]:
        """Of each input by its name, and of each result by its identity."""
        found: dict[str | int, list[Line]] = {name: lines_of_input(given) for name, given in self.case.given.items()}
        return found | {id(own): printed_lines(own) for own in self.case.steps if not isinstance(own, UseResult)}

    @cached_property
    def ratios(self) -> set[Exact]:
        """The plain numbers that a load in their formula has made negative, unless another has it with a minus."""
        lines = [line for own in self.lines.values() for line in own if line.value.unit.dimension == NONE]
        loads = {line: {v.exact for v in line.operands.values() if is_negative_load(v)} for line in lines}
        turned = {load for line in lines if sign(line.value.exact) > 0 for load in loads[line]}
        return {line.value.exact for line in lines if sign(line.value.exact) < 0 and loads[line] - turned}

    @cached_property
    def heeded(self) -> set[Exact]:
        return heeded([line for lines in self.lines.values() for line in lines])
