"""The second half of a step: send the shipments that were taken out, each the cheapest way."""

import math

import numpy as np

from solvers.compiled import subroutine
from solvers.network.departure_search.moves.booking import book
from solvers.network.departure_search.moves.routing import find_route
from solvers.network.departure_search.plan.journal import value_of
from solvers.network.departure_search.plan.legs import discard_legs, unload_shipment
from solvers.network.departure_search.plan.state import NONE, Record, State
from solvers.random_numbers import below

_MOST_PARTS = 24
_SMALLEST_PART = 1e-3
"""No part is cut that is a smaller share of its shipment."""


@subroutine
def recreate(state: State, limit: float) -> bool:
    """Send all that was taken out. It gives up as soon as the plan's value is bound to pass `limit`."""
    count = state.tally[0].taken_out
    _put_in_order(state)
    still_to_pay = 0.0
    for position in range(count):
        still_to_pay += _least_price(state, state.shipments[state.taken_out[position]])
    for position in range(count):
        number = state.taken_out[position]
        least = _least_price(state, state.shipments[number])
        still_to_pay -= least
        allowance = limit - value_of(state) - still_to_pay
        if allowance < least or not _send(state, number, allowance):
            return False
    return value_of(state) < limit


@subroutine
def _least_price(state: State, shipment: Record) -> float:
    way, whole = state.ways[shipment.destination, shipment.origin], state.settings[0].whole
    rate = max(way.rate - state.hubs[shipment.origin].handling_cost, 0.0)
    return float(shipment.volume * (rate + (1 - whole) * way.share))


@subroutine
def _put_in_order(state: State) -> None:
    """Shuffle, and most often bring the large shipments to the front."""
    order, count = state.taken_out, state.tally[0].taken_out
    for position in range(1, count):
        other = below(position + 1)
        order[position], order[other] = order[other], order[position]
    if np.random.random() < state.tuning.sorting_chance:
        for position in range(1, count):
            number = order[position]
            while position and state.shipments[order[position - 1]].volume < state.shipments[number].volume:
                order[position] = order[position - 1]
                position -= 1
            order[position] = number


@subroutine
def _send(state: State, number: int, allowance: float) -> bool:
    """If the allowance is vast, a failure leads to a thorough search, and then to leaving it behind."""
    shipment, settings = state.shipments[number], state.settings[0]
    is_urgent = allowance > settings.left_behind_fine / 2
    is_thorough, may_slide = settings.is_thorough, settings.may_slide
    for _ in range(2 if is_urgent else 1):
        is_sent = _send_in_parts(state, number, allowance)
        if is_sent or not is_urgent:
            break
        unload_shipment(state, shipment.first_leg)
        discard_legs(state, shipment.first_leg)
        shipment.first_leg = NONE
        settings.is_thorough, settings.may_slide = True, False
    settings.is_thorough, settings.may_slide = is_thorough, may_slide
    if is_urgent and not is_sent:
        shipment.is_left_behind = True
        state.tally[0].left_behind += 1
    return is_sent or is_urgent


@subroutine
def _send_in_parts(state: State, number: int, allowance: float) -> bool:
    """Send it whole, unless it may be split and a part of it finds a much cheaper way for each unit."""
    shipment, settings = state.shipments[number], state.settings[0]
    way, left = state.ways[shipment.destination, shipment.origin], shipment.volume
    limit = allowance + 2 * max(settings.whole - settings.route_whole, 0.0) * way.share * left
    for parts in range(_MOST_PARTS):
        state.tally[0].labels = 0
        route, volume = find_route(state, shipment, left, limit), left
        price = limit if route == NONE else state.labels[route].cost
        is_dear = price > left * (way.rate + (1 - settings.route_whole) * way.share * 2)
        is_stuck = route == NONE and allowance > settings.left_behind_fine / 2
        if shipment.split and is_dear and (is_stuck or np.random.random() < state.tuning.split_chance):
            part, part_volume = _route_for_part(state, shipment, left, price, is_stuck)
            if part != NONE and (parts < _MOST_PARTS - 1 or part_volume == left):
                route, volume = part, part_volume
        if route == NONE or not book(state, number, volume, route):
            return False
        left -= volume
        limit -= state.labels[route].cost
        if left <= 0:
            return True
    return False


@subroutine
def _route_for_part(
    state: State, shipment: Record, left: float, price: float, insist: bool
) -> tuple[int, float]:
    """A route that beats `price` for each unit of a random part, and the volume for which it has room."""
    volume = left
    for _ in range(8 if insist else 1):
        volume *= 0.2 + 0.6 * np.random.random()
        if shipment.volume == math.floor(shipment.volume) and not insist:
            volume = math.ceil(volume)
        if not _SMALLEST_PART * shipment.volume <= volume < left:
            break
        route = find_route(state, shipment, volume, state.tuning.split_gain * price * volume / left)
        if route != NONE:
            room = state.labels[route].room
            if room >= left * (1 - 1e-9):
                return route, volume if state.period.prices_waiting else left
            return route, room
    return NONE, 0.0
