"""What the freight costs on the best plain plan, whether its volumes are known or not."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from solvers.child import Children, Parent
from solvers.control import never
from solvers.network.model.causes import NoPlanError
from solvers.network.plain_plans import best_plain_plan, is_large, through
from solvers.network.scenarios.given_trips import expected_cost
from solvers.network.scenarios.problem import UncertainProblem, with_volumes


class PlainCost(NamedTuple):
    cost: float = math.inf
    """The cost is infinite if no plain plan was found that carries the freight of every scenario."""
    centre: int | None = None


def plain_cost(problem: UncertainProblem, cancelled: Callable[[], bool]) -> PlainCost | None:
    """Return None if it is cancelled. A large network is priced in a child, which can be ended at once."""
    if not is_large(problem.base):
        found = _priced(problem, cancelled)
        return None if cancelled() else found
    with Children() as children:
        children.start(f"{__name__}:work", problem)
        return next((news for _, news in children.messages(cancelled) if isinstance(news, PlainCost)), None)


def work(parent: Parent, problem: UncertainProblem) -> None:
    parent.send(_priced(problem, never))


def _priced(problem: UncertainProblem, cancelled: Callable[[], bool]) -> PlainCost:
    """The trucks are planned for the mean volumes. If some scenario then fails, they are for the peaks."""
    if len(problem.scenarios) == 1:
        plain = best_plain_plan(problem.mean(), cancelled)
        return PlainCost(plain.plan.cost.total, plain.centre) if plain else PlainCost()
    peaks = map(max, zip(*(scenario.volumes for scenario in problem.scenarios), strict=True))
    for planned_for in (problem.mean(), with_volumes(problem.base, peaks)):
        if (plain := best_plain_plan(planned_for, cancelled)) is None:
            break
        restricted = UncertainProblem(through(problem.base, plain.centre), problem.scenarios)
        with suppress(NoPlanError):
            if (cost := expected_cost(restricted, plain.plan, cancelled)) < math.inf:
                return PlainCost(cost, plain.centre)
    return PlainCost()
