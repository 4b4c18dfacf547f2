"""The tree of a formula. It keeps the author's order and parentheses."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import cast

from reporter.formula.functions import FUNCTIONS, Takes
from reporter.messages import Text
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import ONE, Unit

_BOUND = "@"  # x@3 is a parameter, or the variable of an integral. The number keeps it apart from every other x.


class _Node:
    @cached_property
    def names(self) -> tuple[str, ...]:
        """Kept, since a chart asks for them at each of its points."""
        node = cast("Tree", self)
        if isinstance(node, Name):
            return (node.name,)
        tested = condition_names(node.condition) if isinstance(node, If | Total) else ()
        bound = node.parameters if isinstance(node, Apply) else (node.variable,) if isinstance(node, Calculus) else ()
        found = (*tested, *(name for child in children(node) for name in child.names))
        return tuple(name for name in dict.fromkeys(found) if name not in bound)

    @cached_property
    def is_plain(self) -> bool:
        """Whether numbers can take the places of its names at once."""
        node = cast("Tree", self)
        return not isinstance(node, Compound) and all(child.is_plain for child in children(node))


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
    unclear: str = field(default="", compare=False)  # as typed: 0,8 may be two of its arguments, or one number

    @property
    def takes(self) -> Takes:
        return FUNCTIONS[self.function].takes


@dataclass(frozen=True)
class Apply(_Node):
    """A call of an author's function. The reader gives each call the body, with parameters of its own."""

    function: str
    arguments: tuple[Tree, ...]
    parameters: tuple[str, ...] = ()
    body: Tree = Pi()
    units: tuple[Unit, ...] = ()  # of the parameters
    unit: Unit = ONE
    declared: bool = False  # the author gave that unit


@dataclass(frozen=True)
class Total(_Node):
    """The sum, the smallest, the largest or the number of the values that `inner` has in each row."""

    function: str
    inner: Tree
    columns: tuple[str, ...] = ()
    unit: Unit = ONE
    condition: Condition | None = None  # only the rows that meet it count


@dataclass(frozen=True)
class If(_Node):
    condition: Condition
    then: Tree
    otherwise: Tree


@dataclass(frozen=True)
class Calculus(_Node):
    """An integral, a maximum or a minimum between two places, or a derivative at one."""

    function: str
    inner: Tree
    variable: str
    places: tuple[Tree, ...]
    variable_unit: Unit = ONE
    unit: Unit = ONE


Compound = Apply | Total | If | Calculus  # each takes lines of its own to work out
Tree = Constant | Name | Pi | Group | Negation | Sum | Multiplication | Power | Call | Compound


@dataclass(frozen=True)
class Comparison:
    left: Tree
    relation: str  # one of < ≤ > ≥ = ≠
    right: Tree
    unit: Unit = field(default=ONE, compare=False)  # in which a condition prints it


@dataclass(frozen=True)
class ChoiceIs:
    name: str
    choice: str
    expected: bool
    named: bool = False  # `choice` is the name of another text
    text: Text | None = field(default=None, compare=False)  # what is printed for the choice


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


def bound_name(name: str, number: int) -> str:
    return f"{name}{_BOUND}{number}"


def as_written(name: str) -> str:
    return name.partition(_BOUND)[0]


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
        case Apply(_, arguments, _, body):
            return *arguments, body
        case Total(_, inner):
            return inner, *_sides(tree.condition)
        case If(condition, then, otherwise):
            return *_sides(condition), then, otherwise
        case Calculus(_, inner, _, places):
            return inner, *places
    return ()


def walk(tree: Tree) -> Iterator[Tree]:
    yield tree
    for child in children(tree):
        yield from walk(child)


def names(*trees: Tree) -> tuple[str, ...]:
    return trees[0].names if len(trees) == 1 else tuple(dict.fromkeys(name for tree in trees for name in tree.names))


def tests_of(condition: Condition | None) -> list[Test]:
    return [test for alternative in condition or () for test in alternative]


def comparisons_of(condition: Condition | None) -> list[Comparison]:
    return [test for test in tests_of(condition) if isinstance(test, Comparison)]


def _sides(condition: Condition | None) -> list[Tree]:
    return [side for test in comparisons_of(condition) for side in (test.left, test.right)]


def condition_names(condition: Condition | None) -> tuple[str, ...]:
    return tuple(name for test in tests_of(condition) for name in _test_names(test))


def _test_names(test: Test) -> tuple[str, ...]:
    if isinstance(test, Comparison):
        return names(test.left, test.right)
    return (test.name, test.choice) if isinstance(test, ChoiceIs) and test.named else (test.name,)


def loose_names(*trees: Tree, condition: Condition | None = None) -> tuple[str, ...]:
    """Those outside every total. If one of them is a column, the formula has a value for each row."""
    found = [name for test in tests_of(condition) if isinstance(test, ChoiceIs) for name in _test_names(test)]
    for tree in (*trees, *_sides(condition)):
        if tree.is_plain:
            found += tree.names
        elif isinstance(tree, If):
            found += loose_names(tree.then, tree.otherwise, condition=tree.condition)
        elif not isinstance(tree, Total):
            found += loose_names(*children(tree))
    return tuple(dict.fromkeys(found))


def has_branches(tree: Tree) -> bool:
    """Whether an `if` stands in it as it is written, outside every call, total and integral."""
    return isinstance(tree, If) or (
        not (tree.is_plain or isinstance(tree, Compound)) and any(map(has_branches, children(tree)))
    )


def with_sides(condition: Condition, change: Callable[[Tree], Tree]) -> Condition:
    return tuple(
        tuple(replace(t, left=change(t.left), right=change(t.right)) if isinstance(t, Comparison) else t for t in tests)
        for tests in condition
    )


def rebuilt(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """The same node, with each of its children changed."""
    match tree:
        case Group(inner) | Negation(inner):
            return type(tree)(change(inner))
        case Sum(parts) | Multiplication(parts):
            return type(tree)(tuple((sign, change(part)) for sign, part in parts))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(_, arguments):
            return replace(tree, arguments=tuple(map(change, arguments)))
        case Apply():
            return replace(tree, arguments=tuple(map(change, tree.arguments)), body=change(tree.body))
        case Total():
            return replace(
                tree, inner=change(tree.inner), condition=tree.condition and with_sides(tree.condition, change)
            )
        case If(condition, then, otherwise):
            return If(with_sides(condition, change), change(then), change(otherwise))
        case Calculus():
            return replace(tree, inner=change(tree.inner), places=tuple(map(change, tree.places)))
    return tree


def substituted(tree: Tree, by: Callable[[str], Tree]) -> Tree:
    return by(tree.name) if isinstance(tree, Name) else rebuilt(tree, lambda part: substituted(part, by))


def put_in(tree: Tree, parts: Mapping[str, Tree]) -> Tree:
    """Each part in the place of its name, in parentheses where it needs them."""
    return substituted(tree, lambda name: enclosed(parts[name]) if name in parts else Name(name))


def without_zeros(tree: Tree, zeros: Container[str]) -> Tree | None:
    """Without the terms that these names make zero. None if that leaves nothing."""
    match tree:
        case Name(name):
            return None if name in zeros else tree
        case Sum(terms):
            kept = [(sign, found) for sign, term in terms if (found := without_zeros(term, zeros))]
            if kept and kept[0][0] < 0:
                kept[0] = 1, Negation(enclosed(kept[0][1]))
            return Sum(tuple(kept)) if len(kept) > 1 else kept[0][1] if kept else None
        case Multiplication(factors) if any(sign > 0 and not without_zeros(part, zeros) for sign, part in factors):
            return None
        case Group(inner) if isinstance(found := without_zeros(inner, zeros), Name):
            return found
        case Power(inner, Constant(quantity)) if quantity.number > 0 and not without_zeros(inner, zeros):
            return None
        case Group(inner) | Negation(inner) | Call("sqrt" | "abs", (inner,)) if not without_zeros(inner, zeros):
            return None
    return tree if isinstance(tree, Compound) else rebuilt(tree, lambda part: without_zeros(part, zeros) or part)


def enclosed(tree: Tree) -> Tree:
    return Group(tree) if isinstance(tree, Sum | Multiplication | Negation | Power) else tree


def as_text(tree: Tree) -> str:
    """A parsed tree as it would be typed, for error messages."""
    match tree:
        case Constant(quantity):
            return quantity.positional + (f" [{quantity.unit.text}]" if quantity.unit.text else "")
        case Name(name):
            return as_written(name)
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
        case Call(function, arguments) | Apply(function, arguments):
            return f"{function}({', '.join(map(as_text, arguments))})"
        case Total(function, inner):
            where = f" where {condition_as_text(tree.condition)}" if tree.condition else ""
            return f"{function}({as_text(inner)}{where})"
        case If(condition, then, otherwise):
            return f"if({condition_as_text(condition)}, {as_text(then)}, {as_text(otherwise)})"
        case Calculus(function, inner, variable, places):
            return f"{function}({', '.join(map(as_text, (inner, Name(variable), *places)))})"


def condition_as_text(condition: Condition) -> str:
    return " or ".join(" and ".join(map(test_as_text, alternative)) for alternative in condition)


def test_as_text(test: Test) -> str:
    match test:
        case Comparison(left, relation, right):
            return f"{as_text(left)} {relation} {as_text(right)}"
        case ChoiceIs(name, choice, expected, named):
            return f"{name} {'=' if expected else '≠'} " + (choice if named else f'"{choice}"')
        case StateTest(state, name, expected):
            return f"{'' if expected else 'not '}{state}({name})"
