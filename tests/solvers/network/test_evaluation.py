import pytest

from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.problem import Cost, Flow, Hub, Lane, Shipment, Trip, TripRule
from tests.solvers.network.small_networks import shuttle

TRIPS = [Trip(0, 1, 1), Trip(1, 2, 1)]
FLOWS = [Flow(0, 0, 1, "truck", 30), Flow(0, 0, 1, "express", 4)]


def test_freight_is_paid_for_wherever_it_waits():
    problem = shuttle(hubs=(Hub(4, 1), Hub(30, 2)), shipments=(Shipment(0, 1, 34, 1, 3),))
    plan = evaluate(problem, TRIPS, [FLOWS[0], FLOWS[1]._replace(depart=2)])
    assert plan.stock == ((4, 0, 0), (0, 30, 0))
    assert plan.cost == Cost(fleet=100, driving=100, express=60, holding=64)


def test_a_round_trip_of_two_periods_takes_two_trucks():
    plan = evaluate(shuttle(shipments=(), intervals=2), [Trip(0, 1, 1), Trip(1, 1, 1)], [])
    assert plan.fleet == (1, 1)


def test_a_trip_longer_than_the_period_is_on_the_road_more_than_once():
    problem = shuttle(shipments=(), lanes=(Lane(0, 1, 1, 5), Lane(1, 0, 1, 1)), wrap_around=True)
    plan = evaluate(problem, [Trip(0, 2, 1), Trip(1, 1, 1)], [])
    assert (plan.fleet, plan.on_the_road) == ((0, 0), 2)


@pytest.mark.parametrize(
    ("changes", "trips", "flows", "fault"),
    [
        ({}, TRIPS[:1], FLOWS, "do not come home"),
        ({}, [TRIPS[0], Trip(1, 3, 1)], FLOWS, "impossible trip"),
        ({}, TRIPS * 2, FLOWS, "listed twice"),
        ({}, [], FLOWS, "without a truck"),
        ({}, TRIPS, [Flow(0, 0, 1, "truck", 34)], "overloaded"),
        ({}, TRIPS, FLOWS[:1], "goes astray"),
        ({}, TRIPS, [Flow(0, 0, 2, "express", 34)], "Outside its window"),
        ({"lanes": (Lane(0, 1, 50, 1), Lane(1, 0, 50, 1))}, TRIPS, FLOWS, "no express"),
        ({"rules": (TripRule(1, 2, 0, 0),)}, TRIPS, FLOWS, "rule is broken"),
        ({"rules": (TripRule(1, 1, 1),)}, TRIPS, FLOWS, "rule is broken"),
        ({"only_ruled_trips": True}, TRIPS, FLOWS, "has no rule"),
        (
            {"hubs": (Hub(), Hub(33)), "shipments": (Shipment(0, 1, 34, 1, 3),)},
            TRIPS,
            FLOWS,
            "Too much is stored",
        ),
        (
            {"shipments": (Shipment(0, 0, 1, 1, 3),)},
            [],
            [Flow(0, 1, 1, "express", 1), Flow(0, 0, 2, "express", 1)],
            "before it is there",
        ),
    ],
)
def test_a_broken_rule_is_refused(changes, trips, flows, fault):
    with pytest.raises(BrokenPlanError, match=fault):
        evaluate(shuttle(**changes), trips, flows)
