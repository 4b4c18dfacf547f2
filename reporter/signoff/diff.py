"""What changed between two revisions: the title block, inputs, formulas, results and verdicts."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from reporter.engine.evaluate import evaluate_spec
from reporter.engine.lines import percent
from reporter.engine.results import CalculationResult, CheckResult, Outcome, Results, Value
from reporter.formula.tree import typed
from reporter.language import ENGLISH
from reporter.messages import Place, Text
from reporter.quantities.rounding import Rounding
from reporter.report.summary import check_word
from reporter.signoff.stored import is_pdf, read_file, read_report
from reporter.spec.bundle import bundle
from reporter.spec.model import CheckStep, ChooseStep, FormulaStep, SolveStep, Step
from reporter.spec.reader import load_spec


@dataclass(frozen=True)
class _Fact:
    key: object  # what is compared: 5 kN is 5000 N
    shown: str = field(compare=False)
    value: Value | None = field(default=None, compare=False)


_Facts = dict[tuple[str, str, str], _Fact]  # by calculation, kind and name


def results_of(path: Path) -> Results:
    content = read_file(path)
    return evaluate_spec(read_report(content, Place(str(path))).spec() if is_pdf(content) else load_spec(path))


def differences(old: Results, new: Results) -> list[str]:
    lines, heading = [], None
    before, after = ({c.id for c in results.calculations} for results in (old, new))
    for (part, kind, name), change in _changes(old, new):
        if part != heading:
            lines.append(heading := part)
        lines.append(f"  {kind:8} {f'{name}: ' if name else ''}{change}")
    lines += [f"Calculation {c.id} was removed." for c in old.calculations if c.id not in after]
    lines += [f"Calculation {c.id} was added: {c.verdict}." for c in new.calculations if c.id not in before]
    lines += [f"Verdict: {old.verdict} → {new.verdict}"] if old.verdict != new.verdict else []
    if lines:
        return lines
    same = len({bundle(results.spec, results.products).fingerprint for results in (old, new)}) == 1
    return [
        "They are the same." if same else "No input, result or verdict differs, but a text, a file or a spelling does."
    ]


def result_differences(old: Results, new: Results) -> list[str]:
    return [
        f"{part}, {name} {change}" for (part, kind, name), change in _changes(old, new) if kind in ("result", "check")
    ]


def _changes(old: Results, new: Results) -> Iterator[tuple[tuple[str, str, str], str]]:
    others = {result.id: result for result in new.calculations}
    pairs = [(_document(old), _document(new))]
    pairs += [
        (_calculation(result), _calculation(others[result.id])) for result in old.calculations if result.id in others
    ]
    for before, after in pairs:
        for key in after | before:
            if before.get(key) != after.get(key):
                yield key, _change(before.get(key), after.get(key))


def _change(old: _Fact | None, new: _Fact | None) -> str:
    before, after = (fact.shown if fact else "(none)" for fact in (old, new))
    if old and new and old.value and new.value:
        values = old.value, new.value
        printed = [value.printed for value in values]
        for digits in range(5, 40):  # until the change shows
            if printed[0].size != printed[1].size:
                break
            printed = [value.print(value.unit, rounding=Rounding(digits)) for value in values]
        before, after = map(ENGLISH.plain, printed)
    return " ".join(f"{before} → {after}".split())  # with plain spaces


def _text(text: object) -> _Fact:
    shown = " / ".join(variant for _code, variant in text.variants) if isinstance(text, Text) else str(text)
    return _Fact(shown, " ".join(shown.split()))


def _document(results: Results) -> _Facts:
    document = results.spec.document
    fields: dict[str, object] = {
        **document.fields,
        "date": document.date,
        "status": document.status,
    }
    fields |= {"description": document.description, "accent": document.accent}
    fields["logo"] = document.logo and hashlib.sha256(document.logo.content).hexdigest()[:8]
    fields |= {f"revision {r.revision}": f"{r.date or ''} {r.by} {r.description or ''}" for r in document.revisions}
    return {("Document", "field", name): _text(text) for name, text in fields.items() if text}


def _calculation(result: CalculationResult) -> _Facts:
    part = f"Calculation {result.id}"
    facts = {
        (part, "formula", name): _text(text) for name, text in map(_formula, result.calculation.method.steps) if text
    }
    texts = {"title": result.calculation.title, "description": result.calculation.description}
    facts |= {(part, "text", name): _text(text) for name, text in texts.items() if text}
    for case in result.cases:
        facts |= {
            (part, kind, f"{name} ({case.name})" if case.name else name): fact for kind, name, fact in _case(case)
        }
    if result.governing.name:
        facts[part, "governs", ""] = _text(result.governing.name)
    return facts | {(part, "verdict", ""): _text(result.verdict)}


def _formula(step: Step) -> tuple[str, str]:
    match step:
        case FormulaStep():
            return step.name, typed(step.tree)
        case ChooseStep():
            return step.name, " | ".join(typed(case.tree) for case in step.cases)
        case SolveStep(equation=comparison) | CheckStep(comparison=comparison):
            name = f"check {step.name}" if isinstance(step, CheckStep) else step.name
            return name, f"{typed(comparison.left)} {comparison.relation} {typed(comparison.right)}"
    return "", ""


def _case(case: Outcome) -> Iterator[tuple[str, str, _Fact]]:
    yield from (("input", name, _value(given.value)) for name, given in case.given.items())
    yield from (("result", name, _value(value)) for name, value in case.values.items() if name not in case.given)
    yield from (("check", check.name, _check(check)) for check in case.checks)
    yield from (("warning", note.code, _text("given")) for note in case.notes if note.warning)


def _value(value: Value | str) -> _Fact:
    if isinstance(value, str):
        return _text(value)
    return _Fact((value.unit.dimension, f"{float(value.exact):.14e}"), ENGLISH.plain(value.printed), value)


def _check(check: CheckResult) -> _Fact:
    share = "" if check.utilisation is None else f" at {ENGLISH.plain(percent(check.utilisation))}"
    return _text(f"{check_word(check.passed)}{share}")
