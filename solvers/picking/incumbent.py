"""The shortest tour that an exact method has found so far, and the bound below it."""

from dataclasses import replace

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.problem import Reduction, Tour
from solvers.picking.stops import Stops

ROUNDING = 1e-9
"""Lengths that differ by less than this share are equal."""


class Incumbent:
    """The best tour, at first the stops in their given order. The observer hears of it and of each gain."""

    def __init__(self, stops: Stops, control: Control[Tour], reduction: Reduction | None = None) -> None:
        self._stops, self._control = stops, control
        self.order = np.arange(len(stops))
        self._publish(replace(stops.tour(), reduction=reduction))

    def offer(self, order: Ints) -> None:
        tour, bound = self._stops.take(order).tour(), self.tour.lower_bound
        if tour.length < self.tour.length * (1 - ROUNDING):
            self.order = order
            if bound is not None:
                bound = min(bound, tour.length)
            self._publish(replace(tour, lower_bound=bound, reduction=self.tour.reduction))

    def raise_bound(self, bound: float) -> None:
        bound = min(bound, self.tour.length)
        if self.tour.lower_bound is None or bound > self.tour.lower_bound:
            self._publish(replace(self.tour, lower_bound=bound))

    def _publish(self, tour: Tour) -> None:
        self.tour = tour
        self._control.observer(tour)
