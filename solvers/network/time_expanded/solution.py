"""Solutions as the methods hold and exchange them, and how one becomes a plan."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Flow, Plan, Trip
from solvers.network.time_expanded.links import TRUCK
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network


class Solution(NamedTuple):
    trucks: Ints
    """The trucks on each move of the truck graph, for one truck type after another."""
    arcs: Ints
    """The arcs that carry freight, in rising order."""
    shares: Floats
    cost: float

    def flow(self, network: Network) -> Floats:
        """The share on every arc."""
        return np.bincount(self.arcs, self.shares, network.arcs).astype(float)


class Guide(NamedTuple):
    """A solution of the relaxation, to steer the search by."""

    trucks: Floats
    flow: Floats
    truck_values: Floats
    """What one more truck would be worth at each node of the truck graph."""
    arc_prices: Floats


class ArcTask(NamedTuple):
    """What a worker in a child process is given."""

    network: Network
    start: Solution
    ends_at: float
    """When the worker will be ended, on the clock of `time.time`, which processes share."""
    seed: int

    def remaining(self) -> float:
        return self.ends_at - time.time()


def make_solution(network: Network, trucks: Ints, flow: Floats) -> Solution:
    """The solution with these trucks on every move and this share on every arc."""
    by_type = trucks.reshape(len(network.fleets), network.trucks.moves)
    arcs = np.flatnonzero(flow > SHARE_TOLERANCE)
    has_truck = np.append(by_type.any(axis=0), True)
    arcs = arcs[has_truck[network.slot[arcs]]]  # The rest is a solver's slack.
    cost = np.concatenate([graph.cost for graph in network.fleets]) @ trucks + network.cost[arcs] @ flow[arcs]
    return Solution(trucks, arcs, flow[arcs], float(cost))


def to_plan(network: Network, solution: Solution) -> Plan:
    """Raises `BrokenPlanError` unless the solution keeps every rule."""
    graph = network.trucks
    by_type = solution.trucks.reshape(len(network.fleets), graph.moves)
    trips = [
        Trip(int(graph.lane[slot]), int(graph.depart[slot]), int(by_type[kind, slot]), kind)
        for kind, slot in np.argwhere(by_type[:, : graph.slots]).tolist()
    ]
    return evaluate(network.problem, trips, _flows(network, solution))


def _flows(network: Network, solution: Solution) -> Iterator[Flow]:
    moving = network.links.lane[network.link[solution.arcs]] >= 0
    for arc, share in zip(solution.arcs[moving].tolist(), solution.shares[moving].tolist(), strict=True):
        shipment, link = int(network.shipment[arc]), network.link[arc]
        yield Flow(
            shipment,
            int(network.links.lane[link]),
            int(network.depart[arc]),
            "truck" if network.links.kind[link] == TRUCK else "express",
            part_of(network.problem.shipments[shipment].volume, share),
        )


def part_of(volume: float, share: float) -> float:
    """A share of a volume, without the last digits in which 30 would read 29.999999999998."""
    if share >= 1 - SHARE_TOLERANCE:
        return volume
    return round(volume * share, 9 - math.floor(math.log10(volume)))
