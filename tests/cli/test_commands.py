import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import reporter
from reporter.sources.files import built_in_methods
from tests.pages import Text
from tests.specs import COMMAND, HUB, LANGUAGES, ROOT, SAMPLES, one, run, values, write


def test_all_languages_give_one_file_each():
    done = subprocess.run(
        [*COMMAND, "render", SAMPLES / "conveyor-drum.yaml", "--lang", "all"], capture_output=True, encoding="utf-8"
    )
    assert (done.returncode, done.stderr, done.stdout.count(" met\n")) == (0, "", 3)
    assert sorted(os.listdir()) == sorted(f"conveyor-drum.{code}.pdf" for code in LANGUAGES)
    assert "325 Nm ≤ 397 Nm" in Text("conveyor-drum.fi.pdf")


def test_the_json_has_the_promised_form():
    found = json.loads(
        run("check", write(one("clamping-set-hub", inputs=HUB | {"hub_diameter": "160 mm"})), "--json").stdout
    )
    [calculation] = found.pop("calculations")
    assert found == {"format": 1, "verdict": "fail"}
    assert calculation.pop("values")["min_hub_diameter"] == {"value": 169.2, "unit": "mm", "shown": "169.2"}
    assert calculation.pop("checks")[1] == {"name": "hub_diameter", "passed": False, "utilisation": 1.0575}
    assert calculation == {"id": "c", "method": "clamping-set-hub", "verdict": "fail", "notes": []}


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        (["--help"], {"sympy", "yaml"}),
        (["check", str(SAMPLES / "whole-drive.yaml")], {"weasyprint", "matplotlib", "pypdf", "jinja2"}),
    ],
)
def test_a_command_imports_only_what_it_needs(arguments, absent):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert ("click" in imported, imported & absent) == (True, set())


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    "method", [*built_in_methods(), "--own", str(SAMPLES / "methods/press-fit.yaml")], ids=lambda name: Path(name).stem
)
def test_a_starter_renders_as_it_is(method, language):
    starter = run("new", method, "--lang", language).stdout
    assert f"decimal_sign: {'point' if language == 'en' else 'comma'}" in starter
    assert run("render", write(starter)).exit_code == 0


def test_a_built_in_method_can_be_copied_and_changed():
    write(run("methods", "drive-torque", "--source").stdout.replace("value: 1,", "value: 2,"), "mine.yaml")
    assert values(one("./mine.yaml", inputs={"power": "11 kW", "speed": "100 rad/s"}))["torque"] == 220


def test_the_listings_name_inputs_defaults_and_sources():
    assert all(name in run("methods").stdout for name in built_in_methods())
    assert all(
        part in run("methods", "combined-load").stdout for part in ("safety_factor", "default free", "Source: Halder")
    )
    assert all(part in run("materials").stdout for part in ("GGG40", "40 mm < d ≤ 100 mm", "25050.0125"))
    assert "Did you mean combined-load?" in run("methods", "combined-lod").stderr
    assert 'msgid "Summary"' in run("messages", "--lang", "sv").stdout
    assert run("--version").stdout == f"reporter {reporter.__version__}\n"


def test_bad_input_touches_no_file():
    write("old", "r.de.pdf")
    Path("r.cs.pdf").mkdir()
    good = write(one("clamping-set-hub", inputs=HUB), "good.yaml")
    attempts = [
        (write(one("clamping-set-hub")), "-o", "r.de.pdf"),
        (good, "-o", "r.pdf", "--lang", "de,cs"),
        (good, "--lang", "xx"),
        (good, "-o", good),
        (good, "-o", "no/r.pdf"),
    ]
    assert [run("render", *arguments).exit_code for arguments in attempts] == [2] * 5
    assert (Path("r.de.pdf").read_text(), sorted(os.listdir())) == (
        "old",
        ["good.yaml", "r.cs.pdf", "r.de.pdf", "spec.yaml"],
    )


def test_a_target_that_another_program_holds_stays_whole(monkeypatch):
    def held(*_arguments):
        raise PermissionError(13, "The process cannot access the file")

    write("old", "order.pdf")
    monkeypatch.setattr(Path, "replace", held)
    assert "open in another program" in run("render", SAMPLES / "order.yaml").stderr
    assert (os.listdir(), Path("order.pdf").read_text()) == (["order.pdf"], "old")


def test_a_missing_pango_says_what_to_install():
    write("raise OSError('cannot load library')", "broken/weasyprint.py")
    done = subprocess.run(
        [*COMMAND, "render", SAMPLES / "order.yaml"],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": "broken"},
    )
    assert (done.returncode, "apt install libpango" in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_watch_renders_again_when_a_method_file_changes_and_outlives_an_error():
    def method(formula):
        write({"steps": [{"name": "x", "formula": formula}]}, "m.yaml")

    def said():
        return "".join(iter(process.stdout.readline, "Waiting for a change. Ctrl-C stops.\n"))

    method("6*7")
    command = [*COMMAND, "render", write(one("./m.yaml")), "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as process:
        try:
            assert "42" in said()
            method("6*")
            assert "m.yaml:5" in said()
            method("6*71")
            assert "426" in said()
        finally:
            process.kill()
    assert "426" in Text("spec.pdf")


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_copy_renders_the_drive_shaft_in_each_format_away_from_the_checkout(way, program, tmp_path):
    uv, git = program("uv"), program("git")
    for name in ("reporter", "templates", "locales"):
        shutil.copytree(ROOT / name, f"source/{name}", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, "source")
    if way == "wheel":
        subprocess.run([uv, "build", "-q", "source", "-o", "dist"], check=True)
        [package] = Path("dist").glob("*.whl")
    else:
        for step in ("init -q", "add .", "-c user.name=AB -c user.email=ab@example.com commit -qm Copy"):
            subprocess.run([git, *step.split()], cwd="source", check=True)
        package = f"git+{(tmp_path / 'source').as_uri()}"
    subprocess.run(
        [uv, "pip", "install", "-q", "--python", sys.executable, "--no-deps", "--target", "site", package], check=True
    )
    shutil.copytree(SAMPLES, "samples")
    script = (
        "import reporter, sys; spec = reporter.load('samples/drive-shaft.yaml'); print(reporter.__file__)\n"
        "for ending in ('pdf', 'docx', 'html'): reporter.render(spec, f'{sys.argv[1]}.{ending}', 'de')"
    )
    used = subprocess.check_output(
        [sys.executable, "-c", script, "r"], env=os.environ | {"PYTHONPATH": "site"}, text=True
    )
    assert Path(used.strip()).resolve().is_relative_to(tmp_path.resolve() / "site")
    assert "Streckgrenze" in Text("r.pdf")
    subprocess.run([sys.executable, "-c", script, "here"], check=True)
    for ending in ("pdf", "docx", "html"):
        assert Path(f"r.{ending}").read_bytes() == Path(f"here.{ending}").read_bytes()
