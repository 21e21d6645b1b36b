"""Plan a project's network. The window, the command line and the API all come through here."""

import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

from lanewise.checks import require_solvable
from lanewise.network.explanations import explain, shipments_to_leave_out
from lanewise.network.results import TODAY, Schedule
from lanewise.network.translation import on_current_trips, problem_of, schedule_of
from lanewise.problems import InputError, Problem
from lanewise.project import Project
from solvers.control import Control
from solvers.network import causes
from solvers.network.methods import METHODS, solve
from solvers.network.problem import NetworkProblem, Plan

DEFAULT_TIME_LIMIT = 60.0
EXPRESS_ONLY = "express-only"

_FOR_GIVEN_TRIPS = "branch-and-price"
"""With every trip fixed only a linear programme is left, which this method solves at its root."""


class Planner:
    def __init__(self, project: Project) -> None:
        """Raises `InputError` if the network's tables have errors."""
        require_solvable(project, "network")
        if project.scenarios:
            cause = (
                "planning over scenarios is not available; remove this table to plan the shipments as listed"
            )
            raise InputError([Problem(cause, "scenarios")])
        self._project = project

    def plan(self, method: str, control: Control[Schedule], the_rest: bool = False) -> Schedule:
        """The best schedule that `method` finds before it is stopped; `TODAY` prices the current trips.

        If no plan exists this raises `NoPlanError`, or with `the_rest` leaves out the shipments at fault.
        """
        self._require_method(method)
        problem, started = problem_of(self._project), time.monotonic()
        if method == TODAY:
            problem = on_current_trips(problem, self._project)
        while True:
            try:
                return self._plan_beside_baselines(problem, method, control, started)
            except causes.ImpossibleError as error:
                leave_out = shipments_to_leave_out(error)
                if not (the_rest and any(problem.shipments[number].volume for number in leave_out)):
                    table = {TODAY: "current_trips", EXPRESS_ONLY: ""}.get(method, "trip_rules")
                    raise explain(self._project, problem, error, table) from None
                problem = problem.leaving_out(leave_out)
            except causes.NoPlanInTimeError as error:
                mend = f"{error.failure} Try again." if error.failure else "Allow it more time."
                raise InputError(f"The solver stopped before it had found a plan. {mend}") from None

    def _require_method(self, method: str) -> None:
        if method == TODAY and not self._project.current_trips:
            raise InputError([Problem("the table is empty; list the trips that run today", "current_trips")])
        if method != TODAY and method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}.')

    def _plan_beside_baselines(
        self, problem: NetworkProblem, method: str, control: Control[Schedule], started: float
    ) -> Schedule:
        """The baselines are priced meanwhile, so that they neither delay the first plan nor miss a Stop."""
        over = threading.Event()
        aside: Control[Plan] = Control(control.deadline, lambda: over.is_set() or control.cancelled())
        with ThreadPoolExecutor(1, "baselines") as pool:
            express = today = None
            if method != EXPRESS_ONLY:
                express = pool.submit(_price, problem.without_trucks(), aside)
            if method != TODAY and self._project.current_trips:
                today = pool.submit(_price, on_current_trips(problem, self._project), aside)

            def named(plan: Plan) -> Schedule:
                return schedule_of(self._project, problem, plan, method, time.monotonic() - started)

            def compared(schedule: Schedule) -> Schedule:
                return replace(schedule, express_only_cost=_if_known(express), today_cost=_if_known(today))

            watched: Control[Plan] = Control(
                control.deadline,
                control.cancelled,
                control.seed,
                lambda plan: control.observer(compared(named(plan))),
            )
            try:
                best = named(solve(problem, _FOR_GIVEN_TRIPS if method == TODAY else method, watched))
            except BaseException:
                over.set()
                raise
        return compared(best)


def _price(problem: NetworkProblem, control: Control[Plan]) -> float | None:
    """The cost on given trips, if it is proven: any other would overstate the saving."""
    if control.should_stop():
        return None
    try:
        plan = solve(problem, _FOR_GIVEN_TRIPS, control)
    except causes.NoPlanError:
        return None
    return plan.cost.total if plan.is_optimal else None


def _if_known(cost: Future[float | None] | None) -> float | None:
    return cost.result() if cost and cost.done() else None
