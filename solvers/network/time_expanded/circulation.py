"""The cheapest schedule that carries given loads: a minimum-cost circulation, whose optimum is whole."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.model.truck_graph import TruckGraph
from solvers.network.time_expanded import linear

OVERLOAD = 1e-7
"""The share of a truckload by which rounding error may overfill a trip."""


class Scheduler:
    def __init__(self, graph: TruckGraph) -> None:
        self._graph = graph
        self._lp = linear.truck_programme(graph)

    def carry(self, loads: Floats) -> Ints | None:
        """The trucks on each move, enough for the truckloads on each slot; None if the rules forbid it."""
        graph, slots = self._graph, self._graph.slots
        needed = np.where(loads > 0, np.ceil(loads - OVERLOAD).clip(min=1), 0)
        at_least, at_most = np.maximum(graph.at_least[:slots], needed), graph.at_most[:slots]
        if (at_least > at_most).any():
            return None
        self._lp.changeColsBounds(slots, np.arange(slots), at_least, at_most)
        return linear.whole(np.array(self._lp.getSolution().col_value)) if linear.run(self._lp) else None
