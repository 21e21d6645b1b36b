from dataclasses import replace
from itertools import chain, permutations, product

import numpy as np
import pytest
from hypothesis import assume, given

from solvers.control import Control
from solvers.picking.reach import reachable
from solvers.picking.slotting.auto import best_moves
from solvers.picking.slotting.distances import NO_WAY, distance, distances_of
from solvers.picking.slotting.forecast import as_it_was, forecast_of
from solvers.picking.slotting.problem import FIXED, SlottingProblem
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles


def plain_problem(places, orders, **changes):
    count = len(places.picks)
    arrays = np.zeros(count, np.int64), np.ones(count), np.ones(count), np.ones(count, np.bool_)
    return replace(SlottingProblem(places, *arrays, orders), **changes)


def problem_with_rules(seed, slots, orders, most_moves):
    rng, layout = np.random.default_rng(seed), even_grid(4, 2)
    places = random_list(with_alternating_one_way_aisles(layout) if seed % 3 == 0 else layout, slots, seed)
    if slots > 10:  # Bays have several levels.
        places = replace(places, picks=tuple(places.picks[slot % 10] for slot in range(slots)))
    is_stocked = (rng.random(slots) < 0.8) | (np.arange(slots) < 3)
    stocked = np.flatnonzero(is_stocked)
    return SlottingProblem(
        places,
        rng.choice([0, 1, FIXED], slots, p=[0.8, 0.1, 0.1]),
        capacity=rng.choice([1.0, 2.0, np.inf], slots),
        volume=rng.choice([1.0, 1.0, 2.0], slots) * is_stocked,
        is_stocked=is_stocked,
        orders=[rng.choice(stocked, rng.integers(1, 4), replace=False).tolist() for _ in range(orders)],
        most_moves=most_moves,
    )


def is_allowed(problem, moves):
    kind, stay = problem.kind, set(np.flatnonzero(problem.is_stocked).tolist()) - moves.keys()
    return (
        len(moves) <= (len(kind) if problem.most_moves is None else problem.most_moves)
        and len(set(moves.values()) - stay) == len(moves)
        and all(kind[item] == kind[slot] != FIXED for item, slot in moves.items())
        and all(problem.volume[item] <= problem.capacity[slot] for item, slot in moves.items())
    )


@given(tangles(one_way=True))
def test_distances_are_those_of_shortest_paths(places):
    assume(places.picks)
    aisles, offsets = np.array([pick.point for pick in places.picks]).T
    assume(reachable(places.layout, places.start, places.end, aisles.astype(int), offsets).all())
    (distances, point), between = distances_of(places, Control()), oracle.distances(places)
    nodes = [places.start, places.end, *(oracle.point(places.layout, *pick.point) for pick in places.picks)]
    untabulated = distances._replace(table=distances.table[:0])
    for (one, here), (other, there) in product(zip([0, 1, *point], nodes, strict=True), repeat=2):
        expected = pytest.approx(between[here].get(there, NO_WAY), rel=1e-5, abs=1e-5)
        assert [distance(each, one, other) for each in (distances, untabulated)] == [expected] * 2


@pytest.mark.parametrize("seed", range(24))
def test_the_moves_are_as_good_as_brute_force_finds(seed):
    problem = problem_with_rules(seed, 6, orders=4, most_moves=[None, 1, 2, 3][seed % 4])
    places, between = problem.places, oracle.distances(problem.places)

    def walking(moves):
        tours = ([places.picks[moves.get(item, item)] for item in order] for order in problem.orders)
        return sum(
            min(oracle.length_in_order(places, way, between) for way in permutations(t)) for t in tours
        )

    stocked = np.flatnonzero(problem.is_stocked).tolist()
    plans = (
        {item: slot for item, slot in zip(stocked, slots, strict=True) if item != slot}
        for slots in permutations(range(6), len(stocked))
    )
    least = min(walking(moves) for moves in plans if is_allowed(problem, moves))
    rounds = best_moves(problem, Control(), as_it_was(problem.orders))
    moves = dict(chain.from_iterable(each.moves for each in rounds))
    assert is_allowed(problem, moves)
    assert walking(moves) == pytest.approx(least, rel=0.005)  # A move that saves next to nothing is left out.


@pytest.mark.parametrize(("seed", "most_moves"), [(0, None), (1, None), (2, 9), (3, 20)])
def test_each_round_can_be_made_alone_and_in_its_order(seed, most_moves):
    problem = problem_with_rules(seed, 60, orders=30, most_moves=most_moves)
    rounds = best_moves(problem, Control(), as_it_was(problem.orders))
    assert rounds
    assert is_allowed(problem, dict(chain.from_iterable(each.moves for each in rounds)))
    for moves, _ in rounds:
        sources, targets = zip(*moves, strict=True)
        assert is_allowed(problem, dict(moves))
        assert targets[1:] == sources[:-1]


def test_items_that_are_ordered_together_end_up_in_one_aisle():
    places = random_list(even_grid(2, 2), 4, start=0, end=2)
    picks = tuple(places.picks[0]._replace(aisle=aisle, offset=at) for aisle in (0, 1) for at in (9.0, 10.0))
    problem = plain_problem(replace(places, picks=picks), [[0, 2], [1, 3]] * 50)
    moves = dict(chain.from_iterable(each.moves for each in best_moves(problem, Control())))
    aisles = [picks[moves.get(item, item)].aisle for item in range(4)]
    assert aisles[0] == aisles[2] != aisles[1] == aisles[3]


def test_the_forecast_expects_some_demand_for_what_was_never_ordered():
    problem = plain_problem(random_list(even_grid(2, 2), 6), [[0]] * 90 + [[1], [2], [3], [3]])
    forecast = forecast_of(problem, np.random.default_rng(0))
    lines = [sum(times for items, times in forecast.items() if item in items) for item in range(6)]
    assert lines == pytest.approx([89.5, 0.75, 0.75, 1.5, 0.75, 0.75])
