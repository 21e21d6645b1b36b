"""Scenarios in the form that the methods work on, and how their loadings become plans."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import never
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import NetworkProblem, Plan, Trip
from solvers.network.scenarios.expanded.recourse import LOAD_TOLERANCE, Loading, Recourse
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_volumes
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network, expand
from solvers.network.time_expanded.overflow import with_overflow
from solvers.network.time_expanded.solution import Solution, to_plan


@dataclass(frozen=True, eq=False)
class Sample:
    """All scenarios share one time-expanded network, that of the mean volumes."""

    network: Network
    """If some scenario must overflow, its last store is the one that `with_overflow` adds."""
    probability: Floats
    volumes: Floats
    """The volume of `[scenario, shipment]`."""
    overflow: Floats
    """For each scenario, the truckloads that it may store beyond the limits, over all hubs and intervals."""

    @staticmethod
    def of(problem: UncertainProblem, should_stop: Callable[[], bool] = never) -> "Sample":
        probability = np.array([scenario.probability for scenario in problem.scenarios])
        volumes = np.array([scenario.volumes for scenario in problem.scenarios], dtype=float)
        network = expand(with_volumes(problem.base, probability @ volumes), should_stop)
        return Sample(network, probability, volumes, np.zeros(len(probability)))

    def __len__(self) -> int:
        return len(self.probability)

    @cached_property
    def sizes(self) -> Floats:
        """The truckloads of `[scenario, shipment]`."""
        return self.volumes / self.network.problem.truckload

    @cached_property
    def room(self) -> Floats:
        """The truckloads that `[scenario, store]` may hold."""
        room = np.tile(self.network.room, (len(self), 1))
        if self.overflow.any():
            room[:, -1] = self.overflow
        return room

    def copies_within(self, arcs: int, most: int) -> int:
        """How many scenarios, up to `most`, can each have a copy of the network within so many arcs."""
        return max(1, min(len(self), most, arcs // max(self.network.arcs, 1)))

    def allowing(self, overflow: Floats) -> "Sample":
        """The sample in which each scenario may overflow by this much, wherever it likes."""
        if not overflow.any():
            return self
        network = with_overflow(self.network, float(self.probability @ overflow))
        return replace(self, network=network, overflow=overflow)

    def network_of(self, number: int) -> Network:
        """The network of one scenario alone."""
        network = expand(with_volumes(self.network.problem, self.volumes[number]))
        return with_overflow(network, self.overflow[number]) if self.overflow[number] else network

    def scenario(self, number: int) -> NetworkProblem:
        """A problem whose rules every plan of this scenario keeps, wherever it overflows."""
        return self._problem(self.volumes[number], self.overflow[number])

    def mean(self) -> NetworkProblem:
        """No schedule costs less over the scenarios than the best one does here (Jensen's inequality)."""
        return self._problem(self.probability @ self.volumes, float(self.probability @ self.overflow))

    def load(
        self, recourse: Recourse, trucks: Floats | Ints, number: int, should_stop: Callable[[], bool] = never
    ) -> Loading:
        sizes = np.where(self.sizes[number] > 0, self.sizes[number].clip(min=10 * LOAD_TOLERANCE), 0)
        return recourse.load(trucks, sizes, self.room[number], should_stop)

    def load_each(
        self, recourse: Recourse, trucks: Floats | Ints, should_stop: Callable[[], bool]
    ) -> Iterator[Loading]:
        """Load one scenario after another, until it is time to stop."""
        with suppress(NoPlanInTimeError):
            for number in range(len(self)):
                if should_stop():
                    return
                yield self.load(recourse, trucks, number, should_stop)

    def load_all(
        self, recourse: Recourse, trucks: Floats | Ints, should_stop: Callable[[], bool] = never
    ) -> list[Loading] | None:
        """The loadings of all scenarios, or None if it is stopped."""
        loadings = list(self.load_each(recourse, trucks, should_stop))
        return loadings if len(loadings) == len(self) else None

    def cost(self, trucks: Ints, loadings: Sequence[Loading]) -> float:
        """The expected cost, which is infinite if some scenario does not fit."""
        if any(each.penalty for each in loadings):
            return np.inf
        return float(self.network.trucks.cost @ trucks + self.probability @ [each.cost for each in loadings])

    def loads(self, loading: Loading) -> Floats:
        """The truckloads on each slot."""
        network = self.network
        slot = network.slot[loading.arcs]
        return np.bincount(slot + 1, loading.truckloads, network.trucks.slots + 1)[1:].astype(float)

    def on_slots(self, trips: Iterable[Trip]) -> Floats:
        graph = self.network.trucks
        trucks = np.zeros(graph.slots)
        for trip in trips:
            trucks[graph.slot_at[trip.lane, trip.depart - 1]] = trip.trucks
        return trucks

    def shares(self, loading: Loading) -> Floats:
        """For each of the loading's arcs, the share of its shipment."""
        network = self.network
        leaving = np.bincount(network.tail[loading.arcs], loading.truckloads, network.nodes)[network.source]
        shares: Floats = loading.truckloads / leaving[network.shipment[loading.arcs]].clip(
            min=SHARE_TOLERANCE
        )
        return shares

    def solution(self, trucks: Ints, loadings: Sequence[Loading]) -> StochasticSolution:
        """The plans on this schedule. Raises `BrokenPlanError` unless every scenario keeps every rule."""
        flow = np.zeros(self.network.arcs)
        for probability, each in zip(self.probability, loadings, strict=True):
            flow[each.arcs] += probability * each.truckloads
        arcs = np.flatnonzero(flow)
        average = self._plan(self.mean(), trucks, loadings[0]._replace(arcs=arcs, truckloads=flow[arcs]))
        return StochasticSolution(
            average, tuple(self._plan(self.scenario(n), trucks, each) for n, each in enumerate(loadings))
        )

    def _plan(self, problem: NetworkProblem, trucks: Ints, loading: Loading) -> Plan:
        shares = self.shares(loading)
        volume = np.array([each.volume for each in problem.shipments])[self.network.shipment[loading.arcs]]
        real = (shares > SHARE_TOLERANCE) & (volume > 0)
        return to_plan(
            replace(self.network, problem=problem), Solution(trucks, loading.arcs[real], shares[real], 0)
        )

    def _problem(self, volumes: Floats, overflow: float) -> NetworkProblem:
        """The problem with these volumes, in which any one hub has room for all the overflow."""
        problem = with_volumes(self.network.problem, volumes)
        extra = float(overflow * problem.truckload)
        hubs = (hub._replace(storage_capacity=hub.storage_capacity + extra) for hub in problem.hubs)
        return replace(problem, hubs=tuple(hubs))
