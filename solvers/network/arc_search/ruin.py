"""Compiled first half of a search step: take a few related lots of freight off their routes.

The odds between the choices were found by trial. The results depend little on them.
"""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.network.arc_search.freight import (
    ENTRIES,
    LOAD_TOLERANCE,
    UNLOADED,
    Freight,
    Step,
    add_to_route,
    any_loaded,
    any_of,
)
from solvers.network.arc_search.rebalancing import Circulation
from solvers.random_numbers import below

MOST_LOTS = 3
"""The most lots that are unloaded for one reason."""
MOST_ROUTES = 8
"""The most routes that one lot is taken from."""
_LARGEST_LOT = 3.0
"""The most truckloads in a lot. This bound keeps steps quick however large the shipments are."""


@subroutine
def ruin(freight: Freight, circulation: Circulation, step: Step) -> None:
    """Start at a random shipment. Sometimes lend it a free truck, and unload others that could share that."""
    shipment = below(len(freight.source))
    arc = any_loaded(freight.flow, freight.first_out, freight.arcs_out, freight.source[shipment])
    if arc < 0:
        return
    lent = _cheap_ride(freight, shipment) if np.random.random() < 0.2 else -1
    if lent >= 0:
        _unload_from(freight, step, freight.first_out, freight.arcs_out, freight.source[shipment], 1.0)
        for _ in range(below(MOST_LOTS + 1)):
            other = freight.shipment[any_of(freight.first_user, freight.users, freight.place[lent])]
            _unload_from(freight, step, freight.first_out, freight.arcs_out, freight.source[other], 1.0)
    else:
        _unload_lot(freight, step, arc)
    for _ in range(below(MOST_LOTS)):
        arc = _related_arc(freight, circulation, step)
        if arc >= 0:
            _unload_lot(freight, step, arc)
    _give_up_empty_trucks(freight, step)
    if lent >= 0:
        step.route[0] = lent
        add_to_route(freight, step, 1, 0.0)  # The journal must know of the slot, to take the truck back.
        freight.spare[freight.place[lent]] += 1


@subroutine
def _cheap_ride(freight: Freight, shipment: int) -> int:
    """Draw three arcs of the shipment, and return the one with the cheapest trucks, or -1 if none has any."""
    first, end = freight.first_out[freight.source[shipment]], freight.first_out[freight.sink[shipment]]
    cheapest, price = -1, np.inf
    for _ in range(3):
        arc = first + below(end - first)
        if freight.price[freight.place[arc]] < price:
            cheapest, price = arc, freight.price[freight.place[arc]]
    return cheapest


@subroutine
def _unload_lot(freight: Freight, step: Step, arc: int) -> None:
    """Unload what the last truck on this arc carries, or the arc's shipment, or one route through it."""
    place, draw = freight.place[arc], np.random.random()
    if draw < 0.4 and place < freight.slots:
        on_last_truck = freight.load[place] - np.ceil(freight.load[place] - LOAD_TOLERANCE) + 1
        _unload_from(freight, step, freight.first_user, freight.users, place, on_last_truck)
    elif draw < 0.75:
        source = freight.source[freight.shipment[arc]]
        _unload_from(freight, step, freight.first_out, freight.arcs_out, source, _LARGEST_LOT)
    else:
        _unload_route(freight, step, arc, 1.0)


@subroutine
def _unload_from(
    freight: Freight, step: Step, first: Ints, arcs: Ints, owner: int, truckloads: float
) -> None:
    """Take up to so many truckloads off the routes through an owner's list of arcs."""
    for _ in range(MOST_ROUTES):
        arc = any_loaded(freight.flow, first, arcs, owner)
        if arc < 0 or truckloads < LOAD_TOLERANCE:
            return
        truckloads -= _unload_route(freight, step, arc, truckloads)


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
        place = _place_near(freight, circulation, step.arcs[below(step.counters[ENTRIES])])
        if (
            place >= 0
            and freight.load[place] > LOAD_TOLERANCE
            and (place < freight.slots or freight.spare[place] < 1)
        ):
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
        if (
            place < freight.slots
            and freight.spare[place] >= 1 - LOAD_TOLERANCE
            and np.random.random() >= kept
        ):
            trucks = max(np.ceil(freight.load[place] - LOAD_TOLERANCE), freight.fewest_trucks[place])
            freight.spare[place] = trucks - freight.load[place]
