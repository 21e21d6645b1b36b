"""A proven lower bound on the two-stage model from any prices, however roughly they were found."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.arrays import Floats, Ints
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.time_expanded.rows import Rows
from solvers.network.time_expanded.shortest_routes import Pricer

_DISCOUNTS = (0.0, *np.geomspace(1e-4, 1, 17))
"""The cuts' prices are lowered by these shares in turn, until no round trip of a truck makes a profit."""


class Prices(NamedTuple):
    places: Floats
    """The price of a truckload on `[place, scenario]`. The places are the slots and then the stores."""
    cuts: Floats
    nodes: Floats
    """The price of a truck that comes to each node of the truck graph."""


class Evaluation(NamedTuple):
    bound: float
    prices: Prices
    """The prices as they were mended."""
    paid: Floats
    """For `[shipment, scenario]`, what a truckload pays on its cheapest route."""
    routes: sparse.csr_array
    """The cheapest routes, as rows of arcs."""


class Lagrangian:
    """With capacities, storage and cuts priced, each shipment of each scenario takes its cheapest route."""

    def __init__(self, sample: Sample) -> None:
        self.sample, self._pricer = sample, Pricer(sample.network)
        network, slots = sample.network, sample.network.trucks.slots
        self.sizes, self.room = sample.sizes.T.copy(), sample.room.T.copy()
        self.places = slots + len(network.room)
        self.rate = network.cost / network.size[network.shipment]
        place = np.where(network.store >= 0, slots + network.store, network.slot)
        arcs = np.flatnonzero(place >= 0)
        self.uses = sparse.csr_array((np.ones(len(arcs)), (place[arcs], arcs)), (self.places, network.arcs))

    def owners(self, routes: sparse.csr_array) -> Ints:
        """The shipment of each route."""
        owners: Ints = self.sample.network.shipment[routes.indices[routes.indptr[:-1]]]
        return owners

    def evaluate(self, prices: Prices, cuts: Rows) -> Evaluation:
        network, chance = self.sample.network, self.sample.probability
        prices, bound = self._settle_trucks(prices, cuts)
        stores = prices.places[network.trucks.slots :]
        bound -= prices.cuts @ cuts.limit + (stores * np.where(stores > 0, self.room, 0)).sum(axis=0) @ chance
        rate = self.rate + (prices.cuts @ cuts.on_arcs) / network.size[network.shipment]
        moving = np.flatnonzero(network.source != network.sink)
        paid, routes = np.zeros_like(self.sizes), []
        for number in range(len(chance)):
            cost = rate + prices.places[:, number] @ self.uses
            to_go = self._pricer.cost_to_go(cost)
            paid[:, number] = to_go[network.source]
            arcs, route = self._pricer.routes(cost, to_go, moving)
            routes.append(sparse.csr_array((np.ones(len(arcs)), (route, arcs)), (len(moving), network.arcs)))
        bound += (paid * self.sizes).sum(axis=0) @ chance
        return Evaluation(float(bound), prices, paid, sparse.vstack(routes, format="csr"))

    def _settle_trucks(self, prices: Prices, cuts: Rows) -> tuple[Prices, float]:
        """Mend the prices so that no unlimited move makes a profit; return them, and the trucks' least cost.

        A slot that would make a loss passes that on to its freight, which tightens the bound.
        """
        graph, slots = self.sample.network.trucks, self.sample.network.trucks.slots
        for discount in _DISCOUNTS:
            cut_prices = (1 - discount) * prices.cuts
            cost = graph.cost + cut_prices @ cuts.on_moves
            if (nodes := self._potentials(cost, prices.nodes)) is not None:
                break
        assert nodes is not None, "With no cuts, no cost is negative."
        reduced = cost + nodes[graph.head] - nodes[graph.tail]
        places = prices.places.copy()
        earned = places[:slots] @ self.sample.probability
        most = np.where(graph.at_most < np.inf, np.inf, reduced.clip(min=0))[:slots]
        least = np.where(graph.at_least > 0, 0, reduced.clip(min=0))[:slots]
        due = earned.clip(least, most)
        places[:slots] *= np.divide(due, earned, out=np.ones(slots), where=due < earned)[:, None]
        places[:slots] += (due - earned).clip(min=0)[:, None]
        reduced[:slots] -= due
        trucks = np.where((reduced < 0) & (graph.at_most < np.inf), graph.at_most, graph.at_least)
        return Prices(places, cut_prices, nodes), float(reduced @ trucks)

    def _potentials(self, cost: Floats, nodes: Floats) -> Floats | None:
        """Node prices near the given ones that leave no unlimited move a profit, by Bellman and Ford."""
        graph = self.sample.network.trucks
        cost = np.where(graph.at_most < np.inf, np.inf, cost)
        for _ in range(graph.nodes + 1):
            before, nodes = nodes, nodes.copy()
            np.minimum.at(nodes, graph.tail, cost + before[graph.head])
            if (before - nodes).max() <= 1e-9:
                return nodes
        return None
