"""The rules of real networks, one at a time: what the judge of plans charges and refuses.

Each plan is the cheapest of its problem, so the same figures hold the oracle to account.
"""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.problem import Closure, Cost, Flow, Hub, Lane, Shipment, Trip, TripRule, TruckType
from tests.solvers.network.rule_networks import networks_with_rules, optimum
from tests.solvers.network.small_networks import brute_force, networks, shuttle

THERE_AND_BACK = [Trip(0, 1, 1), Trip(1, 2, 1)]
FULL_TRUCK = [Flow(0, 0, 1, "truck", 30)]
TWO_LEGS = [Flow(0, 0, 1, "express", 10), Flow(0, 1, 2, "express", 10)]
BACK = Lane(1, 0, 50, 1, 15)


def by_truck(volume):
    return Flow(0, 0, 1, "truck", volume)


def by_express(volume):
    return Flow(0, 0, 1, "express", volume)


def chain(middle, due=3, **changes):
    """Ten units go through the middle one of three hubs, by express at 1 a unit and lane."""
    hubs = Hub(holding_cost=9), middle, Hub(holding_cost=9)
    lanes = Lane(0, 1, 50, 1, 1), Lane(1, 2, 50, 1, 1)
    return shuttle(hubs=hubs, lanes=lanes, shipments=(Shipment(0, 2, 10, 1, due),), intervals=4, **changes)


@pytest.mark.parametrize(
    ("problem", "trips", "flows", "cost"),
    [
        pytest.param(
            shuttle(30, lanes=(Lane(0, 1, 50, 1, 15, unit_cost=2), BACK)),
            THERE_AND_BACK,
            FULL_TRUCK,
            Cost(100, 160, 0, 0),
            id="unit cost",
        ),
        pytest.param(
            shuttle(30, truck_types=(TruckType(30, 100, cost_factor=1.5),)),
            THERE_AND_BACK,
            FULL_TRUCK,
            Cost(100, 150, 0, 0),
            id="cost factor",
        ),
        pytest.param(
            shuttle(60, truck_types=(TruckType(30, 100, available=1), TruckType(30, 0, 5, one_way=True))),
            [*THERE_AND_BACK, Trip(0, 1, 1, truck_type=1)],
            [by_truck(60)],
            Cost(100, 350, 0, 0),
            id="a hire beside the one truck that is available",
        ),
        pytest.param(
            shuttle(30, lanes=(Lane(0, 1, 50, 1, 15, truck_capacity=20), BACK)),
            THERE_AND_BACK,
            [by_truck(20), by_express(10)],
            Cost(100, 100, 150, 0),
            id="lane capacity",
        ),
        pytest.param(
            shuttle(
                shipments=(Shipment(0, 1, 30, 1, 2, weight=600),),
                truck_types=(TruckType(30, 100, max_weight=500),),
            ),
            THERE_AND_BACK,
            [by_truck(25), by_express(5)],
            Cost(100, 100, 75, 0),
            id="weight",
        ),
        pytest.param(
            shuttle(shipments=(Shipment(0, 1, 34, 1, 2, split=False),)),
            [Trip(0, 1, 2), Trip(1, 2, 2)],
            [by_truck(34)],
            Cost(200, 200, 0, 0),
            id="a whole shipment on two trucks that leave together",
        ),
        pytest.param(
            shuttle(30, closures=(Closure(None, 1, 2),)),
            [],
            [by_express(30)],
            Cost(0, 0, 450, 0),
            id="express in a closure",
        ),
        pytest.param(chain(Hub(handling_cost=3)), [], TWO_LEGS, Cost(0, 0, 20, 0, 30), id="handling"),
        pytest.param(
            chain(Hub(holding_cost=2, transfer_time=1), due=4),
            [],
            [TWO_LEGS[0], TWO_LEGS[1]._replace(depart=3)],
            Cost(0, 0, 20, 20),
            id="stored during the transfer",
        ),
        pytest.param(
            chain(Hub(holding_cost=2), due=4, early_delivery=True),
            [],
            TWO_LEGS,
            Cost(0, 0, 20, 0),
            id="early delivery",
        ),
        pytest.param(
            shuttle(10, hubs=(Hub(), Hub(handling_cost=3, transfer_time=2, transfers=False))),
            [],
            [by_express(10)],
            Cost(0, 0, 150, 0),
            id="no transfer at the destination",
        ),
    ],
)
def test_each_rule_has_its_price(problem, trips, flows, cost):
    assert evaluate(problem, trips, flows).cost == cost
    assert optimum(problem) == pytest.approx(cost.total)


def test_hires_are_not_in_the_fleet():
    problem = shuttle(60, truck_types=(TruckType(30, one_way=True, available=0), TruckType(30, 100)))
    plan = evaluate(problem, [Trip(0, 1, 1), Trip(0, 1, 1, 1), Trip(1, 2, 1, 1)], [by_truck(60)])
    assert (plan.owned, plan.trucks) == ((0, 1), 1)


@pytest.mark.parametrize(
    ("changes", "trips", "flows", "fault"),
    [
        ({"truck_types": (TruckType(30, available=0),)}, THERE_AND_BACK, FULL_TRUCK, "than are available"),
        ({"truck_types": (TruckType(30),) * 2}, [Trip(0, 1, 1), Trip(1, 2, 1, 1)], FULL_TRUCK, "come home"),
        ({"lanes": (Lane(0, 1, 50, 1, truck_capacity=29), BACK)}, THERE_AND_BACK, FULL_TRUCK, "overloaded"),
        (
            {"shipments": (Shipment(0, 1, 30, 1, 2, 600),), "truck_types": (TruckType(30, max_weight=599),)},
            THERE_AND_BACK,
            FULL_TRUCK,
            "overweight",
        ),
        (
            {"shipments": (Shipment(0, 1, 30, 1, 2, split=False),)},
            THERE_AND_BACK,
            [by_truck(20), by_express(10)],
            "is split",
        ),
        (
            {"truck_types": (TruckType(15, one_way=True),) * 2, "rules": (TripRule(0, 1, 0, 1),)},
            [Trip(0, 1, 1), Trip(0, 1, 1, 1)],
            FULL_TRUCK,
            "rule is broken",
        ),
        ({"closures": (Closure(0, 1, 2),)}, THERE_AND_BACK, FULL_TRUCK, "closure"),
        ({"closures": (Closure(0, 3, 4),)}, THERE_AND_BACK, FULL_TRUCK, "closure"),
        ({"closures": (Closure(None, 3, 5),)}, THERE_AND_BACK, FULL_TRUCK, "closure"),
    ],
)
def test_a_broken_rule_for_trucks_or_loads_is_refused(changes, trips, flows, fault):
    with pytest.raises(BrokenPlanError, match=fault):
        evaluate(shuttle(30, **changes), trips, flows)


def test_a_truck_may_arrive_as_the_roads_close():
    plan = evaluate(shuttle(30, closures=(Closure(None, 3, 4),)), THERE_AND_BACK, FULL_TRUCK)
    assert plan.cost.total == 200


@pytest.mark.parametrize(
    ("middle", "fault"),
    [(Hub(transfers=False), "without transfers"), (Hub(transfer_time=1), "before it is there")],
)
def test_a_forbidden_transfer_is_refused(middle, fault):
    with pytest.raises(BrokenPlanError, match=fault):
        evaluate(chain(middle), [], TWO_LEGS)
    assert optimum(chain(middle)) == math.inf


def test_freight_that_is_delivered_early_goes_no_further():
    problem = shuttle(shipments=(Shipment(0, 1, 10, 1, 4),), intervals=4)
    flows = [Flow(0, lane, depart, "express", 10) for lane, depart in ((0, 1), (1, 2), (0, 3))]
    assert evaluate(problem, [], flows).cost.total == 450
    with pytest.raises(BrokenPlanError, match="in a circle"):
        evaluate(replace(problem, early_delivery=True), [], flows)


@settings(max_examples=settings().max_examples // 4)
@given(networks())
def test_the_oracle_agrees_with_brute_force_on_plain_networks(problem):
    least = optimum(problem)
    assert least == pytest.approx(brute_force(problem)) or least == pytest.approx(brute_force(problem, 4))


@settings(max_examples=settings().max_examples // 2)
@given(networks_with_rules())
def test_the_oracle_finds_splitting_never_dearer(problem):
    shipments = tuple(shipment._replace(split=True) for shipment in problem.shipments)
    assert optimum(replace(problem, shipments=shipments)) <= optimum(problem) + 1e-5
