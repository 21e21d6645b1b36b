"""The search as a worker: a short run for an early plan, then longer ones until time is up."""

import math
import time

import numpy as np

from solvers.child import Parent
from solvers.network.departure_search.plan.risk import Variation
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.messages import Effort, PlanTask
from solvers.network.model.problem import NetworkProblem

_REVISIONS = 100
"""A run revises its prices so often, unless that would take more than the following share of its time."""
_REVISING_SHARE = 0.12
_FIRST_STEPS, _GROWTH = 10, 5
"""The first run takes so many steps for each shipment, and each further one so many times more."""
_FIRST_SHARE = 0.05
"""The first run takes no more than this share of the time."""
_MOST_STEPS = 4000
"""Beyond so many steps for each shipment, several runs do better than a longer one."""
_FEWEST_SHIPMENTS = 50
_LONGEST_BATCH_SECONDS = 0.1
_LOADING_STEPS, _LOADING_SECONDS = 150, 8.0
"""On given trips, the one run takes no more steps for each shipment, and no more time."""
_SECONDS_FOR_SHIPMENT = 6e-5
"""What it takes to send a plan and to have it checked."""


def work(parent: Parent, task: PlanTask[NetworkProblem]) -> None:
    """As a worker, send ever cheaper proposals, or a `Shortfall` after a run that found none."""
    runs = AnnealingRuns(parent, task)
    if task.problem.only_ruled_trips:
        runs.load()
    else:
        runs.plan()


class AnnealingRuns:
    """The runs of one search, which sends each plan that is the cheapest so far."""

    def __init__(
        self, parent: Parent, task: PlanTask[NetworkProblem], variation: Variation | None = None
    ) -> None:
        self._parent, self._task = parent, task
        random = np.random.default_rng(task.seed % 2**64)
        self._search = DepartureSearch(task.problem, Tuning(), random, variation)
        self._size = max(_FEWEST_SHIPMENTS, self._search.shipments)
        self._sending = _SECONDS_FOR_SHIPMENT * self._size
        self._least_cost, self._sent_at = math.inf, -math.inf
        self._steps_a_second = 5_000.0
        self._revising = 0.0
        """The last revision took so many seconds."""

    def plan(self) -> None:
        """A run that would leave too little time for a longer one takes all that is left."""
        self._start()
        steps, share = float(_FIRST_STEPS * self._size), _FIRST_SHARE
        while self._left() > 0:
            self._run(steps, max(share * self._left(), min(self._left(), 1.0)))
            steps, share = min(steps * _GROWTH, _MOST_STEPS * self._size), 1.0
            following = min(steps * _GROWTH, _MOST_STEPS * self._size)
            if (steps + following) / self._steps_a_second > self._left():
                steps = math.inf

    def load(self) -> None:
        """Load the given trips. With none, and no price on waiting, each shipment's best route is final."""
        problem = self._task.problem
        self._start(thoroughly=not problem.rules)
        if self._left() <= 0:
            return
        if problem.rules or problem.prices_waiting:
            self._run(_LOADING_STEPS * self._size, min(_LOADING_SECONDS, self._left()))
        else:
            self._parent.send(Effort(0))

    def _left(self) -> float:
        return self._task.remaining() - 2 * _LONGEST_BATCH_SECONDS - self._revising - self._sending

    def _start(self, thoroughly: bool = False) -> None:
        self._search.set_progress(0.0)
        self._search.send_all(thoroughly)
        self._search.revise()
        self._offer()
        if shortfall := self._search.shortfall():
            self._parent.send(shortfall)

    def _run(self, most_steps: float, seconds: float) -> None:
        """Anneal from hot to cold within both limits."""
        search, started = self._search, time.perf_counter()
        steps, progress, revise_at = 0, 0.0, 0.0
        while progress < 1:
            search.set_progress(progress)
            batch_seconds = min(seconds / _REVISIONS / 2, _LONGEST_BATCH_SECONDS)
            batch = 1 + int(min(most_steps / _REVISIONS / 2, batch_seconds * self._steps_a_second))
            search.advance(batch)
            steps, now = steps + batch, time.perf_counter()
            self._steps_a_second = steps / max(now - started, 1e-3)
            seconds = max(min(seconds, now - started + self._left()), 1e-3)
            progress = max(steps / most_steps, (now - started) / seconds)
            if revise_at <= progress < 1:
                search.revise()
                self._revising = time.perf_counter() - now
                revise_at = progress + max(1 / _REVISIONS, self._revising / _REVISING_SHARE / seconds)
                if search.has_trucks and now - self._sent_at > 8 * self._sending:
                    self._offer()
        search.revise()
        self._offer()
        self._parent.send(Effort(steps))
        if self._least_cost == math.inf and (shortfall := search.shortfall()):
            self._parent.send(shortfall)

    def _offer(self) -> None:
        """Send the present plan if it is cheaper than any that this search or the other has found."""
        search = self._search
        self._least_cost = min([self._least_cost, *(other.cost for other in self._parent.receive())])
        if search.cost() < self._least_cost * (1 - 1e-9) and not search.shortfall():
            proposal = search.proposal()
            self._least_cost, self._sent_at = proposal.cost, time.perf_counter()
            self._parent.send(proposal)
