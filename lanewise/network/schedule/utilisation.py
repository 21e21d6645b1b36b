"""How well the trucks are used, in all and lane by lane."""

from collections import defaultdict
from dataclasses import dataclass

from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.network.schedule.timetable import Run, runs_by_type
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule, TruckType


@dataclass
class Usage:
    """What trucks and express do over one period."""

    runs: int = 0
    empty_runs: int = 0
    room: float = 0.0
    by_truck: float = 0.0
    by_express: float = 0.0
    hires: int = 0
    """So many of the runs are by hired trucks."""

    def add(self, run: Run, kind: TruckType) -> None:
        self.runs += 1
        self.empty_runs += 0 if run.cargo else 1
        self.hires += 1 if kind.is_hired else 0
        self.room += run.capacity
        self.by_truck += run.load

    @property
    def fill(self) -> float:
        """The share of the trucks' room that freight takes, empty runs included."""
        return self.by_truck / self.room if self.room else 0.0

    @property
    def express_share(self) -> float:
        """The share of the volume moved, where freight counts once on each lane that it takes."""
        return self.by_express / (self.by_truck + self.by_express) if self.by_express else 0.0


@memoised()
def lane_usage(schedule: Schedule) -> dict[tuple[str, str], Usage]:
    """The usage of each lane in use, by its ends. The busiest comes first."""
    return lane_usage_within(schedule, ScheduleFilter())


def lane_usage_within(schedule: Schedule, only: ScheduleFilter) -> dict[tuple[str, str], Usage]:
    """The usage of each lane by the departures that a filter admits."""
    lanes: dict[tuple[str, str], Usage] = defaultdict(Usage)
    for kind, runs in runs_by_type(schedule).items():
        for run in runs:
            if only.admits((run.origin, run.destination), run.depart):
                lanes[run.origin, run.destination].add(run, kind)
    for flow in schedule.flows:
        if flow.mode == "express" and only.admits((flow.origin, flow.destination), flow.depart):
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
        hires=sum(lane.hires for lane in lanes),
    )


def type_usage(schedule: Schedule) -> dict[TruckType, Usage]:
    """The usage of each type of truck that runs."""
    types: dict[TruckType, Usage] = defaultdict(Usage)
    for kind, runs in runs_by_type(schedule).items():
        for run in runs:
            types[kind].add(run, kind)
    return dict(types)
