"""The Word file, as its XML says and as two other programs read it. Word itself is not among them."""

import io
import json
import re
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image

from tests.files import M, W, word_paragraphs, word_part
from tests.pages import Text, page_texts
from tests.specs import LANGUAGES, SAMPLES, one, rendered, run

DRUM = SAMPLES / "conveyor-drum.yaml"


def word(spec, language=None):
    return rendered(spec, language, "r.docx")


def text_of(element):
    return "".join(node.text for node in element.iter(f"{W}t"))


def in_libreoffice(path, program):
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    subprocess.run(
        [program("soffice"), profile, "--headless", "--convert-to", "pdf", path], check=True, capture_output=True
    )
    assert "¿" not in Text("r.pdf")  # it shows that for what it cannot read
    return Text("r.pdf")


@pytest.mark.parametrize(
    ("sample", "language", "part"), [("conveyor-drum", "de", "= 169,2 mm"), ("polygon-sv-en", "sv+en", "= 96 N/mm²")]
)
def test_libreoffice_opens_it_and_sets_every_equation(sample, language, part, program):
    assert part in in_libreoffice(word(SAMPLES / f"{sample}.yaml", language), program)
    pages = page_texts("r.pdf")
    assert re.search(rf"\b2 (von|av) {len(pages)}\b", pages[1])


def test_libreoffice_reads_odd_symbols_and_lines_that_break_anywhere(program):
    inputs = {"h": {"value": "7", "symbol": 'h"'}, "over": {"value": "2", "symbol": "over_\\"}, "sigma": "187.5 N/mm^2"}
    steps = [{"name": "x", "formula": "540/h"}, {"name": "y", "formula": " + ".join(["-abs(over - h)*(-x)"] * 9)}]
    steps += [{"check": "sigma <= 100 [N/mm^2]"}, {"text": "Beside", "beside": "true"}]
    text = in_libreoffice(word(one(inputs=inputs, steps=steps)), program)
    assert ("= 77.14" in text, "> 100 N/mm²" in text) == (True, True)


def test_pandoc_finds_its_equations_headings_and_lists(program):
    path = word(DRUM)
    markdown = subprocess.check_output([program("pandoc"), path, "-t", "markdown", "--wrap=none"], text=True)
    tree = subprocess.check_output([program("pandoc"), path, "-t", "json"], text=True)
    formulas = [json.loads(found) for found in re.findall(r'"DisplayMath"\},("(?:[^"\\]|\\.)*")', tree)]
    assert len(formulas) == len(list(word_part(path).iter(f"{M}oMath"))) > 12
    assert any(re.search(r"\\sqrt\{\\frac\{\\sigma_.*0\.2.* \+ C", formula) for formula in formulas)
    assert re.findall(r"(?m)^(#+) (?:\d\s)?(Summary|Minimum|Given)", markdown)[:3] == [
        ("#", "Summary"),
        ("#", "Minimum"),
        ("##", "Given"),
    ]
    assert '"OrderedList"' in tree


def test_the_cells_that_a_lookup_took_are_marked():
    cells = [
        cell
        for cell in word_part(word(DRUM)).iter(f"{W}tc")
        if cell.find(f"{W}tcPr/{W}shd[@{W}fill='FFE9A8']") is not None
    ]
    assert list(map(text_of, cells)) == ["1.88", "1.83", "1.88", "1.83", "1.88"]  # the K table's, for 140 and 135 N/mm²


def test_every_row_of_a_table_fills_its_columns():
    for table in word_part(word(SAMPLES / "whole-drive.yaml")).iter(f"{W}tbl"):
        spans = [
            [cell.find(f"{W}tcPr/{W}gridSpan") for cell in row.findall(f"{W}tc")] for row in table.findall(f"{W}tr")
        ]
        assert {sum(1 if span is None else int(span.get(f"{W}val")) for span in row) for row in spans} == {
            len(table.find(f"{W}tblGrid"))
        }


def test_it_says_that_it_is_a_copy_and_names_the_pdfs_fingerprint():
    fingerprint = json.loads(run("verify", rendered(DRUM), "--json").stdout)["report"]["fingerprint"]
    path = word(DRUM)
    assert f"editable copy of the calculation with the fingerprint {fingerprint}" in " ".join(
        next(word_paragraphs(path))[1].split()
    )
    assert text_of(word_part(path, "footer1")).endswith(f"Fingerprint {fingerprint}Editable copy")
    assert [field.text.strip() for field in word_part(path, "header1").iter(f"{W}instrText")] == ["PAGE", "NUMPAGES"]


@pytest.mark.parametrize(
    ("language", "codes"),
    [*zip(LANGUAGES, ["en-GB", "de-DE", "sv-SE", "cs-CZ", "fi-FI"], strict=True), ("sv+en", "sv-SE en-GB")],
)
def test_each_run_has_its_proofing_language(language, codes):
    runs = [run for run in word_part(word(one(steps=[{"check": "1 < 2"}]), language)).iter(f"{W}r") if text_of(run)]
    found = {text_of(run): run.find(f"{W}rPr/{W}lang").get(f"{W}val") for run in runs}
    assert set(found.values()) == set(codes.split())
    if "+" in language:
        assert [found[text] for text in ("Sammanfattning", "Summary", "Prepared\u00a0by")] == [
            "sv-SE",
            "en-GB",
            "en-GB",
        ]


def test_figures_are_vectors_with_a_bitmap_and_a_description():
    path = word(SAMPLES / "whole-drive.yaml")
    with zipfile.ZipFile(path) as archive:
        targets = {
            link.get("Id"): link.get("Target")
            for link in ElementTree.fromstring(archive.read("word/_rels/document.xml.rels"))
        }
        for drawing in word_part(path).iter(f"{W}drawing"):
            bitmap, vector = (
                archive.read("word/" + targets[next(iter(blip.attrib.values()))])
                for blip in (drawing.find(".//{*}blip"), drawing.find(".//{*}svgBlip"))
            )
            assert Image.open(io.BytesIO(bitmap)).convert("L").getextrema()[0] < 128
            assert (b"<svg" in vector, bool(drawing.find(".//{*}docPr").get("descr"))) == (True, True)
    assert len(word_part(path).findall(f".//{W}drawing")) > 5


def test_users_text_stays_text_and_a_draft_has_its_watermark():
    text = '</w:t>&amp; "{{7*7}}" $x$'
    steps = [
        {"name": "x", "formula": "2*a", "text": text},
        {"chart": "x", "over": "a", "limit": "3", "limit_text": text},
    ]
    path = word(one(None, {"document": {"title": text, "status": "draft"}}, inputs={"a": "1"}, steps=steps))
    assert {("Title", text), ("StepCaption", text)} <= set(word_paragraphs(path))
    assert word_part(path, "header1").find(".//{*}shape/{*}textpath").get("string") == "DRAFT"
