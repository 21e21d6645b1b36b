"""Find the cheapest of a demand's sources, and its place in the order."""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.picking.graph import ANY_TIME
from solvers.picking.scattered.search.draft import Draft
from solvers.picking.scattered.terrain import Terrain


@subroutine
def cheapest(terrain: Terrain, draft: Draft, size: int, low: int, high: int) -> tuple[int, int, float]:
    """The best of the sources from `low` to `high`, the place to put it after, and the detour."""
    order, aisle = draft.order, terrain.aisle
    detours, holds = draft.detours, terrain.holds[terrain.demand[low]]
    first, last = _window(terrain, order, size, terrain.stage[low])
    legs = 0
    for place in range(first, last):
        # A side trip to another aisle starts better where the picker leaves this one.
        here = aisle[order[place]]
        draft.legs[legs] = place
        legs += (here != aisle[order[place + 1]]) | holds[here] | terrain.has_stages
    _price(terrain, draft, legs, low, high)
    best = low
    for source in range(low + 1, high):
        if detours[source] + draft.handicap[source] < detours[best] + draft.handicap[best]:
            best = source
    return best, _place_for(terrain, draft, legs, best), detours[best]


@subroutine
def _place_for(terrain: Terrain, draft: Draft, legs: int, source: int) -> int:
    """The place after which the source makes its least detour."""
    order, after, least = draft.order, 0, np.inf
    for leg in range(legs):
        here, there = order[draft.legs[leg]], order[draft.legs[leg] + 1]
        way = terrain.leaving[here, source] + terrain.arriving[there, source] - terrain.leaving[here, there]
        if way < least:
            after, least = draft.legs[leg], way
    return after


@subroutine
def _price(terrain: Terrain, draft: Draft, legs: int, low: int, high: int) -> None:
    """Set each source's least detour. The indices are unsigned, so that the inner loop is vectorised."""
    order, detours, leaving, arriving = draft.order, draft.detours, terrain.leaving, terrain.arriving
    for source in range(low, high):
        detours[source] = np.inf
    for leg in range(legs):
        here, there = np.uint64(order[draft.legs[leg]]), np.uint64(order[draft.legs[leg] + 1])
        direct = leaving[here, there]
        for source in range(np.uint64(low), np.uint64(high)):
            way = leaving[here, source] + arriving[there, source] - direct
            detours[source] = way if way < detours[source] else detours[source]


@subroutine
def _window(terrain: Terrain, order: Ints, size: int, stage: int) -> tuple[int, int]:
    """The places of the last stop that must come before this stage, and of the first that must follow."""
    first = 0
    if stage != ANY_TIME:
        for place in range(1, size - 1):
            if terrain.stage[order[place]] > stage:
                return first, place
            if ANY_TIME < terrain.stage[order[place]] < stage:
                first = place
    return first, size - 1
