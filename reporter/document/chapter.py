"""One calculation's chapter, in the order of a maker's catalogue sheet."""

from collections.abc import Iterator

from reporter.document.blocks import Beside, Block, Formulas, Group, Heading, Items, Legend, Paragraph, Table, TableRow
from reporter.document.given import given_table
from reporter.document.load_cases import case_tables
from reporter.document.maths.equations import relation_in_symbols
from reporter.document.steps import StepBlocks
from reporter.document.wording import Wording
from reporter.formula.tree import Comparison, Name, Tree, names, ungrouped
from reporter.graphics.palette import Palette
from reporter.language import joined, with_unit
from reporter.messages import _
from reporter.model.inputs import NumberInput
from reporter.model.method import Method
from reporter.model.steps import (
    CheckStep,
    FigureStep,
    FormulaStep,
    PictureStep,
    ShownStep,
    SolveStep,
    TextStep,
    ValueStep,
)
from reporter.results.outcome import CalculationResult, Results
from reporter.results.steps import CheckResult, ChooseResult, StepResult
from reporter.results.values import Note


def chapter(
    result: CalculationResult, number: int, results: Results, wording: Wording, colours: Palette
) -> Iterator[Block]:
    calculation, case = result.calculation, result.governing
    blocks, steps = StepBlocks(result, results.in_doubt[result.id], wording, colours), list(case.steps)
    texts = (calculation.method.description, calculation.description)
    heading = Heading(1, wording.both(calculation.title), number)
    yield Group("opening", (heading, *(block for text in texts for block in wording.prose(text, case.filled))))
    figure = blocks.of(steps.pop(0), narrow=True) if steps and isinstance(steps[0], FigureStep | PictureStep) else ()
    yield from _overview(figure, calculation.method, wording)
    if result.candidates:
        rows = [((wording.cell(c.product.name), wording.cell(c.reason)), c.chosen) for c in result.candidates]
        yield Heading(2, wording.both(_("Choice of product")))
        yield Table("candidates", tuple(TableRow(cells, "governs" if chosen else "") for cells, chosen in rows))
    if case.name:
        yield Heading(2, wording.both(_("Load cases")))
        doubted = any(check.name in blocks.doubted for check in result.checks)
        yield from case_tables(result, results.spec.handed_on[result.id], doubted, wording)
        said = _("The load case “{name}” governs. It is written out below.", name=case.name)
        yield Paragraph(wording.both(said), "conclusion")
    if case.given:
        yield Heading(2, wording.both(_("Given")))
        yield given_table(result, wording)
    yield from (_mark(note, wording) for note in result.notes if isinstance(note.about, str))
    if working := list(_working(blocks, steps)):
        yield Heading(2, wording.both(_("Calculation")))
        yield from working
    yield from _notes(result, wording)


def _overview(figure: tuple[Block, ...], method: Method, wording: Wording) -> Iterator[Block]:
    """The figure, the general formulas and their legend."""
    relations = list(_general(method))
    symbols = {name: label.symbol for name, label in method.labels.items()}
    rows = tuple(relation_in_symbols(relation, symbols, wording.language) for relation in relations)
    entries = []
    for name in names(*(side for relation in relations for side in (relation.left, relation.right))):
        label, declared = method.labels[name], method.inputs.get(name)
        unit = declared.line_unit if isinstance(declared, NumberInput) else method.units[name]
        if label.text is not None:
            entries.append((wording.once(label.symbol), wording.both(with_unit(joined("= ", label.text), unit))))
    box, legend = (Formulas(rows),) if rows else (), (Legend(tuple(entries)),) if entries else ()
    if figure:
        yield Beside(figure, (*box, *legend))
    elif box:
        yield Beside(box, legend) if legend else Group("step", box)


def _general(method: Method) -> Iterator[Comparison]:
    """The formulas for the tinted box. A check shows its limit's formula, as the catalogues do."""
    formulas = {step.name: step for step in method.steps if isinstance(step, FormulaStep)}
    able = [step for step in method.steps if isinstance(step, FormulaStep | SolveStep | CheckStep)]
    shown = [step for step in able if step.general] or [s for s in able if isinstance(s, ValueStep) and s.final]

    def opened(tree: Tree) -> Tree:
        inner = ungrouped(tree)
        step = formulas.get(inner.name) if isinstance(inner, Name) else None
        return step.tree if step and not step.general and step.numbers_in is None else tree

    for step in sorted(shown, key=lambda step: not isinstance(step, CheckStep)):
        if isinstance(step, FormulaStep):
            yield Comparison(Name(step.name), "=", step.tree)
        elif isinstance(step, SolveStep):
            yield step.equation
        else:
            yield Comparison(step.comparison.left, step.comparison.relation, opened(step.comparison.right))


def _working(blocks: StepBlocks, steps: list[StepResult]) -> Iterator[Block]:
    """A mark on a step that prints nothing stands alone, where the step would."""
    order = blocks.result.calculation.method.steps
    position = {step.place: index for index, step in enumerate(order)}
    waiting = sorted(((position[n.about], n) for n in blocks.result.notes if n.about in position), key=lambda w: w[0])

    def marks_up_to(last: int) -> tuple[Paragraph, ...]:
        count = sum(index <= last for index, _note in waiting)
        return tuple(_mark(waiting.pop(0)[1], blocks.wording) for _count in range(count))

    after_a_value = False
    while steps:
        step = steps.pop(0)
        index = position[(step if isinstance(step, ShownStep) else step.step).place]
        if earlier := marks_up_to(index - 1):
            yield Group("step", earlier)
            after_a_value = False
        follower = steps[0] if steps and isinstance(steps[0], ShownStep) and steps[0].beside else None
        if follower and position[follower.place] != index + 1:
            follower = None  # the step that it belongs beside was left out
        right = blocks.of(steps.pop(0), narrow=True) if follower else ()
        left = blocks.of(step, narrow=bool(right))
        left += marks_up_to(index) if left else ()
        if left and right:
            yield Beside(left, right)
        elif left or right:
            is_bare_check = isinstance(step, CheckResult) and not isinstance(left[0], Paragraph)
            is_text = isinstance(step if left else follower, TextStep)
            yield Group("passage" if is_text else "step", left or right, follows=is_bare_check and after_a_value)
        if left or right:
            after_a_value = not isinstance(step, ShownStep | CheckResult)
    if rest := marks_up_to(len(order)):
        yield Group("step", rest)


def _mark(note: Note, wording: Wording) -> Paragraph:
    if note.level == "doubt":
        return Paragraph(wording.both(note.text), "doubt", "?")
    return Paragraph(wording.both(note.text), "warning" if note.warning else "accepted")


def _notes(result: CalculationResult, wording: Wording) -> Iterator[Block]:
    method, case = result.calculation.method, result.governing
    said = {case.filled(step.case.text) for step in case.steps if isinstance(step, ChooseResult) and step.case.text}
    remarks = [note.text for note in result.notes if not note.about and note.text not in said]
    blocks: list[Block] = []
    if remarks := remarks + list(map(case.filled, method.limits)):
        blocks += [Heading(2, wording.both(_("Notes"))), Items(tuple(map(wording.both, remarks)))]
    if method.source:
        blocks.append(Paragraph(wording.both(_("Source: {source}", source=method.source)), "faint"))
    if blocks:
        yield Group("notes", tuple(blocks))
