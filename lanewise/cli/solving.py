"""What the commands that solve have in common: some options, and their progress bar."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from lanewise.time_limit import checked_seed, checked_time_limit

TimeLimit = Annotated[
    float, typer.Option(metavar="SECONDS", callback=checked_time_limit, help="Seconds for the whole run.")
]
Seed = Annotated[int, typer.Option(callback=checked_seed, help="Seed of the random searches.")]
Cluster = Annotated[str, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's cluster.")]


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Show a bar on a terminal, and yield a function that takes a text and the share done."""
    from rich.console import Console  # Slow to import, and the window does without.
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Preparing the solvers", total=None)
        yield lambda text, share: bar.update(task, description=text, completed=share, total=1)
