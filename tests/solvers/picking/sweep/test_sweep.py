import gc
import weakref
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given

from solvers.control import Control
from solvers.picking.graph import pick_graph
from solvers.picking.held_karp import shortest_order
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.stops import stops_of
from solvers.picking.sweep import dynamic_program, plan
from solvers.picking.sweep.dynamic_program import swept_tour
from solvers.picking.sweep.order import narrowest_order
from tests.solvers.picking.floors import even_grid, floor, grid, random_list, tangles
from tests.solvers.picking.oracle import assert_walkable, shortest_length, solvable


def swept(problem):
    return swept_tour(pick_graph(problem), plan.sweep_for(problem), Control())


@given(tangles())
def test_the_sweep_agrees_with_brute_force(problem):
    problem = solvable(problem)
    assume(plan.sweep_for(problem))
    tour = swept(problem)
    assert_walkable(problem, tour)
    assert tour.length == pytest.approx(shortest_length(problem))


@pytest.mark.parametrize("seed", range(8))
def test_the_sweep_agrees_with_held_karp_on_grids(seed):
    problem = random_list(even_grid(6, 5), 13, seed, start=seed, end=seed**2 % 30)
    stops = stops_of(pick_graph(problem))
    best = stops.take(shortest_order(stops.distances(Control()), stops.stage))
    assert swept(problem).length == pytest.approx(best.tour().length)


def test_checkpoints_do_not_change_the_tour(monkeypatch):
    problem = random_list(even_grid(9, 4), 30, end=5)
    in_one_stretch = swept(problem)
    monkeypatch.setattr(dynamic_program, "_MIN_STRETCH_STATES", 1)
    assert swept(problem) == in_one_stretch


def test_the_best_tour_may_go_there_and_back():
    problem = TourProblem(grid([0, 5], [0, 13]), 0, 0, tuple(Pick(0, offset) for offset in (2, 3, 6, 12)))
    assert swept(problem).walk == ((0, 0, 12), (0, 12, 0))


@pytest.mark.parametrize("size", [(30, 5), (5, 30)])
@pytest.mark.parametrize(("angle", "untidiness"), [(0, 0), (0.6, 0), (0, 0.4), (2, 0.4), (0, 1000)])
def test_a_narrow_order_is_found_however_the_grid_is_drawn(size, angle, untidiness):
    layout = even_grid(*size)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    xy = layout.xy @ turn + untidiness * np.random.default_rng(0).random(layout.xy.shape)
    assert narrowest_order(replace(layout, xy=xy), 0).width.max() == 5


def test_wide_and_one_way_layouts_have_no_sweep():
    assert plan.sweep_for(TourProblem(even_grid(12, 12), 0, 0, ())) is None
    assert plan.sweep_for(TourProblem(floor([(0, 0), (0, 1)], [(0, 1)], one_way=[0]), 0, 1, ())) is None


@pytest.mark.parametrize("limit", ["MAX_STATES", "MAX_TABLE_ROWS"])
def test_a_sweep_that_outgrows_its_limits_is_given_up(monkeypatch, limit):
    monkeypatch.setattr(plan, limit, 100)
    problem = random_list(even_grid(5, 5), 20)
    assert swept(problem) is None
    assert plan.sweep_for(problem).estimated_seconds() == np.inf


def test_a_plan_does_not_keep_its_layout_alive():
    problem = random_list(even_grid(4, 3), 20)
    swept(problem)
    layout = weakref.ref(problem.layout)
    del problem
    gc.collect()
    assert layout() is None
