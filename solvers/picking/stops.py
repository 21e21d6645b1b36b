"""The distinct stops of a pick list, the distances between them, and a first order to visit them in."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control
from solvers.picking.graph import ANY_TIME, Arcs, PickGraph
from solvers.picking.paths import explore, measure, path_through
from solvers.picking.problem import Tour
from solvers.picking.reach import forced_order
from solvers.picking.walks import tour_along

_NODES_BETWEEN_CHECKS = 200_000


@dataclass(frozen=True, eq=False)
class Stops:
    """Stops in an order that can be walked. The first and the last stay where they are."""

    graph: PickGraph
    node: Ints
    stage: Ints

    def __len__(self) -> int:
        return len(self.node)

    def take(self, order: Ints) -> "Stops":
        return Stops(self.graph, self.node[order], self.stage[order])

    def tour(self) -> Tour:
        return tour_along(self.graph, path_through(self.graph.arcs, self.node)[0])

    def distances(self, control: Control[Tour]) -> Floats | None:
        """Measure from each stop to each other, or return None if told to stop first."""
        distances = np.empty((len(self), len(self)))
        rows = max(1, _NODES_BETWEEN_CHECKS // self.graph.node_count)
        for first in range(0, len(self), rows):
            if first and control.should_stop():
                return None
            measure(self.graph.arcs, self.node[first : first + rows], self.node, distances[first:])
        return distances


def stops_of(graph: PickGraph) -> Stops:
    """One stop for each point and stage, from depot to depot.

    A pick without a class needs no stop of its own where the picker stops anyway.
    """
    problem = graph.problem
    picks = set(zip(forced_order(problem).tolist(), graph.stage.tolist(), graph.node.tolist(), strict=True))
    visited = {problem.start, problem.end} | {node for _, stage, node in picks if stage != ANY_TIME}
    needed = [(stage, node) for _, stage, node in sorted(picks) if stage != ANY_TIME or node not in visited]
    stage, node = np.array([(ANY_TIME, problem.start), *needed, (ANY_TIME, problem.end)]).T.copy()
    return Stops(graph, node, stage)


def nearest_first(stops: Stops) -> Stops:
    """Always go on to the nearest stop that the stages and the one-way aisles allow."""
    rank = np.zeros(stops.graph.node_count, dtype=np.int64)
    rank[stops.graph.node] = forced_order(stops.graph.problem)
    return stops.take(_nearest_first(stops.graph.arcs, stops.node, stops.stage, rank[stops.node]))


@kernel
def _nearest_first(arcs: Arcs, node: Ints, stage: Ints, rank: Ints) -> Ints:
    """Reorder each run of stops that have the same stage and rank."""
    order, wanted = np.arange(len(node)), np.zeros(len(arcs.first_leaving) - 1, np.bool_)
    run_end = 1
    for place in range(1, len(node) - 1):
        if place == run_end:
            while run_end < len(node) - 1 and stage[run_end] == stage[place] and rank[run_end] == rank[place]:
                wanted[node[run_end]] = True
                run_end += 1
        nearest = explore(arcs, node[order[place - 1]], wanted, 1)[2]
        if nearest < 0:
            raise ValueError("No walk collects all these picks.")
        wanted[nearest] = False
        other = place
        while node[order[other]] != nearest:
            other += 1
        order[place], order[other] = order[other], order[place]
    return order
