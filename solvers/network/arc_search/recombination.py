"""The best mix of a few good schedules, by a small arc-flow model in HiGHS."""

from collections.abc import Sequence
from dataclasses import replace

import highspy
import numpy as np
from scipy import sparse

from solvers import highs
from solvers.arrays import Ints
from solvers.network.arc_search.candidate_arcs import candidate_arcs
from solvers.network.model.truck_graph import TruckGraph
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.rows import capacity_rows, flow_balances, storage_rows
from solvers.network.time_expanded.solution import Guide, Solution

_BREADTH = 5
_MOST_CHOICES = 200
"""With more slots on which the solutions differ, HiGHS is too slow to be of use."""


def recombine(network: Network, solutions: Sequence[Solution], guide: Guide, seconds: float) -> Ints | None:
    """A schedule whose trucks on each slot lie within those of the solutions, of which the first starts."""
    graph, counts = network.trucks, np.array([solution.trucks for solution in solutions], dtype=float)
    is_slot = np.arange(graph.moves) < graph.slots
    at_least = np.where(is_slot, counts.min(axis=0), 0)
    at_most = np.where(is_slot, counts.max(axis=0), np.inf)
    if not 0 < (at_least < at_most)[is_slot].sum() <= _MOST_CHOICES:
        return None
    usable = candidate_arcs(network, guide, _BREADTH) & ((network.slot < 0) | (at_most[network.slot] > 0))
    for solution in solutions:
        usable[solution.arcs] = True
    arcs = np.flatnonzero(usable)

    lp = arc_flow_programme(network, replace(graph, at_least=at_least, at_most=at_most), arcs)
    start = np.append(solutions[0].trucks, solutions[0].flow(network)[arcs])
    lp.setSolution(len(start), np.arange(len(start)), start)
    lp.setOptionValue("time_limit", seconds)
    highs.run(lp)
    solution = lp.getSolution()
    return linear.whole(np.array(solution.col_value[: graph.moves])) if solution.value_valid else None


def arc_flow_programme(network: Network, graph: TruckGraph, arcs: Ints) -> highspy.Highs:
    """Columns: the trucks on each move of `graph`, then the share of its shipment on each of `arcs`."""
    lp = linear.truck_programme(graph)
    lp.changeColsIntegrality(graph.slots, np.arange(graph.slots), np.ones(graph.slots, dtype=np.uint8))
    linear.add_columns(lp, network.cost[arcs], sparse.csr_array((len(arcs), 0)))
    balances, supply = flow_balances(network)
    linear.add_rows(lp, supply, supply, sparse.csr_array((network.nodes, graph.moves)), balances[:, arcs])
    limits = capacity_rows(network).joined(storage_rows(network))
    linear.add_rows(
        lp, np.full(len(limits.limit), -np.inf), limits.limit, limits.on_moves, limits.on_arcs[:, arcs]
    )
    return lp
