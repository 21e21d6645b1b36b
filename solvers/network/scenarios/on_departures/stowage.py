"""Which routes the freight of one scenario takes, and the kernels that put it on them and take it off."""

import math
from typing import NamedTuple

from solvers.arrays import Ints
from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import FIT_TOLERANCE, NONE, Record, Records, record_type

SHIPMENT = record_type("first_route end_route split step", "volume density left_behind paid")
"""A shipment's routes are sorted by their rate. `step` is the last one that took it off them."""
ROUTE = record_type("shipment first_space end_space", "rate share volume")
SPACE = record_type("is_store first_route end_route", "room payload volume weight")
"""The trucks of one departure, or the storage of one hub in one interval. Only a store may overflow."""
CHANGE = record_type("shipment route", "volume")
"""What was on a route before it changed. A route of `NONE` stands for what was left behind."""
TALLY = record_type("step changes taken_off", "value overflow_fine left_behind_fine part_cost")

_SLIVER = 1e-4
"""No part is cut that is a smaller share of its shipment."""


class Stowage(NamedTuple):
    shipments: Records
    routes: Records
    spaces: Records
    spaces_on_route: Ints
    routes_in_space: Ints
    changes: Records
    """The journal of the step that is being tried."""
    taken_off: Ints
    """The shipments that this step has taken off their routes."""
    tally: Records


@subroutine
def set_volume(stowage: Stowage, shipment_number: int, number: int, volume: float) -> None:
    """Set the volume on a route, or with `NONE` the volume left behind, without a note in the journal."""
    shipment, tally = stowage.shipments[shipment_number], stowage.tally[0]
    if number == NONE:
        price = tally.left_behind_fine * (volume - shipment.left_behind)
        shipment.left_behind = volume
    else:
        route = stowage.routes[number]
        more = volume - route.volume
        price = route.rate * more + tally.part_cost * (int(volume > 0) - int(route.volume > 0))
        route.volume = volume
        for position in range(route.first_space, route.end_space):
            space = stowage.spaces[stowage.spaces_on_route[position]]
            if space.is_store:
                tally.value += tally.overflow_fine * _more_overflow(space, more)
            space.volume += more
            space.weight += more * shipment.density
    shipment.paid += price
    tally.value += price


@subroutine
def _more_overflow(space: Record, volume: float) -> float:
    excess = space.volume - space.room
    return float(max(excess + volume, 0.0) - max(excess, 0.0))


@subroutine
def add_volume(stowage: Stowage, shipment: int, route: int, volume: float) -> None:
    change = stowage.changes[stowage.tally[0].changes]
    stowage.tally[0].changes += 1
    change.shipment, change.route = shipment, route
    change.volume = stowage.shipments[shipment].left_behind if route == NONE else stowage.routes[route].volume
    set_volume(stowage, shipment, route, change.volume + volume)


@subroutine
def begin_step(stowage: Stowage) -> None:
    tally = stowage.tally[0]
    tally.step, tally.changes, tally.taken_off = tally.step + 1, 0, 0


@subroutine
def undo_step(stowage: Stowage) -> None:
    for position in range(stowage.tally[0].changes - 1, -1, -1):
        change = stowage.changes[position]
        set_volume(stowage, change.shipment, change.route, change.volume)


@subroutine
def take_off(stowage: Stowage, number: int) -> None:
    shipment, tally = stowage.shipments[number], stowage.tally[0]
    shipment.step, stowage.taken_off[tally.taken_off] = tally.step, number
    tally.taken_off += 1
    for route in range(shipment.first_route, shipment.end_route):
        if stowage.routes[route].volume:
            add_volume(stowage, number, route, -stowage.routes[route].volume)
    if shipment.left_behind:
        add_volume(stowage, number, NONE, -shipment.left_behind)


@subroutine
def room_in(space: Record, density: float) -> float:
    """The volume of freight of this density that a space can still take."""
    room = space.room * (1 + FIT_TOLERANCE) - space.volume
    if density > 0:
        room = min(room, (space.payload * (1 + FIT_TOLERANCE) - space.weight) / density)
    return float(room)


@subroutine
def part_that_fits(stowage: Stowage, route: Record, volume: float, may_overflow: bool) -> float:
    """How much of this volume a route can take, which for a whole shipment is all or nothing."""
    shipment, room = stowage.shipments[route.shipment], math.inf
    least = min(volume, _SLIVER * shipment.volume) if shipment.split else volume
    for position in range(route.first_space, route.end_space):
        space = stowage.spaces[stowage.spaces_on_route[position]]
        if not (may_overflow and space.is_store):
            spare = room_in(space, shipment.density)
            if spare < least:
                return 0.0
            room = min(room, spare if spare >= volume else spare - FIT_TOLERANCE * space.room)
    return float(max(min(room, volume), 0.0))


@subroutine
def send(stowage: Stowage, number: int, volume: float) -> None:
    """Send a volume by the cheapest routes with room. What is left overflows a hub, or else stays behind."""
    shipment = stowage.shipments[number]
    for route in range(shipment.first_route, shipment.end_route):
        if volume <= 0:
            return
        part = part_that_fits(stowage, stowage.routes[route], volume, False)
        if part > 0:
            add_volume(stowage, number, route, part)
            volume -= part
    for _ in range(shipment.end_route - shipment.first_route):
        if volume <= 0:
            return
        route, part = _least_overflowing(stowage, shipment, volume)
        if route == NONE:
            break
        add_volume(stowage, number, route, part)
        volume -= part
    if volume > 0:
        add_volume(stowage, number, NONE, volume)


@subroutine
def _least_overflowing(stowage: Stowage, shipment: Record, volume: float) -> tuple[int, float]:
    """The route with room in its trucks on which a unit pays least with the fine, and the part it takes."""
    best, taken, least = NONE, 0.0, math.inf
    for number in range(shipment.first_route, shipment.end_route):
        route = stowage.routes[number]
        part = part_that_fits(stowage, route, volume, True)
        if part > 0:
            price = route.rate
            for position in range(route.first_space, route.end_space):
                space = stowage.spaces[stowage.spaces_on_route[position]]
                if space.is_store:
                    price += stowage.tally[0].overflow_fine * _more_overflow(space, part) / part
            if price < least:
                best, taken, least = number, part, price
    return best, taken
