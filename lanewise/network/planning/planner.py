"""Plan a project's network. The window, the command line and the API all come through here."""

import time

from lanewise.network.checks import network_problems
from lanewise.network.demand import source_of
from lanewise.network.history.typical import as_one_period
from lanewise.network.planning.baselines import Baselines
from lanewise.network.planning.explanations import explain, explain_lack_of_time, shipments_to_leave_out
from lanewise.network.planning.stochastic import StochasticPlanner
from lanewise.network.planning.translation import on_current_trips, problem_of, schedule_of
from lanewise.network.schedule.timetable import with_empty_trucks
from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.results.schedule import EXPRESS_ONLY, TODAY, Schedule
from solvers.control import Control, UnsuitableMethodError
from solvers.network.methods import METHODS, method_for_given_trips, solve
from solvers.network.model import causes
from solvers.network.model.limits import refuse_if_too_large
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.scenarios.problem import Choice, UncertainProblem

DEFAULT_TIME_LIMIT = 60.0


class Planner:
    def __init__(self, project: Project, cluster: str = "") -> None:
        """Replications run on the Dask `cluster`, if any. Raises `InputError` if the tables have errors."""
        refuse_errors(project, network_problems(project))
        self._project, self._cluster = as_one_period(project), cluster

    def plan(self, method: str, control: Control[Schedule], the_rest: bool = False) -> Schedule:
        """The best schedule that `method` finds before it is stopped; `TODAY` prices the current trips.

        If no plan exists this raises `NoPlanError`, or with `the_rest` leaves out the shipments at fault.
        """
        self._require_method(method)
        started, left_out = time.monotonic(), frozenset[int]()
        while True:
            try:
                return with_empty_trucks(self._plan_beside_baselines(method, control, started, left_out))
            except UnsuitableMethodError as refusal:
                raise InputError(str(refusal)) from None
            except causes.ImpossibleError as error:
                leave_out = shipments_to_leave_out(error)
                if not the_rest or left_out.issuperset(leave_out):
                    table = {TODAY: "current_trips", EXPRESS_ONLY: ""}.get(method, "trip_rules")
                    raise explain(self._project, self._problem(method), error, table) from None
                left_out = left_out.union(leave_out)
            except causes.NoPlanInTimeError as error:
                raise explain_lack_of_time(self._project, error, control.cancelled()) from None

    def _require_method(self, method: str) -> None:
        if method == TODAY and not self._project.current_trips:
            raise InputError([Problem("the table is empty; list the trips that run today", "current_trips")])
        if method != TODAY and method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}.')

    def _plan_beside_baselines(
        self, method: str, control: Control[Schedule], started: float, left_out: frozenset[int]
    ) -> Schedule:
        """The baselines are priced meanwhile, so that they do not delay the first plan."""
        project, problem = self._project, self._problem(method).leaving_out(left_out)
        refuse_if_too_large(problem)
        stochastic = (
            None
            if source_of(project) == "listed"
            else StochasticPlanner(project, problem, left_out, control.seed)
        )

        def named(plan: Plan) -> Schedule:
            return schedule_of(project, problem, plan, method, time.monotonic() - started, left_out)

        solver = method_for_given_trips(problem) if method == TODAY else method
        with Baselines(project, method, control.cancelled) as baselines:
            if stochastic is None:
                baselines.price(UncertainProblem.certain(problem))
                watched: Control[Plan] = control.watched_by(
                    lambda plan: control.observer(baselines.beside(named(plan)))
                )
                best = named(solve(problem, solver, watched))
            else:

                def chosen(choice: Choice) -> Schedule:
                    baselines.price(choice.problem)
                    return stochastic.schedule_of(choice, named)

                watched_choices: Control[Choice] = control.watched_by(
                    lambda choice: control.observer(baselines.beside(chosen(choice)))
                )
                best = chosen(stochastic.choose(solver, watched_choices, self._cluster))
            baselines.wait(control.remaining())
            return baselines.beside(best)

    def _problem(self, method: str) -> NetworkProblem:
        problem = problem_of(self._project)
        return on_current_trips(problem, self._project) if method == TODAY else problem
