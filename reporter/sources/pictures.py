"""Logos and pictures: SVG, PNG and JPEG."""

import base64
import io
import re
import warnings
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from reporter import limits
from reporter.messages import Cause, Refusal, coded
from reporter.model.files import Picture

_SVG = "image/svg+xml"
_EDITORS_PATHS = re.compile(rb'\s(?:inkscape:export-filename|sodipodi:(?:absref|docbase))="[^"]*"')
_LINKS = ("href", "{http://www.w3.org/1999/xlink}href")
_INSIDE = re.compile(r"\s*data:[^,]*;base64,(.*)", re.DOTALL)
_BIT_DEPTH = 24  # its place in a PNG file


@dataclass(frozen=True)
class ReadPicture:
    picture: Picture
    stored: bytes  # what a report carries. Read again, it gives the same picture.
    warnings: list[Cause] = field(default_factory=list)


def picture_of(content: bytes) -> ReadPicture:
    return _raster(content) if _is_raster(content) else _vector(_EDITORS_PATHS.sub(b"", content))


def _is_raster(content: bytes) -> bool:
    return content.startswith((b"\x89PNG", b"\xff\xd8"))


def _unreadable() -> Refusal:
    return Refusal(coded("unreadable", "This is not a readable SVG, PNG or JPEG picture."))


def _raster(content: bytes) -> ReadPicture:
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
        content = _saved(upright.convert("RGB"), "JPEG", quality=95)
    is_png = image.format == "PNG"
    shown = _saved(_of_eight_bits(upright), "PNG") if is_png and content[_BIT_DEPTH] == 16 else content
    return ReadPicture(Picture(shown, "image/png" if is_png else "image/jpeg", upright.height / upright.width), content)


def _saved(image: Any, kind: str, **options: object) -> bytes:
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


def _of_eight_bits(image: Any) -> Any:
    """Pillow has reduced the colours already, but would cut grey off at 255."""
    if not image.mode.startswith("I"):
        return image
    wide, clear = image.convert("I"), image.info.get("transparency")
    grey = wide.point([value >> 8 for value in range(65536)], "L")
    grey.info.clear()
    if clear is not None:
        grey.putalpha(wide.point([255 * (value != clear) for value in range(65536)], "L"))
    return grey


def _vector(content: bytes) -> ReadPicture:
    try:
        root = ElementTree.fromstring(content)
        box = re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]
        sizes = box or [re.sub(r"[a-z]+$", "", root.get(side, "")) for side in ("width", "height")]
        width, height = map(float, sizes) if box or all(size and "%" not in size for size in sizes) else (2.0, 1.0)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise _unreadable() from None
    if _name(root) != "svg" or not (0 < width < 1e9 and 0 < height < 1e9):
        raise _unreadable()
    lettering = "".join(text for element in root.iter() if _name(element) == "text" for text in element.itertext())
    found = ReadPicture(Picture(content, _SVG, height / width, lettering.strip()), content)
    return _with_its_bitmaps(found) if any(_name(element) == "image" for element in root.iter()) else found


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _with_its_bitmaps(found: ReadPicture) -> ReadPicture:
    """Each is made fit for the page. No link is followed: someone else's logo must not bring a file into the report."""
    from lxml import etree

    root = etree.fromstring(found.stored, etree.XMLParser(resolve_entities="internal", no_network=True, huge_tree=True))
    links = [(e, key) for e in root.iter(etree.Element) if _name(e) == "image" for key in _LINKS if e.get(key)]
    for element, key in links:
        if not (link := element.get(key, "").strip()).startswith(("data:", "#")):
            said = coded("unreadable", "The SVG links to “{name}”, which stays blank. Embed it.", name=link[-200:])
            found.warnings.append(said)
        try:
            if (inside := _INSIDE.match(link)) and _is_raster(content := base64.b64decode(unquote(inside[1]))):
                bitmap = _raster(content).picture
                element.set(key, f"data:{bitmap.media_type};base64,{base64.b64encode(bitmap.content).decode()}")
        except (ValueError, Refusal):
            element.set(key, "")
            said = coded("unreadable", "A picture inside the SVG is damaged or too large, and stays blank.")
            found.warnings.append(said)
    return replace(found, picture=replace(found.picture, content=etree.tostring(root)))
