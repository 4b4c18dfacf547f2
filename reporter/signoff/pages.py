"""Compares a report's pages with its record, and with a fresh rendering."""

import hashlib
import re
from collections.abc import Iterator
from typing import Any

import pypdfium2

from reporter.messages import Refusal
from reporter.model.spec import Spec
from reporter.publish import Publisher
from reporter.results.inches import in_units
from reporter.results.outcome import Results
from reporter.signoff.findings import Finding
from reporter.signoff.overlays import overlay_findings
from reporter.signoff.stored import StoredReport, read_report, reading_pdf
from reporter.spec.translations import read_language

_SCALE = 1.5
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


def page_texts(content: bytes) -> list[str]:
    with pypdfium2.PdfDocument(content) as document:
        return [page.get_textpage().get_text_range() for page in document]


def _looks(content: bytes) -> list[tuple[bytes, str]]:
    """Each page's pixels and text. Signatures are annotations, and are left out."""
    with pypdfium2.PdfDocument(content) as document:
        pixels = [hashlib.sha256(page.render(_SCALE, draw_annots=False).buffer).digest() for page in document]
    return list(zip(pixels, page_texts(content), strict=True))


def page_findings(report: StoredReport, results: Results | None) -> Iterator[Finding]:
    """`results` is None if the calculation is not there or cannot be computed."""
    yield from overlay_findings(report)
    if len(report.pdf.pages) != len(report.record.pages):
        yield Finding(
            "pages", False, f"The report had {len(report.record.pages)} pages, and has {len(report.pdf.pages)} now."
        )
        return
    edited = report.edited_pages()
    if results and not _are_known(report.record.language, results.spec):
        yield Finding("pages", False, "The record names a language that the report cannot have had.")
        return
    publisher = Publisher(options=report.record.options, earlier=report.record.since)
    fresh = results and read_report(publisher.report(results, report.record.language)[0], report.place)
    if fresh:
        with reading_pdf(report.place):
            looks = None if fresh.content == report.content else _looks(report.content)
        unlike = [] if looks is None else _differing(looks, _looks(fresh.content))
        if not unlike and fresh.record.fields == report.record.fields:
            yield Finding("pages", True, "Every page is the same as in a fresh rendering.")
            return
        if report.record.build and report.record.build == fresh.record.build:
            unlike = unlike or [field.page + 1 for field in fresh.record.fields.values()][:1]
            yield Finding("pages", False, f"Page {_listed(unlike)} differs from a fresh rendering.")
            return
    if edited:
        yield Finding("pages", False, f"Page {_listed(edited)} was changed after the report was rendered.")
    elif fresh and results:
        yield _compared_in_part(report, fresh, in_units(results, report.record.options.units))
    else:
        yield Finding("pages", None, "The pages match their stored checksums. They could not be rendered afresh.")


def _are_known(languages: str, spec: Spec) -> bool:
    try:
        return read_language(languages, spec.translations) == languages
    except Refusal:
        return False


def _compared_in_part(report: StoredReport, fresh: StoredReport, results: Results) -> Finding:
    """Another version may print other digits or sentences, so only a final result that is missing is a fault."""
    ours, theirs = (" ".join(page_texts(pdf.content)) for pdf in (fresh, report))
    language, squeezed = results.spec.languages(report.record.language)[0], re.sub(r"\s", "", theirs)
    lacking = [
        language.number(value.printed)
        for result in results.calculations
        for name, value in result.finals.items()
        if re.sub(r"\s", "", language.number(value.printed)) in re.sub(r"\s", "", ours)  # a layout may leave it out
        and not any(  # another release may have written out another load case
            name not in case.values or re.sub(r"\s", "", language.number(case.values[name].printed)) in squeezed
            for case in result.cases
        )
    ]
    if lacking:
        return Finding("pages", False, f"The pages do not show the result {', '.join(lacking[:8])}.")
    strange = sorted(set(_NUMBER.findall(theirs.replace(report.record.version, ""))) - set(_NUMBER.findall(ours)))
    numbers = (
        f"These numbers are not in a fresh rendering: {'; '.join(strange[:12])}."
        if strange
        else "Every number on them is in a fresh rendering too."
    )
    return Finding(
        "pages",
        None,
        f"Another version or font library made this report (reporter {report.record.version}), so its pages cannot be "
        f"compared dot by dot. They match their stored checksums and show the final results. {numbers}",
    )


def _differing(one: list[Any], other: list[Any]) -> list[int]:
    return [
        index + 1 for index in range(max(len(one), len(other))) if one[index : index + 1] != other[index : index + 1]
    ]


def _listed(pages: list[int]) -> str:
    return ", ".join(map(str, pages))
