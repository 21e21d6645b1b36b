"""Price trucks that are already chosen, on scenarios that they were not chosen for."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from solvers.arrays import Floats
from solvers.control import UnsuitableMethodError
from solvers.network.infeasibility.obstacles import impossible_trips
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import Trip
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.limits import refuse_if_unsuitable
from solvers.network.scenarios.problem import Estimate, Trial, UncertainProblem
from solvers.network.time_expanded.circulation import Scheduler

_FEWEST = 20


class Outcome(NamedTuple):
    """How one scenario fares on a schedule."""

    cost: float
    """The cost of the trucks and of the freight that they and express can carry."""
    overflow: float
    left_behind: float


def outcomes(
    problem: UncertainProblem, trips: Sequence[Trip], should_stop: Callable[[], bool]
) -> list[Outcome]:
    """The outcome of each scenario in turn, until it is time to stop."""
    try:
        sample = Sample.of(problem, should_stop)
    except NoPlanInTimeError:
        return []
    graph, capacity = sample.network.trucks, problem.base.truckload
    trucks, recourse = Scheduler(graph).carry(sample.on_slots(trips)), Recourse(sample.network)
    assert trucks is not None
    found = []
    for loading in sample.load_each(recourse, trucks, should_stop):
        overflow = loading.overflow.reshape(problem.base.intervals, -1).max(axis=0).sum()
        cost = float(graph.cost @ trucks) + loading.cost
        found.append(Outcome(cost, capacity * overflow, capacity * loading.shortage.sum()))
    return found


def try_out(
    problem: UncertainProblem, trips: Sequence[Trip], should_stop: Callable[[], bool]
) -> Trial | None:
    """The scenarios are random draws, so a trial that is stopped still holds, unless very few were tried."""
    tried = outcomes(problem, trips, should_stop)
    if len(tried) < min(_FEWEST, len(problem.scenarios)):
        return None
    costs, overflows, left_behind = np.array(tried).T
    return Trial(
        scenarios=len(tried),
        cost=estimate(costs),
        overflow_chance=float(np.mean(overflows > 0)),
        largest_overflow=float(overflows.max()),
        shortage_chance=float(np.mean(left_behind > 0)),
    )


def cost_on_fixed_trips(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float | None:
    """The expected cost if the rules leave no choice of trucks; None unless every scenario fits.

    It is also None under a rule or at a size that planning over scenarios refuses.
    """
    try:
        refuse_if_unsuitable(problem.mean(), len(problem.scenarios))
        sample = Sample.of(problem, cancelled)
    except (NoPlanInTimeError, UnsuitableMethodError):
        return None
    graph = sample.network.trucks
    trucks = Scheduler(graph).carry(graph.at_least[: graph.slots])
    if trucks is None or impossible_trips(sample.network.problem):
        return None
    loadings = sample.load_all(Recourse(sample.network), trucks, cancelled)
    return cost if loadings and (cost := sample.cost(trucks, loadings)) < np.inf else None


def estimate(values: Floats) -> Estimate:
    """The mean of at least two values, with its margin by Student's t."""
    error = values.std(ddof=1) / np.sqrt(len(values))
    return Estimate(float(values.mean()), float(special.stdtrit(len(values) - 1, 0.975) * error))
