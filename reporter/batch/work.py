"""What a worker does with one row."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from reporter.archive.bundle import bundle
from reporter.batch.order import Template
from reporter.formats import SPEC
from reporter.language import Language
from reporter.messages import Problem, SpecError, _
from reporter.model.products import Auto
from reporter.publish import Publisher, content_of, is_signed
from reporter.quantities.quantity import Quantity
from reporter.results.lines import percent
from reporter.results.outcome import Results
from reporter.results.steps import highest_utilisation
from reporter.sources.tables.grid import Row

_template: Template


@dataclass(frozen=True)
class Checked:
    line: int
    problems: tuple[Problem, ...] = ()
    name: str = ""  # as typed
    language: str = ""
    translations: tuple[str, ...] = ()
    fingerprint: str = ""
    verdict: str = "error"
    utilisation: Quantity | None = None
    results: dict[str, Quantity] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    is_warned: bool = False  # one of its calculations has a warning
    file_warnings: tuple[Problem, ...] = ()
    picks: dict[str, str] = field(default_factory=dict)  # what `auto` chose, by calculation and input
    inputs: frozenset[Path] = frozenset()  # the files that were read


def prepare(template: Template) -> None:
    global _template
    _template = template


def check_rows(rows: list[Row]) -> list[Checked]:
    return [_checked(row) for row in rows]


def _checked(row: Row) -> Checked:
    try:
        return checked(_template, row, _template.results(row))
    except SpecError as error:
        return Checked(row[0], error.problems)


def checked(template: Template, row: Row, results: Results) -> Checked:
    spec, language = results.spec, results.spec.languages()[0]
    highest = highest_utilisation(results.checks)
    warnings = [note.text for result in results.calculations for note in result.notes if note.level == "warning"]
    warnings += template.unused(row, spec)
    return Checked(
        row[0],
        name=template.file_name(row) or spec.document.field("number"),
        language=spec.language,
        translations=tuple(spec.translations),
        fingerprint=bundle(spec, results.products).fingerprint,
        verdict=results.verdict,
        utilisation=None if highest is None else percent(highest),
        results=_main_results(results),
        warnings=(*map(str, template.warnings), *map(language.plain, [*template.remarks(row), *warnings])),
        doubts=tuple(language.plain(_("Doubt: {text}", text=doubt.text)) for _c, doubt in results.doubts),
        is_warned=bool(warnings),
        file_warnings=spec.warnings,
        picks=dict(_picks(results, language)),
        inputs=spec.paths,
    )


def _picks(results: Results, language: Language) -> Iterator[tuple[str, str]]:
    for result in results.calculations:
        entries = (
            pair
            for case in result.calculation.cases
            for pair in {**result.calculation.method.defaults, **case.entries}.items()
        )
        for name in dict.fromkeys(name for name, entry in entries if isinstance(entry.value, Auto)):
            case = next((case for case in (result.governing, *result.cases) if name in case.given), None)
            if case:
                picked = case.products[name].name if name in case.products else language.plain(case.said(name))
                yield f"{result.id}.{name}", picked


def _main_results(results: Results) -> dict[str, Quantity]:
    return {
        f"{result.id}.{name}" + (f" [{value.unit.text}]" if value.unit.text else ""): value.printed
        for result in results.calculations
        for name, value in result.finals.items()
    }


def render_row(
    row: Row, language: str, target: Path, fingerprint: str, publisher: Publisher, force: bool
) -> tuple[bytes | None, list[Problem]]:
    """The file's content, or None if the target is that very report already, and warnings."""
    if not force and is_current(target, fingerprint, language, publisher):
        return None, []
    content, warnings = publisher.report(_template.results(row), language)
    same = content == content_of(target) or (force and _is_only_signed(target, content))
    return None if same else content, [replace(found, place=_template.place(row)) for found in warnings]


def _is_only_signed(target: Path, fresh: bytes) -> bool:
    """Whether it is that very report, with sound signatures and nothing else."""
    if not (is_signed(target) and content_of(target).startswith(fresh)):
        return False
    from reporter.signoff.stored import open_report
    from reporter.signoff.verify import verify_report

    try:
        return verify_report(open_report(target)).holds
    except SpecError:
        return False


def is_current(target: Path, fingerprint: str, language: str, publisher: Publisher) -> bool:
    """A PDF's own record says what it was made from. A signed report stays, whichever version made it."""
    if publisher.file_format != "pdf" or not target.is_file():
        return False
    from reporter.signoff.stored import open_report
    from reporter.writers.pdf.file import build

    try:
        report = open_report(target)
        if report.edited_pages() or report.edited_files():
            return False
    except SpecError:
        return False
    record = report.record
    same = (record.fingerprint, record.language, SPEC in report.files) == (fingerprint, language, publisher.with_source)
    same = same and record.options == publisher.options and not record.since
    return same and (record.build == build() or is_signed(target))
