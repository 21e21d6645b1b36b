"""A small problem that takes the kernels of slotting through compilation."""

from functools import cache

import numpy as np

from solvers.control import Control
from solvers.picking.problem import Layout, Pick, TourProblem
from solvers.picking.slotting.auto import best_moves
from solvers.picking.slotting.problem import SlottingProblem


@cache
def run_slotting_kernels() -> None:
    """Bring the only item of an aisle to its front."""
    never = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.ones(1), one_way=never, closed=never, has_racks=~never)
    places = TourProblem(layout, 0, 0, (Pick(0, 0.5), Pick(0, 0.7)))
    kind, is_stocked = np.zeros(2, np.int64), np.array([False, True])
    best_moves(SlottingProblem(places, kind, np.ones(2), np.ones(2), is_stocked, [[1]]), Control())
