"""Finds what was laid over a report's pages: comments, stamps and further signatures."""

from collections.abc import Iterator, Sequence
from typing import Any

import pypdfium2

from reporter.signoff.findings import Finding
from reporter.signoff.signatures import signed_fields
from reporter.signoff.stored import StoredReport, reading_pdf

_OWN_SIZE = 8 | 16  # an annotation's flags by which it does not keep to its box
_INK = 215  # of 255. A tint and the watermark are lighter.
_CLEAR = 3  # points around a further signature, so that it cannot lengthen a number


def overlay_findings(report: StoredReport) -> Iterator[Finding]:
    with reading_pdf(report.place):
        found = list(_overlays(report))
    if pages := sorted({page for page, name in found if not name}):
        yield Finding("overlays", False, f"A comment, stamp or field was laid over page {', '.join(map(str, pages))}.")
    for page, name in ((page, name) for page, name in found if name):
        said = f"Page {page} has a further signature, “{name}”, on blank paper. What it shows is its signer's word."
        yield Finding("further-signature", None, said)


def _overlays(report: StoredReport) -> Iterator[tuple[int, str]]:
    """Each one's page, and its name if it is a signature that hides nothing."""
    signed = signed_fields(report)
    for index, page in enumerate(report.pdf.pages):
        taken = [field.box for field in report.record.fields.values() if field.page == index]
        for reference in page.annotations or ():
            own: Any = reference.get_object()
            keys = {**(own["/Parent"] if own.get("/Subtype") == "/Widget" and "/Parent" in own else {}), **own}
            xs, ys = (sorted(float(edge) for edge in own["/Rect"][axis::2]) for axis in (0, 1))
            box, name = (xs[0], ys[0], xs[1], ys[1]), str(keys.get("/T", ""))
            field = report.record.fields.get(name)
            in_place = (
                field and field.page == index and all(abs(a - b) < 1 for a, b in zip(box, field.box, strict=True))
            )
            if keys.get("/FT") != "/Sig":
                if own.get("/Subtype") != "/Link" or "/AP" in own:
                    yield index + 1, ""
            elif not (in_place or xs[0] == xs[1] or ys[0] == ys[1]):
                is_further = name in signed and not field and not int(own.get("/F", 0)) & _OWN_SIZE
                is_free = is_further and not any(_meet(box, other) for other in taken) and _is_blank(report, index, box)
                taken.append(box)
                yield index + 1, name if is_free else ""


def _meet(one: Sequence[float], other: Sequence[float]) -> bool:
    return all(one[axis] < other[axis + 2] and other[axis] < one[axis + 2] for axis in (0, 1))


def _is_blank(report: StoredReport, index: int, box: Sequence[float]) -> bool:
    with pypdfium2.PdfDocument(report.content) as document:
        width, height = document[index].get_size()
        picture = document[index].render(2, draw_annots=False, grayscale=True).to_pil().convert("L")
    left, bottom, right, top = box
    edges = (
        (left - _CLEAR, width),
        (height - top - _CLEAR, height),
        (right + _CLEAR, width),
        (height - bottom + _CLEAR, height),
    )
    under = picture.crop([round(2 * min(max(edge, 0), most)) for edge, most in edges])
    return not any(under.histogram()[:_INK])
