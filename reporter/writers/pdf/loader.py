"""Loads WeasyPrint, and shows it where Pango is."""

import contextlib
import ctypes
import ctypes.util
import io
import os
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

from reporter.messages import Place, coded_terminal, fault

_LIBRARIES = {
    "gobject-2.0": 0,
    "pango-1.0": 0,
    "harfbuzz": 0,
    "fontconfig": 1,
    "pangoft2-1.0": 0,
}  # with their versions
_OPTIONAL = {"harfbuzz-subset": 0, "harfbuzz-vector": 0}
_HOMEBREW = ("/opt/homebrew/lib", "/usr/local/lib")
_MSYS = r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"  # WeasyPrint's default


@cache
def load_weasyprint() -> Any:
    folders = library_folders(sys.platform)
    if sys.platform == "win32":  # a shortcut starts Python without its environment, and one DLL loads the next
        os.environ["PATH"] = os.pathsep.join([*map(str, folders), os.environ.get("PATH", "")])
        os.environ.setdefault("WEASYPRINT_DLL_DIRECTORIES", ";".join([*map(str, folders), _MSYS]))
    try:
        with _found_in(folders), contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError as error:
        cause = coded_terminal(
            "missing-library",
            "The Pango library cannot be loaded: {cause}. Without admin rights, use the project's environment.yml "
            "with conda. Debian or Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. "
            "macOS: brew install pango.",
            cause=_first_failure(folders) or error,
        )
        raise fault(Place("reporter"), cause) from None
    return weasyprint


def library_folders(platform: str) -> list[Path]:
    """Of the environment that Python runs in, and of Homebrew, if they hold Pango."""
    own = [Path(prefix, "Library/bin" if platform == "win32" else "lib") for prefix in (sys.prefix, sys.base_prefix)]
    folders = [*own, *map(Path, _HOMEBREW if platform == "darwin" else ())]
    return [folder for folder in folders if any((folder / name).exists() for name in _files("pango-1.0", platform))][:1]


def _files(library: str, platform: str) -> list[str]:
    version = (_LIBRARIES | _OPTIONAL)[library]
    if platform == "win32":
        return [f"{library}-{version}.dll", f"{library}.dll", f"lib{library}-{version}.dll"]
    return [f"lib{library}.{version}.dylib" if platform == "darwin" else f"lib{library}.so.{version}"]


def find_library(folders: list[Path], platform: str, otherwise: Callable[[str], str | None], name: str) -> str | None:
    """WeasyPrint asks for each library under six names. On Linux, each miss would start a compiler and a linker."""
    known = [own for own, version in (_LIBRARIES | _OPTIONAL).items() if name == f"lib{own}-{version}"]
    files = [file for library in known for file in _files(library, platform)]
    if found := next((folder / file for folder in folders for file in files if (folder / file).exists()), None):
        return str(found)
    return next(iter(files), None) if platform == "linux" else otherwise(name)


@contextlib.contextmanager
def _found_in(folders: list[Path]) -> Iterator[None]:
    original = ctypes.util.find_library
    ctypes.util.find_library = partial(find_library, folders, sys.platform, original)
    try:
        yield
    finally:
        ctypes.util.find_library = original


def _first_failure(folders: list[Path]) -> str:
    """WeasyPrint's own error is about the first name that it tried, which belongs to another system."""
    for library, version in _LIBRARIES.items():
        found = find_library(folders, sys.platform, ctypes.util.find_library, f"lib{library}-{version}")
        try:
            ctypes.CDLL(found or ctypes.util.find_library(library) or _files(library, sys.platform)[0])
        except OSError as error:
            return str(error).rstrip(".")
    return ""
