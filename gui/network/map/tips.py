"""What the map says about a hub, a vehicle or a lane under the pointer."""

from collections.abc import Sequence

from gui.network.map.arcs import Ends
from lanewise.network.map.placement import placement_of
from lanewise.network.schedule.departures import Departure
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.network.timing import timing_of
from lanewise.project import wording
from lanewise.project.clock import Clock
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule

_MOST_VEHICLES_LISTED = 8


def explain_hub(project: Project, name: str, schedule: Schedule | None, held_now: float | None) -> str:
    hub = next(hub for hub in project.hubs if hub.hub == name)
    capacity = hub.storage_capacity
    facts = [name, "No storage limit" if capacity is None else f"Room for {wording.amount(capacity)}"]
    if not hub.transfers:
        facts.append("No transfers: freight only starts or ends here")
    if hub.transfers and hub.transfer_hours:
        facts.append(f"A transfer takes {wording.amount(hub.transfer_hours)} h")
    if hub.transfers and hub.handling_cost:
        facts.append(f"Handling: {wording.money(hub.handling_cost, project.report_settings.currency)} a unit")
    if schedule and held_now is not None:
        peak = schedule.stock[name].peak
        facts.append(f"Holds {wording.amount(held_now, 1)} now, and {wording.amount(peak, 1)} at most")
    if name in placement_of(project).guessed:
        facts.append("Placed automatically; drag it to where it belongs")
    return "\n".join(facts)


def explain_departures(near: Sequence[Departure], clock: Clock) -> str:
    lines = []
    for each in near[:_MOST_VEHICLES_LISTED]:
        origin, destination = each.lane
        way = f"{origin}, {clock.name(each.depart)} → {destination}, {clock.name(each.arrive)}"
        load = wording.amount(each.load)
        if each.trucks:
            lines.append(
                f"{wording.count(each.trucks, 'truck')} · {way} · {load} of {wording.amount(each.room)}"
            )
        else:
            lines.append(f"Express · {way} · {load}")
    if len(near) > _MOST_VEHICLES_LISTED:
        lines.append(f"and {len(near) - _MOST_VEHICLES_LISTED:,} more")
    return "\n".join(lines)


def explain_lane(project: Project, ends: Ends, schedule: Schedule | None) -> str:
    facts, settings = [" → ".join(ends)], project.report_settings
    for lane in project.lanes:
        if (lane.origin, lane.destination) == ends:
            if lane.distance is not None:
                facts.append(wording.distance(lane.distance, settings.distance_unit))
            time = project.clock.duration(timing_of(project).truck_time(lane))
            facts.append(f"Truck: {wording.money(lane.truck_cost, settings.currency)}, {time}")
            if lane.express_cost is not None:
                time = project.clock.duration(timing_of(project).express_time(lane))
                facts.append(f"Express: {wording.money(lane.express_cost, settings.currency)} a unit, {time}")
    if schedule and (usage := lane_usage(schedule).get(ends)):
        trips = f"{wording.count(usage.runs, 'trip')}, {wording.percent(usage.fill)} full"
        facts.append(f"Planned: {trips}; {wording.amount(usage.by_express)} by express")
    return "\n".join(facts)
