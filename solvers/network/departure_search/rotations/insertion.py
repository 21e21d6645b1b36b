"""Find owned trucks for a departure, wherever one costs less than the hire that it saves."""

import math

import numpy as np

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import is_free_for, measure_slack, try_to_slide
from solvers.network.departure_search.plan.state import NEVER, NONE, Record, State
from solvers.network.departure_search.rotations.driving import price_of
from solvers.network.departure_search.rotations.hiring import saving_from
from solvers.network.departure_search.rotations.journal import (
    add_trip,
    copy_truck,
    list_trip,
    owned_on,
    reprice_truck,
    set_type,
)
from solvers.network.departure_search.rotations.state import Rotations
from solvers.random_numbers import below

_BLINK_CHANCE = 0.05
"""A place is passed over with this chance, so that the second best gets its turn."""
_ENOUGH_TRUCKS = 150
"""Once so many trucks have been looked at, the best place found will do."""


@subroutine
def serve_waiting(state: State, rotations: Rotations) -> None:
    """Serve the departures that are waiting, in random order."""
    counts, waiting = rotations.counts[0], rotations.waiting
    while counts.waiting:
        position = below(counts.waiting)
        number = waiting[position]
        counts.waiting -= 1
        waiting[position] = waiting[counts.waiting]
        while rotations.hiring[number] > 0 and _add_best_truck(state, rotations, number):
            pass


@subroutine
def _add_best_truck(state: State, rotations: Rotations, number: int) -> bool:
    lane = state.lanes[state.departures[number].lane]
    for truck_type in range(len(rotations.fleets)):
        fleet = rotations.fleets[truck_type]
        fleet.gain = saving_from(state, rotations, number, truck_type, 1) if fleet.available else 0.0
    slack, trucks = slack_of(state, rotations, number), rotations.counts[0].trucks
    best, best_delay, most, first = NONE, 0, 0.0, below(trucks)
    for tried in range(trucks):
        if tried >= _ENOUGH_TRUCKS and best != NONE:
            break
        each = first + tried - trucks * (first + tried >= trucks)
        truck = rotations.trucks[each]
        gain, factor = (
            rotations.fleets[truck.truck_type].gain,
            state.truck_types[truck.truck_type].cost_factor,
        )
        for gap in range(truck.trips if gain > 0 else 0):
            if gain - factor * _detour(rotations, each, gap, lane) > most:
                delay, price = fit_in(state, rotations, each, gap, number, slack, False)
                if gain + truck.price - price > most and np.random.random() >= _BLINK_CHANCE:
                    best, best_delay, most = each, delay, gain + truck.price - price
    new_type = _best_new_truck(state, rotations, number, most)
    if new_type != NONE:
        best, best_delay = new_truck(state, rotations, new_type), 0
    return best != NONE and assign(state, rotations, best, number, best_delay)


@subroutine
def _detour(rotations: Rotations, truck: int, gap: int, lane: Record) -> float:
    """The least that a trip adds to the lane costs of a truck, after its trip at this position."""
    start = rotations.trips[truck, gap].destination
    end = rotations.trips[truck, 0 if gap + 1 == rotations.trucks[truck].trips else gap + 1].origin
    there_and_on = rotations.gaps[start, lane.origin].cost + rotations.gaps[lane.destination, end].cost
    return float(lane.truck_cost + there_and_on - rotations.gaps[start, end].cost)


@subroutine
def _best_new_truck(state: State, rotations: Rotations, number: int, to_beat: float) -> int:
    """The type of a further truck that would gain more than this by driving the departure alone."""
    best, scratch = NONE, len(rotations.trucks) - 1
    for truck_type in range(len(rotations.fleets)):
        fleet = rotations.fleets[truck_type]
        if fleet.gain - fleet.fixed_cost > to_beat and is_available(rotations, truck_type):
            rotations.trucks[scratch].truck_type, rotations.trucks[scratch].trips = truck_type, 0
            list_trip(state, rotations, scratch, number, state.departures[number].time)
            gain = fleet.gain - price_of(state, rotations, scratch)
            if gain > to_beat:
                best, to_beat = truck_type, gain
    return best


@subroutine
def is_available(rotations: Rotations, truck_type: int) -> bool:
    left = rotations.fleets[truck_type].available
    for number in range(rotations.counts[0].trucks if 0 < left < NEVER else 0):
        truck = rotations.trucks[number]
        left -= truck.trips > 0 and truck.truck_type == truck_type
    return bool(left > 0)


@subroutine
def new_truck(state: State, rotations: Rotations, truck_type: int) -> int:
    """A truck of this type without trips, or `NONE` if the records are used up."""
    counts, number = rotations.counts[0], 0
    while number < counts.trucks and rotations.trucks[number].trips:
        number += 1
    if number == len(rotations.trucks) - 1:
        return NONE
    counts.trucks = max(counts.trucks, number + 1)
    set_type(state, rotations, number, truck_type)
    return number


@subroutine
def slack_of(state: State, rotations: Rotations, number: int) -> tuple[int, int]:
    """How much earlier and later a departure may leave to suit a truck. One that has a truck stays put."""
    departure = state.departures[number]
    if owned_on(rotations, number):
        return 0, 0
    if departure.is_stale:
        measure_slack(state, departure)
    return int(departure.earlier), int(departure.later)


@subroutine
def window_in(
    state: State, rotations: Rotations, truck: int, gap: int, number: int, slack: tuple[int, int]
) -> tuple[int, int, int]:
    """The first and last time at which a departure could leave in a gap, and when it leaves unmoved."""
    departure, intervals = state.departures[number], state.period.intervals
    is_last = gap + 1 == rotations.trucks[truck].trips
    lane, before = state.lanes[departure.lane], rotations.trips[truck, gap]
    after = rotations.trips[truck, 0 if is_last else gap + 1]
    first = before.arrive + rotations.gaps[before.destination, lane.origin].time
    last = after.time + is_last * intervals - rotations.gaps[lane.destination, after.origin].time - lane.time
    unmoved = departure.time - intervals
    while unmoved + slack[1] < first:
        unmoved += intervals
    return max(first, unmoved - slack[0]), min(last, unmoved + slack[1]), unmoved


@subroutine
def fit_in(
    state: State, rotations: Rotations, truck: int, gap: int, number: int, slack: tuple[int, int], soon: bool
) -> tuple[int, float]:
    """The delay with which a departure fits a gap, and the truck's price then, or else infinity.

    It tries the departure's own time, unless it is to leave `soon`; then at once, after a rest, and last.
    """
    first, last, unmoved = window_in(state, rotations, truck, gap, number, slack)
    if first > last or rotations.trucks[truck].trips == rotations.trips.shape[1]:
        return 0, math.inf
    lane, scratch = state.lanes[state.departures[number].lane], len(rotations.trucks) - 1
    before, tried = rotations.trips[truck, gap], NEVER
    rested = before.arrive + rotations.gaps[before.destination, lane.origin].time + rotations.hours.rest_time
    for wanted in (first if soon else unmoved, first, rested, unmoved, last):
        depart = min(max(wanted, first), last)
        time = depart % state.period.intervals
        if depart != tried and (depart == unmoved or is_free_for(state, lane, time)):
            copy_truck(rotations.trucks, rotations.trips, truck, rotations, scratch)
            list_trip(state, rotations, scratch, number, time)
            price = price_of(state, rotations, scratch)
            if price < math.inf:
                return depart - unmoved, price
        tried = depart
    return 0, math.inf


@subroutine
def assign(state: State, rotations: Rotations, truck: int, number: int, delay: int) -> bool:
    if delay and not try_to_slide(state, number, delay):
        return False
    add_trip(state, rotations, truck, number)
    reprice_truck(state, rotations, truck)
    return True
