"""Chooses the digits of printed lines, so that a pocket calculator gets the printed result from them."""

from dataclasses import replace
from fractions import Fraction

from reporter.engine.results import CheckResult, Line, Value
from reporter.formula.exact import evaluate, fraction, in_unit
from reporter.formula.tree import RELATIONS, Literal, Tree, substituted
from reporter.messages import Refusal
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Direction, Rounding, last_place, rounded
from reporter.quantities.units import ONE, read_unit

_EXTRA_DIGITS = (*range(1, 13), 15, 20, 30, 45)
_WORTH_THE_LAST_DIGIT = 2  # so many more digits are spent to hit the result exactly, not just within one unit
_DIRECTIONS: tuple[Direction, ...] = ("nearest", "up", "down")  # floor(3·x) with x = 1/3 needs 0.3334


def with_numbers(line: Line) -> Tree:
    """The line's formula with printed numbers for its names, each with as few digits as the result allows."""
    unit, printed = line.value.unit, line.value.printed
    place = last_place(printed.number, line.value.rounding)
    tolerance = Fraction(10) ** min(place, int(printed.digits.as_tuple().exponent) + printed.power)
    attempts = [(0, None), *((extra, direction) for direction in _DIRECTIONS for extra in _EXTRA_DIGITS)]
    close = None
    for index, (extra, direction) in enumerate(attempts):
        if close and index > _WORTH_THE_LAST_DIGIT:
            return close
        tree = _filled(line, extra, direction)
        try:
            result = evaluate(tree, {})
        except Refusal:  # rounding may have put a zero under a fraction bar
            continue
        number = fraction(result if line.numbers_in is not None else in_unit(result, unit))
        if abs(number - printed.number) < tolerance:
            if line.value.typed or rounded(number, line.value.rounding).number == printed.number:
                return tree
            close = close or tree
    return close or _filled(line, 12, "nearest")


def _filled(line: Line, extra: int, direction: Direction | None) -> Tree:
    def number(name: str) -> Tree:
        value = line.operands[name]
        rounding = direction and replace(value.rounding, direction=direction)
        if line.numbers_in and name in line.numbers_in:
            return Literal(replace(value.print(line.numbers_in[name], extra, rounding), unit=ONE))
        return Literal(value.print(value.work_unit or value.unit, extra, rounding))

    return substituted(line.tree, number)


def compared(check: CheckResult) -> tuple[Quantity | None, Quantity | None]:
    """Both sides as they are printed, with more digits where fewer would contradict the verdict."""
    unit = check.step.unit
    if check.passed is None or not check.actual or not check.limit:
        actual, limit = (line.value.print(unit) if line else None for line in (check.actual, check.limit))
        return actual, limit

    def side(value: Value, extra: int, directed: bool) -> Quantity:
        return value.print(unit, extra, None if directed else replace(value.rounding, direction="nearest"))

    for extra, directed in [(n, True) for n in range(10)] + [(n, False) for n in range(70)]:
        actual, limit = side(check.actual.value, extra, directed), side(check.limit.value, extra, directed)
        order = (actual.number > limit.number) - (actual.number < limit.number)
        if (order in RELATIONS[check.step.comparison.relation]) == check.passed:
            break
    return actual, limit


def percent(utilisation: Fraction) -> Quantity:
    return rounded(100 * utilisation, Rounding(decimals=0, direction="up"), read_unit("%"))
