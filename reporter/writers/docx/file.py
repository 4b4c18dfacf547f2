"""The Word file: its parts, its page, and its header and footer."""

import datetime
import io
import zipfile

import docx
from docx.document import Document as WordFile
from docx.shared import Mm, Pt

from reporter.document.blocks import Document
from reporter.graphics.sketch import PAGE_WIDTH
from reporter.writers.docx import grid
from reporter.writers.docx.body import Body
from reporter.writers.docx.elements import Element, filled, storable
from reporter.writers.docx.paragraphs import Runs, paragraph, proofing_language, tab
from reporter.writers.docx.pictures import Pictures
from reporter.writers.docx.tables import Tables
from reporter.writers.measures import header

_UNWANTED = ("thumbnail", "stylesWithEffects", "customXml", "extended-properties")  # of python-docx's own template
_LONGEST_PROPERTY = 255


def docx_bytes(document: Document) -> bytes:
    file, runs, language = docx.Document(), Runs(document.languages), proofing_language(document.languages[0])
    for owner in (file.part, file.part.package):
        for key in [key for key, relation in owner.rels.items() if relation.reltype.endswith(_UNWANTED)]:
            del owner.rels[key]
    body = Body(runs, Tables(runs, Pictures(file.part), document.palette))
    blocks = [paragraph("Remark", runs.of(document.copy_notice)), *body.of(document.blocks), paragraph("Spacer")]
    file.element.body[:-1] = grid.apart(blocks)
    _replace(file.styles.element, filled("styles", colours=document.palette, language=language))
    _replace(file.settings.element, filled("settings", language=language))
    _replace(file.part.numbering_part.element, filled("numbering", lists=body.lists))
    _set_page(file, document, runs)
    _set_properties(file, document, language)
    saved = io.BytesIO()
    file.save(saved)
    return _undated(saved)


def _replace(part: Element, content: Element) -> None:
    part[:] = list(content)


def _set_page(file: WordFile, document: Document, runs: Runs) -> None:
    section = file.sections[0]
    section.page_width, section.page_height, section.left_margin = Mm(210), Mm(297), Mm(20)
    section.right_margin = Pt(Mm(190).pt - PAGE_WIDTH)
    section.top_margin, section.bottom_margin = Pt(50), Pt(44)
    section.header_distance, section.footer_distance = Pt(26), Pt(22)
    parts = [run for part in header(document) for run in (*runs.of(part), *runs.sign(" · "))]
    watermark = [filled("watermark", text=document.watermark.plain)] if document.watermark else []
    section.header._element[:] = [paragraph("Header", parts, runs.of(document.page_number), watermark)]
    section.footer._element[:] = [paragraph("Footer", runs.of(document.footer), tab(), runs.of(document.copy_label))]


def _set_properties(file: WordFile, document: Document, language: str) -> None:
    properties = file.core_properties
    properties.title = storable(document.title)[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = storable(document.author)[:_LONGEST_PROPERTY]
    properties.created = properties.modified = datetime.datetime.combine(document.date, datetime.time())
    properties.language, properties.comments = language, f"{document.program}, {document.fingerprint}"


def _undated(saved: io.BytesIO) -> bytes:
    """So that the same dated spec gives the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
