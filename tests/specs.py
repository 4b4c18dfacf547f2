"""Writing specs and running commands, as a user does."""

import json
import shutil
import sys
from pathlib import Path

from click.testing import CliRunner

import reporter
from reporter.cli.group import command_line

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
LANGUAGES = ["en", "de", "sv", "cs", "fi"]
COMMAND = [sys.executable, "-m", "reporter"]
HUB = {"bore_diameter": "90 mm", "hub_pressure": "139 MPa", "hub_yield": "250 MPa", "hub_diameter": "175 mm"}


def run(*arguments, **options):
    return CliRunner().invoke(command_line, list(map(str, arguments)), catch_exceptions=False, **options)


def write(content, name="spec.yaml"):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    text = content if isinstance(content, str | bytes) else json.dumps(content, ensure_ascii=False, indent=1)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def one(method=None, top=None, **calculation):
    """A dated spec of one calculation, whose id is c."""
    calculation = {"id": "c", **({"method": method} if method else {}), **calculation}
    return {"decimal_sign": "point", "document": {"date": "2026-03-09"}, **(top or {}), "calculations": [calculation]}


def results(content):
    return reporter.evaluate(reporter.load(write(content)))


def values(content):
    return {name: value.value for name, value in results(content).calculations[-1].values.items()}


def error(content):
    done = run("check", write(content))
    assert done.exit_code == 2, done.output
    return done.stderr


def rendered(content, language=None, name="report.pdf"):
    reporter.render(reporter.load(content if isinstance(content, Path) else write(content)), name, language)
    return Path(name)


def copy_samples():
    return Path(shutil.copytree(SAMPLES, "samples"))


def own(inputs, *steps, top=None, **more):
    """A calculation of one's own, from steps that are `name = formula` or maps."""
    listed = [
        dict(zip(("name", "formula"), s.split(" = ", 1), strict=True)) if isinstance(s, str) else s for s in steps
    ]
    return one(None, top, inputs=inputs, steps=listed, **more)


def as_json(content):
    """The last calculation, as `check --json` gives it."""
    done = run("check", write(content), "--json")
    assert done.exit_code in (0, 1), done.output
    return json.loads(done.stdout)["calculations"][-1]


def verdicts(content):
    return {check["name"]: check["passed"] for check in as_json(content)["checks"]}


def codes(content):
    return [note["code"] for note in as_json(content)["notes"]]
