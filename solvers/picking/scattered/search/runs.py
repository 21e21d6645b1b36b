"""Condensed orders.

A *run* is a leg within one aisle, and it meets every demand that it passes a whole source of. Only the
ends of a run are stops, so one move can shift a whole aisle full of picks.
"""

from itertools import pairwise

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.problem import ENOUGH, as_sources
from solvers.picking.scattered.source_distances import ROUNDING, SourceDistances


@subroutine
def is_run(terrain: SourceDistances, here: int, there: int) -> bool:
    """Whether the leg stays in one aisle, and may take what it passes."""
    if terrain.aisle[here] != terrain.aisle[there] or terrain.has_stages:
        return False
    along = abs(terrain.offset[there] - terrain.offset[here])
    return bool(abs(terrain.leaving[here, there] - along) <= ROUNDING * along)


@subroutine
def pick_along(terrain: SourceDistances, met: Floats, here: int, there: int) -> None:
    if is_run(terrain, here, there):
        one, other = terrain.rank[here], terrain.rank[there]
        for rank in range(min(one, other) + 1, max(one, other)):
            met[terrain.meets[rank]] = 1.0


@subroutine
def condense(terrain: SourceDistances, order: Ints, size: int, target: Ints) -> int:
    """Copy the order without the stops that its runs would take anyway. Returns the new size."""
    target[0], kept, rank = order[0], 1, terrain.rank
    for place in range(1, size - 1):
        before, stop, after = target[kept - 1], order[place], order[place + 1]
        target[kept] = stop
        kept += not (
            terrain.share[stop] >= ENOUGH
            and is_run(terrain, before, after)
            and (rank[before] < rank[stop]) == (rank[stop] < rank[after])
        )
    target[kept] = order[size - 1]
    return kept + 1


def sources_along(terrain: SourceDistances, order: Ints) -> Ints:
    """The stops of a condensed order, with the sources that its runs pass."""
    sources = []
    for here, there in pairwise(order[1:].tolist()):
        sources.append(here)
        if is_run(terrain, here, there):
            step = 1 if terrain.rank[here] < terrain.rank[there] else -1
            sources += terrain.lined_up[terrain.rank[here] : terrain.rank[there] : step].tolist()
    return as_sources(list(dict.fromkeys(sources)))
