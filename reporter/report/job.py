"""What passes from the pages to the PDF writer. It is plain data, so the writer may be another process."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from reporter.report.palette import Palette
from reporter.report.sketch import Sketch
from reporter.spec.model import Picture

ROLES = ("prepared", "checked", "approved")


@dataclass(frozen=True)
class Job:
    html: str
    pictures: Mapping[str, Sketch | Picture]  # by URL
    palette: Palette
    files: Mapping[str, bytes] = field(default_factory=dict)  # to embed
    record: Mapping[str, object] | None = None  # None for a stamp, which is no report
    foreign_characters: Sequence[str] = ()  # those that the shipped fonts lack
