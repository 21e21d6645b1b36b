"""When pickers are at work. Times are seconds since the plan began, and pickers are numbered from 0."""

import math
from collections.abc import Sequence
from typing import NamedTuple

DAY = 86_400.0
TIME_TOLERANCE = 1e-6
"""Sums of durations may be out by this many seconds."""


class Shift(NamedTuple):
    """The first `pickers` work from `start` to `end`, and so every day. It may have no end."""

    start: float
    end: float
    pickers: int


def start_within(start: float, end: float, ready: float, seconds: float) -> float:
    """The first moment from `ready` on at which work of this length fits a daily shift; infinite if never."""
    if seconds > end - start + TIME_TOLERANCE:
        return math.inf
    if end == math.inf:
        return max(start, ready)
    return max(ready, start + DAY * math.ceil((ready + seconds - end - TIME_TOLERANCE) / DAY))


def earliest_start(shifts: Sequence[Shift], picker: int, ready: float, seconds: float) -> float:
    """The first moment from `ready` on at which a picker can walk a tour within one shift."""
    own = (shift for shift in shifts if picker < shift.pickers)
    return min((start_within(shift.start, shift.end, ready, seconds) for shift in own), default=math.inf)


def opening(shifts: Sequence[Shift], ready: float, picker: int = 0) -> float:
    """The first moment from `ready` on at which a picker is at work and not just leaving."""
    return earliest_start(shifts, picker, ready, 1000 * TIME_TOLERANCE)


def longest_shift(shifts: Sequence[Shift], picker: int = 0) -> float:
    return max((shift.end - shift.start for shift in shifts if picker < shift.pickers), default=0.0)


def crew_size(shifts: Sequence[Shift]) -> int:
    return max(shift.pickers for shift in shifts)


def start_of_working_day(shifts: Sequence[Shift], moment: float) -> float:
    """When the working day that holds this moment began. It begins after the longest rest."""
    daily = [shift for shift in shifts if shift.pickers and shift.end < math.inf]

    def rest_before(shift: Shift) -> float:
        if any(0 < (shift.start - other.start) % DAY < other.end - other.start for other in daily):
            return -1.0
        return min((shift.start - other.end) % DAY for other in daily)

    first = max(daily, key=rest_before).start if daily else 0.0
    return first + DAY * math.floor((moment - first) / DAY)
