"""Reads one calculation: its method, its load cases, and the values that each of them gets."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate
from pathlib import PurePosixPath

from reporter.formula.doubts import OF_INPUTS
from reporter.messages import Place, Problems, Text, coded, fault, located
from reporter.model.inputs import Entry, Level, Reference
from reporter.model.load_cases import LoadCase, together
from reporter.model.method import Method, names_passed, steps_behind
from reporter.model.spec import UNTITLED, Calculation
from reporter.model.spelling import name_among
from reporter.model.steps import UseStep, ValueStep
from reporter.sources.files import is_path
from reporter.sources.nodes import Node, Scalar, child
from reporter.sources.values import entries, flag, is_empty, string
from reporter.spec.chapters import is_chapter
from reporter.spec.context import Reading
from reporter.spec.inputs.arguments import read_arguments, require_complete
from reporter.spec.inputs.cells import holds_rows
from reporter.spec.inputs.declaration import value_of
from reporter.spec.inputs.entries import ProductRow
from reporter.spec.known import Known
from reporter.spec.load_cases import NO_CASES, CaseNames, Listed, read_load_cases
from reporter.spec.methods.method import named_method, read_method
from reporter.spec.schema import OBJECTS


@dataclass
class Shared:
    """The spec's own inputs and load cases, and which of them some calculation has taken."""

    nodes: dict[str, Node]
    cases: Listed
    case_names: CaseNames
    taken_from_cases: set[str] = field(default_factory=set)
    taken: set[str] = field(default_factory=set)
    known: set[str] = field(default_factory=set)  # every input that some calculation has


def ids_of(nodes: Sequence[Node]) -> list[str]:
    """Chapters of text are not counted, so that a new one renames no calculation."""
    counts = accumulate(int(not is_chapter(node)) for node in nodes)
    return [_id(node, index, count) for index, (node, count) in enumerate(zip(nodes, counts, strict=True), 1)]


def _id(node: Node, index: int, count: int) -> str:
    given, method = child(node, "id"), child(node, "method")
    if isinstance(given, Scalar) and given.text:
        return given.text
    if is_chapter(node):
        return f"chapter-{index}"
    if isinstance(method, Scalar) and method.text:
        return PurePosixPath(method.text.replace("\\", "/")).stem if is_path(method.text) else method.text.casefold()
    return f"calculation-{count}"


def read_calculation(reading: Reading, node: Node, name: str, number: int, known: Known, shared: Shared) -> Calculation:
    fields = reading.fields(node, OBJECTS["calculation"])
    listed = read_load_cases(reading, fields, shared.case_names)
    own: dict[str, Node] = {}
    if "method" in fields:
        for key in fields.keys() & {"steps", "tables", "limits", "source", "maker", "constants"}:
            reading.problems.add(
                fields[key].place, coded("conflict", "A calculation has a method or steps of its own, not both.")
            )
        method, own = named_method(reading, known, fields["method"]), reading.get(fields, "inputs", entries) or {}
    elif "steps" in fields:
        offered = _first_values(shared.cases) | shared.nodes | _first_values(listed)
        method = read_method(reading, fields, node.place, known, offered, Level.CALCULATION)
    else:
        raise fault(node.place, coded("missing-key", "A calculation needs a method, or steps of its own."))
    place = fields["inputs"].place if "inputs" in fields else node.place.at("inputs")
    takes = {key: value for key, value in shared.nodes.items() if name_among(key, method.inputs)}
    shared.taken |= takes.keys()
    shared.known |= method.inputs.keys()
    of_report, passed_over = _cases_taken(shared, method, own, listed)
    common = {Level.SHARED: takes, Level.CALCULATION: own}
    cases = read_cases(reading, method, known, place, common, of_report, listed)
    untitled = UNTITLED if re.fullmatch(r"calculation([-_]\d+)?", name) else Text.plain(name)
    method_name = string(fields["method"]) if "method" in fields else None
    return Calculation(
        name,
        method_name if method_name is None or is_path(method_name) else method_name.casefold(),
        method,
        reading.get(fields, "title", reading.text) or method.title or untitled,
        reading.get(fields, "description", reading.text) if "method" in fields else None,
        cases,
        place,
        partial(ProductRow, method.inputs, known.materials),
        reading.accepted(fields, OF_INPUTS),
        passed_over,
        _not_counting(shared, method, listed, "method" not in fields),
        number,
        bool(reading.get(fields, "page_break", flag)),
        bool(reading.get(fields, "appendix", flag)),
        _overridden(reading, method, known, takes, cases),
    )


def _overridden(
    reading: Reading, method: Method, known: Known, shared: dict[str, Node], cases: Sequence[LoadCase]
) -> dict[str, Entry]:
    """A shared value that does not fit this input is another's, and no fault."""
    entries = [{**method.defaults, **case.entries} for case in cases]
    own = [name for case in entries for name, entry in case.items() if entry.level == Level.CALCULATION]
    apart = replace(reading, problems=Problems(), warnings=[], stored=[], links={}, retyped={})
    nodes = {key: node for key, node in shared.items() if name_among(key, own) and not holds_rows(value_of(node))}
    return {name: entry for name, entry in read_arguments(apart, method, known, Level.SHARED, nodes).items() if entry}


def _first_values(cases: Listed) -> dict[str, Node]:
    return {key: value for _picks, case in reversed(cases) for key, value in case.items() if not is_empty(value)}


def _cases_taken(
    shared: Shared, method: Method, own: dict[str, Node], listed: Listed
) -> tuple[Listed, tuple[str, ...]]:
    """The report's load cases as far as they bear on a calculation, and the values that it sets itself instead."""

    def inputs(nodes: dict[str, Node]) -> set[str | None]:
        return {name_among(key, method.inputs) for key, node in nodes.items() if not is_empty(node)}

    fixed = inputs(own) | {name for name, entry in method.defaults.items() if entry.level == Level.CALCULATION}
    fixed |= set.intersection(*(inputs(case) for _picks, case in listed))
    varied = {key: name for key in _first_values(shared.cases) if (name := name_among(key, method.inputs))}
    keys = {key for key, name in varied.items() if name not in fixed}
    shared.taken_from_cases |= keys
    cases = [(picks, {key: node for key, node in case.items() if key in keys}) for picks, case in shared.cases]
    own_somewhere = fixed.union(*(inputs(case) for _picks, case in listed))
    checked = steps_behind(method, (), method.check_names)
    computed = [
        step.name for step in checked if isinstance(step, ValueStep) and step.name in _first_values(shared.cases)
    ]
    return cases if keys else NO_CASES, (*dict.fromkeys(n for n in varied.values() if n in own_somewhere), *computed)


def _not_counting(shared: Shared, method: Method, listed: Listed, own_steps: bool) -> tuple[str, ...]:
    """What a method file does with its own values is its author's choice, as long as it uses its inputs."""
    used = {name.partition(".")[0] for name in method.used}
    unused = [name for name in method.inputs if name not in used]
    entered = [*shared.nodes, *_first_values(shared.cases), *_first_values(listed)]
    left_out = _not_passed(method, [*entered, *(method.labels if own_steps else unused)])
    return tuple(dict.fromkeys((*left_out, *_fixed(method, [*unused, *(entered if own_steps else ())]))))


def _fixed(method: Method, entered: Collection[str]) -> Iterator[str]:
    """The inputs of used methods that have such a name, and get a value that is typed under `with`."""
    for step in (step for step in method.steps if isinstance(step, UseStep)):
        passed = step.calculation.cases[0].entries
        names = filter(None, (name_among(key, passed) for key in entered))
        yield from (f"{step.name}.{name}" for name in names if not names_passed(passed[name]))


def _not_passed(method: Method, varied: Collection[str]) -> Iterator[str]:
    """The inputs of used methods that have such a name, and get no value."""
    for step in (step for step in method.steps if isinstance(step, UseStep)):
        used, passed = step.calculation.method, step.calculation.cases[0].entries
        left = [name for key in varied if (name := name_among(key, used.inputs)) and name not in passed]
        yield from (f"{step.name}.{name}" for name in (*left, *_not_passed(used, varied)))


def read_cases(
    reading: Reading,
    method: Method,
    known: Known,
    place: Place,
    common: Mapping[Level, dict[str, Node]],
    shared: Listed,
    listed: Listed,
) -> tuple[LoadCase, ...]:
    """`common` holds the shared inputs and the calculation's own, `shared` the report's load cases."""

    def read(level: Level, nodes: dict[str, Node]) -> dict[str, Entry | None]:
        return read_arguments(reading, method, known, level, nodes)

    # Steps of one's own hold their values as defaults, at the calculation's level.
    own: dict[str, Entry | None] = {n: e for n, e in method.defaults.items() if e.level == Level.CALCULATION}
    weakest = read(Level.SHARED, {key: node for key, node in common.get(Level.SHARED, {}).items() if key not in own})
    own |= read(Level.CALCULATION, common.get(Level.CALCULATION, {}))
    above = [(picks, read(Level.SHARED_CASE, nodes)) for picks, nodes in shared]
    below = [(picks, read(Level.LOAD_CASE, nodes)) for picks, nodes in listed]
    siblings = {key: reference for _picks, case in below for key, reference in _references(case).items()}
    cases = []
    with located(place):
        for picks, of_report, of_case in together(above, below):
            given = weakest | of_report | own | of_case
            require_complete(reading, method, known, place, given)
            under = siblings | _references(weakest | of_report | own)
            replaced = {key: reference for key, reference in under.items() if key in of_case}
            overridden = {key: entry for key, entry in of_report.items() if entry and key in of_case}
            cases.append(LoadCase(picks, {key: entry for key, entry in given.items() if entry}, replaced, overridden))
    return tuple(cases)


def _references(given: Mapping[str, Entry | None]) -> dict[str, tuple[Reference, ...]]:
    return {key: entry.references for key, entry in given.items() if entry and entry.references}
