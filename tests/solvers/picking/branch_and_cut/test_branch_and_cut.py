from dataclasses import replace
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest
from hypothesis import assume, given

from solvers.control import Control
from solvers.picking.branch_and_cut import proof, tree
from solvers.picking.branch_and_cut.circuit import circuit_of
from solvers.picking.branch_and_cut.clusters import support_of
from solvers.picking.branch_and_cut.cuts import coefficients, minimums
from solvers.picking.branch_and_cut.searcher import Searcher
from solvers.picking.branch_and_cut.separation import violated_cuts
from solvers.picking.graph import pick_graph
from solvers.picking.methods import solve
from solvers.picking.problem import Pick
from solvers.picking.stops import nearest_first, stops_of
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles
from tests.solvers.picking.oracle import assert_walkable, solvable


def cut(problem, **control):
    return proof.cut_tour(nearest_first(stops_of(pick_graph(problem))), Control(**control))


def cut_unaided(problem, **control):
    """Without the search, whose tour is usually the shortest already and would hide a wrong bound."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Searcher, "_better_orders", lambda _self, order, *_: iter([order]))
        return cut(problem, **control)


def in_whole_numbers(problem):
    return replace(problem, picks=tuple(pick._replace(offset=round(pick.offset)) for pick in problem.picks))


def assert_proves_what_a_dynamic_program_does(problem):
    seen = []
    tour, optimum = cut_unaided(problem, observer=seen.append), solve(problem, "auto", Control()).length
    assert_walkable(problem, tour)
    assert tour.length == tour.lower_bound == pytest.approx(optimum)
    assert max(each.lower_bound or 0 for each in seen) <= optimum + 1e-6


@given(tangles(max_picks=14))
def test_two_way_tangles(problem):
    assert_proves_what_a_dynamic_program_does(solvable(problem))


@given(tangles(one_way=True, max_picks=14))
def test_tangles_with_one_way_aisles(problem):
    assert_proves_what_a_dynamic_program_does(solvable(problem))


@given(tangles(one_way=True, classes=True, max_picks=14))
def test_tangles_in_which_every_pick_has_a_class(problem):
    picks = tuple(pick for pick in problem.picks if pick.pick_class is not None)
    assume(picks)
    assert_proves_what_a_dynamic_program_does(solvable(replace(problem, picks=picks)))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("patience", [8, 1], ids=["by cutting", "by branching"])
def test_long_lists_on_a_narrow_grid(monkeypatch, seed, patience):
    monkeypatch.setattr(tree, "_ROOT_PATIENCE", patience)
    monkeypatch.setattr(tree, "_MIN_PROGRESS", 0.8 / patience)
    problem = random_list(even_grid(20, 5), 70, seed, end=41 * (seed // 2))
    assert_proves_what_a_dynamic_program_does(in_whole_numbers(problem) if seed % 2 else problem)


@pytest.mark.parametrize("one_way", [False, True])
@pytest.mark.parametrize("classes", [(None,), (1, 2, 3)])
def test_auto_proves_wide_layouts_and_shows_the_gap_closing(one_way, classes):
    layout = with_alternating_one_way_aisles(even_grid(12, 12)) if one_way else even_grid(12, 12)
    problem, seen = random_list(layout, 45, end=30, classes=classes), []
    tour = solve(problem, "auto", Control(observer=seen.append))
    assert_walkable(problem, tour)
    gaps = [each.length - (each.lower_bound or 0) for each in seen]
    assert gaps == sorted(gaps, reverse=True)
    assert gaps[-1] == 0 < gaps[-2] < 0.2 * tour.length
    assert seen[-1] == tour == solve(problem, "auto", Control())


@pytest.mark.parametrize("checks", [0, 2, 5, 12])
def test_a_proof_that_is_stopped_claims_no_more_than_it_knows(checks):
    problem, answers = random_list(even_grid(20, 5), 70), iter([False] * checks)
    tour = cut(problem, cancelled=lambda: next(answers, True))
    assert_walkable(problem, tour)
    assert (tour.lower_bound or 0) < solve(problem, "auto", Control()).length <= tour.length + 1e-9


def test_a_hopeless_proof_gives_way_to_the_search(monkeypatch):
    monkeypatch.setattr(proof.Pace, "is_hopeless", lambda *_: True)
    problem = random_list(even_grid(14, 5), 70)
    tour = cut(problem)
    assert tour.lower_bound < tour.length == pytest.approx(solve(problem, "auto", Control()).length)


@pytest.mark.parametrize(
    ("now", "gap", "hopeless"),
    [(10, 0.01, False), (20, 0.0099, True), (20, 0.005, False), (59, 0.0005, False)],
)
def test_the_pace_is_judged_after_a_trial_and_never_near_the_end(now, gap, hopeless):
    pace = proof.Pace(began=0, deadline=60)
    assert not pace.is_hopeless(5, 0.01)
    assert pace.is_hopeless(now, gap) == hopeless


@pytest.mark.parametrize(("offset", "step"), [(7, 2), (7.25, 0.5), (2**0.5, 0)])
def test_tours_on_a_grid_differ_by_a_common_step(offset, step):
    problem = in_whole_numbers(random_list(even_grid(6, 3), 9, end=4))
    stops = stops_of(pick_graph(replace(problem, picks=(*problem.picks, Pick(0, offset)))))
    assert circuit_of(stops, stops.distances(Control()), np.arange(len(stops))).step == step


def test_every_tour_keeps_the_cuts_that_a_fractional_one_violates():
    halves = [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)]
    ends = np.array([*halves, (0, 3), (1, 6), (4, 6), (2, 7), (5, 7)])
    share = np.repeat([0.5, 1.0], [6, 5])
    cuts = violated_cuts(support_of(8, ends, share), np.random.default_rng(0))
    assert len(cuts)
    assert coefficients(cuts, ends) @ share == pytest.approx(minimums(cuts) - 1)
    edges = list(combinations(range(8), 2))
    tours = [[edges.index(tuple(sorted(e))) for e in pairwise((0, *p, 0))] for p in permutations(range(1, 8))]
    assert (coefficients(cuts, np.array(edges))[:, tours].sum(axis=2).min(axis=1) == minimums(cuts)).all()
