"""A project's shifts, releases and due times, as seconds since picking begins."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import combinations

from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables import warehouse as tables
from lanewise.project.tables.settings import Setting, read_settings
from lanewise.project.tables.warehouse import OrderLine
from lanewise.project.tables.warehouse_settings import DaySettings
from lanewise.warehouse.due_dates import deadline, due_dates, priorities, releases
from solvers.picking.day.shifts import DAY, Shift, crew_size, opening, start_of_working_day


@dataclass(frozen=True)
class WorkingHours:
    start: datetime
    """Picking begins at this moment, from which all others count. With no date known, it has `date.min`."""
    shifts: tuple[Shift, ...]
    """A project without shifts has one that never ends."""
    release: Mapping[str, float]
    due: Mapping[str, float]
    rank: Mapping[str, float]

    @property
    def pickers(self) -> int:
        return crew_size(self.shifts)

    def ready(self, *orders: str) -> float:
        """When all these orders are there to be picked."""
        return max(0.0, *(self.release.get(order, 0.0) for order in orders))

    def due_by(self, *orders: str) -> float:
        return min(self.due.get(order, math.inf) for order in orders)

    def rank_of(self, *orders: str) -> float:
        return min(self.rank.get(order, math.inf) for order in orders)

    def day_of(self, seconds: float) -> float:
        """The start of the working day in which work that is ready at this time can begin."""
        return start_of_working_day(self.shifts, opening(self.shifts, seconds))


def working_hours(project: Project) -> WorkingHours:
    return _working_hours(project.orders, project.shifts, project.settings)


def timing_problems(project: Project) -> Iterator[Problem]:
    yield from _due_before_release(project.orders)
    rows = [(row, _span(each)) for row, each in enumerate(project.shifts[:50], 1) if each.start and each.end]
    for (first, one), (row, other) in combinations(rows, 2):
        if (other[0] - one[0]) % DAY < one[1] - one[0] or (one[0] - other[0]) % DAY < other[1] - other[0]:
            cause = (
                f"this shift overlaps row {first}, and their pickers are not added up; "
                "give the shared hours a row of their own, with everyone who works then"
            )
            yield Problem(cause, "shifts", row, "start", "warning")


@memoised()
def _due_before_release(lines: tuple[OrderLine, ...]) -> list[Problem]:
    due, released = due_dates(lines), releases(lines)
    hopeless = {order for order, moment in released.items() if deadline(due[order]) <= moment}
    rows = {line.order: row for row, line in enumerate(lines, 1) if line.order in hopeless and line.due}
    cause = 'order "{}" is due before it is released, so it will be late; check both times'
    return [Problem(cause.format(order), "orders", row, "due", "warning") for order, row in rows.items()]


@memoised(size=4)
def _working_hours(
    lines: tuple[OrderLine, ...], rows: tuple[tables.Shift, ...], settings: tuple[Setting, ...]
) -> WorkingHours:
    day, due, released = read_settings(settings, DaySettings), due_dates(lines), releases(lines)
    rows = tuple(row for row in rows if row.start and row.end and row.pickers > 0)
    first = min(released.values() or due.values(), default=datetime.min)
    if isinstance(day.day_start, datetime):
        start = day.day_start
    elif rows and not dict(settings).get("day_start", "").strip():
        start = _start_of_first_shift(rows, first, is_release=bool(released))
    else:
        start = datetime.combine(first.date(), day.day_start)
    shifts = _shifts(rows, _seconds(start.time())) or (Shift(0.0, math.inf, day.pickers),)

    def release_of(moment: datetime) -> float:
        is_bare_date = moment.time() == time() and not rows
        return ((datetime.combine(moment, start.time()) if is_bare_date else moment) - start).total_seconds()

    return WorkingHours(
        start,
        shifts,
        {order: release_of(moment) for order, moment in released.items()},
        {order: (deadline(moment) - start).total_seconds() for order, moment in due.items()},
        priorities(lines),
    )


def _start_of_first_shift(rows: Sequence[tables.Shift], first: datetime, is_release: bool) -> datetime:
    """The start of the working day on which the `first` order can be picked, but not before its midnight."""
    shifts, midnight = _shifts(rows, 0.0), datetime.combine(first.date(), time())
    since_midnight = _seconds(first.time()) if is_release else 0.0
    if not is_release or first.date() == date.max:
        return midnight + timedelta(seconds=min(shift.start for shift in shifts))
    seconds = opening(shifts, since_midnight)
    return midnight + timedelta(seconds=max(start_of_working_day(shifts, seconds), 0.0))


def _shifts(rows: Sequence[tables.Shift], zero: float) -> tuple[Shift, ...]:
    return tuple(Shift(_span(row)[0] - zero, _span(row)[1] - zero, row.pickers) for row in rows)


def _span(row: tables.Shift) -> tuple[float, float]:
    """A shift that ends no later than it starts runs past midnight."""
    assert row.start is not None
    assert row.end is not None
    start, end = _seconds(row.start), _seconds(row.end)
    return start, end if end > start else end + DAY


def _seconds(clock: time) -> float:
    return 3600.0 * clock.hour + 60 * clock.minute + clock.second
