"""Opens a PDF, and reads back what a report carries."""

import hashlib
import io
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from pypdf import PdfReader, apply_configuration
from pypdf.errors import LimitReachedError

from reporter import formats, limits
from reporter.archive.record import Options, options_in, since_in
from reporter.document.changes import Since
from reporter.formats import RECORD, RESULTS, ROLES, SPEC
from reporter.language import Language, language_for
from reporter.messages import Place, SpecError, _, coded, coded_terminal, fault, located
from reporter.model.spec import Spec
from reporter.sources.files import Source, read_bytes
from reporter.spec.load import open_text, read_spec

_LENGTHS = (
    "maximum_declared_stream_length",
    "array_based_stream_maximum_output_length",
    "zlib_maximum_output_length",
    "embedded_files_maximum_output_length",
)
_HEADER = b"%PDF-1.7\n%\xf0\x9f\x96\xa4\n"


@dataclass(frozen=True)
class Field:
    page: int
    box: tuple[float, ...]  # left, bottom, right, top


@dataclass(frozen=True)
class Record:
    """record.json. It is there even when the sources are not."""

    version: str
    build: str | None
    fingerprint: str
    language: str
    number: str
    revision: str
    status: str
    verdict: str
    pages: tuple[str, ...]  # the SHA-256 of each page's content
    files: Mapping[str, str]  # and of each embedded file
    fields: Mapping[str, Field]
    doubts: tuple[str, ...]
    people: Mapping[str, str]  # whom the title block names, by role
    options: Options
    since: Since | None
    own_cover: bool  # which has no fingerprint


@dataclass(frozen=True)
class StoredReport:
    place: Place
    content: bytes = field(repr=False)
    pdf: PdfReader
    record: Record
    files: Mapping[str, bytes] = field(repr=False)  # without the record

    @property
    def sources(self) -> dict[str, bytes]:
        if SPEC not in self.files:
            raise fault(
                self.place,
                coded("no-sources", "This report was made without its sources. Ask its author for the spec."),
            )
        return {name: content for name, content in self.files.items() if name != RESULTS}

    @property
    def language(self) -> Language:
        """Its first one, with the wording that the report brings."""
        code = self.record.language.split("+")[0]
        return language_for(code, self.spec().translations.get(code) if SPEC in self.files else None)

    def edited_pages(self) -> list[int]:
        """Those that differ from their checksums in the record, or are missing or added."""
        with reading_pdf(self.place):
            streams = [
                found.get_data() if (found := page.get_contents()) is not None else b"" for page in self.pdf.pages
            ]
        pairs = zip_longest((hashlib.sha256(stream).hexdigest() for stream in streams), self.record.pages)
        return [number for number, (found, stored) in enumerate(pairs, 1) if found != stored]

    def edited_files(self) -> list[str]:
        digests = {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}
        return sorted({name for name, _digest in digests.items() ^ self.record.files.items()})

    def spec(self, as_stored: bool = True) -> Spec:
        """With the stored copies of the built-in methods and data, or else with today's."""
        sources = self.sources
        content = sources[SPEC] if as_stored else sources[SPEC].replace(b"\nbuilt_in: .\n", b"\n", 1)
        reading = open_text(content, Source(memory=sources), f"{self.place}#{SPEC}")
        return read_spec(reading, reading.root())


@contextmanager
def reading_pdf(place: Place) -> Iterator[None]:
    """The PDF libraries read lazily, and a damaged file fails inside them with any kind of exception."""
    try:
        with apply_configuration(None, **dict.fromkeys(_LENGTHS, limits.PDF_BYTES)):
            yield
    except (SpecError, MemoryError):
        raise
    except LimitReachedError as error:
        raise fault(place, coded("limit", "A part of this PDF is too large to read ({cause}).", cause=error)) from None
    except Exception as error:
        if isinstance(error, OSError) and error.errno:  # the machine's fault, and not the file's
            raise
        raise _damaged(place) from None


def _damaged(place: Place) -> SpecError:
    return fault(place, coded("damaged", "This PDF is cut short or damaged. Get a whole copy of it."))


def read_file(path: Path) -> bytes:
    with located(Place(str(path))):
        return read_bytes(path, limits.PDF_BYTES)


def require_no_copy(content: bytes, place: Place) -> None:
    is_word = content.startswith(b"PK\x03\x04") and b"word/document.xml" in content
    if is_word or content[:100].lstrip().lower().startswith((b"<!doctype html", b"<html")):
        cause = coded(
            "editable-copy",
            "A Word or HTML file is an editable copy. It carries no sources, and nothing would show a change to it. "
            "Use the PDF with the same fingerprint.",
        )
        raise fault(place, cause)


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def open_pdf(content: bytes, place: Place, with_permissions: bool = False) -> PdfReader:
    """`with_permissions` takes one that is encrypted, but opens without a password."""
    if not is_pdf(content):
        raise fault(place, coded("not-a-report", "This is not a PDF file."))
    if b"%%EOF" not in content[-1024:]:  # a signed report that is cut short would pass for its earlier revision
        raise _damaged(place)
    with reading_pdf(place):
        pdf = PdfReader(io.BytesIO(content))
        if pdf.is_encrypted and not (with_permissions and pdf.decrypt("")):
            raise fault(place, coded("unreadable", "This PDF is encrypted. Use a copy without a password."))
        if not pdf.pages:
            raise _damaged(place)
    return pdf


def is_foreign(path: Path) -> bool:
    """Whether it may be a PDF, but no report. One that cannot be opened is a report only if it begins as ours do."""
    try:
        content = read_file(path)
    except SpecError:
        return True
    with suppress(SpecError), reading_pdf(Place(str(path))):
        return RECORD not in open_pdf(content, Place(str(path))).attachments
    is_ours = content.startswith(_HEADER) and b"/Encrypt" not in content
    return is_pdf(content) and not is_ours


def require_report(path: Path) -> None:
    """For a name that nobody chose, such as that of the drawing beside the spec."""
    if is_foreign(path):
        cause = coded_terminal(
            "would-replace-file", "This PDF is not a report. Move it away, or replace it with --force."
        )
        raise fault(Place(str(path)), cause)


def open_report(path: Path) -> StoredReport:
    return read_report(read_file(path), Place(str(path)))


def read_report(content: bytes, place: Place) -> StoredReport:
    require_no_copy(content, place)
    pdf = open_pdf(content, place)
    with reading_pdf(place):
        listed = list(pdf.attachment_list)
        names = [file.name for file in listed]
        if RECORD not in names:
            attached = tuple(name for name in names if name.lower().endswith(".pdf"))
            hint = _("It has {names} attached. Save that from a PDF reader, and use it.", names=attached)
            raise fault(
                place, coded("not-a-report", "This PDF is not a report from reporter."), hint if attached else None
            )
        files: dict[str, bytes] = {}
        for file in listed:
            if file.name in files or sum(map(len, files.values())) > limits.PDF_BYTES:
                raise _damaged(place)
            files[file.name] = file.content
        return StoredReport(place, content, pdf, _record(files.pop(RECORD), place), files)


def _record(content: bytes, place: Place) -> Record:
    found = json.loads(content)
    with located(place):
        formats.readable(found["format"], formats.RECORD_FORMAT)
    texts = ("version", "fingerprint", "language", "number", "revision", "status", "verdict")
    return Record(
        **{key: str(found[key]) for key in texts},
        build=found["build"] and str(found["build"]),
        pages=tuple(map(str, found["pages"])),
        files={name: str(digest) for name, digest in found["files"].items()},
        fields={role: _field(*found["fields"][role]) for role in ROLES},
        doubts=tuple(map(str, found.get("doubts", ()))),
        people={role: str(name) for role, name in found.get("people", {}).items()},
        options=options_in(found),
        since=since_in(found),
        own_cover=bool(found.get("own_cover")),
    )


def _field(page: int, left: float, bottom: float, right: float, top: float) -> Field:
    return Field(int(page), tuple(map(float, (left, bottom, right, top))))
