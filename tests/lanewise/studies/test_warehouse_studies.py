from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.project.edits import set_setting
from lanewise.project.results.studies import Outcome, Run, Study
from lanewise.studies import running
from lanewise.studies.catalogue import SWEEPS, has_other_today
from lanewise.studies.design import Limits
from lanewise.studies.report import best_figure, findings
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.cross_aisles import with_cross_aisles
from solvers.picking.policies.blocks import blocks_of
from tests.support.sites import day_in_corridor


def test_cart_size():
    project = day_in_corridor({"O1": "C", "O2": "W", "O3": "B"})
    sweep = SWEEPS["cart-size"]
    runs = [sweep.subject.solve(sweep.vary(project, size), Limits()) for size in (1, 2)]
    assert [(run.figures["length"], run.figures["tours"]) for run in runs] == [(150, 3), (90, 2)]
    assert all(run.verdict.startswith("Proven") for run in runs)


@pytest.mark.parametrize(
    ("todays", "finding"),
    [
        ({"length": 160.0}, "Walking is lowest for 4 cross aisles: 6.2 % less than today (3 cross aisles)"),
        ({"length": 150.0}, "No run does better than today (3 cross aisles)"),
        ({}, "Walking is lowest for 4 cross aisles; today has no figure to compare it with"),
    ],
)
def test_the_finding_is_against_today_and_not_the_worst(todays, finding):
    runs = (
        Run("2", 2, {}, Outcome({"length": 200.0})),
        Run("3", 3, {}, Outcome(todays), is_today=True),
        Run("4", 4, {}, Outcome({"length": 150.0})),
    )
    study = Study("cross-aisles", "Cross aisles", "", "warehouse", {}, runs)
    assert (best_figure(study), findings(study)) == ("150 m at best", [finding])


def test_the_api_runs_the_building_as_it_is_beside_the_values_asked_for(monkeypatch):
    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(1))
    project = lanewise.load("sample:web-shop")
    project = with_cross_aisles(project.with_tables(orders=project.orders[:5]), 3)
    study = lanewise.study(project, "cross-aisles", values=[2], method="as-listed")
    assert [(run.value, run.is_today) for run in study.runs] == [(2, False), (3, True)]
    assert study.today.changes == {}
    printed = study.to_dict()
    assert ([run["value"] for run in printed["runs"]], printed["today"]["value"]) == ([2], 3)
    with pytest.raises(lanewise.InputError, match="no study"):
        lanewise.study(project, "weather")


def test_a_value_that_is_asked_for_is_evenly_spaced_whatever_the_building_has():
    even = with_cross_aisles(lanewise.load("sample:web-shop"), 3)
    middle = sorted({junction.y for junction in even.junctions})[-2]
    moved = [each._replace(y=middle + 1) if each.y == middle else each for each in even.junctions]
    today = SWEEPS["cross-aisles"].today
    assert (today(even).value, today(even.with_tables(junctions=moved)).value) == (3, None)


def test_the_cart_study_compares_with_todays_carts_and_notices_their_change(monkeypatch):
    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(1))
    project = day_in_corridor({"O1": "C", "O2": "B"}, cart_orders=2, today_cart_orders=1)
    study = lanewise.study(project, "cart-size", values=[2])
    assert findings(study) == ["Walking is lowest for 2 totes: 43 % less than today (1 tote)"]
    assert has_other_today(study, set_setting(project, "today_cart_orders", ""))
    assert not has_other_today(study, set_setting(project, "today_order", "return"))


def test_scattering_frees_pinned_lines():
    scattered = SWEEPS["scattering"].vary(day_in_corridor({"O1": "BC"}), 4)
    assert (len(scattered.stock), lanewise.route(scattered).length) == (8, 10)


@pytest.mark.parametrize("sample", ["web-shop", "cold-store"])
@pytest.mark.parametrize("count", [2, 5])
def test_cross_aisles_change_and_the_racks_stay(sample, count):
    project = lanewise.load(f"sample:{sample}")
    varied = with_cross_aisles(project, count)
    before, after = floor_of(project), floor_of(varied)
    assert len(blocks_of(after.layout).sub_aisles) == count - 1
    assert np.allclose(
        *(floor.walkways.points(floor.aisle, floor.offset) for floor in (before, after)), atol=1e-3
    )
    assert [problem for problem in find_problems(varied) if problem.severity == "error"] == []


def test_a_fishbone_has_no_cross_aisles_to_vary():
    with pytest.raises(lanewise.InputError, match="one direction"):
        with_cross_aisles(lanewise.load("sample:fishbone"), 3)
