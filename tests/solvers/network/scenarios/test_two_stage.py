"""The two-stage model against brute force."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solvers.control import Control
from solvers.network import methods as plain
from solvers.network import supervision
from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.master import Master
from solvers.network.model.causes import ImpossibleError, TooFewTrucks
from solvers.network.model.problem import Hub, Lane, Shipment, TripRule, TruckType
from solvers.network.scenarios import methods, start, wait_and_see
from solvers.network.scenarios.approximation import Design, approximate
from solvers.network.scenarios.cycles import cycles
from solvers.network.scenarios.incumbent import Incumbent
from solvers.network.scenarios.methods import solve
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from solvers.network.scenarios.relaxation import Relaxation
from solvers.network.scenarios.sampling import Demand
from solvers.network.scenarios.search import TruckCycleSearch
from solvers.network.scenarios.trial import estimate, try_out
from solvers.network.scenarios.workers import ScenarioTask
from tests.solvers.network.in_process import InProcess
from tests.solvers.network.small_networks import _flow_model, _schedules, networks, region, shuttle

FEW = settings(max_examples=settings().max_examples // 8)


class OneByOne(InProcess):
    def broadcast(self, message, but=None):
        pass

    def messages(self, should_stop):
        for message in self.sent:
            should_stop()
            yield message


@pytest.fixture(autouse=True, scope="module")
def _in_process():
    with pytest.MonkeyPatch.context() as patch:
        for module in (supervision, methods, start, wait_and_see):
            patch.setattr(module, "Children", OneByOne)
        patch.setattr(
            wait_and_see, "search_each", wait_and_see.bound_each
        )  # The search has no end of its own.
        yield


def weeks(problem, *volumes):
    return UncertainProblem(problem, tuple(Scenario((volume,), 1 / len(volumes)) for volume in volumes))


@st.composite
def uncertain_networks(draw):
    base, chances = draw(networks()), draw(st.sampled_from([(0.5, 0.5), (0.7, 0.2, 0.1)]))
    volumes = st.tuples(*[st.sampled_from([7, 0, 2.5, 13, 10])] * len(base.shipments))
    drawn = draw(st.lists(volumes, min_size=len(chances), max_size=len(chances), unique=True))
    return UncertainProblem(base, tuple(map(Scenario, drawn, chances)))


def brute_force(problems, chances, most):
    """The least expected cost over all schedules with up to `most` trucks a trip."""
    trips, schedules = _schedules(problems[0], most)
    models = [_flow_model(problem, trips) for problem in problems]

    def freight(counts):
        return sum(chance * model(counts) for chance, model in zip(chances, models, strict=True))

    floor, best = freight([99] * len(trips)), math.inf
    for cost, counts in sorted(schedules):
        if cost + floor >= best:
            break
        best = min(best, cost + freight(counts))
    return best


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
    assert (plan.cost.total, plan.is_optimal, plan.failure) == (pytest.approx(262.5), True, None)


@FEW
@given(uncertain_networks())
def test_exact_methods_prove_what_brute_force_finds(problem):
    try:
        sample = Incumbent(problem, Control()).sample
    except ImpossibleError:
        assume(False)
    hedges = [solve(problem, method, Control()) for method in ("milp", "branch-and-price")]
    scenarios = [sample.scenario(number) for number in range(len(sample))]
    most = max([2, *(trip.trucks for trip in hedges[0].average.trips)])
    least = brute_force(scenarios, sample.probability, most)
    for hedge in hedges:
        assert (hedge.average.failure, hedge.average.is_optimal) == (None, True)
        assert hedge.average.cost.total == pytest.approx(least)
        assert sample.probability @ [plan.cost.total for plan in hedge.plans] == pytest.approx(least)
    alone = sample.probability @ [brute_force([scenario], [1], most) for scenario in scenarios]
    evpi = wait_and_see.with_foresight(problem, hedges[0], Control()).evpi
    assert evpi == pytest.approx((least - alone, least - alone), abs=1e-3)

    master = Master(sample.network)
    master.optimise()
    master.add_cuts(Separator(sample.network).cuts(master.flow, master.trucks, 20))
    master.optimise()
    relaxation = Relaxation(sample, master)
    assert max(relaxation.improve() for _ in range(2)) <= least + 1e-6


def test_three_weeks_on_one_lane():
    problem = weeks(shuttle(), 10, 20, 135)
    hedge = wait_and_see.with_foresight(problem, solve(problem, "branch-and-price", Control()), Control())
    assert hedge.average.cost.total == pytest.approx(725)
    assert (*hedge.vss, *hedge.evpi) == pytest.approx((50, 50, 275, 275))


def test_unproven_values_are_intervals():
    hedge = solve(weeks(shuttle(), 10, 20, 135), "branch-and-price", Control())
    unproven = replace(hedge, average=replace(hedge.average, lower_bound=700))
    unproven = replace(unproven, foresight_cost=wait_and_see.Interval(400, 710))
    assert (*unproven.vss, *unproven.evpi) == pytest.approx((50, 75, 0, 325))


def test_a_poor_schedule_for_the_mean_does_not_count_as_a_saving():
    hedge = solve(weeks(shuttle(), 10, 20, 135), "branch-and-price", Control())
    by_express = plain.solve(shuttle(55), "express-only", Control())
    assert replace(hedge, mean_schedule=by_express, mean_schedule_cost=825).vss is None


def test_no_spread_gives_the_plan_for_known_volumes():
    hedge = solve(Demand(shuttle(), (0.0,)).draw(4, seed=1), "branch-and-price", Control())
    assert hedge.average == plain.solve(shuttle(), "branch-and-price", Control())
    assert (hedge.vss, hedge.evpi, len(hedge.plans)) == ((0, 0), (0, 0), 4)


def test_only_the_scenario_that_cannot_fit_overflows():
    problem = shuttle(hubs=(Hub(10, 1), Hub(10, 2)), shipments=(Shipment(0, 1, 0, 1, 3),))
    small, large = solve(weeks(problem, 16, 25), "branch-and-price", Control()).plans
    assert [max(levels) for levels in small.stock] == pytest.approx([10, 6])
    assert sum(max(levels) for levels in large.stock) == pytest.approx(25)
    trial = try_out(weeks(problem, 16, 25, 27, 2), small.trips, lambda: False)
    assert (trial.overflow_chance, trial.largest_overflow) == pytest.approx((0.5, 7))


def test_a_scenario_without_enough_trucks_is_explained():
    problem = shuttle(lanes=(Lane(0, 1, 50, 1), Lane(1, 0, 50, 1)), rules=(TripRule(0, 1, 1, 1),))
    with pytest.raises(ImpossibleError) as refusal:
        solve(weeks(problem, 10, 42), "milp", Control())
    assert refusal.value.causes == (TooFewTrucks(0, 12),)


def test_no_time_still_gives_a_schedule():
    hedge = solve(weeks(shuttle(), 10, 20), "auto", Control(deadline=0))
    assert (hedge.average.cost.total, hedge.average.lower_bound, hedge.vss) == (225, None, None)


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
