"""`lanewise day`, which goes on from `lanewise route`."""

from dataclasses import dataclass
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.route import Routes
from lanewise.cli.writing import Writing, in_columns
from lanewise.reports.day import day_report, ways_listing
from lanewise.warehouse.day.planning import DayPlanner


@dataclass(frozen=True)
class Crews:
    fewest_pickers: Annotated[
        bool,
        typer.Option("--fewest-pickers", help="Plan with the fewest pickers that leave no order late."),
    ] = False


def day(reading: Reading, options: Routes, crews: Crews, writing: Writing) -> None:
    """Route every order, share the tours among the pickers, and report on the day."""
    writing.require_writable(reading)
    planner = DayPlanner(reading.project("warehouse"), options.method, crews.fewest_pickers)
    with options.started(planner.router) as control:
        planned = planner.plan(control)
    summary = [*in_columns(ways_listing(planned)), "", *planned.facts()]
    writing.write(planned, summary, lambda: day_report(planned.plan.project, planned))
