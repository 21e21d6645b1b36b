"""The search on departures, against the oracle on tiny networks and against the checker on larger ones."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from solvers.network.departure_search import indexing
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Closure, DriversHours, Hub, Lane, Shipment, TripRule, TruckType
from tests.solvers.network.rule_networks import networks_with_dispatch_rules, networks_with_rules, optimum
from tests.solvers.network.small_networks import region, shuttle

SEMI, RIGID = TruckType(30, 300), TruckType(16, 150, 0.7)
HIRE = TruckType(30, cost_factor=3, one_way=True)


def plans_met(problem, steps=20, revisions=40, is_exactly_costed=True):
    """Every plan at a revision of one run, each checked against the rules and against the cost claimed."""
    search = DepartureSearch(problem, Tuning(), np.random.default_rng(0))
    search.set_progress(0.0)
    search.send_all()
    plans = []
    for progress in np.linspace(0, 1, revisions):
        search.set_progress(progress)
        search.advance(steps)
        search.revise()
        if not search.shortfall():
            trips, flows, cost, rotations = search.proposal()
            plans.append(evaluate(problem, trips, flows, rotations))
            assert plans[-1].cost.total <= cost + 1e-6
            assert not is_exactly_costed or plans[-1].cost.total == pytest.approx(cost, abs=1e-6)
    return plans


def cheapest(problem, **options):
    return min(plans_met(problem, **options), key=lambda plan: plan.cost.total)


@pytest.mark.parametrize("networks", [networks_with_rules, networks_with_dispatch_rules])
def test_on_tiny_networks_every_plan_keeps_all_rules_and_most_are_optimal(networks):
    excesses = []

    @settings(max_examples=max(120, settings().max_examples))
    @given(networks())
    def search(problem):
        least = optimum(problem)
        if any(rule.at_least for rule in problem.rules) and least == math.inf:
            return  # Impossible trips are refused before the search starts.
        found = min((plan.cost.total for plan in plans_met(problem, 30, 25)), default=math.inf)
        assert found >= least - 1e-6
        if least < math.inf:
            excesses.append(found - least)

    search()
    assert np.mean(np.array(excesses) < 1e-4) > 0.75
    assert np.mean(np.isfinite(excesses)) > 0.9


def with_every_rule(seed):
    problem = region(7, 60, seed, wrap_around=True)
    return replace(
        problem,
        hubs=tuple(Hub(220, 0.5, n % 3, n % 2, n != 6) for n in range(7)),
        lanes=tuple(lane._replace(unit_cost=n % 2) for n, lane in enumerate(problem.lanes)),
        shipments=tuple(
            each._replace(volume=each.volume / 3, weight=40.0 * (n % 5), split=n % 2, due=each.due + 2)
            for n, each in enumerate(problem.shipments)
        ),
        truck_types=(SEMI._replace(available=2, max_weight=400), RIGID, HIRE),
        rules=(TripRule(0, 2, 1, 1), TripRule(7, 3, 2), TripRule(9, 4, 0, 0)),
        early_delivery=seed % 2 == 0,
        closures=(Closure(None, 7, 8), Closure(3, 5, 6)),
    )


@pytest.mark.parametrize("seed", range(4))
def test_all_rules_hold_together_through_thousands_of_steps(seed):
    plans = plans_met(with_every_rule(seed), steps=200)
    assert len(plans) > 10
    assert plans[-1].cost.total < plans[0].cost.total


@pytest.mark.parametrize("hours", [None, DriversHours(2, 1)])
@pytest.mark.parametrize("types", [3, 2])
def test_rotations_and_rules_for_types_hold_with_all_others(hours, types):
    problem = with_every_rule(types)
    named = TripRule(0, 2, 1, 1, 1), TripRule(1, 3, 1, None, types - 1), TripRule(2, 2, 0, 0, 0)
    rules = (*problem.rules, *named, *(TripRule(3, t, 0, 0, types - 1) for t in range(1, 7)))
    problem = replace(
        problem, truck_types=problem.truck_types[:types], rules=rules, come_home=True, drivers_hours=hours
    )
    plans = plans_met(problem, steps=200)
    assert len(plans) > 10
    assert plans[-1].cost.total < plans[0].cost.total
    assert len(plans[-1].rotations) == plans[-1].trucks > 0


def test_two_trucks_do_not_swap_homes():
    shipments = Shipment(0, 1, 30, 1, 2), Shipment(1, 0, 30, 1, 2)
    free = shuttle(shipments=shipments, intervals=3)
    assert cheapest(replace(free, come_home=True)).cost.total == cheapest(free).cost.total + 100 == 400


def test_an_empty_run_waits_for_the_drivers_rest():
    lanes = Lane(0, 1, 50, 5), Lane(1, 0, 50, 5)
    problem = shuttle(lanes=lanes, shipments=(Shipment(0, 1, 30, 1, 6),), intervals=32)
    plan = cheapest(replace(problem, come_home=True, drivers_hours=DriversHours(9, 11)))
    assert plan.rotations == ((0, ((0, 1), (1, 17))),)


def test_trucks_that_circulate_on_a_coarser_grid_still_run_the_trips(monkeypatch):
    monkeypatch.setattr(indexing, "_MOST_NODES", 20)
    assert cheapest(region(8, 60, wrap_around=True), is_exactly_costed=False).trips


def test_small_shipments_share_a_truck_that_none_of_them_pays_for():
    plan = cheapest(shuttle(shipments=(Shipment(0, 1, 1, 1, 2, split=False),) * 25))
    assert (plan.cost.total, plan.cost.express) == (200, 0)


@pytest.mark.parametrize(("split", "cost"), [(True, 260), (False, 400)])
def test_what_does_not_fit_is_split_off_only_if_that_is_allowed(split, cost):
    assert cheapest(shuttle(shipments=(Shipment(0, 1, 34, 1, 2, split=split),))).cost.total == cost


def test_a_departure_slides_to_take_freight_that_is_released_later():
    shipments = Shipment(0, 1, 20, 1, 6), Shipment(0, 1, 9, 4, 5)
    plan = cheapest(shuttle(shipments=shipments, intervals=8))
    assert ({flow.depart for flow in plan.flows}, plan.cost.total) == ({4}, 200)


def test_a_truck_is_hired_where_an_owned_one_would_come_back_empty():
    plan = cheapest(shuttle(30, truck_types=(TruckType(30, 100), HIRE)))
    assert ([trip.truck_type for trip in plan.trips], plan.trucks, plan.cost.total) == ([1], 0, 150)


def test_a_small_truck_is_taken_where_it_is_enough_however_little_it_saves():
    plan = cheapest(shuttle(20, truck_types=(TruckType(30, 100), TruckType(20, 100, 0.9))))
    assert plan.owned == (0, 1)


def test_freight_that_no_truck_can_take_is_named():
    lanes = Lane(0, 1, 50, 1), Lane(1, 0, 50, 1)
    shipments = Shipment(0, 1, 25, 1, 2, split=False), Shipment(0, 1, 40, 1, 2, split=False)
    problem = shuttle(lanes=lanes, shipments=shipments, rules=(TripRule(0, 1, 1, 1),))
    search = DepartureSearch(problem, Tuning(), np.random.default_rng(0))
    search.set_progress(0.0)
    search.send_all()
    search.revise()
    assert search.shortfall() == ((1,), (), False)


def test_a_fixed_trip_of_two_unlike_trucks_takes_no_load_that_it_cannot_price():
    kinds = TruckType(10, one_way=True, max_weight=24), TruckType(30, 0, 0.5, one_way=True, max_weight=5)
    shipments = Shipment(0, 1, 15, 1, 2, 26, split=False), Shipment(0, 1, 15, 1, 2, 1, split=False)
    plan = cheapest(shuttle(shipments=shipments, truck_types=kinds, rules=(TripRule(0, 1, 2, 2),)))
    assert plan.cost.total <= 75 + 15 * 15


@pytest.mark.parametrize("express_cost", [15, 1e6])
def test_express_takes_what_the_available_trucks_cannot_however_dear_it_is(express_cost):
    lanes = Lane(0, 1, 50, 1, express_cost), Lane(1, 0, 50, 1, express_cost)
    shipments = (Shipment(0, 1, 30, 1, 2, split=False),) * 2
    problem = shuttle(lanes=lanes, shipments=shipments, truck_types=(TruckType(30, 100, available=1),))
    assert cheapest(problem, revisions=300).trucks <= 1


def test_a_largest_truck_that_costs_nothing_does_not_overflow_the_prices():
    kinds = TruckType(30, cost_factor=0, one_way=True, max_weight=1), TruckType(20, 0)
    lanes = Lane(0, 1, 500, 1), Lane(1, 0, 500, 1)
    assert cheapest(shuttle(lanes=lanes, truck_types=kinds)).cost.total == 0
