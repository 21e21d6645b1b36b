"""Scenarios under every rule: the extensive form and the loading against brute force, and the hedge."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from solvers.control import Control
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.causes import ImpossibleError, TooFewTrucks
from solvers.network.model.evaluation import evaluate
from solvers.network.model.messages import Bound
from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, Trip, TripRule, TruckType
from solvers.network.scenarios.given_trips import cost_on_given_trips
from solvers.network.scenarios.methods import solve, with_wait_and_see
from solvers.network.scenarios.on_departures import search, supervision
from solvers.network.scenarios.on_departures.candidates import solution_of, standing_of
from solvers.network.scenarios.on_departures.extensive import form_if_small
from solvers.network.scenarios.on_departures.hedging import Hedge, Hedging
from solvers.network.scenarios.on_departures.loader import Loader
from solvers.network.scenarios.problem import Scenario, UncertainProblem, with_unlimited_storage, with_volumes
from solvers.network.scenarios.trial import outcomes
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.rule_networks import expected_optimum, networks_with_rules


@st.composite
def uncertain_networks(draw):
    base, chances = draw(networks_with_rules()), draw(st.sampled_from([(0.5, 0.5), (0.7, 0.2, 0.1)]))
    volumes = st.tuples(*[st.sampled_from([7, 0, 2.5, 13, 10])] * len(base.shipments))
    drawn = draw(st.lists(volumes, min_size=len(chances), max_size=len(chances), unique=True))
    return UncertainProblem(base, tuple(map(Scenario, drawn, chances)))


def each_alone(problem):
    return [with_volumes(problem.base, each.volumes) for each in problem.scenarios]


def least_cost(problem):
    return expected_optimum(each_alone(problem), [each.probability for each in problem.scenarios])


def exact_offer(problem):
    form = form_if_small(problem, 10**6)
    values, bound = form.solve(60)
    return None if values is None else form.offer(values), bound


def pair(*shipments, express=20, **more):
    """Two hubs a trip of 100 apart. Trucks carry 10, and are hired unless others are given."""
    lanes = Lane(0, 1, 100, 1, express), Lane(1, 0, 100, 1, express)
    types = more.pop("truck_types", (TruckType(10, one_way=True),))
    return NetworkProblem(more.pop("hubs", (Hub(), Hub())), lanes, shipments, 4, types, **more)


def weeks(base, *volumes):
    return UncertainProblem(base, tuple(Scenario(week, 1 / len(volumes)) for week in volumes))


WHOLE = Shipment(0, 1, 9, 1, 2, split=False)


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr(supervision, "Children", InProcess)


@settings(max_examples=40, derandomize=True, phases=[Phase.generate])
@given(uncertain_networks())
def test_the_extensive_form_finds_and_proves_the_optimum(problem):
    (offer, bound), least = exact_offer(problem), least_cost(problem)
    if least < math.inf:
        assert offer.standing.overflow == 0
        assert (offer.solution.average.cost.total, bound) == pytest.approx((least, least), abs=1e-4)
    else:
        assert offer is None or offer.standing.overflow > 0


@settings(max_examples=40, derandomize=True, phases=[Phase.generate])
@given(uncertain_networks())
def test_a_loading_keeps_every_rule_and_matches_the_optimum_where_waiting_is_free(problem):
    offer, _ = exact_offer(problem)
    if offer is None:
        return
    loader = Loader(problem.base, replace(offer.solution.average, flows=()))
    loadings = [loader.load(each.volumes) for each in problem.scenarios]
    solution = solution_of(problem, loader, loadings)
    assert [plan.cost.total for plan in solution.plans] == pytest.approx([x.outcome.cost for x in loadings])
    if not problem.base.prices_waiting:
        assert standing_of(problem, loadings).cost == pytest.approx(offer.standing.cost)


@settings(max_examples=15, derandomize=True, phases=[Phase.generate])
@given(uncertain_networks())
def test_the_bound_by_the_mean_holds_for_whole_shipments(problem):
    parent, roomy = InProcess(), replace(problem, base=with_unlimited_storage(problem.base))
    if (least := least_cost(roomy)) < math.inf:
        search._bound(parent, problem, 0.02)
        assert max(news.value for _, news in parent.sent if isinstance(news, Bound)) <= least + 1e-6


def test_a_chain_of_ejections_makes_room_for_a_whole_shipment():
    late, either = WHOLE._replace(release=2, due=3), WHOLE._replace(due=3)
    base = pair(either, either, either, late)
    schedule = evaluate(base.leaving_out(range(4)), [Trip(0, 1, 1), Trip(0, 2, 1)], ())
    tried = outcomes(weeks(base, (5, 5, 6, 4), (5, 5, 6, 5)), schedule, lambda: False)
    assert [each.cost for each in tried] == [200, 300]


def test_a_small_problem_is_proven_with_its_vss_and_evpi(in_process):
    problem = weeks(pair(WHOLE), (6,), (12,))
    solution = with_wait_and_see(problem, solve(problem, "milp", Control()), "milp", Control())
    assert (solution.average.cost.total, solution.average.is_optimal) == (180, True)
    assert solution.mean_schedule_cost == 220
    assert (solution.vss, solution.evpi) == ((40, 40), (30, 30))


def test_a_scenario_overflows_by_the_least_that_it_must(in_process):
    base = pair(WHOLE._replace(due=3), hubs=(Hub(5), Hub(5)))
    solution = solve(weeks(base, (4,), (8,)), "milp", Control())
    assert [max(map(max, plan.stock)) for plan in solution.plans] == [4, 8]
    assert (solution.average.cost.total, solution.average.is_optimal) == (100, True)


def test_the_scenario_that_has_no_plan_gives_the_cause(in_process):
    base = pair(WHOLE, express=None, truck_types=(TruckType(10, available=1),))
    with pytest.raises(ImpossibleError) as raised:
        solve(weeks(base, (4,), (14,)), "milp", Control())
    assert raised.value.causes == (TooFewTrucks(0, 14),)


def test_auto_brings_trucks_home_in_every_scenario():
    base = pair(WHOLE, express=80, truck_types=(TruckType(10, 30), TruckType(4, 10)), come_home=True)
    solution = solve(weeks(base, (6,), (12,)), "auto", Control())
    assert (solution.average.cost.total, solution.average.is_optimal) == (440, True)
    assert [len(plan.rotations) for plan in (solution.average, *solution.plans)] == [2, 2, 2]


def test_given_trips_are_priced_with_whole_shipments():
    problem = weeks(pair(WHOLE), (6,), (12,))
    today = replace(problem.base, rules=(TripRule(0, 1, 1, 1),), only_ruled_trips=True)
    assert cost_on_given_trips(replace(problem, base=problem.base.without_trucks()), lambda: False) == 180
    assert cost_on_given_trips(replace(problem, base=today), lambda: False) == 220


def trucks_under(hedging, hedge):
    problem, variation = hedging.problem(hedge)
    annealer = DepartureSearch(problem, Tuning(), np.random.default_rng(0), variation)
    annealer.set_progress(0.0)
    annealer.send_all()
    for step in range(20):
        annealer.set_progress(step / 19)
        annealer.advance(20)
        annealer.revise()
    return sum(trip.trucks for trip in annealer.proposal().trips if trip.lane == 0)


@pytest.mark.parametrize("come_home", [False, True])
def test_the_search_adds_a_truck_for_a_shipment_that_may_outgrow_one(come_home):
    base = pair(WHOLE, express=200, truck_types=(TruckType(10, 5),), come_home=come_home)
    hedging = Hedging(weeks(base, (6,), (12,), (9,), (9,)))
    assert (trucks_under(hedging, Hedge()), trucks_under(hedging, Hedge(recourse=0.8))) == (1, 2)


def test_firmness_plans_freight_with_no_express_for_its_largest_volume():
    base = pair(WHOLE, WHOLE._replace(origin=1, destination=0))
    base = replace(base, lanes=(base.lanes[0]._replace(express_cost=None), base.lanes[1]))
    problem, _ = Hedging(weeks(base, (2, 2), (8, 8))).problem(Hedge(firmness=1))
    assert [each.volume for each in problem.shipments] == [8, 5]
