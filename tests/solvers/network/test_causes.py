import time

import pytest

from solvers.control import Control
from solvers.network import supervision
from solvers.network.methods import solve
from solvers.network.model.causes import (
    FleetTooSmall,
    ImpossibleError,
    NoPlanInTimeError,
    NoTruck,
    StrandedTrip,
    TooFewTrucks,
    TooLate,
    TooLittleStorage,
    TripInClosure,
    TripPastEnd,
    Unreachable,
)
from solvers.network.model.problem import Closure, Hub, Lane, Shipment, TripRule, TruckType
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.small_networks import shuttle

NO_EXPRESS = Lane(0, 1, 50, 1), Lane(1, 0, 50, 1)
CRAMPED = shuttle(hubs=(Hub(10), Hub(5)), lanes=NO_EXPRESS[:1], shipments=(Shipment(0, 0, 34, 1, 2),))


def refusal(problem, method="auto", deadline=float("inf")):
    with pytest.raises(ImpossibleError) as caught:
        solve(problem, method, Control(deadline))
    return caught.value.causes, caught.value.leave_out


@pytest.mark.parametrize(
    ("changes", "causes", "leave_out"),
    [
        ({"shipments": (Shipment(0, 1, 5, 1, 2), Shipment(0, 1, 5, 2, 2))}, (TooLate(1, 3),), (1,)),
        ({"lanes": NO_EXPRESS[1:]}, (Unreachable(0),), (0,)),
        ({"lanes": NO_EXPRESS[:1]}, (NoTruck(0, 0, no_way_back=True),), (0,)),
        ({"lanes": NO_EXPRESS, "rules": (TripRule(0, 1, 0, 0),)}, (NoTruck(0, 0, no_way_back=False),), (0,)),
        ({"lanes": NO_EXPRESS, "rules": (TripRule(0, 1, 1, 1),)}, (TooFewTrucks(0, 4),), (0,)),
        ({"rules": (TripRule(0, 3, 1),)}, (TripPastEnd(0, 3),), ()),
        (
            {"rules": (TripRule(0, 1, 3, 3), TripRule(1, 2, 1, 1)), "only_ruled_trips": True},
            (StrandedTrip(0, 1, 2),),
            (),
        ),
    ],
)
def test_each_cause_is_named(changes, causes, leave_out, monkeypatch):
    monkeypatch.setattr(supervision, "Children", InProcess)
    assert refusal(shuttle(**changes)) == (causes, leave_out)


def through(middle):
    lanes = Lane(0, 1, 50, 1, 15), Lane(1, 2, 50, 1, 15)
    return {"hubs": (Hub(), middle, Hub()), "lanes": lanes, "shipments": (Shipment(0, 2, 5, 1, 3),)}


@pytest.mark.parametrize(
    ("changes", "cause", "leave_out"),
    [
        (through(Hub(transfers=False)), Unreachable(0, needs_transfer=True), (0,)),
        (through(Hub(transfer_time=2)), TooLate(0, 5), (0,)),
        ({"lanes": NO_EXPRESS, "closures": (Closure(1, 2, 3),)}, NoTruck(0, 0, False, is_closed=True), (0,)),
        ({"rules": (TripRule(0, 1, 1),), "closures": (Closure(None, 1, 2),)}, TripInClosure(0, 1), ()),
        ({"rules": (TripRule(0, 1, 2),), "truck_types": (TruckType(30, available=1),)}, FleetTooSmall(), ()),
        ({"lanes": NO_EXPRESS, "truck_types": (TruckType(30, available=1),)}, TooFewTrucks(0, 4), (0,)),
        (
            {"hubs": (Hub(20), Hub(15)), "shipments": (Shipment(0, 1, 34, 1, 3, split=False),)},
            TooLittleStorage(hub=0, interval=1, amount=14),
            (0,),
        ),
    ],
)
def test_the_causes_under_further_rules_are_named(changes, cause, leave_out, monkeypatch):
    monkeypatch.setattr(supervision, "Children", InProcess)
    assert refusal(shuttle(**changes), "milp") == ((cause,), leave_out)


def test_half_trucks_would_do_but_whole_ones_cannot(monkeypatch):
    monkeypatch.setattr(supervision, "Children", InProcess)
    problem = shuttle(
        lanes=NO_EXPRESS,
        shipments=(Shipment(0, 1, 15, 1, 2), Shipment(0, 1, 15, 2, 3)),
        rules=(TripRule(1, 1, 0, 0), TripRule(1, 2, 0, 1)),
    )
    (cause,), leave_out = refusal(problem)
    assert cause == TooFewTrucks(leave_out[0], 15)


def test_storage_is_explained_along_with_other_causes():
    problem = shuttle(hubs=(Hub(10), Hub()), shipments=(Shipment(0, 0, 34, 1, 2), Shipment(0, 1, 5, 2, 2)))
    assert refusal(problem) == ((TooLate(1, 3), TooLittleStorage(hub=0, interval=1, amount=24)), (0, 1))


def test_express_only_is_refused_where_trucks_are_needed():
    assert refusal(shuttle(lanes=NO_EXPRESS), "express-only") == ((NoTruck(0, 0, no_way_back=False),), (0,))


def test_running_out_of_time_is_no_proof():
    with pytest.raises(NoPlanInTimeError):
        solve(CRAMPED, "auto", Control(deadline=time.monotonic()))
