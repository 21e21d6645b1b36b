"""Small problems that take every kernel through compilation."""

from functools import cache
from itertools import product

import numpy as np

from solvers.control import Control
from solvers.picking.auto import shortest_tour
from solvers.picking.branch_and_cut.clusters import support_of
from solvers.picking.branch_and_cut.separation import violated_cuts
from solvers.picking.graph import pick_graph
from solvers.picking.local_search.bound import tree_bound
from solvers.picking.problem import Layout, Pick, TourProblem
from solvers.picking.reduction.edges import reduced_graph
from solvers.picking.stops import stops_of


@cache
def run_every_kernel() -> None:
    """Route a list that is short, one on a narrow layout, and one on a layout that is too wide."""
    for side, picks in ((3, 2), (3, 20), (11, 20)):
        layout = _square_grid(side)
        spread = tuple(Pick(7 * pick % len(layout.length), 1 / (pick + 2)) for pick in range(picks))
        graph = pick_graph(TourProblem(layout, 0, 0, spread))
        shortest_tour(graph, Control())
    tree_bound(np.ones((4, 4)), 3.0, Control())
    reduced_graph(stops_of(graph), Control())
    _cut_off_a_prism()


def _cut_off_a_prism() -> None:
    """Two triangles of half edges, joined by whole ones: the smallest fractional tour without a subtour."""
    ends = np.array([(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5), (0, 3), (1, 4), (2, 5)])
    violated_cuts(support_of(6, ends, np.repeat([0.5, 0.5, 1.0], 3)), np.random.default_rng(0))


def _square_grid(side: int) -> Layout:
    number = np.arange(side * side).reshape(side, side)
    ends = np.concatenate([np.column_stack((n[:-1].ravel(), n[1:].ravel())) for n in (number, number.T)])
    xy = np.array(list(product(range(side), repeat=2)), dtype=np.float64)
    never = np.zeros(len(ends), dtype=np.bool_)
    return Layout(xy, ends, np.ones(len(ends)), one_way=never, closed=never, has_racks=~never)
