"""What the freight costs on trips that are all fixed, whether its volumes are known or not."""

import math
from collections.abc import Callable
from contextlib import suppress

from solvers.control import Control
from solvers.network.departure_search.supervision import search
from solvers.network.infeasibility.obstacles import impossible_trips, stuck_shipments
from solvers.network.methods import suits_time_expansion
from solvers.network.model.causes import NoPlanError
from solvers.network.model.problem import Plan
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.on_departures.candidates import standing_of
from solvers.network.scenarios.on_departures.loader import Loader, no_trucks
from solvers.network.scenarios.problem import UncertainProblem
from solvers.network.time_expanded.circulation import Scheduler


def cost_on_given_trips(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float | None:
    """The expected cost of the best loadings found. It is None unless every scenario fits."""
    with suppress(NoPlanError):
        price = _on_expanded_network if suits_time_expansion(problem.mean()) else _on_departures
        if (cost := price(problem, cancelled)) < math.inf:
            return cost
    return None


def _on_expanded_network(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float:
    sample = Sample.of(problem, cancelled)
    graph = sample.network.trucks
    trucks = Scheduler(graph).carry(graph.at_least[: graph.slots])
    if trucks is None or impossible_trips(sample.network.problem):
        return math.inf
    loadings = sample.load_all(Recourse(sample.network), trucks, cancelled)
    return sample.cost(trucks, loadings) if loadings else math.inf


def _on_departures(problem: UncertainProblem, cancelled: Callable[[], bool]) -> float:
    """The search loads the mean volumes, and so chooses the trucks of trips that name no type."""
    mean, is_certain = problem.mean(), len(problem.scenarios) == 1
    schedule = no_trucks(mean)
    if is_certain or mean.rules:
        if stuck_shipments(mean, cancelled) or impossible_trips(mean) or cancelled():
            return math.inf
        schedule = search(mean, Control(cancelled=cancelled), with_bound=False)
    if schedule.cut_short:
        return math.inf
    return schedule.cost.total if is_certain else expected_cost(problem, schedule, cancelled)


def expected_cost(problem: UncertainProblem, schedule: Plan, cancelled: Callable[[], bool]) -> float:
    """Load every scenario on the schedule's trucks. The cost is infinite unless all of them fit."""
    loader = Loader(problem.base, schedule, cancelled)
    loadings = [loader.load(each.volumes) for each in problem.scenarios if not cancelled()]
    if cancelled():
        return math.inf
    standing = standing_of(problem, loadings)
    return math.inf if standing.overflow else standing.cost
