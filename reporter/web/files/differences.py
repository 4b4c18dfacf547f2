"""Where the files that came with a draft differ from today's: the library's, and the built-in ones."""

import hashlib
import posixpath
from dataclasses import dataclass

from reporter.model.files import Plain
from reporter.sources.files import Source, built_in_files, location_of, name_of_copy
from reporter.system.output import safe_name
from reporter.web.drafts.draft import KEPT, MARK, PARTIAL, Draft
from reporter.web.files.library import Library
from reporter.web.files.paths import TABLES, YAML, named_files, tree_of, with_paths


@dataclass(frozen=True)
class Differences:
    twins: dict[str, str]  # each of the draft's files that the library has too, with its place there
    unlike: list[str]  # those that differ
    copies: list[str]  # of built-in files, that differ
    lacks_copies: bool  # the spec names a folder of them, which is not here
    digest: str

    def __bool__(self) -> bool:
        return bool(self.unlike or self.copies or self.lacks_copies)


def differences(draft: Draft, library: Library, source: Source) -> Differences:
    used = named_files(_public(draft), source.memory.get) if draft.files else {}
    twins, unlike, digest = dict[str, str](), list[str](), hashlib.sha256()
    for location, content in used.items():
        if twin := _twin(location, content, library):
            twins[location], theirs = twin, library.read(twin) or b""
            if not _is_same(location, content, theirs):
                unlike.append(location)
                digest.update(content + theirs)
    copies = copies_of(draft, source)
    changed = [name for name, content in copies.items() if content != built_in_files()[name].read_bytes()]
    digest.update(b"".join(copies[name] + built_in_files()[name].read_bytes() for name in changed))
    return Differences(twins, unlike, changed, bool(draft.string("built_in")) and not copies, digest.hexdigest())


def copies_of(draft: Draft, source: Source) -> dict[str, bytes]:
    """That take the place of built-in files, by those files' names."""
    folder = draft.string("built_in").strip()
    return {
        name: source.built_in(name, folder).content for name in built_in_files() if _is_copied(name, folder, source)
    }


def copy_location(name: str, folder: str) -> str:
    return location_of(name_of_copy(name), folder.strip())


def _is_copied(name: str, folder: str, source: Source) -> bool:
    return bool(folder) and source.has(copy_location(name, folder))


def without_copies(draft: Draft) -> Draft:
    new, folder = draft.copy(), draft.string("built_in")
    for name in built_in_files() if new.content.pop("built_in", "") else ():
        new.files.pop(copy_location(name, folder), None)
    return new


def with_library(
    draft: Draft, twins: dict[str, str], library: Library, source: Source
) -> tuple[Draft, dict[str, bytes]]:
    """And the content of each file that must stay in the draft, since one of its own files names it."""

    def relinked(typed: str) -> str:
        twin = twins.get(location_of(typed), location_of(typed))
        return typed if twin == location_of(typed) else f"./{twin}"

    new = draft.copy()
    new.content |= {key: with_paths(value, relinked, key) for key, value in _public(draft).items()}
    own = {name: file for name, file in source.memory.items() if twins.get(name) != name}
    own |= {name: library.read(twin) or b"" for name, twin in twins.items() if twin != name}
    needed = named_files(_public(new), own.get)
    copies = [copy_location(name, draft.string("built_in")) for name in copies_of(draft, source)]
    new.files = {name: digest for name, digest in new.files.items() if name in needed or name in copies}
    new.content[PARTIAL] = [name for name in draft.strings(PARTIAL) if name not in twins]
    new.content.pop(KEPT, None)
    return new, {name: file for name, file in needed.items() if name in twins}


def _public(draft: Draft) -> dict[str, Plain]:
    return {key: value for key, value in draft.content.items() if not key.startswith(MARK)}


def _twin(location: str, content: bytes, library: Library) -> str | None:
    """A report stores its files without their folders, and a workbook as CSV."""
    if library.read(location) is not None:
        return location
    alike = [name for name in library.states if _family(name) == _family(location)]
    return (
        next((name for name in alike if _is_same(location, content, library.read(name) or b"")), alike and alike[0])
        or None
    )


def _family(location: str) -> tuple[str, tuple[str, ...]]:
    stem, ending = posixpath.splitext(safe_name(posixpath.basename(location)).casefold())
    return stem, next((kind for kind in (YAML, TABLES) if ending in kind), (ending,))


def _is_same(location: str, ours: bytes, theirs: bytes) -> bool:
    if ours == theirs or not location.lower().endswith(YAML):
        return ours == theirs
    one, other = (with_paths(tree_of(file), lambda typed: str(_family(location_of(typed)))) for file in (ours, theirs))
    return one == other
