"""Judges a report's signatures. Nothing is fetched, so revocation is not looked up."""

import datetime
import io
from collections.abc import Sequence

from asn1crypto.x509 import Certificate
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.ades.report import AdESIndeterminate
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, validate_pdf_signature
from pyhanko.sign.validation.generic_cms import extract_tst_data_iter
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from reporter.messages import Message, _
from reporter.signoff.findings import Signature
from reporter.signoff.keys import holder
from reporter.signoff.later_changes import POLICY
from reporter.signoff.stored import StoredReport

_FOR_SIGNING = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
_HARMLESS = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)  # a later signature


def signed_fields(report: StoredReport) -> list[str]:
    fields = report.pdf.get_fields() or {}
    return [
        name
        for name, field in fields.items()
        if field.get("/FT") == "/Sig" and "/V" in field and field["/V"].get("/Type") != "/DocTimeStamp"
    ]


def judge_signatures(report: StoredReport, trusted: Sequence[Certificate]) -> tuple[Signature, ...]:
    """A signature that cannot even be read is broken. pyHanko has no one exception for that."""
    names, judged = signed_fields(report), {}
    try:
        reader = PdfFileReader(io.BytesIO(report.content), strict=False)
        embedded = reader.embedded_regular_signatures if names else []
    except Exception:
        embedded = []
    for signature in embedded:
        try:
            judged[str(signature.field_name)] = _judged(signature, trusted, report.content)
        except Exception:
            names.append(str(signature.field_name))
    unreadable = [
        Signature(n, "unreadable", None, False, False, False, False) for n in dict.fromkeys(names) if n not in judged
    ]
    return (*judged.values(), *unreadable)


def _judged(signature: EmbeddedPdfSignature, trusted: Sequence[Certificate], content: bytes) -> Signature:
    # A certificate must have been valid when it signed. Ten years on, it has long expired.
    stamp = next(extract_tst_data_iter(signature.signer_info, signed=False), None)
    time = (
        stamp["encap_content_info"]["content"].parsed["gen_time"].native if stamp else signature.self_reported_timestamp
    )

    def context() -> ValidationContext:
        return ValidationContext(trust_roots=list(trusted), moment=time, allow_fetching=False)

    status = validate_pdf_signature(
        signature, context(), context(), diff_policy=POLICY, key_usage_settings=_FOR_SIGNING
    )
    stamped = status.timestamp_validity
    intact = status.intact and status.valid and (stamped is None or (stamped.intact and stamped.valid))
    whole = status.coverage == SignatureCoverageLevel.ENTIRE_FILE or content.rstrip().endswith(b"%%EOF")
    return Signature(
        role=str(signature.field_name),
        signer=holder(status.signing_cert),
        time=time and time.astimezone(datetime.UTC),
        timestamped=bool(stamped and stamped.trusted),
        intact=bool(intact),
        trusted=bool(status.trusted),
        changed_after=bool(intact)
        and not (whole and status.modification_level in _HARMLESS and status.docmdp_ok is not False),
        reason=" ".join(str(signature.sig_object.get("/Reason", "")).split()),
        certificate=status.signing_cert.sha256.hex(),
        distrust=_distrust(status.signing_cert, status.trust_problem_indic, time) if intact else None,
    )


def _distrust(certificate: Certificate, problem: object, time: datetime.datetime | None) -> Message | None:
    if problem is None:
        return None
    start, end, usage = certificate.not_valid_before, certificate.not_valid_after, certificate.key_usage_value
    if not start <= (time or datetime.datetime.now(datetime.UTC)) <= end:
        return _(
            "At the time of signing it was not valid: only from {start} to {end}.",
            start=start.date(),
            end=end.date(),
        )
    if usage and not usage.native & set(_FOR_SIGNING.key_usage or ()):
        return _("This key was not issued for signing.")
    if problem in (AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE, AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE_NO_POE):
        return _("It, or a certificate above it, uses a key or a checksum that is too weak.")
    if certificate.self_issued:
        return _("It is self-signed, and not among those that you trust.")
    issuer = " ".join(str(certificate.issuer.native.get("common_name") or certificate.issuer.human_friendly).split())
    if problem == AdESIndeterminate.NO_CERTIFICATE_CHAIN_FOUND:
        return _("No chain leads from its issuer “{issuer}” to a certificate that you trust.", issuer=issuer)
    return _("A certificate in the chain of its issuer “{issuer}” had expired, or may not issue it.", issuer=issuer)
