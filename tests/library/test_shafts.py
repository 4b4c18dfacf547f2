import math
import random
from itertools import accumulate, pairwise

import numpy
import pytest
from Pynite import FEModel3D

from tests.library.designs import DESIGNS, bearing_life, plain, shaft_loads, shaft_strength
from tests.pages import Text, layout_faults
from tests.specs import SAMPLES, as_json, codes, error, one, rendered, results, values, verdicts


def finite_elements(inputs):
    """In N and mm. Each member comes with its two ends and its diameter."""
    sections = [{key: plain(text) for key, text in row.items()} for row in inputs["sections"]]
    loads = [{key: plain(text) for key, text in row.items()} for row in inputs["loads"]]
    a, b = plain(inputs["bearing_a"]), plain(inputs["bearing_b"])
    ends, model, members = list(accumulate(row["length"] for row in sections)), FEModel3D(), []
    places = sorted({0.0, a, b, *ends, *(row["x"] for row in loads)})
    model.add_material("steel", 210000, 80000, 0.3, 0)
    for x in places:
        model.add_node(str(x), x, 0, 0)
    for start, end in pairwise(places):
        row = next(row for row, last in zip(sections, ends, strict=True) if end <= last)
        inertia = math.pi * (row["diameter"] ** 4 - row["bore"] ** 4) / 64
        section = model.add_section(f"to {end}", 1000, inertia, inertia, 2 * inertia)
        name = model.add_member(f"to {end}", str(start), str(end), "steel", section)
        members.append((start, end, row["diameter"], model.members[name]))
    model.def_support(str(a), True, True, True, True)
    model.def_support(str(b), False, True, True)
    directions = {"F_x": "FX", "F_y": "FY", "F_z": "FZ", "T": "MX", "M_y": "MY", "M_z": "MZ"}
    for row, key in ((row, key) for row in loads for key in directions if key in row):
        model.add_node_load(str(row["x"]), directions[key], row[key] * (1 if key[0] == "F" else 1000))
    model.analyze_linear(check_stability=False)
    return model.nodes[str(a)], model.nodes[str(b)], members


def moment(member, x):
    return math.hypot(member.moment("My", x), member.moment("Mz", x)) / 1000


def deflection(member, x):
    return math.hypot(member.deflection("dy", x), member.deflection("dz", x))


@pytest.mark.parametrize("seed", range(16))
def test_the_shaft_agrees_with_finite_elements(seed):
    chance = random.Random(seed)
    inputs = shaft_loads(chance)
    a, b, members = finite_elements(inputs)
    wanted = {"axial_reaction": abs(a.RxnFX["Combo 1"])}
    for name, node in (("a", a), ("b", b)):
        wanted[f"reaction_{name}"] = math.hypot(node.RxnFY["Combo 1"], node.RxnFZ["Combo 1"])
        wanted[f"slope_{name}"] = 1000 * math.hypot(node.RY["Combo 1"], node.RZ["Combo 1"])
    along = [(member, x) for start, end, _d, member in members for x in numpy.linspace(0, end - start, 200)]
    wanted["max_bending_moment"] = max(moment(*at) for at in along)
    wanted["max_deflection"] = max(deflection(*at) for at in along)
    steps = []
    for index, x in enumerate([chance.choice(members)[0], members[-1][1], round(chance.uniform(0, members[-1][1]))]):
        sides = [(member, x - start, d) for start, end, d, member in members if start <= x <= end]
        here = {k: [plain(load.get(k, "0")) for load in inputs["loads"] if plain(load["x"]) == x] for k in ("T", "F_x")}
        applied = {key: (abs(sum(own)) + sum(map(abs, own))) / 2 for key, own in here.items()}  # the larger direction
        held = abs(sum(plain(load.get("F_x", "0")) for load in inputs["loads"])) * (x == plain(inputs["bearing_a"]))
        at = {
            "bending_moment": max(moment(member, s) for member, s, _d in sides),
            "torque": max(applied["T"], *(abs(member.torque(s)) / 1000 for member, s, _d in sides)),
            "axial_force": max(applied["F_x"], held, *(abs(member.axial(s)) for member, s, _d in sides)),
            "deflection": max(deflection(member, s) for member, s, _d in sides),
            "diameter": min(d for _member, _s, d in sides),
        }
        steps += [{"name": f"{name}_{index}", "formula": f"c.{name}({x} [mm])"} for name in at]
        wanted |= {f"{name}_{index}": value for name, value in at.items()}
    spec = one("shaft-loads", inputs=inputs)
    spec["calculations"].append({"id": "at", "steps": steps})
    found = {name: value.value for c in results(spec).calculations for name, value in c.values.items()}
    assert {name: found[name] for name in wanted} == pytest.approx(wanted, rel=3e-5, abs=1e-4)


SHAFT = {"sections": [{"length": "100 mm", "diameter": "30 mm"}, {"length": "300 mm", "diameter": "40 mm"}]}
SHAFT |= {"bearing_a": "0 mm", "bearing_b": "400 mm", "loads": [{"x": "200 mm", "F_y": "-4 kN"}]}


def after_the_shaft(formula):
    spec = one("shaft-loads", inputs=SHAFT)
    spec["calculations"].append({"id": "at", "steps": [{"name": "y", "formula": formula}]})
    return spec


def test_the_largest_stress_along_the_shaft_is_found_at_its_step():
    spec = after_the_shaft("maximum(32*c.bending_moment(x)/(pi*c.diameter(x)^3), x, 0, 400 [mm])/1 [MPa]")
    assert values(spec)["y"] == pytest.approx(32 * 2000 * 100 / (math.pi * 30**3))


@pytest.mark.parametrize("formula", ["c.bending_moment(401 [mm])", "integral(c.diameter(x), x, 0, 500 [mm])"])
def test_a_place_beyond_the_shaft_has_no_value(formula):
    assert "no value at x = " in error(after_the_shaft(formula))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"loads": [{"x": "200 mm", "T": "100 Nm"}, {"x": "300 mm", "T": "100 Nm"}]}, "add up to zero"),
        ({"loads": [{"x": "401 mm", "F_y": "1 kN"}]}, "beyond the shaft"),
        ({"bearing_b": "401 mm"}, "beyond the shaft"),
        ({"bearing_b": "0 mm"}, "one place"),
        ({"sections": [{"length": "400 mm", "diameter": "30 mm", "bore": "30 mm"}]}, "bore must be smaller"),
    ],
)
def test_a_shaft_that_cannot_be_is_refused(change, said):
    assert said in error(one("shaft-loads", inputs=SHAFT | change))


# For the tensile and the yield strength: the slope, where it begins and ends, and the factor after that.
SIZES = {
    "structural": ((0.23, 100, 300, 0.89), (0.26, 32, 300, 0.75)),
    "nitriding": ((0.23, 100, 300, 0.89),) * 2,
    "quenched-tempered": ((0.26, 16, 300, 0.67), (0.34, 16, 300, 0.57)),
    "case-hardening-CrNiMo": ((0.26, 16, 300, 0.67),) * 2,
    "case-hardening": ((0.41, 16, 150, 0.6),) * 2,
}
FORMS = {
    "shoulder": ((0.62, 3.5, 0, 0, 2.3), (0.62, 5.8, 0.2, 3, 2.3), (3.4, 19, 1, 2, 1.15)),
    "groove": ((0.22, 1.37, 0, 0, 2), (0.2, 2.75, 0, 0, 2), (0.7, 10.3, 0, 0, 1)),
}
lg = math.log10


def notch_factors(notch, kind, given, tensile, elastic):
    """α and β, for tension (0), bending (1) or torsion (2)."""
    d, large, r = given["diameter"], given["large_diameter"], given["radius"]
    t, x = (large - d) / 2, 2 * r / d
    if notch in FORMS:
        a, b, c, z, g = FORMS[notch][kind]
        alpha = 1 + (a * r / t + 2 * b * r / d * (1 + x) ** 2 + c * (r / t) ** z * d / large) ** -0.5
        gradient = g / r * (1 + (0 if kind == 2 or d / large <= 0.67 else 1 / (4 * math.sqrt(t / r) + 2)))
    elif notch == "cross-hole":
        alpha = (3 - x, 3 + 1.4 * x - 2.8 * x**0.5, 2.023 - 1.125 * x**0.5)[kind]
        gradient = (2.3 / r, 2.3 / r + 2 / d, 1.15 / r + 2 / d)[kind]
    else:
        if notch == "ring-groove":
            root = math.sqrt(t / (r + (2.9, 2.9, 1)[kind] * 10 ** -(0.514 + 0.00152 * elastic)))
            beta = (min(1.143 + 1.053 * root, 4), min(1.026 + 0.972 * root, 4), min(1.48 + 0.45 * root, 2.5))[kind]
            beta *= 1.08 * (given["groove_width"] / t) ** -0.2 if given["groove_width"] < 1.4 * t else 1
        else:
            beta = 3 * (tensile / 1000) ** 0.38 if notch == "keyway" else 2.7 * (tensile / 1000) ** 0.43
            beta = beta if kind < 2 else 0.56 * beta + 0.1 if notch == "keyway" else 0.65 * beta
        sample, part = (
            1 - 0.2 * lg(beta) * lg(size / 7.5) / lg(20)
            for size in (30 if notch == "ring-groove" else 40, numpy.clip(d, 7.5, 150))
        )
        return (beta * sample / part,) * 2
    return alpha, alpha / min(1 + gradient**0.5 * 10 ** -(0.33 + elastic / 712), alpha)


def safeties(inputs):
    """The method's steps, written a second time as plain arithmetic."""
    notch, given = inputs["notch"], {key: plain(text) for key, text in inputs.items() if text[0].isdigit()}
    d, blank, hole = given["diameter"], given["blank_size"], given["radius"] * (notch == "cross-hole")
    tensile, elastic = (
        given[name] * (beyond if blank >= last else 1 - slope * lg(max(blank / first, 1)))
        for name, (slope, first, last, beyond) in zip(
            ("tensile_strength", "yield_strength"), SIZES[inputs["steel_group"]], strict=True
        )
    )
    moduli = [(math.pi * d**3 / n - hole * d**2 / 3) / 1000 for n in (32, 16)]
    sections = dict(zip(("axial", "bending", "torque"), (math.pi * d**2 / 4 - 2 * hole * d, *moduli), strict=True))
    means, swings = ([given.get(f"{n}_{part}", 0) / w for n, w in sections.items()] for part in ("mean", "amplitude"))
    fatigue, peak = [], []
    for kind, swing in enumerate(swings):
        alpha, beta = notch_factors(notch, kind, given, tensile, elastic)
        own, sample = (1 - 0.22 * lg(rz) * (lg(tensile / 20) - 1) for rz in (given["roughness"], 20))
        own, sample = (0.575 * own + 0.425, 0.575 * sample + 0.425) if kind == 2 else (own, sample)
        surface = {"keyway": 1, "press-fit": 1, "ring-groove": own / sample}.get(notch, own)
        size = 1 - 0.2 * lg(numpy.clip(d, 7.5, 150) / 7.5) / lg(20) * bool(kind)
        limit = (0.4, 0.5, 0.3)[kind] * tensile / (beta / size + 1 / surface - 1)
        rise = 1 + 0.05 * sum(alpha > end for end in (1.5, 2, 3)) * (kind < 2 and notch in (*FORMS, "ring-groove"))
        flow, psi = (1, 1.2, 1.2 / 3**0.5)[kind] * rise * elastic, limit / (2 * tensile - limit)
        mean = math.hypot(means[0] + means[1], 3**0.5 * means[2]) / (3**0.5 if kind == 2 else 1)
        if inputs["overload_case"] == "2":
            fatigue.append(max((swing + psi * mean) / limit, (swing + mean) / flow) if swing else 0)
        else:
            allowed = min(limit - psi * mean, flow - mean)
            fatigue.append(swing and (swing / allowed if allowed > 0 else math.inf))
        peak.append(given["peak_factor"] * (means[kind] + swing) / flow)
    return [1 / math.hypot(used[0] + used[1], used[2]) if any(used) else None for used in (fatigue, peak)]


@pytest.mark.parametrize("seed", range(3))
def test_the_safeties_of_every_notch_agree_with_plain_arithmetic(seed):
    chance = random.Random(seed)
    for _round in range(40):
        inputs = shaft_strength(chance, chance.choice([1, 1, 6]))
        found = values(one("shaft-strength", inputs=inputs))
        assert [found.get("fatigue_safety"), found["yield_safety"]] == pytest.approx(safeties(inputs)), inputs


NOTCH = {"material": "S355J2", "blank_size": "50 mm", "notch": "shoulder", "diameter": "40 mm", "radius": "2 mm"}
NOTCH |= {"large_diameter": "50 mm", "roughness": "10 um", "peak_factor": "1", "overload_case": "1"}


def test_a_mean_stress_that_leaves_no_amplitude_fails():
    spec = one("shaft-strength", inputs=NOTCH | {"bending_amplitude": "1 Nm", "torque_mean": "4000 Nm"})
    assert (values(spec)["fatigue_safety"], verdicts(spec)["fatigue"]) == (0, False)


@pytest.mark.parametrize(
    ("loads", "code", "verdict"),
    [
        ({}, "no-load", "incomplete"),
        ({"bending_mean": "100 Nm"}, "no-amplitude", "pass"),
        ({"bending_mean": "100 Nm", "torque_amplitude": "9 Nm"}, "steady-bending", "pass"),
    ],
)
def test_a_missing_amplitude_is_never_passed_over_in_silence(loads, code, verdict):
    found = as_json(one("shaft-strength", inputs=NOTCH | loads))
    assert ([(n["code"], n["level"]) for n in found["notes"]], found["verdict"]) == ([(code, "warning")], verdict)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"axial_mean": "-1 kN"}, "compressive"),
        ({"radius": "0.1 mm"}, "≥ 0.03"),
        ({"large_diameter": "40.5 mm"}, "≤ 0.98"),
        ({"notch": "groove", "radius": "0.16 mm"}, "≤ 6"),
        ({"notch": "cross-hole", "radius": "7 mm"}, "≤ 0.3"),
        ({"notch": "ring-groove"}, "groove_width"),
        ({"blank_size": "30 mm"}, "at least as thick"),
        ({"material": "C45E+N"}, "only for C45E+QT"),
        ({"material": "EN-GJS-400-15"}, "no tensile_strength"),
    ],
)
def test_a_notch_outside_the_formulas_range_is_refused(change, said):
    assert said in error(one("shaft-strength", inputs=NOTCH | {"bending_amplitude": "100 Nm"} | change))


THRUSTS = [0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89]
LIMITS, FACTORS = (
    [0.19, 0.22, 0.26, 0.28, 0.3, 0.34, 0.38, 0.42, 0.44],
    [2.3, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1],
)


def test_the_life_under_a_duty_cycle_is_where_the_damage_adds_up_to_one():
    chance = random.Random(281)
    for _round in range(40):
        inputs = bearing_life(chance)
        rating, static, f0 = (plain(inputs[name]) for name in ("dynamic_rating", "static_rating", "f0"))
        damage, worst = 0, 0
        for row in inputs.get("duty", [inputs]):
            radial, axial = plain(row["radial_load"]), abs(plain(row.get("axial_load", "0")))
            e, y = (numpy.interp(f0 * axial / static, THRUSTS, column) for column in (LIMITS, FACTORS))
            load = radial if axial <= e * radial else 0.56 * radial + y * axial
            turns = 1e6 * (rating / load) ** (10 / 3 if inputs["type"] == "roller" else 3)
            damage += plain(row.get("share", "100")) / 100 * 60 * plain(row["speed"]) / turns
            worst = max(worst, radial, 0.6 * radial + 0.5 * axial)
        found = values(one("bearing-life", inputs=inputs))
        assert (found["life"], found["static_safety"]) == pytest.approx((1 / damage, static / worst))


BEARING = {"dynamic_rating": "32 kN", "radial_load": "3 kN", "speed": "1000 rpm"}
STEP = {"share": "50 %", "radial_load": "3 kN", "speed": "100 rpm"}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"axial_load": "1 kN"}, "needs the maker's"),
        ({"axial_load": "1 kN", "type": "roller"}, "radial load only"),
        ({"axial_load": "10 kN", "static_rating": "19 kN", "f0": "14"}, "beyond the table"),
        ({"duty": [STEP, STEP]}, "either"),
        ({"duty": [STEP], "radial_load": ""}, "100 %"),
        ({"duty": [STEP, STEP | {"axial_load": "1 kN"}], "radial_load": ""}, "needs the maker's"),
        ({"reliability": "80 %"}, "out of range"),
    ],
)
def test_a_bearing_load_that_would_be_left_out_is_refused(change, said):
    assert said in error(one("bearing-life", inputs=BEARING | change))


def test_a_reliability_between_two_rows_takes_the_higher_one():
    lives = [
        values(one("bearing-life", inputs=BEARING | {"reliability": share}))["life"] for share in ("90 %", "96.5 %")
    ]
    assert lives[1] / lives[0] == pytest.approx(0.47)


KEY = {"shaft_diameter": "32 mm", "key_length": "auto", "torque": "250 Nm"}


def test_a_key_gets_the_shortest_length_that_its_weakest_part_allows():
    # 0.9 · 305 · 3 · 16 = 13.18 Nm for each mm, so 19 mm must bear: 29 mm with round ends.
    parts = {"shaft_yield": "650 MPa", "hub_yield": "305 MPa", "key_yield": "430 MPa"}
    for form, length in (("A", 32), ("B", 20)):
        assert values(one("shaft-key", inputs=KEY | parts | {"key_form": form}))["key_length"] == length
    assert "for each of shaft, hub and key" in error(one("shaft-key", inputs=KEY | parts | {"hub_yield": ""}))
    assert "has less" in error(one("shaft-key", inputs=KEY | {"yield_strength": "400 MPa", "hub_material": "GG25"}))


def test_two_keys_carry_one_and_a_half_times_as_much_and_an_odd_length_gets_a_note():
    inputs = KEY | {"yield_strength": "300 MPa", "key_length": "40 mm"}
    one_key, two = (values(one("shaft-key", inputs=inputs | {"keys": keys}))["allowed_torque"] for keys in "12")
    assert two / one_key == pytest.approx(1.5)
    noted = [codes(one("shaft-key", inputs=inputs | {"key_length": f"{n} mm"})) for n in (18, 20, 100, 110)]
    assert noted == [["unusual-key-length"], [], [], ["unusual-key-length"]]


@pytest.mark.parametrize("method", [name for name in DESIGNS if name != "iso-fit"])
def test_more_load_never_gives_more_safety(method):
    for seed in range(4 if method == "shaft-loads" else 25):
        less, more = (results(one(method, inputs=DESIGNS[method](random.Random(seed), load))).checks for load in (1, 2))
        assert [check.name for check in less] == [check.name for check in more] != []
        assert all(b.margin <= a.margin for a, b in zip(less, more, strict=True)), seed
        assert any(b.margin < a.margin for a, b in zip(less, more, strict=True)), seed


def test_the_drive_shaft_is_short_passes_without_a_warning_and_has_sound_pages():
    path = SAMPLES / "drive-shaft.yaml"
    pdf = rendered(path, "de")
    text = Text(pdf)
    assert len(path.read_text("utf-8").splitlines()) <= 120
    assert "Alle Nachweise sind erfüllt" in text and "Warnung" not in text
    assert list(layout_faults(pdf)) == []
