"""A small problem that takes the kernels of a day's plan through compilation."""

import numpy as np

from solvers.control import Control
from solvers.picking.batching.problem import BatchProblem, Capacity, Line, Tote
from solvers.picking.day.auto import best_day
from solvers.picking.day.problem import DayProblem, Terms
from solvers.picking.day.shifts import Shift
from solvers.picking.problem import Layout, Pick, TourProblem


def run_day_kernels() -> None:
    """Plan one tote in a single aisle."""
    never = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.ones(1), one_way=never, closed=never, has_racks=~never)
    places = TourProblem(layout, 0, 0, (Pick(0, 0.5),))
    batch = BatchProblem(places, [0.0], [Tote((Line(1.0, (0,)),))], Capacity(2, 1, 1))
    best_day(DayProblem(batch, [Terms(0.0, 9.0, 0, 0)], [Shift(0.0, 9.0, 1)], 1.0, 0.0, 0.0), Control())
