"""Imports WeasyPrint ahead of its use. If Pango is missing, the first report says so."""

from contextlib import suppress

from reporter.messages import SpecError
from reporter.writers.pdf.file import load_weasyprint

with suppress(SpecError):
    load_weasyprint()
