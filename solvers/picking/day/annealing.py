"""Simulated annealing over carts and their turns at once, and the plan that it starts from.

Lateness is allowed at a price, which the caller raises until no saving in work can pay for any.
"""

import numpy as np

from solvers.arrays import Ints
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
from solvers.picking.day.exchanges import try_exchange
from solvers.picking.day.timetable import LATE_NOW, Day, Timetable, link, retime, sum_up, tour_seconds
from solvers.picking.day.turns import Guide, try_another_turn
from solvers.random_numbers import below
from solvers.references import by_reference

_TURN_CHANCE, _TURN_CHANCE_WHEN_LATE = 0.03, 0.3
_RESCUE_CHANCE, _RESCUE_CHANCE_WHEN_LATE = 0.01, 0.3
_LATE_TOTE_CHANCE = 0.02
"""The chance that a move seeks out a late tote, which else would seldom be drawn once few are left."""
_FREE_TURN_CHANCE = 0.03
"""The chance that a cart may take another turn although that adds to the strain."""


@kernel
def anneal(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    table: Timetable,
    guide: Guide,
    shares_carts: bool,
    moves: int,
    temperature: float,
    seed: int,
) -> None:
    """Try this many moves, changing `carts` and `table` in place. The temperature is in seconds of work."""
    np.random.seed(seed)
    state = (
        by_reference(goods),
        by_reference(carts),
        by_reference(day),
        by_reference(table),
        by_reference(guide),
    )
    for _ in range(moves):
        _try_a_move(state[0], state[1], state[2], state[3], state[4], shares_carts, temperature)


@kernel
def load_in_turn(goods: Goods, carts: OpenCarts, day: Day, table: Timetable, is_first: Ints) -> int:
    """Fill each cart with the next totes, until one does not fit or `is_first`. Return the next free cart.

    A tote that fits no shift even alone stays on no cart.
    """
    state = by_reference(goods), by_reference(carts), by_reference(day), by_reference(table)
    cart = len(day.longest)
    for tote in range(len(table.cart)):
        if carts.size[cart] > 2 and (
            is_first[tote] or not _add_tote(state[0], state[1], state[2], state[3], cart, tote)
        ):
            cart += 1
        if carts.size[cart] == 2:
            _add_tote(state[0], state[1], state[2], state[3], cart, tote)
    return cart + int(carts.size[cart] > 2)


@kernel
def line_up(goods: Goods, carts: OpenCarts, day: Day, table: Timetable, queue: Ints, pickers: Ints) -> None:
    """Give each cart of the queue to its picker, after those that they have."""
    state = by_reference(goods), by_reference(carts), by_reference(day), by_reference(table)
    for place in range(len(queue)):
        link(state[3], queue[place], table.before[pickers[place]])
        retime(state[0], state[1], state[2], state[3], queue[place])


@subroutine
def _add_tote(goods: Goods, carts: OpenCarts, day: Day, table: Timetable, cart: int, tote: int) -> bool:
    for measure in range(3):
        if (
            carts.size[cart] > 2
            and table.carried[cart, measure] + day.load[tote, measure] > day.capacity[measure]
        ):
            return False
    first, end, added = goods.first_line[tote], goods.first_line[tote + 1], 0.0
    is_alone = carts.size[cart] == 2
    for line in range(first, end):
        draw_from(goods, carts, line, -1)
        added += add_line(goods, carts, cart, line, 1)
    if is_alone and added < np.inf:
        added = tidy_tour(goods, carts, cart)
    length = tour_length(goods, carts, cart)
    if added < np.inf and tour_seconds(day, length, carts.size[cart] - 2) <= day.longest[0]:
        sum_up(goods, carts, day, table, cart, length)
        return True
    drop_lines(goods, carts, cart, first, end)
    for line in range(first, end):
        draw_from(goods, carts, line, goods.options[goods.first_option[line]])
    return False


@subroutine
def _try_a_move(
    goods: Goods,
    carts: OpenCarts,
    day: Day,
    table: Timetable,
    guide: Guide,
    shares_carts: bool,
    temperature: float,
) -> None:
    for entry in range(LATE_NOW):
        table.tally[entry] = 0.0
    tote, tolerance = below(len(table.cart)), -temperature * np.log(1 - np.random.random())
    if table.tally[LATE_NOW] and np.random.random() < _LATE_TOTE_CHANCE:
        while not table.delay[tote]:
            tote = tote + 1 if tote + 1 < len(table.cart) else 0
    is_late = table.delay[tote] > 0
    if not shares_carts or np.random.random() < (_TURN_CHANCE_WHEN_LATE if is_late else _TURN_CHANCE):
        try_another_turn(
            goods,
            carts,
            day,
            table,
            guide,
            tote,
            tolerance if np.random.random() < _FREE_TURN_CHANCE else 0.0,
        )
    else:
        chance = _RESCUE_CHANCE_WHEN_LATE if is_late else _RESCUE_CHANCE
        is_rescue = table.tally[LATE_NOW] > 0 and np.random.random() < chance
        try_exchange(goods, carts, day, table, guide, tote, tolerance, is_rescue)
