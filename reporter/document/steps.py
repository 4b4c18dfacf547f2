"""Each step's result as blocks."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import assert_never

from reporter.document.blocks import Block, Check, Equation, Heading, Lookup, Paragraph, Table, TableRow
from reporter.document.excerpt import excerpt
from reporter.document.figures import figure
from reporter.document.maths.equations import relation_in_symbols, stated, statement, true_relation, worked
from reporter.document.maths.items import Row
from reporter.document.wording import Wording
from reporter.formula.tree import Name, ungrouped
from reporter.graphics.palette import Palette
from reporter.language import Sayable, joined
from reporter.messages import Message, Text, _
from reporter.model.steps import CurveStep, FigureStep, PictureStep, RegionStep, TextStep
from reporter.results.lines import compared, needs_working, percent
from reporter.results.outcome import CalculationResult
from reporter.results.steps import (
    CheckResult,
    ChooseResult,
    FormulaResult,
    LookupResult,
    SolveResult,
    StepResult,
    Taken,
)
from reporter.results.values import Line, Value


class StepBlocks:
    """Makes the blocks of one calculation's steps, and numbers its equations."""

    def __init__(self, result: CalculationResult, doubted: Collection[str], wording: Wording, colours: Palette) -> None:
        """`doubted` are the checks that rest on something in doubt."""
        self.result, self.case, self.doubted = result, result.governing, doubted
        self.wording, self.language, self.colours = wording, wording.language, colours
        self.labels = result.calculation.method.labels
        self.symbols = {name: label.symbol for name, label in self.labels.items()}
        self.numbers = count(1)
        self.shown_row: object = None  # further values from the same row need no second excerpt

    def of(self, step: StepResult, narrow: bool) -> tuple[Block, ...]:
        """`narrow` is for a step that has another beside it."""
        match step:
            case FormulaResult():
                return tuple(self.formula(step))
            case ChooseResult():
                return tuple(self.choice(step))
            case LookupResult():
                return tuple(self.lookup(step))
            case SolveResult():
                return tuple(self.solution(step))
            case CheckResult():
                return tuple(self.check(step))
            case TextStep(title=title):
                heading = (Heading(3, self.wording.both(title)),) if title else ()
                return *heading, *self.wording.prose(step.text, self.case.filled)
            case FigureStep() | PictureStep() | CurveStep() | RegionStep():
                return tuple(figure(step, self.result, narrow, self.wording, self.colours))
        assert_never(step)

    def lead(self, caption: Text | None, sentences: Sequence[Sayable] = ()) -> Iterator[Paragraph]:
        if caption:
            yield Paragraph(self.wording.both(caption), "caption")
        if sentences:
            yield Paragraph(self.wording.sentences(sentences), "reason")

    def equation(self, row: Row) -> Equation:
        return Equation(row, next(self.numbers))

    def worked(self, line: Line, final: bool = False) -> Equation:
        return self.equation(worked(line, self.language, final))

    def formula(self, found: FormulaResult) -> Iterator[Block]:
        step = found.step
        units = [] if step.numbers_in is None else [*step.numbers_in.items(), (step.name, step.unit)]
        listed = tuple(_("{quantity} in {unit}", quantity=self.symbols[n], unit=unit) for n, unit in units if unit.text)
        yield from self.lead(
            step.label.text, [_("This formula holds for numbers only: {units}.", units=listed)] if listed else []
        )
        yield self.worked(found.line, step.final)

    def choice(self, found: ChooseResult) -> Iterator[Block]:
        step, text = found.step, found.case.text
        yield from self.lead(step.label.text)
        if step.compare:
            yield Table(
                "compared", tuple(self.compared(n, ungrouped(found.case.tree) == Name(n)) for n in step.compare)
            )
        yield from self.lead(None, [self.case.filled(text)] if text else [])
        for reason in () if text else found.reasons:
            yield from self.sides(reason)
            yield self.equation(statement(reason, self.symbols, self.language, as_found=True))
        yield self.worked(found.line, step.final)

    def compared(self, name: str, governs: bool) -> TableRow:
        text, values = self.labels[name].text or "", self.case.values
        cells = (
            self.wording.cell(_("{text} (governs)", text=text) if governs else text),
            self.wording.number_cell(self.symbols[name], ""),
            self.wording.number_cell(values[name].printed if name in values else "–"),
        )
        return TableRow(cells, "governs" if governs else "")

    def lookup(self, found: LookupResult) -> Iterator[Block]:
        step = found.step
        caption = step.label.text or step.table.title
        if found.value is None:
            asked = tuple(self.asked(key.name) for key in step.keys)
            yield from self.lead(caption, [_("The table has no value for {values}.", values=asked)])
            return
        if (step.table, found.taken) == self.shown_row and not found.lines:
            yield from self.lead(caption)
        else:
            self.shown_row = step.table, found.taken
            sentences = [self.taken(taken) for taken in sorted(found.taken, key=lambda t: t.key.match == "exact")]
            yield Lookup(tuple(self.lead(caption, sentences)), excerpt(found, self.wording))
        yield from (self.worked(line, step.final and line is found.lines[-1]) for line in found.lines)
        if not found.lines:
            yield self.equation(stated(found.value, self.language, step.final))

    def asked(self, name: str) -> Sayable:
        if name in self.case.values:
            return joined(self.symbols[name], "\u00a0=\u00a0", self.case.values[name].printed)
        return joined(self.labels[name].text or name, ": ", self.case.choices[name])

    def taken(self, taken: Taken) -> Message:
        asked, row, (first, *second) = self.asked(taken.key.name), taken.key.index is not None, taken.cells
        if isinstance(taken.asked, Value) and not isinstance(first, str):
            number = taken.asked.number(first.unit)
            extra = next(
                (
                    n
                    for n in range(30)
                    if all(
                        taken.asked.print(first.unit, n).number != getattr(cell, "number", None) for cell in taken.cells
                    )
                ),
                0,
            )
            asked = joined(taken.asked.label.symbol, "\u00a0=\u00a0", taken.asked.print(first.unit, extra))
            if second and row:
                return _("{asked} lies between the rows {low} and {high}.", asked=asked, low=first, high=second[0])
            if second:
                return _("{asked} lies between the columns {low} and {high}.", asked=asked, low=first, high=second[0])
            if number < first.number and row:
                return _("For {asked}, the next higher row applies: {taken}.", asked=asked, taken=first)
            if number < first.number:
                return _("For {asked}, the next higher column applies: {taken}.", asked=asked, taken=first)
            if number > first.number and row:
                return _("For {asked}, the next lower row applies: {taken}.", asked=asked, taken=first)
            if number > first.number:
                return _("For {asked}, the next lower column applies: {taken}.", asked=asked, taken=first)
        return (
            _("The row for {asked} applies.", asked=asked) if row else _("The column for {asked} applies.", asked=asked)
        )

    def solution(self, found: SolveResult) -> Iterator[Block]:
        step, (low, high) = found.step, found.between
        places = {"name": step.label.symbol, "low": low.printed, "high": high.printed}
        if found.closed_form:
            sentence = _("The equation is solved for {name}, between {low} and {high}.", **places)
        else:
            sentence = _(
                "{name} is found numerically, between {low} and {high}. With it, both sides are equal.", **places
            )
        yield from self.lead(step.label.text, [sentence])
        yield self.equation(relation_in_symbols(step.equation, self.symbols, self.language))
        if found.closed_form:
            yield self.worked(found.closed_form, step.final)
        else:
            yield self.equation(stated(found.value, self.language, step.final))
            yield from (self.worked(side) for side in found.sides if needs_working(side))

    def sides(self, check: CheckResult) -> list[Equation]:
        return [self.worked(side) for side in (check.actual, check.limit) if side and needs_working(side)]

    def check(self, check: CheckResult) -> Iterator[Block]:
        wording, doubted = self.wording, check.name in self.doubted
        if sides := self.sides(check):
            yield from self.lead(check.step.text)
            yield from sides
        yield Check(
            wording.verdict(check.passed, doubted),
            wording.sentences(list(self.verdict(check))),
            wording.both("" if sides else check.step.text),
            statement(check, self.symbols, self.language),
        )
        worst = next(found for found in self.result.checks if found.name == check.name)
        if worst is not check:
            yield Check(wording.verdict(worst.passed, doubted), wording.both(self.in_other_case(worst)))

    def in_other_case(self, check: CheckResult) -> Message:
        actual, limit = compared(check)
        if check.passed is None:
            return _("In the load case “{name}”, this could not be checked.", name=check.load_case)
        found = joined(actual, f" {true_relation(check)} ", limit)
        return _("The load case “{name}” is the worst for this check: {found}.", name=check.load_case, found=found)

    def verdict(self, check: CheckResult) -> Iterator[Message]:
        step = check.step
        if check.passed is None:
            lacking = tuple(self.symbols[name] for name in check.lacking)
            yield (
                _("This was not checked. There is no value for {names}.", names=lacking)
                if lacking
                else _("This was not checked, since a value is missing.")
            )
            return
        own = step.met if check.passed else step.not_met
        yield (
            self.case.filled(own)
            if own
            else _("The condition is met.")
            if check.passed
            else _("The condition is not met.")
        )
        if check.utilisation is not None:
            yield _("The utilisation is {share}.", share=percent(check.utilisation))
