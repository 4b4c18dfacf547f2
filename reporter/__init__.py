"""Calculation reports from a short spec. These four names are public; everything else is private."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from reporter.messages import SpecError
from reporter.version import VERSION

if TYPE_CHECKING:
    from os import PathLike

    from reporter.engine.results import Results
    from reporter.spec.model import Spec

__all__ = ["SpecError", "evaluate", "load", "render"]
__version__ = VERSION


def load(path: str | PathLike[str]) -> Spec:
    """Read a spec and the files that it names. Raises SpecError with all of their faults."""
    from reporter.spec.reader import load_spec

    return load_spec(Path(path))


def evaluate(spec: Spec) -> Results:
    """Compute every calculation. A failed check is a result; what cannot be computed raises SpecError."""
    from reporter.engine.evaluate import evaluate_spec

    return evaluate_spec(spec)


def render(spec: Spec, path: str | PathLike[str], language: str | None = None) -> Results:
    """Write the report. `language` is what `--lang` takes: `de`, `sv+en`, or `de,cs` and `all` for one file each."""
    from reporter.report.publish import publish

    results = evaluate(spec)
    publish(results, Path(path), language)
    return results
