"""A problem has a code and a span."""

import re

import pytest

import reporter
from tests.specs import ROOT, results

SPEC = """\
calculations:
  - inputs:
      F: 5 kN
      d: {value: 30 mm, above: 0}
    steps:
      - require: d > 2 [mm]
        text: Too thin.
      - {name: M, formula: "F*d/2", unit: Nm}
"""


@pytest.mark.parametrize(
    ("old", "new", "code", "marked"),
    [
        ("5 kN", "5 kNN", "unknown-unit", "F: 5 kNN"),
        ("5 kN", "5.000 kN", "ambiguous-number", "F: 5.000 kN"),
        ("30 mm", "-3 mm", "out-of-range", "value: -3 mm"),
        ("above", "abov", "unknown-key", "abov: 0"),
        ("F*d/2", "F*d?2", "formula-syntax", "?"),
        ("d > 2", "d § 2", "formula-syntax", "§"),
        ("F*d/2", "F*D/2", "unknown-name", 'formula: "F*D/2"'),
        ("30 mm", "1 mm", "requirement", "inputs"),
        ("      F: 5 kN\n", "      F: 5 kN\n      F: 6 kN\n", "duplicate", "F: 6 kN"),
        ("Too thin.", "Too: thin.", "yaml-syntax", ":"),
    ],
)
def test_a_problem_has_a_code_and_marks_what_is_wrong(old, new, code, marked):
    text = SPEC.replace(old, new)
    with pytest.raises(reporter.SpecError) as raised:
        results(text)
    problem = raised.value.problems[0]
    span = problem.place.span
    assert (problem.code, text.splitlines()[span.line - 1][span.column - 1 : span.end_column - 1]) == (code, marked)


def test_the_manual_lists_every_code():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "reporter").rglob("*.py"))
    used = set(re.findall(r'(?:coded(?:_terminal)?\(\s*|, code=)"([a-z-]+)"', source))
    listed = (ROOT / "docs" / "commands.md").read_text("utf-8").partition("## Errors")[2].partition("\n## ")[0]
    assert used == set(
        re.findall(r"`([a-z-]+)`", "".join(line for line in listed.splitlines() if line.startswith("|")))
    )
