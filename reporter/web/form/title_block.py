"""The title block and the settings."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from reporter.language import Sayable, built_in_languages
from reporter.messages import _
from reporter.sources.files import location_of
from reporter.spec.schema import DOCUMENT_TEXTS, OBJECTS
from reporter.web.drafts.draft import EARLIER, NAME, PARTIAL, Address
from reporter.web.files.library import Kind
from reporter.web.form.builder import Builder, language_name
from reporter.web.form.inputs import TABLE_FILES
from reporter.web.form.labels import label_of
from reporter.web.form.steps import PICTURE_FILES
from reporter.web.form.widgets import Button, Field, Grid, Group, Head, Row, Said, Widget, remover

_CODES = ("number", "revision", "date", "drawing", "prepared_by", "checked_by", "approved_by")
_USUAL = _("Default")
_SHOWN = {*OBJECTS["spec"]} - {"translations"}


def title_block(builder: Builder, earlier: Sayable) -> Group:
    """`earlier` names the revision against which changes are marked."""
    at = ("document",)
    usual = _of_style(builder)
    texts = [builder.text((*at, key), hint=usual.get(key, "")) for key in DOCUMENT_TEXTS]
    codes: list[Widget] = [builder.printed((*at, key)) for key in _CODES]
    for key, field in zip(_CODES, codes, strict=True):
        assert isinstance(field, Field)
        field.hint = usual.get(key) or (_("today") if key == "date" else "")
    codes.append(builder.choice((*at, "status"), [("", _USUAL), ("released", _("Released")), ("draft", _("Draft"))]))
    parts = [*texts, Group(at, "", codes, "boxes", "codes"), builder.text((*at, "description"), is_long=True)]
    marks = Group(at, "", [_revisions(builder)], name="marks", said=[Said(earlier)] if earlier else [])
    parts += [_further(builder), marks, *builder.others(at, OBJECTS["document"])]
    found = Group(at, _("Title block"), [*parts, _page(builder)], "card")
    found.said = builder.rest(at, found.label)
    found.buttons.append(Button(_("New revision"), at, "revise", kind="act"))
    marks.below.append(Button(_("Mark changes since a PDF…"), at, "since", {"act": True}, "upload", accept=".pdf"))
    marks.below += [Button(_("Stop marking changes"), (EARLIER,), "remove")] if earlier else []
    return found


def _of_style(builder: Builder) -> dict[str, Sayable]:
    results = builder.standing.results
    return dict(results.spec.document.fields) if results and builder.draft.string("house_style") else {}


def _page(builder: Builder) -> Group:
    at = ("document",)
    layouts = [("full", _("Full, with all working")), ("customer", _("For the customer")), ("brief", _("One page"))]
    covers = [("false", _("None")), ("true", _("The built-in cover"))]
    parts = [
        _file(builder, ("house_style",), "style", ".yaml,.yml,.json"),
        _file(builder, (*at, "logo"), "picture", PICTURE_FILES),
        _file(builder, (*at, "cover"), "picture", f".pdf,{PICTURE_FILES}", covers),
        builder.choice((*at, "layout"), [("", _USUAL), *layouts]),
        builder.choice((*at, "paper"), [("", _USUAL), ("a4", "A4"), ("letter", "Letter")]),
        builder.plain((*at, "accent"), hint="#17456b"),
        builder.text((*at, "footer")),
    ]
    return Group(at, _("Form of the pages"), parts, name="page")


def _file(builder: Builder, at: Address, kind: Kind, accept: str, first: Sequence[tuple[str, Sayable]] = ()) -> Field:
    field = builder.choice(at, [("", _USUAL), *first, *((name, name) for name in builder.library.of_kind(kind))])
    field.buttons.append(Button(_("From a file…"), at, "attach", {"into": "field"}, "upload", accept=accept))
    field.said += builder.faults.take_of_files(field.id, field.label, {location_of(field.value)})
    return field


def _further(builder: Builder) -> Grid:
    at, rows = ("document", "fields"), list[Row]()
    for item in builder.draft.items(*at):
        cells: list[Field | None] = [builder.plain((*item, NAME), _("Name")), builder.printed((*item, "value"))]
        rows.append(Row(item, cells, [remover(item)], said=builder.rest(item, label_of("fields"))))
    adder = Button(_("Add a field"), at, "add", {"item": {NAME: "", "value": ""}})
    return Grid(at, label_of("fields"), [Head(_("Name")), Head(_("Value"))], rows, [adder])


def _revisions(builder: Builder) -> Grid:
    at, rows = ("document", "revisions"), list[Row]()
    labels = {key: _("Date") if key == "date" else label_of(key) for key in OBJECTS["revision"]}
    for item in builder.draft.items(*at):
        cells: list[Field | None] = [builder.printed((*item, key), label) for key, label in labels.items()]
        below = list(builder.others(item, labels))
        rows.append(Row(item, cells, [remover(item, _("Remove row"))], None, below, builder.rest(item, _("Revisions"))))
    return Grid(at, _("Revisions"), list(map(Head, labels.values())), rows)


def settings(builder: Builder) -> Group:
    codes = [*built_in_languages(), *map("+".join, permutations(built_in_languages(), 2))]
    language = builder.choice(("language",), [(c, " + ".join(map(language_name, c.split("+")))) for c in codes])
    if not language.value:
        language.value, language.choices = builder.language.code, language.choices[:-1]
    signs = [("", _("Comma or point")), ("comma", _("Comma")), ("point", _("Point"))]
    boxes: list[Widget] = [
        language,
        builder.choice(("decimal_sign",), signs),
        builder.choice(("units",), [("", _("Metric")), ("us", _("Inch units"))]),
        builder.choice(("tables",), [("", _("Print")), ("false", _("Leave out"))], _("Whole tables")),
    ]
    parts: list[Widget] = [Group((), "", boxes, "boxes", "settings-boxes")]
    parts += [_tables(builder, "catalogues", "catalogue"), _tables(builder, "materials", "materials")]
    return Group((), _("Settings"), [*parts, *builder.others((), _SHOWN)], "card", "settings")


def _tables(builder: Builder, key: str, kind: Kind) -> Group:
    """The library's are ticked until the user says otherwise, and count once a product or material is typed."""
    usual = builder.library.usual(kind)
    ticked = builder.draft.strings(key) if key in builder.draft.content else usual
    fields: list[Widget] = list(_ticks(builder, key, ticked, builder.library.of_kind(kind), usual))
    adder = Button(_("From a file…"), (key,), "attach", {"into": "list", "usual": usual}, "upload", accept=TABLE_FILES)
    return Group((key,), label_of(key), fields, below=[adder], said=builder.rest((key,), label_of(key)))


def _ticks(builder: Builder, key: str, ticked: list[str], offered: list[str], usual: list[str]) -> Iterator[Field]:
    typed = {location_of(name): name for name in (*offered, *ticked)}
    for location, name in sorted(typed.items()):
        field = Field(
            (key,), location, "true" * (name in ticked), "flag", more={"do": "tick", "name": name, "usual": usual}
        )
        field.said += builder.faults.take_of_files(field.id, label_of(key), {location})
        if location in builder.draft.strings(PARTIAL) and location in builder.draft.files:
            field.said.append(Said(_("It came with the report, and may hold only the rows that the report showed.")))
        yield field
