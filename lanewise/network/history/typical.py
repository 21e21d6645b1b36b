"""Put a history's typical week or night into a project. The history itself is kept beside it."""

import math
from collections.abc import Collection
from dataclasses import replace
from datetime import date

from lanewise.network.history.folding import Folded, Loading, fold
from lanewise.network.history.periods import Period, periods_of
from lanewise.network.history.rows import Cycle, as_shipments, cycle_of, history_of, is_history
from lanewise.project.edits import set_setting
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.moments import DAY, WEEK
from lanewise.project.tables.network import PastShipment


def as_one_period(project: Project) -> Project:
    """Fold shipments that are a history, with every period in which something was shipped."""
    return folded_as_it_stands(project)[0] if is_history(project) else project


@memoised()
def folded_as_it_stands(project: Project) -> tuple[Project, Folded]:
    rows = history_of(project)
    kept = [period.start for period in periods_of(rows, cycle_of(project)) if period.volume]
    return with_typical_period(project, rows, kept)


def with_typical_period(
    project: Project, rows: tuple[PastShipment, ...], kept: Collection[date]
) -> tuple[Project, Folded]:
    """Replace the shipments and scenarios. Time wraps around if freight is due in the next period."""
    folded = fold(rows, cycle_of(project), kept, _loading(project))
    edited = project.with_tables(shipments=folded.shipments, scenarios=folded.scenarios, past_shipments=rows)
    is_open = not dict(project.settings).get("wrap_around") and not edited.network_settings.wrap_around
    if is_open and folded.ends >= edited.clock.period_minutes:
        edited = set_setting(edited, "wrap_around", "yes")
    if is_history(project) and (numbers := project.origin.row_numbers.get("shipments")):
        in_file = {**edited.origin.row_numbers, "shipments": [numbers[at] for at in folded.first_rows]}
        edited = replace(edited, origin=replace(edited.origin, row_numbers=in_file))
    return edited, folded


def with_cycle(project: Project, cycle: Cycle) -> Project:
    """Make the period a week, or 24 hours that wrap around. An interval keeps its length where it can."""
    clock = project.clock
    if cycle == "week":
        return project if clock.period_minutes == WEEK else set_setting(project, "intervals", "")
    minutes = clock.minutes if clock.has_times and DAY % clock.minutes == 0 else 60
    for name, value in (("intervals", DAY // minutes), ("interval_minutes", minutes), ("wrap_around", "yes")):
        project = set_setting(project, name, str(value))
    return project


def unfolded(project: Project) -> Project:
    """Put the history back in place of the period that was made from it."""
    if not project.past_shipments:
        return project
    shipments = as_shipments(history_of(project))
    return project.with_tables(shipments=shipments, scenarios=(), past_shipments=())


def periods_to_keep(project: Project, periods: Collection[Period]) -> set[date]:
    """Return those that are scenarios now, or else those that are not odd, or else all with freight."""
    names = {row.scenario for row in project.scenarios}
    return (
        {period.start for period in periods if period.name in names}
        or {period.start for period in periods if not period.oddity}
        or {period.start for period in periods if period.volume}
    )


def _loading(project: Project) -> Loading:
    settings = project.network_settings
    if not project.truck_types:
        return Loading(settings.split, settings.truck_capacity or math.inf)
    largest = max(project.truck_types, key=lambda kind: kind.capacity)
    return Loading(settings.split, largest.capacity or math.inf, largest.max_weight or math.inf)
