"""The linear relaxation of the two-stage model, by column generation on routes that all scenarios share.

The expected flows of any schedule are a plan for the mean volumes, so the cuts for those hold for them.
"""

import numpy as np
from scipy import sparse

from solvers.arrays import Floats
from solvers.network.branch_and_price.master import Master
from solvers.network.scenarios.expanded.first_order import Point, Programme
from solvers.network.scenarios.expanded.lagrange import Lagrangian, Prices
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.time_expanded.rows import Rows

_STEPS = 200
"""This many first-order steps are taken between two rounds of pricing."""
_PRICE_SCALE = 0.3
"""Prices are scaled by this share of the cost of a trip."""


class Relaxation:
    def __init__(self, sample: Sample, master: Master) -> None:
        """Start from the solved master of the mean volumes, with its routes, its cuts and their prices."""
        self._sample, self._model = sample, Lagrangian(sample)
        graph, guide = sample.network.trucks, master.guide()
        routes, shares = master.routes()
        moving = np.flatnonzero(np.diff(routes.indptr))
        self._routes, shares = routes[moving], shares[moving]
        self._cuts, cut_prices = master.cuts()
        self._fingerprints = np.random.default_rng(0).integers(2**40, size=sample.network.arcs).astype(float)
        trucks = guide.trucks[: graph.moves]
        trip_cost = graph.cost @ trucks / max(trucks[: graph.slots].sum(), 1)
        self._scale = _PRICE_SCALE * float(trip_cost or graph.cost.max() or 1)
        prices = Prices(np.zeros((self._model.places, len(sample))), cut_prices, -guide.truck_values)
        start = self._model.evaluate(prices, self._cuts)
        flow = shares[:, None] * self._model.sizes[self._model.owners(self._routes)]
        self._point = Point(flow, trucks, start.paid, *start.prices)

    @property
    def trucks(self) -> Floats:
        return self._point.trucks

    @property
    def flow(self) -> Floats:
        """The expected share on each arc."""
        network = self._sample.network
        truckloads: Floats = (self._point.flow @ self._sample.probability) @ self._routes
        return truckloads / network.size[network.shipment]

    def improve(self) -> float:
        """Take some steps, renew the routes, drop the slack cuts, and return a proven lower bound."""
        point = Programme(self._model, self._routes, self._cuts, self._scale).iterate(self._point, _STEPS)
        found = self._model.evaluate(Prices(point.places, point.cuts, point.nodes), self._cuts)
        idle = np.flatnonzero(point.trucks[: self._sample.network.trucks.slots] == 0)
        point.places[idle] = np.maximum(point.places[idle], found.prices.places[idle])
        binding = np.flatnonzero(point.cuts)
        self._cuts = self._cuts.only(binding)
        self._point = point._replace(
            flow=self._renew_routes(point.flow, found.routes), cuts=point.cuts[binding]
        )
        return found.bound

    def add_cuts(self, cuts: Rows) -> None:
        self._cuts = self._cuts.joined(cuts)
        self._point = self._point._replace(cuts=np.append(self._point.cuts, np.zeros(len(cuts.limit))))

    def _renew_routes(self, flow: Floats, cheapest: sparse.csr_array) -> Floats:
        """Keep those in use and add the cheapest, each once. Returns the flow on them."""
        used = np.flatnonzero(flow.any(axis=1))
        routes = sparse.vstack([self._routes[used], cheapest], format="csr")
        _, first = np.unique(routes @ self._fingerprints, return_index=True)
        self._routes = routes[first]
        renewed = np.zeros((len(first), flow.shape[1]))
        renewed[first < len(used)] = flow[used[first[first < len(used)]]]
        return renewed
