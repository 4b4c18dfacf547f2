"""The commands for the web page."""

from pathlib import Path

import click

from reporter.cli.options import PATH

_PORT = 8765
_port = click.option(
    "--port", type=click.IntRange(0, 65535), default=_PORT, metavar="N", help=f"Default: {_PORT}. 0 takes a free one."
)
_library = click.option(
    "--library", type=PATH, metavar="DIR", help="A folder with the firm's methods, tables and styles."
)
_drafts = click.option(
    "--drafts", type=PATH, metavar="DIR", help="Where drafts are kept (default: with your user data)."
)


@click.command()
@_port
@_library
@_drafts
@click.option("--open", "opens", is_flag=True, help="Open the browser too. A server that runs already is used.")
def serve(port: int, library: Path | None, drafts: Path | None, opens: bool) -> None:
    """Start the local web page."""
    from reporter.web.server import run_server

    run_server(port, library, drafts, opens, lambda at: click.echo(f"Open {at} in a browser. Ctrl-C stops the server."))


@click.command()
@_port
@_library
@_drafts
@click.option("--desktop", is_flag=True, help="Put it on the desktop, not in the menu.")
def shortcut(port: int, library: Path | None, drafts: Path | None, desktop: bool) -> None:
    """Make a menu entry that starts the web page."""
    from reporter.cli.shortcut import write_shortcut
    from reporter.messages import Place, coded_terminal, fault

    if library and not library.is_dir():
        raise fault(Place(str(library)), coded_terminal("bad-argument", "This is not a folder."))
    folders = {"--library": library, "--drafts": drafts}
    options = [part for flag, folder in folders.items() if folder for part in (flag, str(folder.resolve()))]
    click.echo(f"Wrote {write_shortcut([*options, '--port', str(port)], desktop)}")


COMMANDS = [serve, shortcut]
