"""Writes files whole or not at all: beside the target first, then renamed."""

import os
import re
import unicodedata
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from reporter.messages import Place, SpecError, coded_terminal, fault

PARTIAL = ".part"
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def write_files(contents: Mapping[Path, bytes], private: Collection[Path] = ()) -> None:
    """No target is touched until every file is complete on the disk."""
    partial = {target: target.parent / f".{os.urandom(8).hex()}{PARTIAL}" for target in contents}
    target = Path()
    try:
        for target, content in contents.items():
            require_writable(target)
            partial[target].touch(0o600 if target in private else 0o666, exist_ok=False)
            with partial[target].open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for target in contents:
            partial[target].replace(target)
    except OSError as error:
        raise write_fault(target, error) from None
    finally:
        for leftover in partial.values():
            with suppress(OSError):
                leftover.unlink()


def require_writable(target: Path) -> None:
    try:
        if target.is_file():
            target.open("r+b").close()  # fails on Windows while a PDF reader holds the file
        elif target.exists():
            raise fault(
                Place(str(target)),
                coded_terminal("cannot-write", "This is a folder or a device. Name a file to write to."),
            )
    except OSError as error:
        raise write_fault(target, error) from None


def remove_leftovers(folder: Path) -> None:
    """The partial files of a process that was killed while it wrote."""
    for leftover in folder.glob(f".{'[0-9a-f]' * 16}{PARTIAL}"):
        with suppress(OSError):
            leftover.unlink()


def write_fault(target: Path, error: OSError) -> SpecError:
    if isinstance(error, PermissionError):
        cause = coded_terminal(
            "cannot-write", "The file is open in another program, or write-protected. Close it, or choose another name."
        )
    elif isinstance(error, FileNotFoundError):
        cause = coded_terminal(
            "cannot-write", "The folder {folder} does not exist. Make it first.", folder=target.parent
        )
    else:
        cause = coded_terminal("cannot-write", "This cannot be written: {cause}.", cause=error.strerror)
    return fault(Place(str(target)), cause)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_fault(folder, error) from None


def is_plain_name(name: str) -> bool:
    """Whether it can only name an ordinary file in the folder that it is joined to."""
    return bool(re.fullmatch(r'[^\x00-\x1f/\\:*?"<>|]{0,199}[^\x00-\x1f/\\:*?"<>|. ]', name)) and not _DEVICE.match(
        name
    )


def safe_name(typed: str) -> str:
    """A file name without a folder that every system accepts. It is empty if nothing is left."""
    name = re.sub(r"[^\w .,()+&-]+", "_", unicodedata.normalize("NFC", typed))
    name = name.encode()[:150].decode(errors="ignore").lstrip(" ._-+").rstrip(" .")
    return f"file-{name}" if _DEVICE.match(name) else name
