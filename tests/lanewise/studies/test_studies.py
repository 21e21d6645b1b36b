import json
import os
import socket
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from types import SimpleNamespace

import pytest
from python_calamine import CalamineWorkbook

import lanewise
from lanewise.cli.main import run
from lanewise.network.demand import drawing, with_draws
from lanewise.project.edits import set_setting
from lanewise.project.problems import InputError
from lanewise.project.results.studies import Outcome
from lanewise.project.tables.network import Hub, Shipment
from lanewise.project.tables.warehouse import OrderLine
from lanewise.studies import keeping, running
from lanewise.studies.catalogue import SWEEPS, graphs_of
from lanewise.studies.design import Limits
from lanewise.studies.network import NETWORK
from lanewise.studies.report import findings, side_by_side, study_report
from lanewise.studies.running import StudyRunner, read_values
from lanewise.studies.snapshots import project_of
from solvers.control import Control
from tests.support.networks import shuttle, three_weeks

EXACT = Limits("branch-and-price", 120)
BY_EXPRESS = Limits("express-only", 120)
"""It needs no worker process."""


@pytest.fixture
def in_threads(monkeypatch):
    """Spares the start of a process for each run."""
    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(2))


def sweep(project, name, values, **more):
    return StudyRunner(project, EXACT, Control(), **more).sweep(SWEEPS[name], values)


def figure(study, name):
    return [run.figures.get(name) for run in study.runs]


def count_express_prices(project, _limits):
    if project.lanes[0].express_cost == 0:
        os._exit(1)
    return Outcome({"total_cost": project.lanes[0].express_cost})


def fake_sweep():
    return replace(SWEEPS["express-price"], subject=replace(NETWORK, solve=count_express_prices))


def test_the_express_price_decides_the_fleet_and_the_study_is_saved(in_threads, tmp_path):
    study = sweep(shuttle(), "express-price", [20, 400])
    assert figure(study, "total_cost") == [102, 260, 400]
    assert figure(study, "trucks") == [0, 1, 2]
    assert figure(study, "express_volume") == [34, 4, 0]
    assert figure(study, "utilisation") == [None, 0.5, pytest.approx(34 / 120)]
    assert findings(study) == ["Total cost is lowest for 20 %: 61 % less than today (100 %)"]
    dear = project_of(study, study.runs[2])
    assert (dear.lanes[0].express_cost, dear.results.network.trucks, dear.results.outdated) == (60, 2, ())

    project = keeping.keep_variant(keeping.with_study(shuttle(), study), "Dear", dear)
    for name in ("kept.lanewise", "kept.xlsx"):
        lanewise.save(project, tmp_path / name)
        assert lanewise.load(tmp_path / name).results == project.results
    assert not keeping.is_outdated(study, project)
    assert keeping.is_outdated(study, keeping.restore_variant(project, "Dear", "network"))


def test_hub_capacity_is_a_share_of_the_peak_with_no_limit(in_threads):
    """The 30 units wait for a day, and two hubs of 12 cannot hold them."""
    hubs = [Hub("A", storage_capacity=1.0, holding_cost=1.0), Hub("B", holding_cost=2.0)]
    project = shuttle(hubs=hubs, shipments=[Shipment("S1", "A", "B", 30.0, 1, 3)])
    study = sweep(project, "hub-capacity", [40, 60])
    assert [project_of(study, run).hubs[1].storage_capacity for run in study.runs] == [12, 18, None]
    printed = study.to_dict()
    assert [run["value"] for run in printed["runs"]] == [40, 60]
    assert (printed["today"]["label"], printed["today"]["value"]) == ("Today", None)
    assert figure(study, "total_cost")[:2] == [None, 200 + 18 + 12 * (15 + 2)]
    assert "would have to store" in study.runs[0].remark


def test_todays_run_alone_is_no_result(in_threads):
    hubs = [hub._replace(storage_capacity=100.0) for hub in shuttle().hubs]
    project = shuttle(hubs=hubs, shipments=[Shipment("S1", "A", "B", 30.0, 1, 3)])
    with pytest.raises(lanewise.InputError, match="No run gave a result"):
        lanewise.study(project, "hub-capacity", values=[1], method="branch-and-price")


def test_a_run_that_had_no_time_says_so():
    outcome = NETWORK.solve(shuttle(), Limits(seconds=0))
    assert (outcome.figures, outcome.result) == ({}, None)
    assert outcome.failure.endswith("Allow each run more time.")


def test_a_crashed_run_does_not_lose_the_others():
    study = StudyRunner(shuttle(), EXACT, Control()).sweep(fake_sweep(), [0])
    assert figure(study, "total_cost") == [None, 15]
    assert "ended unexpectedly" in study.runs[0].remark


def test_going_back_to_a_variant_leaves_the_other_part_as_it_is():
    both = set_setting(replace(shuttle(), orders=(OrderLine("O1", "X"),)), "cart_orders", "2")
    edited = keeping.keep_variant(both, "Before", both).with_tables(orders=[], shipments=[])
    edited = set_setting(set_setting(edited, "cart_orders", "5"), "intervals", "9")
    back = keeping.restore_variant(edited, "Before", "warehouse")
    assert (back.differs(both, "warehouse"), back.differs(edited, "network")) == (False, False)
    back = keeping.restore_variant(edited, "Before", "network")
    assert (back.differs(edited, "warehouse"), back.differs(both, "network")) == (False, False)


def test_variants_are_set_side_by_side(in_threads):
    small = shuttle(shipments=[Shipment("S1", "A", "B", 2.0, 1, 2)])
    project = keeping.keep_variant(shuttle(), "Small", small)
    study = StudyRunner(project, EXACT, Control()).compare(NETWORK, [keeping.CURRENT, "Small"])
    assert side_by_side(study).rows[0] == ["Total cost", "260", "30", "−230"]
    assert findings(study) == [
        'Total cost is lowest for "Small": 88 % less than today',
        "They differ in: shipments",
    ]


@pytest.mark.parametrize(("text", "cause"), [("50, lots", '"lots"'), ("-5", "negative"), ("nan", '"nan"')])
def test_bad_values_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_values(SWEEPS["express-price"], text)


def test_a_sweep_with_nothing_to_vary_says_so():
    with pytest.raises(InputError, match="No hub has a holding cost"):
        sweep(shuttle(), "holding-cost", [50])


def test_the_command_prints_saves_and_exports(in_threads, tmp_path, capsys):
    source, out = tmp_path / "net.lanewise", tmp_path / "study.xlsx"
    lanewise.save(shuttle(), source)
    options = ["--values", "100", "--method", "branch-and-price", "--time-limit", "120", "--save", "--json"]
    assert run(["study", str(source), "express-price", *options, "--out", str(out)], None) == 0
    assert json.loads(capsys.readouterr().out)["runs"][0]["figures"]["total_cost"] == 260
    assert CalamineWorkbook.from_path(out).get_sheet_by_name("Runs").to_python()[1][:2] == [
        "100 % (today)",
        260,
    ]
    assert lanewise.load(source).results.studies[0].finished == 1
    assert run(["study", str(source), "weather"], None) == 2


def test_a_dask_cluster_gives_the_same_figures():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        study = sweep(shuttle(), "express-price", [20], cluster=cluster.scheduler_address)
    assert figure(study, "total_cost") == [102, 260]


def test_a_cluster_that_does_not_answer_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("solvers.executors._CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf, pytest.raises(InputError, match="No Dask scheduler answers"):
        deaf.bind(("127.0.0.1", 0))
        sweep(shuttle(), "express-price", [20], cluster=f"127.0.0.1:{deaf.getsockname()[1]}")


def test_no_spread_gives_the_plain_plan_and_fills_every_graph(in_threads):
    study = sweep(with_draws(shuttle(), 3, 0), "demand-spread", [0])
    figures = study.runs[0].figures
    known = [figures[name] for name in ("total_cost", "vss_at_least", "evpi_at_most")]
    assert known == pytest.approx([260, 0, 0], abs=1e-3)
    drawn = {each.name for graph in graphs_of(study) for each in graph.figures}
    assert drawn - figures.keys() == {"handling_cost"}  # No hub charges for it.


def test_the_same_draws_stray_twice_as_far_at_twice_the_spread(in_threads):
    study = StudyRunner(with_draws(shuttle(), 3, 5), BY_EXPRESS, Control()).sweep(
        SWEEPS["demand-spread"], [0, 5, 10]
    )
    steady, some, more = figure(study, "total_cost")
    assert (steady, more - steady) == pytest.approx((34 * 15, 2 * (some - steady)), abs=0.1)
    assert some != pytest.approx(steady)


def test_scenario_count_plans_for_that_many_and_is_saved_and_reported(in_threads, tmp_path):
    study = StudyRunner(shuttle(), BY_EXPRESS, Control()).sweep(SWEEPS["scenario-count"], [2, 12])
    assert [len(run.outcome.result.uncertainty.weeks) for run in study.runs] == [2, 12]
    assert figure(study, "trial_cost") == pytest.approx([34 * 15] * 2, rel=0.05)
    assert study_report(study).listings[0].fields[1].title == "On fresh draws"
    assert figure(study, "gap") == pytest.approx([0, 0])
    assert figure(study, "long_run_gap_at_most")[1] == pytest.approx(0.034, abs=0.001)
    assert study.runs[0].remark.endswith("of the best in the long run, with 95 % confidence")
    lanewise.save(keeping.with_study(shuttle(), study), tmp_path / "net.lanewise")
    assert lanewise.load(tmp_path / "net.lanewise").results.studies == (study,)


def test_the_long_run_bound_averages_the_bounds_of_as_many_samples_as_replications(monkeypatch):
    def replicate(problem, *_):
        samples.append(problem.scenarios)
        return SimpleNamespace(average=SimpleNamespace(lower_bound=next(bounds)))

    samples, bounds, counting = [], iter([300, 330, 300, None]), SWEEPS["scenario-count"]
    monkeypatch.setattr("solvers.network.scenarios.approximation._replicate", replicate)
    project = counting.vary(with_draws(shuttle(), replications=3), 4)
    figures = counting.solve(project, BY_EXPRESS).figures
    assert figures["long_run_bound"] == pytest.approx((figures["lower_bound"] + 300 + 330) / 3)
    assert figures["long_run_gap"] == pytest.approx(1 - figures["long_run_bound"] / figures["trial_cost"])
    assert [len(each) for each in set(samples)] == [4, 4]
    unbounded = counting.solve(project, BY_EXPRESS)
    assert "long_run_gap" not in unbounded.figures
    assert unbounded.verdict.endswith("as a sample had no bound")


def test_the_sweeps_of_uncertain_demand_set_the_draws():
    spread = SWEEPS["demand-spread"].vary(shuttle(), 10).network_settings
    count = SWEEPS["scenario-count"].vary(shuttle(), 12).network_settings
    assert (spread.spread_percent, count.spread_percent, count.drawn_scenarios) == (10, 25, 12)
    with pytest.raises(InputError, match="at least 1"):
        read_values(SWEEPS["scenario-count"], "0")


@pytest.mark.parametrize(
    ("name", "project", "value"),
    [
        ("holding-cost", shuttle(), 100),
        ("truck-size", shuttle(), 100),
        ("hub-capacity", shuttle(), 100),
        ("own-trucks", shuttle(), 100),
        ("own-trucks", shuttle(truck_types=[("Semi", 30, None, 100, 1, 2)]), None),
        ("demand-spread", shuttle(), 0),
        ("demand-spread", drawing(shuttle()), 25),
        ("demand-spread", three_weeks(), None),
        ("scenario-count", drawing(shuttle(), 7), 7),
    ],
)
def test_todays_value(name, project, value):
    assert SWEEPS[name].today(project).value == value
