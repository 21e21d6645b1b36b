import numpy as np
import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.project.results.studies import Outcome, Run, Study
from lanewise.studies.catalogue import SWEEPS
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


def test_the_finding_says_what_the_best_value_counts():
    runs = (
        Run("2", 2, {}, Outcome({"length": 200.0})),
        Run("4", 4, {"aisles": ""}, Outcome({"length": 150.0})),
    )
    study = Study("cross-aisles", "Cross aisles", "", "warehouse", {}, runs)
    assert best_figure(study) == "150 m at best"
    assert findings(study) == ["Walking is lowest for 4 cross aisles: 25 % less than today"]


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
