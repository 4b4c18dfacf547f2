"""The `reporter` command, and the one place where input errors are printed."""

from typing import Any

import click

from reporter.cli import INTERRUPTED, built_in, calculate, serving, signoff
from reporter.messages import SpecError
from reporter.version import VERSION

_BAD_INPUT = 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except SpecError as error:
            click.echo(str(error), err=True)
            ctx.exit(_BAD_INPUT)
        except (KeyboardInterrupt, click.Abort):
            click.echo("Stopped.", err=True)
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            raise
        except (OSError, MemoryError) as error:  # status 1 would say that a check fails
            cause = str(error) or "there is not enough memory"
            click.echo(f"reporter: This computer cannot finish the command: {cause}", err=True)
            ctx.exit(_BAD_INPUT)


@click.group(
    cls=_Commands,
    commands=[*calculate.COMMANDS, *serving.COMMANDS, *built_in.COMMANDS, *signoff.COMMANDS],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION, message="reporter %(version)s")
def command_line() -> None:
    """Calculation reports as PDF, Word or HTML, from a short spec.

    \b
    To begin:
      reporter new clamping-set-hub -o hub.yaml
      reporter render hub.yaml

    Exit status: 0 done; 1 done, but a check fails; 2 bad input, nothing written.
    """
