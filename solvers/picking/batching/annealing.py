"""Ruin and recreate with annealing, after Christiaens and Vanden Berghe (2020).

A round takes a few neighbouring carts aside, unloads some totes, and puts each back wherever it adds the
least walking, from whichever sources suit that cart. Its work does not depend on how many carts there are.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.batching.cart_tours import (
    Goods,
    OpenCarts,
    add_line,
    draw_from,
    drop_lines,
    tidy_tour,
    tour_length,
)
from solvers.picking.batching.problem import LOAD_TOLERANCE
from solvers.random_numbers import below

MOST_CARTS = 4
"""The most carts that one round takes aside. An empty one joins them."""

_MOST_UNLOADED = 3
"""The most totes that are unloaded from one cart, unless it is emptied."""
_EMPTYING_CHANCE = 0.03
_BLINK_CHANCE = 0.05
"""The chance that a cart is overlooked for a tote."""
_WORTH_TIDYING = 0.05
"""A round that misses acceptance by less than this share of a tour gets its tours tidied."""


class Plan(NamedTuple):
    """A cart goes by the first line that it picks."""

    cart: Ints
    """The cart that each tote is on."""
    following: Ints
    """The line that is picked after each; -1 after the last."""
    source: Ints


class Loading(NamedTuple):
    load: Floats
    """For each tote: 1, its weight and its volume."""
    capacity: Floats
    carried: Floats
    """The totes, weight and volume that each open cart carries."""
    along: Ints
    """The lines in an order in which neighbours lie close together."""
    rank: Ints
    """Each line's place in `along`."""
    taken: Ints
    """The carts that are open in this round."""
    unloaded: Ints


@kernel
def anneal(
    goods: Goods,
    carts: OpenCarts,
    loading: Loading,
    plan: Plan,
    best: Plan,
    excess: float,
    temperatures: Floats,
    seed: int,
) -> tuple[float, float]:
    """Run one round at each temperature, changing in place `best` and `plan`, which is `excess` longer.

    Returns the new excess, and how much shorter `best` has become.
    """
    np.random.seed(seed)
    gained = 0.0
    for temperature in temperatures:
        excess += _round(goods, carts, loading, plan, -temperature * np.log(1 - np.random.random()))
        if excess < -LOAD_TOLERANCE:
            gained, excess = gained - excess, 0.0
            for line in range(len(plan.source)):
                best.cart[goods.tote[line]] = plan.cart[goods.tote[line]]
                best.following[line], best.source[line] = plan.following[line], plan.source[line]
    return excess, gained


@kernel
def lay_out(goods: Goods, carts: OpenCarts, plan: Plan, totes: Ints, ends: Ints) -> float:
    """Give first tours to the carts that end at `ends` in `totes`. Returns their length."""
    length, cart = 0.0, 0
    for number in range(len(ends)):
        _clear(goods, carts, cart)
        for place in range(ends[number - 1] if number else 0, ends[number]):
            for line in range(goods.first_line[totes[place]], goods.first_line[totes[place] + 1]):
                draw_from(goods, carts, line, -1)
                add_line(goods, carts, cart, line, 1)
        length += tour_length(goods, carts, cart)
        _put_back(goods, carts, plan, cart)
    return length


@subroutine
def _round(goods: Goods, carts: OpenCarts, loading: Loading, plan: Plan, tolerance: float) -> float:
    """Ruin and recreate a few carts.

    Return how much longer the plan has become, which is less than `tolerance`.
    """
    cart_count = _choose_carts(goods, loading, plan)
    before, unloaded = 0.0, 0
    for cart in range(cart_count + 1):
        _take_aside(goods, carts, loading, plan, cart, loading.taken[cart] if cart < cart_count else -1)
        before += tour_length(goods, carts, cart)
        unloaded = _unload(goods, carts, loading, cart, unloaded)

    after = _reload(goods, carts, loading, cart_count + 1, unloaded)
    if after < before + tolerance + _WORTH_TIDYING * before / cart_count:
        after = 0.0
        for cart in range(cart_count + 1):
            after += tidy_tour(goods, carts, cart)
    if after < before + tolerance:
        for cart in range(cart_count + 1):
            _put_back(goods, carts, plan, cart)
        return after - before
    for cart in range(cart_count):
        line = loading.taken[cart]
        while line >= 0:
            draw_from(goods, carts, line, plan.source[line])
            line = plan.following[line]
    return 0.0


@subroutine
def _choose_carts(goods: Goods, loading: Loading, plan: Plan) -> int:
    """Choose carts that pick near a random line: mostly very near, now and then anywhere."""
    lines, count = len(loading.along), 0
    seed, wanted = below(lines), 2 + below(MOST_CARTS - 1)
    line = seed
    for _ in range(3 * wanted):
        cart, is_new = plan.cart[goods.tote[line]], True
        for earlier in range(count):
            is_new &= loading.taken[earlier] != cart
        if is_new:
            loading.taken[count] = cart
            count += 1
            if count == wanted:
                break
        step = int(lines ** np.random.random()) * (2 * below(2) - 1)
        line = loading.along[(loading.rank[seed] + step) % lines]
    return count


@subroutine
def _clear(goods: Goods, carts: OpenCarts, cart: int) -> None:
    carts.tours[cart, 0], carts.tours[cart, 1], carts.size[cart] = len(goods.tote), len(goods.tote) + 1, 2


@subroutine
def _take_aside(goods: Goods, carts: OpenCarts, loading: Loading, plan: Plan, cart: int, line: int) -> None:
    _clear(goods, carts, cart)
    for measure in range(3):
        loading.carried[cart, measure] = 0.0
    while line >= 0:
        size = carts.size[cart]
        carts.tours[cart, size], carts.tours[cart, size - 1] = carts.tours[cart, size - 1], line
        carts.size[cart] += 1
        if line == goods.first_line[goods.tote[line]]:
            _weigh(loading, cart, goods.tote[line], 1.0)
        line = plan.following[line]


@subroutine
def _put_back(goods: Goods, carts: OpenCarts, plan: Plan, cart: int) -> None:
    last = carts.size[cart] - 2
    for place in range(1, last + 1):
        line = carts.tours[cart, place]
        plan.cart[goods.tote[line]], plan.source[line] = carts.tours[cart, 1], carts.source[line]
        plan.following[line] = carts.tours[cart, place + 1] if place < last else -1


@subroutine
def _weigh(loading: Loading, cart: int, tote: int, sign: float) -> None:
    for measure in range(3):
        loading.carried[cart, measure] += sign * loading.load[tote, measure]


@subroutine
def _unload(goods: Goods, carts: OpenCarts, loading: Loading, cart: int, unloaded: int) -> int:
    """Take off the totes of a stretch of the tour, and shuffle them in among the `unloaded`."""
    totes = carts.size[cart] if np.random.random() < _EMPTYING_CHANCE else 1 + below(_MOST_UNLOADED)
    place = 1 + below(carts.size[cart] - 2)
    while totes and carts.size[cart] > 2:
        tote = goods.tote[carts.tours[cart, min(place, carts.size[cart] - 2)]]
        drop_lines(goods, carts, cart, goods.first_line[tote], goods.first_line[tote + 1])
        _weigh(loading, cart, tote, -1.0)
        slot = below(unloaded + 1)
        loading.unloaded[unloaded] = loading.unloaded[slot]
        loading.unloaded[slot] = tote
        totes, unloaded = totes - 1, unloaded + 1
    return unloaded


@subroutine
def _reload(goods: Goods, carts: OpenCarts, loading: Loading, cart_count: int, unloaded: int) -> float:
    """Put each unloaded tote on its best cart. Return the tours' length, infinite if a tote found none."""
    for slot in range(unloaded):
        tote, least, best = loading.unloaded[slot], np.inf, -1
        for cart in range(cart_count):
            if _has_room(loading, cart, tote) and np.random.random() > _BLINK_CHANCE:
                added = _add_tote(goods, carts, cart, tote, least)
                drop_lines(goods, carts, cart, goods.first_line[tote], goods.first_line[tote + 1])
                if added < least:
                    least, best = added, cart
        if best < 0 or _add_tote(goods, carts, best, tote, np.inf) == np.inf:
            return np.inf
        _weigh(loading, best, tote, 1.0)
    length = 0.0
    for cart in range(cart_count):
        length += tour_length(goods, carts, cart)
    return length


@subroutine
def _has_room(loading: Loading, cart: int, tote: int) -> bool:
    has_room = True
    for measure in range(3):
        has_room &= loading.carried[cart, measure] + loading.load[tote, measure] <= loading.capacity[measure]
    return has_room


@subroutine
def _add_tote(goods: Goods, carts: OpenCarts, cart: int, tote: int, limit: float) -> float:
    """Add a tote's lines to a cart and return the added length.

    Give up part way once that reaches `limit`.
    """
    added = 0.0
    for line in range(goods.first_line[tote], goods.first_line[tote + 1]):
        added += add_line(goods, carts, cart, line, len(goods.options))
        if added >= limit:
            break
    return added
