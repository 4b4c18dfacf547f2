"""Notation as Word's own equations (OMML)."""

import re
from collections.abc import Iterator
from typing import assert_never

from reporter.document.maths.items import (
    Amount,
    Big,
    Cases,
    Fenced,
    Gap,
    Identifier,
    Lowered,
    Operator,
    Raised,
    Root,
    Row,
    Stack,
    Word,
)
from reporter.writers.docx.elements import Element, element, setting, text, twips
from reporter.writers.docx.paragraphs import paragraph
from reporter.writers.measures import MATHS_SIZE, MathsPlace, maths_room
from reporter.writers.typeset.breaking import lines_of

_WIDER = 1.55  # than our own type: Word's is wider, and LibreOffice's larger too
_SLACK = 40.0
_LOOK_ALIKES = str.maketrans('"\\', "″∖")  # in LibreOffice, these two would end the text
_NOTHING = "\u200b"  # LibreOffice reads no operator that lacks an operand on either side


def equation_lines(row: Row, place: MathsPlace, narrow: bool) -> Iterator[Element]:
    """A paragraph for each line, since LibreOffice breaks no equation."""
    room = (maths_room(place, narrow) + 12 * (place == "general")) / _WIDER  # the box has less padding
    for line, indent in lines_of(row, room, MATHS_SIZE["equation"], _SLACK):
        left = element("m:oMathParaPr", setting("m:jc", "left"))
        hanging = [element("w:ind", left=twips(indent * _WIDER))] if indent else []
        yield paragraph("Equation", element("m:oMathPara", left, _row("m:oMath", line)), settings=hanging)


def _row(tag: str, row: Row) -> Element:
    before, after = (isinstance(item, Operator) and item.spacing != "none" for item in (row[0], row[-1]))
    after = after or row[-1] == Operator("−", spacing="none")
    items = (_amount(item) if isinstance(item, Amount) else _item(item) for item in row)
    return element(tag, _plain(_NOTHING) if before else None, *items, _plain(_NOTHING) if after else None)


def _run(content: str, mode: Element | None = None, *looks: Element) -> Element:
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    modes = None if mode is None else element("m:rPr", mode)
    return element("m:r", modes, element("w:rPr", font, *looks, element("w:noProof")), text("m:t", content))


def _plain(content: str, *looks: Element) -> Element:
    """Text, so that a unit or a word is not taken for a product of letters."""
    return _run(content.translate(_LOOK_ALIKES), element("m:nor"), *looks)


def _amount(amount: Amount) -> list[Element]:
    """Its leading digits are maths. LibreOffice would not centre a numerator that begins with text."""
    if amount.final:
        under = element("m:barPr", setting("m:pos", "bot"))
        return [element("m:bar", under, element("m:e", _plain(amount.text, element("w:b"))))]
    digits = found[0] if (found := re.match(r"[0-9]+([.,][0-9]+)?", amount.text)) else ""
    rest = amount.text.removeprefix(digits)
    return [*([_run(digits)] if digits else []), *([_plain(rest)] if rest else [])]


def _item(item: Identifier | Word | Operator | Gap | Stack | Root | Raised | Fenced | Lowered | Big | Cases) -> Element:
    match item:
        case Identifier(name, subscript, kind):
            if kind == "variable":
                base = _run(name) if name.isalpha() and len(name) <= 1 else _plain(name, element("w:i"))
            else:
                base = _plain(name)
            return element("m:sSub", element("m:e", base), element("m:sub", _plain(subscript))) if subscript else base
        case Operator(sign, _rank, spacing):
            if spacing == "around" or sign == "−":
                return _run({"·": "⋅"}.get(sign, sign))
            return _plain(f"{sign} " if spacing == "after" else sign)
        case Gap():
            return _plain("\u2003")
        case Stack(above, below):
            return element("m:f", _row("m:num", above), _row("m:den", below))
        case Root(radicand, degree):
            hidden = None if degree else element("m:radPr", setting("m:degHide", 1))
            return element("m:rad", hidden, element("m:deg", _plain(degree) if degree else None), _row("m:e", radicand))
        case Raised(base, exponent):
            return element("m:sSup", _row("m:e", base), _row("m:sup", exponent))
        case Fenced(inner, left, right):
            return element(
                "m:d", element("m:dPr", setting("m:begChr", left), setting("m:endChr", right)), _row("m:e", inner)
            )
        case Word(said):
            return _plain(said)
        case Lowered(base, index):
            return element("m:sSub", _row("m:e", base), _row("m:sub", index))
        case Big():
            return _big(item)
        case Cases(rows):
            placing = element("m:mc", element("m:mcPr", setting("m:count", 2), setting("m:mcJc", "left")))
            lines = (element("m:mr", _row("m:e", value), _row("m:e", (Gap(), *when))) for value, when in rows)
            brace = element("m:dPr", setting("m:begChr", "{"), setting("m:endChr", ""))
            return element(
                "m:d", brace, element("m:e", element("m:m", element("m:mPr", element("m:mcs", placing)), lines))
            )
    assert_never(item)


def _big(big: Big) -> Element:
    if big.is_word:
        name = element("m:limLow", element("m:e", _plain(big.sign)), _row("m:lim", big.below))
        return element("m:func", element("m:fName", name), _row("m:e", big.body))
    settings = [
        setting("m:chr", big.sign),
        setting("m:limLoc", "undOvr"),
        None if big.above else setting("m:supHide", 1),
    ]
    above = _row("m:sup", big.above) if big.above else element("m:sup")
    return element("m:nary", element("m:naryPr", *settings), _row("m:sub", big.below), above, _row("m:e", big.body))
