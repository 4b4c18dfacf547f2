"""A row names another product or material than the one beside which the spec enters a value."""

import pytest

from tests.specs import one, run, write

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
