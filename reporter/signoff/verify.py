"""Checks a report: its signatures, its embedded files, its calculation and its pages."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence

from asn1crypto.x509 import Certificate

from reporter import formats
from reporter.archive.bundle import fingerprint
from reporter.engine.evaluate import evaluate_spec
from reporter.formats import RESULTS, ROLES, SPEC
from reporter.language import ENGLISH, reworded_warnings
from reporter.messages import Refusal, SpecError
from reporter.results.outcome import Results
from reporter.results.summary import doubt_lines
from reporter.signoff.diff import result_differences
from reporter.signoff.findings import Finding, Verification
from reporter.signoff.pages import page_findings, page_texts
from reporter.signoff.signatures import judge_signatures
from reporter.signoff.stored import StoredReport, reading_pdf
from reporter.version import VERSION
from reporter.writers.results_json import Json, as_json


def verify_report(report: StoredReport, trusted: Sequence[Certificate] = ()) -> Verification:
    """Only what reads the PDF stands in `reading_pdf`. A fault of ours must not be taken for damage."""
    findings, results = [_files(report)], None
    if SPEC not in report.files:
        findings.append(Finding("calculation", None, "The report carries no sources, so nothing was computed again."))
    else:
        try:
            results = evaluate_spec(report.spec())
            findings += [_recomputed(report, results), *_today(report, results)]
        except SpecError as error:
            findings.append(Finding("calculation", False, f"The embedded spec cannot be computed: {error.problems[0]}"))
    findings += page_findings(report, results)
    if report.record.since:
        said = "The marks and the list of changes are the author's. “reporter diff” compares the two revisions."
        findings.append(Finding("changes", None, said))
    doubts = tuple(dict.fromkeys([*report.record.doubts, *(doubt_lines(results) if results else ())]))
    with reading_pdf(report.place):
        signatures = judge_signatures(report, trusted)
    people, reworded = report.record.people, list[str]()
    if results:
        plain, named = results.spec.languages()[0].plain, results.spec.document.fields
        people = {role: plain(named.get(f"{role}_by", "")) for role in ROLES}
        for code, own in results.spec.translations.items():
            reworded += (f"The report prints “{own[text]}” for “{text}”." for text in reworded_warnings(code, own))
    return Verification(report.record, signatures, tuple(findings), bool(trusted), doubts, people, tuple(reworded))


def _files(report: StoredReport) -> Finding:
    record = report.record
    if changed := report.edited_files():
        return Finding("files", False, f"Embedded files were changed, added or removed: {', '.join(changed)}.")
    code = record.fingerprint.replace(" ", "")
    with reading_pdf(report.place):
        texts = page_texts(report.content)
    printed = all(code in re.sub(r"\s", "", text) for text in texts[record.own_cover :] or [""])
    if not printed or (report.files and fingerprint(report.files) != record.fingerprint):
        return Finding("files", False, "The embedded files do not belong to the fingerprint on the pages.")
    return Finding("files", True, "The embedded files belong to the fingerprint on the pages.")


def _recomputed(report: StoredReport, results: Results) -> Finding:
    record, document = report.record, results.spec.document
    again = as_json(results, ENGLISH)
    try:
        content = json.loads(report.files[RESULTS])
        formats.readable(content["format"], formats.RESULTS_FORMAT)
        stored, fresh = _paired(content, again)
    except Refusal as refusal:
        return Finding("calculation", False, f"The embedded results cannot be read. {refusal.message}")
    except (ValueError, LookupError, TypeError, AttributeError):
        return Finding("calculation", False, "The embedded results are missing or damaged.")
    language = results.spec.languages()[0]
    stored |= {f"the record's {key}": getattr(record, key) for key in ("verdict", "number", "revision", "status")}
    fresh |= {f"the record's {key}": language.plain(document.fields.get(key, "")) for key in ("number", "revision")}
    fresh |= {"the record's verdict": results.verdict, "the record's status": document.status}
    if unlike := _unlike(stored, fresh):
        corrected = f" reporter {record.version} made it, and a fault of that release may have been corrected since."
        said = f"Computed again, {'; '.join(unlike[:6])}.{corrected if record.version != VERSION else ''}"
        return Finding("calculation", False, said)
    return Finding("calculation", True, "Computed again, the embedded spec gives the stored results.")


def _paired(stored: Json, fresh: Json) -> tuple[dict[str, object], dict[str, object]]:
    """Each stored fact with the fresh one that answers to it.

    Another release may list more load cases, or let another one govern. So each stored case, and the values that were
    written out, are held against the fresh case that is most like them. Verdicts must agree as they stand.
    """
    old: dict[str, object] = {"the verdict": stored["verdict"]}
    new: dict[str, object] = {"the verdict": fresh["verdict"]}
    others = {calculation["id"]: calculation for calculation in fresh["calculations"]}
    for calculation in stored["calculations"]:
        name, other = calculation["id"], others.get(calculation["id"], {"values": {}, "checks": []})
        old |= _checks(name, calculation)
        new |= _checks(name, other)
        cases = [other, *other.get("load_cases", ())]
        for number, case in enumerate([calculation, *calculation.get("load_cases", ())]):
            prefix = f"{name} (load case {number})" if number else name

            def facts(found: Json, prefix: str = prefix, with_checks: bool = bool(number)) -> dict[str, object]:
                values = {f"{prefix}.{key}": value["value"] for key, value in found["values"].items()}
                return values | (_checks(prefix, found) if with_checks else {})

            wanted, at = facts(case), cases[number : number + 1]
            alike = (found for found in map(facts, [*at, *cases[bool(number) :]]) if not _unlike(wanted, found))
            old |= wanted
            new |= next(alike, facts((at or cases)[0]))
    return old, new


def _checks(prefix: str, case: Json) -> dict[str, object]:
    return {f"the check {prefix}.{check['name']}": str(check["passed"]) for check in case["checks"]}


def _unlike(stored: Mapping[str, object], fresh: Mapping[str, object]) -> list[str]:
    """A later version may add values, but what was stored must come out again."""
    return [
        f"{name} is {fresh.get(name, 'missing')}, not {value}"
        for name, value in stored.items()
        if not _same(value, fresh.get(name))
    ]


def _same(stored: object, fresh: object) -> bool:
    if isinstance(stored, float | int) and isinstance(fresh, float | int):
        return math.isclose(stored, fresh, rel_tol=1e-12)
    return stored == fresh


def _today(report: StoredReport, stored: Results) -> Iterator[Finding]:
    """No fault of the report, but whoever relies on it should know."""
    try:
        if changes := result_differences(stored, evaluate_spec(report.spec(as_stored=False))):
            yield Finding(
                "today", None, f"Today's built-in methods and data give another result: {'; '.join(changes[:6])}."
            )
    except SpecError as error:
        yield Finding("today", None, f"Today's built-in methods and data refuse this spec: {error.problems[0]}")
