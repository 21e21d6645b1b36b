"""The distances between the sources of a problem: all at once if they are few, or else period by period."""

import threading
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.batching.cart_tours import Goods
from solvers.picking.batching.goods import Measured, as_goods, measure
from solvers.picking.batching.problem import Tote
from solvers.picking.problem import TourProblem

MOST_POINTS = 3500
"""The most points whose distances are kept in memory together."""


class Distances:
    """Threads may share this."""

    def __init__(self, places: TourProblem) -> None:
        self._places = places
        self.are_few = len({pick.point for pick in places.picks}) <= MOST_POINTS
        self._of_all: Measured | None = None
        self._lock = threading.Lock()

    def goods(self, totes: Sequence[Tote], control: Control[Any]) -> tuple[Goods, Ints] | None:
        """The totes as arrays, and the problem's number for each of their sources. Stop gives None."""
        return as_goods(self._places, totes, partial(self._between, control=control))

    def _between(self, sources: Ints, control: Control[Any]) -> Measured | None:
        if not self.are_few:
            return measure(self._places, sources, control)
        with self._lock:
            everything = np.arange(len(self._places.picks))
            of_all = self._of_all = self._of_all or measure(self._places, everything, control)
        return of_all and Measured(of_all.distance, of_all.point[sources], of_all.stage[sources])
