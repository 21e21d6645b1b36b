"""Take stops out of an order.

The removal of strings follows Christiaens and Vanden Berghe (2020). The lure of an aisle is for
scattered stock, where one more aisle may make several side trips elsewhere needless.
"""

import numpy as np

from solvers.arrays import Flags
from solvers.chance import below
from solvers.compiled import subroutine
from solvers.picking.paths import reverse
from solvers.picking.scattered.search.partial_tour import PartialTour
from solvers.picking.scattered.source_distances import SourceDistances

_LONGEST_STRING, _MOST_RIVALS = 10, 8
_AISLE_SHARE, _TURN_SHARE = 0.3, 0.4


@subroutine
def ruin(terrain: SourceDistances, partial: PartialTour, size: int, region: Flags) -> tuple[int, int]:
    """Returns the size that is left, and a source that must go in first, or -1."""
    order, doomed, lure = partial.order, partial.doomed, -1
    for _ in range(size):
        centre = 1 + below(size - 2)
        if region[order[centre]]:
            break
    if np.random.random() < _AISLE_SHARE:
        lure = _source_near(terrain, order[centre])
        _doom_rivals(terrain, partial, size, terrain.aisle[lure])
        for place in range(1, size - 1):
            doomed[place] |= order[place] == lure
        if below(2):
            _doom_string(doomed, size, _place_near(terrain, partial, size, lure))
    else:
        _doom_string(doomed, size, centre)
        for _ in range(below(3)):
            other = _place_near(terrain, partial, size, order[centre])
            _doom_string(doomed, size, other)
            if not terrain.has_stages and np.random.random() < _TURN_SHARE:
                _turn(partial, min(centre, other), max(centre, other))
    kept = 0
    for place in range(size):
        order[kept] = order[place]
        kept += not doomed[place]
        doomed[place] = False
    return kept, lure


@subroutine
def _doom_rivals(terrain: SourceDistances, partial: PartialTour, size: int, aisle: int) -> None:
    """Some of the stops in other aisles whose demands this aisle could meet."""
    left, first = _MOST_RIVALS, below(size - 2)
    for step in range(size - 2):
        place = 1 + (first + step if first + step < size - 2 else first + step - size + 2)
        stop = partial.order[place]
        if left and terrain.holds[terrain.demand[stop], aisle] and terrain.aisle[stop] != aisle:
            partial.doomed[place], left = True, left - 1


@subroutine
def _doom_string(doomed: Flags, size: int, place: int) -> None:
    length = 1 + below(_LONGEST_STRING)
    first = place - below(length)
    for each in range(max(1, first), min(size - 1, first + length)):
        doomed[each] = True


@subroutine
def _turn(partial: PartialTour, first: int, last: int) -> None:
    """Walk the stretch between two gaps the other way round."""
    order, doomed = partial.order, partial.doomed
    reverse(order, first, last)
    while first < last:
        doomed[first], doomed[last] = doomed[last], doomed[first]
        first, last = first + 1, last - 1


@subroutine
def _source_near(terrain: SourceDistances, stop: int) -> int:
    """The nearest of a few sources drawn at random."""
    nearest = below(len(terrain.share))
    for _ in range(below(40)):
        source = below(len(terrain.share))
        if terrain.leaving[stop, source] < terrain.leaving[stop, nearest]:
            nearest = source
    return nearest


@subroutine
def _place_near(terrain: SourceDistances, partial: PartialTour, size: int, source: int) -> int:
    """The place of the nearest of a few stops drawn at random."""
    nearest, least = 1, np.inf
    for _ in range(1 + below(30)):
        place = 1 + below(size - 2)
        if not partial.doomed[place] and terrain.leaving[source, partial.order[place]] < least:
            nearest, least = place, terrain.leaving[source, partial.order[place]]
    return nearest
