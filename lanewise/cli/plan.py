"""`lanewise plan`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.solving import Cluster, Seed, TimeLimit, progress_bar
from lanewise.cli.writing import MOST_LISTED, Writing
from lanewise.network.demand import with_draws
from lanewise.network.planning.explanations import NoPlanError
from lanewise.network.planning.planner import DEFAULT_TIME_LIMIT, Planner
from lanewise.network.schedule import summary, uncertainty
from lanewise.network.schedule.changes import can_compare, changes_against_today, tally
from lanewise.network.schedule.timetable import timetable
from lanewise.project import wording
from lanewise.project.problems import InputError, Problem
from lanewise.project.results.schedule import TODAY, Schedule
from lanewise.reports.network import network_report
from lanewise.time_limit import control_for
from solvers.network.methods import METHODS, prepare

Method = Annotated[
    str,
    typer.Option(
        metavar="NAME", help=f"One of {', '.join(METHODS)}; or {TODAY}, to price the current_trips table."
    ),
]
TheRest = Annotated[
    bool, typer.Option("--the-rest", help="If no plan exists, leave out the shipments that prevent one.")
]
_UNCERTAIN = "Uncertain demand"
Scenarios = Annotated[
    int | None, typer.Option(help="Draw so many periods and plan for them all.", rich_help_panel=_UNCERTAIN)
]
Spread = Annotated[
    float | None,
    typer.Option(help="Standard deviation of every volume, in % of it.", rich_help_panel=_UNCERTAIN),
]
Replications = Annotated[
    int | None,
    typer.Option(help="Plan for so many samples, to bound the long run.", rich_help_panel=_UNCERTAIN),
]


def plan(
    reading: Reading,
    *,
    method: Method = "auto",
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
    seed: Seed = 0,
    the_rest: TheRest = False,
    scenarios: Scenarios = None,
    spread_percent: Spread = None,
    replications: Replications = None,
    cluster: Cluster = "",
    writing: Writing,
) -> None:
    """Plan the network's trucks and express; over the scenarios table if there is one."""
    writing.require_writable(reading)
    project = with_draws(reading.project("network"), scenarios, spread_percent, replications)
    planner = Planner(project, cluster)
    with progress_bar() as show:

        def observe(best: Schedule) -> None:
            show(
                f"{wording.money(best.cost.total, best.currency)}, {summary.verdict(best).lower()}",
                best.seconds / time_limit,
            )

        prepare()
        control = control_for(time_limit, seed).watched_by(observe)
        try:
            schedule = planner.plan(method, control, the_rest)
        except NoPlanError as error:
            raise _with_offer(error) from None
    changes = changes_against_today(project, schedule) if can_compare(project, schedule) else []
    lines = [*_summary(schedule), *([f"Against today: {tally(changes)}"] if changes else [])]
    writing.write(schedule, lines, lambda: network_report(schedule, changes))


def _with_offer(error: NoPlanError) -> InputError:
    headline = "No plan exists."
    if error.leave_out:
        headline += f" Add --the-rest to plan without {wording.count(len(error.leave_out), 'shipment')}."
    return InputError([Problem(headline), *error.problems])


def _summary(schedule: Schedule) -> Iterator[str]:
    trucks = timetable(schedule)
    for truck in trucks[:MOST_LISTED]:
        runs = (
            f"{schedule.clock.name(run.depart)} to {run.destination}" for run in truck.rotation or truck.runs
        )
        yield f"{truck.name:<9} from {truck.home or truck.runs[0].origin}: {', '.join(runs)}"
    if len(trucks) > MOST_LISTED:
        yield "... --json lists every trip"
    yield summary.fleet_facts(schedule)
    yield from summary.type_facts(schedule)
    yield from summary.distance_facts(schedule)
    split = ", ".join(
        f"{name.lower()} {wording.money(cost, schedule.currency)}"
        for name, cost in summary.cost_split(schedule).items()
    )
    yield f"{summary.price(schedule)} {summary.scope(schedule)}".strip() + f": {split}"
    yield from summary.savings(schedule)
    yield summary.verdict(schedule)
    yield from uncertainty.findings(schedule)
    yield summary.effort(schedule)
    if counts := summary.solver_counts(schedule):
        yield counts
    yield from summary.caveats(schedule)
    yield from uncertainty.warnings(schedule)
