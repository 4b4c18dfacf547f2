"""What stands around the calculations: the title block, the summary, the contents and the sign-off."""

from collections.abc import Iterator
from dataclasses import replace

from reporter.document.blocks import (
    Block,
    Caption,
    Cell,
    CellRole,
    ChapterLink,
    Group,
    Heading,
    Logo,
    PageCount,
    PageOf,
    Paragraph,
    SignatureField,
    State,
    Table,
    TableRow,
    Utilisation,
)
from reporter.document.wording import Wording, state_of
from reporter.formats import ROLES
from reporter.language import Sayable, Span, joined
from reporter.messages import Message, Text, _
from reporter.model.spec import TitleBlock
from reporter.results.outcome import Results
from reporter.results.summary import SummaryRow, overall_sentence, overall_state, summary_rows

_CONTENTS_FROM = 4
_STATES: dict[str, State] = {"pass": "met", "fail": "failed", "incomplete": "open"}


def title_block(block: TitleBlock, title: Text | None, language: str, wording: Wording) -> Table:
    def field(label: Message, value: Sayable | None, role: CellRole = "", columns: int = 1) -> Cell:
        return Cell((Caption(wording.in_one_line(label)), wording.both(value or "\u00a0")), role, columns=columns)

    given, pages = block.fields.get, Span("", "pages")
    logo = (Logo(block.logo, wording.language.plain(_("Logo"))),) if block.logo else ()
    count = _("{n} of {total}", n=1, total=pages) if len(wording.languages) == 1 else joined("1 / ", pages)
    rows = [
        (
            Cell((*logo, wording.both(given("owner", ""))), "owner", rows=2),
            field(_("Calculation report"), title, "title", 3),
            field(_("Document number"), given("number"), "strong"),
            field(_("Revision"), given("revision"), "strong"),
        ),
        (
            *(field(label, given(f"{role}_by")) for role, label in _roles()),
            field(_("Date of issue"), block.date.isoformat()),
            Cell((Caption(wording.in_one_line(_("Sheet"))), PageCount(wording.once(count)))),
        ),
        (
            field(_("Customer"), given("customer")),
            field(_("Project"), given("project"), columns=3),
            field(_("Drawing"), given("drawing")),
            field(_("Language"), language),
        ),
    ]
    return Table("title-block", tuple(map(TableRow, rows)))


def _roles() -> Iterator[tuple[str, Message]]:
    return zip(ROLES, (_("Prepared by"), _("Checked by"), _("Approved by")), strict=True)


def introduction(results: Results, wording: Wording) -> Iterator[Block]:
    if description := results.spec.document.description:
        yield Group("introduction", wording.prose(description, results.filled))


def summary(results: Results, wording: Wording) -> Iterator[Block]:
    numbered = list(enumerate(results.calculations, 1))
    yield Heading(1, wording.both(_("Summary")))
    if rows := [row for number, c in numbered for row in summary_rows(c, number, results.in_doubt[c.id])]:
        head = (
            replace(wording.cell(_("Check"), header=True), columns=2),
            wording.cell(_("Actual"), "number", header=True),
            wording.cell(_("Limit"), "number", header=True),
            wording.cell(_("Utilisation"), "utilisation", header=True),
            wording.cell(_("Result"), header=True),
        )
        yield Table("summary", tuple(_summary_row(row, wording) for row in rows), (TableRow(head),))
    yield Paragraph(wording.both(overall_sentence(results)), _STATES[overall_state(results)])
    notes = [(number, note) for number, result in numbered for note in result.notes]
    for number, note in (pair for pair in notes if pair[1].level == "doubt"):
        said = _("Doubt on calculation {number}: {text}", number=number, text=note.text)
        yield Paragraph(wording.both(said), "doubt", "?")
    for number, note in (pair for pair in notes if pair[1].level == "warning"):
        said = _("Warning on calculation {number}: {text}", number=number, text=note.text)
        yield Paragraph(wording.both(said), "warning")


def _summary_row(row: SummaryRow, wording: Wording) -> TableRow:
    state = state_of(row.passed, row.doubted)
    return TableRow(
        (
            wording.number_cell(row.number, "index"),
            wording.cell(row.subject),
            wording.number_cell(row.actual),
            wording.number_cell(row.limit),
            Cell(
                (Utilisation(wording.once(row.utilisation), row.bar, state),) if row.utilisation else (), "utilisation"
            ),
            Cell((wording.verdict(row.passed, row.doubted),) if row.is_check else (), "verdict"),
        )
    )


def revisions(block: TitleBlock, wording: Wording) -> Iterator[Block]:
    if block.revisions:
        heads = (_("Revision"), _("Date"), _("Change"), _("Changed by"))
        listed = [
            (r.revision, r.date.isoformat() if r.date else "", r.description or "", r.by) for r in block.revisions
        ]
        yield Heading(2, wording.both(_("Revisions")))
        yield Table(
            "revisions",
            tuple(TableRow(tuple(map(wording.cell, row))) for row in listed),
            (TableRow(tuple(wording.cell(head, header=True) for head in heads)),),
        )


def contents(results: Results, wording: Wording) -> Iterator[Block]:
    def row(number: int, title: Text) -> TableRow:
        link = Cell((ChapterLink(wording.both(title), number),))
        return TableRow((wording.number_cell(number, "index"), link, Cell((PageOf(number),), "number")))

    if len(results.calculations) >= _CONTENTS_FROM:
        yield Heading(2, wording.both(_("Contents")))
        yield Table("contents", tuple(row(n, c.calculation.title) for n, c in enumerate(results.calculations, 1)))


def sign_off(block: TitleBlock, wording: Wording) -> Group:
    cells = tuple(
        Cell(
            (
                Caption(wording.in_one_line(label)),
                wording.both(block.fields.get(f"{role}_by", "\u00a0")),
                SignatureField(role, wording.in_one_line(_("Date and signature"))),
            )
        )
        for role, label in _roles()
    )
    return Group(
        "whole", (Heading(1, wording.both(_("Sign-off"))), Table("sign-off", (TableRow(cells),))), follows=True
    )
