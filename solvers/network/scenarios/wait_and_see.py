"""What the scenarios would cost if each were known in time to choose its own trucks."""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from solvers.child import Children, Parent
from solvers.control import Control
from solvers.network.arc_search import runs
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.messages import Bound
from solvers.network.scenarios.problem import Interval, StochasticSolution, UncertainProblem, known_range
from solvers.network.scenarios.sample import Sample
from solvers.network.scenarios.start import fit
from solvers.network.scenarios.workers import Candidate, ScenarioTask, relay
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.network import expand
from solvers.network.time_expanded.solution import ArcTask, Solution

_LONGEST_FIRST_SEARCH = 1.0
_MOST_TREES = 40
"""A tree takes memory. With more scenarios than this, they are taken in groups."""


class _News(NamedTuple):
    scenario: int
    bound: float = 0.0
    cost: float = np.inf


def with_foresight(
    problem: UncertainProblem, hedge: StochasticSolution, control: Control[StochasticSolution]
) -> StochasticSolution:
    """Solve every scenario alone, until all are proven or it is time to stop."""
    if hedge.is_certain or control.should_stop():
        return hedge
    try:
        sample, _ = fit(problem, control)
    except NoPlanInTimeError:
        return hedge
    trucks = Scheduler(sample.network.trucks).carry(sample.on_slots(hedge.average.trips))
    assert trucks is not None
    bounds, costs = np.zeros(len(sample)), np.array([plan.cost.total for plan in hedge.plans])

    def ranges() -> list[Interval]:
        return list(map(known_range, costs, bounds))

    def is_over() -> bool:
        return control.should_stop() or all(low == high for low, high in ranges())

    with Children() as children:
        task = ScenarioTask(sample, Candidate(trucks, 0.0), time.time() + control.remaining(), control.seed)
        for worker in (bound_each, search_each):
            children.start(f"{__name__}:{worker.__name__}", task, costs.tolist())
        for _, news in children.messages(is_over):
            if not isinstance(news, _News):
                break
            bounds[news.scenario] = max(bounds[news.scenario], news.bound)
            costs[news.scenario] = min(costs[news.scenario], news.cost)
    return replace(hedge, foresight_cost=Interval(*(sample.probability @ np.array(ranges())).tolist()))


def bound_each(parent: Parent, task: ScenarioTask, costs: list[float]) -> None:
    """In a child process: branch-and-price on every scenario, a step of each in turn."""
    groups = np.array_split(np.arange(len(costs)), -(-len(costs) // _MOST_TREES))
    for done, group in enumerate(groups):
        deadline = time.time() + task.remaining() / (len(groups) - done)
        searches = [_steps(task.sample, number, costs[number]) for number in group.tolist()]
        while searches and time.time() < deadline:
            if news := next(searches[0], None):
                parent.send(news)
                searches.append(searches[0])
            del searches[0]


def _steps(sample: Sample, number: int, cost: float) -> Iterator[_News]:
    tree = Tree(expand(sample.scenario(number)))
    tree.best_cost = cost
    return (_News(number, news.value, tree.best_cost) for news in tree.search() if isinstance(news, Bound))


def search_each(parent: Parent, task: ScenarioTask, costs: list[float]) -> None:
    """In a child process: search for a cheaper plan for every scenario, in ever longer turns."""
    for turn in count():
        for number in range(len(costs)):
            seconds = min(_LONGEST_FIRST_SEARCH * 3**turn, 0.7 * task.remaining() / (len(costs) - number))
            if seconds <= 0:
                return
            _search(parent, task, number, seconds)


def _search(parent: Parent, task: ScenarioTask, number: int, seconds: float) -> None:
    def hear(news: Solution) -> None:
        parent.send(_News(number, cost=news.cost))

    deadline, network = time.time() + seconds, expand(task.sample.scenario(number))
    if start := Loader(network).load(task.start.trucks):
        hear(start)
        runs.work(relay(hear), ArcTask(network, start, deadline, task.seed))
