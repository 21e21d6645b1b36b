"""The two shakes of §3.4.4."""

import numpy as np

from solvers.compiled import subroutine
from solvers.picking.scattered.thesis.features import Objective
from solvers.picking.scattered.thesis.neighbourhoods import Clusters, gap_in
from solvers.picking.scattered.thesis.priced_tour import PricedTour, insert, reverse
from solvers.random_numbers import below


@subroutine
def inter_swap(objective: Objective, clusters: Clusters, tour: PricedTour) -> int:
    """Take a random SKU from another of its locations, at the least detour.

    Returns that location, or the depot if the SKU has no other.
    """
    order, distances, place = tour.order, objective.ways.distances, 1 + below(len(tour.order) - 2)
    cluster = clusters.demand[order[place]]
    others = clusters.first[cluster + 1] - clusters.first[cluster] - 1
    if not others:
        return int(order[0])
    source, least, best = clusters.first[cluster] + below(others), np.inf, place
    source += source >= order[place]
    for leg in range(len(tour.ahead)):
        here, there = gap_in(order, place, leg)
        detour = clusters.arriving[source, here] + distances[source, there] - distances[here, there]
        if detour < least:
            least, best = detour, leg
    insert(objective, tour, place, best, source)
    return int(source)


@subroutine
def double_bridge(objective: Objective, tour: PricedTour) -> None:
    """Cut four legs at random; of the three pieces between, the outer two change places."""
    if len(tour.order) > 4:
        spare = len(tour.order) - 4
        a, b, c, d = below(spare), below(spare), below(spare), below(spare)
        a, b, c, d = min(a, b), max(a, b), min(c, d), max(c, d)
        a, b, c, d = min(a, c), min(max(a, c), min(b, d)) + 1, max(max(a, c), min(b, d)) + 2, max(b, d) + 3
        for i, j in ((a, b), (b, c), (c, d), (a, d)):
            reverse(objective, tour, i, j)
