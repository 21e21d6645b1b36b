"""Compiled first half of a search step: take a few related lots of freight off their routes."""

import numpy as np

from solvers.compiled import subroutine
from solvers.network.freight import (
    CRUMB,
    ENTRIES,
    UNLOADED,
    Freight,
    Step,
    add_to_route,
    any_loaded,
    any_of,
    pick,
)
from solvers.network.rebalancing import Circulation

MOST_LOTS = 3
MOST_ROUTES = 8
"""In one lot."""
_LARGEST_LOT = 3.0
"""In truckloads. A bound on it keeps steps quick however large the shipments are."""


@subroutine
def ruin(freight: Freight, circulation: Circulation, step: Step) -> None:
    source = freight.source[pick(len(freight.source))]
    arc = any_loaded(freight.flow, freight.first_out, freight.arcs_out, source)
    for _ in range(1 + pick(MOST_LOTS)):
        if arc < 0:
            break
        _unload_lot(freight, step, arc)
        arc = _related_arc(freight, circulation, step)
    _give_up_empty_trucks(freight, step)


@subroutine
def _unload_lot(freight: Freight, step: Step, arc: int) -> None:
    """Unload what the last truck on this arc carries, or the arc's shipment, or one route through it."""
    place, draw = freight.place[arc], np.random.random()
    if draw < 0.4 and place < freight.slots:
        first, arcs, owner = freight.first_user, freight.users, place
        left = freight.load[place] - np.ceil(freight.load[place] - CRUMB) + 1
    elif draw < 0.75:
        first, arcs, owner = freight.first_out, freight.arcs_out, freight.source[freight.shipment[arc]]
        left = _LARGEST_LOT
    else:
        _unload_route(freight, step, arc, np.float64(1))
        return
    for _ in range(MOST_ROUTES):
        arc = any_loaded(freight.flow, first, arcs, owner)
        if arc < 0 or left < CRUMB:
            return
        left -= _unload_route(freight, step, arc, left)


@subroutine
def _unload_route(freight: Freight, step: Step, through: int, truckloads: float) -> float:
    """Take up to so many truckloads off one route through this arc; return how many."""
    length, arc = np.int64(0), through
    while arc >= 0:
        step.route[length] = arc
        length += 1
        arc = any_loaded(freight.flow, freight.first_in, freight.arcs_in, freight.tail[arc])
    arc = any_loaded(freight.flow, freight.first_out, freight.arcs_out, freight.head[through])
    while arc >= 0:
        step.route[length] = arc
        length += 1
        arc = any_loaded(freight.flow, freight.first_out, freight.arcs_out, freight.head[arc])
    for position in range(length):
        truckloads = min(truckloads, freight.flow[step.route[position]])
    add_to_route(freight, step, int(length), -truckloads)
    shipment = freight.shipment[through]
    if step.unrouted[shipment] == 0:
        step.unloaded[step.counters[UNLOADED]] = shipment
        step.counters[UNLOADED] += 1
    step.unrouted[shipment] += truckloads
    return truckloads


@subroutine
def _related_arc(freight: Freight, circulation: Circulation, step: Step) -> int:
    """A loaded arc on a truck or in a full store that has to do with what is unloaded already, or -1."""
    for _ in range(30 if step.counters[ENTRIES] else 0):
        place = _place_near(freight, circulation, step.arcs[pick(step.counters[ENTRIES])])
        if place >= 0 and freight.load[place] > CRUMB and (place < freight.slots or freight.spare[place] < 1):
            return any_loaded(freight.flow, freight.first_user, freight.users, place)
    return -1


@subroutine
def _place_near(freight: Freight, c: Circulation, arc: int) -> int:
    """The arc's own place, one that its freight could take instead, or one that could take its truck."""
    place, draw = freight.place[arc], np.random.random()
    if draw < 0.175:
        return int(freight.place[any_of(freight.first_out, freight.arcs_out, freight.tail[arc])])
    if draw < 0.35:
        return int(freight.place[any_of(freight.first_in, freight.arcs_in, freight.head[arc])])
    if draw < 0.6 or place >= freight.slots:
        return int(place)
    node = c.tail[place] if np.random.random() < 0.5 else c.head[place]
    move = any_of(c.first_out, c.moves_out, node) if draw < 0.8 else any_of(c.first_in, c.moves_in, node)
    return move if move < freight.slots else -1


@subroutine
def _give_up_empty_trucks(freight: Freight, step: Step) -> None:
    """Make most emptied trucks cost money again. The others stay free to use, which draws freight to them."""
    kept = 0.4 * np.random.random()
    for entry in range(step.counters[ENTRIES]):
        place = freight.place[step.arcs[entry]]
        if place < freight.slots and freight.spare[place] >= 1 - CRUMB and np.random.random() >= kept:
            freight.spare[place] -= np.floor(freight.spare[place] + CRUMB)
