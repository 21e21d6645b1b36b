"""Which aisles the walk between two stops enters."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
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


@kernel
def visits_of(ways: Ways, order: Ints, aisles: int) -> Floats:
    """How often the walk enters each aisle."""
    visits = np.zeros(aisles)
    for place in range(len(order) - 1):
        follow(ways, order[place], order[place + 1], visits, 1.0)
    return visits


@subroutine
def follow(ways: Ways, here: int, there: int, values: Floats, increase: float) -> float:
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
