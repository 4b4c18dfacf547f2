"""Makes the pictures in docs/pictures and the page docs/gallery.md. The screenshots need Chromium on the path."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import sync_playwright

import reporter
from reporter.report.publish import report_bytes

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"
SHOWN = {
    "conveyor-drum": "A hub and a combined load",
    "clamping-set-de": "The clamping sets' sheet, in German",
    "clamping-unit-fi": "The shaft clamping units' sheet, in Finnish",
    "polygon-sv-en": "The polygon sheet, in Swedish and English",
    "whole-drive": "A whole drive, with load cases, a logo and an accent colour",
    "own-methods": "Three method files",
}


def _save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(256).save(PICTURES / f"{name}.png", optimize=True)


def pages() -> None:
    lines = ["# Gallery", "", "The first pages of the samples. `uv run python scripts/gallery.py` makes this page."]
    for sample, title in SHOWN.items():
        document = pypdfium2.PdfDocument(
            report_bytes(reporter.evaluate(reporter.load(ROOT / "samples" / f"{sample}.yaml")))
        )
        lines += ["", f"## {title}", "", f"[samples/{sample}.yaml](../samples/{sample}.yaml)", ""]
        for number in range(1, min(len(document), 4 if sample == "conveyor-drum" else 2) + 1):
            _save(document[number - 1].render(1.5).to_pil(), f"{sample}-{number}")
            lines.append(f'<img src="pictures/{sample}-{number}.png" width="48%" alt="Page {number}">')
    (ROOT / "docs" / "gallery.md").write_text("\n".join(lines) + "\n", "utf-8")


def screenshots() -> None:
    command = [sys.executable, "-m", "reporter", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            [address] = re.findall(r"http\S+", server.stdout.readline())
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            for name, width, height, language in (("laptop", 1366, 800, "en"), ("tablet", 820, 1100, "fi")):
                page = browser.new_page(viewport={"width": width, "height": height})
                page.goto(f"{address}?lang={language}")
                page.locator("#open").set_input_files(ROOT / "samples" / "conveyor-drum.yaml")
                page.wait_for_selector(".overall.pass")
                page.screenshot(path=PICTURES / f"web-{name}.png")
        finally:
            server.terminate()


if __name__ == "__main__":
    PICTURES.mkdir(parents=True, exist_ok=True)
    pages()
    screenshots()
