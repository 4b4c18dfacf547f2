"""A method: its inputs and steps, and what depends on what."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import assert_never

from reporter.formula.dimensions import Kind
from reporter.formula.tree import Condition, StateTest, Tree, comparisons_of, condition_names, names, tests_of
from reporter.language import Symbol
from reporter.messages import Cause, Message, Place, Text, _, coded, suggestion
from reporter.model.inputs import ChoiceInput, Derived, EnteredRows, Entry, Input, MaterialInput, NumberInput, RowsInput
from reporter.model.label import Label
from reporter.model.products import Product, has_column
from reporter.model.steps import (
    CheckStep,
    ChooseStep,
    CurveStep,
    Definition,
    FigureStep,
    FormulaStep,
    FunctionStep,
    Giving,
    IntervalsStep,
    LookupStep,
    NoteStep,
    PictureStep,
    RegionStep,
    RequireStep,
    RowStep,
    SelectStep,
    ShownStep,
    SolveStep,
    Step,
    UseStep,
    ValueStep,
)
from reporter.model.tables import LookupTable
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit


@dataclass(frozen=True)
class Reminder:
    """A doubt for when none of the `inputs` is given, though the report has a value under one of the other names."""

    inputs: tuple[str, ...]
    known_as: tuple[str, ...]
    text: Text
    reverses: tuple[str, ...] = ()  # names that count only if they change their sign between load cases


@dataclass(frozen=True, eq=False)
class Method:
    title: Text | None
    description: Text | None
    inputs: Mapping[str, Input]
    defaults: Mapping[str, Entry]
    steps: tuple[Step, ...]
    units: Mapping[str, Unit]  # of every numeric input, result and column
    kinds: Mapping[str, Kind]
    labels: Mapping[str, Label]
    words: Mapping[str, tuple[str, ...]]  # what conditions compare each text with
    limits: tuple[Text, ...]
    source: Text | None
    maker: str | None
    columns: Collection[str]  # the names that have a value for each row
    texts: Mapping[str, tuple[str, ...]]  # each with the words that it can be, if they are known
    rows: Collection[str]  # the names of a product, and of a row that was selected or looked up
    row_sets: Mapping[str, tuple[str, ...]]  # rows and tables, with their columns
    functions: Mapping[str, Definition]
    table_columns: Mapping[str, tuple[LookupTable, int]]  # those that formulas name
    constants: Mapping[str, Quantity]
    beside_zero: Collection[str]  # in steps of one's own: temperatures that are compared with a bare 0
    reminders: tuple[Reminder, ...]

    @property
    def finals(self) -> list[ValueStep]:
        return [step for step in self.steps if isinstance(step, ValueStep) and step.final and not step.rows]

    @property
    def materials(self) -> list[MaterialInput]:
        return [declared for declared in self.inputs.values() if isinstance(declared, MaterialInput)]

    def may_lack(self, column: str) -> bool:
        """Whether it is one that rows need not have, here or in a method that this one uses."""
        owner, _point, rest = column.partition(".")
        for step in (step for step in self.steps if isinstance(step, UseStep) and step.name == owner):
            return step.calculation.method.may_lack(rest)
        rows = self.inputs.get(column) or self.inputs.get(owner)
        if not isinstance(rows, RowsInput) or column not in rows.columns:
            return False
        return rows.optional and "." in column if rows.is_list else rows.columns[column].optional

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        return {name: label.symbol for name, label in self.labels.items()}

    @cached_property
    def wordings(self) -> dict[str, Mapping[str, Text]]:
        """For each choice, the texts that are printed for its keys."""
        choices = [declared for declared in self.inputs.values() if isinstance(declared, ChoiceInput)]
        choices += [part for declared in choices for part in declared.parts.values() if isinstance(part, ChoiceInput)]
        found = {declared.name: declared.choices or declared.texts for declared in choices}
        for step in self.steps:
            if isinstance(step, RowStep):
                columns = dict(enumerate(step.table.columns))
                found |= {name: dict(columns[at].choices) for name, at in step.gives.items() if at in columns}
            elif isinstance(step, SelectStep) and step.table:
                texts = {column.name: dict(column.choices) for column in step.table.columns}
                found |= {name: texts.get(column_of(name), {}) for name in step.gives}
            elif isinstance(step, UseStep):
                found |= {f"{step.name}.{name}": texts for name, texts in step.calculation.method.wordings.items()}
        return found

    @cached_property
    def methods(self) -> tuple[Method, ...]:
        """Itself, and all that it uses."""
        used = (step.calculation.method for step in self.steps if isinstance(step, UseStep))
        return tuple(dict.fromkeys((self, *(method for direct in used for method in direct.methods))))

    @property
    def named_products(self) -> list[Product]:
        """As defaults, or for the methods that it uses. It cannot be read without them."""
        passed = (step.calculation.cases[0].entries for step in self.steps if isinstance(step, UseStep))
        entries = (entry for found in (self.defaults, *passed) for entry in found.values())
        return [entry.value for entry in entries if isinstance(entry.value, Product)]

    @cached_property
    def used(self) -> frozenset[str]:
        """The values and checks that some step depends on."""
        return frozenset(name for step in self.steps for name in names_used(step))

    @cached_property
    def check_names(self) -> tuple[str, ...]:
        return tuple(name for step in self.steps for name in checks_given(step))

    @cached_property
    def depth(self) -> int:
        return 1 + max((s.calculation.method.depth for s in self.steps if isinstance(s, UseStep)), default=0)

    @cached_property
    def size(self) -> int:
        """In steps, with those of the methods that it uses."""
        return sum(1 + (step.calculation.method.size if isinstance(step, UseStep) else 0) for step in self.steps)


def anchors_of(method: Method) -> dict[str, Place]:
    """The steps that a text can refer to. The first chart, figure and picture without a name go by their kind."""
    kinds = {CurveStep: "chart", RegionStep: "chart", FigureStep: "figure", PictureStep: "picture"}
    found = {step.name: step.place for step in method.steps if isinstance(step, ValueStep | FunctionStep)}
    for step in method.steps:
        if isinstance(step, ShownStep) and type(step) in kinds:
            found.setdefault(step.anchor or kinds[type(step)], step.place)
    return found


def names_used(step: Step) -> tuple[str, ...]:
    """The values and checks that the step's outcome depends on."""
    used = condition_names(step.when) + step.rows
    match step:
        case FormulaStep():
            return used + names(step.tree)
        case ChooseStep():
            return used + tuple(n for case in step.cases for n in condition_names(case.when) + names(case.tree))
        case LookupStep() | RowStep():
            return used + tuple(key.name for key in step.keys)
        case SolveStep():
            return used + names(step.equation.left, step.equation.right, *step.between)
        case SelectStep():
            return used + condition_names(step.where) + names(step.order) + tuple(step.gives.values())
        case IntervalsStep():
            return used + names(*step.between)
        case UseStep():
            return used + tuple(n for entry in step.calculation.cases[0].entries.values() for n in names_passed(entry))
        case CheckStep():
            return used + names(step.comparison.left, step.comparison.right)
        case RequireStep():
            return condition_names(step.condition)
        case NoteStep() | ShownStep() | FunctionStep():
            return used
    assert_never(step)


def trees_passed(entry: Entry) -> tuple[Tree, ...]:
    if isinstance(entry.value, EnteredRows):
        return tuple(tree for cell in entry.value.entries for tree in trees_passed(cell))
    return (entry.value.tree,) if isinstance(entry.value, Derived) else ()


def names_passed(entry: Entry) -> tuple[str, ...]:
    return tuple(name for tree in trees_passed(entry) for name in tree.names)


def conditions_of(step: Step) -> list[Condition | None]:
    found = [step.condition if isinstance(step, RequireStep) else step.when]
    found += [case.when for case in step.cases] if isinstance(step, ChooseStep) else []
    return [*found, step.where] if isinstance(step, SelectStep) else found


def trees_of(step: Step) -> list[Tree]:
    """Its formulas and the sides of its comparisons, without those of a method that it uses."""
    tests = [test for condition in conditions_of(step) for test in comparisons_of(condition)]
    tests += [step.comparison] if isinstance(step, CheckStep) else []
    tests += [step.equation] if isinstance(step, SolveStep) else []
    found = [case.tree for case in step.cases] if isinstance(step, ChooseStep) else []
    found += [step.tree] if isinstance(step, FormulaStep) else []
    return [*found, *(side for test in tests for side in (test.left, test.right))]


def names_given(step: Step) -> tuple[str, ...]:
    if isinstance(step, Giving):
        return step.name, *step.gives
    return (step.name,) if isinstance(step, ValueStep) else ()


def checks_given(step: Step) -> tuple[str, ...]:
    if isinstance(step, UseStep):
        return tuple(f"{step.name}.{name}" for name in step.calculation.method.check_names)
    return (step.name,) if isinstance(step, CheckStep | SelectStep) else ()


def checks_used(step: Step) -> set[str]:
    """Those that its conditions ask about. A check may have the name of a value."""
    tests = (test for condition in conditions_of(step) for test in tests_of(condition))
    return {test.name for test in tests if isinstance(test, StateTest) and test.state in ("passed", "failed")}


def steps_behind(method: Method, values: Iterable[str], checks: Iterable[str] = ()) -> list[Step]:
    """Those that give these values and checks, and all that lead to them."""
    values, checks, found = set(values), set(checks), list[Step]()
    for step in reversed(method.steps):
        if values.intersection(names_given(step)) or checks.intersection(checks_given(step)):
            found.append(step)
            values.update(names_used(step))
            checks.update(checks_used(step))
    return found[::-1]


def behind(method: Method, values: Collection[str], checks: Iterable[str] = ()) -> set[str]:
    """The values, and all the names that lead to them or to the checks. A column or a part brings its input along."""
    found = {*values, *(name for step in steps_behind(method, values, checks) for name in names_used(step))}
    return found | {name.rpartition(".")[0] for name in found} & method.inputs.keys()


def missing_inputs(method: Method, given: Collection[str]) -> list[Input]:
    """Those that are required and have no value, no default and no material that gives them."""
    filled = {*given, *method.defaults}
    filled |= {n for i in method.materials if i.name in filled for n in i.gives}
    return [declared for name, declared in method.inputs.items() if not declared.optional and name not in filled]


def missing_message(method: Method, declared: Input, products: Sequence[Product]) -> tuple[Cause, Message | None]:
    materials = [i.name for i in method.materials if declared.name in i.gives]
    hint = None
    if materials:
        hint = _("Give it, or name a material as {name}.", name=materials[0])
    elif isinstance(declared, ChoiceInput):
        hint = suggestion("", declared.choices)
    elif isinstance(declared, RowsInput) and not declared.is_list:
        hint = _("Give it as rows with the columns {names}.", names=tuple(map(column_of, declared.columns)))
    elif isinstance(declared, NumberInput) and declared.unit.text:
        hint = _("Give it with a unit such as {unit}.", unit=declared.unit.text)
    for product in products:
        if has_column(product.catalogue, declared.name):
            return coded("missing-input", "The catalogue has no value for {product} here.", product=product.name), hint
    return coded("missing-input", "This input is missing."), hint


def column_of(name: str) -> str:
    """P, of duty.P."""
    return name.rpartition(".")[2]
