"""Loads WeasyPrint and matplotlib in a second process, while the first loads SymPy and computes."""

from __future__ import annotations

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING

from reporter.system.workers import cores

if TYPE_CHECKING:
    from reporter.writers.pdf.job import Job


@contextmanager
def side_writer(wanted: bool) -> Iterator[Callable[[Job], bytes] | None]:
    """Yields None where a second process gains nothing."""
    if not wanted or cores() < 2 or "fork" not in multiprocessing.get_all_start_methods():
        yield None
        return
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_serve, args=(theirs, ours), daemon=True)
    process.start()
    theirs.close()

    def write(job: Job) -> bytes:
        try:
            ours.send(job)
            return ours.recv_bytes()
        except (EOFError, OSError):  # whatever stopped it shows here, with its own message
            from reporter.writers.pdf.file import write_pdf

            return write_pdf(job)

    try:
        yield write
    finally:
        process.terminate()
        process.join()


def _serve(connection: Connection, other_end: Connection) -> None:
    other_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(Exception), connection:
        from reporter.writers.pdf.file import warm_up, write_pdf

        warm_up()
        while True:
            connection.send_bytes(write_pdf(connection.recv()))
