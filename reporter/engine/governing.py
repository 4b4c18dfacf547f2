"""Which of a calculation's load cases is written out."""

from collections.abc import Sequence
from fractions import Fraction

from reporter.formula.exact import fraction
from reporter.model.method import Method
from reporter.results.outcome import Outcome


def governing(cases: Sequence[Outcome], method: Method) -> Outcome:
    """A failing case, then the highest utilisation, then the least margin, then the largest result."""
    if len(cases) == 1:
        return cases[0]
    scales: dict[str, Fraction] = {}  # so that the margins of unlike checks can be compared
    for check in (check for case in cases for check in case.checks):
        sizes = [abs(fraction(side.value.exact)) for side in (check.actual, check.limit) if side]
        scales[check.name] = max([scales.get(check.name, Fraction(0)), *sizes])

    def severity(case: Outcome) -> tuple[bool, Fraction, list[Fraction], list[Fraction]]:
        shortfalls = [
            -check.margin / (scales[check.name] or 1)
            for check in case.checks
            if check.margin is not None and not check.utilisation
        ]
        demands = [check.demand for check in case.checks if check.passed is None]
        sizes = [  # of a maximum, which is rounded down, the smallest is the worst
            -abs(value.number(step.unit)) if value.rounding.direction == "down" else abs(value.number(step.unit))
            for step in method.finals
            if (value := case.values.get(step.name))
        ]
        shortfalls.sort(reverse=True)
        return case.verdict == "fail", case.utilisation or Fraction(0), shortfalls, sizes + demands

    return max(cases, key=severity)
