"""A firm's own PDF as the first page. Its drawing is taken over as it is, and its form fields say where ours go."""

import io
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pydyf
from pypdf import PageObject, PdfReader, Transformation
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, StreamObject

from reporter.messages import Refusal, _, coded, located, suggestion
from reporter.model.files import OwnFile
from reporter.model.spelling import name_among
from reporter.writers.pdf.cover_rules import require_archivable

_LEFT_OUT = ("/Length", "/Interpolate", "/Metadata", "/PieceInfo", "/StructParent", "/StructParents", "/CIDSet")
_HIDDEN = 2  # an annotation's flag
_USUAL_SIZE = 11.0


@dataclass(frozen=True)
class CoverField:
    """In points from the page's top left corner."""

    name: str
    left: float
    top: float
    width: float
    height: float
    size: float  # of its type
    align: str


@lru_cache(maxsize=4)
def cover_fields(cover: OwnFile, names: Collection[str], paper: tuple[float, float]) -> tuple[CoverField, ...]:
    """Refuses a cover that the report could not carry."""
    with located(cover.place):
        try:
            page = _page(cover.content)
            require_archivable(page, cover.content)
            _copy_page(page, pydyf.PDF())
            return tuple(_fields(page, names, paper))
        except Refusal:
            raise
        except Exception:  # a damaged file fails inside pypdf with any kind of exception
            raise Refusal(coded("damaged", "This PDF is cut short or damaged. Get a whole copy of it.")) from None


def _page(content: bytes) -> PageObject:
    pdf = PdfReader(io.BytesIO(content))
    if pdf.is_encrypted and not pdf.decrypt(""):
        raise Refusal(coded("unreadable", "This PDF is encrypted. Use a copy without a password."))
    if len(pdf.pages) != 1:
        raise Refusal(coded("bad-cover", "A cover must have one page. This file has {n}.", n=len(pdf.pages)))
    return pdf.pages[0]


def _box(page: PageObject) -> list[float]:
    """What is left once it is cropped and trimmed."""
    boxes = [[float(edge) for edge in box] for box in (page.trimbox, page.cropbox, page.mediabox)]
    low, high = ([[end(box[axis::2]) for box in boxes] for axis in (0, 1)] for end in (min, max))
    return [*map(max, low), *map(min, high)]


def _placing(page: PageObject, paper: tuple[float, float]) -> Transformation:
    """Upright, as large as it fits, and in the middle."""
    left, bottom, right, top = _box(page)
    width, height = (top - bottom, right - left) if page.rotation % 180 else (right - left, top - bottom)
    centred = Transformation().translate(-(left + right) / 2, -(bottom + top) / 2).rotate(-page.rotation)
    return centred.scale(min(paper[0] / width, paper[1] / height)).translate(paper[0] / 2, paper[1] / 2)


def _fields(page: PageObject, names: Collection[str], paper: tuple[float, float]) -> Iterator[CoverField]:
    placing = _placing(page, paper)
    for reference in page.annotations or ():
        found: Any = reference.get_object()
        if found.get("/Subtype") in ("/Link", "/Popup") or int(found.get("/F", 0)) & _HIDDEN:
            continue
        keys = {**found.get("/Parent", DictionaryObject()).get_object(), **found}
        if found.get("/Subtype") != "/Widget" or keys.get("/FT") != "/Tx":
            cause = coded("bad-cover", "The cover has a comment, a stamp or a button, which would be lost.")
            raise Refusal(cause, _("Flatten it into the page, or remove it."))
        if not (name := name_among(typed := str(keys.get("/T", "")), names)):
            cause = coded("bad-cover", "The cover's form field “{name}” is no field of the title block.", name=typed)
            raise Refusal(cause, suggestion(typed, names))
        box = [float(edge) for edge in found["/Rect"]]
        xs, ys = zip(placing.apply_on(box[:2]), placing.apply_on(box[2:]), strict=True)
        look = str(keys.get("/DA", "")).split()
        size = float(look[look.index("Tf") - 1]) if "Tf" in look else 0
        align = {1: "center", 2: "right"}.get(int(keys.get("/Q", 0)), "left")
        yield CoverField(
            name, min(xs), paper[1] - max(ys), max(xs) - min(xs), max(ys) - min(ys), size or _USUAL_SIZE, align
        )


def cover_form(content: bytes, pdf: Any, paper: tuple[float, float]) -> Any:
    """Adds the page to our file, as a form that a page can draw."""
    page = _page(content)
    form = _copy_page(page, pdf)
    form.extra["Matrix"] = pydyf.Array(round(float(number), 5) for number in _placing(page, paper).ctm)
    return form


def _copy_page(page: PageObject, pdf: Any) -> Any:
    copies: dict[int, Any] = {}

    def keys(source: DictionaryObject) -> dict[bytes, Any]:
        return {NameObject(key).renumber()[1:]: copy(value) for key, value in source.items() if key not in _LEFT_OUT}

    def copy(source: Any) -> Any:
        target = source.get_object()
        if not isinstance(target, DictionaryObject):
            if isinstance(target, ArrayObject):
                return pydyf.Array(map(copy, target))
            written = io.BytesIO()
            target.write_to_stream(written)
            return written.getvalue()
        if not isinstance(source, IndirectObject):
            return pydyf.Dictionary(keys(target))
        if source.idnum not in copies:
            is_stream = isinstance(target, StreamObject)
            made = copies[source.idnum] = pydyf.Stream([target._data]) if is_stream else pydyf.Dictionary()  # type: ignore[attr-defined]
            pdf.add_object(made)
            (made.extra if is_stream else made).update(keys(target))
        return copies[source.idnum].reference

    drawn = page.get_contents()
    header = {"Type": "/XObject", "Subtype": "/Form", "BBox": pydyf.Array(_box(page))}
    header["Resources"] = copy(page.get("/Resources", DictionaryObject()))
    form = pydyf.Stream([b"" if drawn is None else drawn.get_data()], header, compress=True)
    pdf.add_object(form)
    return form
