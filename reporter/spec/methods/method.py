"""Reads a method: built in, from a file, or written into the spec as steps of one's own."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from reporter import limits
from reporter.formula.tree import Constant, as_written
from reporter.messages import Place, Problem, SpecError, coded, fault, suggestion
from reporter.model.files import StoredFile
from reporter.model.inputs import ChoiceInput, Derived, Entry, Input, Level, MaterialInput, NumberInput
from reporter.model.materials import YIELD
from reporter.model.method import Method, Reminder
from reporter.model.steps import ValueStep
from reporter.sources.files import File, built_in_methods, is_path
from reporter.sources.nodes import Node, Scalar
from reporter.sources.values import Fields, entries, flag, items, one_of, required, string, too_many
from reporter.spec.context import Reading
from reporter.spec.inputs.arguments import read_entry
from reporter.spec.inputs.declaration import declare
from reporter.spec.inputs.entries import Entering
from reporter.spec.known import AlreadyReported, Known
from reporter.spec.methods.ahead import columns_named, has_bands, is_compared_as_text, keys_of, reserve_symbols
from reporter.spec.methods.tables import read_table
from reporter.spec.schema import OBJECTS
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.step import read_step
from reporter.spec.steps.use import too_deep
from reporter.spec.steps.value import from_absolute_zero, name_taken, require_name


@dataclass(frozen=True)
class MethodFile:
    method: Method
    stored: tuple[StoredFile, ...]  # the file itself, then its tables and pictures
    warnings: tuple[Problem, ...]
    examples: Node | None
    reading: Reading


_PACKAGED: dict[object, object] = {}


def method_file(reading: Reading, node: Node) -> File:
    name = string(node)
    if is_path(name):
        return reading.open(node, limits.SPEC_BYTES)
    if name.casefold() not in built_in_methods():
        cause = coded(
            "unknown-method",
            "“{name}” is not a built-in method. A method file is named like ./my-method.yaml.",
            name=name,
        )
        raise fault(node.place, cause, suggestion(name, built_in_methods()))
    return reading.source.built_in(f"{name.casefold()}.yaml", reading.copies)


def named_method(reading: Reading, known: Known, node: Node) -> Method:
    file = method_file(reading, node)
    chain = (*reading.within, reading.file)
    if (file.location, file.built_in) in [(other.location, other.built_in) for other in chain]:
        names = " → ".join(other.name for other in (*chain[1:], file))
        raise fault(node.place, coded("calls-itself", "These methods use each other: {names}.", names=names))
    if len(chain) > limits.METHOD_LEVELS:
        raise fault(node.place, too_deep())
    found = read_method_file(reading, file, known, chain)
    reading.stored += found.stored
    reading.warnings += found.warnings
    return found.method


def read_method_file(parent: Reading, file: File, known: Known, within: tuple[File, ...] = ()) -> MethodFile:
    """Each file is read once for a source, and the package's own once for the process."""
    cache = _PACKAGED if file.built_in and parent.copies is None else parent.source.cache
    key = (
        "method",
        file.location,
        file.built_in,
        parent.copies,
        None if file.built_in else (parent.language, known.materials),
    )
    if key not in cache:
        try:
            cache[key] = _read_file(Reading(parent.source, file, parent.language, parent.copies, within=within), known)
        except SpecError as error:
            cache[key] = error
    found = cache[key]
    if isinstance(found, SpecError):
        raise SpecError(found.problems)
    assert isinstance(found, MethodFile)
    return found


def _read_file(reading: Reading, known: Known) -> MethodFile:
    file, root = reading.file, reading.root()
    fields = reading.fields(root, OBJECTS["method"])
    reading.header(fields)
    reading.translated = bool(reading.get(fields, "translated", flag))
    method = None
    with reading.problems.at(root.place), suppress(AlreadyReported):
        method = read_method(reading, fields, root.place, Known(known.materials, known.products), {}, Level.DEFAULT)
    reading.problems.raise_any()
    assert method
    tree = reading.tree(root) if reading.links else None
    own = StoredFile(file.location, file.name, reading.decode(file).encode(), file.built_in, tree)
    return MethodFile(
        method,
        (own, *{stored.location + stored.name: stored for stored in reading.stored}.values()),
        tuple(reading.warnings),
        fields.get("examples"),
        reading,
    )


def read_method(
    reading: Reading, fields: Fields, place: Place, known: Known, offered: Mapping[str, Node], level: Level
) -> Method:
    """The values under `inputs` become the method's defaults, at the given level.

    Steps of one's own may name the `offered` inputs, which are shared or belong to a load case, without declaring them.
    """
    faults = len(reading.problems.found)
    entering, steps = Entering(reading, known, level), items(required(fields, "steps", place))
    if len(steps) > limits.STEPS:
        raise fault(fields["steps"].place, too_many(limits.STEPS))

    def add(name: str, node: Node, own: bool) -> None:
        scope.faulty.add(name)
        with reading.problems.at(node.place), suppress(AlreadyReported):
            declared, value = declare(
                replace(entering, columns=columns_named(name, node, steps)),
                name,
                node,
                offered.get(name),
                is_compared_as_text(name, node, steps),
            )
            scope.add_input(declared)
            scope.faulty.remove(name)
            if value and own:
                scope.defaults[name] = _default(entering, declared, value)
            if isinstance(value, Scalar) and (found := known.having(value.text)) and found[1] in found[0].rows:
                scope.aliases[name] = value.text
                scope.rows.add(name)

    scope = Scope(reading, known, place, open_method=partial(named_method, reading, known))
    scope.fetch = lambda name: add(name, offered[name], False) if name in offered else None
    reserve_symbols(scope, steps, offered)
    declarations = reading.get(fields, "inputs", entries) or {}
    for name, node in declarations.items():
        add(name, node, True)
    _check_materials(scope, declarations)
    for name, node in (reading.get(fields, "constants", entries) or {}).items():
        with reading.problems.at(node.place):
            require_name(name, node.place)
            if name in declarations or name in offered:
                raise fault(node.place, name_taken(name))
            scope.constants[name] = reading.quantity(node)
    for name, node in (reading.get(fields, "tables", entries) or {}).items():
        scope.tables[name] = None
        with reading.problems.at(node.place):
            scope.tables[name] = read_table(reading, name, node, keys_of(scope, name, steps), has_bands(name, steps))
    for node in steps:
        scope.place = node.place
        with reading.problems.at(node.place), suppress(AlreadyReported):
            read_step(scope, node)
    scope.places(fields.get("description"), fields.get("limits"))
    if scope.faulty or len(reading.problems.found) > faults:
        raise AlreadyReported
    computed = [index for index, step in enumerate(scope.steps) if isinstance(step, ValueStep) and not step.rows]
    if computed and not any(step.final for step in scope.steps if isinstance(step, ValueStep)):
        last = scope.steps[computed[-1]]
        assert isinstance(last, ValueStep)
        scope.steps[computed[-1]] = replace(last, final=True)
    return Method(
        reading.get(fields, "title", reading.text),
        reading.get(fields, "description", reading.text),
        scope.inputs,
        scope.defaults,
        tuple(scope.steps),
        {name: unit for name, unit in scope.units.items() if name == as_written(name)},
        {name: kind for name, kind in scope.kinds.items() if name == as_written(name)},
        scope.labels,
        scope.words,
        reading.each(fields, "limits", reading.text),
        reading.get(fields, "source", reading.text),
        reading.get(fields, "maker", string),
        scope.columns,
        scope.choices,
        scope.rows,
        scope.row_sets,
        scope.functions,
        scope.table_columns,
        scope.constants,
        scope.beside_zero if level < Level.DEFAULT else (),
        reading.each(fields, "reminders", partial(_reminder, scope)),
    )


def _reminder(scope: Scope, node: Node) -> Reminder:
    fields = scope.reading.fields(node, OBJECTS["reminder"])
    inputs, text = (required(fields, key, node.place) for key in ("inputs", "text"))
    reverses = scope.reading.each(fields, "reverses", string)
    known_as = () if reverses and "known_as" not in fields else items(required(fields, "known_as", node.place))
    names = tuple(one_of(item, [*scope.inputs, *scope.columns]) for item in items(inputs) or (inputs,))
    return Reminder(names, tuple(map(string, known_as)), scope.reading.text(text), reverses)


def _default(entering: Entering, declared: Input, value: Node) -> Entry:
    """With `unit: K` right beside it, a value in °C is meant from absolute zero."""
    if isinstance(declared, NumberInput) and declared.unit.text == "K" and isinstance(value, Scalar):
        with suppress(SpecError):
            if (quantity := entering.reading.quantity(value)).unit.zero is not None:
                return Entry(
                    Derived(from_absolute_zero(Constant(quantity)), {}, {}, declared.unit), value.place, entering.level
                )
    return read_entry(entering, declared, value)


def _check_materials(scope: Scope, declarations: dict[str, Node]) -> None:
    for declared in (found for found in scope.inputs.values() if isinstance(found, MaterialInput)):
        place, problems = declarations[declared.name].place, scope.reading.problems
        wanted = dict.fromkeys(declared.goes_by, "mm") | {
            name: "N/mm^2" if column == YIELD else "" for name, column in declared.gives.items()
        }
        for name, unit in (pair for pair in wanted.items() if pair[0] not in scope.faulty):
            if unit and (name not in scope.units or str(scope.units[name].dimension) != unit):
                cause = coded(
                    "unit-mismatch", "“{name}” must be an input in a unit such as {unit}.", name=name, unit=unit
                )
                problems.add(place, cause, suggestion(name, scope.units))
            elif not isinstance(scope.inputs.get(name), NumberInput | ChoiceInput):
                problems.add(
                    place, coded("unknown-input", "The method has no such input."), suggestion(name, scope.inputs)
                )
