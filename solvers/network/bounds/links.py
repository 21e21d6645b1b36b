"""The ways in which freight can move: each lane by truck, and by express where that is offered."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.model.problem import NetworkProblem
from solvers.network.model.truck_graph import allowed_trips, fastest_times, lane_columns


@dataclass(frozen=True, eq=False)
class Links:
    """A link is a lane with a mode. The truck links come first, and have the numbers of their lanes."""

    lane: Ints
    by_truck: Flags
    origin: Ints
    destination: Ints
    time: Ints
    rate: Floats
    """The cost for each unit of volume."""
    is_open: Flags
    """Whether anything may leave on `[link, interval - 1]`."""


def links_of(problem: NetworkProblem) -> Links:
    lanes = problem.lanes
    origin, destination, time = lane_columns(problem)
    express = [number for number, each in enumerate(lanes) if each.express_cost is not None]
    lane = np.array([*range(len(lanes)), *express], dtype=np.int64)
    always = np.ones((len(express), problem.intervals), dtype=bool)
    return Links(
        lane=lane,
        by_truck=np.arange(len(lane)) < len(lanes),
        origin=origin[lane],
        destination=destination[lane],
        time=np.array([*time, *(lanes[number].time("express") for number in express)], dtype=np.int64),
        rate=np.array(
            [*(each.unit_cost for each in lanes), *(lanes[n].express_cost for n in express)], float
        ),
        is_open=np.concatenate([allowed_trips(problem), always]),
    )


def shortest_chains(problem: NetworkProblem, links: Links, length: Floats, stopover: Floats) -> Floats:
    """The least length of a chain of links from each hub to each other.

    A chain passes only hubs that allow transfers, and each of them adds its `stopover`.
    """
    used = links.is_open.any(axis=1)
    stopovers = np.where([hub.transfers for hub in problem.hubs], stopover, np.inf)
    return fastest_times(
        len(problem.hubs), links.origin[used], links.destination[used], length[used], stopovers
    )
