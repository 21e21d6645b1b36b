"""Run the workers on a problem with scenarios, and keep the best schedule and bound that they send."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solvers.child import Children, Failure
from solvers.control import Control, UnsuitableMethodError
from solvers.network.best_bound import BestBound
from solvers.network.departure_search.supervision import raise_obstacles
from solvers.network.model.causes import ImpossibleError, NoPlanInTimeError, Shortfall
from solvers.network.model.evaluation import BrokenPlanError
from solvers.network.model.messages import Bound, Effort, PlanTask
from solvers.network.scenarios.on_departures.candidates import (
    FAILING,
    MeanSchedule,
    Offer,
    solution_of,
    standing_of,
)
from solvers.network.scenarios.on_departures.loader import Loader, no_trucks
from solvers.network.scenarios.problem import (
    Interval,
    ScenarioRange,
    StochasticSolution,
    UncertainProblem,
    known_range,
)

_PACKAGE = "solvers.network.scenarios.on_departures"
SEARCHES = f"{_PACKAGE}.search:work", f"{_PACKAGE}.search:work_beside"
EXTENSIVE_FORM = (f"{_PACKAGE}.proof:work",)

News = Offer | MeanSchedule | Bound | Effort | Shortfall | ImpossibleError | UnsuitableMethodError | Failure


def supervise(
    problem: UncertainProblem,
    workers: Sequence[str],
    control: Control[StochasticSolution],
    first: bool = False,
) -> StochasticSolution:
    """The best schedule, or with `first` the first. Raises as the plain `solve` does."""
    raise_obstacles(problem.mean(), control.should_stop)
    best = _Best(problem)
    with Children() as children:
        task = PlanTask(problem, time.time() + control.remaining(), control.seed)
        for place, worker in enumerate(workers):
            children.start(worker, task._replace(seed=task.seed + place * 2**32))
        for child, news in children.messages(control.should_stop):
            if best.take(news):
                children.broadcast(best.standing, but=child)
                control.observer(best.solution())
            is_hopeless = isinstance(news, Failure) and control.deadline == math.inf
            if best.is_settled or is_hopeless or (first and best.standing < FAILING):
                break
    return best.final_solution(control)


def with_wait_and_see(
    problem: UncertainProblem, solution: StochasticSolution, control: Control[StochasticSolution]
) -> StochasticSolution:
    """Add what the scenarios would cost alone, if they are small enough for the integer model."""
    ranges: list[Interval] = []
    with Children() as children:
        task = PlanTask(problem, time.time() + control.remaining(), control.seed)
        children.start(f"{_PACKAGE}.proof:wait_and_see", task)
        for _, news in children.messages(control.should_stop):
            if isinstance(news, ScenarioRange):
                cost = min(news.cost, solution.plans[news.scenario].cost.total)
                ranges.append(known_range(cost, news.bound))
    if len(ranges) < len(problem.scenarios):
        return solution
    chances = [each.probability for each in problem.scenarios]
    low, high = (
        math.fsum(map(math.prod, zip(chances, ends, strict=True))) for ends in zip(*ranges, strict=True)
    )
    return replace(solution, wait_and_see_cost=Interval(low, high))


class _Best:
    """The best schedule and bound so far, or else what is known of why there is no schedule."""

    def __init__(self, problem: UncertainProblem) -> None:
        self._problem = problem
        self.standing = FAILING
        self._solution: StochasticSolution | None = None
        self._best_bound = BestBound()
        self._mean: MeanSchedule | None = None
        self._impossible: ImpossibleError | None = None
        self._shortfall: Shortfall | None = None
        self._steps = 0
        self._has_searched = False

    @property
    def is_settled(self) -> bool:
        if self._solution is None:
            return self._impossible is not None and self._impossible.complete
        return self._best_bound.closes(self.standing.cost)

    def take(self, news: News) -> bool:
        """Whether there is now something new to show."""
        match news:
            case Offer() if news.standing < self.standing:
                self.standing, self._solution = news
                return True
            case Bound() | Failure():
                return self._best_bound.note(news, self.standing.cost) and self._solution is not None
            case MeanSchedule():
                self._mean = news
                return self._solution is not None
            case Effort():
                self._has_searched, self._steps = True, self._steps + news.steps
            case Shortfall():
                self._shortfall = news
            case ImpossibleError():
                self._impossible = news
            case UnsuitableMethodError():
                raise news
        return False

    def solution(self) -> StochasticSolution:
        assert self._solution is not None
        average = self._best_bound.added_to(self._solution.average)
        statistics = {"steps": self._steps} if self._steps else {}
        solution = replace(self._solution, average=replace(average, statistics=statistics))
        if self._mean is None:
            return solution
        copes = self._mean.standing.overflow <= self.standing.overflow
        cost = self._mean.standing.cost if copes else math.inf
        return replace(solution, mean_schedule=self._mean.plan, mean_schedule_cost=cost)

    def final_solution(self, control: Control[StochasticSolution]) -> StochasticSolution:
        if self._solution is None and self._impossible is not None:
            raise self._impossible
        is_stopgap = self._solution is None or (self._solution.planned is not None and not self._has_searched)
        with suppress(NoPlanInTimeError, BrokenPlanError):
            self._solution = self._solution or _all_by_express(self._problem, control)
        if self._solution is None:
            raise NoPlanInTimeError(self._best_bound.failure, self._shortfall if self._has_searched else None)
        solution = self.solution()
        average = replace(solution.average, cut_short=is_stopgap and not solution.average.is_optimal)
        return replace(solution, average=average)


def _all_by_express(
    problem: UncertainProblem, control: Control[StochasticSolution]
) -> StochasticSolution | None:
    """The stopgap for a run that ends before a search has sent anything, if the rules allow it."""
    loader = Loader(problem.base, no_trucks(problem.base), control.cancelled)
    loadings = [loader.load(each.volumes) for each in problem.scenarios if not control.cancelled()]
    if control.cancelled() or standing_of(problem, loadings) == FAILING:
        return None
    return solution_of(problem, loader, loadings, control.cancelled)
