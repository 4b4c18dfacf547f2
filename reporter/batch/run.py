"""Checks every row, then renders. Only this process writes, so a worker that dies leaves nothing behind."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from pebble import ProcessExpired, ProcessPool

from reporter.batch import work
from reporter.batch.order import read_order
from reporter.batch.summary import EARLIER, SUMMARY, earlier_bytes, is_summary, summary_bytes
from reporter.batch.work import Checked
from reporter.messages import Place, Problem, SpecError, coded_terminal, fault, located
from reporter.publish import (
    Publisher,
    content_of,
    is_signed,
    require_replaceable,
    require_unedited,
    require_unsigned,
)
from reporter.sources.tables.grid import Row
from reporter.spec.translations import read_languages
from reporter.system.locks import locked
from reporter.system.output import (
    is_plain_name,
    make_folder,
    remove_leftovers,
    require_no_input,
    require_writable,
    safe_name,
    write_files,
)
from reporter.system.workers import cores, worker_pool

T = TypeVar("T")
Progress = Callable[[str, int, int], None]

_ROWS_AT_ONCE = 8
_TRIES = 3


@dataclass(frozen=True)
class Settings:
    folder: Path
    language: str | None
    publisher: Publisher
    force: bool


@dataclass
class Done:
    summary: Path
    rendered: int = 0
    kept: int = 0
    failing: list[str] = field(default_factory=list)
    doubted: list[str] = field(default_factory=list)
    warned: int = 0  # the reports in which a calculation has a warning
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


@dataclass
class _Report:
    row: Row
    checked: Checked
    language: str = ""
    target: Path | None = None
    name: str = ""  # of its file, also if that was not written

    def spoil(self, problems: Iterable[Problem]) -> None:
        self.checked, self.target = Checked(self.row[0], tuple(problems)), None


def run_batch(
    spec: Path,
    table: Path,
    settings: Settings,
    jobs: int | None,
    keep_going: bool,
    progress: Progress,
    waiting: Callable[[Path], None] | None = None,
) -> Done:
    """`waiting` is told of the lock of another batch that writes to the folder."""
    order = read_order(spec, table)
    done = Done(settings.folder / SUMMARY, warnings=order.warnings)
    summaries = done.summary, settings.folder / EARLIER
    for summary in summaries:
        _require_free(summary, [spec, table], settings.force)
    size = min(jobs or cores(), len(order.rows))
    with worker_pool(size, work.prepare, order.template) as pool:
        checked = _check(_Queue(pool, size), order.rows, progress)
        inputs = {spec, table}.union(*(row.inputs for row in checked))
        for summary in summaries:
            require_no_input(summary, inputs)
        reports = list(_planned(order.rows, checked, settings, inputs))
        done.problems = _placed(reports, order.template.grid.file)
        outdated = done.summary.is_file()  # an earlier run's verdicts must not stay
        if done.problems and not (keep_going and (outdated or any(report.target for report in reports))):
            raise SpecError(done.problems)
        make_folder(settings.folder)
        with locked(done.summary, None, waiting):
            remove_leftovers(settings.folder)
            _render(_Queue(pool, size), [report for report in reports if report.target], settings, done, progress)
            _write_summaries(reports, done)
    done.failing = [r.target.name for r in reports if r.target and r.checked.verdict == "fail"]
    done.doubted = [r.target.name for r in reports if r.target and r.checked.doubts]
    done.warned = sum(bool(r.target and r.checked.is_warned) for r in reports)
    done.problems = _placed(reports, order.template.grid.file)
    done.warnings = list(dict.fromkeys([*done.warnings, *(w for row in checked for w in row.file_warnings)]))
    return done


def _require_free(summary: Path, inputs: list[Path], force: bool) -> None:
    require_no_input(summary, inputs)
    require_writable(summary)
    if not force and (content := content_of(summary)) and not is_summary(content):
        cause = coded_terminal(
            "would-replace-file",
            "This is not a batch's summary as it was written. Move it away, or replace it with --force.",
        )
        raise fault(Place(str(summary)), cause)


def _write_summaries(reports: list[_Report], done: Done) -> None:
    """The rows of another batch move to a file of their own, for as long as their reports are there."""
    folder, listed = done.summary.parent, [(r.checked, r.target.name if r.target else "") for r in reports]
    ours, earlier = {report.name.casefold() for report in reports}, folder / EARLIER

    def is_left(name: str) -> bool:
        return is_plain_name(name) and name.casefold() not in ours and (folder / name).is_file()

    left = earlier_bytes([content_of(earlier), content_of(done.summary)], is_left)
    write_files({done.summary: summary_bytes(listed)} | ({earlier: left} if left else {}))
    if left:
        cause = coded_terminal("unused", "This lists the folder's reports that are not of this batch.")
        done.warnings.append(Problem(Place(str(earlier)), cause))
    elif is_summary(content_of(earlier)):
        earlier.unlink()


@dataclass
class _Queue:
    pool: ProcessPool
    size: int

    def run(self, function: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> Iterator[T | SpecError]:
        """The results in order. Only a few calls wait at a time, so memory does not grow with the table."""
        waiting: deque[tuple[tuple[Any, ...], Future[T]]] = deque()
        for call in calls:
            waiting.append((call, self.pool.schedule(function, list(call))))
            if len(waiting) > 3 * self.size:
                yield self.result(function, *waiting.popleft())
        while waiting:
            yield self.result(function, *waiting.popleft())

    def result(
        self, function: Callable[..., T], call: tuple[Any, ...], future: Future[T], tries: int = _TRIES
    ) -> T | SpecError:
        try:
            return future.result()
        except SpecError as error:
            return error
        except ProcessExpired:
            if tries > 1:
                return self.result(function, call, self.pool.schedule(function, list(call)), tries - 1)
            return fault(
                Place("reporter"),
                coded_terminal("worker-killed", "The worker was killed {n} times. Is memory short?", n=_TRIES),
            )


def _check(queue: _Queue, rows: list[Row], progress: Progress) -> list[Checked]:
    checked: list[Checked] = []
    progress("Checking", 0, len(rows))
    for found in queue.run(
        work.check_rows, ((rows[at : at + _ROWS_AT_ONCE],) for at in range(0, len(rows), _ROWS_AT_ONCE))
    ):
        if isinstance(found, SpecError):
            raise found
        checked += found
        progress("Checking", len(checked), len(rows))
    return checked


def _planned(rows: list[Row], checked: list[Checked], settings: Settings, inputs: set[Path]) -> Iterator[_Report]:
    taken, file_format = set[str](), settings.publisher.file_format
    for row, found in zip(rows, checked, strict=True):
        if found.problems:
            yield _Report(row, found)
            continue
        with located(Place("--lang")):
            languages = read_languages(settings.language or found.language, found.translations)
        for language in languages:
            ending = f".{language}.{file_format}" if len(languages) > 1 else f".{file_format}"
            target = settings.folder / file_name(found, ending, taken)
            report = _Report(row, found, language, target, target.name)
            try:
                require_no_input(target, inputs if target.is_file() else ())
                if not settings.force and target.is_file():
                    _require_replaceable(target, found.fingerprint, language, settings.publisher)
            except SpecError as error:
                report.spoil(error.problems)
            yield report


def file_name(found: Checked, ending: str, taken: set[str]) -> str:
    """One that is not yet `taken`, as Windows and macOS compare them. It then is."""
    stem = safe_name(re.sub(r"(?i)\.(pdf|docx|html)$", "", found.name)) or f"row-{found.line}"
    while (stem + ending).casefold() in taken:
        stem += f"-row-{found.line}"
    taken.add((stem + ending).casefold())
    return stem + ending


def _require_replaceable(target: Path, fingerprint: str, language: str, publisher: Publisher) -> None:
    from reporter.signoff.stored import require_report

    require_unedited(target)
    require_report(target)
    if is_signed(target) and not work.is_current(target, fingerprint, language, publisher):
        require_unsigned(target)


def _render(queue: _Queue, reports: list[_Report], settings: Settings, done: Done, progress: Progress) -> None:
    calls = [(r.row, r.language, r.target, r.checked.fingerprint, settings.publisher, settings.force) for r in reports]
    progress("Rendering", 0, len(reports))
    for count, (report, found) in enumerate(zip(reports, queue.run(work.render_row, calls), strict=True), 1):
        try:
            if isinstance(found, SpecError):
                raise found
            content, warnings = found
            if content and report.target:
                if not settings.force:  # someone may have saved it since the batch began
                    require_replaceable(report.target)
                write_files({report.target: content})
            done.rendered += content is not None
            done.kept += content is None
            done.warnings += warnings
        except SpecError as error:
            report.spoil(error.problems)
        progress("Rendering", count, len(reports))


def _placed(reports: list[_Report], table: str) -> list[Problem]:
    """A fault that lies in the spec gets the row that met it, unless every row does."""
    counts = Counter(problem for report in reports for problem in report.checked.problems)
    return [
        problem
        if problem.place.file == table or counts[problem] == len(reports) > 1
        else replace(
            problem,
            place=Place(table, report.row[0]),
            message=coded_terminal(problem.code, "{fault}", fault=problem),
            hint=None,
            excerpt="",
        )
        for report in reports
        for problem in report.checked.problems
    ]
