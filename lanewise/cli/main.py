"""The list of commands, and how their failures reach the user."""

import io
import os.path
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Protocol

import typer

from lanewise.cli.convert import convert
from lanewise.cli.day import day
from lanewise.cli.groups import with_groups
from lanewise.cli.history import history
from lanewise.cli.plan import plan
from lanewise.cli.replenish import replenish
from lanewise.cli.route import route
from lanewise.cli.savings import savings
from lanewise.cli.slot import slot
from lanewise.cli.study import study
from lanewise.project.problems import InputError
from lanewise.reports.report import Report
from lanewise.version import VERSION
from solvers.control import UnsuitableMethodError

BAD_INPUT = 2

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
)


class Desktop(Protocol):
    """The work that needs Qt. The launcher supplies it, as this package may not import the window."""

    def open_window(self, source: str | None) -> int: ...

    def self_test(self) -> int: ...

    def write_pdf(self, report: Report, path: Path) -> list[Path]: ...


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


for _command in (route, day, replenish, slot, savings, plan, history, study, convert):
    app.command(_command.__name__)(with_groups(_command))


@app.command("self-test")
def _self_test(context: typer.Context) -> None:
    """Open the window, solve with every back end, and exit with 0 if all is well."""
    raise typer.Exit(context.obj.self_test())


def run(arguments: Sequence[str], desktop: Desktop) -> int:
    """Carry out one command line and return its exit status."""
    if not arguments or _is_source(arguments[0]):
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


def _is_source(first: str) -> bool:
    """Whether this is a source: not a command, an option, or a bare word that names no file."""
    if first.startswith("-") or first in {command.name for command in app.registered_commands}:
        return False
    return not re.fullmatch("[a-z-]+", first) or os.path.lexists(first)
