"""The vertex reduction of §2.4.1: the picks of an aisle fall into at most two runs.

A shortest tour walks an aisle through, or leaves out its largest gap or a gap at one end. So it takes the
picks on either side of the largest gap one after another, and only the two ends of such a run matter.
"""

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.picking.graph import PickGraph
from solvers.picking.stops import Stops


def runs_of(stops: Stops) -> list[Ints]:
    """The stops between the depots, in runs that some shortest tour takes unbroken. Classes are ignored.

    On a two-way layout a run may be taken in either direction. On any other, runs are taken as given:
    a one-way aisle is one run, and every other stop stands alone, as a stop on a junction always does.
    """
    graph, layout = stops.graph, stops.graph.problem.layout
    inner = np.arange(1, len(stops) - 1)
    inner = inner[stops.node[inner].argsort()]  # The nodes inside an aisle are numbered in a row.
    starts_run = np.ones(graph.node_count, dtype=np.bool_)
    joined = layout.one_way[graph.aisle] if layout.is_directed else ~_largest_gaps(graph)
    between_picks = graph.arcs.head.reshape(-1, 2).min(axis=1) >= len(layout.xy)
    starts_run[graph.arcs.head[::2][joined & between_picks]] = False
    return np.split(inner, np.flatnonzero(starts_run[stops.node[inner]]))[1:]


def _largest_gaps(graph: PickGraph) -> Flags:
    """Mark the longest edge of each aisle, which may be the one to a junction."""
    largest = np.zeros(len(graph.aisle), dtype=np.bool_)
    largest[np.lexsort((-graph.arcs.length[::2], graph.aisle))[graph.first_edge[:-1]]] = True
    return largest
