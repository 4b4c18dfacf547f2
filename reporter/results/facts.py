"""All that a spec says and gives, as facts that `diff` can compare one by one.

Steps and inputs are read field by field, so a key that is added to one is compared without a word here.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace

from reporter.formula.exact import fraction
from reporter.formula.tree import Comparison, Tree, as_text, as_written, condition_as_text, test_as_text
from reporter.language import ENGLISH, Symbol
from reporter.messages import Text
from reporter.model.chapters import NewPage
from reporter.model.drawings import Diagram, Drawing, Mark, Part, View
from reporter.model.files import OwnFile, Picture
from reporter.model.inputs import Derived, EnteredRows, Entry, Level, MaterialInput, Reference, RowsInput
from reporter.model.materials import YIELD, NamedMaterial
from reporter.model.method import Method
from reporter.model.products import Catalogue, Product
from reporter.model.steps import (
    EXTREMES,
    Axis,
    Case,
    CheckStep,
    ChooseStep,
    FigureStep,
    Key,
    LookupStep,
    NamedStep,
    NoteStep,
    Step,
    TableStep,
    TextStep,
    UseStep,
)
from reporter.model.tables import Column, LookupTable
from reporter.quantities.quantity import Quantity
from reporter.quantities.rounding import Rounding, rounded
from reporter.quantities.units import Unit
from reporter.results.lines import percent
from reporter.results.outcome import CalculationResult, Outcome, Results
from reporter.results.steps import CheckResult
from reporter.results.summary import check_word
from reporter.results.values import Given, Rows, Series, Value

UNIT = "unit"
ORIGIN = "origin"

# Where it stands, what follows from other fields, and what is compared on its own.
_NOT_SAID = {"place", "name", "doubts", "when_doubts", "units", "sides_unit", "kind", "cells", "cases", "places"}
_NOT_SAID |= {"rows", "gives", "calculation", "columns", "defaults"}
_CONDITIONS = {"when", "condition", "where"}
_FORMULAS = {"tree", "comparison", "equation"}
_KEYS = {"final": "result", "accepted": "accept", "condition": "", "label": "", "keys": "by", "rounding": "digits"}
_KEYS |= {"values": "with", "bounds": "range", "of": "", "drawing": "", "order": "order_by"}


@dataclass(frozen=True)
class Fact:
    key: object  # what is compared: 5 kN is 5000 N
    shown: str = field(compare=False)
    value: Value | None = field(default=None, compare=False)
    thing: object = field(default=None, compare=False)  # that it puts into words


Facts = dict[tuple[str, str], Fact]  # by kind and name


def said(thing: object) -> Fact:
    shown = _words(thing)
    return Fact(shown, shown, thing=thing)


def _words(thing: object) -> str:
    match thing:
        case Text(variants):
            return " / ".join(f"{code}: {text}" if code else text for code, text in variants)
        case Symbol(written, further):
            return "_".join((_words(written), *further))
        case Unit(text):
            return text or "1"
        case Quantity():
            return str(thing)
        case Comparison():
            return test_as_text(thing)
        case Picture(content):
            return f"picture {hashlib.sha256(content).hexdigest()[:8]}"
        case OwnFile(content):
            return f"file {hashlib.sha256(content).hexdigest()[:8]}"
        case NewPage():
            return "page break"
        case Axis(logarithmic=logarithmic):
            return "log" if logarithmic else "linear"
        case View():
            return f"view {_words((thing.shift, thing.caption, thing.mirrored, thing.width))} {_conditions(thing)}"
        case Mark(kind, numbers, look, inscription):
            return f"{kind} {_words((*numbers, look, inscription))} {_conditions(thing)}"
        case Diagram(tree, _variable, between, label, unit, mark):
            return f"diagram {_words((tree, between, label, unit, mark))} {_conditions(thing)}"
        case float():
            return f"{thing:.12g}"
        case Drawing(_parts, description, frame):
            return _words((description, frame))
        case Catalogue(name=name) | Product(name=name) | NamedMaterial(name=name):
            return name
        case Derived(tree):
            return as_text(tree)
        case Reference(calculation, name):
            return f"{calculation}.{name}"
        case Entry(value):
            return _words(value)
        case LookupTable(title):
            return _words(title)
        case Column(name, label, unit, choices):
            more = [own for own in map(_words, filter(None, (label.symbol, label.text, choices))) if own != name]
            return name + (f" [{unit.text}]" if unit.text else "") + (f" ({', '.join(more)})" if more else "")
        case Key(column, _index, match, name):
            return f"{column.name} {match} {name}"
        case LookupStep(name=name) | CheckStep(name=name):
            return name
        case Mapping():
            return ", ".join(f"{key}: {_words(value)}" for key, value in thing.items())
        case tuple() | list():
            return ", ".join(map(_words, thing))
        case bool():
            return str(thing).lower()
    if isinstance(thing, Tree):
        return as_text(thing)
    if is_dataclass(thing):
        return ", ".join(_words(value) for f in fields(thing) if (value := getattr(thing, f.name)) not in (None, ""))
    return "–" if thing is None else str(thing)


def _conditions(part: Mark | Diagram | View) -> str:
    return " ".join(condition_as_text(found) for found in (part.when, getattr(part, "marked_if", None)) if found)


def _drawn(parts: Iterable[Part]) -> Iterator[Fact]:
    for part in parts:
        yield said(part)
        yield from _drawn(part.parts if isinstance(part, View) else ())


def _fields(name: str, thing: object, kind: str) -> Iterator[tuple[tuple[str, str], Fact]]:
    assert is_dataclass(thing)
    for key, value in ((f.name, getattr(thing, f.name)) for f in fields(thing) if f.name not in _NOT_SAID):
        if value is None or value is False or value in ((), {}, ""):
            continue
        label = f"{name} {_KEYS.get(key, key)}".strip()
        if key in _FORMULAS:
            yield ("formula", name), said(value)
        elif key in _CONDITIONS:
            yield ("formula", label), said(condition_as_text(value))
        elif key in ("over", "extreme"):
            marks = (
                [word for word, sides in EXTREMES.items() if sides and sides[0] in value] if key == "extreme" else []
            )
            yield (kind, label), said(" or ".join(marks) or (as_written(value) if isinstance(value, str) else value))
        elif key == "label":
            yield ("text", f"{name} symbol"), said(value.symbol)
            yield from [(("text", name), said(value.text))] if value.text else []
        else:
            is_unit = isinstance(value, Unit)
            yield (UNIT if is_unit else "text" if isinstance(value, Text) else kind, label), said(value)


def of_document(results: Results) -> Facts:
    spec, document = results.spec, results.spec.document
    found: dict[str, object] = {**document.fields, "date": document.date, "status": document.status}
    found |= {"description": document.description, "accent": document.accent, "logo": document.logo}
    found |= {"tables": None if spec.tables else "false"}
    found |= {"footer": document.footer, "cover": document.cover, "word_template": spec.word_template}
    settings = {"paper": document.paper, "layout": document.layout, "units": spec.units}
    found |= {key: word for key, word in settings.items() if word not in ("a4", "full", "si")}
    found |= {f"“{label}”": text or "–" for label, text in document.further.items()}
    for revision in document.revisions:
        name = f"revision {revision.revision}"
        found[name] = (*([found[name]] if name in found else []), revision.date, revision.by, revision.description)
    facts = {("field", name): said(text) for name, text in found.items() if text}
    for chapter in spec.texts:
        whole = _words((chapter.number, chapter.title, *chapter.parts, *(["page break"] * chapter.page_break)))
        facts["text", chapter.id] = said(_with_pictures(whole, chapter.pictures))
    wordings = ((code, *pair) for code, messages in spec.translations.items() for pair in messages.items())
    return facts | {("wording", f"{code} “{source}”"): said(text) for code, source, text in wordings}


def _with_pictures(text: str, pictures: Mapping[str, Picture]) -> str:
    """A picture goes by its content, since a report stores it under another path."""
    for path in sorted(pictures, key=len, reverse=True):
        text = re.sub(rf"\]\(\s*<?{re.escape(path)}>?\s*\)", f"]({_words(pictures[path])})", text)
    return text


def _methods(method: Method, prefix: str = "") -> Iterator[tuple[str, Method]]:
    """With those that it uses, each with what stands before its names."""
    yield prefix, method
    for step in (step for step in method.steps if isinstance(step, UseStep)):
        yield from _methods(step.calculation.method, f"{prefix}{step.name}.")


def _of_method(method: Method, prefix: str) -> Facts:
    texts = {"method": method.description, "source": method.source, "title": method.title if prefix else None}
    facts = {("text", prefix + name): said(text) for name, text in texts.items() if text}
    facts |= {("step", f"{prefix}maker"): said(method.maker)} if method.maker else {}
    facts |= {("step", f"{prefix}reminders"): said(method.reminders)} if method.reminders else {}
    facts |= {("constant", prefix + name): said(value) for name, value in method.constants.items()}
    for name, declared in method.inputs.items():
        facts |= _fields(prefix + name, declared, "declared")
        if isinstance(declared, MaterialInput) and set(declared.gives.values()) != {YIELD}:
            facts["declared", f"{prefix}{name} gives"] = said(declared.gives)
        for own, column in declared.columns.items() if isinstance(declared, RowsInput) else ():
            facts |= _fields(prefix + own, column, "declared")
    for step in method.steps:
        if isinstance(step, NamedStep | CheckStep):
            facts |= of_step(("check " if isinstance(step, CheckStep) else "") + prefix + step.name, step)
        if isinstance(step, UseStep):
            passed = step.calculation.cases[0].entries.items()
            facts |= {("formula", f"{prefix}{step.name} with {name}"): said(entry) for name, entry in passed}
    return facts


def of_calculation(result: CalculationResult) -> Facts:
    calculation = result.calculation
    texts = {"title": calculation.title, "description": calculation.description}
    facts = {("text", name): said(text) for name, text in texts.items() if text}
    facts |= {("step", "accept"): said(calculation.accepted)} if calculation.accepted else {}
    facts |= {("step", key): said(True) for key in ("appendix", "page_break") if getattr(calculation, key)}
    for prefix, method in _methods(calculation.method):
        facts |= _of_method(method, prefix)
    for case in result.cases:
        facts |= {(kind, f"{name} ({case.name})" if case.name else name): fact for kind, name, fact in _case(case)}
        facts |= {("case", str(case.name)): said(case.name)} if case.name and len(case.name.variants) > 1 else {}
    if result.governing.name:
        facts["governs", ""] = said(str(result.governing.name))
    return facts | {("verdict", ""): said(result.verdict)}


def of_step(name: str, step: Step) -> Facts:
    facts = dict(_fields(name, step, "step"))
    cases: tuple[Case, ...] = step.cases if isinstance(step, ChooseStep) else ()
    for number, case in enumerate(cases, 1):
        facts |= _fields(f"{name} case {number}", case, "step")
    return facts


def lists(result: CalculationResult) -> dict[tuple[str, str], list[Fact]]:
    """What has no name to go by, in its order."""
    found: dict[tuple[str, str], list[Fact]] = {}
    found["note", ""] = [
        said(f"{note.level} {note.code}: {ENGLISH.plain(note.text)}") for note in result.notes if note.warning
    ]
    found["product", "passed over"] = [
        said(f"{ENGLISH.plain(c.name)}: {ENGLISH.plain(c.reason)}") for c in result.candidates if not c.chosen
    ]
    for prefix, method in _methods(result.calculation.method):
        found["text", f"{prefix}limits"] = list(map(said, method.limits))
        for step in (step for step in method.steps if not isinstance(step, NamedStep | CheckStep)):
            kind = type(step).__name__.removesuffix("Step").lower()
            parts = [f"{name} {fact.key}".strip() for (_kind, name), fact in of_step("", step).items()]
            fact = replace(said("; ".join(parts)), thing=step.text if isinstance(step, TextStep | NoteStep) else None)
            found.setdefault(("step", prefix + kind), []).append(fact)
            if isinstance(step, FigureStep):
                found.setdefault(("step", f"{prefix}drawing"), []).extend(_drawn(step.drawing.parts))
        found |= {("table", f"of {prefix}{name}"): rows for name, rows in _tables(method)}
    return found


def order(method: Method) -> list[str]:
    steps = ((prefix, step) for prefix, found in _methods(method) for step in found.steps)
    return [f"{type(step).__name__} {prefix}{getattr(step, 'name', step.place.path[-1])}" for prefix, step in steps]


def _tables(method: Method) -> Iterator[tuple[str, list[Fact]]]:
    seen = {table: name.rpartition(".")[0] for name, (table, _index) in method.table_columns.items()}
    for step in (step for step in method.steps if isinstance(step, TableStep)):
        seen.setdefault(step.table, step.name)
    for table, name in seen.items():
        header = [column for column in (*table.columns, table.across, table.cells) if column]
        yield name, [said((*header, *table.heads, *filter(None, [table.materials]))), *map(said, table.rows)]


def _cells(kind: str, name: str, series: Series) -> Iterator[tuple[str, str, Fact]]:
    """Rows go by their names where they can, so that one more does not shift all the others."""
    names = series.row_names
    if len(set(names)) < len(series.cells):
        names = tuple(str(row) for row in range(1, len(series.cells) + 1))
    elif series.cells == names:
        yield kind, name, said(names)
        return
    yield from (
        (kind, f"{name}, row {row}", of_value(cell or "–")) for row, cell in zip(names, series.cells, strict=True)
    )


def _case(case: Outcome) -> Iterator[tuple[str, str, Fact]]:
    entered: set[str] = set()
    for name, given in case.given.items():
        if isinstance(given.value, Rows):
            entered.update(given.value.columns)
            yield from (fact for own, series in given.value.columns.items() for fact in _cells("input", own, series))
        else:
            yield "input", name, of_value(given.value)
        yield ORIGIN, name, said(_origin(given))
        source = (given.source or given.entry).value
        taken = [entry for entry in source.entries if entry.references] if isinstance(source, EnteredRows) else source
        yield from [("input", f"{name} taken from", said(taken))] if given.references else []
    for name, series in case.columns.items():
        if name in case.method.columns and name not in entered and name not in case.method.table_columns:
            yield from _cells("result", name, series)
    yield from (("result", name, said(text)) for name, text in case.choices.items() if name not in case.given)
    for name, product in case.products.items():
        described = [product.cells[key].text for key in ("maker", "description") if key in product.cells]
        yield from [("product", name, said(described))] if described else []
    yield from (("result", name, of_value(value)) for name, value in case.values.items() if name not in case.given)
    yield from (("check", check.name, _check(check)) for check in case.checks)


def _origin(given: Given) -> str:
    origin = {Level.PRODUCT: "catalogue", Level.DEFAULT: "default"}.get(given.level, "entered")
    return f"{origin}, negative" if given.typed and given.typed.number < 0 else origin


def of_value(value: Value | str) -> Fact:
    if isinstance(value, str):
        return said(value)
    unit = value.unit
    kind = unit.dimension, unit.zero is None, unit.angle  # 10 Hz is not 10 rad/s, nor 10 K 10 °C
    return Fact((kind, rounded(fraction(value.exact), Rounding(30)).number), ENGLISH.plain(value.printed), value)


def _check(check: CheckResult) -> Fact:
    share = "" if check.utilisation is None else f" at {ENGLISH.plain(percent(check.utilisation))}"
    return said(f"{check_word(check.passed)}{share}" + (f", {ENGLISH.plain(check.row)}" if check.row else ""))
