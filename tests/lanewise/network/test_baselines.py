from dataclasses import replace

import pytest

import lanewise
from lanewise.network.demand import own_scenarios
from lanewise.network.planning.planner import Planner
from lanewise.network.planning.translation import problem_of
from lanewise.network.schedule import summary
from lanewise.project.tables.network import CurrentTrip, Hub, Lane, ScenarioVolume, Shipment
from solvers.control import Control, never
from solvers.network import plain_plans
from solvers.network.model.evaluation import evaluate
from solvers.network.scenarios.plain_cost import plain_cost
from solvers.network.scenarios.problem import UncertainProblem
from tests.support.networks import settings, shuttle, three_weeks

SPOKES = "ABC"


def star(**tables):
    """Each of three towns sends 10 to each other. A trip costs 100 between them, and 60 to or from M."""
    pairs = [(start, end) for start in SPOKES for end in SPOKES if start != end]
    lanes = [Lane(*ends, 100.0, 1) for ends in pairs]
    lanes += [Lane(*ends, 60.0, 1) for town in SPOKES for ends in ((town, "M"), ("M", town))]
    return (
        lanewise.Project()
        .with_tables(
            hubs=map(Hub, f"{SPOKES}M"),
            lanes=lanes,
            shipments=[Shipment(start + end, start, end, 10.0, 1, 3) for start, end in pairs],
            settings=settings(truck_fixed_cost="0"),
        )
        .with_tables(**tables)
    )


def planned(project, method="auto"):
    """Even a run with no time has its baseline."""
    return replace(Planner(project).plan(method, Control(deadline=0.0)), cut_short=False)


def test_one_central_hub_is_found_and_named():
    schedule = planned(star())
    assert schedule.to_dict()["baseline"] == {"kind": "hub", "name": "one central hub at M", "cost": 360}
    assert summary.savings(schedule)[0].endswith(" one central hub at M (360)")


def test_direct_trucks_win_where_handling_is_dear():
    hubs = [hub._replace(handling_cost=50.0) for hub in star().hubs]
    assert planned(star(hubs=hubs)).baseline == ("direct", "direct trucks", 600)


def test_a_hub_without_transfers_is_no_centre():
    hubs = [hub._replace(transfers=hub.hub != "M") for hub in star().hubs]
    assert planned(star(hubs=hubs)).plain_plan.hub != "M"


def test_what_a_truck_is_not_worth_goes_by_express():
    assert planned(shuttle()).baseline == ("direct", "direct trucks", 260)


def test_today_comes_first_if_its_trips_can_run():
    there, back = CurrentTrip("A", "B", 1, 2), CurrentTrip("B", "A", 3, 2)
    assert planned(shuttle(current_trips=[there, back])).baseline == ("today", "today", 400)
    by_truck_only = [lane._replace(express_cost=None) for lane in shuttle().lanes]
    too_few = shuttle(lanes=by_truck_only, current_trips=[trip._replace(trucks=1) for trip in (there, back)])
    assert planned(too_few).baseline == ("direct", "direct trucks", 400)


def test_a_chain_of_lanes_has_no_plain_plan_and_says_so():
    lanes = [Lane(*ends, 50.0, 1, 15.0) for ends in ("AB", "BC", "CD", "DA")]
    schedule = planned(
        shuttle(hubs=map(Hub, "ABCD"), lanes=lanes, shipments=[Shipment("S", "A", "D", 30.0, 1, 5)])
    )
    assert (schedule.baseline, schedule.express_only_cost) == (None, 1350)
    assert summary.savings(schedule)[0].startswith("No saving to state")


def test_over_scenarios_the_trucks_are_for_the_mean_or_else_for_the_peak():
    assert plain_cost(own_scenarios(three_weeks(), problem_of(shuttle()))[1], never).cost == pytest.approx(
        775
    )
    weeks = [ScenarioVolume("W1", "S1", 10.0), ScenarioVolume("W2", "S1", 40.0)]
    lanes = [lane._replace(express_cost=None) for lane in shuttle().lanes]
    project = shuttle(scenarios=weeks, lanes=lanes)
    assert plain_cost(own_scenarios(project, problem_of(project))[1], never).cost == pytest.approx(400)


def test_the_plain_plan_keeps_every_rule():
    problem = problem_of(lanewise.load("sample:overnight"))
    problem = replace(problem, shipments=problem.shipments[::6])
    plan, _ = plain_plans.best_plain_plan(problem, never)
    assert evaluate(problem, plan.trips, plan.flows, plan.rotations).cost == plan.cost


def test_a_large_network_is_priced_in_a_child_that_can_be_ended(monkeypatch):
    monkeypatch.setattr(plain_plans, "_MOST_SHIPMENTS_OF_A_SMALL_NETWORK", 0)
    problem = UncertainProblem.certain(problem_of(star()))
    assert (plain_cost(problem, never), plain_cost(problem, lambda: True)) == ((360, 3), None)
