"""The files that a spec brings along."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from reporter.messages import Place

Plain: TypeAlias = "str | list[Plain] | dict[str, Plain]"


class Link(str):
    """A path as it was typed, which knows the file that it leads to."""

    location: str

    @staticmethod
    def to(location: str, typed: str) -> Link:
        link = Link(typed)
        link.location = location
        return link


class Illustrated(str):
    """Markdown, which knows the file of each of its pictures by the path that was typed."""

    locations: Mapping[str, str]

    @staticmethod
    def by(locations: Mapping[str, str], typed: str) -> Illustrated:
        text = Illustrated(typed)
        text.locations = locations
        return text


@dataclass(frozen=True)
class OwnFile:
    """A firm's cover or Word template, with the place that names it."""

    content: bytes = field(repr=False)
    place: Place = field(compare=False)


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
    lettering: str = ""  # an SVG's text that is no outline
