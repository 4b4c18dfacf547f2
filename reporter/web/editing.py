"""What the user does to a draft: typing into fields, and adding or removing calculations and load cases."""

from collections.abc import Mapping
from itertools import count, islice
from pathlib import PurePosixPath

from reporter.web.draft import Draft
from reporter.web.form import Form
from reporter.web.offer import Offer


def enter(draft: Draft, form: Form, edits: Mapping[str, str], offer: Offer) -> None:
    fields = form.fields
    for name, typed in edits.items():
        if found := fields.get(name):
            draft.put(found.route, found.entered(typed))
            if found.names_product and typed and "catalogues" not in draft.content:
                draft.put(("catalogues",), list(offer.catalogues))


def act(draft: Draft, action: str, offer: Offer) -> str:
    """Returns the id of the element that gets the keyboard's focus."""
    verb, _space, subject = action.partition(" ")
    calculations = draft.items("calculations")
    match verb, [int(number) for number in subject.split() if number.isdecimal()]:
        case "add", _ if subject in offer.methods:
            _add(draft, subject)
            return f"card-{len(calculations)}"
        case "remove", [index] if index < len(calculations):
            del calculations[index]
            return "add"
        case "add-case", [index] if index < len(calculations):
            cases = draft.items("calculations", index, "load_cases")
            names = [case.get("name") for case in cases if isinstance(case, dict)]
            free = (str(number) for number in count(len(cases) + 1) if str(number) not in names)
            # The first case keeps the values above, so that adding a lighter one cannot turn the verdict.
            cases += [{"name": name} for name in islice(free, 1 if cases else 2)]
            draft.put(("calculations", index, "load_cases"), cases)
            return f"calculations/{index}/load_cases/{len(cases) - 1}/name"
        case "remove-case", [index, number]:
            cases = draft.items("calculations", index, "load_cases")
            draft.put(("calculations", index, "load_cases"), cases[:number] + cases[number + 1 :])
            return f"add-case-{index}"
    return ""


def _add(draft: Draft, method: str) -> None:
    calculations = draft.items("calculations")
    stems = [
        PurePosixPath(draft.string("calculations", i, "id") or draft.string("calculations", i, "method")).stem
        for i in range(len(calculations))
    ]
    stem = PurePosixPath(method).stem
    name = next(n for i in count(1) if (n := stem if i == 1 else f"{stem}-{i}") not in stems)
    draft.put(("calculations",), [*calculations, {"id": name, "method": method}])
