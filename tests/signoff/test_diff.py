"""`diff` misses nothing, also beside a number that changed."""

import copy

import pytest

from tests.specs import one, run, write

METHOD = {
    "id": "c",
    "title": {"en": "Axle", "de": "Achse"},
    "description": "Dry use.",
    "source": "A handbook.",
    "maker": "Example Drives",
    "limits": ["Static load only.", "Room temperature."],
    "inputs": {
        "F": {"value": "5 kN", "text": "Load", "symbol": "F_1", "max": "9 kN"},
        "d": "30 mm",
        "n": "10 Hz",
        "ends": {"value": "round", "choices": {"round": "Round", "flat": "Flat"}},
        "other": "1",
    },
    "load_cases": [{"name": "Run"}, {"name": "Jam", "F": "6 kN"}],
    "tables": {"t": {"title": "Widths", "rows": [["d [mm]", "b [mm]"], ["20", "6"], ["30", "8"], ["40", "12"]]}},
    "steps": [
        {"require": "d > 5 [mm]", "text": "Too thin."},
        {"name": "b", "lookup": "t", "by": {"d": "next-higher"}},
        {"name": "k", "choose": [{"when": "d < 50 [mm]", "formula": "1", "text": "Small."}, {"formula": "2"}]},
        {"name": "e", "formula": "d/30", "numbers_in": {"d": "mm"}, "digits": "3", "text": "Size factor"},
        {"name": "x", "solve": "x*2 = d", "between": ["1 mm", "500 mm"]},
        {
            "name": "load",
            "when": "d < 60 [mm]",
            "check": "F <= 7 [kN]",
            "met": "It holds.",
            "accept": "conversion-factor",
        },
        {"when": "F > 8 [kN]", "note": "Ask the maker.", "warning": "true"},
        {"text": "No shocks are assumed.", "title": "Assumptions"},
        {"chart": "e", "over": "d", "limit": "3", "text": "Size"},
    ],
}
DOCUMENT = {"date": "2026-03-09", "revisions": [{"revision": "A", "description": {"en": "First", "de": "Erste"}}]}
SPEC = {"document": DOCUMENT, "calculations": [METHOD]}


def changed(path, value):
    spec = copy.deepcopy(SPEC)
    *above, last = [int(key) if key.isdigit() else key for key in path.split("/")]
    part = spec if above[:1] == ["document"] else spec["calculations"][0]
    for key in above:
        part = part[key]
    part[last] = value
    return spec


@pytest.mark.parametrize(
    ("path", "value", "shown"),
    [
        ("title/de", "Welle", "de: Welle"),
        ("description", "Wet use.", "Dry use. → Wet use."),
        ("source", "A standard.", "→ A standard."),
        ("maker", "Other Drives", "→ Other Drives"),
        ("limits/0", "Fatigue too.", "Static load only. → Fatigue too."),
        ("limits", ["Room temperature."], "Static load only. → (none)"),
        ("inputs/F/text", "Peak load", "Load → Peak load"),
        ("inputs/F/symbol", "F_2", "F_1 → F_2"),
        ("inputs/F/max", "90 kN", "90 kN"),
        ("inputs/F/magnitude", "true", "F magnitude"),
        ("inputs/n", "10 rad/s", "10 Hz → 10 rad/s"),
        ("inputs/ends/choices/flat", "Square", "flat: Square"),
        ("load_cases/1/name", "Stall", "Stall"),
        ("tables/t/title", "Key widths", "Widths → Key widths"),
        ("tables/t/rows/3/1", "14", "40 mm, 12 mm → 40 mm, 14 mm"),
        ("steps/0/require", "d > 4 [mm]", "d > 4 [mm]"),
        ("steps/0/text", "Much too thin.", "Much too thin."),
        ("steps/1/by/d", "next-lower", "next-lower"),
        ("steps/2/choose/0/when", "d < 55 [mm]", "d < 50 [mm] → d < 55 [mm]"),
        ("steps/2/choose/0/text", "Tiny.", "Small. → Tiny."),
        ("steps/2/choose/1/formula", "3", "k case 2: 2 → 3"),
        ("steps/3/numbers_in/d", "cm", "d: mm → d: cm"),
        ("steps/3/digits", "2", "e digits"),
        ("steps/3/text", "Factor", "Size factor → Factor"),
        ("steps/4/between/1", "400 mm", "400 [mm]"),
        ("steps/5/when", "d < 70 [mm]", "d < 60 [mm] → d < 70 [mm]"),
        ("steps/5/check", "F <= 7.01 [kN]", "F ≤ 7.01 [kN]"),
        ("steps/5/met", "It is safe.", "It holds. → It is safe."),
        ("steps/5/accept", "turns-without-pi", "→ turns-without-pi"),
        ("steps/6/when", "F > 80 [kN]", "F > 80 [kN]"),
        ("steps/6/note", "Never mind.", "Never mind."),
        ("steps/6/warning", "false", "warning true"),
        ("steps/7/text", "Shocks are allowed for.", "Shocks are allowed for."),
        ("steps/7/title", "Basis", "Basis"),
        ("steps/8/limit", "4", "limit 4"),
        ("steps", METHOD["steps"][:7] + METHOD["steps"][8:], "No shocks are assumed."),
        ("steps", [METHOD["steps"][4], *METHOD["steps"][:4], *METHOD["steps"][5:]], "another order"),
        ("document/revisions/0/description/de", "Zweite", "de: Zweite"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_change_is_named_alone_and_beside_a_changed_number(path, value, shown):
    new = changed(path, value)
    old = write(SPEC, "old.yaml")
    assert shown in run("diff", old, write(new)).stdout
    new["calculations"][0]["inputs"]["other"] = "2"
    said = run("diff", old, write(new)).stdout
    assert (shown in said, "other (Run): 1 → 2" in said) == (True, True)


def test_only_what_changed_is_named():
    said = run("diff", write(SPEC, "old.yaml"), write(changed("steps/2/choose/0/when", "d < 55 [mm]"))).stdout
    assert said == "Calculation c\n  formula  k case 1 when: d < 50 [mm] → d < 55 [mm]\n"


def test_a_value_that_no_longer_follows_the_catalogue_and_a_sign_that_is_dropped_are_named():
    inputs = {"product": "25050.0125", "torque": "100 Nm", "safety_factor": "2"}
    old = write(one("combined-load", inputs=inputs), "old.yaml")
    new = write(one("combined-load", inputs=inputs | {"rated_torque": "397 Nm", "torque": "-100 Nm"}))
    assert run("diff", old, new).stdout.splitlines()[1:] == [
        "  origin   torque: entered → entered, negative",
        "  origin   rated_torque: catalogue → entered",
    ]
