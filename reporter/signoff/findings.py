"""What `verify` found, as lines and as JSON."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Literal

from reporter import formats
from reporter.messages import Message
from reporter.signoff.people import stranger
from reporter.signoff.stored import Record
from reporter.writers.results_json import Json

_REMARKS = ("changes", "further-signature")  # findings that leave nothing uncompared


@dataclass(frozen=True)
class Signature:
    role: str
    signer: str
    time: datetime.datetime | None
    timestamped: bool  # by a server that is trusted; otherwise the time is the signer's word
    intact: bool
    trusted: bool
    changed_after: bool
    reason: str = ""
    certificate: str = ""  # its SHA-256
    distrust: Message | None = None  # why that is not trusted

    @property
    def outcome(self) -> Literal["sound", "unknown signer", "broken"]:
        return "broken" if not self.intact or self.changed_after else "sound" if self.trusted else "unknown signer"


@dataclass(frozen=True)
class Finding:
    name: str
    holds: bool | None  # None for what could not be compared in full, and for a remark
    text: str


@dataclass(frozen=True)
class Verification:
    record: Record
    signatures: tuple[Signature, ...]
    findings: tuple[Finding, ...]
    trust_given: bool
    doubts: tuple[str, ...]  # those in the record, and those that computing it again raises
    people: Mapping[str, str]  # whom the title block names, by role
    reworded: tuple[str, ...]  # about texts that should warn the reader

    @property
    def warnings(self) -> list[str]:
        return [*self.strangers, *self.reworded]

    @property
    def strangers(self) -> list[str]:
        return [said for s in self.signatures if (said := stranger(s.role, s.signer, self.people))]

    @property
    def is_complete(self) -> bool:
        """Whether everything could be compared."""
        return all(finding.holds for finding in self.findings if finding.name not in _REMARKS)

    @property
    def holds(self) -> bool:
        """An unknown signer only fails it when the user has said whom they trust."""
        accepted = ("sound",) if self.trust_given else ("sound", "unknown signer")
        return all(s.outcome in accepted for s in self.signatures) and all(f.holds is not False for f in self.findings)


def as_record(found: Verification) -> Json:
    record = found.record
    return {
        "format": formats.FINDINGS_FORMAT,
        "holds": found.holds,
        "report": {
            key: getattr(record, key) for key in ("number", "revision", "status", "verdict", "fingerprint", "version")
        },
        "signatures": [
            vars(s)
            | {"time": s.time and s.time.isoformat(), "distrust": s.distrust and str(s.distrust), "outcome": s.outcome}
            for s in found.signatures
        ],
        "findings": [asdict(finding) for finding in found.findings],
        "doubts": list(found.doubts),
        "warnings": found.warnings,
    }


def as_lines(found: Verification) -> Iterator[str]:
    record = found.record
    facts = [
        record.number or "Report",
        record.revision and f"revision {record.revision}",
        record.status == "draft" and "draft",
    ]
    yield f"{', '.join(fact for fact in facts if fact)}: verdict {record.verdict}, fingerprint {record.fingerprint}"
    for signature in found.signatures:
        yield from _signature_lines(signature)
    for finding in found.findings:
        yield f"{_SIGNS[finding.holds]} {finding.text}"
    yield from (f"? {doubt}" for doubt in found.doubts)
    yield from (f"Warning: {warning}" for warning in found.warnings)
    yield _conclusion(found)


def _conclusion(found: Verification) -> str:
    """An intact report is not yet a signed one, nor one whose checks are met."""
    if not found.holds:
        return "Something does not hold."
    said = "The report is intact." if found.is_complete else "No fault was found in what could be compared."
    if not found.signatures:
        said += " Nobody has signed it."
    elif any(signature.outcome != "sound" for signature in found.signatures):
        said += " It is not proved who signed: name a certificate with --trust."
    said += " A signer is not the person whom it names." if found.strangers else ""
    said += " There are doubts about its calculation." if found.doubts else ""
    return said if found.record.verdict == "pass" else f"{said} Its verdict is “{found.record.verdict}”."


_SIGNS = {True: "✓", False: "✗", None: "–"}


def _signature_lines(signature: Signature) -> Iterator[str]:
    sign = {"sound": "✓", "unknown signer": "?", "broken": "✗"}[signature.outcome]
    when = f"{signature.time:%Y-%m-%d %H:%M} UTC" if signature.time else "no time"
    clock = "time stamp" if signature.timestamped else "time not confirmed"
    yield f"{sign} {signature.role}: {signature.outcome.upper()}. {signature.signer}, {when} ({clock})."
    if not signature.intact:
        yield "    The signed bytes or the signature itself were altered."
    elif signature.changed_after:
        yield "    The file was changed after this signature."
    elif not signature.trusted:
        yield f"    It is intact, but its certificate is not trusted (SHA-256 {signature.certificate})."
        yield from [f"    {signature.distrust}"] if signature.distrust else ()
    if signature.reason:
        yield f"    Reason: {signature.reason}"
