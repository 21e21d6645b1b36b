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
    instance: SourceDistances,
    best: Incumbent,
    control: Control[Tour],
) -> Tour:
    """The construction's own tour, even where the fallback is shorter."""
    tour = best.tour_through(construct(instance)[1:-1])
    if tour is None:
        raise UnsuitableMethodError("One-way aisles lead this method to a pick from which it cannot go on.")
    control.observer(tour)
    return tour


def better_construction(instance: SourceDistances, best: Incumbent) -> Ints:
    """Return the shorter of the two constructions, or the fallback if one-way aisles defeat both."""
    orders = filter(instance.is_walkable, (nearest_neighbour(instance), farthest_insertion(instance)))
    return min(orders, key=instance.length, default=instance.order_of(best.sources))


def nearest_neighbour(instance: SourceDistances) -> Ints:
    """Always go on to the nearest location of a cluster that is still open."""
    order, barred = [len(instance.demand)], np.zeros(len(instance.demand), np.float32)
    for _ in range(len(instance.first) - 1):
        order.append(int((instance.leaving[order[-1], :-2] + barred).argmin()))
        cluster = instance.demand[order[-1]]
        barred[instance.first[cluster] : instance.first[cluster + 1]] = np.inf
    return instance.order_of(np.array(order[1:], np.int64))


def farthest_insertion(instance: SourceDistances) -> Ints:
    """Start with the cluster whose nearest location is farthest; then keep adding the cheapest location."""
    there_and_back = instance.leaving[-2, :-2] + instance.arriving[-1, :-2]
    cluster = np.minimum.reduceat(there_and_back, instance.first[:-1]).argmax()
    source = (
        instance.first[cluster]
        + there_and_back[instance.first[cluster] : instance.first[cluster + 1]].argmin()
    )
    order, is_open = instance.order_of(np.array([source])), instance.demand != cluster
    detour, after = np.full(len(is_open), np.inf), np.full(len(is_open), order[0])
    _reprice(instance.leaving, instance.arriving, order, 1, np.flatnonzero(is_open), detour, after)
    while is_open.any():
        source = np.where(is_open, detour, np.inf).argmin()
        place = int((order == after[source]).argmax()) + 1
        order, is_open = (
            np.insert(order, place, source),
            is_open & (instance.demand != instance.demand[source]),
        )
        _reprice(instance.leaving, instance.arriving, order, place, np.flatnonzero(is_open), detour, after)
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
