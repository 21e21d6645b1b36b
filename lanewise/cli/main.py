"""The list of commands, and how their failures reach the user."""

import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from lanewise.cli.convert import convert
from lanewise.cli.day import day
from lanewise.cli.plan import plan
from lanewise.cli.route import route
from lanewise.cli.shared import Desktop
from lanewise.cli.study import study
from lanewise.problems import InputError
from lanewise.version import VERSION
from solvers.control import UnsuitableMethodError

BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True)
def _options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Shortest picker tours and cheapest truck schedules. Without a command, opens the window."""
    if version:
        typer.echo(f"Lanewise {VERSION}")
        raise typer.Exit


@app.command("open")
def _open(context: typer.Context, source: Annotated[str | None, typer.Argument()] = None) -> None:
    """Open the window, with SOURCE if one is given. The word "open" may be left out."""
    raise typer.Exit(context.obj.open_window(source))


app.command()(route)
app.command()(day)
app.command()(plan)
app.command()(study)
app.command()(convert)


@app.command("self-test")
def _self_test(context: typer.Context) -> None:
    """Open the window, solve with every back end, and exit with 0 if all is well."""
    raise typer.Exit(context.obj.self_test())


def run(arguments: Sequence[str], desktop: Desktop) -> int:
    """Carry out one command line and return its exit status."""
    commands = {
        command.name or getattr(command.callback, "__name__", "") for command in app.registered_commands
    }
    if not arguments or not (arguments[0] in commands or arguments[0].startswith("-")):
        arguments = ["open", *arguments]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A Windows pipe cannot carry every code.
    try:
        app(list(arguments), prog_name="lanewise", obj=desktop)
    except (InputError, UnsuitableMethodError) as error:
        typer.echo(str(error), err=True)
        return BAD_INPUT
    except SystemExit as finished:
        return int(finished.code or 0)
    return 0
