"""An author's picture, made safe to pass on inside another file."""

import re

from lxml import etree

from reporter.model.files import Picture

SVG = "image/svg+xml"

_SVG_NAMES = ("http://www.w3.org/2000/svg", None)
_REMOVED = "removed"
_ACTIVE = {"script", "foreignobject", "handler", "set", "animate", "iframe", "embed", "object"}
_OUTSIDE = re.compile(
    r"""@import[^;]*;?|url\(\s*(?!['"]?\s*(?:#|data:(?:image|font|application)/))[^)]*\)""", re.IGNORECASE
)
_INSIDE = re.compile(r"\s*(#|data:image/(png|jpe?g|gif)[;,])", re.IGNORECASE)


def inert(picture: Picture) -> bytes:
    """An SVG loses its scripts, its editor's notes, and its links to files and addresses."""
    if picture.media_type != SVG:
        return picture.content
    parser = etree.XMLParser(
        resolve_entities="internal",
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        huge_tree=True,
        recover=True,
    )
    root = etree.fromstring(picture.content, parser)
    for element in list(root.iter(etree.Element)):
        name, parent = etree.QName(element), element.getparent()
        if parent is not None and (name.namespace not in _SVG_NAMES or name.localname.casefold() in _ACTIVE):
            element.clear(keep_tail=True)
            element.tag = _REMOVED
            continue
        if name.localname == "style":
            element.text = _OUTSIDE.sub("", element.text or "")
        if etree.QName(element).namespace is None:  # a browser shows no SVG that lacks its namespace
            element.tag = etree.QName(_SVG_NAMES[0], etree.QName(element).localname).text
        for key, value in element.items():
            local = key.rpartition("}")[2].casefold()
            if local.startswith("on") or local == "base" or (local in ("href", "src") and not _INSIDE.match(value)):
                del element.attrib[key]
            else:
                element.set(key, _OUTSIDE.sub("none", value))
    etree.strip_elements(root, _REMOVED, with_tail=False)
    return etree.tostring(root, encoding="utf-8")
