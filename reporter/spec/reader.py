"""Reads a whole spec."""

from contextlib import suppress
from pathlib import Path

from reporter import limits
from reporter.messages import Message, Place, _, fault, located, suggestion
from reporter.spec.bundle import SPEC
from reporter.spec.calculation import Shared, id_of, read_calculation
from reporter.spec.catalogue import PRODUCTS, all_products, read_catalogue
from reporter.spec.document import read_document
from reporter.spec.files import File, Source, require_size
from reporter.spec.inputs import AlreadyReported, Known
from reporter.spec.load_cases import CaseNames, read_load_cases
from reporter.spec.materials import MATERIALS, read_materials
from reporter.spec.model import Calculation, Catalogue, MaterialInput, Spec, Stored
from reporter.spec.nodes import Mapping, Node
from reporter.spec.reading import Fields, Reading, entries, flag, is_empty, items, name_among, string, too_many
from reporter.spec.schema import OBJECTS
from reporter.spec.translations import read_language, read_translation


def open_file(path: Path) -> Reading:
    source = Source(path.parent)
    with located(Place(str(path))):
        return Reading(source, source.open(path.name, "", limits.SPEC_BYTES))


def open_text(content: bytes, source: Source, shown: str = SPEC) -> Reading:
    """`shown` only names it in errors. Its paths start at the top of the source."""
    with located(Place(shown)):
        require_size(len(content), limits.SPEC_BYTES)
    return Reading(source, File(SPEC, shown, content))


def load_spec(path: Path) -> Spec:
    reading = open_file(path)
    return read_spec(reading, reading.root())


def is_method_file(root: Node) -> bool:
    return isinstance(root, Mapping) and "steps" in root.entries and "calculations" not in root.entries


def read_spec(reading: Reading, root: Node) -> Spec:
    if is_method_file(root):
        raise fault(root.place, _("This is a method file. Name it as the method of one of a spec's calculations."))
    if not isinstance(root, Mapping) and not is_empty(root):
        raise fault(root.place, _no_calculations())
    fields = reading.fields(root, OBJECTS["spec"])
    reading.header(fields)
    reading.settings(fields)
    translations: dict[str, dict[str, str]] = {}
    for code, messages in reading.each(fields, "translations", lambda node: read_translation(reading, node)):
        translations.setdefault(code, {}).update(messages)
    language = reading.get(fields, "language", lambda node: read_language(string(node), translations)) or "en"
    document = read_document(reading, fields)
    faults = len(reading.problems.found)
    catalogues, known = read_library(reading, fields)
    if len(reading.problems.found) > faults:  # every product would be reported as unknown
        reading.problems.raise_any()
    calculations = _calculations(reading, fields, root.place, known)
    tables = reading.get(fields, "tables", flag) is not False
    reading.problems.raise_any()
    if any(_uses_materials(calculation) for calculation in calculations):
        materials = reading.source.built_in(MATERIALS, reading.copies)
        reading.stored.append(Stored(MATERIALS, MATERIALS, materials.content, built_in=True))
    return Spec(
        Place(reading.file.shown, 1),
        reading.format,
        language,
        reading.sign,
        document,
        tuple(calculations),
        tables,
        catalogues,
        known.materials,
        translations,
        tuple(dict.fromkeys(reading.warnings)),
        frozenset(reading.source.opened),
        Stored(reading.file.location, reading.file.name, b"", root=root, links=reading.links),
        reading.retyped,
        tuple(reading.stored),
    )


def read_library(reading: Reading, fields: Fields) -> tuple[tuple[Catalogue, ...], Known]:
    source = reading.source
    own = reading.each(fields, "catalogues", lambda n: read_catalogue(reading, reading.open(n, limits.TABLE_BYTES)))
    with located(Place(reading.file.shown, 1)):
        catalogues = (*dict.fromkeys(own), read_catalogue(reading, source.built_in(PRODUCTS, reading.copies)))
        materials = read_materials(source.built_in(MATERIALS, reading.copies))
    if catalogues not in source.cache:
        source.cache[catalogues] = all_products(catalogues)
    products = source.cache[catalogues]
    assert isinstance(products, dict)
    return catalogues, Known(materials, products)


def _uses_materials(calculation: Calculation) -> bool:
    method = calculation.method
    tables = [getattr(step, "table", None) for step in method.steps]
    return any(isinstance(i, MaterialInput) for i in method.inputs.values()) or any(t and t.materials for t in tables)


def _no_calculations() -> Message:
    return _("A spec needs a list under the key “calculations”. The command “reporter new” prints a starter.")


def _calculations(reading: Reading, fields: Fields, place: Place, known: Known) -> list[Calculation]:
    nodes = reading.get(fields, "calculations", items)
    if not nodes:
        if nodes is not None or "calculations" not in fields:
            reading.problems.add(place, _no_calculations())
        return []
    if len(nodes) > limits.CALCULATIONS:
        raise fault(fields["calculations"].place, too_many(limits.CALCULATIONS))
    given = reading.get(fields, "inputs", entries) or {}
    case_names, cases = CaseNames(), None
    with reading.problems.at(place), suppress(AlreadyReported):
        cases = read_load_cases(reading, fields, case_names, of_report=True)
    if cases is None:  # every input that they set would be reported as missing
        return []
    shared = Shared({name: node for name, node in given.items() if not is_empty(node)}, cases, case_names)
    ids = [id_of(node, index) for index, node in enumerate(nodes)]
    known.ids = set(ids)
    calculations = []
    for name, node in zip(ids, nodes, strict=True):
        if name in known.earlier:
            reading.problems.add(
                node.place.at("id"), _("Two calculations are called “{name}”. Give each its own id.", name=name)
            )
        method = None
        with reading.problems.at(node.place), suppress(AlreadyReported):
            calculations.append(read_calculation(reading, node, name, known, shared))
            method = calculations[-1].method
        known.earlier[name] = method
    if len(calculations) == len(nodes):
        _require_taken(reading, shared)
    return calculations


def _require_taken(reading: Reading, shared: Shared) -> None:
    """A load that reaches no calculation would let every check pass."""
    unused = [(name, node) for name, node in shared.nodes.items() if name not in shared.taken]
    for _picks, case in shared.cases:
        unused += [(n, node) for n, node in case.items() if n not in shared.taken_from_cases and not is_empty(node)]
    for name, node in unused:
        if name_among(name, shared.known):
            cause = _("Each calculation sets this input itself, so the load case would have no effect.")
            reading.problems.add(node.place, cause)
        else:
            hint = suggestion(name, sorted(shared.known))
            reading.problems.add(node.place, _("No calculation takes this input."), hint)
