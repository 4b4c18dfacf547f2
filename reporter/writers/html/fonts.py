"""The fonts as data inside the file, cut down to the characters that it has."""

import base64
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import uharfbuzz

from reporter.graphics import fonts
from reporter.system.resources import FONTS

MATHS_FAMILY = "Report Maths"  # a browser needs such a font to stretch a parenthesis or a root sign
_MATHS_FILE = "ReportMaths.ttf"
_PAGE_NUMBERS = "0123456789/ \u00a0"


@dataclass(frozen=True)
class Font:
    family: str
    style: str
    weight: int
    address: str


def data_address(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


@cache
def _face(file: str) -> uharfbuzz.Face:
    return uharfbuzz.Face(uharfbuzz.Blob((FONTS / file).read_bytes()))


def embedded_fonts(text: str) -> Iterator[Font]:
    wanted = uharfbuzz.SubsetInput()
    wanted.unicode_set.update(set(map(ord, set(text + _PAGE_NUMBERS))))
    wanted.flags = uharfbuzz.SubsetFlags.NO_HINTING
    for style, file in fonts.FILES.items():
        address = data_address(uharfbuzz.subset(_face(file), wanted).blob.data, "font/ttf")
        yield Font(fonts.FAMILY, "italic" if style == "italic" else "normal", 600 if style == "bold" else 400, address)
    yield Font(MATHS_FAMILY, "normal", 400, data_address(_face(_MATHS_FILE).blob.data, "font/ttf"))
