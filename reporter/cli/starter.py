"""Starter specs. A method's values come from its first worked example."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from reporter.cli.listing import as_entered, kind_of_input, named_method
from reporter.language import Language, language_for
from reporter.messages import Place, Refusal, located
from reporter.model.files import Plain
from reporter.model.inputs import ChoiceInput, NumberInput, RowsInput
from reporter.quantities.parsing import DecimalSign, read_quantity, retyped
from reporter.quantities.quantity import Quantity
from reporter.sources.files import is_path
from reporter.sources.nodes import dump, in_one_line
from reporter.spec.methods.examples import read_examples
from reporter.spec.methods.method import MethodFile
from reporter.spec.translations import read_language
from reporter.system.resources import TEMPLATES

_HEAD = """\
format: 1
language: {language}  # en, de, sv, cs, fi, or a pair such as sv+en
decimal_sign: {sign}  # settles numbers like 5.000
document:  # the title block; an empty key leaves its cell empty
  title:
  number:
  revision:
  date:  # 2026-03-09; empty means today
  owner:
  project:
  customer:
  drawing:
  prepared_by:
  checked_by:
  approved_by:
calculations:  # the values are an example: put in your own
"""


def starter(methods: Sequence[str], own: bool, codes: str) -> str:
    with located(Place("--lang")):
        chosen = read_language(codes)
    language = language_for(chosen.split("+")[0])
    lines, ids = [], list[str]()
    for name in methods:
        found = named_method(name)
        stem = Path(found.reading.file.name).stem
        ids.append(stem)
        lines.append(f"  - {_pair('id', stem if ids.count(stem) == 1 else f'{stem}-{ids.count(stem)}')}")
        lines.append(f"    {_pair('method', name if is_path(name) else stem)}")
        lines += ["    inputs:", *(f"      {line}" for line in _inputs(found, language))]
    head = _HEAD.format(language=chosen, sign="comma" if language.decimal_sign == "," else "point")
    return (
        head
        + "".join(f"{line}\n" for line in lines)
        + ((TEMPLATES / "own-steps.yaml").read_text("utf-8") if own else "")
    )


def _retyped(typed: Plain, old: DecimalSign, new: DecimalSign) -> Plain:
    if isinstance(typed, list):
        return [_retyped(item, old, new) for item in typed]
    if isinstance(typed, dict):
        return {key: item if key == "name" else _retyped(item, old, new) for key, item in typed.items()}
    with suppress(Refusal):
        return retyped(read_quantity(typed, old), new)
    return typed


def _pair(key: str, value: Plain) -> str:
    if not isinstance(value, str):
        return f"{key}: {in_one_line(value)}"
    return dump({key: value}).strip() if value else f"{key}:"


def _inputs(found: MethodFile, language: Language) -> Iterator[str]:
    method, examples = found.method, read_examples(found)
    sign: DecimalSign = "," if language.decimal_sign == "," else "."
    for name, declared in method.inputs.items():
        default = method.defaults[name].value if name in method.defaults else ""
        value = retyped(default, sign) if isinstance(default, Quantity) else as_entered(default, "")
        given = examples[0].typed.get(name) if examples else None
        if given and isinstance(declared, NumberInput | RowsInput):
            given = _retyped(given, found.reading.sign, sign)
        comment = " ".join(language.plain(declared.label.text or "").split())
        if isinstance(declared, NumberInput):
            comment += f" {language.plain(declared.label.symbol)}" + (
                f" ({declared.unit.text})" if declared.unit.text else ""
            )
        elif isinstance(declared, RowsInput):
            comment += f": {kind_of_input(declared)}"
        elif isinstance(declared, ChoiceInput) and declared.choices:
            comment += f": {', '.join(declared.choices)}"
        needed = not examples and not declared.optional and not default
        yield f"{('' if given or needed else '# ') + _pair(name, given or value):38}  # {comment.strip()}"
