"""The work of the second core: first the bound, and then a search of its own."""

from solvers.child import Parent
from solvers.network.bounds import worker as bound
from solvers.network.model.messages import PlanTask
from solvers.network.model.problem import NetworkProblem


def work(parent: Parent, task: PlanTask[NetworkProblem]) -> None:
    bound.work(parent, task)
    if not task.problem.only_ruled_trips:
        from solvers.network.departure_search import runs  # Loading it would delay the first bound.

        runs.work(parent, task._replace(seed=task.seed + 2**32))
