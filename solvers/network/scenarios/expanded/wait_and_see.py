"""What the scenarios would cost if each were known in time to choose its own trucks."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Children, Parent
from solvers.control import Control
from solvers.network.arc_search import runs
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.messages import Bound
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.expanded.start import fit
from solvers.network.scenarios.problem import (
    Interval,
    ScenarioRange,
    StochasticSolution,
    UncertainProblem,
    known_range,
)
from solvers.network.scenarios.relay import relay
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.solution import ArcTask, Solution

_LONGEST_FIRST_SEARCH = 1.0
_MOST_TREES, _MOST_ARCS = 40, 1_500_000
"""A tree takes memory, so the scenarios are taken in groups with at most this many trees and arcs."""


class WaitAndSeeTask(NamedTuple):
    """What a worker in a child process is given."""

    sample: Sample
    trucks: Ints
    """The schedule that was chosen for all scenarios together."""
    costs: Floats
    """What each scenario costs on that schedule."""
    ends_at: float
    """When the worker will be ended, on the clock of `time.time`, which processes share."""
    seed: int

    def remaining(self) -> float:
        return self.ends_at - time.time()


def with_wait_and_see(
    problem: UncertainProblem, solution: StochasticSolution, control: Control[StochasticSolution]
) -> StochasticSolution:
    """Solve every scenario alone, until all are proven or it is time to stop."""
    try:
        sample, _ = fit(problem, control)
    except NoPlanInTimeError:
        return solution
    trucks = Scheduler(sample.network.trucks).carry(sample.on_slots(solution.average.trips))
    assert trucks is not None
    bounds, costs = np.zeros(len(sample)), np.array([plan.cost.total for plan in solution.plans])

    def ranges() -> list[Interval]:
        return list(map(known_range, costs, bounds))

    def is_over() -> bool:
        return control.should_stop() or all(low == high for low, high in ranges())

    with Children() as children:
        task = WaitAndSeeTask(sample, trucks, costs.copy(), time.time() + control.remaining(), control.seed)
        for worker in (bound_each, search_each):
            children.start(f"{__name__}:{worker.__name__}", task)
        for _, news in children.messages(is_over):
            if not isinstance(news, ScenarioRange):
                break
            bounds[news.scenario] = max(bounds[news.scenario], news.bound)
            costs[news.scenario] = min(costs[news.scenario], news.cost)
    low, high = (sample.probability @ np.array(ranges())).tolist()
    return replace(solution, wait_and_see_cost=Interval(low, high))


def bound_each(parent: Parent, task: WaitAndSeeTask) -> None:
    """As a worker, branch-and-price on every scenario, a step of each in turn."""
    scenarios, trees = len(task.sample), task.sample.copies_within(_MOST_ARCS, _MOST_TREES)
    groups = np.array_split(np.arange(scenarios), math.ceil(scenarios / trees))
    for done, group in enumerate(groups):
        deadline = time.time() + task.remaining() / (len(groups) - done)
        searches = [_steps(task, number) for number in group.tolist()]
        while searches and time.time() < deadline:
            search = searches.pop(0)
            if news := next(search, None):
                parent.send(news)
                searches.append(search)


def _steps(task: WaitAndSeeTask, number: int) -> Iterator[ScenarioRange]:
    tree = Tree(task.sample.network_of(number))
    tree.best_cost = task.costs[number]
    for news in tree.search():
        if isinstance(news, Bound):
            yield ScenarioRange(number, news.value, tree.best_cost)


def search_each(parent: Parent, task: WaitAndSeeTask) -> None:
    """As a worker, search for a cheaper plan for every scenario, in ever longer turns."""
    scenarios = len(task.sample)
    for turn in count():
        for number in range(scenarios):
            seconds = min(_LONGEST_FIRST_SEARCH * 3**turn, 0.7 * task.remaining() / (scenarios - number))
            if seconds <= 0:
                return
            _search(parent, task, number, seconds)


def _search(parent: Parent, task: WaitAndSeeTask, number: int, seconds: float) -> None:
    def hear(news: Solution) -> None:
        parent.send(ScenarioRange(number, bound=0.0, cost=news.cost))

    deadline, network = time.time() + seconds, task.sample.network_of(number)
    if start := Loader(network).load(task.trucks):
        hear(start)
        runs.work(relay(hear), ArcTask(network, start, deadline, task.seed))
