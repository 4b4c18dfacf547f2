"""Works out a formula or a condition.

A call, a total or an integral gets a line of its own, and its value takes its place in the line around it. An `if`
gives way to the branch that counts. What is left is a plain formula, which prints with numbers like any other.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from reporter.engine.formulas import totals
from reporter.engine.formulas.judging import as_step, judged
from reporter.engine.state import Lacking, State, Work
from reporter.formula.doubts import Doubt
from reporter.formula.exact import Exact, compare, evaluate
from reporter.formula.tree import (
    RELATIONS,
    Apply,
    Calculus,
    ChoiceIs,
    Comparison,
    Condition,
    Constant,
    If,
    Name,
    StateTest,
    Total,
    Tree,
    as_written,
    condition_names,
    enclosed,
    put_in,
    rebuilt,
    ungrouped,
)
from reporter.language import Symbol
from reporter.messages import Refusal, Text, coded
from reporter.model.label import UNNAMED, Label
from reporter.model.spelling import meant
from reporter.quantities.quantity import turn_power
from reporter.quantities.units import ONE, Unit
from reporter.results.asides import Aside, Reason
from reporter.results.printed import needs_working
from reporter.results.steps import CheckResult
from reporter.results.values import Line, Value


def line_of(state: State, tree: Tree, unit: Unit, label: Label = UNNAMED) -> Line | None:
    try:
        return Working(state).line(tree, unit, label)
    except Lacking:
        return None


def value_of(state: State, tree: Tree) -> Exact | None:
    if not tree.is_plain:
        line = line_of(state, tree, ONE)
        return line.value.exact if line else None
    if any(name not in state.values for name in tree.names):
        return None
    return evaluate(tree, {name: state.values[name].exact for name in tree.names})


def known(tree: Tree | None, state: State | None) -> Exact | None:
    """For a chart, which has a gap wherever there is no value, for whatever reason."""
    try:
        return None if tree is None or state is None else value_of(state, tree)
    except Refusal:
        return None


def lacking(state: State, *trees: Tree) -> tuple[str, ...]:
    found: list[str] = []
    for tree in trees:
        try:
            Working(state).plain(tree)
        except Lacking as missing:
            found += missing.names
    return tuple(dict.fromkeys(found))


def side_of(state: State, tree: Tree, unit: Unit) -> Line | None:
    """Of a comparison. A name stays the very value that it names."""
    tree = ungrouped(tree)
    if isinstance(tree, Name) and tree.name in state.values:
        value = state.values[tree.name]
        if turn_power(value.unit, unit):  # it is compared as it stands, so it must not be printed with a 2π
            value = Value(value.label, value.exact, unit, value.rounding)
        return Line(value, tree, {tree.name: state.values[tree.name]})
    line = line_of(state, tree, unit)
    return (
        replace(line, value=replace(line.value, typed=tree.quantity)) if line and isinstance(tree, Constant) else line
    )


def holds(state: State, condition: Condition | None, reasons: list[CheckResult] | None = None) -> bool | None:
    """None if that depends on a value that does not exist. `reasons` collects the comparisons that were made."""
    if condition is None:
        return True
    outcomes = set()
    for alternative in condition:
        outcome: bool | None = True
        for test in alternative:
            passed = _compares(state, test, reasons) if isinstance(test, Comparison) else is_so(state, test)
            if passed is False:  # what follows may only be defined if this holds
                outcome = False
                break
            outcome = outcome and passed
        if outcome:
            return True
        outcomes.add(outcome)
    return None if None in outcomes else False


def applies(state: State, doubt: Doubt) -> bool:
    """With columns in it, it is enough that it does in one row."""
    columns = [name for name in condition_names((doubt.only_if,)) if name in state.columns]
    for row in range(min((len(state.columns[name].cells) for name in columns), default=1)):
        with suppress(Refusal):  # in a part of a condition that was never reached
            if holds(replace(state, work=Work()).at_row(row, columns) if columns else state, (doubt.only_if,)):
                return True
    return False


def _compares(state: State, test: Comparison, reasons: list[CheckResult] | None) -> bool | None:
    if test.left.is_plain and test.right.is_plain and lacking(state, test.left, test.right):
        return None
    if reasons is None:
        left, right = value_of(state, test.left), value_of(state, test.right)
        return None if left is None or right is None else compare(left, right) in RELATIONS[test.relation]
    actual, limit = side_of(state, test.left, test.unit), side_of(state, test.right, test.unit)
    if not (actual and limit):
        return None
    reasons.append(judged(as_step(test, test.unit), actual, limit))
    return reasons[-1].passed


def is_so(state: State, test: ChoiceIs | StateTest) -> bool | None:
    name, found = test.name, None
    if isinstance(test, ChoiceIs):
        if name in state.choices and not test.named:
            found = test.choice in meant(state.choices[name], state.words.get(name, (test.choice,)))
        elif name in state.choices and test.choice in state.choices:  # the words of a table's column are known
            known, asked = (name, test.choice) if name in state.words else (test.choice, name)
            found = state.choices[known] in meant(state.choices[asked], state.words.get(known, [state.choices[known]]))
    elif test.state in ("passed", "failed"):
        passed = state.checks.get(name)
        found = None if passed is None else passed == (test.state == "passed")
    elif test.state in ("same_maker", "other_maker"):
        found = state.same_maker.get(name) is (test.state == "same_maker")
    else:
        found = not state.exists(name) if test.state == "missing" else state.exists(name) and not state.is_default(name)
    return None if found is None else found == test.expected


@dataclass
class Working:
    """One line in the making. The modules for totals and integrals get it, to work out their own parts."""

    state: State
    operands: dict[str, Value] = field(default_factory=dict)
    parts: dict[str, Tree] = field(default_factory=dict)  # what each operand without a symbol stands for
    before: list[Aside] = field(default_factory=list)

    @property
    def values(self) -> dict[str, Exact]:
        return {name: value.exact for name, value in self.operands.items()}

    def within(self, state: State) -> "Working":
        return Working(state)

    def line(self, tree: Tree, unit: Unit, label: Label = UNNAMED, numbered: bool = False) -> Line:
        """If it is `numbered`, a call shows its arguments as numbers."""
        node = ungrouped(tree)
        if isinstance(node, Apply | Total | Calculus):
            found = self.compound(node)
            written = found.written if numbered or not isinstance(node, Apply) else (node, *(found.written or ())[1:])
            return replace(found, value=Value(label, found.value.exact, unit), written=written)
        plain = self.plain(tree)
        value = Value(label, evaluate(plain, {name: self.operands[name].exact for name in plain.names}), unit)
        if tree.is_plain:
            return Line(value, plain, self.operands)
        return self.finished(value, plain, put_in(plain, self.parts))

    def finished(self, value: Value, plain: Tree, *written: Tree, stated: bool = False) -> Line:
        operands = {name: self.operands[name] for name in plain.names}
        before = tuple({id(aside): aside for aside in self.before}.values())
        return Line(value, plain, operands, None, written, self.state.symbols, before, stated)

    def plain(self, tree: Tree) -> Tree:
        if tree.is_plain:
            if missing := [name for name in tree.names if name not in self.state.values]:
                raise Lacking(missing)
            self.operands |= {name: self.state.values[name] for name in tree.names}
            return tree
        if isinstance(tree, If):
            reasons: list[CheckResult] = []
            taken = holds(self.state, tree.condition, reasons)
            if taken is None:
                raise Lacking(name for name in condition_names(tree.condition) if not self.state.exists(name))
            self.before += [Reason(reason, self.state.symbols) for reason in reasons]
            return enclosed(self.plain(tree.then if taken else tree.otherwise))
        if isinstance(tree, Apply | Total | Calculus):
            found, name = self.compound(tree), f"§{len(self.parts)}"
            self.before.append(found)
            self.operands[name], self.parts[name] = found.value, tree
            return Name(name)
        return rebuilt(tree, self.plain)

    def meets(self, condition: Condition | None) -> bool:
        if (found := holds(self.state, condition)) is None:
            raise Lacking(name for name in condition_names(condition) if not self.state.exists(name))
        return found

    def decide(self, test: ChoiceIs | StateTest) -> bool:
        if (found := is_so(self.state, test)) is None:
            raise Lacking([test.name])
        return found

    def argument(self, tree: Tree, name: str, unit: Unit) -> Value:
        """The value of a parameter, or of a place. A formula for it gets a line."""
        label = Label(Symbol(Text.plain(as_written(name))))
        line = side_of(self.state, tree, unit)
        if line is None:
            raise Lacking(lacking(self.state, tree))
        value = replace(line.value, label=label)
        self.before += [replace(line, value=value)] if needs_working(line) else []
        return value

    def compound(self, node: Apply | Total | Calculus) -> Line:
        """A total is the same in every row, so it is worked out once."""
        state, inner = self.state, self.within(self.state)
        if isinstance(node, Apply):
            return inner.call(node)
        if isinstance(node, Calculus):
            from reporter.engine.formulas import calculus  # most reports need none of its many modules

            return calculus.line(node, inner)
        whole = state.whole or state
        key = id(node), *(whole.values[name].exact for name in node.names if name in whole.values)
        if key not in state.work.done:
            state.work.done[key] = totals.line(node, self.within(whole))
        return state.work.done[key]

    def call(self, node: Apply) -> Line:
        triples = zip(node.arguments, node.parameters, node.units, strict=True)
        values = {name: self.argument(tree, name, unit) for tree, name, unit in triples}
        within = self.state.having(values)
        try:
            found = self.within(within).line(node.body, node.unit)
        except totals.NoRow:
            cause = coded(
                "undefined", "{name} has no value at {values}.", name=node.function, values=within.listed(values)
            )
            raise Refusal(cause) from None
        head = replace(node, arguments=tuple(Constant(value.printed) for value in values.values()))
        shows_body = "." in node.function or not node.body.is_plain  # else its definition has said all
        written = (head, *(found.written or (found.tree,))) if shows_body else (head,)
        return replace(found, written=written, symbols=self.state.symbols, before=(*self.before, *found.before))
