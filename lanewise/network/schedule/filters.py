"""Narrow a schedule to a hub, a lane or a night."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lanewise.project.clock import Clock
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Flow, Schedule
from lanewise.project.tables.moments import DAY


class Night(NamedTuple):
    """A night lasts from noon to noon. Where intervals have no time of day, each stands in for a night."""

    name: str
    start: int
    length: int
    period: int

    def holds(self, time: int) -> bool:
        return (time - self.start) % self.period < self.length


def nights_of(clock: Clock) -> list[Night]:
    """Every interval belongs to one night, so the first morning belongs to the period's last night."""
    period = clock.intervals
    if clock.minutes >= DAY:
        return [Night(clock.title(interval), interval, 1, period) for interval in range(1, period + 1)]
    noons = (math.ceil(noon / clock.minutes) + 1 for noon in range(DAY // 2, clock.period_minutes, DAY))
    starts = [start for start in noons if start <= period]
    return [
        Night(
            f"{clock.day_name(start)} night",
            start,
            (starts[(day + 1) % len(starts)] - start) % period or period,
            period,
        )
        for day, start in enumerate(starts)
    ]


@dataclass(frozen=True)
class ScheduleFilter:
    """What is left blank admits everything. A trip belongs to the night in which it leaves."""

    hub: str = ""
    lane: tuple[str, str] | None = None
    night: Night | None = None

    @property
    def admits_all(self) -> bool:
        return not (self.hub or self.lane or self.night)

    def admits(self, lane: tuple[str, str], depart: int) -> bool:
        return self.admits_lane(lane) and (self.night is None or self.night.holds(depart))

    def admits_lane(self, lane: tuple[str, str]) -> bool:
        return (not self.hub or self.hub in lane) and self.lane in (None, lane)

    def admits_hub(self, hub: str) -> bool:
        return hub in self.lane if self.lane else self.hub in ("", hub)

    def first_departure(self, schedule: Schedule) -> int:
        """Return the interval in which admitted freight first leaves."""
        start = self.night.start if self.night else 1
        times = (flow.depart for flow in _admitted_flows(self, schedule) if flow.depart >= start)
        return schedule.interval_of(min(times, default=start))

    def shipments_left_out(self, schedule: Schedule) -> set[str]:
        """Return the shipments of the schedule that take no admitted departure."""
        admitted = {flow.shipment for flow in _admitted_flows(self, schedule)}
        return {flow.shipment for flow in schedule.flows} - admitted


@memoised()
def _admitted_flows(only: ScheduleFilter, schedule: Schedule) -> Sequence[Flow]:
    if only.admits_all:
        return schedule.flows
    return [flow for flow in schedule.flows if only.admits((flow.origin, flow.destination), flow.depart)]
