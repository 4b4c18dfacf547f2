"""Reads a method: built in, from a file, or written into the spec as steps of one's own."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from reporter import limits
from reporter.messages import Place, Problem, SpecError, coded, fault, suggestion
from reporter.model.files import StoredFile
from reporter.model.inputs import Entry, Level, MaterialInput
from reporter.model.method import Method
from reporter.model.spelling import meant
from reporter.model.steps import ValueStep
from reporter.sources.files import File
from reporter.sources.nodes import MapNode, Node, Scalar, child
from reporter.sources.values import Fields, entries, flag, items, required, string, too_many
from reporter.spec.context import Reading
from reporter.spec.methods.inputs import AlreadyReported, Known, declare, read_entry
from reporter.spec.methods.tables import KeyUse, read_table
from reporter.spec.schema import OBJECTS
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.step import read_step


@dataclass(frozen=True)
class MethodFile:
    method: Method
    stored: tuple[StoredFile, ...]  # the file itself, then its tables and pictures
    warnings: tuple[Problem, ...]
    examples: Node | None
    reading: Reading


_PACKAGED: dict[object, object] = {}


def read_method_file(parent: Reading, file: File, known: Known) -> MethodFile:
    """Each file is read once for a source, and the package's own once for the process."""
    cache = _PACKAGED if file.built_in and parent.copies is None else parent.source.cache
    key = ("method", file.location, file.built_in, parent.copies, None if file.built_in else parent.language)
    if key not in cache:
        try:
            cache[key] = _read_file(Reading(parent.source, file, parent.language, parent.copies), known)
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
    return MethodFile(method, (own, *reading.stored), tuple(reading.warnings), fields.get("examples"), reading)


def read_method(
    reading: Reading, fields: Fields, place: Place, known: Known, offered: Mapping[str, Node], level: Level
) -> Method:
    """The values under `inputs` become the method's defaults, at the given level.

    Steps of one's own may name the `offered` inputs, which are shared or belong to a load case, without declaring them.
    """
    faults = len(reading.problems.found)
    defaults: dict[str, Entry] = {}

    def add(name: str, node: Node, own: bool) -> None:
        scope.faulty.add(name)
        with reading.problems.at(node.place), suppress(AlreadyReported):
            declared, value = declare(reading, name, node, known, offered.get(name))
            scope.add_input(declared)
            scope.faulty.remove(name)
            if value and own:
                defaults[name] = read_entry(reading, declared, value, level, known)

    scope = Scope(reading, lambda name: add(name, offered[name], False) if name in offered else None)
    declarations = reading.get(fields, "inputs", entries) or {}
    for name, node in declarations.items():
        add(name, node, True)
    _check_materials(scope, declarations)
    steps = items(required(fields, "steps", place))
    if len(steps) > limits.STEPS:
        raise fault(fields["steps"].place, too_many(limits.STEPS))
    for name, node in (reading.get(fields, "tables", entries) or {}).items():
        scope.tables[name] = None
        with reading.problems.at(node.place):
            scope.tables[name] = read_table(reading, name, node, _keys_of(scope, name, steps))
    for node in steps:
        with reading.problems.at(node.place), suppress(AlreadyReported):
            read_step(scope, node)
    scope.places(fields.get("description"), fields.get("limits"))
    if scope.faulty or len(reading.problems.found) > faults:
        raise AlreadyReported
    computed = [index for index, step in enumerate(scope.steps) if isinstance(step, ValueStep)]
    if computed and not any(step.final for step in scope.steps if isinstance(step, ValueStep)):
        last = scope.steps[computed[-1]]
        assert isinstance(last, ValueStep)
        scope.steps[computed[-1]] = replace(last, final=True)
    return Method(
        reading.get(fields, "title", reading.text),
        reading.get(fields, "description", reading.text),
        scope.inputs,
        defaults,
        tuple(scope.steps),
        scope.units,
        scope.kinds,
        scope.labels,
        scope.words,
        reading.each(fields, "limits", reading.text),
        reading.get(fields, "source", reading.text),
        reading.get(fields, "maker", string),
    )


def _check_materials(scope: Scope, declarations: dict[str, Node]) -> None:
    for declared in list(scope.inputs.values()):
        if isinstance(declared, MaterialInput):
            for name, wanted in ((declared.gives, "N/mm^2"), (declared.by_diameter, "mm")):
                if (
                    name
                    and name not in scope.faulty
                    and (name not in scope.units or str(scope.units[name].dimension) != wanted)
                ):
                    cause = coded(
                        "unit-mismatch", "“{name}” must be an input in a unit such as {unit}.", name=name, unit=wanted
                    )
                    scope.reading.problems.add(declarations[declared.name].place, cause, suggestion(name, scope.units))


def _keys_of(scope: Scope, table: str, steps: tuple[Node, ...]) -> dict[str, KeyUse]:
    """The columns that lookups go by. One that a text is looked up in holds text, even if that reads 10.9."""
    keys: dict[str, KeyUse] = {}
    for step in steps:
        lookup, by = child(step, "lookup"), child(step, "by")
        if isinstance(lookup, Scalar) and meant(lookup.text, [table]) and isinstance(by, MapNode):
            for column, how in by.entries.items():
                match, value = (child(how, "match"), child(how, "value")) if isinstance(how, MapNode) else (how, None)
                name = value.text if isinstance(value, Scalar) else column
                with suppress(AlreadyReported):
                    scope.resolve([name])
                if name in scope.inputs and name not in scope.kinds:
                    keys[column] = "text"
                elif keys.get(column) != "text":
                    is_exact = isinstance(match, Scalar) and match.text.casefold() == "exact"
                    keys[column] = "exact" if is_exact and name in scope.inputs else "number"
    return keys
