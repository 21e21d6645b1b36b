import numpy as np
from pytest import approx

from solvers.control import Control
from solvers.picking.methods import solve_scattered
from solvers.picking.scattered import auto
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.scattered.search.cycles import ScatteredSearch
from tests.solvers.picking.floors import even_grid, random_list
from tests.solvers.picking.scattered.stocks import assert_collects, prepared, spread


def test_the_search_alone_reaches_a_proven_optimum():
    problem = spread(even_grid(12, 5), 10, 6)
    proven = solve_scattered(problem, "auto", Control())
    instance, best = prepared(problem)
    search = ScatteredSearch(instance, best, seed=1)
    while not search.has_converged:
        search.cycle(Control())
    assert best.length == approx(proven.lower_bound)


def test_branch_and_bound_proves_what_the_duties_have_no_room_for(monkeypatch):
    problem = spread(even_grid(8, 2), 14, 2, end=5)
    proven = solve_scattered(problem, "auto", Control())
    monkeypatch.setattr(auto, "_EARLY_CELLS", (1,))
    monkeypatch.setattr(auto, "MAX_CELLS", 1)
    tour = solve_scattered(problem, "auto", Control())
    assert (tour.length, tour.lower_bound) == approx((proven.length, proven.length))


def test_it_ends_by_itself_with_a_bound_when_it_cannot_prove(monkeypatch):
    monkeypatch.setattr(auto, "_EARLY_CELLS", (1,))
    monkeypatch.setattr(auto, "MAX_CELLS", 1 << 10)
    problem = spread(even_grid(12, 11), 20, 3)
    tour = solve_scattered(problem, "auto", Control())
    assert_collects(problem, tour)
    assert 0 < tour.lower_bound < tour.length


def test_a_long_list_with_little_choice_is_proven_by_its_forced_picks(monkeypatch):
    monkeypatch.setattr(auto, "Prover", None)
    places = random_list(even_grid(10, 3), 62)
    demand = np.append(np.arange(60), [59, 59])
    problem = ScatteredProblem(places, demand, np.ones(62), np.arange(60))
    tour = solve_scattered(problem, "auto", Control())
    assert tour.lower_bound == tour.length


def test_with_no_time_the_fallback_is_walked():
    problem = spread(even_grid(6, 3), 8, 3)
    tour = solve_scattered(problem, "auto", Control(deadline=0))
    assert_collects(problem, tour)
    assert sorted(tour.sequence) == problem.fallback.tolist()


def test_too_many_sources_give_a_tour_without_a_bound(monkeypatch):
    problem = spread(even_grid(6, 3), 4, 6)
    for room in (6, 12):
        monkeypatch.setattr(auto, "MAX_SOURCES", room)
        tour = solve_scattered(problem, "auto", Control())
        assert_collects(problem, tour)
        assert tour.lower_bound is None
