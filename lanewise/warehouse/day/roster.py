"""Share the tours among the pickers: the earliest due first, and the load as even as that allows."""

import heapq
import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lanewise.project import wording
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing, Tour
from lanewise.project.tables.settings import DaySettings, WarehouseSettings
from lanewise.project.tables.warehouse import OrderLine
from lanewise.warehouse.due_dates import deadline, due_dates

_SECONDS_TOLERANCE = 1e-6
"""Sums of durations may be out by this many seconds."""
_EXCHANGES_PER_PICKER = 5
_EXCHANGES_TRIED = 10
_TOURS_OFFERED = 100
"""Each of two pickers offers this many tours for exchange, from the end of their day."""


class Assignment(NamedTuple):
    """A tour as given to a picker. Times are seconds since the start of the day."""

    number: int
    """The tour's number, counted from 1."""
    tour: Tour
    picker: int
    """The picker's number, counted from 1."""
    start: float
    end: float


class LateOrder(NamedTuple):
    order: str
    due: float
    last: Assignment
    """The tour that completes it."""

    @property
    def delay(self) -> float:
        return self.last.end - self.due

    @property
    def minutes(self) -> int:
        """The delay, rounded up like the clock, so that it is the time done less the time due as shown."""
        return _whole_minutes(self.delay)

    @property
    def late_by(self) -> str:
        return "1 min" if self.minutes == 1 else wording.duration(60 * self.minutes)


@dataclass(frozen=True)
class Roster:
    start: datetime
    days: tuple[tuple[Assignment, ...], ...]
    """Each picker's tours, one straight after the other."""
    late: tuple[LateOrder, ...]
    """The late orders, the longest delay first."""

    @cached_property
    def assignments(self) -> list[Assignment]:
        """All assignments, in the order of the tours."""
        return sorted((each for day in self.days for each in day), key=lambda each: each.number)

    @cached_property
    def late_tours(self) -> frozenset[int]:
        return frozenset(late.last.number for late in self.late)

    @property
    def duration(self) -> float:
        return max((day[-1].end for day in self.days if day), default=0.0)

    def under_way(self, seconds: float) -> Iterator[Assignment]:
        for day in self.days:
            if (place := bisect_right(day, seconds, key=lambda each: each.end)) < len(day):
                yield day[place]

    @property
    def since_midnight(self) -> int:
        """The start of the day, in seconds since midnight."""
        return 3600 * self.start.hour + 60 * self.start.minute + self.start.second

    def clock(self, seconds: float) -> str:
        """The time of day, and how many days later or earlier it is: 09:30, or 01:15 +1.

        It is rounded up, so that work is never said to be done before it is.
        """
        days, minutes = divmod(_whole_minutes(self.since_midnight + seconds), 24 * 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f" {days:+}" if days else "")


class _Job(NamedTuple):
    """Jobs sort in the order in which a picker does them."""

    due: float
    seconds: float
    number: int


def roster_of(project: Project, routing: Routing) -> Roster:
    return _roster(routing, project.orders, project.warehouse_settings, project.day_settings)


@memoised(size=6)
def _roster(
    routing: Routing, lines: tuple[OrderLine, ...], settings: WarehouseSettings, day: DaySettings
) -> Roster:
    dates = due_dates(lines)
    start = day.day_start
    if isinstance(start, time):
        start = datetime.combine(min(dates.values()).date() if dates else date.min, start)
    due = {order: (deadline(moment) - start).total_seconds() for order, moment in dates.items()}
    jobs = [
        _Job(min(due.get(order, math.inf) for order in tour.orders), tour.duration(settings), number)
        for number, tour in enumerate(routing.tours, 1)
    ]
    queues = _evened_out(_dealt(jobs, day.pickers))
    days = tuple(
        tuple(
            Assignment(job.number, routing.tours[job.number - 1], picker, *span)
            for job, span in _timed(queue)
        )
        for picker, queue in enumerate(queues, 1)
    )
    by_end = sorted((each for day in days for each in day), key=lambda each: each.end)
    last = {order: each for each in by_end for order in each.tour.orders if order in due}
    late = [
        LateOrder(order, due[order], each)
        for order, each in last.items()
        if each.end > due[order] + _SECONDS_TOLERANCE
    ]
    return Roster(start, days, tuple(sorted(late, key=lambda late: -late.delay)))


def _whole_minutes(seconds: float) -> int:
    return math.ceil((seconds - _SECONDS_TOLERANCE) / 60)


def _dealt(jobs: Sequence[_Job], pickers: int) -> list[list[_Job]]:
    """Whoever is free first takes the tour that is due first; among equals, the longest."""
    queues: list[list[_Job]] = [[] for _ in range(pickers)]
    free = [(0.0, picker) for picker in range(pickers)]
    for job in sorted(jobs, key=lambda job: (job.due, -job.seconds)):
        since, picker = free[0]
        queues[picker].append(job)
        heapq.heapreplace(free, (since + job.seconds, picker))
    return [sorted(queue) for queue in queues]


def _evened_out(queues: list[list[_Job]]) -> list[list[_Job]]:
    """Shorten the longest day again and again by passing on or swapping a tour, if that adds no delay.

    The least busy are asked first, but those who could not help before are asked after the others.
    """
    loads, refusals = np.array([_load(queue) for queue in queues]), np.zeros(len(queues))
    for _ in range(_EXCHANGES_PER_PICKER * len(queues)):
        busiest = int(loads.argmax())
        for other in np.lexsort((loads, refusals)).tolist():
            if exchanged := _exchange(queues[busiest], queues[other], loads[busiest] - loads[other]):
                queues[busiest], queues[other] = exchanged
                loads[[busiest, other]] = [_load(queue) for queue in exchanged]
                break
            refusals[other] += other != busiest
        else:
            break
    return queues


def _exchange(busy: list[_Job], idle: list[_Job], gap: float) -> tuple[list[_Job], list[_Job]] | None:
    allowed = _delay(busy) + _delay(idle)
    return next((pair for pair in _exchanges(busy, idle, gap) if sum(map(_delay, pair)) <= allowed), None)


def _exchanges(busy: list[_Job], idle: list[_Job], gap: float) -> Iterator[tuple[list[_Job], list[_Job]]]:
    """Yield the exchanges that narrow the gap by a second or more, the best first."""
    offered, wanted = busy[-_TOURS_OFFERED:], [[], *([job] for job in idle[-_TOURS_OFFERED:])]
    passed = np.subtract.outer([job.seconds for job in offered], list(map(_load, wanted)))
    gaps = np.abs(gap - 2 * passed).ravel()
    for choice in gaps.argsort(kind="stable")[:_EXCHANGES_TRIED].tolist():
        if gaps[choice] <= gap - 1:
            given, taken = offered[choice // len(wanted)], wanted[choice % len(wanted)]
            yield sorted({*busy, *taken} - {given}), sorted({*idle, given} - {*taken})


def _timed(queue: Sequence[_Job]) -> Iterator[tuple[_Job, tuple[float, float]]]:
    now = 0.0
    for job in queue:
        yield job, (now, now + job.seconds)
        now += job.seconds


def _load(queue: Sequence[_Job]) -> float:
    return sum(job.seconds for job in queue)


def _delay(queue: Sequence[_Job]) -> float:
    return sum(max(0.0, end - job.due) for job, (_, end) in _timed(queue))
