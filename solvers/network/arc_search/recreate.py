"""Compiled second half of a search step: send unloaded freight the cheapest way, a truckload at a time."""

import numpy as np

from solvers.compiled import subroutine
from solvers.network.arc_search.freight import (
    ENTRIES,
    LOAD_TOLERANCE,
    NOISE_OFFSET,
    UNLOADED,
    Freight,
    Step,
    add_to_route,
)
from solvers.random_numbers import below


@subroutine
def recreate(freight: Freight, step: Step) -> bool:
    """Route the unloaded shipments in random order; false if some freight finds no way."""
    markup = 0.8 + 0.5 * np.random.random()
    step.counters[NOISE_OFFSET] = below(len(step.noise) - len(freight.price))
    while step.counters[UNLOADED]:
        position = below(step.counters[UNLOADED])
        shipment = step.unloaded[position]
        while step.unrouted[shipment] > LOAD_TOLERANCE:
            if not _send_part(freight, step, shipment, markup):
                return False
        step.unrouted[shipment] = 0.0
        step.counters[UNLOADED] -= 1
        step.unloaded[position] = step.unloaded[step.counters[UNLOADED]]
    return True


@subroutine
def _send_part(freight: Freight, step: Step, shipment: int, markup: float) -> bool:
    """Send up to a truckload, or only as much as fits into spare space if that is cheaper for each unit."""
    truckloads = min(step.unrouted[shipment], 1.0)
    rate = _cheapest_rate(freight, step, shipment, truckloads - LOAD_TOLERANCE / 2, markup, np.inf)
    length = _trace(freight, step, shipment) if rate < np.inf else 0
    to_beat = rate * (1 - 1e-9)
    if _cheapest_rate(freight, step, shipment, LOAD_TOLERANCE, np.inf, to_beat) < to_beat:
        length = _trace(freight, step, shipment)
        for position in range(length):
            truckloads = min(truckloads, freight.spare[freight.place[step.route[position]]])
    if length == 0 or step.counters[ENTRIES] + length > len(step.arcs):
        return False
    add_to_route(freight, step, length, truckloads)
    step.unrouted[shipment] -= truckloads
    for position in range(length):
        place = freight.place[step.route[position]]
        if freight.spare[place] < -LOAD_TOLERANCE:
            if place >= freight.slots or freight.load[place] > freight.most_trucks[place] + LOAD_TOLERANCE:
                return False
            freight.spare[place] += np.ceil(-freight.spare[place] - LOAD_TOLERANCE)
    return True


@subroutine
def _cheapest_rate(
    freight: Freight, step: Step, shipment: int, truckloads: float, markup: float, limit: float
) -> float:
    """The least cost for each of so many truckloads on one route, or `limit` if that is less.

    Where they do not fit, they bear the price of another truck, times `markup`.
    """
    label, spare, price = step.label, freight.spare, freight.price
    source, sink = freight.source[shipment], freight.sink[shipment]
    for node in range(source, sink):
        label[node] = np.inf
    label[source], label[sink] = 0.0, limit
    weight, offset = markup / truckloads, step.counters[NOISE_OFFSET]
    for node in range(source, sink):
        here = label[node]
        if here + freight.to_go[node] >= label[sink]:
            continue
        for arc in range(freight.first_out[node], freight.first_out[node + 1]):
            place, head = freight.place[arc], freight.head[arc]
            truck = price[place] * weight * step.noise[offset + place]
            there = here + freight.rate[arc] + (0.0 if spare[place] >= truckloads else truck)
            if there < label[head]:
                label[head], step.reached_by[head] = there, arc
    return float(label[sink])


@subroutine
def _trace(freight: Freight, step: Step, shipment: int) -> int:
    """Write the route just found into `step.route`, and return its length."""
    length, node = 0, freight.sink[shipment]
    while node != freight.source[shipment]:
        step.route[length] = step.reached_by[node]
        node = freight.tail[step.route[length]]
        length += 1
    return length
