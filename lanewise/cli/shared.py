"""What the commands have in common: their options, their way to the window, and their progress bar."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Protocol

import typer

from lanewise.reports.report import Report


class Desktop(Protocol):
    """The work that needs Qt. The launcher supplies it, as this package may not import the window."""

    def open_window(self, source: str | None) -> int: ...

    def self_test(self) -> int: ...

    def write_pdf(self, report: Report, path: Path) -> list[Path]: ...


def positive_seconds(seconds: float) -> float:
    if math.isnan(seconds) or seconds <= 0:
        raise typer.BadParameter("give a number of seconds above 0")
    return seconds


Source = Annotated[
    str, typer.Argument(help="A .lanewise file, a workbook, a folder of CSV files, or sample:NAME.")
]
TimeLimit = Annotated[float, typer.Option(callback=positive_seconds, help="Seconds for the whole run.")]
Seed = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="Seed of the random searches.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")]


@contextmanager
def progress_bar(first_step: str) -> Iterator[Callable[[str, float], None]]:
    """On a terminal, show a bar. Yields a function that takes a text and the share done."""
    from rich.console import Console  # Slow to import, and the window does without.
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task(first_step, total=None)
        yield lambda text, share: bar.update(task, description=text, completed=share, total=1)
