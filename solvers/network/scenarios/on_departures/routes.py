"""The routes that each shipment may take on one schedule, in any scenario."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.departure_search.plan.state import EXPRESS, Records, records
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import Flow, NetworkProblem, Trip
from solvers.network.model.truck_graph import fastest_times
from solvers.network.scenarios.on_departures.route_search import HUB, MOVE, Timetable, find_routes

_SLIVER = 1e-9
"""A smaller share of a shipment is rounding error."""


class Routes(NamedTuple):
    """The legs are sorted by route, and then by time, which counts from 0."""

    moves: Records
    shipment: Ints
    """The shipment of each route."""
    share: Floats
    """The share of its shipment that the schedule was planned to carry on each route."""
    route: Ints
    """The route of each leg. Freight that is where it belongs has a route with no legs."""
    move: Ints
    depart: Ints

    @property
    def by_truck(self) -> Flags:
        """Whether each leg goes by truck."""
        is_truck: Flags = self.moves.start != EXPRESS
        return is_truck[self.move]


def routes_on(
    problem: NetworkProblem, trips: Sequence[Trip], planned: Sequence[Flow], should_stop: Callable[[], bool]
) -> Routes:
    """The routes of the planned flows, and the cheapest others. Stopping raises `NoPlanInTimeError`."""
    timetable = _timetable(problem, trips)
    moves = timetable.moves
    numbers = move_numbers(moves)
    flows_of = defaultdict(list)
    for flow in planned:
        flows_of[flow.shipment].append(flow)

    def leg_of(flow: Flow) -> tuple[int, int]:
        start = problem.interval_of(flow.depart) - 1 if flow.mode == "truck" else EXPRESS
        return numbers[flow.lane, start], flow.depart - 1

    shipments, shares, legs = list[int](), list[float](), [np.zeros((0, 3), dtype=np.int64)]
    for number, each in enumerate(problem.shipments):
        if should_stop():
            raise NoPlanInTimeError
        for share, flows in _itineraries(problem, number, flows_of[number]):
            legs.append(np.array([(len(shares), *leg_of(flow)) for flow in flows], np.int64).reshape(-1, 3))
            shares.append(share)
        if each.origin == each.destination:
            shares.append(0.0)
        else:
            found = find_routes(timetable, each.origin, each.destination, each.release - 1, each.due - 1)
            legs.append(found + np.array([len(shares), 0, 0]))
            shares += [0.0] * (found[:, 0].max(initial=-1) + 1)
        shipments += [number] * (len(shares) - len(shipments))
    table = np.concatenate(legs)
    route, move, depart = table[np.lexsort((table[:, 2], table[:, 0]))].T
    return Routes(
        moves.view(np.recarray), np.array(shipments, np.int64), np.array(shares), route, move, depart
    )


def move_numbers(moves: Records) -> dict[tuple[int, int], int]:
    """The number of each move, by its lane and its start."""
    keys = zip(moves["lane"].tolist(), moves["start"].tolist(), strict=True)
    return {key: number for number, key in enumerate(keys)}


def _itineraries(
    problem: NetworkProblem, number: int, flows: Sequence[Flow]
) -> Iterator[tuple[float, list[Flow]]]:
    """Take the flows of a shipment apart into itineraries, each with its share. Freight leaves at once."""
    shipment, left = (
        problem.shipments[number],
        dict.fromkeys(sorted(flows, key=lambda flow: flow.depart), 0.0),
    )
    for flow in flows:
        left[flow] += flow.volume
    sliver, found = _SLIVER * max(left.values(), default=0.0), []
    while True:
        hub, ready, itinerary = shipment.origin, shipment.release, []
        for flow, volume in left.items():
            lane = problem.lanes[flow.lane]
            if volume > sliver and lane.origin == hub and flow.depart >= ready:
                hub, ready = lane.destination, flow.depart + lane.time(flow.mode)
                ready += 0 if hub == shipment.destination else problem.hubs[hub].transfer_time
                itinerary.append(flow)
        if not itinerary or hub != shipment.destination:
            break
        volume = min(left[flow] for flow in itinerary)
        for flow in itinerary:
            left[flow] -= volume
        found.append((volume, itinerary))
    in_all = math.fsum(volume for volume, _ in found)
    return ((volume / in_all, itinerary) for volume, itinerary in found)


def _timetable(problem: NetworkProblem, trips: Sequence[Trip]) -> Timetable:
    """The fields get their exact types, since any other would have the kernel compiled again."""
    moves, given = _moves(problem, trips), problem.hubs
    hubs = records(len(given), HUB)
    leaving = np.bincount(moves.origin, minlength=len(given))
    hubs.end_move = leaving.cumsum()
    hubs.first_move = hubs.end_move - leaving
    for name in ("transfer_time", "transfers", "holding_cost", "handling_cost"):
        hubs[name] = [getattr(hub, name) for hub in given]

    def least(on_move: Floats, at_hub: Floats) -> Floats:
        stopovers = np.where(hubs.transfers, at_hub, np.inf)
        chains = fastest_times(len(hubs), moves.origin, moves.destination, on_move.astype(float), stopovers)
        return np.ascontiguousarray(chains, dtype=float)

    return Timetable(
        hubs.view(HUB, np.ndarray),
        moves.view(MOVE, np.ndarray),
        least(moves.time, hubs.transfer_time),
        least(moves.rate, hubs.handling_cost),
        int(problem.intervals),
        bool(problem.early_delivery),
        problem.prices_waiting,
        problem.limits_storage,
    )


def _moves(problem: NetworkProblem, trips: Sequence[Trip]) -> Records:
    starts = sorted({(trip.lane, trip.depart - 1) for trip in trips})
    starts += [
        (number, EXPRESS) for number, lane in enumerate(problem.lanes) if lane.express_cost is not None
    ]
    starts.sort(key=lambda start: problem.lanes[start[0]].origin)
    lanes = [(problem.lanes[number], start == EXPRESS) for number, start in starts]
    moves = records(len(starts), MOVE)
    moves.lane, moves.start = [number for number, _ in starts], [start for _, start in starts]
    moves.origin = [lane.origin for lane, _ in lanes]
    moves.destination = [lane.destination for lane, _ in lanes]
    moves.time = [lane.time("express" if is_express else "truck") for lane, is_express in lanes]
    moves.rate = [lane.express_cost if is_express else lane.unit_cost for lane, is_express in lanes]
    return moves
