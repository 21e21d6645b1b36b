"""Solve a small problem exactly under every rule, with its mean schedule and each scenario alone."""

import math
from contextlib import suppress
from dataclasses import replace

from solvers.arrays import Floats
from solvers.child import Parent
from solvers.control import UnsuitableMethodError
from solvers.network.bounds.exact.diagnosis import diagnose
from solvers.network.bounds.exact.model import model_if_small
from solvers.network.bounds.links import links_of
from solvers.network.model.causes import ImpossibleError
from solvers.network.model.evaluation import BrokenPlanError
from solvers.network.model.messages import Bound, PlanTask
from solvers.network.scenarios.limits import too_many_for_milp
from solvers.network.scenarios.on_departures.candidates import FAILING, MeanSchedule, Offer
from solvers.network.scenarios.on_departures.extensive import ExtensiveForm, form_if_small
from solvers.network.scenarios.problem import (
    ScenarioRange,
    UncertainProblem,
    with_unlimited_storage,
    with_volumes,
)

_MOST_COLUMNS, _MOST_COLUMNS_FOR_MILP = 15_000, 300_000
"""Beyond the first, the second core does more good as a search. The second keeps within the memory."""
_MEAN_SHARE = 0.15
"""The share of the time for the mean volumes, and again for pricing their schedule."""


def attempt(parent: Parent, task: PlanTask[UncertainProblem], most_columns: int = _MOST_COLUMNS) -> bool:
    """Send offers and bounds until the optimum is proven. Return false at once if the problem is large."""
    if (form := form_if_small(task.problem, most_columns)) is None:
        return False
    if not task.problem.base.only_ruled_trips:
        _price_mean_schedule(parent, task, form)
    report = _Report(parent, form, waits=task.problem.base.limits_storage)
    values, bound = form.solve(task.remaining(), None, report.offer, report.prove)
    if values is not None:
        report.offer(values)
    if bound == math.inf:
        _diagnose(parent, task)
    report.prove(bound)
    return True


def work(parent: Parent, task: PlanTask[UncertainProblem]) -> None:
    """As the only worker, hand the extensive form to HiGHS."""
    if not attempt(parent, task, _MOST_COLUMNS_FOR_MILP):
        parent.send(UnsuitableMethodError(too_many_for_milp(len(task.problem.scenarios))))


def wait_and_see(parent: Parent, task: PlanTask[UncertainProblem]) -> None:
    """As a worker, solve each scenario alone if it is small, with an equal share of the time left."""
    scenarios = task.problem.scenarios
    for number, scenario in enumerate(scenarios):
        alone = UncertainProblem.certain(with_volumes(task.problem.base, scenario.volumes))
        if (form := form_if_small(alone, _MOST_COLUMNS)) is None:
            return
        offer, bound = _best(form, 0.9 * task.remaining() / (len(scenarios) - number))
        parent.send(ScenarioRange(number, bound, offer.standing.cost if offer else math.inf))


class _Report:
    """A bound holds only at the least overflow, so with limits on storage it waits for such an offer."""

    def __init__(self, parent: Parent, form: ExtensiveForm, waits: bool) -> None:
        self._parent, self._form, self._waits, self._bound = parent, form, waits, -math.inf

    def offer(self, values: Floats) -> None:
        with suppress(BrokenPlanError):
            self._parent.send(self._form.offer(values))
            self._waits = False

    def prove(self, bound: float) -> None:
        if self._bound < bound < math.inf and not self._waits:
            self._bound = bound
            self._parent.send(Bound(bound, {}))


def _best(form: ExtensiveForm, seconds: float, schedule: Offer | None = None) -> tuple[Offer | None, float]:
    """The best offer, perhaps on the trips of another, and a bound."""
    values, bound = form.solve(seconds, schedule.solution.average.trips if schedule else None)
    with suppress(BrokenPlanError):
        return None if values is None else form.offer(values), bound
    return None, bound


def _price_mean_schedule(parent: Parent, task: PlanTask[UncertainProblem], form: ExtensiveForm) -> None:
    seconds = _MEAN_SHARE * task.remaining()
    if (
        alone := form_if_small(UncertainProblem.certain(task.problem.mean()), _MOST_COLUMNS_FOR_MILP)
    ) is None:
        return
    mean, bound = _best(alone, seconds)
    if mean is None:
        return
    plan = replace(mean.solution.average, lower_bound=min(bound, mean.standing.cost))
    offer, least = _best(form, seconds, mean)
    if offer is not None:
        parent.send(offer)
    if offer is not None or least == math.inf:
        parent.send(MeanSchedule(plan, offer.standing if offer else FAILING))


def _diagnose(parent: Parent, task: PlanTask[UncertainProblem]) -> None:
    """Name the causes in a scenario that has no plan alone, or else in one with all the largest volumes."""
    parent.send(ImpossibleError((), (), complete=False))
    base, volumes = (
        with_unlimited_storage(task.problem.base),
        [each.volumes for each in task.problem.scenarios],
    )
    for each in (*volumes, tuple(map(max, zip(*volumes, strict=True)))):
        problem = with_volumes(base, each)
        form = form_if_small(UncertainProblem.certain(problem), _MOST_COLUMNS_FOR_MILP)
        model = model_if_small(problem, links_of(problem))
        if form and model and form.solve(task.remaining())[1] == math.inf:
            for error in diagnose(model):
                parent.send(error)
            return
