"""The shipments as the relaxation sees them: each with a node for every hub in every block of its window."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.links import Links
from solvers.network.bounds.windows import Windows, windows_of
from solvers.network.model.problem import NetworkProblem, TruckType

Singles = NDArray[np.float32]
Arcs = NDArray[Any]

ARC = np.dtype(
    [
        ("service", np.int32),
        ("shipment", np.int32),
        ("tail", np.int32),
        ("head", np.int32),
        ("cost", np.float32),
        ("share", np.float32),
    ]
)
"""A shipment's ride on a service: the nodes that it joins, its cost, and the share that now takes it."""


class Freight(NamedTuple):
    """The blocks of a window are its stages. A node is `first_node[shipment] + stage * hubs + hub`."""

    hubs: int
    origin: Ints
    destination: Ints
    volume: Floats
    size: Floats
    """Sizes are in truckloads, by the `Measure`."""
    first_block: Ints
    first_node: Ints
    """The last entry is the number of nodes."""
    earliest_departure: Floats
    latest_departure: Floats
    latest_arrival: Floats
    stopover_cost: Floats
    """For each hub, what a unit of volume pays for passing through."""
    holding_cost: Floats
    """For each hub, what a unit of volume pays from one stage to the next."""
    may_roam: bool
    """Whether freight waits at its destination like anywhere else. If not, it is delivered on arrival."""

    @property
    def sources(self) -> Ints:
        return self.first_node[:-1] + self.origin

    @property
    def sinks(self) -> Ints:
        return self.first_node[1:] - self.hubs + self.destination


class Measure(NamedTuple):
    """The relaxation fills trucks either by volume or by weight, and ignores the other."""

    by_weight: bool
    truckload: float

    def room(self, problem: NetworkProblem, kind: TruckType) -> Floats:
        """For each lane, the truckloads that one such truck carries."""
        if self.by_weight:
            return np.full(len(problem.lanes), kind.max_weight / self.truckload)
        return np.array([kind.capacity_on(lane) / self.truckload for lane in problem.lanes], dtype=float)


def measure_of(problem: NetworkProblem) -> Measure:
    """The measure by which the freight fills more trucks."""
    payload = max(kind.max_weight for kind in problem.truck_types)
    weight = sum(each.weight for each in problem.shipments)
    volume = sum(each.volume for each in problem.shipments)
    if weight / payload > volume / problem.truckload:
        return Measure(True, payload)
    return Measure(False, problem.truckload)


def travellers(problem: NetworkProblem, links: Links, may_roam: bool = False) -> Windows:
    """The windows of the shipments that the relaxation charges: those that have somewhere to go."""
    staying = {number for number, each in enumerate(problem.shipments) if each.origin == each.destination}
    return windows_of(problem.leaving_out(staying), links, may_roam)


def freight_of(problem: NetworkProblem, links: Links, blocks: Blocks, measure: Measure) -> Freight:
    """Waiting is free unless each block is one interval, since freight may be on the road for most of one."""
    hubs = problem.hubs
    holding = np.array([hub.holding_cost for hub in hubs], dtype=float) * (blocks.count == blocks.period)
    windows = travellers(problem, links, may_roam=bool(holding.any()) and not problem.early_delivery)
    first_block = blocks.of(windows.release)
    stages = np.maximum(blocks.of(windows.due) - first_block, 0) + 1
    return Freight(
        hubs=len(hubs),
        origin=windows.origin,
        destination=windows.destination,
        volume=windows.volume,
        size=(windows.weight if measure.by_weight else windows.volume) / measure.truckload,
        first_block=first_block,
        first_node=np.concatenate([[0], np.cumsum(stages)]) * len(hubs),
        earliest_departure=windows.earliest_departure,
        latest_departure=windows.latest_departure,
        latest_arrival=windows.latest_arrival,
        stopover_cost=np.array([h.handling_cost + h.holding_cost * h.transfer_time for h in hubs], float),
        holding_cost=holding,
        may_roam=windows.may_roam,
    )
