"""What the mark in a number such as 1.250 means in a table, and whether that is sure."""

import re
from collections.abc import Collection

from reporter.quantities.parsing import DecimalSign, is_ambiguous

_WITH_POINT = re.compile(r"-?(\d+\.\d\d?|0\.\d+)( .*)?")
_WITH_COMMA = re.compile(r"-?([\d.]+,\d+|\d{1,3}(\.\d{3}){2,})( .*)?")


def sign_of(separator: str | None, cells: Collection[str], of_spec: DecimalSign) -> tuple[DecimalSign, bool]:
    """The sign, and whether it is only assumed. A workbook has no separator, and only its text cells count."""
    points = any(map(_WITH_POINT.fullmatch, cells))
    commas = any(_WITH_COMMA.fullmatch(cell) and not is_ambiguous(cell) for cell in cells)
    if separator == ";":
        # It stands for the decimal comma. If only the cells or the spec speak against that, 1.875 is left unsettled.
        any_comma = any(re.fullmatch(r"-?[\d.]+,\d+( .*)?", cell) for cell in cells)
        sign: DecimalSign = None if (points or of_spec == ".") and not any_comma else ","
        return sign, of_spec == "." or (of_spec is None and (points or not commas))
    sign = None if separator == "," and of_spec == "," else of_spec
    return sign, commas if sign == "." else points and not commas
