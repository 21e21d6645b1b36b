"""The bound of a branch: the cheapest walk when demands are not enforced but pay prizes.

The prizes are sought by Barahona and Anbil's volume algorithm. It follows the running mean of the walks,
which also tells where they disagree, and so where to branch.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.scattered.branch_and_bound.aisles import SHARE_TOLERANCE, Aisles, price_choices
from solvers.picking.scattered.branch_and_bound.model import (
    DEAD_END,
    FIRST_STATE,
    NEWER,
    OLDER,
    Branch,
    SweptSources,
)
from solvers.picking.sweep.states import CHOICES, FROM_BOTH, FROM_NEWER, FROM_OLDER, ONCE

_LEAST_WEIGHT = 0.1
"""The least weight of the newest walk in the mean."""
_FIRST_PACE, _TOP_PACE, _FASTER, _SLOWER = 0.1, 2.0, 1.2, 0.9
"""A step aims to close this share of the gap. It grows after a gain, and shrinks after none."""
_OVERSHOOT = 1.02
"""Steps aim above the cutoff, or they would dwindle just short of it."""


class Relaxed(NamedTuple):
    bound: float
    passing: Floats
    """How much of the mean walk passes each point."""
    crossing: Floats
    """How much of it walks the whole of each step's aisle."""
    length: float
    """The length of the shortest walk that happened to meet every demand, or infinity."""
    points: Ints
    """The points that this walk passes."""


class _Walk(NamedTuple):
    """The room in which the cheapest walk is worked out."""

    to_go: Floats
    """The lowest price from each state to the finished walk."""
    choice: Ints
    points: Ints
    lacking: Floats
    """For each demand, what the walk leaves open. It is negative for a surplus."""


class _MeanWalk(NamedTuple):
    passing: Floats
    crossing: Floats
    lacking: Floats


@kernel
def relax(model: SweptSources, branch: Branch, aisles: Aisles, cutoff: float, steps: int) -> Relaxed:
    """Raise the bound towards `cutoff`, and leave the best prizes in the branch."""
    points, demands = len(model.depth), len(branch.prize)
    walk = _Walk(
        np.zeros(len(model.successor)),
        np.zeros(len(model.length), np.int64),
        np.zeros(points, np.int64),
        np.zeros(demands),
    )
    mean = _MeanWalk(np.zeros(points), np.zeros(len(model.length)), np.zeros(demands))
    prize, bound, pace = branch.prize.copy(), -np.inf, _FIRST_PACE
    shortest, found = np.inf, np.zeros(0, np.int64)
    for done in range(steps):
        price_choices(model, branch, aisles, prize)
        price = price_to_go(model, aisles.price, walk.to_go)
        if price == np.inf:
            return Relaxed(np.inf, mean.passing, mean.crossing, shortest, found)
        passed = _follow(model, aisles, walk)
        value, length, most_lacking = price, price, 0.0
        for demand in range(demands):
            value += prize[demand] * aisles.missing[demand]
            length += prize[demand] * (aisles.missing[demand] - walk.lacking[demand])
            most_lacking = max(most_lacking, walk.lacking[demand])
        if most_lacking <= SHARE_TOLERANCE and length < shortest:
            shortest, found = length, walk.points[:passed].copy()
        _blend(mean, walk, passed, max(_LEAST_WEIGHT, 1 / (done + 1)))
        pace = min(_TOP_PACE, pace * (_FASTER if value > bound else _SLOWER))
        if value > bound:
            bound = value
            for demand in range(demands):
                branch.prize[demand] = prize[demand]
        if bound >= cutoff:
            break
        _step_from(branch.prize, prize, mean.lacking, aisles.missing, pace * (_OVERSHOOT * cutoff - bound))
    return Relaxed(bound, mean.passing, mean.crossing, shortest, found)


@subroutine
def _blend(mean: _MeanWalk, walk: _Walk, passed: int, weight: float) -> None:
    for point in range(len(mean.passing)):
        mean.passing[point] *= 1 - weight
    for index in range(passed):
        mean.passing[walk.points[index]] += weight
    for step in range(len(mean.crossing)):
        mean.crossing[step] += weight * ((walk.choice[step] >= ONCE) - mean.crossing[step])
    for demand in range(len(mean.lacking)):
        mean.lacking[demand] += weight * (walk.lacking[demand] - mean.lacking[demand])


@subroutine
def _step_from(best: Floats, prize: Floats, lacking: Floats, missing: Floats, gain: float) -> None:
    """Set the prizes one step from the best ones, so far along what is lacking as to promise this gain."""
    norm = 1e-12
    for demand in range(len(prize)):
        if missing[demand] > 0 and (lacking[demand] > 0 or best[demand] > 0):
            norm += (lacking[demand] / missing[demand]) ** 2
    for demand in range(len(prize)):
        if missing[demand] > 0:
            prize[demand] = max(0.0, best[demand] + gain / norm * lacking[demand] / missing[demand] ** 2)


@subroutine
def price_to_go(model: SweptSources, price: Floats, to_go: Floats) -> float:
    """Fill in the lowest price from each state to the finished walk, and return that of the whole walk."""
    successor = model.successor
    to_go[DEAD_END], to_go[len(to_go) - 1] = np.inf, 0.0
    for step in range(len(model.length) - 1, -1, -1):
        first, last = np.uint32(model.first_state[step]), np.uint32(model.first_state[step + 1])
        for state in range(first, last):
            to_go[state] = np.inf
        for choice in range(CHOICES):
            here = price[step, choice]
            if here < np.inf:
                for state in range(first, last):
                    way = here + to_go[successor[state, choice]]
                    to_go[state] = way if way < to_go[state] else to_go[state]
    return float(to_go[FIRST_STATE])


@subroutine
def _follow(model: SweptSources, aisles: Aisles, walk: _Walk) -> int:
    """Trace the cheapest walk, and return the number of points that it passes."""
    for demand in range(len(walk.lacking)):
        walk.lacking[demand] = aisles.missing[demand]
    state, passed = FIRST_STATE, 0
    for step in range(len(model.length)):
        choice = 0
        while aisles.price[step, choice] + walk.to_go[model.successor[state, choice]] != walk.to_go[state]:
            choice += 1
        walk.choice[step], state = choice, model.successor[state, choice]
        before, after = aisles.gap[step], aisles.gap[step + 1]
        older_turn, newer_turn = before, after
        if choice >= ONCE:
            older_turn = after - 1
        elif choice == FROM_OLDER:
            older_turn = aisles.turn[OLDER, after - 1]
        elif choice == FROM_NEWER:
            newer_turn = aisles.turn[NEWER, before + 1]
        elif choice == FROM_BOTH:
            older_turn = aisles.turn[OLDER, aisles.parting[step]]
            newer_turn = aisles.turn[NEWER, aisles.parting[step] + 1]
        for end, first, last in ((OLDER, before + 1, older_turn + 1), (NEWER, newer_turn, after)):
            for slot in range(first, last):
                walk.lacking[aisles.demand[slot]] -= aisles.gain[end, slot]
                walk.points[passed], passed = aisles.point[slot], passed + 1
    return passed
