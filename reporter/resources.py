"""Where the package's own files are: inside it when installed, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

LIBRARY = PACKAGE / "library"
LOCALES = _ROOT / "locales"
TEMPLATES = _ROOT / "templates"
FONTS = TEMPLATES / "fonts"
