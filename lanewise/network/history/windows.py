"""The times of a past shipment within its week or night, and the window that several can share."""

import math
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from lanewise.network.history.rows import DAYS_IN, Cycle, dated, first_day
from lanewise.project.tables.moments import DAY, DAY_NAMES, Moment, clock_time, has_time_of_day

_OF_THE_LONGEST, _OF_THE_SHORTEST = 2 / 3, 0.9
"""A shared window keeps these shares of its rows' own. One rush order then does not hurry all the others,
and staggered rows are not left with less time than the trip takes."""


class Window(NamedTuple):
    """A release and a deadline, in minutes since the period began."""

    start: int
    end: int

    @property
    def length(self) -> int:
        return self.end - self.start


@lru_cache(maxsize=100_000)
def window_of(release: Moment, due: Moment, cycle: Cycle) -> Window:
    """Both moments must have dates. A due date with no time lasts until the end of its day."""
    start, end = dated(release), dated(due)
    assert start is not None
    assert end is not None
    midnight, minute = datetime.combine(first_day(start, cycle), time()), timedelta(minutes=1)
    last = (end - midnight) // minute + (0 if has_time_of_day(due) else DAY - 1)
    return Window(min(math.ceil((start - midnight) / minute), DAYS_IN[cycle] * DAY - 1), last)


def shared_windows(windows: Iterable[Window]) -> dict[Window, Window]:
    """Give each window one that lies within it, and that it shares with as many others as it can."""
    groups: list[_Group] = []
    for window in sorted(set(windows)):
        if group := next((group for group in groups if group.admits(window)), None):
            group.add(window)
        else:
            groups.append(_Group(window))
    return {window: group.shared for group in groups for window in group.members}


def spelled(minute: int, cycle: Cycle, with_time: bool) -> str:
    """Write a moment for the shipments table, as in "Fri 18:00", "Mon +1" or "06:00 +1"."""
    periods, day = divmod(minute // DAY, DAYS_IN[cycle])
    words = [DAY_NAMES[day][:3]] if cycle == "week" else []
    if with_time:
        words.append(clock_time(minute % DAY))
    if periods:
        words.append(f"+{periods}")
    return " ".join(words)


class _Group:
    def __init__(self, first: Window) -> None:
        self.members, self.shared = [first], first
        self._shortest = self._longest = first.length

    def admits(self, window: Window) -> bool:
        shortest, longest = min(self._shortest, window.length), max(self._longest, window.length)
        return self._overlap(window).length >= max(_OF_THE_SHORTEST * shortest, _OF_THE_LONGEST * longest)

    def add(self, window: Window) -> None:
        self.members.append(window)
        self.shared = self._overlap(window)
        self._shortest, self._longest = min(self._shortest, window.length), max(self._longest, window.length)

    def _overlap(self, window: Window) -> Window:
        return Window(max(self.shared.start, window.start), min(self.shared.end, window.end))
