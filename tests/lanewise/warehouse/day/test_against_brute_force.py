"""Small days in the corridor, where a tour is as long as twice its reach to the east and to the west."""

import math
import random
from itertools import permutations, product

import pytest

import lanewise
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.day.staffing import fewest_pickers
from solvers.control import Control
from tests.support.sites import day_in_corridor, timed

PLACES = {"A": 10, "B": 30, "C": 40, "W": -5}
SET_UP, PICK, DAY = 20, 10, 86_400


def small_day(seed):
    """Orders as (places, release, due, priority), the places on a cart, and shifts; in seconds from 08:00."""
    rng, orders = random.Random(seed), []
    for _ in range(rng.randint(3, 5)):
        places, release = "".join(rng.sample("ABCW", rng.randint(1, 2))), 60 * rng.randint(0, 5)
        orders.append((places, release, release + 60 * rng.randint(1, 7), rng.choice([1, 2, 2])))
    return orders, rng.randint(1, 3), [(0, 240, rng.randint(1, 2)), (300, 1800, rng.randint(1, 2))]


def as_project(orders, totes, shifts):
    def clock(seconds):
        return f"08:{seconds // 60:02}"

    places = {f"O{number}": order[0] for number, order in enumerate(orders)}
    terms = {f"O{n}": (clock(release), clock(due), rank) for n, (_, release, due, rank) in enumerate(orders)}
    project = day_in_corridor(places, cart_orders=totes, tour_seconds=SET_UP, day_start="08:00")
    return timed(project, [(clock(start), clock(end), crew) for start, end, crew in shifts], **terms)


def partitions(items, most):
    if not items:
        yield []
        return
    for rest in partitions(items[1:], most):
        yield [items[:1], *rest]
        for place, cart in enumerate(rest):
            if len(cart) < most:
                yield [*rest[:place], items[:1] + cart, *rest[place + 1 :]]


def seconds_of(cart):
    stops = [PLACES[place] for order in cart for place in order[0]]
    return 2 * (max(0, *stops) - min(0, *stops)) + PICK * len(stops) + SET_UP


def score(carts, pickers, shifts):
    free, late, delay = [0] * (max(pickers) + 1), [0, 0], 0
    for cart, picker in zip(carts, pickers, strict=True):
        seconds, ready = seconds_of(cart), max(free[picker], *(order[1] for order in cart))
        windows = [(a + d, b + d) for a, b, crew in shifts if picker < crew for d in (0, DAY, 2 * DAY)]
        starts = [max(a, ready) for a, b in windows if max(a, ready) + seconds <= b]
        free[picker] = min(starts, default=math.inf) + seconds
        for _, _, due, rank in cart:
            late[rank - 1] += free[picker] > due
            delay += max(0, free[picker] - due)
    return (late, delay, sum(map(seconds_of, carts))) if delay < math.inf else ([math.inf], delay, 0)


def best_score(orders, totes, shifts):
    crew = range(max(shift[2] for shift in shifts))
    return min(
        score(carts, pickers, shifts)
        for partition in partitions(orders, totes)
        for carts in permutations(partition)
        for pickers in product(crew, repeat=len(carts))
    )


@pytest.mark.parametrize("seed", range(16))
def test_a_small_day_gets_the_best_plan(seed):
    orders, totes, shifts = small_day(seed)
    project = as_project(orders, totes, shifts)
    routing = lanewise.route(project)
    late = roster_of(project, routing).late
    counts = [sum(orders[int(each.order[1:])][3] == rank for each in late) for rank in (1, 2)]
    found = counts, sum(each.delay for each in late), routing.duration(project.warehouse_settings)
    assert found == best_score(orders, totes, shifts)


@pytest.mark.parametrize("seed", range(6))
def test_the_crews_are_enough_and_one_fewer_is_not(seed):
    orders, totes, shifts = small_day(seed)
    orders = orders[:4]
    answer = fewest_pickers(as_project(orders, totes, shifts), Control())
    lost = [n for n, order in enumerate(orders) if any(best_score([order], 1, shifts)[0])]
    assert set(answer.beyond_saving) == {f"O{number}" for number in lost}
    plan = answer.project.results.warehouse.routings["auto"]
    assert {late.order for late in roster_of(answer.project, plan).late} == set(answer.beyond_saving)
    others = [order for number, order in enumerate(orders) if number not in lost]
    for place, crew in enumerate(answer.crews):
        fewer = [(*shift[:2], answer.crews[n].needed - (n == place)) for n, shift in enumerate(shifts)]
        assert crew.needed == 1 or any(best_score(others, totes, fewer)[0])
