"""What the freight costs on the best plain plan, whether its volumes are known or not."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from solvers.child import Children, Parent
from solvers.control import never
from solvers.network.model.causes import NoPlanError
from solvers.network.plain_plans import is_large, plain_plans, through
from solvers.network.scenarios.given_trips import expected_cost
from solvers.network.scenarios.problem import UncertainProblem, with_volumes


class PlainCost(NamedTuple):
    cost: float
    changes_at: frozenset[int]
    centre: int | None
    """This and `changes_at` are those of the `PlainPlan`."""


def plain_costs(problem: UncertainProblem, cancelled: Callable[[], bool]) -> Iterator[PlainCost]:
    """Yield ever lower costs. A large network is priced in a child, which can be ended at once."""
    if not is_large(problem.base):
        yield from _priced(problem, cancelled)
        return
    with Children() as children:
        children.start(f"{__name__}:work", problem)
        yield from (news for _, news in children.messages(cancelled) if isinstance(news, PlainCost))


def work(parent: Parent, problem: UncertainProblem) -> None:
    for cost in _priced(problem, never):
        parent.send(cost)


def _priced(problem: UncertainProblem, cancelled: Callable[[], bool]) -> Iterator[PlainCost]:
    """The trucks are planned for the mean volumes. If some scenario then fails, they are for the peaks."""
    if len(problem.scenarios) == 1:
        for plan, changes_at, centre in plain_plans(problem.mean(), cancelled):
            yield PlainCost(plan.cost.total, changes_at, centre)
        return
    peaks = map(max, zip(*(scenario.volumes for scenario in problem.scenarios), strict=True))
    for planned_for in (problem.mean(), with_volumes(problem.base, peaks)):
        if not (found := list(plain_plans(planned_for, cancelled))) or cancelled():
            return
        plan, changes_at, centre = found[-1]
        restricted = UncertainProblem(through(problem.base, changes_at), problem.scenarios)
        with suppress(NoPlanError):
            if (cost := expected_cost(restricted, plan, cancelled)) < math.inf:
                yield PlainCost(cost, changes_at, centre)
                return
