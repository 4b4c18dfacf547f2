"""An integral, an extreme value or a derivative. The number comes first, and a closed form counts only if it agrees."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, islice
from typing import TYPE_CHECKING

from reporter.engine.formulas.flat import Flattener
from reporter.formula.analysis.closed import antiderivatives, derivative, is_small
from reporter.formula.analysis.compiled import has_calculus
from reporter.formula.analysis.numeric import Budget, NoValue, Stretch
from reporter.formula.analysis.pieces import likely_places, pieces, smooth_at
from reporter.formula.analysis.rearrange import closed_forms
from reporter.formula.exact import Exact, compare, evaluate, fraction, rational
from reporter.formula.tree import Apply, Calculus, Comparison, Constant, Name, Sum, Tree, as_written, put_in, whole
from reporter.language import Symbol
from reporter.messages import Refusal, Text, _, coded
from reporter.model.label import UNNAMED, Label
from reporter.results.asides import Aside, Identity, Reason, Remark
from reporter.results.lines import working as printable
from reporter.results.values import Line, Value

if TYPE_CHECKING:
    from reporter.engine.formulas.lines import Working

_MOST_PIECES = 4
_MOST_FORMS = 8
_MOST_POINTS = 200
_HAIR = Fraction(1, 10**30)
_WORST_CANCELLATION = 10**4


def line(node: Calculus, working: Working) -> Line:
    places = [working.argument(place, node.variable, node.variable_unit) for place in node.places]
    if node.function == "derivative":
        return _Along(node, working, node.inner).slope(places[0])
    low, high = sorted(places, key=lambda place: fraction(place.exact))
    asides = len(working.before)
    flattener = Flattener(working)
    along = _Along(node, working, flattener.of(node.inner, node.variable))

    def stretch_of(tree: Tree) -> Stretch:
        return Stretch(tree, node.variable, working.values, float(low.exact), float(high.exact), budget)

    budget = Budget()
    stretch = stretch_of(along.tree)
    try:
        along.require_values([low.exact, high.exact])
        for inner in flattener.differentiated:
            if (step := stretch_of(inner).first_step()) is not None:
                raise _no_derivative(node, along.place(next(likely_places(step, stretch, ()))))
        if node.function == "integral":
            return along.integral(stretch, low, high, 1 if low is places[0] else -1)
        return along.extreme(stretch, low, high, asides)
    except NoValue as found:
        cause = coded(
            "undefined",
            "The formula has a pole or no value at {name} = {value}. Choose a range without it.",
            name=as_written(node.variable),
            value=along.place(next(likely_places(found.place, stretch, ()))).printed,
        )
        raise Refusal(cause) from None


def _no_derivative(node: Calculus, place: Value) -> Refusal:
    cause = coded(
        "undefined",
        "The formula has a step or a kink at {name} = {value}, so it has no derivative there.",
        name=as_written(node.variable),
        value=place.printed,
    )
    return Refusal(cause)


def _from_float(number: float) -> Exact:
    return rational(Fraction(f"{number:.11g}"))


@dataclass
class _Along:
    node: Calculus
    working: Working
    tree: Tree  # the flat formula

    @property
    def symbol(self) -> Symbol:
        return Symbol(Text.plain(as_written(self.node.variable)))

    def place(self, x: Exact) -> Value:
        return Value(Label(self.symbol), x, self.node.variable_unit)

    def at(self, place: Value) -> Line:
        inner = self.working.within(self.working.state.having({self.node.variable: place}))
        return inner.line(self.node.inner, self.node.unit, numbered=True)

    def exactly(self, x: Exact) -> Exact:
        if has_calculus(self.tree):
            return self.at(self.place(x)).value.exact
        return evaluate(self.tree, {**self.working.values, self.node.variable: x})

    def require_values(self, places: Iterable[Exact]) -> list[tuple[Exact, float]]:
        found = []
        for x in places:
            try:
                found.append((x, float(self.exactly(x))))
            except Refusal as refusal:
                if refusal.message.code != "undefined":
                    raise
                raise NoValue(float(x)) from None
        return found

    def single_points(self, stretch: Stretch) -> list[tuple[Exact, float]]:
        """Floats step over x = a. The exact numbers there have a value of their own, or none."""
        known = self.working.values.values()
        inside = (next(likely_places(x, stretch, known)) for x in stretch.unsettled[:_MOST_POINTS])
        return self.require_values(dict.fromkeys(x for x in inside if stretch.low <= float(x) <= stretch.high))

    def worked(self, tree: Tree, value: Value, place: Value | None, *written: Tree) -> Line:
        """A line over the flat formula's operands."""
        known = self.working.operands | ({self.node.variable: place} if place else {})
        operands = {name: known[name] for name in tree.names}
        found = evaluate(tree, {name: operand.exact for name, operand in operands.items()})
        forms = tuple(put_in(form, self.working.parts) for form in written)
        return Line(replace(value, exact=found), tree, operands, None, forms, self.symbols)

    @property
    def symbols(self) -> dict[str, Symbol]:
        own = {name: value.label.symbol for name, value in self.working.operands.items()}
        return {**self.working.state.symbols, **own}

    def numeric(self, value: Exact, remark: Remark) -> Line:
        self.working.operands["§"] = found = Value(UNNAMED, value, self.node.unit)
        self.working.before.append(remark)
        return self.working.finished(found, Name("§"), self.node, stated=True)

    def integral(self, stretch: Stretch, low: Value, high: Value, way: int) -> Line:
        area = stretch.integral()
        self.single_points(stretch)
        with suppress(Refusal):
            if not (self.working.state.work.hurried or has_calculus(self.tree)) and (
                found := self.closed_integral(stretch, low, high, way, area)
            ):
                return found
        return self.numeric(way * _from_float(area), Remark(_("The integral was computed numerically.")))

    def closed_integral(self, stretch: Stretch, low: Value, high: Value, way: int, area: float) -> Line | None:
        parts = pieces(stretch, self.tree, low.exact, high.exact) if low.exact != high.exact else []
        parts = [part for part in parts if part[2] != whole(0)]
        size = (stretch.high - stretch.low) * max(map(abs, stretch.samples.values()), default=0)
        taken = {str(symbol) for symbol in self.symbols.values()}
        letter = next((letter for letter in ("G", "Phi", "Psi") if letter not in taken), "Gamma")
        asides: list[Aside] = []
        for number, (start, end, smooth) in enumerate(parts if len(parts) <= _MOST_PIECES else (), 1):
            ends = [next((e for e in (low, high) if e.exact == x), None) or self.place(x) for x in (start, end)]
            found = next(self.piece(smooth, ends, f"{letter}_{number}" if len(parts) > 1 else letter, size), None)
            if found is None:
                return None
            asides += found
        values = [aside.value for aside in asides if isinstance(aside, Line)]
        values = values if way > 0 else values[::-1]
        operands = {f"§G{index}": value for index, value in enumerate(values)}
        total = Sum(tuple((1 if i % 2 else -1, Name(f"§G{i}")) for i in (i ^ 1 for i in range(len(values)))))
        exact = evaluate(total, {name: value.exact for name, value in operands.items()}) if values else None
        if exact is None or not math.isclose(way * float(exact), area, rel_tol=1e-7, abs_tol=1e-11 * size):
            return None
        self.working.operands |= operands
        self.working.before += asides
        return self.working.finished(Value(UNNAMED, exact, self.node.unit), total, self.node)

    def piece(self, smooth: Tree, ends: list[Value], name: str, size: float) -> Iterator[list[Aside]]:
        """An antiderivative, with its values at the start and at the end."""
        variable, like = self.node.variable, Value(UNNAMED, rational(0), self.node.unit)
        for tree in antiderivatives(smooth, variable, Constant(ends[0].printed)):
            with suppress(Refusal):
                lines = [self.worked(tree, like, end, Apply(name, (Constant(end.printed),))) for end in ends]
                modest = all(abs(float(found.value.exact)) <= _WORST_CANCELLATION * size for found in lines)
                if modest and all(printable(found).holds for found in lines):
                    said = _("From {low} to {high}, an antiderivative is:", low=ends[0].printed, high=ends[1].printed)
                    definition = Identity(
                        Apply(name, (Name(variable),)), put_in(tree, self.working.parts), self.symbols
                    )
                    yield [Remark(said), definition, *lines]

    def extreme(self, stretch: Stretch, low: Value, high: Value, asides: int) -> Line:
        """`asides` is the number of those that stood before the formula was flattened."""
        node, side = self.node, 1 if self.node.function == "maximum" else -1
        x = stretch.extreme(side)
        best, hair = side * stretch.at(x), rational(_HAIR) * (high.exact - low.exact)
        alone, top = max(
            ((at, side * y) for at, y in self.single_points(stretch)), key=lambda p: p[1], default=(0, -math.inf)
        )
        x, best = (float(alone), top) if top > best else (x, best)
        enough = best - 1e-11 * max(abs(best), 1e-3 * max(map(abs, stretch.samples.values())))
        known = [value.exact for value in self.working.operands.values() if value.unit.dimension == low.unit.dimension]
        ends = [end.exact for end in (low, high) if side * stretch.at(float(end.exact)) >= enough]
        place, found, shift = low, None, 0
        for exact, shift in ((e, s) for e in chain(ends, likely_places(x, stretch, known)) for s in (0, 1, -1)):
            place = next((e for e in (low, high) if e.exact == exact and not shift), None) or self.place(
                exact + shift * hair
            )
            if compare(place.exact, low.exact) >= 0 and compare(place.exact, high.exact) <= 0:
                with suppress(Refusal):
                    if side * float((found := self.at(place)).value.exact) >= enough:
                        break
        if found is None:
            raise NoValue(x)
        closed = None if shift or place in (low, high) else self.closed_place(place)
        if closed:
            place, found = closed.value, self.at(closed.value)
        words = {"low": low.printed, "high": high.printed, "name": self.symbol, "place": place.printed}
        if side > 0:
            said = _("Between {low} and {high}, the value is largest at {name} = {place}.", **words)
        else:
            said = _("Between {low} and {high}, the value is smallest at {name} = {place}.", **words)
        how = _("The slope is zero there.") if closed else _("That place was found numerically.")
        remarks = [said, how, *([_("The formula has a step there, and the value beside it counts.")] if shift else [])]
        before = [*self.working.before[: None if closed else asides], *map(Remark, remarks), *filter(None, [closed])]
        before += [aside for aside in found.before if not (shift and isinstance(aside, Reason))]
        written = (node, *(found.written or ()))
        return replace(found, written=written, symbols=self.working.state.symbols, before=tuple(before))

    def closed_place(self, place: Value) -> Line | None:
        """Where the derivative is zero."""
        if self.working.state.work.hurried or has_calculus(self.tree):
            return None
        variable = self.node.variable
        smooth = smooth_at(self.tree, variable, {**self.working.values, variable: place.exact})
        slope = derivative(smooth, variable) if is_small(smooth) else None
        if slope is None or variable not in slope.names:
            return None
        for tree in islice(closed_forms(Comparison(slope, "=", whole(0)), variable), _MOST_FORMS):
            with suppress(Refusal):
                found = self.worked(tree, place, None, tree)
                if math.isclose(float(found.value.exact), float(place.exact), rel_tol=1e-9) and printable(found).holds:
                    return found
        return None

    def slope(self, place: Value) -> Line:
        variable, asides = self.node.variable, len(self.working.before)
        self.tree = Flattener(self.working).of(self.node.inner, variable)
        number = self.difference_quotient(place)
        if not has_calculus(self.tree):
            smooth = smooth_at(self.tree, variable, {**self.working.values, variable: place.exact})
            with suppress(Refusal):
                if tree := derivative(smooth, variable) if is_small(smooth) else None:
                    found = self.worked(tree, Value(UNNAMED, number, self.node.unit), place, self.node, tree)
                    if math.isclose(float(found.value.exact), float(number), rel_tol=1e-9) and printable(found).holds:
                        return replace(found, before=tuple(self.working.before))
        del self.working.before[asides:]
        return self.numeric(number, Remark(_("The derivative was computed numerically.")))

    def difference_quotient(self, place: Value) -> Exact:
        """The same from both sides, or there is no derivative. Where the formula ends, one side does."""
        rough = has_calculus(self.tree)
        scale = abs(fraction(place.exact)) or place.unit.factor
        step, tolerance = (scale / 10**4, 1e-2) if rough else (scale / 10**20, 1e-9)
        here, sides = fraction(self.exactly(place.exact)), []
        for way in (-1, 1):
            with suppress(Refusal):
                near, far = (self.exactly(place.exact + rational(way * n * step)) for n in (1, 2))
                first = (fraction(near) - here) / step
                sides.append((way * (2 * first - (fraction(far) - here) / (2 * step)), first * way))
        slopes = [slope for pair in sides for slope in pair]
        noise = abs(here) / scale * Fraction(1, 10**6 if rough else 10**25)
        if slopes and max(map(abs, slopes)) * scale < Fraction(1, 10**15) * max(abs(here), self.reach(place, scale)):
            return rational(0)
        if not slopes or max(slopes) - min(slopes) > tolerance * max(map(abs, slopes)) + noise:
            raise _no_derivative(self.node, place)
        return _from_float(float(sum(slope for slope, _first in sides) / len(sides)))

    def reach(self, place: Value, scale: Fraction) -> Fraction:
        """The formula's size a little way off, against which a slope counts as none."""
        for way in (1, -1):
            with suppress(Refusal):
                return abs(fraction(self.exactly(place.exact + rational(way * scale / 100))))
        return Fraction(0)
