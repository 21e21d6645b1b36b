"""What the same freight costs by express only, and on the trips that run today."""

import threading
from collections.abc import Callable
from concurrent import futures
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from typing import Self

from lanewise.network.planning.translation import on_current_trips
from lanewise.project.project import Project
from lanewise.project.results.schedule import EXPRESS_ONLY, TODAY, Schedule
from solvers.network.scenarios.problem import UncertainProblem

_GRACE_SECONDS = 1.0


class Baselines:
    """The baselines are priced in a thread, and quickly, so that even a short run gets them."""

    def __init__(self, project: Project, method: str, cancelled: Callable[[], bool]) -> None:
        self._project, self._method = project, method
        self._over = threading.Event()
        self._cancelled = lambda: self._over.is_set() or cancelled()
        self._thread = ThreadPoolExecutor(1, "baselines")
        self._priced: UncertainProblem | None = None
        self._express: Future[float | None] | None = None
        self._today: Future[float | None] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._over.set()
        self._thread.shutdown(cancel_futures=True)

    def price(self, problem: UncertainProblem) -> None:
        """Start on this problem, unless that was done."""
        if problem is self._priced:
            return
        self._priced = problem
        if self._method != EXPRESS_ONLY:
            without_trucks = replace(problem, base=problem.base.without_trucks())
            self._express = self._thread.submit(_price, without_trucks, self._cancelled)
        if self._method != TODAY and self._project.current_trips:
            as_today = replace(problem, base=on_current_trips(problem.base, self._project))
            self._today = self._thread.submit(_price, as_today, self._cancelled)

    def wait(self, seconds_left: float) -> None:
        """Wait for the baselines until the run's time is up, and a moment longer."""
        priced = [cost for cost in (self._express, self._today) if cost]
        futures.wait(priced, min(seconds_left + _GRACE_SECONDS, threading.TIMEOUT_MAX))

    def beside(self, schedule: Schedule) -> Schedule:
        """The schedule with those that are known by now."""
        express, today = (
            cost.result() if cost and cost.done() else None for cost in (self._express, self._today)
        )
        return replace(schedule, express_only_cost=express, today_cost=today)


def _price(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float | None:
    from solvers.network.scenarios.given_trips import cost_on_given_trips  # Slow to import.

    return cost_on_given_trips(problem, cancelled)
