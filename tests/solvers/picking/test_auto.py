from dataclasses import replace

import pytest
from hypothesis import given

from solvers.control import Control
from solvers.picking.methods import solve
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles
from tests.solvers.picking.oracle import assert_walkable, shortest_length, solvable

WIDE = even_grid(12, 12)


@given(tangles(one_way=True, classes=True))
def test_a_short_list_is_proven_under_any_rules(problem):
    problem = solvable(problem)
    tour = solve(problem, "auto", Control())
    assert_walkable(problem, tour)
    assert tour.length == tour.lower_bound == pytest.approx(shortest_length(problem))


@pytest.mark.parametrize(("layout", "picks"), [(even_grid(20, 6), 100), (even_grid(6, 20), 100), (WIDE, 16)])
def test_narrow_grids_and_short_lists_are_proven(layout, picks):
    problem, seen = random_list(layout, picks, end=7), []
    tour = solve(problem, "auto", Control(observer=seen.append))
    assert_walkable(problem, tour)
    assert tour.lower_bound == tour.length
    assert seen[-1] == tour


@pytest.mark.parametrize("layout", [even_grid(30, 7), WIDE, with_alternating_one_way_aisles(WIDE)])
@pytest.mark.parametrize("classes", [(None,), (None, 1, 2)])
@pytest.mark.parametrize("stopped", [Control(deadline=0), Control(cancelled=lambda: True)])
def test_a_solver_stopped_from_the_start_still_gives_a_tour(layout, classes, stopped):
    problem = random_list(layout, 80, end=3, classes=classes)
    tour = solve(problem, "auto", stopped)
    assert_walkable(problem, tour)
    assert tour.lower_bound is None


@pytest.mark.parametrize("checks", [1, 2, 6])
def test_a_sweep_that_is_stopped_half_way_claims_nothing_and_spoils_nothing(checks):
    problem = random_list(even_grid(20, 7), 60)
    answers = iter([False] * checks)
    stopped = solve(problem, "auto", Control(cancelled=lambda: next(answers, True)))
    assert_walkable(problem, stopped)
    assert stopped.lower_bound is None
    afresh = replace(problem, layout=even_grid(20, 7))
    assert solve(problem, "auto", Control()).lower_bound == solve(afresh, "auto", Control()).length
