"""The commands that print what is built in."""

import click


@click.command()
@click.argument("methods", nargs=-1, metavar="METHOD...")
@click.option("--own", is_flag=True, help="Add a calculation with steps of your own.")
@click.option("--lang", default="en", metavar="L", help="The report's language, and that of the inputs' comments.")
def new(methods: tuple[str, ...], own: bool, lang: str) -> None:
    """Print a starter spec that renders as it is."""
    from reporter.cli.starter import starter
    from reporter.sources.files import built_in_methods

    if not methods and not own:
        raise click.UsageError(f"Name a method, or give --own. Built in: {', '.join(built_in_methods())}.")
    click.echo(starter(methods, own, lang), nl=False)


@click.command()
@click.argument("name", required=False)
@click.option("--source", is_flag=True, help="Print the method's file, to copy and change.")
def methods(name: str | None, source: bool) -> None:
    """List the methods, or one method's inputs and results."""
    from reporter.cli import listing

    if name is None and source:
        raise click.UsageError("--source needs the name of a method.")
    if name is None:
        click.echo(listing.all_methods())
    else:
        found = listing.named_method(name)
        click.echo(found.reading.decode(found.reading.file).rstrip() if source else listing.described(found.method))


@click.command()
def materials() -> None:
    """List the built-in materials and products."""
    from reporter.cli import listing

    click.echo(listing.materials_and_products())


@click.command()
def schema() -> None:
    """Print the JSON Schema of specs and method files."""
    import json

    from reporter.spec.schema import json_schema

    click.echo(json.dumps(json_schema(), ensure_ascii=False, indent=1))


@click.command()
@click.option("--lang", default="en", metavar="L", help="en, de, sv, cs or fi.")
def messages(lang: str) -> None:
    """Print a language's .po file, to reword or translate."""
    from reporter.language import built_in_languages
    from reporter.system.resources import LOCALES

    if lang not in built_in_languages():
        raise click.UsageError(
            f"--lang takes one of {', '.join(built_in_languages())}. For a new language, start from en."
        )
    click.echo((LOCALES / f"{lang}.po").read_text("utf-8"), nl=False)


COMMANDS = [new, methods, materials, schema, messages]
