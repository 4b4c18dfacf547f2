"""One calculation's sheet, in the catalogue's order."""

import math
from dataclasses import dataclass

from reporter.engine.lines import percent
from reporter.engine.results import CalculationResult, ChooseResult, Given, Outcome, StepResult, Value
from reporter.formula.tree import Comparison, Name, Tree, names, ungrouped
from reporter.language import joined
from reporter.messages import Message, Text
from reporter.quantities.quantity import Quantity
from reporter.report.blocks import Block, Blocks, Paragraph
from reporter.report.canvas import Canvas, Image
from reporter.report.equations import relation_in_symbols
from reporter.report.notation import Row
from reporter.report.sketch import HALF_WIDTH, PAGE_WIDTH, spans_width
from reporter.report.tables import with_unit
from reporter.report.typeset import SIZE
from reporter.spec.model import (
    CheckStep,
    ChoiceInput,
    FigureStep,
    FormulaStep,
    Label,
    Level,
    Method,
    NumberInput,
    PictureStep,
    Product,
    ProductInput,
    ShownStep,
    SolveStep,
    ValueStep,
)

_BOX_PADDING = 20.0
_MOST_CASE_COLUMNS = 5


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


@dataclass(frozen=True)
class CaseRow:
    name: Text | None
    cells: list[object]
    utilisation: Quantity | None
    passed: bool | None
    governs: bool


@dataclass(frozen=True)
class CaseTable:
    heads: list[object]
    rows: list[CaseRow]


@dataclass(frozen=True)
class Sheet:
    number: int
    result: CalculationResult
    description: list[Paragraph]
    figure: Block | None
    formulas: list[Image]
    legend: list[Legend]
    given: list[GivenRow]
    symbol_share: int  # of the width, in per cent; long names take room from their texts
    case_tables: list[CaseTable]
    rows: list[list[Block]]  # one block, or two side by side
    remarks: list[Message]

    @property
    def text_share(self) -> int:
        return 48 - self.symbol_share


def sheet(canvas: Canvas, result: CalculationResult, number: int) -> Sheet:
    method, blocks = result.calculation.method, Blocks(canvas, result)
    steps = list(result.governing.steps)
    figure = (
        blocks.block(steps.pop(0), HALF_WIDTH) if steps and isinstance(steps[0], FigureStep | PictureStep) else None
    )
    general, used = _general(method, blocks)
    legend = [
        Legend(
            label.symbol,
            with_unit(joined("= ", label.text), getattr(method.inputs.get(name), "work_unit", method.units[name])),
        )
        for name in dict.fromkeys(used)
        if (label := method.labels[name]).text is not None
    ]
    room = (HALF_WIDTH if figure or legend else PAGE_WIDTH) - _BOX_PADDING
    said = {found.case.code for found in steps if isinstance(found, ChooseResult)}
    given = [_given_row(found, result.governing.product, canvas) for found in result.governing.given.values()]
    widest = max((spans_width(canvas.language.spans(row.symbol), SIZE) for row in given), default=0)
    return Sheet(
        number,
        result,
        blocks.paragraphs(method.description) + blocks.paragraphs(result.calculation.description),
        figure,
        [image for row in general for image in canvas.maths(row, room, 10)],
        legend,
        given,
        min(26, max(10, math.ceil(100 * (widest + 10) / PAGE_WIDTH))),
        _case_tables(result) if result.governing.name else [],
        _rows(blocks, steps),
        [note.text for note in result.notes if note.code not in said] + list(map(blocks.state.filled, method.limits)),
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


def _given_row(given: Given, product: Product | None, canvas: Canvas) -> GivenRow:
    declared, value = given.input, given.value
    if isinstance(value, Value):
        assert isinstance(declared, NumberInput)
        shown = value.print(declared.work_unit)
        number: object = Quantity(shown.digits, power=shown.power)
        if (typed := given.typed) and canvas.language.quantity(typed) != canvas.language.quantity(shown):
            negative = declared.magnitude and typed.digits < 0
            number = joined("|", typed, "| = ", number) if negative else joined(typed, " = ", number)
        return GivenRow(declared.label.symbol, declared.label.text or "", number, shown.unit, given.origin)
    text: object = declared.label.text or declared.name
    if isinstance(declared, ProductInput) and product:
        maker, description = (
            product.cells[key].text if key in product.cells else "" for key in ("maker", "description")
        )
        text = Text((("", description),), product.catalogue.built_in) if description else text
        text = joined(text, " (", maker, ")") if maker else text
    return GivenRow("", text, _choice(given), None, given.origin)


def _choice(given: Given) -> object:
    choices = given.input.choices if isinstance(given.input, ChoiceInput) else {}
    return given.value.printed if isinstance(given.value, Value) else choices.get(given.value, given.value)


def _case_tables(result: CalculationResult) -> list[CaseTable]:
    """The inputs that the cases set, then the final results, in as many tables as their number needs."""
    method = result.calculation.method
    varied = {name for case in result.cases for name, given in case.given.items() if given.level == Level.LOAD_CASE}
    columns = [name for name in method.inputs if name in varied]
    columns += [step.name for step in method.finals]
    limits = [ungrouped(step.comparison.right) for step in method.steps if isinstance(step, CheckStep)]
    for name in (limit.name for limit in limits if isinstance(limit, Name) and limit.name not in columns):
        columns += [name] if len({case.values[name].exact for case in result.cases if name in case.values}) > 1 else []

    def head(name: str, label: Label) -> object:
        return with_unit(label.symbol, method.units[name]) if name in method.units else label.text or name

    def cell(case: Outcome, name: str) -> object:
        if name in case.values:
            return Quantity(case.values[name].printed.digits, power=case.values[name].printed.power)
        return _choice(case.given[name]) if name in case.given else "–"

    def row(case: Outcome, shown: list[str]) -> CaseRow:
        share = None if case.utilisation is None else percent(case.utilisation)
        passed = {"pass": True, "fail": False}.get(case.verdict)
        return CaseRow(case.name, [cell(case, name) for name in shown], share, passed, case is result.governing)

    groups = [columns[at : at + _MOST_CASE_COLUMNS] for at in range(0, len(columns) or 1, _MOST_CASE_COLUMNS)]
    return [CaseTable([head(n, method.labels[n]) for n in g], [row(case, g) for case in result.cases]) for g in groups]


def _rows(blocks: Blocks, steps: list[StepResult]) -> list[list[Block]]:
    rows: list[list[Block]] = []
    while steps:
        step = steps.pop(0)
        order = blocks.result.calculation.method.steps
        follower = steps[0] if steps and isinstance(steps[0], ShownStep) and steps[0].beside else None
        if follower and order[order.index(follower) - 1] is not getattr(step, "step", step):
            follower = None  # the step that it belongs beside was left out
        right = follower and blocks.block(steps.pop(0), HALF_WIDTH)
        left = blocks.block(step, HALF_WIDTH if right else PAGE_WIDTH)
        if row := [block for block in (left, right) if block]:
            rows.append(row)
    return rows
