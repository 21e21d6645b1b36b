"""Condense an order to the stops at which the picker turns or changes aisle.

A *run* is a leg within one aisle, and it meets every demand that it passes a whole source of. Only the
ends of a run are stops, so one move can shift a whole aisle full of picks.
"""

from itertools import pairwise

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.problem import ENOUGH, as_sources
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances


@subroutine
def is_run(instance: SourceDistances, here: int, there: int) -> bool:
    """Whether the leg stays in one aisle, and may take what it passes."""
    if instance.aisle[here] != instance.aisle[there] or instance.has_stages:
        return False
    along = abs(instance.offset[there] - instance.offset[here])
    return bool(abs(instance.leaving[here, there] - along) <= ROUNDING * along)


@subroutine
def pick_along(instance: SourceDistances, met: Floats, here: int, there: int) -> None:
    if is_run(instance, here, there):
        one, other = instance.rank[here], instance.rank[there]
        for rank in range(min(one, other) + 1, max(one, other)):
            met[instance.meets[rank]] = 1.0


@subroutine
def condense(instance: SourceDistances, order: Ints, size: int, target: Ints) -> int:
    """Copy the order without the stops that its runs would take anyway. Returns the new size."""
    target[0], kept, rank = order[0], 1, instance.rank
    for place in range(1, size - 1):
        before, stop, after = target[kept - 1], order[place], order[place + 1]
        target[kept] = stop
        kept += not (
            instance.share[stop] >= ENOUGH
            and is_run(instance, before, after)
            and (rank[before] < rank[stop]) == (rank[stop] < rank[after])
        )
    target[kept] = order[size - 1]
    return kept + 1


def sources_along(instance: SourceDistances, order: Ints) -> Ints:
    """The stops of a condensed order, with the sources that its runs pass."""
    sources = []
    for here, there in pairwise(order[1:].tolist()):
        sources.append(here)
        if is_run(instance, here, there):
            step = 1 if instance.rank[here] < instance.rank[there] else -1
            sources += instance.lined_up[instance.rank[here] : instance.rank[there] : step].tolist()
    return as_sources(list(dict.fromkeys(sources)))
