"""Look at every ride that any shipment could take, and keep those that nearly pay at the potentials."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.lagrangian.freight import ARC, Arcs, Freight, Singles
from solvers.network.bounds.lagrangian.services import Services

_DEPARTURE = np.dtype(
    [
        ("least_charge", np.float64),
        ("onward", np.uint32),  # The node that a transfer leads to, counted from the start of the stage.
        *(
            (name, np.int32)
            for name in ("service", "destination", "time", "first", "last", "blocks_to_arrive")
        ),
        ("floor", np.float64),
        ("rate", np.float64),
    ],
    align=True,
)
_ROUND_DOWN = 1 - 2.0**-24
"""A cost is stored in single precision, which must not raise it."""
_FAIR_SHARES = 10
"""One shipment may list this many times its fair share of the rides."""


class Priced(NamedTuple):
    arcs: Arcs
    """The arcs are sorted by service."""
    first_arc: Ints
    unlisted_gain: Floats
    """For each service, what the rides that found no place among the arcs gain above its floor."""


class _Board(NamedTuple):
    """The services that leave each hub in each block, by the least that they charge for a truckload."""

    edges: Ints
    """These are the edges of the blocks."""
    first_departure: Ints
    """For `block * hubs + hub`."""
    departures: NDArray[Any]


class _Stage(NamedTuple):
    """One block of a shipment's window."""

    shipment: int
    number: int
    block: int
    period_start: int
    """The time at which the block's period starts."""
    highest: float
    """The most that any node of this stage or a later one is worth."""


def price(
    freight: Freight,
    services: Services,
    blocks: Blocks,
    potential: Singles,
    floor: Floats,
    in_use: Arcs,
    most: int,
) -> Priced:
    """The arcs in use, and up to `most` rides that gain more than their room costs at the service's floor."""
    hubs = freight.hubs
    board = _board(freight, services, blocks, floor)
    most_stages = np.diff(freight.first_node).max() // hubs
    rides = np.empty(most + most_stages * np.diff(board.first_departure[::hubs]).max(), ARC)
    worth = np.empty((most_stages + services.blocks_to_transfer.max(initial=0)) * hubs)
    unlisted_gain = np.zeros(len(floor))
    found = _find_rides(freight, board, potential, worth, rides, most, unlisted_gain)
    arcs, first_arc = np.empty(len(in_use) + found, ARC), np.zeros(len(floor) + 1, dtype=np.int64)
    _sort_by_service(in_use, rides[:found], arcs, first_arc)
    del rides
    _drop_repeats(arcs, first_arc, np.full(len(potential), -1, dtype=np.int32))
    return Priced(arcs[: first_arc[-1]], first_arc, unlisted_gain)


def _board(freight: Freight, services: Services, blocks: Blocks, floor: Floats) -> _Board:
    least_charge = floor + services.rate / (freight.size / freight.volume).max()
    place = services.block * freight.hubs + services.origin
    order = np.argsort(least_charge)
    order = order[np.argsort(place[order].astype(np.min_scalar_type(place.max(initial=0))), kind="stable")]
    fields = services._asdict() | {
        "service": np.arange(len(order)),
        "least_charge": least_charge,
        "floor": floor,
        "onward": services.blocks_to_transfer * freight.hubs + services.destination,
    }
    departures = np.empty(len(order), _DEPARTURE)
    for name in _DEPARTURE.names or ():
        departures[name] = fields[name][order]
    return _Board(
        blocks.edges, np.searchsorted(place, np.arange(blocks.count * freight.hubs + 1)), departures
    )


@kernel
def _find_rides(
    freight: Freight,
    board: _Board,
    potential: Singles,
    worth: Floats,
    rides: Arcs,
    most: int,
    unlisted_gain: Floats,
) -> int:
    """Fill in `rides`, with each one's gain above the floor in place of its share, and count them."""
    shipments, found = len(freight.volume), 0
    for shipment in range(shipments):
        count = _rides_of(freight, board, potential, shipment, worth, rides[found:])
        quota = min(_FAIR_SHARES * (most - found) // (shipments - shipment), most - found)
        found += _keep_best(rides[found : found + count], quota, unlisted_gain)
    return found


@subroutine
def _rides_of(
    freight: Freight, board: _Board, potential: Singles, shipment: int, worth: Floats, rides: Arcs
) -> int:
    """List a shipment's rides, from its last stage back to its first.

    `worth` gets the most that arriving at each of its nodes can be worth. It runs on past the last stage,
    since a delivery can be in time where a transfer is not.
    """
    hubs, goal = freight.hubs, freight.destination[shipment]
    own = potential[freight.first_node[shipment] : freight.first_node[shipment + 1]]
    highest, found = -math.inf, 0
    for node in range(goal, len(own), hubs):
        highest = max(highest, own[node])
    for node in range(len(worth)):
        worth[node] = -math.inf
    for node in range(goal, len(worth), hubs):
        worth[node] = highest
    for number in range(len(own) // hubs - 1, -1, -1):
        periods, block = divmod(freight.first_block[shipment] + number, len(board.edges) - 1)
        period_start = periods * board.edges[-1]
        start, end = board.edges[block] + period_start, board.edges[block + 1] + period_start
        for hub in range(hubs):
            if hub != goal and freight.latest_departure[shipment, hub] >= start:
                node = number * hubs + hub
                worth[node] = own[node] - freight.volume[shipment] * freight.stopover_cost[hub]
                highest = max(highest, worth[node])
        stage = _Stage(shipment, number, block, period_start, highest)
        for hub in range(hubs):
            if (
                freight.earliest_departure[shipment, hub] < end
                and freight.latest_departure[shipment, hub] >= start
            ):
                found += _rides_from(
                    freight, board, potential, stage, hub, worth[number * hubs :], rides[found:]
                )
    return found


@subroutine
def _rides_from(
    freight: Freight, board: _Board, potential: Singles, stage: _Stage, hub: int, worth: Floats, rides: Arcs
) -> int:
    """List the rides from one node. Nearly all are ruled out at a glance, by the worth of where they lead."""
    hubs, shipment = freight.hubs, stage.shipment
    size, goal = freight.size[shipment], freight.destination[shipment]
    stage_node, place = freight.first_node[shipment] + stage.number * hubs, stage.block * hubs + hub
    here, earliest = (
        np.float64(potential[stage_node + hub]),
        freight.earliest_departure[shipment, hub] - stage.period_start,
    )
    found = 0
    for departure in board.departures[board.first_departure[place] : board.first_departure[place + 1]]:
        needed = here + size * departure["least_charge"]
        if needed >= stage.highest:
            break
        if needed >= worth[departure["onward"]]:
            continue
        to = departure["destination"]
        latest = freight.latest_arrival[shipment, to] - stage.period_start - departure["time"]
        if max(earliest, departure["first"]) > min(latest, departure["last"]):
            continue
        if to != goal:
            head, rate = stage_node + departure["onward"], departure["rate"] + freight.stopover_cost[to]
        elif freight.may_roam:
            head, rate = stage_node + departure["blocks_to_arrive"] * hubs + to, departure["rate"]
        else:
            head, rate = freight.first_node[shipment + 1] - hubs + to, departure["rate"]
        ride = rides[found]
        ride["service"], ride["shipment"] = departure["service"], shipment
        ride["tail"], ride["head"], ride["cost"] = (
            stage_node + hub,
            head,
            rate * freight.volume[shipment] * _ROUND_DOWN,
        )
        ride["share"] = potential[head] - here - ride["cost"] - size * departure["floor"]
        found += ride["share"] > 0
    return found


@subroutine
def _keep_best(rides: Arcs, quota: int, unlisted_gain: Floats) -> int:
    """Drop the rides that gain less than a rising share of the mean, until the rest meet the quota."""
    count, strictness = len(rides), 0.5
    while count > quota:
        total, kept = 0.0, 0
        for place in range(count):
            total += rides[place]["share"]
        for place in range(count):
            if rides[place]["share"] > strictness * total / count:
                rides[kept] = rides[place]
                kept += 1
            else:
                unlisted_gain[rides[place]["service"]] += rides[place]["share"]
        count, strictness = kept, strictness + 0.25
    return count


@kernel
def _sort_by_service(in_use: Arcs, rides: Arcs, arcs: Arcs, first_arc: Ints) -> None:
    """Sort both into `arcs`, by counting. Within a service, the arcs in use come first."""
    for ride in rides:
        ride["share"] = 0.0
    for some in (in_use, rides):
        for arc in some:
            first_arc[arc["service"]] += 1
    for service in range(1, len(first_arc)):
        first_arc[service] += first_arc[service - 1]
    for some in (rides, in_use):
        for place in range(len(some) - 1, -1, -1):
            first_arc[some[place]["service"]] -= 1
            arcs[first_arc[some[place]["service"]]] = some[place]


@kernel
def _drop_repeats(arcs: Arcs, first_arc: Ints, last_service: NDArray[np.int32]) -> None:
    """Keep only the first arc of each service that leaves a node."""
    kept = 0
    for service in range(len(first_arc) - 1):
        first, first_arc[service] = first_arc[service], kept
        for place in range(first, first_arc[service + 1]):
            if last_service[arcs[place]["tail"]] != service:
                last_service[arcs[place]["tail"]] = service
                arcs[kept] = arcs[place]
                kept += 1
    first_arc[-1] = kept
