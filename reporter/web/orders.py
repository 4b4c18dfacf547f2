"""An order: a spreadsheet whose columns the user matches with the draft's inputs, and a report for each row."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from reporter.batch.headings import (
    columns_headed,
    contradicting,
    describes_report,
    letters_like_units,
    renamed,
)
from reporter.batch.order import Order, order_of
from reporter.batch.work import Checked, checked
from reporter.formats import SPEC
from reporter.language import Sayable, joined
from reporter.messages import Place, Problem, SpecError, _, coded, fault
from reporter.model.inputs import RowsInput
from reporter.model.spelling import loose
from reporter.publish import Publisher
from reporter.quantities.parsing import starts_with_number
from reporter.results.outcome import Results
from reporter.results.summary import summary_rows
from reporter.sources.files import File
from reporter.sources.tables.grid import Grid as Table
from reporter.sources.tables.grid import Head as Heading
from reporter.sources.tables.grid import Row as TableRow
from reporter.sources.tables.grid import head as heading_of
from reporter.sources.tables.grid import read_grid, unit_of
from reporter.spec.schema import DOCUMENT_CODES, DOCUMENT_TEXTS
from reporter.web import worker
from reporter.web.drafts.draft import NAME, ORDER, Address
from reporter.web.form import offers
from reporter.web.form.builder import Builder
from reporter.web.form.cards import title_of
from reporter.web.form.faults import of_field, of_problem
from reporter.web.form.inputs import TABLE_FILES, Wanted
from reporter.web.form.labels import label_of
from reporter.web.form.widgets import Button, Grid, Head, Row, Said
from reporter.web.markup import filled
from reporter.web.replies import Asked, format_asked
from reporter.web.standing import Standing

_UNUSED = "-"
_COLUMNS: Address = (ORDER, "columns")


@dataclass(frozen=True)
class _Target:
    name: str  # as a batch table's heading has it
    label: Sayable
    spellings: tuple[str, ...]  # of headings that surely mean it


@dataclass(frozen=True)
class _Matched:
    table: Table  # as it is in the file
    keys: list[str]  # of its columns in the draft
    targets: list[str]  # empty where the user has yet to pick
    units: list[str]


@dataclass(frozen=True)
class RowDone:
    html: str
    checked: Checked
    content: bytes | None


def _targets(builder: Builder) -> Iterator[_Target]:
    draft, plain, found = builder.draft, builder.language.plain, list[tuple[str, str, Sayable, Sayable]]()
    for number, at in enumerate(draft.items("calculations"), 1):
        owner, method = joined(number, " ", title_of(builder, at)), builder.standing.methods.get(at)
        inputs = [Wanted.by(method, own) for own in method.inputs.values()] if method else []
        named = [(w.declared.name, w.label) for w in inputs if w.declared and not isinstance(w.declared, RowsInput)]
        for item in draft.items(*at, "inputs"):
            name = draft.string(*item, NAME).strip()
            named += [(name, draft.wording((*item, "text"), builder.language.code) or name)] if name else []
        found += [(draft.string(*at, "id"), name, owner, label) for name, label in named]
    counts, shared = (
        Counter(name for _id, name, *_rest in found),
        [draft.string(*i, NAME) for i in draft.items("inputs")],
    )
    labels = {name: name for name in shared} | {name: label for _id, name, _owner, label in reversed(found)}
    for name in (name for name in labels if name and (counts[name] > 1 or name in shared)):
        yield _Target(name, joined(_("The whole report"), ": ", labels[name]), (name, plain(labels[name])))
    for own, name, chapter, label in found:
        alone = (name, plain(label)) if counts[name] == 1 and name not in shared else ()
        yield _Target(f"{own}.{name}", joined(chapter, ": ", label), (f"{own}.{name}", *alone))
    for key in (*DOCUMENT_TEXTS, *DOCUMENT_CODES, "date"):
        label = label_of(key)
        yield _Target(f"document.{key}", joined(_("Title block"), ": ", label), (f"document.{key}", plain(label)))
    yield _Target("language", label_of("language"), ("language",))
    yield _Target("file", _("Name of the file"), ("file",))


def _matched(now: Standing, targets: list[_Target]) -> _Matched:
    """The header is the row with the most words."""
    name, reading = now.draft.string(ORDER, "file", "name"), now.outline.reading
    key = ("order", now.draft.string(ORDER, "file", "digest"), name, reading.sign, reading.language)
    if not isinstance(table := now.source.cache.get(key), Table):
        file = File(name, name, now.store.file(key[1]))
        table = now.source.cache[key] = read_grid(
            reading, file, _words, _("Its first row must give each column a name.")
        )
    spelt = [f"{head.name} [{head.unit}]" for head in table.heads]
    keys = [f"{text} {spelt[:index].count(text)}" for index, text in enumerate(spelt)]

    listed = {heading: heading_of(str(meant)) for heading, meant in now.draft.mapping("columns").items()}
    found = {heading: columns_headed(heading, table.heads) for heading, meant in listed.items() if meant.name}
    meant = {keys[columns[0]]: listed[heading] for heading, columns in found.items() if len(columns) == 1}

    def target(key: str, heading: str) -> str:
        if "to" in now.draft.mapping(*_COLUMNS, key):
            picked = now.draft.string(*_COLUMNS, key, "to")
            return picked if picked in (_UNUSED, *(known.name for known in targets)) else ""
        if found and len(meant) == len(found) and key not in meant:
            return _UNUSED
        heading = meant[key].name if key in meant else heading
        exact = [known.name for known in targets if heading in known.spellings]
        alike = [known.name for known in targets if len(heading) > 3 and loose(heading) in map(loose, known.spellings)]
        return (exact or alike)[0] if len(exact or alike) == 1 else ""

    pairs = list(zip(keys, table.heads, strict=True))
    units = [
        now.draft.string(*_COLUMNS, key, "unit").strip() or meant.get(key, head).unit or unit_of(head)
        for key, head in pairs
    ]
    return _Matched(table, keys, [target(key, head.name) for key, head in pairs], units)


def _words(cells: list[str]) -> int:
    return sum(bool(cell) and not starts_with_number(cell) for cell in cells)


def _order(now: Standing, matched: _Matched) -> tuple[Order, list[int]]:
    """And the lines that are no positions."""
    table, place = matched.table, Place(matched.table.file)
    used = [index for index, target in enumerate(matched.targets) if target != _UNUSED]
    if now.awaits_choice:
        raise fault(Place(SPEC), coded("conflict", "Choose which files count."))
    if not used or not all(matched.targets):
        raise fault(place, coded("missing-input", "Say what each column means."))
    for index in used:
        if unit := contradicting(table.heads[index], matched.units[index]):
            cause = coded("conflict", "The heading gives the unit {unit}. Empty the column's unit field.", unit=unit)
            raise fault(Place(table.file, table.line, (matched.targets[index],)), cause)
    heads = {i: Heading(matched.targets[i], "" if matched.units[i] == _UNUSED else matched.units[i]) for i in used}
    grid, skipped = renamed(table, heads)
    order = order_of(*now.reading(), grid)
    order = replace(order, warnings=[*order.warnings, *letters_like_units(table, heads)])
    return order, [remark.place.line for remark in skipped]


def setup_html(builder: Builder) -> str:
    now, grid, said, count = builder.standing, None, list[Said](), 0
    upload = Button(_("Choose a spreadsheet…"), (ORDER,), "attach", {"into": "order"}, "upload", accept=TABLE_FILES)
    try:
        if now.draft.string(ORDER, "file", "digest") and now.draft.items("calculations"):
            targets = list(_targets(builder))
            grid = _columns_grid(builder, matched := _matched(now, targets), targets)
            order, skipped = _order(now, matched)
            said = [Said(_of_row(matched, problem), "warning") for problem in order.warnings]
            said += [Said(_("Row {n} is left out, as a total or a footnote.", n=line), "warning") for line in skipped]
            count = len(order.rows)
    except SpecError as error:
        said = [Said(_of_row(matched, problem), "fault") if grid else of_problem(problem) for problem in error.problems]
    name = now.draft.string(ORDER, "file", "name")
    return filled("order", now.language, now=now, upload=upload, name=name, grid=grid, said=said, count=count)


def _columns_grid(builder: Builder, matched: _Matched, targets: list[_Target]) -> Grid:
    choices = [("", _("Choose…")), (_UNUSED, _("Not used")), *((target.name, target.label) for target in targets)]
    table, rows = matched.table, list[Row]()
    for index, (key, head) in enumerate(zip(matched.keys, table.heads, strict=True)):
        pick = builder.choice((*_COLUMNS, key, "to"), choices, head.name)
        pick.value, pick.choices = matched.targets[index], choices
        unit = builder.plain((*_COLUMNS, key, "unit"), joined(head.name, ": ", _("Unit")), unit_of(head))
        unit.offers = offers.units
        sample = "; ".join(cells[index][:30] for _line, cells in table.rows[:3] if cells[index])
        rows.append(Row((*_COLUMNS, key), [pick, unit], heading=[head.with_unit, sample]))
    pairs = zip(matched.keys, matched.targets, strict=True)
    open_ones = {key: builder.draft.string(*_COLUMNS, key, "to") for key, target in pairs if not target}
    ignore = Button(_("Leave the other columns unused"), _COLUMNS, "ignore", {"headings": open_ones, "text": _UNUSED})
    heads = [Head(_("Heading")), Head(_("First values")), Head(_("Meaning")), Head(_("Unit"))]
    return Grid(_COLUMNS, _("Columns"), heads, rows, [ignore] if open_ones else [])


def _of_row(matched: _Matched, problem: Problem, method_of: Standing | None = None) -> Sayable:
    """By the spreadsheet's own heading."""
    place = problem.place
    if (
        place.file == SPEC
        and method_of
        and (method := method_of.methods.get(method_of.written.address(place.path)[:2]))
    ):
        label = method.labels.get(problem.subject)
        return joined(*([label.text or label.symbol, ": "] if label else []), of_field(problem, method).text)
    if place.file != matched.table.file:
        return of_problem(problem).text
    headings = [
        head.name for head, own in zip(matched.table.heads, matched.targets, strict=True) if (own,) == place.path
    ]
    said = joined(*([headings[0], ": "] if headings else []), of_field(problem).text)
    return said if headings or not place.line else _("Row {n}: {cause}", n=place.line, cause=said)


_IN_HAND: dict[str, tuple[Standing, _Matched, Order]] = {}  # the order that this worker is busy with, by its stamp


def _current(asked: Asked) -> tuple[Standing, _Matched, Order]:
    now, stamp = worker.as_seen(asked), asked.text("stamp")
    if stamp not in _IN_HAND:
        matched = _matched(now, list(_targets(Builder(now))))
        _IN_HAND.clear()
        _IN_HAND[stamp] = now, matched, _order(now, matched)[0]
    return _IN_HAND[stamp]


def one_row(asked: Asked, index: int) -> RowDone | None:
    """With its report, if a format is asked for. None beyond the last row."""
    now, matched, order = _current(asked)
    if index >= len(order.rows):
        return None
    row, results, content, faults = order.rows[index], None, None, list[Sayable]()
    try:
        results = order.template.results(row)
        if asked.text("format"):
            content = Publisher(format_asked(asked.text("format"))).report(results)[0]
        found = checked(order.template, row, results)
    except SpecError as error:
        results, found = None, Checked(row[0], error.problems)
        faults = list(dict.fromkeys(_of_row(matched, problem, now) for problem in error.problems))
    values = {"line": row[0], "cells": _cells(matched, row), "results": results, "found": found, "faults": faults}
    html = filled("order_row", now.language, **values, remarks=list(_remarks(matched, row, results)))
    return RowDone(html, found, content)


def _cells(matched: _Matched, row: TableRow) -> str:
    cells = next(cells for line, cells in matched.table.rows if line == row[0])
    return " · ".join(getattr(cell, "shown", cell)[:30] for cell in cells[:6] if cell)


def _remarks(matched: _Matched, row: TableRow, results: Results | None) -> Iterator[Sayable]:
    used = [(head.name, own) for head, own in zip(matched.table.heads, matched.targets, strict=True) if own != _UNUSED]
    inputs = [(name, cell) for (name, own), cell in zip(used, row[1], strict=True) if not describes_report(own)]
    if empty := tuple(name for name, cell in inputs if not cell):
        yield _("These cells are empty, so the form's values count: {names}.", names=empty)
    yield from (remark.message for remark in matched.table.remarks_on(row))
    for result in results.calculations if results else ():
        failed = (own for own in summary_rows(result, 0) if own.is_check and own.passed is False)
        yield from (
            joined("✗ ", own.subject, ": ", _("{actual}, limit {limit}", actual=own.actual, limit=own.limit))
            for own in failed
        )
        yield from (_("Picked: {name}", name=c.name) for c in result.candidates if c.chosen)
        yield from (
            _("Doubt: {text}", text=n.text) if n.level == "doubt" else n.text for n in result.notes if n.warning
        )


def lacking_reports(rows: int) -> Sayable:
    return _("Rows with a fault, which got no report: {n}.", n=rows)
