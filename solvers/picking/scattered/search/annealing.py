"""Ruin and recreate an order again and again, under simulated annealing."""

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.scattered.problem import ENOUGH
from solvers.picking.scattered.search.partial_tour import STOP_COST, PartialTour, length_of
from solvers.picking.scattered.search.recreate import recreate
from solvers.picking.scattered.search.ruin import ruin
from solvers.picking.scattered.search.runs import condense
from solvers.picking.scattered.source_distances import SourceDistances

_NOISE = 1.5
"""How much a source's cost may be overstated, in temperatures."""


def completed(instance: SourceDistances, order: Ints, seed: int = 0) -> Ints:
    """The order with its open demands met, each at the least detour."""
    return anneal(instance, order, order, np.zeros(0), np.zeros(0, np.bool_), seed)[0]


@kernel
def anneal(
    instance: SourceDistances, start: Ints, record: Ints, temperatures: Floats, region: Flags, seed: int
) -> tuple[Ints, Ints]:
    """Make one move at each temperature. Returns the last order accepted, and the best, `record` included.

    `start` may lack stops. It is completed first. Moves start at the sources in `region`, if it has stops.
    """
    np.random.seed(seed)
    room, demands = len(instance.share) + 2, len(instance.first) - 1
    partial = PartialTour(
        np.empty(room, np.int64),
        np.zeros(room, np.bool_),
        np.empty(demands + 1),
        np.empty(demands + 1, np.int64),
        np.empty(room, np.int64),
        np.empty(room),
        np.empty(room, np.float32),
    )
    current, best = np.empty(room, np.int64), np.empty(room, np.int64)
    size = recreate(instance, partial, _copy(start, len(start), partial.order), -1, 0.0, np.inf)
    cost = _cost(instance, partial.order, size)
    size = condense(instance, partial.order, size, current)
    best_size, least = _copy(record, len(record), best), _cost(instance, record, len(record))
    for step in range(len(temperatures) + 1):
        if cost < least * (1 - STOP_COST / 2):
            best_size, least = _copy(current, size, best), cost
        if step < len(temperatures):
            limit = cost * (1 + STOP_COST / 2) - temperatures[step] * np.log(1 - np.random.random())
            kept, forced_source = ruin(instance, partial, _copy(current, size, partial.order), region)
            grown = recreate(instance, partial, kept, forced_source, _NOISE * temperatures[step], limit)
            if grown and _cost(instance, partial.order, grown) <= limit:
                size = condense(instance, partial.order, grown, current)
                cost = _cost(instance, current, size)
    return current[:size], best[:best_size]


@subroutine
def _cost(instance: SourceDistances, order: Ints, size: int) -> float:
    """The length, and a tiny amount for each stop that gives only a part of its demand."""
    parts = 0
    for place in range(1, size - 1):
        parts += instance.share[order[place]] < ENOUGH
    return length_of(instance, order, size) * (1 + STOP_COST * parts)


@subroutine
def _copy(source: Ints, size: int, target: Ints) -> int:
    for place in range(size):
        target[place] = source[place]
    return size
