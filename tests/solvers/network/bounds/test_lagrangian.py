import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solvers.network.bounds.by_volume import bound_by_volume
from solvers.network.bounds.exact.model import model_if_small
from solvers.network.bounds.lagrangian import ascent, relaxation
from solvers.network.bounds.lagrangian.blocks import Blocks, cut_period
from solvers.network.bounds.lagrangian.freight import travellers
from solvers.network.bounds.links import links_of
from solvers.network.bounds.progress import Progress
from solvers.network.bounds.warm_up import warm_up
from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TripRule, TruckType
from tests.solvers.network.bounds.overnight import overnight
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.rule_networks import networks_with_rules, optimum

SHUTTLE = NetworkProblem(
    hubs=(Hub(), Hub()),
    lanes=(Lane(0, 1, 5, 1, 90), Lane(1, 0, 5, 1)),
    shipments=(Shipment(0, 1, 1, 1, 2),),
    intervals=4,
    truck_types=(TruckType(10, 20),),
)


def ascended(problem):
    progress = Progress(InProcess())
    ascent.ascend(problem, links_of(problem), progress, math.inf)
    return progress.bound


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    warm_up()


@settings(max_examples=50, derandomize=True, deadline=None)
@given(networks_with_rules(), st.sets(st.integers(1, 4)), st.sampled_from([1000, 3]))
def test_no_bound_exceeds_the_optimum_on_any_blocks_however_few_rides_are_listed(problem, cuts, most_rides):
    least, links = optimum(problem), links_of(problem)
    assume(least < math.inf and links.is_open.any() and len(travellers(problem, links).shipment))
    coarse = np.union1d([0, problem.intervals], [cut % problem.intervals for cut in cuts]).astype(np.int64)
    bounds, start = [bound_by_volume(problem, links)], None
    for edges in coarse, np.arange(problem.intervals + 1):
        relaxed = relaxation.Relaxation(problem, links, Blocks(edges), start, most_rides)
        for _ in range(8):
            bounds.append(relaxed.bound().bound)
            for _ in range(15):
                relaxed.sweep()
        start = relaxed.multipliers
    assert all(bound <= least + 1e-6 for bound in bounds)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"truck_types": (TruckType(10, 20), TruckType(2, 8, 0.5))},
        {"truck_types": (TruckType(10, 20, available=0), TruckType(10, cost_factor=9, one_way=True))},
        {"truck_types": (TruckType(10, 20, max_weight=4),), "shipments": (Shipment(0, 1, 1, 1, 2, 8),)},
        {"rules": (TripRule(1, 1, at_least=2),)},
        {"rules": (TripRule(0, 1, at_most=1),), "shipments": (Shipment(0, 1, 12, 1, 2),)},
        {"hubs": (Hub(holding_cost=3), Hub(holding_cost=4)), "shipments": (Shipment(0, 1, 1, 1, 3),)},
    ],
    ids=["way home", "two sizes", "fleet limit", "weight", "demanded trip", "limited trip", "holding"],
)
def test_the_bound_sees_each_rule(change):
    problem = replace(SHUTTLE, **change)
    assert ascended(problem) == pytest.approx(optimum(problem), rel=0.01)


def test_the_bound_reaches_the_linear_relaxation_of_the_integer_model():
    problem = overnight()
    linear = model_if_small(problem, links_of(problem)).programme.to_highs(solve_relaxation=True)
    linear.run()
    assert ascended(problem) == pytest.approx(linear.getInfo().objective_function_value, rel=0.01)


def test_a_network_too_large_for_memory_gets_coarser_blocks_or_none(monkeypatch):
    problem = overnight()
    monkeypatch.setattr(ascent, "_MOST_NODES", 200)
    assert ascended(problem) > bound_by_volume(problem, links_of(problem))
    monkeypatch.setattr(ascent, "_MOST_NODES", 10)
    assert ascended(problem) == -math.inf


def test_blocks_begin_at_the_releases_and_end_at_the_deadlines():
    problem = overnight()
    blocks = cut_period(travellers(problem, links_of(problem)), problem.intervals, 5)
    assert blocks.edges.tolist() == [0, 7, 18, 31, 42, 48]
