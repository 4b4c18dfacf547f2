"""Times reporter beside the floor, in one run, and prints the ratios. It exits 1 if one misses its target.

    python benchmarks/speed.py [commands] [formats] [batch] [server] [scaling] [rows] [memory]

The floor is a fresh Python that imports SymPy, matplotlib, Jinja2, Babel and WeasyPrint and writes a PDF of one word.
`memory` takes several minutes, needs Linux, and runs only when it is named.
"""

import base64
import json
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
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pypdfium2

SPEC = Path(__file__).resolve().parent.parent / "samples" / "conveyor-drum.yaml"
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
    yield "render", ratio(partial(run, "render", SPEC)), 1.25
    yield "--help", ratio(partial(run, "--help")), 0.1
    yield "--version", ratio(partial(run, "--version")), 0.1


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
    yield "a report in a batch of 30", ratio(lambda: run(*order(30)), 3) / 30, 0.3


def server() -> Iterator[Figure]:
    with subprocess.Popen([*REPORTER, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        [address] = re.findall(r"http\S+", process.stdout.readline())
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def post(route: str, body: bytes) -> bytes:
            with opener.open(address + route, body) as response:
                return bytes(response.read())

        def is_right(number: int) -> bool:
            spec = SPEC.read_bytes().replace(b"150 Nm", b"%d Nm" % (number + 100)).replace(b"5 kN", b"0 kN")
            content = post("api/render", spec)
            with pdfium, pypdfium2.PdfDocument(content) as document:
                return f"{2 * (number + 100)}Nm≤397Nm" in re.sub(r"\s", "", document[0].get_textpage().get_text_range())

        try:
            state = json.loads(
                post(
                    "form/open",
                    json.dumps({"files": {"a.yaml": base64.b64encode(SPEC.read_bytes()).decode()}}).encode(),
                )
            )["state"]
            typed = json.dumps({"state": state, "edits": {"calculations/0/inputs/hub_diameter": "180"}}).encode()
            yield "POST /api/check", ratio(partial(post, "api/check", SPEC.read_bytes()), 9), 0.05
            yield "a check while typing", ratio(partial(post, "form/check", typed), 9), 0.05
            pdfium = threading.Lock()  # it may not be used by two threads at once
            with ThreadPoolExecutor(20) as threads:
                yield "wrong answers among 20 renders at once", list(threads.map(is_right, range(20))).count(False), 0
        finally:
            process.terminate()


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
    def children(pid: int) -> list[int]:
        return [
            int(child)
            for task in Path(f"/proc/{pid}/task").iterdir()
            for child in (task / "children").read_text().split()
        ]

    def peak(pid: int) -> float:
        workers = [worker for fork_server in children(pid) for worker in children(fork_server)]
        return (
            max(int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{w}/status").read_text())[0]) for w in workers)
            * 1024
            / 1e6
        )

    peaks = []
    with subprocess.Popen([*REPORTER, *map(str, order(1010))], stdout=subprocess.DEVNULL) as process:
        for count in (100, 1000):
            while len(list(Path("out").glob("*.pdf"))) < count and process.poll() is None:
                time.sleep(0.3)
            peaks.append(peak(process.pid))
    yield "a worker's peak after 1000 reports, in MB", peaks[1], 300
    yield "that over its peak after 100", peaks[1] / peaks[0], 1.1


def main(names: list[str]) -> int:
    parts = {part.__name__: part for part in (commands, formats, batch, server, scaling, rows, memory)}
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        run("render", SPEC)  # fills the caches of the disk, the fonts and the bytecode
        print(f"The floor takes {statistics.median(floor() for _round in range(3)):.2f} s.")
        for name, found, most in (figure for part in names or list(parts)[:-1] for figure in parts[part]()):
            print(f"{name:44} {found:8.3f}  at most {most:<5} {'MISSED' if found > most else ''}", flush=True)
            missed |= found > most
        os.chdir(SPEC.parent)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
