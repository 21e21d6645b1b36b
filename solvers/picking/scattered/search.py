"""The large-neighbourhood search: cycles of annealing, each longer than the last.

The schedule counts moves, not seconds, so a search that ends by itself always gives the same tour.
"""

import math

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control
from solvers.picking.graph import pick_graph
from solvers.picking.problem import Tour
from solvers.picking.reach import left_out
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.moves import anneal, sources_along
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.terrain import MAX_SOURCES, Terrain, terrain_of

_FIRST_MOVES, _MOST_MOVES, _GROWTH = 6, 400, 3
"""The length of a cycle, in moves for each stop."""
_HEATS = (0.03, 0.09, 0.15, 0.09, 0.18, 0.06)
"""Where the cycles start in turn, in lengths of the tour over the root of its turning points."""
_COOLING = 6
_IDLE_CYCLES = 8
_WORK_BETWEEN_CHECKS = 300_000


class Search:
    def __init__(self, terrain: Terrain, best: Incumbent, seed: int) -> None:
        self._terrain, self._best = terrain, best
        self._random = np.random.default_rng(seed % 2**64)
        self._cycles = self._idle = 0

    @property
    def is_spent(self) -> bool:
        """Whether gains have dried up."""
        return self._idle >= _IDLE_CYCLES

    def cycle(self, control: Control[Tour]) -> None:
        """Heat the best tour and let it cool. The first cycle builds a tour from nothing."""
        terrain, best = self._terrain, self._best
        before, stops = best.length, len(best.sources)
        record = terrain.order_of(best.sources)
        order, record = anneal(terrain, record if self._cycles else record[[0, -1]], record, np.zeros(0), 0)
        moves = stops * min(_MOST_MOVES, _FIRST_MOVES * _GROWTH**self._cycles)
        heat = _HEATS[self._cycles % len(_HEATS)] * terrain.length(record) / math.sqrt(len(order))
        heats = heat * np.geomspace(1, 1 / _COOLING, moves)
        stride = max(10, _WORK_BETWEEN_CHECKS // max(stops, len(terrain.share) // 10))
        for first in range(0, moves, stride):
            earlier, seed = record, int(self._random.integers(2**31))
            order, record = anneal(terrain, order, record, heats[first : first + stride], seed)
            if not (first and np.array_equal(earlier, record)):
                best.offer(sources_along(terrain, record))
            if control.should_stop():
                break
        self._cycles += 1
        self._idle = 0 if best.length < before else self._idle + (moves == stops * _MOST_MOVES)


def least_parted(problem: ScatteredProblem) -> Ints:
    """A leg that cannot be walked counts as very long, so a short search finds sources with few of those."""
    fallback = problem.fallback
    if problem.forced.all() or len(problem.share) > MAX_SOURCES:
        return fallback
    longest = len(fallback) * float(problem.places.layout.length.sum())
    terrain = terrain_of(problem, pick_graph(problem.places), longest, Control())
    assert terrain is not None  # Nothing stops it.
    order = terrain.order_of(fallback)
    heats = np.geomspace(terrain.no_way / 4, terrain.no_way / 100, 2000)
    found = problem.fewest_of(sources_along(terrain, anneal(terrain, order, order, heats, 0)[1]))
    return min(fallback, found, key=lambda sources: len(left_out(problem.through(sources))))
