"""A small problem that takes every kernel of scattered storage through compilation."""

import numpy as np

from solvers.control import Control
from solvers.picking.problem import Layout, Pick, TourProblem
from solvers.picking.scattered.auto import chosen_tour
from solvers.picking.scattered.methods import solve_by_clusters
from solvers.picking.scattered.problem import ScatteredProblem


def run_scattered_kernels() -> None:
    """Route two demands with two sources each, in a single aisle."""
    never = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.array([5.0]), never, never, ~never)
    places = TourProblem(layout, 0, 0, tuple(Pick(0, offset) for offset in (1.0, 3.0, 2.0, 4.0)))
    problem = ScatteredProblem(places, np.array([0, 0, 1, 1]), np.ones(4), np.array([0, 2]))
    chosen_tour(problem, Control())
    rounds = iter(range(2))
    solve_by_clusters(problem, "gls", Control(cancelled=lambda: next(rounds, None) is None))
