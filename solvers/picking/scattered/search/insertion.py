"""Find the cheapest of a demand's sources, and its place in the order."""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.picking.graph import ANY_TIME
from solvers.picking.scattered.search.partial_tour import PartialTour
from solvers.picking.scattered.source_distances import SourceDistances


@subroutine
def cheapest(
    instance: SourceDistances, partial: PartialTour, size: int, low: int, high: int
) -> tuple[int, int, float]:
    """The best of the sources from `low` to `high`, the place to put it after, and the detour."""
    order, aisle = partial.order, instance.aisle
    detours, holds = partial.detours, instance.holds[instance.demand[low]]
    first, last = _window(instance, order, size, instance.stage[low])
    legs = 0
    for place in range(first, last):
        # A side trip to another aisle starts better where the picker leaves this one.
        here = aisle[order[place]]
        partial.legs[legs] = place
        legs += (here != aisle[order[place + 1]]) | holds[here] | instance.has_stages
    _price(instance, partial, legs, low, high)
    best = low
    for source in range(low + 1, high):
        if detours[source] + partial.handicap[source] < detours[best] + partial.handicap[best]:
            best = source
    return best, _place_for(instance, partial, legs, best), detours[best]


@subroutine
def _place_for(instance: SourceDistances, partial: PartialTour, legs: int, source: int) -> int:
    """The place after which the source makes its least detour."""
    order, after, least = partial.order, 0, np.inf
    for leg in range(legs):
        here, there = order[partial.legs[leg]], order[partial.legs[leg] + 1]
        way = (
            instance.leaving[here, source] + instance.arriving[there, source] - instance.leaving[here, there]
        )
        if way < least:
            after, least = partial.legs[leg], way
    return after


@subroutine
def _price(instance: SourceDistances, partial: PartialTour, legs: int, low: int, high: int) -> None:
    """Set each source's least detour. The indices are unsigned, so that the inner loop is vectorised."""
    order, detours, leaving, arriving = partial.order, partial.detours, instance.leaving, instance.arriving
    for source in range(low, high):
        detours[source] = np.inf
    for leg in range(legs):
        here, there = np.uint64(order[partial.legs[leg]]), np.uint64(order[partial.legs[leg] + 1])
        direct = leaving[here, there]
        for source in range(np.uint64(low), np.uint64(high)):
            way = leaving[here, source] + arriving[there, source] - direct
            detours[source] = way if way < detours[source] else detours[source]


@subroutine
def _window(instance: SourceDistances, order: Ints, size: int, stage: int) -> tuple[int, int]:
    """The places of the last stop that must come before this stage, and of the first that must follow."""
    first = 0
    if stage != ANY_TIME:
        for place in range(1, size - 1):
            if instance.stage[order[place]] > stage:
                return first, place
            if ANY_TIME < instance.stage[order[place]] < stage:
                first = place
    return first, size - 1
