"""HTML to PDF/A-3u with WeasyPrint, with the embedded files and the empty signature fields."""

import hashlib
import importlib.metadata
import json
import urllib.request
from collections.abc import Mapping
from functools import cache, lru_cache, partial
from pathlib import PurePosixPath
from typing import Any

import pydyf

from reporter.formats import RECORD, ROLES
from reporter.graphics.palette import Palette, palette
from reporter.graphics.sketch import INK, Sketch, Stroke
from reporter.model.files import Picture
from reporter.system.resources import LOCALES, PACKAGE, TEMPLATES, program_digest
from reporter.writers.pdf.job import Job
from reporter.writers.pdf.loader import load_weasyprint
from reporter.writers.templates import templates

_MEDIA_TYPES = {
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".json": "application/json",
    ".csv": "text/csv",
    ".po": "text/plain",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
}
_POINTS_PER_PIXEL = 0.75
_BAR = 47  # points from the left edge
_SIGNATURE_FLAGS = 3  # it has signature fields, and changes must be appended
PRINTED = 4  # an annotation's flag


def _fetcher(pictures: Mapping[str, Picture]) -> Any:
    """Serves this report's pictures, and data inside them. Never a file or an address."""
    urls = load_weasyprint().urls

    class Fetcher(urls.URLFetcher):  # type: ignore[misc,name-defined]
        def __init__(self) -> None:  # the inherited one sets up network handlers
            self._fail_on_errors = False

        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                with urllib.request.DataHandler().data_open(urllib.request.Request(url)) as response:
                    return urls.URLFetcherResponse(url, response.read(), dict(response.headers))
            return urls.URLFetcherResponse(url, pictures[url].content, {"Content-Type": pictures[url].media_type})

    return Fetcher()


@lru_cache(maxsize=16)
def stylesheet(colours: Palette) -> Any:
    css = templates().get_template("pdf/report.css").render(colours=colours)
    return load_weasyprint().CSS(string=css, url_fetcher=_fetcher({}))


@cache
def build() -> str:
    """Tells apart any two installations that might lay out a page differently."""
    ffi = load_weasyprint().text.ffi
    digest = hashlib.sha256(f"{ffi.pango.pango_version()} {ffi.harfbuzz.hb_version_atleast(7, 0, 0)}".encode())
    for name in ("weasyprint", "matplotlib", "pydyf", "pillow", "babel", "sympy", "fonttools", "jinja2"):
        digest.update(importlib.metadata.version(name).encode())
    digest.update(program_digest(PACKAGE, TEMPLATES, LOCALES))
    return digest.hexdigest()[:16]


def warm_up() -> None:
    """Do ahead of time what only the first report needs."""
    chart = Sketch(9, 9, graphs=[Stroke([(0, 0), (9, 9)], INK, 1, ())])
    write_pdf(Job('<p>1<i>1</i><b>1</b><img src="picture:0">', {"picture:0": chart}, palette(None)))


def write_pdf(job: Job) -> bytes:
    content: bytes = _laid_out(job).write_pdf(pdf_variant="pdf/a-3u", finisher=partial(_finish, job))
    return content


def page_count(job: Job) -> int:
    return len(_laid_out(job).pages)


def _laid_out(job: Job) -> Any:
    sheet = stylesheet(job.palette)
    from reporter.writers.pdf.font_setup import font_setup  # only now is it known that WeasyPrint loads
    from reporter.writers.pdf.painter import Painter, SketchImage

    setup = font_setup(bool(job.foreign_characters))
    job = job.without(setup.lacking(job.foreign_characters))
    fetcher = _fetcher({url: picture for url, picture in job.pictures.items() if isinstance(picture, Picture)})
    painter = Painter(setup, fetcher)
    images = {url: SketchImage(sketch, painter) for url, sketch in job.pictures.items() if isinstance(sketch, Sketch)}
    html = load_weasyprint().HTML(string=job.html, url_fetcher=fetcher)
    document = html.render(setup, stylesheets=[sheet], cache=images, pdf_variant="pdf/a-3u")
    painter.page_count = len(document.pages)
    return document


def _finish(job: Job, document: Any, pdf: Any) -> None:
    pages = [pdf.objects[number] for number in pdf.pages["Kids"][::3]]
    streams = [_object(pdf, page["Contents"]).stream for page in pages]
    for found in pdf.objects:  # PDF/A forbids asking the reader to smooth a picture
        if "Interpolate" in getattr(found, "extra", ()):
            found.extra["Interpolate"] = "false"
    for laid_out, stream in zip(document.pages, streams, strict=True) if job.has_bars else ():
        stream[:0] = _change_bars(laid_out)
    if job.cover:
        from reporter.writers.pdf.cover import cover_form

        paper = _POINTS_PER_PIXEL * document.pages[0].width, _POINTS_PER_PIXEL * document.pages[0].height
        forms = _object(pdf, pages[0]["Resources"])["XObject"]
        forms = _object(pdf, forms) if isinstance(forms, bytes) else forms
        forms["Cover"] = cover_form(job.cover, pdf, paper).reference
        streams[0].insert(0, b"/Cover Do")
    if job.record:
        _add_record(job, document, pdf, pages, streams)


def _object(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _change_bars(page: Any) -> list[bytes]:
    """Each reaches a little beyond its block, so that neighbours join."""
    from reporter.writers.pdf.painter import changed_stretches

    stretches = [(page.height - top - height, height) for top, height in changed_stretches(page)]
    bars = [f"{_BAR} {_POINTS_PER_PIXEL * y - 1:.2f} 1.6 {_POINTS_PER_PIXEL * h + 2:.2f} re" for y, h in stretches]
    return [f"q 0 0 0 rg {' '.join(bars)} f Q".encode()] if bars else []


def _add_record(job: Job, document: Any, pdf: Any, pages: list[Any], streams: list[Any]) -> None:
    drawn = [b"\n".join(item if isinstance(item, bytes) else str(item).encode() for item in s) for s in streams]
    record = {
        **(job.record or {}),
        # With a character from one of the machine's own fonts, no other rendering is sure to look the same.
        "build": None if job.foreign_characters else build(),
        "pages": [hashlib.sha256(content).hexdigest() for content in drawn],
        "files": {name: hashlib.sha256(content).hexdigest() for name, content in sorted(job.files.items())},
        "fields": _add_signature_fields(document, pdf, pages),
    }
    files = {**job.files, RECORD: (json.dumps(record, ensure_ascii=False, indent=1) + "\n").encode()}
    _embed(pdf, files, f"D:{str(record['date']).replace('-', '')}000000Z")
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"DisplayDocTitle": "true"})


def _add_signature_fields(document: Any, pdf: Any, pages: list[Any]) -> dict[str, list[float]]:
    fields, places = pydyf.Array(), {}
    for role in ROLES:
        number, laid_out = next((n, page) for n, page in enumerate(document.pages) if f"sign-{role}" in page.anchors)
        left, top, right, bottom = laid_out.anchors[f"sign-{role}"]
        box = [round(_POINTS_PER_PIXEL * n, 2) for n in (left, laid_out.height - bottom, right, laid_out.height - top)]
        size = pydyf.Array([0, 0, round(box[2] - box[0], 2), round(box[3] - box[1], 2)])
        blank = pydyf.Stream([], {"Type": "/XObject", "Subtype": "/Form", "BBox": size})  # PDF/A wants an appearance
        pdf.add_object(blank)
        widget = pydyf.Dictionary({"Type": "/Annot", "Subtype": "/Widget", "FT": "/Sig", "T": pydyf.String(role)})
        widget.update(F=PRINTED, Rect=pydyf.Array(box), P=pages[number].reference)
        widget["AP"] = pydyf.Dictionary({"N": blank.reference})
        pdf.add_object(widget)
        pages[number].setdefault("Annots", pydyf.Array()).append(widget.reference)
        fields.append(widget.reference)
        places[role] = [number, *box]
    # Some PDF readers sign without adding SigFlags. Setting it later would count as a change after their signature.
    form = pydyf.Dictionary({"Fields": fields, "SigFlags": _SIGNATURE_FLAGS})
    pdf.add_object(form)
    pdf.catalog["AcroForm"] = form.reference
    return places


def _embed(pdf: Any, files: Mapping[str, bytes], date: str) -> None:
    """As PDF/A-3 associated files. WeasyPrint's own way takes the media type from the machine's settings."""
    names, associated = pydyf.Array(), pydyf.Array()
    for name in sorted(files, key=lambda name: (not name.isascii(), name)):
        media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        parameters = pydyf.Dictionary({"Size": len(files[name]), "ModDate": pydyf.String(date)})
        header = {"Type": "/EmbeddedFile", "Subtype": "/" + media_type.replace("/", "#2f"), "Params": parameters}
        stream = pydyf.Stream([files[name]], header, compress=True)
        pdf.add_object(stream)
        specification = pydyf.Dictionary({"Type": "/Filespec", "F": pydyf.String(name), "UF": pydyf.String(name)})
        specification["EF"] = pydyf.Dictionary({"F": stream.reference})
        specification["AFRelationship"] = "/Data" if name.endswith(".json") else "/Source"
        pdf.add_object(specification)
        names += [pydyf.String(name), specification.reference]
        associated.append(specification.reference)
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = pydyf.Dictionary({"Names": names})
    pdf.catalog["AF"] = associated
