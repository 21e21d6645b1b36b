"""The ways in which freight can pass time. All rules for freight at hubs are stated here."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.model.problem import Hub, NetworkProblem
from solvers.network.model.truck_graph import fastest_times

TRUCK, EXPRESS, WAIT, DELIVERED = range(4)
"""The kinds of link. Freight that is delivered early passes the rest of its time without cost or storage."""

_ALL, _FINAL, _PASSING = range(3)
"""Whom a link serves: any shipment, those that end at the hub to which it leads, or the others."""


class Links(NamedTuple):
    """Each lane by truck and by express, and waiting at each hub.

    A link leads from one *position* to another. The first positions are the hubs, where freight is ready
    to leave. A hub with a transfer time has a further one for each interval that is still to be waited.
    """

    kind: Ints
    lane: Ints
    """The lane, or -1 for a link that stays at its hub."""
    origin: Ints
    destination: Ints
    """The origin and the destination are hubs."""
    start: Ints
    end: Ints
    """The start and the end are positions."""
    time: Ints
    serves: Ints
    rate: Floats
    """The cost of a unit of volume, with its handling on arrival."""

    @property
    def positions(self) -> int:
        return int(self.start.max(initial=-1)) + 1


class _Arrival(NamedTuple):
    serves: int
    position: int
    handling_cost: float


def freight_links(problem: NetworkProblem) -> Links:
    stays: list[tuple[float, ...]] = []
    arrivals, positions = [], len(problem.hubs)
    for number, hub in enumerate(problem.hubs):
        stays.append((WAIT, -1, number, number, number, number, 1, _ALL, hub.holding_cost))
        if problem.early_delivery:
            stays.append((DELIVERED, -1, number, number, number, number, 1, _FINAL, 0.0))
        entry = number
        for position in range(positions, positions + hub.transfer_time):
            stays.append((WAIT, -1, number, number, position, entry, 1, _PASSING, hub.holding_cost))
            entry = position
        positions += hub.transfer_time
        arrivals.append(_arrivals(number, hub, entry))
    table = np.array([*_rides(problem, arrivals), *stays], dtype=float).reshape(-1, len(Links._fields))
    kind, lane, origin, destination, start, end, time, serves = table[:, :-1].T.astype(np.int64, order="C")
    return Links(kind, lane, origin, destination, start, end, time, serves, table[:, -1].copy())


def _arrivals(number: int, hub: Hub, entry: int) -> list[_Arrival]:
    """The ways to arrive at a hub. Freight on its way elsewhere comes to the position `entry`."""
    if not hub.transfers:
        return [_Arrival(_FINAL, number, 0.0)]
    if hub.handling_cost or hub.transfer_time:
        return [_Arrival(_FINAL, number, 0.0), _Arrival(_PASSING, entry, hub.handling_cost)]
    return [_Arrival(_ALL, number, 0.0)]


def _rides(problem: NetworkProblem, arrivals: list[list[_Arrival]]) -> Iterator[tuple[float, ...]]:
    """The links on lanes, as rows: first all by truck, then all by express."""
    lanes = list(enumerate(problem.lanes))
    rides = [(TRUCK, number, lane.truck_time, lane.unit_cost) for number, lane in lanes]
    for number, lane in lanes:
        if lane.express_cost is not None:
            rides.append((EXPRESS, number, lane.time("express"), lane.express_cost))
    for kind, number, time, rate in rides:
        origin, destination = problem.lanes[number].origin, problem.lanes[number].destination
        for serves, position, handling_cost in arrivals[destination]:
            yield kind, number, origin, destination, origin, position, time, serves, rate + handling_cost


def open_links(problem: NetworkProblem, links: Links, origin: Ints, destination: Ints) -> Flags:
    """For `[shipment, link]`, whether the rules let a shipment between these hubs take the link."""
    is_final = links.destination == destination[:, None]
    is_open: Flags = np.where(is_final, links.serves != _PASSING, links.serves != _FINAL)
    if problem.early_delivery:
        is_open &= (links.origin != destination[:, None]) | (links.kind == DELIVERED)
        is_open &= (links.destination != origin[:, None]) | (links.lane < 0)
    return is_open


def stopovers(problem: NetworkProblem) -> Floats:
    """For each hub, the least time that freight takes to pass through it; infinite if it may not."""
    return np.array([hub.transfer_time if hub.transfers else np.inf for hub in problem.hubs], dtype=float)


def delivery_times(problem: NetworkProblem, links: Links) -> Floats:
    """The least time in which freight gets from each hub to each other, if trucks run on every lane."""
    return fastest_times(len(problem.hubs), links.origin, links.destination, links.time, stopovers(problem))
