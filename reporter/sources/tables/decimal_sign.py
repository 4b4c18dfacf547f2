"""What the mark in a number such as 1.250 means in a table, and whether that is sure."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from reporter.quantities.parsing import DecimalSign, is_ambiguous

_WITH_POINT = re.compile(r"-?(\d+\.\d\d?|0\.\d+)( .*)?")
_WITH_COMMA = re.compile(r"-?([\d.]+,\d+|\d{1,3}(\.\d{3}){2,})( .*)?")


class Column(NamedTuple):
    has_unit: bool
    cells: Collection[str]


def sign_of(separator: str | None, columns: Sequence[Column], of_spec: DecimalSign) -> tuple[DecimalSign, bool]:
    """The sign, and whether it is only assumed. A workbook has no separator, and only its text cells count.

    Any cell can speak against a sign. To settle one it must be a quantity, since 12,13 may be two pages.
    """
    cells = [cell for column in columns for cell in column.cells]
    points = any(map(_WITH_POINT.fullmatch, cells))
    commas = any(_WITH_COMMA.fullmatch(cell) and not is_ambiguous(cell) for cell in cells)
    if separator == ";":
        # It stands for the decimal comma. If only the cells or the spec speak against that, 1.875 is left unsettled.
        any_comma = any(re.fullmatch(r"-?[\d.]+,\d+( .*)?", cell) for cell in cells)
        sign: DecimalSign = None if (points or of_spec == ".") and not any_comma else ","
        return sign, of_spec == "." or (of_spec is None and (points or not any(map(_shows_comma, columns))))
    sign = None if separator == "," and of_spec == "," else of_spec
    return sign, commas if sign == "." else points and not commas


def _shows_comma(column: Column) -> bool:
    found = [match for cell in column.cells if (match := _WITH_COMMA.fullmatch(cell)) and not is_ambiguous(cell)]
    return bool(found) and (column.has_unit or any(own[3] for own in found) or any(map(is_ambiguous, column.cells)))
