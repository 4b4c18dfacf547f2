"""The sign-off tools. They work on what the browser sends, in memory: no key or password reaches the disk or a log."""

import base64
import io
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath

import pypdfium2

from reporter.engine.evaluate import evaluate_spec
from reporter.formats import ROLES, SPEC
from reporter.language import Sayable
from reporter.messages import Message, Place, Refusal, SpecError, _, coded, fault
from reporter.results.outcome import Results
from reporter.signoff.attach import attached
from reporter.signoff.diff import differences
from reporter.signoff.findings import Signature, Verification
from reporter.signoff.keys import certificates_from, key_from, new_key, require_holder
from reporter.signoff.people import stranger
from reporter.signoff.sign import signed_report
from reporter.signoff.stored import StoredReport, read_report
from reporter.signoff.verify import verify_report
from reporter.system.output import safe_name
from reporter.web.comparing import changes
from reporter.web.markup import filled
from reporter.web.replies import Asked, Reply, json_reply

ROLE_WORDS = {"prepared": _("Prepared"), "checked": _("Checked"), "approved": _("Approved")}
CORNERS = {
    "top-right": _("Top right"),
    "top-left": _("Top left"),
    "bottom-right": _("Bottom right"),
    "bottom-left": _("Bottom left"),
}
_PREVIEW_PIXELS = 2400
_FINDINGS = {
    ("further-signature", None): _("It has a further signature on blank paper. What that shows is its signer's word."),
    ("files", True): _("The data inside belongs to the fingerprint on the pages."),
    ("files", False): _("The data inside was changed, or belongs to another report."),
    ("calculation", True): _("Computed again, it gives the same results."),
    ("calculation", False): _("Computed again, it does not give the stored results."),
    ("calculation", None): _("It was made without its sources, so nothing was computed again."),
    ("today", None): _("Today's built-in methods and data do not give the same results."),
    ("pages", True): _("Every page is as its data gives it."),
    ("pages", False): _("A page was changed, added or removed."),
    ("pages", None): _("The pages could be compared only in part."),
    ("overlays", False): _("A comment, stamp or field was laid over a page."),
    ("changes", None): _("The marks of changes are the author's. Compare the two revisions to confirm them."),
}


def _one(asked: Asked, key: str) -> tuple[bytes, Place]:
    if not (files := asked.files(key)):
        raise Refusal(coded("no-such-file", "Choose the files first."))
    name = next(iter(files))
    return files[name], Place(name)


def _reply(html: str, files: Mapping[str, bytes] | None = None, **more: object) -> Reply:
    encoded = {name: base64.b64encode(content).decode() for name, content in (files or {}).items()}
    return json_reply({"html": html, "files": encoded, **more})


def verify(asked: Asked) -> Reply:
    report = read_report(*_one(asked, "report"))
    trusted = [own for name, file in asked.files("trusted").items() for own in certificates_from(file, Place(name))]
    found, results = verify_report(report, trusted), _results(report)
    values = {
        "found": found,
        "name": report.place.file,
        "conclusion": list(_conclusion(found)),
        "results": results,
        "record_language": report.language,
        "findings": [(own, _FINDINGS.get((own.name, own.holds), own.text)) for own in found.findings],
        "signatures": [(own, ROLE_WORDS.get(own.role, own.role), _of_signature(own)) for own in found.signatures],
        "warnings": list(_warnings(found, results)),
    }
    return _reply(filled("findings", asked.language, **values))


def _results(report: StoredReport) -> Results | None:
    with suppress(SpecError):
        return evaluate_spec(report.spec()) if SPEC in report.files else None
    return None


def _conclusion(found: Verification) -> Iterator[Message]:
    if not found.holds:
        yield _("Something does not hold. Do not rely on this file.")
        return
    yield (_("The report is intact.") if found.is_complete else _("No fault was found in what could be compared."))
    if not found.signatures:
        yield _("Nobody has signed it.")
    elif any(signature.outcome != "sound" for signature in found.signatures):
        yield _("It is not proved who signed. Add the certificates that you trust.")


def _of_signature(signature: Signature) -> Message:
    if not signature.intact:
        return _("Broken: the signed content or the signature was altered.")
    if signature.changed_after:
        return _("Broken: the file was changed after this signature.")
    return (
        _("Intact, and by a certificate that you trust.")
        if signature.trusted
        else _("Intact, but its certificate is not one that you trust.")
    )


def _warnings(found: Verification, results: Results | None) -> Iterator[Sayable]:
    if results and results.doubts:
        yield from (_("Doubt: {text}", text=doubt.text) for _result, doubt in results.doubts)
    elif found.doubts:
        yield _("There are doubts about its calculation. Read them in the report.")
    for own in (own for own in found.signatures if stranger(own.role, own.signer, found.people)):
        yield _(
            "The title block names “{named}”, but the signer is “{signer}”.",
            named=found.people[own.role],
            signer=own.signer,
        )
    if len({own.certificate for own in found.signatures}) < len(found.signatures):
        yield _("One key has signed in more than one role.")
    order = [ROLES.index(own.role) for own in found.signatures if own.role in ROLES]
    if order != sorted(order):
        yield _("The roles did not sign in their order.")
    if found.record.status == "draft":
        yield _("The report is a draft.")
    if found.reworded:
        yield _("It prints its own words for a text that should warn the reader.")


def sign(asked: Asked) -> Reply:
    report, role = read_report(*_one(asked, "report")), asked.text("role")
    if role not in ROLES:
        raise Refusal(coded("missing-input", "Choose your role."))
    content, place = _one(asked, "key")
    signer = key_from(content, place, lambda: asked.text("password"))
    signed = signed_report(report, role, lambda: signer, None, bool(asked.body.get("accept")), lambda _said: None)
    html = filled(
        "done", asked.language, said=[_("Signed by {name}. Keep the new file in place of the old.", name=signed.name)]
    )
    return _reply(html, {_name(report.place, "report"): signed.content}, is_report=True)


def make_key(asked: Asked) -> Reply:
    name, password = asked.text("name").strip(), asked.text("password")
    require_holder(name)
    if not password or password != asked.text("again"):
        raise Refusal(coded("bad-key", "Type the same password twice."))
    private, certificate = new_key(name, password)
    said = [_("Save both files. Keep the key (.p12) to yourself, and give the certificate (.pem) to those who verify.")]
    stem = safe_name(name) or "key"
    return _reply(filled("done", asked.language, said=said), {f"{stem}.p12": private, f"{stem}.pem": certificate})


def compare(asked: Asked) -> Reply:
    reports = [read_report(*_one(asked, key)) for key in ("earlier", "later")]
    if changed := next((report for report in reports if not verify_report(report).holds), None):
        raise fault(changed.place, coded("report-changed", "Something does not hold. Do not rely on this file."))
    old, new = (evaluate_spec(report.spec()) for report in reports)
    since, details = changes(old, new, asked.language.code), differences(old, new)
    is_same = reports[0].record.fingerprint == reports[1].record.fingerprint
    return _reply(filled("compared", asked.language, since=since, details=[] if is_same else details))


def attach(asked: Asked) -> Reply:
    report, (drawing, place) = read_report(*_one(asked, "report")), _one(asked, "drawing")
    corner = asked.text("corner") if asked.text("corner") in CORNERS else next(iter(CORNERS))
    content = attached(report, drawing, place, corner, bool(asked.body.get("pages")))
    html = filled("done", asked.language, said=[], pictures=list(_previews(content, corner)))
    name = f"{PurePosixPath(_name(place, 'drawing')).stem}+{_name(report.place, 'report')}"
    return _reply(html, {name: content})


def _previews(drawing: bytes, corner: str) -> Iterator[str]:
    """The whole first page, and its corner with the stamp."""
    with pypdfium2.PdfDocument(drawing) as document:
        whole = document[0].render(_PREVIEW_PIXELS / max(document[0].get_size())).to_pil()
    width, height = min(whole.width, _PREVIEW_PIXELS // 3), min(whole.height, _PREVIEW_PIXELS // 5)
    left, top = (whole.width - width) * corner.endswith("right"), (whole.height - height) * corner.startswith("bottom")
    for picture in (whole.reduce(3), whole.crop((left, top, left + width, top + height))):
        picture.save(written := io.BytesIO(), "PNG")
        yield base64.b64encode(written.getvalue()).decode()


def _name(place: Place, otherwise: str) -> str:
    return f"{safe_name(place.file.removesuffix('.pdf').removesuffix('.PDF')) or otherwise}.pdf"


TOOLS = {"verify": verify, "sign": sign, "make-key": make_key, "compare": compare, "attach": attach}
