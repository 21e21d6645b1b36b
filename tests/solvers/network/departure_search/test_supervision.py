"""`auto` and `express-only` on networks that do not suit time expansion."""

import time
from dataclasses import replace

import pytest

from solvers.control import Control, UnsuitableMethodError
from solvers.network.methods import solve, suits_time_expansion
from solvers.network.model.causes import ImpossibleError, NoTruck
from solvers.network.model.limits import MOST_SHIPMENTS, refuse_if_too_large
from solvers.network.model.problem import Closure, Lane, Shipment, TripRule
from solvers.network.scenarios.given_trips import cost_on_given_trips
from solvers.network.scenarios.problem import UncertainProblem
from tests.solvers.network.small_networks import region, shuttle

WHOLE = shuttle(shipments=(Shipment(0, 1, 27, 1, 2, split=False), Shipment(0, 1, 7, 1, 2, split=False)))


def within(seconds):
    return Control(time.monotonic() + seconds)


def test_small_networks_with_the_first_rules_are_expanded_and_others_are_not():
    hourly = region(12, 300)
    windows = (each._replace(volume=3, release=1, due=60) for each in hourly.shipments)
    assert suits_time_expansion(hourly)
    assert not suits_time_expansion(replace(hourly, intervals=168, shipments=tuple(windows)))
    assert not suits_time_expansion(WHOLE)


def test_a_small_network_is_proven_long_before_its_limit():
    plan = solve(WHOLE, "auto", within(600))
    assert (plan.cost.total, plan.is_optimal, plan.cut_short, plan.failure) == (305, True, False, None)


def test_a_run_that_is_stopped_at_once_gives_a_stopgap_and_says_so():
    plan = solve(WHOLE, "auto", within(0))
    assert (plan.cost.total, plan.trips, plan.cut_short) == (510, (), True)


def test_express_only_ends_by_itself_and_claims_no_bound():
    plan = solve(WHOLE, "express-only", Control())
    assert (plan.cost.total, plan.lower_bound, plan.cut_short) == (510, None, False)


def test_given_trips_are_loaded_as_well_as_they_can_be():
    today = replace(WHOLE, rules=(TripRule(0, 1, 1, 1), TripRule(1, 2, 1, 1)), only_ruled_trips=True)
    assert cost_on_given_trips(UncertainProblem.certain(today), lambda: False) == 305


def test_a_closure_that_strands_freight_is_named_without_a_search():
    problem = replace(WHOLE, lanes=(Lane(0, 1, 50, 1), Lane(1, 0, 50, 1)), closures=(Closure(0, 1, 2),))
    with pytest.raises(ImpossibleError) as error:
        solve(problem, "auto", within(0))
    assert error.value.causes == tuple(NoTruck(n, 0, no_way_back=False, is_closed=True) for n in (0, 1))


def test_a_network_past_the_limits_is_refused_with_what_to_coarsen():
    with pytest.raises(UnsuitableMethodError, match=r"50,001 shipments.*Merge shipments"):
        refuse_if_too_large(replace(WHOLE, shipments=WHOLE.shipments[:1] * (MOST_SHIPMENTS + 1)))
