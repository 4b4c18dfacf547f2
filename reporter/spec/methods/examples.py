"""A method file on its own, with its worked examples."""

from dataclasses import replace
from functools import partial

from reporter.messages import Problems, Text, coded, fault, located, suggestion
from reporter.model.inputs import Level
from reporter.model.spec import Calculation, Example
from reporter.model.steps import CheckStep
from reporter.quantities.quantity import require_convertible
from reporter.sources.files import Source
from reporter.sources.nodes import Node
from reporter.sources.values import entries, flag, string
from reporter.spec.calculation import read_cases
from reporter.spec.context import Reading
from reporter.spec.load import read_known
from reporter.spec.load_cases import NO_CASES
from reporter.spec.methods.inputs import ProductRow
from reporter.spec.methods.method import MethodFile, read_method_file
from reporter.spec.schema import OBJECTS


def method_alone(reading: Reading) -> MethodFile:
    return read_method_file(reading, reading.file, read_known(reading, {})[1])


def built_in_method(name: str) -> MethodFile:
    source = Source()
    return method_alone(Reading(source, source.built_in(f"{name}.yaml", None)))


def read_examples(found: MethodFile) -> tuple[Example, ...]:
    reading, method = replace(found.reading, problems=Problems()), found.method
    known = read_known(reading, {})[1]
    checks = [step.name for step in method.steps if isinstance(step, CheckStep)]

    def named(node: Node | None, names: list[str]) -> dict[str, Node]:
        given = entries(node) if node else {}
        for name, value in given.items():
            if name not in names:
                raise fault(
                    value.place, coded("unknown-name", "The method has no such result."), suggestion(name, names)
                )
        return given

    def example(node: Node) -> Example:
        fields = reading.fields(node, OBJECTS["example"])
        inputs = reading.get(fields, "inputs", entries) or {}
        cases = read_cases(reading, method, known, node.place, {Level.CALCULATION: inputs}, NO_CASES, NO_CASES)
        title = reading.get(fields, "title", reading.text) or Text.plain(str(node.place))
        values = {}
        for name, value in named(fields.get("expect"), list(method.units)).items():
            values[name] = reading.quantity(value), value.place
            with located(value.place):
                require_convertible(values[name][0], method.units[name])
        verdicts = {name: (flag(value), value.place) for name, value in named(fields.get("checks"), checks).items()}
        if not values and not verdicts:
            raise fault(node.place, coded("missing-key", "The key “{key}” is missing.", key="expect"))
        row_of = partial(ProductRow, method.inputs, known.materials)
        calculation = Calculation("example", None, method, title, None, cases, node.place, row_of)
        return Example(calculation, {k: string(v) for k, v in inputs.items()}, values, verdicts)

    examples = reading.each({"examples": found.examples} if found.examples else {}, "examples", example)
    reading.problems.raise_any()
    return examples
