"""Leave as little freight behind as can be, if trucks cost nothing."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.network.branch_and_price.master import SHORT
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.messages import Bound
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.arc_flow import arc_flow_model
from solvers.network.time_expanded.limits import rules_beyond
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.rows import incidence
from solvers.network.time_expanded.solution import Solution, make_solution


class Shortage(NamedTuple):
    solution: Solution
    left_behind: Floats
    """For each shipment, the share that the solution does not carry."""


def least_shortage(network: Network, arc_cost: Floats, shortage_cost: float) -> Shortage | None:
    """A solution that costs nothing if any does, and otherwise at most twice the least.

    There is none if the trips that the rules demand take more trucks than are available.
    """
    fleets = tuple(replace(graph, cost=np.zeros(graph.moves)) for graph in network.fleets)
    search = _by_arc_flow if rules_beyond(network.problem) else _by_branch_and_price
    best = search(replace(network, fleets=fleets, cost=arc_cost), shortage_cost)
    if best is None:
        return None
    leaving = np.bincount(network.tail[best.arcs], best.shares, network.nodes)[network.source]
    is_short = (network.source != network.sink) & (leaving < 1 - SHORT)
    return Shortage(best, np.where(is_short, 1 - leaving, 0))


def _by_branch_and_price(network: Network, shortage_cost: float) -> Solution | None:
    best = None
    for news in Tree(network, shortage_cost).search():
        if isinstance(news, Solution):
            best = news
        elif isinstance(news, Bound) and best and best.cost <= 2 * news.value + SHORT:
            break
    return best


def _by_arc_flow(network: Network, shortage_cost: float) -> Solution | None:
    """Freight is left behind on one more arc for each shipment, straight from its source to its sink."""
    model = arc_flow_model(network)
    lp, integers = model.in_highs(), np.flatnonzero(model.is_whole)
    shortcuts = incidence(network.source, network.sink, network.nodes).T.tocsr()
    linear.add_columns(lp, np.full(len(network.size), shortage_cost), shortcuts)
    lp.changeColsIntegrality(len(integers), integers, np.ones(len(integers), dtype=np.uint8))
    for option, value in {
        "mip_rel_gap": 0.1,
        "mip_abs_gap": SHORT,
        "mip_feasibility_tolerance": 1e-9,
    }.items():
        lp.setOptionValue(option, value)
    if not linear.run(lp):
        return None
    columns = np.array(lp.getSolution().col_value[: len(model.cost)])
    trucks, flow = np.split(columns, [len(columns) - network.arcs])
    return make_solution(network, linear.whole(trucks), flow)
