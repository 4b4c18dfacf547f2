"""Reads a list of load cases, and says which cases of several lists occur together."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import TypeVar

from reporter import limits
from reporter.messages import Refusal, Text, _, fault
from reporter.spec.inputs import AlreadyReported
from reporter.spec.model import CaseList, Pick, Picks
from reporter.spec.nodes import Node, given_twice
from reporter.spec.reading import Fields, Reading, entries, is_empty, items, too_many
from reporter.spec.spelling import loose

A = TypeVar("A")
B = TypeVar("B")

Listed = list[tuple[Picks, dict[str, Node]]]  # each case with the inputs that it sets

NO_CASES: Listed = [((), {})]


@dataclass
class CaseNames:
    """Numbers the names in a spec. `jam` is `Jam`, and so is `{en: Jam, de: Blockierung}`, unless two would fit."""

    numbers: dict[Text, int] = field(default_factory=dict)
    by_spelling: dict[str, set[int]] = field(default_factory=dict)
    unused: Iterator[int] = field(default_factory=count)

    def of(self, names: Sequence[Text]) -> list[int]:
        taken = {self.numbers[name] for name in names if name in self.numbers}
        found = []
        for name in names:
            if (number := self.numbers.get(name)) is None or number in found:
                alike = {n for _code, text in name.variants for n in self.by_spelling.get(loose(text), ())} - taken
                number = alike.pop() if len(alike) == 1 else next(self.unused)
                self.numbers.setdefault(name, number)
                taken.add(number)
            found.append(number)
        for name, number in zip(names, found, strict=True):
            for _code, text in name.variants:
                self.by_spelling.setdefault(loose(text), set()).add(number)
        return found


def read_load_cases(reading: Reading, fields: Fields, names: CaseNames, of_report: bool = False) -> Listed:
    """One case without a name, if there are none."""
    listed = items(fields["load_cases"]) if "load_cases" in fields else ()
    if len(listed) > limits.LOAD_CASES:
        raise fault(fields["load_cases"].place, too_many(limits.LOAD_CASES))
    cases: dict[Text, tuple[Node, dict[str, Node]]] = {}
    for node in listed:
        with reading.problems.at(node.place):
            given = {"name" if key.casefold() == "name" else key: value for key, value in entries(node).items()}
            label = given.pop("name", None)
            if label is None or is_empty(label):
                raise fault(node.place.at("name"), _("The key “{key}” is missing.", key="name"))
            if (name := reading.text(label)) in cases:
                raise fault(label.place, given_twice(cases[name][0]))
            cases[name] = label, given
    if listed and not cases:
        raise AlreadyReported
    numbers = names.of(list(cases))
    whole = CaseList(frozenset(numbers), of_report)
    numbered = zip(numbers, cases.items(), strict=True)
    return [((Pick(whole, number, name),), given) for number, (name, (_label, given)) in numbered] or NO_CASES


def together(ones: Iterable[tuple[Picks, A]], others: Sequence[tuple[Picks, B]]) -> Iterator[tuple[Picks, A, B]]:
    """Each with each, but for those that exclude each other. A case that only one list has meets all of the other."""
    found = 0
    for picks, one in ones:
        for more, other in others:
            if not any(_exclusive(a, b) for a in picks for b in more):
                found += 1
                require_few(found)
                yield tuple(dict.fromkeys((*picks, *more))), one, other


def _exclusive(one: Pick, other: Pick) -> bool:
    return one.number != other.number and one.number in other.among.numbers and other.number in one.among.numbers


def require_few(combinations: int) -> None:
    if combinations > limits.LOAD_CASES:
        raise Refusal(
            _("The load cases that meet here give more than {n} combinations.", n=limits.LOAD_CASES),
            _("Give the cases that occur together the same name."),
        )


def case_names(combinations: Sequence[Picks]) -> list[Text | None]:
    """`Jam`, or `Jam + Cold`. A name that two lists share stands once, unless two cases would then read alike."""
    short = [_name(list({pick.number: pick for pick in picks}.values())) for picks in combinations]
    return short if len(set(short)) == len(short) else [_name(picks) for picks in combinations]


def _name(picks: Sequence[Pick]) -> Text | None:
    if len(picks) < 2:
        return picks[0].name if picks else None
    codes = dict.fromkeys(["en", *(code for pick in picks for code, _text in pick.name.variants if code)])
    return Text(
        tuple((code, " + ".join(dict(p.name.variants).get(code, str(p.name)) for p in picks)) for code in codes)
    )
