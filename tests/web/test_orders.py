"""A spreadsheet with the sales department's own headings."""

import zipfile

from playwright.sync_api import expect

from tests.pages import Text
from tests.specs import write
from tests.web.user import FAILED, FAULTY, JOINT, MET

TABLE = "Pos;Kunde;Moment;Preis\nA-1;Example;0,1;5\nA-2;Example;0,3;6\nA-3;Example;viel;7\nA-4;Example;;8\nSumme;;;26\n"


def matched(user):
    user.joint("200").go("Order").upload(user.button("Choose a spreadsheet…"), write(TABLE, "order.csv"))
    user.page.get_by_label("Pos", exact=True).select_option(label="Title block: Document number")
    user.page.get_by_label("Moment", exact=True).select_option(label=f"1 {JOINT}: Torque")
    return user.page.locator("#order-rows .overall")


def test_columns_are_matched_each_row_gets_its_verdict_and_all_reports_are_downloaded(user):
    verdicts = matched(user)
    expect(user.page.locator("#order")).to_contain_text("Say what each column means.")
    expect(user.page.locator("#order-run")).to_be_hidden()
    user.press("Leave the other columns unused")
    expect(user.page.locator("#order-rows")).to_contain_text("Moment: The number needs a unit")
    user.page.get_by_label("Moment: Unit").fill("kNm")
    expect(verdicts).to_have_text([MET, FAILED, FAULTY, MET])
    expect(user.page.locator("#order-rows tr").last).to_contain_text("so the form's values count: Moment.")
    expect(user.page.locator("#order")).to_contain_text("Row 6 is left out")
    packed = zipfile.ZipFile(user.fetch("Download all as PDF"))
    assert packed.namelist() == ["A-1.pdf", "A-2.pdf", "A-4.pdf", "summary.csv"]
    assert "600 Nm" in Text(packed.extract("A-2.pdf"))
    assert [line.split(";")[2] for line in packed.read("summary.csv").decode().splitlines()[1:]] == [
        "pass",
        "fail",
        "error",
        "pass",
    ]
    expect(user.page.locator("#order-count")).to_have_text("4 / 4")
    expect(user.page.locator("#notice")).to_contain_text("which got no report: 1.")


def test_a_meaning_that_is_still_on_its_way_is_not_taken_for_one_of_the_other_columns(user):
    user.joint("200").go("Order").upload(user.button("Choose a spreadsheet…"), write(TABLE, "order.csv"))
    user.page.get_by_label("Moment: Unit").fill("kNm")
    user.wait()
    with user.edits_held_back():
        user.page.get_by_label("Moment", exact=True).select_option(label=f"1 {JOINT}: Torque")
        user.button("Leave the other columns unused").click()
    expect(user.page.locator("#order-rows .overall")).to_have_text([MET, FAILED, FAULTY, MET])


def ordered(user, table):
    user.upload(user.button("Choose a spreadsheet…"), write(table, "order.csv"))
    return user.page.locator("#order-rows .overall")


def test_only_a_row_of_sums_is_left_out_as_a_total(user):
    user.joint().go("Order")
    table = "Customer;Document number;Torque [Nm]\nExample;A-1;100\nExample;A-2;160\n"
    expect(ordered(user, table + "Total;;260\n")).to_have_text([MET, MET])
    for position in ("Total;;300\n", "Total;A-3;260\n"):
        verdicts = ordered(user, table + position)
        expect(user.page.locator("#order")).to_contain_text("Row 4: This is a row of totals")
        expect(verdicts.filter(visible=True)).to_have_count(0)
        expect(ordered(user, table)).to_have_text([MET, MET])
    ordered(user, table + "Total;A-3;260\n")
    user.page.locator("#order").get_by_label("Customer", exact=True).select_option(label="Not used")
    expect(verdicts).to_have_text([MET, MET, FAILED])


def test_a_typed_unit_neither_overrides_a_heading_nor_reaches_the_next_file(user):
    user.joint().go("Order")
    verdicts, unit = ordered(user, "Torque [kNm]\n0.3\n"), user.page.get_by_label("Torque: Unit")
    expect(verdicts).to_have_text([FAILED])
    unit.fill("Nm")
    expect(user.page.locator("#order")).to_contain_text("Torque: The heading gives the unit kNm.")
    expect(verdicts.filter(visible=True)).to_have_count(0)
    unit.fill("kN·m")
    expect(verdicts).to_have_text([FAILED])
    ordered(user, "Torque\n100\n")
    expect(verdicts).to_have_text([FAULTY])
    unit.fill("Nm")
    expect(verdicts).to_have_text([MET])
    expect(ordered(user, "Torque\n0.3\n")).to_have_text([FAULTY])


def test_a_heading_gives_its_unit_without_brackets_too(user):
    user.joint().go("Order")
    verdicts = ordered(user, "Last in kNm\n0.3\n")
    user.page.get_by_label("Last in kNm", exact=True).select_option(label=f"1 {JOINT}: Torque")
    expect(verdicts).to_have_text([FAILED])
    user.page.get_by_label("Last in kNm: Unit").fill("Nm")
    expect(user.page.locator("#order")).to_contain_text("The heading gives the unit kNm.")
    expect(verdicts.filter(visible=True)).to_have_count(0)


def test_the_rows_follow_the_form_and_the_library(user, library):
    verdicts = matched(user)
    user.press("Leave the other columns unused").page.get_by_label("Moment: Unit").fill("kNm")
    user.go("Report").fill({"Safety factor": "1"}).go("Order")
    expect(verdicts).to_have_text([MET, MET, FAULTY, MET])
    write((library / "list.csv").read_text().replace("500", "150"), library / "list.csv")
    expect(verdicts).to_have_text([MET, FAILED, FAULTY, FAILED])
