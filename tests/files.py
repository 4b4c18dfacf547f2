"""Reading a Word or HTML file back, with no help from the program that wrote it."""

import zipfile
from pathlib import Path
from xml.etree import ElementTree

import tinyhtml5

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SIGNS = str.maketrans({"·": "*", "⋅": "*", "×": "*", "−": "-", "\u200b": "", "\u2061": "", "\u202f": ""})


def word_part(path, name="document"):
    with zipfile.ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read(f"word/{name}.xml"))


def word_paragraphs(path):
    """Each with its style. A line break or a tab parts a paragraph in two."""
    for paragraph in word_part(path).iter(f"{W}p"):
        text = "".join(
            {f"{W}t": node.text, f"{W}br": "\n", f"{W}tab": "\n"}.get(node.tag) or "" for node in paragraph.iter()
        )
        style = paragraph.find(f"{W}pPr/{W}pStyle").get(f"{W}val")
        yield from ((style, line) for line in text.split("\n") if line.strip())


def html_tree(path):
    return tinyhtml5.parse(Path(path).read_text("utf-8"), namespace_html_elements=False)


def name_of(element):
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else "comment"


def html_text(element, without=()):
    if name_of(element) in without:
        return ""
    return (element.text or "") + "".join(html_text(child, without) + (child.tail or "") for child in element)


def from_omml(element):
    """As a formula is typed. Every grouping that the layout shows becomes a pair of parentheses."""

    def part(name):
        return "".join(map(from_omml, element.find(M + name)))

    match name_of(element):
        case "r":
            return element.findtext(f"{M}t").translate(_SIGNS)
        case "f":
            return f"(({part('num')})/({part('den')}))"
        case "sSub":
            return f"{part('e')}_{part('sub')}"
        case "sSup":
            return f"(({part('e')})**({part('sup')}))"
        case "rad":
            return f"(({part('e')})**(1/{part('deg') or 2}))"
        case "d":
            return f"{'abs' if element.find(f'{M}dPr/{M}begChr').get(f'{M}val') == '|' else ''}({part('e')})"
        case "nary":
            return f"{part('sub')}{part('sup')}{part('e')}"
        case "bar":
            return part("e")
    return "".join(map(from_omml, element))


def from_mathml(element):
    parts = [from_mathml(child) for child in element]
    match name_of(element):
        case "mi" | "mn" | "mo" | "mtext":
            return element.text.translate(_SIGNS)
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msub":
            return "_".join(parts)
        case "msup":
            return f"(({parts[0]})**({parts[1]}))"
        case "msqrt" | "mroot":
            return f"(({parts[0]})**(1/{parts[1] if parts[1:] else 2}))"
        case "mrow" if parts[:1] == ["|"]:
            return f"abs({parts[1]})"
    return "".join(parts)


def word_equations(path):
    """Each with all of its lines."""
    cells = (
        [p.find(f"{M}oMathPara/{M}oMath") for p in cell.findall(f"{W}p")] for cell in word_part(path).iter(f"{W}tc")
    )
    return [text for lines in cells if (text := "".join(from_omml(line) for line in lines if line is not None))]


def html_equations(path):
    return [from_mathml(div) for div in html_tree(path).iter("div") if div.get("class") == "maths"]
