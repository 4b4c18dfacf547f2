import http.client
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from reporter.system.workers import worker_pool
from reporter.web import work
from reporter.web.app import make_app
from tests.specs import HUB, SAMPLES, one, rendered, run

DRUM = SAMPLES / "conveyor-drum.yaml"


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
    for route in ("check", "change", "open", "save", "download"):
        assert [
            post(address, f"/form/{route}", body)[0] for body in (b"", [], {"state": "[1]", "edits": 2, "files": {}})
        ] == [400] * 3


def test_a_slow_request_is_stopped_and_holds_up_no_other(monkeypatch):
    many = [{"id": str(number), "method": "clamping-set-hub", "inputs": HUB} for number in range(1500)]
    monkeypatch.setattr("reporter.limits.RENDER_SECONDS", 1)
    with worker_pool(1, work.prepare, None) as checkers, worker_pool(1, work.prepare, None) as renderers:
        app = make_app(checkers, renderers)
        with ThreadPoolExecutor() as threads:
            slow = threads.submit(app.test_client().post, "/api/render", json={"calculations": many})
            assert app.test_client().post("/api/check", data=DRUM.read_bytes()).json["verdict"] == "pass"
            assert slow.result().status_code == 504
