"""Writes files whole or not at all: beside the target first, then renamed."""

import os
import re
import shutil
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from reporter.messages import Place, SpecError, coded_terminal, fault

PARTIAL = ".part"
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def write_files(contents: Mapping[Path, bytes], private: Collection[Path] = ()) -> None:
    """No target is touched until every file is complete on the disk. If one cannot be replaced, none is.

    A link stays a link, and a file keeps its mode.
    """
    real = {target: followed(target) for target in contents}
    partial, before = ({target: _beside(path) for target, path in real.items()} for _kind in range(2))
    target, replaced = Path(), list[Path]()
    try:
        for target, content in contents.items():
            require_writable(target)
            _write(partial[target], content, real[target], target in private)
            if len(contents) > 1 and real[target].is_file():
                _write(before[target], real[target].read_bytes(), real[target], target in private)
                shutil.copystat(real[target], before[target])
        for target in contents:
            partial[target].replace(real[target])
            replaced.append(target)
    except OSError as error:
        raise write_fault(target, error) from None
    finally:
        for target in replaced if len(replaced) < len(contents) else ():
            with suppress(OSError):
                before[target].replace(real[target]) if before[target].exists() else real[target].unlink()
        for leftover in (*partial.values(), *before.values()):
            with suppress(OSError):
                leftover.unlink()


def followed(path: Path) -> Path:
    """The file that a link leads to."""
    return Path(os.path.realpath(path)) if os.path.islink(path) else path  # noqa: PTH114  # that one never raises


def _beside(path: Path) -> Path:
    return path.parent / f".{os.urandom(8).hex()}{PARTIAL}"


def _write(path: Path, content: bytes, like: Path, private: bool) -> None:
    exists = like.is_file()
    path.touch(0o600 if private or exists else 0o666, exist_ok=False)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if exists:
        old = like.stat()
        for owner in (-1, old.st_uid) if hasattr(os, "chown") else ():
            with suppress(OSError):  # only root may give a file away
                os.chown(path, owner, old.st_gid)
        with suppress(OSError):  # some network drives have no modes
            shutil.copymode(like, path)


def is_same_file(one: Path, other: Path) -> bool:
    """Under any of its names: through a link, or in other letters on a disk that ignores case."""
    try:
        return one.samefile(other)
    except OSError:
        return False


def require_no_input(target: Path, inputs: Iterable[Path]) -> None:
    if any(is_same_file(target, source) for source in inputs):
        cause = coded_terminal("would-replace-input", "This is one of the command's inputs. Choose another name.")
        raise fault(Place(str(target)), cause)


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
