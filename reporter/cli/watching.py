"""`render --watch`."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

import click

from reporter.messages import SpecError
from reporter.model.spec import Spec
from reporter.sources.files import file_states
from reporter.spec.load import open_file, read_spec

_PAUSE = 0.2  # seconds; looking at a few files is cheap, and it works on network drives and with any editor


def watch(path: Path, render: Callable[[Spec], object]) -> NoReturn:
    while True:
        seen = file_states([path])
        try:
            reading = open_file(path)
            try:
                spec = read_spec(reading, reading.root())
            finally:  # a file that is missing or faulty is watched too
                seen = file_states(reading.source.opened) | seen
            render(spec)
        except SpecError as error:
            click.echo(str(error), err=True)
        click.echo("Waiting for a change. Ctrl-C stops.")
        while file_states(seen) == seen:
            time.sleep(_PAUSE)
        time.sleep(_PAUSE)  # the editor may still be writing
