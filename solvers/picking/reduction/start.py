"""A short path through the reduced graph, for the model to start from."""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.local_search.iterated import better_orders
from solvers.picking.problem import Tour
from solvers.picking.reduction.edges import ReducedGraph
from solvers.picking.stops import Stops


def better_paths(stops: Stops, reduced: ReducedGraph, control: Control[Tour]) -> Iterator[Ints]:
    """Yield ever shorter paths that the model allows, by iterated local search.

    The search knows nothing of runs. So the edge within a run gets a bonus that outweighs any detour, and
    the other edges share its cost, which leaves an allowed path its length.
    """
    count, is_kept = len(reduced.mate), np.isfinite(reduced.length)
    is_run = reduced.mate[:, None] == np.arange(count)
    np.fill_diagonal(is_run, False)
    runs, bonus = is_run.sum() // 2, 4 * reduced.length[is_kept].max()
    cost = np.where(is_kept, reduced.length, 2 * bonus) + bonus * (runs / (count - 1) - is_run)
    for path in better_orders(stops.take(reduced.stop), cost, control):
        steps = path[:-1], path[1:]
        if is_kept[steps].all() and is_run[steps].sum() == runs:
            yield path
