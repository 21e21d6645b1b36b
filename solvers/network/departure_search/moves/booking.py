"""Book freight on a route that was found: settle the time of each leg, from the last to the first."""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.departures import (
    departure_at,
    next_allowed,
    open_departure,
    touch,
    try_to_slide,
)
from solvers.network.departure_search.plan.legs import discard_legs, load_route, new_leg
from solvers.network.departure_search.plan.state import EXPRESS, NEVER, NONE, Record, State
from solvers.network.departure_search.plan.storage import waiting_price
from solvers.network.departure_search.plan.trucks import new_trucks
from solvers.random_numbers import below

_SAMPLED_TIMES = 3
_FAMILIAR = 0.8
"""A time at which trucks already leave, or left before this step, is judged at this share of its price."""


@subroutine
def book(state: State, number: int, volume: float, last_label: int) -> bool:
    """Add a part to a shipment. It fails if the departures cannot slide as the route assumed."""
    shipment, label = state.shipments[number], state.labels[last_label]
    needed, after = int(shipment.due), NONE
    while label.parent != NONE:
        lane = state.lanes[label.lane]
        duration = lane.express_time if label.departure == EXPRESS else lane.time
        depart = _settle_time(state, shipment, volume, label, needed - duration, after == NONE)
        if depart == NEVER or not _has_space(state):
            discard_legs(state, after)
            return False
        first = new_leg(state)
        leg = state.legs[first]
        leg.shipment, leg.volume, leg.lane, leg.departure = number, volume, label.lane, EXPRESS
        leg.depart, leg.arrive = depart, depart + duration
        leg.before, leg.after, leg.next_part = NONE, after, NONE
        if label.departure != EXPRESS:
            leg.departure = open_departure(state, label.lane, depart % state.period.intervals)
            touch(state, leg.departure)
        if after != NONE:
            state.legs[after].before = first
        needed, after = depart - state.hubs[lane.origin].transfer_time, first
        label = state.labels[label.parent]
    state.legs[after].next_part, shipment.first_leg = shipment.first_leg, after
    load_route(state, after, 1)
    return True


@subroutine
def _has_space(state: State) -> bool:
    tally = state.tally[0]
    has_leg = tally.free_leg != NONE or tally.legs < len(state.legs)
    return bool(has_leg and (tally.free_departure != NONE or tally.departures < len(state.departures)))


@subroutine
def _settle_time(
    state: State, shipment: Record, volume: float, label: Record, last: int, is_final: bool
) -> int:
    """When the leg of this label leaves, which is by `last`. `NEVER` if that cannot be."""
    if label.departure == EXPRESS:
        if state.period.prices_waiting:
            return int(label.depart)
        return last if is_final else int(min(label.unmoved, last))
    if label.departure != NONE:
        depart = int(min(max(label.unmoved, label.depart), last))
        if depart == label.unmoved or try_to_slide(state, label.departure, depart - label.unmoved):
            return depart
    return _time_for_new_trucks(state, shipment, volume, label, last, is_final)


@subroutine
def _time_for_new_trucks(
    state: State, shipment: Record, volume: float, label: Record, last: int, is_final: bool
) -> int:
    """The cheapest of a few times: the soonest, some at random, and those of the lane's departures."""
    lane, intervals = state.lanes[label.lane], state.period.intervals
    first = int(min(max(label.unmoved, label.depart), last))
    if next_allowed(state, lane, first) > last:
        first = int(label.depart)
    best, least, each = NEVER, math.inf, lane.first_departure
    sampled = min(_SAMPLED_TIMES, last - first + 1)
    while sampled > 0 or each != NONE:
        if sampled > 0:
            sampled -= 1
            time = next_allowed(state, lane, first + (below(last - first + 1) if sampled else 0))
        else:
            time = first + (state.departures[each].time - first) % intervals
            each = state.departures[each].next
        if time > last or next_allowed(state, lane, time) != time:
            continue
        price = new_trucks(state, lane, time % intervals, volume, volume * shipment.density)[0]
        if departure_at(state, lane, time % intervals) != NONE:
            price *= _FAMILIAR
        price += waiting_price(state, lane.origin, first, time, volume)
        if not (is_final and state.period.early_delivery):
            price += waiting_price(state, lane.destination, time + lane.time, last + lane.time, volume)
        if price < least:
            best, least = time, price
    return best
