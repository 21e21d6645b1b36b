"""What the map says about a hub or a lane under the pointer."""

from gui.network.map.arcs import Ends
from lanewise.network.map.placement import placement_of
from lanewise.network.schedule.summary import money
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.network.timing import timing_of
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule


def explain_hub(project: Project, name: str, schedule: Schedule | None, held_now: float | None) -> str:
    capacity = next(hub.storage_capacity for hub in project.hubs if hub.hub == name)
    facts = [name, "No storage limit" if capacity is None else f"Room for {wording.amount(capacity)}"]
    if schedule and held_now is not None:
        peak = schedule.stock[name].peak
        facts.append(f"Holds {wording.amount(held_now, 1)} now, and {wording.amount(peak, 1)} at most")
    if name in placement_of(project).guessed:
        facts.append("Placed automatically; drag it to where it belongs")
    return "\n".join(facts)


def explain_lane(project: Project, ends: Ends, schedule: Schedule | None) -> str:
    facts = [" → ".join(ends)]
    for lane in project.lanes:
        if (lane.origin, lane.destination) == ends:
            time = project.clock.duration(timing_of(project).truck_time(lane))
            facts.append(f"Truck: {money(lane.truck_cost)}, {time}")
            if lane.express_cost is not None:
                time = project.clock.duration(timing_of(project).express_time(lane))
                facts.append(f"Express: {money(lane.express_cost)} a unit, {time}")
    if schedule and (usage := lane_usage(schedule).get(ends)):
        trips = f"{wording.count(usage.runs, 'trip')}, {wording.percent(usage.fill)} full"
        facts.append(f"Planned: {trips}; {wording.amount(usage.by_express)} by express")
    return "\n".join(facts)
