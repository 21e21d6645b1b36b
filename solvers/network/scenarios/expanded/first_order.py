"""The relaxation over given routes, solved roughly by the primal-dual hybrid gradient method.

The simplex method crawls here, as every pivot on a truck touches all scenarios. This method needs only
products with the matrix. Its steps are Pock and Chambolle's diagonal ones (ICCV 2011).
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.arrays import Floats
from solvers.network.scenarios.expanded.lagrange import Lagrangian
from solvers.network.time_expanded.rows import Rows

_AVERAGE_EVERY = 5


class Point(NamedTuple):
    """Flows, trucks and prices. Where there are two axes, the second is the scenario."""

    flow: Floats
    """The truckloads on each route."""
    trucks: Floats
    shipments: Floats
    """This and all that follows are prices; see `Prices`."""
    places: Floats
    cuts: Floats
    nodes: Floats


class Programme:
    def __init__(self, model: Lagrangian, routes: sparse.csr_array, cuts: Rows, truck_price: float) -> None:
        """`truck_price` sets the scale of prices against that of truckloads."""
        network = model.sample.network
        self._model, self._cuts = model, cuts
        self._graph, self._chance = network.trucks, model.sample.probability
        self._owner = model.owners(routes)
        self._cost = routes @ model.rate
        numbers = np.arange(len(self._owner))
        self._owns = sparse.csr_array(
            (np.ones(len(numbers)), (self._owner, numbers)), (len(network.size), len(numbers))
        )
        self._uses = (model.uses @ routes.T).tocsr()
        self._in_cuts = (cuts.on_arcs @ (routes / network.size[network.shipment]).T).tocsr()
        self._by_column = self._uses.T, self._in_cuts.T, cuts.on_moves.T
        self._steps = self._step_sizes(truck_price)

    def iterate(self, point: Point, steps: int) -> Point:
        """The average of so many steps, which converges where the steps themselves circle."""
        totals = [np.zeros_like(part) for part in point]
        for _ in range(steps // _AVERAGE_EVERY):
            for _ in range(_AVERAGE_EVERY):
                point = self._step(point)
            for total, part in zip(totals, point, strict=True):
                total += part
        return Point(*(total / (steps // _AVERAGE_EVERY) for total in totals))

    def _step_sizes(self, scale: float) -> Point:
        graph, in_cuts, on_moves = self._graph, abs(self._in_cuts), abs(self._cuts.on_moves)
        return Point(
            flow=1 / scale / (1 + self._uses.sum(axis=0) + in_cuts.sum(axis=0))[:, None],
            trucks=1 / scale / (3 + on_moves.sum(axis=0)),
            shipments=scale / self._owns.sum(axis=1).clip(min=1)[:, None],
            places=scale / (1 + self._uses.sum(axis=1))[:, None],
            cuts=scale / (in_cuts.sum(axis=1) + on_moves.sum(axis=1)).clip(min=1),
            nodes=scale / np.bincount(np.append(graph.tail, graph.head)),
        )

    def _step(self, point: Point) -> Point:
        """Flows and trucks move against their reduced costs; then prices follow what the next move breaks."""
        graph, steps, slots = self._graph, self._steps, self._graph.slots
        uses, in_cuts, on_moves = self._by_column
        routes = (
            (self._cost + in_cuts @ point.cuts)[:, None] + uses @ point.places - point.shipments[self._owner]
        )
        moves = graph.cost + on_moves @ point.cuts + point.nodes[graph.head] - point.nodes[graph.tail]
        moves[:slots] -= point.places[:slots] @ self._chance
        flow = np.maximum(point.flow - steps.flow * routes, 0)
        trucks = (point.trucks - steps.trucks * moves).clip(graph.at_least, graph.at_most)

        next_flow, next_trucks = 2 * flow - point.flow, 2 * trucks - point.trucks
        unsent = self._model.sizes - self._owns @ next_flow
        overfull = self._uses @ next_flow
        overfull[:slots] -= next_trucks[:slots, None]
        overfull[slots:] -= self._model.room
        broken = (
            self._in_cuts @ (next_flow @ self._chance) + self._cuts.on_moves @ next_trucks - self._cuts.limit
        )
        coming, leaving = (np.bincount(end, next_trucks, graph.nodes) for end in (graph.head, graph.tail))
        return Point(
            flow,
            trucks,
            point.shipments + steps.shipments * unsent,
            np.maximum(point.places + steps.places * overfull, 0),
            np.maximum(point.cuts + steps.cuts * broken, 0),
            point.nodes + steps.nodes * (coming - leaving),
        )
