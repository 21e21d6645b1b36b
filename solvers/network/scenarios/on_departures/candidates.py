"""Price schedules on all scenarios in a worker, and offer those that beat the best one known."""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.child import Parent
from solvers.control import never
from solvers.network.model.causes import NoPlanInTimeError, Shortfall
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Cost, Flow, Plan
from solvers.network.scenarios.on_departures.loader import Loader, Loading
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_volumes


class Standing(NamedTuple):
    """Schedules are ranked by their expected overflow, and then by their expected cost."""

    overflow: float
    """The truckloads beyond the limits, summed over hubs and intervals."""
    cost: float

    @staticmethod
    def of(problem: UncertainProblem, overflows: Sequence[float], costs: Sequence[float]) -> "Standing":
        chances = np.array([each.probability for each in problem.scenarios])
        overflow = float(chances @ overflows) / problem.base.truckload
        return Standing(round(overflow, 5), float(chances @ costs))


FAILING = Standing(math.inf, math.inf)
"""The standing of a schedule that leaves freight behind."""


class Offer(NamedTuple):
    standing: Standing
    solution: StochasticSolution


class MeanSchedule(NamedTuple):
    """The plan for the mean volumes, and how its trucks do over the scenarios."""

    plan: Plan
    standing: Standing


class Judge:
    """The parent tells it the standing of the best schedule of any worker."""

    def __init__(self, parent: Parent, problem: UncertainProblem) -> None:
        self._parent, self._problem = parent, problem
        self._best = FAILING
        self.seconds = 0.0
        """The longest that it has taken to judge a schedule."""

    def judge(self, schedule: Plan) -> Standing:
        started, problem = time.monotonic(), self._problem
        loader = Loader(problem.base, schedule)
        loadings = [loader.load(each.volumes) for each in problem.scenarios]
        standing = standing_of(problem, loadings)
        self._best = min([self._best, *self._parent.receive()])
        if standing < self._best:
            self._best = standing
            self._parent.send(Offer(standing, solution_of(problem, loader, loadings)))
        elif standing == FAILING:
            left_behind = np.unique(np.concatenate([each.left_behind for each in loadings]))
            self._parent.send(Shortfall(tuple(left_behind.tolist()), overflowing=(), lacks_trucks=False))
        self.seconds = max(self.seconds, time.monotonic() - started)
        return standing


def standing_of(problem: UncertainProblem, loadings: Sequence[Loading]) -> Standing:
    if any(each.outcome.left_behind for each in loadings):
        return FAILING
    return Standing.of(problem, [each.excess for each in loadings], [each.outcome.cost for each in loadings])


def solution_of(
    problem: UncertainProblem,
    loader: Loader,
    loadings: Sequence[Loading],
    should_stop: Callable[[], bool] = never,
) -> StochasticSolution:
    """Stopping raises `NoPlanInTimeError`, and a loading that breaks a rule `BrokenPlanError`."""
    plans = []
    for number, loading in enumerate(loadings):
        if should_stop():
            raise NoPlanInTimeError
        plans.append(checked_plan(problem, number, loader.schedule, loader.flows(loading), loading.excess))
    return StochasticSolution(average_of(problem, plans), tuple(plans), planned=loader.schedule)


def checked_plan(
    problem: UncertainProblem, number: int, schedule: Plan, flows: Sequence[Flow], overflow: float
) -> Plan:
    """The plan of a scenario in which any hub may overflow by this much. Raises `BrokenPlanError`."""
    scenario = with_volumes(problem.base, problem.scenarios[number].volumes)
    hubs = tuple(hub._replace(storage_capacity=hub.storage_capacity + overflow) for hub in scenario.hubs)
    return evaluate(replace(scenario, hubs=hubs), schedule.trips, flows, schedule.rotations)


def average_of(problem: UncertainProblem, plans: Sequence[Plan]) -> Plan:
    """The expected flows, stock and cost. A whole shipment may take other itineraries in other scenarios."""
    chances = [each.probability for each in problem.scenarios]
    volumes: dict[Flow, float] = defaultdict(float)
    for chance, plan in zip(chances, plans, strict=True):
        for flow in plan.flows:
            volumes[Flow(*flow[:-1], 0.0)] += chance * flow.volume
    flows = (flow._replace(volume=float(f"{volume:.12g}")) for flow, volume in volumes.items())
    stock = np.tensordot(chances, [plan.stock for plan in plans], axes=1)
    parts = Cost(*np.dot(chances, [plan.cost for plan in plans]).tolist())
    return replace(
        plans[0],
        flows=tuple(sorted(flows, key=lambda flow: (flow.shipment, flow.depart, flow.lane))),
        stock=tuple(map(tuple, stock.round(9).tolist())),
        cost=Cost(plans[0].cost.fleet, *(round(part, 9) for part in parts[1:])),
    )
