"""Saves steps of one's own to the library as a method."""

import posixpath
from pathlib import Path

from reporter import limits
from reporter.messages import Refusal, SpecError, coded
from reporter.model.files import Plain
from reporter.model.inputs import ChoiceInput, Input, NumberInput, RowsInput
from reporter.model.method import column_of
from reporter.sources.files import Source, location_of
from reporter.sources.nodes import dump
from reporter.spec.context import Reading
from reporter.spec.methods.examples import method_alone
from reporter.spec.schema import OBJECTS
from reporter.system.output import safe_name, write_files
from reporter.web.drafts.draft import Address
from reporter.web.files.paths import named_files, with_paths
from reporter.web.standing import Standing


def save_method(standing: Standing, at: Address, title: str) -> str:
    """Returns the file's name. No file in the library is ever replaced."""
    folder, name = standing.library.folder, f"{safe_name(title)}.yaml"
    assert folder
    if name == ".yaml" or (folder / name).exists():
        raise Refusal(coded("duplicate", "The name “{name}” is taken. Choose another.", name=title))
    content, files = _with_its_files(_content(standing, at, title), standing, name.removesuffix(".yaml"))
    files[name] = dump(content).encode()
    source = Source(folder, files, confined=True)
    try:
        method_alone(Reading(source, source.open(name, "", limits.SPEC_BYTES)))
    except SpecError:
        said = coded("conflict", "A method cannot name other calculations in its steps. Make such a value an input.")
        raise Refusal(said) from None
    if taken := next((own for own in files if (folder / own).exists()), None):
        raise Refusal(coded("duplicate", "The name “{name}” is taken. Choose another.", name=taken))
    write_files({Path(folder, own): file for own, file in files.items()})
    return name


def _content(standing: Standing, at: Address, title: str) -> dict[str, Plain]:
    result = standing.sound.whole(standing.draft.string(*at, "id"))
    if not result:
        raise Refusal(coded("missing-input", "Some inputs are missing or wrong."))
    spec, listed = standing.written.content, standing.written.content["calculations"]
    own = next(item for item in listed if isinstance(item, dict) and item.get("id") == result.id)
    typed = _mapping(spec.get("inputs", "")) | _mapping(own.get("inputs", ""))
    content: dict[str, Plain] = {key: spec[key] for key in ["decimal_sign"] if key in spec}
    content["title"] = own["title"] if title in _mapping(own.get("title", "")).values() else title
    content |= {key: own[key] for key in ["description"] if key in own}
    inputs = result.calculation.method.inputs
    content["inputs"] = {name: _declared(declared, typed.get(name, "")) for name, declared in inputs.items()}
    return content | {key: value for key, value in own.items() if key in OBJECTS["method"] and key not in content}


def _declared(declared: Input, typed: Plain) -> dict[str, Plain]:
    """Today's value is no default, so each use must give its own. Only a free text needs one, to be known as such."""
    keys = _mapping(typed) or {"value": typed}
    kept: dict[str, Plain] = {key: value for key, value in keys.items() if key not in ("value", "file", "rows")}
    if isinstance(declared, RowsInput):
        if declared.is_list:
            return {"list": "true"} | _declared(declared.columns[declared.name], kept)
        described = _mapping(kept.get("columns", ""))
        numbers = {column_of(name): c for name, c in declared.columns.items() if isinstance(c, NumberInput)}
        units: dict[str, Plain] = {
            key: {"unit": column.unit.text or "-", **_mapping(described.get(key, ""))}
            for key, column in numbers.items()
        }
        return kept | {"columns": {**described, **units}}
    if isinstance(declared, NumberInput):
        return {"unit": declared.unit.text or "-"} | kept
    return keys if isinstance(declared, ChoiceInput) and not (declared.choices or declared.form) else kept


def _mapping(content: Plain) -> dict[str, Plain]:
    return content if isinstance(content, dict) else {}


def _with_its_files(content: Plain, standing: Standing, stem: str) -> tuple[Plain, dict[str, bytes]]:
    """Those that came with the draft go beside it."""
    own = named_files(content, standing.source.memory.get)
    names = {location: f"{stem}-{posixpath.basename(location)}" for location in own}
    relinked = with_paths(content, lambda typed: names.get(location_of(typed), typed))
    return relinked, {names[location]: file for location, file in own.items()}
