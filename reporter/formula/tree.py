"""The tree of a formula. It keeps the author's order and parentheses."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import cast

from reporter.formula.functions import FUNCTIONS, Takes
from reporter.quantities.quantity import Quantity


class _Node:
    @cached_property
    def names(self) -> tuple[str, ...]:
        """Kept, since a chart asks for them at each of its points."""
        return tuple(dict.fromkeys(node.name for node in walk(cast("Tree", self)) if isinstance(node, Name)))


@dataclass(frozen=True)
class Constant(_Node):
    quantity: Quantity


@dataclass(frozen=True)
class Name(_Node):
    name: str


@dataclass(frozen=True)
class Pi(_Node):
    pass


@dataclass(frozen=True)
class Group(_Node):
    inner: Tree


@dataclass(frozen=True)
class Negation(_Node):
    inner: Tree


@dataclass(frozen=True)
class Sum(_Node):
    terms: tuple[tuple[int, Tree], ...]  # each with +1 or −1; the first has +1


@dataclass(frozen=True)
class Multiplication(_Node):
    factors: tuple[tuple[int, Tree], ...]  # each with +1 (times) or −1 (divided by); the first has +1


@dataclass(frozen=True)
class Power(_Node):
    base: Tree
    exponent: Tree


@dataclass(frozen=True)
class Call(_Node):
    function: str
    arguments: tuple[Tree, ...]

    @property
    def takes(self) -> Takes:
        return FUNCTIONS[self.function].takes


Tree = Constant | Name | Pi | Group | Negation | Sum | Multiplication | Power | Call


@dataclass(frozen=True)
class Comparison:
    left: Tree
    relation: str  # one of < ≤ > ≥ = ≠
    right: Tree


@dataclass(frozen=True)
class ChoiceIs:
    name: str
    choice: str
    expected: bool


@dataclass(frozen=True)
class StateTest:
    """given(x), missing(x), passed(check), failed(check), same_maker(product) or other_maker(product)."""

    state: str
    name: str
    expected: bool = True  # false after `not`


Test = Comparison | ChoiceIs | StateTest
Condition = tuple[tuple[Test, ...], ...]  # holds if all tests of any one alternative do

# The relation holds if the sign of left − right is one of these.
RELATIONS = {"<": (-1,), "≤": (-1, 0), ">": (1,), "≥": (0, 1), "=": (0,), "≠": (-1, 1)}


def whole(number: int) -> Constant:
    return Constant(Quantity(Decimal(number)))


def ungrouped(tree: Tree) -> Tree:
    while isinstance(tree, Group):
        tree = tree.inner
    return tree


def children(tree: Tree) -> tuple[Tree, ...]:
    match tree:
        case Group(inner) | Negation(inner):
            return (inner,)
        case Sum(parts) | Multiplication(parts):
            return tuple(part for _sign, part in parts)
        case Power(base, exponent):
            return base, exponent
        case Call(_, arguments):
            return arguments
    return ()


def walk(tree: Tree) -> Iterator[Tree]:
    yield tree
    for child in children(tree):
        yield from walk(child)


def names(*trees: Tree) -> tuple[str, ...]:
    return trees[0].names if len(trees) == 1 else tuple(dict.fromkeys(name for tree in trees for name in tree.names))


def tests_of(condition: Condition | None) -> list[Test]:
    return [test for alternative in condition or () for test in alternative]


def condition_names(condition: Condition | None) -> tuple[str, ...]:
    tests = tests_of(condition)
    return tuple(n for t in tests for n in (names(t.left, t.right) if isinstance(t, Comparison) else [t.name]))


def rebuilt(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """The same node, with each of its children changed."""
    match tree:
        case Group(inner) | Negation(inner):
            return type(tree)(change(inner))
        case Sum(parts) | Multiplication(parts):
            return type(tree)(tuple((sign, change(part)) for sign, part in parts))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
    return tree


def substituted(tree: Tree, by: Callable[[str], Tree]) -> Tree:
    return by(tree.name) if isinstance(tree, Name) else rebuilt(tree, lambda part: substituted(part, by))


def as_text(tree: Tree) -> str:
    """A parsed tree as it would be typed, for error messages."""
    match tree:
        case Constant(quantity):
            return quantity.positional + (f" [{quantity.unit.text}]" if quantity.unit.text else "")
        case Name(name):
            return name
        case Pi():
            return "pi"
        case Group(inner):
            return f"({as_text(inner)})"
        case Negation(inner):
            return f"-{as_text(inner)}"
        case Sum(terms):
            return "".join((" + " if sign > 0 else " - ") + as_text(term) for sign, term in terms)[3:]
        case Multiplication(factors):
            return "".join(("*" if sign > 0 else "/") + as_text(factor) for sign, factor in factors)[1:]
        case Power(base, exponent):
            return f"{as_text(base)}^{as_text(exponent)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(as_text, arguments))})"


def condition_as_text(condition: Condition) -> str:
    return " or ".join(" and ".join(map(test_as_text, alternative)) for alternative in condition)


def test_as_text(test: Test) -> str:
    match test:
        case Comparison(left, relation, right):
            return f"{as_text(left)} {relation} {as_text(right)}"
        case ChoiceIs(name, choice, expected):
            return f'{name} {"=" if expected else "≠"} "{choice}"'
        case StateTest(state, name, expected):
            return f"{'' if expected else 'not '}{state}({name})"
