"""A card for each calculation and each chapter of text, and one for what all of them share."""

from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup

from reporter.engine.state import State
from reporter.engine.steps.figure import run_figure
from reporter.graphics.drawings import draw
from reporter.graphics.palette import palette
from reporter.language import Sayable, joined, language_for
from reporter.messages import Message, _
from reporter.model.method import Method
from reporter.model.steps import FigureStep
from reporter.sources.files import location_of
from reporter.web.drafts.draft import ITEM, Address, as_text
from reporter.web.drafts.references import dependants
from reporter.web.form.builder import Builder
from reporter.web.form.method_inputs import method_inputs
from reporter.web.form.own_inputs import own_inputs
from reporter.web.form.steps import PICTURE_FILES, steps_group
from reporter.web.form.widgets import Button, Group, Widget, has_fault, movers, remover
from reporter.writers.html.svg import inline_svg

_OF_EVERY_CARD = ("id", "title", "page_break")
_OF_CALCULATIONS = (*_OF_EVERY_CARD, "method", "description", "inputs", "load_cases", "steps", "appendix")


def shared_card(builder: Builder) -> Group:
    inputs, cases = own_inputs(builder, ())
    is_open = bool(inputs.rows or cases.rows) or has_fault(inputs)
    return Group((), _("Entered for the whole report"), [inputs, cases], "folded", "shared", is_open=is_open)


def title_of(builder: Builder, at: Address) -> Sayable:
    draft, method = builder.draft, builder.standing.methods.get(at)
    usual = _("Text") if draft.is_chapter(at) else draft.string(*at, "method") or _("Own calculation")
    return draft.wording((*at, "title"), builder.report_language) or (method and method.title) or usual


def card(builder: Builder, at: Address, number: int) -> Group:
    draft, method, title = builder.draft, builder.standing.methods.get(at), title_of(builder, at)
    parts = list(_chapter(builder, at) if draft.is_chapter(at) else _calculation(builder, at, method))
    name = draft.string(*at, "id")
    buttons = [*movers(at), Button(_("Copy"), at, "copy"), _card_remover(builder, at)]
    if not draft.is_chapter(at):
        buttons.insert(
            2, Button(_("Rename"), at, "rename", ask=_("The name by which others take its values"), prompt=name)
        )
    said = builder.rest(at, title)
    if (file := draft.string(*at, "method")) and not method:
        said += builder.faults.take_of_files(as_text(at), builder.subject(at, title), {location_of(file)})
    found = Group(at, title, parts, "card", buttons=buttons, said=said, number=str(number), note=name)
    if method:
        found.description = Message(method.description) if method.description else ""
        found.figure = _figure(method, builder.language.code)
    elif "steps" in draft.mapping(*at) and builder.library.folder:
        typed = draft.wording((*at, "title"), builder.report_language)
        found.below.append(
            Button(_("Save to the library as a method"), at, "save-method", {}, "act", ask=_("Title"), prompt=typed)
        )
    return found


def _card_remover(builder: Builder, at: Address) -> Button:
    chapters = builder.draft.items("calculations")
    names = tuple(joined(chapters.index(own) + 1, " ", title_of(builder, own)) for own in dependants(builder.draft, at))
    ask = _("These take values from it, and will lack them: {names}.", names=names) if names else ""
    return Button(_("Remove"), at, "remove", ask=ask)


def _calculation(builder: Builder, at: Address, method: Method | None) -> Iterator[Widget]:
    is_own = builder.draft.has_own_inputs(at)
    more: list[Widget] = [builder.text((*at, "title"), hint=(method and method.title) or "")]
    if is_own:
        inputs, cases = own_inputs(builder, at)
        yield from (more.pop(), inputs, steps_group(builder, at), cases)
    else:
        yield from () if method else [_method_field(builder, at)]
        yield from method_inputs(builder, at, method)
    more += [
        builder.text((*at, "description"), is_long=True),
        *(builder.flag((*at, k)) for k in ("page_break", "appendix")),
    ]
    yield builder.folded(at, "more", _("More"), [*more, *builder.others(at, _OF_CALCULATIONS)])


def _method_field(builder: Builder, at: Address) -> Widget:
    """For one that is missing or cannot be read: another may take its place, and its values."""
    library = builder.library
    choices = [
        (f"./{name}", joined(library.found[name].title or "", " (", name, ")")) for name in library.of_kind("method")
    ]
    field = builder.choice((*at, "method"), choices, _("Method"))
    place = {"into": "", "location": location_of(field.value)}
    field.buttons.append(Button(_("From a file…"), field.at, "attach", place, "upload", accept=".yaml,.yml,.json"))
    return field


def _chapter(builder: Builder, at: Address) -> Iterator[Widget]:
    yield builder.text((*at, "title"))
    text = (*at, "text")
    adders = [
        Button(_("Text"), text, "add", {"item": {ITEM: ""}}),
        Button(_("Picture"), text, "attach", {"into": "chapter"}, "upload", accept=PICTURE_FILES),
        Button(_("Text by the verdict"), text, "add", {"item": {"met": "", "not_met": ""}}, name="verdict"),
    ]
    parts: list[Widget] = [_part(builder, part) for part in builder.draft.items(*text)]
    found = Group(text, "", parts, below=adders, below_label=_("Add a part:"), said=builder.rest(text, _("Text")))
    found.description = _(
        "An empty line begins a paragraph, and “- ” an item. {example} prints a value.", example="{motor.torque}"
    )
    yield found
    yield builder.folded(
        at, "more", _("More"), [builder.flag((*at, "page_break")), *builder.others(at, (*_OF_EVERY_CARD, "text"))]
    )


def _part(builder: Builder, at: Address) -> Group:
    keys = builder.draft.mapping(*at)
    if ITEM in keys:
        label, parts = _("Paragraphs"), [builder.text((*at, ITEM), _("Text"), is_long=True)]
    elif "page_break" in keys:
        label, parts = _("Begin a new page"), [builder.flag((*at, "page_break"))]
    else:
        label = _("Text by the verdict")
        verdicts = [("", _("The whole report")), *_verdicts(builder)]
        parts = [
            builder.choice((*at, "verdict"), verdicts),
            *(builder.text((*at, k)) for k in ("met", "not_met", "open")),
        ]
    parts += builder.others(at, ("page_break", "verdict", "met", "not_met", "open"))
    return Group(at, label, parts, "step", buttons=[*movers(at), remover(at)], said=builder.rest(at, label))


def _verdicts(builder: Builder) -> Iterator[tuple[str, Sayable]]:
    results = builder.standing.sound.results
    for result in results.calculations if results else ():
        yield from [(result.id, result.calculation.title)] if result.checks else []
        yield from ((f"{result.id}.{c.name}", joined(result.calculation.title, ": ", c.subject)) for c in result.checks)


@lru_cache(maxsize=64)
def _figure(method: Method, language: str) -> Markup | None:
    """Its first drawing, in symbols, unless that is bare lines without its values."""
    step = next((step for step in method.steps if isinstance(step, FigureStep)), None)
    sketch = draw(run_figure(step, State()).drawing, [language_for(language)], palette(None)) if step else None
    return inline_svg(sketch) if sketch and any(shape.path.closed for shape in sketch.shapes) else None
