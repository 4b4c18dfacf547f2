"""The Jinja2 environment. Users' text only ever reaches it as a value, which is escaped."""

from functools import cache

import jinja2

from reporter.messages import _
from reporter.report import fonts
from reporter.resources import TEMPLATES


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=jinja2.select_autoescape(("html", "svg")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(_=_, family=fonts.FAMILY)
    return environment
