"""Take stops out of an order.

The removal of strings follows Christiaens and Vanden Berghe (2020). Forcing an aisle into the tour is for
scattered stock, where one more aisle may make several side trips elsewhere needless.
"""

import numpy as np

from solvers.arrays import Flags
from solvers.compiled import subroutine
from solvers.picking.paths import reverse
from solvers.picking.scattered.search.partial_tour import PartialTour
from solvers.picking.scattered.source_distances import SourceDistances
from solvers.random_numbers import below

_LONGEST_STRING, _MOST_RIVALS = 10, 8
_AISLE_SHARE, _TURN_SHARE = 0.3, 0.4


@subroutine
def ruin(instance: SourceDistances, partial: PartialTour, size: int, region: Flags) -> tuple[int, int]:
    """Take stops out. Return the size that is left, and a source that must go in first, or -1."""
    order, removed, forced_source = partial.order, partial.removed, -1
    for _ in range(size):
        centre = 1 + below(size - 2)
        if region[order[centre]]:
            break
    if np.random.random() < _AISLE_SHARE:
        forced_source = _source_near(instance, order[centre])
        _remove_rivals(instance, partial, size, instance.aisle[forced_source])
        for place in range(1, size - 1):
            removed[place] |= order[place] == forced_source
        if below(2):
            _remove_string(removed, size, _place_near(instance, partial, size, forced_source))
    else:
        _remove_string(removed, size, centre)
        for _ in range(below(3)):
            other = _place_near(instance, partial, size, order[centre])
            _remove_string(removed, size, other)
            if not instance.has_stages and np.random.random() < _TURN_SHARE:
                _turn(partial, min(centre, other), max(centre, other))
    kept = 0
    for place in range(size):
        order[kept] = order[place]
        kept += not removed[place]
        removed[place] = False
    return kept, forced_source


@subroutine
def _remove_rivals(instance: SourceDistances, partial: PartialTour, size: int, aisle: int) -> None:
    """Mark for removal some stops in other aisles whose demands this aisle could meet."""
    left, first = _MOST_RIVALS, below(size - 2)
    for step in range(size - 2):
        place = 1 + (first + step if first + step < size - 2 else first + step - size + 2)
        stop = partial.order[place]
        if left and instance.holds[instance.demand[stop], aisle] and instance.aisle[stop] != aisle:
            partial.removed[place], left = True, left - 1


@subroutine
def _remove_string(removed: Flags, size: int, place: int) -> None:
    length = 1 + below(_LONGEST_STRING)
    first = place - below(length)
    for each in range(max(1, first), min(size - 1, first + length)):
        removed[each] = True


@subroutine
def _turn(partial: PartialTour, first: int, last: int) -> None:
    """Walk the stretch between two gaps the other way round."""
    order, removed = partial.order, partial.removed
    reverse(order, first, last)
    while first < last:
        removed[first], removed[last] = removed[last], removed[first]
        first, last = first + 1, last - 1


@subroutine
def _source_near(instance: SourceDistances, stop: int) -> int:
    """The nearest of a few sources drawn at random."""
    nearest = below(len(instance.share))
    for _ in range(below(40)):
        source = below(len(instance.share))
        if instance.leaving[stop, source] < instance.leaving[stop, nearest]:
            nearest = source
    return nearest


@subroutine
def _place_near(instance: SourceDistances, partial: PartialTour, size: int, source: int) -> int:
    """The place of the nearest of a few stops drawn at random."""
    nearest, least = 1, np.inf
    for _ in range(1 + below(30)):
        place = 1 + below(size - 2)
        if not partial.removed[place] and instance.leaving[source, partial.order[place]] < least:
            nearest, least = place, instance.leaving[source, partial.order[place]]
    return nearest
