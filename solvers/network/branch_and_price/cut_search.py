"""Compiled search for sets of slots on which a fractional solution uses parts of trucks too well.

See `cuts` for the inequality. Given the slots, the best shipments to put in it are those whose share on
the slots exceeds the fraction of their trucks (Atamtürk and Rajan, Mathematical Programming 92, 2002).
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine

LARGEST_SET = 40
_STEPS = 12


class Rides(NamedTuple):
    """Arcs on trucks, grouped by slot: those of slot `s` are `first[s]` up to `first[s + 1]`."""

    first: Ints
    arc: Ints
    shipment: Ints
    origin: Ints
    destination: Ints
    depart: Ints
    arrive: Ints
    fastest: Floats
    """The least time from each hub to each other."""


class Point(NamedTuple):
    """A fractional solution. `rides` holds only the arcs that carry something."""

    rides: Rides
    share: Floats
    trucks: Floats
    size: Floats
    first_neighbour: Ints
    neighbours: Ints
    """For each slot, the others that might join it in a set."""


class Tally(NamedTuple):
    """Scratch space: the rides counted for a set of slots, chained by shipment."""

    shipments: Ints
    share: Floats
    last_ride: Ints
    ride_before: Ints
    seen: Ints
    """For each slot, the last `visit` in which it was tried."""
    visit: Ints


@kernel
def climb(point: Point, tally: Tally, sets: Ints, counts: Ints, scores: Floats) -> None:
    """Improve each set in place by adding or dropping one slot at a time, and score it."""
    for number in range(len(sets)):
        slots, count = sets[number], counts[number]
        score = _score(point, tally, slots, count)
        for _ in range(_STEPS):
            slot, score = _best_change(point, tally, slots, count, score)
            if slot < 0:
                break
            count = _toggle(slots, count, slot)
        scores[number], counts[number] = score, count


@subroutine
def _best_change(point: Point, tally: Tally, slots: Ints, count: int, score: float) -> tuple[int, float]:
    """The slot whose dropping or adding raises the score most, or -1, and the score then."""
    change, last = -1, count - 1
    tally.visit[0] += 1
    for position in range(count):
        tally.seen[slots[position]] = tally.visit[0]
        slots[position], slots[last] = slots[last], slots[position]
        without = _score(point, tally, slots, last)
        if without > score + 1e-9:
            change, score = slots[last], without
        slots[position], slots[last] = slots[last], slots[position]
    for position in range(count if count < LARGEST_SET else 0):
        member = slots[position]
        for entry in range(point.first_neighbour[member], point.first_neighbour[member + 1]):
            slot = point.neighbours[entry]
            if tally.seen[slot] != tally.visit[0]:
                tally.seen[slot], slots[count] = tally.visit[0], slot
                together = _score(point, tally, slots, count + 1)
                if together > score + 1e-9:
                    change, score = slot, together
    return change, score


@subroutine
def _toggle(slots: Ints, count: int, slot: int) -> int:
    for position in range(count):
        if slots[position] == slot:
            slots[position] = slots[count - 1]
            return count - 1
    slots[count] = slot
    return count + 1


@subroutine
def _score(point: Point, tally: Tally, slots: Ints, count: int) -> float:
    """How far the best inequality on the first `count` slots is broken, with a liking for small sets.

    Whole trucks always come near to breaking it and never do, so such near misses are marked down.
    """
    rides, trucks, touched = point.rides, 0.0, 0
    for position in range(count):
        trucks += point.trucks[slots[position]]
    whole = np.floor(trucks)
    fraction = trucks - whole
    if min(fraction, 1 - fraction) < 1e-4:
        return -np.inf
    for position in range(count):
        for ride in range(rides.first[slots[position]], rides.first[slots[position] + 1]):
            shipment = rides.shipment[ride]
            if tally.last_ride[shipment] < 0:
                tally.shipments[touched] = shipment
                touched += 1
            if _count_ride(rides, tally, ride):
                tally.share[shipment] += point.share[ride]
    excess = -whole * (1 - fraction)
    for position in range(touched):
        shipment = tally.shipments[position]
        excess += point.size[shipment] * max(0.0, tally.share[shipment] - fraction)
        tally.share[shipment], tally.last_ride[shipment] = 0.0, -1
    return float(excess / np.sqrt(count) if excess > 0 else excess / (fraction * (1 - fraction)))


@subroutine
def _count_ride(rides: Rides, tally: Tally, ride: int) -> bool:
    """Count the ride, unless one route could take both it and a ride that is counted already."""
    shipment = rides.shipment[ride]
    other = tally.last_ride[shipment]
    while other >= 0:
        first, second = (ride, other) if rides.depart[ride] < rides.depart[other] else (other, ride)
        transfer = rides.fastest[rides.destination[first], rides.origin[second]]
        if rides.arrive[first] + transfer <= rides.depart[second]:
            return False
        other = tally.ride_before[other]
    tally.ride_before[ride], tally.last_ride[shipment] = tally.last_ride[shipment], ride
    return True


@kernel
def count_arcs(rides: Rides, flow: Floats, tally: Tally, slots: Ints, arcs: Ints) -> int:
    """Fill `arcs` with as many on these slots as can be counted, loaded ones first; return their number."""
    count = 0
    for loaded in (True, False):
        for slot in slots:
            for ride in range(rides.first[slot], rides.first[slot + 1]):
                if (flow[rides.arc[ride]] > 0) == loaded and _count_ride(rides, tally, ride):
                    arcs[count] = rides.arc[ride]
                    count += 1
    for shipment in range(len(tally.last_ride)):
        tally.last_ride[shipment] = -1
    return count
