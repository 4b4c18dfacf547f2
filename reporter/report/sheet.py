"""One calculation's sheet, in the catalogue's order."""

import math
from dataclasses import dataclass

from reporter.engine.results import CalculationResult, ChooseResult, Given, Note, Results, StepResult, Value
from reporter.formula.tree import Comparison, Name, Tree, names, ungrouped
from reporter.language import joined
from reporter.messages import Message, Text
from reporter.quantities.quantity import Quantity
from reporter.report.blocks import Block, Blocks, Paragraph
from reporter.report.canvas import Canvas, Image
from reporter.report.cases import CaseTable, case_tables, worded
from reporter.report.equations import relation_in_symbols
from reporter.report.notation import Row
from reporter.report.sketch import HALF_WIDTH, PAGE_WIDTH, spans_width
from reporter.report.tables import with_unit
from reporter.report.typeset import SIZE
from reporter.spec.model import (
    CheckStep,
    FigureStep,
    FormulaStep,
    Method,
    NumberInput,
    PictureStep,
    Product,
    ShownStep,
    SolveStep,
    ValueStep,
)

_BOX_PADDING = 20.0


@dataclass(frozen=True)
class Legend:
    symbol: object
    meaning: object


@dataclass(frozen=True)
class GivenRow:
    symbol: object
    text: object
    value: object
    unit: object  # None if the value is text
    origin: Message
    doubted: bool


@dataclass(frozen=True)
class Sheet:
    number: int
    result: CalculationResult
    description: list[Paragraph]
    figure: Block | None
    formulas: list[Image]
    legend: list[Legend]
    given: list[GivenRow]
    given_marks: list[Note]
    symbol_share: int  # of the width, in per cent; long names take room from their texts
    case_tables: list[CaseTable]
    rows: list[list[Block]]  # one block, or two side by side
    remarks: list[Message]
    in_doubt: bool  # one of its checks is

    @property
    def text_share(self) -> int:
        return 48 - self.symbol_share


def sheet(canvas: Canvas, result: CalculationResult, number: int, results: Results) -> Sheet:
    method, blocks = result.calculation.method, Blocks(canvas, result, results.in_doubt[result.id])
    steps = list(result.governing.steps)
    figure = (
        blocks.block(steps.pop(0), HALF_WIDTH) if steps and isinstance(steps[0], FigureStep | PictureStep) else None
    )
    general, used = _general(method, blocks)
    legend = [
        Legend(
            label.symbol,
            with_unit(joined("= ", label.text), getattr(method.inputs.get(name), "line_unit", method.units[name])),
        )
        for name in dict.fromkeys(used)
        if (label := method.labels[name]).text is not None
    ]
    room = (HALF_WIDTH if figure or legend else PAGE_WIDTH) - _BOX_PADDING
    said = {blocks.state.filled(s.case.text) for s in steps if isinstance(s, ChooseResult) and s.case.text}
    doubted = {note.about for note in result.doubts}
    given = [_given_row(found, name in doubted, canvas) for name, found in result.governing.given.items()]
    widest = max((spans_width(canvas.language.spans(row.symbol), SIZE) for row in given), default=0)
    return Sheet(
        number,
        result,
        blocks.paragraphs(method.description) + blocks.paragraphs(result.calculation.description),
        figure,
        [image for row in general for image in canvas.maths(row, room, 10)],
        legend,
        given,
        [note for note in result.notes if isinstance(note.about, str)],
        min(26, max(10, math.ceil(100 * (widest + 10) / PAGE_WIDTH))),
        case_tables(result, results.spec.handed_on[result.id]) if result.governing.name else [],
        _rows(blocks, steps, [note for note in result.notes if note.about]),
        [note.text for note in result.notes if not note.about and note.text not in said]
        + list(map(blocks.state.filled, method.limits)),
        any(check.name in blocks.doubted for check in result.checks),
    )


def _general(method: Method, blocks: Blocks) -> tuple[list[Row], list[str]]:
    """The formulas for the tinted box, and the names in them. A check shows its limit's formula, as the sheets do."""
    formulas = {step.name: step for step in method.steps if isinstance(step, FormulaStep)}
    able = [step for step in method.steps if isinstance(step, FormulaStep | SolveStep | CheckStep)]
    shown = [step for step in able if step.general] or [s for s in able if isinstance(s, ValueStep) and s.final]
    rows, used = [], list[str]()

    def opened(tree: Tree) -> Tree:
        inner = ungrouped(tree)
        step = formulas.get(inner.name) if isinstance(inner, Name) else None
        return step.tree if step and not step.general and step.numbers_in is None else tree

    for step in sorted(shown, key=lambda step: not isinstance(step, CheckStep)):
        if isinstance(step, FormulaStep):
            relation = Comparison(Name(step.name), "=", step.tree)
        elif isinstance(step, SolveStep):
            relation = step.equation
        else:
            relation = Comparison(step.comparison.left, step.comparison.relation, opened(step.comparison.right))
        rows.append(relation_in_symbols(relation, blocks.symbols, blocks.language))
        used += names(relation.left, relation.right)
    return rows, used


def _given_row(given: Given, doubted: bool, canvas: Canvas) -> GivenRow:
    declared, value = given.input, given.value
    if isinstance(value, Value):
        assert isinstance(declared, NumberInput)
        shown = value.print(declared.line_unit)
        number: object = Quantity(shown.digits, power=shown.power)
        if (typed := given.typed) and canvas.language.quantity(typed) != canvas.language.quantity(shown):
            negative = declared.magnitude and typed.digits < 0
            number = joined("|", typed, "| = ", number) if negative else joined(typed, " = ", number)
        return GivenRow(declared.label.symbol, declared.label.text or "", number, shown.unit, given.origin, doubted)
    text: object = declared.label.text or declared.name
    if isinstance(product := given.entry.value, Product):
        maker, description = (
            product.cells[key].text if key in product.cells else "" for key in ("maker", "description")
        )
        text = Text((("", description),), product.catalogue.built_in) if description else text
        text = joined(text, " (", maker, ")") if maker else text
    return GivenRow("", text, worded(given), None, given.origin, doubted)


def _rows(blocks: Blocks, steps: list[StepResult], marks: list[Note]) -> list[list[Block]]:
    """A mark on a step that prints nothing gets a row of its own, where the step would stand."""
    order = blocks.result.calculation.method.steps
    position = {step.place: index for index, step in enumerate(order)}
    waiting = sorted(((position[note.about], note) for note in marks if note.about in position), key=lambda w: w[0])
    rows: list[list[Block]] = []

    def marks_up_to(last: int) -> list[Note]:
        count = sum(index <= last for index, _note in waiting)
        return [waiting.pop(0)[1] for _count in range(count)]

    while steps:
        step = steps.pop(0)
        index = position[(step if isinstance(step, ShownStep) else step.step).place]
        if earlier := marks_up_to(index - 1):
            rows.append([Block("marks", marks=earlier)])
        follower = steps[0] if steps and isinstance(steps[0], ShownStep) and steps[0].beside else None
        if follower and position[follower.place] != index + 1:
            follower = None  # the step that it belongs beside was left out
        right = follower and blocks.block(steps.pop(0), HALF_WIDTH)
        left = blocks.block(step, HALF_WIDTH if right else PAGE_WIDTH)
        if left:
            left.marks = marks_up_to(index)
        if row := [block for block in (left, right) if block]:
            rows.append(row)
    return rows + ([[Block("marks", marks=rest)]] if (rest := marks_up_to(len(order))) else [])
