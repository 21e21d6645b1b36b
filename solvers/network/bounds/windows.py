"""When each shipment can be at each hub, and still arrive in time."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.bounds.links import Links, shortest_chains
from solvers.network.model.problem import NetworkProblem


@dataclass(frozen=True, eq=False)
class Windows:
    """The shipments that have any volume. Times count from 0, so they are intervals less one."""

    shipment: Ints
    """The number of each in the problem."""
    origin: Ints
    destination: Ints
    volume: Floats
    weight: Floats
    release: Ints
    due: Ints
    earliest_departure: Floats
    """This time, for `[shipment, hub]`, is infinite at a hub that the shipment never leaves."""
    latest_departure: Floats
    """This time, for `[shipment, hub]`, is minus infinity at a hub where the shipment cannot be in time."""
    latest_arrival: Floats
    """This time, for `[shipment, hub]`, is minus infinity at a hub that the shipment never enters."""
    may_roam: bool
    """Whether freight may leave its destination or return to its origin."""


def windows_of(problem: NetworkProblem, links: Links, may_roam: bool) -> Windows:
    numbers = [number for number, each in enumerate(problem.shipments) if each.volume > 0]
    table = np.array([problem.shipments[number][:6] for number in numbers], dtype=float).reshape(-1, 6)
    origin, destination, _, release, due, _ = np.ascontiguousarray(table.T, dtype=np.int64)
    release, due, rows = release - 1, due - 1, np.arange(len(numbers))

    delay = np.array([hub.transfer_time if hub.transfers else math.inf for hub in problem.hubs], dtype=float)
    fastest = shortest_chains(problem, links, links.time.astype(float), delay)
    until_ready = fastest + delay
    np.fill_diagonal(until_ready, 0)
    earliest = release[:, None] + until_ready[origin]
    latest = due[:, None] - (fastest.T + delay)[destination]
    latest[rows, destination] = due
    if may_roam:
        delivered = release + fastest[origin, destination]
        np.minimum(earliest, delivered[:, None] + until_ready[destination], out=earliest)
    else:
        earliest[rows, destination] = math.inf
        latest[rows, origin] = -math.inf
    last_chance = due[:, None] - fastest.T[destination]
    last_chance[last_chance < earliest] = -math.inf
    return Windows(
        shipment=np.array(numbers, dtype=np.int64),
        origin=origin,
        destination=destination,
        volume=table[:, 2].copy(),
        weight=table[:, 5].copy(),
        release=release,
        due=due,
        earliest_departure=earliest,
        latest_departure=last_chance,
        latest_arrival=latest,
        may_roam=may_roam,
    )


def ranges(starts: Ints, counts: Ints) -> Ints:
    """The whole numbers from each start on, as many as its count, one run after the other."""
    return np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
