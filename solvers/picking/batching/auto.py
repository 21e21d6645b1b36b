"""Batch any number of totes: in groups of neighbours, so that time and memory grow in step with them."""

import math
import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from solvers.control import Control
from solvers.picking.batching.problem import BatchProblem, BatchProgress, Load, first_come
from solvers.picking.batching.search import BatchSearch
from solvers.picking.reach import detour

MOST_TOTES = 4000
MOST_POINTS = 2500
"""The most points in one group, whose distances are all kept in memory."""

_HEAD_START = 0.2
"""The clock hurries a search on only after this share of its time, so ample time gives the same carts."""


def best_carts(problem: BatchProblem, control: Control[BatchProgress], share: float = 1.0) -> list[Load]:
    """The carts with the least walking that can be found. Nothing is proven about them.

    `share` is the part of a whole run that this problem is, which keeps a run of many small ones short.
    """
    is_walkable = [problem.is_one_walk([tote]) for tote in range(len(problem.totes))]
    carts = first_come(problem, (tote for tote, walkable in enumerate(is_walkable) if not walkable))
    totes = [tote for tote in _by_farthest_line(problem) if is_walkable[tote]]
    spare, done, length = np.array(problem.spare, np.float64), 0, 0.0
    for group in _groups(problem, totes):
        search = BatchSearch(problem, group, spare, share * len(group) / len(totes))
        own = control.within(control.remaining() * len(group) / (len(totes) - done))
        if len(group) == 1 or control.should_stop() or not search.begin(control):
            carts += first_come(problem, group)
        else:
            for cooled in _cool(search, own.remaining(), own.should_stop, control.seed):
                total = length + search.length if done + len(group) == len(totes) else None
                control.observer(BatchProgress((done + cooled * len(group)) / len(totes), total))
            carts += search.finish()
        done, length = done + len(group), length + search.length
    return carts


def _cool(search: BatchSearch, seconds: float, should_stop: Callable[[], bool], seed: int) -> Iterator[float]:
    """Run the search and yield the share that is done. Short of time, it cools faster."""
    began, seeds = time.monotonic(), np.random.default_rng(abs(seed))
    for step in range(search.steps):
        if should_stop():
            return
        by_clock = ((time.monotonic() - began) / seconds - _HEAD_START) / (1 - _HEAD_START)
        share = min(max(step / search.steps, by_clock), 1 - 1e-9)
        search.step(share, int(seeds.integers(1 << 31)))
        yield share


def _by_farthest_line(problem: BatchProblem) -> list[int]:
    """The totes, by the aisle and offset of the line that takes each farthest from the depots."""
    places = problem.places
    aisles = np.array([pick.aisle for pick in places.picks], np.int64)
    offsets = np.array([pick.offset for pick in places.picks], np.float64)
    away = detour(places.layout, places.start, places.end, aisles, offsets).tolist()
    farthest = [max((line.sources[0] for line in tote.lines), key=away.__getitem__) for tote in problem.totes]
    return sorted(range(len(farthest)), key=lambda tote: places.picks[farthest[tote]].point)


def _groups(problem: BatchProblem, totes: Sequence[int]) -> Iterator[list[int]]:
    """Split the totes into groups of about equal size.

    Each is a whole number of full carts, as far as totes decide that.
    """
    per_cart, picks = problem.capacity.totes, problem.places.picks

    def points_of(tote: int) -> set[tuple[int, float]]:
        return {picks[source].point for line in problem.totes[tote].lines for source in line.sources}

    first = 0
    while left := len(totes) - first:
        most, size, points = math.ceil(left / math.ceil(left / MOST_TOTES)), 1, points_of(totes[first])
        while size < most:
            points |= points_of(totes[first + size])
            if len(points) > MOST_POINTS:
                break
            size += 1
        if per_cart < size < left:
            size -= size % per_cart
        yield list(totes[first : first + size])
        first += size
