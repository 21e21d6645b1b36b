import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.network.arc_search.annealer import Annealer
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.master import Master
from solvers.network.branch_and_price.tree import Tree
from solvers.network.infeasibility import obstacles
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.network import expand
from solvers.network.time_expanded.solution import to_plan
from tests.solvers.network.rule_networks import pooled_networks
from tests.solvers.network.small_networks import networks, region


def annealer_for(network):
    master = Master(network)
    if master.optimise() == np.inf:
        return None
    return Annealer(network, master.guide(), master.flow, 10, np.random.default_rng(0))


def schedules(annealer, batches, steps):
    """Cool down, and yield whenever no truck jumps."""
    for temperature, fine in zip(
        np.geomspace(0.3, 0.01, batches), np.geomspace(0.1, 3, batches), strict=True
    ):
        annealer.advance(steps, temperature, fine, 0.3)
        if annealer.schedule is not None:
            yield annealer.schedule


@given(st.one_of(networks(), pooled_networks()))
def test_every_schedule_met_is_a_plan_at_no_more_than_the_cost_claimed(problem):
    network = expand(problem)
    assume(not obstacles.shipments_without_route(problem) and not obstacles.impossible_trips(problem))
    annealer = annealer_for(network)
    assume(annealer)
    loader = Loader(network)
    for schedule in schedules(annealer, 6, 50):
        assert to_plan(network, loader.load(schedule)).cost.total <= annealer.cost + 1e-6


@pytest.mark.parametrize("wrap_around", [False, True])
def test_the_trucks_stay_the_cheapest_for_the_loads(wrap_around):
    network = expand(region(6, 25, wrap_around=wrap_around))
    annealer, scheduler, cost = annealer_for(network), Scheduler(network.trucks), network.trucks.cost
    pairs = [
        (cost @ schedule, cost @ scheduler.carry(annealer.loads)) for schedule in schedules(annealer, 40, 100)
    ]
    assert len(set(pairs)) > 3
    assert all(kept == pytest.approx(cheapest) for kept, cheapest in pairs)


def test_a_step_at_no_temperature_never_raises_the_cost():
    annealer = annealer_for(expand(region(6, 25)))
    annealer.advance(0, 0, 0.5, 0)
    costs = [annealer.cost]
    for _ in range(300):
        annealer.advance(3, 0, 0.5, 0)
        costs.append(annealer.cost)
    assert np.diff(costs).max() < 1e-6
    assert costs[-1] < costs[0]


@pytest.mark.parametrize("wrap_around", [False, True])
def test_comes_near_the_optimum_of_a_small_region(wrap_around):
    network = expand(region(4, 7, seed=1, wrap_around=wrap_around))
    *_, optimum = Tree(network).search()
    loader, annealer = Loader(network), annealer_for(network)
    found = min(loader.load(schedule).cost for schedule in schedules(annealer, 60, 300))
    assert found == pytest.approx(optimum.value, rel=0.02)
