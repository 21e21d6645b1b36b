"""An order under repair, and the small steps that all parts of a move share."""

from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.source_distances import ROUNDING, Distances, SourceDistances

STOP_COST = ROUNDING / 2
"""A stop costs this share of the length: enough to decide a tie, and no more."""


class PartialTour(NamedTuple):
    """An order under repair. Its size is passed along with it."""

    order: Ints
    removed: Flags
    """Whether the stop at each place in the order is to be taken out."""
    met: Floats
    """For each demand, the shares in the order. A spare entry follows."""
    waiting: Ints
    legs: Ints
    """The places after which the demand in hand is tried."""
    handicap: Floats
    """What is added to the detour of each source of the demand in hand, when they are compared."""
    detours: Distances


@subroutine
def length_of(instance: SourceDistances, order: Ints, size: int) -> float:
    length = 0.0
    for place in range(size - 1):
        length += instance.leaving[order[place], order[place + 1]]
    return length
