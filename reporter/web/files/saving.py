"""Save: the spec alone, or a ZIP file with the files that it needs. Other rows and prices stay at home."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from reporter import limits
from reporter.archive.bundle import stored_catalogue
from reporter.formats import SPEC
from reporter.messages import Refusal, SpecError
from reporter.model.files import Plain
from reporter.model.inputs import ProductInput
from reporter.model.method import Method
from reporter.model.products import Catalogue, Product
from reporter.results.outcome import Results
from reporter.sources.files import location_of
from reporter.sources.zipped import zipped
from reporter.spec.catalogue import product_called, read_catalogue
from reporter.spec.materials import columns_kept, columns_of
from reporter.web.drafts.draft import EARLIER, NAME
from reporter.web.files.differences import copies_of, copy_location
from reporter.web.files.opening import EARLIER_FILE
from reporter.web.files.paths import named_files, with_paths
from reporter.web.standing import Standing


def saved(standing: Standing) -> tuple[bytes, str]:
    """The content and the file's ending."""
    draft, source, content = standing.draft, standing.source, standing.written.content

    def read(location: str) -> bytes | None:
        with suppress(Refusal, ValueError):
            return source.open(location, "", limits.TABLE_BYTES).content
        return None

    files = named_files(content, read)
    files |= {copy_location(name, draft.string("built_in")): own for name, own in copies_of(draft, source).items()}
    files |= {EARLIER_FILE: standing.store.file(earlier)} if (earlier := draft.string(EARLIER)) else {}
    listed = {location_of(name) for key in ("catalogues", "materials") for name in draft.strings(key)}
    trimmed = dict(_trimmed(standing))
    # One that cannot be read cannot be trimmed. It is in the library still.
    files = {name: own for name, own in files.items() if name not in listed or name in (*trimmed, *draft.files)}
    renamed = {
        name: new for name in listed & trimmed.keys() if (new := re.sub(r"(?i)\.xlsx$", ".csv", name)) not in files
    }
    files = {renamed.get(name, name): trimmed.get(name, own) for name, own in files.items()}
    relinked = with_paths(content, lambda typed: renamed.get(location_of(typed), typed))
    assert isinstance(relinked, dict)
    text = replace(standing.written, content=relinked).text
    files = {name: own for name, own in files.items() if not posixpath.isabs(name)}
    return (zipped({**files, SPEC: text}), "zip") if files else (text, "yaml")


def _trimmed(standing: Standing) -> Iterator[tuple[str, bytes]]:
    """A catalogue from the library keeps the rows that the report shows. One that came with the draft keeps all."""
    results = standing.computed if isinstance(standing.computed, Results) else None
    reading, known = standing.outline.reading, standing.outline.known
    methods = results.spec.methods if results else [used for m in standing.methods.values() for used in m.methods]
    shown = list(results.products) if results else list(_named(standing.written.content, known.products))
    draft = standing.draft
    own_inputs = [draft.string(*i, NAME) for item in draft.items("calculations") for i in draft.items(*item, "inputs")]
    for catalogue in _catalogues(standing, list(methods)):
        rows = catalogue.products if catalogue.location in draft.files else shown
        yield (
            catalogue.location,
            stored_catalogue(catalogue, methods, rows, reading.sign, () if results else own_inputs),
        )
    wanted = columns_kept(columns_of([material for method in methods for material in method.materials]))
    yield from ((table.file.location, table.stored(wanted, reading.sign).content) for table in known.materials.own)


def _catalogues(standing: Standing, methods: list[Method]) -> Iterator[Catalogue]:
    for name in standing.draft.strings("catalogues"):
        with suppress(SpecError, Refusal):
            file = standing.source.open(name, "", limits.TABLE_BYTES)
            yield read_catalogue(standing.outline.reading, file)
    inputs = (declared for method in methods for declared in method.inputs.values())
    yield from (i.catalogue for i in inputs if isinstance(i, ProductInput) and i.catalogue and not i.catalogue.built_in)


def _named(content: Plain, products: dict[str, Product]) -> Iterator[Product]:
    if isinstance(content, str):
        yield from filter(None, [product_called(content, products)])
    else:
        for part in content.values() if isinstance(content, dict) else content:
            yield from _named(part, products)
