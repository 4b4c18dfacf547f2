"""How a value is named on the page."""

from __future__ import annotations

from dataclasses import dataclass

from reporter.language import Symbol
from reporter.messages import Text


@dataclass(frozen=True)
class Label:
    symbol: Symbol
    text: Text | None = None


UNNAMED = Label(Symbol(Text.plain("")))
