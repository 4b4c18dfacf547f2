"""No command loses a file, leaves one half written, or ends in a traceback because of the machine."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from pypdf import PdfWriter

from tests.specs import COMMAND, HUB, SAMPLES, one, rendered, run, write

SPEC = one("clamping-set-hub", inputs=HUB)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs links, modes and signals")


def drawing(name, password=None):
    writer = PdfWriter()
    writer.add_blank_page(99, 99)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-256")
    writer.write(name)
    return Path(name)


@pytest.mark.parametrize("state", ["whole", "with a password", "with permissions", "cut short"])
def test_a_drawing_in_any_state_is_replaced_only_by_force(state):
    path = drawing("spec.pdf", {"with a password": "x", "with permissions": ""}.get(state))
    before = write(path.read_bytes()[: -40 if state == "cut short" else None], path).read_bytes()
    done = run("render", write(SPEC))
    assert (done.exit_code, "not a report" in done.stderr, path.read_bytes()) == (2, True, before)
    assert run("render", "spec.yaml", "--force").exit_code == 0


@pytest.mark.parametrize(
    "command",
    ["render spec.yaml", "sign report.pdf --role prepared --key key.p12", "attach report.pdf --to drawing.pdf"],
)
def test_a_colleagues_key_or_another_spec_is_not_replaced_but_an_empty_file_is(command, monkeypatch):
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", "x")
    rendered(SPEC), drawing("drawing.pdf"), run("keygen", "--name", "AB"), run("keygen", "--name", "CD", "-o", "cd.p12")
    for path in (Path("cd.p12"), Path("cd.pem"), write(SPEC, "other.yaml")):
        before = path.read_bytes()
        assert (run(*command.split(), "-o", path).exit_code, path.read_bytes()) == (2, before)
    assert run(*command.split(), "-o", write(b"", "empty")).exit_code == 0


def test_a_report_that_is_cut_short_is_replaced():
    whole = rendered(SPEC, name="spec.pdf").read_bytes()
    write(whole[:9000], "spec.pdf")
    assert (run("render", "spec.yaml").exit_code, Path("spec.pdf").read_bytes()) == (0, whole)


def test_a_name_that_a_language_makes_of_the_given_one_is_not_given():
    before = drawing("r.fi.pdf").read_bytes()
    assert run("render", write(SPEC), "-o", "r.pdf", "--lang", "de,fi").exit_code == 2
    assert (Path("r.fi.pdf").read_bytes(), Path("r.de.pdf").exists()) == (before, False)


@on_linux
@pytest.mark.parametrize(
    ("command", "source"),
    [
        ("render spec.yaml --force -o", "spec.yaml"),
        ("render spec.yaml --since old.yaml --force -o", "logo.svg"),
        ("sign report.pdf --role prepared --key key.p12 -o", "key.p12"),
        ("attach report.pdf --to drawing.pdf -o", "drawing.pdf"),
        ("attach report.pdf --to drawing.pdf -o", "report.pdf"),
    ],
)
def test_no_output_is_an_input_under_any_of_its_names(command, source, monkeypatch):
    """A hard link stands in for the same name in other letters, on a disk that ignores case."""
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", "x")
    write((SAMPLES / "logo.svg").read_bytes(), "logo.svg")
    write(SPEC | {"document": {"logo": "logo.svg"}}, "old.yaml")
    rendered(SPEC), drawing("drawing.pdf"), run("keygen", "--name", "AB")
    os.link(source, "other")
    before = Path(source).read_bytes()
    for name in (source, "other"):
        done = run(*command.split(), name)
        assert (done.exit_code, "another name" in done.stderr, Path(name).read_bytes()) == (2, True, before)


@on_linux
@pytest.mark.parametrize("source", ["order.csv", "list.csv"])
def test_a_batchs_summary_replaces_none_of_its_inputs(source):
    write("file;hub_diameter [mm]\na;180\n", "order.csv"), write("product\nA\n", "list.csv")
    os.link(source, "summary.csv")
    done = run("batch", write(SPEC | {"catalogues": ["list.csv"]}), "order.csv", "-o", ".", "--force")
    assert (done.exit_code, "command's inputs" in done.stderr, Path("summary.csv").samefile(source)) == (2, True, True)


@on_linux
def test_a_link_stays_a_link_and_a_file_keeps_its_mode():
    real = write(b"", "archive/r.pdf")
    real.chmod(0o640)
    Path("r.pdf").symlink_to(real)
    assert run("render", write(SPEC), "-o", "r.pdf").exit_code == 0
    assert (Path("r.pdf").is_symlink(), real.read_bytes()[:4], real.stat().st_mode & 0o777) == (True, b"%PDF", 0o640)
    assert os.listdir("archive") == ["r.pdf"]


@pytest.mark.parametrize("stop", [PermissionError(errno.EACCES, "held open"), KeyboardInterrupt()])
def test_several_languages_are_replaced_all_or_none(stop, monkeypatch):
    run("render", write(SPEC), "--lang", "de,fi", "--format", "html")
    before, replace = {path: path.read_bytes() for path in Path().glob("*.html")}, Path.replace

    def held(path, target):
        if target.name == "spec.fi.html":
            raise stop
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", held)
    changed = one("clamping-set-hub", inputs=HUB | {"hub_diameter": "160 mm"})
    assert run("render", write(changed), "--lang", "cs,de,fi", "--format", "html").exit_code in (2, 130)
    assert {path: path.read_bytes() for path in Path().iterdir() if path.name != "spec.yaml"} == before


@pytest.mark.parametrize("command", ["render spec.yaml --lang de,fi", "batch spec.yaml order.csv -o out"])
def test_nothing_is_left_in_the_temporary_folder_and_its_name_changes_nothing(command):
    plain, _table = rendered(SPEC, "de").read_bytes(), write("file;language\nspec.de;de\n", "order.csv")
    folder = Path("Müller").resolve()
    folder.mkdir()
    subprocess.run([*COMMAND, *command.split()], env=os.environ | {"TMPDIR": str(folder)}, check=True)
    assert (os.listdir(folder), next(Path().rglob("spec.de.pdf")).read_bytes() == plain) == ([], True)


NO_ROOM = """
import tempfile
def full(*_arguments, **_options):
    raise OSError(28, "No space left on device")
tempfile.mkdtemp = tempfile.mkstemp = tempfile.gettempdir = tempfile._get_default_tempdir = full
"""


@pytest.mark.parametrize("command", ["render spec.yaml", "verify report.pdf", "batch spec.yaml order.csv -o out"])
def test_no_temporary_room_is_needed(command):
    (
        rendered(SAMPLES / "order.yaml"),
        write(SPEC),
        write("file\na\n", "order.csv"),
        write(NO_ROOM, "site/sitecustomize.py"),
    )
    done = subprocess.run([*COMMAND, *command.split()], env=os.environ | {"PYTHONPATH": "site"}, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), MemoryError()])
def test_a_fault_of_the_machine_is_neither_a_failed_check_nor_a_damaged_report(failure, monkeypatch):
    def failing(*_arguments):
        raise failure

    report = rendered(SPEC)
    monkeypatch.setattr("reporter.signoff.verify.page_texts", failing)
    done = run("verify", report)
    assert (done.exit_code, "This computer cannot" in done.stderr, "damaged" in done.stderr) == (2, True, False)


@on_linux
@pytest.mark.parametrize("processes", [1, 2, 3])
def test_ctrl_c_while_a_batch_starts_its_processes_gives_no_traceback(processes):
    def started(pid):
        tasks = Path(f"/proc/{pid}/task").iterdir()
        return sum(1 + started(child) for task in tasks for child in (task / "children").read_text().split())

    write("torque [Nm]\n" + "1\n" * 40, "order.csv")
    process = subprocess.Popen(
        [*COMMAND, "batch", SAMPLES / "order.yaml", "order.csv", "-o", "out", "--jobs", "2"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while started(process.pid) < processes:
        time.sleep(0.01)
    time.sleep(0.1)  # until the new Python heeds it
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=120)[1] == "Stopped.\n"
    assert process.returncode in (130, -signal.SIGINT)  # the same to a shell; Python picks it if an `exec` was stopped
