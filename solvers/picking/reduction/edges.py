"""The edge reduction of §2.4.3: keep an edge only if a shortest path along it passes at most one run.

The thesis counts picks instead, which together with the vertex reduction can leave no tour at all. Here a
run is one obstacle, and the runs of the edge's own ends are none. Nor are stops on junctions, which a tour
may pass any number of times.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control
from solvers.picking.graph import Arcs
from solvers.picking.paths import explore
from solvers.picking.problem import Tour
from solvers.picking.stops import Stops
from solvers.picking.vertex_reduction import runs_of

_NO_RUN = -1
_UNNOTICED_NODES = 500_000
"""A reduction that visits no more nodes than this is finished even when time is up."""
_TIE = 1e-9
"""Paths that differ by less than this share are equally short."""


class ReducedGraph(NamedTuple):
    """Vertex 0 is the start depot and the last is the end depot, even if they are the same place."""

    stop: Ints
    mate: Ints
    """The vertex at the other end of each one's run; itself if there is none."""
    length: Floats
    """The length from each vertex to each other, infinite where the edge is removed."""


def reduced_graph(stops: Stops, control: Control[Tour]) -> ReducedGraph | None:
    """Reduce the graph of these stops, or return None if told to stop first."""
    graph, runs = stops.graph, runs_of(stops)
    stop, mate = [0], [0]
    run_at = np.full(graph.node_count, _NO_RUN)
    for number, run in enumerate(runs):
        ends = run[[0, -1]] if len(run) > 1 else run
        mate += reversed(range(len(stop), len(stop) + len(ends)))
        stop += ends.tolist()
        run_at[stops.node[run]] = number
    run_at[: len(graph.problem.layout.xy)] = _NO_RUN
    mate.append(len(stop))
    stop.append(len(stops) - 1)

    node, length = stops.node[stop], np.empty((len(stop), len(stop)))
    for vertex, source in enumerate(node):
        if vertex * graph.node_count > _UNNOTICED_NODES and control.should_stop():
            return None
        distance = explore(graph.arcs, source, np.zeros(graph.node_count, dtype=np.bool_), 1)[0]
        entered = _runs_entered(graph.arcs, run_at, distance, distance.argsort())[node]
        is_other_run = (run_at[node] != _NO_RUN) & (run_at[node] != run_at[source])
        length[vertex] = np.where(entered - is_other_run <= 1, distance[node], np.inf)
    np.fill_diagonal(length, np.inf)
    # A run is walked along its aisle, even where a way round would be shorter.
    offset = _offsets(stops)[node]
    paired = np.flatnonzero(np.array(mate) != np.arange(len(mate)))
    mates = np.array(mate)[paired]
    length[paired, mates] = np.abs(offset[paired] - offset[mates])
    return ReducedGraph(np.array(stop), np.array(mate), np.minimum(length, length.T))


def _offsets(stops: Stops) -> Floats:
    """Return the offset of each node that lies inside an aisle."""
    offset = np.empty(stops.graph.node_count)
    offset[stops.graph.arcs.head] = stops.graph.offset
    return offset


@kernel
def _runs_entered(arcs: Arcs, run_at: Ints, distance: Floats, nearest_first: Ints) -> Ints:
    """For each node, the fewest runs that a shortest path to it enters, the source's own run aside."""
    head, length, leaving, first_leaving = arcs
    entered, own = np.full(len(run_at), len(run_at), np.int64), run_at[nearest_first[0]]
    entered[nearest_first[0]] = 0
    for node in nearest_first:
        for index in range(first_leaving[node], first_leaving[node + 1]):
            arc = leaving[index]
            if distance[node] + length[arc] <= distance[head[arc]] * (1 + _TIE):
                run = run_at[head[arc]]
                enters = run != _NO_RUN and run != own and run != run_at[node]
                entered[head[arc]] = min(entered[head[arc]], entered[node] + enters)
    return entered
