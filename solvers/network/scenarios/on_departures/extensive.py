"""The extensive form under every rule: one arc-flow model of the trucks, and one for each scenario."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.highs import Status, run
from solvers.network.bounds.exact.model import NOISE, ArcFlowModel, model_if_small
from solvers.network.bounds.exact.programme import Programme
from solvers.network.bounds.links import links_of
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import NetworkProblem, Trip, TripRule
from solvers.network.scenarios.on_departures.candidates import Offer, Standing, average_of, checked_plan
from solvers.network.scenarios.problem import StochasticSolution, UncertainProblem, with_volumes

Slot = tuple[int, int, int]
"""A lane, an interval and a truck type."""


class ExtensiveForm:
    """A scenario hires its trucks for nothing, but no more of them than the first stage runs."""

    def __init__(self, problem: UncertainProblem, trucks: ArcFlowModel, freight: list[ArcFlowModel]) -> None:
        self._problem, self._trucks, self._freight = problem, trucks.trucks, freight
        self._programme = programme = Programme()
        programme.include(trucks.programme, 1.0)
        first_stage = _truck_columns(trucks)
        self._columns: list[Ints] = []
        self._overflows: list[Ints] = []
        self._overflow_row = programme.add_rows(1)
        for scenario, model in zip(problem.scenarios, freight, strict=True):
            columns, rows = programme.include(model.programme, scenario.probability)
            hired = _truck_columns(model)
            limits = programme.add_rows(len(hired), upper=0)
            programme.add_entries(limits, columns[list(hired.values())], 1)
            programme.add_entries(limits, [first_stage[slot] for slot in hired], -1)
            overflow = programme.add_columns(model.storage_rows.size)
            programme.add_entries(rows[model.storage_rows.ravel()], overflow, -1)
            programme.add_entries(self._overflow_row, overflow, scenario.probability)
            self._columns.append(columns)
            self._overflows.append(overflow)

    def solve(
        self,
        seconds: float,
        trips: Iterable[Trip] | None = None,
        on_values: Callable[[Floats], None] = lambda _: None,
        on_bound: Callable[[float], None] = lambda _: None,
    ) -> tuple[Floats | None, float]:
        """The best values found, perhaps on given trips, and a bound, which is infinite if there are none.

        The expected overflow is first made as small as can be, and then the cost.
        """
        options = {"mip_rel_gap": NOISE, "mip_abs_gap": 0.0, "mip_feasibility_tolerance": NOISE}
        highs = self._programme.to_highs(time_limit=max(seconds, 0.01), **options)
        if trips is not None:
            columns, counts = self._trucks.schedule(trips)
            highs.changeColsBounds(len(columns), columns, counts, counts)
        status = self._limit_overflow(highs)
        if status == Status.kOptimal:
            highs.cbMipImprovingSolution.subscribe(
                lambda event: on_values(np.array(event.data_out.mip_solution))
            )
            highs.cbMipInterrupt.subscribe(lambda event: on_bound(event.data_out.mip_dual_bound))
            status = run(highs)
        elif status == Status.kTimeLimit:
            return None, 0.0
        if status == Status.kModelEmpty:  # With no columns, HiGHS does not look at the rows.
            return np.zeros(0), 0.0
        if status in (Status.kInfeasible, Status.kUnboundedOrInfeasible):
            return None, math.inf
        outcome, solution = highs.getInfo(), highs.getSolution()
        values = np.array(solution.col_value) if solution.value_valid else None
        if outcome.mip_node_count < 0:  # The programme was linear.
            return (values, outcome.objective_function_value) if status == Status.kOptimal else (None, 0.0)
        return values, max(outcome.mip_dual_bound, 0.0)

    def _limit_overflow(self, highs: Any) -> Any:
        if not self._problem.base.limits_storage:
            return Status.kOptimal
        everything, costs = np.arange(highs.getNumCol()), np.array(highs.getLp().col_cost_)
        chances = np.zeros(len(everything))
        for scenario, overflow in zip(self._problem.scenarios, self._overflows, strict=True):
            chances[overflow] = scenario.probability
        highs.changeColsCost(len(everything), everything, chances)
        if (status := run(highs)) == Status.kOptimal:
            least = highs.getInfo().objective_function_value
            highs.changeRowBounds(
                int(self._overflow_row[0]), -math.inf, least * (1 + NOISE) if least > NOISE else 0.0
            )
            highs.changeColsCost(len(everything), everything, costs)
        return status

    def offer(self, values: Floats) -> Offer:
        """Raises `BrokenPlanError` for rounding error, or where the trucks' model is a relaxation."""
        problem, trucks = self._problem, self._trucks
        empty = problem.base.leaving_out(range(len(problem.base.shipments)))
        schedule = evaluate(empty, trucks.trips(values), (), trucks.rotations(values))
        overflows = [problem.base.truckload * values[columns].sum() for columns in self._overflows]
        plans = tuple(
            checked_plan(problem, number, schedule, model.flows(values[columns]), overflows[number])
            for number, (model, columns) in enumerate(zip(self._freight, self._columns, strict=True))
        )
        standing = Standing.of(problem, overflows, [plan.cost.total for plan in plans])
        return Offer(standing, StochasticSolution(average_of(problem, plans), plans))


def form_if_small(problem: UncertainProblem, most_columns: int) -> ExtensiveForm | None:
    base, links = problem.base, links_of(problem.base)
    free = tuple(
        kind._replace(one_way=True, fixed_cost=0, cost_factor=0, available=None) for kind in base.truck_types
    )
    hiring = replace(
        base, truck_types=free, rules=(), only_ruled_trips=False, come_home=False, drivers_hours=None
    )
    freight: list[ArcFlowModel] = []
    for scenario in problem.scenarios:
        model = model_if_small(with_volumes(hiring, scenario.volumes), links)
        if model is None or model.programme.columns * len(problem.scenarios) > most_columns:
            return None
        freight.append(model)
    trucks = model_if_small(_trucks_alone(base, freight), links)
    return None if trucks is None else ExtensiveForm(problem, trucks, freight)


def _trucks_alone(base: NetworkProblem, freight: list[ArcFlowModel]) -> NetworkProblem:
    """The problem with no freight. A rule that bounds nothing keeps each slot that a scenario could use."""
    wanted = {(lane, depart) for model in freight for lane, depart, _ in _truck_columns(model)}
    unruled = wanted - {(rule.lane, rule.depart) for rule in base.rules}
    return replace(base, shipments=(), rules=(*base.rules, *(TripRule(*slot) for slot in sorted(unruled))))


def _truck_columns(model: ArcFlowModel) -> dict[Slot, int]:
    trucks = model.trucks
    slots = list(zip(trucks.slot_lane.tolist(), (trucks.slot_start + 1).tolist(), strict=True))
    return {
        (*slot, truck_type): column
        for truck_type, columns in enumerate(trucks.columns.tolist())
        for slot, column in zip(slots, columns, strict=True)
    }
