"""The firm's folder: what the page offers from it, and why it leaves a file out."""

import os
import posixpath
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

from reporter import limits
from reporter.batch.headings import describes_report
from reporter.messages import Cause, Place, Problem, Refusal, SpecError, Text, coded, located
from reporter.sources.files import Source
from reporter.sources.nodes import MapNode, plain
from reporter.spec.catalogue import read_catalogue
from reporter.spec.context import Reading
from reporter.spec.load import is_method_file
from reporter.spec.material_files import read_table
from reporter.spec.methods.examples import method_alone
from reporter.spec.schema import OBJECTS
from reporter.web.files.paths import TABLES, YAML, named_files

Kind = Literal["method", "catalogue", "materials", "style", "picture", "other"]
States = dict[str, tuple[int, ...] | None]  # what tells whether a file has changed, by its location

_PICTURES = (".svg", ".png", ".jpg", ".jpeg")
_MOST_PICTURES = 200
_KEPT_SOURCES = 4


@dataclass(frozen=True)
class Found:
    kind: Kind
    title: Text | None = None
    left_out: Problem | None = None  # a catalogue that has this can still be ticked
    uses: tuple[str, ...] = ()
    states: States = field(default_factory=dict)  # of itself and what it uses, when it was judged


@dataclass
class Library:
    """As it was when it was listed. It keeps what it has read, so that a key stroke reads no long catalogue again."""

    folder: Path | None
    states: States = field(default_factory=dict)
    beyond: list[str] = field(default_factory=list)  # the limit
    unlisted: States = field(default_factory=dict)  # further files that a spec has read
    judged: dict[str, Found] = field(default_factory=dict)
    sources: dict[tuple[tuple[str, str], ...], Source] = field(default_factory=dict)

    def renewed(self) -> "Library":
        names = list(_listing(self.folder)) if self.folder else []
        pictures = [name for name in names if name.lower().endswith(_PICTURES)][:_MOST_PICTURES]
        others = [name for name in names if not name.lower().endswith(_PICTURES)]
        states, beyond = self.states_of([*others[: limits.LIBRARY_FILES], *pictures]), others[limits.LIBRARY_FILES :]
        if (states, beyond, self.states_of(self.unlisted)) == (self.states, self.beyond, self.unlisted):
            return self
        return Library(self.folder, states, beyond, judged=self.judged)

    def states_of(self, locations: Iterable[str]) -> States:
        def state(location: str) -> tuple[int, ...] | None:
            with suppress(OSError, ValueError):
                found = (self.folder / location).stat() if self.folder else None
                return (found.st_mtime_ns, found.st_ctime_ns, found.st_size) if found else None
            return None

        return {location: state(location) for location in locations}

    def note_opened(self) -> None:
        """After a request, so that the next one sees a change in those files too."""
        paths = (path for source in self.sources.values() for path in source.opened)
        opened = {path.relative_to(self.folder or "").as_posix() for path in paths}
        self.unlisted |= self.states_of(opened - self.states.keys() - self.unlisted.keys())

    def source(self, files: Mapping[str, str], content: Callable[[str], bytes] = lambda _digest: b"") -> Source:
        """With a draft's own files, which come first."""
        key = tuple(sorted(files.items()))
        memory = {} if key in self.sources else {name: content(digest) for name, digest in key}
        source = self.sources.pop(key, None) or Source(self.folder, memory, confined=True)
        self.sources = dict([*self.sources.items(), (key, source)][-_KEPT_SOURCES:])
        return source

    def read(self, location: str) -> bytes | None:
        with suppress(Refusal, ValueError):
            return self.source({}).open(location, "", limits.TABLE_BYTES).content
        return None

    @cached_property
    def found(self) -> dict[str, Found]:
        for name in self.states:
            if name not in self.judged or self.states_of(self.judged[name].states) != self.judged[name].states:
                self.judged[name] = self._judged(name)
        return {name: self.judged[name] for name in self.states}

    def of_kind(self, kind: Kind) -> list[str]:
        return [name for name, found in self.found.items() if found.kind == kind]

    def usual(self, kind: Kind) -> list[str]:
        """The tables that a report takes unless the user says otherwise."""
        return [name for name in self.of_kind(kind) if not self.found[name].left_out and name not in self._used]

    @cached_property
    def _used(self) -> set[str]:
        return {name for found in self.found.values() for name in found.uses}

    @property
    def left_out(self) -> list[tuple[str, Problem]]:
        found = [(name, own.left_out) for name, own in self.found.items() if own.left_out and name not in self._used]
        cause = coded("limit", "From here on, nothing is offered: the limit is {n} files.", n=limits.LIBRARY_FILES)
        return found + [(name, Problem(Place(name), cause)) for name in self.beyond[:1]]

    def _judged(self, name: str) -> Found:
        asked: list[str] = []
        states, uses = self.states_of([name]), dict[str, bytes]()

        def read(location: str) -> bytes | None:
            asked.extend([location] if self.source({}).holds(location) else [])
            return self.read(location)

        try:
            if name.lower().endswith(_PICTURES):
                return Found("picture", states=states)
            with located(Place(name)):
                reading = Reading(self.source({}), self.source({}).open(name, "", limits.TABLE_BYTES), "en")
            if name.lower().endswith(TABLES):
                kind, cause = _table(reading)
                return Found(kind, left_out=Problem(Place(name), cause) if cause else None, states=states)
            root = reading.root()
            keys = {key.casefold() for key in root.entries} if isinstance(root, MapNode) else set()
            uses = {} if "calculations" in keys else named_files(plain(root), read, posixpath.dirname(name))
            states |= self.states_of(asked)
            if is_method_file(root):
                return Found("method", method_alone(reading).method.title, None, tuple(uses), states)
            if keys and keys <= OBJECTS["house_style"].keys():
                return Found("style", None, None, tuple(uses), states)
            problem = Problem(Place(name), coded("wrong-shape", "It is neither a method nor a house style."))
        except SpecError as error:
            problem = error.problems[0]
        return Found("other", None, problem, tuple(uses), states)


def _listing(folder: Path) -> Iterator[str]:
    """Only the kinds of file that can be offered count, so that a folder of CAD files hides nothing."""
    for above, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        wanted = (name for name in names if name.lower().endswith((*YAML, *TABLES, *_PICTURES)))
        shown = sorted(name for name in wanted if not name.startswith((".", "~$")))
        yield from (Path(above, name).relative_to(folder).as_posix() for name in shown)


def _table(reading: Reading) -> tuple[Kind, Cause | None]:
    with suppress(_NoHeader):
        columns = _unless_no_header(lambda: read_catalogue(reading, reading.file).columns)
        if any(describes_report(name) for name in columns):
            return "catalogue", coded(
                "wrong-shape", "It looks like an order. If it is a catalogue, tick it under Settings."
            )
        reading.problems.raise_any()
        return "catalogue", None
    with suppress(_NoHeader):
        _unless_no_header(lambda: read_table(reading, reading.file).columns)
        return "materials", None
    return "other", coded(
        "no-header", "It has no column with the heading “{one}” or “{other}”.", one="product", other="material"
    )


class _NoHeader(Exception):
    """The table is not of the kind that was tried."""


def _unless_no_header(read: Callable[[], tuple[str, ...]]) -> tuple[str, ...]:
    try:
        return read()
    except SpecError as error:
        raise _NoHeader if error.problems[0].code == "no-header" else error from None
