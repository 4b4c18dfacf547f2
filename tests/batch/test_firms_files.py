"""An order as a sales department keeps it, and a folder that several batches share."""

import csv
import io
import os
import subprocess
import zipfile
from pathlib import Path

import pytest
from openpyxl.styles import Font
from pypdf import PdfWriter

import reporter
from reporter.batch.order import read_order
from reporter.system.locks import locked
from tests.spec.test_cells import SPEC, workbook
from tests.specs import COMMAND, one, results, run, write

COLUMNS = {
    "Pos.": "document.number",
    "Bezeichnung": "document.title",
    "Drehmoment": "torque",
    "Axialkraft": "axial_force",
}
SALES = [
    ["Auftrag 2026-0417"],
    ["Kunde:", "Beispiel GmbH"],
    [],
    ["Pos.", "Bezeichnung", "Stück", "Drehmoment\n[Nm]", "Axialkraft [kN]", "Preis €"],
    [10, "Kettenrad 1", 2, 120, 2, 84.5, None, "anrufen!"],
    [20, "Kettenrad 2", 2, 260, 1, "#N/A"],
    [30, "Kettenrad 3", 2, 90, 4, "=2*40"],
    [None, None, None, None, None, 25],
    ["Summe", None, 6, 470, None, 253.5],
    [],
    ["* Lasten laut Anfrage"],
]


def batch(table, spec=SPEC, *more):
    path = table if isinstance(table, Path) else write(table, "order.csv")
    return run("batch", write(spec), path, "-o", "out", *(more or ("--format", "html")))


def summary(name="summary"):
    return list(csv.DictReader(io.StringIO(Path(f"out/{name}.csv").read_text("utf-8-sig")), delimiter=";"))


def loads(table, spec=SPEC):
    order = read_order(write(spec), table if isinstance(table, Path) else write(table, "order.csv"))
    found = [reporter.evaluate(order.template.spec(row)).calculations[0].values for row in order.rows]
    return [(own["torque"].value, own["axial_force"].value) for own in found]


def test_the_sales_departments_own_sheet_is_read_by_its_headings():
    done = batch(workbook(SALES), SPEC | {"columns": COLUMNS})
    # 2 · √(120² + 25²) = 245.2, 2 · √(260² + 12.5²) = 520.6 and 2 · √(90² + 50²) = 205.9, against 397 Nm
    assert [(row["file"], row["verdict"], row["c.resulting_torque [Nm]"]) for row in summary()] == [
        ("10.html", "pass", "245,2"),
        ("20.html", "fail", "520,6"),
        ("30.html", "pass", "205,9"),
    ]
    assert [line.split(":")[2] for line in done.stderr.splitlines() if "left out" in line] == ["8", "9", "11"]


@pytest.mark.parametrize(
    ("columns", "table", "cause"),
    [
        ({"Moment": "torque", "Kraft": "axial_force"}, "Moment [Nm];Kraft neu [kN]\n1;9\n", "no column “Kraft”"),
        ({"Moment": "torque"}, "Moment [Nm];Moment [kNm]\n1;9\n", "Two columns"),
        ({"Moment": "torque [Nm]"}, "Pos;Moment [kNm]\na;9\n", "gives the unit kNm"),
        ({"Moment": "torqe"}, "Pos;Moment [Nm]\na;9\n", "Did you mean torque"),
        ({"Moment": "torque", "Pos": "file"}, "Moment:;900 Nm\nPos;Moment [Nm]\na;\n", "above the header"),
        ({"Moment": "torque"}, "Pos;Moment\n;mt\n;\na;9\n", "number|unit"),
    ],
)
def test_a_heading_that_is_missing_or_unclear_is_refused(columns, table, cause):
    with pytest.raises(reporter.SpecError, match=cause):
        loads(table, SPEC | {"columns": columns})


def test_a_heading_may_get_its_unit_from_the_spec_and_an_ignored_input_is_named():
    spec = SPEC | {"columns": {"moment": "torque [kNm]"}}
    assert loads("Pos;MOMENT\na;0,3\n", spec) == [(300, 0)]
    assert "axial_force: This column is not listed" in batch("Moment;axial_force\n0,1;9 kN\n", spec).stderr


@pytest.mark.parametrize("units", [";kNm;kN", "Nr.;[kNm];(kN)", "-;in kNm;in kN", "file;kNm;kN"])
def test_units_may_stand_in_a_second_row(units):
    rows = ["file;torque;axial_force", units, "1;0,1;1", "2;0,3;2"]
    assert loads("\n".join(rows)) == loads("\n".join(rows[:3] + rows[:2] + rows[3:])) == [(100, 1000), (300, 2000)]


def test_so_they_may_in_a_catalogue_but_a_first_entry_is_never_taken_for_them():
    write("product;shaft_diameter;rated_torque\n;mm;kNm\nA;30;0,5\n", "list.csv")
    spec = one(
        "combined-load", {"catalogues": ["list.csv"]}, inputs={"product": "A", "torque": "1 Nm", "safety_factor": "1"}
    )
    assert results(spec).calculations[0].values["rated_torque"].value == 500
    assert len(loads("file;torque [Nm]\nA;\nm;5\n")) == len(loads("file;torque [Nm]\nm;1\n2;5\n")) == 2
    with pytest.raises(reporter.SpecError, match="gives the unit Nm"):
        loads("file;torque [Nm]\n;kNm\na;1\n")


@pytest.mark.parametrize("column", ["rated_torque [Nm]", "mounting", "maker", "price"])
def test_an_error_cell_is_refused_only_where_it_is_read(column):
    row = {"product": "A", "shaft_diameter [mm]": 30, "rated_torque [Nm]": 500, column: "#REF!"}
    workbook([["#N/A"], list(row), list(row.values())], name="list.xlsx")
    spec = one(
        "combined-load", {"catalogues": ["list.xlsx"]}, inputs={"product": "A", "torque": "1 Nm", "safety_factor": "1"}
    )
    done = run("check", write(spec))
    assert (done.exit_code, "list.xlsx:3" in done.stderr and "#REF!" in done.stderr) == (
        (0, False) if column == "price" else (2, True)
    )


def test_a_hidden_or_struck_out_row_and_an_empty_load_get_a_remark():
    def change(book):
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["B"].hidden = True
        book.active["A4"].font = Font(strike=True)

    done = batch(
        workbook(
            [["file", "torque [Nm]", "mounting"], ["a", 1], ["b", 2], ["c", 3], ["d", None, "free"]], change=change
        )
    )
    assert [row["warnings"].split("column is hidden, but it counts.")[1][1:23] for row in summary()] == [
        "",
        "This row is hidden, bu",
        "This row is struck out",
        "These cells are empty,",
    ]
    said = [
        "1: torque: This column is hidden",
        "3: This row is hidden",
        "4: This row is struck",
        "5: torque: The cell is empty",
    ]
    assert [part for part in said if f"order.xlsx:{part}" not in done.stderr] == []


def test_a_strict_workbook_is_named_as_the_cause():
    source = zipfile.ZipFile(io.BytesIO(workbook([["torque [Nm]"], [1]]).read_bytes()))
    usual, strict = b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"
    with zipfile.ZipFile("order.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(usual, strict))
    assert "Strict Open XML" in batch(Path("order.xlsx")).stderr


def test_the_summary_names_what_auto_chose():
    write("product;shaft_diameter [mm];bore_diameter [mm];rated_torque [Nm]\nS;30;47;500\nL;30;55;700\n", "list.csv")
    inputs = {"product": "auto", "shaft_diameter": "30 mm", "safety_factor": "2"}
    batch("torque [Nm]\n200\n300\n", one("combined-load", {"catalogues": ["list.csv"]}, inputs=inputs))
    assert [row["c.product"] for row in summary()] == ["S", "L"]


@pytest.mark.parametrize("more", [["--jobs", "1"], ["--force"]])
def test_a_report_that_lost_a_page_is_not_up_to_date(more):
    batch("file;torque [Nm]\na;1\nb;1\n", SPEC, *more)
    whole, writer = Path("out/a.pdf").read_bytes(), PdfWriter("out/a.pdf")
    writer.remove_page(1)
    writer.write("out/a.pdf")
    assert "Rendered: 1. Up to date: 1." in batch(Path("order.csv"), SPEC, *more).stdout
    assert Path("out/a.pdf").read_bytes() == whole


def test_another_orders_rows_stay_listed_while_their_reports_are_there():
    batch("file;torque [Nm]\na;300\nb;1\n")
    assert "summary-earlier.csv" in batch("file;torque [Nm]\nb;300\nc;1\n").stderr
    assert [(row["file"], row["verdict"]) for row in summary("summary-earlier")] == [("a.html", "fail")]
    Path("out/a.html").unlink()
    batch("file;torque [Nm]\nd;1\n")
    assert [row["file"] for row in summary("summary-earlier")] == ["b.html", "c.html"]
    batch("file;torque [Nm]\nb;1\nc;1\nd;1\n")
    assert sorted(os.listdir("out")) == ["b.html", "c.html", "d.html", "summary.csv"]


def test_a_batch_waits_for_another_in_its_folder():
    Path("out").mkdir()
    command = [*COMMAND, "batch", write(SPEC), write("file\na\n", "order.csv"), "-o", "out", "--format", "html"]
    with locked(Path("out/summary.csv"), 0):
        process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        assert ("Waiting for another batch" in process.stderr.readline(), Path("out/a.html").exists()) == (True, False)
    assert (process.wait(120), sorted(os.listdir("out"))) == (0, ["a.html", "summary.csv"])


def test_the_lock_of_a_batch_that_was_killed_is_taken_over():
    Path("out").mkdir()
    script = "import os, pathlib; from reporter.system.locks import locked\n"
    subprocess.run([COMMAND[0], "-c", f"{script}with locked(pathlib.Path('out/summary.csv'), 0): os._exit(1)"])
    assert len(os.listdir("out")) == 1
    assert (batch("file\na\n").exit_code, sorted(os.listdir("out"))) == (0, ["a.html", "summary.csv"])


def test_a_position_with_no_load_is_no_footnote():
    spec = SPEC | {"columns": {"Moment": "torque", "Kraft": "axial_force"}}
    assert loads("Pos;Preis;Moment [Nm];Kraft [N]\na;5;;\nb;6;10;20\n", spec) == [(150, 0), (10, 20)]


@pytest.mark.parametrize(
    ("heading", "table"),
    [
        ("Moment", "Pos;Moment;Einheit\na;100;Nm\nb;1,2;kNm\n"),
        ("Moment", "Pos;Moment;Einheit\na;100;Nm\nb;12E-1;kNm\n"),
        ("Moment", [["Pos", "Moment", None, "Preis"], ["a", 100, "Nm", 5], ["b", 1.2, "kNm", 5]]),
        ("Moment", "Pos;Moment;Preis\n;;€\na;100;5\nZwischensumme;100;5\nb;1200;7,50\nSumme;1300;12,50\n"),
        ("Moment", "Pos;Moment;Preis;Notiz\na;100;5;\nb;1200;7;eilt\nSumme;;12;netto\n"),
        ("Moment", "Pos;Moment;Typ;Preis\na;100;A;5 €\nb;1200;A;7 €\nSumme;1300;;12 €\n"),
    ],
)
def test_a_column_of_units_counts_and_totals_of_prices_are_left_out(heading, table):
    table = table.replace(";;€", ";Nm;€") if isinstance(table, str) else workbook(table)
    assert loads(table, SPEC | {"columns": {"Pos": "file", heading: "torque [Nm]"}}) == [(100, 0), (1200, 0)]


@pytest.mark.parametrize("heading", ["Moment in kNm", "Moment\nkNm", "Moment, kNm"])
def test_a_unit_without_brackets_counts_in_the_firms_heading(heading):
    table = f'Pos;"{heading}"\na;1,2\n'
    assert loads(table, SPEC | {"columns": {heading: "torque"}}) == [(1200, 0)]
    with pytest.raises(reporter.SpecError, match="gives the unit kNm"):
        loads(table, SPEC | {"columns": {heading: "torque [Nm]"}})


def test_what_would_hide_a_load_or_a_position_is_refused_or_named():
    with pytest.raises(reporter.SpecError, match=r"order\.csv:2: A quotation mark"):
        loads('file;document.title;torque [Nm]\n10;"Rad A;400\n20;Welle 2";100\n')
    merged = workbook(
        [["Pos", "Moment"], ["a", 100], ["b", None, 1.2]], change=lambda book: book.active.merge_cells("B1:C1")
    )
    with pytest.raises(reporter.SpecError, match="under no heading"):
        loads(merged, SPEC | {"columns": {"Pos": "file", "Moment": "torque [Nm]"}})
    rows = [["Alle Momente in kNm"], ["torque [Nm]"], [1.2]]
    said = batch(workbook(rows, change=lambda book: book.create_sheet("Nachtrag").append([400]))).stderr
    assert ("“kNm” stands above" in said, "not read: Nachtrag" in said) == (True, True)


def test_a_summary_with_someones_notes_is_not_replaced():
    batch("file\na\n")
    noted = write(
        Path("out/summary.csv").read_bytes().replace(b"warnings", b"warnings;Notiz"), "out/summary.csv"
    ).read_bytes()
    assert (batch("file\na\n").exit_code, Path("out/summary.csv").read_bytes()) == (2, noted)


IN_NM = SPEC | {"columns": {"Pos": "file", "Moment": "torque [Nm]"}}


@pytest.mark.parametrize(
    "table",
    [
        "Pos;Einheit;Moment\na;kNm;0,9\n",
        "Pos;Einheit;Moment\na;kNm;9E-1\n",
        "Pos;Moment;Preis;Einheit\na;0,9;84,50;kNm\n",
        "Pos;Moment\n;Nm\na;100\n;kNm\nb;0,9\n",
        "Pos;Moment\na;100\n;[kNm]\nb;0,9\n",
        "Pos;Moment\nItem;Torque\n;kNm\nb;0,9\n",
    ],
)
def test_another_unit_that_may_be_meant_for_the_numbers_stops_the_whole_batch(table):
    done = batch(table, IN_NM, "--format", "html", "--keep-going")
    assert (done.exit_code, list(Path().glob("out/*.html"))) == (2, [])
    assert "has the unit kNm, but “Moment” would be read in Nm" in done.stderr


@pytest.mark.parametrize(
    "table", ["Pos;Einheit;Moment\na;Nm;90\n", "Pos;Einheit;Moment\na;m;90\n", "Pos;Einheit;Moment [Nm]\na;kNm;90\n"]
)
def test_but_not_one_that_agrees_or_is_meant_for_something_else(table):
    assert loads(table, IN_NM) == [(90, 0)]


def test_a_catalogue_is_not_read_past_a_second_row_of_units():
    write("product;d [mm];D [mm];p_N [N/mm²]\nA;40;65;120\n;cm;cm;\nB;5;8;120\n", "list.csv")
    done = run("check", write(one("clamping-set-hub", {"catalogues": ["list.csv"]}, inputs={"product": "B"})))
    assert "list.csv:3: This row has the unit cm" in done.stderr


def test_the_summary_repeats_what_was_said_about_the_header():
    batch("Alle Momente in kNm\nPos;Moment;Axial force [kN]\na;0,9;20\n", IN_NM)
    said = summary()[0]["warnings"]
    assert ("“kNm” stands above" in said, "not listed under columns" in said) == (True, True)


@pytest.mark.parametrize("heading", ["Moment kNm", "M_kNm", "Torque ft-lb"])
def test_a_headings_last_word_may_speak_against_the_specs_unit(heading):
    with pytest.raises(reporter.SpecError, match="gives the unit"):
        loads(f"Pos;{heading}\na;0,3\n", SPEC | {"columns": {heading: "torque [Nm]"}})


def test_a_single_letter_there_may_be_a_symbol_and_gets_a_warning():
    spec = SPEC | {"columns": {"Moment T": "torque [Nm]", "Kraft N": "axial_force [kN]"}}
    done = batch("Moment T;Kraft N\n90;2\n", spec)
    assert (done.exit_code, "“N” may be a unit" in done.stderr, "“T”" in done.stderr) == (0, True, False)


def test_a_column_replaces_what_the_specs_material_gives():
    """90 mm · √((160 + 139)/(160 − 139)) is 340 mm."""
    inputs = {"bore_diameter": "90 mm", "hub_pressure": "139 MPa", "hub_diameter": "175 mm", "hub_material": "GGG40"}
    batch("file;hub_yield [MPa]\na;160\nb;\n", {"calculations": [{"method": "clamping-set-hub", "inputs": inputs}]})
    assert [row["verdict"] for row in summary()] == ["fail", "pass"]


@pytest.mark.parametrize("table", ["Pos;Moment [ft-lb]\na;90\n", "Pos;Moment;Einheit\na;90;kg m\n"])
def test_a_mass_that_stands_for_a_force_contradicts_the_specs_unit_too(table):
    with pytest.raises(reporter.SpecError, match="the unit"):
        loads(table, IN_NM)


@pytest.mark.parametrize("heading", ["axial_force in kN", "Axial force kN", "axial_force, kN"])
def test_an_unlisted_column_that_is_named_like_an_input_gets_a_warning_in_any_form(heading):
    assert "not listed under columns" in batch(f"Pos;Moment;{heading}\na;90;30\n", IN_NM).stderr


def test_a_bare_number_does_not_take_the_place_of_a_percentage():
    spec = {"calculations": [{"inputs": {"eta": "90 %", "F": "10 kN"}, "steps": [{"check": "F/eta <= 12 [kN]"}]}]}
    assert "as in “60 %”" in batch("file;eta\na;60\n", spec).stderr
    assert batch("file;eta\na;0,6\n", spec).exit_code == 1


def test_a_file_of_rows_names_the_sheets_that_are_not_read():
    rows = workbook([["F [kN]"], [5]], change=lambda book: book.create_sheet("Nachtrag").append(["Kraft", 400]))
    spec = {"calculations": [{"inputs": {"r": {"file": rows.name}}, "steps": [{"check": "sum(r.F) <= 40 [kN]"}]}]}
    assert "not read: Nachtrag" in run("check", write(spec)).stderr


def test_the_terminal_says_that_the_summary_holds_a_calculations_warnings():
    assert "Reports with a warning: 1." in batch("file;rated_torque [Nm]\na;900\nb;397\n").stderr


@pytest.mark.parametrize(("limit", "status"), [("0", 2), ("0 [°C]", 1)])
def test_a_column_in_fahrenheit_does_not_move_a_bare_zero(limit, status):
    spec = {"calculations": [{"inputs": {"T": "20 °C"}, "steps": [{"check": f"T >= {limit}"}]}]}
    assert batch("file;T [°F]\na;20\n", spec).exit_code == status


def test_a_column_in_the_place_of_an_earlier_calculations_value_gets_a_warning():
    first = {"id": "key", "inputs": {"T": "100 Nm"}, "steps": [{"check": "T <= 172 [Nm]"}]}
    later = {"id": "j", "inputs": {"M": "key.T"}, "steps": [{"check": "M <= 397 [Nm]"}]}
    assert "replaces key.T only here" in batch("file;M [Nm]\na;350\n", {"calculations": [first, later]}).stderr
