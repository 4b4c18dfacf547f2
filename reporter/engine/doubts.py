"""The doubts that apply to one run: those found in reading the method, and those about its inputs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from reporter.engine.formulas.lines import applies, holds
from reporter.engine.state import State
from reporter.formula.dimensions import kind_of_input
from reporter.formula.doubts import DECIMAL_SIGN, NOT_VARIED, PERCENT, REQUIREMENT, Doubt, Doubter
from reporter.formula.tree import Comparison, Condition, comparisons_of, condition_names, names, tests_of
from reporter.messages import Message, Place, _
from reporter.model.inputs import EnteredRows, Level
from reporter.model.method import Method, behind, checks_used, conditions_of, names_used, trees_of
from reporter.model.spelling import meant, nearly
from reporter.model.steps import CheckStep, FormulaStep, NamedStep, RequireStep, SolveStep, Step
from reporter.model.tables import ends_of
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE
from reporter.results.steps import CheckResult, ChooseResult, ColumnResult, LookupResult, RowResult, StepResult
from reporter.results.values import Given, Instead, Note

ACCEPTED = "doubt-accepted"


def of_inputs(given: Mapping[str, Given]) -> Iterator[Note]:
    for name, found in given.items():
        entries = found.entry.value.entries if isinstance(found.entry.value, EnteredRows) else [found.entry]
        own = [*(entry.doubt for entry in entries), *found.doubts, *islice(_assumed(e.value for e in entries), 1)]
        for doubt in dict.fromkeys(filter(None, own)):
            yield noted(doubt, found.input.label.symbol, name)


def of_texts(method: Method, state: State) -> Iterator[Note]:
    """A free text that just misses a condition's word makes it false, and may drop a check."""
    for name, words in method.words.items():
        cells = state.columns[name].cells if name in state.columns else [state.choices.get(name)]
        for typed in dict.fromkeys(cell for cell in cells if isinstance(cell, str) and not method.texts.get(name)):
            if word := nearly(typed, words):
                text = _("A condition asks for “{word}”, and “{typed}” does not count as that.", word=word, typed=typed)
                column = state.columns.get(name)
                mended = replace(column, cells=tuple(word if c == typed else c for c in cells)) if column else word
                yield Note("similar-word", text, "warning", instead=(Instead(name, mended, typed),))
            elif typed not in words and len(found := meant(typed, words)) == 1 and found[0] in cells:
                text = _(
                    "The rows have both “{word}” and “{typed}”, and a condition takes them as one.",
                    word=found[0],
                    typed=typed,
                )
                yield Note("similar-word", text, "warning")


def of_step(
    step: Step, result: StepResult | None, state: State, method: Method, given: Mapping[str, Given]
) -> Iterator[Note]:
    def applying(doubts: Iterable[Doubt], subject: object) -> Iterator[Note]:
        for doubt in dict.fromkeys(doubts):
            if applies(state, doubt):
                yield unless_accepted(noted(doubt, subject, step.place), step.accepted)

    if step.when_doubts:  # a faulty condition may be why the step was left out
        yield from applying(step.when_doubts, _condition(step.when, method))
    if isinstance(step, RequireStep):
        yield from applying([*step.doubts, *_unchecked(step, state, method, given)], subject_of(step, method))
    if not result or (isinstance(result, CheckResult) and result.passed is None):
        return
    found = [*step.doubts, *_of_result(result), *_as_shares(step, method, given)]
    found += _not_varied(step, method, given) if isinstance(step, SolveStep) else ()
    for table, index in (method.table_columns[name] for name in names_used(step) if name in method.table_columns):
        found += islice(_assumed(row[index] for row in table.rows), 1)
    yield from applying(found, subject_of(step, method))


def subject_of(step: Step, method: Method) -> object:
    if isinstance(step, RequireStep):
        return _condition(step.condition, method)
    named = step.label.symbol if isinstance(step, NamedStep) else step.text if isinstance(step, CheckStep) else None
    return named or _("Chart")


def _of_result(result: StepResult | None) -> Iterator[Doubt]:
    match result:
        case ChooseResult(step, case):
            yield from (doubt for asked in step.cases[: step.cases.index(case) + 1] for doubt in asked.when_doubts)
            yield from case.doubts
        case LookupResult() | RowResult():
            yield from _assumed(ends_of(head for taken in result.taken for head in taken.cells))
            yield from _assumed(result.step.table.rows[row][column] for row, column in result.cells)
        case ColumnResult():
            yield from dict.fromkeys(doubt for row in result.rows for doubt in _of_result(row))


def _as_shares(step: Step, method: Method, given: Mapping[str, Given]) -> Iterator[Doubt]:
    """An input that was a bare number when the step was read may get a value in % later."""
    typed = {name: own.typed.unit for name, own in given.items() if own.typed and own.typed.unit.is_share}
    shares = {name: unit for name, unit in typed.items() if name in names_used(step) and method.kinds[name].bare}
    if not shares or (isinstance(step, FormulaStep) and step.numbers_in is not None):
        return
    doubter = Doubter({**method.kinds, **{n: kind_of_input(u) for n, u in shares.items()}}, {**method.units, **shares})
    tests = [test for condition in conditions_of(step) for test in comparisons_of(condition)]
    tests += [step.comparison] if isinstance(step, CheckStep) else []
    found = [d for t in tests if t.left.is_plain and t.right.is_plain for d in doubter.alike((t.left, t.right))]
    found += (doubt for tree in trees_of(step) if tree.is_plain for doubt in doubter.within(tree, ONE))
    yield from (doubt for doubt in found if doubt.code == PERCENT)


def _not_varied(step: SolveStep, method: Method, given: Mapping[str, Given]) -> Iterator[Doubt]:
    """`vary` runs this calculation's steps again, but not an earlier one that rests on the same value."""
    if step.vary and step.vary in given:
        varied, used = given[step.vary], behind(method, names(step.equation.left, step.equation.right))
        fixed = [g for name, g in given.items() if name in used and g is not varied and g.lineage & varied.taken]
        if fixed:
            text = _(
                "{name} is varied, but these values of earlier calculations rest on it and stay as they are: {names}.",
                name=varied.input.label.symbol,
                names=tuple(found.input.label.symbol for found in fixed),
            )
            yield Doubt(NOT_VARIED, text)


def unless_accepted(note: Note, accepted: Sequence[str]) -> Note:
    if note.level != "doubt" or note.code not in accepted:
        return note
    return replace(note, code=ACCEPTED, text=_("Accepted by the author: {text}", text=note.text), level="note")


def _condition(condition: Condition | None, method: Method) -> Message:
    sides = [side for test in tests_of(condition) if isinstance(test, Comparison) for side in (test.left, test.right)]
    used = names(*sides) or [name for name in condition_names(condition) if name in method.labels]
    return _("Condition on {names}", names=tuple(method.labels[name].symbol for name in used) or "–")


def noted(doubt: Doubt, subject: object, about: Place | str) -> Note:
    return Note(doubt.code, _("{subject}: {text}", subject=subject, text=doubt.text), "doubt", about)


def _assumed(cells: Iterable[object]) -> Iterator[Doubt]:
    for cell in cells:
        if isinstance(cell, Quantity) and cell.read_from:
            text = _(
                "“{typed}” was read as {value}, but its table leaves the decimal sign open.",
                typed=cell.read_from,
                value=cell,
            )
            yield Doubt(DECIMAL_SIGN, text)


def _unchecked(step: RequireStep, state: State, method: Method, given: Mapping[str, Given]) -> Iterator[Doubt]:
    """A requirement that is about an input which was left out, or about nothing that was entered, may rest."""
    if None not in [holds(row, step.condition) for row in state.each_row(step.rows)]:
        return
    used = condition_names(step.condition)
    needed = behind(method, used, checks_used(step)) & method.inputs.keys()
    lacking = [name for name in method.inputs if name in needed and name not in given]
    entered = [name for name in needed & given.keys() if given[name].level < Level.PRODUCT]
    if any(method.inputs[name].optional for name in entered) or (entered and step.input not in lacking):
        lacking = lacking or [name for name in used if name in method.units and not state.exists(name)]
        text = _(
            "This requirement was not checked. There is no value for {names}.",
            names=tuple(method.labels[name].symbol for name in lacking) or "–",
        )
        yield Doubt(REQUIREMENT, text)
