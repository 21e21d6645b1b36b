import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.network import demand
from lanewise.network.planning.translation import problem_of
from lanewise.network.schedule import uncertainty
from lanewise.project.edits import set_setting
from lanewise.project.tables.network import Hub, ScenarioVolume, Shipment
from lanewise.reports.hubs import boards, manifests
from lanewise.reports.network import cost_report
from lanewise.reports.trucks import timetables
from solvers.network.scenarios.problem import Interval
from tests.support.networks import settings, shuttle, three_weeks


@pytest.fixture(autouse=True)
def _no_warm_up(monkeypatch):
    """It starts a process for every call."""
    monkeypatch.setattr("solvers.network.methods.prepare", lambda: None)


def test_the_command_plans_over_the_scenarios_table(tmp_path, capsys):
    lanewise.save(three_weeks(), tmp_path / "weeks")
    assert run(["plan", str(tmp_path / "weeks"), "--json", "--time-limit", "600"], None) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["cost"]["total"], result["status"]) == (pytest.approx(725), "optimal")
    assert (result["uncertainty"]["vss"], result["uncertainty"]["evpi"]) == pytest.approx((50, 275))
    assert result["express_only_cost"] == pytest.approx(825)
    moved = [(flow["scenario"], flow["mode"], flow["volume"]) for flow in result["flows"]]
    assert sorted(moved) == [
        ("W1", "truck", 10),
        ("W2", "truck", 20),
        ("W3", "express", 105),
        ("W3", "truck", 30),
    ]


def test_overflow_is_reported_and_the_result_is_saved(tmp_path):
    hubs = [Hub("A", storage_capacity=0.0), Hub("B", storage_capacity=100.0)]
    project = three_weeks().with_tables(hubs=hubs, shipments=[Shipment("S1", "A", "B", 55.0, 1, 3)])
    schedule = lanewise.plan(project, method="express-only")
    assert [sum(week.overflow.values()) for week in schedule.uncertainty.weeks] == pytest.approx([0, 0, 35])
    assert uncertainty.warnings(schedule)[0].startswith("Storage overflows in 33 % of the weeks; most in W3")
    assert uncertainty.findings(schedule) == ["A week costs 150 to 2,025"]
    for report in (timetables(schedule), manifests(schedule)):
        assert "Volumes on average over 3 weeks" in report.chapters[0].lead
        assert "Mean volume" in [field.title for field in report.listings[0].fields]
    assert cost_report(schedule).listings[3].rows[2][:3] == ("W3", pytest.approx(1 / 3), 2025)
    lanewise.save(project.with_result("network", schedule, project), tmp_path / "kept.lanewise")
    assert lanewise.load(tmp_path / "kept.lanewise").results.network == schedule


def test_the_dock_gets_trucks_by_destination_and_express_only_as_a_sum():
    schedule = lanewise.plan(three_weeks(), method="milp")
    departures, _, express = boards(schedule).chapters[0].blocks
    assert [row[3:] for row in departures.rows] == [("Truck 1", pytest.approx(20))]
    assert express.rows == [("B", pytest.approx(35))]
    [sorting] = manifests(schedule).chapters[0].blocks
    assert [row[1:] for row in sorting.rows] == [("Truck 1 to B", "Load", "B\xa020.0", pytest.approx(20))]
    assert "Express" in {row[3] for row in manifests(schedule).listings[0].rows}


def test_draws_follow_the_seed_and_are_tried_on_fresh_ones():
    first, again, other = (
        lanewise.plan(shuttle(), method="express-only", scenarios=4, spread_percent=25, seed=seed)
        for seed in (1, 1, 2)
    )
    assert first.uncertainty == again.uncertainty != other.uncertainty
    trial = first.uncertainty.trial
    assert trial.scenarios == 200
    assert trial.cost.mean == pytest.approx(34 * 15, abs=2 * trial.cost.margin)


def test_the_rest_is_planned_without_a_shipment_that_only_a_scenario_has():
    shipments = [*shuttle().shipments, Shipment("Late", "A", "B", 0.0, 2, 2)]
    rows = [ScenarioVolume("W1", "Late", 5.0), ScenarioVolume("W2", "S1", 2.0)]
    project = shuttle(shipments=shipments, scenarios=rows)
    with pytest.raises(lanewise.InputError, match='"Late" is due on Tue'):
        lanewise.plan(project, method="express-only")
    schedule = lanewise.plan(project, method="express-only", the_rest=True)
    assert (schedule.left_out, schedule.cost.total) == (("Late",), 15)


def test_even_the_shortest_run_knows_the_cost_by_express_only():
    assert lanewise.plan(shuttle(), time_limit=1e-6).express_only_cost == pytest.approx(510)


def test_missing_volumes_and_probabilities_are_filled_in_and_named():
    shipments = [Shipment(name, "A", "B", 9.0, 1, 2) for name in ("S1", "S2", "S3")]
    rows = [
        ScenarioVolume("W1", "S1", 1.0, 0.5),
        ScenarioVolume("W2", "S2", 2.0),
        ScenarioVolume("W3", "S2", 3.0),
    ]
    project = shuttle(shipments=shipments, scenarios=rows)
    _, problem = demand.own_scenarios(project, problem_of(project))
    assert problem.scenarios == (((1, 0, 9), 0.5), ((0, 2, 9), 0.25), ((0, 3, 9), 0.25))
    assert [each.cause[:10] for each in find_problems(project)] == ["3 volumes ", "1 shipment"]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"scenarios": [ScenarioVolume("W1", "S1", 1.0)] * 2}, 'row 2: "W1" lists "S1" twice'),
        ({"scenarios": [ScenarioVolume(name, "S1", 1.0, 0.7) for name in "AB"]}, "add up to 1.4"),
        ({"scenarios": [ScenarioVolume("W1", "S1", 1.0, 0.0)]}, "add up to 0"),
        ({"settings": settings(drawn_scenarios="5")}, "nothing varies"),
        ({"settings": settings(spread_percent="-5")}, "is negative"),
    ],
)
def test_bad_scenarios_are_refused(tables, message):
    with pytest.raises(lanewise.InputError, match=message):
        lanewise.plan(shuttle(**tables))


def test_replications_bound_the_long_run(monkeypatch):
    monkeypatch.setattr(
        "lanewise.network.planning.stochastic.open_executor", lambda _cluster: ThreadPoolExecutor(1)
    )
    monkeypatch.setattr("solvers.network.scenarios.approximation._TESTING", 100)
    project = shuttle(settings=settings(spread_percent="10", replications="3", gap_percent="50"))
    schedule = lanewise.plan(project, method="express-only")
    found = schedule.to_dict()["uncertainty"]["approximation"]
    assert (found["replications"], found["scenarios"]) == (3, 5)
    for end in ("lower", "upper"):
        assert found[end]["mean"] == pytest.approx(34 * 15, abs=2 * found[end]["margin"])
    assert "by 3 samples of 5" in uncertainty.findings(schedule)[-1]


def test_a_range_from_nothing_to_the_whole_cost_is_no_finding():
    found = lanewise.plan(three_weeks(), method="express-only").uncertainty
    found = replace(found, vss=Interval(0, 50), evpi=Interval(0, 825))
    assert uncertainty.values(found, 825) == [
        "Planning for variation saves at most 50",
        "Allow more time to learn what variation costs",
    ]
    stopped = replace(found, vss=None, evpi=None)
    assert uncertainty.values(stopped, 725) == ["Allow more time to learn what variation costs"]


def test_the_order_of_the_shipments_changes_no_draw():
    rows = [Shipment(f"S{number}", "A", "B", 10.0 * number, 1, 2) for number in (1, 2, 10)]
    volumes = []
    for shipments in (rows, [*rows[1:], rows[0]]):
        project = shuttle(shipments=shipments, settings=settings(spread_percent="30"))
        (drawn,) = demand.demand_of(project, problem_of(project)).draw(1, 0).scenarios
        volumes.append({row.shipment: volume for row, volume in zip(shipments, drawn.volumes, strict=True)})
    assert volumes[0] == volumes[1] != {row.shipment: row.volume for row in rows}


def test_a_whole_shipment_that_outgrows_one_truck_makes_express_the_best():
    schedule = lanewise.plan(set_setting(three_weeks(), "split", "no"), method="milp")
    assert (schedule.cost.total, schedule.trucks) == (825, 0)
