"""Steps of one's own take an input's unit from its value. A cell in its place must not change what they mean."""

from collections.abc import Iterable
from contextlib import suppress

from reporter.formula.doubts import unclear_zero
from reporter.messages import Cause, Refusal, SpecError, fault, located
from reporter.model.method import behind
from reporter.model.spec import Spec
from reporter.quantities.parsing import read_quantity
from reporter.quantities.quantity import require_convertible
from reporter.sources.nodes import Scalar


def require_alike(cell: Scalar, replaced: Iterable[str], name: str, spec: Spec) -> None:
    """A bare 60 for 90 % would count as 6000 %. And with °F for °C, a bare 0 in a check would become 0 °F."""
    pairs = []
    for text in replaced:
        with suppress(Refusal, SpecError):
            pairs.append((cell.quantity(), read_quantity(text, ".").unit))
    for found, unit in pairs:
        if unit.is_share and not found.unit.text and found.number > 1:
            with located(cell.place):
                require_convertible(found, unit)
        methods = (calculation.method for calculation in spec.calculations)
        if found.unit.zero != unit.zero and any(name in behind(method, method.beside_zero) for method in methods):
            said = unclear_zero(found, unit).text
            raise fault(cell.place, Cause(said.id, said.arguments, code="unit-mismatch"))
