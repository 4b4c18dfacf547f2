"""A sketch as an SVG element whose text stays text."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from markupsafe import Markup

from reporter.graphics import fonts
from reporter.graphics.sketch import Lettering, Shape, Sketch


def inline_svg(sketch: Sketch, description: str = "") -> Markup:
    """Without a description it is decoration."""
    said = {"role": "img", "aria-label": description} if description else {"aria-hidden": "true"}
    root = Element("svg", {"viewBox": f"0 0 {sketch.width:.2f} {sketch.height:.2f}", **said})
    root.attrib |= {"font-family": f"{fonts.FAMILY}, sans-serif", "stroke-linejoin": "round"}
    root.extend(_graphs(sketch))
    root.extend(_path(shape) for shape in sketch.shapes if shape.path.lines)
    for run in sketch.lettering:
        SubElement(root, "text", _placed(run)).text = run.text
    return Markup(tostring(root, "unicode"))


def _path(shape: Shape) -> Element:
    end = "Z" if shape.path.closed else ""
    data = "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in line) + end for line in shape.path.lines)
    dashes = {"stroke-dasharray": shape.dashes} if shape.dashes else {}
    return Element(
        "path", {"d": data, "fill": shape.fill, "stroke": shape.stroke, "stroke-width": f"{shape.weight:.2f}", **dashes}
    )


def _placed(run: Lettering) -> dict[str, str]:
    wide, tall = run.stretch or (1, 1)
    turned = f"{wide:g} 0 0 {tall:g}" if run.upright else "0 -1 1 0"
    style = {"italic": {"font-style": "italic"}, "bold": {"font-weight": "600"}}.get(run.style, {})
    return {
        "transform": f"matrix({turned} {run.x:.2f} {run.y:.2f})",
        "font-size": f"{run.size:.2f}",
        "fill": run.colour,
        **style,
    }


def _graphs(sketch: Sketch) -> Iterator[Element]:
    """matplotlib's paths, without its ids and its style sheet, which would clash on a page with several charts."""
    if not sketch.graphs:
        return
    from reporter.graphics.charts.artists import graphs_svg  # matplotlib takes long to import

    drawn = fromstring(graphs_svg(sketch))
    markers = {f"#{path.get('id')}": path.get("d", "") for path in drawn.iterfind(".//{*}path[@id]")}
    for element in drawn.iter():
        tag, style = element.tag.rpartition("}")[2], element.get("style", "")
        if tag == "path" and "id" not in element.attrib:
            yield Element("path", d=" ".join(element.get("d", "").split()), style=style)
        elif tag == "use":
            marker = markers[element.get("{http://www.w3.org/1999/xlink}href", "")]
            shift = f"translate({element.get('x')} {element.get('y')})"
            yield Element("path", d=" ".join(marker.split()), style=style, transform=shift)
