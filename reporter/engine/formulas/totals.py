"""A sum over rows, their smallest or largest value, or their number."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from reporter.engine.state import Lacking, gap_in
from reporter.formula.exact import evaluate, fraction, rational
from reporter.formula.tree import Call, Name, Sum, Total, Tree, substituted, ungrouped, walk
from reporter.messages import Refusal
from reporter.model.label import UNNAMED
from reporter.results.asides import Terms
from reporter.results.values import Line, Value

if TYPE_CHECKING:
    from reporter.engine.formulas.lines import Working

_MOST_IN_A_LINE = 8  # terms
_LONGEST_LINE = 24  # parts of all terms


def rows_of(node: Total, working: Working) -> list[Working]:
    state = working.state
    if (count := state.length(node.columns)) is None:
        raise Lacking(node.columns)
    return [working.within(state.at_row(row, node.columns)) for row in range(count)]


def line(node: Total, working: Working) -> Line:
    state, rows = working.state, rows_of(node, working)
    if node.function == "count":
        working.operands["§"] = count = Value(UNNAMED, rational(len(rows)), node.unit)
        return working.finished(count, Name("§"), node, stated=True)
    terms = []
    for number, row in enumerate(rows):
        try:
            terms.append(_term(node, row))
        except Lacking as missing:
            if gaps := [name for name in missing.names if name in state.columns]:
                raise gap_in(gaps[0], number) from None
            raise
        except Refusal as refusal:
            raise row.state.in_row(refusal, node.columns) from None
    size = len(terms) * sum(1 for _part in walk(node.inner))
    in_a_line = node.inner.is_plain and len(terms) <= _MOST_IN_A_LINE and size <= _LONGEST_LINE
    parts = []
    for number, term in enumerate(terms):
        own = term.operands if in_a_line else {"": term.value}
        working.operands |= {f"{name}§{number}": value for name, value in own.items()}
        parts.append(_renamed(term.tree, f"§{number}") if in_a_line else Name(f"§{number}"))
    tree = combined(node.function, parts)
    value = Value(UNNAMED, evaluate(tree, working.values), node.unit)
    total = working.finished(value, tree, node)
    if in_a_line:
        return total
    sizes = [fraction(term.value.exact) for term in terms] if node.function != "sum" else []
    deciding = sizes.index((min if node.function == "min" else max)(sizes)) if sizes else None
    columns = {name: state.columns[name] for name in node.columns if name in state.columns}
    return replace(
        total, before=(Terms(node.function, node.inner, columns, tuple(terms), total, deciding),), stated=True
    )


def _term(node: Total, row: Working) -> Line:
    found, inner = row.line(node.inner, node.unit), ungrouped(node.inner)
    return replace(found, value=found.operands[inner.name]) if isinstance(inner, Name) else found


def _renamed(tree: Tree, ending: str) -> Tree:
    return substituted(tree, lambda name: Name(name + ending))


def combined(function: str, terms: list[Tree]) -> Tree:
    if len(terms) == 1:
        return terms[0]
    return Sum(tuple((1, term) for term in terms)) if function == "sum" else Call(function, tuple(terms))
