"""The tree of a formula. It keeps the author's order and parentheses."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from reporter.quantities.quantity import Quantity


@dataclass(frozen=True)
class Literal:
    quantity: Quantity


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Pi:
    pass


@dataclass(frozen=True)
class Group:
    inner: Tree


@dataclass(frozen=True)
class Negation:
    inner: Tree


@dataclass(frozen=True)
class Sum:
    terms: tuple[tuple[int, Tree], ...]  # each with +1 or −1; the first has +1


@dataclass(frozen=True)
class Product:
    factors: tuple[tuple[int, Tree], ...]  # each with +1 (times) or −1 (divided by); the first has +1


@dataclass(frozen=True)
class Power:
    base: Tree
    exponent: Tree


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple[Tree, ...]


Tree = Literal | Name | Pi | Group | Negation | Sum | Product | Power | Call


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
class State:
    """given(x), missing(x), passed(check), failed(check), same_maker(product) or other_maker(product)."""

    state: str
    name: str
    expected: bool = True  # false after `not`


Test = Comparison | ChoiceIs | State
Condition = tuple[tuple[Test, ...], ...]  # holds if all tests of any one alternative do

# The relation holds if the sign of left − right is one of these.
RELATIONS = {"<": (-1,), "≤": (-1, 0), ">": (1,), "≥": (0, 1), "=": (0,), "≠": (-1, 1)}


def whole(number: int) -> Literal:
    return Literal(Quantity(Decimal(number)))


def ungrouped(tree: Tree) -> Tree:
    while isinstance(tree, Group):
        tree = tree.inner
    return tree


def children(tree: Tree) -> tuple[Tree, ...]:
    match tree:
        case Group(inner) | Negation(inner):
            return (inner,)
        case Sum(parts) | Product(parts):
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
    return tuple(dict.fromkeys(node.name for tree in trees for node in walk(tree) if isinstance(node, Name)))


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
        case Sum(parts) | Product(parts):
            return type(tree)(tuple((sign, change(part)) for sign, part in parts))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
    return tree


def substituted(tree: Tree, by: Callable[[str], Tree]) -> Tree:
    return by(tree.name) if isinstance(tree, Name) else rebuilt(tree, lambda part: substituted(part, by))


def typed(tree: Tree) -> str:
    """A parsed tree as it would be typed, for error messages."""
    match tree:
        case Literal(quantity):
            return quantity.positional + (f" [{quantity.unit.text}]" if quantity.unit.text else "")
        case Name(name):
            return name
        case Pi():
            return "pi"
        case Group(inner):
            return f"({typed(inner)})"
        case Negation(inner):
            return f"-{typed(inner)}"
        case Sum(terms):
            return "".join((" + " if sign > 0 else " - ") + typed(term) for sign, term in terms)[3:]
        case Product(factors):
            return "".join(("*" if sign > 0 else "/") + typed(factor) for sign, factor in factors)[1:]
        case Power(base, exponent):
            return f"{typed(base)}^{typed(exponent)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(typed, arguments))})"


def typed_condition(condition: Condition) -> str:
    return " or ".join(" and ".join(map(typed_test, alternative)) for alternative in condition)


def typed_test(test: Test) -> str:
    match test:
        case Comparison(left, relation, right):
            return f"{typed(left)} {relation} {typed(right)}"
        case ChoiceIs(name, choice, expected):
            return f'{name} {"=" if expected else "≠"} "{choice}"'
        case State(state, name, expected):
            return f"{'' if expected else 'not '}{state}({name})"
