"""Improve the multipliers by block coordinate descent on the augmented Lagrangian.

The rows that are relaxed are the conservation of freight and the rows of the fleet. What remains falls apart
by service: no share exceeds the number of trucks, and the load fits in their room. A sweep solves each
service in turn with a quadratic penalty on the relaxed rows, and each multiplier moves at once by the
penalty on what changed. This is the alternating direction method of multipliers, with a block for each
service.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.network.bounds.lagrangian.fleet import Moves, gain_and_norm
from solvers.network.bounds.lagrangian.freight import Arcs, Freight, Singles

_TOLERANCE = 1e-4
"""The tolerance is in trucks."""
_MOST_STEPS = 20
_SIZE, _PULL, _STIFFNESS = range(3)
"""The rows of a table of bids. A bid of a shipment or a trip is (pull - charge) / stiffness, if positive."""


class Iterate(NamedTuple):
    """The multipliers include the penalty on the present residuals. Their anchors do not."""

    potential: Singles
    """For each node of the freight."""
    potential_anchor: Singles
    waiting: Singles
    """For each node, the share that stays until the next stage."""
    penalty: Floats
    """For each shipment."""
    multiplier: Floats
    """For each row of the fleet."""
    multiplier_anchor: Floats
    trucks: Floats
    """For each move."""
    room_price: Floats
    """For each service, the price of a truckload."""


@kernel
def sweep_services(
    services: Ints,
    arcs: Arcs,
    first_arc: Ints,
    size: Floats,
    moves: Moves,
    point: Iterate,
    truck_penalty: float,
) -> None:
    """Choose the shares and the trucks of each service anew, and then the moves that are not trips."""
    most_arcs = most_trips = 0
    for service in services:
        most_arcs = max(most_arcs, first_arc[service + 1] - first_arc[service])
        most_trips = max(most_trips, moves.first_trip[service + 1] - moves.first_trip[service])
    loads, trips = np.empty((3, most_arcs)), np.empty((3, most_trips))
    _sweep(services, arcs, first_arc, size, moves, point, truck_penalty, loads, trips)


@subroutine
def _sweep(
    services: Ints,
    arcs: Arcs,
    first_arc: Ints,
    size: Floats,
    moves: Moves,
    point: Iterate,
    truck_penalty: float,
    loads: Floats,
    trips: Floats,
) -> None:
    for service in services:
        own = arcs[first_arc[service] : first_arc[service + 1]]
        first, end = moves.first_trip[service], moves.first_trip[service + 1]
        _bid_for_room(own, size, point, loads)
        if first == end:
            _move_freight(own, point, loads, 0.0, math.inf)
            continue
        before = _offer_room(moves, first, end, point, truck_penalty, trips)
        price, trucks, rent = _clear(loads, len(own), trips, end - first, point.room_price[service], before)
        point.room_price[service] = price
        if trucks > 0 or before > 0:
            _move_freight(own, point, loads, price, trucks)
            for trip in range(end - first):
                earned = rent + trips[_SIZE, trip] * price + trips[_PULL, trip]
                _set_trucks(moves, first + trip, point, truck_penalty, earned / trips[_STIFFNESS, trip])
    for move in range(moves.first_trip[-1], len(moves.cost)):
        gain, norm = gain_and_norm(moves, move, point.multiplier)
        _set_trucks(moves, move, point, truck_penalty, point.trucks[move] + gain / (truck_penalty * norm))


@subroutine
def _bid_for_room(arcs: Arcs, size: Floats, point: Iterate, loads: Floats) -> None:
    for place in range(len(arcs)):
        arc = arcs[place]
        stiffness = 2 * point.penalty[arc["shipment"]]
        gain = point.potential[arc["head"]] - point.potential[arc["tail"]] - arc["cost"]
        loads[_SIZE, place] = size[arc["shipment"]]
        loads[_PULL, place] = gain + stiffness * arc["share"]
        loads[_STIFFNESS, place] = stiffness


@subroutine
def _offer_room(moves: Moves, first: int, end: int, point: Iterate, penalty: float, trips: Floats) -> float:
    """Fill in the trips' bids, and return their trucks. Trips that share rows are twice as stiff."""
    trucks = 0.0
    for move in range(first, end):
        gain, norm = gain_and_norm(moves, move, point.multiplier)
        stiffness = min(end - first, 2) * penalty * norm
        trips[_SIZE, move - first] = moves.room[move]
        trips[_PULL, move - first] = gain + stiffness * point.trucks[move]
        trips[_STIFFNESS, move - first] = stiffness
        trucks += point.trucks[move]
    return trucks


@subroutine
def _clear(
    loads: Floats, load_count: int, trips: Floats, trip_count: int, price: float, trucks: float
) -> tuple[float, float, float]:
    """The price of room at which the load fits, and the trucks and the rent at that price.

    The overload falls as the price rises, so Newton's method finds it, with bisection as a safeguard.
    """
    too_low, too_high, rent = -1.0, math.inf, 0.0
    for step in range(_MOST_STEPS):
        trucks, rent, overload, slope = _respond(loads, load_count, trips, trip_count, price, trucks)
        if abs(overload) < _TOLERANCE or (overload < 0 and price == 0) or step == _MOST_STEPS - 1:
            break
        if overload > 0:
            too_low = price
        else:
            too_high = price
        price = max(price + overload / max(slope, 1e-30), 0.0)
        if not too_low < price < too_high:
            price = (max(too_low, 0.0) + too_high) / 2
    return price, trucks, rent


@subroutine
def _respond(
    loads: Floats, load_count: int, trips: Floats, trip_count: int, price: float, trucks: float
) -> tuple[float, float, float, float]:
    """The trucks, the rent and the overload at this price of room, and how fast the overload falls with it.

    Shipments that want a larger share than there are trucks pay a rent to each truck, which draws more
    trucks. Newton's method finds the number at which the two agree.
    """
    for _ in range(_MOST_STEPS):
        rent = load = held_size = held_stiffness = free_slope = 0.0
        for place in range(load_count):
            size, stiffness = loads[_SIZE, place], loads[_STIFFNESS, place]
            pull = loads[_PULL, place] - size * price
            is_held, is_drawn = np.float64(pull > stiffness * trucks), np.float64(pull > 0)
            free = (is_drawn - is_held) * size / stiffness
            rent += is_held * (pull - stiffness * trucks)
            held_size += is_held * size
            held_stiffness += is_held * stiffness
            load += free * pull
            free_slope += free * size
        drawn = room = per_rent = per_price = room_slope = 0.0
        for place in range(trip_count):
            size, stiffness = trips[_SIZE, place], trips[_STIFFNESS, place]
            pull = trips[_PULL, place] + size * price + rent
            if pull > 0:
                drawn += pull / stiffness
                room += size * pull / stiffness
                per_rent += 1 / stiffness
                per_price += size / stiffness
                room_slope += size * size / stiffness
        damping = 1 + per_rent * held_stiffness
        if abs(drawn - trucks) < _TOLERANCE / 10:
            break
        trucks = max(trucks + (drawn - trucks) / damping, 0.0)
    trucks_slope = (per_price - per_rent * held_size) / damping
    rent_slope = -held_size - held_stiffness * trucks_slope
    slope = free_slope - held_size * trucks_slope + per_price * rent_slope + room_slope
    return drawn, rent, load + held_size * trucks - room, slope


@subroutine
def _move_freight(arcs: Arcs, point: Iterate, loads: Floats, price: float, trucks: float) -> None:
    for place in range(len(arcs)):
        arc, stiffness = arcs[place], loads[_STIFFNESS, place]
        share = min(max(loads[_PULL, place] - loads[_SIZE, place] * price, 0.0) / stiffness, trucks)
        shift = (share - arc["share"]) * stiffness / 2
        point.potential[arc["tail"]] += shift
        point.potential[arc["head"]] -= shift
        arc["share"] = share


@subroutine
def _set_trucks(moves: Moves, move: int, point: Iterate, penalty: float, wanted: float) -> None:
    trucks = min(max(wanted, moves.lower[move]), moves.upper[move])
    shift = penalty * (trucks - point.trucks[move])
    point.trucks[move] = trucks
    for place in range(moves.first_entry[move], moves.first_entry[move + 1]):
        point.multiplier[moves.row[place]] -= shift * moves.entry[place]


@kernel
def sweep_waiting(freight: Freight, point: Iterate, step: float) -> None:
    """Choose anew the shares that wait, and then move the anchors a step towards the potentials."""
    hubs = freight.hubs
    for shipment in range(len(freight.volume)):
        first, end = freight.first_node[shipment], freight.first_node[shipment + 1]
        for node in range(first, end - hubs, hubs):
            here, later = point.potential[node : node + hubs], point.potential[node + hubs : node + 2 * hubs]
            waiting = point.waiting[node : node + hubs]
            _wait(
                here, later, waiting, freight.holding_cost, freight.volume[shipment], point.penalty[shipment]
            )
        _advance(point.potential[first:end], point.potential_anchor[first:end], step)


@subroutine
def _wait(
    here: Singles, later: Singles, waiting: Singles, rate: Floats, volume: float, penalty: float
) -> None:
    ease = 0.5 / penalty
    for hub in range(len(here)):
        change = max((later[hub] - here[hub] - rate[hub] * volume) * ease, -waiting[hub])
        waiting[hub] += change
        here[hub] += penalty * change
        later[hub] -= penalty * change


@subroutine
def _advance(potential: Singles, anchor: Singles, step: float) -> None:
    for node in range(len(potential)):
        shift = step * (potential[node] - anchor[node])
        anchor[node] += shift
        potential[node] += shift
