"""Run the search as many short cycles of annealing.

The schedule counts moves, not seconds, so a search that ends by itself always gives the same tour.
"""

import math

import numpy as np

from solvers.arrays import Flags
from solvers.control import Control
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.search.annealing import anneal, completed
from solvers.picking.scattered.search.runs import sources_along
from solvers.picking.scattered.source_distances import SourceDistances

_OPENING = ((6, 0.03), (18, 0.08), (54, 0.12))
"""The first cycles' moves for each stop, and their temperature in tour lengths over √stops."""
_MOVES, _TEMPERATURES, _COLD = 130, (0.1, 0.25), 0.015
_REGION_STOPS, _REGION_SHARE = 50, 0.5
"""Some later cycles heat only a part of the floor, so that a gain there is not lost to bad luck elsewhere."""
_REGION_PHASE = 0.6
"""The share of such a cycle that stays in the region. The rest tidies the whole tour after it."""
_IDLE_MOVES = 6000
"""The search ends after this many moves for each stop without a gain."""
_WORK_BETWEEN_CHECKS = 300_000


class ScatteredSearch:
    def __init__(self, instance: SourceDistances, best: Incumbent, seed: int) -> None:
        self._stop_distances, self._best = instance, best
        self._random = np.random.default_rng(seed % 2**64)
        self._cycles = self._idle_moves = 0

    @property
    def has_converged(self) -> bool:
        """Whether gains have dried up."""
        return self._idle_moves >= _IDLE_MOVES * len(self._best.sources)

    def cycle(self, control: Control[Tour]) -> None:
        """Heat a tour and let it cool: the best, or a new one that may favour other aisles."""
        instance, best = self._stop_distances, self._best
        before, record = best.length, instance.order_of(best.sources)
        region, moves, temperature = self._next_cycle()
        is_afresh = region.all() and self._cycles % 3 != 1
        order = completed(instance, record[[0, -1]] if is_afresh else record, self._seed())
        temperatures = (
            np.geomspace(temperature, _COLD, moves)
            * min(before, instance.length(order))
            / math.sqrt(len(order))
        )
        stride = max(10, _WORK_BETWEEN_CHECKS // max(len(record), len(instance.share) // 10))
        for first in range(0, moves, stride):
            earlier = record
            region |= first > _REGION_PHASE * moves
            order, record = anneal(
                instance, order, record, temperatures[first : first + stride], region, self._seed()
            )
            if not np.array_equal(earlier, record):
                best.offer(sources_along(instance, record))
            if control.should_stop():
                break
        self._cycles += 1
        self._idle_moves = 0 if best.length < before else self._idle_moves + moves

    def _seed(self) -> int:
        return int(self._random.integers(2**31))

    def _next_cycle(self) -> tuple[Flags, int, float]:
        """Choose the next cycle's region, number of moves and first temperature."""
        stops, region = self._best.sources, np.ones(len(self._stop_distances.leaving), np.bool_)
        if self._cycles < len(_OPENING):
            moves, temperature = _OPENING[self._cycles]
            return region, moves * len(stops), temperature
        if len(stops) > 2 * _REGION_STOPS and self._random.random() < _REGION_SHARE:
            away = self._stop_distances.leaving[self._random.choice(stops)]
            region = away <= np.sort(away[stops])[_REGION_STOPS]
        inside = int(region[stops].sum())
        return region, _MOVES * inside, self._random.uniform(*_TEMPERATURES) * math.sqrt(inside / len(stops))
