"""A network whose hubs may hold more than they can."""

from dataclasses import replace

import numpy as np

from solvers.network.time_expanded.network import Network


def with_overflow(network: Network, truckloads: float) -> Network:
    """The network with one more store, the last, that all hubs and intervals share and that holds this much.

    Every arc that waits in a limited store gets a twin, of the same cost, that waits in the shared one.
    """
    is_limited = np.append(np.isfinite(network.room), False)[network.store]
    arcs = np.repeat(np.arange(network.arcs), 1 + is_limited)
    is_twin = np.diff(arcs, prepend=-1) == 0
    return replace(
        network,
        room=np.append(network.room, truckloads),
        first_arc=np.searchsorted(arcs, network.first_arc),
        shipment=network.shipment[arcs],
        link=network.link[arcs],
        depart=network.depart[arcs],
        tail=network.tail[arcs],
        head=network.head[arcs],
        cost=network.cost[arcs],
        slot=network.slot[arcs],
        store=np.where(is_twin, len(network.room), network.store[arcs]),
    )
