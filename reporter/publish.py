"""Takes results through the document to a writer, and writes the file, or one for each language."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import assert_never

from reporter.archive.bundle import Bundle, bundle
from reporter.archive.record import Options, record_of
from reporter.document.blocks import Document
from reporter.document.changes import Since
from reporter.document.compose import Setting
from reporter.formats import RESULTS, FileFormat, format_of
from reporter.messages import Cause, Place, Problem, coded, coded_terminal, fault, located
from reporter.model.spec import Spec
from reporter.results.outcome import Results
from reporter.setting import document_of
from reporter.spec.translations import read_languages
from reporter.system.output import require_no_input, write_files
from reporter.writers.pdf.report import Ordered, Written, write_report
from reporter.writers.results_json import as_json, json_text
from reporter.writers.seal import is_untouched, sealed_html, sealed_zip

_NEAR_MISSES = (".doc", ".odt", ".rtf", ".htm")


@dataclass(frozen=True)
class Publisher:
    """Each writer is imported when it is first used, since each brings libraries that take long to load."""

    file_format: FileFormat = "pdf"
    with_source: bool = True
    write_pdfs: Callable[[Iterable[Ordered]], Iterable[Written]] | None = None  # in other processes
    options: Options = field(default_factory=Options)
    earlier: Results | Since | None = None  # the revision against which changes are marked

    def report(self, results: Results, language: str | None = None) -> tuple[bytes, list[Problem]]:
        """The file's content, and warnings."""
        [content], warnings = self.reports(results, [language or results.spec.language])
        return content, warnings

    def reports(self, results: Results, languages: Iterable[str]) -> tuple[list[bytes], list[Problem]]:
        """Each document is made when a writer asks for it, so the first is written while the next is made."""
        spec, options, stored, warnings = results.spec, self.options, bundle(results.spec, results.products), []
        layout, units = options.layout or spec.document.layout, options.units or spec.units

        def made(language: str) -> tuple[Document, Since | None]:
            setting = Setting(spec, language, layout, units, stored.fingerprint)
            document, since, found = document_of(results, setting, self.file_format, self.earlier)
            warnings.extend(found)
            return document, since

        def ordered(language: str) -> Ordered:
            document, since = made(language)
            files = _embedded(results, stored, language) if self.with_source else {}
            return Ordered(document, files, record_of(results, document, options, since))

        match self.file_format:
            case "pdf":
                written = list((self.write_pdfs or partial(map, write_report))(map(ordered, languages)))
                warnings += (found for own in written for found in _glyph_warnings(spec, own.foreign_characters))
                return [own.content for own in written], warnings
            case "docx":
                from reporter.writers.docx.file import docx_bytes

                return [sealed_zip(docx_bytes(made(code)[0], spec.word_template)) for code in languages], warnings
            case "html":
                from reporter.writers.html.file import html_bytes

                return [sealed_html(html_bytes(made(code)[0])) for code in languages], warnings
        assert_never(self.file_format)

    def publish(
        self, results: Results, path: Path, language: str | None = None, force: bool = False
    ) -> tuple[list[Path], list[Problem]]:
        """The files that were written, and warnings."""
        wanted = self.targets(results.spec, path, language)
        for target in wanted:
            require_no_input(target, results.spec.paths)
        contents, warnings = self.reports(results, wanted.values())
        for target in () if force else wanted:  # last of all, since someone may have saved it meanwhile
            require_replaceable(target)
        write_files(dict(zip(wanted, contents, strict=True)))
        if self.file_format == "pdf" and path.suffix.lower() in _NEAR_MISSES:
            cause = coded_terminal(
                "bad-argument", "This is a PDF. For Word, end the name in .docx, and for HTML in .html."
            )
            warnings.append(Problem(Place(str(path)), cause))
        return list(wanted), list(dict.fromkeys(warnings))

    def targets(self, spec: Spec, path: Path, language: str | None) -> dict[Path, str]:
        """Several languages put their code before the suffix: r.pdf gives r.de.pdf."""
        with located(Place("--lang")):
            languages = read_languages(language or spec.language, spec.translations)
        if not path.name:
            raise fault(
                Place(str(path)),
                coded_terminal("cannot-write", "This is a folder or a device. Name a file to write to."),
            )
        if (named := format_of(path.name)) not in (None, self.file_format):
            cause = coded_terminal(
                "bad-argument",
                "The name ends in .{ending}, but the format is {format}.",
                ending=named,
                format=self.file_format,
            )
            raise fault(Place(str(path)), cause)
        if len(languages) == 1:
            return {path: languages[0]}
        return {
            path.with_name(f"{path.stem}.{code}{path.suffix or f'.{self.file_format}'}"): code for code in languages
        }


def _embedded(results: Results, stored: Bundle, language: str) -> dict[str, bytes]:
    content = as_json(results, results.spec.languages(language)[0], stored.methods)
    return stored.in_language(language) | {RESULTS: json_text(content).encode()}


def _glyph_warnings(spec: Spec, foreign: Sequence[str]) -> list[Problem]:
    characters = tuple(f"{character} (U+{ord(character):04X})" for character in foreign[:10])
    cause = coded(
        "missing-glyph",
        "The report's font lacks {characters}. Another font or a box stands in: look at the page.",
        characters=characters,
    )
    return [Problem(spec.place, cause)] if characters else []


def content_of(path: Path) -> bytes:
    """Empty if there is no such file, or if it cannot be read: writing it will say why."""
    try:
        return path.read_bytes() if path.is_file() else b""
    except OSError:
        return b""


def is_signed(path: Path) -> bool:
    content = content_of(path)
    return b"%PDF-" in content[:1024] and b"/ByteRange" in content  # a signature's dictionary is never compressed


def require_unsigned(path: Path, cause: Cause | None = None) -> None:
    if is_signed(path):
        raise fault(
            Place(str(path)),
            cause or coded_terminal("signed", "This file is signed. Choose another name, or replace it with --force."),
        )


def _is_no_pdf(path: Path) -> bool:
    """By its name and by its content, as a key or a spec. An empty file is nothing to lose."""
    content = b"" if path.suffix.lower() == ".pdf" else content_of(path)
    return bool(content) and not content.startswith(b"%PDF-")


def require_no_other_kind(path: Path) -> None:
    if _is_no_pdf(path):
        raise fault(Place(str(path)), coded_terminal("would-replace-file", "This file is no PDF. Choose another name."))


def require_replaceable(path: Path) -> None:
    require_unsigned(path)
    require_unedited(path)


def require_unedited(path: Path) -> None:
    """Word and HTML files are made to be edited. Release 1.0.0 wrote a PDF under any name, which may be replaced."""
    if _is_no_pdf(path) and not is_untouched(content_of(path)):
        cause = coded_terminal(
            "would-replace-file",
            "This file was edited, or is not a report. Choose another name, or replace it with --force.",
        )
        raise fault(Place(str(path)), cause)
