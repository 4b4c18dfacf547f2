"""The printed lines of a step: symbols = numbers with units = result, all from the one tree."""

from collections.abc import Mapping

from reporter.engine.check import UNNAMED
from reporter.engine.lines import compared, working
from reporter.engine.results import CheckResult, Line
from reporter.formula.tree import Comparison, Tree
from reporter.language import Language, Span, Symbol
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
    found = working(line)
    numbers = Notation(language, None).row(found.numbers)
    own: Row = (Span(language.quantity(found.own)),) if found.own else ()
    result = language.quantity(value.printed)
    shown = [row for row in (symbols, numbers, own) if row != (Span(result),)]
    return equation(named, *shown, (Result(result) if final else Span(result),))


def true_relation(check: CheckResult) -> str:
    relation = check.step.comparison.relation
    return relation if check.passed else _OPPOSITES[relation]


def comparison_in_numbers(check: CheckResult, language: Language) -> Row:
    actual, limit = compared(check)
    if check.passed is None or not actual or not limit:
        return ()
    sides = [(Span(language.quantity(side)),) for side in (actual, limit)]
    return (*sides[0], Span(f" {true_relation(check)} "), *sides[1])
