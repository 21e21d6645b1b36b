"""Load one scenario on fixed trips, by simulated annealing over ejection chains.

A step moves a shipment to a better route, and throws off whatever is in its way. Each of those takes the
cheapest route with room, or forces its own way in turn.
"""

import math

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine
from solvers.network.departure_search.plan.state import NONE, Record
from solvers.network.scenarios.on_departures.stowage import (
    Stowage,
    add_volume,
    begin_step,
    part_that_fits,
    room_in,
    send,
    take_off,
    undo_step,
)
from solvers.random_numbers import below
from solvers.references import by_reference

LONGEST_CHAIN = 12
"""A step takes no more shipments off their routes."""

_DRAWS = 8
"""A step starts from the one of so many shipments that pays most beyond its cheapest route."""
_SIDEWAYS_CHANCE = 0.15
"""The step starts from any shipment and any of its routes."""
_FORCING_CHANCE = 0.35
_COOLING = 0.05
"""The share of the first temperature that is left at the end."""


@kernel
def load(stowage: Stowage, order: Ints, steps: int, temperature: float) -> None:
    """Load the shipments in this order as they were planned, and anneal. The same input loads the same."""
    np.random.seed(0)
    _load(by_reference(stowage), order, steps, temperature)


@subroutine
def _load(stowage: Stowage, order: Ints, steps: int, temperature: float) -> None:
    for number in order:
        _send_as_planned(stowage, number)
    for number in order:
        begin_step(stowage)
        rest = stowage.shipments[number].left_behind
        add_volume(stowage, number, NONE, -rest)
        send(stowage, number, rest)
    tally = stowage.tally[0]
    for step in range(steps):
        heat = temperature * _COOLING ** (step / steps)
        value = tally.value
        _try_chain(stowage, order)
        if tally.value > value - heat * math.log(1 - np.random.random()):
            undo_step(stowage)
    for _ in range(2):  # Among routes of equal cost, this goes back to the planned one.
        for number in order:
            value = tally.value
            begin_step(stowage)
            take_off(stowage, number)
            send(stowage, number, stowage.shipments[number].volume)
            if tally.value > value + tally.part_cost / 2:
                undo_step(stowage)


@subroutine
def _send_as_planned(stowage: Stowage, number: int) -> None:
    """What does not fit on its planned routes is left behind for now."""
    begin_step(stowage)
    shipment = stowage.shipments[number]
    left, share_left = shipment.volume, 1.0
    for position in range(shipment.first_route, shipment.end_route):
        route = stowage.routes[position]
        if route.share and left > 0:
            share_left -= route.share
            wanted = route.share * shipment.volume if shipment.split and share_left > 1e-9 else left
            part = part_that_fits(stowage, route, min(wanted, left), False)
            add_volume(stowage, number, position, part)
            left -= part
    add_volume(stowage, number, NONE, left)


@subroutine
def _try_chain(stowage: Stowage, order: Ints) -> None:
    begin_step(stowage)
    is_sideways = np.random.random() < _SIDEWAYS_CHANCE
    first = order[below(len(order))]
    for _ in range(0 if is_sideways else _DRAWS):
        other = order[below(len(order))]
        if _regret(stowage, stowage.shipments[other]) > _regret(stowage, stowage.shipments[first]):
            first = other
    take_off(stowage, first)
    position = 0
    while position < stowage.tally[0].taken_off:
        number = stowage.taken_off[position]
        shipment = stowage.shipments[number]
        left = shipment.volume
        if position == 0 or np.random.random() < _FORCING_CHANCE:
            choices = shipment.end_route - shipment.first_route
            if not (is_sideways and position == 0):
                choices = _routes_worth_forcing(stowage, shipment)
            if choices:
                left -= _force(stowage, shipment.first_route + int(choices * np.random.random() ** 2))
        send(stowage, number, left)
        position += 1


@subroutine
def _regret(stowage: Stowage, shipment: Record) -> float:
    if shipment.first_route == shipment.end_route:
        return 0.0
    return float(shipment.paid - shipment.volume * stowage.routes[shipment.first_route].rate)


@subroutine
def _routes_worth_forcing(stowage: Stowage, shipment: Record) -> int:
    """How many of a shipment's routes come before the first that has room for all of it."""
    for number in range(shipment.first_route, shipment.end_route):
        if part_that_fits(stowage, stowage.routes[number], shipment.volume, False) == shipment.volume:
            return int(number - shipment.first_route)
    return int(shipment.end_route - shipment.first_route)


@subroutine
def _force(stowage: Stowage, number: int) -> float:
    """Clear a route for its shipment, or for a part of one that may be split. Return the volume put on it."""
    route = stowage.routes[number]
    shipment = stowage.shipments[route.shipment]
    wanted = shipment.volume * (min(1.0, 1.5 * np.random.random()) if shipment.split else 1.0)
    for position in range(route.first_space, route.end_space):
        space = stowage.spaces[stowage.spaces_on_route[position]]
        while room_in(space, shipment.density) < wanted and stowage.tally[0].taken_off < LONGEST_CHAIN:
            rival = _random_rival(stowage, space)
            if rival == NONE:
                break
            take_off(stowage, rival)
    part = part_that_fits(stowage, route, shipment.volume, False)
    add_volume(stowage, route.shipment, number, part)
    return part


@subroutine
def _random_rival(stowage: Stowage, space: Record) -> int:
    """Draw a shipment in this space that the step has not moved yet, or return `NONE`."""
    chosen, count = NONE, 0
    for position in range(space.first_route, space.end_route):
        route = stowage.routes[stowage.routes_in_space[position]]
        if route.volume and stowage.shipments[route.shipment].step != stowage.tally[0].step:
            count += 1
            if below(count) == 0:
                chosen = route.shipment
    return int(chosen)
