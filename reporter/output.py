"""Writes files whole or not at all: beside the target first, then renamed."""

import os
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from reporter.messages import Place, SpecError, fault, terminal

PARTIAL = ".part"
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def write_files(contents: Mapping[Path, bytes]) -> None:
    """No target is touched until every file is complete on the disk."""
    partial = {target: target.parent / f".{os.urandom(8).hex()}{PARTIAL}" for target in contents}
    target = Path()
    try:
        for target, content in contents.items():
            if target.exists():
                _require_writable(target)
            with partial[target].open("xb") as file:
                file.write(content)
                os.fsync(file.fileno())
        for target in contents:
            partial[target].replace(target)
    except OSError as error:
        raise write_fault(target, error) from None
    finally:
        for leftover in partial.values():
            if leftover.exists():
                leftover.unlink()


def _require_writable(target: Path) -> None:
    if not target.is_file():
        raise fault(Place(str(target)), terminal("This is a folder or a device. Name a file to write to."))
    target.open("r+b").close()  # fails on Windows while a PDF reader holds the file


def write_fault(target: Path, error: OSError) -> SpecError:
    if isinstance(error, PermissionError):
        cause = terminal("The file is open in another program, or write-protected. Close it, or choose another name.")
    elif isinstance(error, FileNotFoundError):
        cause = terminal("The folder {folder} does not exist. Make it first.", folder=target.parent)
    else:
        cause = terminal("This cannot be written: {cause}.", cause=error.strerror)
    return fault(Place(str(target)), cause)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_fault(folder, error) from None


def safe_name(typed: str) -> str:
    """A file name without a folder that every system accepts. It is empty if nothing is left."""
    name = re.sub(r"[^\w .,()+&-]+", "_", unicodedata.normalize("NFC", typed))
    name = name.encode()[:150].decode(errors="ignore").lstrip(" ._-+").rstrip(" .")
    return f"file-{name}" if _DEVICE.match(name) else name
