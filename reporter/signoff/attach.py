"""Puts a report inside a drawing's PDF, and stamps the drawing's first page."""

import io
from pathlib import Path, PurePath

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, TextStringObject

from reporter.graphics import fonts
from reporter.language import joined
from reporter.messages import Place, _, coded, coded_terminal, fault
from reporter.publish import require_no_other_kind, require_unsigned
from reporter.results.summary import met_in_doubt
from reporter.signoff.drawing import embed, in_own_colours, keep_permissions, lay_over, redeclare
from reporter.signoff.stored import StoredReport, open_pdf, read_file, reading_pdf
from reporter.signoff.verify import verify_report
from reporter.system.output import require_no_input, safe_name, write_files
from reporter.writers.pdf.file import PRINTED
from reporter.writers.pdf.stamp import stamp_pdf

_MM = 72 / 25.4
# Inside a usual frame, which has 20 mm on the left and 10 elsewhere.
_SIDE_MARGINS = {"left": 25 * _MM, "right": 15 * _MM}
_MARGIN = 15 * _MM
_A3_WIDTH = 420 * _MM
_STAMP_PITCH = 52.0


def attach_report(report: StoredReport, drawing: Path, target: Path, corner: str, with_pages: bool) -> None:
    content = read_file(drawing)
    require_no_input(target, [Path(report.place.file), drawing])
    require_no_other_kind(target)
    result = attached(report, content, Place(str(drawing)), corner, with_pages)
    require_unsigned(target, coded_terminal("signed", "This is a signed file. Choose another name."))
    write_files({target: result})


def attached(report: StoredReport, drawing: bytes, place: Place, corner: str, with_pages: bool) -> bytes:
    original = open_pdf(drawing, place, with_permissions=True)
    name = safe_name(PurePath(report.place.file).name) or "report.pdf"
    with reading_pdf(place):
        if any(field.get("/FT") == "/Sig" and "/V" in field for field in (original.get_fields() or {}).values()):
            raise fault(
                place,
                coded(
                    "signed",
                    "The drawing is signed, and a stamp would break its signatures. Attach first, then sign it.",
                ),
            )
        if name in original.attachments:
            raise fault(
                place,
                coded(
                    "duplicate",
                    "A file named {name} is already attached. Start from the drawing without it.",
                    name=name,
                ),
            )
    verified = verify_report(report)
    if not verified.holds:
        raise fault(
            report.place,
            coded_terminal(
                "report-changed", "The report was changed, so it is not attached. “reporter verify” shows how."
            ),
        )
    stamp = _stamp(report, bool(verified.doubts))
    with reading_pdf(place):
        writer = PdfWriter(clone_from=original)
        writer.pdf_header = max(original.pdf_header, "%PDF-1.7")
        _put(
            stamp,
            writer,
            corner,
            sum(f.associated_file_relationship == "/Supplement" for f in original.attachment_list),
        )
        embed(writer, name, report.content)
        if with_pages:
            _append(report, writer)
        redeclare(writer, with_pages)
        keep_permissions(original, writer)
        written = io.BytesIO()
        writer.write(written)
    return written.getvalue()


def _stamp(report: StoredReport, doubted: bool) -> PdfReader:
    record, language = report.record, report.language
    verdicts = {
        "pass": joined("? ", met_in_doubt()) if doubted else joined("✓ ", _("All checks are met.")),
        "fail": joined("✗ ", _("At least one check is not met.")),
    }
    facts = [
        record.number,
        record.revision and _("Revision {index}", index=record.revision),
        record.status == "draft" and _("DRAFT"),
    ]
    said = [
        _("Calculation report attached"),
        " · ".join(language.plain(fact) for fact in facts if fact),
        verdicts.get(record.verdict) or joined("○ ", _("Checks are open.")),
        _("Fingerprint {code}", code=record.fingerprint),
    ]
    lines = [language.plain(line) for line in said if line]
    width = min(300.0, 16 + max(fonts.width(line, 8, "bold") for line in lines))
    return PdfReader(io.BytesIO(stamp_pdf(lines, language.code, width, 10 + 9.6 * len(lines), framed=True)))


def _put(source: PdfReader, writer: PdfWriter, corner: str, earlier: int) -> None:
    """Upright in the corner as the reader sees it: after the page's crop and rotation. It grows with the sheet."""
    page, stamp = writer.pages[0], source.pages[0]
    (left, right), (bottom, top) = (_visible(page, axis) for axis in (0, 1))
    turn, unit = page.rotation % 360, float(page.user_unit)
    width, height = (top - bottom, right - left) if turn in (90, 270) else (right - left, top - bottom)
    scale = max(1.0, (max(width, height) * unit / _A3_WIDTH) ** 0.5) / unit
    scale = min(scale, 0.6 * width / stamp.mediabox.width, 0.4 * height / stamp.mediabox.height)
    vertical, horizontal = corner.split("-")
    beside, above = min(_SIDE_MARGINS[horizontal] / unit, width / 8), min(_MARGIN / unit, height / 8)
    above += earlier * scale * _STAMP_PITCH  # one report's verdict must not cover another's
    x = beside if horizontal == "left" else width - beside - scale * stamp.mediabox.width
    y = above if vertical == "bottom" else height - above - scale * stamp.mediabox.height
    origin = {0: (left, bottom), 90: (right, bottom), 180: (right, top), 270: (left, top)}[turn]
    lay_over(source, writer, Transformation().scale(scale).translate(x, y).rotate(turn).translate(*origin))


def _visible(page: PageObject, axis: int) -> tuple[float, float]:
    crop, media = (sorted(float(edge) for edge in list(box)[axis::2]) for box in (page.cropbox, page.mediabox))
    return max(crop[0], media[0]), min(crop[1], media[1])


def _append(report: StoredReport, writer: PdfWriter) -> None:
    """A signature cannot hold on a copied page, so only its picture is copied. The attachment is the proof."""
    for page in report.pdf.pages:
        copy = writer.add_page(page, excluded_keys=["/Annots"])
        in_own_colours(copy, report.pdf, writer)
        for widget in (annotation.get_object() for annotation in page.annotations or ()):
            if "/V" in widget and "/AP" in widget:
                picture = DictionaryObject(
                    {NameObject("/Type"): NameObject("/Annot"), NameObject("/Subtype"): NameObject("/Stamp")}
                )
                picture[NameObject("/Rect")], picture[NameObject("/F")] = (
                    ArrayObject(widget["/Rect"]),
                    NumberObject(PRINTED),
                )
                picture[NameObject("/AP")] = widget["/AP"].clone(writer)
                picture[NameObject("/Contents")] = TextStringObject(str(widget["/V"].get("/Name", "")))
                writer.add_annotation(copy, picture)
