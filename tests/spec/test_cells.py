"""A table never loses what a person sees in it."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

import reporter
from reporter.batch.order import read_order
from tests.specs import error, one, rendered, results, run, write

SPEC = one("combined-load", {"inputs": {"torque": "150 Nm"}}, inputs={"product": "25050.0125", "safety_factor": "2"})
del SPEC["decimal_sign"]


def workbook(rows, formats=None, change=None, edit=None, name="order.xlsx"):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, pattern in (formats or {}).items():
        book.active[cell].number_format = pattern
    if change:
        change(book)
    book.save(stream)
    source = zipfile.ZipFile(stream)
    with zipfile.ZipFile(name, "w") as target:
        for part in source.namelist():
            content = source.read(part)
            target.writestr(part, edit(content.decode()) if edit and part.endswith("sheet1.xml") else content)
    return Path(name)


def positions(table, spec=SPEC):
    order = read_order(write(spec), table if isinstance(table, Path) else write(table, "order.csv"))
    return [reporter.evaluate(order.template.spec(row)) for row in order.rows]


def torques(table):
    return [found.calculations[0].values["torque"].value for found in positions(table)]


@pytest.mark.parametrize(
    ("value", "pattern", "torque"),
    [
        (2, 'General" kNm"', 2000),
        (2, '0.##\\ "kNm"', 2000),
        (2, "0.0\\ \\k\\N\\m", 2000),
        (2, '"kNm "0.0', 2000),
        (2, "#,##0.00\\ [$kNm-407]", 2000),
        (2, '[Blue]0_ "k""Nm"_)', 2000),
        (2, '0" [kNm]"', 2000),
        (2.345, '0.0E+00" kNm"', 2345),
        (-2, '0" Nm";[Red]\\-0" kNm"', 2000),
        (-2, '0" kNm";\\(0\\)', 2000),
        (2500, '[>=1000]0.0," kNm";0" Nm"', 2500),
        (250, '[>=1000]0.0," kNm";0" Nm"', 250),
        (0, '0" kNm";-0" kNm";"-"', 0),
        (1234.56, "#,##0", 1234.56),
        (2, '"ca. "0', 2),
        ("2", '@" kNm"', 2000),
    ],
)
def test_a_unit_in_any_number_format_counts(value, pattern, torque):
    assert torques(workbook([["torque [Nm]"], [value]], {"A2": pattern})) == [torque]


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ('0" mt"', "“mt” is not a known unit"),
        ("0.0,", "its format shows 2.5"),
        ('0"00"', "its format shows 250000"),
        ('"1"0', "its format shows 12500"),
    ],
)
def test_a_format_that_may_change_the_number_is_refused(pattern, cause):
    with pytest.raises(reporter.SpecError, match=f"order.xlsx:2: torque: .*{cause}"):
        torques(workbook([["torque [Nm]"], [2500]], {"A2": pattern}))


def test_a_unit_in_a_conditional_format_is_refused():
    rule = Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(numFmt=NumberFormat(170, '0" kNm"')))
    with pytest.raises(reporter.SpecError, match="In A2:A9, a conditional format shows a unit"):
        torques(
            workbook([["torque [Nm]"], [2]], change=lambda book: book.active.conditional_formatting.add("A2:A9", rule))
        )


def with_prefix(xml):
    return re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace('xmlns="', 'xmlns:x="')


def stored(value):
    return lambda xml: re.sub(r"<v ?/>|<v></v>", f"<v>{value}</v>", xml)


@pytest.mark.parametrize(
    "edit", [None, stored("0"), with_prefix, lambda xml: re.sub(r' r="\w+"', "", stored("0.0")(xml))]
)
@pytest.mark.parametrize("column", ["torque [Nm]", "document.number"])
def test_a_formula_that_was_never_computed_is_no_zero(column, edit):
    with pytest.raises(reporter.SpecError, match=r"order\.xlsx:2: .*column A has no stored value"):
        torques(workbook([[column], ["=30*30"]], edit=edit))


def test_a_placeholder_that_nobody_reads_does_no_harm():
    rows = [["product", "shaft_diameter [mm]", "rated_torque [Nm]", "price"], ["A", 30, 500, "=2*3"]]
    workbook(rows, edit=stored("0"), change=lambda book: book.create_sheet().append(["#N/A"]), name="list.xlsx")
    inputs = {"product": "A", "torque": "1 Nm", "safety_factor": "1"}
    assert results(one("combined-load", {"catalogues": ["list.xlsx"]}, inputs=inputs)).verdict == "pass"


@pytest.mark.parametrize("edit", [str, with_prefix])
def test_a_merged_cell_holds_for_each_of_its_rows_whatever_lies_under_it(edit):
    def merged(xml):
        return edit(xml.replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="B2:B4"/></mergeCells>'))

    assert torques(workbook([["file", "torque [Nm]"], ["a", 900], ["b"], ["c", 1]], edit=merged)) == [900] * 3


def test_a_number_merged_across_two_columns_is_refused():
    with pytest.raises(reporter.SpecError, match="merged across two columns"):
        torques(
            workbook([["axial_force [kN]", "torque [Nm]"], [9]], change=lambda book: book.active.merge_cells("A2:B2"))
        )


@pytest.mark.parametrize(
    ("value", "pattern", "text"),
    [
        (12, '"BR-"0000', "BR-0012"),
        (233604090, "00000\\-0000", "23360-4090"),
        (1, "00", "01"),
        (1.1, "0.00", "1.10"),
        (True, "General", "TRUE"),
        ("007", "@", "007"),
        ("1.250", "General", "1.250"),
        ("Drum_x000D_\nleft", "General", "Drum\nleft"),
    ],
)
def test_a_text_cell_reads_the_same_from_a_workbook_as_from_its_csv(value, pattern, text):
    tables = (
        workbook([["document.title", "torque [Nm]"], [value, 1]], {"A2": pattern}),
        f'document.title;torque [Nm]\n"{text}";1\n',
    )
    assert [positions(table)[0].spec.document.field("title") for table in tables] == [text, text]


HEAD = "document.number;document.title;torque [Nm]\nBR-1;Drum;100\nBR-2;Wheel;50\n"


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("Gesamtergebnis;;150\n", "4: This is a row of totals"),
        (";Zwischensumme;150\nBR-3;Cam;7\n", "4: This is a row of totals"),
        ("Summe Pos. 1 bis 2;;150\nBR-3;Cam;7\n", "4: This is a row of totals"),
        (";;150\n", "4: This is a row of totals"),
        ("Yhteensä:;;\n", "4: This is a row of totals"),
        ("* loads as ordered;;\n", "4: This row looks like a footnote"),
        ("-----;;\n", "4: This row looks like a footnote"),
        ("All loads as ordered;;\n", "4: This row looks like a footnote"),
        ("\n;Loads are the customer's own;\n", "5: This row looks like a footnote"),
    ],
)
def test_a_total_or_a_footnote_is_no_position(rest, cause):
    with pytest.raises(reporter.SpecError, match=f"order.csv:{cause}"):
        torques(HEAD + rest)


@pytest.mark.parametrize(
    "rest", ["BR-3;Cam;150\n", "BR-3;;\n", ";Drum of the long conveyor;\n", "BR-3;Total drive;9\n", ";;70\n"]
)
def test_a_position_is_not_taken_for_either(rest):
    assert len(torques(HEAD + rest)) == 3


def test_a_misspelt_column_of_steps_of_ones_own_is_refused():
    with pytest.raises(reporter.SpecError, match=r"c\.Fx: Nothing takes this column"):
        positions("file;c.Fx [kN]\na;9\n", one(inputs={"F_x": "1 kN"}, steps=[{"check": "F_x < 5 [kN]"}]))


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("file;torque [Nm]\na;90\nfile;torque [kNm]\nb;2\n", "order.csv:3: This header differs from the one in line 1"),
        ("file;torque [Nm]\na;900\nfile;torque [Nm];axial_force [N]\nb;2;3\n", "order.csv:3: This header differs"),
        ("Safety factor;5\nfile;torque [Nm]\na;90\n", "order.csv:1: A value above the header is not read"),
        ("axial_force: 9 kN\nfile;torque [Nm]\na;90\n", "order.csv:1: A value above the header is not read"),
    ],
)
def test_a_second_header_and_a_value_above_the_first_are_refused(table, cause):
    with pytest.raises(reporter.SpecError, match=cause):
        positions(table)


def test_a_row_that_may_be_a_lost_position_or_a_heading_gets_a_warning():
    table = "Order 4711;\nsafety_factor;2\nz;900\nfile;torque [Nm]\nConveyor 2;\na;90\nFile;Torque [Nm]\nb;80\n"
    order = read_order(write(SPEC), write(table, "order.csv"))
    assert ([warning.place.line for warning in order.warnings], len(order.rows)) == ([2, 3, 5], 3)


def test_a_workbooks_text_cells_can_speak_against_the_specs_decimal_sign():
    spec = SPEC | {"decimal_sign": "point"}
    rows = [["torque [Nm]"], ["1.250"]]
    assert [len(positions(workbook([*rows, [cell]]), spec)[0].doubts) for cell in ("2,5", "2.5", 2.5)] == [1, 0, 0]


def styled(plain, part, **style):
    return workbook([["torque [Nm]"], [CellRichText(plain, TextBlock(InlineFont(**style), part))]])


def test_a_raised_footnote_mark_is_no_digit_and_a_struck_out_part_is_gone():
    with pytest.raises(reporter.SpecError, match="“¹” is not a known unit"):
        torques(styled("500", "1", vertAlign="superscript"))
    assert torques(styled("400", " 500", strike=True)) == [400]


def with_catalogue(rows, **top):
    header = "product;shaft_diameter [mm];rated_torque [kNm]\n"
    write(header.replace(";", "\t" if "\t" in rows else ";") + rows, "u.csv")
    inputs = {"product": "B", "torque": "100 Nm", "safety_factor": "2"}
    return {**top, "catalogues": ["u.csv"], "calculations": [{"method": "combined-load", "inputs": inputs}]}


@pytest.mark.parametrize(
    ("rows", "top", "rated", "doubts"),
    [
        ("B;30;1.250\n", {}, 1_250_000, 1),
        ("B;30;1,250\n", {}, 1250, 1),
        ("A;25,5;1\nB;30;1.250\n", {}, 1_250_000, 0),
        ("A;25,5;1\nB;30;1,250\n", {}, 1250, 0),
        ("A;25,5;1.5\nB;30;1.250\n", {}, 1_250_000, 1),
        ("B;30;1.250\n", {"decimal_sign": "comma"}, 1_250_000, 0),
        ("A;25;1.100\nB;30;2\n", {}, 2000, 0),
        ("A;25,5;1\nB;30;1.250\n", {"decimal_sign": "point"}, 1_250_000, 1),
        ("A\t25,5\t1\nB\t30\t1.250\n", {"decimal_sign": "point"}, 1250, 1),
        ("A\t25.5\t1\nB\t30\t1.250\n", {"decimal_sign": "point"}, 1250, 0),
        ("A\t25.5\t1\nB\t30\t1.250\n", {"decimal_sign": "comma"}, 1_250_000, 1),
    ],
)
def test_a_number_that_only_the_separator_settles_is_in_doubt_also_in_the_stored_report(rows, top, rated, doubts):
    found = results(with_catalogue(rows, **top))
    assert (found.calculations[0].values["rated_torque"].value, len(found.doubts)) == (rated, doubts)
    first = rendered(with_catalogue(rows, **top), name="first.pdf")
    run("extract", first, "-o", "x")
    assert rendered(Path("x/spec.yaml")).read_bytes() == first.read_bytes()


def test_such_a_number_is_in_doubt_in_a_batch_and_in_a_methods_table():
    run("batch", write(SPEC), write("file;axial_force [N]\na;1.250\n", "o.csv"), "-o", "out")
    said = run("verify", "out/a.pdf").stdout
    assert ("“1.250” was read as 1250" in said, "The report is intact." in said) == (True, True)
    write("d [mm];1.000;2.000\n10;1;2\n20;3;4.500\n", "t.csv")
    steps = [{"name": "k", "lookup": "t", "by": {"d": "exact", "n": "exact"}}]
    table = {"t": {"file": "t.csv", "across": {"name": "n", "unit": "rpm"}}}
    spec = {"calculations": [{"inputs": {"d": "20 mm", "n": "2000 rpm"}, "tables": table, "steps": steps}]}
    assert len(results(spec).doubts) == 2
    assert "The report is intact." in run("verify", rendered(spec)).stdout
    assert "may be a decimal sign" in error(with_catalogue("A;25.5;1\nB;30;1.250\n"))
