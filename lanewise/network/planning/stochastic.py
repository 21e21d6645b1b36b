"""Plan for uncertain volumes: solve, try the schedule on fresh draws, and value a forecast."""

import math
from collections.abc import Callable, Collection
from dataclasses import replace

from lanewise.network.demand import demand_of, draws_of, own_scenarios, source_of
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule, Uncertainty, Week
from solvers.control import Control
from solvers.executors import ClusterError, open_executor
from solvers.network.model.problem import NetworkProblem, Plan
from solvers.network.scenarios.limits import refuse_too_many
from solvers.network.scenarios.problem import Choice, Scenario, StochasticSolution, UncertainProblem
from solvers.network.scenarios.sampling import FOR_PLANNING, FOR_TESTING

FRESH_DRAWS = 200

_SOLVING_SHARE = 0.85
"""This share of the time goes to solving. The trial on fresh draws may take half of the rest."""


class StochasticPlanner:
    def __init__(
        self, project: Project, problem: NetworkProblem, left_out: Collection[int], seed: int
    ) -> None:
        self._project, self._seed = project, seed
        self._is_drawn = source_of(project) == "drawn"
        demand = demand_of(project, problem)
        self._demand = demand._replace(deviations=_without(demand.deviations, left_out))
        self._names: list[str] = []
        if self._is_drawn:
            if any(self._demand.deviations):  # The draws themselves would take time and memory.
                refuse_too_many(problem, draws_of(project))
            self.problem = self._demand.draw(draws_of(project), seed, FOR_PLANNING)
        else:
            self._names, own = own_scenarios(project, problem)
            scenarios = (Scenario(_without(volumes, left_out), chance) for volumes, chance in own.scenarios)
            self.problem = replace(own, scenarios=tuple(scenarios))
        self._weeks: tuple[tuple[Plan, ...], tuple[Week, ...]] = (), ()

    @property
    def replicates(self) -> bool:
        return bool(self._project.network_settings.replications) and any(self._demand.deviations)

    def choose(self, method: str, control: Control[Choice], cluster: str) -> Choice:
        # The solvers are slow to import, and the window starts without them.
        from solvers.network.scenarios.methods import solve, with_wait_and_see
        from solvers.network.scenarios.trial import try_out

        solving = control.within(_SOLVING_SHARE * control.remaining())
        if self.replicates:
            choice = self._approximate(method, solving, cluster)
        else:
            choice = Choice(self.problem, solve(self.problem, method, self._for_solutions(solving)))
            if self._is_drawn and any(self._demand.deviations) and not control.should_stop():
                fresh = self._demand.draw(FRESH_DRAWS, self._seed, FOR_TESTING)
                brief = control.within(control.remaining() / 2)
                choice = choice._replace(trial=try_out(fresh, choice.solution.schedule, brief.should_stop))
        control.observer(choice)
        return choice._replace(
            solution=with_wait_and_see(choice.problem, choice.solution, method, self._for_solutions(control))
        )

    def schedule_of(self, choice: Choice, named: Callable[[Plan], Schedule]) -> Schedule:
        solution = choice.solution
        if solution.plans is not self._weeks[0]:  # Often only the bound has moved.
            self._weeks = solution.plans, self._named_weeks(choice.problem, solution, named)
        uncertainty = Uncertainty(
            weeks=self._weeks[1],
            is_drawn=self._is_drawn,
            vss=solution.vss,
            evpi=solution.evpi,
            mean_schedule_cost=solution.mean_schedule_cost if solution.vss else None,
            mean_schedule_fails=solution.has_sound_mean_schedule and solution.mean_schedule_cost == math.inf,
            wait_and_see_cost=solution.wait_and_see_cost.high if solution.wait_and_see_cost else None,
            trial=choice.trial,
            approximation=choice.approximation,
        )
        return replace(named(solution.average), uncertainty=uncertainty)

    def _named_weeks(
        self, problem: UncertainProblem, solution: StochasticSolution, named: Callable[[Plan], Schedule]
    ) -> tuple[Week, ...]:
        names = self._names or [f"Draw {number}" for number in range(1, len(solution.plans) + 1)]
        return tuple(
            Week(name, scenario.probability, week.cost, week.flows, week.stock)
            for name, scenario, week in zip(names, problem.scenarios, map(named, solution.plans), strict=True)
        )

    def _approximate(self, method: str, control: Control[Choice], cluster: str) -> Choice:
        from solvers.network.scenarios.approximation import Design, approximate

        settings = self._project.network_settings
        design = Design(settings.replications or 0, draws_of(self._project), settings.gap_percent / 100)
        try:
            with open_executor(cluster) as executor:
                return approximate(self._demand, design, method, control, executor)
        except ClusterError as error:
            raise InputError(str(error)) from None

    def _for_solutions(self, control: Control[Choice]) -> Control[StochasticSolution]:
        return control.watched_by(lambda solution: control.observer(Choice(self.problem, solution)))


def _without(values: tuple[float, ...], left_out: Collection[int]) -> tuple[float, ...]:
    return tuple(0.0 if number in left_out else value for number, value in enumerate(values))
