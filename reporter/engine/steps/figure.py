"""A drawing with its conditions decided, and with numbers for its formulas."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reporter.engine.formulas.lines import holds, line_of, value_of
from reporter.engine.state import State
from reporter.formula.tree import Apply, Constant, Name, Tree
from reporter.model.drawings import Coordinate, Inscription, Mark, Part, View
from reporter.model.steps import FigureStep


def run_figure(step: FigureStep, state: State) -> FigureStep:
    return replace(step, drawing=replace(step.drawing, parts=tuple(_parts(step.drawing.parts, state))))


def _parts(parts: Iterable[Part], state: State) -> Iterator[Part]:
    """One that needs a missing value is left out."""
    for part in (part for part in parts if holds(state, part.when)):
        if isinstance(part, View):
            marked = bool(part.marked_if and holds(state, part.marked_if))
            yield replace(
                part,
                parts=tuple(_parts(part.parts, state)),
                marked=marked,
                caption=part.caption and _filled(part.caption, state),
            )
        elif isinstance(part, Mark):
            numbers = [number for given in part.numbers if (number := _number(given, state)) is not None]
            if len(numbers) == len(part.numbers):
                yield replace(
                    part, numbers=tuple(numbers), inscription=part.inscription and _filled(part.inscription, state)
                )
        else:
            yield replace(part, parts=tuple((name, _filled(said, state)) for name, said in part.parts))


def _filled(inscription: Inscription, state: State) -> Inscription:
    def shown(tree: Tree | str | None) -> Tree | None:
        if isinstance(tree, Name) and tree.name in state.values:
            return Constant(state.values[tree.name].printed)
        if isinstance(tree, Apply):
            line = line_of(state, tree, tree.unit)
            return Constant(line.value.printed) if line else None
        return tree if isinstance(tree, Constant) else None

    def word(tree: Tree | str) -> str:
        return state.choices.get(tree.name, "–") if isinstance(tree, Name) else "–"

    places = tuple((name, shown(tree) or word(tree)) for name, tree in inscription.places)
    return replace(inscription, value=shown(inscription.value), places=places)


def _number(coordinate: Coordinate, state: State) -> float | None:
    if isinstance(coordinate, float | int):
        return coordinate
    found = value_of(state, coordinate)
    return None if found is None else 1000 * float(found)
