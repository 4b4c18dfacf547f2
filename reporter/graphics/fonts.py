"""The widths of the shipped fonts' characters, for what is laid out here and not by WeasyPrint."""

from functools import cache, lru_cache

from reporter.system.resources import FONTS

FAMILY = "Report Sans"  # not the font's own name, so that another version on the machine is never taken
FILES = {"": "SourceSans3-Regular.ttf", "italic": "SourceSans3-It.ttf", "bold": "SourceSans3-Semibold.ttf"}


@cache
def _widths(style: str) -> dict[str, float]:
    import uharfbuzz

    face = uharfbuzz.Face((FONTS / FILES[style]).read_bytes())
    font, em = uharfbuzz.Font(face), face.upem
    return {chr(code): font.get_glyph_h_advance(font.get_nominal_glyph(code)) / em for code in face.unicodes}


@lru_cache(maxsize=4096)
def width(text: str, size: float, style: str = "") -> float:
    widths = _widths(style if style in FILES else "")
    return size * sum(widths.get(character, 1.0) for character in text)


def printable(text: str) -> str:
    return text.replace("⌀", "Ø").replace("∅", "Ø")


def missing(text: str) -> list[str]:
    return sorted(character for character in set(text) - _widths("").keys() if not character.isspace())
