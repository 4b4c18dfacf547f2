"""The values of a running calculation, and conditions on them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from reporter.formula.exact import Exact, compare, evaluate, fraction
from reporter.formula.tree import RELATIONS, ChoiceIs, Comparison, Condition, Name, Test, Tree, names, ungrouped
from reporter.language import joined
from reporter.messages import Message, Refusal, Text, _, coded
from reporter.model.inputs import Level
from reporter.model.method import Method
from reporter.model.products import Product, same_maker
from reporter.model.spelling import meant
from reporter.model.steps import ValueStep
from reporter.quantities.rounding import Rounding
from reporter.results.values import Given, Line, Note, Value, filled

_ABSOLUTE_ZERO = Fraction("-273.15")


@dataclass
class State:
    values: dict[str, Value] = field(default_factory=dict)
    choices: dict[str, str] = field(default_factory=dict)
    defaulted: set[str] = field(default_factory=set)
    checks: dict[str, bool | None] = field(default_factory=dict)
    same_maker: dict[str, bool | None] = field(default_factory=dict)  # for each product
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)

    def lacking(self, *trees: Tree) -> tuple[str, ...]:
        return tuple(name for name in names(*trees) if name not in self.values)

    def operands(self, *trees: Tree) -> dict[str, Value]:
        return {name: self.values[name] for name in names(*trees) if name in self.values}

    def evaluate(self, tree: Tree) -> Exact:
        return evaluate(tree, {name: value.exact for name, value in self.operands(tree).items()})

    def line(self, step: ValueStep, tree: Tree) -> Line | None:
        if self.lacking(tree):
            return None
        inner = ungrouped(tree)
        same = self.values[inner.name] if isinstance(inner, Name) and not step.rounding else None
        rounding = same.rounding if same and same.unit == step.unit else step.rounding or Rounding()
        value = Value(step.label, self.evaluate(tree), step.unit, rounding, same.typed if same else None)
        if step.unit.zero is not None and fraction(value.exact) < _ABSOLUTE_ZERO:
            raise Refusal(
                coded("undefined", "The result lies below absolute zero."),
                _("K is a temperature difference, and °C is a temperature."),
            )
        return Line(value, tree, self.operands(tree))

    def holds(self, condition: Condition | None, asked: list[Test] | None = None) -> bool | None:
        """None if that depends on a value that does not exist. `asked` collects the tests that were made."""
        if condition is None:
            return True
        outcomes = set()
        for alternative in condition:
            outcome: bool | None = True
            for test in alternative:
                if asked is not None:
                    asked.append(test)
                if (passed := self.passes(test)) is False:  # what follows may only be defined if this holds
                    outcome = False
                    break
                outcome = outcome and passed
            if outcome:
                return True
            outcomes.add(outcome)
        return None if None in outcomes else False

    def passes(self, test: Test) -> bool | None:
        match test:
            case Comparison(left, relation, right):
                if self.lacking(left, right):
                    return None
                return compare(self.evaluate(left), self.evaluate(right)) in RELATIONS[relation]
            case ChoiceIs(name, choice, expected):
                return (
                    (choice in meant(self.choices[name], self.words[name])) == expected
                    if name in self.choices
                    else None
                )
        found = self.is_in(test.state, test.name)
        return None if found is None else found == test.expected

    def is_in(self, state: str, name: str) -> bool | None:
        if state in ("passed", "failed"):
            passed = self.checks.get(name)
            return None if passed is None else passed == (state == "passed")
        if state in ("same_maker", "other_maker"):
            return self.same_maker.get(name) is (state == "same_maker")
        exists = name in self.values or name in self.choices
        return not exists if state == "missing" else exists and name not in self.defaulted

    def filled(self, text: Text) -> Message:
        return filled(text, self.values, self.choices)

    def listed(self, used: tuple[str, ...]) -> tuple[object, ...]:
        return tuple(
            joined(name, " = ", self.values[name].printed if name in self.values else self.choices[name])
            for name in dict.fromkeys(used)
            if name in self.values or name in self.choices
        )


def start(method: Method, given: Mapping[str, Given]) -> State:
    products = {name: found.entry.value for name, found in given.items() if isinstance(found.entry.value, Product)}
    return State(
        {name: found.value for name, found in given.items() if isinstance(found.value, Value)},
        {name: found.value for name, found in given.items() if isinstance(found.value, str)},
        {name for name, found in given.items() if found.level == Level.DEFAULT},
        same_maker={name: same_maker(product, method.maker) for name, product in products.items()},
        words=method.words,
    )
