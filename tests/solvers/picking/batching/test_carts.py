import math
import random
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations, product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.control import Control
from solvers.picking.batching import auto
from solvers.picking.batching.auto import best_carts
from solvers.picking.batching.problem import BatchProblem, Capacity, Line, Tote, first_come
from solvers.picking.reach import connected, left_out
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import even_grid, random_list, tangles


def tour_lengths(problem):
    between = oracle.distances(problem.places)

    @cache
    def length(sources):
        picks = [problem.places.picks[source] for source in sources]
        return min(oracle.length_in_order(problem.places, order, between) for order in permutations(picks))

    return lambda sources: length(tuple(sorted(set(sources))))


def fits(problem, totes):
    weight, volume = (sum(problem.totes[tote][measure] for tote in totes) for measure in (1, 2))
    return problem.capacity.holds(len(totes), weight, volume)


def is_in_stock(problem, choice):
    drawn = Counter()
    for tote, sources in choice.items():
        for line, source in zip(problem.totes[tote].lines, sources, strict=True):
            assert source in line.sources
            drawn[source] += line.quantity
            drawn[line.sources[0]] -= line.quantity
    return all(drawn[source] <= problem.spare[source] for source in drawn)


def partitions(totes):
    if not totes:
        yield []
        return
    for size in range(len(totes)):
        for mates in combinations(totes[1:], size):
            for rest in partitions([tote for tote in totes[1:] if tote not in mates]):
                yield [(totes[0], *mates), *rest]


def least_walking(problem, length):
    options = [product(*(line.sources for line in tote.lines)) for tote in problem.totes]
    choices = [choice for choice in product(*options) if is_in_stock(problem, dict(enumerate(choice)))]
    return min(
        sum(length(source for tote in cart for source in choice[tote]) for cart in carts)
        for carts in partitions(list(range(len(problem.totes))))
        if all(fits(problem, cart) for cart in carts)
        for choice in choices
    )


def assert_sound(problem, carts):
    assert sorted(tote for cart in carts for tote in cart) == list(range(len(problem.totes)))
    assert all(fits(problem, cart) for cart in carts)
    assert is_in_stock(problem, {tote: sources for cart in carts for tote, sources in cart.items()})


@given(tangles(one_way=True, classes=True), st.integers(0, 10**6))
def test_the_carts_are_the_best_that_brute_force_finds(places, seed):
    assume(connected(places.layout, places.start, places.end))
    picks = tuple(pick for pick in places.picks if not left_out(replace(places, picks=(pick,))))
    assume(picks)
    places, rng = replace(places, picks=picks), random.Random(seed)

    def line():
        home = rng.randrange(len(picks))
        alike = [source for source, pick in enumerate(picks) if pick.pick_class == picks[home].pick_class]
        return Line(rng.choice([1.0, 2.0]), tuple(dict.fromkeys([home, rng.choice(alike)])))

    totes = [Tote(tuple(line() for _ in range(size)), rng.randint(1, 4), 1) for size in (1, 1, 2, 1)]
    spare = [rng.choice([0, 1, math.inf]) for _ in picks]
    problem = BatchProblem(places, spare, totes, Capacity(rng.randint(2, 4), 7, rng.choice([3, math.inf])))
    assume(problem.is_one_walk([2]))
    carts, length = best_carts(problem, Control()), tour_lengths(problem)
    assert_sound(problem, carts)
    walked = sum(length(source for sources in cart.values() for source in sources) for cart in carts)
    assert walked == pytest.approx(least_walking(problem, length))


def many_totes(count):
    totes = [Tote((Line(1.0, (tote, (tote + 7) % count)),), weight=1 + tote % 3) for tote in range(count)]
    return BatchProblem(random_list(even_grid(6, 2), count), [1.0] * count, totes, Capacity(4, 9, math.inf))


@pytest.mark.parametrize("limit", ["MOST_TOTES", "MOST_POINTS"])
def test_groups_share_the_stock(monkeypatch, limit):
    monkeypatch.setattr(auto, limit, 6)
    problem = many_totes(30)
    assert_sound(problem, best_carts(problem, Control()))


def test_without_time_there_are_still_carts():
    problem = many_totes(30)
    assert_sound(problem, best_carts(problem, Control(deadline=0)))


def test_a_seed_gives_the_same_carts():
    assert best_carts(many_totes(8), Control(seed=5)) == best_carts(many_totes(8), Control(seed=5))


def test_first_come_never_lets_a_tote_jump_the_queue():
    problem = replace(many_totes(6), capacity=Capacity(4, 4, math.inf))
    assert [list(cart) for cart in first_come(problem, range(6))] == [[0, 1], [2, 3], [4], [5]]
