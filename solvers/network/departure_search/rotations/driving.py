"""Drive one truck's rotation: fill the gaps between its trips with empty runs and rests, and price it.

All that a gap hands on to the next trip is how long the shift has driven, and less is always better. So each
gap is settled on its own, and the truck goes round until it starts a period as it started the last.
"""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import next_allowed
from solvers.network.departure_search.plan.state import NEVER, NONE, Record, State
from solvers.network.departure_search.plan.trucks import permit_for
from solvers.network.departure_search.rotations.state import Rotations

_MOST_LAPS = 3


@subroutine
def price_of(state: State, rotations: Rotations, truck: int) -> float:
    """The fixed and driving cost of a truck, which is infinite if it cannot drive its trips."""
    if not rotations.trucks[truck].trips:
        return 0.0
    driven = 0
    for _ in range(_MOST_LAPS):
        price, driven_at_end = _lap(state, rotations, truck, driven)
        if driven_at_end <= driven:
            return price
        driven = driven_at_end
    return math.inf


@subroutine
def _lap(state: State, rotations: Rotations, number: int, driven: int) -> tuple[float, int]:
    """The price of one period, and what the shift has driven when the first trip comes round again."""
    truck, counts = rotations.trucks[number], rotations.counts[0]
    price, factor = (
        rotations.fleets[truck.truck_type].fixed_cost,
        state.truck_types[truck.truck_type].cost_factor,
    )
    counts.legs = 0
    for position in range(truck.trips):
        trip = rotations.trips[number, position]
        is_last = position + 1 == truck.trips
        following = rotations.trips[number, 0 if is_last else position + 1]
        by = following.time + is_last * state.period.intervals
        if by < trip.arrive or not _may_drive(rotations, driven, trip.arrive - trip.time):
            return math.inf, 0
        _list_leg(rotations, trip.lane, trip.time)
        price += factor * state.lanes[trip.lane].truck_cost
        driven += trip.arrive - trip.time
        if trip.destination != following.origin:
            cost, driven = _run_empty(state, rotations, truck.truck_type, trip, following, by, driven)
            if cost == math.inf:
                return math.inf, 0
            price += factor * cost
        elif by - trip.arrive >= rotations.hours.rest_time:
            driven = 0
    return float(price), driven


@subroutine
def _may_drive(rotations: Rotations, driven: int, time: int) -> bool:
    return driven == 0 or driven + time <= rotations.hours.driving_time


@subroutine
def _list_leg(rotations: Rotations, lane: int, time: int) -> None:
    leg = rotations.legs[rotations.counts[0].legs]
    leg.lane, leg.time = lane, time
    rotations.counts[0].legs += 1


@subroutine
def _run_empty(
    state: State, rotations: Rotations, truck_type: int, trip: Record, following: Record, by: int, driven: int
) -> tuple[float, int]:
    """Take the first way that is in time, with a rest wherever that leaves the driver freshest.

    Returns the lanes' cost, or infinity, and what the shift has driven when the following trip leaves.
    """
    counts, gap = rotations.counts[0], rotations.gaps[trip.destination, following.origin]
    if trip.arrive + gap.time > by:
        return math.inf, 0
    listed, run = counts.legs, (int(truck_type), int(following.origin), by, driven)
    for way in range(len(rotations.first_lanes)):
        cost, least = _follow(state, rotations, trip, run, way, NONE)
        if cost < math.inf and least:
            best = NONE
            for rest_before in range(counts.legs - listed):
                counts.legs = listed
                after = _follow(state, rotations, trip, run, way, rest_before)[1]
                if after < least:
                    best, least = rest_before, after
            counts.legs = listed
            _follow(state, rotations, trip, run, way, best)
        if cost < math.inf and _may_drive(rotations, least, following.arrive - following.time):
            return cost, least
        counts.legs = listed
    return math.inf, 0


@subroutine
def _follow(
    state: State,
    rotations: Rotations,
    trip: Record,
    run: tuple[int, int, int, int],
    way: int,
    rest_before: int,
) -> tuple[float, int]:
    """Drive a way as soon as may be, resting where the hours demand it and before the leg `rest_before`.

    The `run` is the truck's type, its goal, the time by which it must be there, and what it has driven.
    """
    truck_type, goal, by, driven = run
    hub, time, rest = int(trip.destination), int(trip.arrive), rotations.hours.rest_time
    cost, legs = 0.0, 0
    while hub != goal:
        lane = state.lanes[rotations.first_lanes[way, hub, goal]]
        rests = legs == rest_before or not _may_drive(rotations, driven, lane.time)
        depart = _next_free(state, lane, truck_type, time + rests * rest, by)
        if depart + lane.time > by:
            return math.inf, NEVER
        _list_leg(rotations, lane.number, depart)
        driven = lane.time + (0 if depart - time >= rest else driven)
        hub, time, cost, legs = lane.destination, depart + lane.time, cost + lane.truck_cost, legs + 1
    return cost, 0 if by - time >= rest else driven


@subroutine
def _next_free(state: State, lane: Record, truck_type: int, time: int, by: int) -> int:
    """The first time at which an empty truck of this type may leave, or any time from `by` on."""
    period = state.period
    while time < by:
        time = next_allowed(state, lane, time)
        start = time % period.intervals
        is_in_period = period.wrap_around or start + lane.time < period.intervals
        if is_in_period and permit_for(state, truck_type, lane, start).may_own:
            break
        time += 1
    return time
