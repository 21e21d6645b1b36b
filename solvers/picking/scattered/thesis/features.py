"""The four features of §3.4.3, their penalties, and the augmented cost of a leg."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.graph import pick_graph
from solvers.picking.paths import explore
from solvers.picking.problem import TourProblem
from solvers.picking.scattered.source_distances import ROUNDING, Distances


class Ways(NamedTuple):
    """The arrays that tell which aisles the shortest way between two stops enters.

    The depots count as stops.
    """

    distances: Distances
    aisle: Ints
    offset: Floats
    ends: Ints
    """The junctions at both ends of each stop's aisle."""
    way_out: Floats
    """The distance from each stop to the junctions at both ends of its aisle."""
    way_in: Floats
    tree: Ints
    """For each junction that a stop's aisle ends at, its row in the two tables below."""
    between: Distances
    via: NDArray[np.int32]
    """The arc by which the shortest way arrives at each junction. Its aisle is half its number."""
    head: Ints


class Penalties(NamedTuple):
    """How often each feature has been penalised."""

    visits: Floats
    """The penalties of features 1 and 2, for each aisle and cross aisle."""
    sparse: Floats
    """The penalties of feature 3, for each aisle."""
    legs: NDArray[np.uint16]
    """The penalties of feature 4, for each pair of stops."""


def ways_of(problem: TourProblem, distances: Distances) -> Ways:
    layout, arcs = problem.layout, pick_graph(replace(problem, picks=())).arcs
    aisle = np.array([pick.aisle for pick in problem.picks], np.int64)
    offset = np.array([pick.offset for pick in problem.picks], np.float64)
    along = np.column_stack((offset, layout.length[aisle] - offset))
    against = np.where(layout.one_way[aisle, None] & (along > 0), np.inf, along)
    depots, at_depot = [[problem.start] * 2, [problem.end] * 2], np.zeros((2, 2))
    ends = np.vstack((layout.ends[aisle], depots)).astype(np.int64)
    roots, nowhere = np.unique(ends), np.zeros(len(layout.xy), np.bool_)
    between = np.empty((len(roots), len(nowhere)), np.float32)
    via = np.empty(between.shape, np.int32)
    for row, root in enumerate(roots.tolist()):
        between[row], via[row], _ = explore(arcs, root, nowhere, 1)
    return Ways(
        distances,
        np.append(aisle, [-1, -1]),
        np.append(offset, [0.0, 0.0]),
        ends,
        np.vstack((np.column_stack((against[:, 0], along[:, 1])), at_depot)),
        np.vstack((np.column_stack((along[:, 0], against[:, 1])), at_depot)),
        np.searchsorted(roots, np.arange(len(nowhere))),
        between,
        via,
        arcs.head,
    )


def no_penalties(aisles: int, stops: int) -> Penalties:
    return Penalties(np.zeros(aisles), np.zeros(aisles), np.zeros((stops, stops), np.uint16))


def penalise(ways: Ways, penalties: Penalties, order: Ints, has_racks: Flags) -> int:
    """Raise the penalty of the instance of each feature that has the highest utility, (3.25) to (3.28).

    Returns how many instances of features the order has.
    """
    visits = _visits(ways, order, len(has_racks))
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


@kernel
def _visits(ways: Ways, order: Ints, aisles: int) -> Floats:
    """How often the walk enters each aisle."""
    visits = np.zeros(aisles)
    for place in range(len(order) - 1):
        _follow(ways, order[place], order[place + 1], visits, 1.0)
    return visits


@subroutine
def leg_cost(
    ways: Ways, penalties: Penalties, weight: float, mean_leg: float, here: int, there: int
) -> float:
    """The leg's part in (3.23). Its length as a feature is counted in mean legs, so units do not matter."""
    length = float(ways.distances[here, there])
    if weight == 0:
        return length
    tolls = _follow(ways, here, there, penalties.visits, 0.0)
    return float(length + weight * (tolls + penalties.legs[here, there] * length / mean_leg))


@subroutine
def sparse_aisles_cost(ways: Ways, penalties: Penalties, chosen: Ints, picks: Ints) -> float:
    """Price feature 3, which depends on the locations alone. `picks` is all zeros, before and after."""
    cost = 0.0
    for cluster in range(len(chosen) - 2):
        picks[ways.aisle[chosen[cluster]]] += 1
    for cluster in range(len(chosen) - 2):
        aisle = ways.aisle[chosen[cluster]]
        if picks[aisle]:
            cost, picks[aisle] = cost + penalties.sparse[aisle] / picks[aisle], 0
    return cost


@subroutine
def _follow(ways: Ways, here: int, there: int, values: Floats, increase: float) -> float:
    """Sum the values of the aisles that a leg enters, and add `increase` to each."""
    aisle, along = ways.aisle[there], ways.offset[there] - ways.offset[here]
    if aisle == ways.aisle[here] and abs(abs(along) - ways.distances[here, there]) <= ROUNDING * abs(along):
        return 0.0
    least, root, junction = np.inf, 0, 0
    for sides in range(4):
        out, back_in = ways.ends[here, sides >> 1], ways.ends[there, sides & 1]
        way = (
            ways.way_out[here, sides >> 1]
            + ways.between[ways.tree[out], back_in]
            + ways.way_in[there, sides & 1]
        )
        if way < least:
            least, root, junction = way, out, back_in
    total = 0.0
    while aisle >= 0 or junction != root:
        if aisle < 0:
            arc = ways.via[ways.tree[root], junction]
            aisle, junction = arc // 2, ways.head[arc ^ 1]
        total += values[aisle]
        values[aisle] += increase
        aisle = -1
    return total
