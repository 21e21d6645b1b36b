"""Turn a schedule and its routes into the records on which scenarios are loaded."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.bounds.windows import ranges
from solvers.network.departure_search.plan.state import Records, records
from solvers.network.model.problem import NetworkProblem, Trip
from solvers.network.scenarios.on_departures import stowage as record
from solvers.network.scenarios.on_departures.annealing import LONGEST_CHAIN
from solvers.network.scenarios.on_departures.routes import Routes, move_numbers
from solvers.network.scenarios.on_departures.stowage import Stowage


class _Stays(NamedTuple):
    """In each, the freight of a route waits at a hub."""

    route: Ints
    hub: Ints
    start: Ints
    intervals: Ints


def empty_stowage(problem: NetworkProblem, trips: Sequence[Trip], routes: Routes) -> tuple[Stowage, Ints]:
    """The records, and which route each of theirs is. The spaces are the moves, and then the stores."""
    stays = _stays(problem, routes)
    rates = _rates(problem, routes, stays)
    order = np.lexsort((-routes.share, rates.round(9), routes.shipment))
    limited = np.flatnonzero([hub.storage_capacity < math.inf for hub in problem.hubs])
    spaces = _spaces(problem, trips, routes, limited)
    held = np.where(np.isin(stays.hub, limited), stays.intervals, 0)
    first_store = len(routes.moves) + np.searchsorted(limited, stays.hub) * problem.intervals
    stores = np.repeat(first_store, held) + ranges(stays.start, held) % problem.intervals
    space = np.append(routes.move[routes.by_truck], stores)
    route = np.argsort(order)[np.append(routes.route[routes.by_truck], np.repeat(stays.route, held))]

    ranked, shipments = records(len(order), record.ROUTE), records(len(problem.shipments), record.SHIPMENT)
    ranked.shipment, ranked.share, ranked.rate = routes.shipment[order], routes.share[order], rates[order]
    ranked.first_space, ranked.end_space = _spans(route, len(ranked))
    spaces.first_route, spaces.end_route = _spans(space, len(spaces))
    shipments.first_route, shipments.end_route = _spans(routes.shipment, len(shipments))
    shipments.split = [each.split for each in problem.shipments]
    shipments.density = [each.weight / each.volume if each.volume else 0.0 for each in problem.shipments]
    most_routes = (shipments.end_route - shipments.first_route).max(initial=0)
    stowage = Stowage(
        *(shipments, ranked, spaces),
        spaces_on_route=space[np.argsort(route, kind="stable")],
        routes_in_space=route[np.argsort(space, kind="stable")],
        changes=records(3 * LONGEST_CHAIN * (most_routes + 1), record.CHANGE),
        taken_off=np.zeros(LONGEST_CHAIN, dtype=np.int64),
        tally=records(1, record.TALLY),
    )
    return stowage, order


def _stays(problem: NetworkProblem, routes: Routes) -> _Stays:
    """Freight waits before each leg, and without early delivery also after the last."""
    moves = routes.moves[routes.move]
    table = np.array([(each.destination, each.release - 1, each.due - 1) for each in problem.shipments])
    destination, release, due = table.reshape(-1, 3).astype(np.int64)[routes.shipment].T
    arrive = routes.depart + moves.time
    since = np.where(np.diff(routes.route, prepend=-1) > 0, release[routes.route], np.roll(arrive, 1))
    delivered = release.copy()
    np.maximum.at(delivered, routes.route, arrive)
    return _Stays(
        np.append(routes.route, np.arange(len(due))),
        np.append(moves.origin, destination),
        np.append(since, delivered),
        np.append(routes.depart - since, (due - delivered) * (not problem.early_delivery)),
    )


def _rates(problem: NetworkProblem, routes: Routes, stays: _Stays) -> Floats:
    """What a unit of volume pays on each route."""
    moves, count = routes.moves[routes.move], len(routes.shipment)
    holding, handling = np.array([(hub.holding_cost, hub.handling_cost) for hub in problem.hubs], float).T
    destination = np.array([each.destination for each in problem.shipments], dtype=np.int64)
    is_passing = moves.destination != destination[routes.shipment[routes.route]]
    moving = np.bincount(routes.route, moves.rate + is_passing * handling[moves.destination], count)
    waiting = np.bincount(stays.route, holding[stays.hub] * stays.intervals, count)
    return np.asarray(moving + waiting, dtype=float)


def _spaces(problem: NetworkProblem, trips: Sequence[Trip], routes: Routes, limited: Ints) -> Records:
    moves = routes.moves
    spaces = records(len(moves) + len(limited) * problem.intervals, record.SPACE)
    numbers = move_numbers(moves)
    room, payload = spaces.room, spaces.payload
    for trip in trips:
        kind, number = problem.truck_types[trip.truck_type], numbers[trip.lane, trip.depart - 1]
        room[number] += trip.trucks * kind.capacity_on(problem.lanes[trip.lane])
        payload[number] += trip.trucks * kind.max_weight
    stores = spaces[len(moves) :]
    stores.is_store, stores.payload = True, math.inf
    stores.room = np.repeat([problem.hubs[hub].storage_capacity for hub in limited], problem.intervals)
    return spaces


def _spans(owner: Ints, owners: int) -> tuple[Ints, Ints]:
    """Where the entries of each owner start and end, once they are sorted by owner."""
    counts = np.bincount(owner, minlength=owners)
    return counts.cumsum() - counts, counts.cumsum()
