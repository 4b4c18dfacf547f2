"""Reads a whole spec."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import cast

from reporter import limits
from reporter.formats import SPEC, UNIT_SYSTEMS
from reporter.messages import Cause, Place, Problem, coded, fault, located, suggestion
from reporter.model.chapters import TextChapter
from reporter.model.files import StoredFile
from reporter.model.inputs import ProductInput
from reporter.model.method import Method
from reporter.model.products import Catalogue, Product
from reporter.model.spec import Calculation, Spec
from reporter.model.spelling import name_among
from reporter.sources.files import File, Source, require_size
from reporter.sources.nodes import ListNode, MapNode, Node, Scalar, child
from reporter.sources.values import Fields, entries, flag, is_empty, items, one_of, scalar, string, too_many
from reporter.spec.calculation import Shared, ids_of, read_calculation
from reporter.spec.catalogue import PRODUCTS, all_products, by_size, misspelt_columns, read_catalogue
from reporter.spec.chapters import is_chapter, read_chapters
from reporter.spec.context import Reading
from reporter.spec.house_style import read_house_style, read_translations
from reporter.spec.known import AlreadyReported, Known
from reporter.spec.load_cases import CaseNames, read_load_cases
from reporter.spec.material_files import read_table
from reporter.spec.materials import NAMES, SHEETS, TABLES, MaterialTables, columns_kept, columns_of
from reporter.spec.methods.method import method_file, read_method_file
from reporter.spec.schema import OBJECTS
from reporter.spec.title_block import document_layer, read_title_block
from reporter.spec.translations import read_language


def open_file(path: Path) -> Reading:
    source, is_zip = Source(path.parent), path.suffix.lower() == ".zip"
    with located(Place(str(path))):
        file = source.open(path.name, "", limits.PDF_BYTES if is_zip else limits.SPEC_BYTES)
        if is_zip and file.content.startswith(b"PK"):
            from reporter.sources.zipped import unzipped

            files = unzipped(file.content)
            return open_text(files[SPEC], Source(memory=files, opened=source.opened), f"{path}#{SPEC}")
        require_size(len(file.content), limits.SPEC_BYTES)
    return Reading(source, file)


def open_text(content: bytes, source: Source, shown: str = SPEC) -> Reading:
    """`shown` only names it in errors. Its paths start at the top of the source."""
    with located(Place(shown)):
        require_size(len(content), limits.SPEC_BYTES)
    return Reading(source, File(SPEC, shown, content))


def load_spec(path: Path) -> Spec:
    reading = open_file(path)
    return read_spec(reading, reading.root())


def is_method_file(root: Node) -> bool:
    return isinstance(root, MapNode) and "steps" in root.entries and "calculations" not in root.entries


def read_spec(reading: Reading, root: Node) -> Spec:
    if is_method_file(root):
        raise fault(
            root.place,
            coded("wrong-shape", "This is a method file. Name it as the method of one of a spec's calculations."),
        )
    if not isinstance(root, MapNode) and not is_empty(root):
        raise fault(root.place, _no_calculations())
    fields = _top_level(reading, root)
    style = reading.get(fields, "house_style", partial(read_house_style, reading))
    translations = style.translations if style else {}
    for code, messages in read_translations(reading, fields).items():
        translations.setdefault(code, {}).update(messages)
    language = reading.get(fields, "language", lambda node: read_language(string(node), translations)) or "en"
    document = read_title_block([*([style.document] if style else []), document_layer(reading, fields)])
    reading.stored += [style.stored()] if style else []
    units = reading.get(fields, "units", lambda node: one_of(node, UNIT_SYSTEMS))
    reading.get(fields, "columns", read_columns)
    faults = len(reading.problems.found)
    catalogues, known = read_known(reading, fields)
    if len(reading.problems.found) > faults:  # every product would be reported as unknown
        reading.problems.raise_any()
    calculations, texts = _chapters(reading, fields, root.place, known)
    tables = reading.get(fields, "tables", flag) is not False
    reading.problems.raise_any()
    methods = list(dict.fromkeys(method for calculation in calculations for method in calculation.method.methods))
    inputs = [declared for method in methods for declared in method.inputs.values()]
    carried = (declared.catalogue for declared in inputs if isinstance(declared, ProductInput) and declared.catalogue)
    catalogues, names = tuple(dict.fromkeys((*catalogues, *carried))), sorted({declared.name for declared in inputs})
    reading.warnings += [found for own in catalogues if not own.built_in for found in misspelt_columns(own, names)]
    materials = [material for method in methods for material in method.materials]
    wanted = columns_of(materials)
    reading.stored += known.materials.stored(materials, reading.sign) if any(map(_uses_materials, methods)) else ()
    reading.stored += (table.stored(columns_kept(wanted), reading.sign) for table in known.materials.own)
    for table in (table for table in known.materials.own if wanted and not table.has(wanted)):
        cause = coded("unused", "The table has none of the columns {names}.", names=tuple(sorted(wanted)))
        reading.warnings.append(Problem(Place(table.file.shown), cause))
    return Spec(
        Place(reading.file.shown, 1),
        reading.format,
        language,
        reading.sign,
        document,
        tuple(calculations),
        tables,
        catalogues,
        partial(_candidates, reading.source, known.products),
        known.materials.sheets,
        translations,
        tuple(dict.fromkeys(reading.warnings)),
        frozenset(reading.source.opened),
        StoredFile(reading.file.location, reading.file.name, b"", tree=reading.tree(root)),
        tuple(reading.stored),
        texts,
        "us" if units == "us" else "si",
        style.word_template if style else None,
        tuple(reading.products),
    )


def read_columns(node: Node) -> dict[str, Scalar]:
    """A batch table's own headings, each with what it means."""
    return {heading: scalar(meant) for heading, meant in entries(node).items() if not is_empty(meant)}


def _candidates(source: Source, products: dict[str, Product], declared: ProductInput) -> list[Product]:
    """The source holds the products, so their id stays theirs."""
    key = ("by size", id(products), declared.catalogue, declared.order_by)
    if key not in source.cache:
        source.cache[key] = by_size(products, declared)
    return cast("list[Product]", source.cache[key])


def _top_level(reading: Reading, root: Node) -> Fields:
    fields = reading.fields(root, OBJECTS["spec"])
    reading.settings(fields)
    reading.header(fields)
    return fields


@dataclass(frozen=True)
class Outline:
    """What can be known of a spec that is not complete, as a form or a batch's template is."""

    reading: Reading  # it holds the faults that were met
    known: Known
    methods: tuple[Method | None, ...]  # for each calculation; None for steps of one's own, and for a faulty method


def read_outline(reading: Reading, root: Node, with_catalogues: bool = True) -> Outline:
    fields: Fields = {}
    with reading.problems.at(root.place):
        fields = _top_level(reading, root)
    known = read_known(reading, fields if with_catalogues else {})[1]

    def method(node: Node) -> Method | None:
        if (named := child(node, "method")) and not is_empty(named):
            with reading.problems.at(named.place):
                return read_method_file(reading, method_file(reading, named), known).method
        return None

    listed = child(root, "calculations")
    return Outline(reading, known, tuple(map(method, listed.items if isinstance(listed, ListNode) else ())))


def read_known(reading: Reading, fields: Fields) -> tuple[tuple[Catalogue, ...], Known]:
    source = reading.source
    own = reading.each(fields, "catalogues", lambda n: read_catalogue(reading, reading.open(n, limits.TABLE_BYTES)))
    with located(Place(reading.file.shown, 1)):
        catalogues = (*dict.fromkeys(own), read_catalogue(reading, source.built_in(PRODUCTS, reading.copies)))
        files = tuple(source.built_in(name, reading.copies) for name in (SHEETS, NAMES, *TABLES))
    materials = _material_tables(reading, fields, files)
    if catalogues not in source.cache:
        source.cache[catalogues] = all_products(catalogues)
    products = source.cache[catalogues]
    assert isinstance(products, dict)
    return catalogues, Known(materials, products)


def _material_tables(reading: Reading, fields: Fields, files: tuple[File, ...]) -> MaterialTables:
    """The same object for the same files, so that the methods that were read with it can be kept."""
    own = reading.each(fields, "materials", lambda node: reading.open(node, limits.TABLE_BYTES))
    key = ("materials", files, own, reading.sign, reading.language)
    if key not in reading.source.cache:
        alone = replace(reading, warnings=[])
        reading.source.cache[key] = (
            MaterialTables(files, tuple(read_table(alone, file) for file in own)),
            alone.warnings,
        )
    materials, warnings = cast("tuple[MaterialTables, list[Problem]]", reading.source.cache[key])
    reading.warnings += warnings
    return materials


def _uses_materials(method: Method) -> bool:
    tables = [getattr(step, "table", None) for step in method.steps]
    return bool(method.materials) or any(t and t.materials for t in tables)


def _no_calculations() -> Cause:
    return coded(
        "missing-key", "A spec needs a list under the key “calculations”. The command “reporter new” prints a starter."
    )


def _chapters(
    reading: Reading, fields: Fields, place: Place, known: Known
) -> tuple[list[Calculation], tuple[TextChapter, ...]]:
    nodes = reading.get(fields, "calculations", items)
    if not nodes or all(map(is_chapter, nodes)):
        if nodes is not None or "calculations" not in fields:
            reading.problems.add(place, _no_calculations())
        return [], ()
    if len(nodes) > limits.CALCULATIONS:
        raise fault(fields["calculations"].place, too_many(limits.CALCULATIONS))
    given = reading.get(fields, "inputs", entries) or {}
    case_names, cases = CaseNames(), None
    with reading.problems.at(place), suppress(AlreadyReported):
        cases = read_load_cases(reading, fields, case_names)
    if cases is None:  # every input that they set would be reported as missing
        return [], ()
    shared = Shared({name: node for name, node in given.items() if not is_empty(node)}, cases, case_names)
    listed = dict(enumerate(zip(ids_of(nodes), nodes, strict=True), 1))
    texts = {number: (name, node) for number, (name, node) in listed.items() if is_chapter(node)}
    known.ids = {name for number, (name, _node) in listed.items() if number not in texts}
    calculations, taken = [], set()
    for number, (name, node) in listed.items():
        if name in taken:
            reading.problems.add(
                node.place.at("id"),
                coded("duplicate", "Two calculations are called “{name}”. Give each its own id.", name=name),
            )
        taken.add(name)
        if number in texts:
            continue
        method = None
        with reading.problems.at(node.place), suppress(AlreadyReported):
            calculations.append(read_calculation(reading, node, name, number, known, shared))
            method = calculations[-1].method
        known.earlier[name] = method
    if len(calculations) + len(texts) < len(nodes):
        return calculations, ()
    _require_taken(reading, shared)
    return calculations, read_chapters(reading, texts, calculations, known)


def _require_taken(reading: Reading, shared: Shared) -> None:
    """A load that reaches no calculation would let every check pass."""
    unused = [(name, node) for name, node in shared.nodes.items() if name not in shared.taken]
    for _picks, case in shared.cases:
        unused += [(n, node) for n, node in case.items() if n not in shared.taken_from_cases and not is_empty(node)]
    for name, node in unused:
        if name_among(name, shared.known):
            cause = coded(
                "overridden", "Each calculation sets this input itself, so the load case would have no effect."
            )
            reading.problems.add(node.place, cause)
        else:
            hint = suggestion(name, sorted(shared.known))
            reading.problems.add(node.place, coded("unused", "No calculation takes this input."), hint)
