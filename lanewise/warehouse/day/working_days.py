"""A roster cut into working days, each with its shifts, its cut-offs and the orders that wait."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lanewise.project.memo import memoised
from lanewise.warehouse.day.roster import Assignment, Roster
from solvers.arrays import Floats, Ints
from solvers.picking.day.shifts import DAY, start_of_working_day

Span = tuple[float, float]

_OVERTIME = 3600.0
"""Without shifts, a day is shown up to a cut-off that comes no later than this after its last tour."""


@dataclass(frozen=True, eq=False)
class WorkingDay:
    """Times are seconds since the start of the roster."""

    roster: Roster
    since: float
    """The working day lasts 24 hours from then. Without releases and shifts, it holds the whole roster."""
    assignments: Sequence[Assignment]

    @cached_property
    def start(self) -> float:
        """When its first shift or tour begins."""
        first = min(each.start for each in self.assignments)
        return min([first, *(start for start, _ in self._shifts_of(0))]) if self.roster.is_timed else 0.0

    @cached_property
    def end(self) -> float:
        """When its last tour ends, or its last cut-off within working hours if that is later."""
        done = max(each.end for each in self.assignments)
        closing = max((end for _, end in self._shifts_of(0)), default=done + _OVERTIME)
        dues = (due for due in self._dues if due <= closing) if self.roster.is_timed else ()
        return max([done, *dues])

    @property
    def name(self) -> str:
        return self.roster.day_name(self.start)

    @cached_property
    def late_orders(self) -> int:
        numbers = {each.number for each in self.assignments}
        return sum(late.last.number in numbers for late in self.roster.late)

    @cached_property
    def cut_offs(self) -> dict[float, int]:
        """How many orders are due at each time within the day."""
        return {due: self._dues[due] for due in sorted(self._dues) if self.start <= due <= self.end}

    def tours_of(self, picker: int) -> Sequence[Assignment]:
        """The tours of a picker, who is counted from 1."""
        return self._tours[picker]

    def at_work(self, picker: int) -> list[Span]:
        """The stretches of the day in which a picker is on a shift. Between them lie breaks."""
        if self.roster.hours.shifts[0].end == math.inf:
            return [(self.start, self.end)]
        spans: list[Span] = []
        for start, end in sorted(self._shifts_of(picker - 1)):
            if spans and start <= spans[-1][1]:
                start, end = spans[-1][0], max(end, spans.pop()[1])
            spans.append((start, end))
        return [(start, min(end, self.end)) for start, end in spans if start < self.end]

    def breaks(self) -> list[Span]:
        """The stretches in which nobody is at work."""
        spans = self.at_work(1)
        return [(spans[place - 1][1], spans[place][0]) for place in range(1, len(spans))]

    def idle(self, picker: int) -> Iterator[Span]:
        """The stretches in which a picker is at work and on no tour."""
        for since, until in self.at_work(picker):
            for each in self.tours_of(picker):
                if each.start < until and each.end > since:
                    if each.start > since:
                        yield since, each.start
                    since = each.end
            if since < until:
                yield since, until

    def waiting(self, moments: Floats) -> Ints:
        """For each moment, how many orders have been released and are on no cart yet."""
        ready, begun = _waits(self.roster)
        return np.searchsorted(ready, moments, "right") - np.searchsorted(begun, moments, "right")

    @cached_property
    def most_waiting(self) -> int:
        """The longest queue, which stands just before some tour starts."""
        (ready, begun), starts = _waits(self.roster), [each.start for each in self.assignments]
        return int((np.searchsorted(ready, starts, "right") - np.searchsorted(begun, starts, "left")).max())

    @cached_property
    def _tours(self) -> dict[int, list[Assignment]]:
        tours = defaultdict(list)
        for each in self.assignments:
            tours[each.picker].append(each)
        return tours

    @property
    def _dues(self) -> Counter[float]:
        return _dues(self.roster)

    def _shifts_of(self, picker: int) -> Iterator[Span]:
        for start, end, pickers in self.roster.hours.shifts:
            shifted = DAY * math.ceil((self.since - start) / DAY)
            if picker < pickers and 0 < end + shifted < math.inf:
                yield max(start + shifted, 0.0), end + shifted


@memoised(size=4)
def working_days(roster: Roster) -> list[WorkingDay]:
    """The days on which any tour starts."""
    days: dict[float, list[Assignment]] = defaultdict(list)
    for each in sorted(roster.assignments, key=lambda each: each.start):
        days[start_of_working_day(roster.hours.shifts, each.start) if roster.is_timed else 0.0].append(each)
    return [WorkingDay(roster, since, assignments) for since, assignments in days.items()]


@memoised(size=4)
def _dues(roster: Roster) -> Counter[float]:
    return Counter(roster.hours.due.values())


@memoised(size=4)
def _waits(roster: Roster) -> tuple[Floats, Floats]:
    begun: dict[str, float] = {}
    for each in sorted(roster.assignments, key=lambda each: -each.start):
        begun |= dict.fromkeys(each.tour.orders, each.start)
    return np.sort([roster.hours.ready(order) for order in begun]), np.sort(list(begun.values()))
