import openpyxl
import pytest

from tests.pages import Text
from tests.specs import as_json, error, one, own, rendered, results, run, values, write

SET = {"product": "23360-4090", "hub_diameter": "400 mm"}
UNIT = {"product": "25050.0025", "hub_diameter": "200 mm"}


def hub(material, size="", method="clamping-set-hub", top=None):
    inputs = (SET if method == "clamping-set-hub" else UNIT) | {"hub_material": material, "blank_size": size}
    return one(method, top, inputs=inputs)


def found(spec, name="hub_yield"):
    result = as_json(spec)
    notes = {note["code"] for note in result["notes"]} - {"outside-table", "table-below-formula", "thin-blank"}
    return result["values"][name]["value"], notes


@pytest.mark.parametrize(
    ("material", "size", "strength", "notes"),
    [
        ("en-gjs 400-15", "", 250, set()),
        ("5.3106", "", 250, set()),
        ("S235JR", "", 220, set()),
        ("1.0038", "120 mm", 220, {"above-listed-strength"}),
        ("SS 0717-02", "", 250, {"near-equivalent"}),
        ("ČSN 11 523", "50 mm", 335, {"near-equivalent"}),
        ("S355J0", "16 mm", 355, set()),
        ("S355JR", "16.1 mm", 345, set()),
        ("S355J2", "", 275, {"lowest-strength"}),
        ("S355J2+N", "100 mm", 315, {"condition-not-listed"}),
        ("C45E+QT", "30 mm", 430, set()),
        ("c45 + qt", "30 mm", 430, set()),
        ("1.1191", "30 mm", 305, {"weaker-condition"}),
        ("C45", "200 mm", 275, {"weaker-condition"}),
        ("Ck 45", "", 380, {"above-listed-strength"}),
        ("Ck 45+N", "30 mm", 305, set()),
        ("42CrMo4+QT", "100 mm", 650, set()),
        ("42CrMo4", "101 mm", 550, {"condition-assumed"}),
    ],
)
def test_a_material_goes_by_any_of_its_names_its_size_and_its_condition(material, size, strength, notes):
    assert found(hub(material, size)) == (strength, notes)


@pytest.mark.parametrize(
    ("material", "size", "level"),
    [("S235JR", "200 mm", "doubt"), ("Ck 45", "30 mm", "warning"), ("Ck 45", "", "warning")],
)
def test_a_blank_that_has_the_sheets_strength_in_no_condition_is_a_doubt(material, size, level):
    notes = as_json(hub(material, size))["notes"]
    assert {note["level"] for note in notes if note["code"] == "above-listed-strength"} == {level}


def test_each_sheet_keeps_its_own_value_for_todays_name():
    assert [found(hub("EN-GJL-250", method=m))[0] for m in ("clamping-set-hub", "clamping-unit-hub")] == [180, 165]


@pytest.mark.parametrize(
    ("material", "size", "said"),
    [
        ("34CrNiMo6+QT", "30 mm", "no value for 34CrNiMo6+QT at 30 mm"),
        ("34CrNiMo6+QT", "", "only for some sizes"),
        ("S355J2", "251 mm", "no value for S355J2 at 251 mm"),
        ("C45E+QT", "120 mm", "no value for C45E+QT at 120 mm"),
        ("42CrMo4+A", "30 mm", "only for 42CrMo4+QT"),
        ("16MnCr5", "30 mm", "no hub_yield for 16MnCr5"),
        ("S356", "", "Did you mean S355"),
        ("X355", "", "table of your own"),
    ],
)
def test_a_gap_is_a_question_and_never_a_guess(material, size, said):
    assert said in error(hub(material, size))


def test_the_page_gives_the_band_and_the_source_of_a_value():
    text = Text(rendered(hub("S355J2", "120 mm")))
    assert "S355J2, 100 mm < t ≤ 150 mm (Eurocode tables)" in text


NOTCH = {"blank_size": "100 mm", "notch": "keyway", "diameter": "40 mm", "peak_factor": "1", "overload_case": "1"}
NOTCH |= {"bending_amplitude": "100 Nm"}


def test_fatigue_starts_from_the_reference_strength_and_never_from_one_by_thickness():
    assert found(one("shaft-strength", inputs=NOTCH | {"material": "S355J2"}), "yield_strength") == (
        355,
        {"keyway-in-bending"},
    )


def test_a_condition_that_is_assumed_puts_the_checks_in_doubt_if_a_weaker_one_is_known():
    spec = one("shaft-strength", inputs=NOTCH | {"material": "C45"})
    assert {"fatigue", "yield"} <= results(spec).in_doubt["c"]
    assert run("check", write(spec), "--strict").exit_code == 1
    assert not results(one("shaft-strength", inputs=NOTCH | {"material": "C45+QT"})).doubts


STEELS = """material;aliases;condition;over [mm];up_to [mm];yield_strength [MPa];modulus [GPa];price;source
EX-400;Example 400;;;40;400;205;12,5;Certificate 17
EX-400;;;40;80;360;205;13,5;Certificate 17
S355J2;;;;;333;;;
"""
OWN = {"materials": ["steels.csv"]}


def test_a_firms_table_adds_materials_and_comes_before_the_built_in_ones():
    write(STEELS, "steels.csv")
    assert [found(hub(name, "50 mm", top=OWN))[0] for name in ("example 400", "S355J2", "S355JR")] == [360, 333, 335]
    assert "(Certificate 17)" in Text(rendered(hub("EX-400", "50 mm", top=OWN)))


def test_a_material_fills_any_input_from_any_column():
    write(STEELS, "steels.csv")
    steel = {"material": "true", "gives": {"R": "yield_strength", "E": "modulus"}, "by_size": "t"}
    inputs = {"t": "30 mm", "R": {"unit": "MPa"}, "E": {"unit": "MPa"}}
    strains = [
        values(own(inputs | {"steel": steel | {"value": name}}, "strain = R/E", top=OWN))["strain"]
        for name in ("EX-400", "S355J2")
    ]
    assert strains == pytest.approx([400 / 205000, 333 / 210000])


@pytest.mark.parametrize("name", ["steels.csv", "steels.xlsx"])
def test_a_report_stores_the_firms_materials_without_their_prices(name):
    book = openpyxl.Workbook()
    for line in STEELS.splitlines():
        book.active.append([int(cell) if cell.isdigit() else cell for cell in line.split(";")])
    book.save("steels.xlsx")
    write(STEELS, "steels.csv")
    pdf = rendered(hub("EX-400", "50 mm", top={"materials": [name]}))
    assert run("verify", pdf).exit_code == run("extract", pdf, "-o", "out").exit_code == 0
    stored = (pdf.parent / "out/steels.csv").read_text()
    assert "360" in stored and "price" not in stored and "12,5" not in stored
    assert rendered(pdf.parent / "out/spec.yaml", name="again.pdf").read_bytes() == pdf.read_bytes()


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("material;yield_strength [MPa]\nEX;300\nEX;400\n", "steels.csv:3: yield_strength: Two rows"),
        ("material;yield_strength\nEX;300\n", "steels.csv:2"),
        ("material;yield_strength [MPa]\nEX;high\n", "steels.csv:2"),
        ("material;yield_strength [MPa]\n;300\n", "steels.csv:2: This row names no material"),
        ("material;from [mm];yield_strength [MPa]\nEX;60;300\n", "over, up_to"),
        ("material;up_to;yield_strength [MPa]\nEX;60;300\n", "steels.csv:2"),
        ("material;thickness_up_to [mm];yield_strength [MPa]\nEX;40;300\n", "no value for EX at 50 mm"),
        ("material;Re [MPa]\nEX;300\n", "no hub_yield for EX"),
    ],
)
def test_a_faulty_table_of_materials_is_refused(table, said):
    write(table, "steels.csv")
    assert said in error(hub("EX", "50 mm", top=OWN))


def test_a_strength_follows_the_blank_along_a_charts_axis():
    steel = {"material": "true", "gives": "R", "by_size": "t", "value": "S355J2"}
    chart = {"chart": "y", "over": "t", "between": ["10 mm", "90 mm"]}
    [result] = results(own({"t": "30 mm", "steel": steel, "R": {"unit": "MPa"}}, "y = R", chart)).calculations
    [curve] = [made() for made in result.charts.values()]
    assert {y for _x, y in curve.samples.points} == {355, 345, 335, 325, 315}
