"""Text that keys a table, or picks a case."""

import pytest

from tests.pages import Text
from tests.specs import error, one, rendered, run, values, write


def keyed(value, *keys):
    rows = [["g", "k"], *([key, str(number)] for number, key in enumerate(keys, 1))]
    return one(
        inputs={"g": value}, tables={"t": {"rows": rows}}, steps=[{"name": "k", "lookup": "t", "by": {"g": "exact"}}]
    )


@pytest.mark.parametrize(
    ("value", "keys", "row"),
    [
        ("h7", ["H7", "h7"], 2),
        ("H7/s6", ["h7/S6", "H7/s6"], 2),
        ("steel", ["Steel", "steel"], 2),
        ("Steel", ["Steel", "steel"], 1),
        ("cast-IRON", ["Steel", "Cast iron"], 2),
        ("S355", ["S 235", "S 355"], 2),
        ("M10x1", ["M10", "M10 x 1"], 2),
        ("c45", ["C35", "C45"], 2),
        ("m10", ["M8", "M10"], 2),
        ({"value": "10.9", "choices": ["8.8", "10.9"]}, ["8.8", "10.9"], 2),
        ({"value": "10,9", "choices": ["8.8", "10.9"]}, ["8,8", "10,9"], 2),
        ({"value": "A2-70", "choices": ["8.8", "A2-70"]}, ["8.8", "A2-70"], 2),
        ({"value": "1.10", "choices": ["1.1", "1.10"]}, ["1.1", "1.10"], 2),
        ("10.9", ["A2-70", "10.9"], 2),
    ],
)
def test_a_text_takes_its_own_row_and_the_report_renders_and_verifies(value, keys, row):
    spec = keyed(value, *keys)
    assert values(spec)["k"] == row
    assert f"k = {row}" in Text(rendered(spec))
    assert run("verify", "report.pdf").exit_code == 0


@pytest.mark.parametrize(
    ("value", "keys", "cause"),
    [
        ("h7", ["H7", "H8"], "Did you mean H7?"),
        ({"value": "40 h7", "choices": ["40 H7", "50 H7"]}, ["40 H7"], "“40 h7” is not possible here"),
        ("Ø40h7", ["Ø40H7", "Ø50H7"], "Did you mean Ø40H7?"),
        ("M10-6g", ["M10-6G", "M12-6G"], "Did you mean M10-6G?"),
        ("m6", ["M6", "M7"], "Did you mean M6?"),
        ("m6", ["M6", "M8"], "Did you mean M6?"),
        ("STEEL", ["Steel", "steel"], "could mean any of Steel, steel"),
        ({"value": "h7", "choices": ["H7", "H8"]}, ["H7", "H8"], "“h7” is not possible here"),
    ],
)
def test_a_text_that_may_mean_something_else_is_refused(value, keys, cause):
    assert cause in error(keyed(value, *keys))


def test_a_choice_keys_a_file_and_the_header_of_a_two_way_table():
    write("size;8,8;10,9\n1.10;1;2\n1.1;3;4\n", "t.csv")
    inputs = {
        "grade": {"value": "10.9", "choices": ["8.8", "10.9"]},
        "size": {"value": "1.10", "choices": ["1.1", "1.10"]},
    }
    steps = [{"name": "k", "lookup": "t", "by": {"grade": "exact", "size": "exact"}}]
    spec = one(inputs=inputs, tables={"t": {"file": "t.csv", "across": {"name": "grade"}}}, steps=steps)
    assert values(spec)["k"] == 2
    assert run("verify", rendered(spec)).exit_code == 0


@pytest.mark.parametrize(
    ("value", "words", "case"),
    [("h7", ["H7", "h7"], 2), ("h7", ["H7"], 0), ("d", ["D", "d"], 2), ("Round", ["square", "round"], 2)],
)
def test_a_condition_tells_words_apart_as_a_table_does(value, words, case):
    cases = [{"when": f'g = "{word}"', "formula": str(number)} for number, word in enumerate(words, 1)]
    assert values(one(inputs={"g": value}, steps=[{"name": "k", "choose": [*cases, {"formula": "0"}]}]))["k"] == case
