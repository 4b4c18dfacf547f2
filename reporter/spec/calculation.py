"""Reads one calculation: its method, its load cases, and the values that each of them gets."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from reporter import limits
from reporter.messages import Place, Text, _, fault, suggestion
from reporter.spec.catalogue import cells_for
from reporter.spec.files import File, built_in_methods
from reporter.spec.inputs import AlreadyReported, Known, cell_entry, missing_inputs, missing_message, read_entry
from reporter.spec.method import read_method, read_method_file
from reporter.spec.model import Auto, Calculation, Entry, Level, LoadCase, Method, Product, ProductInput
from reporter.spec.nodes import Mapping, Node, Scalar, given_twice
from reporter.spec.reading import Fields, Reading, entries, is_empty, items, name_among, string, too_many
from reporter.spec.schema import OBJECTS


@dataclass
class Shared:
    """The spec's own inputs, and which of them some calculation has taken."""

    nodes: dict[str, Node]
    taken: set[str] = field(default_factory=set)
    known: set[str] = field(default_factory=set)  # every input that some calculation has


def id_of(node: Node, index: int) -> str:
    keys = {key.casefold(): value for key, value in node.entries.items()} if isinstance(node, Mapping) else {}
    given, method = keys.get("id"), keys.get("method")
    if isinstance(given, Scalar) and given.text:
        return given.text
    if isinstance(method, Scalar) and method.text:
        return PurePosixPath(method.text.replace("\\", "/")).stem if is_path(method.text) else method.text.casefold()
    return f"calculation-{index + 1}"


def is_path(method: str) -> bool:
    return bool(re.search(r"[/\\]|\.(ya?ml|json)$", method, re.IGNORECASE))


def read_calculation(reading: Reading, node: Node, name: str, known: Known, shared: Shared) -> Calculation:
    fields = reading.fields(node, OBJECTS["calculation"])
    listed = _load_cases(reading, fields)
    own: dict[str, Node] = {}
    if "method" in fields:
        for key in fields.keys() & {"steps", "tables", "limits", "source"}:
            reading.problems.add(fields[key].place, _("A calculation has a method or steps of its own, not both."))
        found = read_method_file(reading, method_file(reading, fields["method"]), known)
        reading.stored += found.stored
        reading.warnings += found.warnings
        method, own = found.method, reading.get(fields, "inputs", entries) or {}
    elif "steps" in fields:
        offered = shared.nodes | {key: value for _name, case in reversed(listed) for key, value in case.items()}
        method = read_method(reading, fields, node.place, known, offered, Level.CALCULATION)
    else:
        raise fault(node.place, _("A calculation needs a method, or steps of its own."))
    place = fields["inputs"].place if "inputs" in fields else node.place.at("inputs")
    takes = {key: value for key, value in shared.nodes.items() if name_among(key, method.inputs)}
    shared.taken |= takes.keys()
    shared.known |= method.inputs.keys()
    cases = read_cases(reading, method, known, place, [(Level.SHARED, takes), (Level.CALCULATION, own)], listed)
    method_name = string(fields["method"]) if "method" in fields else None
    return Calculation(
        name,
        method_name if method_name is None or is_path(method_name) else method_name.casefold(),
        method,
        reading.get(fields, "title", reading.text) or method.title or Text.plain(name),
        reading.get(fields, "description", reading.text) if "method" in fields else None,
        cases,
        place,
    )


def method_file(reading: Reading, node: Node) -> File:
    name = string(node)
    if is_path(name):
        return reading.open(node, limits.SPEC_BYTES)
    if name.casefold() not in built_in_methods():
        cause = _("“{name}” is not a built-in method. A method file is named like ./my-method.yaml.", name=name)
        raise fault(node.place, cause, suggestion(name, built_in_methods()))
    return reading.source.built_in(f"{name.casefold()}.yaml", reading.copies)


def _load_cases(reading: Reading, fields: Fields) -> list[tuple[Text | None, dict[str, Node]]]:
    listed = items(fields["load_cases"]) if "load_cases" in fields else ()
    if len(listed) > limits.LOAD_CASES:
        raise fault(fields["load_cases"].place, too_many(limits.LOAD_CASES))
    cases: list[tuple[Text | None, dict[str, Node]]] = []
    seen: dict[Text, Node] = {}
    for node in listed:
        with reading.problems.at(node.place):
            given = {"name" if key.casefold() == "name" else key: value for key, value in entries(node).items()}
            label = given.pop("name", None)
            if label is None or is_empty(label):
                raise fault(node.place.at("name"), _("The key “{key}” is missing.", key="name"))
            if seen.setdefault(reading.text(label), label) is not label:
                raise fault(label.place, given_twice(seen[reading.text(label)]))
            cases.append((reading.text(label), given))
    if listed and not cases:
        raise AlreadyReported
    return cases or [(None, {})]


def read_cases(
    reading: Reading,
    method: Method,
    known: Known,
    place: Place,
    common: list[tuple[Level, dict[str, Node]]],
    listed: list[tuple[Text | None, dict[str, Node]]],
) -> tuple[LoadCase, ...]:
    """`common` runs from the weakest level to the strongest."""
    # Steps of one's own hold their values as defaults, at the calculation's level.
    base: dict[str, Entry | None] = {n: e for n, e in method.defaults.items() if e.level == Level.CALCULATION}
    own = set(base)
    for level, nodes in common:
        base |= _entries(reading, method, known, level, {key: nodes[key] for key in nodes if key not in own})
    cases = []
    for name, nodes in listed:
        given = base | _entries(reading, method, known, Level.LOAD_CASE, nodes)
        _require_complete(reading, method, known, place, given)
        cases.append(LoadCase(name, {key: entry for key, entry in given.items() if entry}))
    return tuple(cases)


def _entries(
    reading: Reading, method: Method, known: Known, level: Level, nodes: dict[str, Node]
) -> dict[str, Entry | None]:
    """None stands for a value that is there but faulty, so that it is not also reported as missing."""
    found: dict[str, Entry | None] = {}
    first: dict[str, Node] = {}
    for typed, node in nodes.items():
        name = name_among(typed, method.inputs)
        if name is None:
            hint = suggestion(typed, method.inputs)
            reading.problems.add(node.place, _("The method has no such input."), hint)
            meant = dict(hint.arguments)["names"] if hint and "?" in str(hint.id) else ()
            assert isinstance(meant, tuple)
            found = dict.fromkeys(meant[:1]) | found
        elif first.setdefault(name, node) is not node:
            reading.problems.add(node.place, given_twice(first[name]))
        elif not is_empty(node):
            found[name] = None
            with reading.problems.at(node.place), suppress(AlreadyReported):
                found[name] = read_entry(reading, method.inputs[name], node, level, known)
    return found


def _require_complete(
    reading: Reading, method: Method, known: Known, place: Place, given: dict[str, Entry | None]
) -> None:
    product, filled = None, dict(given)
    for name, declared in method.inputs.items():
        if isinstance(declared, ProductInput) and name in (chosen := {**method.defaults, **given}):
            entry = chosen[name]
            if entry is None or isinstance(entry.value, Auto):
                return
            assert isinstance(entry.value, Product)
            product = entry.value
            for column, cell in cells_for(product, method.inputs).items():
                filled[column] = None
                with reading.problems.at(cell.place):
                    cell_entry(method.inputs[column], cell, known.materials)
    for declared in missing_inputs(method, filled):
        reading.problems.add(place.at(declared.name), *missing_message(method, declared, product))
