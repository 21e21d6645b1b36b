"""The local search as branch-and-cut uses it: on its own, and led by a fractional tour."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.incumbent import Incumbent
from solvers.picking.local_search.iterated import better_orders
from solvers.picking.problem import Tour
from solvers.picking.stops import Stops

_GUIDED_KICKS_PER_STOP = 1


@dataclass(frozen=True, eq=False)
class Searcher:
    """A local search that starts from the `best` tour, and offers it what it finds."""

    stops: Stops
    distances: Floats
    best: Incumbent
    control: Control[Tour]

    def search(self, kicks_per_stop: float = np.inf) -> None:
        for order in self._better_orders(self.best.order, self.distances, kicks_per_stop):
            self.best.offer(order)

    def search_along(self, shares: Floats) -> None:
        """Search as if each step were shorter by its share, and then again with the true lengths."""
        order = self.best.order
        if not self.stops.graph.problem.layout.is_directed:
            shares = np.maximum(shares, shares.T)  # The search counts on equal ways there and back.
        for distances in (self.distances * (1.01 - shares), self.distances):
            *_, order = self._better_orders(order, distances, _GUIDED_KICKS_PER_STOP)
        self.best.offer(order)

    def _better_orders(self, order: Ints, distances: Floats, kicks_per_stop: float) -> Iterator[Ints]:
        in_order = distances[np.ix_(order, order)]
        for better in better_orders(self.stops.take(order), in_order, self.control, kicks_per_stop):
            yield order[better]
