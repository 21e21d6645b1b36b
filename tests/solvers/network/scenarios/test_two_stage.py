"""The two-stage model against an oracle."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings

from solvers.control import Control
from solvers.network import methods as plain
from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.master import Master
from solvers.network.model.causes import ImpossibleError, TooFewTrucks
from solvers.network.model.problem import Hub, Lane, Shipment, TripRule, TruckType
from solvers.network.scenarios.approximation import Design, approximate
from solvers.network.scenarios.expanded import wait_and_see
from solvers.network.scenarios.expanded.cycles import cycles
from solvers.network.scenarios.expanded.incumbent import Incumbent
from solvers.network.scenarios.expanded.relaxation import Relaxation
from solvers.network.scenarios.expanded.search import TruckCycleSearch
from solvers.network.scenarios.expanded.workers import ScenarioTask
from solvers.network.scenarios.methods import solve
from solvers.network.scenarios.problem import Scenario, UncertainProblem, with_volumes
from solvers.network.scenarios.sampling import Demand
from solvers.network.scenarios.trial import estimate, try_out
from tests.solvers.network.rule_networks import expected_optimum, uncertain_networks
from tests.solvers.network.small_networks import region, shuttle

FEW = settings(max_examples=settings().max_examples // 4)


pytestmark = pytest.mark.usefixtures("scenarios_in_process")


def weeks(problem, *volumes):
    return UncertainProblem(problem, tuple(Scenario((volume,), 1 / len(volumes)) for volume in volumes))


def test_milp_keeps_an_optimum_that_the_preprocessing_of_cbc_would_cut_off():
    base = shuttle(
        hubs=(Hub(0, 0), Hub(0, 1), Hub(4, 1)),
        lanes=(Lane(0, 1, 9, 1), Lane(1, 2, 8, 1, 4), Lane(2, 0, 7, 1, 20.5)),
        shipments=(Shipment(1, 2, 1, 1, 4), Shipment(0, 2, 1, 1, 4), Shipment(1, 2, 1, 2, 3)),
        intervals=4,
        truck_types=(TruckType(10, 60),),
        rules=(TripRule(2, 3, 2, 2),),
    )
    scenarios = Scenario((2.5, 0, 2.5), 0.5), Scenario((7, 10, 13), 0.5)
    plan = solve(UncertainProblem(base, scenarios), "milp", Control()).average
    assert (plan.cost.total, plan.is_optimal, plan.failure) == (pytest.approx(207.5), True, None)


@FEW
@given(uncertain_networks())
def test_exact_methods_prove_what_the_oracle_finds(problem):
    try:
        sample = Incumbent(problem, Control()).sample
    except ImpossibleError:
        assume(False)
    solutions = [solve(problem, method, Control()) for method in ("milp", "branch-and-price")]
    scenarios = [with_volumes(problem.base, each.volumes) for each in problem.scenarios]
    overflows = (sample.overflow * problem.base.truckload).tolist()
    least = expected_optimum(scenarios, sample.probability, overflows)
    for scenario, overflow in zip(scenarios, overflows, strict=True):
        assert not overflow or expected_optimum([scenario], [1], [overflow - 0.01]) == math.inf
    for solution in solutions:
        assert (solution.average.failure, solution.average.is_optimal) == (None, True)
        assert solution.average.cost.total == pytest.approx(least, abs=1e-4)
        assert sample.probability @ [plan.cost.total for plan in solution.plans] == pytest.approx(
            least, abs=1e-4
        )
    alone = sample.probability @ [
        expected_optimum([each], [1], [more]) for each, more in zip(scenarios, overflows, strict=True)
    ]
    evpi = wait_and_see.with_wait_and_see(problem, solutions[0], Control()).evpi
    assert evpi == pytest.approx((least - alone, least - alone), abs=1e-3)

    master = Master(sample.network)
    master.optimise()
    master.add_cuts(Separator(sample.network).cuts(master.flow, master.trucks, 20))
    master.optimise()
    relaxation = Relaxation(sample, master)
    assert max(relaxation.improve() for _ in range(2)) <= least + 1e-4


def test_three_weeks_on_one_lane():
    problem = weeks(shuttle(), 10, 20, 135)
    solution = wait_and_see.with_wait_and_see(
        problem, solve(problem, "branch-and-price", Control()), Control()
    )
    assert solution.average.cost.total == pytest.approx(725)
    assert (*solution.vss, *solution.evpi) == pytest.approx((50, 50, 275, 275))


def test_unproven_values_are_intervals():
    solution = solve(weeks(shuttle(), 10, 20, 135), "branch-and-price", Control())
    unproven = replace(solution, average=replace(solution.average, lower_bound=700))
    unproven = replace(unproven, wait_and_see_cost=wait_and_see.Interval(400, 710))
    assert (*unproven.vss, *unproven.evpi) == pytest.approx((50, 75, 0, 325))


def test_a_poor_schedule_for_the_mean_does_not_count_as_a_saving():
    solution = solve(weeks(shuttle(), 10, 20, 135), "branch-and-price", Control())
    by_express = plain.solve(shuttle(55), "express-only", Control())
    assert replace(solution, mean_schedule=by_express, mean_schedule_cost=825).vss is None


def test_no_spread_gives_the_plan_for_known_volumes():
    solution = solve(Demand(shuttle(), (0.0,)).draw(4, seed=1), "branch-and-price", Control())
    assert solution.average == plain.solve(shuttle(), "branch-and-price", Control())
    assert (solution.vss, solution.evpi, len(solution.plans)) == ((0, 0), (0, 0), 4)


def test_only_the_scenario_that_cannot_fit_overflows():
    problem = shuttle(hubs=(Hub(10, 1), Hub(10, 2)), shipments=(Shipment(0, 1, 0, 1, 3),))
    small, large = solve(weeks(problem, 16, 25), "branch-and-price", Control()).plans
    assert [max(levels) for levels in small.stock] == pytest.approx([10, 6])
    assert sum(max(levels) for levels in large.stock) == pytest.approx(25)
    trial = try_out(weeks(problem, 16, 25, 27, 2), small, lambda: False)
    assert (trial.overflow_chance, trial.largest_overflow) == pytest.approx((0.5, 7))


def test_a_scenario_without_enough_trucks_is_explained():
    problem = shuttle(lanes=(Lane(0, 1, 50, 1), Lane(1, 0, 50, 1)), rules=(TripRule(0, 1, 1, 1),))
    with pytest.raises(ImpossibleError) as refusal:
        solve(weeks(problem, 10, 42), "milp", Control())
    assert refusal.value.causes == (TooFewTrucks(0, 12),)


def test_no_time_still_gives_a_schedule():
    solution = solve(weeks(shuttle(), 10, 20), "auto", Control(deadline=0))
    assert (solution.average.cost.total, solution.average.lower_bound, solution.vss) == (225, None, None)


def test_the_search_improves_and_keeps_its_books():
    base = region(5, 12)
    problem = Demand(base, tuple(each.volume / 4 for each in base.shipments)).draw(5, seed=0)
    best = Incumbent(problem, Control())
    start, search = best.best, TruckCycleSearch(ScenarioTask(best.sample, best.best, math.inf, 0))
    for _ in range(30):
        search.step()
    assert best.offer(search.trucks) == pytest.approx(search.cost)
    assert search.cost < 0.9 * start.cost
    change = search.trucks - start.trucks
    assert (sum(cycles(best.sample.network.trucks, change, np.random.default_rng(0))) == change).all()


def test_draws_are_repeatable_and_never_negative():
    demand = Demand(shuttle(volume=5), (20.0,))
    assert demand.draw(50, 7, 0) == demand.draw(50, 7, 0) != demand.draw(50, 7, 1)
    assert min(scenario.volumes[0] for scenario in demand.draw(50, 7, 0).scenarios) == 0


def test_an_estimate_follows_students_t():
    assert estimate(np.array([1.0, 2, 3])) == pytest.approx((2, 4.302653 / math.sqrt(3)))


def test_replications_enclose_the_true_optimum(monkeypatch):
    """One truck is best: 200, and 15 for each of the 8 / √(2π) units expected above its capacity."""
    monkeypatch.setattr("solvers.network.scenarios.approximation._TESTING", 200)
    seen = []
    with ThreadPoolExecutor(1) as executor:
        design, control = Design(4, 2, 0.3), Control(observer=seen.append)
        found = approximate(Demand(shuttle(30), (8.0,)), design, "milp", control, executor).approximation
    optimum = 200 + 15 * 8 / math.sqrt(2 * math.pi)
    assert found.lower.mean - found.lower.margin <= optimum <= found.upper.mean + found.upper.margin
    assert found.gap <= 0.3 < seen[1].approximation.gap
    assert found.scenarios == 2 ** (len(seen) - 1)
