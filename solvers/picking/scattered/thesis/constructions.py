"""The two constructions of §3.4.2."""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.problem import Tour
from solvers.picking.scattered.incumbent import Incumbent
from solvers.picking.scattered.source_distances import Distances, SourceDistances


def constructed_tour(
    construct: Callable[[SourceDistances], Ints],
    terrain: SourceDistances,
    best: Incumbent,
    control: Control[Tour],
) -> Tour:
    """The construction's own tour, even where the fallback is shorter."""
    tour = best.tour_through(construct(terrain)[1:-1])
    if tour is None:
        raise UnsuitableMethodError("One-way aisles lead this method to a pick from which it cannot go on.")
    control.observer(tour)
    return tour


def better_construction(terrain: SourceDistances, best: Incumbent) -> Ints:
    """The shorter of the two, or the fallback if one-way aisles defeat both."""
    orders = filter(terrain.is_walkable, (nearest_neighbour(terrain), farthest_insertion(terrain)))
    return min(orders, key=terrain.length, default=terrain.order_of(best.sources))


def nearest_neighbour(terrain: SourceDistances) -> Ints:
    """Always go on to the nearest location of a cluster that is still open."""
    order, barred = [len(terrain.demand)], np.zeros(len(terrain.demand), np.float32)
    for _ in range(len(terrain.first) - 1):
        order.append(int((terrain.leaving[order[-1], :-2] + barred).argmin()))
        cluster = terrain.demand[order[-1]]
        barred[terrain.first[cluster] : terrain.first[cluster + 1]] = np.inf
    return terrain.order_of(np.array(order[1:], np.int64))


def farthest_insertion(terrain: SourceDistances) -> Ints:
    """Start with the cluster whose nearest location is farthest; then keep adding the cheapest location."""
    there_and_back = terrain.leaving[-2, :-2] + terrain.arriving[-1, :-2]
    cluster = np.minimum.reduceat(there_and_back, terrain.first[:-1]).argmax()
    source = (
        terrain.first[cluster] + there_and_back[terrain.first[cluster] : terrain.first[cluster + 1]].argmin()
    )
    order, is_open = terrain.order_of(np.array([source])), terrain.demand != cluster
    detour, after = np.full(len(is_open), np.inf), np.full(len(is_open), order[0])
    _reprice(terrain.leaving, terrain.arriving, order, 1, np.flatnonzero(is_open), detour, after)
    while is_open.any():
        source = np.where(is_open, detour, np.inf).argmin()
        place = int((order == after[source]).argmax()) + 1
        order, is_open = np.insert(order, place, source), is_open & (terrain.demand != terrain.demand[source])
        _reprice(terrain.leaving, terrain.arriving, order, place, np.flatnonzero(is_open), detour, after)
    return order


@kernel
def _reprice(
    leaving: Distances, arriving: Distances, order: Ints, new: int, sources: Ints, detour: Floats, after: Ints
) -> None:
    """Update each source's cheapest detour, and the stop that it follows, for the stop at place `new`."""
    for source in sources:
        first, last = new - 1, new + 1
        if after[source] == order[new - 1]:  # Its leg is gone.
            first, last, detour[source] = 0, len(order) - 1, np.inf
        for place in range(first, last):
            here, there = order[place], order[place + 1]
            way = leaving[here, source] + arriving[there, source] - leaving[here, there]
            if way < detour[source]:
                detour[source], after[source] = way, here
