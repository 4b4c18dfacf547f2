"""Our own drawings of the connections. Only the polygon is to scale."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from reporter.graphics.palette import Palette
from reporter.graphics.pen import LETTER, Pen, both_sides
from reporter.graphics.polygon import outline
from reporter.graphics.sketch import GREY, HALF_WIDTH, PAGE_WIDTH, Point, Shape, Sketch, contours, rectangle
from reporter.language import Joined, Language, Span, joined
from reporter.messages import Message, Text, _
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import read_unit
from reporter.results.values import Value


@dataclass(frozen=True)
class _Board:
    values: Mapping[str, Value | str]
    languages: Sequence[Language]
    palette: Palette

    def pen(self, height: float, width: float = HALF_WIDTH) -> Pen:
        return Pen(Sketch(width, height), self.languages[0])

    def caption(self, pen: Pen, at: Point, said: object, chosen: bool) -> None:
        texts = dict.fromkeys(
            language.spans(said) for language in self.languages[: 1 if isinstance(said, Joined) else 2]
        )
        for line, spans in enumerate(texts):
            marked = (
                (Span("✓ ", "bold"), *(Span(s.text, s.style or "bold") for s in spans))
                if chosen and not line
                else spans
            )
            pen.sketch.write(
                (at[0], at[1] + 9.5 * line), marked, LETTER, "middle", self.palette.text if chosen else GREY
            )

    def tint(self, pen: Pen, left: float, right: float) -> None:
        corners = rectangle(left, 0.6, right, pen.sketch.height - 0.6)
        pen.sketch.shapes.insert(0, Shape(contours(corners, closed=True), "none", 0, self.palette.tint))


def draw(name: str, values: Mapping[str, Value | str], languages: Sequence[Language], palette: Palette) -> Sketch:
    return _DRAWINGS[name][0](_Board(values, languages, palette)).sketch


def description(name: str) -> Message:
    return _DRAWINGS[name][1]


def _shaft(pen: Pen, left: float, right: float, axis: float, radius: float, bore: float = 0) -> None:
    if bore:
        pen.outline(rectangle(left, axis - bore, right, axis + bore))
        pen.cut(*both_sides(0, axis, rectangle(left, bore, right, radius)), slope=-1, pitch=3.2)
    else:
        pen.outline(rectangle(left, axis - radius, right, axis + radius))
    pen.centre_line((left - 4, axis), (right + 4, axis))


def _cones(pen: Pen, board: _Board, x: float, axis: float, length: float, inner: float, outer: float) -> None:
    """Two rings that meet on a taper. A negative length turns them round."""
    thin, thick = inner + 0.28 * (outer - inner), inner + 0.72 * (outer - inner)
    pen.outline(
        *both_sides(x, axis, [(0, inner), (length, inner), (length, thin), (0, thick)]), fill=board.palette.light
    )
    pen.outline(
        *both_sides(x, axis, [(0, thick), (length, thin), (length, outer), (0, outer)]), fill=board.palette.middle
    )


def _unit(pen: Pen, board: _Board, x: float, axis: float, length: float, inner: float, outer: float) -> None:
    """A shaft clamping unit that reaches from x into the hub, with its nut on the far end."""
    _cones(pen, board, x, axis, length, inner, outer)
    way, wall = math.copysign(1, length), outer - inner
    neck, nut = inner + 0.28 * wall, 0.8 * wall * way
    pen.outline(*both_sides(x + length, axis, rectangle(0, inner, nut + 2 * way, neck)), fill=board.palette.light)
    corners = [
        (0, neck),
        (nut, neck),
        (nut, outer + 0.15 * wall),
        (0.75 * nut, outer + 0.35 * wall),
        (0, outer + 0.35 * wall),
    ]
    pen.outline(*both_sides(x + length, axis, corners), fill=board.palette.middle)


def _hub(pen: Pen, left: float, right: float, axis: float, bore: float, outer: float) -> None:
    pen.cut(*both_sides(0, axis, rectangle(left, bore, right, outer)))


def _pressure(pen: Pen, xs: Sequence[float], start: float, end: float) -> None:
    for x in xs:
        pen.arrow((x, start), (x, end), weight=0.5)


def _hub_forms(board: _Board) -> Pen:
    pen, axis = board.pen(112), 50.0
    chosen = board.values.get("chosen")
    for x, half, factor in ((79, 10, "1"), (145, 16, "0.8"), (211, 23, "0.6")):
        _shaft(pen, x - 26, x + 26, axis, 11)
        _cones(pen, board, x - 10, axis, 20, 11, 22)
        _hub(pen, x - half, x + half, axis, 22, 43)
        marked = isinstance(chosen, Value) and chosen.number(chosen.unit) == Quantity(Decimal(factor)).number
        board.caption(pen, (x, 106), joined(*pen.symbol("C"), " = ", Quantity(Decimal(factor))), marked)
        if marked:
            board.tint(pen, x - 32.5, x + 32.5)
    for x, edge, radius, symbol in ((40, 53, 11, "D"), (26, 69, 22, "D1"), (12, 69, 43, "DM")):
        pen.diameter(x, edge, axis, radius, pen.symbol(symbol))
    return pen


def _set_hollow_shaft(board: _Board) -> Pen:
    pen, axis = board.pen(122), 61.0
    _shaft(pen, 70, 205, axis, 30, 20)
    _cones(pen, board, 116, axis, 44, 30, 43)
    _hub(pen, 108, 168, axis, 43, 60)
    pen.diameter(52, 70, axis, 20, pen.symbol(Text((("", "DW_inner"),), translated=True)))
    pen.diameter(32, 70, axis, 30, pen.symbol("D"))
    _pressure(pen, (124, 138, 152), axis - 29, axis - 13)
    pen.sketch.write((138, axis - 4), pen.symbol("PW"), LETTER, "middle")
    return pen


def _unit_hub(board: _Board) -> Pen:
    pen, axis = board.pen(140), 70.0
    _shaft(pen, 72, 215, axis, 17)
    _unit(pen, board, 116, axis, 52, 17, 29)
    _hub(pen, 100, 164, axis, 29, 52)
    for x, edge, radius, symbol in ((58, 72, 17, "d_1"), (40, 100, 29, "d_2"), (22, 100, 52, "d_3")):
        pen.diameter(x, edge, axis, radius, pen.symbol(symbol))
    pen.outline(*both_sides(100, axis, [(0, 17), (0, 29)]))
    pen.length(11, 18, 100, 164, pen.symbol("L_N"))
    pen.length(136, axis + 29, 116, 164, pen.symbol("L_2"))
    return pen


def _unit_hollow_shaft(board: _Board) -> Pen:
    pen, axis = board.pen(122), 61.0
    _shaft(pen, 70, 210, axis, 28, 18)
    _unit(pen, board, 108, axis, 56, 28, 40)
    _hub(pen, 108, 160, axis, 40, 60)
    pen.diameter(52, 70, axis, 18, pen.symbol("d_4"))
    pen.diameter(32, 70, axis, 28, pen.symbol("d_1"))
    _pressure(pen, (120, 134, 148), axis - 27, axis - 12)
    pen.sketch.write((134, axis - 4.5), pen.symbol("p_W"), LETTER, "middle")
    return pen


def _unit_loads(board: _Board) -> Pen:
    pen, axis = board.pen(104), 52.0
    _shaft(pen, 42, 192, axis, 16)
    _unit(pen, board, 80, axis, 52, 16, 28)
    _hub(pen, 80, 128, axis, 28, 51)
    pen.diameter(26, 42, axis, 16, pen.symbol("d_1"))
    turn = [(170 + 9 * math.cos(t), axis + 29 * math.sin(t)) for t in (math.radians(a) for a in range(-130, 126, 8))]
    pen.arrow(*turn)
    pen.sketch.write((170, axis - 34), pen.symbol("M_t"), LETTER + 1, "middle")
    pen.arrow((200, axis), (234, axis))
    pen.sketch.write((216, axis - 6), pen.symbol("F_a"), LETTER + 1, "middle")
    return pen


def _unit_mountings(board: _Board) -> Pen:
    pen, axis = board.pen(92 + 9.5 * (len(board.languages) - 1), PAGE_WIDTH), 40.0

    def share(number: int) -> Quantity:
        return Quantity(Decimal(number), read_unit("%"))

    captions = {
        "free": _("Free: {share}", share=share(100)),
        "against-shoulder": _("Against a shoulder: {share}", share=share(60)),
        "two-units": _("Two units: {share}", share=share(160)),
        "pre-centred": _("Pre-centred"),
    }
    for index, (mounting, caption) in enumerate(captions.items()):
        x = PAGE_WIDTH / 8 * (2 * index + 1)
        _shaft(pen, x - 52, x + 52, axis, 10)
        if mounting == "two-units":
            _unit(pen, board, x + 3, axis, 29, 10, 18)
            _unit(pen, board, x - 3, axis, -29, 10, 18)
            _hub(pen, x - 29, x + 29, axis, 18, 33)
        elif mounting == "pre-centred":
            _unit(pen, board, x - 3, axis, 32, 10, 18)
            pen.cut(*both_sides(x, axis, [(-36, 10), (-12, 10), (-12, 18), (26, 18), (26, 33), (-36, 33)]))
        else:
            _unit(pen, board, x - 14, axis, 33, 10, 18)
            _hub(pen, x - 17, x + 16, axis, 18, 33)
        if mounting == "against-shoulder":
            _shaft(pen, x - 52, x - 17, axis, 25)
        if mounting == "free":
            pen.span((x - 42, axis - 26), (x - 21, axis - 26))
        board.caption(pen, (x, 86), caption, board.values.get("chosen") == mounting)
        if board.values.get("chosen") == mounting:
            board.tint(pen, x - 62, x + 62)
    return pen


def _polygon(board: _Board, hub: bool = False) -> Pen:
    known = {name: value for name, value in board.values.items() if isinstance(value, Value) and value.exact > 0}
    sizes = {name: float(value.exact) for name, value in known.items()}
    outer = sizes.get("outer", 1.0)
    inner = min(sizes.get("inner", 0.84 * outer), outer)
    across = outer + 2 * min(sizes.get("wall", 0.2 * outer), 2 * outer) * hub
    pen, (x, y), scale = board.pen(146), (112.0, 64.0), 116 / across

    def circle(diameter: float) -> list[Point]:
        return [
            (
                x + scale * diameter / 2 * math.cos(math.tau * i / 90),
                y + scale * diameter / 2 * math.sin(math.tau * i / 90),
            )
            for i in range(91)
        ]

    def label(symbol: str, name: str) -> tuple[Span, ...]:
        value = (Span(" = "), *pen.language.spans(known[name].printed)) if name in known else ()
        return *pen.symbol(symbol), *value

    profile = [(x + scale * a, y + scale * b) for a, b in outline(outer, inner, sizes.get("eccentricity"))]
    pen.cut(profile, *([circle(across)] if hub else []))
    pen.thin(circle(outer), dashes="3 2")
    pen.centre_line((x - 64, y), (x + 64, y))
    pen.centre_line((x, y - 63), (x, y + 63))
    pen.diameter(34, x, y, scale * inner / 2, label("d_2", "inner"))
    pen.length(141, y, x - scale * outer / 2, x + scale * outer / 2, label("d_1", "outer"))
    if hub:
        near, far, out = ((x + r * math.sqrt(0.5), y - r * math.sqrt(0.5)) for r in (scale * outer / 2, 58, 72))
        inside = (near[0] - 8, near[1] + 8)
        pen.thin((inside, out, (out[0] + 8, out[1])))
        pen.head(near, inside)
        pen.head(far, out)
        pen.sketch.write((out[0] + 10, out[1] + 2.5), label("s", "wall"), LETTER)
    return pen


_SECTION = _("Sectional drawing of the connection, with its dimensions.")
_PROFILE = _("Cross-section of the polygon profile, with its dimensions.")
_DRAWINGS: dict[str, tuple[Callable[[_Board], Pen], Message]] = {
    "hub-forms": (_hub_forms, _("Sectional drawings of the three hub forms.")),
    "set-hollow-shaft": (_set_hollow_shaft, _SECTION),
    "unit-hub": (_unit_hub, _SECTION),
    "unit-hollow-shaft": (_unit_hollow_shaft, _SECTION),
    "unit-loads": (_unit_loads, _SECTION),
    "unit-mountings": (_unit_mountings, _("Sectional drawings of four ways to mount the unit.")),
    "polygon": (_polygon, _PROFILE),
    "polygon-hub": (lambda board: _polygon(board, hub=True), _PROFILE),
}
