"""Importing this does all that only the first PDF needs, short of starting Pango, whose thread a fork would lose."""

from contextlib import suppress

from reporter.graphics import fonts
from reporter.graphics.charts import artists  # noqa: F401
from reporter.graphics.palette import palette
from reporter.messages import SpecError
from reporter.writers.pdf import pages, report  # noqa: F401
from reporter.writers.pdf.file import build, stylesheet
from reporter.writers.templates import templates

for _name in ("pdf/report.html", "pdf/draw.html", "pdf/fonts.xml", "pages/blocks.html", "pages/words.html"):
    templates().get_template(_name)
for _style in fonts.FILES:
    fonts.width(" ", 1, _style)
with suppress(SpecError):  # if Pango is missing, the first report says so
    stylesheet(palette(None))
    build()
