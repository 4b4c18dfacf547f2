"""A cell in the place of a value that the spec gives."""

import datetime
from pathlib import Path

import pytest

from reporter import SpecError
from reporter.batch.order import read_order
from tests.spec.test_cells import workbook
from tests.specs import one, own, run, write

JOINT = {"product": "BIG", "rated_torque": "900 Nm", "torque": "300 Nm", "safety_factor": 2}
HUB = {"product": "23360-4090", "hub_material": "GGG40", "hub_yield": "300 MPa", "hub_diameter": "160 mm"}


def batch(method, inputs, table):
    write("product;shaft_diameter [mm];rated_torque [Nm]\nBIG;30;500\nSMALL;30;400\nBIGGER;30;700\n", "units.csv")
    spec = write(one(method, {"catalogues": ["units.csv"]}, inputs=inputs))
    return run("batch", spec, write(table, "order.csv"), "-o", "out", "--format", "html", "--jobs", "1")


@pytest.mark.parametrize(
    ("method", "inputs", "table", "name"),
    [
        ("combined-load", JOINT, "file;product\na;SMALL\n", "rated_torque"),  # 600 Nm against 400 Nm
        ("clamping-set-hub", HUB, "file;hub_material\na;GG25\n", "hub_yield"),  # 90 mm · √(319/41) is above 160 mm
    ],
)
def test_it_is_refused_if_a_check_would_fail_with_the_rows_own_value(method, inputs, table, name):
    done = batch(method, inputs, table)
    assert done.exit_code == 2
    assert "order.csv:2" in done.stderr
    assert f"The spec's {name} would count" in done.stderr


@pytest.mark.parametrize(
    "table",
    [
        "file;product\na;big\n",  # the one for which the value was entered
        "file;product\na;BIGGER\n",  # 600 Nm against 700 Nm
        "file;product;rated_torque [Nm]\na;SMALL;900\n",
    ],
)
def test_else_the_entered_value_counts(table):
    assert batch("combined-load", JOINT, table).exit_code == 0


def row(spec, table):
    order = read_order(write(spec), write(table, "order.csv"))
    return order.template.results(order.rows[0])


def placed(inputs, steps, where):
    """The first input stands in the calculation, among the shared ones, in a list, or in the long form."""
    name, value = next(iter(inputs.items()))
    rest = {key: own for key, own in inputs.items() if key != name}
    if where == "shared":
        return own(rest, *steps, top={"inputs": {name: value}})
    if where == "case":
        return own(rest, *steps, top={"load_cases": [{"name": "A", name: value}, {"name": "B"}]})
    return own(rest | {name: {"own": value, "list": [value], "long": {"value": value, "text": "It"}}[where]}, *steps)


PLACES = ["own", "shared", "case", "list", "long"]


@pytest.mark.parametrize("where", PLACES)
@pytest.mark.parametrize(("value", "cell"), [("5 °", "3"), ("1.5 ‰", "0,8"), ("10 %", "0,5"), ("90 %", "60")])
def test_a_bare_number_cannot_stand_for_degrees_or_per_cent(where, value, cell):
    with pytest.raises(SpecError, match=r"The number needs a unit|A plain number belongs here"):
        row(placed({"x": value, "L": "1 m"}, [{"check": "L*x >= 1 [mm]"}], where), f"file;x\na;{cell}\n")


@pytest.mark.parametrize(("value", "cell", "length"), [("90 %", "0,85", 0.85), ("1 rad", "2", 2), ("5 °", "0", 0)])
def test_it_may_where_it_has_one_reading(value, cell, length):
    found = row(own({"x": value, "L": "1 m"}, {"name": "s", "formula": "L*x", "unit": "m"}), f"file;x\na;{cell}\n")
    assert found.calculations[0].values["s"].value == pytest.approx(length)


@pytest.mark.parametrize("where", PLACES)
@pytest.mark.parametrize(
    ("value", "formula", "table"),
    [("100 rad/s", "x*r", "file;x [rpm]\na;3000\n"), ("900 rpm", "2*pi*x*r", "file;x\na;314,159265 rad/s\n")],
)
def test_a_speed_is_converted_to_what_the_formula_was_written_for(where, value, formula, table):
    found = row(placed({"x": value, "r": "1 m"}, [{"check": f"{formula} <= 200 [m/s]"}], where), table)
    assert (found.verdict, found.doubts) == ("fail", ())
    assert float(found.checks[0].utilisation) == pytest.approx(314.159265 / 200)


def test_a_shared_value_that_a_calculations_own_column_replaces_raises_no_doubt():
    spec = own({}, {"check": "F <= 10 [kN]"}, top={"inputs": {"F": "20 kN"}})
    assert not row(spec, "file;c.F [kN]\na;5\n").doubts
    assert row(spec, "file;c.F [kN];document.title\na;;x\n").verdict == "fail"


def test_a_duration_in_a_workbook_counts_in_hours():
    table = workbook([["file", "t"], ["a", datetime.timedelta(hours=36, minutes=30)]], {"B2": "[h]:mm"})
    order = read_order(write(own({"t": "1 h"}, {"check": "t <= 24 [h]"})), table)
    assert float(order.template.results(order.rows[0]).checks[0].utilisation) == pytest.approx(36.5 / 24)


def test_an_empty_cell_under_per_cent_is_no_row_of_units():
    spec = own({"eta": "90 %", "F": "1 kN"}, {"check": "F/eta <= 2 [kN]"})
    order = read_order(write(spec), write("eta [%];F\n70;1 kN\n;2 kN\n", "order.csv"))
    assert [order.template.results(found).verdict for found in order.rows] == ["pass", "fail"]


def test_two_columns_for_one_input_are_named():
    with pytest.raises(SpecError, match="The column “F” sets this input already"):
        row(own({"F": "1 kN"}, {"check": "F <= 2 [kN]"}), "F [kN];c.F [kN]\n1;3\n")


@pytest.mark.parametrize(("column", "is_warned"), [("F", True), ("F_max", False)])
def test_a_column_whose_input_is_only_listed_gets_a_warning(column, is_warned):
    spec = write(own({"F": "5 kN", "F_max": "5 kN"}, {"check": "F_max <= 20 [kN]"}))
    run(
        "batch", spec, write(f"file;{column} [kN]\na;15\n", "order.csv"), "-o", "out", "--format", "html", "--jobs", "1"
    )
    assert ("no formula or check uses" in Path("out/summary.csv").read_text("utf-8")) == is_warned
