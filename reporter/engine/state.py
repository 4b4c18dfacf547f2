"""The values of a running calculation, and conditions on them."""

from dataclasses import dataclass, field
from fractions import Fraction

from reporter.engine.results import Line, Note, Value
from reporter.formula.exact import Exact, compare, evaluate, fraction
from reporter.formula.tree import RELATIONS, ChoiceIs, Comparison, Condition, Name, Test, Tree, names, ungrouped
from reporter.language import joined
from reporter.messages import PLACEHOLDER, Message, Refusal, Text, _
from reporter.quantities.rounding import Rounding
from reporter.spec.model import ValueStep

_ABSOLUTE_ZERO = Fraction("-273.15")


@dataclass
class State:
    values: dict[str, Value] = field(default_factory=dict)
    choices: dict[str, str] = field(default_factory=dict)
    defaulted: set[str] = field(default_factory=set)
    checks: dict[str, bool | None] = field(default_factory=dict)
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
                _("The result lies below absolute zero."), _("K is a temperature difference, and °C is a temperature.")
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
                    (self.choices[name].casefold() == choice.casefold()) == expected if name in self.choices else None
                )
        if test.state in ("passed", "failed"):
            passed = self.checks.get(test.name)
            return None if passed is None else passed == (test.state == "passed")
        exists = test.name in self.values or test.name in self.choices
        return not exists if test.state == "missing" else exists and test.name not in self.defaulted

    def filled(self, text: Text) -> Message:
        """An author's text, with the values that its {places} name."""
        places = dict.fromkeys(name for _code, variant in text.variants for name in PLACEHOLDER.findall(variant))
        found: dict[str, object] = {
            n: self.values[n].printed if n in self.values else "–" for n in places if n.isidentifier()
        }
        return Message(text, tuple((found | {n: self.choices[n] for n in places if n in self.choices}).items()))

    def listed(self, used: tuple[str, ...]) -> tuple[object, ...]:
        return tuple(
            joined(name, " = ", self.values[name].printed if name in self.values else self.choices[name])
            for name in dict.fromkeys(used)
            if name in self.values or name in self.choices
        )
