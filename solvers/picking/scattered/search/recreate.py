"""Meet the demands that an order leaves open."""

import numpy as np

from solvers.compiled import subroutine
from solvers.picking.scattered.problem import ENOUGH
from solvers.picking.scattered.search.insertion import cheapest
from solvers.picking.scattered.search.partial_tour import STOP_COST, PartialTour, length_of
from solvers.picking.scattered.search.runs import pick_along
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances
from solvers.random_numbers import below


@subroutine
def recreate(
    instance: SourceDistances, partial: PartialTour, size: int, forced_source: int, noise: float, limit: float
) -> int:
    """Meet the open demands in random order. Returns the new size, or 0 once the length passes `limit`."""
    order, met, waiting = partial.order, partial.met, partial.waiting
    length, count = length_of(instance, order, size), _tally(instance, partial, size)
    while count or forced_source >= 0:
        if forced_source >= 0:
            demand, low, high, forced_source = (
                instance.demand[forced_source],
                forced_source,
                forced_source + 1,
                -1,
            )
        else:
            drawn = below(count)
            demand = waiting[drawn]
            if met[demand] >= ENOUGH:
                waiting[drawn] = waiting[count - 1]
                count -= 1
                if count == 0:  # A stop may have broken up a run.
                    count = _tally(instance, partial, size)
                continue
            low, high = instance.first[demand], instance.first[demand + 1]
        _set_handicaps(instance, partial, size, low, high, noise, length)
        source, after, detour = cheapest(instance, partial, size, low, high)
        length += detour
        if length > limit:
            return 0
        for place in range(size, after + 1, -1):
            order[place] = order[place - 1]
        order[after + 1], size = source, size + 1
        met[demand] += instance.share[source]
        pick_along(instance, met, order[after], source)
        pick_along(instance, met, source, order[after + 2])
    return size


@subroutine
def _tally(instance: SourceDistances, partial: PartialTour, size: int) -> int:
    """Work out what the order meets, and list the open demands. Returns their number."""
    order, met, count = partial.order, partial.met, 0
    for demand in range(len(met)):
        met[demand] = 0.0
    for place in range(1, size - 1):
        met[instance.demand[order[place]]] += instance.share[order[place]]
        pick_along(instance, met, order[place], order[place + 1])
    for demand in range(len(met) - 1):
        partial.waiting[count] = demand
        count += met[demand] < ENOUGH
    return count


@subroutine
def _set_handicaps(
    instance: SourceDistances,
    partial: PartialTour,
    size: int,
    low: int,
    high: int,
    noise: float,
    length: float,
) -> None:
    """Add noise, hold back sources that leave the demand open, and bar those in the order."""
    met, luck = partial.met[instance.demand[low]], np.random.random()
    missing = 1 - met if met < ENOUGH else 1.0
    another_stop = luck * luck * 2 * length / size + ROUNDING * length
    noise = noise * np.random.random() ** 2 + STOP_COST * length
    for source in range(low, high):
        left_open = max(0.0, 1 - instance.share[source] / missing)
        partial.handicap[source] = noise * np.random.random() + another_stop * left_open
    if 0 < met < ENOUGH:
        for place in range(1, size - 1):
            partial.handicap[partial.order[place]] = np.inf
