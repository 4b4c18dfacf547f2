"""What the steps of a method can name so far."""

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, count

from reporter import limits
from reporter.formula.dimensions import Kind, kind_of_input
from reporter.formula.doubts import Doubter
from reporter.formula.parser import Vocabulary, is_name
from reporter.formula.tree import Apply, Condition, Name, Tree, as_written, loose_names, walk
from reporter.formula.turns import as_called
from reporter.messages import PLACEHOLDER, Place, Problem, Refusal, _, coded, located, suggestion
from reporter.model.inputs import (
    ChoiceInput,
    Derived,
    EnteredRows,
    Entry,
    Input,
    Level,
    MaterialInput,
    NumberInput,
    ProductInput,
    Reference,
    RowsInput,
)
from reporter.model.label import Label
from reporter.model.method import Method, behind, checks_given, names_given, names_used
from reporter.model.steps import CheckStep, Definition, Step
from reporter.model.tables import LookupTable
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import Unit
from reporter.sources.nodes import Node, plain
from reporter.sources.values import string, too_many_to_run_over
from reporter.spec.context import Reading
from reporter.spec.known import AlreadyReported, Known, no_such_value


@dataclass
class Scope:
    reading: Reading
    others: Known
    place: Place
    fetch: Callable[[str], None] = lambda _name: None  # declares a shared input when a step first names it
    open_method: Callable[[Node], Method] | None = None
    inputs: dict[str, Input] = field(default_factory=dict)
    defaults: dict[str, Entry] = field(default_factory=dict)
    kinds: dict[str, Kind] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    labels: dict[str, Label] = field(default_factory=dict)
    tables: dict[str, LookupTable | None] = field(default_factory=dict)
    checks: dict[str, CheckStep | None] = field(default_factory=dict)  # None for that of a `select` or a used method
    steps: list[Step] = field(default_factory=list)
    faulty: set[str] = field(default_factory=set)
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)
    choices: dict[str, tuple[str, ...]] = field(default_factory=dict)  # for each text; empty if it may be any
    columns: set[str] = field(default_factory=set)
    rows: set[str] = field(default_factory=set)
    row_sets: dict[str, tuple[str, ...]] = field(default_factory=dict)
    owners: set[str] = field(default_factory=set)  # the steps whose names stand before a point
    functions: dict[str, Definition] = field(default_factory=dict)
    table_columns: dict[str, tuple[LookupTable, int]] = field(default_factory=dict)
    constants: dict[str, Quantity] = field(default_factory=dict)
    references: dict[str, Reference] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)  # inputs that name another calculation's row
    reserved: set[str] = field(default_factory=set)  # the symbols of its own values, also of those still to come
    beside_zero: set[str] = field(default_factory=set)  # temperatures that are compared with a bare 0
    without_unit: set[str] = field(default_factory=set)  # the steps that state none
    twice: set[str] = field(default_factory=set)  # the methods and tables that several steps take values from
    numbering: Iterator[int] = field(default_factory=count)

    @property
    def doubter(self) -> Doubter:
        return Doubter(self.kinds, self.units, self.reading.sign == ",")

    def vocabulary(self, text: str, *more: str) -> Vocabulary:
        own = self.functions.keys() | {name for name in self.faulty if f"{name}(" in text.replace(" ", "")}
        return Vocabulary({*own, *more}, self.others.named_in(text))

    def add_input(self, declared: Input) -> None:
        self.inputs[declared.name] = declared
        self.labels[declared.name] = declared.label
        if isinstance(declared, RowsInput):
            self.columns.update(declared.columns)
            self.row_sets |= {} if declared.is_list else {declared.name: tuple(declared.columns)}
        parts = declared.parts.values() if isinstance(declared, ChoiceInput) else ()
        for part in declared.columns.values() if isinstance(declared, RowsInput) else [declared, *parts]:
            if isinstance(part, NumberInput):
                self.add_number(part.name, part.label, part.unit, part.kind)
            else:
                self.add_text(part.name, part.label, part.choices if isinstance(part, ChoiceInput) else ())
        if isinstance(declared, ProductInput):
            self.rows.add(declared.name)

    def add_number(self, name: str, label: Label, unit: Unit, kind: Kind) -> None:
        self.labels[name], self.units[name] = label, unit
        self.kinds[name] = replace(kind, rotation=as_called(label.symbol, kind.rotation))

    def add_text(self, name: str, label: Label, choices: Iterable[str]) -> None:
        self.labels[name], self.choices[name] = label, tuple(dict.fromkeys(choices))
        self.words |= {name: self.choices[name]} if self.choices[name] else {}

    def add_from_table(self, name: str, label: Label, table: LookupTable, index: int) -> None:
        """With the type of that column."""
        unit = table.columns[index].unit
        if texts := [cell for row in table.rows if isinstance(cell := row[index], str)]:
            self.add_text(name, label, texts)
        else:
            self.add_number(name, label, unit, kind_of_input(unit))

    def add_like(self, name: str, label: Label, like: str) -> None:
        if like in self.kinds:
            self.add_number(name, label, self.units[like], self.kinds[like])
        else:
            self.add_text(name, label, self.choices[like])

    @property
    def taken(self) -> set[str]:
        return self.reserved.union(str(other.symbol) for other in self.labels.values())

    def taken_for(self, source: str, labels: Iterable[Label]) -> set[str]:
        """All of its symbols, if two steps take values from that method or table."""
        return {str(label.symbol) for label in labels} if source in self.twice else self.taken

    def distinct(self, label: Label, owner: str, is_column: bool = False, taken: Container[str] | None = None) -> Label:
        """A value from elsewhere keeps its symbol, and gets its owner's name as an index if that is taken."""
        if str(label.symbol) not in (self.taken if taken is None else taken):
            return label
        return label.unindexed.indexed(owner).indexed() if is_column else label.indexed(owner)

    def resolve(self, used: Iterable[str]) -> None:
        for name in used:
            root = name.partition(".")[0]
            if name not in self.labels and name not in self.faulty:
                self._find(name, root)
            if name in self.faulty or (root in self.faulty and name not in self.labels):
                raise AlreadyReported

    def _find(self, name: str, root: str) -> None:
        if root not in self.labels and root not in self.faulty and root not in self.constants:
            self.fetch(root)
        if root in self.tables and root not in self.row_sets and (root != name or root not in self.labels):
            self._add_table(root)
        elif root in self.aliases:
            self._add_foreign(name, self.aliases[root] + name.removeprefix(root))
        elif root not in self.row_sets and root not in self.owners and self.others.reference(name):
            self._add_foreign(name, name)

    def _add_table(self, name: str) -> None:
        if (table := self.tables[name]) is None:
            raise AlreadyReported
        if len(table.rows) > limits.ROWS:
            raise Refusal(too_many_to_run_over())
        self.row_sets[name] = ()
        for index, column in enumerate(table.columns):
            full, label = f"{name}.{column.name}", self.distinct(column.label.indexed(), name, True)
            self.add_from_table(full, label, table, index)
            self.columns.add(full)
            self.table_columns[full] = table, index
            self.row_sets[name] += (full,)

    def _add_foreign(self, name: str, source: str) -> None:
        """It becomes an input, so that it stands among the given values and brings its load cases along."""
        reference = self.others.reference(source)
        assert reference
        method, own = self.others.method_of(reference.calculation), reference.name
        further = self.others.reference(own)
        if further and not {own, own.partition(".")[0]} & method.labels.keys():  # a function there names it
            self._add_foreign(name, own)
            return
        if own in method.functions:
            definition = method.functions[own]
            self.labels[name] = label = self.distinct(definition.label, reference.calculation)
            self.functions[name] = replace(
                definition, label=label, prefix=f"{reference.calculation}.{definition.prefix}"
            )
            return
        if own in method.row_sets:
            self.row_sets[name] = tuple(name + column.removeprefix(own) for column in method.row_sets[own])
            self.resolve(self.row_sets[name])
            return
        if own not in method.units and own not in method.texts:
            raise no_such_value(reference, method)
        reference = replace(reference, optional=method.may_lack(own))
        label = self.distinct(method.labels[own], reference.calculation, own in method.columns)
        declared: Input = ChoiceInput(name, label, {}, False)
        entry = Entry(Derived(Name(name), {name: reference}, {name: label.symbol}), self.place, Level.CALCULATION)
        if own in method.units:
            declared = NumberInput(
                name, label, method.units[own], method.units[own], method.kinds[own], (), False, False
            )
            assert isinstance(entry.value, Derived)
            entry = replace(
                entry, value=replace(entry.value, unit=method.units[own]) if own in method.columns else reference
            )
        if own in method.columns:
            assert isinstance(declared, NumberInput | ChoiceInput)
            declared = RowsInput(name, label, {name: replace(declared, optional=True)}, {}, reference.optional)
            entry = replace(entry, value=EnteredRows({name: entry}))
        self.add_input(declared)
        self.words |= {name: method.words[own]} if own in method.words else {}
        self.rows |= {name} if own in method.rows else set()
        self.defaults[name], self.references[name] = entry, reference

    def numbers(self, used: Iterable[str]) -> None:
        used = list(used)
        self.resolve(used)
        for name in (name for name in used if name not in self.kinds):
            if name in self.functions:
                raise Refusal(
                    coded("not-a-number", "“{name}” is a function. Give its arguments in parentheses.", name=name)
                )
            if members := self.members(name):
                raise Refusal(coded("not-a-number", "“{name}” has several values.", name=name), suggestion("", members))
            if name in self.labels:
                raise Refusal(coded("not-a-number", "“{name}” is text, not a number.", name=name))
            owner = name.rpartition(".")[0]
            cause = coded("unknown-name", "“{name}” is not an input or an earlier step.", name=name)
            near = self.members(owner) or [known for known in self.kinds if known == as_written(known)]
            raise Refusal(cause, suggestion(name, near) if near or not owner else _("No calculation has that id."))

    def members(self, owner: str) -> list[str]:
        return [name for name in self.kinds if name.startswith(f"{owner}.")]

    def number(self, node: Node) -> str:
        """The name of one number, which is no column."""
        with located(node.place):
            self.numbers([string(node)])
            self.require_single(Name(string(node)))
        return string(node)

    def columns_in(self, *trees: Tree, condition: Condition | None = None) -> tuple[str, ...]:
        return tuple(name for name in loose_names(*trees, condition=condition) if name in self.columns)

    def require_single(self, *trees: Tree, condition: Condition | None = None) -> None:
        for name in self.columns_in(*trees, condition=condition):
            raise Refusal(
                coded("wrong-shape", "“{name}” has a value for each row, but a single value belongs here.", name=name),
                _("One of these makes one value of a column: {names}.", names=("sum", "min", "max")),
            )

    def following(self, name: str, *more: str) -> set[str]:
        """The value, and all that the steps so far compute from it."""
        found = {
            name,
            *more,
            *(n for i in self.inputs.values() if isinstance(i, MaterialInput) and name in i.goes_by for n in i.gives),
        }
        for step in self.steps:
            if found.intersection(names_used(step)):
                found.update(names_given(step), checks_given(step))
        return found

    def stale(self, variable: str, tree: Tree, own: Container[str] = ()) -> str | None:
        """A value or a function in the tree that rests on a value with the variable's name, and would not follow it."""
        foreign = [
            name
            for name, source in self.references.items()
            if variable in behind(self.others.method_of(source.calculation), [source.name]) - {source.name}
        ]
        found = self.following(variable, *foreign)
        calls = (node.function for node in walk(tree) if isinstance(node, Apply))
        values = (name for name in tree.names if name in found and name not in own)
        return next(chain(values, (name for name in calls if self._reaches(name, found, set()))), None)

    def _reaches(self, function: str, values: set[str], seen: set[str]) -> bool:
        if function in seen or function not in self.functions:
            return False
        seen.add(function)
        found = self.functions[function]
        return any(found.prefix + name in values for name in found.tree.names if name not in found.parameters) or any(
            self._reaches(found.prefix + node.function, values, seen)
            for node in walk(found.tree)
            if isinstance(node, Apply)
        )

    def known(self, name: str) -> str:
        self.resolve([name])
        if name not in self.labels:
            self.numbers([name])
        return name

    def places(self, *texts: Node | None, columns: Iterable[str] = ()) -> None:
        """A misspelt {name} must not reach the page. Only the step's own `columns` have a cell to print."""
        for text in filter(None, texts):
            for name in PLACEHOLDER.findall(str(plain(text))):
                with self.reading.problems.at(text.place), suppress(AlreadyReported):
                    if name.isidentifier() and name not in self.constants:
                        self.known(name)
                    elif name not in self.constants:
                        self._place_with_a_point(name, text.place)
                    if name not in columns:
                        self.require_single(Name(name))

    def _place_with_a_point(self, name: str, place: Place) -> None:
        """It may also be a file's name in braces, so one that names nothing gets a warning only."""
        if is_name(name.rpartition(".")[2]):
            try:
                self.known(name)
            except Refusal as refusal:
                self.reading.warnings.append(Problem(place, refusal.message, refusal.hint))
