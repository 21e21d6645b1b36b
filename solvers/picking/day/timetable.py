"""Each picker's carts in turn, and what a change to them does to the orders' delays.

Every cart starts as early as its picker, its orders and the shifts allow. A change is therefore passed on
down a picker's list only until a cart ends when it did before.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.picking.batching.cart_tours import Goods, OpenCarts
from solvers.picking.day.shifts import DAY, TIME_TOLERANCE, start_within

LATE, DISTRESS, DELAY, STRAIN, LATE_NOW = range(5)
"""These are the entries of a tally. All but the last count what the current move has changed.

Late orders count by their weight. Their distress rises steeply with the first minutes of delay and then
levels off, which leads a search both to save near misses and to give up few orders rather than many.
The strain of a cart grows as its end nears its due time. It only decides among plans that are equally good.
"""

_NEAR_MISS = 600.0

_start_within = subroutine(start_within)


class Day(NamedTuple):
    """The facts of one search. Most have an entry for each tote."""

    release: Floats
    due: Floats
    weight: Floats
    """What it counts if the tote's order is late."""
    group: Ints
    next_part: Ints
    """The totes of an order form a ring."""
    load: Floats
    """The places, weight and volume that a tote takes."""
    capacity: Floats
    shifts: Floats
    """The start, end and pickers of each shift."""
    longest: Floats
    """The longest shift of each picker."""
    speed: float
    pick_seconds: float
    tour_seconds: float


class Timetable(NamedTuple):
    """Most of these have an entry for each cart.

    Each picker's carts form a ring with an empty one, which has their number and ends when they are free.
    """

    picker: Ints
    before: Ints
    after: Ints
    end: Floats
    seconds: Floats
    length: Floats
    release: Floats
    due: Floats
    weight: Floats
    """The greatest weight of an order on the cart."""
    strain: Floats
    carried: Floats
    cart: Ints
    """The cart that each tote is on."""
    delay: Floats
    """How late each tote is."""
    source: Ints
    """The source of each line, as it was before the current move."""
    unused: Ints
    """The number of carts that are not in use, and then those carts."""
    tally: Floats


@subroutine
def link(table: Timetable, cart: int, before: int) -> None:
    after = table.after[before]
    table.before[cart], table.after[cart], table.picker[cart] = before, after, table.picker[before]
    table.after[before] = table.before[after] = cart


@subroutine
def unlink(table: Timetable, cart: int) -> None:
    table.after[table.before[cart]] = table.after[cart]
    table.before[table.after[cart]] = table.before[cart]


@subroutine
def tour_seconds(day: Day, length: float, lines: int) -> float:
    return length / day.speed + lines * day.pick_seconds + day.tour_seconds if lines else 0.0


@subroutine
def sum_up(goods: Goods, carts: OpenCarts, day: Day, table: Timetable, cart: int, length: float) -> None:
    """Enter a cart's totes, and all that follows from them but its times."""
    release, due, weight = 0.0, np.inf, 0.0
    for measure in range(3):
        table.carried[cart, measure] = 0.0
    for place in range(1, carts.size[cart] - 1):
        tote = goods.tote[carts.tours[cart, place]]
        if carts.tours[cart, place] == goods.first_line[tote]:
            release, due = max(release, day.release[tote]), min(due, day.due[tote])
            weight, table.cart[tote] = max(weight, day.weight[tote]), cart
            for measure in range(3):
                table.carried[cart, measure] += day.load[tote, measure]
    table.release[cart], table.due[cart], table.weight[cart] = release, due, weight
    table.length[cart], table.seconds[cart] = length, tour_seconds(day, length, carts.size[cart] - 2)


@subroutine
def retime(goods: Goods, carts: OpenCarts, day: Day, table: Timetable, cart: int) -> None:
    """Work out the end of a cart that has changed or has a new predecessor, and of those that it moves."""
    is_first = True
    while cart >= len(day.longest):
        earlier, end = table.end[cart], table.end[table.before[cart]]
        if carts.size[cart] > 2:
            end = _end_after(day, table, cart, end)
        if end == earlier and not is_first:
            return
        table.end[cart] = end
        _strain(table, cart)
        if is_first or max(end, earlier) > table.due[cart]:
            for place in range(1, carts.size[cart] - 1):
                tote = goods.tote[carts.tours[cart, place]]
                delay = end - day.due[tote] if end > day.due[tote] + TIME_TOLERANCE else 0.0
                if delay != table.delay[tote]:
                    _count_order(day, table, tote, -1.0)
                    table.delay[tote] = delay
                    _count_order(day, table, tote, 1.0)
        cart, is_first = table.after[cart], False


@subroutine
def _end_after(day: Day, table: Timetable, cart: int, free: float) -> float:
    ready, seconds, start = max(free, table.release[cart]), table.seconds[cart], np.inf
    for shift in range(len(day.shifts)):
        if table.picker[cart] < day.shifts[shift, 2]:
            start = min(start, _start_within(day.shifts[shift, 0], day.shifts[shift, 1], ready, seconds))
    return float(start + seconds)


@subroutine
def _strain(table: Timetable, cart: int) -> None:
    slack = min(table.due[cart], table.release[cart] + 2 * DAY) - table.end[cart]
    strain = table.weight[cart] * (_NEAR_MISS / (_NEAR_MISS + slack) if slack > 0 else 1 - slack / _NEAR_MISS)
    table.tally[STRAIN] += strain - table.strain[cart]
    table.strain[cart] = strain


@subroutine
def _count_order(day: Day, table: Timetable, tote: int, sign: float) -> None:
    delay, part = table.delay[tote], day.next_part[tote]
    while part != tote:
        delay, part = max(delay, table.delay[part]), day.next_part[part]
    if delay > 0:
        table.tally[LATE] += sign * day.weight[tote]
        table.tally[DISTRESS] += sign * day.weight[tote] * delay / (delay + _NEAR_MISS)
        table.tally[DELAY] += sign * delay
        table.tally[LATE_NOW] += sign
