"""The search half of `auto`: change the trucks a cycle at a time, and let the scenarios judge.

Once the trucks are fixed, each scenario is a small linear programme of its own, kept warm here. A change
is tried on one scenario after another, and dropped as soon as it is unlikely to pay.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.network.scenarios.expanded.cycles import CycleFinder, cycles
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.workers import Candidate, ScenarioTask
from solvers.network.time_expanded.links import EXPRESS
from solvers.network.time_expanded.network import Network

_MOST_PROGRAMMES, _MOST_ARCS = 100, 5_000_000
"""Beyond so many programmes, or so many arcs in all of them, scenarios share one to bound the memory."""
_SOUNDINGS = 3
"""This many scenarios show how the freight answers a first change."""
_FEWEST_JUDGES = 4
_CHANCE_OF_ADDING = 0.35
_RESTLESS_SHARE = 0.1
"""The share of a shipment that might change its route although it does not go by express."""


class Readings(NamedTuple):
    """How some scenarios fare on a schedule; a row for each."""

    cost: Floats
    """The cost of the freight, with penalties."""
    last_load: Floats
    """For each slot, how full its last truck is."""
    gain: Floats
    """For each slot, an estimate of what one more truck would save."""


class TruckCycleSearch:
    def __init__(self, task: ScenarioTask) -> None:
        self._sample, self._network = task.sample, task.sample.network
        self._random = np.random.default_rng(task.seed % 2**64)
        self._finder = CycleFinder(self._network.trucks)
        programmes = task.sample.copies_within(_MOST_ARCS, _MOST_PROGRAMMES)
        self._recourses = [Recourse(self._network) for _ in range(programmes)]
        self._rides = np.flatnonzero(self._network.slot >= 0)
        self._express_price = _express_prices(self._network)
        self.adopt(task.start.trucks)

    @property
    def cost(self) -> float:
        return float(self._network.trucks.cost @ self.trucks + self._sample.probability @ self._now.cost)

    def adopt(self, trucks: Ints) -> None:
        self.trucks, self._now = trucks, self._read(trucks, range(len(self._sample)))
        self._tried: set[tuple[bytes, bytes]] = set()

    def step(self) -> bool:
        """Add or drop a truck somewhere, and close the cycle to suit. Returns whether that paid."""
        graph, chance = self._network.trucks, self._sample.probability
        if self._random.random() < _CHANCE_OF_ADDING:
            step, appeal = 1, (chance @ self._now.gain) ** 2 * (self.trucks < graph.at_most)[: graph.slots]
        else:
            may_go = (self.trucks > graph.at_least)[: graph.slots]
            step, appeal = -1, (1.1 - chance @ self._now.last_load) * may_go
        if not appeal.any():
            return False
        slot = int(self._random.choice(graph.slots, p=appeal / appeal.sum()))
        change = self._finder.cheapest(self.trucks, *self._estimates(slot, step), slot, step)
        if change is None:
            return False
        return self.attempt(next(cycle for cycle in cycles(graph, change, self._random) if cycle[slot]))

    def attempt(self, change: Ints) -> bool:
        """Make the change if it pays."""
        key = np.flatnonzero(change > 0).tobytes(), np.flatnonzero(change < 0).tobytes()
        if key in self._tried:
            return False
        self._tried.add(key)
        trucks, chance = self.trucks + change, self._sample.probability
        price, rises = self._network.trucks.cost @ change + 1e-9 * self.cost, []
        for count, number in enumerate(self._random.permutation(len(chance)).tolist(), 1):
            loading = self._sample.load(self._recourse(number), trucks, number)
            rises.append(
                len(chance) * chance[number] * (loading.cost + loading.penalty - self._now.cost[number])
            )
            doubt = np.std(rises) * np.sqrt((1 - count / len(chance)) / max(count - 1, 1))
            if count >= min(_FEWEST_JUDGES, len(chance)) and price + np.mean(rises) - doubt >= 0:
                return False
        self.adopt(trucks)
        return True

    def _estimates(self, slot: int, step: int) -> tuple[Floats, Floats]:
        """Guess, with some blur, what a truck more would save on each slot and one fewer would cost."""
        chance, now, random = self._sample.probability, self._now, self._random
        trucks = self.trucks.copy()
        trucks[slot] += step
        few = random.choice(len(chance), min(_SOUNDINGS, len(chance)), replace=False)
        then = self._read(trucks, few.tolist())
        gain = (chance @ now.gain + (then.gain - now.gain[few]).mean(axis=0)).clip(min=0)
        last_load = (chance @ now.last_load + (then.last_load - now.last_load[few]).mean(axis=0)).clip(0, 1)
        gain *= random.uniform(0.5, 1, len(gain))
        loss = last_load * self._express_price * random.uniform(0.4, 1, len(gain))
        return gain, np.maximum(loss, gain + 1e-3)

    def _recourse(self, number: int) -> Recourse:
        return self._recourses[number % len(self._recourses)]

    def _read(self, trucks: Ints, numbers: Iterable[int]) -> Readings:
        return Readings(*map(np.array, zip(*(self._read_one(trucks, n) for n in numbers), strict=True)))

    def _read_one(self, trucks: Ints, number: int) -> tuple[float, Floats, Floats]:
        network, recourse, slots = self._network, self._recourse(number), self._network.trucks.slots
        loading = self._sample.load(recourse, trucks, number)
        by_express = loading.truckloads * (network.links.kind[network.link[loading.arcs]] == EXPRESS)
        restless = np.bincount(network.shipment[loading.arcs], by_express, len(network.size))
        restless = (restless + loading.shortage + _RESTLESS_SHARE * network.size).clip(max=1)
        savings, slot = recourse.savings(self._rides), network.slot[self._rides]
        for_all = np.bincount(slot, savings * restless[network.shipment[self._rides]], slots)
        for_one_truck = np.zeros(slots)
        np.maximum.at(for_one_truck, slot, savings)
        last_load = (self._sample.loads(loading) - trucks[:slots] + 1).clip(0, 1)
        return loading.cost + loading.penalty, last_load, np.minimum(for_all, for_one_truck)


def _express_prices(network: Network) -> Floats:
    """For each slot, the price of a truckload by express; dearer than any where the lane has no express."""
    links, graph, capacity = network.links, network.trucks, network.problem.truckload
    express = links.kind == EXPRESS
    prices = np.full(len(network.problem.lanes), 2 * (capacity * links.rate.max() + graph.cost.max()))
    prices[links.lane[express]] = capacity * links.rate[express]
    return prices[graph.lane]


def work(parent: Parent, task: ScenarioTask) -> None:
    """As a worker, send ever cheaper schedules."""
    search = TruckCycleSearch(task)
    while task.remaining() > 0:
        if search.step():
            parent.send(Candidate(search.trucks, search.cost))
        for candidate in parent.receive():
            if candidate.cost < search.cost * (1 - 1e-6):
                search.adopt(candidate.trucks)
