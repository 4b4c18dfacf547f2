"""The commands that work on finished reports."""

import os
import sys
from functools import partial
from pathlib import Path

import click

from reporter.cli import options
from reporter.cli.options import PATH

_PASSWORD = "REPORTER_KEY_PASSWORD"


def _password(new: bool = False) -> str:
    if _PASSWORD in os.environ:
        return os.environ[_PASSWORD]
    if not sys.stdin.isatty():
        raise click.UsageError(f"There is no terminal to ask for the key's password. Set {_PASSWORD}.")
    return str(click.prompt("The key's password", hide_input=True, confirmation_prompt=new, err=True))


@click.command()
@click.option("--name", required=True, help="The signer's name, as the signature shows it.")
@click.option(
    "-o",
    "--output",
    type=PATH,
    default="key.p12",
    help="The key (default: key.p12). Its certificate goes beside it, as .pem.",
)
def keygen(name: str, output: Path) -> None:
    """Make a self-signed key, for a first try."""
    from reporter.signoff.keys import write_key

    certificate = write_key(name, output, lambda: _password(new=True))
    click.echo(f"Wrote {output}: keep it to yourself.")
    click.echo(
        f"Wrote {certificate}: give it to those who verify. Anyone can make a key in any name: hand it over yourself."
    )


@click.command()
@click.argument("pdf", type=PATH)
@click.option("--role", type=click.Choice(["prepared", "checked", "approved"], case_sensitive=False), required=True)
@click.option(
    "--key", type=PATH, required=True, help=f"A PKCS#12 file. Its password comes from a prompt or {_PASSWORD}."
)
@click.option("-o", "--output", type=PATH, help="Default: the report itself.")
@click.option(
    "--timestamp", metavar="URL", help="Have an RFC 3161 server confirm the time. Nothing else uses the network."
)
@click.option("--accept-open-checks", is_flag=True, help="Approve although a check fails or was not made.")
def sign(pdf: Path, role: str, key: Path, output: Path | None, timestamp: str | None, accept_open_checks: bool) -> None:
    """Sign a report as prepared, checked or approved."""
    from reporter.publish import require_no_other_kind
    from reporter.signoff.keys import read_key
    from reporter.signoff.sign import sign_report
    from reporter.system.output import require_no_input

    require_no_input(output or pdf, [key])
    if output:
        require_no_other_kind(output)
    warn = partial(click.echo, err=True)
    name = sign_report(pdf, role, lambda: read_key(key, _password), output or pdf, timestamp, accept_open_checks, warn)
    click.echo(f"Wrote {output or pdf}, {role} by {name}")


@click.command()
@click.argument("pdf", type=PATH)
@click.option(
    "--trust", type=PATH, multiple=True, metavar="CERT", help="A signer's or an issuer's certificate. May be repeated."
)
@options.as_json
def verify(pdf: Path, trust: tuple[Path, ...], as_json: bool) -> None:
    """Check a report's signatures, calculation and pages."""
    from reporter.signoff.findings import as_lines, as_record
    from reporter.signoff.keys import read_certificates
    from reporter.signoff.stored import open_report
    from reporter.signoff.verify import verify_report
    from reporter.writers.results_json import json_text

    found = verify_report(open_report(pdf), [certificate for path in trust for certificate in read_certificates(path)])
    click.echo(json_text(as_record(found)).rstrip() if as_json else "\n".join(as_lines(found)))
    sys.exit(int(not found.holds))


@click.command()
@click.argument("pdf", type=PATH)
@click.option("-o", "--output", type=PATH, required=True, metavar="DIR", help="The folder to write to.")
def extract(pdf: Path, output: Path) -> None:
    """Write back a report's spec and every file that it used."""
    from reporter.signoff.extract import extract_report
    from reporter.signoff.stored import open_report

    report = open_report(pdf)
    click.echo("\n".join(f"Wrote {path}" for path in extract_report(report, output)))
    flags = [f"--{name} {value}" for name, value in vars(report.record.options).items() if value]
    if flags := flags + ["--since"] * bool(report.record.since):
        click.echo(f"It was rendered with {' '.join(flags)}.")


@click.command()
@click.argument("old", type=PATH)
@click.argument("new", type=PATH)
def diff(old: Path, new: Path) -> None:
    """Show what changed between two specs or reports."""
    from reporter.signoff.diff import differences, results_of

    click.echo("\n".join(differences(results_of(old), results_of(new))))


@click.command()
@click.argument("pdf", type=PATH)
@click.option("--to", "drawing", type=PATH, required=True, help="The drawing's PDF.")
@click.option("-o", "--output", type=PATH, required=True, help="The drawing with the report in it.")
@click.option(
    "--corner",
    type=click.Choice(["top-left", "top-right", "bottom-left", "bottom-right"]),
    default="top-right",
    help="Where the stamp goes on the first page (default: top-right).",
)
@click.option("--pages", is_flag=True, help="Also append the report's pages, for printing.")
def attach(pdf: Path, drawing: Path, output: Path, corner: str, pages: bool) -> None:
    """Put a report, byte for byte, inside a drawing's PDF."""
    from reporter.signoff.attach import attach_report
    from reporter.signoff.stored import open_report

    attach_report(open_report(pdf), drawing, output, corner, pages)
    click.echo(f"Wrote {output}")


COMMANDS = [keygen, sign, verify, extract, diff, attach]
