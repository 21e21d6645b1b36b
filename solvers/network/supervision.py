"""Run a method: hold a plan from the start, and let child processes improve it and its bound."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network.best_bound import BestBound
from solvers.network.infeasibility import obstacles
from solvers.network.model.causes import ImpossibleError, NoPlanInTimeError
from solvers.network.model.evaluation import BrokenPlanError
from solvers.network.model.messages import Bound
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.time_expanded.greedy import greedy_solution
from solvers.network.time_expanded.network import Network, expand
from solvers.network.time_expanded.solution import ArcTask, Guide, Solution, to_plan


def supervise(problem: NetworkProblem, workers: Sequence[str], control: Control[Plan]) -> Plan:
    """Each worker is called as `worker(parent, task)` and sends solutions and bounds.

    A solution that improves on the best is checked, shown to the observer and passed to the other workers.
    So are guides, unchecked.
    """
    network = expand(problem, control.cancelled)
    start = _first_solution(network, control)
    best = _Best(network, start)
    control.observer(best.plan)
    if best.is_closed or control.should_stop():
        return best.final_plan(control)
    with Children() as children:
        task = ArcTask(network, start, time.time() + control.remaining(), control.seed)
        for worker in workers:
            children.start(worker, task)
        for child, news in children.messages(control.should_stop):
            if isinstance(news, Guide):
                children.broadcast(news, but=child)
            elif best.take(news):
                control.observer(best.plan)
                if isinstance(news, Solution):
                    children.broadcast(news, but=child)
            proof_is_lost = isinstance(news, Failure) and control.deadline == math.inf
            if best.is_closed or proof_is_lost:  # Without a deadline, only a proof would end the run.
                break
    return best.final_plan(control)


class _Best:
    """The best plan and the best bound so far."""

    def __init__(self, network: Network, start: Solution) -> None:
        self._network = network
        self._plan = to_plan(network, start)
        self._best_bound = BestBound()
        self._has_news = False

    @property
    def plan(self) -> Plan:
        return self._best_bound.added_to(self._plan)

    @property
    def is_closed(self) -> bool:
        return self._best_bound.closes(self._plan.cost.total)

    def final_plan(self, control: Control[Plan]) -> Plan:
        """The greedy plan is only a stopgap, if the run was stopped before any worker had offered another."""
        is_stopgap = control.should_stop() and not (self._has_news or self.plan.is_optimal)
        return replace(self.plan, cut_short=is_stopgap)

    def take(self, news: Solution | Bound | Failure) -> bool:
        """Whether the news is an improvement."""
        if not isinstance(news, Solution):
            return self._best_bound.note(news, self._plan.cost.total)
        self._has_news = True
        if news.cost < self._plan.cost.total * (1 - 1e-9):
            try:
                self._plan = to_plan(self._network, news)
                return True
            except BrokenPlanError as error:
                self._best_bound.refuse(error)
        return False


def _first_solution(network: Network, control: Control[Plan]) -> Solution:
    """Any plan at all, or a `NoPlanError` with every cause that can be found in time."""
    shipments, trips = (
        obstacles.shipments_without_route(network.problem),
        obstacles.impossible_trips(network.problem),
    )
    if not shipments and not trips:
        return greedy_solution(network, control.cancelled) or _diagnose(network, control)
    causes, leave_out = [*shipments, *trips], [cause.shipment for cause in shipments]
    rest = obstacles.without_demands(network.problem, trips).leaving_out(leave_out)
    try:
        _first_solution(expand(rest, control.cancelled), control)
    except ImpossibleError as more:
        raise ImpossibleError([*causes, *more.causes], [*leave_out, *more.leave_out], more.complete) from None
    except NoPlanInTimeError:
        raise ImpossibleError(causes, leave_out, complete=False) from None
    raise ImpossibleError(causes, leave_out)


def _diagnose(network: Network, control: Control[Plan]) -> Solution:
    error: ImpossibleError | NoPlanInTimeError = NoPlanInTimeError()
    with Children() as children:
        children.start("solvers.network.infeasibility.diagnosis:work", network)
        for _, news in children.messages(control.should_stop):
            if isinstance(news, Solution):
                return news
            if isinstance(news, ImpossibleError):
                error = news
            elif isinstance(news, Failure) and isinstance(error, NoPlanInTimeError):
                error = NoPlanInTimeError(news.reason)
    raise error
