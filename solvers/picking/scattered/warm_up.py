"""A small problem that takes every kernel of scattered storage through compilation."""

import numpy as np

from solvers.control import Control, never
from solvers.picking.problem import Layout, Pick, TourProblem
from solvers.picking.scattered.auto import chosen_tour
from solvers.picking.scattered.branch_and_bound.aisles import aisles_within
from solvers.picking.scattered.branch_and_bound.fixing import narrow
from solvers.picking.scattered.branch_and_bound.model import every_walk, swept_sources
from solvers.picking.scattered.branch_and_bound.tree import BranchAndBound
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.methods import solve_by_clusters
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.shared_length_bound import SharedLengthBound


def run_scattered_kernels() -> None:
    """Route two demands with two sources each, in a single aisle."""
    no = np.zeros(1, np.bool_)
    layout = Layout(np.eye(2), np.array([[0, 1]]), np.array([5.0]), no, no, ~no)
    places = TourProblem(layout, 0, 0, tuple(Pick(0, offset) for offset in (1.0, 3.0, 2.0, 4.0)))
    problem = ScatteredProblem(places, np.array([0, 0, 1, 1]), np.ones(4), np.array([0, 2]))
    chosen_tour(problem, Control())
    SharedLengthBound(Incumbent(problem, Control())).advance(6.0, never)
    if model := swept_sources(problem, Control()):
        branch = every_walk(model)
        narrow(model, branch, aisles_within(model, branch), 6.0)
        BranchAndBound(model).advance(6.0, never)
    rounds = iter(range(2))
    solve_by_clusters(problem, "gls", Control(cancelled=lambda: next(rounds, None) is None))
