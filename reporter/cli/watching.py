"""`render --watch`."""

import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NoReturn

import click

from reporter.messages import SpecError
from reporter.spec.model import Spec
from reporter.spec.reader import open_file, read_spec

_PAUSE = 0.2  # seconds; looking at a few files is cheap, and it works on network drives and with any editor


def watch(path: Path, render: Callable[[Spec], object]) -> NoReturn:
    while True:
        seen = _states([path])
        try:
            reading = open_file(path)
            try:
                spec = read_spec(reading, reading.root())
            finally:  # a file that is missing or faulty is watched too
                seen = _states(reading.source.opened) | seen
            render(spec)
        except SpecError as error:
            click.echo(str(error), err=True)
        click.echo("Waiting for a change. Ctrl-C stops.")
        while _states(seen) == seen:
            time.sleep(_PAUSE)
        time.sleep(_PAUSE)  # the editor may still be writing


def _states(paths: Iterable[Path]) -> dict[Path, tuple[int, int] | None]:
    def state(path: Path) -> tuple[int, int] | None:
        try:
            found = path.stat()
        except OSError:
            return None
        return found.st_mtime_ns, found.st_size

    return {path: state(path) for path in paths}
