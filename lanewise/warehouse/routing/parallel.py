"""Solve the orders of a run, and keep both cores busy once they turn out to be slow.

Orders take their stock in turn, so a later one is solved on a guess of its picks. The tour is used only if
the guess was right, which makes the result the same as with one thread.
"""

import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, Self

from solvers.control import Control
from solvers.picking.methods import NEAREST_BIN, solve_scattered
from solvers.picking.problem import Pick, Tour
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.standby import standby

THREADS = min(2, os.cpu_count() or 1)
SLOW_SECONDS = 0.01
"""A quicker order spends most of its time in Python, where threads only get in each other's way."""

_ORDERS_AHEAD = 8
_POLL_SECONDS = 0.05

Timed = tuple[Tour, float]
"""A timed tour comes with the seconds that it took."""


@dataclass
class _Job:
    picks: tuple[Pick, ...]
    answer: Future[Timed] = field(init=False)
    latest: Timed | None = None
    abandoned: threading.Event = field(default_factory=threading.Event)


class ParallelSolver:
    """The solver takes orders by the number of their turn. Its threads and children end with `with`."""

    def __init__(self, method: str, total: int, control: Control[Any]) -> None:
        self._method, self._total, self._control = method, total, control
        self._jobs: dict[int, _Job] = {}
        self._seconds, self._guessed = 0.0, 0
        self._lifetime = ExitStack()

    def __enter__(self) -> Self:
        self._lifetime.enter_context(standby())
        self._pool = self._lifetime.enter_context(ThreadPoolExecutor(THREADS, "route"))
        return self

    def __exit__(self, *_error: object) -> None:
        for job in self._jobs.values():
            job.abandoned.set()
            job.answer.cancel()
        self._lifetime.close()

    def solve(
        self,
        number: int,
        problem: ScatteredProblem,
        guess: Callable[[int], ScatteredProblem],
        observer: Callable[[Tour, float], object],
    ) -> Timed:
        """Solve the order whose turn it is, and call `observer` on this thread.

        `guess` gives a later order's problem with the stock as it is now.
        """
        if self._is_worth_threads(number):
            for later in range(max(number, self._guessed), min(number + _ORDERS_AHEAD, self._total)):
                self._start(later, problem if later == number else guess(later))
        job = self._jobs.get(number)
        if job and job.picks == problem.places.picks and problem.forced.all():
            while not wait([job.answer], _POLL_SECONDS).done:
                if job.latest:
                    observer(*job.latest)
            tour, seconds = job.answer.result()
        else:
            if job:
                job.abandoned.set()
            tour, seconds = self._solve(number, problem, 1, self._control.cancelled, observer)
        self._jobs.pop(number, None)
        self._seconds += seconds
        return tour, seconds

    def _is_worth_threads(self, done: int) -> bool:
        has_work = THREADS > 1 and self._method in ("auto", NEAREST_BIN) and done + 1 < self._total
        return has_work and self._seconds > SLOW_SECONDS * done and not self._control.should_stop()

    def _start(self, number: int, problem: ScatteredProblem) -> None:
        """Start an order early, unless it has a choice of locations. That uses both cores in its turn."""
        self._guessed = number + 1
        if len(problem.fallback) and problem.forced.all():
            job = self._jobs[number] = _Job(problem.places.picks)

            def cancelled() -> bool:
                return job.abandoned.is_set() or self._control.cancelled()

            def keep(tour: Tour, seconds: float) -> None:
                job.latest = tour, seconds

            job.answer = self._pool.submit(self._solve, number, problem, THREADS, cancelled, keep)

    def _solve(
        self,
        number: int,
        problem: ScatteredProblem,
        shares: int,
        cancelled: Callable[[], bool],
        observer: Callable[[Tour, float], object],
    ) -> Timed:
        """Solve within an even share of the time left. What an easy order saves passes to later ones."""
        began, control = time.perf_counter(), self._control
        deadline = control.within(shares * control.remaining() / (self._total - number)).deadline

        def report(tour: Tour) -> None:
            observer(tour, time.perf_counter() - began)

        tour = solve_scattered(problem, self._method, Control(deadline, cancelled, control.seed, report))
        return tour, time.perf_counter() - began
