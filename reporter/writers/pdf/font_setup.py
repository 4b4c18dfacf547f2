"""Gives Pango the shipped fonts, straight from their files, and no others unless a character needs them.

So a page does not depend on the machine's fonts or their settings, and nothing is written to a temporary folder. This
uses WeasyPrint's inner modules, like the painter.
"""

import ctypes
import locale
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.svg.text import Style
from weasyprint.text.ffi import ffi, fontconfig, gobject, pango, pangoft2
from weasyprint.text.fonts import get_hb_object_data, get_pango_font_hb_face
from weasyprint.text.line_break import Layout

from reporter.graphics import fonts
from reporter.messages import Place, coded_terminal, fault
from reporter.system.resources import FONTS
from reporter.writers.templates import templates

ffi.cdef(
    """
    FcConfig * FcConfigCreate (void);
    FcConfig * FcInitLoadConfig (void);
    FcBool FcConfigBuildFonts (FcConfig *config);
    int pango_layout_get_unknown_glyphs_count (PangoLayout *layout);
    """,
    override=True,
)


class Fonts:
    """Takes the place of WeasyPrint's FontConfiguration."""

    def __init__(self, with_machines: bool) -> None:
        config = fontconfig.FcInitLoadConfig() if with_machines else fontconfig.FcConfigCreate()
        if with_machines:
            _configure(config, "machine")
            fontconfig.FcConfigBuildFonts(config)
        _configure(config, "shipped")  # only now, so that a copy on the machine does not get our name
        for file in fonts.FILES.values():
            any(fontconfig.FcConfigAppFontAddFile(config, name) for name in _spellings(FONTS / file))
        self.font_map = ffi.gc(pangoft2.pango_ft2_font_map_new(), gobject.g_object_unref)
        pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", self.font_map), config)
        count = (
            0
            if (added := fontconfig.FcConfigGetFonts(config, fontconfig.FcSetApplication)) == ffi.NULL
            else added.nfont
        )
        fontconfig.FcConfigDestroy(config)
        self.strut_layouts: dict[object, object] = {}
        self.font_features: dict[object, object] = {}
        if count < len(fonts.FILES) or not all(map(self._is_shipped, fonts.FILES)):
            cause = coded_terminal(
                "missing-library",
                "Pango cannot use the fonts in this folder. Install reporter again, under a path of plain letters.",
            )
            raise fault(Place(str(FONTS)), cause)

    def add_font_face(self, _descriptors: object, _fetcher: object) -> None:
        """A font inside an SVG is not used: it would stay for the next report."""

    def layout(self, size: float, look: str) -> Any:
        """Without kerning and ligatures, as sketches are measured."""
        style = Style(INITIAL_VALUES, font_family=[fonts.FAMILY], font_size=size)
        style.update(font_style="italic" if look == "italic" else "normal", font_weight=600 if look == "bold" else 400)
        style.update(font_kerning="none", font_variant_ligatures="none")
        style.font_config = self
        return Layout(style)

    def lacking(self, characters: Iterable[str]) -> Iterator[str]:
        layout = self.layout(10, "")
        for character in characters:
            layout.set_text(character)
            if pango.pango_layout_get_unknown_glyphs_count(layout.layout):
                yield character

    def _is_shipped(self, look: str) -> bool:
        layout = self.layout(10, look)
        layout.set_text("a")
        font = layout.get_first_line()[0].runs[0].data.item.analysis.font
        content = font != ffi.NULL and get_hb_object_data(get_pango_font_hb_face(font))
        return bool(content == (FONTS / fonts.FILES[look]).read_bytes())


@cache
def font_setup(with_machines: bool) -> Fonts:
    return Fonts(with_machines)


def _configure(config: Any, part: str) -> None:
    rules = templates().get_template("pdf/fonts.xml").render(part=part)
    fontconfig.FcConfigParseAndLoadFromMemory(config, rules.encode(), True)


def _spellings(path: Path) -> Iterator[bytes]:
    """On Windows, the libraries disagree on a path's encoding. Its short form, if it has one, has plain letters."""
    if sys.platform == "win32" and not str(path).isascii():
        short = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), short, len(short)) and short.value.isascii():
            yield short.value.encode()
        with suppress(UnicodeError):
            yield str(path).encode(locale.getencoding())
    yield os.fsencode(path)
