"""Makes a draft of what the user opens: one of our PDFs, a ZIP file that Save wrote, or a spec with its files."""

import posixpath
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

import yaml

from reporter.formats import SPEC
from reporter.messages import Place, SpecError, coded, fault, located
from reporter.model.files import Plain
from reporter.sources.files import Source, is_name_of_copy, location_of
from reporter.sources.nodes import plain
from reporter.sources.zipped import is_zipped_spec, unzipped, zipped
from reporter.spec.load import is_method_file, open_text
from reporter.web.drafts.draft import EARLIER, ISSUED, PARTIAL, Draft
from reporter.web.drafts.from_spec import shaped
from reporter.web.files.paths import YAML, named_files, with_paths

EARLIER_FILE = "earlier-revision.zip"

_COPIES = "built-in"
Keep = Callable[[bytes], str]  # stores a file, and gives its digest


def opened(uploads: Mapping[str, bytes], keep: Keep) -> Draft:
    for name, content in uploads.items():
        if is_zipped_spec(content):
            return _from_zip(name, content, keep)
    errors = []
    for name in [name for name in uploads if name.lower().endswith(YAML)]:
        try:
            return _from_uploads(name, uploads, keep)
        except SpecError as error:
            errors.append(error)
    for name, content in uploads.items():
        if name.lower().endswith((".pdf", ".docx", ".html")) or content.startswith(b"%PDF-"):
            return _from_report(name, content, keep)
    if errors:
        raise errors[0]
    return _from_uploads(next(iter(uploads)), uploads, keep)


def _read(name: str, content: bytes) -> tuple[Plain, list[str]]:
    reading = open_text(content, Source(), name)
    root = reading.root()
    reading.problems.raise_any()  # a key given twice would be lost
    if is_method_file(root):
        raise fault(Place(name), coded("wrong-shape", "This is a method. Put it into the library to use it."))
    if not isinstance(found := plain(root), dict) or not isinstance(shaped(found).get("calculations"), list):
        raise fault(Place(name), coded("wrong-shape", "This file holds no calculations."))
    return found, list(_comments(reading.decode(reading.file)))


def _draft(spec: Plain, comments: list[str], files: Mapping[str, bytes], keep: Keep) -> Draft:
    content = shaped(spec)
    content["language"] = content.get("language") or "en"
    return Draft(content, {location: keep(file) for location, file in files.items()}, comments)


def _from_uploads(name: str, uploads: Mapping[str, bytes], keep: Keep) -> Draft:
    """A browser sends files without their folders, so each is put where the spec or a method file looks for it."""
    spec, comments = _read(name, uploads[name])
    others = {other: file for other, file in uploads.items() if other != name}

    def portable(typed: str) -> str:
        own = posixpath.basename(location_of(typed))
        return f"./{own}" if re.match(r"/|[A-Za-z]:", location_of(typed)) and own in others else typed

    spec, asked = with_paths(spec, portable), dict[str, str]()

    def read(location: str) -> bytes | None:
        """One file cannot stand for two of the same name in different folders."""
        own = posixpath.basename(location)
        return others.get(own) if asked.setdefault(own, location) == location else None

    files = named_files(spec, read)
    if isinstance(folder := shaped(spec).get("built_in"), str) and folder:
        files |= {location_of(own, folder): file for own, file in others.items() if is_name_of_copy(own)}
    return _draft(spec, comments, files, keep)


def _from_zip(name: str, content: bytes, keep: Keep) -> Draft:
    with located(Place(name)):
        packed = unzipped(content)
    spec, comments = _read(name, packed[SPEC])
    files = named_files(spec, packed.get)
    if isinstance(folder := shaped(spec).get("built_in"), str) and folder:
        inside = {own: posixpath.basename(own) for own in packed if is_name_of_copy(posixpath.basename(own))}
        files |= {own: packed[own] for own, base in inside.items() if own == location_of(base, folder)}
    draft = _draft(spec, comments, files, keep)
    draft.content[PARTIAL] = list(map(location_of, draft.strings("catalogues")))
    if EARLIER_FILE in packed:
        draft.content[EARLIER] = keep(packed[EARLIER_FILE])
    return draft


def _from_report(name: str, content: bytes, keep: Keep) -> Draft:
    from reporter.signoff.stored import read_report

    report = read_report(content, Place(name))
    sources = report.sources
    files = {f"{_COPIES}/{own}" if is_name_of_copy(own) else own: file for own, file in sources.items() if own != SPEC}
    draft = _draft(_read(name, sources[SPEC])[0], [], files, keep)
    draft.content |= {"built_in": _COPIES, ISSUED: keep(zipped(sources))}
    draft.content[PARTIAL] = list(map(location_of, draft.strings("catalogues")))
    for at, asked in (
        (("document", "layout"), report.record.options.layout),
        (("units",), report.record.options.units),
    ):
        if asked:
            draft.put(at, asked)
    return draft


def _comments(text: str) -> Iterator[str]:
    """They cannot keep their places, so the saved spec has them at its top."""
    end = 0
    with suppress(yaml.YAMLError):
        for token in yaml.scan(text, yaml.BaseLoader):
            for comment in re.finditer(r"#.*", text[end : token.start_mark.index]):
                at = end + comment.start()
                line = text[text.rfind("\n", 0, at) + 1 : at].strip()
                yield f"# {line}  {comment[0]}" if line else comment[0]
            end = max(end, token.end_mark.index)
