"""Price trucks that are already chosen, on scenarios that they were not chosen for."""

from collections.abc import Callable, Sequence
from itertools import takewhile

import numpy as np
from scipy import special

from solvers.arrays import Floats
from solvers.network.methods import suits_time_expansion
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.model.problem import Plan, Trip
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.on_departures.loader import Loader
from solvers.network.scenarios.problem import Estimate, Outcome, Trial, UncertainProblem
from solvers.network.time_expanded.circulation import Scheduler

_FEWEST = 20


def outcomes(problem: UncertainProblem, schedule: Plan, should_stop: Callable[[], bool]) -> list[Outcome]:
    """The outcome of each scenario in turn on the trucks of a plan, until it is time to stop."""
    try:
        if suits_time_expansion(problem.mean()):
            return _on_expanded_network(problem, schedule.trips, should_stop)
        loader = Loader(problem.base, schedule, should_stop)
    except NoPlanInTimeError:
        return []
    scenarios = takewhile(lambda _: not should_stop(), problem.scenarios)
    return [loader.load(each.volumes).outcome for each in scenarios]


def _on_expanded_network(
    problem: UncertainProblem, trips: Sequence[Trip], should_stop: Callable[[], bool]
) -> list[Outcome]:
    sample = Sample.of(problem, should_stop)
    graph, capacity = sample.network.trucks, problem.base.truckload
    trucks, recourse = Scheduler(graph).carry(sample.on_slots(trips)), Recourse(sample.network)
    assert trucks is not None
    found = []
    for loading in sample.load_each(recourse, trucks, should_stop):
        overflow = loading.overflow.reshape(problem.base.intervals, -1).max(axis=0).sum()
        cost = float(graph.cost @ trucks) + loading.cost
        found.append(Outcome(cost, capacity * overflow, capacity * loading.shortage.sum()))
    return found


def try_out(problem: UncertainProblem, schedule: Plan, should_stop: Callable[[], bool]) -> Trial | None:
    """The scenarios are random draws, so a trial that is stopped still holds, unless very few were tried."""
    tried = outcomes(problem, schedule, should_stop)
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


def estimate(values: Floats) -> Estimate:
    """The mean of at least two values, with its margin by Student's t."""
    error = values.std(ddof=1) / np.sqrt(len(values))
    return Estimate(float(values.mean()), float(special.stdtrit(len(values) - 1, 0.975) * error))
