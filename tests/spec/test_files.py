"""Specs and catalogues as people save them, and the stated limits."""

import io
import json
import zipfile

import jsonschema
import openpyxl
import pytest
import yaml
from PIL import Image

import reporter
from reporter.sources.files import built_in_methods
from reporter.system.resources import LIBRARY
from tests.specs import HUB, SAMPLES, error, one, results, run, values, write

SPEC = (
    "language: {}\ndocument:\n  title: {}\n  date: 9.3.2026\ncalculations:\n"
    "  - method: drive-torque\n    inputs:\n      power: 11 kW\n      speed: 1450 rpm\n"
)


@pytest.mark.parametrize(
    ("encoding", "language", "title"),
    [("utf-8-sig", "cs", "Hřídel"), ("utf-16", "cs", "Hřídel"), ("cp1250", "cs", "Hřídel"), ("cp1252", "de", "Größe")],
)
def test_a_spec_is_read_in_any_usual_encoding(encoding, language, title):
    spec = results(SPEC.format(language, title).replace("\n", "\r\n").encode(encoding)).spec
    assert (spec.document.field("title"), spec.document.date.isoformat()) == (title, "2026-03-09")
    assert bool(spec.warnings) == encoding.startswith("cp")


def test_letter_case_and_no_break_spaces_do_not_matter():
    text = SPEC.format("DE", "x").replace("power: 11 kW", "Power:\u00a011\u00a0kW ").replace("method: d", "METHOD: D")
    assert values(text)["torque"] == pytest.approx(72.44294)


def test_json_may_escape_any_character():
    spec = one("clamping-set-hub", {"document": {"title": "𝜎 \\ud835\\udf0e"}}, inputs=HUB)
    assert results(json.dumps(spec)).spec.document.field("title") == "𝜎 \\ud835\\udf0e"


def with_catalogue(content, name="list.csv", product="A-1"):
    write(content, name)
    return one("clamping-set-hub", {"catalogues": [name]}, inputs={"product": product, "hub_yield": "250 MPa"})


CLEAN = "product,bore_diameter [mm],hub_pressure [N/mm²]\nA-1,90.5,139\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        GERMAN,
        GERMAN.replace(";", "\t").encode("utf-16"),
        GERMAN.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("90.5", '"90,5"'),
        "sep=;\n" + GERMAN,
        "Our list, 2026\n\n;;\n" + GERMAN + ";;\n\n",
        "".join(f";{line};;\n" for line in GERMAN.splitlines()),
        GERMAN.replace(";", " ;\u00a0").replace("product", "PRODUCT").replace("A-1", "a 1"),
        "product;Bore Diameter;hub_pressure (bar)\nA-1;9,05 cm;1 390\n",
    ],
    ids=range(11),
)
def test_a_catalogue_gives_the_same_result_however_it_was_saved(content):
    assert values(with_catalogue(content))["min_hub_diameter"] == 170.14  # 90.5 · 1.88


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("90.5", "90,5"), "list.csv:2: This row has a cell under no heading"),
        (CLEAN.replace(",", "\t").replace("90.5", "90,500"), "list.csv:2"),
        (CLEAN + "a1,90,139\n", "list.csv:3: product: This is already given on line 2"),
        (CLEAN.replace("139", '"139'), "quotation mark"),
        ("a;b\n1;2\n", "No header row"),
        (b"\xd0\xcf\x11\xe0old", "Save it as .xlsx"),
    ],
    ids=range(6),
)
def test_an_unclear_catalogue_is_refused_with_its_cause(content, cause):
    spec = with_catalogue(content)
    del spec["decimal_sign"]
    assert cause in error(spec)


def workbook(rows, formats=None):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, pattern in (formats or {}).items():
        book.active[cell].number_format = pattern
    book.save(stream)
    return stream.getvalue()


def with_stored_value(content, value):
    """As Excel saves a formula. openpyxl stores no value."""
    source, stream = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            target.writestr(
                name,
                source.read(name)
                .replace(b"<v></v>", b"<v/>")
                .replace(b"<v />", b"<v/>")
                .replace(b"<v/>", b"<v>%s</v>" % value),
            )
    return stream.getvalue()


def test_a_workbook_gives_stored_values_per_cent_cells_and_article_numbers():
    rows = [
        ["Our list"],
        [],
        [None, "product", "bore_diameter [mm]", "hub_pressure [MPa]", "hub_form"],
        [None, 25050.012, "=45*2", 139, 0.8],
    ]
    content = workbook(rows, {"E4": "0%"})
    assert "no stored value" in error(with_catalogue(content, "list.xlsx", "25050.0120"))
    [found] = results(with_catalogue(with_stored_value(content, b"90"), "list.xlsx", "25050.0120")).calculations
    assert (found.values["min_hub_diameter"].value, found.governing.product.name) == (145.8, "25050.0120")


def test_every_error_of_a_file_is_reported_in_one_run():
    text = (
        "langauge: de\ndocument:\n  date: 3/9/26\ncalculations:\n  - method: clamping-set-hob\n"
        "  - method: drive-torque\n    inputs:\n      power: 11\n"
    )
    lines = error(text).splitlines()
    assert [line.split(":")[1] for line in lines] == ["1", "3", "5", "7", "8"]
    assert "Did you mean language?" in lines[0]
    assert "clamping-set-hub" in lines[2]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\x00\x01\x02\xff",
        b"[1, 2]",
        b"a: [",
        b"calculations: 5",
        b"calculations:\n\t- a",
        b"? [a]\n: b",
        b"calculations: [[]]",
        b"a: *b",
        b"format: 2",
    ],
)
def test_a_file_that_is_no_spec_is_refused(content):
    assert error(content).startswith("spec.yaml:")


def test_a_missing_file_is_a_spec_error():
    with pytest.raises(reporter.SpecError, match="There is no file"):
        reporter.load("nothing.yaml")


def bomb():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(201_000_000))
    return stream.getvalue()


def huge_logo():
    Image.new("1", (7000, 7000)).save("logo.png")
    return one("clamping-set-hub", {"document": {"logo": "logo.png"}}, inputs=HUB)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: "#" * 5_000_001, "5 MB"),
        (lambda: {"calculations": [{"method": "drive-torque"}] * 2001}, "2000 items"),
        (lambda: one(steps=[{"check": "1 < 2"}] * 2001), "2000 items"),
        (lambda: "a: " + "[" * 40 + "]" * 40, "30 levels"),
        (
            lambda: "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 9}]\n" for i in range(12)),
            "300000 values",
        ),
        (lambda: with_catalogue("product\n" + "".join(f"p{i}\n" for i in range(100_001))), "100000 rows"),
        (lambda: with_catalogue(bomb(), "list.xlsx"), "200 MB"),
        (huge_logo, "40 million pixels"),
    ],
    ids=range(8),
)
def test_input_past_a_limit_is_refused(make, cause):
    assert cause in error(make())


def test_the_schema_accepts_every_sample_and_method_and_refuses_a_misspelt_key():
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in [
        *SAMPLES.rglob("*.yaml"),
        *(LIBRARY / family / f"{name}.yaml" for name, family in built_in_methods().items()),
    ]:
        validator.validate(yaml.load(path.read_text("utf-8"), yaml.BaseLoader))
    assert not validator.is_valid(one(steps=[{"name": "x", "formla": "1"}]))


def test_several_maps_are_merged_and_the_first_counts():
    text = """
inputs: &a {x: 1, y: 2}
calculations:
  - {id: b, inputs: &b {y: 30, z: 40, w: 50}, steps: [{name: s, formula: x + y}]}
  - {inputs: {<<: [*a, *b], w: 600}, steps: [{name: s, formula: x + y + z + w}]}
"""
    assert values(text)["s"] == 643


@pytest.mark.parametrize(
    ("typed", "title", "dropped"),
    [
        ("!Urgent drum", "!Urgent drum", None),
        ("! drum", "! drum", None),
        ("!!Urgent", "!!Urgent", None),
        ("!!str 01", "01", None),
        ("&Co drum", "drum", "&Co"),
        ("Drum #3", "Drum", "#3"),
        ("Drum  # 3 of them", "Drum", None),
    ],
)
def test_a_text_loses_no_word_unnoticed(typed, title, dropped):
    spec = reporter.load(write(f"document:\n  title: {typed}\ncalculations: [{{steps: [{{check: 1 < 2}}]}}]\n"))
    assert spec.document.field("title") == title
    assert [f"“{dropped}”" in str(warning) for warning in spec.warnings] == [True] * bool(dropped)


@pytest.mark.parametrize("order", [1, -1])
def test_a_translation_with_a_context_does_not_override_the_plain_one(order):
    entries = ['msgid "Summary"\nmsgstr "Übersicht"\n', 'msgctxt "menu"\nmsgid "Summary"\nmsgstr "Menü"\n'][::order]
    write("\n".join(['msgid ""\nmsgstr "Language: de\\n"\n', *entries]), "firm.po")
    spec = reporter.load(write(one(top={"translations": ["firm.po"]}, steps=[{"check": "1 < 2"}])))
    assert spec.translations["de"]["Summary"] == "Übersicht"
