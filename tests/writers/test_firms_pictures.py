"""Logos as other programs save them, and characters that the report's font lacks."""

import base64
import io
import json
import os
import subprocess
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from tests.pages import Text
from tests.specs import COMMAND, HUB, one, rendered, run, write

RED, GREY = (200, 0, 0), (102, 102, 102)


def saved(image, kind="PNG", **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


DEEP, PLAIN = saved(Image.new("I;16", (40, 40), 0x6666)), saved(Image.new("RGB", (40, 40), RED))
PRINT = saved(Image.new("RGB", (40, 40), RED).convert("CMYK"), "JPEG")


def svg(inner):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {names} viewBox="0 0 40 40">{inner}</svg>'


def showing(link):
    address = link if isinstance(link, str) else f"data:image/png;base64,{base64.b64encode(link).decode()}"
    return svg(f'<image width="40" height="40" xlink:href="{address}"/>')


LOGOS = {
    "16 bits": (DEEP, GREY),
    "16 bits, one grey clear": (saved(Image.new("I;16", (40, 40), 0x6666), transparency=0x66), GREY),
    "a bitmap inside": (showing(PLAIN), RED),
    "16 bits inside": (showing(DEEP), GREY),
    "CMYK inside": (showing(PRINT), RED),
}


def with_logo(content, **document):
    write(PLAIN, "firm/red.png")
    name = str(write(content, "firm/logo.svg" if isinstance(content, str) else "firm/logo.png"))
    return one("clamping-set-hub", {"document": {"logo": name, "date": "2026-03-09", **document}}, inputs=HUB)


def dots_of(colour, pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        corner = document[0].render().to_pil().convert("RGB").crop((50, 30, 200, 110))
    return sum(
        n for n, found in corner.getcolors(99_999) if all(abs(a - b) < 9 for a, b in zip(found, colour, strict=True))
    )


@pytest.mark.parametrize("name", LOGOS)
def test_a_logo_prints_in_its_colour_and_travels_with_the_report(name):
    content, colour = LOGOS[name]
    report = rendered(with_logo(content))
    assert dots_of(colour, report) > 500
    run("extract", report, "-o", "again")
    assert rendered(Path("again/spec.yaml"), name="again.pdf").read_bytes() == report.read_bytes()


@pytest.mark.parametrize("link", ["red.png", "file:///C:/Users/ab/red.png", "https://example.com/secret.png"])
def test_a_linked_picture_is_not_fetched_and_gets_a_warning(link):
    done = run("render", write(with_logo(showing(link))))
    assert (done.exit_code, "stays blank" in done.stderr, dots_of(RED, "spec.pdf")) == (0, True, 0)


def test_each_of_them_and_an_emoji_is_pdf_a(program):
    files = [
        rendered(with_logo(content), name=f"{number}.pdf") for number, (content, _colour) in enumerate(LOGOS.values())
    ]
    files.append(
        rendered(with_logo(svg('<text y="20">A🦩</text>'), title="Drum 👍🦩✔️ 漢 \U0010fffd"), name="emoji.pdf")
    )
    said = subprocess.run(
        [program("verapdf"), "-f", "3u", "--format", "text", "-v", *files], capture_output=True, text=True
    )
    assert [line.split()[0] for line in said.stdout.splitlines()] == ["PASS"] * len(files), said.stdout


def test_an_emoji_gives_the_same_bytes_in_every_run_and_a_box_where_no_font_has_it():
    spec = write(with_logo(PLAIN, title="Drum 👍🦩 \U0010fffd!"))
    for seed in "12":
        command = [*COMMAND, "render", spec, "-o", f"{seed}.pdf"]
        said = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, encoding="utf-8")
    assert Path("1.pdf").read_bytes() == Path("2.pdf").read_bytes()
    assert ("□!" in Text("1.pdf"), "U+1F9A9" in said.stderr) == (True, True)


def test_a_logo_with_live_text_verifies_on_a_machine_with_other_fonts():
    done = run("render", write(with_logo(svg('<text y="20" font-family="Liberation Serif">Firm</text>'))))
    assert ("convert it to outlines" in done.stderr, "Firm" in Text("spec.pdf")) == (True, True)
    other = {"FONTCONFIG_FILE": str(write("<fontconfig/>", "fonts.conf").resolve())}
    said = subprocess.run([*COMMAND, "verify", "spec.pdf", "--json"], env=os.environ | other, capture_output=True)
    assert [finding["holds"] for finding in json.loads(said.stdout)["findings"]] == [True] * 3
