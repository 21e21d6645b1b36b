"""Solve the two-stage model, by the methods that plan for known volumes."""

from dataclasses import replace

from solvers.control import Control
from solvers.network import methods
from solvers.network.model.problem import Plan
from solvers.network.scenarios import limits
from solvers.network.scenarios.expanded import wait_and_see
from solvers.network.scenarios.expanded.incumbent import Incumbent
from solvers.network.scenarios.expanded.supervision import Run
from solvers.network.scenarios.on_departures import supervision as on_departures
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_volumes
from solvers.network.time_expanded.limits import rules_beyond


def solve(problem: UncertainProblem, method: str, control: Control[StochasticSolution]) -> StochasticSolution:
    """The schedule of least expected cost that the method finds. Raises as the plain `solve` does."""
    problem = _as_seen_by(method, problem)
    if len({scenario.volumes for scenario in problem.scenarios}) == 1:
        return _solve_certain(problem, method, control)
    if workers := _workers_on_departures(problem, method):
        solution = on_departures.supervise(problem, workers, control)
        return replace(solution, is_certain=_has_no_choice(problem))
    return Run(problem, control).solve(method)


def first_solution(
    problem: UncertainProblem, method: str, control: Control[StochasticSolution]
) -> StochasticSolution:
    """The plain schedule that the method would start from."""
    problem = _as_seen_by(method, problem)
    if workers := _workers_on_departures(problem, method):
        return on_departures.supervise(problem, workers, control, first=True)
    return Incumbent(problem, control).solution


def with_wait_and_see(
    problem: UncertainProblem, solution: StochasticSolution, method: str, control: Control[StochasticSolution]
) -> StochasticSolution:
    """Add what the scenarios would cost if each had its own trucks, as far as time and size allow."""
    if solution.is_certain or control.should_stop():
        return solution
    if _workers_on_departures(problem, method):
        return on_departures.with_wait_and_see(problem, solution, control)
    return wait_and_see.with_wait_and_see(problem, solution, control)


def _workers_on_departures(problem: UncertainProblem, method: str) -> tuple[str, ...]:
    """There are none if the method works on the time-expanded network. Refuses what it cannot take."""
    mean, scenarios = problem.mean(), len(problem.scenarios)
    limits.refuse_too_many(mean, scenarios)
    if methods.METHODS[method].takes_any_network:
        return () if methods.suits_time_expansion(mean) else on_departures.SEARCHES
    if method == "milp":
        limits.refuse_large_extensive_form(mean, scenarios)
        if rules_beyond(mean):
            return on_departures.EXTENSIVE_FORM
        methods.require_solver(method)
        return ()
    limits.refuse_for_branch_and_price(mean)
    return ()


def _has_no_choice(problem: UncertainProblem) -> bool:
    base = problem.base
    return base.only_ruled_trips and all(rule.at_least == rule.at_most for rule in base.rules)


def _as_seen_by(method: str, problem: UncertainProblem) -> UncertainProblem:
    return (
        problem
        if methods.METHODS[method].uses_trucks
        else replace(problem, base=problem.base.without_trucks())
    )


def _solve_certain(
    problem: UncertainProblem, method: str, control: Control[StochasticSolution]
) -> StochasticSolution:
    def solution(plan: Plan) -> StochasticSolution:
        return StochasticSolution(
            plan, (plan,) * len(problem.scenarios), plan, plan.cost.total, is_certain=True
        )

    watched: Control[Plan] = control.watched_by(lambda plan: control.observer(solution(plan)))
    return solution(methods.solve(with_volumes(problem.base, problem.scenarios[0].volumes), method, watched))
