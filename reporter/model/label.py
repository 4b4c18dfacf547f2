"""How a value is named on the page."""

from __future__ import annotations

from dataclasses import dataclass

from reporter.language import Symbol
from reporter.messages import Text


@dataclass(frozen=True)
class Label:
    symbol: Symbol
    text: Text | None = None

    def indexed(self, index: str = "i") -> Label:
        return Label(self.symbol.indexed(index), self.text)

    @property
    def unindexed(self) -> Label:
        """A column's, without its i."""
        return Label(Symbol(self.symbol.written, self.symbol.further[:-1]), self.text)

    def in_row(self, row: int) -> Label:
        """A column's, with the row's number for its i."""
        return self.unindexed.indexed(str(row + 1))


UNNAMED = Label(Symbol(Text.plain("")))
