"""Signs a report in one of its three fields, as PAdES. The file grows by one revision, so earlier signatures hold."""

import datetime
import io
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.metadata.xmp_xml import MetadataStream
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.stamp import StaticStampStyle

from reporter.formats import ROLES
from reporter.messages import Message, SpecError, _, coded, coded_terminal, fault
from reporter.publish import require_unsigned
from reporter.signoff import timestamps
from reporter.signoff.findings import Signature, Verification
from reporter.signoff.keys import digest_of, holder
from reporter.signoff.people import stranger
from reporter.signoff.signatures import judge_signatures
from reporter.signoff.stored import StoredReport, open_report, read_file, read_report, reading_pdf
from reporter.signoff.verify import verify_report
from reporter.system.locks import locked
from reporter.system.output import is_same_file, write_files
from reporter.writers.pdf.stamp import stamp_pdf

_LOCK_SECONDS = 120


@dataclass(frozen=True)
class Signed:
    content: bytes
    name: str  # the signer's
    oddities: list[str]


class _Appearance(PdfContent):
    """A page of ours, whose fonts are embedded. pyHanko's own stamp has none, which PDF/A forbids."""

    def __init__(self, page: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width, height))
        self.page = page

    def render(self) -> bytes:
        assert self.writer
        self.resources.xobject["/Signer"] = self.writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self.page)))
        return b"/Signer Do"


def sign_report(
    path: Path,
    role: str,
    key: Callable[[], SimpleSigner],
    target: Path,
    timestamp: str | None,
    accept_open_checks: bool,
    warn: Callable[[str], None],
) -> str:
    """Returns the signer's name. The key is asked for last, once nothing else is in the way and every doubt is said."""
    report = open_report(path)
    if timestamp is not None:
        timestamps.require_address(timestamp)
    in_place, key = is_same_file(target, path), cache(key)
    another = coded_terminal("signed", "This is another signed file. Choose another name.")
    if not in_place:
        require_unsigned(target, another)
    signed = signed_report(report, role, key, timestamp, accept_open_checks, warn)
    with locked(target, _LOCK_SECONDS):  # only now, since a prompt for the password may stay open for hours
        if not in_place:
            require_unsigned(target, another)
        elif (now := read_file(path)) != report.content:
            if not now.startswith(report.content):
                cause = coded_terminal("report-changed", "The file was replaced meanwhile. Read it, and sign again.")
                raise fault(report.place, cause)
            later = read_report(now, report.place)  # the same report, with a colleague's signature
            signed = signed_report(later, role, key, timestamp, accept_open_checks, lambda _said: None)
        write_files({target: signed.content})
    for oddity in signed.oddities:
        warn(f"Warning: {oddity}")
    return signed.name


def signed_report(
    report: StoredReport,
    role: str,
    key: Callable[[], SimpleSigner],
    timestamp: str | None,
    accept_open_checks: bool,
    warn: Callable[[str], None],
) -> Signed:
    verified = _signable(report, role)
    open_checks = role == "approved" and report.record.verdict != "pass"
    if open_checks and not accept_open_checks:
        cause = coded_terminal(
            "open-checks",
            "The verdict is “{verdict}”. To approve all the same, give --accept-open-checks.",
            verdict=report.record.verdict,
        )
        raise fault(report.place, cause)
    for doubt in (*verified.doubts, *(f"Warning: {said}" for said in verified.reworded)):
        warn(doubt)
    signer = key()
    assert signer.signing_cert
    name, language = holder(signer.signing_cert), report.language
    reason = language.plain(_reason(role, report.record.verdict))
    left, bottom, right, top = report.record.fields[role].box
    lines = [
        name,
        f"{datetime.datetime.now(datetime.UTC):%Y-%m-%d %H:%M} UTC",
        reason if open_checks else language.plain(_("Digitally signed")),
    ]
    appearance = _Appearance(stamp_pdf(lines, language.code, right - left, top - bottom), right - left, top - bottom)
    layout = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MIN, Margins())
    pdf_signer = PdfSigner(
        PdfSignatureMetadata(role, digest_of(signer), reason=reason, name=name, subfilter=SigSeedSubFilter.PADES),
        signer,
        timestamper=timestamps.Server(timestamp) if timestamp else None,
        stamp_style=StaticStampStyle(border_width=0, background=appearance, background_layout=layout),
    )
    with reading_pdf(report.place):
        writer = IncrementalPdfFileWriter(io.BytesIO(report.content), strict=False)
        _mend_metadata(writer)
    try:
        signed = pdf_signer.sign_pdf(writer, existing_fields_only=True).getvalue()
    except (SpecError, OSError, MemoryError):
        raise
    except Exception as error:  # what another program has done to the file fails inside pyHanko, in any way
        cause = coded("cannot-sign", "This cannot be signed: {cause}", cause=getattr(error, "msg", None) or repr(error))
        raise fault(report.place, cause) from None
    if any(found.outcome == "broken" for found in judge_signatures(read_report(signed, report.place), ())):
        raise fault(
            report.place,
            coded("signed", "One more signature would break an earlier one. Sign in the program that made that."),
        )
    oddities = list(_oddities(report, role, signer.signing_cert.sha256.hex(), verified.signatures))
    return Signed(signed, name, oddities + list(filter(None, [stranger(role, name, verified.people)])))


def _mend_metadata(writer: IncrementalPdfFileWriter) -> None:
    """PDFium, as in Chrome and Edge, saves the metadata compressed, but no longer says so."""
    with suppress(KeyError, zlib.error):
        plain = zlib.decompress(writer.root["/Metadata"].data)
        mended = MetadataStream(stream_data=plain)
        writer.root["/Metadata"] = writer.add_object(mended)
        writer.update_root()  # type: ignore[no-untyped-call]


def _oddities(report: StoredReport, role: str, certificate: str, earlier: tuple[Signature, ...]) -> Iterator[str]:
    """A firm's rules may allow these, so they are only said."""
    if role == "approved" and report.record.status == "draft":
        yield "The report is a draft, and keeps its watermark."
    for signature in earlier:
        if signature.certificate == certificate:
            yield f"The same key has also signed it as {signature.role}."
        if signature.role in ROLES[ROLES.index(role) + 1 :]:
            yield f"It was {signature.role} before it was {role}."


def _signable(report: StoredReport, role: str) -> Verification:
    """Refuses a report that this role may not sign."""
    found = verify_report(report)
    if earlier := next((signature for signature in found.signatures if signature.role == role), None):
        raise fault(
            report.place,
            coded_terminal(
                "signed", "It is already {role} by {name}. A role signs once.", role=role, name=earlier.signer
            ),
        )
    if not found.holds:
        raise fault(
            report.place,
            coded_terminal(
                "report-changed", "The report was changed, so it is not signed. “reporter verify” shows how."
            ),
        )
    return found


def _reason(role: str, verdict: str) -> Message:
    if role != "approved":
        return _("Prepared") if role == "prepared" else _("Checked")
    if verdict == "pass":
        return _("Approved")
    return _("Approved although a check is not met") if verdict == "fail" else _("Approved although checks are open")
