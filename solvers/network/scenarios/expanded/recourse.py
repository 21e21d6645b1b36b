"""The second stage: the cheapest way to send one scenario's freight on trucks that are already chosen."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers import highs
from solvers.arrays import Floats, Ints
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.shortest_routes import Pricer

LOAD_TOLERANCE = 1e-7
"""Fewer truckloads than this are rounding error."""
_OVERFLOW, _SHORTAGE = 1e3, 1e6
"""The penalties for a truckload, as multiples of the dearest route's cost."""


class Loading(NamedTuple):
    """How the freight of one scenario is sent. Amounts are in truckloads."""

    cost: float
    """The cost of the freight alone, without the trucks and the penalty."""
    penalty: float
    """The penalty is zero if all freight is carried and fits."""
    arcs: Ints
    truckloads: Floats
    """The truckloads on each of `arcs`."""
    overflow: Floats
    """What each store holds beyond its room."""
    shortage: Floats
    """What is left behind of each shipment."""


class Recourse:
    """A linear programme over routes, in which trucks, volumes and storage are only the rows' limits.

    So its routes and its basis serve every schedule and every scenario. It always has a solution: at a
    penalty a hub may overflow, and at a far higher one freight may be left behind.

    Rows: the shipments, the slots, the stores. Columns: shortages, overflows, then the routes.
    """

    def __init__(self, network: Network, shun_trucks: bool = False) -> None:
        """With `shun_trucks`, freight goes by truck only where it must."""
        self._network, self._pricer = network, Pricer(network)
        shipments, slots, stores = len(network.size), network.trucks.slots, len(network.room)
        self._rate = network.cost / network.size[network.shipment]
        to_go = self._pricer.cost_to_go(-self._rate)[network.source]
        self._unit = max(1e-9, -to_go[np.isfinite(to_go)].min(initial=0)) if self._rate.any() else 1.0
        self._cost = self._rate / self._unit
        if shun_trucks:
            self._cost[network.slot >= 0] += 1
        self._row = np.select(
            [network.slot >= 0, network.store >= 0],
            [shipments + network.slot, shipments + slots + network.store],
            -1,
        )
        self._rows = np.arange(shipments + slots + stores)
        self._first_route = shipments + stores
        self._route_arcs = self._route_columns = np.zeros(0, dtype=np.int64)

        self._lp = highs.new_programme(presolve="off")
        linear.add_empty_rows(self._lp, np.zeros(len(self._rows)), np.zeros(len(self._rows)))
        self._penalties = np.repeat([_SHORTAGE, _OVERFLOW], [shipments, stores])
        rows = np.append(np.arange(shipments), shipments + slots + np.arange(stores))
        signs = np.repeat([1.0, -1.0], [shipments, stores])
        self._add_columns(self._penalties, np.arange(len(rows)), rows, signs)

    @property
    def columns(self) -> int:
        return int(self._lp.getNumCol())

    def load(
        self, trucks: Floats | Ints, sizes: Floats, room: Floats, should_stop: Callable[[], bool]
    ) -> Loading:
        """`trucks` starts with those on each slot. Stopping a large network raises `NoPlanInTimeError`."""
        network, shipments = self._network, len(sizes)
        trucks = trucks[: network.trucks.slots]
        upper = np.concatenate([sizes, trucks, room])
        lower = np.where(self._rows < shipments, upper, -np.inf)
        self._lp.changeRowsBounds(len(upper), self._rows, lower, upper)
        closed = np.concatenate(
            [np.zeros(shipments), np.where(trucks > 0, 0, np.inf), np.zeros(len(room) + 1)]
        )
        linear.run_solvable(self._lp)
        network.heed(should_stop)
        while self._add_routes(closed):
            network.heed(should_stop)
            linear.run_solvable(self._lp, linear.PRIMAL_SIMPLEX)
            network.heed(should_stop)
            if not self._lp.getInfo().simplex_iteration_count:
                break
        return self._loading()

    def savings(self, arcs: Ints) -> Floats:
        """At the last solution, what a truckload of each arc's shipment would save if that arc had room."""
        network, (cost, to_go, paid) = self._network, self._prices
        through = self._pricer.cost_so_far(cost)[network.tail[arcs]] + to_go[network.head[arcs]]
        through += self._cost[arcs]
        savings: Floats = self._unit * (paid[network.shipment[arcs]] - through).clip(min=0)
        return savings

    def _add_routes(self, closed: Floats) -> bool:
        """Add each shipment's best route on the open slots, where that would lower the cost."""
        network = self._network
        duals = np.append(self._lp.getSolution().row_dual, 0)
        cost = self._cost + (closed - duals)[self._row]
        to_go, paid = self._pricer.cost_to_go(cost), duals[: len(network.size)]
        self._prices = cost, to_go, paid
        gainers = np.flatnonzero(paid - to_go[network.source] > 1e-9 * (1 + np.abs(paid)))
        if not len(gainers):
            return False
        arcs, route = self._pricer.routes(cost, to_go, gainers)
        self._route_arcs = np.append(self._route_arcs, arcs)
        self._route_columns = np.append(self._route_columns, self.columns + route)
        limited = self._row[arcs] >= 0
        columns = np.append(np.arange(len(gainers)), route[limited])
        rows = np.append(gainers, self._row[arcs[limited]])
        route_cost = np.bincount(route, self._cost[arcs], len(gainers)).astype(float)
        self._add_columns(route_cost, columns, rows, np.ones(len(rows)))
        return True

    def _add_columns(self, cost: Floats, columns: Ints, rows: Ints, values: Floats) -> None:
        entries = sparse.csr_array((values, (columns, rows)), (len(cost), len(self._rows)))
        linear.add_columns(self._lp, cost, entries)

    def _loading(self) -> Loading:
        values = np.array(self._lp.getSolution().col_value)
        faults = np.where(values > LOAD_TOLERANCE, values, 0)[: self._first_route]
        used = values[self._route_columns] > LOAD_TOLERANCE / 1000
        arcs, place = np.unique(self._route_arcs[used], return_inverse=True)
        truckloads = np.bincount(place, values[self._route_columns[used]]).astype(float)
        shortage, overflow = np.split(faults, [len(self._network.size)])
        cost, penalty = self._rate[arcs] @ truckloads, self._unit * (self._penalties @ faults)
        return Loading(float(cost), float(penalty), arcs, truckloads, overflow, shortage)
