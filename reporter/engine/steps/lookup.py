"""A value from a table: looked up, or interpolated along any of its keys. Nothing is extrapolated."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from reporter.engine.state import State, cell_value
from reporter.engine.steps.select import take_row
from reporter.formula.exact import converted, evaluate, exact
from reporter.formula.explicit import times_two_pi
from reporter.formula.parser import parse_formula
from reporter.formula.tree import Name
from reporter.language import Symbol
from reporter.messages import Message, Refusal, Text, coded, suggestion
from reporter.model.label import Label
from reporter.model.spelling import meant
from reporter.model.steps import Key, LookupStep, RowStep, TableStep
from reporter.model.tables import Band, Head
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.results.steps import LookupResult, RowResult, Taken
from reporter.results.values import Line, Value

Cells = list[tuple[tuple[Head, ...], int, int]]

_LINEAR = parse_formula("y1 + (y2 - y1)*((x - x1)/(x2 - x1))")


class _Outside(Exception):
    def __init__(self, hint: Message | None = None) -> None:
        self.hint = hint


@dataclass
class _Search:
    step: LookupStep
    asked: list[Value | str]
    taken: dict[str, Taken] = field(default_factory=dict)
    used: list[tuple[int, int]] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    def value(self, cells: Cells, order: list[int], index: str = "") -> Value:
        """Narrow the cells by each key in turn. `index` tells the neighbours apart in print: K_12."""
        step = self.step
        if not order:
            _keys, row, column = cells[0]
            cell = step.table.rows[row][column]
            if not isinstance(cell, Quantity):
                raise _Outside
            self.used.append((row, column))
            return Value(_indexed(step.column.label, index), exact(cell), cell.unit, typed=cell)
        at, *rest = order
        key, asked = step.keys[at], self.asked[at]
        heads, groups = _narrowed(cells, at, key, asked)
        self.taken.setdefault(key.column.name, Taken(key, asked, heads))
        if len(groups) == 1:
            return self.value(groups[0], rest, index)
        assert isinstance(asked, Value)
        unit = key.column.unit
        operands = {"x": replace(asked, exact=converted(asked.exact, asked.unit, unit), unit=unit, work_unit=None)}
        if unit.factor != asked.unit.factor or turn_power(asked.unit, unit):
            operands["x"] = replace(operands["x"], rounding=replace(asked.rounding, decimals=None))
        for number, head, group in zip("12", heads, groups, strict=True):
            assert isinstance(head, Quantity)
            operands[f"x{number}"] = Value(_indexed(asked.label, number), exact(head), head.unit, typed=head)
            operands[f"y{number}"] = self.value(group, rest, index + number)
        result = evaluate(_LINEAR, {name: operand.exact for name, operand in operands.items()})
        self.lines.append(Line(Value(_indexed(step.column.label, index), result, step.column.unit), _LINEAR, operands))
        return self.lines[-1].value


def _narrowed(cells: Cells, at: int, key: Key, asked: Value | str) -> tuple[tuple[Head, ...], list[Cells]]:
    heads = _neighbours(key, asked, {id(cell[0][at]): cell[0][at] for cell in cells}.values())
    return heads, [[cell for cell in cells if _size(cell[0][at]) == _size(head)] for head in heads]


def _asked(step: TableStep, state: State) -> list[Value | str] | None:
    asked = [found for key in step.keys if (found := state.values.get(key.name) or state.choices.get(key.name))]
    return asked if len(asked) == len(step.keys) else None


def _outside_of(step: TableStep, outside: _Outside) -> Refusal:
    cause = coded(
        "outside-table", "The table “{title}” has no value here, and nothing is extrapolated.", title=step.table.title
    )
    return Refusal(cause, outside.hint)


def run_row(step: RowStep, state: State, labels: Mapping[str, Label]) -> RowResult | None:
    if (asked := _asked(step, state)) is None:
        return None
    cells, taken = list(step.cells), []
    try:
        for at, (key, value) in enumerate(zip(step.keys, asked, strict=True)):
            heads, [cells] = _narrowed(cells, at, key, value)
            taken.append(Taken(key, value, heads))
        row = cells[0][1]
        found = {name: cell_value(step.table.rows[row][index], labels[name]) for name, index in step.gives.items()}
        if not any(found.values()):
            raise _Outside
    except _Outside as outside:
        if step.optional:
            return RowResult(step)
        raise _outside_of(step, outside) from None
    if isinstance(text := found.get(step.name), str):
        state.choices[step.name] = text
    else:
        take_row(state, step.name, found, step.table.row_names[row] if step.table.row_names else None, step.place)
    used = tuple((row, index) for index in step.gives.values())
    return RowResult(step, tuple(taken), used)


def run_lookup(step: LookupStep, state: State) -> LookupResult | None:
    if (asked := _asked(step, state)) is None:
        return None
    search = _Search(step, asked)
    # Exact keys first, and interpolation last. Of two interpolations, the first that is written is done first.
    order = [at for at, key in enumerate(step.keys) if key.match != "interpolate"]
    order += [at for at, key in reversed(list(enumerate(step.keys))) if key.match == "interpolate"]
    try:
        found = search.value(list(step.cells), order)
    except _Outside as outside:
        if step.optional:
            return LookupResult(step, None)
        raise _outside_of(step, outside) from None
    exact_value = converted(found.exact, found.unit, step.unit)
    value = Value(
        step.label, exact_value, step.unit, step.rounding or Rounding(), None if step.rounding else found.typed
    )
    if turns := turn_power(found.unit, step.unit):
        lines = [*search.lines, Line(value, times_two_pi(Name("y"), turns), {"y": found})]
    else:
        lines = [*search.lines[:-1], *(replace(line, value=value) for line in search.lines[-1:])]
    taken = tuple(search.taken[key.column.name] for key in step.keys)
    return LookupResult(step, value, taken, tuple(search.used), tuple(lines))


def _size(head: Head) -> Fraction | str | Band:
    return head.number if isinstance(head, Quantity) else head


def _neighbours(key: Key, asked: Value | str, heads: Collection[Head]) -> tuple[Head, ...]:
    if isinstance(asked, str) or any(isinstance(head, str) for head in heads):
        words = [head for head in heads if not isinstance(head, Band)]
        return (_named(asked if isinstance(asked, str) else asked.printed.positional, words),)
    wanted = asked.number(key.column.unit)
    if key.ends:
        bands = list(dict.fromkeys(head for head in heads if isinstance(head, Band) and head.holds(wanted)))
        if len(bands) > 1:
            raise Refusal(coded("duplicate", "Two bands of the table hold for {value}.", value=asked.printed))
        if not bands:
            raise _Outside
        return (bands[0],)
    if same := [head for head in heads if _size(head) == wanted]:
        return (min(same, key=str),)
    if key.match == "exact":
        raise _Outside
    numbers = sorted((head for head in heads if isinstance(head, Quantity)), key=lambda head: (head.number, str(head)))
    below, above = (
        [head for head in numbers if head.number < wanted],
        [head for head in numbers if head.number > wanted],
    )
    if not below or not above:
        raise _Outside
    return {"next-lower": (below[-1],), "next-higher": (above[0],)}.get(key.match, (below[-1], above[0]))


def _named(asked: str, heads: Collection[Quantity | str]) -> Quantity | str:
    by_text = {head if isinstance(head, str) else head.positional: head for head in heads}
    found = meant(asked, by_text)
    if len(found) > 1:
        raise Refusal(
            coded(
                "ambiguous-text",
                "“{text}” could mean any of {names}. Write it as the table does.",
                text=asked,
                names=tuple(found),
            )
        )
    if not found:
        raise _Outside(suggestion(asked, by_text))
    return by_text[found[0]]


def _indexed(label: Label, index: str) -> Label:
    written = label.symbol.written
    if not index or label.symbol.further:
        return label.unindexed.indexed(index) if index else label
    variants = tuple(
        (code, f"{text}({index})" if "_" in text else f"{text}_{index}") for code, text in written.variants
    )
    return Label(Symbol(Text(variants, written.translated)))
