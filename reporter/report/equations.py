"""The printed lines of a step: symbols = numbers with units = result, all from the one tree."""

from collections.abc import Mapping
from dataclasses import replace

from reporter.engine.check import UNNAMED
from reporter.engine.lines import compared, with_numbers
from reporter.engine.results import CheckResult, Line
from reporter.formula.tree import Call, Comparison, Literal, Name, Tree, ungrouped, walk
from reporter.language import Language, Span, Symbol
from reporter.quantities.rounding import Rounding
from reporter.quantities.units import read_unit
from reporter.report.notation import Notation, Result, Row, equation

_OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


def in_symbols(tree: Tree, symbols: Mapping[str, Symbol], language: Language) -> Row:
    return Notation(language, symbols).row(tree)


def relation_in_symbols(comparison: Comparison, symbols: Mapping[str, Symbol], language: Language) -> Row:
    left, right = (in_symbols(side, symbols, language) for side in (comparison.left, comparison.right))
    return equation(left, right, relation=comparison.relation)


def worked(line: Line, language: Language, final: bool = False) -> Row:
    value = line.value
    named = language.symbol(value.label.symbol) if value.label is not UNNAMED else ()
    symbols = in_symbols(line.tree, {name: operand.label.symbol for name, operand in line.operands.items()}, language)
    tree = with_numbers(line)
    numbers = Notation(language, None).row(tree)
    result = language.quantity(value.printed)
    radians: Row = ()
    if value.unit.pi and not value.unit.dimension.time and line.numbers_in is None and not _has_angle(tree):
        # A plain ratio is an angle in radians, which a calculator does not turn into degrees by itself.
        in_radians = replace(value, unit=read_unit("rad"), typed=None)
        radians = (
            Span(
                language.quantity(
                    in_radians.print(in_radians.unit, 1, Rounding(max(4, len(value.printed.digits.as_tuple().digits))))
                )
            ),
        )
    shown = [row for row in (symbols, numbers) if row != (Span(result),)]
    return equation(named, *shown, radians, (Result(result) if final else Span(result),))


def _has_angle(tree: Tree) -> bool:
    return any(
        (isinstance(node, Literal) and node.quantity.unit.angle) or (isinstance(node, Call) and node.function[0] == "a")
        for node in walk(tree)
    )


def needs_working(side: Line | None) -> bool:
    return side is not None and not isinstance(ungrouped(side.tree), Name | Literal)


def true_relation(check: CheckResult) -> str:
    relation = check.step.comparison.relation
    return relation if check.passed else _OPPOSITES[relation]


def comparison_in_numbers(check: CheckResult, language: Language) -> Row:
    actual, limit = compared(check)
    if check.passed is None or not actual or not limit:
        return ()
    sides = [(Span(language.quantity(side)),) for side in (actual, limit)]
    return (*sides[0], Span(f" {true_relation(check)} "), *sides[1])
