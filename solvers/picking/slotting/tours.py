"""The tours of a forecast, which follow the items as they move.

A moved item is cut out of each of its tours, and put back where its new point adds least.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.slotting.distances import END, START, Distances, distance

_TIDYING_PASSES = 2


class Tours(NamedTuple):
    point: Ints
    """Where each item lies now."""
    first_stop: Ints
    """Where the items of each tour start in `stops`, and where those of the last one end."""
    stops: Ints
    weight: Floats
    first_visit: Ints
    """Where the tours of each item start in `visits`, and where those of the last one end."""
    visits: Ints


def tours_of(forecast: Mapping[tuple[int, ...], float], point: Ints, distances: Distances) -> Tours:
    """Make a short tour of each set of items in the forecast, with the items at these points."""
    sizes = [len(items) for items in forecast]
    stops = np.array([item for items in forecast for item in items], np.int64)
    tour = np.repeat(np.arange(len(sizes)), sizes)
    tours = Tours(
        point=point.copy(),
        first_stop=np.cumsum([0, *sizes]),
        stops=stops[np.lexsort((point[stops], tour))],
        weight=np.array(list(forecast.values()), np.float64),
        first_visit=np.append(0, np.bincount(stops, minlength=len(point)).cumsum()),
        visits=tour[stops.argsort(kind="stable")],
    )
    for _ in range(_TIDYING_PASSES):
        relocate_all(tours, distances, np.arange(len(point)), point)
    return tours


@kernel
def cost_of(tours: Tours, distances: Distances) -> float:
    """The weighted length of all tours."""
    cost = 0.0
    for tour in range(len(tours.weight)):
        last, length = START, 0.0
        for stop in range(tours.first_stop[tour], tours.first_stop[tour + 1]):
            length += distance(distances, last, tours.point[tours.stops[stop]])
            last = tours.point[tours.stops[stop]]
        cost += tours.weight[tour] * (length + distance(distances, last, END))
    return cost


@kernel
def relocate_all(tours: Tours, distances: Distances, items: Ints, points: Ints) -> float:
    """Put these items at these points, and return the change in cost."""
    change = 0.0
    for place in range(len(items)):
        change += relocate(tours, distances, items[place], points[place])
    return change


@subroutine
def relocate(tours: Tours, distances: Distances, item: int, point: int) -> float:
    """Put an item at a point, and return the change in cost."""
    change, stops = 0.0, tours.stops
    for visit in range(tours.first_visit[item], tours.first_visit[item + 1]):
        tour = tours.visits[visit]
        longer, old, new = _reinsertion(tours, distances, tour, item, point, -1)
        step = 1 if new > old else -1
        for stop in range(old, new, step):
            stops[stop] = stops[stop + step]
        stops[new] = item
        change += tours.weight[tour] * longer
    tours.point[item] = point
    return change


@subroutine
def change_in_swap(tours: Tours, distances: Distances, item: int, other: int) -> float:
    """What the tours of `item` would cost more if it changed places with `other`."""
    change, point = 0.0, tours.point[other]
    for visit in range(tours.first_visit[item], tours.first_visit[item + 1]):
        tour = tours.visits[visit]
        change += tours.weight[tour] * _reinsertion(tours, distances, tour, item, point, other)[0]
    return change


@subroutine
def _reinsertion(
    tours: Tours, distances: Distances, tour: int, item: int, point: int, partner: int
) -> tuple[float, int, int]:
    """How much longer a tour gets with an item at another point, and the item's old and new stop.

    A tour that also takes the `partner` in a swap visits the same points as before.
    """
    first, end = tours.first_stop[tour], tours.first_stop[tour + 1]
    last, added, saved, old, new = START, np.inf, 0.0, end + 1, first
    for stop in range(first, end + 1):
        here = END
        if stop < end:
            if tours.stops[stop] == partner:
                return 0.0, first, first
            if tours.stops[stop] == item:
                old = stop
                continue
            here = tours.point[tours.stops[stop]]
        direct = distance(distances, last, here)
        if stop == old + 1:
            now = tours.point[item]
            saved = distance(distances, last, now) + distance(distances, now, here) - direct
        detour = distance(distances, last, point) + distance(distances, point, here) - direct
        if detour < added:
            added, new = detour, stop - 1 if stop > old else stop
        last = here
    return added - saved, old, new
