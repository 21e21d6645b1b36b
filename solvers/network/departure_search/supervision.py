"""Run the search on one core and the bound on the other, and check every plan that either sends."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from solvers.child import Children, Failure
from solvers.control import Control
from solvers.network.best_bound import BestBound
from solvers.network.infeasibility import obstacles
from solvers.network.model.causes import ImpossibleError, NoPlanInTimeError, Shortfall
from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.messages import Bound, Effort, PlanTask, Proposal
from solvers.network.model.problem import Flow, NetworkProblem, Plan

_PROOF_SECONDS = 5.0
"""On given trips, the search ends by itself. A proof is waited for until the run has taken this long."""


def supervise(problem: NetworkProblem, control: Control[Plan], with_bound: bool = True) -> Plan:
    raise_obstacles(problem, control.should_stop)
    return search(problem, control, with_bound)


def search(problem: NetworkProblem, control: Control[Plan], with_bound: bool) -> Plan:
    """Supervise a problem that is known to have no obstacles."""
    outcome, started, show_bound_at = _Outcome(problem), time.monotonic(), 0.0

    def should_stop() -> bool:
        may_end = outcome.has_plan or control.deadline == math.inf
        is_loaded = problem.only_ruled_trips and outcome.has_searched and may_end
        return control.should_stop() or (is_loaded and time.monotonic() > started + _PROOF_SECONDS)

    with Children() as children:
        task = PlanTask(problem, time.time() + control.remaining(), control.seed)
        children.start("solvers.network.departure_search.runs:work", task)
        if with_bound or problem.limits_storage:
            children.start("solvers.network.departure_search.second_core:work", task)
        for child, news in children.messages(should_stop):
            if (with_bound or not isinstance(news, Bound)) and outcome.take(news):
                if isinstance(news, Proposal):
                    children.broadcast(news, but=child)
                if isinstance(news, Proposal) or time.monotonic() >= show_bound_at:
                    show_bound_at = _show(outcome.plan(), control)
            is_hopeless = isinstance(news, Failure) and control.deadline == math.inf
            if outcome.is_settled or is_hopeless:
                break
    return outcome.final_plan()


def _show(plan: Plan, control: Control[Plan]) -> float:
    """Return the time from which a mere rise of the bound is worth showing, as showing may be slow."""
    started = time.monotonic()
    control.observer(plan)
    return started + 20 * (time.monotonic() - started)


def raise_obstacles(problem: NetworkProblem, should_stop: Callable[[], bool]) -> None:
    """Raise `ImpossibleError` if some shipment has no route, or a demanded trip cannot run."""
    shipments, trips = (
        obstacles.shipments_without_route(problem, should_stop),
        obstacles.impossible_trips(problem),
    )
    if shipments or trips:
        has_limits = (
            problem.limits_storage
            or any(kind.available is not None for kind in problem.truck_types)
            or any(rule.at_most or rule.truck_type is not None for rule in problem.rules)
            or problem.come_home
        )
        raise ImpossibleError([*shipments, *trips], [each.shipment for each in shipments], not has_limits)


class _Outcome:
    """The best plan and bound so far, or else what is known of why there is no plan."""

    def __init__(self, problem: NetworkProblem) -> None:
        self._problem = problem
        self._plan: Plan | None = None
        self._best_bound = BestBound()
        self._impossible: ImpossibleError | None = None
        self._shortfall: Shortfall | None = None
        self._least_claim = math.inf
        """A proposal may claim more than it costs, so it is held against claims and not against costs."""
        self._steps = 0
        self.has_searched = False

    @property
    def has_plan(self) -> bool:
        return self._plan is not None

    @property
    def is_settled(self) -> bool:
        if self._plan is None:
            return self._impossible is not None and self._impossible.complete
        return self._best_bound.closes(self._plan.cost.total)

    def take(self, news: Proposal | Bound | Effort | Shortfall | ImpossibleError | Failure) -> bool:
        """Whether there is now a better plan or bound to show."""
        cost = math.inf if self._plan is None else self._plan.cost.total
        match news:
            case Proposal():
                return news.cost < self._least_claim * (1 - 1e-9) and self._check(news, cost)
            case Bound() | Failure():
                return self._best_bound.note(news, cost) and self._plan is not None
            case Effort():
                self.has_searched, self._steps = True, self._steps + news.steps
            case Shortfall():
                self._shortfall = news
            case ImpossibleError():
                self._impossible = news
        return False

    def _check(self, proposal: Proposal, cost_to_beat: float) -> bool:
        try:
            plan = evaluate(self._problem, proposal.trips, proposal.flows, proposal.rotations)
        except BrokenPlanError as error:
            self._best_bound.refuse(error)
            return False
        self._least_claim = proposal.cost
        if is_cheaper := plan.cost.total < cost_to_beat:
            self._plan = plan
        return is_cheaper

    def plan(self) -> Plan:
        assert self._plan is not None
        plan = self._best_bound.added_to(self._plan)
        return replace(plan, statistics={**plan.statistics, "steps": self._steps})

    def final_plan(self) -> Plan:
        if self._plan is None and self._impossible is not None:
            raise self._impossible
        is_stopgap = self._plan is None or not self.has_searched
        self._plan = self._plan or _all_by_direct_express(self._problem)
        if self._plan is None:
            raise NoPlanInTimeError(self._best_bound.failure, self._shortfall if self.has_searched else None)
        plan = self.plan()
        return replace(plan, cut_short=is_stopgap and not plan.is_optimal)


def _all_by_direct_express(problem: NetworkProblem) -> Plan | None:
    """The stopgap for a run that ends before the search has sent anything, if the rules allow it."""
    lanes = {(lane.origin, lane.destination): number for number, lane in enumerate(problem.lanes)}
    flows = []
    for number, each in enumerate(problem.shipments):
        if each.volume and each.origin != each.destination:
            if (lane := lanes.get((each.origin, each.destination))) is None:
                return None
            flows.append(Flow(number, lane, each.release, "express", each.volume))
    try:
        return evaluate(problem, (), flows)
    except BrokenPlanError:
        return None
