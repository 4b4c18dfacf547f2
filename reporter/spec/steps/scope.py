"""What the steps of a method can name so far, and the reading of formulas against that."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from reporter.formula.dimensions import Kind, alike, compared_kind, kind_of
from reporter.formula.doubts import TURNS, Doubt, Doubter
from reporter.formula.explicit import on_one_scale, with_two_pi
from reporter.formula.parser import is_name, parse_comparison, parse_condition, parse_formula
from reporter.formula.tree import ChoiceIs, Comparison, Condition, Constant, Name, StateTest, Test, Tree, names
from reporter.messages import (
    PLACEHOLDER,
    Refusal,
    SpecError,
    _,
    coded,
    fault,
    located,
    suggestion,
)
from reporter.model.inputs import ChoiceInput, Input, NumberInput, ProductInput
from reporter.model.label import Label
from reporter.model.steps import CheckStep, Step
from reporter.model.tables import LookupTable
from reporter.quantities.quantity import turn_power
from reporter.quantities.units import Unit
from reporter.sources.nodes import Node, plain
from reporter.sources.values import items, string
from reporter.spec.context import Reading
from reporter.spec.methods.inputs import AlreadyReported


@dataclass
class Scope:
    reading: Reading
    fetch: Callable[[str], None]  # declares a shared input when a step first names it
    inputs: dict[str, Input] = field(default_factory=dict)
    kinds: dict[str, Kind] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    labels: dict[str, Label] = field(default_factory=dict)
    tables: dict[str, LookupTable | None] = field(default_factory=dict)
    checks: dict[str, CheckStep] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    faulty: set[str] = field(default_factory=set)
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def doubter(self) -> Doubter:
        return Doubter(self.kinds, self.units)

    def add_input(self, declared: Input) -> None:
        self.inputs[declared.name] = declared
        self.labels[declared.name] = declared.label
        if isinstance(declared, NumberInput):
            self.kinds[declared.name] = declared.kind
            self.units[declared.name] = declared.unit

    def resolve(self, used: Iterable[str]) -> None:
        for name in used:
            if name not in self.labels and name not in self.faulty:
                self.fetch(name)
            if name in self.faulty:
                raise AlreadyReported

    def numbers(self, used: Iterable[str]) -> None:
        used = list(used)
        self.resolve(used)
        for name in used:
            if name in self.inputs and name not in self.kinds:
                raise Refusal(coded("not-a-number", "“{name}” is text, not a number.", name=name))
            kind_of(Name(name), self.kinds)

    def number(self, node: Node) -> str:
        with located(node.place):
            self.numbers([string(node)])
        return string(node)

    def formula(self, node: Node) -> Tree:
        with located(node.place):
            tree = parse_formula(string(node))
            self.numbers(names(tree))
        return tree

    def in_work_units(self, tree: Tree) -> Tree:
        """With a 2π for each speed whose `work_unit` counts radians where its unit counts turns, or the reverse."""
        declared = [i for name in names(tree) if isinstance(i := self.inputs.get(name), NumberInput)]
        return with_two_pi(tree, {i.name: turn_power(i.unit, i.work_unit) for i in declared})

    def comparison(self, node: Node) -> Comparison:
        with located(node.place):
            return self.compared(parse_comparison(string(node)))

    def compared(self, written: Comparison) -> Comparison:
        self.numbers(names(written.left, written.right))
        turned = Comparison(self.in_work_units(written.left), written.relation, self.in_work_units(written.right))
        if turned != written and self.clashes(written) and not self.clashes(turned):
            written = turned
        compared_kind(written, self.kinds)
        return on_one_scale(written, self.kinds)

    def clashes(self, comparison: Comparison) -> bool:
        return mixes_turns(self.doubter.comparison(comparison, Unit()))

    def condition(self, node: Node) -> Condition:
        with located(node.place):
            return tuple(tuple(map(self.test, alternative)) for alternative in parse_condition(string(node)))

    def test(self, test: Test) -> Test:
        match test:
            case Comparison():
                return self.compared(test)
            case StateTest("passed" | "failed", name) if name not in self.checks:
                self.resolve(self.faulty & {name})
                raise Refusal(
                    coded("unknown-name", "“{name}” is not an earlier check.", name=name), suggestion(name, self.checks)
                )
            case StateTest("given" | "missing", name):
                self.known(name)
            case StateTest("same_maker" | "other_maker", name):
                products = [name for name, declared in self.inputs.items() if isinstance(declared, ProductInput)]
                if self.known(name) not in products:
                    raise Refusal(
                        coded("not-a-choice", "“{text}” is not possible here.", text=name), suggestion(name, products)
                    )
            case ChoiceIs(name, choice):
                declared = self.inputs.get(self.known(name))
                choices = declared.choices if isinstance(declared, ChoiceInput) else None
                if choices is None or (choices and choice not in choices):
                    raise Refusal(
                        coded("not-a-choice", "“{text}” is not possible here.", text=choice),
                        suggestion(choice, choices or ()),
                    )
                self.words[name] = (*self.words.get(name, choices), choice)
        return test

    def known(self, name: str) -> str:
        self.resolve([name])
        if name not in self.labels:
            self.numbers([name])
        return name

    def places(self, *texts: Node | None) -> None:
        """A misspelt {name} must not reach the page."""
        for text in filter(None, texts):
            with self.reading.problems.at(text.place), suppress(AlreadyReported):
                for name in filter(is_name, PLACEHOLDER.findall(str(plain(text)))):
                    self.known(name)

    def between(self, node: Node) -> tuple[Tree, Tree]:
        """Each end is a quantity as an input is typed, or a formula."""
        if len(items(node)) != 2:
            hint = _("In a list, a number with a decimal comma needs quotes.")
            raise fault(node.place, coded("bad-range", "A range has two ends, as in [1 mm, 500 mm]."), hint)
        low, high = map(self.end, items(node))
        with located(node.place):
            alike([low, high], self.kinds)
        return low, high

    def end(self, node: Node) -> Tree:
        try:
            return Constant(self.reading.quantity(node))
        except SpecError:
            try:
                tree = parse_formula(string(node))
            except Refusal:
                tree = None
            if tree is None or (isinstance(tree, Constant) and not tree.quantity.unit.text):
                raise
        return self.formula(node)


def mixes_turns(doubts: Iterable[Doubt]) -> bool:
    return any(doubt.code == TURNS for doubt in doubts)
