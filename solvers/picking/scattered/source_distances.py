"""The sources and the ways between them, as the arrays that the compiled searches read.

An *order* is an array of sources in picking order, between the two depots. The depots are numbered
after the last source.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.control import Control
from solvers.picking.graph import ANY_TIME, PickGraph
from solvers.picking.paths import measure
from solvers.picking.problem import Tour
from solvers.picking.scattered.problem import ENOUGH, ScatteredProblem

Distances = NDArray[np.float32]
"""Single precision halves the memory and the time. Reported lengths are measured on the graph."""

MAX_SOURCES = 7000
"""The distances between this many take 200 MB, or twice that with one-way aisles."""
ROUNDING = 1e-6
"""The relative error that a sum of `Distances` may have."""


class SourceDistances(NamedTuple):
    leaving: Distances
    """`leaving[a, b]` is the way from `a` to `b`, or `no_way`."""
    arriving: Distances
    """`arriving[b, a]` is the same, so that a demand's sources are side by side in both directions."""
    no_way: float
    first: Ints
    demand: Ints
    share: Floats
    stage: Ints
    has_stages: bool
    aisle: Ints
    holds: Flags
    """Whether a demand (row) has a source in an aisle (column)."""
    offset: Floats
    lined_up: Ints
    """The sources by aisle and offset."""
    rank: Ints
    """Each source's place in `lined_up`."""
    meets: Ints
    """For each place in `lined_up`, the demand that passing it meets in full, or else one past the last."""

    def order_of(self, sources: Ints) -> Ints:
        return np.concatenate(([len(self.share)], sources, [len(self.share) + 1]))

    def legs(self, order: Ints) -> Floats:
        return self.leaving[order[:-1], order[1:]].astype(np.float64)

    def length(self, order: Ints) -> float:
        return float(self.legs(order).sum())

    def is_walkable(self, order: Ints) -> bool:
        return bool(self.legs(order).max() < self.no_way)


def source_distances(
    problem: ScatteredProblem, graph: PickGraph, known_length: float, control: Control[Tour]
) -> SourceDistances | None:
    """Measure all legs, or return None if told to stop. A leg with no way costs more than `known_length`."""
    layout = problem.places.layout
    aisle = np.array([pick.aisle for pick in problem.places.picks], np.int64)
    offset = np.array([pick.offset for pick in problem.places.picks], np.float64)
    leaving = _distances(graph, aisle, offset, control)
    if leaving is None:
        return None
    no_way = float(np.float32(2 * max(known_length, layout.length.sum()) + 1))
    np.minimum(leaving, no_way, out=leaving)
    holds = np.zeros((len(problem.first) - 1, len(layout.length) + 2), np.bool_)
    holds[problem.demand, aisle] = True
    lined_up = np.lexsort((offset, aisle))
    return SourceDistances(
        leaving,
        leaving.T.copy() if layout.one_way.any() else leaving,
        no_way,
        problem.first,
        problem.demand,
        problem.share,
        np.append(graph.stage, [ANY_TIME, ANY_TIME]),
        graph.has_stages,
        np.append(aisle, [-1, -2]),
        holds,
        offset,
        lined_up,
        lined_up.argsort(),
        np.where(problem.share >= ENOUGH, problem.demand, len(holds))[lined_up],
    )


def _distances(graph: PickGraph, aisle: Ints, offset: Floats, control: Control[Tour]) -> Distances | None:
    """A way leads along one aisle or out by one of its ends, so only those ends need a search."""
    problem, layout = graph.problem, graph.problem.layout
    nodes = np.append(graph.node, [problem.start, problem.end])
    distances, from_ends = np.empty((len(nodes), len(nodes)), np.float32), np.empty((2, len(nodes)))
    measure(graph.arcs, nodes[-2:], nodes, from_ends)
    distances[-2:] = from_ends
    for done, number in enumerate(np.unique(aisle).tolist(), 1):
        if done % 32 == 0 and control.should_stop():
            return None
        measure(graph.arcs, layout.ends[number].astype(np.int64), nodes, from_ends)
        inside = np.flatnonzero(aisle == number)
        at = offset[inside, None]
        back, along = at, np.abs(at.T - at)
        if layout.one_way[number]:
            back, along = np.where(at > 0, np.inf, 0.0), np.where(at > at.T, np.inf, along)
        rows = np.minimum(back + from_ends[0], layout.length[number] - at + from_ends[1])
        rows[:, inside] = np.minimum(rows[:, inside], along)
        distances[inside] = rows
    return distances
