"""The one table of functions. The parser, the types, the printed units, `solve` and the notation all read it."""

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction


class Takes(Enum):
    """What a function does with units."""

    PLAIN = auto()  # a plain number in, and one out
    WHOLE = auto()  # the same, but it rounds, so that it jumps
    ANGLE = auto()  # an angle in, a plain number out
    RATIO = auto()  # a plain number in, an angle out
    ANY = auto()  # any unit in, and the same out
    ROOT = auto()  # any unit in, and its root out


@dataclass(frozen=True)
class Function:
    takes: Takes
    degree: int = 1  # of a root
    several: bool = False  # it takes more than one argument
    inverse: str | None = None
    printed: tuple[str, str] | None = None  # its name and subscript on the page, if it is not typed so

    @property
    def power(self) -> Fraction:
        return Fraction(1, self.degree)


FUNCTIONS = {
    "sqrt": Function(Takes.ROOT, degree=2),
    "abs": Function(Takes.ANY),
    "min": Function(Takes.ANY, several=True),
    "max": Function(Takes.ANY, several=True),
    "sin": Function(Takes.ANGLE, inverse="asin"),
    "cos": Function(Takes.ANGLE, inverse="acos"),
    "tan": Function(Takes.ANGLE, inverse="atan"),
    "asin": Function(Takes.RATIO, inverse="sin", printed=("arcsin", "")),
    "acos": Function(Takes.RATIO, inverse="cos", printed=("arccos", "")),
    "atan": Function(Takes.RATIO, inverse="tan", printed=("arctan", "")),
    "exp": Function(Takes.PLAIN, inverse="ln"),
    "ln": Function(Takes.PLAIN, inverse="exp"),
    "log10": Function(Takes.PLAIN, printed=("log", "10")),
    "floor": Function(Takes.WHOLE),
    "ceil": Function(Takes.WHOLE),
}
