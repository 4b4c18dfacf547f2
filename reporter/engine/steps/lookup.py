"""A value from a table: looked up, or interpolated along any of its keys. Nothing is extrapolated."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from fractions import Fraction

from reporter.engine.state import State
from reporter.formula.exact import converted, evaluate, exact
from reporter.formula.explicit import times_two_pi
from reporter.formula.parser import parse_formula
from reporter.formula.tree import Name
from reporter.language import Symbol
from reporter.messages import Message, Refusal, Text, coded, suggestion
from reporter.model.label import Label
from reporter.model.spelling import meant
from reporter.model.steps import Key, LookupStep
from reporter.quantities.quantity import Quantity, turn_power
from reporter.quantities.rounding import Rounding
from reporter.results.steps import LookupResult, Taken
from reporter.results.values import Line, Value

Cells = list[tuple[tuple[Quantity | str, ...], int, int]]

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
        heads = _neighbours(key, asked, {id(cell[0][at]): cell[0][at] for cell in cells}.values())
        self.taken.setdefault(key.column.name, Taken(key, asked, heads))
        groups = [[cell for cell in cells if _size(cell[0][at]) == _size(head)] for head in heads]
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


def run_lookup(step: LookupStep, state: State) -> LookupResult | None:
    asked = [state.values.get(key.name) or state.choices.get(key.name) for key in step.keys]
    if None in asked:
        return None
    search = _Search(step, [value for value in asked if value is not None])
    # Exact keys first, and interpolation last. Of two interpolations, the first that is written is done first.
    order = [at for at, key in enumerate(step.keys) if key.match != "interpolate"]
    order += [at for at, key in reversed(list(enumerate(step.keys))) if key.match == "interpolate"]
    try:
        found = search.value(list(step.cells), order)
    except _Outside as outside:
        if step.optional:
            return LookupResult(step, None)
        raise Refusal(
            coded(
                "outside-table",
                "The table “{title}” has no value here, and nothing is extrapolated.",
                title=step.table.title,
            ),
            outside.hint,
        ) from None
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


def _size(head: Quantity | str) -> Fraction | str:
    return head.number if isinstance(head, Quantity) else head


def _neighbours(key: Key, asked: Value | str, heads: Collection[Quantity | str]) -> tuple[Quantity | str, ...]:
    if isinstance(asked, str) or any(isinstance(head, str) for head in heads):
        return (_named(asked if isinstance(asked, str) else asked.printed.positional, heads),)
    wanted = asked.number(key.column.unit)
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
    if not index:
        return label
    variants = tuple(
        (code, f"{text}({index})" if "_" in text else f"{text}_{index}") for code, text in written.variants
    )
    return Label(Symbol(Text(variants, written.translated)))
