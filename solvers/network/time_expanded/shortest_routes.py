"""The cheapest route of every shipment at once: shortest paths in acyclic graphs, an interval at a time."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.time_expanded.network import Network


class Pricer:
    def __init__(self, network: Network) -> None:
        self._network = network
        release = np.array([shipment.release for shipment in network.problem.shipments], dtype=np.int64)
        step = network.depart - release[network.shipment]
        self._layers = []
        for layer in range(int(step.max(initial=-1)) + 1):
            arcs = np.flatnonzero(step == layer)
            tails, starts = np.unique(network.tail[arcs], return_index=True)
            self._layers.append((arcs, network.head[arcs], tails, starts))

    def cost_to_go(self, cost: Floats) -> Floats:
        """For each node, the least cost from there to its shipment's sink. An infinite cost bars an arc."""
        to_go = np.full(self._network.nodes, np.inf)
        to_go[self._network.sink] = 0
        for arcs, heads, tails, starts in reversed(self._layers):
            to_go[tails] = np.minimum.reduceat(cost[arcs] + to_go[heads], starts)
        return to_go

    def cost_so_far(self, cost: Floats) -> Floats:
        """For each node, the least cost of getting there from its shipment's source."""
        so_far = np.full(self._network.nodes, np.inf)
        so_far[self._network.source] = 0
        for arcs, heads, _, _ in self._layers:
            np.minimum.at(so_far, heads, so_far[self._network.tail[arcs]] + cost[arcs])
        return so_far

    def express_routes(self) -> tuple[Ints, Ints, Ints]:
        """The cheapest routes without trucks, as `routes` gives them, and the shipments that have one."""
        cost = np.where(self._network.slot < 0, self._network.cost, np.inf)
        to_go = self.cost_to_go(cost)
        shipments = np.flatnonzero(np.isfinite(to_go[self._network.source]))
        return *self.routes(cost, to_go, shipments), shipments

    def routes(self, cost: Floats, to_go: Floats, shipments: Ints) -> tuple[Ints, Ints]:
        """The arcs of these shipments' cheapest routes, each with its position in `shipments`."""
        network = self._network
        tight = np.flatnonzero(cost + to_go[network.head] <= to_go[network.tail])
        best_arc = np.full(network.nodes, -1)
        best_arc[network.tail[tight]] = tight
        route, node = np.arange(len(shipments)), network.source[shipments]
        arcs, routes = [route[:0]], [route[:0]]
        while len(node):
            under_way = best_arc[node] >= 0
            route, arc = route[under_way], best_arc[node[under_way]]
            arcs.append(arc)
            routes.append(route)
            node = network.head[arc]
        return np.concatenate(arcs), np.concatenate(routes)
