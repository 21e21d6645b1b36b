import math
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given

from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import CLUSTER_METHODS, METHODS, prepare, solve
from solvers.picking.problem import Pick, TourProblem
from tests.solvers.picking.floors import even_grid, floor, tangles
from tests.solvers.picking.oracle import assert_walkable, distances, length_in_order, solvable


def test_listing_the_methods_loads_no_heavy_library():
    script = (
        "import sys, solvers.picking.methods, solvers.picking.reach;"
        "print({'numba', 'scipy', 'networkx'} & set(sys.modules))"
    )
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).strip() == "set()"


def test_prepare_leaves_no_kernel_to_compile():
    prepare()
    modules = [module for name, module in sys.modules.items() if name.startswith("solvers.picking")]
    kernels = {name: k for module in modules for name, k in vars(module).items() if hasattr(k, "signatures")}
    assert kernels
    assert [name for name, kernel in kernels.items() if not kernel.signatures] == []


def test_an_unknown_method_is_refused_by_name():
    with pytest.raises(ValueError, match="zigzag"):
        solve(TourProblem(even_grid(2, 2), 0, 0, ()), "zigzag", Control())


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("end", "length"), [(0, 0), (5, 40)])
def test_an_empty_list_is_the_way_from_depot_to_depot(method, end, length):
    assert solve(TourProblem(even_grid(3, 2), 0, end, ()), method, Control()).length == length


@pytest.mark.parametrize("method", METHODS)
def test_a_floor_without_aisles_has_an_empty_tour(method):
    assert solve(TourProblem(floor([(0, 0)], []), 0, 0, ()), method, Control()).walk == ()


@pytest.mark.parametrize(
    "method", [name for name in METHODS if name not in (*CLUSTER_METHODS, "reduced-mtz")]
)
@given(tangles())
def test_every_method_gives_a_valid_walk_or_says_why_not(method, problem):
    problem = solvable(problem)
    try:
        assert_walkable(problem, solve(problem, method, Control()))
    except UnsuitableMethodError as refusal:
        assert "parallel" in str(refusal)


@given(tangles(one_way=True, classes=True, max_picks=4))
def test_as_listed_keeps_the_order_or_refuses(problem):
    problem = solvable(problem)
    expected = length_in_order(problem, problem.picks, distances(problem))
    if expected == math.inf:
        with pytest.raises(UnsuitableMethodError, match="as listed"):
            solve(problem, "as-listed", Control())
    else:
        tour = solve(problem, "as-listed", Control())
        assert_walkable(problem, tour)
        assert tour.sequence == tuple(range(len(problem.picks)))
        assert tour.length == pytest.approx(expected)


def test_as_listed_walks_past_a_pick_whose_turn_has_not_come():
    tour = solve(TourProblem(even_grid(2, 2), 0, 0, (Pick(0, 9), Pick(0, 4))), "as-listed", Control())
    assert tour.reached_at == (9, 14)
    assert tour.walk == ((0, 0, 9), (0, 9, 0))
