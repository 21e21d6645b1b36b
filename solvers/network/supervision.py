"""Run a method: hold a plan from the start, and let child processes improve it and its bound."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network import obstacles
from solvers.network.causes import ImpossibleError, NoPlanInTimeError
from solvers.network.draft import Bound, Draft, Guide, Task, to_plan
from solvers.network.evaluation import BrokenPlanError
from solvers.network.expansion import Network, expand
from solvers.network.fallback import fallback_draft
from solvers.network.problem import NetworkProblem, Plan

_CLOSED_GAP = 1e-6


def supervise(problem: NetworkProblem, workers: Sequence[str], control: Control[Plan]) -> Plan:
    """Each worker is called as `worker(parent, task)` and sends drafts and bounds.

    A draft that improves on the best is checked, shown to the observer and passed to the other workers.
    So are guides, unchecked.
    """
    network = expand(problem)
    start = _first_draft(network, control)
    best = _Best(network, start)
    control.observer(best.plan)
    if best.is_closed or control.should_stop():
        return best.plan
    with Children() as children:
        task = Task(network, start, time.time() + control.remaining(), control.seed)
        for worker in workers:
            children.start(worker, task)
        for child, news in children.messages(control.should_stop):
            if isinstance(news, Guide):
                children.broadcast(news, but=child)
            elif best.take(news):
                control.observer(best.plan)
                if isinstance(news, Draft):
                    children.broadcast(news, but=child)
            proof_is_lost = isinstance(news, Failure) and control.deadline == math.inf
            if best.is_closed or proof_is_lost:  # Without a deadline, only a proof would end the run.
                break
    return best.plan


class _Best:
    """The best plan and the best bound so far."""

    def __init__(self, network: Network, start: Draft) -> None:
        self._network = network
        self._plan = to_plan(network, start)
        self._bound: float | None = None if self._plan.cost.total else 0.0
        self._statistics: dict[str, int] = {}
        self._failure: str | None = None

    @property
    def plan(self) -> Plan:
        bound = None if self._bound is None else min(self._bound, self._plan.cost.total)
        return replace(
            self._plan, lower_bound=bound, statistics=dict(self._statistics), failure=self._failure
        )

    @property
    def is_closed(self) -> bool:
        return self._bound is not None and self._bound >= self._plan.cost.total * (1 - _CLOSED_GAP)

    def take(self, news: Draft | Bound | Failure) -> bool:
        """Whether the news is an improvement."""
        if isinstance(news, Failure):
            self._failure = news.reason
        elif isinstance(news, Bound):
            self._statistics.update(news.statistics)
            if news.value > (self._bound or 0.0):
                self._bound = float(news.value)
                return True
        elif news.cost < self._plan.cost.total * (1 - 1e-9):
            try:
                self._plan = to_plan(self._network, news)
                return True
            except BrokenPlanError as error:
                self._failure = f"A solver's plan was refused. {error}"
        return False


def _first_draft(network: Network, control: Control[Plan]) -> Draft:
    """Any plan at all, or a `NoPlanError` with every cause that can be found in time."""
    shipments, trips = obstacles.shipments_without_route(network), obstacles.impossible_trips(network)
    if not shipments and not trips:
        return fallback_draft(network) or _diagnose(network, control)
    causes, leave_out = [*shipments, *trips], [cause.shipment for cause in shipments]
    try:
        _first_draft(
            expand(obstacles.without_demands(network.problem, trips).leaving_out(leave_out)), control
        )
    except ImpossibleError as more:
        raise ImpossibleError([*causes, *more.causes], [*leave_out, *more.leave_out], more.complete) from None
    except NoPlanInTimeError:
        raise ImpossibleError(causes, leave_out, complete=False) from None
    raise ImpossibleError(causes, leave_out)


def _diagnose(network: Network, control: Control[Plan]) -> Draft:
    error: ImpossibleError | NoPlanInTimeError = NoPlanInTimeError()
    with Children() as children:
        children.start("solvers.network.diagnosis:work", network)
        for _, news in children.messages(control.should_stop):
            if isinstance(news, Draft):
                return news
            if isinstance(news, ImpossibleError):
                error = news
            elif isinstance(news, Failure) and isinstance(error, NoPlanInTimeError):
                error = NoPlanInTimeError(news.reason)
    raise error
