"""One entry's value: typed, taken from elsewhere, worked out from a formula, or made of rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from reporter.engine.formulas.lines import applies, line_of
from reporter.engine.signs.extremes import LARGER_IN_SIZE, maxima, passes_over_along
from reporter.engine.state import State
from reporter.formula.exact import Exact, converted, exact, from_unit, in_unit, sign
from reporter.formula.tree import Name, loose_names
from reporter.messages import Message, Refusal, _, coded, fault, located
from reporter.model.inputs import (
    ChoiceInput,
    Derived,
    EnteredRows,
    Entry,
    Input,
    NumberInput,
    ProductInput,
    Reference,
    RowsInput,
    require_within,
)
from reporter.model.materials import NamedMaterial
from reporter.model.method import trees_passed
from reporter.model.products import Product, as_product
from reporter.model.spec import Calculation
from reporter.model.spelling import chosen
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import Unit
from reporter.results.outcome import CalculationResult, Outcome
from reporter.results.printed import needs_working
from reporter.results.values import Given, Line, Rows, Series, Value, names_of

NO_VALUE = "no-value-in-load-case"

# By id: an earlier calculation's number in the report, its result, and the one of its load cases that counts here.
Sources = Mapping[str, tuple[int, CalculationResult, Outcome]]


@dataclass(frozen=True)
class Surroundings:
    calculation: Calculation
    sources: Sources
    outer: State | None = None

    def state_for(self, derived: Derived, entry: Entry) -> State:
        if self.outer:
            return self.outer
        state = State(words=derived.words, symbols=derived.symbols)
        for name, reference in derived.references.items():
            case, own = self.source_of(reference, entry), reference.name
            if own in case.values:
                label = replace(case.values[own].label, symbol=derived.symbols[name])
                state.values[name] = replace(case.values[own], label=label)
            state.choices.update({name: case.choices[own]} if own in case.choices else {})
            state.columns |= {name: case.columns[own]} if own in case.columns else {}
            state.rows |= {name: case.rows[own]} if own in case.rows else {}
        return state

    def source_of(self, reference: Reference, entry: Entry) -> Outcome:
        """It is an error if no load case has the value, unless a row was looked for in vain."""
        _number, result, source = self.sources[reference.calculation]
        if source.content(reference.name) is None and all(
            case.content(reference.name) is None for case in result.cases
        ):
            unselected = any(not found.chosen for found in source.selections.values())
            if not (unselected or reference.optional) and not any(note.code == NO_VALUE for note in source.notes):
                cause = coded(
                    "no-value",
                    "“{name}” has no value “{value}”: a check there failed, an optional input is missing, "
                    "or its step was left out.",
                    name=reference.calculation,
                    value=reference.name,
                )
                raise fault(entry.place, cause)
        return source

    def origin(self, reference: Reference) -> Message:
        number, result, _case = self.sources[reference.calculation]
        method = result.calculation.method
        if reference.name in method.texts and method.labels[reference.name].text:  # its name is no symbol
            return _("Calculation {number}", number=number)
        return _("Calculation {number}, {symbol}", number=number, symbol=method.labels[reference.name].symbol)


def is_left_out(entry: Entry, outer: State) -> bool:
    """Whether it only passes on an input that was not given."""
    tree = entry.value.tree if isinstance(entry.value, Derived) else None
    return isinstance(tree, Name) and tree.name in outer.left_out


def from_product(declared: Input, entry: Entry, product: Product) -> Given | None:
    return _typed(declared, entry, _("Product {name}", name=product.name))


def given_for(declared: Input, entry: Entry, around: Surroundings, origin: Message) -> Given | None:
    """None if it needs a value that does not exist in this load case."""
    match entry.value:
        case Reference(_, name) as reference:
            assert isinstance(declared, NumberInput)
            found = around.source_of(reference, entry).values.get(name)
            with located(entry.place):
                return (
                    Given(declared, _handed_over(declared, found), entry, around.origin(reference)) if found else None
                )
        case Derived() as derived:
            with located(entry.place):
                return _derived(declared, entry, derived, around.state_for(derived, entry), around)
        case EnteredRows() as rows:
            assert isinstance(declared, RowsInput)
            return _rows(declared, entry, rows, around, origin)
    return _typed(declared, entry, origin)


def _typed(declared: Input, entry: Entry, origin: Message) -> Given:
    match entry.value:
        case Quantity() as typed:
            assert isinstance(declared, NumberInput)
            return Given(declared, typed_value(declared, typed), entry, origin)
        case NamedMaterial(name) | Product(name) | str(name):
            return Given(declared, name, entry, origin)
    raise AssertionError("`auto` is replaced before the inputs are gathered")


def _handed_over(declared: NumberInput, found: Value) -> Value:
    if declared.bounds:
        require_within(declared, found.print(found.unit, extra=40, rounding=Rounding()))
    value = value_for(declared, converted(found.exact, found.unit, declared.unit), found.typed)
    if found.unit.factor == declared.unit.factor and not turn_power(found.unit, declared.unit):
        return replace(value, rounding=found.rounding)
    return value


def _derived(declared: Input, entry: Entry, derived: Derived, state: State, around: Surroundings) -> Given | None:
    tree, numbers = derived.tree, sorted({around.sources[r.calculation][0] for r in derived.references.values()})
    origin = _("Formula below, from calculation {number}", number=numbers[0]) if numbers else _("Formula below")
    if len(numbers) > 1:
        origin = _("Formula below, from calculations {numbers}", numbers=tuple(numbers))
    if isinstance(tree, Name):
        reference = derived.references.get(tree.name)
        origin = around.origin(reference) if reference else _("Taken from {symbol}", symbol=derived.symbols[tree.name])
        origin = _("Taken from above") if not reference and tree.name in state.choices else origin
    if isinstance(declared, NumberInput):
        if not (line := line_of(state, tree, derived.unit, declared.label)):
            return None
        value = _handed_over(declared, line.operands[tree.name] if isinstance(tree, Name) else line.value)
        doubts = tuple(doubt for doubt in derived.doubts if applies(state, doubt))
        others = (own for case in around.calculation.cases for e in case.entries.values() for own in trees_passed(e))
        doubts += (LARGER_IN_SIZE,) if any(passes_over_along(node, state) for node in maxima([tree], others)) else ()
        return Given(declared, value, entry, origin, lines=(line,) if needs_working(line) else (), doubts=doubts)
    assert isinstance(tree, Name)
    if isinstance(declared, ProductInput) and tree.name in state.rows:
        taken = replace(entry, value=state.rows[tree.name])
    elif tree.name not in state.choices:
        return None
    elif isinstance(declared, ChoiceInput):
        text = state.choices[tree.name]
        taken = replace(entry, value=chosen(text, declared.choices) if declared.choices else text)
    else:  # a material's name is read as a catalogue's cell is
        row = as_product("", {declared.name: state.choices[tree.name]}, entry.place)
        taken = replace(around.calculation.row_of(row)[declared.name], level=entry.level)
    return replace(_typed(declared, taken, origin), source=entry, row=state.rows.get(tree.name))


def _rows(declared: RowsInput, entry: Entry, rows: EnteredRows, around: Surroundings, origin: Message) -> Given | None:
    found: dict[str, list[Given | None]] = {}
    sources: dict[str, Series] = {}  # the columns from elsewhere that give these
    for name, cells in rows.columns.items():
        column = declared.columns[name]
        if isinstance(cells, tuple):
            found[name] = [given_for(column, cell, around, origin) if cell else None for cell in cells]
            if any(cell and not given for cell, given in zip(cells, found[name], strict=True)):
                return None
        elif name not in rows.alike and isinstance(cells.value, Derived):
            with located(cells.place):
                found[name], used = _column(column, cells, cells.value, around)
            sources |= used
            if not any(found[name]):
                del found[name]
                if not (column.optional and name not in declared.defaults):
                    return None
    if not found:
        return None
    lengths = State(columns={n: Series(declared.label, Unit(), (None,) * len(cells)) for n, cells in found.items()})
    with located(entry.place):
        count = lengths.length(found) or 0
        State(columns=sources).length(sources)
    for name, cells in rows.columns.items():
        if name in rows.alike and not isinstance(cells, tuple):
            if not (same := given_for(declared.columns[name], cells, around, origin)):
                return None
            found[name] = [same, *[replace(same, lines=())] * (count - 1)]
    for name, default in declared.defaults.items():
        stands_in = _typed(declared.columns[name], default, origin)
        found[name] = [cell or stands_in for cell in found.get(name, [None] * count)]
    texts = (found[n] for n, column in declared.columns.items() if isinstance(column, ChoiceInput) and n in found)
    names = names_of(sources.values()) or tuple(str(cell.value) if cell else "–" for cell in next(texts, ()))

    def series(name: str, column: NumberInput | ChoiceInput) -> Series:
        default = declared.defaults.get(name)
        defaulted = frozenset(row for row, cell in enumerate(found[name]) if cell and cell.entry is default)
        unit = column.unit if isinstance(column, NumberInput) else Unit()
        return Series(column.label, unit, tuple(map(_cell, found[name])), names, defaulted=defaulted)

    columns = {name: series(name, column) for name, column in declared.columns.items() if name in found}
    given = [cell for cells in found.values() for cell in cells if cell]
    whole = {
        name: cell.origin
        for name, cells in rows.columns.items()
        if name in found and not isinstance(cells, tuple) and (cell := found[name][0])
    }
    return Given(
        declared,
        Rows(columns),
        entry,
        next(iter(whole.values()), origin),
        column_origins=whole,
        lines=tuple(
            _numbered(cell, row) for cells in found.values() for row, cell in enumerate(cells) if cell and cell.lines
        ),
        doubts=tuple(dict.fromkeys(doubt for cell in given for doubt in cell.doubts)),
        origins={
            (n, row): c.origin
            for n, cells in found.items()
            for row, c in enumerate(cells)
            if c and not whole and c.origin is not origin and not c.lines
        },
    )


def _cell(given: Given | None) -> Value | str | None:
    return given.value if given and not isinstance(given.value, Rows) else None


def _numbered(cell: Given, row: int) -> Line:
    [line] = cell.lines
    return replace(line, value=replace(line.value, label=line.value.label.in_row(row)))


def _column(
    declared: Input, entry: Entry, derived: Derived, around: Surroundings
) -> tuple[list[Given | None], dict[str, Series]]:
    state = around.state_for(derived, entry)
    columns = [name for name in loose_names(derived.tree) if name in state.columns]
    found = []
    for row in (state.at_row(number, columns) for number in range(state.length(columns) or 0)):
        try:
            found.append(_derived(declared, entry, derived, row, around))
        except Refusal as refusal:
            raise row.in_row(refusal, columns) from None
    return found, {name: state.columns[name] for name in columns}


def typed_value(declared: NumberInput, typed: Quantity) -> Value:
    return value_for(declared, converted(exact(typed), typed.unit, declared.unit), typed)


def value_for(declared: NumberInput, value: Exact, typed: Quantity | None = None) -> Value:
    if declared.magnitude and sign(number := in_unit(value, declared.unit)) < 0:
        value, typed = from_unit(-number, declared.unit), typed and replace(typed, digits=typed.digits.copy_abs())
        return replace(value_for(declared, value, typed), was_negative=True)
    return Value(declared.label, value, declared.unit, typed=typed, work_unit=declared.line_unit)
