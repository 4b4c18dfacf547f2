"""Arguments that several commands take."""

from pathlib import Path

import click

from reporter.formats import FILE_FORMATS, LAYOUTS, UNIT_SYSTEMS

PATH = click.Path(path_type=Path, readable=False)  # our own messages say what is wrong with a file

language = click.option(
    "--lang", metavar="L", help="en, de, sv, cs, fi; sv+en for both in one; de,cs or all for a file each."
)
file_format = click.option(
    "--format", "file_format", type=click.Choice(FILE_FORMATS, case_sensitive=False), help="Default: pdf."
)
layout = click.option(
    "--layout", type=click.Choice(LAYOUTS, case_sensitive=False), help="With all working, without it, or on one page."
)
units = click.option("--units", type=click.Choice(UNIT_SYSTEMS, case_sensitive=False), help="us prints inch units.")
no_source = click.option("--no-source", is_flag=True, help="Leave the spec, methods and data out of the PDF.")
force = click.option(
    "--force", is_flag=True, help="Replace a signed report, another PDF, or an edited Word or HTML file."
)
strict = click.option("--strict", is_flag=True, help="Exit with 1 if there is a doubt, as if a check had failed.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
