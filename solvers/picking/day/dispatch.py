"""Give finished tours to pickers as a supervisor would: whoever is free takes the most urgent."""

import heapq
import math
from collections.abc import Sequence
from typing import NamedTuple

from solvers.picking.day.shifts import (
    TIME_TOLERANCE,
    Shift,
    earliest_start,
    longest_shift,
    opening,
    start_within,
)

_JOBS_TRIED = 8
"""Just before a break, a picker looks through this many waiting tours for one that still fits."""


class Job(NamedTuple):
    urgency: tuple[float, ...]
    """The lowest goes first."""
    release: float
    seconds: float


class Turn(NamedTuple):
    picker: int
    start: float


def dispatch(jobs: Sequence[Job], shifts: Sequence[Shift], free: Sequence[float]) -> dict[int, Turn]:
    """The turn of each job that fits a shift, by its index. `free` says when each picker can begin."""
    longest = longest_shift(shifts) + TIME_TOLERANCE
    coming = [number for number, job in enumerate(jobs) if job.seconds <= longest]
    coming.sort(key=lambda number: -jobs[number].release)
    pickers = sorted((since, picker) for picker, since in enumerate(free))
    waiting: list[tuple[tuple[float, ...], int]] = []
    turns = {}
    while coming or waiting:
        now, picker = pickers[0]
        while coming and jobs[coming[-1]].release <= now:
            heapq.heappush(waiting, (jobs[coming[-1]].urgency, coming.pop()))
        passed_over: list[tuple[tuple[float, ...], int]] = []
        while waiting and len(passed_over) < _JOBS_TRIED:
            number = waiting[0][1]
            if earliest_start(shifts, picker, now, jobs[number].seconds) <= now:
                heapq.heappop(waiting)
                turns[number], until = Turn(picker, now), now + jobs[number].seconds
                break
            passed_over.append(heapq.heappop(waiting))
        else:
            until = opening(shifts, jobs[coming[-1]].release, picker) if coming else math.inf
            if passed_over:
                until = min(until, _next_shift(shifts, picker, now))
        for each in passed_over:
            heapq.heappush(waiting, each)
        heapq.heapreplace(pickers, (until, picker))
    return turns


def _next_shift(shifts: Sequence[Shift], picker: int, now: float) -> float:
    starts = (shift.start for shift in shifts if picker < shift.pickers)
    return min((start_within(start, start, now + 1, 0.0) for start in starts), default=math.inf)
