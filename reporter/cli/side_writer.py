"""Loads WeasyPrint and matplotlib in a second process, while the first loads SymPy and computes.

For several languages, that process splits into one for each core.
"""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING

from reporter.system.workers import cores, may_fork

if TYPE_CHECKING:
    from reporter.writers.pdf.report import Ordered, Written


@contextmanager
def side_writers(reports: int) -> Iterator[Callable[[Iterable[Ordered]], Iterable[Written]] | None]:
    """Yields None where a second process gains nothing."""
    if not reports or cores() < 2 or not may_fork():
        yield None
        return
    ours, theirs = zip(*(multiprocessing.Pipe() for _writer in range(min(reports, cores()))), strict=True)
    process = multiprocessing.get_context("fork").Process(target=_serve, args=(theirs, ours), daemon=True)
    process.start()
    idle: queue.SimpleQueue[Connection] = queue.SimpleQueue()
    for own, other in zip(ours, theirs, strict=True):
        other.close()
        idle.put(own)

    def aside(ordered: Ordered) -> Written | None:
        connection = idle.get()
        try:
            connection.send(ordered)
            written: Written = connection.recv()
            return written
        except (EOFError, OSError):
            return None
        finally:
            idle.put(connection)

    def write(reports: Iterable[Ordered]) -> list[Written]:
        """Whatever stopped a writer shows here, with its own message."""
        from concurrent.futures import ThreadPoolExecutor

        from reporter.writers.pdf.report import write_report

        threads = ThreadPoolExecutor(len(ours))
        try:
            sent = [(ordered, threads.submit(aside, ordered)) for ordered in reports]
            return [answer.result() or write_report(ordered) for ordered, answer in sent]
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    try:
        yield write
    finally:
        assert process.pid
        process.kill()
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def _serve(connections: Sequence[Connection], other_ends: Sequence[Connection]) -> None:
    os.setpgrp()  # so that Ctrl-C passes it by, and one signal ends all writers
    with suppress(Exception):
        from reporter.writers.pdf import preload  # noqa: F401
        from reporter.writers.pdf.file import warm_up
        from reporter.writers.pdf.report import write_report

        own = next((connection for connection in connections[1:] if not os.fork()), connections[0])
        for unused in (*other_ends, *(connection for connection in connections if connection is not own)):
            unused.close()
        if not own.poll():
            warm_up()
        while True:
            own.send(write_report(own.recv()))
