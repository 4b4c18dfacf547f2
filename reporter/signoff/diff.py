"""What changed between two revisions."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from reporter.archive.bundle import bundle
from reporter.engine.evaluate import evaluate_spec
from reporter.language import ENGLISH
from reporter.messages import Place
from reporter.quantities.rounding import Rounding
from reporter.results.outcome import CalculationResult, Results
from reporter.signoff import facts
from reporter.signoff.facts import Fact, Facts
from reporter.signoff.stored import is_pdf, read_file, read_report, require_no_copy
from reporter.spec.load import load_spec


class _Change(NamedTuple):
    part: str
    kind: str
    name: str
    text: str


def results_of(path: Path) -> Results:
    content = read_file(path)
    require_no_copy(content, Place(str(path)))
    return evaluate_spec(read_report(content, Place(str(path))).spec() if is_pdf(content) else load_spec(path))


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
    lines += ["The calculations stand in another order."] if _reordered(before, after) else []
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
    yield from _unlike("Document", facts.of_document(old), facts.of_document(new))
    others = {result.id: result for result in new.calculations}
    for result in old.calculations:
        if result.id in others:
            yield from _of_calculation(result, others[result.id])


def _of_calculation(old: CalculationResult, new: CalculationResult) -> Iterator[_Change]:
    part = f"Calculation {old.id}"
    before, after = facts.lists(old), facts.lists(new)
    for key in after | before:
        ones, others = before.get(key, []), after.get(key, [])
        for tag, a, b, c, d in SequenceMatcher(None, ones, others, autojunk=False).get_opcodes():
            pairs = zip_longest(ones[a:b], others[c:d]) if tag != "equal" else ()
            yield from (_Change(part, *key, _change(one, other)) for one, other in pairs)
    if _reordered(facts.order(old.calculation.method), facts.order(new.calculation.method)):
        yield _Change(part, "step", "", "They stand in another order.")
    yield from _unlike(part, facts.of_calculation(old), facts.of_calculation(new))


def _reordered(before: Sequence[str], after: Sequence[str]) -> bool:
    both = set(before) & set(after)
    return list(dict.fromkeys(n for n in before if n in both)) != list(dict.fromkeys(n for n in after if n in both))


def _unlike(part: str, before: Facts, after: Facts) -> Iterator[_Change]:
    for key in after | before:
        one, other = before.get(key), after.get(key)
        implied = (one is None or other is None) and (key[0] == facts.UNIT or key[1].endswith(" symbol"))
        implied |= key[0] == facts.ORIGIN and before.get(("input", key[1])) != after.get(("input", key[1]))
        if one != other and not implied:  # of a value that was added or removed, those would be noise
            yield _Change(part, *key, _change(one, other))


def _change(old: Fact | None, new: Fact | None) -> str:
    before, after = (fact.shown if fact else "(none)" for fact in (old, new))
    if old and new and old.value and new.value:
        values = old.value, new.value
        printed = [value.printed for value in values]
        for digits in range(5, 55):  # until the change shows
            if printed[0].size != printed[1].size or printed[0].unit != printed[1].unit:
                break
            printed = [value.print(value.unit, rounding=Rounding(digits)) for value in values]
        before, after = map(ENGLISH.plain, printed)
    return " ".join(f"{before} → {after}".split())  # with plain spaces
