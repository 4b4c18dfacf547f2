import csv
import datetime
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader, PdfWriter

import reporter
from reporter.batch.order import read_order
from tests.pages import Text
from tests.specs import COMMAND, HUB, SAMPLES, one, rendered, run, write

SPEC = SAMPLES / "order.yaml"


def batch(table, *more, spec=SPEC):
    return run("batch", spec, write(table, "order.csv"), "-o", "out", *more)


def summary():
    return list(csv.reader(Path("out/summary.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))


def reports():
    return sorted(path.name for path in Path("out").iterdir() if path.name != "summary.csv")


def test_each_row_gives_its_report_and_a_line_in_the_summary():
    assert batch((SAMPLES / "order.csv").read_bytes()).exit_code == 0
    assert (
        Path("out/summary.csv")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfrow;file;verdict;utilisation [%];sprocket.resulting_torque [Nm];warnings\r\n")
    )
    # 2 · √(92.5² + 30²) = 194.5 of 238.2; 560 of 635.2; 2 · √(150² + 18.75²) = 302.3 of 397
    assert [row[1:5] for row in summary()[1:]] == [
        ["BR-2026-101.pdf", "pass", "82", "325"],
        ["BR-2026-102.pdf", "pass", "82", "194,5"],
        ["BR-2026-103.pdf", "pass", "89", "560"],
        ["BR-2026-104.pdf", "pass", "77", "302,3"],
    ]
    assert "194,5 Nm ≤ 238,2 Nm" in Text("out/BR-2026-102.pdf")
    run("extract", "out/BR-2026-102.pdf", "-o", "x")
    assert rendered(Path("x/spec.yaml")).read_bytes() == Path("out/BR-2026-102.pdf").read_bytes()


def test_a_rerun_renders_only_what_is_missing_or_changed():
    assert "Rendered: 3. Up to date: 0" in batch("file;torque [Nm]\na;1\nb;2\nc;3\n").stdout
    Path("out/a.pdf").unlink()
    done = batch("file;torque [Nm]\na;1\nb;2\nc;300\n")
    assert (done.exit_code, "Rendered: 2. Up to date: 1. With a check that fails: 1" in done.stdout) == (1, True)


def test_a_signed_report_is_kept_and_never_replaced_unasked(monkeypatch):
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", "x")
    batch("file;torque [Nm]\na;1\n")
    run("keygen", "--name", "AB")
    run("sign", "out/a.pdf", "--role", "prepared", "--key", "key.p12")
    assert "Up to date: 1" in batch("file;torque [Nm]\na;1\n").stdout
    assert "This file is signed" in batch("file;torque [Nm]\na;2\n").stderr


def test_a_pdf_that_is_no_report_is_not_replaced():
    drawing = PdfWriter()
    drawing.add_blank_page(99, 99)
    Path("out").mkdir()
    drawing.write("out/a.pdf")
    assert "not a report" in batch("file\na\n").stderr


def test_names_from_cells_neither_leave_the_folder_nor_collide_nor_become_formulas():
    assert batch("file;torque [Nm]\n../../up;1\nSame.pdf;1\nsame;1\nCON;1\n=1+1;1\n;1\n").exit_code == 0
    assert reports() == ["1+1.pdf", "Same.pdf", "file-CON.pdf", "row-7.pdf", "same-row-4.pdf", "up.pdf"]


def test_a_bad_row_stops_everything_unless_asked_to_keep_going():
    table = "file;torque [Nm];sprocket.product\na;1;\nb;much;\nc;1;25050.0025\nd;1;=25050\n"
    done = batch(table)
    assert (done.exit_code, Path("out").exists()) == (2, False)
    assert [line.split(": ")[0] for line in done.stderr.splitlines()] == ["order.csv:3", "order.csv:5"]
    assert (batch(table, "--keep-going").exit_code, reports()) == (2, ["a.pdf", "c.pdf"])
    assert [row[2] for row in summary()[1:]] == ["pass", "error", "incomplete", "error"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("file;torqe [Nm]\na;\n", "order.csv:1: torqe: Nothing takes this column. Did you mean torque"),
        ("torque;Torque\n1 Nm;2 Nm\n", "Two columns"),
        ("file;torque\na;150\n", "order.csv:2: torque: The number needs a unit"),
        ("file;torque [Nm]\na;1\nSumme;1\n", "order.csv:3: This is a row of totals"),
        ("file;axial_force [kN]\na;1.875\n", "may be a decimal sign"),
        ("file\ttorque [Nm]\n", "no rows"),
    ],
)
def test_a_faulty_table_is_refused(table, cause):
    done = batch(table)
    assert (done.exit_code, cause in done.stderr) == (2, True)


def rows(spec, table):
    order = read_order(write(spec), table if isinstance(table, Path) else write(table, "order.csv"))
    return [reporter.evaluate(order.template.spec(row)) for row in order.rows]


def test_a_column_is_never_silently_overridden_by_the_spec():
    spec = one("clamping-set-hub", inputs=HUB)
    assert rows(spec, "hub_diameter [mm]\n160\n")[0].verdict == "fail"
    spec["calculations"].append(spec["calculations"][0] | {"id": "d"})
    with pytest.raises(reporter.SpecError, match=r"Name one, as in c\.hub_diameter"):
        rows(spec, "hub_diameter [mm]\n160\n")
    with pytest.raises(reporter.SpecError, match="Every load case"):
        rows(one("clamping-set-hub", inputs=HUB, load_cases=[{"name": "a", "hub_form": "1"}]), "hub_form\n0.8\n")


def test_the_summary_says_that_a_column_does_not_reach_a_calculation():
    spec = one("clamping-set-hub", inputs=HUB)
    spec["calculations"].append({"id": "d", "method": "clamping-set-hub", "inputs": HUB | {"hub_diameter": ""}})
    batch("file;hub_diameter [mm]\nA;180\n", "--format", "html", spec=write(spec))
    assert "These calculations keep their own value: c." in summary()[1][-1]


def test_a_column_fills_an_input_of_ones_own_and_keeps_its_bounds():
    spec = one(inputs={"d": {"value": "1 mm", "max": "5 mm"}}, steps=[{"name": "x", "formula": "d*D"}])
    assert rows(spec, "Order 7\nd [mm];D [mm]\n2,5;4\n")[0].calculations[0].values["x"].value == 10
    with pytest.raises(reporter.SpecError, match="out of range"):
        rows(spec, "d [mm];D [mm]\n6;4\n")


@pytest.mark.parametrize(("encoding", "separator"), [("cp1250", ";"), ("utf-16", "\t"), ("utf-8-sig", ",")])
def test_a_table_is_read_however_it_was_saved(encoding, separator):
    text = 'Č. 7\r\n\r\n|Document.Customer|document.date| HUB_DIAMETER [mm]|\r\n|Příklad|9.3.2026|"170,5"|\r\n||||\r\n'
    [found] = rows(
        one("clamping-set-hub", {"language": "cs"}, inputs=HUB), text.replace("|", separator).encode(encoding)
    )
    document = found.spec.document
    assert (document.field("customer"), str(document.date), found.calculations[0].values["hub_diameter"].value) == (
        "Příklad",
        "2026-03-09",
        170.5,
    )


def test_a_date_may_be_a_spreadsheets_day_number():
    assert (
        str(rows(one("clamping-set-hub", inputs=HUB), "document.date\n46090\n")[0].spec.document.date) == "2026-03-09"
    )


def test_a_workbook_gives_dates_and_article_numbers():
    write("product;rated_torque [Nm];shaft_diameter [mm]\n25050.0120;300;20\n", "list.csv")
    book = openpyxl.Workbook()
    book.active.append(["document.date", "product", "torque [Nm]"])
    book.active.append([datetime.datetime(2026, 4, 1), 25050.012, 1.875])
    book.save("order.xlsx")
    [found] = rows(
        one("combined-load", {"catalogues": ["list.csv"], "decimal_sign": "comma"}, inputs={"safety_factor": "2"}),
        Path("order.xlsx"),
    )
    assert (str(found.spec.document.date), found.products[0].name) == ("2026-04-01", "25050.0120")
    assert found.calculations[0].values["resulting_torque"].value == 3.75


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a shell's background job inherits that it is ignored


def started():
    write("torque [Nm]\n" + "".join(f"{number}\n" for number in range(1, 17)), "order.csv")
    command = [*COMMAND, "batch", SPEC, "order.csv", "-o", "out", "--jobs", "2"]
    process = subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed_ctrl_c
    )
    while not list(Path("out").glob("*.pdf")):
        assert process.poll() is None
        time.sleep(0.02)
    return process


def children(pid):
    return [
        int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_leaves_only_whole_reports():
    process = started()
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("Stopped.\n", 130)
    assert 0 < len(reports()) < 16
    assert all(name.endswith(".pdf") and PdfReader(f"out/{name}").pages for name in reports())


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
def test_the_row_of_a_killed_worker_is_rendered_by_another():
    process = started()
    forked = [worker for server in children(process.pid) for worker in children(server)]
    spawned = [child for child in children(process.pid) if b"spawn_main" in Path(f"/proc/{child}/cmdline").read_bytes()]
    assert bool(spawned) == (os.environ.get("REPORTER_START_METHOD") == "spawn")
    os.kill([*forked, *spawned][0], signal.SIGKILL)
    assert (process.communicate(timeout=200)[1], process.returncode, len(reports())) == ("", 0, 16)


@pytest.mark.parametrize(
    ("entered", "table"),
    [
        (["1 kN", "2 kN"], "file;F [kN]\nx;10\n"),
        ({"file": "light.csv"}, "file;F\nx;heavy.csv\n"),
        ({"list": True, "unit": "kN", "value": ["1 kN"]}, "file;F [kN]\nx;10\n"),
    ],
)
def test_a_column_replaces_a_calculations_own_list_or_rows(entered, table):
    write("F [kN]\n1\n", "light.csv")
    write("F [kN]\n4\n6\n", "heavy.csv")
    check = {"check": f"sum({'F.F' if 'file' in entered else 'F'}) <= 5 [kN]"}
    done = batch(table, spec=write(one(inputs={"F": entered}, steps=[check])))
    assert (done.exit_code, summary()[1][2:4]) == (1, ["fail", "200"])


def test_a_column_reaches_the_shared_input_that_own_steps_take():
    gear = {"id": "gear", "steps": [{"name": "T_out", "formula": "3*torque"}]}
    spec = one(
        "combined-load",
        {"inputs": {"torque": "100 Nm"}},
        inputs={"product": "25050.0125", "safety_factor": "1", "torque": "gear.T_out"},
    )
    spec["calculations"].insert(0, gear)
    batch("file;torque [Nm]\na;300\n", spec=write(spec))
    assert summary()[1][2:4] == ["fail", "227"]  # 900 Nm of 397 Nm


def test_another_file_of_the_summarys_name_is_replaced_only_by_force():
    mine = write("q;P\n1;2\n", "out/summary.csv")
    assert (batch("file;torque [Nm]\na;1\n").exit_code, mine.read_text()) == (2, "q;P\n1;2\n")
    assert batch("file;torque [Nm]\na;1\n", "--force").exit_code == 0
    assert batch("file;torque [Nm]\na;x\n", "--keep-going").exit_code == 2
    assert summary()[1][2] != "pass"


def test_a_drawing_beside_the_spec_is_replaced_only_when_it_is_named():
    drawing = PdfWriter()
    drawing.add_blank_page(100, 100)
    drawing.write("spec.pdf")
    before, spec = Path("spec.pdf").read_bytes(), write(one(steps=[{"check": "1 < 2"}]))
    assert (run("render", spec).exit_code, Path("spec.pdf").read_bytes()) == (2, before)
    assert [run("render", spec, *more).exit_code for more in (["-o", "spec.pdf"], ["--no-source"], [])] == [0, 0, 0]
