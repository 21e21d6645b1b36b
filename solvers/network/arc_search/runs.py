"""The search half of `auto`: annealing runs of growing length, steered by the other half's relaxation."""

import itertools
import time
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.network.arc_search.annealer import Annealer
from solvers.network.arc_search.recombination import recombine
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.master import Master
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.solution import ArcTask, Guide, Solution

_FIRST_RUN_SECONDS, _GROWTH = 0.25, 2.5
_STEPS_PER_PAIR = 100
"""A run takes at most so many steps for each pair of shipments; beyond that, several runs do better."""
_BATCH = 2
"""The steps for each shipment between two revisions of the fines."""
_NARROWEST, _BROADEST, _WIDENING = 2.2, 3.2, 0.03
"""The range from which a run draws its breadth, and how much every run adds to its upper end."""
_PARENTS = 3
"""How many of the best schedules are recombined."""


class Stage(NamedTuple):
    """How a run stands at some share of its length. Money is in truck prices; see `Annealer`."""

    progress: float
    temperature: float
    least_fine: float
    strictness: float


_FROM_RELAXATION = (Stage(0, 0.16, 0.1, 0.015), Stage(0.85, 0.04, 0.15, 0.015), Stage(1, 0.015, 1.0, 0.3))
_FROM_BEST = (Stage(0, 0.06, 0.15, 0.015), Stage(0.85, 0.02, 0.15, 0.015), Stage(1, 0.01, 1.0, 0.3))


class ArcSearch:
    def __init__(self, parent: Parent, task: ArcTask) -> None:
        self._parent, self._network = parent, task.network
        self._deadline = time.perf_counter() + task.remaining()
        self._random = np.random.default_rng(task.seed % 2**64)
        self._loader = Loader(task.network)
        self._scheduler = Scheduler(task.network.trucks)
        self._guide: Guide | None = None
        self._broadest = _BROADEST
        self._elite = [task.start]
        """The best few solutions, the cheapest first."""

    def improve(self) -> None:
        """Until time is up: anneal afresh from the relaxation, mix the best schedules, reheat the best."""
        seconds, next_recombination, pause = _FIRST_RUN_SECONDS, _PARENTS, 1
        for number in itertools.count(1):
            if self._seconds_left() <= 0:
                return
            started = time.perf_counter()
            self._anneal(
                self._latest_guide().flow, _FROM_RELAXATION, min(seconds, 0.65 * self._seconds_left())
            )
            spent = time.perf_counter() - started
            if number >= next_recombination:
                pause = 1 if self._recombine(min(spent, 0.4 * self._seconds_left())) else 2 * pause
                next_recombination = number + pause
            self._anneal(
                self._elite[0].flow(self._network), _FROM_BEST, min(spent / 3, 0.85 * self._seconds_left())
            )
            seconds = _GROWTH * min(seconds, spent)

    def _seconds_left(self) -> float:
        return max(0.0, self._deadline - time.perf_counter())

    def _latest_guide(self) -> Guide:
        self._read_messages()
        if self._guide is None:
            master = Master(self._network)
            master.optimise(tolerance=0.05)
            self._guide = master.guide()
        return self._guide

    def _read_messages(self) -> None:
        for message in self._parent.receive():
            if isinstance(message, Guide):
                self._guide = message
            else:
                self._admit(message)

    def _anneal(self, flow: Floats, stages: tuple[Stage, ...], seconds: float) -> None:
        breadth = self._random.uniform(_NARROWEST, self._broadest)
        self._broadest += _WIDENING
        annealer = Annealer(self._network, self._latest_guide(), flow, breadth, self._random)
        first = stages[0]
        # Loading the kernel must not count as annealing time.
        annealer.advance(0, first.temperature, first.least_fine, first.strictness)
        shipments = max(20, len(self._network.size))
        batch, most_steps = _BATCH * shipments, _STEPS_PER_PAIR * shipments**2
        marks, *settings = np.array(stages).T
        least, schedule, started = np.inf, None, time.perf_counter()
        for steps in range(0, most_steps, batch):
            elapsed = time.perf_counter() - started
            if elapsed >= seconds:
                break
            progress = max(elapsed / seconds, steps / most_steps)
            annealer.advance(batch, *(np.exp(np.interp(progress, marks, np.log(each))) for each in settings))
            if (found := annealer.schedule) is not None and annealer.cost < least:
                least, schedule = annealer.cost, found
            self._read_messages()
        self._offer(self._scheduler.carry(annealer.loads) if schedule is None else schedule)

    def _recombine(self, seconds: float) -> bool:
        return self._offer(recombine(self._network, self._elite, self._latest_guide(), seconds))

    def _offer(self, schedule: Ints | None) -> bool:
        """Load the schedule as cheaply as can be, and send it if it is the best yet."""
        solution = None if schedule is None else self._loader.load(schedule)
        if solution is None or not self._admit(solution):
            return False
        self._parent.send(solution)
        return True

    def _admit(self, solution: Solution) -> bool:
        """Keep the solution if it is among the best few, and return whether it is the best."""
        if any(np.isclose(solution.cost, other.cost, rtol=1e-9) for other in self._elite):
            return False
        self._elite = sorted([*self._elite, solution], key=lambda each: each.cost)[:_PARENTS]
        return self._elite[0] is solution


def work(parent: Parent, task: ArcTask) -> None:
    """Run the search in a child process, and send ever cheaper solutions."""
    if task.network.arcs:
        ArcSearch(parent, task).improve()
