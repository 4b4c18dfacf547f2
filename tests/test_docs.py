"""Runs the examples in the manual. A block after a line that ends in `name.ext`: is that file."""

import re
import shlex
from pathlib import Path

import pytest
from pypdf import PdfWriter

from tests.specs import ROOT, copy_samples, run, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?:`([\w-]+\.\w+)`[^`\n]*:\n\n)?```(\w*)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(console|python)", p.read_text("utf-8"))], ids=lambda page: page.name
)
def test_the_examples_on_a_page_work_as_shown(page, monkeypatch, capsys):
    copy_samples()
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", "x")
    drawing = PdfWriter()
    drawing.add_blank_page(1191, 842)
    drawing.write("drawing.pdf")
    for name, kind, text in BLOCK.findall(page.read_text("utf-8")):
        if kind == "console":
            for example in text.split("$ reporter ")[1:]:
                assert_works(*example.splitlines())
        elif kind == "python":
            exec(text, {})
            assert capsys.readouterr().out == "pass\n169.2\n"
        elif name:
            write(text, name)
        else:
            assert kind not in ("yaml", "csv", "po"), "a snippet without a file name is never run"


def assert_works(command, *shown):
    done = run(*shlex.split(command))
    assert done.exit_code == ("does not hold" in " ".join(shown)), done.output
    assert [line for line in shown if " ".join(line.split()) not in " ".join(done.stdout.split())] == [], done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(
        r'(?:\]\(|src=")(?!https:)([^)"]+)', re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text("utf-8"))
    ):
        file, _mark, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert Path(target).exists(), link
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings], link
