"""The first half of a step: take a few related shipments off their routes."""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.network.departure_search.plan.journal import take_out
from solvers.network.departure_search.plan.state import EXPRESS, NEVER, NONE, Record, State
from solvers.random_numbers import below

_DRAWS_FOR_EXPRESS = 3
_NEARBY_DEPARTURES = 6


@subroutine
def ruin(state: State, neighbours: Ints) -> None:
    """Start from a truck or a shipment, and go on to shipments that are alike or compete for their room."""
    tally, settings, tuning = state.tally[0], state.settings[0], state.tuning
    settings.closed_lane = NONE
    seed = random_departure(state) if np.random.random() < tuning.truck_chance else NONE
    if seed != NONE:
        rival = random_departure(state)
        if rival != NONE and _waste(state.departures[rival]) > _waste(state.departures[seed]):
            seed = rival
        if np.random.random() < tuning.closing_chance:
            settings.closed_lane = state.departures[seed].lane
        _empty_a_truck(state, state.departures[seed])
    if tally.taken_out == 0:
        take_out(state, _random_shipment(state))
    for _ in range(below(tuning.most_additions) + 1):
        number = state.taken_out[below(tally.taken_out)]
        if np.random.random() < tuning.alike_chance:
            take_out(state, neighbours[number, int(neighbours.shape[1] * np.random.random() ** 2)])
            continue
        shipment = state.shipments[number]
        is_used = np.random.random() < tuning.companion_chance
        other = _departure_used(state, shipment) if is_used else _departure_nearby(state, shipment)
        if other != NONE:
            if np.random.random() < tuning.emptying_chance:
                _empty_a_truck(state, state.departures[other])
            else:
                _take_any(state, state.departures[other])


@subroutine
def random_departure(state: State) -> int:
    """Draw one that carries freight, or return `NONE` if a few draws find none."""
    count = state.tally[0].departures
    for _ in range(8 if count else 0):
        number = below(count)
        if state.departures[number].first_leg != NONE:
            return number
    return NONE


@subroutine
def _waste(departure: Record) -> float:
    return float(departure.price * (1 - departure.volume / departure.room))


@subroutine
def _random_shipment(state: State) -> int:
    """Shipments that are left behind or go by express are drawn more often."""
    count = len(state.shipments)
    number = below(count)
    if state.tally[0].left_behind and np.random.random() < 0.5:
        while not state.shipments[number].is_left_behind:
            number = (number + 1) % count
        return number
    for _ in range(_DRAWS_FOR_EXPRESS):
        first = state.shipments[number].first_leg
        if first == NONE or state.legs[first].departure == EXPRESS:
            break
        number = below(count)
    return number


@subroutine
def _empty_a_truck(state: State, departure: Record) -> None:
    room, tally = departure.room, state.tally[0]
    trucks = departure.trucks + (departure.extra_type != NONE)
    while departure.first_leg != NONE and tally.taken_out < len(state.taken_out):
        if trucks > 1 and departure.volume <= room * (trucks - 1) / trucks:
            return
        _take_any(state, departure)


@subroutine
def _take_any(state: State, departure: Record) -> None:
    count, number = 0, departure.first_leg
    while number != NONE:
        count, number = count + 1, state.legs[number].next
    if count:
        number = departure.first_leg
        for _ in range(below(count)):
            number = state.legs[number].next
        take_out(state, state.legs[number].shipment)


@subroutine
def _old_leg(state: State, shipment: Record) -> int:
    """Draw one of the legs that a shipment had before it was taken out, or `NONE`."""
    chosen = number = shipment.old_first_leg
    count = 0
    while number != NONE:
        count += 1
        if below(count) == 0:
            chosen = number
        number = state.legs[number].after
    return int(chosen)


@subroutine
def _departure_used(state: State, shipment: Record) -> int:
    leg = _old_leg(state, shipment)
    return NONE if leg == NONE else int(max(state.legs[leg].departure, NONE))


@subroutine
def _departure_nearby(state: State, shipment: Record) -> int:
    """Draw a departure in the shipment's window that leads its way, from a hub that it passed."""
    leg, place = _old_leg(state, shipment), shipment.origin
    if leg != NONE:
        place = state.lanes[state.legs[leg].lane].origin
    hub, intervals, window = state.hubs[place], state.period.intervals, shipment.due - shipment.release
    chosen, count = NONE, 0
    wanted = 1 + below(_NEARBY_DEPARTURES)
    for position in range(hub.first_choice, hub.end_choice):
        choice = state.choices[shipment.destination, position]
        if choice.time >= NEVER or count >= wanted:
            break
        number = state.lanes[choice.lane].first_departure if choice.time <= window else NONE
        while number != NONE:
            departure = state.departures[number]
            wait = (departure.time - shipment.release) % intervals
            if departure.first_leg != NONE and wait + choice.time <= window:
                count += 1
                if below(count) == 0:
                    chosen = number
            number = departure.next
    return int(chosen)
