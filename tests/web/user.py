"""A server of one's own, and what a person does on its page."""

import json
import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from reporter.language import language_for
from tests.specs import COMMAND, write

CATALOGUE = "product;Art.-Nr.;shaft_diameter [mm];rated_torque [Nm];price\nX-1;a;30;500;71,11\nX-2;b;30;900;72,22\n"
MET, FAILED, FAULTY = "All checks are met.", "At least one check is not met.", "Some inputs are missing or wrong."
JOINT = "Torque and axial force together"


class Server:
    def __init__(self, folder):
        self.folder, self.library, self.log = folder, folder / "library", folder / "log"
        self.process, self.address = None, "http://127.0.0.1:0"

    def start(self):
        """On the port that it had before."""
        if self.process:
            return
        port = self.address.rpartition(":")[2]
        command = [*COMMAND, "serve", "--port", port, "--library", self.library, "--drafts", self.folder / "drafts"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True)
        self.address = re.search(r"http://127\.0\.0\.1:\d+", self.process.stdout.readline())[0]

    def stop(self, gently=True):
        if self.process:
            with self.process as process:
                process.terminate() if gently else process.kill()
            self.process = None


def verified(pdf, *more):
    """In a process of its own, since Playwright's event loop is in pyHanko's way."""
    return subprocess.run([*COMMAND, "verify", pdf, *more], capture_output=True, encoding="utf-8").stdout


def method(unit="Nm", limit="500 [Nm]", name="load"):
    """A firm's own, with one input and one check."""
    inputs = {name: {"unit": unit, "text": "Load"}}
    return json.dumps({"title": "Coupling", "inputs": inputs, "steps": [{"name": "c", "check": f"{name} <= {limit}"}]})


class User:
    """Finds everything by the words on the screen, which are given in English."""

    def __init__(self, page):
        self.page, self.say = page, language_for("en").wording

    def visit(self, language="en"):
        self.say = language_for(language).wording
        self.page.goto(f"/?lang={language}")
        return self.wait()

    def wait(self):
        expect(self.page.locator("body:not([data-stale])")).to_be_attached()
        return self

    @contextmanager
    def edits_held_back(self):
        held = []
        self.page.route("**/form/sync*", lambda route: held.append(route))
        yield
        for route in held:
            route.continue_()
        self.page.unroute("**/form/sync*")

    def card(self, number):
        return self.page.locator("section.card:has(.index)").nth(number - 1)

    def field(self, label, within=None):
        """A symbol or a unit may follow the label."""
        name = re.compile(rf"^{re.escape(self.say(label))}( \S{{1,9}}){{0,2}}$")
        return (
            (within or self.page)
            .get_by_label(name)
            .and_(self.page.locator("input, select, textarea"))
            .filter(visible=True)
        )

    def cell(self, label, row, within=None):
        return (within or self.page).get_by_label(f"{self.say(label)} {row}", exact=True)

    def fill(self, values, within=None):
        for label, text in values.items():
            self.field(label, within).first.fill(text)
        return self.wait()

    def button(self, label, within=None):
        return (within or self.page).get_by_role("button", name=self.say(label), exact=True)

    def press(self, label, within=None):
        self.button(label, within).last.click()
        return self.wait()

    def answer(self, label, text, within=None):
        """A button takes no second press while its first is under way."""
        expect(self.button(label, within)).not_to_have_attribute("aria-busy", "true")
        self.button(label, within).click()
        self.page.locator("dialog input").fill(text)
        self.page.keyboard.press("Enter")
        expect(self.page.locator("dialog")).to_be_hidden()

    def go(self, view):
        self.page.get_by_role("link", name=self.say(view), exact=True).click()
        return self.wait()

    def upload(self, button, *files):
        with self.page.expect_file_chooser() as chooser:
            button.click()
        chooser.value.set_files([Path(file).resolve() for file in files])

    def open(self, *files):
        before = self.page.url
        self.upload(self.button("Open…"), *(write(f) if isinstance(f, dict | str) else f for f in files))
        self.page.wait_for_url(lambda address: address != before)
        return self.wait()

    def fetch(self, control):
        with self.page.expect_download(timeout=90_000) as download:
            (self.button(control) if isinstance(control, str) else control).click()
        download.value.save_as(download.value.suggested_filename)
        return Path(download.value.suggested_filename)

    def paste(self, field, text):
        field.evaluate(
            """(field, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            }""",
            text,
        )
        return self.wait()

    @property
    def results(self):
        return self.page.locator("#results")

    @property
    def preview(self):
        return self.page.frame_locator("#preview iframe").locator("body")

    def sees(self, verdict):
        expect(self.results.locator(".overall")).to_have_text(self.say(verdict))
        expect(self.results.locator(".overall")).to_be_visible()
        return self.wait()

    def sees_no_verdict(self):
        expect(self.page.locator(".report .verdict").filter(visible=True)).to_have_count(0)
        expect(self.preview.locator(".verdict, .overall").filter(visible=True)).to_have_count(0)

    def joint(self, torque="100"):
        """Its 500 Nm are enough for a torque of 250."""
        self.press(JOINT)
        return self.fill({"Shaft clamping unit": "X-1", "Torque": torque, "Safety factor": "2"})
