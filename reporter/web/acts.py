"""The changes to a draft that need its files or its results, and the files that are made from it."""

import posixpath
from collections.abc import Iterable

from reporter.archive.bundle import bundle
from reporter.language import Sayable
from reporter.messages import Message, Place, Problem, Refusal, _, coded
from reporter.publish import Publisher
from reporter.results.outcome import Results
from reporter.signoff.diff import result_differences
from reporter.signoff.stored import read_report
from reporter.sources.files import is_name_of_copy, location_of
from reporter.sources.zipped import zipped
from reporter.system.output import safe_name
from reporter.web import worker
from reporter.web.api import report_name
from reporter.web.comparing import changes
from reporter.web.drafts.draft import EARLIER, ISSUED, KEPT, PARTIAL, Address, Draft, as_address, as_text
from reporter.web.drafts.revision import begin_revision
from reporter.web.files.differences import with_library, without_copies
from reporter.web.files.method_file import save_method
from reporter.web.files.opening import opened
from reporter.web.files.paths import named_files
from reporter.web.files.saving import saved
from reporter.web.form.faults import of_problem
from reporter.web.replies import MEDIA_TYPES, Asked, Reply, format_asked, json_reply
from reporter.web.standing import Standing


def open_files(asked: Asked) -> Reply:
    """Into a new draft. Where today's files give the same report, it goes on with those."""
    empty, name, notices = worker.standing(asked), asked.text("draft"), list[Sayable]()
    now = empty.with_draft(opened(asked.files(), empty.store.keep))
    is_a_copy = PARTIAL in now.draft.content
    if is_a_copy and now.draft.string("built_in") and _is_same(now, other := now.with_draft(without_copies(now.draft))):
        now = other
    twins = now.differences.twins
    if twins and (not now.differences.unlike or (is_a_copy and _is_same(now, _with_library(now)))):
        now = _with_library(now)
        notices.append(_("It goes on with these files from the library: {names}.", names=tuple(twins.values())))
    if not now.store.replace(name, Draft(), now.draft):
        raise worker.Outdated
    return _done(now, notices)


def _is_same(one: Standing, other: Standing) -> bool:
    old, new = one.computed, other.computed
    if not (isinstance(old, Results) and isinstance(new, Results)):
        return False
    return not (result_differences(old, new) or changes(old, new, "en").rows)


def _with_library(now: Standing) -> Standing:
    draft, replaced = with_library(now.draft, now.differences.twins, now.library, now.source)
    draft.files |= {name: now.store.keep(content) for name, content in replaced.items()}
    return now.with_draft(draft)


def with_todays_files(now: Standing) -> Standing:
    return _with_library(now.with_draft(without_copies(now.draft)))


def act(asked: Asked) -> Reply:
    now = worker.as_seen(asked)
    draft, notices, focus = now.draft.copy(), list[Sayable](), Address()
    match asked.text("do"):
        case "use-todays":
            draft = with_todays_files(now).draft
        case "keep":
            draft.content[KEPT] = now.differences.digest
        case "add-files":
            _add_files(now, draft, asked.files())
        case "revise":
            draft.content[EARLIER] = earlier = _revision_so_far(now)
            draft.content.pop(ISSUED, None)
            focus = begin_revision(draft, worker.stored_results(earlier).spec.document.date)
        case "since":
            [(name, content)] = asked.files().items()
            draft.content[EARLIER] = earlier = now.store.keep(zipped(read_report(content, Place(name)).sources))
            worker.stored_results(earlier)
        case "save-method":
            name = save_method(now, as_address(asked.text("at")), asked.text("text").strip())
            notices.append(_("It is in the library now, as {name}.", name=name))
    if draft != now.draft and not now.store.replace(asked.text("draft"), now.draft, draft):
        raise worker.Outdated
    return _done(now, notices, focus)


def _done(now: Standing, notices: Iterable[Sayable], focus: Address = ()) -> Reply:
    return json_reply({"notices": list(map(now.language.plain, notices)), "focus": as_text(focus)})


def _revision_so_far(now: Standing) -> str:
    """The PDF that was opened, even if the draft has been edited since. Else the draft as it stands."""
    issued, index = now.draft.string(ISSUED), now.draft.wording(("document", "revision")).strip()
    if issued and worker.stored_results(issued).spec.document.field("revision") == index:
        return issued
    results = worker.results_of(now)
    return now.store.keep(zipped(bundle(results.spec, results.products).in_language(results.spec.language)))


def _add_files(now: Standing, draft: Draft, uploads: dict[str, bytes]) -> None:
    """Each goes where the draft or one of its files looks for one of that name."""

    def read(location: str) -> bytes | None:
        if (known := now.source.memory.get(location) or now.library.read(location)) is not None:
            return known
        if (content := uploads.get(posixpath.basename(location))) is not None:
            draft.files[location] = now.store.keep(content)
        return content

    named_files(now.written.content, read)
    for name in filter(is_name_of_copy, uploads) if (folder := draft.string("built_in")) else ():
        draft.files[location_of(name, folder)] = now.store.keep(uploads[name])
    if draft.files == now.draft.files:
        raise Refusal(coded("unused", "The report lacks no file of that name."))


def save(asked: Asked) -> Reply:
    now = worker.standing(asked)
    content, ending = saved(now)
    name = safe_name(now.draft.wording(("document", "number"))) or "spec"
    notices: list[Message] = [_("It holds only those rows of the library's catalogues that the report shows.")]
    from_library = any(location_of(own) not in now.draft.files for own in now.draft.strings("catalogues"))
    said = tuple(map(now.language.plain, notices if from_library else ()))
    return Reply(content, MEDIA_TYPES[ending], file_name=f"{name}.{ending}", notices=said)


def download(asked: Asked) -> Reply:
    now, file_format = worker.as_seen(asked), format_asked(asked.text("format"))
    results = worker.results_of(now)
    content, warnings = Publisher(file_format, earlier=worker.earlier_of(now)).report(results)
    name = report_name(results, results.spec.language, file_format)
    return Reply(content, MEDIA_TYPES[file_format], 200, name, results.verdict, _worded(now, warnings))


def preview(asked: Asked) -> Reply:
    now = worker.as_seen(asked)
    content, warnings = Publisher("html", earlier=worker.earlier_of(now)).report(worker.results_of(now))
    return json_reply({"html": content.decode(), "notices": _worded(now, warnings)})


def _worded(now: Standing, warnings: Iterable[Problem]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(now.language.plain(of_problem(warning).text) for warning in warnings))[:5]
