"""Tells the rows of a table that are no entries: totals and footnotes."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from reporter.messages import Refusal
from reporter.quantities.parsing import read_quantity
from reporter.sources.tables.grid import Grid, NumberCell, Row

_WORD = (
    r"(?:grand|sub|zwischen|gesamt|end|teil|del|mezi|väli|loppu|kokonais)?[ -]?"
    r"(?:totals?|totalt|sum|summe|summa|ergebnis|součet)|gesamt|insgesamt|sammanlagt|celkem|celkový|yhteensä|kaikki|σ|∑"
)
_AVERAGE = r"average|mean|mittelwert|durchschnitt|medelvärde|medel|průměr|keskiarvo"
_ONLY_WORDS = re.compile(rf"(?:(?:{_WORD}|{_AVERAGE})[\s:.=]*)+")
_HAS_WORD = re.compile(rf"(?<!\w)(?:{_WORD})(?!\w)")
_MONEY = re.compile(r"[€$£]|,-$|\b(EUR|SEK|CZK|CHF|USD|kr|Kč|Stk|Stück|st|ks|kpl|pcs)\b\.?")
_MARKED = re.compile(
    r"[\W_]+$|[*†‡¹²³]|# |\(?\d\) |(?:notes?|nb|hinweis|anm|anmerkung|bemerkung|obs|pozn|poznámka|huom)\b[.:!]"
)


def says_total(text: str) -> bool:
    return bool(_ONLY_WORDS.fullmatch(text.casefold()))


def totals(grid: Grid) -> Iterator[Row]:
    """Rows that are called a total and nothing else, or that hold the sums of the rows above and have no name."""
    running: list[dict[int, Fraction]] = [{}, {}]  # of all rows, and of those since the last total
    counts, named = [0, 0], True
    for row in grid.rows:
        numbers = {index: number for index in range(len(row[1])) if (number := _number(grid, row, index)) is not None}
        texts = [cell for index, cell in enumerate(row[1]) if cell and index not in numbers]
        sums = [[n == sums.get(index) for index, n in numbers.items() if n] for sums in running]
        if texts:
            last = row is grid.rows[-1] and says_total(next(filter(None, row[1])))
            summed = any(map(any, sums)) and any(_HAS_WORD.search(text.casefold()) for text in texts)
            is_total = last or (len(texts) == 1 and (says_total(texts[0]) or summed))
        else:
            is_total = (
                named
                and not row[1][0]
                and any(count > 1 and all(found or [False]) for count, found in zip(counts, sums, strict=True))
            )
        if is_total:
            running[1], counts[1] = {}, 0
            yield row
            continue
        named, counts = named and bool(row[1][0]), [count + 1 for count in counts]
        for sums_so_far in running:
            sums_so_far |= {index: sums_so_far.get(index, 0) + number for index, number in numbers.items()}


def plain_totals(grid: Grid, columns: Sequence[int], read: Collection[int]) -> Iterator[Row]:
    """The totals that cannot be positions: they have one label at most, and in these columns nothing but sums.

    Beside the label, a column that is not `read` may hold a remark.
    """
    lines, above, since = {line for line, _cells in totals(grid)}, list[Row](), 0
    for row in grid.rows:
        if row[0] not in lines:
            above.append(row)
            continue
        numbers = {index: _number(grid, row, index) for index, cell in enumerate(row[1]) if cell}
        entered = {index: n for index, n in numbers.items() if n is not None and index in columns}
        summed = any(
            all(n == sum(_number(grid, own, index) or 0 for own in rows) for index, n in entered.items())
            for rows in (above[since:], above)
        )
        since = len(above)
        labels = [index for index, number in numbers.items() if number is None]
        is_remarked = [says_total(row[1][index]) for index in labels if index in read] == [True]
        if summed and (len(labels) < 2 or is_remarked):
            yield row


def ends_in_sums(grid: Grid) -> bool:
    """Whether the last row holds sums of the rows above, under a name such as “Gesamtmasse”, or in all its cells."""
    *above, last = [{i: n for i in range(len(row[1])) if (n := _number(grid, row, i))} for row in grid.rows] or [{}]
    summed = [number == sum(row.get(index, 0) for row in above) for index, number in last.items()]
    texts = [cell.casefold() for index, cell in enumerate(grid.rows[-1][1]) if cell[:1].isalpha()] if grid.rows else []
    if texts:
        return len(above) > 1 and any(summed) and any(re.search(_WORD, text) for text in texts)
    return len(above) > 2 and len(summed) > 1 and all(summed)


def footnotes(grid: Grid, names: Sequence[int]) -> Iterator[Row]:
    """Rows with nothing but a remark. `names` are the columns for a number or a file's name, never a sentence."""
    if len(grid.heads) < 2:
        yield from (row for row in grid.rows if _is_marked(row[1][0]))
        return
    apart = False
    for before, row in zip([(grid.line, [""]), *grid.rows], grid.rows, strict=False):
        (index, text), *others = [(index, cell) for index, cell in enumerate(row[1]) if cell] or [(0, "")]
        apart = not others and (apart or (row[0] > before[0] + 1 and before[0] > grid.line))
        wordy = len(re.findall(r"[^\W\d]{2,}(?:\s|$|[.,:;])", text)) >= 3 or bool(re.search(r"[^\W\d]{2}:(\s|$)", text))
        if not others and (_is_marked(text) or (wordy and (apart or index in names))):
            yield row


def _is_marked(text: str) -> bool:
    return not isinstance(text, NumberCell) and bool(_MARKED.match(text.casefold()))


def _number(grid: Grid, row: Row, index: int) -> Fraction | None:
    """A price or a count of pieces is a number too."""
    cell = grid.cell(row, index)
    for text in (cell.number, _MONEY.sub("", row[1][index])) if cell.text else ():
        with suppress(Refusal):
            return read_quantity(text, cell.sign or ".").number
    return None
