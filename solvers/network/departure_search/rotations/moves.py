"""Steps that leave the freight on its departures, and change only who drives them and when."""

import math

import numpy as np

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.rotations.chaining import extend, open_truck
from solvers.network.departure_search.rotations.following import release
from solvers.network.departure_search.rotations.insertion import is_available, serve_waiting
from solvers.network.departure_search.rotations.journal import (
    add_trip,
    drop_trip,
    owned_on,
    queue_up,
    reprice_truck,
    set_type,
)
from solvers.network.departure_search.rotations.state import Rotations
from solvers.random_numbers import below

_OPENING, _MAKING_ROOM, _SWAPPING, _REFILLING, _DROPPING = np.cumsum([0.08, 0.3, 0.3, 0.25, 0.04]).tolist()
"""A draw below one of these takes that step. What is left of the chance changes a truck's type."""
_DRAWS = 8
_PARTNERS = 60
"""So many trucks are looked at for a swap."""


@subroutine
def reassign(state: State, rotations: Rotations) -> None:
    draw, truck = np.random.random(), _random_truck(rotations)
    if truck == NONE or draw < _OPENING:
        number = _hired_departure(state, rotations)
        if number != NONE:
            open_truck(state, rotations, number)
    elif draw < _MAKING_ROOM:
        _make_room(state, rotations, truck)
    elif draw < _SWAPPING:
        _swap_stretches(state, rotations, truck)
    elif draw < _REFILLING:
        _refill(state, rotations, truck)
    elif draw < _DROPPING:
        _drop_trips(state, rotations, truck, 0, rotations.trucks[truck].trips)
    else:
        _change_type(state, rotations, truck)
    serve_waiting(state, rotations)


@subroutine
def serve_anew(state: State, rotations: Rotations, number: int) -> None:
    """Look for trucks for a departure, among those in the fleet and else in a further one."""
    queue_up(rotations, number)
    serve_waiting(state, rotations)
    if rotations.hiring[number] > 0 and not rotations.counts[0].touched:
        open_truck(state, rotations, number)


@subroutine
def _random_truck(rotations: Rotations) -> int:
    for _ in range(_DRAWS):
        truck = below(rotations.counts[0].trucks)
        if rotations.trucks[truck].trips and rotations.counts[0].trucks:
            return truck
    return NONE


@subroutine
def _hired_departure(state: State, rotations: Rotations) -> int:
    for _ in range(4 * _DRAWS):
        number = below(state.tally[0].departures)
        if rotations.hiring[number] > 0:
            return number
    return NONE


@subroutine
def _drop_trips(state: State, rotations: Rotations, truck: int, first: int, count: int) -> None:
    """Take so many trips in a row off a truck, and let their departures wait."""
    for _ in range(count):
        first = first if first < rotations.trucks[truck].trips else 0
        queue_up(rotations, drop_trip(state, rotations, truck, first))
    reprice_truck(state, rotations, truck)


@subroutine
def _gap_at(rotations: Rotations, truck: int, time: int) -> int:
    """The position of the last trip that leaves before this time. It is -1 for the last of all."""
    position = int(rotations.trucks[truck].trips) - 1
    while position >= 0 and rotations.trips[truck, position].time >= time:
        position -= 1
    return position


@subroutine
def _make_room(state: State, rotations: Rotations, truck: int) -> None:
    """Free one departure, and the trips around its time of a truck or two that are nearby then."""
    number = _hired_departure(state, rotations) if np.random.random() < 0.5 else NONE
    if number == NONE:
        number = int(rotations.trips[truck, below(rotations.trucks[truck].trips)].departure)
    release(state, rotations, number, NONE, min(owned_on(rotations, number), 2))
    queue_up(rotations, number)
    departure = state.departures[number]
    origin = state.lanes[departure.lane].origin
    for _ in range(1 + below(2)):
        nearest, first, least = NONE, 0, math.inf
        for _ in range(_DRAWS):
            other = _random_truck(rotations)
            if other != NONE:
                position = (_gap_at(rotations, other, departure.time) + below(2)) % rotations.trucks[
                    other
                ].trips
                distance = rotations.gaps[rotations.trips[other, position].origin, origin].cost
                if distance <= least:
                    nearest, first, least = other, position, distance
        if nearest != NONE:
            _drop_trips(state, rotations, nearest, first, min(1 + below(2), rotations.trucks[nearest].trips))


@subroutine
def _refill(state: State, rotations: Rotations, truck: int) -> None:
    """Drop a few trips in a row, or none, and chain others into the gap."""
    trips = rotations.trucks[truck].trips
    gap = below(trips)
    time = rotations.trips[truck, gap].time
    _drop_trips(state, rotations, truck, gap + 1, min(below(4), trips - 1))
    if rotations.trucks[truck].price < math.inf:
        extend(state, rotations, truck, _gap_at(rotations, truck, time + 1))


@subroutine
def _change_type(state: State, rotations: Rotations, truck: int) -> None:
    truck_type = below(len(rotations.fleets))
    if truck_type != rotations.trucks[truck].truck_type and is_available(rotations, truck_type):
        set_type(state, rotations, truck, truck_type)
        for position in range(rotations.trucks[truck].trips - 1, -1, -1):
            if rotations.hiring[rotations.trips[truck, position].departure] > 0:
                _drop_trips(state, rotations, truck, position, 1)


@subroutine
def _swap_stretches(state: State, rotations: Rotations, truck: int) -> None:
    """Let a truck swap all its trips between two times with the truck for which that looks cheapest."""
    intervals = state.period.intervals
    start = (rotations.trips[truck, below(rotations.trucks[truck].trips)].time + below(2)) % intervals
    end = below(intervals)
    start, end = min(start, end), max(start, end)
    partner, least = NONE, math.inf
    for _ in range(min(rotations.counts[0].trucks, _PARTNERS)):
        other = _random_truck(rotations)
        if other != NONE and other != truck:
            cost = _crossing_cost(state, rotations, truck, other, start)
            if cost < math.inf:
                cost += _crossing_cost(state, rotations, truck, other, end)
                cost += state.settings[0].temperature * np.random.random()
            if cost < least:
                partner, least = other, cost
    if partner != NONE:
        _swap(state, rotations, truck, partner, start, end)


@subroutine
def _crossing_cost(state: State, rotations: Rotations, truck: int, other: int, time: int) -> float:
    """How much more empty running it takes if two trucks go on with each other's trips from this time."""
    here, free, there, needed = _standing(state, rotations, truck, time)
    other_here, other_free, other_there, other_needed = _standing(state, rotations, other, time)
    out, back = rotations.gaps[here, other_there], rotations.gaps[other_here, there]
    if free + out.time > other_needed or other_free + back.time > needed:
        return math.inf
    before = rotations.gaps[here, there].cost + rotations.gaps[other_here, other_there].cost
    return float(out.cost + back.cost - before)


@subroutine
def _standing(state: State, rotations: Rotations, truck: int, time: int) -> tuple[int, int, int, int]:
    """Where and when a truck's last trip before this time ends, and where and when its next one starts."""
    gap, trips, intervals = (
        _gap_at(rotations, truck, time),
        rotations.trucks[truck].trips,
        state.period.intervals,
    )
    is_first, is_last = gap < 0, gap + 1 == trips
    before = rotations.trips[truck, trips - 1 if is_first else gap]
    after = rotations.trips[truck, 0 if is_last else gap + 1]
    return (
        before.destination,
        before.arrive - is_first * intervals,
        after.origin,
        after.time + is_last * intervals,
    )


@subroutine
def _swap(state: State, rotations: Rotations, truck: int, other: int, start: int, end: int) -> None:
    first, other_first = _gap_at(rotations, truck, start) + 1, _gap_at(rotations, other, start) + 1
    given, taken = (
        _gap_at(rotations, truck, end) + 1 - first,
        _gap_at(rotations, other, end) + 1 - other_first,
    )
    longest = max(
        rotations.trucks[truck].trips + taken - given, rotations.trucks[other].trips + given - taken
    )
    if longest > rotations.trips.shape[1]:
        return
    waiting = rotations.waiting  # No departure waits yet, so the list is free.
    for position in range(given + taken):
        source, place = (truck, first) if position < given else (other, other_first)
        waiting[position] = drop_trip(state, rotations, source, place)
    for position in range(given + taken):
        add_trip(state, rotations, other if position < given else truck, waiting[position])
    reprice_truck(state, rotations, truck)
    reprice_truck(state, rotations, other)
