import math
import time
from dataclasses import replace
from itertools import combinations, pairwise, permutations
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.control import Control, UnsuitableMethodError
from solvers.picking.messages import Bound, NodeOrder
from solvers.picking.methods import solve
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.reduction import mtz
from solvers.standby import standby
from tests.solvers.picking.floors import (
    even_grid,
    floor,
    grid,
    random_list,
    small_planar_list,
    with_alternating_one_way_aisles,
)
from tests.solvers.picking.oracle import assert_walkable, shortest_length


@pytest.fixture(scope="module", autouse=True)
def _one_child():
    with standby():
        yield


def reduced(problem, **control):
    return solve(problem, "reduced-mtz", Control(**control))


@settings(max_examples=settings.default.max_examples // 2)
@given(st.integers(0, 2**32))
def test_the_reduced_model_agrees_with_brute_force(seed):
    problem = small_planar_list(seed)
    tour = reduced(problem)
    assert_walkable(problem, tour)
    assert tour.length == tour.lower_bound == pytest.approx(shortest_length(problem))


@pytest.mark.parametrize("patience", [0, 15])
@settings(max_examples=settings.default.max_examples // 4)
@given(st.integers(0, 2**32))
def test_from_a_poor_start_or_none_the_model_finds_the_shortest_path_itself(patience, seed):
    """With no patience for cuts, CBC has only the rows of Miller, Tucker and Zemlin."""
    length, mail = np.random.default_rng(seed).integers(1, 9, (8, 8)).astype(float), []
    length += length.T + np.diag([np.inf] * 8)
    paths = [[0, *p, 7] for p in permutations(range(1, 7)) if abs(p.index(1) - p.index(2)) == 1]
    lengths = {tuple(path): length[path[:-1], path[1:]].sum() for path in paths}
    start, mate = paths[seed % len(paths)] if seed % 4 else [], np.array([0, 2, 1, 3, 4, 5, 6, 7])
    with patch.object(mtz, "_PATIENCE", patience):
        mtz.work(SimpleNamespace(send=mail.append), length, mate, start, math.inf, seed)
    found = [start, *(each.nodes for each in mail if isinstance(each, NodeOrder))][-1]
    bound = max(each.value for each in mail if isinstance(each, Bound))
    assert lengths[tuple(found)] == min(lengths.values()) == pytest.approx(bound)


def test_a_dense_list_has_its_shortest_tour_before_the_model_proves_it():
    problem, seen = random_list(even_grid(5, 3), 80), []
    tour, shortest = reduced(problem, observer=seen.append), solve(problem, "auto", Control()).length
    assert tour.length == tour.lower_bound == pytest.approx(shortest)
    assert [each.length for each in seen if each.lower_bound is None][-1] == pytest.approx(shortest)


def test_a_kept_pair_is_one_obstacle_so_there_and_back_stays_possible():
    picks = tuple(Pick(0, offset) for offset in (2, 3, 6, 12))
    tour = reduced(TourProblem(grid([0, 5], [0, 13]), 0, 0, picks))
    assert tour.length == tour.lower_bound == 24
    assert tour.reduction.vertices == ((0, 0), (0, 2), (0, 6), (0, 12))
    assert (tour.reduction.vertices_before, tour.reduction.edges_before) == (5, 10)
    assert tour.reduction.edges == tuple(combinations(range(4), 2))


def test_the_largest_gap_may_be_the_one_to_a_junction():
    tour = reduced(TourProblem(even_grid(2, 2), 0, 0, tuple(Pick(0, offset) for offset in (1, 2, 8, 9))))
    assert tour.reduction.vertices == ((0, 0), (0, 1), (0, 9))


def test_an_edge_past_two_picks_is_removed():
    corridor = floor([(10 * x, 0) for x in range(5)], list(pairwise(range(5))))
    reduction = reduced(TourProblem(corridor, 0, 0, tuple(Pick(aisle, 5) for aisle in range(4)))).reduction
    assert reduction.edges == tuple((a, b) for a, b in combinations(range(5), 2) if b - a <= 2)
    assert reduction.share_removed == pytest.approx(0.3)


def test_a_pick_on_a_junction_may_be_passed_again_and_again():
    star = floor([(0, 0), (9, 0), (0, 9), (-9, 0), (0, -9)], [(0, leaf) for leaf in range(1, 5)])
    picks = (Pick(0, 0), *(Pick(aisle, offset) for aisle in range(1, 4) for offset in (1, 8)))
    assert reduced(TourProblem(star, 1, 1, picks)).lower_bound == 18 + 3 * 16


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (random_list(with_alternating_one_way_aisles(even_grid(4, 2)), 3), "one-way"),
        (random_list(even_grid(4, 2), 9, classes=(1, 2)), "pick classes"),
        (random_list(floor([(x, x * x) for x in range(5)], list(combinations(range(5), 2))), 3), "planar"),
        (random_list(even_grid(4, 2), 3100), "at most 3,000 stops"),
    ],
)
def test_what_it_cannot_honour_is_refused(problem, cause):
    with pytest.raises(UnsuitableMethodError, match=cause):
        reduced(problem)


def test_a_closed_aisle_does_not_count_against_a_layout():
    layout = floor([(x, x * x) for x in range(5)], list(combinations(range(5), 2)), one_way=[9], closed=[9])
    assert reduced(TourProblem(layout, 0, 0, (Pick(0, 1),))).lower_bound == 2


def test_stopping_the_model_leaves_a_tour_and_spoils_no_later_order():
    problem, answers = random_list(even_grid(15, 6), 60), iter([False] * 20)
    tour = reduced(problem, cancelled=lambda: next(answers, True))
    assert_walkable(problem, tour)
    assert tour.reduction
    assert (tour.lower_bound or 0) <= solve(problem, "auto", Control()).length <= tour.length
    few = replace(problem, picks=problem.picks[:4])
    assert reduced(few).lower_bound == pytest.approx(shortest_length(few))


def test_without_any_time_there_is_still_a_tour():
    problem = random_list(even_grid(15, 6), 60)
    tour = reduced(problem, deadline=time.monotonic())
    assert_walkable(problem, tour)
    assert tour.lower_bound is None
    assert tour.reduction.vertices_before == 61
