"""The two workers that search for schedules, each under a hedge, and judge them on the scenarios."""

import math
import time

from solvers.child import Parent
from solvers.network.bounds.by_volume import bound_by_volume
from solvers.network.bounds.lagrangian.ascent import ascend
from solvers.network.bounds.links import links_of
from solvers.network.bounds.progress import Progress
from solvers.network.departure_search.runs import AnnealingRuns
from solvers.network.model.causes import Shortfall
from solvers.network.model.evaluation import evaluate
from solvers.network.model.messages import Effort, PlanTask, Proposal
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.scenarios.on_departures import proof
from solvers.network.scenarios.on_departures.candidates import (
    FAILING,
    Judge,
    MeanSchedule,
    Standing,
)
from solvers.network.scenarios.on_departures.hedging import Hedge, Hedging
from solvers.network.scenarios.problem import UncertainProblem, divisible, with_unlimited_storage
from solvers.network.scenarios.relay import relay

_LONGEST = 1200.0
"""A longer time limit, or none, is shared out as if it were this many seconds."""
_FIRST_SHARE, _TRYING_SHARE, _MEAN_SHARE, _BOUND_SHARE = 0.03, 0.08, 0.35, 0.15
"""The shares of the time for the first plan, for trying a firmness, for the mean volumes, and for the
bound."""
_SHORTEST_FIRST, _LONGEST_FIRST = 0.6, 3.0
_JUDGING_RESERVE = 1.6
"""A search ends early by so many times what judging has taken."""
_WORK_PER_JUDGEMENT = 8
_FIRMNESSES = 0.0, 0.25, 0.5, 0.75
_USUAL_PREMIUM = 0.4
"""The mean schedule usually costs more over the scenarios by at least this multiple of a load's spread."""
_MORE_PADDING = 0.2


def work(parent: Parent, task: PlanTask[UncertainProblem]) -> None:
    """As a worker, offer an early schedule, and then search under the usual hedge."""
    search = _HedgedSearch(parent, task)
    hedge = search.hedging.usual()
    if task.problem.base.only_ruled_trips:
        search.run(hedge._replace(padding=0.0), _TRYING_SHARE * search.seconds + _LONGEST_FIRST)
        return
    first = min(max(_FIRST_SHARE * search.seconds, _SHORTEST_FIRST), _LONGEST_FIRST)
    search.run(hedge._replace(firmness=1.0), first)
    search.finish(hedge)


def work_beside(parent: Parent, task: PlanTask[UncertainProblem]) -> None:
    """As a worker, prove a small problem. For a larger one, plan the mean, bound, and try another hedge."""
    if proof.attempt(parent, task) or task.problem.base.only_ruled_trips:
        return
    search = _HedgedSearch(parent, task)
    plan, standing = search.run(Hedge(), _MEAN_SHARE * search.seconds)
    if plan is not None:
        parent.send(MeanSchedule(plan, standing))
    _bound(parent, task.problem, _BOUND_SHARE * search.seconds)
    hedge, usual = search.hedging.usual(), _USUAL_PREMIUM * search.hedging.spread
    premium = standing.cost / plan.cost.total - 1 if plan and plan.cost.total else math.inf
    if premium < usual:  # Rerouting does most of the work here.
        strength = max(premium / usual, 0.0)
        search.finish(Hedge(strength * hedge.padding, strength * hedge.recourse))
    else:
        search.finish(Hedge(hedge.padding + _MORE_PADDING, hedge.recourse * 2 / 3))


def _bound(parent: Parent, problem: UncertainProblem, seconds: float) -> None:
    """Bound the mean volumes with all freight divisible, whose cost is convex in them (Jensen)."""
    relaxed = with_unlimited_storage(divisible(problem.mean()))
    links, progress = links_of(relaxed), Progress(relay(parent.send))
    progress.prove(bound_by_volume(relaxed, links))
    ascend(relaxed, links, progress, seconds)


class _HedgedSearch:
    def __init__(self, parent: Parent, task: PlanTask[UncertainProblem]) -> None:
        self._parent, self._task = parent, task
        self.hedging, self._judge = Hedging(task.problem), Judge(parent, task.problem)
        self.seconds = min(task.remaining(), _LONGEST)
        self._seed = task.seed

    def finish(self, hedge: Hedge) -> None:
        """Use up the time, with the least firmness that carries the freight with no express."""
        if self.hedging.has_captives:
            for firmness in _FIRMNESSES:
                if self.run(hedge._replace(firmness=firmness), _TRYING_SHARE * self.seconds)[1] < FAILING:
                    break
            else:
                firmness = 1.0
            hedge = hedge._replace(firmness=firmness)
        self.run(hedge, math.inf)

    def run(self, hedge: Hedge, seconds: float, may_overflow: bool = False) -> tuple[Plan | None, Standing]:
        """The search's last and best plan under this hedge, if it found any, and its standing.

        If not even the planned volumes fit in the hubs, it searches again as if those had no limits.
        """
        problem, variation = self.hedging.problem(hedge)
        if may_overflow:
            problem = with_unlimited_storage(problem)
        ends_at = min(time.time() + seconds, self._task.ends_at - _JUDGING_RESERVE * self._judge.seconds)
        self._seed += 1
        listener = _Listener(self._parent, problem, self._judge, is_live=seconds == math.inf)
        runs = AnnealingRuns(relay(listener.hear), PlanTask(problem, ends_at, self._seed), variation)
        if problem.only_ruled_trips:
            runs.load()
        else:
            runs.plan()
        listener.judge()
        if listener.plan is None and listener.overflows and not may_overflow:
            return self.run(hedge, seconds, may_overflow=True)
        return listener.plan, listener.standing


class _Listener:
    """Hears a search in place of its parent. A live one has the best plan judged after a run."""

    def __init__(self, parent: Parent, problem: NetworkProblem, judge: Judge, is_live: bool) -> None:
        self._parent, self._problem, self._judge, self._is_live = parent, problem, judge, is_live
        self._waiting: Proposal | None = None
        self._judged_at = time.monotonic()
        self.plan: Plan | None = None
        self.standing = FAILING
        self.overflows = False

    def hear(self, news: Proposal | Effort | Shortfall) -> None:
        if isinstance(news, Proposal):
            self._waiting = news
            return
        self._parent.send(news)
        if isinstance(news, Shortfall):
            self.overflows = bool(news.overflowing)
        elif self._is_live and time.monotonic() > self._judged_at + _WORK_PER_JUDGEMENT * self._judge.seconds:
            self.judge()

    def judge(self) -> None:
        if (proposal := self._waiting) is not None:
            self.plan = evaluate(self._problem, proposal.trips, proposal.flows, proposal.rotations)
            self.standing = self._judge.judge(self.plan)
            self._waiting, self._judged_at = None, time.monotonic()
