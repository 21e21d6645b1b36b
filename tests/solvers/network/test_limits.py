"""What the thesis's methods refuse, and how they know it beforehand."""

from dataclasses import replace

import pytest
from hypothesis import given

from solvers.control import Control, UnsuitableMethodError
from solvers.network import supervision
from solvers.network.methods import solve
from solvers.network.model.problem import Hub, Lane, Shipment, TruckType
from solvers.network.model.truck_graph import closed_trips
from solvers.network.time_expanded.limits import count_arcs, rules_beyond
from solvers.network.time_expanded.network import expand
from tests.solvers.network.rule_networks import networks_with_rules
from tests.solvers.network.small_networks import region, shuttle

HEAVY = (Shipment(0, 1, 10, 1, 2, weight=100),)


@pytest.fixture
def _nothing_is_expanded(monkeypatch):
    monkeypatch.setattr(supervision, "expand", lambda *_: pytest.fail("The network was expanded."))


@pytest.mark.usefixtures("_nothing_is_expanded")
@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"shipments": (Shipment(0, 1, 5, 1, 2, split=False),)}, "whole shipments"),
        ({"truck_types": (TruckType(30), TruckType(20))}, "several truck types"),
        ({"shipments": HEAVY, "truck_types": (TruckType(30, max_weight=299),)}, "weight limits"),
        ({"truck_types": (TruckType(30, available=3),)}, "a limit on the trucks available"),
        ({"lanes": (Lane(0, 1, 50, 1, 15, truck_capacity=29),)}, "lanes that limit a truck's load"),
    ],
)
def test_branch_and_price_refuses_a_rule_by_name(changes, rule):
    with pytest.raises(UnsuitableMethodError, match=f"cannot plan with {rule}. Choose Automatic"):
        solve(shuttle(**changes), "branch-and-price", Control())


def test_a_limit_that_cannot_bind_is_no_rule():
    problem = shuttle(
        lanes=(Lane(0, 1, 50, 1, 15, truck_capacity=30),),
        shipments=(*HEAVY, Shipment(0, 1, 0, 1, 2, split=False)),
        truck_types=(TruckType(30, one_way=True, max_weight=300, available=1),),
    )
    assert rules_beyond(problem) == []


@pytest.mark.usefixtures("_nothing_is_expanded")
@pytest.mark.parametrize("method", ["milp", "branch-and-price"])
def test_a_size_is_refused_before_memory_is_spent(method):
    with pytest.raises(UnsuitableMethodError, match=r"this large.*Choose Automatic"):
        solve(region(60, 1500), method, Control())


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"only_ruled_trips": True},
        {"early_delivery": True},
        {"hubs": (Hub(transfer_time=1, handling_cost=1),) * 6 + (Hub(transfers=False),) * 2},
    ],
)
@pytest.mark.parametrize("shipments", [30, 300])
def test_the_count_of_arcs_is_near_the_truth(changes, shipments):
    problem = replace(region(8, shipments, wrap_around=True), **changes)
    network = expand(problem)
    assert count_arcs(problem) == pytest.approx(network.arcs + network.trucks.moves, rel=0.2)


@given(networks_with_rules())
def test_the_truck_graph_knows_the_closures_as_the_problem_does(problem):
    intervals = range(1, problem.intervals + 1)
    closed = [[bool(problem.closure_against(lane, t)) for t in intervals] for lane in problem.lanes]
    assert closed_trips(problem).tolist() == closed
