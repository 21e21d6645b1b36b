"""How well the trucks are used, in all and lane by lane."""

from collections import defaultdict
from dataclasses import dataclass

from lanewise.network.schedule.timetable import timetable
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule


@dataclass
class Usage:
    """Over one period."""

    runs: int = 0
    empty_runs: int = 0
    room: float = 0.0
    by_truck: float = 0.0
    by_express: float = 0.0

    @property
    def fill(self) -> float:
        """The share of the trucks' room that freight takes, empty runs included."""
        return self.by_truck / self.room if self.room else 0.0

    @property
    def express_share(self) -> float:
        """Of the volume moved, where freight counts once on each lane that it takes."""
        return self.by_express / (self.by_truck + self.by_express) if self.by_express else 0.0


@memoised()
def lane_usage(schedule: Schedule) -> dict[tuple[str, str], Usage]:
    """For each lane in use, by its ends; the busiest first."""
    lanes: dict[tuple[str, str], Usage] = defaultdict(Usage)
    for truck in timetable(schedule):
        for run in truck.departures:
            usage = lanes[run.origin, run.destination]
            usage.runs += 1
            usage.empty_runs += not run.cargo
            usage.room += schedule.truck_capacity
            usage.by_truck += run.load
    for flow in schedule.flows:
        if flow.mode == "express":
            lanes[flow.origin, flow.destination].by_express += flow.volume
    return dict(sorted(lanes.items(), key=lambda lane: (-lane[1].runs, -lane[1].by_express, lane[0])))


def total_usage(schedule: Schedule) -> Usage:
    lanes = lane_usage(schedule).values()
    return Usage(
        runs=sum(lane.runs for lane in lanes),
        empty_runs=sum(lane.empty_runs for lane in lanes),
        room=sum(lane.room for lane in lanes),
        by_truck=sum(lane.by_truck for lane in lanes),
        by_express=sum(lane.by_express for lane in lanes),
    )
