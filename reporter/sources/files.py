"""Finds and decodes the files that a spec names."""

import codecs
import posixpath
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from reporter import limits
from reporter.library import BUILT_IN
from reporter.messages import Cause, Place, Refusal, coded, fault
from reporter.sources.nodes import not_text
from reporter.system.resources import LIBRARY

_DRAWINGS = "drawings"
_COPY = "built-in."
# Reports of release 1.0 store these under their own names. Any other name may be that of a user's file in them.
_FIRST_FILES = (
    "clamping-set-hollow-shaft.yaml",
    "clamping-set-hub.yaml",
    "clamping-unit-hollow-shaft.yaml",
    "clamping-unit-hub.yaml",
    "combined-load.yaml",
    "drive-torque.yaml",
    "k-table.csv",
    "materials.csv",
    "polygon-hub.yaml",
    "polygon-shaft.yaml",
    "products.csv",
)


@dataclass(frozen=True)
class File:
    location: str  # from the spec's folder; a built-in file's is its name
    shown: str  # in error messages
    content: bytes = field(repr=False)
    built_in: bool = False

    @property
    def name(self) -> str:
        return posixpath.basename(self.location)


@dataclass(eq=False)
class Source:
    """A folder, files in memory, or both. It is read once: make a new one to see changes."""

    folder: Path | None = None
    memory: Mapping[str, bytes] = field(default_factory=dict)
    confined: bool = False  # no file outside the folder may be read
    opened: set[Path] = field(default_factory=set)
    cache: dict[object, object] = field(default_factory=dict, repr=False)

    def open(self, typed: str, beside: str, most_bytes: int) -> File:
        location = location_of(typed, posixpath.dirname(beside))
        if location in self.memory:
            require_size(len(self.memory[location]), most_bytes)
            return File(location, location, self.memory[location])
        if self.folder is None:
            raise Refusal(_missing(typed))
        path = self.folder / location
        if self.confined and not self.holds(location):
            raise Refusal(coded("outside-library", "“{name}” lies outside the library folder.", name=typed))
        self.opened.add(path)
        if path not in self.cache:
            self.cache[path] = read_bytes(path, most_bytes, typed)
        content = self.cache[path]
        assert isinstance(content, bytes)
        return File(location, location if self.confined else str(path), content)

    def holds(self, location: str) -> bool:
        assert self.folder
        if re.match(r"/|[A-Za-z]:|\.\.(/|$)", location):  # judged as text first: resolving //host/x would ask the host
            return False
        return (self.folder / location).resolve().is_relative_to(self.folder.resolve())

    def has(self, location: str) -> bool:
        if location in self.memory:
            return True
        if self.folder is None or (self.confined and not self.holds(location)):
            return False
        return (self.folder / location).is_file()

    def built_in(self, name: str, copies: str | None) -> File:
        """`copies` is a folder whose files take the place of the package's, as a report stores them."""
        if copies is not None:
            location = location_of(name_of_copy(name), location_of(copies))
            if self.has(location):
                copy = self.open(location, "", limits.TABLE_BYTES)
                return File(name, copy.shown, copy.content, built_in=True)
        if name not in built_in_files():
            raise Refusal(_missing(name))
        return File(name, BUILT_IN + name, built_in_files()[name].read_bytes(), built_in=True)


def location_of(typed: str, folder: str = "") -> str:
    """With slashes on every system. A path that begins with a drive is whole, as one that begins with a slash is."""
    path = typed.strip().replace("\\", "/")
    return posixpath.normpath(path if re.match(r"[A-Za-z]:/", path) else posixpath.join(folder, path))


def name_of_copy(name: str) -> str:
    """Under which a report stores a built-in file."""
    return name if name in _FIRST_FILES else _COPY + name


def original_of(copy: str) -> str:
    return copy.removeprefix(_COPY)


def is_name_of_copy(name: str) -> bool:
    return name in _FIRST_FILES or (name.startswith(_COPY) and original_of(name) in built_in_files())


@cache
def built_in_files() -> dict[str, Path]:
    """By their names, which are unique across the families."""
    paths = (path for path in sorted(LIBRARY.glob("*/*")) if path.suffix in (".yaml", ".csv"))
    return {path.name: path for path in paths if path.parent.name != _DRAWINGS}


def built_in_methods() -> dict[str, str]:
    """Each with its family."""
    return {path.stem: path.parent.name for path in built_in_files().values() if path.suffix == ".yaml"}


def built_in_drawings() -> dict[str, Path]:
    return {path.stem: path for path in sorted((LIBRARY / _DRAWINGS).glob("*.yaml"))}


def is_path(name: str) -> bool:
    """Whether it names a file, and not a built-in method or drawing."""
    return bool(re.search(r"[/\\]|\.(ya?ml|json)$", name, re.IGNORECASE))


def read_bytes(path: Path, most_bytes: int, shown: str | None = None) -> bytes:
    try:
        if not path.is_file():
            raise Refusal(_missing(shown or str(path)))
        require_size(path.stat().st_size, most_bytes)
        return path.read_bytes()
    except OSError as error:
        raise Refusal(
            coded("unreadable", "“{name}” cannot be read: {cause}.", name=shown or path, cause=error.strerror)
        ) from None


def file_states(paths: Iterable[Path]) -> dict[Path, tuple[int, int] | None]:
    """What tells whether a file has changed. None for one that is missing."""

    def state(path: Path) -> tuple[int, int] | None:
        try:
            found = path.stat()
        except OSError:
            return None
        return found.st_mtime_ns, found.st_size

    return {path: state(path) for path in paths}


def _missing(name: str) -> Cause:
    return coded("no-such-file", "There is no file “{name}”.", name=name)


def require_size(size: int, most_bytes: int) -> None:
    if size > most_bytes:
        raise Refusal(coded("limit", "The file is larger than the limit of {n} MB.", n=most_bytes // limits.MEGABYTE))


def decoded(file: File, language: str | None) -> tuple[str, Cause | None]:
    """The text, and a warning if its encoding had to be assumed. A spec has no language yet: its own line counts."""
    content = file.content
    encoding = "utf-8-sig"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif content[1:2] == b"\0" or content[:1] == b"\0":
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    warning = None
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if language is None:
            language = "cs" if re.search(rb"""(?i)language["']?\s*:\s*["']?cs""", content) else "en"
        fallback = "cp1250" if language in ("cs", "sk", "pl", "hu", "sl", "hr", "ro") else "cp1252"
        try:
            text = content.decode(fallback)
        except UnicodeDecodeError:
            raise fault(Place(file.shown, 1), not_text()) from None
        warning = coded(
            "assumed-encoding",
            "The file is not UTF-8 and was read as {encoding}. Check its accented letters.",
            encoding=fallback,
        )
    if "\0" in text:
        raise fault(Place(file.shown, 1), not_text())
    return re.sub(r"\r+\n|\r", "\n", text).removesuffix("\x1a").lstrip("\ufeff"), warning
