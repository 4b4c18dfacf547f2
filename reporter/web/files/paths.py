"""Finds the files that a spec names, also while it has faults that would stop its reader."""

import posixpath
from collections.abc import Callable
from contextlib import suppress

from reporter.messages import SpecError
from reporter.model.files import Plain
from reporter.prose import IMAGE
from reporter.sources.files import Source, location_of
from reporter.sources.nodes import plain
from reporter.spec.load import open_text
from reporter.web.drafts.references import PATH_KEYS

YAML = (".yaml", ".yml", ".json")
TABLES = (".csv", ".xlsx")


def with_paths(content: Plain, change: Callable[[str], str], key: str = "") -> Plain:
    """`change` gets each path as it was typed."""
    if isinstance(content, list):
        return [with_paths(item, change, key) for item in content]
    if isinstance(content, dict):
        return {own: with_paths(value, change, own.casefold()) for own, value in content.items()}
    if key in PATH_KEYS and content:
        return change(content)
    return IMAGE.sub(lambda image: _with_path(image[0], image["path"].strip(" <>"), change), content)


def _with_path(image: str, path: str, change: Callable[[str], str]) -> str:
    return change(path).join(image.rsplit(path, 1)) if path else image


def tree_of(content: bytes) -> Plain:
    with suppress(SpecError):
        return plain(open_text(content, Source()).root())
    return ""


def named_files(content: Plain, read: Callable[[str], bytes | None], folder: str = "") -> dict[str, bytes]:
    """By their locations, with those that they name in turn. `read` gives None for one that is not there."""
    found: dict[str, bytes] = {}

    def walk(tree: Plain, beside: str) -> None:
        def take(typed: str) -> str:
            location = location_of(typed, beside)
            if location not in found and (file := read(location)) is not None:
                found[location] = file
                if location.lower().endswith(YAML):
                    walk(tree_of(file), posixpath.dirname(location))
            return typed

        with_paths(tree, take)

    walk(content, folder)
    return found
