"""A small problem that takes every kernel through compilation."""

from functools import cache
from itertools import product

import numpy as np

from solvers.control import Control
from solvers.picking.auto import shortest_tour
from solvers.picking.graph import pick_graph
from solvers.picking.problem import Layout, Pick, TourProblem


@cache
def run_every_kernel() -> None:
    """Route a list that is short, one on a narrow layout, and one on a layout that is too wide."""
    for side, picks in ((3, 2), (3, 20), (11, 20)):
        layout = _square_grid(side)
        spread = tuple(Pick(7 * pick % len(layout.length), 1 / (pick + 2)) for pick in range(picks))
        shortest_tour(pick_graph(TourProblem(layout, 0, 0, spread)), Control())


def _square_grid(side: int) -> Layout:
    number = np.arange(side * side).reshape(side, side)
    ends = np.concatenate([np.column_stack((n[:-1].ravel(), n[1:].ravel())) for n in (number, number.T)])
    xy = np.array(list(product(range(side), repeat=2)), dtype=np.float64)
    never = np.zeros(len(ends), dtype=np.bool_)
    return Layout(xy, ends, np.ones(len(ends)), one_way=never, closed=never, has_racks=~never)
