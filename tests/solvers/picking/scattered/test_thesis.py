from dataclasses import replace
from itertools import combinations, product
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import CLUSTER_METHODS, solve, solve_scattered
from solvers.picking.problem import Pick, TourProblem
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.thesis import (
    features,
    guided,
    models,
    neighbourhoods,
    priced_tour,
    run_model,
    shakes,
)
from solvers.picking.scattered.thesis.ways import ways_of
from tests.solvers.picking.floors import even_grid, floor, random_list, with_alternating_one_way_aisles
from tests.solvers.picking.scattered.stocks import (
    assert_collects,
    prepared,
    shortest_length,
    spread,
    stocked_tangles,
)

LINE = floor([(0, 0), (-50, 0), (50, 0)], [(0, 1), (0, 2)])


def on_the_line(*demands, share=None):
    """Each demand is the positions of its sources, east of the depot."""
    picks = tuple(Pick(int(x > 0), abs(x)) for sources in demands for x in sources)
    demand = np.arange(len(demands)).repeat(list(map(len, demands)))
    share = np.ones(len(picks)) if share is None else np.array(share)
    problem = ScatteredProblem(TourProblem(LINE, 0, 0, picks), demand, share, np.arange(0))
    return replace(problem, fallback=problem.fewest_of(np.arange(len(picks))))


def for_rounds(count):
    rounds = iter(range(count))
    return Control(cancelled=lambda: next(rounds, None) is None)


def test_nearest_neighbour_is_lured_away_and_farthest_insertion_is_not():
    problem = on_the_line([-5, 20], [30])
    assert solve_scattered(problem, "nearest-neighbour", Control()).length == 70
    assert solve_scattered(problem, "farthest-insertion", Control()).length == 60


@pytest.mark.parametrize("method", ["nearest-neighbour", "farthest-insertion", "vns", "gls"])
@settings(max_examples=settings.default.max_examples // 2)
@given(problem=stocked_tangles(one_way=True, quantities=True))
def test_a_heuristic_keeps_every_rule_or_says_why_not(method, problem):
    try:
        tour = solve_scattered(problem, method, for_rounds(20))
    except UnsuitableMethodError:
        assert problem.places.layout.one_way.any()
        assert method not in ("vns", "gls")
    else:
        assert_collects(problem, tour)


@pytest.mark.parametrize("method", ["vns", "gls"])
def test_the_searches_improve_on_both_constructions(method):
    problem, seen = spread(even_grid(10, 4), 14, 2, seed=3), []
    built = [solve_scattered(problem, name, Control()).length for name in list(CLUSTER_METHODS)[:2]]
    tour = solve_scattered(problem, method, replace(for_rounds(50), observer=seen.append))
    assert tour.length < min(built)
    assert seen[-1].length == tour.length


def test_guidance_leads_out_of_where_the_neighbourhood_search_is_stuck():
    problems = [spread(even_grid(20, 6), 25, 4, seed) for seed in range(4)]
    vns, gls = (
        sum(solve_scattered(each, method, for_rounds(150)).length for each in problems)
        for method in ("vns", "gls")
    )
    assert gls < 0.99 * vns


def priced(problem, weight=0.0):
    """The first location of each SKU in turn, after some penalties."""
    (instance, _), layout = prepared(problem), problem.places.layout
    ways, order = ways_of(problem.places, instance.leaving), instance.order_of(instance.first[:-1])
    penalties = features.no_penalties(len(layout.length), len(instance.leaving))
    for _ in range(9):
        features.penalise(ways, penalties, order, layout.has_racks)
    objective = features.Objective(
        ways, penalties, weight, 1e-6 if not weight else 5.0, instance.leaving.copy()
    )
    tour = priced_tour.unpriced_tour(order, ways.aisle, len(layout.length))
    priced_tour.reprice(objective, tour)
    return instance, objective, tour


@pytest.mark.parametrize("seed", range(3))
def test_the_descent_leaves_no_gainful_reversal_exchange_or_insertion(seed):
    instance, objective, tour = priced(spread(with_alternating_one_way_aisles(even_grid(6, 3)), 8, 3, seed))
    for _ in range(3):
        tour.is_new[:] = True
        neighbourhoods.descend(objective, neighbourhoods.clusters_of(instance), tour, tour.order[0], 1e-4)
    o, cuts = tour.order, range(1, 10)
    others = [np.r_[o[:i], o[i:j][::-1], o[j:]] for i, j in combinations(cuts, 2)]
    others += [np.r_[o[:i], o[j:k], o[i:j], o[k:]] for i, j, k in combinations(cuts, 3)]
    others += [
        np.insert(np.delete(o, place), target, source)
        for place, target in product(cuts[:-1], repeat=2)
        for source in np.flatnonzero(instance.demand == instance.demand[o[place]])
    ]
    assert min(map(instance.length, others)) == approx(instance.length(o))


def test_costs_that_are_kept_up_move_by_move_are_those_of_the_tour():
    problem = spread(with_alternating_one_way_aisles(even_grid(6, 3)), 12, 3)
    instance, objective, tour = priced(problem, weight=2.0)
    clusters, (_, _, trial) = neighbourhoods.clusters_of(instance), priced(problem)
    guided._search_round(objective, clusters, tour, trial, tour.order.copy(), 0)
    afresh = priced_tour.unpriced_tour(tour.order, objective.ways.aisle, len(tour.picks))
    priced_tour.reprice(objective, afresh)
    assert sorted(instance.demand[tour.order[1:-1]]) == list(range(12))
    for name in ("ahead", "back", "picks"):
        assert getattr(tour, name) == approx(getattr(afresh, name))


def test_the_double_bridge_swaps_the_outer_of_three_pieces():
    _, objective, tour = priced(spread(even_grid(3, 2), 10, 1))
    for _ in range(50):
        place = tour.order.argsort()
        shakes.double_bridge(objective, tour)
        path = place[tour.order]
        pieces = np.split(path, np.flatnonzero(np.diff(path) != 1) + 1)
        assert np.argsort([piece[0] for piece in pieces]).tolist() == [0, 3, 2, 1, 4]


def test_each_feature_penalises_its_worst_instance():
    """Aisles 0 to 2 have racks; 3 and 4 are the front cross aisle. Aisle 1 is entered twice."""
    layout = even_grid(3, 2)
    places = TourProblem(layout, 0, 0, (Pick(1, 2.0), Pick(2, 9.0), Pick(1, 3.0)))
    instance, _ = prepared(ScatteredProblem.without_choice(places))
    ways, penalties = ways_of(places, instance.leaving), features.no_penalties(len(layout.length), 5)
    count = features.penalise(ways, penalties, instance.order_of(np.arange(3)), layout.has_racks)
    assert count == 4 + 2 + 4
    assert [np.flatnonzero(counter).tolist() for counter in penalties[:2]] == [[1, 3], [2]]
    assert np.argwhere(penalties.legs).tolist() == [[1, 2], [2, 1]]
    objective = features.Objective(ways, penalties, 10.0, 8.5, instance.leaving.copy())
    assert features.leg_cost(objective, 1, 2) == approx(17 + 10 * (1 + 17 / 8.5))
    first_picks = [features.pick_cost(objective, aisle, 0, features.NO_AISLE) for aisle in (1, 2)]
    assert first_picks[1] - first_picks[0] == approx(10)


def test_a_model_proves_a_tour_from_its_child_process():
    problem = spread(even_grid(5, 3), 4, 2, end=7)
    tour = solve_scattered(problem, "gtsp-dfj", Control())
    assert (tour.length, tour.lower_bound) == approx((shortest_length(problem),) * 2)


@pytest.mark.parametrize("name", ["gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz"])
def test_the_start_that_cbc_is_given_keeps_every_row_and_is_the_tour(name, monkeypatch):
    def solve_the_start(model, seconds, solve=models.cbc.solve):
        start = {variable.idx: value for variable, value in model.start}
        for variable in model.vars:
            variable.lb = variable.ub = start.get(variable.idx, 0)
        return solve(model, seconds)

    monkeypatch.setattr(models.cbc, "solve", solve_the_start)
    distances, mail = np.random.default_rng(0).uniform(1, 9, (7, 7)), []
    models.work(
        SimpleNamespace(send=mail.append), name, distances, np.arange(1, 8) // 2, [4, 1, 6], np.inf, 0
    )
    assert mail[0].nodes == [4, 1, 6]


def test_a_model_claims_no_bound_when_it_cannot_see_a_split():
    problem = on_the_line([1, 2, 40], share=[0.5, 0.5, 1])
    tour = solve_scattered(problem, "gtsp-mtz", Control())
    assert (tour.length, tour.lower_bound) == (80, None)


@pytest.mark.parametrize("method", CLUSTER_METHODS)
def test_a_stopped_method_still_has_a_tour_of_a_plain_list(method):
    places = random_list(even_grid(5, 3), 12)
    assert_collects(ScatteredProblem.without_choice(places), solve(places, method, Control(deadline=0)))


def test_refusals_say_why(monkeypatch):
    with pytest.raises(UnsuitableMethodError, match="pick classes"):
        solve(random_list(even_grid(5, 3), 12, classes=(1, 2)), "gls", Control())
    monkeypatch.setattr(run_model, "MAX_LOCATIONS", 5)
    with pytest.raises(UnsuitableMethodError, match="at most 5 locations"):
        solve(random_list(even_grid(5, 3), 12), "gtsp-mtz", Control())
