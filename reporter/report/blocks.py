"""Each step as a block that a template can arrange. `kind` names the template's macro."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from reporter.engine import curves, regions
from reporter.engine.lines import compared, needs_working, percent
from reporter.engine.results import (
    CalculationResult,
    CheckResult,
    ChooseResult,
    FormulaResult,
    Line,
    LookupResult,
    Note,
    SolveResult,
    StepResult,
    Taken,
    Value,
)
from reporter.engine.state import State, start
from reporter.formula.tree import Name, ungrouped
from reporter.language import Span, joined
from reporter.messages import Message, Text, _
from reporter.report import charts
from reporter.report.canvas import Canvas, Image
from reporter.report.drawings import draw
from reporter.report.equations import comparison_in_numbers, relation_in_symbols, true_relation, worked
from reporter.report.notation import EQUALS, Operator, Result, Row, equation
from reporter.report.tables import Excerpt, excerpt
from reporter.spec.model import CurveStep, FigureStep, PictureStep, RegionStep, TextStep, ValueStep

_NUMBER_COLUMN = 36.0
_VERDICT_COLUMN = 100.0
_TALLEST_PICTURE = 330.0
_ITEM = re.compile(r"\s*(?:[-•]|(\d+)[.)])\s+(.*)")


@dataclass(frozen=True)
class Equation:
    lines: list[Image]
    number: int | None


@dataclass(frozen=True)
class Paragraph:
    text: Message
    marker: str = ""  # of an item in a list
    second: bool = False  # in the second language


@dataclass(frozen=True)
class Compared:
    text: object
    symbol: object
    value: object
    governs: bool


@dataclass
class Block:
    kind: str
    caption: object = None
    sentences: list[object] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
    excerpt: Excerpt | None = None
    compared: list[Compared] = field(default_factory=list)
    paragraphs: list[Paragraph] = field(default_factory=list)
    image: Image | None = None
    passed: bool | None = None
    statement: list[Image] = field(default_factory=list)
    marks: list[Note] = field(default_factory=list)  # doubts and warnings about this very step
    elsewhere: tuple[bool | None, Message] | None = None  # a check's verdict in another load case, if that is worse
    in_doubt: bool = False  # a check that rests on something in doubt


class Blocks:
    """Makes the blocks of one calculation, and numbers its equations."""

    def __init__(self, canvas: Canvas, result: CalculationResult, doubted: Collection[str]) -> None:
        """`doubted` are the checks that rest on something in doubt."""
        self.doubted = doubted
        self.canvas, self.result, self.language = canvas, result, canvas.language
        self.labels = result.calculation.method.labels
        self.symbols = {name: label.symbol for name, label in self.labels.items()}
        self.state = State(dict(result.values), start(result.calculation.method, result.governing.given).choices)
        self.numbers = count(1)
        self.shown_row: object = None  # further values from the same row need no second excerpt

    def block(self, step: StepResult, room: float) -> Block | None:
        match step:
            case FormulaResult():
                return self.formula(step, room)
            case ChooseResult():
                return self.choice(step, room)
            case LookupResult():
                return self.lookup(step, room)
            case SolveResult():
                return self.solution(step, room)
            case CheckResult():
                return self.check(step, room)
            case TextStep():
                return Block("text", step.title, paragraphs=self.paragraphs(step.text))
            case FigureStep():
                known: dict[str, Value | str] = {**self.state.values, **self.state.choices}
                values = {part: known[name] for part, name in step.values.items() if name in known}
                image = self.canvas.image(draw(step.drawing, values, self.canvas.languages, self.canvas.palette), room)
            case PictureStep(picture=picture):
                width = min((step.width or 80) * 72 / 25.4, room, _TALLEST_PICTURE / picture.aspect)
                image = self.canvas.picture(picture, width, width * picture.aspect)
            case CurveStep() | RegionStep():
                if not (chart := self.chart(step, min(room, 340))):
                    return None
                image = chart
        return Block("picture", step.text and self.state.filled(step.text), image=image)

    def equation(self, row: Row, room: float) -> Equation:
        return Equation(self.canvas.maths(row, room - _NUMBER_COLUMN), next(self.numbers))

    def worked(self, line: Line, room: float, final: bool = False) -> Equation:
        return self.equation(worked(line, self.language, final), room)

    def stated(self, step: ValueStep, value: Value, room: float) -> Equation:
        text = self.language.quantity(value.printed)
        result = Result(text) if step.final else Span(text)
        return self.equation(equation(self.language.symbol(step.label.symbol), (result,)), room)

    def formula(self, found: FormulaResult, room: float) -> Block:
        step = found.step
        block = Block("step", step.label.text, equations=[self.worked(found.line, room, step.final)])
        if step.numbers_in is not None:
            units = [(self.symbols[name], unit) for name, unit in [*step.numbers_in.items(), (step.name, step.unit)]]
            listed = tuple(_("{quantity} in {unit}", quantity=symbol, unit=unit) for symbol, unit in units if unit.text)
            block.sentences += [_("This formula holds for numbers only: {units}.", units=listed)] if listed else []
        return block

    def choice(self, found: ChooseResult, room: float) -> Block:
        step, values = found.step, self.result.values
        compared = [
            Compared(
                self.labels[name].text or "",
                self.symbols[name],
                values[name].printed if name in values else "–",
                ungrouped(found.case.tree) == Name(name),
            )
            for name in step.compare
        ]
        sentences: list[object] = [self.state.filled(found.case.text)] if found.case.text else []
        equations = []
        for reason in () if found.case.text else found.reasons:
            equations += [*self.sides(reason, room), self.equation(self.statement(reason, as_found=True), room)]
        equations.append(self.worked(found.line, room, step.final))
        return Block("step", step.label.text, sentences, equations, compared=compared)

    def lookup(self, found: LookupResult, room: float) -> Block:
        step = found.step
        caption = step.label.text or step.table.title
        if found.value is None:
            asked = tuple(self.asked(key.name) for key in step.keys)
            return Block("step", caption, [_("The table has no value for {values}.", values=asked)])
        row = step.table, found.taken
        if row == self.shown_row and not found.lines:
            return Block("step", caption, equations=[self.stated(step, found.value, room)])
        self.shown_row = row
        equations = [self.worked(line, room, step.final and line is found.lines[-1]) for line in found.lines]
        sentences: list[object] = [self.taken(t) for t in sorted(found.taken, key=lambda t: t.key.match == "exact")]
        return Block("step", caption, sentences, equations or [self.stated(step, found.value, room)], excerpt(found))

    def asked(self, name: str) -> object:
        if name in self.state.values:
            return joined(self.symbols[name], "\u00a0=\u00a0", self.state.values[name].printed)
        return joined(self.labels[name].text or name, ": ", self.state.choices[name])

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

    def solution(self, found: SolveResult, room: float) -> Block:
        step, (low, high) = found.step, found.between
        equations = [self.equation(relation_in_symbols(step.equation, self.symbols, self.language), room)]
        places = {"name": step.label.symbol, "low": low.printed, "high": high.printed}
        if found.closed_form:
            sentence = _("The equation is solved for {name}, between {low} and {high}.", **places)
            equations.append(self.worked(found.closed_form, room, step.final))
        else:
            sentence = _(
                "{name} is found numerically, between {low} and {high}. With it, both sides are equal.", **places
            )
            equations.append(self.stated(step, found.value, room))
            equations += [self.worked(side, room) for side in found.sides if needs_working(side)]
        return Block("step", step.label.text, [sentence], equations)

    def sides(self, check: CheckResult, room: float) -> list[Equation]:
        return [self.worked(side, room) for side in (check.actual, check.limit) if side and needs_working(side)]

    def statement(self, check: CheckResult, as_found: bool = False) -> Row:
        """In symbols what is asked for, or else what was found. Then in numbers."""
        relation = true_relation(check) if as_found else check.step.comparison.relation
        row = relation_in_symbols(replace(check.step.comparison, relation=relation), self.symbols, self.language)
        numbers = comparison_in_numbers(check, self.language)
        return (*row, Span(":"), Operator("    ", EQUALS - 1), *numbers) if numbers else row

    def check(self, check: CheckResult, room: float) -> Block:
        step, equations = check.step, self.sides(check, room)
        lines = self.canvas.maths(self.statement(check), room - _VERDICT_COLUMN)
        block = Block("check", step.text, list(self.verdict(check)), equations, passed=check.passed, statement=lines)
        block.in_doubt = check.name in self.doubted
        worst = next(found for found in self.result.checks if found.name == check.name)
        if worst is not check:
            block.elsewhere = worst.passed, self.in_other_case(worst)
        return block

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
            self.state.filled(own)
            if own
            else _("The condition is met.")
            if check.passed
            else _("The condition is not met.")
        )
        if check.utilisation is not None:
            yield _("The utilisation is {share}.", share=percent(check.utilisation))

    def paragraphs(self, text: Text | None) -> list[Paragraph]:
        return paragraphs(text, self.canvas, self.state)

    def chart(self, step: CurveStep | RegionStep, width: float) -> Image | None:
        style = width, self.canvas.languages, self.canvas.palette
        if isinstance(step, RegionStep):
            region = regions.region(step, self.result)
            return self.canvas.image(charts.region_chart(region, *style)) if region else None
        curve = curves.curve(step, self.result)
        limit_text = self.state.filled(step.limit_text) if step.limit_text else None
        return self.canvas.image(charts.curve_chart(curve, limit_text, *style)) if curve else None


def paragraphs(text: Text | None, canvas: Canvas, state: State | None = None) -> list[Paragraph]:
    """Blank lines part paragraphs, and a line that begins with `- ` or `1. ` is an item of a list."""
    if text is None:
        return []
    arguments, found = state.filled(text).arguments if state else (), []
    for index, wording in enumerate(dict.fromkeys(language.wording(text) for language in canvas.languages)):
        for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-•]|\d+[.)])\s)", wording):
            item = _ITEM.fullmatch(part := part.strip().replace("\n", " "))
            marker = (f"{item[1]}." if item[1] else "•") if item else ""
            found.append(Paragraph(Message(Text.plain(item[2] if item else part), arguments), marker, bool(index)))
    return found
