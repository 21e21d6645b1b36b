"""What the same freight costs on the trips that run today, or else on a plain plan; and by express only."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Self

from lanewise.network.planning.translation import on_current_trips
from lanewise.project.project import Project
from lanewise.project.results.schedule import EXPRESS_ONLY, TODAY, PlainPlan, Schedule
from solvers.network.scenarios.problem import UncertainProblem

_GRACE_SECONDS, _GRACE_SECONDS_FOR_THE_SAVING = 1.0, 5.0


class _Yardstick(NamedTuple):
    """The costs that the saving may be against. The second is sought only if there is no first."""

    today: float | None = None
    plain: PlainPlan | None = None


class Baselines:
    """The baselines are priced beside the search, and quickly, so that even a short run gets them."""

    def __init__(self, project: Project, method: str, cancelled: Callable[[], bool]) -> None:
        self._project, self._method = project, method
        self._over = threading.Event()
        self._cancelled = lambda: self._over.is_set() or cancelled()
        self._threads = ThreadPoolExecutor(2, "baselines")
        self._priced: UncertainProblem | None = None
        self._express: Future[float | None] | None = None
        self._yardstick: Future[_Yardstick] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._over.set()
        self._threads.shutdown(cancel_futures=True)

    def price(self, problem: UncertainProblem) -> None:
        """Start on this problem, unless that was done."""
        if problem is self._priced:
            return
        self._priced = problem
        for superseded in (self._yardstick, self._express):
            if superseded:
                superseded.cancel()
        if self._method != TODAY:
            self._yardstick = self._threads.submit(self._measure, problem)
        if self._method != EXPRESS_ONLY:
            without_trucks = replace(problem, base=problem.base.without_trucks())
            self._express = self._threads.submit(_price, without_trucks, self._cancelled)

    def wait(self, seconds_left: float) -> None:
        """Wait for the baselines until the run's time is up, and a moment longer."""
        started = time.monotonic()
        for cost, grace in (
            (self._yardstick, _GRACE_SECONDS_FOR_THE_SAVING),
            (self._express, _GRACE_SECONDS),
        ):
            if cost:
                seconds = max(0.0, started + seconds_left + grace - time.monotonic())
                with suppress(TimeoutError):
                    cost.result(min(seconds, threading.TIMEOUT_MAX))

    def beside(self, schedule: Schedule) -> Schedule:
        """The schedule with those that are known by now."""
        express = self._express.result() if self._express and self._express.done() else None
        today, plain = (
            self._yardstick.result() if self._yardstick and self._yardstick.done() else _Yardstick()
        )
        return replace(schedule, express_only_cost=express, today_cost=today, plain_plan=plain)

    def _measure(self, problem: UncertainProblem) -> _Yardstick:
        from solvers.network.scenarios.plain_cost import plain_cost  # Slow to import.

        if self._project.current_trips:
            as_today = replace(problem, base=on_current_trips(problem.base, self._project))
            if (today := _price(as_today, self._cancelled)) is not None:
                return _Yardstick(today)
        if (plain := plain_cost(problem, self._cancelled)) is None:
            return _Yardstick()
        hub = "" if plain.centre is None else self._project.hubs[plain.centre].hub
        return _Yardstick(plain=PlainPlan(plain.cost if plain.cost < math.inf else None, hub))


def _price(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float | None:
    from solvers.network.scenarios.given_trips import cost_on_given_trips  # Slow to import.

    return cost_on_given_trips(problem, cancelled)
