import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from solvers.network.bounds.exact import model, proof
from solvers.network.bounds.worker import work
from solvers.network.model.causes import (
    FleetTooSmall,
    ImpossibleError,
    ImpossibleTrip,
    StrandedTrip,
    TooFewTrucks,
    TooLittleStorage,
    TripInClosure,
    TripPastEnd,
)
from solvers.network.model.evaluation import evaluate
from solvers.network.model.messages import Bound, PlanTask, Proposal
from solvers.network.model.problem import Closure, Hub, Lane, NetworkProblem, Shipment, TripRule, TruckType
from tests.solvers.network.bounds.overnight import overnight
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.rule_networks import networks_with_dispatch_rules, networks_with_rules, optimum

SHUTTLE = NetworkProblem(
    hubs=(Hub(), Hub()),
    lanes=(Lane(0, 1, 5, 1), Lane(1, 0, 5, 1)),
    shipments=(Shipment(0, 1, 14, 1, 2),),
    intervals=4,
    truck_types=(TruckType(10, 20),),
)


def messages(problem, heard=()):
    parent = InProcess()
    parent.receive = lambda: list(heard)
    work(parent, PlanTask(problem, math.inf, seed=0))
    return [message for _, message in parent.sent]


def last(kind, sent):
    return [message for message in sent if isinstance(message, kind)][-1]


@settings(max_examples=100, derandomize=True, deadline=None)
@given(networks_with_rules() | networks_with_dispatch_rules())
def test_a_tiny_network_is_proven_optimal_or_impossible(problem):
    sent, least = messages(problem), optimum(problem)
    if least < math.inf:
        plan = last(Proposal, sent)
        assert evaluate(problem, plan.trips, plan.flows, plan.rotations).cost.total == pytest.approx(least)
        assert last(Bound, sent).value == pytest.approx(least)
    else:
        error = last(ImpossibleError, sent)
        assert error.complete and error.causes
        if not any(isinstance(cause, ImpossibleTrip | FleetTooSmall) for cause in error.causes):
            assert optimum(problem.leaving_out(error.leave_out)) < math.inf


def test_a_plan_from_the_search_is_proven_and_not_sent_back():
    sent = messages(SHUTTLE, heard=[last(Proposal, messages(SHUTTLE))])
    assert all(isinstance(message, Bound) for message in sent)
    assert sent[-1].value == pytest.approx(60)


def test_a_network_too_large_for_highs_gets_rising_bounds_and_no_plans(monkeypatch):
    monkeypatch.setattr(model, "_MOST_LEGS", 0)
    bounds = [message.value for message in messages(SHUTTLE)]
    assert bounds == sorted(bounds)
    assert bounds[0] < bounds[-1] <= 60


def test_a_large_integer_model_is_left_once_a_plan_and_the_linear_bound_are_known(monkeypatch):
    monkeypatch.setattr(proof, "_MANY_COLUMNS", 0)
    sent = messages(overnight(), heard=[Proposal((), (), 1e6)])
    assert last(Bound, sent).statistics == {"nodes": 0}


@pytest.mark.parametrize("change", [{"shipments": ()}, {"shipments": (), "lanes": ()}])
@pytest.mark.parametrize("one_way", [False, True])
def test_a_network_with_nothing_to_carry_costs_nothing(change, one_way):
    sent = messages(replace(SHUTTLE, truck_types=(TruckType(10, one_way=one_way),), **change))
    assert last(Bound, sent).value == last(Proposal, sent).cost == 0


@pytest.mark.parametrize(
    ("change", "cause", "leave_out"),
    [
        ({"truck_types": (TruckType(10, available=1),)}, TooFewTrucks(0, 4), (0,)),
        ({"truck_types": (TruckType(10, one_way=True),), "lanes": ()}, TooFewTrucks(0, 14), (0,)),
        (
            {"hubs": (Hub(), Hub(9)), "shipments": (Shipment(1, 1, 14, 2, 3),)},
            TooLittleStorage(1, 2, 5),
            (0,),
        ),
        ({"rules": (TripRule(0, 4, at_least=1),)}, TripPastEnd(0, 4), ()),
        ({"rules": (TripRule(0, 3, 1),), "closures": (Closure(0, 3, 4),)}, TripInClosure(0, 3), ()),
        ({"rules": (TripRule(0, 1, 3),), "truck_types": (TruckType(10, available=2),)}, FleetTooSmall(), ()),
        (
            {"rules": (TripRule(0, 1, 2, 2),), "only_ruled_trips": True, "shipments": ()},
            StrandedTrip(0, 1, 2),
            (),
        ),
    ],
)
def test_an_impossible_network_is_told_its_cause(change, cause, leave_out):
    error = last(ImpossibleError, messages(replace(SHUTTLE, **change)))
    assert error.causes == (cause,)
    assert error.leave_out == leave_out
