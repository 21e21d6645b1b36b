"""Put the moments and hours of the tables on the grid of intervals.

Releases, departures and durations round up, deadlines round down, and closures round outward. A plan on the
grid therefore keeps the times as they were typed.
"""

import math
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from lanewise.project.clock import Clock
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.moments import DAY, WEEK, Moment, date_of, parts_of
from lanewise.project.tables.network import SHIPMENTS, Lane, Shipment
from lanewise.project.tables.recurrences import DAWN, DUSK, Recurrence, recurrence_of

TripKey = tuple[str, str, int]
"""A trip is known by the hubs that it leaves and reaches, and the interval of its departure."""

_ROUNDING_ERROR = 1e-9


class Span(NamedTuple):
    start: int
    end: int


@dataclass(frozen=True)
class Timing:
    clock: Clock
    wraps: bool
    first_monday: date | None = None
    """Dates count from this day. If no shipment has a date, each date counts from its own Monday."""

    def intervals_in(self, hours: float | None) -> int:
        return math.ceil((hours or 0) * 60 / self.clock.minutes - _ROUNDING_ERROR)

    def intervals_within(self, hours: float) -> int:
        return math.floor(hours * 60 / self.clock.minutes + _ROUNDING_ERROR)

    def truck_time(self, lane: Lane) -> int:
        return lane.truck_time or max(1, self.intervals_in(lane.truck_hours))

    def express_time(self, lane: Lane) -> int:
        return lane.express_time or self.intervals_in(lane.express_hours) or self.truck_time(lane)

    def window(self, release: Moment, due: Moment) -> Span:
        """A release in the last minutes of the period rounds up to the interval after it."""
        start, end = self.minutes_between(release, due, to_end_of_day=True)
        return Span(self.rounded_up(start), self.rounded_down(end))

    def closure(self, start: Moment, end: Moment) -> Span:
        first, last = self.minutes_between(start, end, to_end_of_day=False)
        return Span(self.rounded_down(first), self.rounded_up(last))

    def departure(self, moment: Moment) -> int:
        minute = self.minute_of(moment)
        interval = self.rounded_up(minute)
        is_rounded_past_end = self.wraps and minute <= self.clock.period_minutes and isinstance(moment, str)
        return (interval - 1) % self.clock.intervals + 1 if is_rounded_past_end else interval

    def departures(self, depart: Moment) -> tuple[int, ...]:
        """The intervals that a cell of one or many departures names, in order."""
        recurrence = recurrence_of(depart)
        return _recurring(recurrence, self) if recurrence else (self.departure(depart),)

    def minutes_between(self, start: Moment, end: Moment, to_end_of_day: bool) -> tuple[float, float]:
        """Both ends, in minutes since the period began. If time wraps around, Friday to Monday does too."""
        first, last = self.minute_of(start), self.minute_of(end)
        started, ended = date_of(start), date_of(end)
        if started and ended:
            last = first + (ended - started) / timedelta(minutes=1)
        if to_end_of_day and isinstance(end, str) and parts_of(end).minute is None:
            last += DAY - 1
        if self.wraps and last < first and not (started and ended):
            last += self.clock.period_minutes
        return first, last

    def minute_of(self, moment: Moment) -> float:
        """The minutes since the period began. In a week or a day that repeats, a date falls within it."""
        if isinstance(moment, int):
            return (moment - 1) * self.clock.minutes
        parts, period = parts_of(moment), self.clock.period_minutes
        days = (parts.day - self.first_monday).days if parts.day and self.first_monday else parts.weekday
        minute = (days or 0) * DAY + (parts.minute or 0) + parts.periods * period
        return minute % period if parts.day and (period == WEEK or self.clock.is_nightly) else minute

    def rounded_up(self, minute: float) -> int:
        return math.ceil(minute / self.clock.minutes - _ROUNDING_ERROR) + 1

    def rounded_down(self, minute: float) -> int:
        return math.floor(minute / self.clock.minutes + _ROUNDING_ERROR) + 1


def timing_of(project: Project) -> Timing:
    """Projects with equal timings get the same object, so that what is memoised on it is found again."""
    releases = dated_releases(project)
    monday = releases[0].date() - timedelta(days=releases[0].weekday()) if releases else None
    return _shared_timing(project.clock, project.network_settings.wrap_around, monday)


def dated_releases(project: Project) -> list[datetime]:
    """The different dates and times at which shipments are released, in order."""
    return _dates_among(project.values(SHIPMENTS, SHIPMENTS.column("release")))


def windows_of(project: Project) -> list[Span]:
    """The release and due intervals of each shipment."""
    return _windows(project.shipments, timing_of(project))


_shared_timing = lru_cache(maxsize=16)(Timing)


@lru_cache(maxsize=1000)
def _recurring(recurrence: Recurrence, timing: Timing) -> tuple[int, ...]:
    """One time of day rounds up, like any departure. A span has the intervals that start within it."""
    clock, found = timing.clock, set[int]()
    start, end = _minutes_of(recurrence, clock)
    for day in range(math.ceil(clock.period_minutes / DAY)):
        if day % 7 in recurrence.weekdays:
            first, after = (timing.rounded_up(day * DAY + minute) for minute in (start, end))
            found.update([first] if recurrence.is_at_one_time else range(first, after))
    if clock.period_minutes % WEEK and not timing.wraps:  # No Monday follows such a period's last day.
        return tuple(sorted(time for time in found if time <= clock.intervals))
    return tuple(sorted({(time - 1) % clock.intervals + 1 for time in found}))


def _minutes_of(recurrence: Recurrence, clock: Clock) -> tuple[float, float]:
    """Its start and end, from the midnight that begins its day. By the day, a night counts as its day."""
    if recurrence.start is None:
        return (DUSK, DAY + DAWN) if recurrence.is_night and clock.has_times else (0, DAY)
    start = recurrence.start + (DAY if recurrence.is_night and recurrence.start < DAY / 2 else 0)
    if recurrence.end is None:
        return start, start
    return start, start + ((recurrence.end - start) % DAY or DAY)


@memoised()
def _dates_among(moments: tuple[Moment, ...]) -> list[datetime]:
    return sorted(filter(None, map(date_of, set(moments))))


@memoised()
def _windows(shipments: tuple[Shipment, ...], timing: Timing) -> list[Span]:
    typed = [(shipment.release, shipment.due) for shipment in shipments]
    rounded = {moments: timing.window(*moments) for moments in set(typed)}
    return [rounded[moments] for moments in typed]
