"""A value that the spec holds and that does not count: a warning, and a doubt if the design would fail with it."""

import pytest

from tests.specs import as_json, codes, one, own, rendered, run, write

HUB = {"bore_diameter": "90 mm", "hub_pressure": "139 MPa", "hub_diameter": "175 mm"}
LIMIT = {"check": "F <= 40 [kN]"}
BAR = {"inputs": {"F": {"unit": "kN", "value": "1 kN"}}, "steps": [{"name": "G", "formula": "2*F"}, LIMIT]}


def hub(inputs, top=None, **more):
    """K = √((R + 139)/(R − 139)), so the hub needs 90 mm · K: 162 mm at 260 MPa, and 340 mm at 160 MPa."""
    return one("clamping-set-hub", top, inputs=HUB | inputs, **more)


def cases(**values):
    return [{"name": "Run"}, {"name": "Jam", **values}]


def after(first, spec):
    spec["calculations"].insert(0, {"id": "first", **first})
    return spec


def strength_in_a_report_case(fails):
    return hub({"hub_material": "GGG40"}, {"load_cases": cases(hub_yield="160 MPa" if fails else "260 MPa")})


def shared_strength(fails):
    return hub({"hub_material": "GGG40"}, {"inputs": {"hub_yield": "160 MPa" if fails else "260 MPa"}})


def material_in_an_own_case(fails):
    return hub({"hub_yield": "160 MPa" if fails else "260 MPa"}, load_cases=[{"name": "A", "hub_material": "GGG40"}])


def material_in_a_report_case(fails):
    return hub({"hub_yield": "250 MPa"}, {"load_cases": cases(hub_material="GG20" if fails else "GGG60")})


def shared_rating(fails):
    """The catalogue gives 397 Nm."""
    inputs = {"product": "25050.0125", "safety_factor": "1", "torque": "450 Nm" if fails else "300 Nm"}
    return one("combined-load", {"inputs": {"rated_torque": "500 Nm"}}, inputs=inputs)


def own_rating_under_a_shared_product(fails):
    inputs = {"rated_torque": "500 Nm", "safety_factor": "1", "torque": "450 Nm" if fails else "300 Nm"}
    return one("combined-load", {"inputs": {"product": "25050.0125"}}, inputs=inputs)


def load(fails):
    return "50 kN" if fails else "35 kN"


def beside_a_taker(spec):
    return after({"steps": [{"check": "F <= 99 [kN]"}]}, spec)


def own_input(fails):
    top = {"inputs": {"F": "10 kN"}, "load_cases": cases(F=load(fails))}
    return beside_a_taker(own({"F": "30 kN"}, LIMIT, top=top))


def own_step(fails):
    top = {"inputs": {"F": "10 kN"}, "load_cases": cases(F=load(fails))}
    return beside_a_taker(own({"m": "3 kN"}, "F = 10*m", LIMIT, top=top))


def own_case_over_an_earlier_ones(fails):
    first = {"inputs": {"F": "10 kN"}, "load_cases": cases(F=load(fails)), "steps": [{"check": "F <= 99 [kN]"}]}
    return after(first, own({"F": "first.F"}, LIMIT, load_cases=cases(F="20 kN")))


def own_value_beside_an_earlier_ones_cases(fails):
    first = {"inputs": {"F": "10 kN"}, "load_cases": cases(F=load(fails)), "steps": [{"name": "G", "formula": "2*F"}]}
    return after(first, own({"F": "10 kN", "G": "first.G"}, LIMIT, {"check": "G <= 999 [kN]"}))


def unused_in_a_case(fails):
    return own({"F": "30 kN", "F_max": "30 kN"}, LIMIT, load_cases=cases(F_max=load(fails)))


def not_passed(fails):
    write(BAR, "bar.yaml")
    return own({"F": load(fails)}, {"name": "bar", "use": "./bar.yaml"})


def shared_and_not_passed(fails):
    write(BAR, "bar.yaml")
    return beside_a_taker(own({}, {"name": "bar", "use": "./bar.yaml"}, top={"inputs": {"F": load(fails)}}))


def strength_in_a_catalogue(fails):
    write(f"product;hub_yield [MPa]\nP1;{160 if fails else 260}\n", "c.csv")
    return hub({"product": "P1", "hub_material": "GGG40"}, {"catalogues": ["c.csv"]})


def own_case_over_the_reports(fails):
    top = {"inputs": {"F": "10 kN"}, "load_cases": cases(F=load(fails))}
    return own({}, LIMIT, top=top, load_cases=cases(F="20 kN"))


def typed_in_place_of_an_input(fails):
    write(BAR, "bar.yaml")
    return own({"F": load(fails)}, {"name": "bar", "use": "./bar.yaml", "with": {"F": "2*5 [kN]"}})


def text_in_place_of_a_load_cases(fails):
    """Against a shoulder, 60 % of 397 Nm count."""
    passed = {"product": "25050.0125", "torque": "300 Nm" if fails else "200 Nm", "safety_factor": "1"}
    step = {"name": "j", "use": "combined-load", "with": passed | {"mounting": "free"}}
    return own({"mounting": "free"}, step, load_cases=cases(mounting="against-shoulder"))


def rows_in_place_of_a_load_cases(fails):
    write({"inputs": {"r": {"columns": {"F": {"unit": "kN"}}}}, "steps": [{"check": "r.F <= 40 [kN]"}]}, "bar.yaml")
    step = {"name": "bar", "use": "./bar.yaml", "with": {"r": [{"F": "35 kN"}]}}
    return own({"r": [{"F": "35 kN"}]}, step, load_cases=cases(r=[{"F": load(fails)}]))


def material_in_place_of_a_load_cases(fails):
    step = {"name": "j", "use": "clamping-set-hub", "with": HUB | {"hub_material": "GGG40"}}
    return own({"hub_material": "GGG40"}, step, load_cases=cases(hub_material="GG20" if fails else "GGG40"))


def near_word(fails):
    return own({"kind": "dynamik", "F": load(fails)}, {"check": "F > 0"}, LIMIT | {"when": 'kind = "dynamic"'})


def near_word_in_rows(fails):
    rows = [{"kind": "dead", "G": "1 kN"}, {"kind": "Dead load", "G": load(fails)}]
    return own({"r": rows}, 'F = sum(r.G where r.kind = "dead")', LIMIT)


def near_word_in_a_used_method(fails):
    steps = [{"check": "F > 0"}, LIMIT | {"when": 'kind = "dynamic"'}]
    write({"inputs": {"F": {"unit": "kN"}, "kind": "static"}, "steps": steps}, "bar.yaml")
    return own({}, {"name": "bar", "use": "./bar.yaml", "with": {"F": load(fails), "kind": "dynamik"}})


KINDS = [
    (strength_in_a_report_case, "material-counts"),
    (shared_strength, "material-counts"),
    (material_in_an_own_case, "material-counts"),
    (material_in_a_report_case, "strength-entered"),
    (shared_rating, "differs-from-product"),
    (own_rating_under_a_shared_product, "differs-from-product"),
    (own_input, "load-cases-passed-over"),
    (own_step, "load-cases-passed-over"),
    (own_case_over_an_earlier_ones, "load-cases-passed-over"),
    (own_value_beside_an_earlier_ones_cases, "load-cases-passed-over"),
    (unused_in_a_case, "unused-in-load-case"),
    (not_passed, "not-passed"),
    (shared_and_not_passed, "not-passed"),
    (strength_in_a_catalogue, "material-counts"),
    (own_case_over_the_reports, "load-cases-passed-over"),
    (typed_in_place_of_an_input, "not-passed"),
    (text_in_place_of_a_load_cases, "not-passed"),
    (rows_in_place_of_a_load_cases, "not-passed"),
    (material_in_place_of_a_load_cases, "not-passed"),
    (near_word, "similar-word"),
    (near_word_in_rows, "similar-word"),
    (near_word_in_a_used_method, "similar-word"),
]


@pytest.mark.parametrize(("spec", "warning"), KINDS)
def test_it_is_a_doubt_if_a_check_would_fail_with_it(spec, warning):
    found = spec(True)
    assert codes(found).count("value-passed-over") == 1
    assert warning in codes(found)
    done = run("check", write(found), "--strict")
    assert (done.exit_code, "All checks are met" in done.stdout) == (1, False)
    assert "met?" in done.stdout or spec is near_word  # whose check is left out
    found["calculations"][-1]["accept"] = "value-passed-over"
    assert run("check", write(found), "--strict").exit_code == 0


@pytest.mark.parametrize(("spec", "warning"), KINDS)
def test_it_is_only_a_warning_if_the_design_holds_either_way(spec, warning):
    assert warning in codes(spec(False))
    assert run("check", write(spec(False)), "--strict").exit_code == 0


def test_a_strength_beside_its_material_is_meant():
    notes = as_json(hub({"hub_material": "GG20", "hub_yield": "250 MPa"}))["notes"]
    assert [(note["code"], note["level"]) for note in notes] == [("strength-entered", "warning")]


def test_it_is_a_doubt_if_a_value_that_is_used_further_on_would_change():
    write(BAR, "bar.yaml")
    spec = own({"F": "35 kN"}, {"name": "bar", "use": "./bar.yaml"}, {"check": "bar.G <= 50 [kN]"})
    assert "value-passed-over" in codes(spec)


def test_it_is_a_doubt_if_another_row_would_be_selected():
    spec = own_input(False)
    spec["calculations"][-1] |= {
        "tables": {"bolt": {"rows": [["size", "R [kN]"], ["M10", 32], ["M12", 47]]}},
        "steps": [{"name": "taken", "select": "bolt", "where": "bolt.R >= F"}],
    }
    assert "value-passed-over" in codes(spec)


@pytest.mark.parametrize(("second", "is_doubted"), [({"F": "2 kN"}, False), ({}, True)])
def test_a_second_use_may_have_a_value_of_its_own(second, is_doubted):
    write({"inputs": {"F": {"value": "1 kN"}, "R": {"unit": "kN"}}, "steps": [{"check": "F <= R"}]}, "bar.yaml")
    tie = {"name": "tie", "use": "./bar.yaml", "with": {"F": "F", "R": "60 kN"}}
    hanger = {"name": "hanger", "use": "./bar.yaml", "with": second | {"R": "5 kN"}}
    assert ("value-passed-over" in codes(own({}, tie, hanger, top={"inputs": {"F": "50 kN"}}))) == is_doubted


def shared_under(fails, own_steps):
    """600 Nm against the unit's 397 Nm, or 300 Nm."""
    top = {"inputs": {"torque": "300 Nm" if fails else "150 Nm"}}
    if own_steps:
        return own({"torque": "100 Nm"}, {"check": "2*torque <= 397 [Nm]"}, top=top)
    return one("combined-load", top, inputs={"product": "25050.0125", "torque": "100 Nm", "safety_factor": 2})


@pytest.mark.parametrize("own_steps", [False, True])
def test_a_shared_input_that_every_calculation_sets_itself_is_tried(own_steps):
    spec = shared_under(True, own_steps)
    assert "value-passed-over" in codes(spec)
    assert "value-passed-over" not in codes(shared_under(False, own_steps))
    spec["calculations"].insert(0, {"steps": [{"check": "torque <= 1 [kNm]"}]})
    assert "value-passed-over" not in codes(spec)


def test_a_shared_material_or_product_that_counts_nowhere_is_a_doubt_also_in_the_extracted_spec():
    write("product;bore_diameter [mm];hub_pressure [MPa]\nA;90;139\nB;90;150\nC;90;160\n", "sets.csv")
    inputs = {"product": "A", "hub_material": "GGG40", "hub_diameter": "175 mm"}
    for shared in ({"hub_material": "GG20"}, {"product": "B"}):
        spec = one("clamping-set-hub", {"inputs": shared, "catalogues": ["sets.csv"]}, inputs=inputs)
        assert "value-passed-over" in codes(spec)
        assert run("extract", rendered(spec), "-o", folder := next(iter(shared))).exit_code == 0
        assert "does not count here" in run("check", f"{folder}/spec.yaml").stdout


def test_a_shared_value_of_another_kind_is_no_fault():
    assert codes(own({"a": "5 kN"}, {"check": "a <= 9 [kN]"}, top={"inputs": {"a": "20 mm"}})) == []


def test_a_product_that_every_load_case_replaces_is_stored_with_the_report():
    write("product;bore_diameter [mm];hub_pressure [MPa]\nA;90;139\nB;90;150\n", "sets.csv")
    inputs, listed = {"product": "B", "hub_yield": "250 MPa"}, [{"name": "Run", "product": "A"}]
    spec = one("clamping-set-hub", {"catalogues": ["sets.csv"]}, inputs=inputs, load_cases=listed)
    assert run("extract", rendered(spec), "-o", "out").exit_code == 0
    assert run("check", "out/spec.yaml").stdout == run("check", "spec.yaml").stdout != ""
