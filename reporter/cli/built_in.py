"""The commands that print what is built in."""

from collections.abc import Callable
from pathlib import Path

import click

from reporter.cli.options import PATH

_SCHEMA_HEAD = 100  # bytes, which hold its title and are the same in every release
_output = click.option("-o", "--output", type=PATH, metavar="FILE", help="Write it to a new file, as UTF-8.")


def _deliver(text: str, output: Path | None, is_outdated: Callable[[bytes], bool] = lambda _old: False) -> None:
    """A file that is there may hold someone's work, so it stays unless it is empty or has this very text."""
    if output is None:
        click.echo(text, nl=False)
        return
    from reporter.messages import Place, coded_terminal, fault
    from reporter.system.output import require_writable, write_files

    require_writable(output)
    if output.is_file() and (old := output.read_bytes()) not in (b"", text.encode()) and not is_outdated(old):
        cause = coded_terminal("would-replace-file", "This file exists. Choose another name, or delete it first.")
        raise fault(Place(str(output)), cause)
    write_files({output: text.encode()})
    click.echo(f"Wrote {output}")


@click.command()
@click.argument("methods", nargs=-1, metavar="METHOD...")
@click.option("--own", is_flag=True, help="Add a calculation with steps of your own.")
@click.option("--lang", default="en", metavar="L", help="The report's language, and that of the inputs' comments.")
@_output
def new(methods: tuple[str, ...], own: bool, lang: str, output: Path | None) -> None:
    """Print a starter spec that renders as it is."""
    from reporter.cli.starter import starter
    from reporter.sources.files import built_in_methods

    if not methods and not own:
        raise click.UsageError(f"Name a method, or give --own. Built in: {', '.join(built_in_methods())}.")
    _deliver(starter(methods, own, lang), output)


@click.command()
@click.argument("name", required=False)
@click.option("--source", is_flag=True, help="Print the method's file, to copy and change.")
@_output
def methods(name: str | None, source: bool, output: Path | None) -> None:
    """List the methods, or one method's inputs and results."""
    from reporter.cli import listing

    if name is None and source:
        raise click.UsageError("--source needs the name of a method.")
    if name is None:
        _deliver(f"{listing.all_methods()}\n", output)
    else:
        found = listing.named_method(name)
        text = found.reading.decode(found.reading.file).rstrip() if source else listing.described(found.method)
        _deliver(f"{text}\n", output)


@click.command()
def materials() -> None:
    """List the built-in materials and products."""
    from reporter.cli import listing

    click.echo(listing.materials_and_products())


@click.command()
@_output
def schema(output: Path | None) -> None:
    """Print the JSON Schema of specs and method files."""
    import json

    from reporter.spec.schema import json_schema

    text = json.dumps(json_schema(), ensure_ascii=False, indent=1) + "\n"
    _deliver(text, output, lambda old: old[:_SCHEMA_HEAD] == text.encode()[:_SCHEMA_HEAD])


@click.command()
@click.option("--lang", default="en", metavar="L", help="en, de, sv, cs or fi.")
@_output
def messages(lang: str, output: Path | None) -> None:
    """Print a language's .po file, to reword or translate."""
    from reporter.language import built_in_languages
    from reporter.system.resources import LOCALES

    if lang not in built_in_languages():
        raise click.UsageError(
            f"--lang takes one of {', '.join(built_in_languages())}. For a new language, start from en."
        )
    _deliver((LOCALES / f"{lang}.po").read_text("utf-8"), output)


COMMANDS = [new, methods, materials, schema, messages]
