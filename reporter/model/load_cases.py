"""Load cases, and which cases of several lists occur together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from reporter import limits
from reporter.messages import Refusal, Text, _, coded
from reporter.model.inputs import Entry, Reference


@dataclass(frozen=True, eq=False)
class CaseList:
    """One `load_cases` list. Cases of one name have one number, in whichever list they stand."""

    numbers: frozenset[int]


@dataclass(frozen=True)
class Pick:
    among: CaseList
    number: int
    name: Text


Picks = tuple[Pick, ...]  # one case from each list that bears on a calculation


@dataclass(frozen=True)
class LoadCase:
    picks: Picks
    entries: Mapping[str, Entry]
    replaced: Mapping[str, tuple[Reference, ...]]  # earlier calculations' values in whose place it has its own
    overridden: Mapping[str, Entry] = field(default_factory=dict)  # and likewise those of the report's load case

    @cached_property
    def references(self) -> dict[str, frozenset[str]]:
        """The values that it takes from each earlier calculation."""
        found = [reference for entry in self.entries.values() for reference in entry.references]
        return {r.calculation: frozenset(o.name for o in found if o.calculation == r.calculation) for r in found}


A = TypeVar("A")

B = TypeVar("B")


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
            coded("limit", "The load cases that meet here give more than {n} combinations.", n=limits.LOAD_CASES),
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
