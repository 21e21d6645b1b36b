"""A small network with the shape of real freight."""

import itertools
import random

from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TruckType


def overnight(hubs=4, nights=2, shipments=24):
    """Small shipments that are released in the evening and due in the morning, on an hourly clock."""
    draw, pairs = random.Random(1), list(itertools.permutations(range(hubs), 2))
    releases = [19 + 24 * draw.randrange(nights) for _ in range(shipments)]
    return NetworkProblem(
        hubs=(Hub(handling_cost=2, transfer_time=1),) * hubs,
        lanes=tuple(Lane(a, b, 100 + 80 * abs(a - b), 2 + abs(a - b), 40 * abs(a - b)) for a, b in pairs),
        shipments=tuple(Shipment(*draw.choice(pairs), draw.randint(1, 12), t, t + 12) for t in releases),
        intervals=24 * nights,
        truck_types=(TruckType(33, 300), TruckType(33, cost_factor=1.6, one_way=True)),
        wrap_around=True,
    )
