"""Writes a report to its file, or one for each language."""

from collections.abc import Callable
from pathlib import Path

from reporter.engine.results import Results
from reporter.messages import Message, Place, Problem, _, fault, located, terminal
from reporter.output import write_files
from reporter.report.job import Job
from reporter.report.pages import compose
from reporter.report.pdf import write_pdf
from reporter.spec.bundle import bundle
from reporter.spec.model import Spec
from reporter.spec.translations import read_languages


def report_bytes(results: Results, language: str | None = None) -> bytes:
    return write_pdf(compose(results, bundle(results.spec, results.products), language or results.spec.language))


def targets(spec: Spec, path: Path, language: str | None) -> dict[Path, str]:
    """Several languages put their code before the suffix: r.pdf gives r.de.pdf."""
    with located(Place("--lang")):
        languages = read_languages(language or spec.language, spec.translations)
    if not path.name:
        raise fault(Place(str(path)), terminal("This is a folder or a device. Name a file to write to."))
    if len(languages) == 1:
        return {path: languages[0]}
    return {path.with_name(f"{path.stem}.{code}{path.suffix or '.pdf'}"): code for code in languages}


def is_signed(path: Path) -> bool:
    try:
        return path.is_file() and b"/ByteRange" in path.read_bytes()  # a signature's dictionary is never compressed
    except OSError:
        return False  # writing it will say why


def require_unsigned(path: Path, cause: Message | None = None) -> None:
    if is_signed(path):
        raise fault(
            Place(str(path)), cause or terminal("This file is signed. Choose another name, or replace it with --force.")
        )


def glyph_warnings(spec: Spec, job: Job) -> list[Problem]:
    characters = tuple(f"{character} (U+{ord(character):04X})" for character in job.foreign_characters[:10])
    cause = _(
        "The report's font lacks {characters}. Another font stands in if there is one: look at the page.",
        characters=characters,
    )
    return [Problem(spec.place, cause)] if characters else []


def publish(
    results: Results,
    path: Path,
    language: str | None = None,
    with_source: bool = True,
    force: bool = False,
    write: Callable[[Job], bytes] | None = None,
) -> tuple[list[Path], list[Problem]]:
    """The files that were written, and warnings."""
    spec = results.spec
    wanted = targets(spec, path, language)
    for target in wanted:
        if target.resolve() in {source.resolve() for source in spec.paths}:
            raise fault(Place(str(target)), terminal("The report is made from this file. Choose another name."))
        if not force:
            require_unsigned(target)
    stored = bundle(spec, results.products)
    jobs = {target: compose(results, stored, code, with_source) for target, code in wanted.items()}
    write_files({target: (write or write_pdf)(job) for target, job in jobs.items()})
    return list(jobs), list(dict.fromkeys(warning for job in jobs.values() for warning in glyph_warnings(spec, job)))
