"""The whole document, in its order."""

from reporter.document.blocks import Block, Document, Words
from reporter.document.chapter import Chapters
from reporter.document.front import contents, introduction, revisions, sign_off, summary, title_block
from reporter.document.whole_tables import whole_tables
from reporter.document.wording import Wording
from reporter.graphics.palette import palette
from reporter.language import Span, joined
from reporter.messages import _
from reporter.results.outcome import Results
from reporter.version import VERSION


def compose(results: Results, language: str, fingerprint: str) -> Document:
    """`language` is one code, or a pair such as sv+en."""
    spec, block = results.spec, results.spec.document
    wording, colours = Wording(spec.languages(language)), palette(block.accent)
    title = block.fields.get("title") or (spec.calculations[0].title if len(spec.calculations) == 1 else None)
    revision = block.fields.get("revision")
    header = [title, block.fields.get("number"), revision and _("Revision {index}", index=revision)]
    blocks: list[Block] = [title_block(block, title, language, wording), *introduction(results, wording)]
    blocks += [*summary(results, wording), *revisions(block, wording), *contents(results, wording)]
    chapters = Chapters(results, wording, colours)
    for number, result in enumerate(results.calculations, 1):
        blocks += chapters.chapter(result, number)
    blocks += [block for appendix in chapters.appendices for block in appendix]
    blocks += whole_tables(results, wording) if spec.tables else ()
    notice = _(
        "This is an editable copy of the calculation with the fingerprint {code}. "
        "Only the PDF can be signed and verified.",
        code=fingerprint.replace(" ", "\u00a0"),
    )
    return Document(
        languages=tuple(found.code for found in wording.languages),
        title=wording.language.plain(title or _("Calculation report")),
        author=wording.language.plain(block.fields.get("owner", "")),
        date=block.date,
        program=(program := f"reporter {VERSION}"),
        fingerprint=fingerprint,
        palette=colours,
        header=tuple(wording.once(part) for part in header if part),
        page_number=wording.once(_("Sheet {n} of {total}", n=Span("", "page"), total=Span("", "pages"))),
        footer=wording.once(joined(program, " · ", _("Fingerprint {code}", code=fingerprint))),
        watermark=wording.once(_("DRAFT")) if block.draft else Words(),
        copy_notice=wording.both(notice),
        copy_label=wording.in_one_line(_("Editable copy")),
        blocks=(*blocks, sign_off(block, wording)),
    )
