"""Every method against brute force."""

import math
import time
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.control import Control
from solvers.network import supervision
from solvers.network.arc_search import runs
from solvers.network.infeasibility.obstacles import without_demands
from solvers.network.methods import METHODS, solve
from solvers.network.model.causes import FleetTooSmall, ImpossibleError, ImpossibleTrip, TooLittleStorage
from solvers.network.model.problem import Lane, Shipment, TruckType
from solvers.network.time_expanded.limits import rules_beyond
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.rule_networks import networks_with_rules, optimum, pooled_networks
from tests.solvers.network.small_networks import brute_force, networks, region, shuttle


def search_briefly(work, parent, task):
    work(parent, task._replace(ends_at=time.time() + 0.02))


@pytest.fixture(autouse=True, scope="module")
def _in_process():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(supervision, "Children", InProcess)
        # The search goes first, so that its plans are judged too; it gets a moment, and the others no limit.
        patch.setitem(METHODS, "auto", replace(METHODS["auto"], workers=METHODS["auto"].workers[::-1]))
        patch.setattr(runs, "work", partial(search_briefly, runs.work))
        yield


def outcome(problem, method):
    try:
        return solve(problem, method, Control())
    except ImpossibleError as error:
        return error


@settings(max_examples=settings().max_examples // 2)
@given(networks())
def test_exact_methods_prove_the_cost_that_brute_force_finds(problem):
    plans = [outcome(problem, method) for method in ("milp", "branch-and-price", "auto")]
    if isinstance(plans[0], ImpossibleError):
        assert brute_force(problem) == math.inf
        return
    least = brute_force(problem, max([2, *(trip.trucks for trip in plans[0].trips)]))
    for plan in plans:
        assert plan.failure is None
        assert plan.cost.total == pytest.approx(least)
        assert plan.is_optimal


def assert_proves_the_optimum(problem, *methods):
    least = optimum(problem)
    for plan in (outcome(problem, method) for method in methods):
        if isinstance(plan, ImpossibleError):
            assert least == math.inf
        else:
            assert (plan.cost.total, plan.is_optimal, plan.failure) == (
                pytest.approx(least, abs=1e-4),
                True,
                None,
            )


@given(networks_with_rules())
def test_milp_proves_the_optimum_under_every_rule(problem):
    assert_proves_the_optimum(problem, "milp")


@given(pooled_networks())
def test_branch_and_price_proves_the_optimum_under_the_rules_that_it_takes(problem):
    assert_proves_the_optimum(problem, "branch-and-price", "auto")


def test_a_truck_without_a_weight_limit_bears_all_the_weight_of_those_that_leave_with_it():
    types = TruckType(10, 5, available=1), TruckType(30, 5, max_weight=1, available=1)
    problem = shuttle(shipments=(Shipment(0, 1, 40, 1, 2, weight=400),), truck_types=types)
    assert outcome(problem, "milp").cost.total == optimum(problem) == 210


def test_a_plan_that_turns_out_to_cost_nothing_is_proven():
    free = shuttle(lanes=(Lane(0, 1, 0, 1, 15),), truck_types=(TruckType(30, one_way=True),))
    assert_proves_the_optimum(free, "milp", "branch-and-price")


def test_milp_keeps_an_optimum_that_the_probing_of_cbc_would_cut_off():
    problem = region(3, 4, wrap_around=True)
    lanes = tuple(lane._replace(express_cost=None, truck_time=1) for lane in problem.lanes)
    model, tree = (outcome(replace(problem, lanes=lanes), method) for method in ("milp", "branch-and-price"))
    assert model.is_optimal
    assert model.cost.total == pytest.approx(tree.cost.total)


@given(networks())
def test_express_only_is_the_cheapest_plan_without_trucks(problem):
    plan, least = outcome(problem, "express-only"), brute_force(problem.without_trucks())
    if isinstance(plan, ImpossibleError):
        assert least == math.inf
    else:
        assert (plan.cost.total, plan.trips, plan.failure) == (pytest.approx(least), (), None)


@given(st.one_of(networks(), pooled_networks(), networks_with_rules()))
def test_doing_what_the_causes_say_gives_a_plan(problem):
    error = outcome(problem, "milp" if rules_beyond(problem) else "branch-and-price")
    if not isinstance(error, ImpossibleError):
        return
    assert error.causes
    assert error.complete
    eased = without_demands(problem, [c for c in error.causes if isinstance(c, ImpossibleTrip)])
    if FleetTooSmall() in error.causes:
        assert optimum(replace(eased, shipments=())) == math.inf
        return
    assert optimum(eased.leaving_out(error.leave_out)) < math.inf

    hubs = list(problem.hubs)
    for cause in error.causes:
        if isinstance(cause, TooLittleStorage):
            enough = problem.hubs[cause.hub].storage_capacity + cause.amount
            hubs[cause.hub] = max(hubs[cause.hub], hubs[cause.hub]._replace(storage_capacity=enough))
    named = [cause.shipment for cause in error.causes if hasattr(cause, "shipment")]
    mended = replace(eased, hubs=tuple(hubs)).leaving_out(named)
    assert optimum(mended) < math.inf
