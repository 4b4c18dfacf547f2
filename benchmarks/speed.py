"""Times reporter beside the floor, in one run, and prints the ratios. It exits 1 if one misses its target.

    python benchmarks/speed.py [commands] [peer] [shaft] [formats] [batch] [server] [keys] [scaling] [rows] [memory]

The floor is a fresh Python that imports SymPy, matplotlib, Jinja2, Babel and WeasyPrint and writes a PDF of one word.
`peer` needs Chromium and npm. `shaft` and `memory` need Linux, and `memory` runs only when it is named.
"""

import base64
import compileall
import itertools
import json
import math
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import pypdfium2

SPEC = Path(__file__).resolve().parent.parent / "samples" / "conveyor-drum.yaml"
PEER = Path(__file__).resolve().with_name("peer.py")
REPORTER = [sys.executable, "-m", "reporter"]
FLOOR = """
import sympy, matplotlib.figure, jinja2, babel.numbers, weasyprint
weasyprint.HTML(string="word").write_pdf("floor.pdf")
"""
ROWS = """
calculations:
  - inputs: {duty: {file: duty.csv}}
    steps:
      - {name: duty.q, formula: duty.t/sum(duty.t), unit: "%"}
      - {name: P_m, formula: sum(duty.q*duty.P^3)^(1/3), unit: kN}
      - {name: load, check: "duty.P <= 40 [kN]"}
"""
Post = Callable[[str, bytes], bytes]
Figure = tuple[str, float, float]  # its name, what was measured, and the most that is allowed


def seconds(task: Callable[[], object]) -> float:
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


def run(*arguments: str | Path) -> None:
    subprocess.run([*REPORTER, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)


def floor() -> float:
    return seconds(partial(subprocess.run, [sys.executable, "-c", FLOOR], check=True))


def ratio(task: Callable[[], object], rounds: int = 9) -> float:
    """Floor and task take turns, so that a busy moment hits both."""
    return statistics.median(seconds(task) / floor() for _round in range(rounds))


def commands() -> Iterator[Figure]:
    yield "check", ratio(partial(run, "check", SPEC)), 0.45
    yield "render", ratio(partial(run, "render", SPEC)), 0.9
    yield "render --lang all", ratio(partial(run, "render", SPEC, "--lang", "all")), 1.9
    yield "--help", ratio(partial(run, "--help")), 0.1
    yield "--version", ratio(partial(run, "--version")), 0.1


def peer() -> Iterator[Figure]:
    """efficalc sets its formula with MathJax, which is fetched before, and not while the clock runs."""
    subprocess.run([shutil.which("npm") or "npm", "install", "--silent", "--prefix", ".", "mathjax@3.2.2"], check=True)
    theirs = partial(subprocess.run, [sys.executable, PEER], check=True)
    theirs()
    with pypdfium2.PdfDocument("peer.pdf") as document:
        assert "\\frac" not in document[0].get_textpage().get_text_range(), "the peer's formula was not set"
    pairs = [(seconds(theirs), seconds(partial(run, "render", SPEC)), floor()) for _round in range(9)]
    yield "efficalc and Chromium", statistics.median(other / least for other, _ours, least in pairs), math.inf
    yield "our render over theirs", statistics.median(ours / other for other, ours, _least in pairs), 1


def children(pid: int) -> list[int]:
    tasks = Path(f"/proc/{pid}/task").iterdir()
    return [int(child) for task in tasks for child in (task / "children").read_text().split()]


def megabytes(pid: int, kind: str) -> float:
    return int(re.findall(rf"{kind}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) * 1024 / 1e6


def shaft() -> Iterator[Figure]:
    spec, peak = SPEC.with_name("drive-shaft.yaml"), 0.0
    yield "the drive shaft's full report", ratio(partial(run, "render", spec), 3), 2.2
    with subprocess.Popen([*REPORTER, "render", spec], stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(OSError, IndexError):  # one of them has just ended
                peak = max(peak, sum(megabytes(pid, "VmHWM") for pid in (process.pid, *children(process.pid))))
            time.sleep(0.02)
    yield "  its processes' peaks together, in MB", peak, 400


def formats() -> Iterator[Figure]:
    """In a process that has rendered before: reading the spec, computing it, and writing the file."""
    import reporter

    def render(name: str) -> None:
        reporter.render(reporter.load(SPEC), name)

    for name, most in (("warm.html", 0.08), ("warm.docx", 0.5)):
        render(name)
        yield f"a warm render to {Path(name).suffix}", ratio(partial(render, name)), most


def order(rows: int) -> list[str | Path]:
    lines = [f"{['de', 'sv', 'cs', 'fi'][n % 4]};{100 + n % 60},{n % 97};{175 + n % 30}\n" for n in range(rows)]
    Path("order.csv").write_text("language;torque [Nm];hub_diameter [mm]\n" + "".join(lines))
    shutil.rmtree("out", ignore_errors=True)
    return ["batch", SPEC, "order.csv", "-o", "out", "--jobs", "2"]


def batch() -> Iterator[Figure]:
    yield "a report in a batch of 30", ratio(lambda: run(*order(30)), 3) / 30, 0.22


@contextmanager
def serving() -> Iterator[Post]:
    """With a library that has a catalogue of 10,000 rows: 100 sizes in 100 ratings."""
    rows = (f"P-{n};{10 + n % 100};{30 + n % 100 + n // 1000};{50 + n // 10}\n" for n in range(10_000))
    Path("library").mkdir(exist_ok=True)
    Path("library/long.csv").write_text(
        f"product;shaft_diameter [mm];bore_diameter [mm];rated_torque [Nm]\n{''.join(rows)}"
    )
    command = [*REPORTER, "serve", "--port", "0", "--library", "library", "--drafts", "drafts"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        [address] = re.findall(r"http\S+", process.stdout.readline())
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def post(route: str, body: bytes) -> bytes:
            with opener.open(address + route, body) as response:
                return bytes(response.read())

        try:
            yield post
        finally:
            process.terminate()


def server() -> Iterator[Figure]:
    pdfium = threading.Lock()  # it may not be used by two threads at once

    def is_right(number: int) -> bool:
        spec = SPEC.read_bytes().replace(b"150 Nm", b"%d Nm" % (number + 100)).replace(b"5 kN", b"0 kN")
        content = post("api/render", spec)
        with pdfium, pypdfium2.PdfDocument(content) as document:
            return f"{2 * (number + 100)}Nm≤397Nm" in re.sub(r"\s", "", document[0].get_textpage().get_text_range())

    with serving() as post, ThreadPoolExecutor(20) as threads:
        yield "POST /api/check", ratio(partial(post, "api/check", SPEC.read_bytes()), 9), 0.05
        yield "wrong answers among 20 renders at once", list(threads.map(is_right, range(20))).count(False), 0


def typist(post: Post, spec: str, field: str, first: int, unit: str) -> Callable[[], None]:
    """Each key stroke gives the field a value that it has not had, and ends when the form and the verdict are back."""
    draft, numbers = uuid.uuid4().hex, itertools.count(first)
    files = {"spec.yaml": spec.encode(), "logo.svg": SPEC.with_name("logo.svg").read_bytes()}
    post(
        "form/open",
        json.dumps({"draft": draft, "files": {n: base64.b64encode(c).decode() for n, c in files.items()}}).encode(),
    )

    def sync(*edits: dict[str, str]) -> Any:
        return json.loads(post("form/sync", json.dumps({"draft": draft, "view": "report", "edits": edits}).encode()))

    at = re.findall(f'id="([^"]*/{field})"', sync()["parts"]["form"])[0]

    def stroke() -> None:
        edit = {"id": uuid.uuid4().hex, "draft": draft, "do": "type", "at": at, "text": f"{next(numbers)} {unit}"}
        assert sync(edit)["ready"]

    return stroke


@contextmanager
def rendering(post: Post) -> Iterator[None]:
    """Two reports at a time, for as long as the block lasts."""
    done = threading.Event()

    def keep_on() -> None:
        while not done.is_set():
            post("api/render", SPEC.read_bytes())

    with ThreadPoolExecutor(2) as threads:
        running = [threads.submit(keep_on) for _thread in range(2)]
        try:
            yield
        finally:
            done.set()
    for thread in running:
        thread.result()


def keys() -> Iterator[Figure]:
    """The floor is taken while nothing renders."""
    drum, shaft = (SPEC.with_name(f"{name}.yaml").read_text("utf-8") for name in ("conveyor-drum", "drive-shaft"))
    long = "catalogues: [long.csv]\n"
    picking = drum.replace("product: 25050.0125", "product: auto\n      shaft_diameter: 80 mm")
    tasks = {
        "the drum": (drum, "torque", 100, "Nm", 0.05),
        "the drum, 10,000 products": (long + drum.replace("25050.0125", "P-9020"), "torque", 100, "Nm", 0.05),
        "the drum, auto among 10,000": (long + picking, "torque", 100, "Nm", 0.05),
        "the shaft's bearing, 10,000 products": (long + shaft, "required_life", 30_000, "h", 0.25),
        "the shaft's motor, 10,000 products": (long + shaft, "speed", 72, "rpm", 0.25),
    }
    with serving() as post:
        for name, (spec, field, first, unit, most) in tasks.items():
            stroke = typist(post, spec, field, first, unit)
            yield f"a key in {name}", ratio(stroke), most
            idle = statistics.median(floor() for _round in range(3))
            with rendering(post):
                yield "  while reports render", statistics.median(seconds(stroke) for _round in range(15)) / idle, most


def scaling() -> Iterator[Figure]:
    head, _key, pair = SPEC.read_text("utf-8").partition("calculations:\n")
    times = []
    for count in (10, 100):
        calculations = "".join(pair.replace("id: ", f"id: n{number}-") for number in range(count // 2))
        Path("many.yaml").write_text(f"{head}calculations:\n{calculations}", "utf-8")
        times.append(seconds(partial(run, "render", "many.yaml")))
    yield "100 calculations over 10", times[1] / times[0], 12


def rows() -> Iterator[Figure]:
    """In a process that has rendered before, so that start-up hides nothing."""
    import reporter

    def computed() -> None:
        reporter.evaluate(reporter.load("rows.yaml"))

    def rendered() -> None:
        reporter.render(reporter.load("rows.yaml"), "rows.pdf")

    Path("rows.yaml").write_text(ROWS)
    for name, task in (("computing", computed), ("a PDF of", rendered)):
        times: list[list[float]] = []
        for count in (100, 1000):
            times.append([])
            for turn in range(3):  # other numbers each time, which no cache has seen
                lines = [f"{n % 7 + 1};{5 + n * 37 % 25},{n % 89 + turn}1\n" for n in range(count)]
                Path("duty.csv").write_text("t [h];P [kN]\n" + "".join(lines))
                times[-1].append(seconds(task))
        yield f"{name} 1,000 rows over 100", statistics.median(times[1]) / statistics.median(times[0]), 12


def memory() -> Iterator[Figure]:
    def peak(pid: int) -> float:
        return max(megabytes(worker, "VmHWM") for fork_server in children(pid) for worker in children(fork_server))

    peaks = []
    with subprocess.Popen([*REPORTER, *map(str, order(1010))], stdout=subprocess.DEVNULL) as process:
        for count in (100, 1000):
            while len(list(Path("out").glob("*.pdf"))) < count and process.poll() is None:
                time.sleep(0.3)
            peaks.append(peak(process.pid))
    yield "a worker's peak after 1000 reports, in MB", peaks[1], 300
    yield "that over its peak after 100", peaks[1] / peaks[0], 1.1


def main(names: list[str]) -> int:
    parts = {
        part.__name__: part for part in (commands, peer, shaft, formats, batch, server, keys, scaling, rows, memory)
    }
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        compileall.compile_dir(SPEC.parent.parent / "reporter", quiet=1)  # as an installation has it
        run("render", SPEC)  # fills the caches of the disk and the fonts
        print(f"The floor takes {statistics.median(floor() for _round in range(3)):.2f} s.")
        for name, found, most in (figure for part in names or list(parts)[:-1] for figure in parts[part]()):
            print(f"{name:44} {found:8.3f}  at most {most:<5} {'MISSED' if found > most else ''}", flush=True)
            missed |= found > most
        os.chdir(SPEC.parent)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
