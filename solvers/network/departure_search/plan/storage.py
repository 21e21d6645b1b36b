"""Freight that waits at a hub: its holding cost, and the stock that it adds to."""

import math

from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import NONE, Record, State


@subroutine
def waiting_price(state: State, hub: int, start: int, end: int, volume: float) -> float:
    """What it would cost to hold more volume from `start` until `end`, with the fine for any overflow."""
    if not state.period.prices_waiting:
        return 0.0
    store = state.hubs[hub]
    price = store.holding_cost * volume * (end - start)
    if store.capacity < math.inf:
        for time in range(start, end):
            excess = state.stock[hub, time % state.period.intervals] + volume - store.capacity
            price += state.settings[0].overflow_fine * min(max(excess, 0.0), volume)
    return float(price)


@subroutine
def hold(state: State, hub: int, start: int, end: int, volume: float) -> None:
    """A negative volume takes back what was held, and so does an end before the start."""
    store, tally = state.hubs[hub], state.tally[0]
    tally.freight += store.holding_cost * volume * (end - start)
    if store.capacity < math.inf:
        change = volume if start < end else -volume
        for time in range(min(start, end), max(start, end)):
            interval = time % state.period.intervals
            excess = state.stock[hub, interval] - store.capacity
            state.stock[hub, interval] += change
            tally.overflow += max(excess + change, 0.0) - max(excess, 0.0)


@subroutine
def hold_around(state: State, leg: Record, volume: float) -> None:
    """Hold the freight of a leg until it leaves, and after its last leg until it is due."""
    lane, shipment = state.lanes[leg.lane], state.shipments[leg.shipment]
    since = shipment.release if leg.before == NONE else state.legs[leg.before].arrive
    hold(state, lane.origin, since, leg.depart, volume)
    if leg.after == NONE and not state.period.early_delivery:
        hold(state, lane.destination, leg.arrive, shipment.due, volume)
