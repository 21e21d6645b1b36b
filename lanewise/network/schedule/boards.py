"""What happens at each hub: the trucks that leave and arrive, and the freight that is loaded and unloaded."""

from collections import defaultdict
from typing import NamedTuple

from lanewise.network.schedule.timetable import Cargo, Run, timetable
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Flow, Schedule
from lanewise.project.wording import natural_key

EXPRESS = "Express"
_NEGLIGIBLE = 1e-6
"""This share of a load is only rounding error."""


class Call(NamedTuple):
    """A vehicle leaves or reaches a hub. All the express that goes one way together is one vehicle."""

    hub: str
    interval: int
    """This lies within the period."""
    is_departure: bool
    vehicle: str
    run: Run

    @property
    def other_hub(self) -> str:
        return self.run.destination if self.is_departure else self.run.origin

    @property
    def other_interval(self) -> int:
        """When it arrives at the other hub, or left there, which may be outside the period."""
        time = self.run.arrive - self.run.depart
        return self.interval + (time if self.is_departure else -time)

    @property
    def untouched(self) -> Cargo:
        """What stays aboard through the truck's stop here."""
        return self.run.still_aboard if self.is_departure else self.run.stays_aboard

    @property
    def handled(self) -> Cargo:
        """What is loaded for a departure, or unloaded on arrival."""
        untouched = dict(self.untouched)
        moved = ((name, volume - untouched.get(name, 0.0), volume) for name, volume in self.run.cargo)
        return tuple((name, part) for name, part, whole in moved if part > _NEGLIGIBLE * whole)


@memoised()
def calls_by_hub(schedule: Schedule) -> dict[str, list[Call]]:
    """The hubs are in order of their names, and their calls in order of time, with arrivals first."""
    runs = [(truck.name, run) for truck in timetable(schedule) for run in truck.departures]
    calls: dict[str, list[Call]] = defaultdict(list)
    for vehicle, run in [*runs, *((EXPRESS, run) for run in _express_runs(schedule))]:
        calls[run.origin].append(Call(run.origin, schedule.interval_of(run.depart), True, vehicle, run))
        arrive = schedule.interval_of(run.arrive)
        calls[run.destination].append(Call(run.destination, arrive, False, vehicle, run))
    return {
        hub: sorted(calls[hub], key=lambda call: (call.interval, call.is_departure, call.other_hub))
        for hub in sorted(calls, key=natural_key)
    }


@memoised()
def final_destinations(schedule: Schedule) -> dict[str, str]:
    """Each shipment is due where the last of it arrives."""
    return {flow.shipment: flow.destination for flow in sorted(schedule.flows, key=lambda flow: flow.arrive)}


def _express_runs(schedule: Schedule) -> list[Run]:
    together: dict[tuple[str, str, int, int], list[Flow]] = defaultdict(list)
    for flow in schedule.flows:
        if flow.mode == "express":
            depart = schedule.interval_of(flow.depart)
            together[flow.origin, flow.destination, depart, depart + flow.arrive - flow.depart].append(flow)
    return [
        Run(*way, tuple((f.shipment, f.volume) for f in flows), float("inf"), sum(f.weight for f in flows))
        for way, flows in together.items()
    ]
