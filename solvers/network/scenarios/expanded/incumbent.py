"""The best schedule and bound so far."""

from dataclasses import replace

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Failure
from solvers.control import Control
from solvers.network.best_bound import BestBound
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.evaluation import BrokenPlanError
from solvers.network.model.messages import Bound
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.start import any_schedule, fit
from solvers.network.scenarios.expanded.workers import Candidate
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem
from solvers.network.time_expanded.circulation import Scheduler


class Incumbent:
    """Checks the schedules that it is offered in every scenario, and keeps the best."""

    def __init__(self, problem: UncertainProblem, control: Control[StochasticSolution]) -> None:
        """Raises a `NoPlanError` if it finds no schedule that carries every scenario."""
        self._cancelled = control.cancelled
        self.sample, needed = fit(problem, control)
        self._recourse, self._scheduler = Recourse(self.sample.network), Scheduler(self.sample.network.trucks)
        self._best_bound = BestBound()
        self.best = Candidate(np.zeros(0, dtype=np.int64), np.inf)
        self.offer(needed)
        if self.best.cost == np.inf and not control.cancelled():
            self.offer(any_schedule(self.sample, control))
        if self.best.cost == np.inf:
            raise NoPlanInTimeError(self._best_bound.failure)
        if not self.has_choice:
            self._best_bound.bound = self.best.cost

    @property
    def solution(self) -> StochasticSolution:
        return replace(self._solution, average=self._best_bound.added_to(self._solution.average))

    @property
    def has_choice(self) -> bool:
        graph = self.sample.network.trucks
        return bool((graph.at_least < graph.at_most)[: graph.slots].any())

    @property
    def is_closed(self) -> bool:
        return self._best_bound.closes(self.best.cost)

    def offer(self, trucks: Floats | Ints, keep: bool = True, deadline: float = np.inf) -> float:
        """The expected cost with these trucks on the slots. If it is the least yet, they may be kept.

        It is infinite if they fail in some scenario, or if the check is cancelled or passes its `deadline`.
        """
        until: Control[None] = Control(deadline, self._cancelled)
        sample = self.sample
        schedule = self._scheduler.carry(trucks[: sample.network.trucks.slots].astype(float))
        if schedule is None or not (loadings := sample.load_all(self._recourse, schedule, until.should_stop)):
            return np.inf
        cost = sample.cost(schedule, loadings)
        if keep and cost < self.best.cost * (1 - 1e-9):
            try:
                self._solution = sample.solution(schedule, loadings)
                self.best = Candidate(schedule, cost)
            except BrokenPlanError as error:
                self._best_bound.refuse(error)
        return cost

    def note(self, news: Bound | Failure) -> bool:
        """Whether the bound has risen."""
        return self._best_bound.note(news, self.best.cost)
