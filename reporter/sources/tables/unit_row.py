"""Tells a row of units, right under a table's header, from its first entry."""

import re
from collections.abc import Iterable, Sequence

from reporter.messages import Refusal
from reporter.quantities.parsing import starts_with_number
from reporter.quantities.units import as_force, read_unit

_MARKED = re.compile(r"\[(.*)\]|\((.*)\)|in (.+)", re.DOTALL)
_NONE = ("", "-", "–", "—")
_SAMPLED = 50


def units_in(row: Sequence[str], header: Sequence[str], below: Sequence[Sequence[str]]) -> list[str] | None:
    """It holds no number, at least one known unit, and words only in brackets or over numbers.

    A word that is no unit, such as “pcs”, counts as one. So it is refused if its column is read.
    """
    units, has_unit = [], False
    for index, cell in enumerate(row):
        text = unmarked(cell)
        marked = text != cell
        if text in _NONE or [cell] == list(header[index : index + 1]):  # a heading may be merged down
            units.append("")
            continue
        known = is_unit(text) and (marked or text != "1")
        filled = [own[index] for own in below[:_SAMPLED] if index < len(own) and own[index] not in _NONE]
        filled = [own for own in filled if not own.startswith(("#", "="))]  # errors
        over_numbers = bool(filled) and 2 * sum(map(starts_with_number, filled)) >= len(filled)
        if (starts_with_number(text) and not known) or not (marked or over_numbers or not filled):
            return None
        units.append(text)
        has_unit = has_unit or (known and (marked or over_numbers))
    return units if has_unit else None


def unmarked(cell: str) -> str:
    """Without the brackets or the “in” that mark a unit."""
    marked = _MARKED.fullmatch(cell)
    return "".join(filter(None, marked.groups())).strip() if marked else cell


def is_unit(text: str) -> bool:
    try:
        read_unit(text)
    except Refusal:
        return False
    return True


def holds_units(cells: Iterable[str]) -> bool:
    filled = {cell for cell in cells if cell not in _NONE}
    return bool(filled) and all(is_unit(cell) and cell != "1" for cell in filled)


def contradict(typed: str, other: str) -> bool:
    """What stands in a heading's brackets need not be a unit: “Length (min)”."""
    if not (is_unit(typed) and is_unit(other)):
        return False
    one, two = read_unit(typed), read_unit(other)
    one, two = as_force(one, two.dimension), as_force(two, one.dimension)
    sizes = {(unit.factor, unit.pi, unit.zero) for unit in (one, two)}
    return bool(two.text) and one.dimension == two.dimension and len(sizes) > 1
