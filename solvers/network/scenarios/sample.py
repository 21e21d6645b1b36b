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
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_volumes
from solvers.network.scenarios.recourse import LOAD_TOLERANCE, Loading, Recourse
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network, expand
from solvers.network.time_expanded.solution import Solution, to_plan


@dataclass(frozen=True, eq=False)
class Sample:
    """All scenarios share one time-expanded network, that of the mean volumes."""

    network: Network
    probability: Floats
    volumes: Floats
    """For `[scenario, shipment]`."""
    storage: Floats
    """For `[scenario, hub]`."""

    @staticmethod
    def of(problem: UncertainProblem, should_stop: Callable[[], bool] = never) -> "Sample":
        probability = np.array([scenario.probability for scenario in problem.scenarios])
        volumes = np.array([scenario.volumes for scenario in problem.scenarios], dtype=float)
        storage = [[hub.storage_capacity for hub in problem.base.hubs]] * len(probability)
        network = expand(with_volumes(problem.base, probability @ volumes), should_stop)
        return Sample(network, probability, volumes, np.array(storage, dtype=float))

    def __len__(self) -> int:
        return len(self.probability)

    @cached_property
    def sizes(self) -> Floats:
        """For `[scenario, shipment]`, in truckloads."""
        return self.volumes / self.network.problem.truckload

    @cached_property
    def room(self) -> Floats:
        """For `[scenario, store]`, in truckloads."""
        problem = self.network.problem
        return np.tile(self.storage, (1, problem.intervals)) / problem.truckload

    def making_room(self, loadings: Iterable[Loading]) -> "Sample":
        """The sample in which each hub of each scenario has what it lacks in these loadings."""
        problem = self.network.problem
        lacking = [each.overflow.reshape(problem.intervals, -1).max(axis=0) for each in loadings]
        roomier = replace(self, storage=self.storage + np.array(lacking) * problem.truckload)
        network = replace(self.network, problem=roomier.mean(), room=self.probability @ roomier.room)
        return replace(roomier, network=network)

    def scenario(self, number: int) -> NetworkProblem:
        return self._problem(self.volumes[number], self.storage[number])

    def mean(self) -> NetworkProblem:
        """No schedule costs less over the scenarios than the best one does here (Jensen's inequality)."""
        return self._problem(self.probability @ self.volumes, self.probability @ self.storage)

    def load(
        self, recourse: Recourse, trucks: Floats | Ints, number: int, should_stop: Callable[[], bool] = never
    ) -> Loading:
        sizes = np.where(self.sizes[number] > 0, self.sizes[number].clip(min=10 * LOAD_TOLERANCE), 0)
        return recourse.load(trucks, sizes, self.room[number], should_stop)

    def load_each(
        self, recourse: Recourse, trucks: Floats | Ints, should_stop: Callable[[], bool]
    ) -> Iterator[Loading]:
        """One scenario after another, until it is time to stop."""
        with suppress(NoPlanInTimeError):
            for number in range(len(self)):
                if should_stop():
                    return
                yield self.load(recourse, trucks, number, should_stop)

    def load_all(
        self, recourse: Recourse, trucks: Floats | Ints, should_stop: Callable[[], bool] = never
    ) -> list[Loading] | None:
        """None if it is stopped."""
        loadings = list(self.load_each(recourse, trucks, should_stop))
        return loadings if len(loadings) == len(self) else None

    def cost(self, trucks: Ints, loadings: Sequence[Loading]) -> float:
        """Expected; infinite if some scenario does not fit."""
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
        for lane, depart, count, _ in trips:
            trucks[graph.slot_at[lane, depart - 1]] = count
        return trucks

    def shares(self, loading: Loading) -> Floats:
        """For each of the loading's arcs, the share of its shipment."""
        network = self.network
        leaving = np.bincount(network.tail[loading.arcs], loading.truckloads, network.nodes)[network.source]
        shares: Floats = loading.truckloads / leaving[network.shipment[loading.arcs]].clip(
            min=SHARE_TOLERANCE
        )
        return shares

    def hedge(self, trucks: Ints, loadings: Sequence[Loading]) -> StochasticSolution:
        """Raises `BrokenPlanError` unless every scenario keeps every rule."""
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

    def _problem(self, volumes: Floats, storage: Floats) -> NetworkProblem:
        problem = with_volumes(self.network.problem, volumes)
        hubs = (
            hub._replace(storage_capacity=float(room))
            for hub, room in zip(problem.hubs, storage, strict=True)
        )
        return replace(problem, hubs=tuple(hubs))
