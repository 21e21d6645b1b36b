"""The best schedule and bound so far, and how the first schedule is found."""

import threading
import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network import methods
from solvers.network.causes import ImpossibleError, NoPlanInTimeError
from solvers.network.circulation import Scheduler
from solvers.network.draft import Bound, Draft
from solvers.network.evaluation import BrokenPlanError
from solvers.network.obstacles import impossible_trips
from solvers.network.problem import NetworkProblem, Plan
from solvers.network.scenarios.problem import Hedge, UncertainProblem, known_range
from solvers.network.scenarios.recourse import Recourse
from solvers.network.scenarios.sample import Sample
from solvers.network.scenarios.stacking import plain_trucks, stack


class Candidate(NamedTuple):
    """A schedule as the methods exchange it. Its flows follow from it."""

    trucks: Ints
    cost: float


class Task(NamedTuple):
    """What a worker in a child process is given."""

    sample: Sample
    start: Candidate
    deadline: float
    """On the clock of `time.time`, which processes share."""
    seed: int

    def remaining(self) -> float:
        return self.deadline - time.time()


class Incumbent:
    def __init__(self, problem: UncertainProblem, control: Control[Hedge]) -> None:
        """Raises a `NoPlanError` if it finds no schedule that carries every scenario."""
        self._cancelled = control.cancelled
        self.sample, needed = fit(Sample.of(problem), control)
        self._recourse, self._scheduler = Recourse(self.sample.network), Scheduler(self.sample.network.trucks)
        self._bound: float | None = None
        self._statistics: dict[str, int] = {}
        self._failure: str | None = None
        self.best = Candidate(np.zeros(0, dtype=np.int64), np.inf)
        self.offer(needed)
        if self.best.cost == np.inf and not control.cancelled():
            self.offer(_any_schedule(self.sample, control))
        if self.best.cost == np.inf:
            raise NoPlanInTimeError(self._failure)
        if not self.best.cost or not self.has_choice:
            self._bound = self.best.cost

    @property
    def hedge(self) -> Hedge:
        average = self._hedge.average
        bound = None if self._bound is None else min(self._bound, average.cost.total)
        average = replace(
            average, lower_bound=bound, statistics=dict(self._statistics), failure=self._failure
        )
        return replace(self._hedge, average=average)

    @property
    def has_choice(self) -> bool:
        graph = self.sample.network.trucks
        return bool((graph.at_least < graph.at_most)[: graph.slots].any())

    @property
    def is_closed(self) -> bool:
        return known_range(self.best.cost, self._bound or 0.0).low == self.best.cost

    def offer(self, trucks: Floats | Ints, keep: bool = True, deadline: float = np.inf) -> float:
        """The expected cost with these trucks on the slots. If it is the least yet, they may be kept.

        Infinite if they do not carry every scenario, or if the check is cancelled or passes its `deadline`.
        """
        until: Control[None] = Control(deadline, self._cancelled)
        sample = self.sample
        schedule = self._scheduler.carry(trucks[: sample.network.trucks.slots].astype(float))
        if schedule is None or not (loadings := sample.load_all(self._recourse, schedule, until.should_stop)):
            return np.inf
        cost = sample.cost(schedule, loadings)
        if keep and cost < self.best.cost * (1 - 1e-9):
            try:
                self._hedge = sample.hedge(schedule, loadings)
                self.best = Candidate(schedule, cost)
            except BrokenPlanError as error:
                self._failure = f"A solver's plan was refused. {error}"
        return cost

    def note(self, news: Bound | Failure) -> bool:
        """Whether the bound has risen."""
        if isinstance(news, Failure):
            self._failure = news.reason
            return False
        self._statistics.update(news.statistics)
        if has_risen := news.value > (self._bound or 0.0):
            self._bound = float(news.value)
        return has_risen


def fit(sample: Sample, control: Control[Hedge]) -> tuple[Sample, Floats]:
    """The sample with room for what must overflow, and the truckloads that each slot cannot do without."""
    graph = sample.network.trucks
    loadings = sample.load_all(Recourse(sample.network, shun_trucks=True), graph.at_most, control.cancelled)
    if loadings is None:
        raise NoPlanInTimeError
    worst = int(np.argmax([each.shortage.sum() for each in loadings]))
    if loadings[worst].shortage.any() or impossible_trips(sample.network):
        _raise_causes(sample.scenario(worst), control)
    return sample.making_room(loadings), np.max([sample.loads(each) for each in loadings], axis=0)


def _raise_causes(problem: NetworkProblem, control: Control[Hedge]) -> None:
    """Of a scenario that has no plan however much its hubs may store."""
    roomy = replace(problem, hubs=tuple(hub._replace(storage_capacity=np.inf) for hub in problem.hubs))
    has_plan = threading.Event()
    until_any: Control[Plan] = Control(
        control.deadline, lambda: has_plan.is_set() or control.cancelled(), observer=lambda _: has_plan.set()
    )
    methods.solve(roomy, "branch-and-price", until_any)


def _any_schedule(sample: Sample, control: Control[Hedge]) -> Ints:
    """For when the rules forbid running all the trucks that the scenarios would each choose alone."""
    with Children() as children:
        children.start("solvers.network.diagnosis:work", stack(sample))
        for _, news in children.messages(control.should_stop):
            if isinstance(news, Draft):
                return plain_trucks(sample, news.trucks)
            if isinstance(news, ImpossibleError):
                raise ImpossibleError((), {number % len(sample.network.size) for number in news.leave_out})
            raise NoPlanInTimeError(news.reason)
    raise NoPlanInTimeError
