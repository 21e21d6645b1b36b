"""Who walks which tour when, and which orders that leaves late."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import NamedTuple

from lanewise.project import wording
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing, Tour
from lanewise.project.tables.dates import day_and_month
from lanewise.project.tables.moments import DAY_NAMES
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.day.balancing import Job, balanced, timed
from lanewise.warehouse.routing.turns import turns_of
from lanewise.warehouse.working_hours import WorkingHours, working_hours
from solvers.picking.day.shifts import TIME_TOLERANCE, start_of_working_day

_MINUTES_TOLD_IN_DAYS = 48 * 60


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
        if self.minutes >= _MINUTES_TOLD_IN_DAYS:
            return "{:,} d {} h".format(*divmod(math.ceil(self.minutes / 60), 24))
        return "1 min" if self.minutes == 1 else wording.duration(60 * self.minutes)


@dataclass(frozen=True)
class Roster:
    hours: WorkingHours
    is_timed: bool
    """Whether releases or shifts hold. Without them, each picker walks one tour straight after the other."""
    days: tuple[tuple[Assignment, ...], ...]
    """Each picker's tours, in their turn."""
    late: tuple[LateOrder, ...]
    """The late orders, the longest delay first."""

    @property
    def start(self) -> datetime:
        return self.hours.start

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
            place = bisect_right(day, seconds, key=lambda each: each.end)
            if place < len(day) and day[place].start <= seconds:
                yield day[place]

    @property
    def since_midnight(self) -> int:
        """The start of the day, in seconds since midnight."""
        return 3600 * self.start.hour + 60 * self.start.minute + self.start.second

    @cached_property
    def has_many_days(self) -> bool:
        """Whether a timed plan has tours beyond the working day on which it starts."""
        last = max((day[-1].start for day in self.days if day), default=0.0)
        return self.is_timed and start_of_working_day(self.hours.shifts, last) > self.hours.day_of(0.0)

    def clock(self, seconds: float) -> str:
        """The time of day, and how many days later or earlier it is: 09:30, or 01:15 +1.

        A plan of many days gives the date instead: 3 Mar 01:15. The time is rounded up, so that work is never
        said to be done before it is.
        """
        days = _whole_minutes(self.since_midnight + seconds) // (24 * 60)
        return self._on_day(days, self.time_of_day(seconds))

    def due_clock(self, seconds: float) -> str:
        """The same for a due time, where midnight is the end of the day before: 3 Mar 24:00."""
        return self._on_day(self._days_before(seconds), self.time_of_day(seconds).replace("00:00", "24:00"))

    def due_day(self, seconds: float) -> str:
        """The date of a due time, such as 3 Mar, or blank unless the plan has many dated days."""
        return self._short_date(self._days_before(seconds))

    def _days_before(self, due: float) -> int:
        return (_whole_minutes(self.since_midnight + due) - 1) // (24 * 60)

    def _on_day(self, days: int, time: str) -> str:
        if day := self._short_date(days):
            return f"{day} {time}"
        return time + (f" {days:+}" if days else "")

    def _short_date(self, days: int) -> str:
        day = self._date(days) if self.has_many_days else None
        return day_and_month(day) if day else ""

    def time_of_day(self, seconds: float) -> str:
        minutes = _whole_minutes(self.since_midnight + seconds) % (24 * 60)
        return f"{minutes // 60:02}:{minutes % 60:02}"

    def day_name(self, seconds: float) -> str:
        """The day on which a moment lies: Wed 3 Mar 2027, or Day 3 if the project has no dates."""
        days = int((self.since_midnight + seconds) // 86_400)
        if (day := self._date(days)) is None:
            return f"Day {days + 1:,}"
        return f"{DAY_NAMES[day.weekday()][:3]} {day_and_month(day)} {day.year}"

    def _date(self, days: int) -> date | None:
        with suppress(OverflowError):
            return None if self.start.date() == date.min else self.start.date() + timedelta(days)
        return None


def roster_of(project: Project, routing: Routing) -> Roster:
    """Planned tours keep their times. Others are dealt out, the most urgent first."""
    return _roster(routing, working_hours(project), project.warehouse_settings, project.is_timed)


@memoised(size=6)
def _roster(routing: Routing, hours: WorkingHours, settings: WarehouseSettings, is_timed: bool) -> Roster:
    assign = _within_shifts if is_timed else _without_pause
    by_end = sorted(assign(routing, hours, settings), key=lambda each: (each.end, each.start))
    days: list[list[Assignment]] = [[] for _ in range(hours.pickers)]
    for each in by_end:
        days[each.picker - 1].append(each)
    last = {order: each for each in by_end for order in each.tour.orders if order in hours.due}
    late = [
        LateOrder(order, hours.due[order], each)
        for order, each in last.items()
        if each.end > hours.due[order] + TIME_TOLERANCE
    ]
    return Roster(hours, is_timed, tuple(map(tuple, days)), tuple(sorted(late, key=lambda late: -late.delay)))


def _within_shifts(
    routing: Routing, hours: WorkingHours, settings: WarehouseSettings
) -> Iterator[Assignment]:
    """Only an outdated routing has tours that fit no shift. The first picker gets them, after all others."""
    turns, latest = turns_of(routing.tours, hours, settings), 0.0
    for index in sorted(range(len(routing.tours)), key=lambda index: index not in turns):
        tour = routing.tours[index]
        picker, start = turns.get(index, (0, latest))
        latest = max(latest, end := start + tour.duration(settings))
        yield Assignment(index + 1, tour, picker + 1, start, end)


def _without_pause(
    routing: Routing, hours: WorkingHours, settings: WarehouseSettings
) -> Iterator[Assignment]:
    jobs = [
        Job(hours.rank_of(*tour.orders), hours.due_by(*tour.orders), tour.duration(settings), number)
        for number, tour in enumerate(routing.tours, 1)
    ]
    for picker, queue in enumerate(balanced(jobs, hours.pickers), 1):
        for job, span in timed(queue):
            yield Assignment(job.number, routing.tours[job.number - 1], picker, *span)


def _whole_minutes(seconds: float) -> int:
    return math.ceil((seconds - TIME_TOLERANCE) / 60)
