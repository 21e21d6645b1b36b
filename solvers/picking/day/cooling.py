"""How long a search runs, how it cools, and how the price of lateness rises meanwhile."""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from solvers.control import Control
from solvers.picking.day.search import DaySearch
from solvers.picking.day.shifts import DAY

_MOVES_PER_TOTE, _MOVES_PER_CART = 6000, 1000
"""The second holds where each tote has a cart to itself."""
_MOVES_WHEN_FEW = 1000
"""A search tries no more moves than this for each pair of totes, so that short lists end at once."""
_MOVES_IN_STEP = 10_000
_FEW_TOTES, _MOST_CYCLES = 120, 24
"""Fewer totes than the first are heated up again, the more often the fewer they are."""
_SHORT_TOUR = 30
"""Up to this many lines on a cart, moves take about equally long."""

_HOT, _COLD = 0.025, 0.002
_FIRST_PRICE, _LAST_PRICE = 0.1, 10.0
"""Temperatures, and the prices of a late order, are shares of the mean walk."""
_DELAYS_WORTH_A_LATE_ORDER = 2 * DAY, 120.0
"""Cycles take turns: one looks for the fewest late orders, and the next also for the least delay."""
_STRICT_SHARE = 0.12
_STRICT_PRICES = 1e11, 0.0, 1e3
"""At the end, a late order outweighs any delay, and delay outweighs work."""
_HEAD_START = 0.1
"""The clock hurries a search on only after this share of its time, so ample time gives the same plan."""


def cool(search: DaySearch, totes: int, control: Control[Any]) -> Iterator[float]:
    """Run a search, and yield the share that is done after each step. Short of time, it cools faster."""
    moves = totes * min(_MOVES_PER_TOTE if search.shares_carts else _MOVES_PER_CART, _MOVES_WHEN_FEW * totes)
    cycles = min(max(_FEW_TOTES // totes, 1), _MOST_CYCLES)
    in_step = int(min(_MOVES_IN_STEP / max(search.lines_on_cart / _SHORT_TOUR, 1), moves / (12 * cycles))) + 1
    began, seconds, seeds = time.monotonic(), control.remaining(), np.random.default_rng(control.seed)
    steps, was_strict = moves // in_step, False
    for step in range(steps):
        if control.should_stop():
            return
        by_clock = ((time.monotonic() - began) / seconds - _HEAD_START) / (1 - _HEAD_START)
        share = min(max(step / steps, by_clock), 1 - 1e-9)
        cooled, seed = share * cycles % 1, int(seeds.integers(1 << 31))
        is_strict = cooled > 1 - _STRICT_SHARE * min(cycles, 3)
        if is_strict and not was_strict and cycles == 1:
            search.go_back_to_best()
        elif was_strict and not is_strict:
            search.step(in_step, search.mean_walk, (0.0, 0.0, 0.0), seed)
        price = search.mean_walk * _FIRST_PRICE * (_LAST_PRICE / _FIRST_PRICE) ** cooled
        delay_price = price / _DELAYS_WORTH_A_LATE_ORDER[int(share * cycles) % 2]
        prices = _STRICT_PRICES if is_strict else (price, price, delay_price)
        search.step(in_step, search.mean_walk * _HOT * (_COLD / _HOT) ** cooled, prices, seed)
        was_strict = is_strict
        yield share
