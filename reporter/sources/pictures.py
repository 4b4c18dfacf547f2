"""Logos and pictures: SVG, PNG and JPEG."""

import io
import re
import warnings
from xml.etree import ElementTree

from reporter import limits
from reporter.messages import Refusal, coded
from reporter.model.files import Picture

_EDITORS_PATHS = re.compile(rb'\s(?:inkscape:export-filename|sodipodi:(?:absref|docbase))="[^"]*"')


def picture_of(content: bytes) -> Picture:
    is_raster = content.startswith((b"\x89PNG", b"\xff\xd8"))
    return _raster(content) if is_raster else _vector(_EDITORS_PATHS.sub(b"", content))


def _unreadable() -> Refusal:
    return Refusal(coded("unreadable", "This is not a readable SVG, PNG or JPEG picture."))


def _raster(content: bytes) -> Picture:
    from PIL import Image, ImageOps

    too_large = Refusal(
        coded("limit", "A picture may have at most {n} million pixels.", n=limits.PICTURE_PIXELS // 1_000_000)
    )
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        if image.width * image.height > limits.PICTURE_PIXELS:
            raise too_large
        upright = ImageOps.exif_transpose(image)
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise _unreadable() from None
    if upright.mode == "CMYK":  # PDF/A allows no CMYK beside the report's sRGB
        converted = io.BytesIO()
        upright.convert("RGB").save(converted, "JPEG", quality=95)
        content = converted.getvalue()
    return Picture(content, "image/png" if image.format == "PNG" else "image/jpeg", upright.height / upright.width)


def _vector(content: bytes) -> Picture:
    try:
        root = ElementTree.fromstring(content)
        box = re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]
        sizes = box or [re.sub(r"[a-z]+$", "", root.get(side, "")) for side in ("width", "height")]
        width, height = map(float, sizes) if box or all(size and "%" not in size for size in sizes) else (2.0, 1.0)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise _unreadable() from None
    if root.tag.rpartition("}")[2] != "svg" or not (0 < width < 1e9 and 0 < height < 1e9):
        raise _unreadable()
    return Picture(content, "image/svg+xml", height / width)
