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
    SIGN = auto()  # any unit in, a plain number out
    SIDES = auto()  # two values of one unit in, an angle out


@dataclass(frozen=True)
class Function:
    takes: Takes
    degree: int = 1  # of a root
    arguments: int | None = 1  # None for any number
    inverse: str | None = None
    printed: tuple[str, str] | None = None  # its name and subscript on the page, if it is not typed so

    @property
    def power(self) -> Fraction:
        return Fraction(1, self.degree)


FUNCTIONS = {
    "sqrt": Function(Takes.ROOT, degree=2),
    "cbrt": Function(Takes.ROOT, degree=3),
    "abs": Function(Takes.ANY),
    "min": Function(Takes.ANY, arguments=None),
    "max": Function(Takes.ANY, arguments=None),
    "mod": Function(Takes.ANY, arguments=2),
    "sign": Function(Takes.SIGN, printed=("sgn", "")),
    "sin": Function(Takes.ANGLE, inverse="asin"),
    "cos": Function(Takes.ANGLE, inverse="acos"),
    "tan": Function(Takes.ANGLE, inverse="atan"),
    "asin": Function(Takes.RATIO, inverse="sin", printed=("arcsin", "")),
    "acos": Function(Takes.RATIO, inverse="cos", printed=("arccos", "")),
    "atan": Function(Takes.RATIO, inverse="tan", printed=("arctan", "")),
    "atan2": Function(Takes.SIDES, arguments=2),
    "sinh": Function(Takes.PLAIN),
    "cosh": Function(Takes.PLAIN),
    "tanh": Function(Takes.PLAIN),
    "exp": Function(Takes.PLAIN, inverse="ln"),
    "ln": Function(Takes.PLAIN, inverse="exp"),
    "log10": Function(Takes.PLAIN, printed=("log", "10")),
    "floor": Function(Takes.WHOLE),
    "ceil": Function(Takes.WHOLE),
    "round": Function(Takes.WHOLE),
}

OVER_ROWS = ("sum", "min", "max", "count")
ALONG_A_VARIABLE = {"integral": 2, "maximum": 2, "minimum": 2, "derivative": 1}  # with the number of its places
