"""Calculation reports from a short spec. These four names are public; everything else is private."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from reporter.formats import format_of
from reporter.messages import SpecError
from reporter.version import VERSION

if TYPE_CHECKING:
    from os import PathLike

    from reporter.model.spec import Spec
    from reporter.results.outcome import Results

__all__ = ["SpecError", "evaluate", "load", "render"]
__version__ = VERSION


def load(path: str | PathLike[str]) -> Spec:
    """Read a spec and the files that it names. Raises SpecError with all of their faults."""
    from reporter.spec.load import load_spec

    return load_spec(Path(path))


def evaluate(spec: Spec) -> Results:
    """Compute every calculation. A failed check is a result; what cannot be computed raises SpecError."""
    from reporter.engine.evaluate import evaluate_spec

    return evaluate_spec(spec)


def render(spec: Spec, path: str | PathLike[str], language: str | None = None) -> Results:
    """Write the report: as Word or HTML if the path ends in .docx or .html, else as PDF.

    `language` is what `--lang` takes: `de`, `sv+en`, or `de,cs` and `all` for one file each.
    """
    from reporter.publish import Publisher

    results = evaluate(spec)
    Publisher(format_of(Path(path).name) or "pdf").publish(results, Path(path), language)
    return results
