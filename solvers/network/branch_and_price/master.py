"""The master problem of branch-and-price: a linear programme over trucks and routes, kept warm in HiGHS.

It follows §4.4.1 of the thesis, with whole routes from origin to destination as columns. Every row beyond
the balances is stated on arcs, so that its dual is a cost on arcs and pricing stays a shortest path.
"""

import numpy as np
from scipy import sparse

from solvers.arrays import Floats, Ints
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.rows import Rows, capacity_rows, storage_rows
from solvers.network.time_expanded.shortest_routes import Pricer
from solvers.network.time_expanded.solution import Guide

SHORT = 1e-7
"""A larger share of a shipment without a route is a real shortage."""
_PROBE_PIVOTS = 40
_FOR_EVER = -1
"""The age of a row that is no cut."""


class Master:
    """Columns: the moves, the fleet size, a shortage for each shipment, then the routes.

    Rows: truck balances, the fleet size, one for each shipment, then capacities, storage and cuts.
    A shortage keeps the programme solvable until routes are found. It costs more than any route is worth,
    unless `shortage_cost` makes leaving freight behind a real choice.
    """

    def __init__(self, network: Network, shortage_cost: float | None = None) -> None:
        self.network = network
        graph, shipments = network.trucks, len(network.size)
        self.at_least, self.at_most = np.append(graph.at_least, 0), np.append(graph.at_most, np.inf)
        self.columns_made = 0
        self._pricer = Pricer(network)
        self._may_fall_short = shortage_cost is not None
        self._shortage_cost = np.full(shipments, shortage_cost) if shortage_cost else _dear(network)
        self._weight = 1.0
        self._first_route = len(self.at_least) + shipments
        self._first_shipment = graph.nodes + 1
        self._first_row = self._first_shipment + shipments
        self._routes = sparse.csr_array((0, network.arcs))
        self._route_age = np.zeros(0, dtype=np.int64)
        self._rows = Rows.none(network)
        self._row_age = np.zeros(0, dtype=np.int64)
        self._strategy = linear.DUAL_SIMPLEX

        self._lp = lp = linear.truck_programme(graph)
        lp.setOptionValue("presolve", "off")
        lp.addVar(0, np.inf)
        counted = np.append(np.flatnonzero(graph.wraps), graph.moves)
        lp.addRow(0, 0, len(counted), counted, np.append(graph.wraps[counted[:-1]], -1.0))
        linear.add_empty_rows(lp, np.ones(shipments), np.ones(shipments))
        self._add_columns(self._shortage_cost, np.arange(shipments), sparse.csr_array((shipments, 0)))
        self._capacities = capacity_rows(network)
        self._has_capacity_row = np.zeros(graph.slots, dtype=bool)
        self._add_rows(storage_rows(network), _FOR_EVER)
        self._add_routes(*self._pricer.express_routes())

    # The last solution

    @property
    def trucks(self) -> Floats:
        """The trucks on each move, and then the fleet size."""
        return self._values[: len(self.at_least)]

    @property
    def shortage(self) -> Floats:
        return self._values[len(self.at_least) : self._first_route]

    @property
    def flow(self) -> Floats:
        """The share on each arc."""
        flow: Floats = self._values[self._first_route :].clip(min=0) @ self._routes
        return flow

    def guide(self) -> Guide:
        return Guide(self.trucks, self.flow, self._duals[: self.network.trucks.nodes], self.arc_prices())

    def routes(self) -> tuple[sparse.csr_array, Floats]:
        """Each known route as a row of arcs, and its share."""
        return self._routes, self._values[self._first_route :].clip(min=0)

    def cuts(self) -> tuple[Rows, Floats]:
        """The cuts, and their prices."""
        cuts = np.flatnonzero(self._row_age != _FOR_EVER)
        return self._rows.only(cuts), (-self._duals[self._first_row + cuts]).clip(min=0)

    # Solving

    def restrict(self, at_least: Floats, at_most: Floats) -> None:
        """Bound the trucks on each move, and then the fleet size."""
        changed = np.flatnonzero((at_least != self.at_least) | (at_most != self.at_most))
        self._lp.changeColsBounds(len(changed), changed, at_least[changed], at_most[changed])
        self.at_least, self.at_most = at_least.copy(), at_most.copy()
        self._strategy = linear.DUAL_SIMPLEX

    def optimise(self, cutoff: float = np.inf, tolerance: float = 0.0) -> float:
        """Generate columns, and return a lower bound: infinite if there is no solution.

        Stops once the bound reaches `cutoff` or comes within the share `tolerance` of the master's value.
        """
        bound = -np.inf
        while True:
            bound = max(bound, self._generate(cutoff, tolerance))
            if bound >= cutoff or self._may_fall_short or self.shortage.max(initial=0) <= SHORT:
                return bound
            if not self._can_carry_everything():
                return np.inf
            self._shortage_cost *= 10
            self._set_objective(1.0)

    def _generate(self, cutoff: float, tolerance: float) -> float:
        """The bound is Lagrange's: the value, less what every shipment would gain by its best route."""
        bound, priced = -np.inf, False
        while self._solve():
            cost = self.arc_prices()
            to_go = self._pricer.cost_to_go(cost)
            paid = self._duals[self._first_shipment : self._first_row]
            gain = (paid - to_go[self.network.source]).clip(min=0)
            bound = max(bound, self.value - float(gain.sum()))
            gainers = np.flatnonzero(gain > 1e-9 * (1 + np.abs(paid)))
            stalled = priced and not self._lp.getInfo().simplex_iteration_count
            near = self.value - bound <= tolerance * self.value and self.shortage.max(initial=0) <= SHORT
            if not len(gainers) or stalled or near or bound >= cutoff:
                return bound
            self._add_routes(*self._pricer.routes(cost, to_go, gainers), gainers)
            priced = True
        return np.inf

    def _can_carry_everything(self) -> bool:
        """Phase one: minimise the shortage alone."""
        self._set_objective(0.0)
        least = self._generate(SHORT, 0.0)
        self._set_objective(1.0)
        return least < SHORT

    def _set_objective(self, weight: float) -> None:
        self._weight = weight
        shortage = self._shortage_cost if weight else np.ones_like(self._shortage_cost)
        trucks, routes = self.network.trucks.cost, self._routes @ self.network.cost
        cost = np.concatenate([weight * trucks, [0], shortage, weight * routes])
        self._lp.changeColsCost(len(cost), np.arange(len(cost)), cost)

    def _solve(self) -> bool:
        """Solve over the routes known so far; false if the trucks alone cannot keep their bounds."""
        if not linear.run(self._lp, self._strategy):
            return False
        solution = self._lp.getSolution()
        self.value: float = self._lp.getObjectiveValue()
        self._values = np.array(solution.col_value)
        self._reduced = np.array(solution.col_dual)
        self._duals = np.array(solution.row_dual)
        self._strategy = linear.PRIMAL_SIMPLEX
        return True

    def probe(self, column: int, up: bool) -> float:
        """An estimate of how far the value rises if a count is rounded: a few pivots, and no pricing."""
        lp, value = self._lp, self.trucks[column]
        limits = self.at_least[column], self.at_most[column]
        basis = lp.getBasis()
        lp.changeColBounds(column, *((np.ceil(value), limits[1]) if up else (limits[0], np.floor(value))))
        rise = linear.estimate(lp, _PROBE_PIVOTS) - self.value
        lp.changeColBounds(column, *limits)
        lp.setBasis(basis)
        return rise

    def arc_prices(self) -> Floats:
        """The cost of each arc under the duals.

        An unused slot often has a dual of zero although its trucks are dear. Moving the reduced cost of its
        trucks on to its arcs leaves the duals optimal and spares many useless columns.
        """
        network, slots = self.network, self.network.trucks.slots
        lift = np.where(self.at_least[:slots] == 0, self._reduced[:slots].clip(min=0), 0)
        lift = np.append(np.where(self.at_most[:slots] == 0, np.inf, lift), 0)
        prices: Floats = self._weight * network.cost - self._duals[self._first_row :] @ self._rows.on_arcs
        prices += lift[network.slot] * network.size[network.shipment]
        return prices

    # Growing and shrinking

    def _add_routes(self, arcs: Ints, route: Ints, shipments: Ints) -> None:
        """Add one route for each of `shipments`; `route` gives each arc's position among them."""
        routes = sparse.csr_array((np.ones(len(arcs)), (route, arcs)), (len(shipments), self.network.arcs))
        slots = np.unique(self.network.slot[arcs])
        slots = slots[slots >= 0]
        if len(new := slots[~self._has_capacity_row[slots]]):
            self._add_rows(self._capacities.only(new), _FOR_EVER)
            self._has_capacity_row[new] = True
        cost = self._weight * (routes @ self.network.cost)
        self._add_columns(cost, shipments, (self._rows.on_arcs @ routes.T).T)
        self._routes = sparse.vstack([self._routes, routes], format="csr")
        self._route_age = np.append(self._route_age, np.zeros(len(shipments), dtype=np.int64))
        self.columns_made += len(shipments)

    def _add_columns(self, cost: Floats, shipments: Ints, in_rows: sparse.csr_array) -> None:
        count, own_row = len(cost), self._first_shipment + shipments
        own = sparse.csr_array((np.ones(count), own_row, np.arange(count + 1)), (count, self._first_row))
        linear.add_columns(self._lp, cost, own, in_rows.tocsr())

    def add_cuts(self, cuts: Rows) -> None:
        self._add_rows(cuts, 0)
        self._strategy = linear.DUAL_SIMPLEX

    def _add_rows(self, rows: Rows, age: int) -> None:
        count = len(rows.limit)
        between = sparse.csr_array((count, self._first_route - self.network.trucks.moves))
        on_routes = rows.on_arcs @ self._routes.T
        linear.add_rows(self._lp, np.full(count, -np.inf), rows.limit, rows.on_moves, between, on_routes)
        self._rows = self._rows.joined(rows)
        self._row_age = np.append(self._row_age, np.full(count, age))

    def retire(self, patience: int) -> None:
        """Drop the cuts that were slack and the routes that were too dear at `patience` calls in a row."""
        slack = self._rows.limit - np.array(self._lp.getSolution().row_value[self._first_row :]) > 1e-6
        self._row_age = np.where(self._row_age == _FOR_EVER, _FOR_EVER, np.where(slack, self._row_age + 1, 0))
        dear = self._reduced[self._first_route :] > 1e-6
        self._route_age = np.where(dear, self._route_age + 1, 0)

        old, kept = np.flatnonzero(self._row_age >= patience), np.flatnonzero(self._row_age < patience)
        self._lp.deleteRows(len(old), self._first_row + old)
        self._rows, self._row_age = self._rows.only(kept), self._row_age[kept]
        patience *= 4
        old, kept = np.flatnonzero(self._route_age >= patience), np.flatnonzero(self._route_age < patience)
        self._lp.deleteCols(len(old), self._first_route + old)
        self._routes, self._route_age = self._routes[kept], self._route_age[kept]


def _dear(network: Network) -> Floats:
    """For each shipment, more than carrying it is likely to cost."""
    dearest = np.zeros(len(network.size))
    np.maximum.at(dearest, network.shipment, network.cost)
    dearest += np.ceil(network.size) * network.trucks.cost.max(initial=0)
    return 1 + 10 * dearest
