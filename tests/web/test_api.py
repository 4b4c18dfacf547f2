import http.client
import json
import mimetypes
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from reporter.web.app import Lanes, make_app
from reporter.web.drafts.store import Store
from reporter.web.lanes import Lane
from reporter.web.worker import Setup
from tests.specs import HUB, SAMPLES, one, rendered, run

DRUM = SAMPLES / "conveyor-drum.yaml"


@pytest.fixture
def address(server):
    return server.address


def post(address, route, body, **headers):
    connection = http.client.HTTPConnection(address.removeprefix("http://"))
    connection.request("POST", route, body if isinstance(body, bytes) else json.dumps(body), headers)
    with connection.getresponse() as response:
        return response.status, response.read()


def test_the_api_answers_as_the_command_line_does(address):
    assert post(address, "/api/check", DRUM.read_bytes()) == (200, run("check", DRUM, "--json").stdout_bytes)
    assert post(address, "/api/render?lang=sv+en", DRUM.read_bytes()) == (200, rendered(DRUM, "sv+en").read_bytes())


def test_the_api_gives_word_and_html_and_no_other_format(address):
    for ending in ("docx", "html"):
        wanted = rendered(DRUM, "cs", f"r.{ending}").read_bytes()
        assert post(address, f"/api/render?lang=cs&format={ending}", DRUM.read_bytes()) == (200, wanted)
    status, body = post(address, "/api/render?format=odt", DRUM.read_bytes())
    assert (status, json.loads(body)["errors"][0]["code"]) == (422, "not-a-choice")


def test_bad_input_comes_back_with_its_place(address):
    status, body = post(address, "/api/check", one("clamping-set-hub", inputs=HUB | {"hub_yield": "250"}))
    [error] = json.loads(body)["errors"]
    assert (error["code"], list(error["span"])) == ("missing-unit", ["line", "column", "end_line", "end_column"])
    assert (status, error["path"], "needs a unit" in error["message"]) == (
        422,
        ["calculations", 0, "inputs", "hub_yield"],
        True,
    )


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.com"},
        {"Host": "localhost.example.com"},
        {"Origin": "http://example.com"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(address, headers):
    assert post(address, "/api/check", DRUM.read_bytes(), **headers)[0] == 403


def test_a_spec_reads_the_library_and_nothing_outside_it(address, library):
    def asking(catalogue, **top):
        inputs = {"product": "auto", "torque": "1 Nm", "safety_factor": "1"}
        return post(address, "/api/check", one("combined-load", {"catalogues": [catalogue], **top}, inputs=inputs))

    assert json.loads(asking("list.csv")[1])["calculations"][0]["product"] == "X-1"
    (library / ".link.csv").symlink_to(library.parent / "secret.csv")
    for path in ("../secret.csv", "..\\secret.csv", str(library.parent / "secret.csv"), ".link.csv"):
        status, body = asking(path)
        assert (status, b"outside the library" in body) == (422, True)
    assert b"There is no file" in asking("built-in:secret.csv", built_in="..")[1]


def test_a_request_that_is_too_large_or_malformed_is_refused(address):
    assert post(address, "/api/check", b"#" * 25_000_001)[0] == 413
    for route in ("sync", "act", "open", "save", "download", "sign", "order"):
        assert [post(address, f"/form/{route}", body)[0] for body in (b"", [])] == [400] * 2
    assert post(address, "/form/sync", {"edits": [1]})[0] == 400


def test_an_edit_that_makes_no_sense_holds_up_no_other(address):
    edits = [
        {"id": "a", "draft": "d", "do": "move", "at": 5},
        {"id": "b", "draft": "d", "do": "type", "at": "units", "text": "us"},
    ]
    assert post(address, "/form/sync", {"draft": "d", "edits": edits})[0] == 200
    assert b"units: us" in post(address, "/form/save", {"draft": "d"})[1]


def test_a_slow_request_is_stopped_and_holds_up_no_other():
    many = [{"id": str(number), "method": "clamping-set-hub", "inputs": HUB} for number in range(1500)]
    setup = Setup(None, Store.within(Path("drafts").resolve()), "")
    with closing(Lane(1, 15, setup, False)) as checks, closing(Lane(1, 1, setup, True)) as renders:
        app = make_app(setup, Lanes(checks, renders, renders))
        with ThreadPoolExecutor() as threads:
            slow = threads.submit(app.test_client().post, "/api/render", json={"calculations": many})
            assert app.test_client().post("/api/check", data=DRUM.read_bytes()).json["verdict"] == "pass"
            assert slow.result().status_code == 504


def test_the_server_recovers_when_its_workers_die(server):
    def children(parent):
        return subprocess.run(["pgrep", "-P", str(parent)], capture_output=True, text=True).stdout.split()

    for _round in range(2):
        assert [post(server.address, f"/api/{route}", DRUM.read_bytes())[0] for route in ("check", "render")] == [
            200
        ] * 2
        workers = [worker for child in children(server.process.pid) for worker in children(child)]
        workers += [c for c in children(server.process.pid) if b"spawn_main" in Path(f"/proc/{c}/cmdline").read_bytes()]
        assert len(workers) >= 2
        for worker in workers:
            os.kill(int(worker), signal.SIGKILL)
    assert post(server.address, "/api/check", DRUM.read_bytes())[0] == 200


def test_the_script_has_its_type_whatever_the_system_says(monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_arguments: ("text/plain", None))
    app = make_app(Setup(None, Store(Path("unused")), ""), Lanes(None, None, None))
    with app.test_client().get("/static/page.js") as response:
        assert response.mimetype == "text/javascript"
