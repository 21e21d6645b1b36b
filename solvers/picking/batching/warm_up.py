"""A small problem that takes the kernels of batching through compilation."""

import numpy as np

from solvers.control import Control
from solvers.picking.batching.auto import best_carts
from solvers.picking.batching.problem import BatchProblem, Capacity, Line, Tote
from solvers.picking.problem import Layout, Pick, TourProblem


def run_batching_kernels() -> None:
    """Batch two totes for one cart, in a single aisle."""
    never = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.ones(1), one_way=never, closed=never, has_racks=~never)
    totes = [Tote((Line(1.0, (0,)),))] * 2
    best_carts(
        BatchProblem(TourProblem(layout, 0, 0, (Pick(0, 0.5),)), [0.0], totes, Capacity(2, 1, 1)), Control()
    )
