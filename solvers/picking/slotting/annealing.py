"""Anneal the items over the slots, within a number of moves.

Every move has a price, which rises while there are too many and falls while there is room for more. So a
weak move gives way to a better one, which a plain limit would not let in.
"""

import math
import time
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.reach import detour
from solvers.picking.slotting.distances import Distances
from solvers.picking.slotting.problem import FIXED, SlottingProblem
from solvers.picking.slotting.swaps import Items, Ranking, Slots, try_swaps
from solvers.picking.slotting.tours import Tours, cost_of, relocate_all

_FEWEST_STEPS = 2000
_TRIES_FOR_AN_ITEM = 1000
_WORK_IN_A_STEP, _MOST_WORK = (400, 100_000), 2_000_000_000
"""Work is counted in the stops on which swaps are weighed."""
_HOT, _COLD = 0.1, 0.002
"""Temperatures are shares of what a usual item costs."""
_LEAST_PRICE = 0.01
"""A move that saves less than this share of what a usual item costs is not worth the carrying."""
_PRICE_PACE, _MOST_PRICE_STEP = 80, 0.2
"""The logarithm of the price can change by so much over the whole cooling, and in one step."""
_SHARE_WITH_SLACK = 0.9
"""For this share of the cooling there may be a few moves too many."""
_HEAD_START = 0.02
"""The clock hurries the cooling on only after this share of the time."""


def anneal(
    problem: SlottingProblem, tours: Tours, distances: Distances, control: Control[float]
) -> tuple[Ints, float]:
    """Return the best slot for each item, and the least that a move has to save.

    The tours come with every item at home, and are left that way. The observer gets the share that is done.
    """
    slots, items = _slots(problem, tours.point.copy()), _items(problem, tours)
    best, usual = items.slot.copy(), _usual_cost(tours, distances)
    least_price = price = _LEAST_PRICE * usual
    if not len(items.lottery):
        return best, least_price
    most = len(best) if problem.most_moves is None else min(problem.most_moves, len(best))
    all_work = min(_TRIES_FOR_AN_ITEM * int(items.work.sum() + len(best)), _MOST_WORK)
    work = int(np.clip(all_work // _FEWEST_STEPS, *_WORK_IN_A_STEP))
    rng, moves, change, best_value = np.random.default_rng(control.seed), 0, 0.0, 0.0
    for before, share in pairwise(_shares_done(max(all_work // work, _FEWEST_STEPS), control)):
        temperature = _HOT * (_COLD / _HOT) ** share * (usual + 0.2 * price)
        limit = most + 2 + most // 10 if share < _SHARE_WITH_SLACK else most
        seed = int(rng.integers(1 << 31))
        more, moves = try_swaps(slots, items, tours, distances, moves, limit, price, temperature, work, seed)
        change += more
        if moves <= most and (value := change + least_price * moves) < best_value:
            best, best_value = items.slot.copy(), value
        factor = math.exp(min(_PRICE_PACE * (share - before), _MOST_PRICE_STEP))
        price = price * factor if moves > most else max(price / factor, least_price)
        control.observer(share)
    relocate_all(tours, distances, np.arange(len(best)), slots.point)
    return best, least_price


def _shares_done(steps: int, control: Control[float]) -> Iterator[float]:
    """The share of the cooling that is done before each step. Short of time, it rises faster."""
    began, seconds = time.monotonic(), max(control.remaining(), 1e-9)
    for step in range(steps):
        if control.should_stop():
            return
        by_clock = ((time.monotonic() - began) / seconds - _HEAD_START) / (1 - _HEAD_START)
        yield min(max(step / steps, by_clock), 1.0)


def _lines(tours: Tours) -> Floats:
    """How often each item is expected to be picked."""
    weights = np.repeat(tours.weight, np.diff(tours.first_stop))
    return np.bincount(tours.stops, weights, len(tours.point)).astype(np.float64)


def _usual_cost(tours: Tours, distances: Distances) -> float:
    """The part of the walking that falls to the item of median demand, among those that have any."""
    lines = _lines(tours)
    return float(cost_of(tours, distances) / lines.sum() * np.median(lines[lines > 0]))


def _slots(problem: SlottingProblem, point: Ints) -> Slots:
    places, kind = problem.places, problem.kind
    aisles, offsets = np.array([pick.point for pick in places.picks]).T
    walk = detour(places.layout, places.start, places.end, aisles.astype(np.int64), offsets)

    def ranking(key: Floats | Ints) -> Ranking:
        slots = np.lexsort((key, kind))
        return Ranking(slots, slots.argsort())

    first_of_kind = np.searchsorted(np.sort(kind), np.arange(kind.max() + 2))
    return Slots(point, kind, problem.capacity, walk, first_of_kind, ranking(walk), ranking(point))


def _items(problem: SlottingProblem, tours: Tours) -> Items:
    count, sizes, lines = len(tours.point), np.diff(tours.first_stop), _lines(tours)
    work = np.bincount(tours.stops, np.repeat(sizes, sizes), count).astype(np.int64)
    tickets = np.ceil(np.sqrt(lines / np.median(lines[lines > 0]))).astype(np.int64)
    lottery = np.repeat(np.arange(count), np.where(problem.kind == FIXED, 0, tickets))
    at_home = (np.arange(count) for _ in range(4))
    return Items(problem.volume, problem.is_stocked, lines, work, lottery, *at_home)
