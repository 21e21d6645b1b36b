"""A small problem that takes the kernels of batching through compilation."""

from functools import cache

import numpy as np

from solvers.control import Control
from solvers.picking.batching.auto import bounded_carts
from solvers.picking.batching.problem import BatchProblem, Capacity, Line, Tote
from solvers.picking.problem import Layout, Pick, TourProblem


@cache
def run_batching_kernels() -> None:
    """Batch and bound three totes in a single aisle, without a choice of sources and with one."""
    never = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.ones(1), one_way=never, closed=never, has_racks=~never)
    places = TourProblem(layout, 0, 0, (Pick(0, 0.5), Pick(0, 0.7)))
    for sources in ((0,), (0, 1)):
        totes = [Tote((Line(1.0, sources),))] * 3
        bounded_carts(BatchProblem(places, [0.0, 1.0], totes, Capacity(2, 1, 1)), Control())
