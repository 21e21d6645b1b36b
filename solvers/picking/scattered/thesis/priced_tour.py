"""A tour that knows the augmented cost of each of its legs, so that a move prices only those it changes."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.scattered.thesis.features import Objective, leg_cost, pick_cost


class PricedTour(NamedTuple):
    """Leg `i` leads from place `i` to the next."""

    order: Ints
    ahead: Floats
    """The cost of each leg."""
    back: Floats
    """The cost of each leg if it were walked the other way."""
    is_new: Flags
    """Whether a leg or its cost has changed since the descent last tried the moves that cut it."""
    picks: Ints
    """The number of picks in each aisle."""


def unpriced_tour(order: Ints, aisle: Ints, aisles: int) -> PricedTour:
    legs, picks = len(order) - 1, np.bincount(aisle[order[1:-1]], minlength=aisles).astype(np.int64)
    return PricedTour(order.copy(), np.zeros(legs), np.zeros(legs), np.ones(legs, np.bool_), picks)


@subroutine
def _price(objective: Objective, tour: PricedTour, leg: int) -> None:
    here, there = tour.order[leg], tour.order[leg + 1]
    tour.ahead[leg], tour.back[leg] = leg_cost(objective, here, there), leg_cost(objective, there, here)
    tour.is_new[leg] = True


@subroutine
def reprice(objective: Objective, tour: PricedTour) -> None:
    """Take in new penalties. Only the legs that they make dearer become new."""
    for leg in range(len(tour.ahead)):
        cost, was_new = tour.ahead[leg], tour.is_new[leg]
        _price(objective, tour, leg)
        tour.is_new[leg] = was_new or tour.ahead[leg] != cost


@subroutine
def reverse(objective: Objective, tour: PricedTour, i: int, j: int) -> None:
    """Cut legs `i` and `j`, and turn round the piece between."""
    order, ahead, back, is_new, _ = tour
    for step in range((j - i) // 2):
        low, high = i + 1 + step, j - 1 - step
        order[low], order[high + 1] = order[high + 1], order[low]
        ahead[low], back[low], ahead[high], back[high] = back[high], ahead[high], back[low], ahead[low]
        is_new[low], is_new[high] = is_new[high], is_new[low]
    _price(objective, tour, i)
    _price(objective, tour, j)


@subroutine
def exchange(objective: Objective, tour: PricedTour, i: int, j: int, k: int) -> None:
    """Cut legs `i`, `j` and `k`, and let the two pieces between change places."""
    reverse(objective, tour, i, j)
    reverse(objective, tour, j, k)
    reverse(objective, tour, i, k)


@subroutine
def insert(objective: Objective, tour: PricedTour, place: int, leg: int, source: int) -> None:
    """Move the SKU at `place` into `leg`, and take it from `source`. In one of its own legs it stays put."""
    tour.picks[objective.ways.aisle[tour.order[place]]] -= 1
    tour.picks[objective.ways.aisle[source]] += 1
    tour.order[place] = source
    if leg > place:
        exchange(objective, tour, place - 1, place, leg)
    elif leg < place - 1:
        exchange(objective, tour, leg, place - 1, place)
    else:
        _price(objective, tour, place - 1)
        _price(objective, tour, place)


@subroutine
def total_cost(objective: Objective, tour: PricedTour) -> float:
    total, no_aisle = 0.0, objective.ways.aisle[tour.order[0]]
    for cost in tour.ahead:
        total += cost
    for aisle in range(len(tour.picks)):
        for others in range(tour.picks[aisle]):
            total += pick_cost(objective, aisle, others, no_aisle)
    return total


@subroutine
def copy_tour(source: PricedTour, target: PricedTour) -> None:
    for leg in range(len(source.ahead)):
        target.order[leg], target.is_new[leg] = source.order[leg], source.is_new[leg]
        target.ahead[leg], target.back[leg] = source.ahead[leg], source.back[leg]
    for aisle in range(len(source.picks)):
        target.picks[aisle] = source.picks[aisle]
