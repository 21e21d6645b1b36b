"""A schedule that cannot carry the freight of fresh draws is never ranked or bounded as if it had."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import lanewise
from lanewise.network.demand import drawing
from lanewise.network.schedule import uncertainty
from lanewise.project.tables.network import Lane
from lanewise.studies.catalogue import SWEEPS
from lanewise.studies.design import Limits
from lanewise.studies.report import best_figure, findings
from lanewise.studies.running import StudyRunner
from solvers.control import Control
from solvers.network import supervision
from solvers.network.scenarios.expanded import supervision as on_scenarios
from solvers.network.scenarios.expanded import wait_and_see
from tests.solvers.network.in_process import OneByOne
from tests.support.networks import settings, shuttle

METHOD = "branch-and-price"


@pytest.fixture(autouse=True)
def _in_process(monkeypatch):
    for module in (supervision, on_scenarios):
        monkeypatch.setattr(module, "Children", OneByOne)
    for module in ("lanewise.network.planning.stochastic", "lanewise.studies.running"):
        monkeypatch.setattr(f"{module}.open_executor", lambda _cluster: ThreadPoolExecutor(1))
    monkeypatch.setattr(wait_and_see, "with_wait_and_see", lambda _problem, solution, _control: solution)
    monkeypatch.setattr("solvers.network.methods.prepare", lambda: None)
    monkeypatch.setattr("solvers.network.scenarios.approximation._TESTING", 200)


def without_express(**values):
    """Trucks of 5 carry 34 ± 10, so a few scenarios seldom show how many are needed."""
    lanes = Lane("A", "B", 50.0, 1), Lane("B", "A", 50.0, 1)
    return shuttle(lanes=lanes, settings=settings(spread_percent="30", **{"truck_capacity": "5"} | values))


def scenario_count(project, values):
    project = drawing(project, values[0])
    return StudyRunner(project, Limits(METHOD, 60, seed=1), Control()).sweep(SWEEPS["scenario-count"], values)


def test_few_scenarios_do_not_win_by_leaving_more_behind():
    study = scenario_count(without_express(), (2, 20))
    few, more = (run.figures for run in study.runs)
    assert few["total_cost"] < more["total_cost"]
    assert few["shortage_chance"] > more["shortage_chance"] > 0
    assert "trial_cost" not in few | more
    assert best_figure(study) == ""
    (finding,) = findings(study)
    assert finding.startswith("Not ranked, as freight is left behind on some fresh draws: 2 scenarios (")
    assert "It leaves freight behind in" in study.runs[0].remark


def test_a_run_that_delivers_is_best_although_it_is_dearer():
    study = scenario_count(without_express(truck_capacity="40"), (2, 20))
    assert [run.figures["total_cost"] for run in study.runs] == [200, 400]
    assert best_figure(study) == "400"


def test_replications_claim_no_gap_for_such_a_schedule(monkeypatch):
    monkeypatch.setattr("solvers.network.scenarios.approximation.MOST_SCENARIOS", 4)
    schedule = lanewise.plan(without_express(replications="2", drawn_scenarios="2"), method=METHOD)
    found = schedule.to_dict()["uncertainty"]
    assert found["trial"]["shortage_chance"] > 0
    assert found["approximation"] is None
    assert uncertainty.findings(schedule)[-1].endswith("so it has no long-run cost or gap")
    assert uncertainty.warnings(schedule)[0].startswith("Freight with no express is left behind in")


def test_replications_go_on_until_a_schedule_delivers():
    project = without_express(replications="2", drawn_scenarios="1", truck_capacity="45", gap_percent="99")
    found = lanewise.plan(project, method=METHOD).uncertainty
    assert found.trial.shortage_chance == 0
    assert found.approximation.scenarios > 1
    assert found.approximation.upper.mean == pytest.approx(400)
