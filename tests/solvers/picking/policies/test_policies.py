"""Each expected length is added up from the policy's rule: first within the aisles, then across them."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import solve
from solvers.picking.problem import Pick, TourProblem
from tests.solvers.picking.floors import even_grid, floor, grid, random_list, with_alternating_one_way_aisles
from tests.solvers.picking.oracle import assert_walkable

POLICIES = ["s-shape", "return", "midpoint", "largest-gap", "combined"]

ONE_BLOCK = TourProblem(
    grid([0, 4, 10, 13, 20], [0, 20]), 0, 0, (Pick(0, 5), Pick(1, 9), Pick(1, 12), Pick(3, 3))
)
ONE_BLOCK_LENGTHS = {
    "s-shape": 20 + 20 + 6 + 26,
    "return": 10 + 24 + 6 + 26,
    "midpoint": 20 + 16 + 20 + 18 + 26,
    "largest-gap": 20 + 22 + 20 + 26,
    "combined": 10 + 24 + 6 + 26,
}

# Aisle 2 * column + block. The way up is column 1; the far block has picks in columns 2, 3 and 4.
TWO_BLOCKS = TourProblem(
    grid([0, 5, 10, 15, 20], [0, 10, 30]),
    0,
    0,
    (Pick(2, 4), Pick(5, 18), Pick(7, 8), Pick(7, 11), Pick(9, 15), Pick(4, 1), Pick(6, 9)),
)
TWO_BLOCKS_LENGTHS = {
    "s-shape": 10 + (20 + 20 + 30) + (10 + 2) + 40,
    "return": 10 + (36 + 22 + 30) + (10 + 2) + 40,
    "midpoint": 10 + (20 + 18 + 20 + 16) + (2 + 10) + 40,
    "largest-gap": 10 + (20 + 20 + 22) + (2 + 10) + 40,
    "combined": 10 + (20 + 24 + 20) + (10 + 2) + 40,
}


def length(problem, policy):
    tour = solve(problem, policy, Control())
    assert_walkable(problem, tour)
    assert tour.lower_bound is None
    return pytest.approx(tour.length)


def moved(problem, matrix, untidiness=0.0):
    xy = problem.layout.xy @ np.array(matrix) + 100
    xy += untidiness * np.random.default_rng(0).random(xy.shape)
    return replace(problem, layout=replace(problem.layout, xy=xy))


def with_every_aisle_split(problem):
    """An extra junction at the middle of each aisle, and the second half drawn backwards."""
    old = problem.layout
    count, middles = len(old.ends), len(old.xy) + np.arange(len(old.ends))
    ends = [*zip(old.ends[:, 0], middles, strict=True), *zip(old.ends[:, 1], middles, strict=True)]
    racks = np.flatnonzero(np.tile(old.has_racks, 2))
    layout = floor([*old.xy, *old.xy[old.ends].mean(axis=1)], ends, racks=racks)
    picks = (
        Pick(aisle, offset)
        if offset <= layout.length[aisle]
        else Pick(aisle + count, old.length[aisle] - offset)
        for aisle, offset, _ in problem.picks
    )
    return replace(problem, layout=layout, picks=tuple(picks))


def with_depot_on_spur(problem, junction, step):
    old, depot = problem.layout, len(problem.layout.xy)
    racks = np.flatnonzero(old.has_racks)
    layout = floor([*old.xy, old.xy[junction] + step], [*old.ends, (depot, junction)], racks=racks)
    return TourProblem(layout, depot, depot, problem.picks)


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(
    ("problem", "lengths"), [(ONE_BLOCK, ONE_BLOCK_LENGTHS), (TWO_BLOCKS, TWO_BLOCKS_LENGTHS)]
)
@pytest.mark.parametrize(
    "redraw",
    [
        lambda problem: problem,
        lambda problem: moved(problem, [[0, 1], [1, 0]]),
        lambda problem: moved(problem, [[-1, 0], [0, -1]]),
        lambda problem: moved(problem, [[0.8, 0.6], [-0.6, 0.8]]),
        lambda problem: moved(problem, [[1, 0], [0, 1]], untidiness=0.4),
        with_every_aisle_split,
    ],
    ids=["plain", "along x", "upside down", "rotated", "untidy", "split"],
)
def test_a_policy_walks_by_its_rule_however_the_floor_is_drawn(policy, problem, lengths, redraw):
    assert length(redraw(problem), policy) == lengths[policy]


@pytest.mark.parametrize("seed", range(20))
def test_single_block_lengths_match_their_formulas(seed):
    problem = random_list(even_grid(7, 2), 3 + seed, seed)
    aisles = sorted({pick.aisle for pick in problem.picks})
    depths = [np.sort([pick.offset for pick in problem.picks if pick.aisle == aisle]) for aisle in aisles]
    across, inner = 10 * aisles[-1], depths[1:-1]

    def by_sides(sides):
        steps = zip(depths, (0, *sides), (*sides, 0), strict=True)
        return sum(30 if come != go else 2 * (30 - at[0] if come else at[-1]) for at, come, go in steps)

    expected = {
        "s-shape": 60 * (len(aisles) // 2) + len(aisles) % 2 * 2 * depths[-1][-1],
        "return": sum(2 * at[-1] for at in depths),
        "midpoint": 60
        + sum(2 * (at[at <= 15].max(initial=0) + 30 - at[at > 15].min(initial=30)) for at in inner),
        "largest-gap": 60 + sum(2 * (30 - np.diff([0, *at, 30]).max()) for at in inner),
        "combined": min(map(by_sides, product((0, 1), repeat=len(aisles) - 1))),
    }
    assert {policy: length(problem, policy) for policy in POLICIES} == {
        policy: within + across for policy, within in expected.items()
    }


def test_s_shape_walks_an_aisle_through_where_turning_back_would_be_shorter():
    problem = TourProblem(grid([0, 5], [0, 20]), 0, 0, (Pick(0, 1), Pick(1, 1)))
    assert solve(problem, "s-shape", Control()).walk == ((0, 0, 20), (3, 0, 5), (1, 20, 0), (2, 5, 0))


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("step", [(0, -3), (-3, 0)])
def test_a_depot_on_a_spur_adds_the_spur_twice(policy, step):
    assert length(with_depot_on_spur(TWO_BLOCKS, 0, step), policy) == TWO_BLOCKS_LENGTHS[policy] + 6


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(("depots", "extra", "doubling_back"), [((4, 4), 0, 2 * 6), ((0, 8), 20 - 26, 2 * 9)])
def test_depots_along_the_front(policy, depots, extra, doubling_back):
    """Only midpoint leaves a pick for the way home, and has to double back along the front for it."""
    expected = ONE_BLOCK_LENGTHS[policy] + extra + (doubling_back if policy == "midpoint" else 0)
    assert length(TourProblem(ONE_BLOCK.layout, *depots, ONE_BLOCK.picks), policy) == expected


def test_from_a_depot_between_two_blocks_each_is_entered_from_the_middle():
    problem = TourProblem(grid([0, 5], [0, 10, 30]), 1, 1, (Pick(2, 8), Pick(3, 3)))
    assert length(problem, "return") == 4 + 6 + 10


def test_aisles_of_unequal_length():
    xy = [(0, 0), (0, 10), (4, 0), (4, 13), (8, 0), (8, 16)]
    layout = floor(xy, [(0, 1), (2, 3), (4, 5), (0, 2), (2, 4), (1, 3), (3, 5)], racks=[0, 1, 2])
    problem = TourProblem(layout, 0, 0, (Pick(0, 9), Pick(1, 6), Pick(2, 15)))
    assert length(problem, "s-shape") == 10 + 13 + 30 + (5 + 4 + 8)
    assert length(problem, "midpoint") == 10 + 16 + 12 + (5 + 5 + 8)


def test_blocks_with_different_numbers_of_aisles():
    layout = grid([0, 5, 10], [0, 10, 20])
    without_one = replace(layout, closed=np.isin(np.arange(12), [1, 10]))
    problem = TourProblem(without_one, 0, 0, (Pick(0, 2), Pick(3, 2), Pick(5, 2), Pick(2, 2)))
    assert length(problem, "s-shape") == 10 + 20 + 10 + 20


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(("pick", "extra"), [(Pick(5, 2), 0), (Pick(8, 2), 4)])
def test_a_pick_in_a_cross_aisle_is_taken_in_passing_or_by_a_side_trip(policy, pick, extra):
    racks = ONE_BLOCK.layout.has_racks | np.isin(np.arange(13), [5, 8])
    problem = TourProblem(replace(ONE_BLOCK.layout, has_racks=racks), 0, 0, (*ONE_BLOCK.picks, pick))
    assert length(problem, policy) == ONE_BLOCK_LENGTHS[policy] + extra


@pytest.mark.parametrize("policy", POLICIES)
def test_dead_end_aisles_are_entered_and_left_the_same_way(policy):
    comb = floor([(0, 0), (0, 10), (4, 0), (4, 10)], [(0, 1), (2, 3), (0, 2)], racks=[0, 1])
    assert length(TourProblem(comb, 0, 0, (Pick(0, 7), Pick(1, 10))), policy) == 14 + 20 + 8


def fishbone():
    spine = [(0, 0), (5, 5), (10, 10)]
    xy = [*spine, (0, 30), (5, 30), (10, 30), (30, 0), (30, 5), (30, 10)]
    ribs = [(0, 3), (1, 4), (2, 5), (0, 6), (1, 7), (2, 8)]
    return floor(xy, [*ribs, (0, 1), (1, 2), (3, 4), (4, 5), (6, 7), (7, 8)], racks=range(6))


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (random_list(fishbone(), 5), "more than one direction"),
        (random_list(with_alternating_one_way_aisles(even_grid(4, 2)), 5), "one-way"),
        (random_list(even_grid(4, 2), 9, classes=(1, 2)), "pick classes"),
    ],
)
def test_a_policy_that_does_not_apply_says_why(policy, problem, reason):
    with pytest.raises(UnsuitableMethodError, match=reason):
        solve(problem, policy, Control())
