"""Word's tables, which also set things side by side and in boxes."""

from collections.abc import Iterable, Iterator, Sequence

from docx.oxml.ns import qn

from reporter.writers.docx.elements import Element, element, setting, twips
from reporter.writers.docx.paragraphs import paragraph


def table(style: str, widths: Sequence[float], rows: Iterable[Element], indent: float = 0) -> Element:
    settings = element(
        "w:tblPr",
        setting("w:tblStyle", style),
        element("w:tblW", w=sum(map(twips, widths)), type="dxa"),
        element("w:tblInd", w=twips(indent), type="dxa"),
        element("w:tblLayout", type="fixed"),
    )
    return element("w:tbl", settings, element("w:tblGrid", (element("w:gridCol", w=twips(w)) for w in widths)), rows)


def row(*cells: Element, repeats: bool = False) -> Element:
    """A row that `repeats` is a header on each page."""
    return element(
        "w:tr", element("w:trPr", element("w:cantSplit"), element("w:tblHeader") if repeats else None), cells
    )


def cell(width: float, blocks: Iterable[Element], *settings: Element | None) -> Element:
    content = list(apart(blocks))
    if not content or is_table(content[-1]):  # a cell must end with a paragraph
        content.append(paragraph("Spacer"))
    return element("w:tc", element("w:tcPr", element("w:tcW", w=twips(width), type="dxa"), *settings), content)


def apart(blocks: Iterable[Element]) -> Iterator[Element]:
    """Word makes one table of two that touch, and leaves no room between a table and the text under it."""
    before = None
    for block in blocks:
        if before is not None and is_table(before) and (is_table(block) or _is_plain(block)):
            kept = before[-1].find(f".//{qn('w:keepNext')}") is not None
            yield paragraph("Spacer", settings=[element("w:keepNext")] if kept else [])
        yield (before := block)


def _is_plain(block: Element) -> bool:
    return block.find(f"{qn('w:pPr')}/{qn('w:pStyle')}[@{qn('w:val')}='Normal']") is not None


def is_table(block: Element) -> bool:
    return bool(block.tag == qn("w:tbl"))
