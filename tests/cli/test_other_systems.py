"""What Windows and macOS do differently, as far as Linux can show it."""

import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import reporter.cli
from reporter.sources.files import location_of
from reporter.system import workers
from reporter.system.resources import FONTS
from reporter.writers.pdf import loader
from tests.specs import COMMAND, HUB, error, one, run, write


def test_a_name_with_brackets_is_no_pattern(monkeypatch):
    write(one("clamping-set-hub", inputs=HUB), "hub1.yaml")
    write(one("clamping-set-hub", inputs=HUB | {"hub_diameter": "160 mm"}), "hub[1].yaml")
    monkeypatch.setattr("click.core.os", type("Windows", (), {"name": "nt", "environ": os.environ}))
    monkeypatch.setattr(sys, "argv", ["reporter", "check", "hub[1].yaml"])
    monkeypatch.setattr(gc, "freeze", lambda: None)
    monkeypatch.setattr(gc, "set_threshold", lambda *_limits: None)
    with pytest.raises(SystemExit) as ended:
        reporter.cli.main()
    assert (ended.value.code, gc.isenabled()) == (1, True)


@pytest.mark.parametrize(
    "command", ["new clamping-set-hub --lang de", "methods polygon-shaft --source", "messages", "schema"]
)
def test_what_a_command_prints_can_be_written_without_the_shell_but_replaces_nothing(command):
    for _again in range(2):
        assert run(*command.split(), "-o", "ü.txt").exit_code == 0
    assert Path("ü.txt").read_bytes() == run(*command.split()).stdout.encode()
    mine = write("my own work", "mine.txt")
    assert (run(*command.split(), "-o", mine).exit_code, mine.read_text()) == (2, "my own work")


@pytest.mark.parametrize(
    ("typed", "found"),
    [(r"C:\Firm\k.csv", "C:/Firm/k.csv"), (r"\\server\firm\k.csv", "//server/firm/k.csv"), (r"..\k.csv", "k.csv")],
)
def test_a_whole_windows_path_in_a_method_file_is_not_joined_to_its_folder(typed, found):
    assert location_of(typed, "methods") == found


@pytest.mark.parametrize("path", [r"C:\Users\ab\list.csv", r"C:\temp\new.csv", r"C:\firm\list.csv", r"tables\new.csv"])
def test_a_windows_path_in_double_quotes_gets_the_right_hint(path):
    spec = f'catalogues: ["{path}"]\ncalculations: [{{steps: [{{check: 1 < 2}}]}}]\n'
    assert "Put a path in single quotes" in error(spec)
    assert "single quotes" not in error(spec.replace('"', "'"))


@pytest.mark.parametrize("platform", ["darwin", "win32"])
def test_only_linux_forks(platform, monkeypatch):
    monkeypatch.setattr(sys, "platform", platform)
    assert workers.worker_context().get_start_method() == "spawn"


@pytest.mark.parametrize(
    ("platform", "folder", "name"),
    [
        ("win32", "env/Library/bin", "pango-1.0-0.dll"),
        ("darwin", "env/lib", "libpango-1.0.0.dylib"),
        ("darwin", "homebrew", "libpango-1.0.0.dylib"),
        ("linux", "env/lib", "libpango-1.0.so.0"),
    ],
)
def test_pango_is_found_in_the_environment_or_in_homebrew(platform, folder, name, monkeypatch):
    library = write(b"", f"{folder}/{name}")
    monkeypatch.setattr(sys, "prefix", "env")
    monkeypatch.setattr(sys, "base_prefix", "env")
    monkeypatch.setattr(loader, "_HOMEBREW", ["homebrew"])
    found = loader.find_library(loader.library_folders(platform), platform, lambda _name: None, "libpango-1.0-0")
    assert found == str(library)


def test_on_windows_the_environments_libraries_are_on_the_path_before_weasyprint_loads(monkeypatch):
    folder = write(b"", "env/Library/bin/pango-1.0-0.dll").parent
    loader.load_weasyprint()
    monkeypatch.setattr(os, "environ", {"PATH": "before"})
    monkeypatch.setattr(sys, "prefix", "env")
    monkeypatch.setattr(sys, "platform", "win32")
    loader.load_weasyprint.__wrapped__()
    assert os.environ["PATH"] == f"{folder}{os.pathsep}before"
    assert os.environ["WEASYPRINT_DLL_DIRECTORIES"].startswith(f"{folder};")


@pytest.mark.skipif(sys.platform != "linux", reason="names Linux's libraries")
def test_the_loaders_own_error_is_shown():
    write("not a library " * 20, "env/lib/libpango-1.0.so.0")
    write("raise OSError('no library called libgobject-2.0-0')", "weasyprint.py")
    script = "import sys, reporter.cli; sys.prefix = 'env'; reporter.cli.main()"
    spec = write(one("clamping-set-hub", inputs=HUB))
    done = subprocess.run([COMMAND[0], "-c", script, "render", spec], capture_output=True, text=True)
    assert (done.returncode, "env/lib/libpango-1.0.so.0: invalid ELF header" in done.stderr) == (2, True)


@pytest.mark.parametrize(("regular", "is_used"), [("SourceSans3-Regular.ttf", True), ("ReportMaths.ttf", False)])
def test_our_font_is_used_from_any_folder_or_that_is_said(regular, is_used, monkeypatch):
    loader.load_weasyprint()
    from reporter.writers.pdf import font_setup

    folder = Path(shutil.copytree(FONTS, "Müller"))
    shutil.copy(FONTS / regular, folder / "SourceSans3-Regular.ttf")
    monkeypatch.setattr(font_setup, "FONTS", folder)
    if is_used:
        assert list(font_setup.Fonts(False).lacking("σü漢")) == ["漢"]
    else:
        with pytest.raises(reporter.SpecError, match="cannot use the fonts"):
            font_setup.Fonts(False)
