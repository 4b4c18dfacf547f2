"""The table of a calculation's given values, each with its origin."""

from reporter.document.blocks import Cell, Table, TableRow
from reporter.document.wording import Wording
from reporter.language import Sayable, joined
from reporter.messages import Text
from reporter.model.inputs import ChoiceInput, NumberInput
from reporter.model.products import Product
from reporter.quantities.quantity import Quantity
from reporter.results.outcome import CalculationResult
from reporter.results.values import Given, Value


def given_table(result: CalculationResult, wording: Wording) -> Table:
    doubted = {note.about for note in result.doubts}
    rows = [
        TableRow((*_cells(given, wording), wording.cell(given.origin, "origin")), "doubted" if name in doubted else "")
        for name, given in result.governing.given.items()
    ]
    return Table("given", tuple(rows))


def _cells(given: Given, wording: Wording) -> tuple[Cell, ...]:
    """Symbol, meaning, value and unit."""
    declared, value = given.input, given.value
    if not isinstance(value, Value):
        return Cell((), "name"), wording.cell(_meaning(given)), wording.cell(worded(given), "number"), Cell((), "unit")
    assert isinstance(declared, NumberInput)
    shown = value.print(declared.line_unit)
    number: Sayable = Quantity(shown.digits, power=shown.power)
    if (typed := given.typed) and wording.language.quantity(typed) != wording.language.quantity(shown):
        negative = declared.magnitude and typed.digits < 0
        number = joined("|", typed, "| = ", number) if negative else joined(typed, " = ", number)
    return (
        wording.number_cell(declared.label.symbol, "name"),
        wording.cell(declared.label.text or ""),
        wording.number_cell(number),
        wording.number_cell(shown.unit, "unit"),
    )


def _meaning(given: Given) -> Sayable:
    text = given.input.label.text or given.input.name
    if not isinstance(product := given.entry.value, Product):
        return text
    if "description" in product.cells:
        text = Text((("", product.cells["description"].text),), product.catalogue.built_in)
    return joined(text, " (", product.maker, ")") if product.maker else text


def worded(given: Given) -> Sayable:
    choices = given.input.choices if isinstance(given.input, ChoiceInput) else {}
    return given.value.printed if isinstance(given.value, Value) else choices.get(given.value, given.value)
