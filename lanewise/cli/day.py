"""`lanewise day`, which goes on from `lanewise route`."""

from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.route import Routes
from lanewise.cli.writing import Writing, in_columns
from lanewise.project.problems import InputError
from lanewise.project.results.routing import Routing
from lanewise.reports.day import day_report, ways_listing
from lanewise.warehouse.day.figures import Day, day_of, why_no_day
from lanewise.warehouse.day.staffing import Staffing, fewest_pickers
from lanewise.warehouse.routing.router import BASELINE, Router


@dataclass(frozen=True)
class Crews:
    fewest_pickers: Annotated[
        bool,
        typer.Option("--fewest-pickers", help="Plan with the fewest pickers that leave no order late."),
    ] = False


class _Answer(NamedTuple):
    day: Day
    staffing: Staffing | None

    def to_dict(self) -> dict[str, Any]:
        return self.day.to_dict() | ({"staffing": self.staffing.to_dict()} if self.staffing else {})


def day(reading: Reading, options: Routes, crews: Crews, writing: Writing) -> None:
    """Route every order, share the tours among the pickers, and report on the day."""
    if crews.fewest_pickers and options.method != "auto":
        raise InputError("--fewest-pickers chooses the carts and tours itself, so it takes no --method.")
    writing.require_writable(reading)
    project, staffing = reading.project("warehouse"), None
    router = Router(project)
    with options.started(router) as control:
        if crews.fewest_pickers:
            staffing = fewest_pickers(project, control)
            project, comparison = staffing.project, staffing.project.results.warehouse
        else:
            comparison = router.compare(options.method, control, [] if router.shares_carts else [BASELINE])
    planned = day_of(project, comparison, options.method) if comparison else None
    if planned is None:
        routing = comparison.routings[options.method] if comparison else Routing(options.method)
        raise InputError(f"There is no day to plan. {why_no_day(routing)}")
    crew_facts = list(staffing.facts()) if staffing else []
    summary = [*in_columns(ways_listing(planned)), "", *planned.facts(), *crew_facts]
    writing.write(_Answer(planned, staffing), summary, lambda: day_report(project, planned, crew_facts))
