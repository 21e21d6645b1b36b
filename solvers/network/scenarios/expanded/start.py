"""Find a first schedule that carries every scenario, or else what stands in its way."""

import threading

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.child import Children
from solvers.control import Control, UnsuitableMethodError
from solvers.network import methods
from solvers.network.infeasibility.obstacles import impossible_trips
from solvers.network.model.causes import ImpossibleError, NoPlanInTimeError
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.scenarios.expanded.recourse import Recourse
from solvers.network.scenarios.expanded.sample import Sample
from solvers.network.scenarios.expanded.stacking import plain_trucks, stack
from solvers.network.scenarios.limits import MOST_STACKED_ARCS
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_unlimited_storage
from solvers.network.time_expanded.solution import Solution


def fit(problem: UncertainProblem, control: Control[StochasticSolution]) -> tuple[Sample, Floats]:
    """The sample that allows what must overflow, and truckloads on each slot that carry every scenario.

    Only the least total overflow is kept. Where it lies here may be a tie, which must not bind the plan.
    """
    sample = Sample.of(problem, control.cancelled)
    graph = sample.network.trucks
    loadings = sample.load_all(Recourse(sample.network, shun_trucks=True), graph.at_most, control.cancelled)
    if loadings is None:
        raise NoPlanInTimeError
    worst = int(np.argmax([each.shortage.sum() for each in loadings]))
    if loadings[worst].shortage.any() or impossible_trips(sample.network.problem):
        _raise_causes(sample.scenario(worst), control)
    overflow = np.array([each.overflow.sum() for each in loadings])
    return sample.allowing(overflow), np.max([sample.loads(each) for each in loadings], axis=0)


def _raise_causes(problem: NetworkProblem, control: Control[StochasticSolution]) -> None:
    """Raise the causes for a scenario that has no plan however much its hubs may store."""
    has_plan = threading.Event()
    until_any: Control[Plan] = Control(
        control.deadline, lambda: has_plan.is_set() or control.cancelled(), observer=lambda _: has_plan.set()
    )
    methods.solve(with_unlimited_storage(problem), "branch-and-price", until_any)


def any_schedule(sample: Sample, control: Control[StochasticSolution]) -> Ints:
    """Search for a schedule if the rules forbid running all the trucks that each scenario would choose."""
    if len(sample) * sample.network.arcs > MOST_STACKED_ARCS:
        raise UnsuitableMethodError(
            "The trip rules leave no plain schedule for all these scenarios, and they are too many to search "
            "for one. Plan for fewer scenarios, or lift some trip rules."
        )
    with Children() as children:
        children.start("solvers.network.infeasibility.diagnosis:work", stack(sample, control.cancelled))
        for _, news in children.messages(control.should_stop):
            if isinstance(news, Solution):
                return plain_trucks(sample, news.trucks)
            if isinstance(news, ImpossibleError):
                raise ImpossibleError((), {number % len(sample.network.size) for number in news.leave_out})
            raise NoPlanInTimeError(news.reason)
    raise NoPlanInTimeError
