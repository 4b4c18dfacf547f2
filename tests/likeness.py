"""Compares a page with its reference picture, leaving room for what another Pango or PDFium sets differently."""

from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter, ImageOps

SCALE = 1.5  # pixels for a point
_BAND = 24  # rows of pixels that may shift together, as lines do when their heights are rounded another way
_SHIFTS = range(-4, 5)
_VISIBLE = 48  # of 255 grey levels


def page_picture(path, number):
    with pypdfium2.PdfDocument(Path(path).read_bytes()) as document:
        return document[number].render(SCALE).to_pil().convert("L")


def picture_between(path, above, below):
    """What the first page shows under one heading's rule and over another heading."""
    with pypdfium2.PdfDocument(Path(path).read_bytes()) as document:
        page = document[0]
        text, height = page.get_textpage(), page.get_height()

        def last(word):
            search, found = text.search(word, match_case=True, match_whole_word=True), None
            while hit := search.get_next():
                found = hit
            return text.get_charbox(found[0])

        top, bottom = height - last(above)[1] + 7, height - last(below)[3] - 3
    whole = page_picture(path, 0)
    return whole.crop((round(54 * SCALE), round(top * SCALE), round(563 * SCALE), round(bottom * SCALE)))


def unmatched(one, other):
    """How many pixels of either picture have no ink as dark within one pixel in the other."""
    size = max(one.width, other.width), max(one.height, other.height) + 2 * _SHIFTS.stop

    def ink(picture):
        padded = Image.new("L", size, 0)
        padded.paste(ImageOps.invert(picture), (0, _SHIFTS.stop))
        soft = padded.filter(ImageFilter.BoxBlur(1))  # a thin line is equally dark on or between two rows of pixels
        return np.asarray(soft, int), np.asarray(soft.filter(ImageFilter.MaxFilter(3)), int)

    (a, near_a), (b, near_b) = ink(one), ink(other)

    def missing(dark, near, shift):
        rows = (dark - 1.3 * np.roll(near, shift, 0) > _VISIBLE / 2).sum(1)
        return np.add.reduceat(rows, range(0, size[1], _BAND))

    return int(sum(np.min([missing(*pair, s) for s in _SHIFTS], 0).sum() for pair in ((a, near_b), (b, near_a))))


def inked(picture):
    return int((np.asarray(picture) < 255 - _VISIBLE).sum())
