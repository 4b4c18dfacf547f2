"""What one calculation knows must not get lost on its way to the next."""

import pytest

from reporter.model.inputs import NumberInput
from reporter.sources.files import built_in_methods
from reporter.spec.methods.examples import built_in_method
from tests.pages import Text
from tests.specs import as_json, codes, error, one, rendered, run, values, verdicts, write

NOTCH = {"material": "42CrMo4+QT", "blank_size": "65 mm", "notch": "keyway", "peak_factor": "1.5", "overload_case": "2"}
NOTCH |= {"diameter": "shaft.diameter(300 [mm])", "bending_amplitude": "shaft.bending_moment(300 [mm])"}
FIT = {"diameter": "shaft.diameter(300 [mm])", "length": "50 mm", "hub_diameter": "120 mm", "fit": "H7/s6"}
FIT |= {"hub_roughness": "4 um", "shaft_roughness": "4 um", "hub_material": "S355J2", "shaft_material": "C45E+N"}
FIT |= {"blank_size": "65 mm", "hub_blank_size": "125 mm", "friction": "0.14", "torque": "100 Nm"}
FIT |= {"slip_safety": "1.5", "yield_safety": "1"}
BEARING = {"dynamic_rating": "40 kN", "static_rating": "25 kN", "f0": "14", "required_life": "1000 h"}
LOADED = {"radial_load": "shaft.reaction_a", "speed": "100 rpm"}
KEY = {"shaft_diameter": "60 mm", "key_length": "40 mm", "yield_strength": "305 MPa"}
UNIT = {"product": "25050.0125", "torque": "150 Nm", "safety_factor": "2"}
POLYGON = {"outer_diameter": "60 mm", "inner_diameter": "53 mm", "allowed_shear_stress": "100 MPa"}
POLYGON |= {"allowed_bending_stress": "150 MPa"}
BENT = POLYGON | {"bending_moment": "shaft.bending_moment(300 [mm])"}


def after_a_shaft(method, inputs, bore="0 mm", more=(), **calculation):
    shaft = {"sections": [{"length": "700 mm", "diameter": "60 mm", "bore": bore}], "bearing_a": "0 mm"}
    shaft |= {"bearing_b": "600 mm", "loads": [{"x": "300 mm", "F_y": "-8 kN"}, *more]}
    spec = one(method, inputs=inputs, **calculation)
    spec["calculations"].insert(0, {"id": "shaft", "method": "shaft-loads", "inputs": shaft})
    return spec


AXIAL = {"more": [{"x": "300 mm", "F_x": "9 kN"}]}
TWISTED = {"more": [{"x": "100 mm", "T": "500 Nm"}, {"x": "500 mm", "T": "-500 Nm"}]}


@pytest.mark.parametrize(
    ("method", "inputs", "known", "settled"),
    [
        ("shaft-strength", NOTCH, {"bore": "54 mm"}, {"shaft_bore": "0 mm"}),
        ("shaft-strength", NOTCH, TWISTED, {"torque_mean": "shaft.torque(300 [mm])"}),
        ("shaft-strength", NOTCH | {"torque_amplitude": "50 Nm"}, TWISTED, {"torque_mean": "0 Nm"}),
        ("shaft-key", KEY | {"torque": "100 Nm"}, {"bore": "20 mm"}, {"shaft_bore": "20 mm"}),
        ("shaft-strength", NOTCH, AXIAL, {"axial_mean": "shaft.axial_force(300 [mm])"}),
        ("interference-fit", FIT, {"bore": "48 mm"}, {"shaft_bore": "shaft.bore(300 [mm])"}),
        ("interference-fit", FIT, AXIAL, {"axial_force": "0 N"}),
        ("combined-load", UNIT, AXIAL, {"axial_force": "0 N"}),
        ("polygon-shaft", BENT, {"bore": "40 mm"}, {"shaft_bore": "0 mm"}),
        ("polygon-shaft", BENT, TWISTED, {"torque": "shaft.torque(300 [mm])"}),
        ("bearing-life", BEARING | LOADED, AXIAL, {"axial_load": "shaft.axial_reaction"}),
        (
            "bearing-life",
            BEARING | {"duty": [{"share": "100 %", **LOADED}]},
            AXIAL,
            {"duty": [{"share": "100 %", "axial_load": "0 N", **LOADED}]},
        ),
    ],
)
def test_what_the_shaft_has_and_a_later_calculation_lacks_is_a_doubt(method, inputs, known, settled):
    assert "input-left-out" not in codes(after_a_shaft(method, inputs))
    forgotten = after_a_shaft(method, inputs, **known)
    assert "input-left-out" in codes(forgotten)
    assert "All checks are met" not in run("check", write(forgotten)).stdout
    assert "The report knows" in Text(rendered(forgotten))
    assert "input-left-out" not in codes(after_a_shaft(method, inputs | settled, **known))
    assert "doubt-accepted" in codes(after_a_shaft(method, inputs, **known, accept="input-left-out"))


@pytest.mark.parametrize(
    ("name", "value", "method", "inputs"),
    [
        ("shaft_bore", "30 mm", "interference-fit", FIT | {"diameter": "40 mm"}),
        ("axial_force", "15 kN", "interference-fit", FIT | {"diameter": "40 mm"}),
        ("shaft_bore", "30 mm", "polygon-shaft", POLYGON | {"torque": "100 Nm"}),
        (
            "shaft_bore",
            "30 mm",
            "shaft-loads",
            {"sections": [{"length": "700 mm", "diameter": "40 mm"}], "bearing_a": "0 mm", "bearing_b": "700 mm"}
            | {"loads": [{"x": "350 mm", "F_y": "-1.5 kN"}]},
        ),
    ],
)
def test_so_is_what_another_calculation_has_under_the_usual_name(name, value, method, inputs):
    spec = one(method, inputs=inputs)
    assert "input-left-out" not in codes(spec)
    spec["calculations"].insert(0, {"id": "a", "inputs": {name: value}, "steps": [{"name": "x", "formula": name}]})
    assert "input-left-out" in codes(spec)


@pytest.mark.parametrize("shaft_is_used", [False, True])
@pytest.mark.parametrize("bearing_is_used", [False, True])
def test_the_doubt_reaches_into_and_out_of_used_methods(shaft_is_used, bearing_is_used):
    spec = after_a_shaft("bearing-life", BEARING | {"radial_load": "4 kN", "speed": "100 rpm"}, **AXIAL)
    for index in (index for index, is_used in enumerate((shaft_is_used, bearing_is_used)) if is_used):
        direct = spec["calculations"][index]
        steps = [{"name": "u", "use": direct["method"], "with": direct["inputs"]}]
        spec["calculations"][index] = {"id": direct["id"], "steps": steps}
    said = run("check", write(spec)).stdout
    assert ("The report knows an axial force" in said, "met?" in said, "All checks" in said) == (True, True, False)


def test_an_axial_load_in_one_row_does_not_excuse_the_other():
    duty = [{"share": "70 %", **LOADED}, {"share": "30 %", "axial_load": "1 kN", **LOADED}]
    assert "input-left-out" in codes(after_a_shaft("bearing-life", BEARING | {"duty": duty}, **AXIAL))


def test_a_small_amplitude_does_not_excuse_a_mean_bending_moment():
    spec = after_a_shaft("shaft-strength", NOTCH | {"bending_mean": "1000 Nm", "bending_amplitude": "200 Nm"})
    assert "On a turning shaft" in run("check", write(spec)).stdout


def test_a_keyway_must_not_cut_through_a_hollow_shaft():
    key = KEY | {"torque": "100 Nm"}  # its keyway is 7 mm deep
    assert "cut through" in error(one("shaft-key", inputs=key | {"shaft_bore": "46 mm"}))
    assert "hollow-shaft" in codes(one("shaft-key", inputs=key | {"shaft_bore": "30 mm"}))


def test_a_shared_load_under_another_name_is_a_doubt():
    spec = after_a_shaft("shaft-strength", NOTCH) | {"inputs": {"torque": "3800 Nm"}}
    spec["calculations"].insert(0, {"method": "shaft-key", "inputs": KEY})
    assert "input-left-out" in codes(spec)


def test_a_hollow_shaft_has_no_strength_check():
    inputs = NOTCH | {"shaft_bore": "shaft.bore(300 [mm])"}
    assert "solid shafts only" in error(after_a_shaft("shaft-strength", inputs, "54 mm"))


def test_a_key_between_two_outputs_carries_the_whole_torque():
    torques = [{"x": x, "T": t} for x, t in (("100 mm", "-500 Nm"), ("300 mm", "1000 Nm"), ("680 mm", "-500 Nm"))]
    spec = after_a_shaft("shaft-key", KEY | {"torque": "shaft.torque(300 [mm])"}, more=torques)
    assert values(spec)["torque"] == 1000  # against 0.9 · 305 · (11 − 7) · (40 − 18) · 30 Nmm = 725 Nm
    assert verdicts(spec) == {"torque": False}


@pytest.mark.parametrize("function", ["torque", "axial_force", "bore", "diameter", "bending_moment", "deflection"])
def test_nothing_has_a_value_beyond_the_shaft(function):
    spec = after_a_shaft(None, {}, steps=[{"name": "x", "formula": f"shaft.{function}(700.5 [mm])"}])
    assert "no value at x = 700.5 mm" in error(spec)


def test_a_key_without_a_load_proves_nothing():
    assert "no-load" in codes(one("shaft-key", inputs=KEY | {"torque": "0 Nm"}))


def test_a_bearing_whose_catalogue_names_no_type_is_a_doubt():
    inputs = {"product": "B1", "radial_load": "3 kN", "speed": "100 rpm", "required_life": "1000 h"}
    spec = one("bearing-life", {"catalogues": ["b.csv"]}, inputs=inputs)
    write("product,dynamic_rating [kN]\nB1,50\n", "b.csv")
    assert "input-left-out" in codes(spec)
    write("product,dynamic_rating [kN],type\nB1,50,roller\n", "b.csv")
    assert "input-left-out" not in codes(spec)


PARTS = {"shaft_diameter": "60 mm", "key_length": "60 mm", "torque": "500 Nm", "shaft_yield": "900 MPa"}
PARTS |= {"key_yield": "900 MPa", "hub_blank_size": "80 mm"}


@pytest.mark.parametrize(
    ("row", "spec"),
    [
        ("42CrMo4,+QT,380", after_a_shaft("shaft-strength", NOTCH)),
        ("42CrMo4 QT,,500", one("shaft-key", inputs=PARTS | {"hub_material": "42CrMo4+QT"})),
        ("C45E,+QT,300", one("shaft-key", inputs=PARTS | {"hub_material": "C45+QT"})),
        ("C45E,vergütet,300", one("shaft-key", inputs=PARTS | {"hub_material": "C45E+QT"})),
    ],
)
def test_a_lower_strength_in_the_firms_table_is_never_passed_over_silently(row, spec):
    write(f"material,condition,yield_strength [MPa]\n{row}\n", "own.csv")
    spec = spec | {"materials": ["own.csv"]}
    assert "own-table-passed-over" in codes(spec)
    assert run("extract", rendered(spec), "-o", "again").exit_code == 0
    assert "Your own table lists" in run("check", "again/spec.yaml").stdout
    write(f"material,condition,yield_strength [MPa]\n{row.rpartition(',')[0]},950\n", "own.csv")
    assert "own-table-passed-over" not in codes(spec)


def test_a_blank_that_cannot_be_right_is_said():
    assert "size-not-listed" in codes(one("shaft-key", inputs=PARTS | {"hub_material": "E335"}))
    thin = as_json(one("shaft-key", inputs=PARTS | {"hub_material": "C45E+N", "hub_blank_size": "16 mm"}))
    assert ("thin-blank", "warning") in [(note["code"], note["level"]) for note in thin["notes"]]
    key = PARTS | {"hub_yield": "300 MPa", "key_blank_size": "5 mm"}
    assert "as thick as the part" in error(one("shaft-key", inputs=key))
    assert "as thick as the part" in error(after_a_shaft("interference-fit", FIT | {"hub_blank_size": "16 mm"}))


@pytest.mark.parametrize("modulus", ["210000 GPa", "210 MPa"])
def test_a_modulus_in_the_wrong_unit_is_refused(modulus):
    assert "out of range" in error(after_a_shaft("interference-fit", FIT | {"shaft_modulus": modulus}))


@pytest.mark.parametrize("name", built_in_methods())
def test_every_load_and_bore_that_may_be_left_out_has_a_reminder(name):
    method = built_in_method(name).method
    reminded = {own for reminder in method.reminders for own in reminder.inputs}
    forgettable = {
        own
        for own, declared in method.inputs.items()
        if isinstance(declared, NumberInput)
        and (declared.optional or own in method.defaults)
        and (own == "shaft_bore" or (declared.unit.text in ("N", "Nm") and not own.startswith(("rated", "static"))))
    }
    # An amplitude is never known elsewhere, and a bearing without a radial load is refused.
    assert forgettable - reminded <= {"torque_amplitude", "axial_amplitude", "radial_load"}


def test_a_polygon_shaft_is_reminded_of_bending_and_refuses_a_bore():
    assert "input-left-out" in codes(after_a_shaft("polygon-shaft", POLYGON | {"torque": "1 Nm"}))
    assert "input-left-out" not in codes(one("polygon-shaft", inputs=POLYGON | {"torque": "1 Nm"}))
    assert "solid shafts only" in error(after_a_shaft("polygon-shaft", BENT | {"shaft_bore": "40 mm"}))


def test_a_hub_between_two_opposite_thrusts_carries_its_whole_axial_force():
    thrusts = [{"x": "300 mm", "F_x": "10 kN"}, {"x": "500 mm", "F_x": "-5 kN"}]  # 5 kN on either side of it
    steps = [{"name": "F", "formula": "shaft.axial_force(300 [mm])", "unit": "kN"}]
    assert values(after_a_shaft(None, {}, more=thrusts, steps=steps))["F"] == 10


@pytest.mark.parametrize(
    ("method", "product"), [("clamping-set-hub", "23360-4090"), ("clamping-unit-hub", "25050.0125")]
)
def test_a_clamped_hub_does_not_take_the_shafts_blank_unnoticed(method, product):
    hub = {"product": product, "hub_material": "S355J2"}
    if "unit" in method:
        hub |= {"bore_diameter": "42 mm", "hub_pressure": "100 MPa"}
    shared = one(method, {"inputs": {"blank_size": "40 mm"}}, inputs=hub)
    assert "thin-blank" in codes(shared)
    own = one(method, {"inputs": {"blank_size": "40 mm", "hub_blank_size": "200 mm"}}, inputs=hub)
    assert "thin-blank" not in codes(own)
    assert (values(shared)["hub_yield"], values(own)["hub_yield"]) == (345, 285)  # EN 10025-2, by thickness


def test_a_hollow_shaft_from_a_thin_blank_is_said():
    shaft = {"shaft_diameter": "40 mm", "shaft_pressure": "100 MPa", "shaft_material": "S355J2", "shaft_bore": "9 mm"}
    for method in ("clamping-set-hollow-shaft", "clamping-unit-hollow-shaft"):
        assert "thin-blank" in codes(one(method, inputs=shaft | {"blank_size": "5 mm"}))
        assert "thin-blank" not in codes(one(method, inputs=shaft | {"blank_size": "40 mm"}))


ALONE = NOTCH | {"diameter": "60 mm", "bending_amplitude": "500 Nm"}
SEAT = {"shaft_diameter": "60 mm", "key_length": "40 mm", "torque": "100 Nm"}


def after(first, second, **keys):
    return {"calculations": [{"id": "first", **first}, {"id": "second", **second}], **keys}


@pytest.mark.parametrize(
    "second",
    [
        {"method": "shaft-key", "inputs": SEAT | {"yield_strength": "first.yield_strength"}},
        {"method": "shaft-key", "inputs": SEAT | {"yield_strength": "0.9*first.tensile_strength"}},
        {"steps": [{"name": "c", "check": "800 [MPa] <= first.yield_strength"}]},
    ],
)
def test_a_strength_at_the_reference_size_is_not_taken_for_the_parts_own(second):
    first = {"method": "shaft-strength", "inputs": ALONE}
    assert "other-meaning" in codes(after(first, second))
    assert "met?" in run("check", write(after(first, second))).stdout
    assert "other-meaning" not in codes(after(first, second | {"accept": "other-meaning"}))


def test_nor_is_it_shared_with_a_key_though_another_notch_may_take_it():
    typed = {"tensile_strength": "1100 MPa", "steel_group": "quenched-tempered"}
    first = {"method": "shaft-strength", "inputs": {k: v for k, v in ALONE.items() if k != "material"} | typed}
    key = {"method": "shaft-key", "inputs": SEAT}
    assert "other-meaning" in codes(after(first, key, inputs={"yield_strength": "900 MPa"}))
    assert "other-meaning" not in codes(after(first, first, inputs={"yield_strength": "900 MPa"}))
    used = {"steps": [{"name": "u", "use": "shaft-strength", "with": ALONE}]}
    key["inputs"] = SEAT | {"yield_strength": "first.u.yield_strength"}
    assert "other-meaning" in codes(after(used, key))


@pytest.mark.parametrize(
    ("method", "inputs", "name", "size"),
    [("shaft-key", KEY, "torque", "100 Nm"), ("drive-torque", {"speed": "100 rpm"}, "power", "1 kW")],
)
def test_a_dropped_sign_is_a_doubt_where_a_sign_would_count(method, inputs, name, size):
    signed = {"steps": [{"name": "c", "check": "200 [Nm] - first.torque <= 150 [Nm]"}]}
    positive, negative = ({"method": method, "inputs": inputs | {name: sign + size}} for sign in ("", "-"))
    assert "sign-dropped" in codes(after(negative, signed))
    assert "sign-dropped" not in codes(after(positive, signed))
    unsigned = {"method": "shaft-key", "inputs": KEY | {"torque": "first.torque"}}
    assert "sign-dropped" not in codes(after(negative, unsigned))


def both_ways(name, size):
    return [{"name": "Forward", name: size}, {"name": "Reverse", name: f"-{size}"}]


STEADY = NOTCH | {"diameter": "60 mm", "bending_amplitude": "100 Nm"}


@pytest.mark.parametrize(
    ("method", "inputs", "name", "size", "settled"),
    [
        ("shaft-strength", STEADY, "torque_mean", "800 Nm", {"torque_amplitude": "0 Nm"}),
        ("shaft-key", KEY, "torque", "100 Nm", {"service_factor": "2"}),
    ],
)
def test_a_load_that_reverses_between_load_cases_is_a_doubt(method, inputs, name, size, settled):
    cases = both_ways(name, size)
    assert "input-left-out" in codes(one(method, inputs=inputs, load_cases=cases))
    assert "input-left-out" not in codes(one(method, inputs=inputs | settled, load_cases=cases))
    cases[1][name] = "50 Nm"
    assert "input-left-out" not in codes(one(method, inputs=inputs, load_cases=cases))


def test_a_torque_that_reverses_on_the_shaft_is_a_doubt_at_its_notch():
    spec = after_a_shaft("shaft-strength", NOTCH | {"torque_mean": "shaft.torque(300 [mm])"}, **TWISTED)
    assert "input-left-out" not in codes(spec)
    loads = spec["calculations"][0]["inputs"]["loads"]
    back = [loads[0], loads[1] | {"T": "-500 Nm"}, loads[2] | {"T": "500 Nm"}]
    spec["calculations"][0]["load_cases"] = [{"name": "Forward"}, {"name": "Reverse", "loads": back}]
    assert "input-left-out" in codes(spec)


@pytest.mark.parametrize(("modulus", "doubted"), [("70 GPa", True), ("210 GPa", False)])
def test_a_shaft_does_not_keep_the_modulus_of_steel_beside_another(modulus, doubted):
    spec = after_a_shaft("interference-fit", FIT | {"shaft_modulus": modulus})
    assert ("modulus for the shaft" in run("check", write(spec)).output) == doubted


@pytest.mark.parametrize(("heading", "doubted"), [("Dicke max.", True), ("up_to", False)])
def test_a_size_under_the_firms_own_heading_is_a_doubt_in_the_report_and_in_its_stored_copy(heading, doubted):
    write(f"material;{heading} [mm];yield_strength [MPa]\nEXAMPLE-400;200;400\n", "steels.csv")
    inputs = {"product": "23360-4090", "hub_material": "EXAMPLE-400", "blank_size": "160 mm"}
    spec = one("clamping-set-hub", {"materials": ["steels.csv"]}, inputs=inputs)
    assert ("own-table-passed-over" in codes(spec)) == doubted
    assert run("extract", rendered(spec), "-o", "again").exit_code == 0
    assert ("Your table has a length" in run("check", "again/spec.yaml").output) == doubted


@pytest.mark.parametrize(("name", "size"), [("speed", "100 rpm"), ("power", "6 kW")])
def test_so_is_a_drive_that_reverses_although_its_torque_has_no_sign(name, size):
    spec = one("shaft-strength", {"load_cases": both_ways(name, size)}, inputs=STEADY | {"torque_mean": "motor.torque"})
    others = {key: value for key, value in {"speed": "100 rpm", "power": "6 kW"}.items() if key != name}
    spec["calculations"].insert(0, {"id": "motor", "method": "drive-torque", "inputs": others})
    assert "input-left-out" in codes(spec)


def test_two_loads_at_one_place_do_not_cancel_for_the_hub_of_either():
    more = [{"x": "0 mm", "T": "-200 Nm"}, {"x": "300 mm", "T": "500 Nm", "F_x": "-3 kN"}]
    more += [{"x": "300 mm", "T": "-300 Nm", "F_x": "2 kN"}]
    taken = {"torque": "shaft.torque(300 [mm])", "axial_force": "shaft.axial_force(300 [mm])"}
    found = values(after_a_shaft("combined-load", UNIT | taken, more=more))
    assert (found["torque"], found["axial_force"]) == (500, 3000)


@pytest.mark.parametrize(("factor", "doubted"), [("1.3", True), ("1", False)])
def test_a_short_hubs_factor_is_asked_for_at_the_hollow_shaft(factor, doubted):
    inputs = {"shaft_yield": "500 MPa", "shaft_bore": "12 mm"}
    spec = one("clamping-unit-hollow-shaft", {"inputs": {"product": "25050.0025"}}, inputs=inputs)
    hub = {"hub_yield": "400 MPa", "length_factor": factor}
    spec["calculations"].insert(0, {"method": "clamping-unit-hub", "inputs": hub})
    assert ("input-left-out" in codes(spec)) == doubted


def test_at_bearing_a_the_axial_force_is_at_least_what_that_bearing_takes():
    more = [{"x": "0 mm", "F_x": "2 kN"}, {"x": "300 mm", "F_x": "2 kN"}]
    spec = after_a_shaft("bearing-life", BEARING | LOADED | {"axial_load": "shaft.axial_force(100 [mm])"}, more=more)
    spec["calculations"][0]["inputs"]["bearing_a"] = "100 mm"
    assert values(spec)["axial_load"] == 4000


@pytest.mark.parametrize(("torque", "doubted"), [({}, True), ({"torque": "motor.torque"}, False)])
def test_a_polygon_shaft_asks_for_the_torque_that_the_motor_gives(torque, doubted):
    profile = {"outer_diameter": "25 mm", "inner_diameter": "21 mm", "allowed_shear_stress": "150 MPa"}
    spec = one("polygon-shaft", inputs=profile | {"bending_moment": "20 Nm"} | torque)
    motor = {"id": "motor", "method": "drive-torque", "inputs": {"power": "30 kW", "speed": "1000 rpm"}}
    spec["calculations"].insert(0, motor)
    assert ("input-left-out" in codes(spec)) == doubted


def hub_of_an_own_steel(columns, cells):
    write(f"material;{columns}\nS355J2;{cells}\n", "steels.csv")
    inputs = {"product": "23360-4090", "hub_material": "S355J2", "hub_diameter": "175 mm", "blank_size": "180 mm"}
    return one("clamping-set-hub", {"materials": ["steels.csv"]}, inputs=inputs)


@pytest.mark.parametrize(
    ("columns", "cells", "doubted"),
    [
        ("Re [MPa];modulus [GPa]", "150;210", True),
        ("yeild_strength in MPa", "150", True),
        ("hub_yield", "150 N/mm²", True),
        ("Rm [MPa];price", "490;2", False),
        ("yield_strength [MPa];fatigue [MPa]", "280;150", False),
    ],
)
def test_a_lower_strength_under_a_heading_of_the_firms_own_is_a_doubt(columns, cells, doubted):
    spec = hub_of_an_own_steel(columns, cells)
    assert ("own-table-passed-over" in codes(spec)) == doubted
    assert run("verify", rendered(spec)).exit_code == 0


def test_a_material_tables_heading_may_end_in_its_unit():
    assert values(hub_of_an_own_steel("up_to in mm;yield_strength in MPa", "200;150"))["hub_yield"] == 150


@pytest.mark.parametrize(("modulus", "doubted"), [(70, True), (81, False)])
def test_a_shear_modulus_is_no_lower_modulus(modulus, doubted):
    write(f"material;yield_strength [MPa];other [GPa]\nS355J2;295;{modulus}\n", "steels.csv")
    inputs = {"steel": {"value": "S355J2", "material": "true", "gives": {"E": "modulus"}}, "E": {"unit": "GPa"}}
    spec = one(None, {"materials": ["steels.csv"]}, inputs=inputs, steps=[{"check": "E > 0"}])
    assert ("own-table-passed-over" in codes(spec)) == doubted


def test_a_load_that_another_case_of_the_calculation_enters_was_not_overlooked():
    inputs = {"diameter": "40 mm", "length": "48 mm", "hub_diameter": "90 mm", "fit": "H7/s6", "friction": 0.14}
    inputs |= {"hub_roughness": "6.3 um", "shaft_roughness": "4 um", "torque": "125 Nm", "slip_safety": 1.8}
    inputs |= {"hub_material": "S355J2", "shaft_material": "C45E+N", "yield_safety": 1.1}
    spec = one("interference-fit", inputs=inputs, load_cases=[{"name": "A"}, {"name": "B", "axial_force": "2 kN"}])
    assert "input-left-out" not in codes(spec)
    spec["calculations"].insert(0, {"inputs": {"axial_force": "9 kN"}, "steps": [{"check": "axial_force > 0"}]})
    assert "input-left-out" in codes(spec)
