import threading
from dataclasses import replace

import pytest

import lanewise
from lanewise.network.demand import own_scenarios
from lanewise.network.planning import baselines
from lanewise.network.planning.planner import Planner
from lanewise.network.planning.translation import problem_of
from lanewise.network.schedule import summary
from lanewise.project.tables.network import CurrentTrip, Hub, Lane, ScenarioVolume, Shipment
from solvers.control import Control, never
from solvers.network import plain_plans
from solvers.network.direct_routes import most_direct_routes
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Closure
from solvers.network.scenarios.plain_cost import plain_costs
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


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """Even a run with no time waits for its baseline."""
    monkeypatch.setattr(baselines, "_GRACE_SECONDS", 60)


def ring(*more_lanes, due=5):
    """One shipment goes from A to D, on a ring of lanes that each cost 50."""
    lanes = [Lane(*ends, 50.0, 1, 15.0) for ends in ("AB", "BC", "CD", "DA")]
    shipment = Shipment("S", "A", "D", 20.0, 1, due)
    return shuttle(hubs=map(Hub, "ABCD"), lanes=[*lanes, *more_lanes], shipments=[shipment])


def planned(project, method="auto"):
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


def test_without_a_lane_of_its_own_freight_takes_the_most_direct_route():
    project = ring().with_tables(settings=settings(truck_fixed_cost="0"))
    assert planned(project).baseline == ("direct", "the most direct routes", 200)


def test_a_hub_beside_longer_routes_is_not_called_the_only_one():
    spur = [Lane(*ends, 10.0, 1) for ends in ("AX", "XA", "XY", "YX")]
    project = star(
        hubs=map(Hub, "ABCMXY"),
        lanes=[*star().lanes, *spur],
        shipments=[*star().shipments, Shipment("far", "A", "Y", 10.0, 1, 3)],
    )
    assert planned(project).baseline == ("hub", "the most direct routes with a hub at M", 400)


@pytest.mark.parametrize(
    ("more_lanes", "due", "lanes"),
    [
        ([], 3, None),
        ([Lane("A", "D", 900.0, 4)], 5, (4,)),
        ([Lane("A", "D", 900.0, 4)], 4, (0, 1, 2)),
        ([Lane("A", "C", 300.0, 1), Lane("B", "D", 200.0, 3)], 5, (0, 5)),
        ([Lane("A", "C", 300.0, 1), Lane("B", "D", 200.0, 3)], 4, (4, 2)),
    ],
)
def test_the_most_direct_route_is_in_time_then_short_then_cheap(more_lanes, due, lanes):
    route = most_direct_routes(problem_of(ring(*more_lanes, due=due))).get(0)
    assert (route and route.lanes) == lanes


def test_the_most_direct_route_avoids_a_closed_hub_and_one_without_transfers():
    problem = problem_of(ring(Lane("A", "C", 300.0, 1), Lane("B", "D", 200.0, 3)))
    closed = replace(problem, closures=(Closure(1, 2, 3),))
    for hindered in (closed, plain_plans.through(problem, {2})):
        assert most_direct_routes(hindered)[0].lanes == (4, 2)


def test_freight_keeps_to_its_own_lane_where_others_change_trucks():
    spur = Lane("X", "B", 1.0, 1), Lane("C", "X", 1.0, 1)
    shipments = [Shipment(start, start, "C", 5.0, 1, 5) for start in "AX"]
    project = ring(Lane("A", "C", 500.0, 1), *spur)
    problem = problem_of(project.with_tables(hubs=map(Hub, "ABCDX"), shipments=shipments))
    plain = plain_plans._plain_plan(problem, most_direct_routes(problem), None, never)
    assert 1 in plain.changes_at
    assert [flow.lane for flow in plain.plan.flows if flow.shipment == 0] == [4]


def test_a_baseline_that_is_late_holds_up_neither_the_run_nor_its_end(monkeypatch):
    let_go = threading.Event()
    monkeypatch.setattr(baselines, "_GRACE_SECONDS", 0)
    monkeypatch.setattr(baselines, "_SECONDS_TO_END", 0)
    monkeypatch.setattr(baselines.Baselines, "_price_yardstick", lambda *_: let_go.wait(60))
    try:
        schedule = planned(shuttle())
        assert any(thread.name.startswith("baselines") for thread in threading.enumerate())
    finally:
        let_go.set()
    assert schedule.baseline is None
    assert summary.savings(schedule)[0].startswith("No saving to state")


def test_over_scenarios_the_trucks_are_for_the_mean_or_else_for_the_peak():
    def cost(project):
        (found,) = plain_costs(own_scenarios(project, problem_of(project))[1], never)
        return found.cost

    assert cost(three_weeks()) == pytest.approx(775)
    weeks = [ScenarioVolume("W1", "S1", 10.0), ScenarioVolume("W2", "S1", 40.0)]
    lanes = [lane._replace(express_cost=None) for lane in shuttle().lanes]
    assert cost(shuttle(scenarios=weeks, lanes=lanes)) == pytest.approx(400)


def test_the_plain_plan_keeps_every_rule():
    problem = problem_of(lanewise.load("sample:overnight"))
    problem = replace(problem, shipments=problem.shipments[::6])
    plan = next(plain_plans.plain_plans(problem, never)).plan
    assert evaluate(problem, plan.trips, plan.flows, plan.rotations).cost == plan.cost


def test_a_large_network_is_priced_in_a_child_that_can_be_ended(monkeypatch):
    monkeypatch.setattr(plain_plans, "_MOST_SHIPMENTS_OF_A_SMALL_NETWORK", 0)
    problem = UncertainProblem.certain(problem_of(star()))
    assert list(plain_costs(problem, never)) == [(360, {3}, 3)]
    assert not list(plain_costs(problem, lambda: True))


def test_the_first_figure_is_never_dearer_than_direct_trucks():
    problem = problem_of(star(hubs=[hub._replace(handling_cost=50.0) for hub in star().hubs]))
    (plain,) = plain_plans.plain_plans(problem, never)
    assert (plain.plan.cost.total, plain.centre) == (600, None)
