"""The four features of §3.4.3, their penalties, and the augmented cost of a leg and of a pick."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.source_distances import Distances
from solvers.picking.scattered.thesis.ways import Ways, follow, visits_of

NO_AISLE = -1
"""The aisle of a depot."""

_TIE_BREAK = 0.01
"""The cost that decides between equally good locations, in mean legs."""


class Penalties(NamedTuple):
    """How often each feature has been penalised."""

    visits: Floats
    """The penalties of features 1 and 2, for each aisle and cross aisle."""
    sparse: Floats
    """The penalties of feature 3, for each aisle."""
    legs: NDArray[np.uint16]
    """The penalties of feature 4, for each pair of stops."""


class Objective(NamedTuple):
    """The augmented cost (3.23)."""

    ways: Ways
    penalties: Penalties
    weight: float
    """The λ of (3.29). At 0, a leg costs its length."""
    mean_leg: float
    at_least: Distances
    """What each leg cost when it was last priced, or else its length. Penalties only ever grow."""


def no_penalties(aisles: int, stops: int) -> Penalties:
    return Penalties(np.zeros(aisles), np.zeros(aisles), np.zeros((stops, stops), np.uint16))


def penalise(ways: Ways, penalties: Penalties, order: Ints, has_racks: Flags) -> int:
    """Raise the penalty of the instance of each feature that has the highest utility, (3.25) to (3.28).

    Returns how many instances of features the order has.
    """
    visits = visits_of(ways, order, len(has_racks))
    picks = np.bincount(ways.aisle[order[1:-1]], minlength=len(has_racks))
    sparseness = np.divide(1, picks, out=np.zeros(len(picks)), where=picks > 0)
    for cost, counter in (
        (visits * has_racks, penalties.visits),
        (visits * ~has_racks, penalties.visits),
        (sparseness, penalties.sparse),
    ):
        counter[(cost / (1 + counter)).argmax()] += cost.any()
    legs = order[:-1], order[1:]
    place = (ways.distances[legs] / (1.0 + penalties.legs[legs])).argmax()
    here, there = order[place : place + 2]
    count = min(int(penalties.legs[here, there]) + 1, np.iinfo(np.uint16).max)
    penalties.legs[here, there] = penalties.legs[there, here] = count
    return int(np.count_nonzero(visits) + np.count_nonzero(picks)) + len(order) - 1


@subroutine
def leg_cost(objective: Objective, here: int, there: int) -> float:
    """The leg's part in (3.23). Its length as a feature is counted in mean legs, so units do not matter."""
    ways, penalties, weight, mean_leg, at_least = objective
    length = float(ways.distances[here, there])
    if weight == 0:
        return length
    tolls = follow(ways, here, there, penalties.visits, 0.0)
    cost = length + weight * (tolls + penalties.legs[here, there] * length / mean_leg)
    at_least[here, there] = cost
    return float(cost)


@subroutine
def pick_cost(objective: Objective, aisle: int, others: int, favoured: int) -> float:
    """The cost of a pick in an aisle that has `others` already. The first pays the penalty of feature 3.

    A SKU can often be taken from several locations on the walk, and an aisle is saved only once all its
    picks have left. So ties go to the `favoured` aisle, if there is one, and then to the fullest.
    """
    tie_break = 1 / (others + 1) + (0 if favoured in (NO_AISLE, aisle) else 2)
    penalty = 0.0 if others else objective.penalties.sparse[aisle]
    return float(objective.weight * penalty + _TIE_BREAK * objective.mean_leg * tie_break)
