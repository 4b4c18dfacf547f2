"""Reads a batch table, and lays a row over the spec. The row's spec is then read like any other."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from reporter import limits
from reporter.batch import headings, strays
from reporter.batch.overlay import entries_of, laid_over, replaced_at, set_in, typed_in, values_of, without_shared
from reporter.batch.replacing import require_alike, require_own_ratings, unit_to_keep
from reporter.engine.evaluate import evaluate_spec
from reporter.engine.not_counting import names_in_use
from reporter.messages import (
    Cause,
    Message,
    Place,
    Problem,
    Problems,
    Route,
    _,
    coded,
    fault,
    located,
    suggestion,
    terminal,
)
from reporter.model.inputs import RowsInput
from reporter.model.spec import Spec
from reporter.model.spelling import name_among
from reporter.results.outcome import Results
from reporter.sources.files import File, Source
from reporter.sources.nodes import ListNode, MapNode, Node, Scalar, child
from reporter.sources.tables.grid import Grid, Row, head, read_grid
from reporter.spec.calculation import ids_of
from reporter.spec.chapters import is_chapter
from reporter.spec.context import Reading
from reporter.spec.inputs.cells import holds_rows
from reporter.spec.inputs.declaration import value_of
from reporter.spec.load import open_file, read_columns, read_outline, read_spec
from reporter.spec.methods.tables import column_twice
from reporter.spec.schema import OBJECTS

_FILE: Route = ("file",)
_DOCUMENT = [key for key in OBJECTS["document"] if key not in ("revisions", "fields")]


@dataclass(frozen=True)
class _Taker:
    """A calculation, as far as a table's columns need to know it."""

    id: str
    index: int
    inputs: list[str]
    own_steps: bool  # which may name a shared input without declaring it
    fixed: list[str]  # the inputs that it sets itself
    in_cases: list[str]  # those that every load case sets
    in_report_cases: list[str]  # and every one of the report's
    rows: list[str]  # the inputs that hold rows
    words: set[str]  # in steps of its own. Any of them may be a shared input.
    of_materials: list[str]  # the inputs that a material fills which it names itself


@dataclass(frozen=True)
class Template:
    """The spec and the columns. It holds no rows, so it is cheap to hand to a worker."""

    source: Source
    file: File
    root: Node
    grid: Grid
    routes: tuple[Route, ...]
    undeclared: tuple[int, ...]  # the columns that add an input to steps of one's own, which must then use it
    of_rows: tuple[int, ...]  # the columns whose cells name files of rows
    warnings: tuple[Problem, ...]  # about the header and what is above it, so they bear on every row
    of_numbers: tuple[int, ...]  # the columns of inputs that hold numbers
    replaced: dict[int, list[str]]  # for each input's column, the spec's values in whose place it stands
    own_steps: bool  # in some calculation
    hiding: dict[str, list[int]]  # each shared input that no calculation keeps if these columns are filled

    def place(self, row: Row) -> Place:
        return Place(self.grid.file, row[0])

    def file_name(self, row: Row) -> str:
        return self.grid.cell(row, self.routes.index(_FILE)).text if _FILE in self.routes else ""

    def remarks(self, row: Row) -> Iterator[Message]:
        yield from (remark.message for remark in self.grid.remarks_on(row))
        if empty := tuple(self.grid.heads[index].name for index in self.of_numbers if not row[1][index]):
            yield _("These cells are empty, so the spec's value or the default counts: {names}.", names=empty)

    def spec(self, row: Row) -> Spec:
        root = self.root
        self.grid.require_values(range(len(self.routes)), [row])
        for index, route in enumerate(self.routes):
            if row[1][index] and route != _FILE:
                typed = self.grid.cell(row, index)
                is_file = index in self.of_rows and typed.text.casefold().endswith((".csv", ".xlsx"))
                unit = unit_to_keep(typed, self.replaced.get(index, ())) if self.own_steps else None
                root = laid_over(root, route, MapNode({"file": typed}, typed.place) if is_file else typed, unit)
        root = without_shared(root, [name for name, own in self.hiding.items() if all(row[1][i] for i in own)])
        spec = read_spec(Reading(self.source, self.file), root)
        for index in (index for index in self.replaced if row[1][index]):
            require_alike(self.grid.cell(row, index), self.replaced[index], str(self.routes[index][-1]), spec)
        for index in self.undeclared:
            _calculations, number, _inputs, name = self.routes[index]
            used = next(c.method.used for c in spec.calculations if c.number == int(number) + 1)
            if row[1][index] and name not in used:
                raise fault(self.grid.place(index), _not_taken())
        return spec

    def unused(self, row: Row, spec: Spec) -> Iterator[Message]:
        """Steps of one's own may list an input F, and check F_max."""
        for index in (index for index in self.of_numbers if row[1][index]):
            route = self.routes[index]
            takers = (c for c in spec.calculations if route[0] == "inputs" or c.number == int(route[1]) + 1)
            found = [(c, name) for c in takers if (name := name_among(str(route[-1]), c.method.inputs))]
            if found and not any(c.method_name or name in names_in_use(c, spec) for c, name in found):
                yield _(
                    "The column {name} sets a value that no formula or check uses.", name=self.grid.heads[index].name
                )

    def results(self, row: Row) -> Results:
        results = evaluate_spec(self.spec(row))
        require_own_ratings(results, self.grid.file, [text for own in self.replaced.values() for text in own])
        return results


@dataclass(frozen=True)
class Order:
    template: Template
    rows: list[Row]
    warnings: list[Problem]


def read_order(spec: Path, table: Path) -> Order:
    reading = open_file(spec)
    root = reading.root()
    reading.problems.raise_any()
    takers = _takers(reading, root)
    known = _columns(root, takers)
    folded = {name.casefold() for name in known}
    free = any(taker.own_steps for taker in takers)

    def score(names: list[str]) -> int:
        return sum(1000 if n.casefold().replace(" ", "_") in folded else free and n.isidentifier() for n in names)

    with located(Place(str(table))):
        file = Source(table.parent).open(table.name, "", limits.TABLE_BYTES)
    if columns := read_columns(child(root, "columns") or Scalar("", root.place)):
        grid = _under_own_headings(reading, file, columns, known)
    else:
        hint = terminal("Its columns are inputs such as {names}, or the spec's columns.", names=tuple(known[-3:]))
        grid = read_grid(reading, file, score, hint)
    order = order_of(reading, root, grid)
    said = set(strays.without_input(grid, [i for i, route in enumerate(order.template.routes) if "inputs" in route]))
    return replace(order, warnings=[*order.warnings, *strays.empty_cells(grid, order.template.of_numbers, said)])


def _under_own_headings(reading: Reading, file: File, columns: dict[str, Scalar], known: list[str]) -> Grid:
    wanted = {headings.spelling(head(heading).name) for heading in columns}
    hint = _("It must name the columns {names}.", names=tuple(columns))
    table = read_grid(reading, file, lambda names: len(wanted & set(map(headings.spelling, names))), hint, margins=True)
    heads = headings.matched(table, columns)
    grid, remarks = headings.renamed(table, heads)
    reading.warnings += [
        *headings.ignored_inputs(table, heads, known),
        *headings.letters_like_units(table, heads),
        *remarks,
    ]
    return grid


def _columns(root: Node, takers: list[_Taker]) -> list[str]:
    known = ["file", "language", *(f"document.{key}" for key in _DOCUMENT), *(n for t in takers for n in t.inputs)]
    return [*known, *entries_of(child(root, "inputs")), *(f"{t.id}.{name}" for t in takers for name in t.inputs)]


def order_of(reading: Reading, root: Node, grid: Grid) -> Order:
    """The grid's headings are the names of inputs and keys."""
    takers = _takers(reading, root)
    problems, headed, known = Problems(), dict[Route, str](), _columns(root, takers)
    for index, own in enumerate(grid.heads):
        with problems.at(grid.place(index)):
            route = _route(own.name, takers, known, grid.place(index), reading.warnings)
            if (first := headed.get(route)) is not None:
                cause = coded("duplicate", "The column “{name}” sets this input already.", name=first)
                raise fault(grid.place(index), column_twice() if first.casefold() == own.name.casefold() else cause)
            headed[route] = own.name
    problems.raise_any()
    routes = list(headed)
    for index, route in enumerate(routes):
        if route[0] == "inputs" and any(other[2:] == route for other in routes):
            cause = coded(
                "overridden", "Where a calculation's own column has a value, that counts in place of this one."
            )
            reading.warnings.append(Problem(grid.place(index), cause))
    reading.warnings += _cut_links(root, routes, takers, grid)
    if not grid.rows:
        raise fault(Place(grid.file, grid.line), coded("empty-table", "The table has no rows under its header."))
    names = [index for index, route in enumerate(routes) if route in (_FILE, ("document", "number"))]
    problems.found += strays.faults(grid, names, values_of(root, [name for taker in takers for name in taker.inputs]))
    problems.raise_any()
    inputs = [index for index, route in enumerate(routes) if "inputs" in route]
    reading.warnings += [*strays.warnings(grid, inputs), *grid.remarks(), *grid.hidden_columns()]
    undeclared = [
        index
        for index, route in enumerate(routes)
        if route[0] == "calculations" and not any(t.index == route[1] and route[-1] in t.inputs for t in takers)
    ]
    rows = [name for taker in takers for name in taker.rows]
    of_rows = [index for index, route in enumerate(routes) if "inputs" in route and name_among(str(route[-1]), rows)]
    template = Template(
        Source(reading.source.folder, reading.source.memory, reading.source.confined),
        reading.file,
        root,
        replace(grid, rows=[]),
        tuple(routes),
        tuple(undeclared),
        tuple(of_rows),
        tuple(own for own in reading.warnings if own.place.file == grid.file and own.place.line <= grid.line),
        tuple(strays.of_numbers(grid, inputs)),
        {index: replaced_at(root, routes[index]) for index in inputs},
        any(taker.own_steps for taker in takers),
        dict(_hiding(root, routes, takers)),
    )
    return Order(template, grid.rows, reading.warnings)


def _hiding(root: Node, routes: list[Route], takers: list[_Taker]) -> Iterator[tuple[str, list[int]]]:
    for name in entries_of(child(root, "inputs")):
        columns = {r[1]: i for i, r in enumerate(routes) if r[0] == "calculations" and name_among(name, [str(r[-1])])}
        keeping = [t.index for t in takers if name_among(name, [*t.inputs, *t.words]) and not name_among(name, t.fixed)]
        is_set = any(route[0] == "inputs" and name_among(name, [str(route[-1])]) for route in routes)
        if keeping and not is_set and all(index in columns for index in keeping):
            yield name, [columns[index] for index in keeping]


def _cut_links(root: Node, routes: list[Route], takers: list[_Taker], grid: Grid) -> Iterator[Problem]:
    """A column in the place of an earlier calculation's value does not change that calculation."""
    listed = child(root, "calculations")
    for index, route in enumerate(routes):
        if route[0] == "calculations" and isinstance(listed, ListNode):
            given = typed_in(child(listed.items[int(route[1])], "inputs"))
            for text in (text for name, text in given.items() if name_among(name, [str(route[-1])])):
                if any(re.search(rf"(?<![\w.]){re.escape(taker.id)}\.[^\W\d]", text) for taker in takers):
                    cause = coded(
                        "overridden", "This column replaces {value} only here, not where that comes from.", value=text
                    )
                    yield Problem(grid.place(index), cause)


def _takers(reading: Reading, root: Node) -> list[_Taker]:
    """The spec alone need not be complete, so only its methods are read here."""
    listed = child(root, "calculations")
    if not isinstance(listed, ListNode) or not listed.items:
        read_spec(reading, root)  # says what is wrong
    assert isinstance(listed, ListNode)
    methods = read_outline(reading, root, with_catalogues=False).methods
    reading.problems.raise_any()
    takers, of_report = [], _case_inputs(child(root, "load_cases"))
    for index, (node, name, method) in enumerate(zip(listed.items, ids_of(listed.items), methods, strict=True)):
        if is_chapter(node):
            continue
        in_cases = _case_inputs(child(node, "load_cases"))
        own = [*entries_of(child(node, "inputs")), *(name for case in in_cases for name in case)]
        inputs = list(method.inputs) if method else own

        def among(names: list[str], inputs: list[str] = inputs) -> list[str]:
            return [name_among(name, inputs) or name for name in names]

        def always(cases: list[list[str]]) -> list[str]:
            return [name for name in among(cases[0]) if all(name in among(case) for case in cases)] if cases else []

        fixed, cases = among(set_in(child(node, "inputs"))), (always(in_cases), always(of_report))
        if method:
            rows = [name for name, declared in method.inputs.items() if isinstance(declared, RowsInput)]
        else:
            entered = entries_of(child(root, "inputs")) | entries_of(child(node, "inputs"))
            rows = [n for n, value in entered.items() if holds_rows(value_of(value)) or child(value, "columns")]
        words = set(_words(child(node, "steps")))
        filled = [key for own in (method.materials if method else ()) if own.name in fixed for key in own.gives]
        takers.append(_Taker(name, index, inputs, not method, fixed, *cases, rows, words, filled))
    return takers


def _words(node: Node | None) -> Iterator[str]:
    if isinstance(node, Scalar):
        yield from re.findall(r"(?<![\w.])[\w'′]+", node.text)
    for inner in node.items if isinstance(node, ListNode) else entries_of(node).values():
        yield from _words(inner)


def _case_inputs(cases: Node | None) -> list[list[str]]:
    listed = cases.items if isinstance(cases, ListNode) else ()
    return [[name for name in set_in(case) if name.casefold() != "name"] for case in listed]


def _route(column: str, takers: list[_Taker], known: list[str], place: Place, warnings: list[Problem]) -> Route:
    owner, _point, name = (part.strip() for part in column.rpartition("."))
    if column.casefold() in ("file", "language"):
        return (column.casefold(),)
    if owner.casefold() == "document" and (key := name_among(name.casefold(), _DOCUMENT)):
        return "document", key
    if owner:
        takers = [t for t in takers if t.id == owner] or [t for t in takers if t.id.casefold() == owner.casefold()]
    named = [(taker, found) for taker in takers if (found := name_among(name, taker.inputs))]
    if named and not owner:
        found = named[0][1]
        named += [(taker, found) for taker in takers if found in taker.words and not name_among(name, taker.inputs)]
    if not owner and any(name_among(name, taker.in_report_cases) for taker in takers):
        raise fault(place, _no_effect())
    if not named and any(taker.own_steps for taker in takers):
        return ("calculations", takers[0].index, "inputs", name) if owner else ("inputs", name)
    if not named:
        raise fault(place, _not_taken(), suggestion(column, known))
    # A value that the spec's own would override must never pass unnoticed.
    (first, name), shadowed = named[0], [taker.id for taker, found in named if found in taker.fixed + taker.in_cases]
    if len(named) == 1 and name in first.in_cases:
        raise fault(place, _no_effect())
    if owner or (len(named) == 1 and (shadowed or name in first.of_materials)):
        return "calculations", first.index, "inputs", name
    if len(shadowed) == len(named):
        example = f"{first.id}.{name}"
        cause = coded("overridden", "Each calculation sets this input itself. Name one, as in {name}.", name=example)
        raise fault(place, cause)
    if shadowed:
        warnings.append(
            Problem(
                place,
                coded("overridden", "These calculations keep their own value: {ids}.", ids=tuple(shadowed)),
            )
        )
    return "inputs", name


def _no_effect() -> Cause:
    return coded("overridden", "Every load case sets this input itself, so the column would have no effect.")


def _not_taken() -> Cause:
    return coded("unused", "Nothing takes this column.")
