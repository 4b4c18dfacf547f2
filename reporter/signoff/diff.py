"""What changed between two revisions."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from reporter.archive.bundle import bundle
from reporter.engine.evaluate import evaluate_spec
from reporter.language import ENGLISH
from reporter.messages import Place, coded_terminal, fault
from reporter.results import facts
from reporter.results.changes import Change, apart, changes_of, reordered, unlike
from reporter.results.outcome import Results
from reporter.signoff.stored import is_pdf, read_file, read_report, require_no_copy
from reporter.spec.load import load_spec
from reporter.system.output import is_same_file, require_no_input


class _Change(NamedTuple):
    part: str
    kind: str
    name: str
    text: str


def results_of(path: Path) -> Results:
    content = read_file(path)
    require_no_copy(content, Place(str(path)))
    return evaluate_spec(read_report(content, Place(str(path))).spec() if is_pdf(content) else load_spec(path))


def earlier_results(path: Path, targets: Collection[Path]) -> Results:
    """For the report that marks the changes since then. That must not take the earlier revision's place."""
    if any(is_same_file(target, path) for target in targets):
        cause = coded_terminal("would-replace-input", "The report would replace this revision. Name another with -o.")
        raise fault(Place(str(path)), cause)
    results = results_of(path)
    for target in targets:
        require_no_input(target, results.spec.paths)
    return results


def differences(old: Results, new: Results) -> list[str]:
    lines, heading, changes = [], None, list(_changes(old, new))
    before, after = ([c.id for c in results.calculations] for results in (old, new))
    for part, kind, name, text in changes:
        if part != heading:
            lines.append(heading := part)
        lines.append(f"  {kind:8} {f'{name}: ' if name else ''}{text}")
    listed = len(lines)
    lines += [f"Calculation {c.id} was removed." for c in old.calculations if c.id not in after]
    lines += [f"Calculation {c.id} was added: {c.verdict}." for c in new.calculations if c.id not in before]
    lines += ["The calculations stand in another order."] if reordered(before, after) else []
    lines += [f"Verdict: {old.verdict} → {new.verdict}"] if old.verdict != new.verdict else []
    if len(lines) > listed or any(change.kind != facts.UNIT for change in changes):
        return lines
    if not lines and len({bundle(results.spec, results.products).fingerprint for results in (old, new)}) == 1:
        return ["They are the same."]
    return [
        "No input, result or verdict differs. Only a unit, a spelling or something that is never used does.",
        *lines,
    ]


def result_differences(old: Results, new: Results) -> list[str]:
    return [f"{c.part}, {c.name} {c.text}" for c in _changes(old, new) if c.kind in ("result", "check")]


def _changes(old: Results, new: Results) -> Iterator[_Change]:
    found = [("Document", change) for change in unlike(facts.of_document(old), facts.of_document(new))]
    others = {result.id: result for result in new.calculations}
    for result in (result for result in old.calculations if result.id in others):
        found += [(f"Calculation {result.id}", change) for change in changes_of(result, others[result.id])]
    return (_Change(part, change.kind, change.name, _said(change)) for part, change in found)


def _said(change: Change) -> str:
    old, new = change.old, change.new
    if not (old or new):
        return "They stand in another order."
    before, after = (fact.shown if fact else "(none)" for fact in (old, new))
    if old and new and old.value and new.value:
        before, after = map(ENGLISH.plain, apart(old.value, new.value))
    return " ".join(f"{before} → {after}".split())  # with plain spaces
