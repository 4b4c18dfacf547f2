"""Reads a list of load cases, and says which cases of several lists occur together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from reporter import limits
from reporter.messages import Text, coded, fault
from reporter.model.load_cases import CaseList, Pick, Picks
from reporter.model.spelling import loose
from reporter.sources.nodes import Node, given_twice
from reporter.sources.values import Fields, entries, is_empty, items, too_many
from reporter.spec.context import Reading
from reporter.spec.known import AlreadyReported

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


def read_load_cases(reading: Reading, fields: Fields, names: CaseNames) -> Listed:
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
                raise fault(node.place.at("name"), coded("missing-key", "The key “{key}” is missing.", key="name"))
            if (name := reading.text(label)) in cases:
                raise fault(label.place, given_twice(cases[name][0]))
            cases[name] = label, given
    if listed and not cases:
        raise AlreadyReported
    numbers = names.of(list(cases))
    whole = CaseList(frozenset(numbers))
    numbered = zip(numbers, cases.items(), strict=True)
    return [((Pick(whole, number, name),), given) for number, (name, (_label, given)) in numbered] or NO_CASES
