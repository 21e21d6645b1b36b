"""What a solution of the relaxation says about prices, and about which arcs are worth searching."""

import numpy as np

from solvers.arrays import Flags, Floats
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network
from solvers.network.time_expanded.shortest_routes import Pricer
from solvers.network.time_expanded.solution import Guide

_LEAST_SLACK = 0.02
"""Routes within this many truck prices of the best are all taken, however many tie."""
_DETOUR_BREADTH = 8
"""How much wider the choice of express and storage is than that of trucks."""


def move_prices(network: Network, guide: Guide) -> Floats:
    """Each move's cost, plus the value of a truck at its start less that at its end.

    This spreads the fixed cost over the busy intervals, and leaves the cost of every schedule as it is.
    """
    graph = network.trucks
    prices = graph.cost + guide.truck_values[graph.tail] - guide.truck_values[graph.head]
    return np.where(graph.at_most < np.inf, prices, prices.clip(min=0))


def truck_price(network: Network, guide: Guide) -> float:
    """The mean price of a trip: the unit in which the search measures money."""
    slots = network.trucks.slots
    prices, trips = move_prices(network, guide)[:slots].clip(min=0), guide.trucks[:slots]
    return float(prices @ trips / trips.sum() if prices @ trips > 0 else network.trucks.cost.mean())


def candidate_arcs(network: Network, guide: Guide, breadth: float) -> Flags:
    """The arcs on the routes of least reduced cost, and ways round them by express and storage.

    This takes about `breadth` times as many truck arcs as the relaxation uses.
    """
    pricer = Pricer(network)
    to_go, so_far = pricer.cost_to_go(guide.arc_prices), pricer.cost_so_far(guide.arc_prices)
    through = so_far[network.tail] + guide.arc_prices + to_go[network.head]
    excess = (through - to_go[network.source][network.shipment]) / network.size[network.shipment]
    by_truck = np.sort(np.append(excess[(network.slot >= 0) & np.isfinite(excess)], 0))
    wanted = breadth * max(((network.slot >= 0) & (guide.flow > SHARE_TOLERANCE)).sum(), len(network.size))
    slack = max(by_truck[min(int(wanted), len(by_truck) - 1)], _LEAST_SLACK * truck_price(network, guide))
    chosen: Flags = (excess <= slack) | (guide.flow > SHARE_TOLERANCE)

    chosen[pricer.express_routes()[0]] = True
    visited = np.zeros(network.nodes, dtype=bool)
    visited[network.tail[chosen]] = visited[network.head[chosen]] = True
    detours = (network.slot < 0) & visited[network.tail] & visited[network.head]
    chosen |= detours & (excess <= _DETOUR_BREADTH * slack)
    return chosen
