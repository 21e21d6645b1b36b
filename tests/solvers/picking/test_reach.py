import math
from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given

from solvers.picking.problem import Pick, TourProblem
from solvers.picking.reach import clashes, connected, detour, left_out, reachable
from tests.solvers.picking.floors import floor, tangles
from tests.solvers.picking.oracle import distances, length_in_order, shortest_length, solvable

FORK = floor([(0, 0), (10, 0)], [(0, 1), (0, 1)], one_way=[0, 1])


@given(tangles(one_way=True))
def test_reach_and_detour_agree_with_the_shortest_walk_past_each_point(problem):
    between, floor_and_depots = distances(problem), (problem.layout, problem.start, problem.end)
    aisles = np.array([pick.aisle for pick in problem.picks], dtype=np.int64)
    offsets = np.array([pick.offset for pick in problem.picks])
    expected = [length_in_order(problem, [pick], between) for pick in problem.picks]
    assert detour(*floor_and_depots, aisles, offsets).tolist() == pytest.approx(expected)
    assert reachable(*floor_and_depots, aisles, offsets).tolist() == [way < math.inf for way in expected]
    assert connected(*floor_and_depots) == (problem.end in between[problem.start])


@given(tangles(one_way=True, classes=True, max_picks=5))
def test_as_few_picks_as_possible_are_left_out(problem):
    kept, between = solvable(problem), distances(problem)
    assert shortest_length(kept) < math.inf
    one_more = permutations(problem.picks, len(kept.picks) + 1)
    assert all(length_in_order(problem, picks, between) == math.inf for picks in one_more)


@given(tangles(one_way=True, classes=True, max_picks=5))
def test_one_walk_takes_exactly_the_picks_of_which_no_two_clash(problem):
    between = distances(problem)
    picks = tuple(pick for pick in problem.picks if length_in_order(problem, [pick], between) < math.inf)
    rivals = clashes(replace(problem, picks=picks)) if picks else []
    for size in range(2, len(picks) + 1):
        for chosen in combinations(range(len(picks)), size):
            orders = permutations(picks[index] for index in chosen)
            is_walkable = any(length_in_order(problem, order, between) < math.inf for order in orders)
            assert is_walkable != any(rivals[one] >> other & 1 for one in chosen for other in chosen)


def test_the_picks_of_least_worth_are_left_out():
    problem = TourProblem(FORK, 0, 1, (Pick(1, 2), Pick(0, 5), Pick(1, 7)))
    assert left_out(problem, worth=[2**80, 2**81 + 1, 2**80]) == [0, 2]


def test_of_two_one_way_branches_the_one_with_more_picks_is_taken():
    assert left_out(TourProblem(FORK, 0, 1, (Pick(1, 2), Pick(0, 5), Pick(1, 7)))) == [1]


def test_a_pick_is_left_out_if_its_class_would_need_a_way_back():
    picks = (Pick(0, 2, pick_class=2), Pick(0, 5, pick_class=1), Pick(0, 7, pick_class=1), Pick(0, 1))
    assert left_out(TourProblem(FORK, 0, 1, picks)) == [0]
