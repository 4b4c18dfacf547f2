"""Worker processes for the batch and the server. The Python API never starts one."""

from __future__ import annotations

import ctypes
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from reporter.system.quiet import silence_libraries

if TYPE_CHECKING:
    from pebble import ProcessPool

# Imported once by the fork server, so that a worker starts at once and shares their memory.
_PRELOADED = ["reporter.batch.work", "reporter.writers.pdf.preload"]
TASKS_FOR_A_WORKER = 1000  # then a fresh one takes over: the text libraries leak a few kilobytes with each report


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def may_fork() -> bool:
    """Windows cannot, and macOS's own libraries crash in a fork. The variable lets Linux test their way."""
    return sys.platform == "linux" and os.environ.get("REPORTER_START_METHOD") != "spawn"


def worker_context() -> Any:
    """Starts the fork server, if there is one. It needs a temporary folder."""
    if may_fork():
        from multiprocessing import forkserver

        with suppress(OSError), _deaf():
            forkserver.set_forkserver_preload(_PRELOADED)
            forkserver.ensure_running()
            return multiprocessing.get_context("forkserver")
    return multiprocessing.get_context("spawn")


@contextmanager
def _deaf() -> Iterator[None]:
    """A process or thread that starts in the block never gets Ctrl-C. One that is pressed meanwhile comes after it."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def worker_pool(
    size: int, prepare: Callable[..., object], *arguments: object, tasks: int = TASKS_FOR_A_WORKER
) -> Iterator[ProcessPool]:
    """Unlike the standard library's, this pool survives a killed worker and can stop one that takes too long."""
    from pebble import ProcessPool

    pool = ProcessPool(size, tasks, initializer=_start, initargs=[prepare, arguments], context=worker_context())
    try:
        with _deaf():
            _ = pool.active  # asking starts it
        yield pool
    except KeyboardInterrupt:
        pool.stop()  # type: ignore[no-untyped-call]
        for worker in multiprocessing.active_children():  # one that is starting would miss the pool's locks, and say so
            worker.terminate()
        raise
    finally:
        pool.stop()  # type: ignore[no-untyped-call]
        pool.join()


def _start(prepare: Callable[..., object], arguments: tuple[object, ...]) -> None:
    silence_libraries()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    prepare(*arguments)
    gc.freeze()
    gc.set_threshold(200_000, 2, 2)  # a report makes about so many objects


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
