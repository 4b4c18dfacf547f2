"""The commands that compute: render, check and batch."""

import sys
from dataclasses import replace
from pathlib import Path

import click

import reporter
from reporter.cli import options
from reporter.cli.options import PATH
from reporter.formats import FileFormat, Layout, Units, format_of

_MOST_LANGUAGES = 5


@click.command()
@click.argument("spec", type=PATH)
@click.option(
    "-o",
    "--output",
    type=PATH,
    help="The file; .docx gives Word and .html HTML (default: the spec's name, in the current folder).",
)
@options.file_format
@options.language
@options.layout
@options.units
@click.option("--since", type=PATH, metavar="OLD", help="Mark what changed against an earlier spec or PDF.")
@options.no_source
@options.force
@options.strict
@click.option("--watch", is_flag=True, help="Render again whenever the spec or one of its files changes.")
def render(
    spec: Path,
    output: Path | None,
    file_format: FileFormat | None,
    lang: str | None,
    layout: Layout | None,
    units: Units | None,
    since: Path | None,
    no_source: bool,
    force: bool,
    strict: bool,
    watch: bool,
) -> None:
    """Write the report, and print one line for each check."""
    from reporter.cli.side_writer import side_writers

    chosen = file_format or format_of(output.name if output else "") or "pdf"
    reports = _MOST_LANGUAGES if (lang or "").strip().lower() == "all" else (lang or "").count(",") + 1
    with side_writers(reports if chosen == "pdf" and not watch else 0) as write:
        from reporter.archive.record import Options
        from reporter.cli import terminal, watching
        from reporter.model.spec import Spec
        from reporter.publish import Publisher

        def once(loaded: Spec) -> bool:
            results, target = reporter.evaluate(loaded), output or Path(f"{spec.stem}.{chosen}")
            publisher = Publisher(chosen, not no_source, write, Options(layout, units))
            if since:
                from reporter.signoff.diff import earlier_results

                publisher = replace(publisher, earlier=earlier_results(since, publisher.targets(loaded, target, lang)))
            unnamed = publisher.targets(loaded, target, lang).keys() - {output}
            for path in () if force else filter(Path.is_file, unnamed):
                from reporter.signoff.stored import require_report

                require_report(path)
            written, warnings = publisher.publish(results, target, lang, force)
            terminal.warn([*loaded.warnings, *warnings])
            terminal.show(results, units)
            click.echo("\n".join(f"Wrote {path}" for path in written))
            return results.verdict == "fail" or (strict and bool(results.doubts))

        if watch:
            watching.watch(spec, once)
        sys.exit(int(once(reporter.load(spec))))


@click.command()
@click.argument("spec", type=PATH)
@options.as_json
@options.units
@options.strict
def check(spec: Path, as_json: bool, units: Units | None, strict: bool) -> None:
    """Compute without writing a report. On a method file, run its examples."""
    from reporter.cli import terminal
    from reporter.spec.load import is_method_file, open_file, read_spec
    from reporter.writers.results_json import as_json as content_of
    from reporter.writers.results_json import json_text

    reading = open_file(spec)
    root = reading.root()
    if is_method_file(root):
        sys.exit(int(not terminal.run_examples(reading, as_json, strict)))
    results = reporter.evaluate(read_spec(reading, root))
    terminal.warn(results.spec.warnings)
    if as_json:
        click.echo(json_text(content_of(results, results.spec.languages()[0])), nl=False)
    else:
        terminal.show(results, units)
    sys.exit(int(results.verdict == "fail" or (strict and bool(results.doubts))))


@click.command()
@click.argument("spec", type=PATH)
@click.argument("table", type=PATH)
@click.option("-o", "--output", type=PATH, required=True, help="The folder for the reports and summary.csv.")
@click.option("--jobs", type=click.IntRange(1, 61), metavar="N", help="Processes (default: one for each core).")
@click.option("--keep-going", is_flag=True, help="Render the good rows even if others are bad.")
@options.file_format
@options.language
@options.layout
@options.units
@options.no_source
@options.force
@options.strict
def batch(
    spec: Path,
    table: Path,
    output: Path,
    jobs: int | None,
    keep_going: bool,
    file_format: FileFormat | None,
    lang: str | None,
    layout: Layout | None,
    units: Units | None,
    no_source: bool,
    force: bool,
    strict: bool,
) -> None:
    """Write one report for each row of a CSV or XLSX file."""
    from reporter.system.workers import worker_context

    worker_context()  # its imports take as long as ours
    from reporter.archive.record import Options
    from reporter.batch.run import Settings, run_batch
    from reporter.cli.progress import progress_bar
    from reporter.publish import Publisher

    with progress_bar() as progress:
        publisher = Publisher(file_format or "pdf", not no_source, options=Options(layout, units))
        settings = Settings(output, lang, publisher, force)
        done = run_batch(spec, table, settings, jobs, keep_going, progress, _say_waiting)
    for warning in done.warnings:
        click.echo(f"Warning: {warning}", err=True)
    for name in done.failing:
        click.echo(f"A check fails in {name}")
    for name in done.doubted:
        click.echo(f"There is a doubt in {name}")
    if done.warned:
        click.echo(f"Reports with a warning: {done.warned}. The summary lists them.", err=True)
    click.echo(f"Rendered: {done.rendered}. Up to date: {done.kept}. With a check that fails: {len(done.failing)}.")
    click.echo(f"Wrote {done.summary}")
    if done.problems:
        raise reporter.SpecError(done.problems)
    sys.exit(int(bool(done.failing or (strict and done.doubted))))


def _say_waiting(lock: Path) -> None:
    click.echo(f"Waiting for another batch in this folder. If none runs, delete {lock}.", err=True)


COMMANDS = [render, check, batch]
