"""Checks a report: its signatures, its embedded files, its calculation and its pages."""

import hashlib
import json
import math
import re
from collections.abc import Iterator, Sequence

from asn1crypto.x509 import Certificate

from reporter.engine.evaluate import evaluate_spec
from reporter.engine.record import Json, as_json, languages_of
from reporter.engine.results import Results
from reporter.language import ENGLISH
from reporter.messages import SpecError
from reporter.signoff.diff import result_differences
from reporter.signoff.findings import Finding, Verification
from reporter.signoff.pages import page_findings, page_texts
from reporter.signoff.signatures import judge_signatures
from reporter.signoff.stored import StoredReport, reading_pdf
from reporter.spec.bundle import RESULTS, SPEC, fingerprint


def verify_report(report: StoredReport, trusted: Sequence[Certificate] = ()) -> Verification:
    with reading_pdf(report.place):
        findings = [_files(report)]
        results = None
        if SPEC not in report.files:
            findings.append(
                Finding("calculation", None, "The report carries no sources, so nothing was computed again.")
            )
        else:
            try:
                results = evaluate_spec(report.spec())
                findings += [_recomputed(report, results), *_today(report, results)]
            except SpecError as error:
                findings.append(
                    Finding("calculation", False, f"The embedded spec cannot be computed: {error.problems[0]}")
                )
        findings += page_findings(report, results)
        return Verification(report.record, judge_signatures(report, trusted), tuple(findings), bool(trusted))


def _files(report: StoredReport) -> Finding:
    record = report.record
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in report.files.items()}
    if changed := sorted({name for name, _digest in digests.items() ^ record.files.items()}):
        return Finding("files", False, f"Embedded files were changed, added or removed: {', '.join(changed)}.")
    code = record.fingerprint.replace(" ", "")
    printed = all(code in re.sub(r"\s", "", text) for text in page_texts(report.content))
    if not printed or (report.files and fingerprint(report.files) != record.fingerprint):
        return Finding("files", False, "The embedded files do not belong to the fingerprint on the pages.")
    return Finding("files", True, "The embedded files belong to the fingerprint on the pages.")


def _recomputed(report: StoredReport, results: Results) -> Finding:
    record, document = report.record, results.spec.document
    try:
        stored = dict(_facts(json.loads(report.files[RESULTS])))
    except (ValueError, LookupError, TypeError, AttributeError):
        return Finding("calculation", False, "The embedded results are missing or damaged.")
    language = languages_of(results.spec)[0]
    fresh = dict(_facts(as_json(results, ENGLISH)))
    stored |= {f"the record's {key}": getattr(record, key) for key in ("verdict", "number", "revision", "status")}
    fresh |= {f"the record's {key}": language.plain(document.fields.get(key, "")) for key in ("number", "revision")}
    fresh |= {"the record's verdict": results.verdict, "the record's status": document.status}
    # A later version may add values, but what was stored must come out again.
    unlike = [
        f"{name} is {fresh.get(name, 'missing')}, not {value}"
        for name, value in stored.items()
        if not _same(value, fresh.get(name))
    ]
    if unlike:
        return Finding("calculation", False, f"Computed again, {'; '.join(unlike[:6])}.")
    return Finding("calculation", True, "Computed again, the embedded spec gives the stored results.")


def _facts(results: Json) -> Iterator[tuple[str, object]]:
    yield "the verdict", results["verdict"]
    for calculation in results["calculations"]:
        for number, case in enumerate([calculation, *calculation.get("load_cases", ())]):
            prefix = f"{calculation['id']}{f' (load case {number})' if number else ''}"
            yield from ((f"{prefix}.{name}", value["value"]) for name, value in case["values"].items())
            yield from ((f"the check {prefix}.{check['name']}", str(check["passed"])) for check in case["checks"])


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
