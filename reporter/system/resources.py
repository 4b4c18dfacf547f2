"""Where the package's own files are: inside it when installed, beside it in a checkout."""

import hashlib
from pathlib import Path

PACKAGE = Path(__file__).parent.parent
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

LIBRARY = PACKAGE / "library"
LOCALES = _ROOT / "locales"
TEMPLATES = _ROOT / "templates"
FONTS = TEMPLATES / "fonts"


def program_digest(*folders: Path) -> bytes:
    """Of the names and contents of all files in them, however deep, but for what Python and editors leave there."""
    digest = hashlib.sha256()
    for folder in folders:
        inner = [other for other in folders if folder in other.parents]  # an installed package holds the others
        paths = (path for path in folder.rglob("*") if path.is_file() and not any(map(path.is_relative_to, inner)))
        for name in sorted(path.relative_to(folder).as_posix() for path in paths):
            if not any(part.startswith(".") or part == "__pycache__" for part in name.split("/")):
                digest.update(name.encode() + hashlib.sha256((folder / name).read_bytes()).digest())
    return digest.digest()
