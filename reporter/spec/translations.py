"""The languages of a report, and the .po files that a spec brings."""

import io
from collections.abc import Collection

from reporter import limits
from reporter.language import built_in_languages, catalogue, reworded_warnings
from reporter.messages import PLACEHOLDER, Cause, Place, Problem, Refusal, _, coded, fault
from reporter.model.files import StoredFile
from reporter.sources.nodes import Node
from reporter.spec.context import Reading


def read_languages(typed: str, own: Collection[str] = ()) -> list[str]:
    """`de`, `sv+en`, `de,cs` or `all`, as one entry for each report."""
    known = sorted({*built_in_languages(), *own})
    by_case = {code.lower(): code for code in known}
    if typed.strip().lower() == "all":
        return known
    reports = []
    for report in typed.split(","):
        codes = [code.strip() for code in report.split("+")]
        for code in codes:
            if code.lower() not in by_case:
                hint = _("Possible here: {names}.", names=tuple(known))
                raise Refusal(coded("unknown-language", "“{name}” is not a known language.", name=code), hint)
        if len(codes) > 2 or len({code.lower() for code in codes}) < len(codes):
            raise _not_one_report()
        reports.append("+".join(by_case[code.lower()] for code in codes))
    return list(dict.fromkeys(reports))


def read_language(typed: str, own: Collection[str] = ()) -> str:
    first, *more = read_languages(typed, own)
    if more:
        raise _not_one_report()
    return first


def _not_one_report() -> Refusal:
    return Refusal(coded("unknown-language", "A report has one language, or two different ones such as sv+en."))


def other_places(source: str) -> Cause:
    names = tuple(f"{{{name}}}" for name in sorted(set(PLACEHOLDER.findall(source)))) or "–"
    return coded("bad-translation", "The translation must have the same places as its source: {names}.", names=names)


def read_translation(reading: Reading, node: Node) -> tuple[str, dict[str, str]]:
    from babel.messages.pofile import PoFileError, read_po

    file = reading.open(node, limits.SPEC_BYTES)
    text = reading.decode(file)
    try:
        messages = read_po(io.StringIO(text), abort_invalid=True)
    except (PoFileError, ValueError, LookupError) as error:
        line = getattr(error, "lineno", 0) + 1
        raise fault(Place(file.shown, line), coded("unreadable", "This is not a valid .po file.")) from None
    if messages.locale is None:
        raise fault(
            Place(file.shown, 1), coded("unknown-language", "The header needs a known language, as in “Language: fr”.")
        )
    code, found = messages.locale.language, {}
    known = catalogue("en")
    for message in sorted(messages, key=lambda message: not message.context):  # the plain one counts
        source, target = str(message.id), str(message.string or "")
        if not source or not target or message.fuzzy:
            continue
        if set(PLACEHOLDER.findall(target)) != set(PLACEHOLDER.findall(source)):
            reading.problems.add(Place(file.shown, message.lineno or 1), other_places(source))
        found[source] = target
    if code not in built_in_languages() and (missing := len(known.keys() - found.keys())):
        warning = coded("bad-translation", "Messages without a translation stay English: {n}.", n=missing)
        reading.warnings.append(Problem(Place(file.shown, 1), warning))
    for source in reworded_warnings(code, found):
        warning = coded(
            "bad-translation", "“{text}” warns the reader, and is reworded as “{own}”.", text=source, own=found[source]
        )
        reading.warnings.append(Problem(Place(file.shown, 1), warning))
    reading.stored.append(StoredFile(file.location, file.name, text.encode()))
    return code, found
