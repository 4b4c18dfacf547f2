"""The files that a spec brings along."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

Plain: TypeAlias = "str | list[Plain] | dict[str, Plain]"


class Link(str):
    """A path as it was typed, which knows the file that it leads to."""

    location: str

    @staticmethod
    def to(location: str, typed: str) -> Link:
        link = Link(typed)
        link.location = location
        return link


@dataclass(frozen=True)
class StoredFile:
    """A file as a report carries it: without its folder, and as UTF-8 if it is text."""

    location: str
    name: str
    content: bytes = field(repr=False)
    built_in: bool = False
    tree: Plain | None = None  # a YAML file's content, if it holds links that may have to be rewritten


@dataclass(frozen=True)
class Picture:
    content: bytes = field(repr=False)
    media_type: str
    aspect: float  # height over width
