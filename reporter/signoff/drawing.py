"""Adds a stamp and a file to a drawing's PDF, and leaves the drawing what it was: PDF/A, or under its permissions."""

import secrets
from typing import Any

from lxml import etree
from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

_PDF_A = "{http://www.aiim.org/pdfa/ns/id/}"


def _dictionary(**keys: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in keys.items()})


def _stream(writer: PdfWriter, content: bytes, **keys: PdfObject) -> IndirectObject:
    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update(_dictionary(**keys))
    return writer._add_object(stream)


def _within(owner: DictionaryObject, key: str) -> DictionaryObject:
    """A copy of its own, since other pages may share it."""
    found: Any = owner[key] if key in owner else {}  # noqa: SIM401  # `get` would not follow a reference
    owner[NameObject(key)] = own = DictionaryObject(found if isinstance(found, dict) else {})
    return own


def in_own_colours(page: PageObject, source: PdfReader, writer: PdfWriter) -> DictionaryObject:
    """A page of ours says that it is sRGB, whatever colours the drawing is meant for. Returns its resources."""
    root: Any = source.root_object
    profile = root["/OutputIntents"][0].get_object().raw_get("/DestOutputProfile").clone(writer)
    resources = _within(page, "/Resources")
    _within(resources, "/ColorSpace")[NameObject("/DefaultRGB")] = ArrayObject([NameObject("/ICCBased"), profile])
    return resources


def lay_over(stamp: PdfReader, writer: PdfWriter, placing: Transformation) -> None:
    """On the first page, whose own content is not even unpacked: it may have millions of lines."""
    page, source = writer.pages[0], stamp.pages[0]
    drawn, box = source.get_contents(), ArrayObject(map(FloatObject, source.mediabox))
    assert drawn is not None
    resources = in_own_colours(source, stamp, writer).clone(writer)
    form = _stream(
        writer,
        drawn.get_data(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=box,
        Resources=resources,
    )
    forms, name = _within(_within(page, "/Resources"), "/XObject"), f"/Report{form.idnum}"
    forms[NameObject(name)] = form
    own: Any = page.raw_get("/Contents") if "/Contents" in page else ArrayObject()
    parts = own.get_object() if isinstance(own.get_object(), ArrayObject) else [own]
    matrix = " ".join(f"{number:.5f}" for number in placing.ctm)
    after = f"\nQ\n/Artifact BMC q {matrix} cm {name} Do Q EMC\n".encode()
    page[NameObject("/Contents")] = ArrayObject([_stream(writer, b"q\n"), *parts, _stream(writer, after)])


def embed(writer: PdfWriter, name: str, content: bytes) -> None:
    file = writer.add_attachment(name, content)
    file.subtype, file.associated_file_relationship = NameObject("/application/pdf"), NameObject("/Supplement")
    file.size = NumberObject(len(content))
    root: Any = writer.root_object
    file.pdf_object[NameObject("/UF")] = TextStringObject(name)
    root[NameObject("/AF")] = ArrayObject([*(root["/AF"] if "/AF" in root else ()), file.pdf_object.indirect_reference])  # noqa: SIM401


def redeclare(writer: PdfWriter, with_pages: bool) -> None:
    """PDF/A-1 and A-2 may not hold our report. Part 3 is part 2 with such files, and 4f is part 4 with them.

    Our pages have no tags, so with them the level A becomes U.
    """
    root: Any = writer.root_object
    metadata = root["/Metadata"].get_data() if "/Metadata" in root else b""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, recover=True)
    if b"pdfa/ns/id" not in metadata or (tree := etree.fromstring(metadata, parser)) is None:
        return
    for owner in tree.iter("{*}Description"):
        part, level = (_stated(owner, key) for key in ("part", "conformance"))
        if part in ("1", "2"):
            _state(owner, "part", "3")
        if (part == "4" and not level) or (with_pages and level == "A"):
            _state(owner, "conformance", "U" if level else "F")
    content = etree.tostring(tree.getroottree(), encoding="utf-8", xml_declaration=False)
    root[NameObject("/Metadata")] = _stream(writer, content, Type=NameObject("/Metadata"), Subtype=NameObject("/XML"))


def _stated(owner: Any, key: str) -> str:
    return str(owner.get(_PDF_A + key) or owner.findtext(_PDF_A + key) or "").strip()


def _state(owner: Any, key: str, value: str) -> None:
    """XMP allows an element or an attribute."""
    if (element := owner.find(_PDF_A + key)) is not None:
        element.text = value
    else:
        owner.set(_PDF_A + key, value)


def keep_permissions(original: PdfReader, writer: PdfWriter) -> None:
    """Nobody knows the new password that would lift them. The drawing's owner still has the original."""
    if original.is_encrypted and (allowed := original.user_access_permissions) is not None:
        writer.encrypt("", secrets.token_hex(16), permissions_flag=allowed, algorithm="AES-256")
