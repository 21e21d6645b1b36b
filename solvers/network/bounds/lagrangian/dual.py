"""The value of the Lagrangian dual, which is a valid bound whatever the multipliers are.

Each shipment pays the rise in its potential from origin to destination. From that sum comes off whatever a
service or a wait could earn beyond its cost.
"""

import math

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.network.bounds.lagrangian.fleet import Moves
from solvers.network.bounds.lagrangian.freight import Arcs, Freight, Singles


@kernel
def settle_services(
    arcs: Arcs,
    first_arc: Ints,
    size: Floats,
    potential: Singles,
    moves: Moves,
    reduced_cost: Floats,
    floor: Floats,
    bisections: int,
) -> tuple[Floats, Floats]:
    """For each service, a price of room from its floor up, and the least surplus found for a first truck.

    The surplus is what the arcs gain above the price of their room, less what the truck costs above the
    price of its own. The price is so low that no truck gains by its room alone, so further trucks add
    nothing. Bisection closes in, from below, on the highest price that leaves no surplus, or else on the one
    that leaves the least.
    """
    services = len(first_arc) - 1
    price, surplus = np.zeros(services), np.zeros(services)
    gains, sizes = np.empty(len(arcs)), np.empty(len(arcs))
    for service in range(services):
        count = first_arc[service + 1] - first_arc[service]
        for place in range(count):
            arc = arcs[first_arc[service] + place]
            gains[place] = np.float64(potential[arc["head"]]) - potential[arc["tail"]] - arc["cost"]
            sizes[place] = size[arc["shipment"]]
        first, end = moves.first_trip[service], moves.first_trip[service + 1]
        price[service], surplus[service] = _settle(
            gains[:count],
            sizes[:count],
            reduced_cost[first:end],
            moves.room[first:end],
            floor[service],
            bisections,
        )
    return price, surplus


@subroutine
def _settle(
    gains: Floats, sizes: Floats, costs: Floats, rooms: Floats, low: float, bisections: int
) -> tuple[float, float]:
    if len(costs) == 0:
        return 0.0, _demand(gains, sizes, 0.0)[0]
    high = math.inf
    for trip in range(len(costs)):
        high = min(high, costs[trip] / rooms[trip])
    price, least = high, math.inf
    for _ in range(bisections):
        gain, load = _demand(gains, sizes, price)
        cost, room = _cheapest_truck(costs, rooms, price)
        least = min(least, gain - cost)
        if gain > cost and load < room:
            high = price
        else:
            low = price
        if low >= high:
            break
        price = (low + high) / 2
    return low, least


@subroutine
def _demand(gains: Floats, sizes: Floats, price: float) -> tuple[float, float]:
    """What the arcs gain above this price of room, and the load of those that do."""
    total = load = 0.0
    for place in range(len(gains)):
        gain = gains[place] - sizes[place] * price
        total += max(gain, 0.0)
        load += sizes[place] * (gain > 0)
    return total, load


@subroutine
def _cheapest_truck(costs: Floats, rooms: Floats, price: float) -> tuple[float, float]:
    """The least that a truck costs above this price of its room, and that room."""
    least, room = math.inf, 0.0
    for trip in range(len(costs)):
        if costs[trip] - rooms[trip] * price < least:
            least, room = costs[trip] - rooms[trip] * price, rooms[trip]
    return least, room


@kernel
def waiting_gain(freight: Freight, potential: Singles) -> float:
    """What all the waits together gain beyond their cost."""
    hubs, total = freight.hubs, 0.0
    for shipment in range(len(freight.volume)):
        for node in range(freight.first_node[shipment], freight.first_node[shipment + 1] - hubs, hubs):
            for hub in range(hubs):
                rise = np.float64(potential[node + hubs + hub]) - potential[node + hub]
                total += max(rise - freight.holding_cost[hub] * freight.volume[shipment], 0.0)
    return total


def best_scaled(paid: float, surplus: Floats, trip_cost: Floats, scale: float) -> float:
    """The best bound that comes of scaling all multipliers down, from `scale` on.

    The shipments then pay less, but a little off every price wipes out many small surpluses. Scaling the
    multipliers down is the same as marking the trips up and scaling the whole bound down.
    """
    trip_cost, surplus = trip_cost[surplus > 0], surplus[surplus > 0]
    return max(
        float((paid - np.maximum(surplus - markup * trip_cost, 0).sum()) / (1 / scale + markup))
        for markup in [0, *np.geomspace(1e-4, 1, 30)]
    )
