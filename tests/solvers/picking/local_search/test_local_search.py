import pytest
from hypothesis import assume, given

from solvers.control import Control
from solvers.picking.graph import pick_graph
from solvers.picking.local_search import iterated
from solvers.picking.methods import solve
from solvers.picking.stops import nearest_first, stops_of
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles
from tests.solvers.picking.oracle import assert_walkable, solvable


def searched(problem, **control):
    return iterated.searched_tour(nearest_first(stops_of(pick_graph(problem))), Control(**control))


@given(tangles(one_way=True, classes=True, max_picks=12))
def test_the_optimum_lies_between_the_bound_and_the_tour(problem):
    problem = solvable(problem)
    assume(len(stops_of(pick_graph(problem))) > 2)
    tour, optimum = searched(problem), solve(problem, "auto", Control()).length
    assert_walkable(problem, tour)
    assert tour.lower_bound - 1e-9 <= optimum <= tour.length + 1e-9


@pytest.mark.parametrize("end", [0, 41])
def test_the_search_finds_what_the_sweep_proves(end):
    problem = random_list(even_grid(14, 5), 70, end=end)
    tour, optimum = searched(problem), solve(problem, "auto", Control()).lower_bound
    assert tour.length == pytest.approx(optimum)
    assert 0.95 * optimum < tour.lower_bound <= optimum + 1e-9


@pytest.mark.parametrize("classes", [(None,), (1, 2, 3), (None, 1, 2)])
@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_the_optimum_with_one_way_aisles_and_classes(classes, seed):
    problem = random_list(with_alternating_one_way_aisles(even_grid(8, 4)), 14, seed, end=9, classes=classes)
    assert searched(problem).length == pytest.approx(solve(problem, "auto", Control()).lower_bound)


def test_the_observer_sees_valid_and_ever_shorter_tours():
    problem, seen = random_list(even_grid(12, 12), 60, classes=(None, 1, 2)), []
    tour = searched(problem, observer=seen.append)
    for each in seen:
        assert_walkable(problem, each)
    lengths = [round(each.length, 6) for each in seen]
    assert lengths == sorted(lengths, reverse=True)
    assert seen[0].length > tour.length
    assert seen[-1] == tour


@pytest.mark.parametrize("seed", [3, -1])
def test_a_seed_repeats_its_tour(seed):
    problem = random_list(even_grid(12, 12), 40)
    assert searched(problem, seed=seed) == searched(problem, seed=seed)


def test_a_very_long_list_is_improved_stretch_by_stretch(monkeypatch):
    monkeypatch.setattr(iterated, "MAX_STOPS", 30)
    problem, seen = random_list(even_grid(12, 12), 75, classes=(None, 1, 2)), []
    tour = searched(problem, observer=seen.append)
    assert_walkable(problem, tour)
    assert tour.length < seen[0].length
    assert tour.lower_bound is None
