"""Plan for the mean volumes, and then run the workers that improve and bound that schedule."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network import methods
from solvers.network.model.causes import NoPlanError
from solvers.network.model.messages import Bound
from solvers.network.model.problem import Plan
from solvers.network.scenarios.expanded.incumbent import Incumbent
from solvers.network.scenarios.expanded.workers import Candidate, ScenarioTask
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem
from solvers.network.time_expanded.linear import whole

_PACKAGE = "solvers.network.scenarios.expanded"
WORKERS = {
    "auto": (f"{_PACKAGE}.bounding:work", f"{_PACKAGE}.search:work"),
    "milp": (f"{_PACKAGE}.extensive:work",),
    "branch-and-price": (f"{_PACKAGE}.bounding:work",),
}
_FOR_THE_MEAN = {"auto": 0.35, "milp": 0.15, "branch-and-price": 0.15}
"""The share of the time that goes to the mean volumes. Only `auto` builds on that result."""
_LEAST_FOR_THE_MEAN = 4.0
"""The mean volumes get at least this many seconds, up to half the time, as processes are slow to start."""
_INTERIM_CHECK = 0.1
"""The share of that time for which checking one of its early schedules may keep later ones unheard."""
_WORK_PER_CHECK = 5
"""Checking a candidate takes a programme for each scenario, so the workers get this much longer to work."""


class Run:
    def __init__(self, problem: UncertainProblem, control: Control[StochasticSolution]) -> None:
        self._control = control
        self._incumbent = Incumbent(problem, control)
        self._mean: Plan | None = None
        self._mean_cost: float | None = None
        self._waiting: Candidate | None = None
        """The best candidate that was heard of and is not yet checked."""
        self._next_check = 0.0

    def solve(self, method: str) -> StochasticSolution:
        incumbent, control = self._incumbent, self._control
        control.observer(self._solution())
        if not incumbent.has_choice:
            return replace(
                self._solution(), mean_schedule_cost=incumbent.solution.average.cost.total, is_certain=True
            )
        if not control.should_stop():
            self._plan_for_the_mean(method)
        if not (incumbent.is_closed or control.should_stop()):
            self._supervise(WORKERS[method])
        return self._solution()

    def _solution(self) -> StochasticSolution:
        return replace(self._incumbent.solution, mean_schedule=self._mean, mean_schedule_cost=self._mean_cost)

    def _plan_for_the_mean(self, method: str) -> None:
        incumbent, builds_on_it = self._incumbent, method == "auto"
        sample = incumbent.sample
        left = self._control.remaining()
        seconds = max(_FOR_THE_MEAN[method] * left, min(_LEAST_FOR_THE_MEAN, left / 2))

        def observe(plan: Plan) -> None:
            if builds_on_it:
                if not self._mean or plan.trips != self._mean.trips:
                    self._mean, self._waiting = plan, Candidate(whole(sample.on_slots(plan.trips)), 0.0)
                self._check_if_due(time.monotonic() + _INTERIM_CHECK * seconds)
                self._hear(Bound(plan.lower_bound or 0.0, {}))

        control = self._control.watched_by(observe).within(seconds)
        with suppress(NoPlanError):
            self._mean = methods.solve(sample.mean(), method, control)
            cost = incumbent.offer(sample.on_slots(self._mean.trips), keep=builds_on_it)
            self._waiting = None
            self._mean_cost = None if control.cancelled() else cost
            self._control.observer(self._solution())

    def _supervise(self, workers: Sequence[str]) -> None:
        incumbent, control = self._incumbent, self._control

        def is_over() -> bool:
            if self._check_if_due():
                children.broadcast(incumbent.best)
            return incumbent.is_closed or control.should_stop()

        with Children() as children:
            task = ScenarioTask(
                incumbent.sample, incumbent.best, time.time() + control.remaining(), control.seed
            )
            for worker in workers:
                children.start(worker, task)
            for _, news in children.messages(is_over):
                self._hear(news)
                if isinstance(news, Failure) and control.deadline == math.inf:
                    break  # Without a deadline, only a proof would end the run.
        self._next_check = 0.0
        self._check_if_due()

    def _hear(self, news: Candidate | Bound | Failure) -> None:
        if not isinstance(news, Candidate):
            if self._incumbent.note(news):
                self._control.observer(self._solution())
        elif news.cost < (self._waiting or self._incumbent.best).cost:
            self._waiting = news

    def _check_if_due(self, deadline: float = math.inf) -> bool:
        """Whether a waiting candidate was checked, and is now the best."""
        started, before = time.monotonic(), self._incumbent.best
        if self._waiting is None or started < self._next_check:
            return False
        self._incumbent.offer(self._waiting.trucks, deadline=deadline)
        self._waiting, self._next_check = None, started + _WORK_PER_CHECK * (time.monotonic() - started)
        self._control.observer(self._solution())
        return self._incumbent.best is not before
