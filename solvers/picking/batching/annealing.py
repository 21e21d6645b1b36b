"""Ruin and recreate with annealing, after Christiaens and Vanden Berghe (2020).

A round takes a few neighbouring carts aside, unloads some totes, and puts each back wherever it adds the
least walking, from whichever sources suit that cart. Its work does not depend on how many carts there are.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.chance import below
from solvers.compiled import kernel, subroutine
from solvers.picking.batching.open_carts import (
    Goods,
    OpenCarts,
    add_line,
    draw_from,
    drop_lines,
    tidy_tour,
    tour_length,
)
from solvers.picking.batching.problem import LOAD_TOLERANCE

MOST_CARTS = 4
"""Taken aside in one round. An empty one joins them."""

_MOST_UNLOADED = 3
"""From one cart, unless it is emptied."""
_EMPTYING = 0.03
_BLINKING = 0.05
"""The chance that a cart is overlooked for a tote."""
_WORTH_TIDYING = 0.05
"""A round that misses acceptance by less than this share of a tour gets its tours tidied."""


class Plan(NamedTuple):
    """A cart goes by the first line that it picks."""

    cart: Ints
    """Of each tote."""
    following: Ints
    """The line that is picked after each; -1 after the last."""
    source: Ints


class Loading(NamedTuple):
    load: Floats
    """For each tote: 1, its weight and its volume."""
    capacity: Floats
    carried: Floats
    """By each cart on the bench."""
    along: Ints
    """The lines in an order in which neighbours lie close together."""
    rank: Ints
    """Each line's place in `along`."""
    taken: Ints
    """The carts on the bench."""
    unloaded: Ints


@kernel
def anneal(
    goods: Goods,
    bench: OpenCarts,
    loading: Loading,
    plan: Plan,
    best: Plan,
    excess: float,
    heat: Floats,
    seed: int,
) -> tuple[float, float]:
    """One round at each temperature. `plan` is `excess` longer than `best`, and both are changed in place.

    Returns the new excess, and how much shorter `best` has become.
    """
    np.random.seed(seed)
    gained = 0.0
    for temperature in heat:
        excess += _round(goods, bench, loading, plan, -temperature * np.log(1 - np.random.random()))
        if excess < -LOAD_TOLERANCE:
            gained, excess = gained - excess, 0.0
            for line in range(len(plan.source)):
                best.cart[goods.tote[line]] = plan.cart[goods.tote[line]]
                best.following[line], best.source[line] = plan.following[line], plan.source[line]
    return excess, gained


@kernel
def lay_out(goods: Goods, bench: OpenCarts, plan: Plan, totes: Ints, ends: Ints) -> float:
    """Give first tours to the carts that end at `ends` in `totes`. Returns their length."""
    length, cart = 0.0, 0
    for number in range(len(ends)):
        _clear(goods, bench, cart)
        for place in range(ends[number - 1] if number else 0, ends[number]):
            for line in range(goods.first_line[totes[place]], goods.first_line[totes[place] + 1]):
                draw_from(goods, bench, line, -1)
                add_line(goods, bench, cart, line, 1)
        length += tour_length(goods, bench, cart)
        _put_back(goods, bench, plan, cart)
    return length


@subroutine
def _round(goods: Goods, bench: OpenCarts, loading: Loading, plan: Plan, tolerance: float) -> float:
    """Returns how much longer the plan has become, which is less than `tolerance`."""
    carts = _choose_carts(goods, loading, plan)
    before, unloaded = 0.0, 0
    for cart in range(carts + 1):
        _take_aside(goods, bench, loading, plan, cart, loading.taken[cart] if cart < carts else -1)
        before += tour_length(goods, bench, cart)
        unloaded = _unload(goods, bench, loading, cart, unloaded)

    after = _reload(goods, bench, loading, carts + 1, unloaded)
    if after < before + tolerance + _WORTH_TIDYING * before / carts:
        after = 0.0
        for cart in range(carts + 1):
            after += tidy_tour(goods, bench, cart)
    if after < before + tolerance:
        for cart in range(carts + 1):
            _put_back(goods, bench, plan, cart)
        return after - before
    for cart in range(carts):
        line = loading.taken[cart]
        while line >= 0:
            draw_from(goods, bench, line, plan.source[line])
            line = plan.following[line]
    return 0.0


@subroutine
def _choose_carts(goods: Goods, loading: Loading, plan: Plan) -> int:
    """Carts that pick near a line drawn by lot: mostly very near, now and then anywhere."""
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
def _clear(goods: Goods, bench: OpenCarts, cart: int) -> None:
    bench.tours[cart, 0], bench.tours[cart, 1], bench.size[cart] = len(goods.tote), len(goods.tote) + 1, 2


@subroutine
def _take_aside(goods: Goods, bench: OpenCarts, loading: Loading, plan: Plan, cart: int, line: int) -> None:
    _clear(goods, bench, cart)
    for measure in range(3):
        loading.carried[cart, measure] = 0.0
    while line >= 0:
        size = bench.size[cart]
        bench.tours[cart, size], bench.tours[cart, size - 1] = bench.tours[cart, size - 1], line
        bench.size[cart] += 1
        if line == goods.first_line[goods.tote[line]]:
            _weigh(loading, cart, goods.tote[line], 1.0)
        line = plan.following[line]


@subroutine
def _put_back(goods: Goods, bench: OpenCarts, plan: Plan, cart: int) -> None:
    last = bench.size[cart] - 2
    for place in range(1, last + 1):
        line = bench.tours[cart, place]
        plan.cart[goods.tote[line]], plan.source[line] = bench.tours[cart, 1], bench.source[line]
        plan.following[line] = bench.tours[cart, place + 1] if place < last else -1


@subroutine
def _weigh(loading: Loading, cart: int, tote: int, sign: float) -> None:
    for measure in range(3):
        loading.carried[cart, measure] += sign * loading.load[tote, measure]


@subroutine
def _unload(goods: Goods, bench: OpenCarts, loading: Loading, cart: int, unloaded: int) -> int:
    """Take off the totes of a stretch of the tour, and shuffle them in among the `unloaded`."""
    totes = bench.size[cart] if np.random.random() < _EMPTYING else 1 + below(_MOST_UNLOADED)
    place = 1 + below(bench.size[cart] - 2)
    while totes and bench.size[cart] > 2:
        tote = goods.tote[bench.tours[cart, min(place, bench.size[cart] - 2)]]
        drop_lines(goods, bench, cart, goods.first_line[tote], goods.first_line[tote + 1])
        _weigh(loading, cart, tote, -1.0)
        slot = below(unloaded + 1)
        loading.unloaded[unloaded] = loading.unloaded[slot]
        loading.unloaded[slot] = tote
        totes, unloaded = totes - 1, unloaded + 1
    return unloaded


@subroutine
def _reload(goods: Goods, bench: OpenCarts, loading: Loading, carts: int, unloaded: int) -> float:
    """Returns the length of the bench's tours; infinite if a tote found no cart."""
    for slot in range(unloaded):
        tote, least, best = loading.unloaded[slot], np.inf, -1
        for cart in range(carts):
            if _has_room(loading, cart, tote) and np.random.random() > _BLINKING:
                added = _add_tote(goods, bench, cart, tote, least)
                drop_lines(goods, bench, cart, goods.first_line[tote], goods.first_line[tote + 1])
                if added < least:
                    least, best = added, cart
        if best < 0 or _add_tote(goods, bench, best, tote, np.inf) == np.inf:
            return np.inf
        _weigh(loading, best, tote, 1.0)
    length = 0.0
    for cart in range(carts):
        length += tour_length(goods, bench, cart)
    return length


@subroutine
def _has_room(loading: Loading, cart: int, tote: int) -> bool:
    has_room = True
    for measure in range(3):
        has_room &= loading.carried[cart, measure] + loading.load[tote, measure] <= loading.capacity[measure]
    return has_room


@subroutine
def _add_tote(goods: Goods, bench: OpenCarts, cart: int, tote: int, limit: float) -> float:
    """Returns the added length. Gives up, with some lines added, once that reaches `limit`."""
    added = 0.0
    for line in range(goods.first_line[tote], goods.first_line[tote + 1]):
        added += add_line(goods, bench, cart, line, len(goods.options))
        if added >= limit:
            break
    return added
