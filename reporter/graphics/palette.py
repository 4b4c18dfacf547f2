"""The report's colours, from the owner's accent. Any accent stays legible, in grey too."""

import math
from dataclasses import dataclass

_DEFAULT = "#17456b"
FAILED = "#b3261e"


@dataclass(frozen=True)
class Palette:
    accent: str
    on_accent: str
    text: str  # the accent, darkened until it reads on white
    middle: str
    light: str
    tint: str


def palette(accent: str | None) -> Palette:
    accent = accent or _DEFAULT
    text = accent
    while not _is_dark(text):
        text = _mixed(text, 0, 0.1)
    on_accent = "#ffffff" if _is_dark(accent) else "#111111"
    return Palette(accent, on_accent, text, _mixed(text, 255, 0.6), _mixed(text, 255, 0.8), _mixed(text, 255, 0.91))


def _mixed(colour: str, level: int, share: float) -> str:
    return "#" + bytes(round(c + (level - c) * share) for c in bytes.fromhex(colour[1:])).hex()


def _is_dark(colour: str) -> bool:
    """Whether its contrast with white is about 4.5 to 1 or more."""
    red, green, blue = (math.pow(channel / 255, 2.2) for channel in bytes.fromhex(colour[1:]))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.183
