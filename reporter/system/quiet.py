"""Keeps the libraries' own warnings off the terminal. Only our own processes call this, never the Python API."""

import logging
import sys
import warnings


def silence_libraries() -> None:
    """What matters in them, we report ourselves. PYTHONWARNINGS=default brings them back."""
    if not sys.warnoptions:
        warnings.simplefilter("ignore")
        for name in ("fontTools", "matplotlib", "pyhanko", "pyhanko_certvalidator", "pypdf", "waitress.queue"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
