"""A cell replaces a value in the spec. That must not change what the rest of the spec means."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress

from reporter.engine.what_if import matters
from reporter.formula.doubts import unclear_zero
from reporter.messages import Cause, Refusal, SpecError, _, coded, fault, located
from reporter.model.method import behind
from reporter.model.spec import Spec
from reporter.model.spelling import loose
from reporter.quantities.dimension import FREQUENCY
from reporter.quantities.parsing import read_quantity
from reporter.quantities.quantity import Quantity, require_convertible
from reporter.results.outcome import Outcome, Results
from reporter.results.values import Given, Instead
from reporter.sources.nodes import Scalar


def require_alike(cell: Scalar, replaced: Iterable[str], name: str, spec: Spec) -> None:
    """Steps of one's own take an input's unit from its value.

    A bare 60 for 90 % would count as 6000 %, and one for 5° in radians. With °F for °C, a bare 0 in a check would
    become 0 °F.
    """
    methods = [calculation.method for calculation in spec.calculations]
    for found, before in _pairs(cell, replaced):
        if _loses_its_unit(found, before):
            with located(cell.place):
                require_convertible(found, before.unit)
        if found.unit.zero != before.unit.zero and any(name in behind(own, own.beside_zero) for own in methods):
            said = unclear_zero(found, before.unit).text
            raise fault(cell.place, Cause(said.id, said.arguments, code="unit-mismatch"))


def unit_to_keep(cell: Scalar, replaced: Sequence[str]) -> str | None:
    """A formula is written either for a speed or for an angular velocity. So the cell is converted to the spec's."""
    for found, before in _pairs(cell, replaced[:1]):
        if found.unit.dimension == before.unit.dimension == FREQUENCY and found.unit.angle != before.unit.angle:
            return before.unit.text
    return None


def _pairs(cell: Scalar, replaced: Iterable[str]) -> Iterator[tuple[Quantity, Quantity]]:
    for text in replaced:
        with suppress(Refusal, SpecError):
            yield cell.quantity(), read_quantity(text, ".")


def _loses_its_unit(found: Quantity, before: Quantity) -> bool:
    """A fraction may stand for a percentage, as 0.85 for 90 %. But 0.5 for 10 % may as well be 0.5 %."""
    unit = before.unit
    if not found.number or found.unit.dimension != unit.dimension:
        return False
    if unit.is_share and not found.unit.text:
        size, replaced = abs(found.number), abs(before.number)
        return size > 1 or 30 * size >= replaced or size**2 > replaced**2 * unit.factor
    return bool(unit.angle and unit.pi and not found.unit.angle and unit.dimension != FREQUENCY)


def require_own_ratings(results: Results, table: str, replaced: Collection[str]) -> None:
    """A value that the spec enters beside its product or material says nothing about another one that a row names."""
    for result in (result for result in results.calculations if result.verdict != "fail"):
        for case in result.cases:
            for named, listed in _passed_over(case, table):
                is_another = loose(str(named.value)) not in map(loose, replaced)
                if is_another and matters(case, [listed], results.spec.handed_on[result.id]):
                    cause = coded(
                        "overridden",
                        "The spec's {name} would count in place of that of {other}, with which a check could fail.",
                        name=listed.name,
                        other=named.value,
                    )
                    raise fault(named.entry.place, cause, _("Take it out of the spec, or give it a column."))


def _passed_over(case: Outcome, table: str) -> Iterator[tuple[Given, Instead]]:
    """Each product or material that the table names, with a value of it that the spec replaces."""
    for listed in (own for note in case.notes for own in note.instead if own.beside and own.name in case.arguments):
        for named in (own for own in case.arguments.values() if own.entry == listed.beside):
            if named.entry.place.file == table != case.arguments[listed.name].entry.place.file:
                yield named, listed
