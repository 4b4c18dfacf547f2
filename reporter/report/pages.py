"""Results in a language, as HTML with its pictures: all that the PDF writer needs."""

from reporter import formats
from reporter.engine.record import as_json, json_text, languages_of
from reporter.engine.results import Results
from reporter.language import Span, joined
from reporter.messages import _
from reporter.report import fonts
from reporter.report.blocks import paragraphs
from reporter.report.canvas import Canvas
from reporter.report.job import Job
from reporter.report.palette import palette
from reporter.report.sheet import sheet
from reporter.report.sketch import PAGE_COUNT, Sketch, shortened
from reporter.report.summary import check_word, doubt_lines, overall_sentence, overall_state, summary_rows
from reporter.report.tables import whole_tables
from reporter.report.templates import templates
from reporter.spec.bundle import RESULTS, Bundle
from reporter.version import VERSION

_LOGO = (104.0, 42.0)
_CONTENTS_FROM = 4
_STRIP_PART = 220.0  # the strip on later pages has room for two lines; the title block has the whole text


def compose(results: Results, bundle: Bundle, language: str, with_source: bool = True) -> Job:
    spec, document = results.spec, results.spec.document
    canvas = Canvas(languages_of(spec, language), palette(document.accent))
    logo = None
    if document.logo:
        width = min(_LOGO[0], _LOGO[1] / document.logo.aspect)
        logo = canvas.picture(document.logo, width, width * document.logo.aspect)
    sheets = [sheet(canvas, result, number, results) for number, result in enumerate(results.calculations, 1)]
    tables, material_tables = whole_tables(results, canvas) if spec.tables else ([], [])
    title = document.fields.get("title") or (sheets[0].result.calculation.title if len(sheets) == 1 else None)
    revision = document.fields.get("revision")
    strip = [title, document.fields.get("number"), revision and _("Revision {index}", index=revision)]
    first_sheet, count = Sketch(56, 11.8), _("{n} of {total}", n=1, total=PAGE_COUNT)
    first_sheet.write((0, 9), canvas.language.spans(count if len(canvas.languages) == 1 else f"1 / {PAGE_COUNT}"), 9.3)
    html = (
        templates()
        .get_template("report.html")
        .render(
            canvas=canvas,
            language=language,
            results=results,
            document=document,
            title=title,
            long_title=len(canvas.language.plain(title)) > 70,
            strip=[joined(*shortened(canvas.language.spans(part), _STRIP_PART, 7.5)) for part in strip if part],
            description=paragraphs(document.description, canvas),
            logo=logo,
            first_sheet=canvas.image(first_sheet),
            summary=[row for s in sheets for row in summary_rows(s.result, s.number, results.in_doubt[s.result.id])],
            doubts=[(s.number, note.text) for s in sheets for note in s.result.doubts],
            warnings=[(s.number, note.text) for s in sheets for note in s.result.notes if note.level == "warning"],
            overall_state=overall_state(results),
            overall=overall_sentence(results),
            check_word=check_word,
            contents=len(sheets) >= _CONTENTS_FROM,
            sheets=sheets,
            tables=tables,
            material_tables=material_tables,
            version=VERSION,
            fingerprint=bundle.fingerprint,
            page=Span("", "page"),
            pages=Span("", "pages"),
        )
    )
    html = fonts.printable(html)
    drawn = [
        run.text.replace(PAGE_COUNT, "")
        for p in canvas.pictures.values()
        if isinstance(p, Sketch)
        for run in p.lettering
    ]
    files = {}
    if with_source:
        files = bundle.in_language(language)
        files[RESULTS] = json_text(as_json(results, canvas.language, bundle.methods)).encode()
    record = {
        "format": formats.RECORD,
        "version": VERSION,
        "fingerprint": bundle.fingerprint,
        "language": language,
        "number": canvas.language.plain(document.fields.get("number", "")),
        "revision": canvas.language.plain(document.fields.get("revision", "")),
        "date": document.date.isoformat(),
        "status": document.status,
        "verdict": results.verdict,
        "doubts": doubt_lines(results),
    }
    return Job(html, canvas.pictures, canvas.palette, files, record, fonts.missing("".join([html, *drawn])))
