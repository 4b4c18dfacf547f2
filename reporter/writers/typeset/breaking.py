"""Breaks an equation into lines that fit: at `=` first, then at `+` and `−`, then at `·`."""

from collections.abc import Iterator
from dataclasses import replace

from reporter.document.maths.items import (
    EQUALS,
    PLUS,
    TIMES,
    Amount,
    Big,
    Cases,
    Fenced,
    Gap,
    Identifier,
    Item,
    Lowered,
    Operator,
    Raised,
    Root,
    Row,
    Stack,
    Word,
    cut,
    rank_of,
)
from reporter.writers.typeset.boxes import width_of

_INDENT = 14.0


def _sign(text: str) -> Operator:
    return Operator(text, spacing="none")


def unfolded(row: Row, room: float, size: float, depth: int = 0) -> Row:
    """What is too wide for one line is written in a row, with parentheses, so that it can break."""

    def within(inner: Row, left: str = "(", right: str = ")") -> Row:
        return _sign(left), *unfolded(inner, room, size, depth + 1), _sign(right)

    def chunks(text: str) -> list[str]:
        step = max(1, int(room / size))
        return [text[at : at + step] for at in range(0, len(text), step)]

    items: list[Item] = []
    for item in row:
        if isinstance(item, Operator | Gap) or (isinstance(item, Word) and item.rank is not None):
            items.append(item if item.rank is None else replace(item, rank=item.rank + 3 * depth))
            continue
        if width_of((item,), size) <= room:
            items.append(item)
            continue
        match item:
            case Stack(above, below):
                items += (*within(above), Operator("/", TIMES + 3 * depth), *within(below))
            case Root(radicand, ""):
                items += (_sign("√"), *within(radicand))
            case Root(radicand, degree):
                items += (*within(radicand)[:-1], Raised((_sign(")"),), (Amount("1"), _sign("/"), Amount(degree))))
            case Fenced(inner, left, right):
                items += within(inner, left, right)
            case Raised(base, exponent):
                *most, last = unfolded(base, room - 40, size, depth)
                raised = Raised((last,), exponent)
                fits = width_of((raised,), size) <= room
                items += (*most, raised) if fits else (*most, last, _sign("^"), *within(exponent))
            case Big(body=body):
                items += (replace(item, body=(_sign("("),)), *within(body)[1:])
            case Lowered(base, index):
                *most, last = unfolded(base, room - 60, size, depth)
                items += (*most, Lowered((last,), index))
            case Cases(rows):
                between = Operator(";", EQUALS, "after")
                listed = (part for value, when in rows for part in (between, *value, Word(" ", PLUS), *when))
                items += within(tuple(listed)[1:], "{", "}")
            case Word(text):
                items += [Word(chunk) for chunk in chunks(text)]
            case Identifier(text, subscript, kind):
                items += [Identifier(chunk, "", kind) for chunk in chunks(text)]
                items += [Identifier("", chunk, kind) for chunk in chunks(subscript)]
            case Amount():
                items += [Amount(chunk, "", item.final) for chunk in chunks(item.text)]
    return tuple(items)


def _pieces(row: Row, room: float, size: float) -> Iterator[tuple[Row, bool]]:
    """Parts that fit, cut before the weakest operators. Each says whether it must begin a line."""
    if len(row) == 1 or width_of(row, size) <= room:
        yield row, False
        return
    weakest = min((rank for item in row[1:] if (rank := rank_of(item)) is not None), default=None)
    for index, part in enumerate(cut(row, lambda rank: rank == weakest)):
        parts = list(_pieces(part, room, size))
        yield parts[0][0], parts[0][1] or (weakest == EQUALS and len(parts) > 1 and index > 1)
        yield from parts[1:]


def lines_of(row: Row, room: float, size: float, slack: float = 0) -> list[tuple[Row, float]]:
    """Each line with its indent. Further lines hang under the first `=`. A fraction or a root may take the `slack`."""
    if width_of(row, size) <= room:
        return [(row, 0)]
    indent = width_of(row[: next((i for i, item in enumerate(row) if rank_of(item) == EQUALS), 0)], size)
    indent = indent if 0 < indent < room / 6 else _INDENT
    inner = room - indent - _INDENT
    lines: list[Row] = [()]
    used = 0.0
    for piece, begins in _pieces(unfolded(row, inner - 2 * size + slack, size), inner, size):
        width = width_of(piece, size)
        if lines[-1] and (begins or used + width > room):
            lines.append(())
            used = _hang(piece, indent)
        lines[-1] += piece
        used += width
    return [(line, _hang(line, indent) if index else 0) for index, line in enumerate(lines)]


def _hang(line: Row, indent: float) -> float:
    return indent if rank_of(line[0]) == EQUALS else indent + _INDENT
