"""Builds WordprocessingML. Word insists on the schema's order of an element's children, so keep to it."""

import re
from collections.abc import Iterable

from docx.oxml import parse_xml
from docx.oxml.ns import nsmap, qn
from lxml import etree

from reporter.writers.templates import templates

Element = etree._Element

_PREFIXES = {prefix: nsmap[prefix] for prefix in ("w", "m")}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def element(tag: str, *children: Element | Iterable[Element] | None, **attributes: object) -> Element:
    """Its attributes get its own prefix."""
    made = etree.Element(qn(tag), {qn(f"{tag[0]}:{name}"): str(value) for name, value in attributes.items()}, _PREFIXES)
    for child in children:
        made.extend([child] if isinstance(child, Element) else child or ())
    return made


def setting(tag: str, value: object) -> Element:
    return element(tag, val=value)


def text(tag: str, content: str) -> Element:
    made = element(tag)
    made.set(qn("xml:space"), "preserve")
    made.text = storable(content)
    return made


def storable(content: str) -> str:
    return _NOT_IN_XML.sub(" ", content)


def filled(template: str, **values: object) -> Element:
    parsed: Element = parse_xml(storable(templates().get_template(f"docx/{template}.xml").render(values)))
    return parsed


def twips(points: float) -> int:
    return round(20 * points)


def hexadecimal(colour: str) -> str:
    return colour[1:].upper()


def shading(colour: str) -> Element:
    return element("w:shd", val="clear", color="auto", fill=hexadecimal(colour))
