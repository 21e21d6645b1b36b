"""Give a cart another turn: earlier, later, or with another picker."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.batching.cart_tours import Goods, OpenCarts
from solvers.picking.day.timetable import DELAY, DISTRESS, LATE, STRAIN, Day, Timetable, link, retime, unlink
from solvers.random_numbers import below

_END_OF_LIST_CHANCE = 0.15


class Guide(NamedTuple):
    """What steers the moves of one step."""

    prices: Floats
    """The seconds of work that are worth one unit of each of the first three entries of a tally."""
    by_time: Ints
    """The totes in the order in which they were done when the step began."""
    time_rank: Ints
    by_place: Ints
    """The lines in an order in which neighbours lie close together."""
    place_rank: Ints
    moving: Ints
    """This is room for the totes that change carts."""


@subroutine
def lateness_added(table: Timetable, guide: Guide) -> float:
    """What the current move has added in lateness, as seconds of work."""
    tally, prices = table.tally, guide.prices
    return float(
        tally[LATE] * prices[LATE] + tally[DISTRESS] * prices[DISTRESS] + tally[DELAY] * prices[DELAY]
    )


@subroutine
def neighbour(ranked: Ints, rank: int) -> int:
    """Draw an entry that is mostly very near the one at `rank`, and now and then anywhere."""
    step = int(np.exp(np.random.random() * np.log(len(ranked)))) * (2 * below(2) - 1)
    return int(ranked[(rank + step) % len(ranked)])


@subroutine
def some_turn(day: Day, table: Timetable, guide: Guide, tote: int) -> int:
    """Draw a cart to come after: one near this tote in time, or the start or the end of a picker's list."""
    if np.random.random() < _END_OF_LIST_CHANCE:
        picker = below(len(day.longest))
        return picker if below(2) else int(table.before[picker])
    cart = table.cart[neighbour(guide.by_time, guide.time_rank[tote])]
    return int(cart if below(2) else table.before[cart])


@subroutine
def try_another_turn(
    goods: Goods, carts: OpenCarts, day: Day, table: Timetable, guide: Guide, tote: int, allowed: float
) -> bool:
    """Move a tote's cart or swap it with another, and keep that if the lateness added is below `allowed`.

    If `allowed` is 0, a change that adds no lateness is also kept, provided that it eases the strain.
    """
    cart, other = table.cart[tote], some_turn(day, table, guide, tote)
    swaps = other >= len(day.longest) and below(2) == 0
    if other == cart or table.seconds[cart] > day.longest[table.picker[other]]:
        return False
    if swaps and table.seconds[other] > day.longest[table.picker[cart]]:
        return False
    before = table.before[cart]
    _rearrange(goods, carts, day, table, cart, other, swaps)
    added = lateness_added(table, guide)
    if table.tally[STRAIN] < 0 if allowed == 0 and abs(added) < 1e-6 else added < allowed:
        return True
    _rearrange(goods, carts, day, table, cart, other if swaps else before, swaps)
    return False


@subroutine
def _rearrange(
    goods: Goods, carts: OpenCarts, day: Day, table: Timetable, cart: int, other: int, swaps: bool
) -> None:
    """Put a cart after another, and if it `swaps`, put that one where the cart was."""
    if swaps and table.before[cart] == other:
        cart, other = other, cart
    before = table.before[cart]
    unlink(table, cart)
    link(table, cart, other)
    if swaps:
        unlink(table, other)
        link(table, other, before)
    for changed in (table.after[before], table.after[other] if swaps else cart, cart, table.after[cart]):
        retime(goods, carts, day, table, changed)
