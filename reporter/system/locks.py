"""Lets one process at a time change a file, also from several computers on one network drive."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from filelock import SoftFileLock, Timeout

from reporter.messages import Place, coded_terminal, fault
from reporter.system.output import followed, write_fault


@contextmanager
def locked(target: Path, seconds: float | None, waiting: Callable[[Path], None] | None = None) -> Iterator[None]:
    """The lock is a file beside the target. That of a process which died on this computer is taken over."""
    real = followed(target)
    marker = real.with_name(f".{sha256(real.name.casefold().encode(errors='replace')).hexdigest()[:16]}.lock")
    lock = SoftFileLock(marker)
    try:
        if not real.parent.is_dir():
            raise FileNotFoundError
        try:
            lock.acquire(timeout=0.3)
        except Timeout:
            if waiting:
                waiting(marker)
            lock.acquire(timeout=-1 if seconds is None else seconds)
    except Timeout:
        cause = coded_terminal(
            "busy", "Someone else is changing this file. Try again. If nobody is, delete {lock}.", lock=marker
        )
        raise fault(Place(str(target)), cause) from None
    except OSError as error:
        raise write_fault(target, error) from None
    try:
        yield
    finally:
        lock.release()
