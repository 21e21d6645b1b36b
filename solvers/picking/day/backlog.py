"""The totes that are still to be planned, cut into periods that one search can take.

A period is a working day, or several quiet ones. Carts that it would start only after the next period's
orders have come are taken apart, and their totes are planned again with those.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from statistics import median
from typing import NamedTuple

import numpy as np

from solvers.picking.batching.problem import Line, Load, Tote, first_come
from solvers.picking.day.distances import MOST_POINTS
from solvers.picking.day.problem import DayProblem, PlannedCart
from solvers.picking.day.search import Period
from solvers.picking.day.shifts import DAY, crew_size, opening, start_of_working_day

FEWEST_TOTES, MOST_TOTES = 150, 4000


class Cut(NamedTuple):
    period: Period
    horizon: float
    """When the first tote that is left out can be picked."""
    is_whole: bool
    """Whether it holds every tote of its days."""


class Backlog:
    def __init__(self, problem: DayProblem, has_few_points: bool) -> None:
        self._problem, self._has_few_points = problem, has_few_points
        self._totes = list(problem.batch.totes)
        self._batch = replace(problem.batch, totes=self._totes)
        self._opening = [opening(problem.shifts, terms.release) for terms in problem.terms]
        day_of = {moment: start_of_working_day(problem.shifts, moment) for moment in set(self._opening)}
        self._day = [day_of[moment] for moment in self._opening]
        self.totes = sorted(range(len(problem.terms)), key=self._opening.__getitem__)
        self.free = [0.0] * crew_size(problem.shifts)
        self.spare = np.array(problem.batch.spare, np.float64)
        self._now = 0.0

    def next_cut(self, after: Cut | None = None) -> Cut:
        """The next period, or the one `after` it on the guess that that leaves nothing over."""
        waiting = self.totes[len(after.period.numbers) :] if after else self.totes
        now = max(self._now, min(self.free), self._opening[waiting[min(FEWEST_TOTES, len(waiting)) - 1]])
        end = start_of_working_day(self._problem.shifts, now) + DAY
        of_day = [tote for tote in waiting if self._opening[tote] < end]
        numbers, keeps_choices = self._within_limits(of_day)
        taken = set(numbers)
        horizon = next((self._opening[tote] for tote in waiting if tote not in taken), math.inf)
        numbers = self._in_loading_order(numbers)
        totes = [self._batch.totes[tote] for tote in numbers]
        totes, days = totes if keeps_choices else list(map(_at_home, totes)), [self._day[n] for n in numbers]
        return Cut(Period(numbers, totes, days, self.free, self.spare), horizon, len(numbers) == len(of_day))

    def settle(self, cut: Cut, carts: Sequence[PlannedCart]) -> list[PlannedCart]:
        """Fix those of a period's carts that later totes can no longer join or precede, and return them."""
        horizon = cut.horizon
        if cut.is_whole:
            self._now = horizon
        elif carts:
            horizon = max(horizon, median(cart.start for cart in carts) + 1)
        fixed, self.free = [cart for cart in carts if cart.start < horizon], list(self.free)
        for cart in fixed:
            self.free[cart.picker] = cart.start + cart.seconds
        for cart in carts:
            for tote, sources in cart.load.items():
                self._set_aside(tote, sources)
        self.remove(tote for cart in fixed for tote in cart.load)
        return fixed

    def remove(self, totes: Iterable[int]) -> None:
        gone = set(totes)
        self.totes = [tote for tote in self.totes if tote not in gone]

    def plain_carts(self) -> list[Load]:
        """Load what is left first come, first served, and keep groups, due times and days apart."""
        runs: dict[tuple[float, ...], list[int]] = {}
        for tote in self._in_loading_order(self.totes):
            runs.setdefault(self._problem.terms[tote].kind(self._day[tote]), []).append(tote)
        return [load for run in runs.values() for load in first_come(self._batch, run)]

    def alone(self, tote: int) -> Load:
        return first_come(self._batch, [tote])[0]

    def _set_aside(self, tote: int, sources: Sequence[int]) -> None:
        """A tote keeps its chosen sources even if it is carried over, as others may have its old ones."""
        lines = []
        for line, source in zip(self._totes[tote].lines, sources, strict=True):
            self.spare[line.sources[0]] += line.quantity
            self.spare[source] -= line.quantity
            lines.append(Line(line.quantity, tuple(dict.fromkeys((source, *line.sources)))))
        self._totes[tote] = self._totes[tote]._replace(lines=tuple(lines))

    def _in_loading_order(self, totes: Iterable[int]) -> list[int]:
        batch, terms = self._batch, self._problem.terms

        def place(tote: int) -> tuple[object, ...]:
            point = max(batch.places.picks[line.sources[0]].point for line in batch.totes[tote].lines)
            return terms[tote].kind(self._day[tote]), self._opening[tote], terms[tote].rank, point

        return sorted(totes, key=place)

    def _within_limits(self, totes: list[int]) -> tuple[list[int], bool]:
        """As many totes as a search can take, and whether it can choose their sources too.

        If they are too many, it gets those that came first and those that are due first, in equal parts.
        """
        batch, terms = self._batch, self._problem.terms
        by_due = sorted(totes, key=lambda tote: (terms[tote].rank, terms[tote].due))
        chosen = list(dict.fromkeys(chain.from_iterable(zip(totes, by_due, strict=True))))[:MOST_TOTES]
        if self._has_few_points:
            return chosen, True
        lines = (line for tote in chosen for line in batch.totes[tote].lines)
        if (
            len({batch.places.picks[source].point for line in lines for source in line.sources})
            <= MOST_POINTS
        ):
            return chosen, True
        points = set()
        for count, tote in enumerate(chosen):
            points |= {batch.places.picks[line.sources[0]].point for line in batch.totes[tote].lines}
            if count and len(points) > MOST_POINTS:
                return chosen[:count], False
        return chosen, False


def _at_home(tote: Tote) -> Tote:
    return tote._replace(lines=tuple(Line(line.quantity, line.sources[:1]) for line in tote.lines))
