"""What a workbook's number format shows of a cell: its unit, its zeros and the words around it."""

import operator
import re
from dataclasses import dataclass
from decimal import Decimal

from reporter.messages import Refusal
from reporter.quantities.units import read_unit

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].?|\[[^\]]*\]?|(?i:general)|[eE][-+]|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_DIGITS = ("0", "#", "?", "general", "@")
_NO_UNIT = " \u00a0\u202f-−+()[]:=~≈±Øø⌀×*"


@dataclass(frozen=True)
class Shown:
    digits: str  # with a decimal point, and with those that the format hides
    text: str  # as a name: BR-0012 for 12
    unit: str = ""
    unknown: str = ""  # words after the number that are no unit of ours
    misleads: bool = False  # it shows another number: in thousands with no unit, or with digits of its own


def shown_number(value: Decimal, pattern: str) -> Shown:
    sections = _sections(pattern)
    tokens = _section_for(value, sections)
    before, body, after = _split(tokens)
    marks = [token for token in tokens if token in ("%", ",") or token.casefold() in _DIGITS]
    thousands = len(marks) - len("".join(mark[0] for mark in marks).rstrip(",")) if body else 0
    scaled = value.scaleb(2 * tokens.count("%") - 3 * thousands)
    digits = _padded(scaled if scaled == value else scaled.normalize(), body)
    unit, unknown = _unit(before, after)
    if not (unit or unknown) and not any(_CONDITION.fullmatch(token) for section in sections for token in section):
        unit, unknown = _unit(*_split(sections[0])[::2])  # as in 0" kN";-0
    text = before + _interleaved(digits, body) + after if body and value >= 0 else f"{digits} {unit}"
    return Shown(
        digits,
        text.strip() if body or not before.strip(_NO_UNIT) else before,
        unit,
        unknown,
        before[-1:].isdigit() or (not unit and bool(thousands or re.match(r"\s?\d", after))),
    )


def shown_text(text: str, pattern: str) -> str:
    tokens = next((section for section in _sections(pattern) if "@" in section), ["@"])
    return "".join(text if token == "@" else _literal(token) for token in tokens)


def names_a_unit(pattern: str) -> bool:
    return any(_unit(*_split(section)[::2])[0] for section in _sections(pattern))


def _sections(pattern: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(pattern or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _section_for(value: Decimal, sections: list[list[str]]) -> list[str]:
    """By their conditions, else for positive numbers, negative numbers and zero."""
    conditions = [next(filter(None, map(_CONDITION.fullmatch, section)), None) for section in sections[:3]]
    if any(conditions):
        for section, found in zip(sections, conditions, strict=False):
            if found is None or _HOLDS[found[1]](value, Decimal(found[2])):
                return section
        return ["General"]
    index = 0 if value > 0 else 1 if value < 0 else 2
    return sections[index if index < len(sections) and "@" not in sections[index] else 0]


def _split(tokens: list[str]) -> tuple[str, list[str], str]:
    """The words before the digits, the digits' own pattern, and the words after."""
    places = [index for index, token in enumerate(tokens) if token.casefold() in _DIGITS]
    if not places:
        return "".join(map(_literal, tokens)), [], ""
    after = "".join(map(_literal, tokens[places[-1] + 1 :])).lstrip(",.")
    return "".join(map(_literal, tokens[: places[0]])).removesuffix("."), tokens[places[0] : places[-1] + 1], after


def _literal(token: str) -> str:
    match token[0]:
        case '"':
            return token.strip('"')
        case "\\":
            return token[1:]
        case "_" | "*":  # a gap, and a filling
            return " "
        case "[":  # a colour or a condition shows nothing; a currency does, and people put units there
            return re.sub(r"-[\w,-]+$", "", token[2:-1]) if token.startswith("[$") else ""
    return token


def _unit(before: str, after: str) -> tuple[str, str]:
    for words in (after, before):
        for text in (words.strip(), words.strip(_NO_UNIT), words.strip(_NO_UNIT + ".")):
            try:
                if unit := read_unit(text).text:
                    return unit, ""
            except Refusal:
                continue
    rest = after.strip(_NO_UNIT + "x.,")
    return "", rest if re.search(r"[^\W\d]", rest) else ""


def _padded(value: Decimal, body: list[str]) -> str:
    """With the zeros that the format adds."""
    whole, _point, decimals = f"{value.copy_abs():f}".partition(".")
    if not any(token == "/" or token[0] in "eE" for token in body):
        point = body.index(".") if "." in body else len(body)
        whole, decimals = whole.zfill(body[:point].count("0")), decimals.ljust(body[point:].count("0"), "0")
    return ("-" if value < 0 else "") + whole + (f".{decimals}" if decimals else "")


def _interleaved(digits: str, body: list[str]) -> str:
    """An article number's pattern, such as 00000-0000, takes the digits from the right."""
    if not digits.isdigit() or any(
        token in (".", "/") or token[0] in "eE" or token.casefold() in _DIGITS[3:] for token in body
    ):
        return digits
    left, text = list(digits), ""
    for token in reversed(body):
        text = (
            (left.pop() if left else "") + text
            if token in _DIGITS
            else ("" if token == "," else _literal(token)) + text
        )
    return "".join(left) + text
