"""The verdict on the screen belongs to exactly what is in the fields, and to the files as they are now."""

import random
import shutil
import zipfile

import pytest
from playwright.sync_api import expect

from reporter.sources.files import built_in_files
from tests.pages import Text
from tests.specs import HUB, ROOT, one, own, rendered, run, write
from tests.web.user import CATALOGUE, FAILED, FAULTY, MET, User, method

CHOOSE = "Choose which files count."


def test_an_edit_while_the_server_is_down_takes_the_verdict_away_and_counts_once_it_is_back(user, server):
    user.joint().sees(MET)
    expect(user.preview).to_contain_text(MET)
    server.stop(gently=False)
    user.field("Torque").fill("300")
    user.sees_no_verdict()
    expect(user.page.locator("#trouble")).to_contain_text("The server does not answer")
    server.start()
    user.sees(FAILED)
    assert FAILED in Text(user.fetch("Download PDF"))


@pytest.mark.parametrize(
    "fail",
    [lambda route: route.abort(), lambda route: route.fulfill(status=503, json={"errors": [{"message": "Busy"}]})],
    ids=["lost", "busy"],
)
def test_a_preview_that_failed_once_is_asked_for_again(user, fail):
    user.joint().sees(MET)
    expect(user.preview).to_contain_text(MET)
    user.page.route("**/form/preview*", fail, times=1)
    user.field("Torque").fill("300")
    expect(user.preview).to_contain_text(FAILED)


def test_a_verdict_is_gone_while_a_key_stroke_is_on_its_way(user):
    user.joint().sees(MET)
    expect(user.preview.locator(".overall")).to_be_visible()
    user.page.route("**/form/sync*", lambda _route: None)
    user.field("Torque").press_sequentially("0")
    assert user.page.locator(".report .verdict").filter(visible=True).count() == 0
    assert user.preview.locator(".verdict, .overall").filter(visible=True).count() == 0


@pytest.mark.parametrize(
    "comes_back",
    [
        "for (const name of ['pagehide', 'pageshow']) dispatchEvent(new PageTransitionEvent(name, {persisted: true}))",
        "document.dispatchEvent(new Event('visibilitychange'))",
    ],
    ids=["back", "tab"],
)
def test_an_answer_from_before_the_page_was_left_brings_no_verdict_back(user, library, comes_back):
    write(method(), library / "coupling.yaml")
    user.press("Coupling").fill({"Load": "400"}).sees(MET)
    held = []

    def hold(route):
        held.append((route, route.fetch()))
        user.page.evaluate(f"window.held = {len(held)}")

    user.page.route("**/form/sync*", hold)
    user.page.wait_for_function("() => window.held === 1")
    write(method(limit="300 [Nm]"), library / "coupling.yaml")
    user.page.evaluate(comes_back)
    held[0][0].fulfill(response=held[0][1])
    user.page.wait_for_function("() => window.held === 2")
    assert user.page.locator(".report .verdict").filter(visible=True).count() == 0
    held[1][0].fulfill(response=held[1][1])
    user.page.unroute("**/form/sync*")
    user.sees(FAILED)


def test_a_changed_method_file_changes_the_verdict_without_a_key_stroke(user, library):
    write(method(), library / "coupling.yaml")
    user.press("Coupling").fill({"Load": "400"}).sees(MET)
    write(method(limit="300 [Nm]"), library / "coupling.yaml")
    user.sees(FAILED)
    expect(user.preview).to_contain_text(FAILED)


def test_no_report_is_made_from_files_that_the_screen_has_not_seen(user, library):
    write(method(), library / "coupling.yaml")
    user.press("Coupling").fill({"Load": "400"}).sees(MET)

    def change_it_first(route):
        write(method(limit="300 [Nm]"), library / "coupling.yaml")
        route.continue_()

    user.page.route("**/form/download*", change_it_first)
    user.button("Download PDF").click()
    expect(user.page.locator("#notice")).to_contain_text("one of its files has changed")
    user.sees(FAILED)


def test_a_file_that_the_library_does_not_list_is_watched_too(user, library):
    write(method(), library / ".old" / "coupling.yaml")
    user.open(one("./.old/coupling.yaml", inputs={"load": "400 Nm"})).sees(MET)
    write(method(limit="300 [Nm]"), library / ".old" / "coupling.yaml")
    user.sees(FAILED)


def test_a_value_keeps_its_unit_when_the_methods_unit_changes(user, library):
    write(method(), library / "coupling.yaml")
    user.press("Coupling").fill({"Load": "2000"}).sees(FAILED)
    write(method(unit="Nmm"), library / "coupling.yaml")
    expect(user.results).to_contain_text("Nmm")
    user.sees(FAILED).fill({"Load": "2001"}).sees(FAILED)
    expect(user.field("Load")).to_have_accessible_description("Nm")
    assert b"load: 2001 Nm\n" in zipfile.ZipFile(user.fetch("Save")).read("spec.yaml")


@pytest.mark.parametrize("is_typed", [False, True])
def test_a_number_typed_over_a_percentage_is_one_too(user, is_typed):
    user.open(own({"eta": "1" if is_typed else "95 %"}, {"name": "c", "check": "eta >= 92 [%]"}))
    field = user.cell("eta", 1)
    for text in ["95 %"] * is_typed + ["90"]:
        field.select_text()
        field.press_sequentially(text)
    user.sees(FAILED)
    expect(user.results).to_contain_text("90 %")


def test_a_value_in_another_unit_keeps_that_unit_when_it_is_typed_over(user):
    user.joint("0.1 kNm").sees(MET).fill({"Safety factor": "2"}).fill({"Torque": "0.3"}).sees(FAILED)
    expect(user.field("Torque")).to_have_accessible_description("kNm")


def test_the_first_load_case_is_the_load_that_was_there(user):
    user.joint("300").sees(FAILED).press("Add load case").sees(FAULTY)
    expect(user.cell("Torque", 1)).to_have_value("300")
    expect(user.field("Torque").first).to_have_value("")
    expect(user.cell("Torque", 2)).to_have_accessible_description("Nm Torque: This input is missing.")
    user.cell("Torque", 2).fill("100")
    user.sees(FAILED)
    expect(user.card(1).locator(".outcome .verdict")).to_have_text(["✗ not met", "✓ met"])
    user.press("Remove load case").press("Remove load case").sees(FAILED)
    expect(user.field("Torque")).to_have_value("300")


def test_an_empty_cell_shows_the_value_that_counts_and_one_that_no_case_uses_is_pointed_out(user):
    inputs = {"rated_torque": "500 Nm", "shaft_diameter": "30 mm", "safety_factor": "2", "torque": "300 Nm"}
    user.open(one("combined-load", inputs=inputs, load_cases=[{"name": "Idle", "torque": "10 Nm"}]))
    expect(user.results).to_contain_text("Every load case has its own value, so this one is not checked.")
    user.press("Add load case").sees(FAILED)
    expect(user.cell("Torque", 2)).to_have_attribute("placeholder", "300")


def test_a_new_material_puts_the_typed_strength_aside(user):
    user.open(one("clamping-set-hub", inputs=HUB)).sees(MET)
    user.fill({"Hub material": "GG20"}).sees(FAILED)
    expect(user.card(1)).to_contain_text("250 MPa was put aside")
    user.press("Use it again").sees(MET)
    expect(user.card(1)).to_contain_text("This counts in place of the value of “GG20”.")


def test_a_reopened_pdf_goes_on_with_the_whole_catalogue(user):
    pdf = user.joint().fetch("Download PDF")
    user.open(pdf).sees(MET).fill({"Shaft clamping unit": "auto", "Shaft diameter": "30", "Torque": "400"}).sees(MET)
    expect(user.card(1)).to_contain_text("= X-2")


@pytest.mark.parametrize(("choice", "verdict"), [("Use today's files", FAILED), ("Keep the report's files", MET)])
def test_a_reopened_pdf_shows_a_corrected_rating_and_the_user_chooses(user, library, choice, verdict):
    pdf = user.joint("200").fetch("Download PDF")
    write(CATALOGUE.replace("500", "350"), library / "list.csv")
    user.open(pdf).sees(CHOOSE)
    expect(user.page.locator("#files tr", has_text="Maximum torque")).to_contain_text("500 Nm350 Nm")
    expect(user.button("Download PDF")).to_be_disabled()
    user.press(choice).sees(verdict)
    write(CATALOGUE.replace("500", "340"), library / "list.csv")
    user.sees(CHOOSE) if verdict == MET else expect(user.results).to_contain_text("340 Nm")


def test_a_reopened_pdf_finds_its_method_in_the_librarys_folders(user, library):
    write(method(), library / "firm" / "coupling.yaml")
    pdf = user.press("Coupling").fill({"Load": "400"}).fetch("Download PDF")
    write(method(limit="300 [Nm]"), library / "firm" / "coupling.yaml")
    user.open(pdf).sees(CHOOSE).press("Use today's files").sees(FAILED)
    user.press("Undo").sees(CHOOSE)


def test_the_copies_of_built_in_files_count_as_on_the_command_line(user, library):
    copy = built_in_files()["combined-load.yaml"].read_text("utf-8").replace("formula: ", "formula: 10*", 1)
    inputs = {"rated_torque": "500 Nm", "shaft_diameter": "30 mm", "safety_factor": "2", "torque": "100 Nm"}
    spec = write(one("combined-load", {"built_in": "copies"}, inputs=inputs))
    assert (
        run("check", spec).exit_code,
        write(copy, "copies/combined-load.yaml") and run("check", spec).exit_code,
    ) == (0, 1)
    user.open(spec).sees(CHOOSE)
    expect(user.button("Keep the report's files")).to_have_count(0)
    shutil.copytree("copies", library / "copies")
    user.press("Keep the report's files").sees(FAILED)
    assert run("check", user.fetch("Save")).exit_code == 1


@pytest.mark.parametrize("pdf", sorted((ROOT / "tests/signoff/format-1").glob("*.pdf")), ids=lambda pdf: pdf.name)
def test_a_stored_report_opens_with_the_verdict_that_its_sources_give(user, pdf):
    user.open(pdf)
    if user.button("Keep the report's files").count():
        user.press("Keep the report's files")
    run("extract", pdf, "-o", "sources")
    is_failing = run("check", "sources/spec.yaml").exit_code == 1
    expect(user.results.locator(".overall.verdict")).to_be_visible()
    assert ("fail" in user.results.locator(".overall").get_attribute("class")) == is_failing


def test_a_doubt_keeps_the_page_from_turning_green(user):
    inputs = {"product": "25050.0025", "hub_material": "GG25", "hub_diameter": "90 mm"}
    user.open(one("clamping-unit-hub", inputs=inputs)).sees(MET).fill({"Hub length": "3"})
    user.sees("No check fails as written, but there are doubts to clear up.")
    expect(user.results.locator(".doubt")).to_contain_text("This requirement was not checked.")
    expect(user.page.locator(".report .pass, .report .met")).to_have_count(0)


def test_a_second_tab_follows_the_first(user, context):
    user.joint().sees(MET)
    other = User(context.new_page())
    other.page.goto(user.page.url)
    other.fill({"Torque": "300"})
    user.sees(FAILED)
    expect(user.field("Torque")).to_have_value("300")


def test_after_random_edits_reloads_and_restarts_the_screen_the_saved_spec_and_the_pdf_agree(user, server, library):
    chance, rating = random.Random(15), 500

    def torques():
        return user.card(1).locator("table input[aria-label^=Torque]").all() or [user.field("Torque")]

    def edit():
        chance.choice(torques()).fill(
            chance.choice(["{} Nm", "0,{} kNm", "{}000 Nmm"]).format(chance.randint(100, 340))
        )

    def restart():
        server.stop(gently=False)
        edit()
        server.start()

    def correct_the_catalogue():
        nonlocal rating
        write(CATALOGUE.replace("500", str(rating := chance.randint(400, 700))), library / "list.csv")
        expect(user.results).to_contain_text(f"{rating} Nm")

    def add_case():
        user.press("Add load case")
        torques()[-1].fill(f"{chance.randint(100, 340)} Nm")

    def take_back():
        edit()
        user.page.keyboard.press("Control+z")

    def remove_case():
        user.press("Remove load case") if user.button("Remove load case").count() else edit()

    actions = [edit, edit, restart, correct_the_catalogue, add_case, add_case, take_back, remove_case] * 2
    actions += [lambda: (edit(), user.page.reload())] * 2
    chance.shuffle(actions)
    user.joint()
    seen = set()
    for action in actions:
        action()
        user.page.locator("h1").click()
        saved, pdf = user.wait().fetch("Save"), user.fetch("Download PDF")
        sizes = {"Nm": 1, "kNm": 1000, "Nmm": 0.001}
        typed = [
            (own.input_value(), user.page.locator(f'[id="{own.get_attribute("id")}:beside"]')) for own in torques()
        ]
        shown = [f"{text} {unit.inner_text()}".replace(",", ".").split() for text, unit in typed]
        largest = max(float(number) * sizes[unit] for number, unit in shown)
        user.sees(verdict := MET if round(2 * largest, 6) <= rating else FAILED)
        assert (verdict in Text(pdf), rendered(saved).read_bytes() == pdf.read_bytes()) == (True, True)
        seen.add(verdict)
    assert seen == {MET, FAILED}
