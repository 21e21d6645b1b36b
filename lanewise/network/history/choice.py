"""All that a planner chooses about a history, as one edit. The window and the command both come here."""

from collections.abc import Collection, Iterator
from datetime import date

from lanewise.network.history.gathering import Gathering, Places, served, with_hubs
from lanewise.network.history.periods import Period, periods_of
from lanewise.network.history.rows import DAYS_IN, Cycle, cycle_of, history_of
from lanewise.network.history.typical import with_cycle, with_typical_period
from lanewise.network.trucks import truck_types_of
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.settings import KILOMETRES


def with_choice(
    project: Project, cycle: Cycle, kept: Collection[date], gathering: Gathering
) -> tuple[Project, list[str]]:
    """Return the project with its hubs and its typical period, and sentences that say what was done."""
    rows = served(history_of(project), gathering)
    edited, folded = with_typical_period(with_cycle(with_hubs(project, gathering), cycle), rows, kept)
    if not folded.shipments:
        raise InputError(f"Nothing travels between hubs in these {cycle}s. Keep more {cycle}s or more hubs.")
    receipt = [
        f"The typical {cycle} has {wording.count(len(folded.shipments), 'shipment')}, "
        f"with {wording.count(len(kept), cycle)} as scenarios."
    ]
    if cycle != cycle_of(project) and any(kind.fixed_cost for kind in truck_types_of(project)):
        receipt.append(f"The trucks' fixed costs now count for each {cycle}.")
    if folded.narrowed:
        receipt.append(
            f"Merged rows share their latest release and earliest deadline, "
            f"which leaves less time for {wording.count(folded.narrowed, 'row')}."
        )
    return edited, receipt


def about_gathering(project: Project, places: Places, gathering: Gathering) -> Iterator[str]:
    """Say what becomes of the places that are not hubs."""
    hub_of, rows = gathering.hub_of, history_of(project)
    total = sum(row.volume for row in rows) or 1.0
    gathered = [name for name, hub in hub_of.items() if hub and hub != name]
    unit = project.report_settings.distance_unit
    if farthest := round(gathering.farthest_km / KILOMETRES[unit]):
        yield (
            f"{wording.count(len(gathered), 'other place is', 'other places are')} served by the nearest "
            f"hub, at most {farthest:,} {unit} away. Those local trips are not planned."
        )
    elif gathered:
        yield f"Taken for another name of a hub: {wording.listed(gathered, 'and', most=3)}."
    elif all(hub_of.values()):
        yield "Every place is a hub."
    local = sum(row.volume for row in rows if hub_of[row.origin] == hub_of[row.destination] != "")
    if local:
        yield f"{wording.percent(local / total)} of the volume stays with one hub, and needs no trip."
    if unknown := sorted((name for name, hub in hub_of.items() if not hub), key=lambda n: -places.volumes[n]):
        lost = sum(not (hub_of[row.origin] and hub_of[row.destination]) for row in rows)
        names = wording.listed(unknown, "and", most=3)
        yield f"No place was found for {names}, which leaves out {wording.count(lost, 'row')}."
    if unplaced := [hub.hub for hub in gathering.hubs if hub.latitude is None and hub.x is None]:
        yield f"These hubs have no position yet: {wording.listed(unplaced, 'and', most=3)}."


def typical(
    project: Project, cycle: Cycle, hubs: int | None, drop: Collection[date], drop_odd: bool
) -> tuple[Project, list[tuple[Period, bool]], list[str]]:
    """Make the choice with no window. Also return whether each period is kept, and what was done."""
    if not (rows := history_of(project)):
        raise InputError("The shipments are no history: that takes dates over more than seven days.")
    if hubs is not None and hubs < 2:
        raise InputError("A network needs at least 2 hubs.")
    periods = periods_of(rows, cycle)
    dropped = {_period_with(day, periods, cycle) for day in drop}
    kept = {
        period.start
        for period in periods
        if period.volume and period not in dropped and not (drop_odd and period.oddity)
    }
    places = Places(project, rows)
    gathering = places.gather(hubs or places.usual_count())
    edited, receipt = with_choice(project, cycle, kept, gathering)
    receipt += about_gathering(project, places, gathering)
    receipt += (
        f'"{each.name}" is taken for {each.place.title}. {each.doubt}.'
        for each in places.locations
        if each.place and each.doubt
    )
    return edited, [(period, period.start in kept) for period in periods], receipt


def _period_with(day: date, periods: Collection[Period], cycle: Cycle) -> Period:
    for period in periods:
        if 0 <= (day - period.start).days < DAYS_IN[cycle]:
            return period
    raise InputError(f"The history has no {cycle} with {day} to drop.")
