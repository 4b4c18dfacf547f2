"""The methods and catalogues that the page offers: the built-in ones, and those in the firm's folder."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from reporter import limits
from reporter.messages import Place, Problem, SpecError, located
from reporter.spec.catalogue import read_catalogue
from reporter.spec.examples import built_in_method, method_alone
from reporter.spec.files import Source, built_in_methods
from reporter.spec.model import Method
from reporter.spec.reader import is_method_file
from reporter.spec.reading import Reading

_MOST_FILES = 500


@dataclass
class Library:
    methods: dict[str, Method]  # by the name that a spec gives
    catalogues: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # a faulty file is not offered, and the page says why


def read_folder(folder: Path | None) -> Library:
    """Read anew each time, so that a changed file needs no restart."""
    library = Library({name: built_in_method(name).method for name in built_in_methods()})
    source = Source(folder, confined=True)
    for name in list(_files(folder))[:_MOST_FILES]:
        try:
            with located(Place(name)):
                reading = Reading(source, source.open(name, "", limits.TABLE_BYTES))
            if name.lower().endswith((".csv", ".xlsx")):
                library.catalogues += [name] if _is_catalogue(reading) else []
            elif is_method_file(reading.root()):
                library.methods[f"./{name}"] = method_alone(reading).method
        except SpecError as error:
            library.problems += error.problems[:1]
    return library


def _files(folder: Path | None) -> Iterator[str]:
    for path in sorted(folder.rglob("*")) if folder else ():
        assert folder
        parts = path.relative_to(folder).parts
        if path.suffix.lower() in (".yaml", ".yml", ".csv", ".xlsx") and not any(
            p.startswith((".", "~$")) for p in parts
        ):
            yield "/".join(parts)


def _is_catalogue(reading: Reading) -> bool:
    """A method's table has no product column, and a batch table has columns such as `file`."""
    try:
        columns = read_catalogue(reading, reading.file).columns
    except SpecError:
        return False
    if any("." in column or column.casefold() in ("file", "language") for column in columns):
        return False
    reading.problems.raise_any()
    return True
