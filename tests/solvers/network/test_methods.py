"""The methods as callers meet them, child processes and all."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from solvers import child
from solvers.control import Control
from solvers.network.methods import METHODS, prepare, solve
from solvers.network.model.problem import Cost, Flow, Hub, Lane, Shipment, Trip, TripRule
from tests.solvers.network.small_networks import region, shuttle


@pytest.fixture
def processes(monkeypatch):
    """Every process that a solve starts."""
    started, launch = [], child._launch
    monkeypatch.setattr(child, "_launch", lambda: started.append(launch()) or started[-1])
    return started


@pytest.mark.parametrize("method", ["auto", "milp", "branch-and-price"])
def test_a_full_truck_runs_and_the_rest_goes_by_express(method, capfd):
    plan = solve(shuttle(34), method, Control())
    assert plan.cost == Cost(fleet=100, driving=100, express=60, holding=0)
    assert (plan.fleet, plan.trips) == ((1, 0), (Trip(0, 1, 1), Trip(1, 2, 1)))
    assert set(plan.flows) == {Flow(0, 0, 1, "truck", 30), Flow(0, 0, 1, "express", 4)}
    assert plan.is_optimal
    assert plan.failure is None
    assert capfd.readouterr() == ("", "")


def test_express_only_ignores_the_rules_and_claims_no_bound():
    plan = solve(shuttle(34, rules=(TripRule(0, 1, 1, 1),)), "express-only", Control())
    assert (plan.cost.total, plan.trips, plan.lower_bound) == (510, (), None)


def test_a_given_schedule_is_priced():
    rules = TripRule(0, 1, 2, 2), TripRule(1, 2, 2, 2)
    plan = solve(shuttle(34, rules=rules, only_ruled_trips=True), "auto", Control())
    assert plan.cost == Cost(fleet=200, driving=200, express=0, holding=0)
    assert plan.is_optimal


def test_freight_and_trucks_cross_the_end_of_a_wrapped_week():
    problem = shuttle(
        hubs=(Hub(holding_cost=2), Hub(holding_cost=1)),
        lanes=(Lane(0, 1, 50, 2), Lane(1, 0, 50, 1)),
        shipments=(Shipment(0, 1, 30, 3, 6),),
        wrap_around=True,
    )
    plan = solve(problem, "branch-and-price", Control())
    assert (plan.fleet, plan.on_the_road, plan.cost.total) == ((0, 0), 1, 230)
    assert plan.stock == ((0, 0, 0), (0, 30, 0))
    assert plan.statistics["columns"] > 0


def test_stop_keeps_the_best_plan_and_leaves_no_process(processes):
    prepare()
    seen = []
    control = Control(cancelled=lambda: sum(bool(p.lower_bound) for p in seen) > 5, observer=seen.append)
    plan = solve(region(10, 60), "auto", control)
    costs, bounds = [p.cost.total for p in seen], [p.lower_bound or 0 for p in seen]
    assert (costs, bounds) == (sorted(costs, reverse=True), sorted(bounds))
    assert plan.trips
    assert plan.cost.total == costs[-1] < costs[0]
    assert all(process.poll() is not None for process in processes)


def test_killing_a_solver_loses_only_progress(processes):
    plan = solve(region(10, 60), "auto", Control(observer=lambda plan: plan.trips and processes[0].kill()))
    assert plan.trips
    assert plan.failure == "The solver's process ended unexpectedly."


@pytest.mark.parametrize("method", METHODS)
def test_there_is_a_plan_even_with_no_time(method, processes):
    assert solve(region(8, 60), method, Control(deadline=time.monotonic())).flows
    assert not processes


@pytest.mark.parametrize("changes", [{"shipments": ()}, {"shipments": (), "lanes": (), "hubs": ()}])
def test_nothing_to_ship_costs_nothing(changes):
    plan = solve(shuttle(**changes), "auto", Control())
    assert (plan.cost.total, plan.is_optimal) == (0, True)


def test_importing_loads_no_solver():
    code = (
        "import sys, solvers.network.methods; print({'numba', 'scipy', 'highspy', 'mip'} & set(sys.modules))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[3], text=True)
        == "set()\n"
    )
