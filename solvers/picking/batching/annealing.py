"""Ruin and recreate with annealing, after Christiaens and Vanden Berghe (2020).

A round takes a few neighbouring carts aside, unloads some totes, and puts each back wherever it adds the
least walking, from whichever sources suit that cart. Its work does not depend on how many carts there are.
Weight and volume may be exceeded at a price.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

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
from solvers.picking.batching.overload import adjust_price, overload_of
from solvers.random_numbers import below

MOST_CARTS = 4
"""The most carts that one round takes aside. An empty one joins them."""

_MOST_UNLOADED = 3
"""The most totes that are unloaded from one cart, unless it is emptied."""
_EMPTYING_CHANCE = 0.03
_BLINK_CHANCE = 0.05
"""The chance that a cart is overlooked for a tote."""
_WORTH_TIDYING = 0.02
"""A round that misses acceptance by less than this share of a tour gets its tours tidied."""
_PRICE_STEP = 0.003
_GAIN = 1e-9


class Plan(NamedTuple):
    """A cart goes by the first line that it picks."""

    cart: Ints
    """The cart that each tote is on."""
    following: Ints
    """The line that is picked after each; -1 after the last."""
    source: Ints


class Loading(NamedTuple):
    load: Floats
    """The places, weight and volume of each tote, as shares of a cart."""
    fewest_carts: int
    tally: NDArray[Any]
    """One record of the type `TALLY`."""
    carried: Floats
    """The same shares for each open cart."""
    along: Ints
    """The lines in an order in which neighbours lie close together."""
    rank: Ints
    """Each line's place in `along`."""
    taken: Ints
    """The carts that are open in this round."""
    unloaded: Ints


class _Totals(NamedTuple):
    length: float
    fine: float
    carts: int
    overloaded: int


@kernel
def anneal(
    goods: Goods, carts: OpenCarts, loading: Loading, plan: Plan, best: Plan, temperatures: Floats, seed: int
) -> None:
    """Run one round at each temperature, changing `plan` and `best` in place."""
    np.random.seed(seed)
    tally = loading.tally[0]
    for temperature in temperatures:
        adjust_price(loading.tally, _PRICE_STEP)
        _round(goods, carts, loading, plan, temperature * np.random.standard_exponential())
        if tally.overloaded == 0 and tally.length < tally.best * (1 - _GAIN):
            tally.best = tally.length
            for line in range(len(plan.source)):
                best.cart[goods.tote[line]] = plan.cart[goods.tote[line]]
                best.following[line], best.source[line] = plan.following[line], plan.source[line]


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
def _round(goods: Goods, carts: OpenCarts, loading: Loading, plan: Plan, tolerance: float) -> None:
    """Ruin and recreate a few carts. Keep them if that adds less than `tolerance`, fines included."""
    taken, tally = _choose_carts(goods, loading, plan), loading.tally[0]
    for cart in range(taken + 1):
        _take_aside(goods, carts, loading, plan, cart, loading.taken[cart] if cart < taken else -1)
    before, unloaded = _totals(goods, carts, loading, taken + 1), 0
    for cart in range(taken):
        unloaded = _unload(goods, carts, loading, cart, unloaded)

    limit = before.length + before.fine + tolerance
    if _reload(goods, carts, loading, taken + 1, unloaded, limit + _WORTH_TIDYING * before.length / taken):
        tidied = 0.0
        for cart in range(taken + 1):
            tidied += tidy_tour(goods, carts, cart)
        after = _totals(goods, carts, loading, taken + 1)
        if tidied + after.fine < limit and tally.carts + after.carts - taken >= loading.fewest_carts:
            for cart in range(taken + 1):
                _put_back(goods, carts, plan, cart)
            tally.length += after.length - before.length
            tally.carts += after.carts - taken
            tally.overloaded += after.overloaded - before.overloaded
            return
    for cart in range(taken):
        line = loading.taken[cart]
        while line >= 0:
            draw_from(goods, carts, line, plan.source[line])
            line = plan.following[line]


@subroutine
def _totals(goods: Goods, carts: OpenCarts, loading: Loading, cart_count: int) -> _Totals:
    length, overload, used, overloaded = 0.0, 0.0, 0, 0
    for cart in range(cart_count):
        own = overload_of(loading.carried[cart, 1]) + overload_of(loading.carried[cart, 2])
        length, overload = length + tour_length(goods, carts, cart), overload + own
        used, overloaded = used + (carts.size[cart] > 2), overloaded + (own > 0)
    return _Totals(length, overload * loading.tally[0].price, used, overloaded)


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
def _reload(
    goods: Goods, carts: OpenCarts, loading: Loading, cart_count: int, unloaded: int, limit: float
) -> bool:
    """Put each unloaded tote on its best cart. Give up as soon as lengths and fines would reach `limit`."""
    totals = _totals(goods, carts, loading, cart_count)
    left = limit - totals.length - totals.fine
    for slot in range(unloaded):
        tote, least, best = loading.unloaded[slot], left, -1
        for cart in range(cart_count):
            fine = _added_fine(loading, cart, tote)
            if fine < least and np.random.random() > _BLINK_CHANCE:
                added = fine + _add_tote(goods, carts, cart, tote, least - fine)
                drop_lines(goods, carts, cart, goods.first_line[tote], goods.first_line[tote + 1])
                if added < least:
                    least, best = added, cart
        if best < 0 or _add_tote(goods, carts, best, tote, np.inf) == np.inf:
            return False
        _weigh(loading, best, tote, 1.0)
        left -= least
    return True


@subroutine
def _added_fine(loading: Loading, cart: int, tote: int) -> float:
    """The price of the overload that a tote would add to a cart. It is infinite if no place is free."""
    if overload_of(loading.carried[cart, 0] + loading.load[tote, 0]) > 0:
        return np.inf
    added = 0.0
    for measure in (1, 2):
        carried = loading.carried[cart, measure]
        added += overload_of(carried + loading.load[tote, measure]) - overload_of(carried)
    return float(added * loading.tally[0].price)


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
