"""`lanewise history`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.writing import explaining_failure
from lanewise.files.sources import save
from lanewise.network.history.choice import typical
from lanewise.project import wording
from lanewise.project.problems import InputError

Drop = Annotated[
    list[datetime] | None,
    typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="Leave out the week or night of this day."),
]
Hubs = Annotated[
    int | None, typer.Option(help="Make so many hubs, and gather the other places onto the nearest.")
]


def history(
    reading: Reading,
    *,
    night: Annotated[bool, typer.Option("--night", help="Make the typical night, not the week.")] = False,
    drop: Drop = None,
    drop_odd: Annotated[bool, typer.Option("--drop-odd", help="Leave out those that are odd.")] = False,
    hubs: Hubs = None,
    out: Annotated[Path | None, typer.Option(help="Write the project with its typical week here.")] = None,
) -> None:
    """List the weeks of dated shipments, and make the typical week with the real ones as scenarios."""
    if out and reading.reads(out):
        raise InputError(f"{out} is part of the input. Choose another target.")
    days = [moment.date() for moment in drop or ()]
    project, periods, receipt = typical(reading.project(), "night" if night else "week", hubs, days, drop_odd)
    for period, is_kept in periods:
        figures = f"{wording.count(period.rows, 'row'):>12} {wording.amount(period.volume, 0):>10}"
        typer.echo(
            f"{period.name} {figures}  {'kept' if is_kept else 'dropped':<7}  {period.oddity}".rstrip()
        )
    typer.echo("\n".join(receipt))
    if out:
        with explaining_failure(out):
            save(project, out)
        typer.echo(f"Wrote {out}.")
