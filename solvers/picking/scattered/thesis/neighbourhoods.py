"""The five neighbourhoods of §3.4.4, and the descent through them.

A move can have become gainful only where the tour or its cost has changed, so the descent tries the moves
that cut a new leg. Most are ruled out by `Objective.at_least` before any leg is priced. Each neighbourhood
makes its move if that gains more than `least`, and returns whether it did.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.source_distances import Distances, SourceDistances
from solvers.picking.scattered.thesis.features import Objective, leg_cost, pick_cost
from solvers.picking.scattered.thesis.priced_tour import PricedTour, exchange, insert, reverse
from solvers.random_numbers import below


class Clusters(NamedTuple):
    """Where each SKU may be taken from. The first three fields are those of `SourceDistances`."""

    first: Ints
    demand: Ints
    arriving: Distances
    to_nearest: Distances
    """For each stop (row), the way to the nearest location of each cluster."""
    from_nearest: Distances
    """For each stop (row), the way from the nearest location of each cluster."""


def clusters_of(instance: SourceDistances) -> Clusters:
    to_nearest, from_nearest = (
        np.minimum.reduceat(ways[:, :-2], instance.first[:-1], axis=1)
        for ways in (instance.leaving, instance.arriving)
    )
    return Clusters(instance.first, instance.demand, instance.arriving, to_nearest, from_nearest)


@subroutine
def descend(objective: Objective, clusters: Clusters, tour: PricedTour, held: int, least: float) -> None:
    """Take each new leg through the neighbourhoods, and go back to the first after each gain.

    The stop `held` keeps its location, and its aisle wins ties. Holding a depot therefore holds nothing.
    """
    legs, leg, quiet = len(tour.ahead), 0, 0
    while quiet < legs:
        if tour.is_new[leg]:
            tour.is_new[leg] = False
            if (
                _two_opt(objective, tour, leg, 0, legs, least)
                or _three_opt(objective, tour, leg, least)
                or _intra_swap(objective, tour, leg, least)
                or _insert(objective, clusters, tour, leg, held, least)
                or _reverse(objective, tour, least)
            ):
                quiet = -1
        leg, quiet = leg + 1 if leg + 1 < legs else 0, quiet + 1


@subroutine
def _two_opt(objective: Objective, tour: PricedTour, leg: int, start: int, stop: int, least: float) -> bool:
    """Make the best reversal between `leg` and one of the legs from `start` up to `stop`."""
    order, at_least, best = tour.order, objective.at_least, leg
    for step, end in ((-1, start - 1), (1, stop)):
        turning = 0.0  # What the legs between gain when they are walked the other way.
        for other in range(leg + step, end, step):
            i, j = min(leg, other), max(leg, other)
            a, b, c, d = order[i], order[i + 1], order[j], order[j + 1]
            freed = tour.ahead[i] + tour.ahead[j] + turning
            if start <= other < stop and freed - at_least[a, c] - at_least[b, d] > least:
                gain = freed - leg_cost(objective, a, c) - leg_cost(objective, b, d)
                if gain > least:
                    least, best = gain, other
            turning += tour.ahead[other] - tour.back[other]
    if best != leg:
        reverse(objective, tour, min(leg, best), max(leg, best))
    return best != leg


@subroutine
def _three_opt(objective: Objective, tour: PricedTour, leg: int, least: float) -> bool:
    """Make the best exchange of two pieces that starts at `leg`.

    Every exchange has a cut that gives a third of its gain, going round from which the gain stays positive
    (after Lin and Kernighan), so the others need not be tried.
    """
    order, at_least, legs, best = tour.order, objective.at_least, len(tour.ahead), (leg, leg)
    for second in range(legs):
        if second == leg or tour.ahead[leg] - at_least[order[leg], order[second + 1]] <= least / 3:
            continue
        opened = tour.ahead[leg] - leg_cost(objective, order[leg], order[second + 1])
        for step in range(1, (leg - second) % legs if opened > 0 else 0):
            third = second + step if second + step < legs else second + step - legs
            gain = opened + tour.ahead[second] - at_least[order[second], order[third + 1]]
            if gain > 0 and gain + tour.ahead[third] - at_least[order[third], order[leg + 1]] > least:
                gain = opened + tour.ahead[second] + tour.ahead[third]
                gain -= leg_cost(objective, order[second], order[third + 1])
                gain -= leg_cost(objective, order[third], order[leg + 1])
                if gain > least:
                    least, best = gain, (second, third)
    second, third = best
    if second != leg:
        low, high = min(leg, second, third), max(leg, second, third)
        exchange(objective, tour, low, leg + second + third - low - high, high)
    return second != leg


@subroutine
def _intra_swap(objective: Objective, tour: PricedTour, leg: int, least: float) -> bool:
    """Swap the stop that `leg` leaves with one drawn at random."""
    order, other = tour.order, 1 + below(len(tour.order) - 2)
    i, j = min(leg, other), max(leg, other)
    if i == 0 or j - i < 2:  # To swap two stops in a row is a 2-opt move.
        return False
    gain, at_least = tour.ahead[i - 1] + tour.ahead[i] + tour.ahead[j - 1] + tour.ahead[j], objective.at_least
    if gain - at_least[order[i - 1], order[j]] - at_least[order[j - 1], order[i]] <= least:
        return False
    for place, stop in ((i, order[j]), (j, order[i])):
        gain -= leg_cost(objective, order[place - 1], stop) + leg_cost(objective, stop, order[place + 1])
    if gain > least:
        reverse(objective, tour, i - 1, j)
        reverse(objective, tour, i, j - 1)
    return bool(gain > least)


@subroutine
def _reverse(objective: Objective, tour: PricedTour, least: float) -> bool:
    """Reverse a piece drawn at random."""
    other = below(len(tour.ahead))
    return _two_opt(objective, tour, below(len(tour.ahead)), other, other + 1, least)


@subroutine
def _insert(
    objective: Objective, clusters: Clusters, tour: PricedTour, leg: int, held: int, least: float
) -> bool:
    """Move the best SKU into `leg`, or one at its ends into any leg. It takes its best location there."""
    order, aisle, legs, best = tour.order, objective.ways.aisle, len(tour.ahead), (0, 0, 0)
    for place in range(1, legs):
        stop, cluster = order[place], clusters.demand[order[place]]
        freed = tour.ahead[place - 1] + tour.ahead[place]
        freed += pick_cost(objective, aisle[stop], tour.picks[aisle[stop]] - 1, aisle[held])
        saved = freed - objective.at_least[order[place - 1], order[place + 1]]
        if stop == held or saved <= least:
            continue
        for target in range(legs) if leg <= place <= leg + 1 else range(leg, leg + 1):
            here, there = gap_in(order, place, target)
            budget = freed if place - 1 <= target <= place else saved + tour.ahead[target]
            if budget - clusters.to_nearest[here, cluster] - clusters.from_nearest[there, cluster] <= least:
                continue
            for source in range(clusters.first[cluster], clusters.first[cluster + 1]):
                left = budget - objective.at_least[here, source]
                if left - clusters.arriving[there, source] > least:
                    others = tour.picks[aisle[source]] - (aisle[source] == aisle[stop])
                    paid = pick_cost(objective, aisle[source], others, aisle[held])
                    if left - objective.at_least[source, there] - paid > least:
                        gain = freed - paid - _new_legs_cost(objective, tour, place, target, source)
                        if gain > least:
                            least, best = gain, (place, target, source)
    place, target, source = best
    if place:
        insert(objective, tour, place, target, source)
    return place > 0


@subroutine
def gap_in(order: Ints, place: int, leg: int) -> tuple[int, int]:
    """The stops at the ends of `leg`, once the one at `place` is taken out."""
    return order[leg - (leg == place)], order[leg + 1 + (leg + 1 == place)]


@subroutine
def _new_legs_cost(objective: Objective, tour: PricedTour, place: int, leg: int, source: int) -> float:
    """What a tour without the two legs at `place` costs more when it is closed through `source` in `leg`."""
    here, there = gap_in(tour.order, place, leg)
    cost = leg_cost(objective, here, source) + leg_cost(objective, source, there)
    if place - 1 <= leg <= place:
        return cost
    return float(cost + leg_cost(objective, tour.order[place - 1], tour.order[place + 1]) - tour.ahead[leg])
