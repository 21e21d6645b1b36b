import math
import random
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations, product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.control import Control, is_proven
from solvers.picking.batching import auto, least_lengths
from solvers.picking.batching.auto import best_carts, bounded_carts
from solvers.picking.batching.exchange_search import ExchangeSearch
from solvers.picking.batching.problem import BatchProblem, Capacity, Line, Tote, first_come
from solvers.picking.batching.radial_bound import radial_bound
from solvers.picking.reach import connected, left_out
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import even_grid, random_list, tangles, with_alternating_one_way_aisles


def tour_lengths(problem):
    between = oracle.distances(problem.places)

    @cache
    def length(sources):
        picks = [problem.places.picks[source] for source in sources]
        return min(oracle.length_in_order(problem.places, order, between) for order in permutations(picks))

    return lambda sources: length(tuple(sorted(set(sources))))


def fits(problem, totes):
    weight, volume, places = (sum(problem.totes[tote][measure] for tote in totes) for measure in (1, 2, 3))
    return problem.capacity.holds(places, weight, volume)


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
    (carts, bound), length = bounded_carts(problem, Control()), tour_lengths(problem)
    assert_sound(problem, carts)
    walked = sum(length(source for sources in cart.values() for source in sources) for cart in carts)
    assert walked == pytest.approx(least_walking(problem, length))
    assert bound <= walked + 1e-9
    assert is_proven(walked, bound) or any(len(line.sources) > 1 for tote in totes for line in tote.lines)


def seven_totes(seed, layout, classes=(None,)):
    """Totes of one or two of five picks, on carts that are limited in all three measures."""
    rng = random.Random(seed)
    places = random_list(layout, 5, seed, end=rng.choice([0, 5]), classes=classes)
    lines = [tuple(Line(1.0, (pick,)) for pick in rng.sample(range(5), rng.randint(1, 2))) for _ in range(7)]
    totes = [Tote(own, rng.uniform(1, 6), rng.randint(0, 3), rng.choice([1, 1, 2])) for own in lines]
    return BatchProblem(places, [0.0] * 5, totes, Capacity(rng.randint(2, 5), 10.5, 6))


@pytest.mark.parametrize(("seed", "cross_aisles"), list(product(range(10), [2, 3])))
def test_exchanges_find_the_best_carts_and_columns_prove_them(seed, cross_aisles):
    problem = seven_totes(seed, even_grid(4, cross_aisles))
    (carts, bound), length = bounded_carts(problem, Control(seed=seed)), tour_lengths(problem)
    assert_sound(problem, carts)
    walked = sum(length(source for sources in cart.values() for source in sources) for cart in carts)
    assert walked == pytest.approx(least_walking(problem, length), rel=1e-4)
    assert bound <= least_walking(problem, length)
    assert is_proven(walked, bound)


def test_a_proof_replaces_carts_that_are_not_the_best(monkeypatch):
    monkeypatch.setattr(ExchangeSearch, "step", lambda *_: None)
    saved = 0.0
    for problem in (seven_totes(seed, even_grid(4, 2)) for seed in range(4)):
        length = tour_lengths(problem)
        unsearched, proven = (
            sum(length(source for sources in cart.values() for source in sources) for cart in carts)
            for carts in (best_carts(problem, Control()), bounded_carts(problem, Control()).carts)
        )
        assert proven == pytest.approx(least_walking(problem, length))
        saved += unsearched - proven
    assert saved > 1


@pytest.mark.parametrize("has_choice", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_a_bound_that_leaves_out_rules_or_lines_stays_valid(monkeypatch, seed, has_choice):
    monkeypatch.setattr(least_lengths, "_WORK_FOR_A_CART", (30, 30))
    problem = seven_totes(seed, with_alternating_one_way_aisles(even_grid(4, 2)), classes=(None, 1, 2))
    if has_choice:  # Twin sources change nothing but the way in which carts are measured.
        twins = replace(problem.places, picks=problem.places.picks * 2)
        totes = [
            tote._replace(lines=tuple(Line(1.0, (home, home + 5)) for home in tote.homes))
            for tote in problem.totes
        ]
        bound = bounded_carts(replace(problem, places=twins, spare=[0.0] * 10, totes=totes), Control())[1]
    else:
        bound = bounded_carts(problem, Control()).lower_bound
    assert 0 < bound <= least_walking(problem, tour_lengths(problem))


def test_loads_that_lie_far_away_need_enough_long_tours():
    shares = np.array([[0.6, 0.0], [0.6, 0.1], [0.1, 1.0], [0.1, 1.0]])
    assert radial_bound(np.array([50.0, 40.0, 30.0, 20.0]), shares) == 50 + 40 + 20


def many_totes(count):
    totes = [Tote((Line(1.0, (tote, (tote + 7) % count)),), weight=1 + tote % 3) for tote in range(count)]
    return BatchProblem(random_list(even_grid(6, 2), count), [1.0] * count, totes, Capacity(4, 9, math.inf))


@pytest.mark.parametrize("limit", ["MOST_TOTES", "MOST_POINTS"])
def test_groups_share_the_stock(monkeypatch, limit):
    monkeypatch.setattr(auto, limit, 6)
    problem = many_totes(30)
    assert_sound(problem, best_carts(problem, Control()))


def plain_totes(count):
    problem = many_totes(count)
    return replace(problem, totes=[tote._replace(lines=(Line(1.0, tote.homes),)) for tote in problem.totes])


def test_a_large_plan_is_searched_in_pairs_of_groups(monkeypatch):
    monkeypatch.setattr(auto, "_TOTES_FOR_ONE_RUN", 20)
    monkeypatch.setattr(auto, "_MANY_TOTES", 10)
    monkeypatch.setattr(auto, "MOST_TOTES", 12)
    problem, seen = plain_totes(30), []
    assert_sound(problem, best_carts(problem, Control(observer=seen.append)))
    assert [step.share_done for step in seen] == sorted(step.share_done for step in seen)
    assert seen[0].length is None
    assert seen[-1].length > 0


def test_a_large_plan_is_searched_again_while_it_gains(monkeypatch):
    monkeypatch.setattr(auto, "_TOTES_FOR_ONE_RUN", 20)
    monkeypatch.setattr(auto, "_MANY_TOTES", 10)
    efforts, fork = [], ExchangeSearch.fork
    monkeypatch.setattr(
        ExchangeSearch, "fork", lambda own, effort: efforts.append(effort) or fork(own, effort)
    )
    problem = plain_totes(30)
    assert_sound(problem, best_carts(problem, Control()))
    assert efforts == [1, 1, 4, 4, 16, 16]


def test_stop_ends_the_search_and_the_bound():
    problem, seen = plain_totes(60), []
    carts, bound = bounded_carts(problem, Control(cancelled=lambda: len(seen) >= 3, observer=seen.append))
    assert_sound(problem, carts)
    assert len(seen) == 3
    assert 0 < bound <= seen[-1].length


def test_without_time_there_are_still_carts():
    problem = many_totes(30)
    assert_sound(problem, best_carts(problem, Control(deadline=0)))


@pytest.mark.parametrize("problem", [many_totes(8), plain_totes(14)])
def test_a_seed_gives_the_same_carts(problem):
    assert bounded_carts(problem, Control(seed=5)) == bounded_carts(problem, Control(seed=5))


def test_first_come_never_lets_a_tote_jump_the_queue():
    problem = replace(many_totes(6), capacity=Capacity(4, 4, math.inf))
    assert [list(cart) for cart in first_come(problem, range(6))] == [[0, 1], [2, 3], [4], [5]]
