"""What the same freight costs on the trips that run today, or else on a plain plan; and by express only."""

import threading
import time
from collections.abc import Callable
from concurrent import futures
from dataclasses import dataclass, replace
from typing import Self

from lanewise.network.planning.translation import on_current_trips
from lanewise.project.project import Project
from lanewise.project.results.schedule import EXPRESS_ONLY, TODAY, PlainPlan, Schedule
from solvers.network.scenarios.problem import UncertainProblem

_GRACE_SECONDS, _POLL_SECONDS = 1.0, 0.02
_SECONDS_TO_END = 0.4
"""A thread that is still loading its kernels after so long is left to end by itself."""


@dataclass
class _Costs:
    """What is known so far of one problem. A plain plan is sought only if today has no cost."""

    problem: UncertainProblem | None = None
    express: float | None = None
    today: float | None = None
    plain: PlainPlan | None = None


class Baselines:
    """The baselines are priced beside the search, and quickly, so that even a short run gets them."""

    def __init__(self, project: Project, method: str, cancelled: Callable[[], bool]) -> None:
        self._project, self._method = project, method
        self._over = threading.Event()
        self._cancelled: Callable[[], bool] = lambda: self._over.is_set() or cancelled()
        self._threads = futures.ThreadPoolExecutor(2, "baselines")
        self._jobs: list[futures.Future[None]] = []
        self._costs = _Costs()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._over.set()
        unfinished = futures.wait(self._jobs, _SECONDS_TO_END).not_done
        self._threads.shutdown(wait=not unfinished, cancel_futures=True)

    def price(self, problem: UncertainProblem) -> None:
        """Start on this problem, unless that was done, and give up any earlier one."""
        if problem is self._costs.problem:
            return
        self._costs = costs = _Costs(problem)

        def cancelled() -> bool:
            return costs is not self._costs or self._cancelled()

        if self._method != TODAY:
            self._jobs.append(self._threads.submit(self._price_yardstick, problem, costs, cancelled))
        if self._method != EXPRESS_ONLY:
            self._jobs.append(self._threads.submit(_price_express, problem, costs, cancelled))

    def wait(self, seconds_left: float) -> None:
        """Wait for the baselines until the run's time is up and a moment longer, or until Stop."""
        until = time.monotonic() + seconds_left + _GRACE_SECONDS
        while time.monotonic() < until and not self._cancelled():
            if not futures.wait(self._jobs, _POLL_SECONDS).not_done:
                break
        for job in self._jobs:
            if error := job.done() and job.exception():
                raise error
        if self._method != TODAY and self._costs.today is None:
            self._costs.plain = self._costs.plain or PlainPlan(None)

    def beside(self, schedule: Schedule) -> Schedule:
        """The schedule with those that are known by now."""
        costs = self._costs
        return replace(
            schedule, express_only_cost=costs.express, today_cost=costs.today, plain_plan=costs.plain
        )

    def _price_yardstick(
        self, problem: UncertainProblem, costs: _Costs, cancelled: Callable[[], bool]
    ) -> None:
        if self._project.current_trips:
            as_today = replace(problem, base=on_current_trips(problem.base, self._project))
            costs.today = _price(as_today, cancelled)
        if costs.today is None and not cancelled():
            from solvers.network.scenarios.plain_cost import plain_costs  # Slow to import.

            for cost, changes_at, centre in plain_costs(problem, cancelled):
                hub = "" if centre is None else self._project.hubs[centre].hub
                costs.plain = PlainPlan(cost, hub, changes_elsewhere=len(changes_at) > 1)


def _price_express(problem: UncertainProblem, costs: _Costs, cancelled: Callable[[], bool]) -> None:
    costs.express = _price(replace(problem, base=problem.base.without_trucks()), cancelled)


def _price(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float | None:
    if cancelled():
        return None
    from solvers.network.scenarios.given_trips import cost_on_given_trips  # Slow to import.

    return cost_on_given_trips(problem, cancelled)
