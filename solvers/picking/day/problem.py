"""What the planner of a day is asked, and what it answers. Times are seconds since the plan began."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solvers.picking.batching.problem import BatchProblem, Load
from solvers.picking.day.shifts import TIME_TOLERANCE, Shift


class Terms(NamedTuple):
    """When a tote may and should be picked."""

    release: float
    due: float
    rank: int
    """One late order of a lower rank is worse than any number of a higher one."""
    order: int
    """The totes of one order have the same terms. The order is done when the last of them is."""
    group: int = 0
    """Only totes of one group, such as a wave or a zone, may share a cart."""

    def kind(self, day: float) -> tuple[float, ...]:
        """First plans fill a cart with totes of one kind, picked on one `day` and due in one hour."""
        return self.group, day, self.due // 3600 if self.due < math.inf else math.inf


@dataclass(frozen=True, eq=False)
class DayProblem:
    batch: BatchProblem
    terms: Sequence[Terms]
    """There is one for each tote."""
    shifts: Sequence[Shift]
    speed: float
    pick_seconds: float
    tour_seconds: float


class PlannedCart(NamedTuple):
    load: Load
    picker: int
    start: float
    seconds: float
    route: tuple[int, ...]
    """The sources in the order in which a tour of these seconds passes them."""


class Score(NamedTuple):
    """The lower score is the better plan."""

    late: tuple[int, ...]
    """The number of late orders of each rank."""
    delay: float
    work: float


class DayPlan(NamedTuple):
    carts: list[PlannedCart]
    untimed: list[Load]
    """These carts have no picker yet: time ran out, or they seem to fit no shift."""
    shifts: Sequence[Shift]


def delays_of(problem: DayProblem, carts: Sequence[PlannedCart]) -> dict[Terms, float]:
    """The delay of each order on these carts that is late, by its terms without a group."""
    delays: dict[Terms, float] = {}
    for cart in carts:
        for terms in (problem.terms[tote] for tote in cart.load):
            if (delay := cart.start + cart.seconds - terms.due) > TIME_TOLERANCE:
                order = terms._replace(group=0)
                delays[order] = max(delay, delays.get(order, 0.0))
    return delays
